package number

import (
	"errors"
	"math"
	"testing"

	"github.com/capcover/capcover/remark"
)

func TestDenoise(t *testing.T) {
	for noisy, want := range map[float64]float64{24.200000000000003: 24.2, 0.30000000000000004: 0.3, 2.9999999999999996: 3, 1.0000000000000002e-6: 1e-6} {
		if got := Denoise(noisy); got != want {
			t.Errorf("%v became %v, want %v", noisy, got, want)
		}
	}
	// A seventh decimal is no noise, nor is a tiny number, nor the last digit of a large one.
	for _, x := range []float64{0, 19.99, 0.1234567, 1.0000000001, 1.0 / 3, 1e-20, 100000000.0000004, 1000000000.0000001, 1e18, math.Inf(1)} {
		if got := Denoise(x); got != x {
			t.Errorf("%v became %v", x, got)
		}
	}
}

func TestNotation(t *testing.T) {
	for _, c := range []struct {
		notation     Notation
		before, text string // before is an earlier value of the table
		want         string
		code         remark.Code
	}{
		{text: "1500", want: "1500"},
		{text: "2,5", want: "2.5"},
		{text: "0,125", want: "0.125"},
		{text: "1234,567", want: "1234.567"},
		{text: "1,234.5", want: "1234.5"},
		{text: "-1.234,5", want: "-1234.5"},
		{text: "1.234.567", want: "1234567"},
		{text: "1\u202f234,5", want: "1234.5"},
		{text: "1'234", want: "1234"},
		{text: "1,500", code: remark.Ambiguous},
		{text: "1.500", code: remark.Ambiguous},
		{before: "7", text: "1.500", code: remark.Ambiguous},
		{before: "2,5", text: "1.500", want: "1500"},
		{before: "2,5", text: "1,500", want: "1.500"},
		{before: "2.5", text: "1,500", want: "1500"},
		{before: "2,5", text: "2.5", code: remark.BadValue},
		{notation: Notation{Mark: '.'}, text: "2,5", code: remark.BadValue},
		{notation: Notation{PointIsDecimal: true}, text: "1.500", want: "1.500"},
		{notation: Notation{PointIsDecimal: true}, text: "1,500", code: remark.Ambiguous},
		{notation: Notation{PointIsDecimal: true, Mark: ','}, text: "2.5", code: remark.BadValue},
		// These stay as they are, for Parse to refuse.
		{text: "1,23,456", want: "1,23,456"},
		{text: "12 34", want: "12 34"},
		{text: "a,b", want: "a,b"},
	} {
		if _, err := c.notation.Plain([]byte(c.before)); err != nil {
			t.Fatal(err)
		}
		got, err := c.notation.Plain([]byte(c.text))
		var code remark.Code
		if fault, ok := errors.AsType[*remark.Remark](err); ok {
			code = fault.Code
		}
		if string(got) != c.want || code != c.code {
			t.Errorf("%q after %q: got %q (%v), want %q or the code %q", c.text, c.before, got, err, c.want, c.code)
		}
	}
}

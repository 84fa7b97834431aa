package number

import (
	"math"
	"testing"
)

func TestShiftAndBack(t *testing.T) {
	for _, c := range []struct {
		x        float64
		decimals int
		shifted  int64
		text     string
	}{
		{19.99, 2, 1999, "19.99"}, {0.000001, 6, 1, "0.000001"}, {100, 3, 100000, "100"},
		{0, 2, 0, "0"}, {1e18, 0, 1e18, "1000000000000000000"}, {999999999.999999, 6, 999999999999999, "999999999.999999"},
	} {
		if got, ok := Shift(c.x, c.decimals); !ok || got != c.shifted || Unshift(got, c.decimals) != c.text {
			t.Errorf("%+v: got %d, %v and %s", c, got, ok, Unshift(got, c.decimals))
		}
	}
	for _, x := range []float64{0.125, 1e18} {
		if got, ok := Shift(x, 2); ok {
			t.Errorf("%v shifted to %d", x, got)
		}
	}
}

func TestFormat(t *testing.T) {
	for x, want := range map[float64]string{math.Copysign(0, -1): "0", 1e9: "1000000000", 0.3: "0.3", 1e-9: "1e-09", 1e200: "1e+200"} {
		if got := Format(x); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

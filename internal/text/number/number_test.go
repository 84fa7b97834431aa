package number

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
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

func TestShiftAgreesWithTheDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		x := float64(random.Int64N(1<<random.IntN(56)+1)) / math.Pow10(random.IntN(9))
		if random.IntN(4) == 0 {
			x = math.Nextafter(x, 1)
		}
		whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
		want, err := strconv.ParseInt(whole+fraction+strings.Repeat("0", max(0, MaxDecimals-len(fraction))), 10, 64)
		fits := err == nil && len(fraction) <= MaxDecimals
		if got, ok := Shift(x, MaxDecimals); ok != fits || ok && got != want || Decimals(x) != len(fraction) {
			t.Fatalf("%v: got %d, %v and %d decimals", x, got, ok, Decimals(x))
		}
	}
}

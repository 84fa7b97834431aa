package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// maxSteps keeps every number of a range within the 15 digits that a float64
// gives back as written.
const maxSteps = 1e15

// A Range is the numbers from Min to Max, both included and all equally likely.
// They go in steps of the finest decimal place of the two: 2 to 10 is whole
// numbers, and 0.25 to 3 is hundredths. For an unlimited capacity, both are
// [instance.Unlimited].
type Range struct{ Min, Max float64 }

// ParseRange reads a range that is written like "3", "2..10" or "unlimited".
// Whether it suits a weight, a capacity or a demand is checked where it is used.
func ParseRange(text string) (Range, error) {
	low, high, isSpan := strings.Cut(text, "..")
	if !isSpan {
		high = low
	}
	least, lowErr := parseBound(low)
	most, highErr := parseBound(high)
	// In "0...5" there is no telling which dot is the decimal point.
	if lowErr != nil || highErr != nil || strings.Contains(text, "...") {
		return Range{}, fmt.Errorf("%q is not a number or a range, such as 3 or 2..10", text)
	}
	return Range{least, most}, nil
}

func parseBound(text string) (float64, error) {
	plain, err := (&number.Notation{PointIsDecimal: true}).Plain([]byte(strings.TrimSpace(text)))
	if err != nil {
		return 0, err
	}
	x, err := number.Parse(plain)
	return min(number.Denoise(x), instance.Unlimited), err
}

// String writes the range as [ParseRange] reads it.
func (r Range) String() string {
	if low, high := formatBound(r.Min), formatBound(r.Max); low != high {
		return low + ".." + high
	}
	return formatBound(r.Min)
}

func formatBound(x float64) string {
	if x >= instance.Unlimited {
		return "unlimited"
	}
	return number.Format(x)
}

// sampler returns a function that draws from r, or gives fallback if r is nil.
// The bounds must pass check, and what names them in an error.
func (r *Range) sampler(what string, fallback float64, check func(float64) error, random *rand.Rand) (func() float64, error) {
	if r == nil {
		return func() float64 { return fallback }, nil
	}
	if err := r.check(check); err != nil {
		return nil, fmt.Errorf("%s %v %w", what, r, err)
	}
	if r.Min == r.Max {
		return func() float64 { return r.Min }, nil
	}
	decimals := max(number.Decimals(r.Min), number.Decimals(r.Max))
	first, _ := number.Shift(r.Min, decimals) // it fits if the last does
	last, fits := number.Shift(r.Max, decimals)
	if !fits || last > maxSteps || decimals > number.MaxDecimals {
		return nil, fmt.Errorf("%s %v is too wide or too fine: a range holds numbers of up to 15 digits and %d decimals",
			what, r, number.MaxDecimals)
	}
	scale := math.Pow10(decimals)
	return func() float64 { return float64(first+random.Int64N(last-first+1)) / scale }, nil
}

// check returns an error that continues a sentence which names the range.
func (r Range) check(checkBound func(float64) error) error {
	switch {
	case r.Min > r.Max:
		return errors.New("runs backwards; put the smaller number first")
	case r.Max >= instance.Unlimited && checkBound(math.Inf(1)) != nil:
		return errors.New("must be finite")
	}
	return cmp.Or(checkBound(r.Min), checkBound(r.Max))
}

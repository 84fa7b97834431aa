package number

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"strings"
)

// The errors of these parsers continue a sentence that names the value.

// ErrTooManyDigits is for a number that a float64 would change.
var ErrTooManyDigits = errors.New("has more digits than can be held exactly")

// SafeDigits is the most digits that a float64 always gives back as written.
const SafeDigits = 15

// ParseCount reads a number that is written with digits only.
func ParseCount(text []byte) (n int64, ok bool) {
	if len(text) == 0 || len(text) > SafeDigits {
		return 0, false
	}
	for _, c := range text {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	return n, true
}

// Parse reads a decimal number, NaN, or a word for infinity.
func Parse(text []byte) (float64, error) {
	if n, ok := ParseCount(text); ok {
		return float64(n), nil
	}
	if bytes.EqualFold(text, []byte("unlimited")) {
		return math.Inf(1), nil
	}
	x, err := strconv.ParseFloat(string(text), 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, errors.New("is too large")
	case err != nil && bytes.Contains(text, []byte(",")):
		return 0, errors.New("is not a number; write a decimal point, and no separator of thousands")
	case err != nil || bytes.ContainsAny(text, "xX_"): // Go's own notations
		return 0, errors.New("is not a number")
	case x == 0 && significantDigits(string(text)) != "":
		return 0, errors.New("is too small to tell from 0")
	}
	return x, nil
}

// Denoise rounds away the error of a few floating-point operations on numbers with at
// most [MaxDecimals] decimals, so that 1.1 + 2.2 is 3.3. Any other number stays as it is.
func Denoise(x float64) float64 {
	const relativeNoise, mostNoise, largest = 1e-14, 1e-7, 1e9
	const scale = 1e6
	if rounded := math.Round(x*scale) / scale; x < largest && math.Abs(rounded-x) <= min(relativeNoise*x, mostNoise) {
		return rounded
	}
	return x
}

// ParseWeight reads a weight as it is written, noise and all.
func ParseWeight(text []byte) (float64, error) {
	x, err := Parse(text)
	if err != nil {
		return 0, err
	}
	return x, CheckWeight(x)
}

// ParseAmount reads a demand. It refuses a value that cannot be held exactly.
func ParseAmount(text []byte) (float64, error) {
	x, err := ParseWeight(text)
	if err != nil {
		return 0, err
	}
	x = Denoise(x)
	if err := CheckAmount(x); err != nil {
		return 0, err
	}
	// In a smaller number, any further digits are noise beyond the last decimal.
	if len(text) > SafeDigits && x >= math.Pow10(SafeDigits-MaxDecimals) && significantDigits(string(text)) != significantDigits(Format(x)) {
		return 0, ErrTooManyDigits
	}
	return x, nil
}

// ParseCapacity is [ParseAmount], but gives the largest float64 for an unlimited capacity.
func ParseCapacity(text []byte) (float64, error) {
	if x, err := Parse(text); err == nil && x >= math.MaxFloat64 {
		return math.MaxFloat64, nil
	}
	return ParseAmount(text)
}

// ParseMaxCopies gives the largest float64 for no limit, which a missing value is too.
func ParseMaxCopies(text []byte) (float64, error) {
	if IsMissing(text) {
		return math.MaxFloat64, nil
	}
	return whole(ParseCapacity(text))
}

// ParseCopies gives 0 for a missing value or false, and 1 for true.
func ParseCopies(text []byte) (float64, error) {
	switch {
	case IsMissing(text), bytes.EqualFold(text, []byte("false")):
		return 0, nil
	case bytes.EqualFold(text, []byte("true")):
		return 1, nil
	}
	return whole(ParseAmount(text))
}

func whole(x float64, err error) (float64, error) {
	if err == nil && x != math.Trunc(x) {
		return 0, errors.New("is not a whole number")
	}
	return x, err
}

// IsMissing reports whether a value is empty, or is what JSON, SQL, R, Python or a person writes for that.
func IsMissing(text []byte) bool {
	if len(text) > len("null") {
		return false
	}
	switch strings.ToLower(string(text)) {
	case "", "null", "na", "n/a", "nan", "<na>", "none", "-":
		return true
	}
	return false
}

// significantDigits returns "1205" for both "120.50" and "0.1205e3".
func significantDigits(text string) string {
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		text = text[:at]
	}
	return strings.Trim(strings.Replace(text, ".", "", 1), "+-0")
}

// Package number holds the rules for the numbers that users write: which
// weights, capacities and demands are allowed, how they are counted exactly, and how
// they print.
package number

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

const (
	// MaxDecimals is the most decimals that a capacity or a demand may have.
	MaxDecimals = 6
	// MaxAmount is the largest finite capacity or demand.
	MaxAmount = 1e18
)

// CheckWeight reports why x cannot be a weight. The message continues a
// sentence that names the value, as in "weight -1 is negative".
func CheckWeight(x float64) error {
	switch {
	case math.IsNaN(x):
		return errors.New("is not a number")
	case x < 0:
		return errors.New("is negative")
	case math.IsInf(x, 1):
		return errors.New("is infinite")
	}
	return nil
}

// CheckAmount reports why x cannot be a demand or a finite capacity, in the
// manner of CheckWeight.
func CheckAmount(x float64) error {
	if err := CheckWeight(x); err != nil {
		return err
	}
	if x > MaxAmount {
		return fmt.Errorf("is above the limit of %g", MaxAmount)
	}
	if Decimals(x) > MaxDecimals {
		return fmt.Errorf("has more than %d decimals", MaxDecimals)
	}
	return nil
}

// IsFinite reports whether x is neither infinite nor NaN.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Decimals counts the decimals of the shortest text that reads back as x.
func Decimals(x float64) int {
	if x == math.Trunc(x) {
		return 0
	}
	for decimals := 1; decimals <= MaxDecimals; decimals++ {
		if _, ok := quickShift(x, decimals); ok {
			return decimals
		}
	}
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	return len(fraction)
}

// Shift returns x times 10^decimals, or false if that is no int64. It works on
// the digits of x, so 19.99 shifted by 2 is 1999 with no rounding on the way.
func Shift(x float64, decimals int) (int64, bool) {
	if n, ok := quickShift(x, decimals); ok {
		return n, true
	}
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	if len(fraction) > decimals {
		return 0, false
	}
	n, err := strconv.ParseInt(whole+fraction+strings.Repeat("0", decimals-len(fraction)), 10, 64)
	return n, err == nil
}

// quickShift needs no text: division rounds as reading does, and no two numbers of 15 digits read alike.
func quickShift(x float64, decimals int) (int64, bool) {
	scale := math.Pow10(decimals)
	n := math.Round(x * scale)
	return int64(n), math.Abs(n) < 1e15 && decimals <= SafeDigits && n/scale == x
}

// Unshift writes n / 10^decimals exactly, for n from 0 up.
func Unshift(n int64, decimals int) string {
	digits := strconv.FormatInt(n, 10)
	if decimals == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(0, decimals+1-len(digits))) + digits
	point := len(digits) - decimals
	return strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// Steps returns a weight as a whole number of steps of 1/scale, the last decimal place of its
// instance's weights, so that sums are exact. With a scale of 0 it returns the weight unchanged.
func Steps(weight, scale float64) float64 {
	if scale > 0 {
		return math.Round(weight * scale)
	}
	return weight
}

// Format returns the shortest text that reads back as x. It has an exponent
// only where plain digits would be unwieldy, and is never "-0".
func Format(x float64) string {
	if x == 0 {
		return "0"
	}
	if size := math.Abs(x); size < 1e-6 || size >= 1e21 {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Count writes n with its noun, as in "1 edge" and "2 edges".
func Count[N ~int | ~int64](n N, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// GCD returns the greatest common divisor of a and b, both from 0 up.
func GCD[N ~int64](a, b N) N {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

package draft

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

var errTooManyDigits = errors.New("has more digits than can be held exactly")

// The errors of the parsers below continue a sentence that names the value.

func parseWeight(text []byte) (float64, error) {
	x, err := ParseNumber(text)
	if err != nil {
		return 0, err
	}
	return x, number.CheckWeight(x)
}

// ParseDemand refuses a value that cannot be held exactly.
func ParseDemand(text []byte) (float64, error) {
	x, err := parseWeight(text)
	if err != nil {
		return 0, err
	}
	if err := number.CheckAmount(x); err != nil {
		return 0, err
	}
	if len(text) > scan.SafeDigits && significantDigits(string(text)) != significantDigits(number.Format(x)) {
		return 0, errTooManyDigits
	}
	return x, nil
}

func parseCapacity(text []byte) (float64, error) {
	if x, err := ParseNumber(text); err == nil && IsUnlimited(x) {
		return instance.Unlimited, nil
	}
	return ParseDemand(text)
}

// isMissing reports whether a value is empty, or is the word for that in JSON, SQL or R.
func isMissing(text []byte) bool {
	return len(text) == 0 || bytes.EqualFold(text, []byte("null")) || bytes.EqualFold(text, []byte("NA"))
}

// ParseMaxCopies returns instance.Unlimited for a missing value.
func ParseMaxCopies(text []byte) (float64, error) {
	if isMissing(text) {
		return instance.Unlimited, nil
	}
	return whole(parseCapacity(text))
}

// ParseCopies returns 0 for a missing value, and for the NaN that pandas and igraph write for one.
func ParseCopies(text []byte) (float64, error) {
	if isMissing(text) || bytes.EqualFold(text, []byte("NaN")) {
		return 0, nil
	}
	return whole(ParseDemand(text))
}

func whole(x float64, err error) (float64, error) {
	if err == nil && x != math.Trunc(x) {
		err = errors.New("is not a whole number")
	}
	return x, err
}

// IsUnlimited reports whether a capacity or a limit is none.
func IsUnlimited(x float64) bool { return x >= instance.Unlimited }

// ParseNumber reads a decimal number, NaN, or a word for infinity.
func ParseNumber(text []byte) (float64, error) {
	if n, ok := scan.ParseCount(text); ok {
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

// IsNumber reports whether [ParseNumber] takes the text.
func IsNumber(text []byte) bool {
	_, err := ParseNumber(text)
	return err == nil
}

// significantDigits returns "1205" for both "120.50" and "0.1205e3".
func significantDigits(text string) string {
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		text = text[:at]
	}
	return strings.Trim(strings.Replace(text, ".", "", 1), "+-0")
}

// addDemands adds in decimal, so that 0.1 and 0.2 make 0.3.
func addDemands(a, b float64) (float64, error) {
	decimals := max(number.Decimals(a), number.Decimals(b))
	if decimals == 0 && a+b < 1<<53 {
		return a + b, nil
	}
	x, xFits := number.Shift(a, decimals)
	y, yFits := number.Shift(b, decimals)
	if !xFits || !yFits || x > math.MaxInt64-y {
		return 0, fmt.Errorf("the sum of the demands %w", errTooManyDigits)
	}
	sum, err := ParseDemand([]byte(number.Unshift(x+y, decimals)))
	if err != nil {
		return 0, fmt.Errorf("the sum of the demands %w", err)
	}
	return sum, nil
}

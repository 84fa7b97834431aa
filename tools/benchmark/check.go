package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
)

// An interval is said to hold the optimum.
type interval struct{ lower, upper float64 }

// readReference reads known intervals by instance name. With no path there are none.
func readReference(path string) (map[string]interval, error) {
	if path == "" {
		return nil, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = '\t'
	records, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s is empty", path)
	}
	header := records[0]
	name, lower, upper := slices.Index(header, "instance"), slices.Index(header, "lower"), slices.Index(header, "upper")
	if min(name, lower, upper) < 0 {
		return nil, fmt.Errorf("%s needs the columns instance, lower and upper", path)
	}
	reference := map[string]interval{}
	for _, record := range records[1:] {
		low, lowErr := strconv.ParseFloat(record[lower], 64)
		high, highErr := strconv.ParseFloat(record[upper], 64)
		if err := errors.Join(lowErr, highErr); err != nil {
			return nil, fmt.Errorf("%s, instance %s: %w", path, record[name], err)
		}
		reference[record[name]] = interval{low, high}
	}
	return reference, nil
}

// exceeds allows for a solver's floating-point noise, but not for a whole unit of
// cost, until costs are so large that a unit is within capcover's own tolerance.
func exceeds(bound, cost float64) bool {
	slack := max(min(1e-6*max(1, cost), 0.1), 1e-9*cost)
	return bound > cost+slack
}

// contradictions lists each bound that lies above the cost of someone's cover.
func (r row) contradictions() []string {
	claims := map[string]interval{}
	for name, attempt := range r.runs {
		claims[name] = attempt.interval()
	}
	if r.known != nil {
		claims["the reference"] = *r.known
	}
	var found []string
	names := slices.Sorted(maps.Keys(claims))
	for _, bounder := range names {
		for _, coverer := range names {
			if bound, cost := claims[bounder].lower, claims[coverer].upper; exceeds(bound, cost) {
				found = append(found, fmt.Sprintf("%s: %s has the bound %.12g, but %s has a cover of cost %.12g",
					r.name, bounder, bound, coverer, cost))
			}
		}
	}
	return found
}

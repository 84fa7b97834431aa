// Package sample makes instances for tests: small random ones, and ones whose
// optimum is known.
package sample

import (
	"flag"
	"strconv"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

var givenFlags = sync.OnceValue(func() map[string]bool {
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	return given
})

// Check is rapid.Check with a fixed seed and the given number of cases. The flags
// -rapid.seed and -rapid.checks override them, for a longer hunt. Since rapid is
// set up through flags, tests that call Check must not be parallel.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{
		"rapid.seed": "1", "rapid.checks": strconv.Itoa(cases), "rapid.nofailfile": "true",
	} {
		if !givenFlags()[name] {
			if err := flag.Set(name, value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

// T is what testing.T and rapid.T have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Build builds an instance that must be valid.
func Build(t T, b *instance.Builder) *instance.Instance {
	t.Helper()
	in, err := b.Build()
	if err != nil {
		t.Fatalf("building the instance: %v", err)
	}
	return in
}

// Model builds a model that must exist.
func Model(t T, in *instance.Instance, f model.Formulation) *model.Model {
	t.Helper()
	m, err := model.Build(in, f)
	if err != nil {
		t.Fatalf("building the model: %v", err)
	}
	return m
}

// Optimum returns a cheapest cover and its cost by brute force, or nil.
func Optimum(t T, in *instance.Instance) (*instance.Cover, float64) {
	t.Helper()
	cover, err := validate.BruteForce(in)
	if err != nil {
		t.Fatalf("brute force: %v", err)
	}
	if cover == nil {
		return nil, 0
	}
	return cover, in.Cost(cover.Copies)
}

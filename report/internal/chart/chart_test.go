package chart

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/capcover/capcover/instance"
)

// numbersAfter returns the numbers that the first group of a pattern matches.
func numbersAfter(t *testing.T, markup, pattern string) (numbers []float64) {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(markup)
	if match == nil {
		t.Fatalf("no %s in\n%s", pattern, markup)
	}
	for field := range strings.FieldsSeq(match[1]) {
		x, err := strconv.ParseFloat(field, 64)
		if err != nil || !(x >= 0 && x <= chartWidth) {
			t.Fatalf("%s is off the chart in\n%s", field, markup)
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// tickAt returns the ends of the line that a label stands beside.
func tickAt(t *testing.T, markup, label string) []float64 {
	t.Helper()
	return numbersAfter(t, markup, `d="M([^"]*)"/><text [^>]*>`+regexp.QuoteMeta(label)+"<")
}

func TestARatioLiesAtItsLabel(t *testing.T) {
	for label, ratio := range map[string]float64{"0.5": 0.5, "1": 1, "3": 3, "50": 50, "∞": math.Inf(1)} {
		plot := Ratios([]Method{{"other", []Ratio{{Low: 1, High: 1.05, Guarantee: 3}}}, {"mine", []Ratio{{Low: ratio, High: ratio}}}})
		dot := numbersAfter(t, plot, `"line ratio" d="M([^"]*)"`)
		if x, y := tickAt(t, plot, label)[0], tickAt(t, plot, "mine")[1]; !slices.Equal(dot, []float64{x, y, x, y}) {
			t.Errorf("%s is drawn at %v, and its labels at %v, %v", label, dot, x, y)
		}
	}
}

func TestAHistoryStepsAtItsLabels(t *testing.T) {
	for label, first := range map[string]time.Duration{"200 ms": 200 * time.Millisecond, "1 ms": time.Millisecond} {
		plot := History([]instance.Milestone{{Elapsed: first, Cost: 50, LowerBound: 10}, {Elapsed: time.Second, Cost: 40, LowerBound: 30}})
		start, end := tickAt(t, plot, label)[0], tickAt(t, plot, "1 s")[0]
		y := func(label string) float64 { return tickAt(t, plot, label)[1] }
		for class, want := range map[string][]float64{
			"cost":  {start, y("50"), end, y("50"), end, y("40")},
			"bound": {end, y("30"), end, y("10"), start, y("10")},
		} {
			if got := numbersAfter(t, plot, `"line `+class+`" d="M([^"]*)"`); !slices.Equal(got, want) || start >= end || y("50") >= y("40") {
				t.Errorf("from %s, the %s runs through %v, want %v", label, class, got, want)
			}
		}
	}
}

func TestTheAxisFitsTheRatios(t *testing.T) {
	for label, ratio := range map[string]float64{"1.0004": 1.0004, "1.05": 1.05, "1.5": 1.5} {
		plot := Ratios([]Method{{"m", []Ratio{{Low: ratio, High: ratio, Guarantee: 4}}}})
		dot, one := numbersAfter(t, plot, `"line ratio" d="M([^"]*)"`)[0], tickAt(t, plot, "1")[0]
		if dot != tickAt(t, plot, label)[0] || dot-one < chartWidth/2 || !strings.Contains(plot, "guarantee 4<") {
			t.Errorf("%s is at %v and 1 at %v, or the guarantee is missing, in\n%s", label, dot, one, plot)
		}
	}
	plot := Ratios([]Method{{"m", []Ratio{{Low: 1.8, High: 1.801, Guarantee: 2}}}})
	if !strings.Contains(plot, "line ratio") {
		t.Errorf("a tiny range is no dot in\n%s", plot)
	}
	if bar := numbersAfter(t, plot, `"line guarantee" d="M([^"]*)"`); bar[0] != tickAt(t, plot, "2")[0] {
		t.Errorf("a near guarantee is drawn at %v in\n%s", bar, plot)
	}
}

func TestASweepRunsThroughItsLabels(t *testing.T) {
	plot := Sweep([][]Step{{{Capacity: 2, Cost: math.NaN()}, {Capacity: 3, Cost: 50, Bound: 50}, {Capacity: 4, Cost: 40, Bound: 20}}})
	x := func(label string) float64 { return tickAt(t, plot, label)[0] }
	y := func(label string) float64 { return tickAt(t, plot, label)[1] }
	for width, want := range map[string][]float64{"2": {x("3"), y("50"), x("4"), y("40")}, "1.5": {x("4"), y("20"), x("3"), y("50")}} {
		if got := numbersAfter(t, plot, `d="M([^"]*)" class="line" stroke-width="`+width+`"`); !slices.Equal(got, want) || x("2") >= x("3") {
			t.Errorf("the line of width %s runs through %v, want %v", width, got, want)
		}
	}
}

package report

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/spell"
)

func comparisonPage(t *testing.T, comparisons []crosscheck.Comparison) string {
	t.Helper()
	var text strings.Builder
	if err := writeComparisonPage(&text, comparisons); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(text.String(), "NaN") || strings.Contains(text.String(), "Inf ") {
		t.Error("the page has a coordinate that is no number")
	}
	return text.String()
}

func ratioRow(method string, low, high float64, held crosscheck.Held) crosscheck.Row {
	return crosscheck.Row{Method: method, Status: instance.Feasible, Ratio: &crosscheck.Range{Low: low, High: high}, Guarantee: 2, Held: held}
}

func TestAPageOfThousandsOfInstancesIsSmallAndHidesNoTrouble(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var comparisons []crosscheck.Comparison
	var troubles []string
	for i := range 5000 {
		x := 1 + random.Float64()
		c := crosscheck.Comparison{Name: fmt.Sprint("graph-", i), Status: instance.Feasible, Rows: []crosscheck.Row{
			ratioRow("dots", x, x, crosscheck.Yes), ratioRow("ranges", x, x+random.Float64(), crosscheck.Undecided),
		}}
		note := fmt.Sprintf("trouble %d.", i)
		switch i % 100 {
		case 97:
			c.Rows[0] = ratioRow("dots", 3, 3, crosscheck.No)
			c.Rows[0].Note, troubles = note, append(troubles, note)
		case 98:
			c.Rows[1], troubles = crosscheck.Row{Method: "ranges", Status: crosscheck.Failed, Note: note}, append(troubles, note)
		case 99:
			c, troubles = crosscheck.Comparison{Name: c.Name, Status: crosscheck.Failed, Note: note}, append(troubles, note)
		}
		comparisons = append(comparisons, c)
	}
	text := comparisonPage(t, comparisons)
	for _, want := range append(troubles, "50 broken promises, 100 failures", "50 of the 5000 instances", "line ratio broken\" d=\"M4") {
		if !strings.Contains(text, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if len(text) > 500_000 {
		t.Errorf("the page has %d bytes", len(text))
	}
}

func TestARatioIsPlottedBesideItsOwnGuarantee(t *testing.T) {
	lax := ratioRow("m", 2.5, 2.5, crosscheck.Yes)
	lax.Guarantee = 3
	text := comparisonPage(t, []crosscheck.Comparison{{Rows: []crosscheck.Row{lax}}, {Rows: []crosscheck.Row{ratioRow("m", 1, 1, crosscheck.Yes)}}})
	if !strings.Contains(text, ">m ≤ 2<") || !strings.Contains(text, ">m ≤ 3<") {
		t.Errorf("the rows are %q", textsOf(text, "text"))
	}
}

func TestEveryKindOfRatioIsPlotted(t *testing.T) {
	inf := math.Inf(1)
	for _, r := range []crosscheck.Range{{Low: 1, High: 1}, {High: 1}, {Low: 1, High: inf}, {Low: inf, High: inf}, {Low: 40, High: 1e300}} {
		text := comparisonPage(t, []crosscheck.Comparison{{Name: "g", Status: instance.Feasible, Rows: []crosscheck.Row{ratioRow("m", r.Low, r.High, "")}}})
		if !strings.Contains(text, "<title>"+spell.Ratio(r.Low, r.High)+" on g</title>") || strings.Contains(text, ">∞<") != (r.High == inf) {
			t.Errorf("%v lacks its mark, or has the wrong axis", r)
		}
	}
	if text := comparisonPage(t, nil); !strings.Contains(text, "0 instances") || strings.Contains(text, "<svg") {
		t.Errorf("with no instance, got %s", text)
	}
}

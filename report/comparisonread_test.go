package report_test

import (
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
	"github.com/capcover/capcover/report"
)

// everyKind has each kind of comparison and of row.
func everyKind(text string) []crosscheck.Comparison {
	inf := math.Inf(1)
	return []crosscheck.Comparison{
		{Name: text, Status: instance.Feasible, Note: text, Optimum: crosscheck.Range{Low: 0, High: 0.3}, Proof: instance.ByCertificate, Rows: []crosscheck.Row{
			{Method: text, Status: instance.Feasible, Cost: 0.45, Ratio: &unbounded, Guarantee: 2, Held: crosscheck.Undecided, Elapsed: 1234567 * time.Microsecond},
			{Method: "bound", Status: crosscheck.BoundOnly, Ratio: &crosscheck.Range{High: 1}, Proof: instance.ByHiGHS},
			{Method: "skipped", Status: crosscheck.Skipped, Note: text},
		}},
		{Name: text, Status: crosscheck.Failed, Note: text},
		{Name: "free", Fingerprint: text, Status: instance.Optimal, Proof: instance.ByCombinatorics, Rows: []crosscheck.Row{
			{Method: "dear", Status: instance.Feasible, Cost: 1e30, Ratio: &crosscheck.Range{Low: inf, High: inf}, Held: crosscheck.No, Note: text},
		}},
		{Name: "none", Status: instance.Infeasible, Optimum: crosscheck.Range{Low: inf, High: inf}, Proof: instance.ByHiGHS, Rows: []crosscheck.Row{
			{Method: "exact", Status: instance.Infeasible, Bound: inf, Proof: instance.ByHiGHS},
			{Method: "mine", Status: crosscheck.Failed, Note: text},
		}},
	}
}

// written returns the text of comparisons, and the offset at which each ends.
func written(t *testing.T, format string, comparisons []crosscheck.Comparison) (string, []int) {
	t.Helper()
	var text strings.Builder
	var ends []int
	w, err := rows.NewComparisonWriter(&text, format)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range comparisons {
		if err := w.Write(c); err != nil {
			t.Fatal(err)
		}
		ends = append(ends, text.Len())
	}
	if err := w.WriteSummary(comparisons); err != nil {
		t.Fatal(err)
	}
	return text.String(), ends
}

func TestComparisonsReadBack(t *testing.T) {
	for _, text := range []string{"plain", "=1+1", "'=1", "-3", "a,\"b\r\n", `"a\n"`, `"\"a\\n\""`, `"a"`, `""`, " a", "null", "{", "é\u2028"} {
		want := everyKind(text)
		asCSV, _ := written(t, "csv", want)
		asJSON, _ := written(t, "json", want)
		got, err := report.ReadComparisons(strings.NewReader(asCSV + asJSON + "\ufeff" + strings.ReplaceAll(asCSV, "\n", "\r\n")))
		if want = append(want, append(want, want...)...); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v and\n%+v, want\n%+v", text, err, got, want)
		}
	}
}

func TestACutOutputKeepsItsWholeInstances(t *testing.T) {
	all := everyKind("a note")
	for format, slack := range map[string]int{"csv": 0, "json": len("\n")} {
		text, ends := written(t, format, all)
		for cut := ends[0]; cut <= len(text); cut++ {
			whole := 0
			for whole < len(ends) && ends[whole]-slack <= cut {
				whole++
			}
			got, err := report.ReadComparisons(strings.NewReader(text[:cut]))
			if len(got) == whole+1 && got[whole].Status == crosscheck.Failed {
				got = got[:whole]
			}
			if err != nil || !reflect.DeepEqual(got, all[:whole]) {
				t.Fatalf("got %v and %+v from\n%s", err, got, text[:cut])
			}
		}
	}
}

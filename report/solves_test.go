package report

import (
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
)

func step(name string, capacity float64, status instance.Status, cost, bound float64) rows.Solve {
	return rows.Solve{Name: name, Capacity: &capacity, Status: status, Cost: cost, LowerBound: bound}
}

func solvesPage(t *testing.T, solves ...rows.Solve) string {
	t.Helper()
	var text strings.Builder
	if err := writeSolvesPage(&text, solves); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(text.String(), "NaN") || strings.Contains(text.String(), "Inf") {
		t.Errorf("a coordinate is no number in\n%s", &text)
	}
	return html.UnescapeString(text.String())
}

func TestASweepPagePlotsEachCover(t *testing.T) {
	text := solvesPage(t,
		step("a", 1, instance.Infeasible, 0, 0), step("a", 2, instance.Optimal, 9, 9),
		rows.Solve{Name: "bad", Status: crosscheck.Failed, Note: "no such file"},
		step("b", 1, instance.Feasible, 8, 6), step("b", 2, instance.Unknown, 0, 0))
	for _, want := range []string{
		"5 solves: 1 optimal, 1 feasible, 1 infeasible, 1 unknown, 1 failed", "<title>a, capacity 2: cost 9</title>",
		"<title>b, capacity 1: cost 8, lower bound 6</title>", "optimum is not proved", "has no dot", "no such file",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("missing %q in\n%s", want, text)
		}
	}
	if dots := strings.Count(text, "<circle"); dots != 2 {
		t.Errorf("got %d dots", dots)
	}
	if text := solvesPage(t, step("a", 0, instance.Optimal, 0, 0)); !strings.Contains(text, "<circle") || strings.Contains(text, "not proved") {
		t.Errorf("one proved cost of 0 gave\n%s", text)
	}
}

func TestAPageWithNothingToPlotKeepsItsTable(t *testing.T) {
	var many []rows.Solve
	for i := range 9 {
		many = append(many, step(fmt.Sprint("g", i), 1, instance.Optimal, 1, 1))
	}
	for want, solves := range map[string][]rows.Solve{
		"too many instances": many, "infeasible": {step("a", 1, instance.Infeasible, 0, 0)}, "Cheapest covers": {{Name: "a", Status: instance.Optimal}},
	} {
		if text := solvesPage(t, solves...); strings.Contains(text, "<svg") || !strings.Contains(text, want) || strings.Count(text, "<tr") != len(solves)+1 {
			t.Errorf("want %q, a table and no plot in\n%s", want, text)
		}
	}
}

func TestNamesStayTextInTablesOfSolves(t *testing.T) {
	const name = "=1|<script>"
	s := step(name, 2, instance.Optimal, 3, 3)
	s.Note = "\x1b[2J\u202e"
	for format, want := range map[string]string{"csv": "\n'=1|<script>,2,optimal,3,3,", "markdown": `| =1\|\<script\> | 2 |`, "text": name + `: "\x1b[2J\u202e"`} {
		var text strings.Builder
		w, err := rows.NewSolveWriter(&text, format, true)
		if err != nil {
			t.Fatal(err)
		}
		if err := w.Write(s); err != nil || !strings.Contains(text.String(), want) || strings.ContainsAny(text.String(), "\x1b\u202e") {
			t.Errorf("%s: got %v and %q", format, err, &text)
		}
	}
	var page strings.Builder
	if err := writeSolvesPage(&page, []rows.Solve{s}); err != nil || strings.Contains(page.String(), "<script") {
		t.Errorf("got %v and\n%s", err, &page)
	}
}

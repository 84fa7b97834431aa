package report

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func resultOf(in *instance.Instance, cover *instance.Cover) instance.Result {
	return instance.Result{Status: instance.Feasible, Cover: cover, Cost: in.Cost(cover.Copies)}
}

func TestWhatComesOutGoesBackIn(t *testing.T) {
	sample.Check(t, 400, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		best, _ := sample.Optimum(t, in)
		if best == nil {
			return
		}
		for i, write := range []resultWriter{writeJSON, writePlan, writePlanBook} {
			var file strings.Builder
			if err := write(&file, in, resultOf(in, best)); err != nil {
				t.Fatal(err)
			}
			text := file.String()
			if rows := slices.Collect(strings.Lines(text)); i == 1 {
				text = rows[0] + strings.Join(rapid.Permutation(rows[1:]).Draw(t, "rows"), "")
			}
			s, err := crosscheck.ReadSolution(strings.NewReader(text), "plan", in, "")
			if err != nil {
				t.Fatalf("writer %d: %v", i, err)
			}
			v, err := crosscheck.Verify(in, s)
			if got := v.Result.Cover; err != nil || got == nil || !slices.Equal(got.Assignment, best.Assignment) || !slices.Equal(got.Copies, best.Copies) {
				t.Fatalf("writer %d: got %+v and %v, want %v", i, v, err, best)
			}
		}
	})
}

// loops has a loop at each name, and a hyperedge of them all.
func loops(t *testing.T, names ...string) (*instance.Instance, instance.Result) {
	t.Helper()
	var b instance.Builder
	var all []instance.Vertex
	for _, name := range names {
		all = append(all, b.AddVertex(name, 1.5, 2))
		b.AddEdge(all[len(all)-1])
	}
	b.AddEdge(all...)
	in := sample.Build(t, &b)
	cover, err := in.CoverFor(append(all, 0))
	if err != nil {
		t.Fatal(err)
	}
	return in, resultOf(in, cover)
}

func TestNamesStayTextInAPlan(t *testing.T) {
	names := []string{"007", "7", "1e3", "=x", "'=x", "MARCH1", "-1", "TRUE", " a ", "a;b", "c\r\nd", "\a", "_x0041_x0042_", `<&">`, `["007", "7"]`, "é€"}
	in, r := loops(t, names...)
	for _, name := range []string{"plan.csv", "plan.xlsx"} {
		path, _ := savedAs(t, name, in, r)
		if s, err := crosscheck.ReadSolutionFile(path, in, ""); err != nil || s.Mismatch != "" || !slices.Equal(s.Assignment, r.Cover.Assignment) {
			t.Errorf("%s: got %+v and %v", name, s, err)
		}
	}
	path, _ := savedAs(t, "plan.xlsx", in, r)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i, name := range names {
		row := strconv.Itoa(i + 2)
		got, _ := book.GetCellValue("to buy", "A"+row)
		kind, _ := book.GetCellType("to buy", "A"+row)
		ofCost, _ := book.GetCellType("to buy", "F"+row)
		if got != name || kind != excelize.CellTypeInlineString || ofCost != excelize.CellTypeUnset { // a number is a cell of no type
			t.Errorf("%q became %q of the type %d, with a cost of the type %d", name, got, kind, ofCost)
		}
	}
}

func TestAPlanTooLargeForAWorkbook(t *testing.T) {
	var file strings.Builder
	in, r := loops(t, strings.Repeat("a", 1<<15))
	if err := writePlanBook(&file, in, r); err == nil || !strings.Contains(err.Error(), "longer than the 32767 characters") {
		t.Errorf("got %v for a long name", err)
	}
	var b instance.Builder
	b.AddVertex("a", 1, instance.Unlimited)
	for range 1 << 20 {
		b.AddEdge(0)
	}
	in = sample.Build(t, &b)
	r = resultOf(in, &instance.Cover{Assignment: make([]instance.Vertex, 1<<20), Copies: []int64{1}})
	if err := writePlanBook(&file, in, r); err == nil || !strings.Contains(err.Error(), "needs 1048576 rows, but a sheet of a workbook holds only 1048575") {
		t.Errorf("got %v for many edges", err)
	}
}

func TestEveryOutputShowsWhatToBuy(t *testing.T) {
	var b instance.Builder
	spare, hub, leaf, required := b.AddVertex("spare", 7, 2), b.AddVertex("hub", 2.5, 1), b.AddVertex("leaf", 9, 1), b.AddVertex("required", 4, 2)
	b.OwnCopies(spare, 2)
	b.OwnCopies(hub, 1)
	b.RequireCopies(required, 1)
	for range 3 {
		b.AddEdge(hub, leaf)
	}
	in := sample.Build(t, &b)
	r := resultOf(in, &instance.Cover{Assignment: []instance.Vertex{hub, hub, hub}, Copies: []int64{2, 3, 0, 1}})
	r.Input, r.InputFlags = "<sites>.csv", []string{"--vertices", "my sites.csv"}
	for name, wants := range map[string][]string{
		"cover.txt": {"vertex    copies  owned  to buy  load\nhub       3       1      2       3\nrequired  1       0      1       0\nspare     2       2      0       0\n"},
		"cover.json": {
			`{"vertex": "hub", "copies": 3, "load": 3, "owned": 1, "to_buy": 2}`, `{"vertex": "spare", "copies": 2, "load": 0, "owned": 2, "to_buy": 0}`,
			`"flags": ["--vertices", "my sites.csv"]}`,
		},
		"plan.csv":      {",copies,load,capacity,owned,to_buy\nspare,,,,,,,2,0,2,2,0\nhub,1,leaf,1,hub,leaf,1,3,3,1,1,2\n", "\nrequired,,,,,,,1,0,2,0,1\n"},
		"cover.svg":     {"own 1, buy 2, load 3", "own 2, load 0", ">buy 1, load 0", `class="open fill4"`, `class="open fill0"`, "open, under 25% full"},
		"cover.dot":     {"own 1, buy 2, load 3"},
		"cover.graphml": {`"to_buy"`, `"owned"`, `"min_copies"`},
		"cover.html":    {"<bdi>&lt;sites&gt;.csv</bdi> <code>--vertices &#39;my sites.csv&#39;</code>", "<dt>copies to buy</dt><dd>3</dd>"},
	} {
		_, text := savedAs(t, name, in, r)
		for _, want := range wants {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q in\n%.2000s", name, want, text)
			}
		}
	}

	_, page := savedAs(t, "cover.html", in, r)
	figures, rest, _ := strings.Cut(page, `id="graph"`)
	if got := strings.Join(textsOf(figures, "bdi")[1:], " "); got != "hub 3 1 2 3 1 100% 2.5 5 required 1 0 1 0 2 0% 4 4 spare 2 2 0 0 2 0% 7 0" {
		t.Errorf("before the graph, the page has %s", got)
	}
	if got := strings.Join(textsOf(rest, "bdi"), " "); got != "hub leaf 1 1 1 hub leaf 2 1 2 hub leaf 3 1 3" {
		t.Errorf("after the graph, the page has %s", got)
	}

	path, _ := savedAs(t, "plan.xlsx", in, r)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for sheet, want := range map[string][]string{
		"to buy":     {"vertex copies owned to_buy weight cost load capacity", "spare 2 2 0 7 0 0 2", "hub 3 1 2 2.5 5 3 1", "required 1 0 1 4 4 0 2"},
		"assignment": {"vertex copy partner edge source target demand", "hub 1 leaf 1 hub leaf 1", "hub 2 leaf 2 hub leaf 1", "hub 3 leaf 3 hub leaf 1"},
	} {
		rows, err := book.GetRows(sheet)
		if err != nil || !slices.EqualFunc(rows, want, func(row []string, want string) bool { return strings.Join(row, " ") == want }) {
			t.Errorf("%s: got %q and %v", sheet, rows, err)
		}
	}
}

// Package validate counts owned copies that a cover leaves out, so the outputs must too.
func TestOwnedCopiesThatACoverLeavesOutAreWritten(t *testing.T) {
	var b instance.Builder
	hub := b.AddVertex("hub", 1, 1)
	b.OwnCopies(hub, 2)
	b.AddEdge(hub, b.AddVertex("leaf", 1, 1))
	in := sample.Build(t, &b)
	with := func(copies int64) instance.Result {
		return resultOf(in, &instance.Cover{Assignment: []instance.Vertex{hub}, Copies: []int64{copies, 0}})
	}
	bare := with(0)
	for extension := range writers {
		_, got := savedAs(t, "cover"+extension, in, bare)
		if _, want := savedAs(t, "cover"+extension, in, with(2)); got != want {
			t.Errorf("%s: got\n%.400q, want\n%.400q", extension, got, want)
		}
	}
	var row Solve
	if err := row.Describe(in, bare, false); err != nil || row.Copies != 2 || bare.Cover.Copies[hub] != 0 {
		t.Errorf("the row has %v copies (%v), and the caller's cover %v", row.Copies, err, bare.Cover.Copies)
	}
}

package exporters_test

import (
	"compress/gzip"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/caveats"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

var bothFormats = []exporters.Options{{Format: exporters.MPS}, {Format: exporters.LP}}

// body leaves out the comments.
func body(text string) string { return regexp.MustCompile(`(?m)^[*\\].*\n`).ReplaceAllString(text, "") }

// This fixes the positions of the fields, the full keywords, the bound on every
// integer column, the order of the columns, and the place of one that is in no row.
func TestFilesAreAsSolversNeedThem(t *testing.T) {
	var b instance.Builder
	b.AddVertex("island", 0, 0)
	b.AddEdgeWithDemand(3, b.AddVertex("north", 0.25, 2))
	m := sample.Model(t, sample.Build(t, &b), model.Textbook)
	for format, want := range map[exporters.Format]string{
		exporters.MPS: `NAME          capcover
ROWS
 N  cost
 G  r1
 G  r2
 G  r3
 G  r4
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x1        cost      0
    x2        cost      0.25
    x2        r3        2
    x2        r4        1
    y1        r1        1
    y1        r3        -3
    y1        r4        -1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       r1        1
BOUNDS
 UP BND       x1        1
 UP BND       x2        2
 UP BND       y1        1
ENDATA
`,
		exporters.LP: `Minimize
 cost: 0 x1 + 0.25 x2 + 0 y1
Subject To
 r1: y1 >= 1
 r2: 0 x1 >= 0
 r3: 2 x2 - 3 y1 >= 0
 r4: x2 - y1 >= 0
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 2
 0 <= y1 <= 1
Generals
 x1 x2 y1
End
`,
	} {
		if got := body(write(t, m, exporters.Options{Format: format})); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
		relaxed := regexp.MustCompile(`    MARKER.*\n|Generals\n.*\n`).ReplaceAllString(want, "")
		if got := body(write(t, m, exporters.Options{Format: format, Relax: true})); got != relaxed {
			t.Errorf("got\n%swant\n%s", got, relaxed)
		}
	}
}

func TestLabelsNeverReachTheFile(t *testing.T) {
	labelled := graph(t, []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, 2, wheel...)
	var b instance.Builder
	for v := range 10 {
		b.AddVertex(strconv.Itoa(v), float64(v+1), 2)
	}
	for _, ends := range wheel {
		b.AddEdge(ends...)
	}
	numbered := sample.Build(t, &b)
	for _, f := range formulations {
		for _, opts := range bothFormats {
			if write(t, sample.Model(t, labelled, f), opts) != write(t, sample.Model(t, numbered, f), opts) {
				t.Errorf("the %s file of %s depends on the labels", opts.Format, f)
			}
		}
	}
}

func TestNamesAreShortAndDistinct(t *testing.T) {
	safe := regexp.MustCompile(`^[xmfys][1-9]\d{0,6}$`)
	sample.Check(t, 200, func(t *rapid.T) {
		m := sample.Model(t, sample.Draw(t, sample.Shape{}), rapid.SampledFrom(formulations[:2]).Draw(t, "formulation"))
		seen := map[string]bool{}
		for _, name := range exporters.ColumnNames(m) {
			if seen[name] || !safe.MatchString(name) {
				t.Fatalf("got the names %v", exporters.ColumnNames(m))
			}
			seen[name] = true
		}
	})
}

func TestLinesAreShort(t *testing.T) {
	in := sample.Graph{Vertices: 300, Edges: 900, Weight: [2]int{1, 1e6}, Capacity: [2]int{1, 4}}.Instance(t)
	for _, f := range formulations {
		m := sample.Model(t, in, f)
		m.Columns[0].Cost = math.MaxFloat64
		for _, opts := range bothFormats {
			for line := range strings.Lines(write(t, m, opts)) {
				if len(line) > 128 {
					t.Fatalf("%s has the line %s", f, line)
				}
			}
		}
	}
}

func TestNumbersReadBackTheSame(t *testing.T) {
	rightSide := func(t sample.T, x float64) string {
		m := sample.Model(t, oneEdge(t), model.Textbook)
		m.AddRow(model.Row{Lower: x})
		return regexp.MustCompile(`>= (\S+)\nBounds`).FindStringSubmatch(write(t, m, bothFormats[1]))[1]
	}
	for x, want := range map[float64]string{
		math.Copysign(0, -1): "0", 0.1: "0.1", -1e6: "-1000000", 1e15: "1e+15", 1e-7: "1e-07", 1.0 / 3: "0.3333333333333333", 123456789012: "123456789012",
	} {
		if got := rightSide(t, x); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	sample.Check(t, 300, func(t *rapid.T) {
		x := rapid.Float64().Draw(t, "x")
		if got, err := strconv.ParseFloat(rightSide(t, x), 64); err != nil || got != x {
			t.Fatalf("%v reads back as %v (%v)", x, got, err)
		}
	})
}

func TestConcurrentWritesGiveTheSameBytes(t *testing.T) {
	in := sample.Graph{Vertices: 500, Edges: 3000, Capacity: [2]int{1, 4}}.Instance(t)
	m, opts := sample.Model(t, in, model.Tight), exporters.Options{Gzip: true}
	want := write(t, sample.Model(t, in, model.Tight), opts)
	var writers sync.WaitGroup
	for range 3 {
		writers.Go(func() {
			var got strings.Builder
			if err := exporters.Write(t.Context(), &got, m, opts); err != nil || got.String() != want {
				t.Errorf("the bytes differ (%v)", err)
			}
		})
	}
	writers.Wait()
	unpacked, err := gzip.NewReader(strings.NewReader(want))
	if err != nil {
		t.Fatal(err)
	}
	if text, err := io.ReadAll(unpacked); err != nil || string(text) != write(t, m, exporters.Options{}) {
		t.Errorf("the compressed file is not the plain one (%v)", err)
	}
}

// A fullDisk fails from its second write on.
type fullDisk struct{ writes, largest int }

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.writes, d.largest = d.writes+1, max(d.largest, len(p)); d.writes > 1 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func TestWritingStreamsAndStopsAtAnError(t *testing.T) {
	m := sample.Model(t, sample.Graph{Vertices: 2000, Edges: 10000}.Instance(t), model.Textbook)
	for _, opts := range bothFormats {
		var disk fullDisk
		if err := exporters.Write(t.Context(), &disk, m, opts); !errors.Is(err, io.ErrShortWrite) || disk.writes != 2 || disk.largest > 1<<17 {
			t.Errorf("got %v after %+v", err, disk)
		}
	}
}

func TestCancelLeavesTheOldFile(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook)
	path := export(t, "model.lp", m, exporters.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := exporters.WriteFile(ctx, path, m, exporters.Options{Relax: true})
	files, _ := os.ReadDir(filepath.Dir(path))
	if !errors.Is(err, context.Canceled) || contents(t, path) != write(t, m, bothFormats[1]) || len(files) != 1 {
		t.Errorf("got %v, and the files %v", err, files)
	}
}

func TestBadAdditionsAreRefused(t *testing.T) {
	row := func(lower float64, terms ...model.Term) func(*model.Model) {
		return func(m *model.Model) { m.AddRow(model.Row{Terms: terms, Lower: lower}) }
	}
	column := func(c model.Column) func(*model.Model) { return func(m *model.Model) { m.AddColumn(c) } }
	for want, spoil := range map[string]func(*model.Model){
		"take it for binary": column(model.Column{Upper: math.Inf(1), Integer: true}),
		"upper bound -1":     column(model.Column{Upper: -1}),
		"cost NaN":           column(model.Column{Cost: math.NaN()}),
		"lower bound -Inf":   row(math.Inf(-1)),
		"names column 5, ":   row(0, model.Term{Column: 5}),
		"coefficient +Inf":   row(0, model.Term{Coefficient: math.Inf(1)}),
		"column 0 twice":     row(0, model.Term{}, model.Term{}),
		"were removed":       func(m *model.Model) { m.Columns = nil },
		"from model.Build":   func(m *model.Model) { *m = model.Model{} },
	} {
		m := sample.Model(t, oneEdge(t), model.Textbook)
		spoil(m)
		var text strings.Builder
		if err := exporters.Write(t.Context(), &text, m, exporters.Options{}); err == nil || !strings.Contains(err.Error(), want) || text.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, text.Len(), want)
		}
	}
}

func TestHeaderSaysWhatTheOptimumMeans(t *testing.T) {
	small := graph(t, []float64{1, 9, 8, 7, 9, 6}, 2, wheel...)
	complete, extended := sample.Model(t, small, model.Subset), sample.Model(t, small, model.Textbook)
	complete.AddAllSubsets()
	extended.AddRow(model.Row{})
	const exact = "least cost of a cover"
	for _, c := range []struct {
		model   *model.Model
		opts    exporters.Options
		want    string
		notices int
	}{
		{complete, exporters.Options{}, exact, 0},
		{sample.Model(t, small, model.Tight), exporters.Options{}, exact, 0},
		{complete, exporters.Options{Relax: true}, "LP relaxation", 0},
		{extended, exporters.Options{}, "user's own", 0},
		{sample.Model(t, small, model.Subset), exporters.Options{}, "only a lower bound", 1},
		{sample.Model(t, small, model.Subset), exporters.Options{SameOptimum: true}, "same optimal value", 1},
		{sample.Model(t, small, model.Subset), exporters.Options{SameOptimum: true, Relax: true}, "only a lower bound", 1},
		{sample.Model(t, graph(t, []float64{1}, 3e6), model.Textbook), exporters.Options{}, "coefficients up to 3000000", 1},
		{sample.Model(t, graph(t, []float64{1e-9}, 1), model.Textbook), exporters.Options{}, "weight 1e-09", 1},
	} {
		header := strings.Join(strings.Fields(strings.ReplaceAll(write(t, c.model, c.opts), "*", "")), " ")
		promises := c.model.Complete() && !c.model.Extended() && !c.opts.Relax
		if !strings.Contains(header, c.want) || strings.Contains(header, exact) != promises || len(caveats.Of(c.model, c.opts.SameOptimum && !c.opts.Relax)) != c.notices {
			t.Errorf("want %q and %d notices, got %.600s", c.want, c.notices, header)
		}
	}
}

func TestStartsAreSolutions(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in, f := sample.Draw(t, sample.Shape{}), rapid.SampledFrom(formulations).Draw(t, "formulation")
		cover, optimum := sample.Optimum(t, in)
		if cover == nil || f == model.Subset && !in.UnitDemands() {
			return
		}
		m := sample.Model(t, in, f)
		m.AddAllSubsets()
		var start strings.Builder
		if err := exporters.WriteStart(context.Background(), &start, m, cover); err != nil {
			t.Fatal(err)
		}
		if v, err := verify(m, start.String()); err != nil || v.Fault != "" || v.Result.Cost != optimum {
			t.Fatalf("got %+v (%v) from\n%s", v, err, &start)
		}
	})
}

func TestAStartKeepsToTheUsersRows(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Tight)
	if err := m.RequireCopies(1, 2); err != nil {
		t.Fatal(err)
	}
	var start strings.Builder
	cover := &instance.Cover{Assignment: []instance.Vertex{0}, Copies: []int64{2, 0, 0}}
	if err := exporters.WriteStart(t.Context(), &start, m, cover); err == nil || !strings.Contains(err.Error(), "comes to 0 and needs 2") {
		t.Errorf("got the error %v", err)
	}
	cover.Copies[1] = 2
	if err := exporters.WriteStart(t.Context(), &start, m, cover); err != nil || !strings.HasPrefix(start.String(), "=obj= 10\n") {
		t.Errorf("got %v and\n%s", err, &start)
	}
	if err := exporters.WriteStart(t.Context(), &start, m, nil); err == nil {
		t.Error("no cover was taken for a start")
	}
}

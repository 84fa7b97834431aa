package report

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func wantInFiles(t *testing.T, in *instance.Instance, r instance.Result, wantsByFile map[string][]string) {
	t.Helper()
	for name, wants := range wantsByFile {
		_, text := savedAs(t, name, in, r)
		for _, want := range wants {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q in\n%.3000s", name, want, text)
			}
		}
	}
}

func TestEdgeNamesReachEveryOutput(t *testing.T) {
	var b instance.Builder
	u, v, w := b.AddVertex("u", 1, 9), b.AddVertex("v", 5, 9), b.AddVertex("w", 5, 9)
	b.NameEdge(b.AddEdge(u, v), "=1+1")
	b.AddEdge(u, w)
	b.NameEdge(b.AddEdge(u, v, w), "007")
	in := sample.Build(t, &b)
	r := resultOf(in, &instance.Cover{Assignment: []instance.Vertex{u, u, u}, Copies: []int64{1, 0, 0}})
	wantInFiles(t, in, r, map[string][]string{
		"cover.json":    {`{"edge": ["u", "v"], "name": "=1+1", "to": "u"}`, `{"edge": ["u", "w"], "to": "u"}`},
		"plan.csv":      {"partner,edge,name,source,", "\nu,1,v,1,'=1+1,u,v,1,1,3,9\nu,1,w,2,,u,w,", ",3,007,,,1,"},
		"cover.html":    {`>edge</th><th scope="col">name</th>`, "<bdi>2</bdi></td><td><bdi>-</bdi>", "<bdi>3</bdi></td><td><bdi>007</bdi>"},
		"cover.svg":     {"edge 1, “=1+1”: u – v", "edge 2: u – w", ">007</text>"},
		"cover.dot":     {`label="=1+1"`, `xlabel="007"`},
		"cover.graphml": {`for="edge" attr.name="name"`, ">=1+1</data>", `<node id="edge 3"><data key="d1">007</data>`},
	})
	path, _ := savedAs(t, "plan.xlsx", in, r)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string]string{"E1": "name", "E2": "=1+1", "E4": "007"} {
		got, _ := book.GetCellValue("assignment", cell)
		if kind, _ := book.GetCellType("assignment", cell); got != want || kind != excelize.CellTypeInlineString {
			t.Errorf("%s is %q of the type %d, want the text %q", cell, got, kind, want)
		}
	}
}

func TestEveryOutputNamesAnEdgeWithNoEnd(t *testing.T) {
	sample.Check(t, 30, func(t *rapid.T) {
		in := sample.WithNoEnd(t)
		r, _ := approx.Greedy(in)
		for extension, write := range writers {
			var text strings.Builder
			err := write(&text, in, r)
			if isPlan := extension == ".csv" || extension == ".xlsx"; isPlan != (err != nil) || !isPlan && !strings.Contains(text.String(), "c-17") {
				t.Fatalf("%s: got %v and\n%s", extension, err, &text)
			}
		}
	})
}

func TestManyEdgesWithNoEndAreDrawnInPart(t *testing.T) {
	var b instance.Builder
	b.AddEdge(b.AddVertex("a", 1, 1))
	for range 1000 {
		b.AddEdge()
	}
	b.NameEdge(1, "c-17")
	in := sample.Build(t, &b)
	r, _ := approx.Greedy(in)
	wantInFiles(t, in, r, map[string][]string{
		"cover.json": {`"edges": [2, 3, `, `"names": ["c-17", null, `},
		"cover.html": {"0 of 1 vertex and 100 of 1001 edges", ">c-17</text>", ">edge 3</text>", "edge 3: no end"},
		"cover.dot":  {`xlabel="edge 1001"`},
	})
}

func TestAResultRecordsHowItsInputWasRead(t *testing.T) {
	in, r := loops(t, "a")
	r.Reading = instance.Reading{Understood: []string{"ends from <a>", ""}, Unused: []string{""}}
	for i := range 20 {
		r.Reading.Notices = append(r.Reading.Notices, fmt.Sprint("notice ", i))
	}
	_, text := savedAs(t, "cover.json", in, r)
	var got struct{ Input map[string]json.RawMessage }
	if err := json.Unmarshal([]byte(text), &got); err != nil {
		t.Fatal(err)
	}
	var understood, notices []string
	_, _ = json.Unmarshal(got.Input["understood"], &understood), json.Unmarshal(got.Input["notices"], &notices)
	if !slices.Equal(understood, []string{"ends from <a>"}) || !slices.Equal(notices, r.Reading.Notices) || got.Input["unused"] != nil {
		t.Errorf("got %s", got.Input)
	}
	wantInFiles(t, in, r, map[string][]string{"cover.html": {"<dt>understood</dt><dd>ends from &lt;a&gt;</dd>\n<dt>notices</dt>", "<dd>notice 11</dd><dd>and 8 more"}})
	r.Reading = instance.Reading{}
	if _, page := savedAs(t, "cover.html", in, r); strings.Contains(page, `id="reading"`) {
		t.Error("the page has a section on nothing")
	}
}

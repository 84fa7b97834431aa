package formats_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func TestRepeatsAndLoops(t *testing.T) {
	const differing = "source,target,demand\na,b,0.1\nb,c,1\nb,a,0.2\n"
	sum := formats.Options{Repeats: formats.SumRepeats}
	runCases(t, "g.csv", []readCase{
		{name: "differing", text: differing, at: "g.csv:4", err: "0.2 here, and 0.1 before", option: "repeats keep"},
		{name: "keep", text: differing, opts: formats.Options{Repeats: formats.KeepRepeats}, want: "a b c | a-b*0.1 b-c b-a*0.2"},
		{name: "sum", text: differing, opts: sum, want: "a b c | a-b*0.3 b-c", notices: []string{"adding"}},
		{name: "sum counts", text: "a,b\nb,c\nb,a\na,b\n", opts: sum, want: "a b c | a-b*3 b-c", notices: []string{"merged 2"}},
		{name: "sum too long", text: "from,to,demand\na,b,1e17\na,b,1\n", opts: sum, at: "g.csv:3", err: "more digits"},
		{name: "loops", text: "a,b\nb,b\n", want: "a b | a-b b", notices: []string{"g.csv:2: kept 1 loop"}},
		{name: "dropped loops", text: "from,to,demand\nc,c,1\nc,c,2\na,b,1\n", opts: formats.Options{DropLoops: true}, want: "c a b | a-b", notices: []string{"dropped 2 loops"}},
	})
}

func TestDemandsAreExactOrRefused(t *testing.T) {
	var cases []readCase
	for text, want := range map[string]string{
		"19.99": "19.99", "3.000000000000000000e+00": "3", "+.5": "0.5", "0.000001": "0.000001", "-0": "0", "2,5": "2.5",
		"9007199254740992": "9007199254740992", "1e18": "1000000000000000000", "2.00000000000000000001": "2",
	} {
		cases = append(cases, readCase{name: text, text: text, want: "a b | a-b*" + want})
	}
	for text, cause := range map[string]string{
		"9007199254740993": "more digits", "123456789012.123456": "more digits",
		"0.0000001": "more than 6 decimals", "1e-400": "too small", "1e400": "too large", "2e18": "above the limit",
		"-1": "negative", "NaN": "not a number", "inf": "infinite", "0x10p0": "not a number",
	} {
		cases = append(cases, readCase{name: text, text: text, at: "g.csv:2", err: cause})
	}
	for i := range cases {
		cases[i].text = "source;target;demand\na;b;" + cases[i].text
	}
	runCases(t, "g.csv", cases)
}

func TestCapacityHasNoDefault(t *testing.T) {
	read := func(opts formats.Options) (*formats.File, error) {
		return formats.Read(strings.NewReader("a b"), "g", opts)
	}
	if _, err := read(formats.Options{}); !errors.Is(err, formats.ErrNoCapacity) || !strings.Contains(err.Error(), "--capacity") {
		t.Errorf("with no capacity: got %v", err)
	}
	if file, err := read(formats.Options{CapacityOptional: true}); err != nil || file.HasCapacity {
		t.Errorf("with an optional capacity: got %+v, %v", file, err)
	}
	if file, err := read(formats.Options{Capacity: new(instance.Unlimited)}); err != nil || !file.HasCapacity {
		t.Errorf("with an unlimited capacity: got %+v, %v", file, err)
	}
}

func TestBadOptions(t *testing.T) {
	for want, opts := range map[string]formats.Options{
		"is not one of json, csv, edgelist":  {Format: "gdf"},
		"--encoding":                         {Encoding: "klingon"},
		"--graph -1 is negative":             {Graph: -1},
		"--header -2":                        {Header: -2},
		"--decimal dot":                      {Decimal: "dot"},
		"from is not two or more columns":    {EndsFrom: "from"},
		"a,,b is not two or more columns":    {EndsFrom: "a,,b"},
		`'"a,b' is not two or more columns`:  {EndsFrom: `"a,b`},
		"--repeats":                          {Repeats: "drop"},
		"--capacity -1 is negative":          {Capacity: new(-1.0)},
		"--weight -1 is negative":            {Weight: new(-1.0)},
		"--max-copies -1 is negative":        {MaxCopies: new(int64(-1))},
		"--weight-from would have no effect": {Weight: new(1.0), WeightFrom: "w"},
	} {
		if _, err := formats.Read(strings.NewReader("a b"), "g", opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

// The bucketing and sorting must agree with a map of the edges.
func TestSumRepeatsAgreesWithAMap(t *testing.T) {
	sample.Check(t, 100, func(t *rapid.T) {
		type edge struct {
			Vertices []int `json:"vertices"`
		}
		key := func(names []string) string {
			return strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), "-")
		}
		edges, want := []edge{}, make(map[string]instance.Amount)
		for _, ends := range rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 4), 1, 4), 0, 40).Draw(t, "edges") {
			edges = append(edges, edge{ends})
			want[key(strings.Fields(strings.Trim(fmt.Sprint(ends), "[]")))]++
		}
		text, err := json.Marshal(map[string][]edge{"edges": edges})
		if err != nil {
			t.Fatal(err)
		}
		file, err := formats.Read(strings.NewReader(string(text)), "g.json", formats.Options{Repeats: formats.SumRepeats, CapacityOptional: true})
		if err != nil {
			t.Fatal(err)
		}
		in := file.Instance
		if in.NumEdges() != len(want) {
			t.Fatalf("got %s, want %v", summary(in), want)
		}
		for e := range instance.Edge(in.NumEdges()) {
			var names []string
			for _, v := range in.Ends(e) {
				names = append(names, in.Name(v))
			}
			if in.Demand(e) != want[key(names)] {
				t.Fatalf("got %s, want %v", summary(in), want)
			}
			delete(want, key(names))
		}
	})
}

package formats_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// tokenSamples hold the path 1-2-3 in the formats that are made of tokens.
var tokenSamples = map[string]string{
	"g.json": samples[formats.JSON], "g.graphml": graphMLSample, "g.gml": gmlSample, "g.dot": dotSample, "g.gexf": gexfSample,
}

// checkSeveralGraphs reads text, which has no file name, in each way that a file of several graphs can be.
func checkSeveralGraphs(t *testing.T, text string, want ...string) {
	t.Helper()
	opts := formats.Options{CapacityOptional: true}
	if _, err := formats.Read(strings.NewReader(text), "-", opts); !errors.Is(err, formats.ErrSeveralGraphs) {
		t.Errorf("got %v, want ErrSeveralGraphs", err)
	}
	var all []string
	for file, err := range formats.ReadAll(strings.NewReader(text), "-", opts) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, summary(file.Instance))
	}
	if !slices.Equal(all, want) {
		t.Errorf("got %q, want %q", all, want)
	}
	for i := range want {
		opts.Graph = i + 1
		file, err := formats.Read(strings.NewReader(text), "-", opts)
		if err != nil {
			t.Fatal(err)
		}
		if got := summary(file.Instance); got != want[i] || file.Graph != opts.Graph {
			t.Errorf("got %q as graph %d, want %q as graph %d", got, file.Graph, want[i], opts.Graph)
		}
	}
}

func TestTokenFormatsAreNeverReadWhenCutOff(t *testing.T) {
	for name, text := range tokenSamples {
		for length := range len(strings.TrimSpace(text)) {
			if file, err := formats.Read(strings.NewReader(text[:length]), name, formats.Options{CapacityOptional: true}); err == nil {
				t.Errorf("%s: read %q as %s", name, text[:length], summary(file.Instance))
			}
		}
	}
}

func TestTokenFormatsAreNeverReadAsEdgeLists(t *testing.T) {
	for name, text := range tokenSamples {
		for _, name := range []string{name, "-"} {
			_, err := formats.Read(strings.NewReader("Saved today\n"+text), name, formats.Options{CapacityOptional: true})
			if err != nil && !slices.ContainsFunc([]string{"JSON", "XML", "DOT"}, func(s string) bool { return strings.Contains(err.Error(), s) }) {
				t.Errorf("%s: got %v, want an error about its format", name, err)
			}
			if (err == nil) != (text == gmlSample) { // in which two words are a key and its value
				t.Errorf("%s: got %v for %q", name, err, text)
			}
		}
	}
}

func TestContentOverrulesATokenFormatsExtension(t *testing.T) {
	for name := range tokenSamples {
		cases := []readCase{
			{name: "edge list", text: "# a -> b\n1 2\n2 3\n", want: "1 2 3 | 1-2 2-3", format: formats.EdgeList, notices: []string{"although"}},
			{name: "NetworkX's edge list", text: "graph theory {}\ngraph paper {}\n", want: "graph theory paper | graph-theory graph-paper", notices: []string{"although"}},
		}
		for other, text := range tokenSamples {
			if other != name {
				cases = append(cases, readCase{name: other, text: text, want: "1 2 3 | 1-2 2-3", notices: []string{"although"}})
			}
		}
		runCases(t, name, cases)
	}
}

// endlessText repeats one byte for ever.
type endlessText byte

func (c endlessText) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(c)
	}
	return len(p), nil
}

func TestTokensHaveALimit(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 64 MiB of each format")
	}
	for _, opening := range []string{`{"edges": [{"source": "`, `<graphml><graph id="`, `graph [ label "`, `graph { "`} {
		_, err := formats.Read(io.MultiReader(strings.NewReader(opening), endlessText('x')), "-", formats.Options{})
		if err == nil || !strings.Contains(err.Error(), "limit of 64 MiB") {
			t.Errorf("%s: got %v", opening, err)
		}
	}
}

func TestWhatTakesManyTimesItsSizeIsRefusedEarly(t *testing.T) {
	runCases(t, "-", []readCase{
		{name: "attributes", text: "<graphml>\n<graph" + strings.Repeat(` a=""`, 1_000_001), at: "-:2", code: remark.OverLimit},
		{name: "vector", text: "*Vertices 1\n*Vector weight\n*Vertices 1\n1\n2\n3\n", at: "-:5", code: remark.Malformed, err: "promises 1 value, but has more"},
	})
}

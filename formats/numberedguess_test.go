package formats_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

var numberedExtensions = []string{".graph", ".hgr", ".mtx", ".gr", ".net", ".g6"}

func TestNumberedFormatsAreDetected(t *testing.T) {
	for name, c := range map[string]readCase{
		"banner":    {text: "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2\n", want: "1 2 3 | 1-2", format: formats.MatrixMarket},
		"no banner": {text: "4 4 2\n1 2\n3 2\n", want: "1 2 3 4 | 1-2 3-2", format: formats.MatrixMarket, notices: []string{"read as mtx"}},
		"hMETIS":    {text: "2 4\n1 2 3\n3 4\n", want: "1 2 3 4 | 1-2-3 3-4", format: formats.HMETIS, notices: []string{"read as hmetis"}},
		"PACE":      {text: "c x\np hs 3 1\n1 2 3\n", want: "1 2 3 | 1-2-3", format: formats.HMETIS},
		"Pajek":     {text: "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", want: "a b | a-b", format: formats.Pajek},
		"graph6":    {text: "Bg\n", want: "0 1 2 | 0-1 1-2", format: formats.Graph6},
		"sparse6":   {text: ":Cdv\n", want: "0 1 2 3 | 0-1 1-2 2-3", format: formats.Graph6},
	} {
		t.Run(name, func(t *testing.T) { checkDetection(t, c) })
	}
}

func TestDoubtfulNumbersAreRefused(t *testing.T) {
	const both, pairs = "4 4\n2 3\n1 3\n1 2 4\n3\n", "4 6\n1 2\n2 3\n3 4\n5 6\n"
	runCases(t, "-", []readCase{
		{name: "METIS or hMETIS", text: both, at: "-:0", code: remark.Ambiguous, option: "format hmetis"},
		{name: "settled", text: both, opts: formats.Options{Format: formats.METIS}, want: "1 2 3 4 | 1-2 1-3 2-3 3-4"},
		{name: "hMETIS or edges", text: pairs, at: "-:1", code: remark.Ambiguous, option: "header none"},
		{name: "the Fano plane or weighted edges", text: "7 7\n1 2 3\n1 4 5\n1 6 7\n2 4 6\n2 5 7\n3 4 7\n3 5 6\n", at: "-:0", code: remark.Ambiguous, option: "format hmetis"},
		{name: "METIS with a wrong count", text: "4 6\n2 3 4\n1 3 4\n1 2\n1 2\n", at: "-:2", option: "format"},
		{name: "cut-off METIS", text: "5 5\n2 3 4\n1\n1 4\n", at: "-:2", option: "format"},
		{name: "cut-off hMETIS", text: "9 5\n2 3 4\n1 5\n1\n3 4\n", at: "-:2", option: "format"},
		{name: "cut-off matrix", text: "4 4 3\n1 2\n2 3\n", at: "-:1", code: remark.CutOff},
	})
	runCases(t, "g.hgr", []readCase{
		{name: "settled by the name", text: pairs, want: "1 2 3 4 5 6 | 1-2 2-3 3-4 5-6"},
		{name: "also METIS", text: both, want: "1 2 3 4 | 2-3 1-3 1-2-4 3"},
	})
}

// readAs returns the format and summary of a file under a name.
func readAs(name string, text []byte) string {
	file, err := formats.Read(bytes.NewReader(text), name, formats.Options{CapacityOptional: true})
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(file.Format, " ", summary(file.Instance))
}

func checkUnderOtherNames(t *testing.T, name string, text []byte) {
	t.Helper()
	want := readAs(name, text)
	if !strings.Contains(want, " | ") {
		t.Fatalf("%s: %.200s", name, want)
	}
	for _, extension := range append([]string{""}, numberedExtensions...) {
		if got := readAs("g"+extension, text); got != want {
			t.Errorf("%s as g%s: got %.200s, want %.60s", name, extension, got, want)
		}
	}
}

func TestEdgeListsAreDetectedUnderOtherNames(t *testing.T) {
	for _, text := range []string{
		"1 2\n2 3\n", "0 1\n1 2\n", "a b\nb c\n", "c d\np q\nd p\nq c\n", "1 2 5\n2 3 6\n", "a b 0.5\nb c 1\n", "1 2 {}\n2 3 {}\n",
		"from,to\n1,2\n", "1,2\n2,3\n", "source target\n1 2\n2 3\n",
	} {
		checkUnderOtherNames(t, "g.txt", []byte(text))
	}
	runCases(t, "-", []readCase{{name: "also METIS with loops", text: "2 3\n1 2\n1 2\n", want: "2 3 1 | 2-3 1-2", notices: []string{"merged 1"}}})
}

// randomNumberedFiles writes a connected graph in several formats, and a hypergraph.
func randomNumberedFiles(random *rand.Rand, n int) map[string][]byte {
	neighbors := make([][]int, n+1)
	var pairs, weighted []byte
	m := 0
	for v := 2; v <= n; v++ {
		for range 3 {
			if u := 1 + random.IntN(v-1); !slices.Contains(neighbors[v], u) {
				neighbors[u], neighbors[v], m = append(neighbors[u], v), append(neighbors[v], u), m+1
				pairs, weighted = fmt.Appendln(pairs, v, u), fmt.Appendln(weighted, v, u, 1+random.IntN(9))
			}
		}
	}
	metis, hypergraph := fmt.Appendln(nil, n, m), fmt.Appendln(nil, n/2, n)
	for v, list := range neighbors[1:] {
		metis = fmt.Appendln(metis, strings.Trim(fmt.Sprint(list), "[]"))
		if v < n/2 {
			hypergraph = fmt.Appendln(hypergraph, n-v, strings.Trim(fmt.Sprint(neighbors[1+random.IntN(n)]), "[]"))
		}
	}
	size := fmt.Appendln(nil, n, n, m)
	return map[string][]byte{
		"g.graph": metis, "g.hgr": hypergraph, "g.mtx": slices.Concat(size, pairs), "weighted.mtx": slices.Concat(size, weighted),
		"g.txt": pairs, "weighted.txt": weighted,
	}
}

func TestRandomFilesAreDetectedUnderOtherNames(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for _, n := range []int{20, 60, 300, 6000} { // the last is longer than a sample
		for name, text := range randomNumberedFiles(random, n) {
			checkUnderOtherNames(t, name, text)
			if filepath.Ext(name) == ".txt" {
				continue
			}
			cut := text[:bytes.LastIndexByte(text[:len(text)*3/4], '\n')+1]
			for _, as := range []string{name, "-"} {
				_, err := formats.Read(bytes.NewReader(cut), as, formats.Options{CapacityOptional: true})
				if fault, ok := errors.AsType[*remark.Remark](err); !ok || as == name && fault.Code != remark.CutOff {
					t.Errorf("%s of %d vertices, cut off and named %s: got %v", name, n, as, err)
				}
			}
		}
	}
}

func TestCorpusIsDetectedUnderOtherNames(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(corpus(t), "[fg]*", "*"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no files: %v", err)
	}
	extensions := slices.Concat(numberedExtensions, []string{".s6", ".clq", ".mwvc", ".txt", ".edges", ".konect"})
	for _, path := range paths {
		if !slices.Contains(extensions, filepath.Ext(path)) || filepath.Ext(path) == ".g6" { // of several graphs
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if filepath.Base(path) == "road-euroroad.edges" { // its bare counts pass for a header, so the extension's reader refuses it
			for _, name := range []string{"g.graph", "g.hgr", "g.mtx"} {
				if got := readAs(name, text); !strings.HasPrefix(got, name+":") {
					t.Errorf("%s as %s: got %.200s", path, name, got)
				}
			}
			continue
		}
		checkUnderOtherNames(t, filepath.Base(path), text)
	}
}

package formats_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/capcover/capcover/formats"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, text); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot compress")
	}
	return packed.String()
}

var samples = map[formats.Format]string{
	formats.JSON:     "{\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}],\n\"links\": [{\"source\": 1, \"target\": 2}, {\"vertices\": [2, 3]}]}\n",
	formats.EdgeList: "1 2 {}\n2 3 {}\n",
	formats.CSV:      "source,target,demand\n1,\"2\",1\n2,3,1\n",
	formats.METIS:    "3 2 10\n1 2\n1 1 3\n1 2\n",
	formats.DIMACS:   "c a path\np edge 3 2\ne 1 2\ne 2 3\n",
}

func TestEveryFormatIsDetectedInEveryEncoding(t *testing.T) {
	var cases []readCase
	for _, format := range formats.Formats() {
		text := samples[format]
		utf16, err := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		for name, encoded := range map[string]string{
			"plain": text, "UTF-16": utf16, "CR": strings.ReplaceAll(text, "\n", "\r"),
			"Windows": "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), "gzip": gzipped(t, "\ufeff"+text),
		} {
			cases = append(cases, readCase{name: string(format) + " " + name, text: encoded, want: "1 2 3 | 1-2 2-3", format: format})
		}
		packed := gzipped(t, text)
		cases = append(cases,
			readCase{name: string(format) + " cut off", text: packed[:len(packed)-3], at: "-:0", err: "cut off"},
			readCase{name: string(format) + " damaged", text: packed[:len(packed)-1] + "x", at: "-:0", err: "damaged"})
	}
	runCases(t, "-", cases)
}

func TestOtherFormatsAreRefused(t *testing.T) {
	var cases []readCase
	for title, text := range map[string]string{
		"Matrix Market":    "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n",
		"hypergraph":       "c x\np hs 2 1\n1 2\n",
		"GraphML":          "<?xml version=\"1.0\"?>\n<graphml/>",
		"GML":              "Creator \"x\"\ngraph\n[\n]",
		"Pajek":            "% x\n*Vertices 2\n1 a\n2 b\n",
		"DOT":              "/* x */ strict graph g {\na -- b\n}",
		"SIF":              "a pp b\nb pp c\n",
		"bipartite":        "% bip unweighted\n1 1\n",
		"adjacency matrix": ",a,b\na,0,1\nb,1,0\n",
		"an adjacency":     "0 1 1\n1 0 1\n1 1 0\n",
		"tuples":           "(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}\n",
		"workbook":         "PK\x03\x04",
		"binary":           "a\x00 \x00b\x00",
	} {
		cases = append(cases, readCase{name: title, text: text, at: "g.txt:0", err: title})
	}
	runCases(t, "g.txt", cases)
	runCases(t, "g.MTX.gz", []readCase{
		{name: "by extension", text: "1 2\n", at: "g.MTX.gz:0", err: "Matrix Market"},
		{name: "overruled", text: "1 2\n", opts: formats.Options{Format: formats.EdgeList}, want: "1 2 | 1-2"},
	})
}

func TestLongMETISIsDetected(t *testing.T) {
	const leaves = 30_000 // the hub's line is longer than the head of the file
	text := fmt.Appendf(nil, "%d %d\n", leaves+1, leaves)
	for leaf := range leaves {
		text = fmt.Appendf(text, "%d ", leaf+2)
	}
	file, err := formats.Read(strings.NewReader(string(text)+strings.Repeat("\n1", leaves)), "-", formats.Options{CapacityOptional: true})
	if err != nil {
		t.Fatal(err)
	}
	if degree := len(file.Instance.Incident(0)); file.Format != formats.METIS || degree != leaves {
		t.Errorf("got %s with a hub of degree %d", file.Format, degree)
	}
}

func TestFailuresToReadAreReported(t *testing.T) {
	if _, err := formats.ReadFile(filepath.Join(t.TempDir(), "none"), formats.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: got %v", err)
	}
	broken := errors.New("broken")
	r := io.MultiReader(bytes.NewReader(randomEdges("%d %d\n", 20_000)), iotest.ErrReader(broken))
	if _, err := formats.Read(r, "g", formats.Options{CapacityOptional: true}); !errors.Is(err, broken) {
		t.Errorf("a late failure: got %v", err)
	}
}

func TestNothingIsAllocatedForALine(t *testing.T) {
	for name, parts := range map[string][3]string{
		"g.txt":  {"", "a b {'demand': 2}\n", ""},
		"g.csv":  {"from,to,demand\n", "\"a\",b,2\n", ""},
		"g.json": {`{"edges": [`, `{"source": "a", "target": 1, "demand": 2},`, `{"vertices": [1], "demand": 2}]}`},
	} {
		const lines = 50_000
		text := parts[0] + strings.Repeat(parts[1], lines) + parts[2]
		allocations := testing.AllocsPerRun(1, func() {
			if _, err := formats.Read(strings.NewReader(text), name, formats.Options{CapacityOptional: true}); err != nil {
				t.Fatal(err)
			}
		})
		if allocations > lines/2 {
			t.Errorf("%s: %v allocations for %d lines", name, allocations, lines)
		}
	}
}

func FuzzRead(f *testing.F) {
	all := append(formats.Formats(), "")
	for i, format := range formats.Formats() {
		f.Add(samples[format], uint8(i), "")
		f.Add(samples[format], uint8(len(all)-1), "3")
	}
	f.Fuzz(func(t *testing.T, text string, format uint8, demandFrom string) {
		opts := formats.Options{Format: all[int(format)%len(all)], DemandFrom: demandFrom, CapacityOptional: true}
		file, err := formats.Read(strings.NewReader(text), "g", opts)
		if _, located := errors.AsType[*formats.ParseError](err); located == (file != nil) {
			t.Errorf("got %v and %v, want either a file or a ParseError", file, err)
		}
	})
}

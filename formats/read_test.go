package formats_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/capcover/capcover/formats"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	return asGzip(t, "", text)
}

// checkDetection reads text, which has no file name, as it may have been saved.
// The case says what it holds.
func checkDetection(t *testing.T, c readCase) {
	t.Helper()
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(c.text)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	packed := gzipped(t, c.text)
	cases := []readCase{
		{name: "cut off", text: packed[:len(packed)-3], at: "-:0", err: "cut off"},
		{name: "damaged", text: packed[:len(packed)-1] + "x", at: "-:0", err: "damaged"},
	}
	for name, text := range map[string]string{
		"plain": c.text, "CR": strings.ReplaceAll(c.text, "\n", "\r"), "Windows": "\ufeff" + strings.ReplaceAll(c.text, "\n", "\r\n"),
		"UTF-16": utf16(unicode.BigEndian, unicode.UseBOM), "gzip": gzipped(t, "\ufeff"+c.text),
	} {
		saved := c
		saved.name, saved.text = name, text
		cases = append(cases, saved)
	}
	runCases(t, "-", cases)
}

var samples = map[formats.Format]string{
	formats.JSON:     "{\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}],\n\"links\": [{\"source\": 1, \"target\": 2}, {\"vertices\": [2, 3]}]}\n",
	formats.EdgeList: "1 2 {}\n2 3 {}\n",
	formats.CSV:      "source,target,demand\n1,\"2\",1\n2,3,1\n",
	formats.METIS:    "3 2 10\n1 2\n1 1 3\n1 2\n",
	formats.DIMACS:   "c a path\np edge 3 2\ne 1 2\ne 2 3\n",
}

func TestFormatsAreDetectedInEveryEncoding(t *testing.T) {
	for format, text := range samples {
		t.Run(string(format), func(t *testing.T) {
			c := readCase{text: text, want: "1 2 3 | 1-2 2-3", format: format}
			if format == formats.METIS { // which has no signature
				c.notices = []string{"read as metis"}
			}
			checkDetection(t, c)
		})
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	var cases []readCase
	for title, text := range map[string]string{
		"XML other than": "<?xml version=\"1.0\"?>\n<svg/>",
		"binary":         "\x00\x01\x02\x00",
		".xls":           "\xd0\xcf\x11\xe0",
		"7-Zip":          "7z\xbc\xaf\x27\x1c",
	} {
		cases = append(cases, readCase{name: title, text: text, at: "g.txt:0", err: title})
	}
	runCases(t, "g.txt", cases)
	runCases(t, "g.TGF.gz", []readCase{
		{name: "by extension", text: "1 2\n", at: "g.TGF.gz:0", err: "TGF"},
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
			if _, err := formats.Read(strings.NewReader(text), name, formats.Options{CapacityOptional: true, Repeats: formats.KeepRepeats}); err != nil {
				t.Fatal(err)
			}
		})
		if allocations > lines/2 {
			t.Errorf("%s: %v allocations for %d lines", name, allocations, lines)
		}
	}
}

// checkFuzzed wants either a located error, or an instance that comes back from JSON as it is.
func checkFuzzed(t *testing.T, file *formats.File, err error) {
	t.Helper()
	if _, located := errors.AsType[*formats.ParseError](err); located == (file != nil) {
		t.Fatalf("got %v and %v, want either a file or a ParseError", file, err)
	}
	const mostVertices = 10_000 // a header can count more, and they would only slow the search
	if file == nil || file.Instance.NumVertices() > mostVertices {
		return
	}
	var text bytes.Buffer
	if err := formats.Write(t.Context(), &text, file.Instance, formats.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	back, err := formats.Read(&text, "g.json", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := summary(back.Instance), summary(file.Instance); got != want {
		t.Fatalf("read %q, which came back from JSON as %q", want, got)
	}
}

// fuzzFormat reads any text in a format. With no format it checks detection.
func fuzzFormat(f *testing.F, format formats.Format, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add(seed, "")
		f.Add(seed, "weight")
	}
	f.Fuzz(func(t *testing.T, text, demandFrom string) {
		opts := formats.Options{Format: format, DemandFrom: demandFrom, CapacityOptional: true}
		for file, err := range formats.ReadAll(strings.NewReader(text), "g", opts) {
			checkFuzzed(t, file, err)
		}
	})
}

func FuzzDetection(f *testing.F) { fuzzFormat(f, "", slices.Sorted(maps.Values(samples))...) }

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestConvertKeepsTheInstance(t *testing.T) {
	want := capcover(t, "", "convert", backbone, "--vertices", sites).want(t, exitOK, `"weight": 19.99, "capacity": 4`).stdout
	for _, name := range []string{"g.json.gz", "g.csv", "g.tsv.gz", "g.graphml", "g.dot"} {
		path := filepath.Join(t.TempDir(), name)
		got := capcover(t, "", "convert", backbone, "--vertices", sites, "-o", path).want(t, exitOK, "no other attribute")
		_, flags, _ := strings.Cut(got.stderr, "back, give ")
		flags, _, _ = strings.Cut(flags, "\n")
		if again := capcover(t, "", append([]string{"convert", path}, strings.Fields(flags)...)...).want(t, exitOK); again.stdout != want || got.stdout != "" {
			t.Errorf("%s: printed %q, and read back as %s", name, got.stdout, again.stdout)
		}
	}
}

func TestConvertInventsNoCapacity(t *testing.T) {
	for _, format := range []string{"json", "csv", "graphml", "dot", "edgelist"} {
		if got := capcover(t, triangle, "convert", "-", "--to", format).want(t, exitOK); got.stdout == "" || strings.Contains(got.stdout+got.stderr, "--capacity") ||
			strings.Contains(got.stdout, "capacity") {
			t.Errorf("%s: got %s%s", format, got.stdout, got.stderr)
		}
	}
	capcover(t, triangle, "convert", "-", "--to", "dot", "-k", "unlimited").want(t, exitOK, "capacity=Infinity")
	capcover(t, triangle, "convert", "-", "--to", "csv", "-k", "unlimited").want(t, exitOK, "give --capacity unlimited")
}

func TestConvertTellsWhatItLeavesOut(t *testing.T) {
	capcover(t, "source,target,weight\na,b,5\n", "convert", "-").want(t, exitOK, `"weight" was left unused`, "carried over")
	capcover(t, `{"edges": [{"vertices": [1, 2, 3]}]}`, "convert", "-", "--to", "graphml").want(t, exitOK, "<hyperedge>", "NetworkX")
}

func TestConvertToStandardOutputAndATable(t *testing.T) {
	table := filepath.Join(t.TempDir(), "v.csv")
	got := capcover(t, "a b\n", "convert", "-", "-k", "2", "--to", "csv", "--vertices-output", table).want(t, exitOK)
	if got.stdout != "source,target\na,b\n" || contents(t, table) != "id,weight,capacity\na,1,2\nb,1,2\n" {
		t.Errorf("printed %q, and wrote %q", got.stdout, contents(t, table))
	}
}

func TestConvertRefuses(t *testing.T) {
	const table = "id,capacity\na,1\nb,2\nc,3\n"
	t.Chdir(t.TempDir())
	files := map[string]string{"in.txt": triangle, "g.csv": "a,b\n", "g-vertices.csv": table, "h.json": `{"edges": [{"vertices": [1, 2, 3]}]}`}
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for args, want := range map[string]string{
		"":                   "FILE is missing",
		"in.txt -o ./in.txt": "would be overwritten",
		"in.txt --vertices g-vertices.csv -o g.csv":  "g-vertices.csv is an input",
		"g.csv -o h.csv --vertices-output g.csv":     "g.csv is an input",
		"in.txt -o h.csv --vertices-output ./h.csv":  "a file of its own",
		"in.txt -o h.csv --vertices-output v.json":   "end its name in .csv",
		"in.txt -o h.csv --vertices-output no/v.csv": "cannot write no/v.csv",
		"in.txt -o h.dot --vertices-output v.csv":    "goes only with CSV",
		"in.txt -k 2 -o h.txt":                       "write JSON, CSV, GraphML or DOT instead",
		"in.txt -k 2 --to csv":                       "--vertices-output",
		"in.txt -o g.xlsx":                           "or give --to",
		"in.txt --to gml":                            `cannot write the format "gml"`,
		"h.json -o h.dot":                            "which has 3 ends; write JSON or GraphML instead",
		"h.json -o g.csv":                            "CSV cannot hold edge 1",
	} {
		if got := capcover(t, "", strings.Fields("convert "+args)...).want(t, exitBadInput, want); got.stdout != "" {
			t.Errorf("%s: printed %s", args, got.stdout)
		}
	}
	for name, text := range files {
		if left, _ := os.ReadDir("."); contents(t, name) != text || len(left) != len(files) {
			t.Errorf("the folder has %v, and %s holds %q", left, name, contents(t, name))
		}
	}
}

package formats_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
)

func wantContents(t *testing.T, path, want string) {
	t.Helper()
	if text, err := os.ReadFile(path); err != nil || string(text) != want {
		t.Errorf("%s holds %q (%v), want %q", filepath.Base(path), text, err, want)
	}
}

func TestCSVTables(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my g.tsv")
	table := strings.Replace(path, "my g.", "my g-vertices.", 1)
	in, opts := namedGraph(t, 2.5, "=1+1", "-7", "-7", "=1+1", `a "b"`), formats.WriteOptions{OmitCapacity: true}
	var told string
	opts.Notify = func(notice error) { told = notice.Error() }
	if err := formats.WriteFile(t.Context(), path, in, opts); err != nil {
		t.Fatal(err)
	}
	wantContents(t, path, "source\ttarget\tdemand\n\"'=1+1\"\t-7\t2.5\n-7\t\"'=1+1\"\t2.5\n")
	wantContents(t, table, "id\tweight\n\"'=1+1\"\t1\n-7\t1\n\"a \"\"b\"\"\"\t1\n")
	if want := "to read it back, give --vertices '" + table + "' --repeats keep"; told != want {
		t.Errorf("got the notice %q, want %q", told, want)
	}
}

// Without a vertex table, a reader takes a column of 1.0 and 2.0 for one of 1 and 2.
func TestCSVKeepsTwoSpellingsOfANumberApart(t *testing.T) {
	for _, names := range [][]string{{"1", "1.0", "2", "2.0"}, {"100000", "a", "1e+05", "a"}} {
		path, in := filepath.Join(t.TempDir(), "g.csv"), namedGraph(t, 1, names...)
		if err := formats.WriteFile(t.Context(), path, in, formats.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
		file, err := formats.ReadFile(path, formats.Options{Vertices: strings.Replace(path, "g.csv", "g-vertices.csv", 1), CapacityOptional: true})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := summary(file.Instance), summary(in); got != want {
			t.Errorf("wrote %q, and read %q", want, got)
		}
	}
}

func TestVertexTableStandsBesideTheEdges(t *testing.T) {
	t.Chdir(t.TempDir())
	written := func(path string, format formats.Format, in *instance.Instance) (paths []string) {
		err := formats.WriteFile(t.Context(), path, in, formats.WriteOptions{Format: format, Permit: func(path string) error {
			paths = append(paths, path)
			return nil
		}})
		if err != nil {
			t.Fatal(err)
		}
		return paths
	}
	needsTable := namedGraph(t, 1, "alone")
	for path, want := range map[string]string{"a.b.CSV": "a.b-vertices.csv", "g.tab.gz": "g-vertices.tab.gz", "g": "g-vertices.csv"} {
		if got := written(path, formats.CSV, needsTable); !slices.Equal(got, []string{path, want}) {
			t.Errorf("%q wrote %q, want the table %q", path, got, want)
		}
	}
	for path, in := range map[string]*instance.Instance{"h.csv": namedGraph(t, 1, "a", "b"), "h.json": needsTable} {
		if got := written(path, "", in); len(got) != 1 {
			t.Errorf("%s wrote %q", path, got)
		}
	}
}

func TestDefaultVertexTableReplacesOnlyItsOwnKind(t *testing.T) {
	const written = "id,weight,capacity\nalone,1,inf\n"
	for name, c := range map[string]struct {
		edges, table string
		replaced     bool
	}{
		"the table of the old graph": {"source,target\na,b\n", "id,weight\na,1\nb,2\n", true},
		"of another graph":           {"source,target\na,b\n", "id,weight\nx,1\n", false},
		"with more columns":          {"source,target\na,b\n", "id,weight,owner\na,1,me\nb,2,you\n", false},
		"with owned copies":          {"source,target\na,b\n", "id,weight,owned\na,1,0\nb,2,1\n", true},
		"with an unused owned":       {"source,target\na,b\n", "id,weight,owned\na,1,yes\nb,2,no\n", false},
		"beside no graph":            {"", "id,weight\na,1\n", false},
	} {
		t.Run(name, func(t *testing.T) {
			table := writeFile(t, "g-vertices.csv", c.table)
			path, in := filepath.Join(filepath.Dir(table), "g.csv"), namedGraph(t, 1, "alone")
			if err := os.WriteFile(path, []byte(c.edges), 0o600); err != nil {
				t.Fatal(err)
			}
			if err := formats.WriteFile(t.Context(), path, in, formats.WriteOptions{}); (err == nil) != c.replaced {
				t.Fatalf("got the error %v", err)
			} else if !c.replaced {
				wantContents(t, path, c.edges)
				wantContents(t, table, c.table)
				if err := formats.WriteFile(t.Context(), path, in, formats.WriteOptions{VertexTable: table}); err != nil {
					t.Fatal(err)
				}
			}
			wantContents(t, table, written)
		})
	}
}

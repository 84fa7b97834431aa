package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestAwkwardFiles runs info on each file of a list, which gives its flags and counts.
// An ambiguous file may instead get a notice with a given text, or a refusal with a way out.
func TestAwkwardFiles(t *testing.T) {
	corpus := os.Getenv("CAPCOVER_CORPUS")
	if corpus == "" {
		t.Skip("CAPCOVER_CORPUS is not set")
	}
	t.Chdir(filepath.Join(corpus, "faults", "files"))
	for _, row := range strings.Split(strings.TrimSpace(contents(t, "cases.tsv")), "\n")[1:] {
		cells := strings.Split(row, "\t")
		file, flags, counts, orSays := cells[0], cells[1], cells[2]+" "+cells[3], cells[4]
		t.Run(strings.TrimSpace(file+" "+flags), func(t *testing.T) {
			got := capcover(t, "", append([]string{"info", file, "--json"}, strings.Fields(flags)...)...)
			if orSays != "" && got.status == exitBadInput && (strings.Contains(got.stderr, "; ") || strings.Contains(got.stderr, "(--")) {
				return
			}
			var about struct {
				Vertices, Edges int
				Notices         []string
			}
			if err := json.Unmarshal([]byte(got.want(t, exitOK).stdout), &about); err != nil {
				t.Fatal(err)
			}
			isNoted := orSays != "" && strings.Contains(strings.Join(about.Notices, "\n"), orSays)
			if read := fmt.Sprint(about.Vertices, about.Edges); read != counts && !isNoted {
				t.Errorf("got %s vertices and edges, want %s, with\n%s", read, counts, got.stderr)
			}
		})
	}
}

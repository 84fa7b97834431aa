package testkit_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var aboveModel = regexp.MustCompile(`^"github.com/capcover/capcover/(formats|exporters|approx|exact|crosscheck|report)["/]`)

// The top-level internal is for what several packages share. Code that needs one of
// those above model belongs under that package, unless the command needs it too: that
// is what output and program hold.
func TestSharedPackagesImportNothingAboveModel(t *testing.T) {
	err := fs.WalkDir(os.DirFS(".."), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		group, _, _ := strings.Cut(path, "/")
		if group == "output" || group == "program" {
			return nil
		}
		if !slices.Contains([]string{"solve", "text", "testkit"}, group) {
			t.Errorf("internal/%s is outside solve, text, testkit, output and program", path)
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("..", path), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, imported := range file.Imports {
			if aboveModel.MatchString(imported.Path.Value) {
				t.Errorf("internal/%s imports %s", path, imported.Path.Value)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

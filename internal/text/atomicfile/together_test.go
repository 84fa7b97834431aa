package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/capcover/capcover/internal/text/atomicfile"
)

func TestWriteTogetherReplacesAllOrNone(t *testing.T) {
	folder := t.TempDir()
	file := func(name, text string, failure error) atomicfile.File {
		return atomicfile.File{Path: filepath.Join(folder, name), Fill: func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		}}
	}
	if err := atomicfile.WriteTogether(file("a", "old", nil), file("b", "old", nil)); err != nil {
		t.Fatal(err)
	}
	if err := atomicfile.WriteTogether(file("a", "new", nil), file("b", "new", io.ErrShortWrite)); !errors.Is(err, io.ErrShortWrite) {
		t.Fatalf("got the error %v", err)
	}
	a, _ := os.ReadFile(filepath.Join(folder, "a"))
	b, _ := os.ReadFile(filepath.Join(folder, "b"))
	if left, _ := os.ReadDir(folder); string(a) != "old" || string(b) != "old" || len(left) != 2 {
		t.Errorf("the folder has %v, with %q and %q", left, a, b)
	}
}

package batch

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/output/filekind"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/report"
)

// HoldsRecords reports whether an output of this name can be read back.
func HoldsRecords(path string) bool { return formatOf(path) == "csv" || formatOf(path) == "json" }

// formatOf is empty for a name that no output may have.
func formatOf(path string) string {
	format, _ := filekind.Table(path)
	return format
}

// ReadOutput reads the rows at path, or in stdin. If it cannot, it returns the
// error and also a Failed comparison that records it.
func ReadOutput(path string, stdin io.Reader) ([]crosscheck.Comparison, error) {
	comparisons, err := readOutput(path, stdin)
	if err == nil && len(comparisons) == 0 {
		err = errors.New("it holds no rows")
	}
	if err != nil {
		// The name must not pass for that of an instance.
		unread := crosscheck.Comparison{Name: "the output " + FileName(path), Status: crosscheck.Failed, Note: err.Error()}
		return []crosscheck.Comparison{unread}, fmt.Errorf("%s: %w", FileName(path), err)
	}
	return comparisons, nil
}

func readOutput(path string, stdin io.Reader) ([]crosscheck.Comparison, error) {
	if path == stdinPath {
		return report.ReadComparisons(stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, textfile.Explain(err)
	}
	defer file.Close() //nolint:errcheck // it was only read
	return report.ReadComparisons(file)
}

var errNotRegular = errors.New("it is not a regular file")

// readEarlier reads an output that is about to be written, and so need not exist.
func readEarlier(path string) ([]crosscheck.Comparison, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil, errNotRegular
	}
	return readOutput(path, nil)
}

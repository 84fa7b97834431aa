package batch

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/report"
)

// HoldsRecords reports whether an output of this name can be read back.
func HoldsRecords(path string) bool { return formatOf(path) == "csv" || formatOf(path) == "json" }

// formatOf is empty for a name that no output may have.
func formatOf(path string) string {
	format, _ := report.ComparisonFormat(path)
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
		unread := crosscheck.Comparison{Name: "the output " + fileName(path), Status: crosscheck.Failed, Note: err.Error()}
		return []crosscheck.Comparison{unread}, fmt.Errorf("%s: %w", fileName(path), err)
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

// readEarlier reads an output that is about to be written, and so need not exist.
func readEarlier(path string) ([]crosscheck.Comparison, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return readOutput(path, nil)
}

var textTableStart = regexp.MustCompile(`: (optimum |infeasible|no cover was found|not compared: )`)

// checkReplaceable is an error if an output inside a folder of inputs might be one
// of them. Only .txt and the extensions of records are also those of instances.
func checkReplaceable(path string) error {
	ours := true
	switch {
	case HoldsRecords(path):
		_, err := readEarlier(path)
		ours = err == nil
	case formatOf(path) == "text":
		line, err := firstLine(path)
		ours = textTableStart.MatchString(line) || line == "" && errors.Is(err, io.EOF)
	}
	if !ours {
		return fmt.Errorf("%s is an input, and would be overwritten; choose another output file", path)
	}
	return nil
}

// checkRowsAreKept tells an old summary of the inputs, which may be replaced, from
// an output that has instances of its own.
func checkRowsAreKept(outputs, inputs []string) error {
	if len(outputs) == 0 {
		return nil
	}
	kept := make(map[string]bool)
	for _, path := range inputs {
		comparisons, _ := readEarlier(path) // one that is bad keeps nothing
		for _, c := range comparisons {
			kept[c.Name] = true
		}
	}
	for _, path := range outputs {
		comparisons, _ := readEarlier(path) // a page, say, has no rows to lose
		if at := slices.IndexFunc(comparisons, func(c crosscheck.Comparison) bool { return hasRows(c) && !kept[c.Name] }); at >= 0 {
			return fmt.Errorf("%s alone has the rows of %s, and would be overwritten; choose another output file", path, comparisons[at].Name)
		}
	}
	return nil
}

func firstLine(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close() //nolint:errcheck // it was only read
	return bufio.NewReader(file).ReadString('\n')
}

// Save writes comparisons to each of the paths, even if one fails. An old file is
// worth more than a list of errors, so it stays unless there are rows.
func Save(paths []string, comparisons []crosscheck.Comparison) error {
	var errs []error
	for _, path := range paths {
		if slices.ContainsFunc(comparisons, hasRows) || len(comparisons) > 0 && !exists(path) {
			errs = append(errs, report.SaveComparisons(path, comparisons))
		}
	}
	return errors.Join(errs...)
}

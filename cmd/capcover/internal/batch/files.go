package batch

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/textfile"
)

// A Filter says which files of a folder to leave out, beside the hidden ones, those
// about the folder, and the covers and proofs that a solve saved.
type Filter struct {
	// Outputs are about to be written. One that could be a user's input is an error.
	Outputs []string
	// Others are inputs of another kind, such as a table of vertices.
	Others []string
	// OnlyRecords leaves out all that is not named like CSV or JSON lines.
	OnlyRecords bool
}

// Files returns the operands with each folder replaced by its files, at any depth
// and in name order. A file that is named twice comes once.
func Files(operands []string, filter Filter) ([]string, error) {
	w := walker{outputs: statAll(filter.Outputs), others: statAll(filter.Others), onlyRecords: filter.OnlyRecords}
	for _, operand := range operands {
		info, _ := os.Stat(operand)
		if operand == stdinPath || info == nil || !info.IsDir() {
			w.paths = append(w.paths, operand)
			continue
		}
		before := len(w.paths)
		if err := w.walk(operand, []fs.FileInfo{info}); err != nil {
			return nil, err
		}
		if len(w.paths) == before {
			return nil, fmt.Errorf("%s: the folder has no file to read", operand)
		}
	}
	if filter.OnlyRecords {
		if err := checkRowsAreKept(w.replaced, w.paths); err != nil {
			return nil, err
		}
	}
	keyOf, seen := newKeyer(), make(map[key]bool)
	return slices.DeleteFunc(w.paths, func(path string) bool {
		k := keyOf(FileName(path))
		again := seen[k]
		seen[k] = true
		return again
	}), nil
}

var noInstance = regexp.MustCompile(`^(\.|(?i:README|LICEN[CS]E|COPYING)(\.|$))`)

type walker struct {
	outputs, others []fs.FileInfo
	onlyRecords     bool
	paths           []string
	replaced        []string // the outputs that were met
}

// walk follows links, except back to one of the folders that it is inside.
func (w *walker) walk(folder string, inside []fs.FileInfo) error {
	entries, err := os.ReadDir(folder)
	if err != nil && len(inside) == 1 {
		return fmt.Errorf("%s: %w", folder, textfile.Explain(err))
	}
	if err != nil { // reading it will make it one bad file among the good
		w.paths = append(w.paths, folder)
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if path == stdinPath {
			path = "./" + path
		}
		var err error
		switch info, _ := os.Stat(path); {
		case noInstance.MatchString(entry.Name()), isAmong(info, inside), isAmong(info, w.others):
		case isAmong(info, w.outputs):
			err, w.replaced = checkReplaceable(path), append(w.replaced, path)
		case info != nil && info.IsDir():
			err = w.walk(path, append(inside, info))
		case w.onlyRecords && !HoldsRecords(path):
		case info == nil || info.Mode().IsRegular() && !wasSaved(path): // a broken link is a bad file, but a pipe would block
			w.paths = append(w.paths, path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func statAll(paths []string) (infos []fs.FileInfo) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			infos = append(infos, info)
		}
	}
	return infos
}

func isAmong(file fs.FileInfo, files []fs.FileInfo) bool {
	return file != nil && slices.ContainsFunc(files, func(other fs.FileInfo) bool { return os.SameFile(file, other) })
}

var (
	textTableStart = regexp.MustCompile(`: (optimum |infeasible|no cover was found|not compared: )`)
	// solveTableStart is that of CSV, text or JSON lines.
	solveTableStart = regexp.MustCompile(`^(file,capacity,status,cost,|(capacity +)?status +cost +bound |\{"format":"capcover/|\{"input":.*"status":"failed")`)
)

// checkReplaceable is an error if an output inside a folder of inputs might be one
// of them. Only .txt and the extensions of records are also those of instances.
func checkReplaceable(path string) error {
	ours := true
	switch line, err := firstLine(path); {
	case solveTableStart.MatchString(line):
	case HoldsRecords(path):
		_, err := readEarlier(path)
		ours = err == nil
	case formatOf(path) == "text":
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

// firstLine unpacks a file that ends in .gz. It does not open a pipe, which would block.
func firstLine(path string) (string, error) {
	if readsOnce(path) {
		return "", errNotRegular
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close() //nolint:errcheck // it was only read
	var text io.Reader = file
	if filepath.Ext(path) == ".gz" {
		if text, err = gzip.NewReader(file); err != nil {
			return "", err
		}
	}
	const enough = 64 << 10
	return bufio.NewReader(io.LimitReader(text, enough)).ReadString('\n')
}

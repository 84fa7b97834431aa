package batch

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/internal/text/textfile"
)

// Folders are where each solve leaves its result and its proof. Either may be empty.
type Folders struct{ Covers, Proofs string }

const coverEnding, proofEnding = ".cover.json", ".proof.gz"

func (f Folders) coverOf(stem string) string { return within(f.Covers, stem+coverEnding) }

func (f Folders) proofOf(stem string) string { return within(f.Proofs, stem+proofEnding) }

func within(folder, name string) string {
	if folder == "" {
		return ""
	}
	return filepath.Join(folder, name)
}

// create also sees that the folders take files, before there is a result to lose.
func (f Folders) create() error {
	for _, folder := range []string{f.Covers, f.Proofs} {
		if folder == "" {
			continue
		}
		if info, _ := os.Stat(folder); info != nil && !info.IsDir() {
			return fmt.Errorf("%s is a file, but several solves need a folder", folder)
		}
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return fmt.Errorf("cannot make the folder %s: %w", folder, textfile.Explain(err))
		}
		if err := atomicfile.Check(within(folder, "NAME")); err != nil {
			return err
		}
	}
	return nil
}

var savedStart = regexp.MustCompile(`^(\{"format": "capcover/|capcover-proof)`)

// wasSaved reports whether a file has the name and the start of one that a solve left.
func wasSaved(path string) bool {
	if !strings.HasSuffix(path, coverEnding) && !strings.HasSuffix(path, proofEnding) {
		return false
	}
	line, _ := firstLine(path) // what cannot be read is not known to be ours
	return savedStart.MatchString(line)
}

// A namer gives each solve a stem for its files. A stem depends on the inputs and
// not on the jobs, so a second run replaces the files of the first.
type namer struct {
	Folders
	root   string // the folder that holds all inputs
	inputs []fs.FileInfo
	taken  map[string]bool // paths, as foldedPath gives them
}

func newNamer(folders Folders, inputs, outputs []string) *namer {
	n := &namer{Folders: folders, root: commonFolder(inputs), inputs: statAll(inputs), taken: make(map[string]bool)}
	for _, path := range outputs {
		n.taken[foldedPath(path)] = true
	}
	return n
}

// foldedPath is the same for names that some file systems do not tell apart.
func foldedPath(path string) string { return strings.ToLower(absolute(path)) }

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// commonFolder ends in a separator, or is empty.
func commonFolder(paths []string) (folder string) {
	for _, path := range slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == stdinPath }) {
		path = absolute(path)
		if folder == "" {
			folder, _ = filepath.Split(path)
		}
		for !strings.HasPrefix(path, folder) {
			folder, _ = filepath.Split(folder[:len(folder)-1])
		}
	}
	return folder
}

// A name that starts with a dot would be hidden, and one with a dash would pass for a flag.
var unsafeInName = regexp.MustCompile(`^[.-]|[^\pL\pM\pN._+-]`)

// longestStem is in bytes, and leaves room for the endings within the usual 255.
const longestStem = 160

// next returns a stem whose files replace nothing but those of an earlier run on the same input.
func (n *namer) next(path string, graph int, capacity *float64) string {
	stem := "stdin"
	if path != stdinPath {
		stem = strings.TrimPrefix(absolute(path), n.root)
	}
	for most := longestStem; len(stem) > longestStem; most-- {
		stem = spell.Clip(stem, most)
	}
	if stem = unsafeInName.ReplaceAllString(stem, "_"); graph > 0 {
		stem += fmt.Sprintf(".graph%d", graph)
	}
	if capacity != nil {
		stem += ".k" + number.Format(*capacity)
	}
	for unique, count := stem, 2; ; unique, count = fmt.Sprintf("%s.%d", stem, count), count+1 {
		if files := []string{n.coverOf(unique), n.proofOf(unique)}; !slices.ContainsFunc(files, n.isTaken) && !isForAnother(files[0], path) {
			for _, file := range files {
				n.taken[foldedPath(file)] = true
			}
			return unique
		}
	}
}

func (n *namer) isTaken(path string) bool {
	info, _ := os.Stat(path)
	return path != "" && (n.taken[foldedPath(path)] || info != nil && (!info.Mode().IsRegular() || isAmong(info, n.inputs) || !wasSaved(path)))
}

// isForAnother reports whether a saved cover names another input than this one.
func isForAnother(cover, input string) bool {
	var saved struct{ Input struct{ Name string } }
	text, _ := os.ReadFile(cover) // what is absent or damaged names none
	if json.Unmarshal(text, &saved) != nil || saved.Input.Name == "" {
		return false
	}
	keyOf := newKeyer()
	return keyOf(saved.Input.Name) != keyOf(FileName(input))
}

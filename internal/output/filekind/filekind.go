// Package filekind tells what to write from the name of a file. The command asks before any
// work is done, and the packages that write ask again.
package filekind

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/capcover/capcover/internal/text/textfile"
)

var resultExtensions = []string{".json", ".txt", ".csv", ".xlsx", ".html", ".svg", ".dot", ".graphml"}

// Result returns the extension of a file for one result, in lower case.
func Result(path string) (extension string, err error) {
	extension = strings.ToLower(filepath.Ext(path))
	if !slices.Contains(resultExtensions, extension) {
		return "", fmt.Errorf("%s: a result file must end in %s", path, strings.Join(resultExtensions, ", "))
	}
	return extension, nil
}

var tableFormats = map[string]string{
	".txt": "text", ".csv": "csv", ".md": "markdown", ".jsonl": "json", ".ndjson": "json", ".json": "json", ".html": "html",
}

// Table returns the format of a file of rows: one of those of package rows, or "html".
func Table(path string) (format string, err error) {
	if format, known := tableFormats[strings.ToLower(filepath.Ext(path))]; known {
		return format, nil
	}
	return "", fmt.Errorf("%s: a table must end in .txt, .csv, .md, .jsonl or .html", path)
}

// CheckModelFormat accepts "mps" and "lp".
func CheckModelFormat(format string) error {
	if format != "mps" && format != "lp" {
		return fmt.Errorf("unknown model format %q: the formats are mps and lp", format)
	}
	return nil
}

// Model returns the format and the compression of a model's file. Solvers go by its name,
// so what was asked for, if anything, must not contradict that.
func Model(path, askedFormat string, askedGzip bool) (format string, gzip bool, err error) {
	if err := textfile.CheckPacking(path); err != nil {
		return "", false, err
	}
	name, packed := strings.CutSuffix(strings.ToLower(path), ".gz")
	named := strings.TrimPrefix(filepath.Ext(name), ".")
	switch isNamed := CheckModelFormat(named) == nil; {
	case !isNamed && askedFormat == "":
		return "", false, fmt.Errorf("cannot write %s: end its name in .mps, .lp, .mps.gz or .lp.gz", path)
	case isNamed && (askedFormat != "" && askedFormat != named || askedGzip && !packed):
		return "", false, fmt.Errorf("cannot write %s: its extension contradicts the format or compression that was asked for", path)
	}
	format = cmp.Or(askedFormat, named)
	return format, askedGzip || packed, CheckModelFormat(format)
}

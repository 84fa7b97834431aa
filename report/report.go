// Package report writes instances and results for people and for programs.
package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/atomicfile"
)

type writer func(io.Writer, *instance.Instance, instance.Result) error

func writerFor(path string) (writer, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".json":
		return WriteJSON, nil
	case ".txt":
		return func(w io.Writer, in *instance.Instance, r instance.Result) error {
			return writeText(w, in, r, in.NumVertices())
		}, nil
	}
	return nil, fmt.Errorf("%s: a result file must end in .json or .txt", path)
}

// Save writes a result to a file, in the format that its extension names: .json
// for [WriteJSON], or .txt for [WriteSummary] with every open vertex. The file is
// replaced atomically, so it is never left half written.
func Save(path string, in *instance.Instance, r instance.Result) error {
	write, err := writerFor(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return write(w, in, r) })
}

// CheckPath reports why [Save] would fail, before there is a result to lose.
func CheckPath(path string) error {
	if _, err := writerFor(path); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

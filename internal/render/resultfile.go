// Package render writes all that capcover tells people and programs. Package report
// is the part of it that users of the library need.
package render

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/picture"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/validate"
)

// A Writer writes a result that is known to be of its instance.
type Writer func(io.Writer, *instance.Instance, instance.Result) error

var writers = []struct {
	extension string
	write     Writer
}{
	{".json", WriteJSON},
	{".txt", func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return writeText(w, in, r, in.NumVertices())
	}},
	{".csv", writePlan},
	{".html", writeResultPage},
	{".svg", func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return picture.Of(in, r).Draw().WriteSVG(w, summarize(in, r))
	}},
	{".dot", func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return picture.Of(in, r).WriteDOT(w, summarize(in, r))
	}},
	{".graphml", func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return picture.Of(in, r).WriteGraphML(w)
	}},
}

func writerFor(path string) (Writer, error) {
	var known []string
	for _, w := range writers {
		if strings.EqualFold(filepath.Ext(path), w.extension) {
			return w.write, nil
		}
		known = append(known, w.extension)
	}
	return nil, fmt.Errorf("%s: a result file must end in %s", path, strings.Join(known, ", "))
}

// CheckResult refuses a cover, a shortage or a clique that is not one of the instance.
func CheckResult(in *instance.Instance, r instance.Result) (err error) {
	isStranger := func(v instance.Vertex) bool { return v < 0 || int(v) >= in.NumVertices() }
	for i, clique := range r.Cliques {
		if slices.ContainsFunc(clique.Vertices, isStranger) {
			return fmt.Errorf("clique %d has a vertex that the instance does not", i+1)
		}
	}
	if r.Cover != nil {
		err = validate.Cover(in, r.Cover)
	}
	if err == nil && r.Shortage != nil {
		err = validate.Shortage(in, r.Shortage)
	}
	return err
}

// Save writes a result atomically, in the format that the extension names.
func Save(path string, in *instance.Instance, r instance.Result) error {
	write, err := writerFor(path)
	if err == nil {
		err = CheckResult(in, r)
	}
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

// Package report writes results and comparisons for people and for programs.
// docs/outputs.md and docs/commands.md define the files.
package report

import (
	"fmt"
	"io"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/filekind"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/report/internal/picture"
	"github.com/capcover/capcover/validate"
)

// A resultWriter writes a result that has been [checked].
type resultWriter func(io.Writer, *instance.Instance, instance.Result) error

// writers has one for each extension of [filekind.Result].
var writers = map[string]resultWriter{
	".json": writeJSON,
	".txt": func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return writeText(w, in, r, in.NumVertices())
	},
	".csv":  writePlan,
	".xlsx": writePlanBook,
	".html": writeResultPage,
	".svg": func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return picture.Of(in, r).Draw().WriteSVG(w, summarize(in, r))
	},
	".dot": func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return picture.Of(in, r).WriteDOT(w, summarize(in, r))
	},
	".graphml": func(w io.Writer, in *instance.Instance, r instance.Result) error {
		return picture.Of(in, r).WriteGraphML(w)
	},
}

// checked refuses a cover, a shortage or a clique that is not one of the instance. A valid
// cover may leave out owned copies, so it returns the result with those counted in.
func checked(in *instance.Instance, r instance.Result) (instance.Result, error) {
	isStranger := func(v instance.Vertex) bool { return v < 0 || int(v) >= in.NumVertices() }
	for i, clique := range r.Cliques {
		if slices.ContainsFunc(clique.Vertices, isStranger) {
			return r, fmt.Errorf("clique %d has a vertex that the instance does not", i+1)
		}
	}
	if r.Cover != nil {
		if err := validate.Cover(in, r.Cover); err != nil {
			return r, err
		}
		r.Cover = &instance.Cover{Assignment: r.Cover.Assignment, Copies: slices.Clone(r.Cover.Copies)}
		for v, copies := range r.Cover.Copies {
			r.Cover.Copies[v] = max(copies, in.Owned(instance.Vertex(v)))
		}
	}
	if r.Shortage != nil {
		return r, validate.Shortage(in, r.Shortage)
	}
	return r, nil
}

// Save writes a result to a file, which it replaces atomically. It refuses a cover
// that is not one of the instance. The extension names the format:
//
//   - .json is [WriteJSON].
//   - .txt is [WriteSummary] with every open vertex.
//   - .csv is the plan: a row for each edge, with the vertex and copy that serve it.
//   - .xlsx is the plan as a workbook, with a sheet of what to buy.
//   - .html is a web page that needs no other file.
//   - .svg is its picture of the graph, or of a part if the graph is large.
//   - .dot and .graphml are the whole graph, with each edge directed to its owner.
func Save(path string, in *instance.Instance, r instance.Result) error {
	extension, err := filekind.Result(path)
	if err == nil {
		r, err = checked(in, r)
	}
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return writers[extension](w, in, r) })
}

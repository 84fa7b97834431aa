package crosscheck

import (
	"bytes"
	"cmp"
	"io"
	"os"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/model"
)

// ReadSolution reads anyone's solution for [Verify], and tells its kind by its
// content: JSON as [formats.ReadSolution] reads it, or what a solver made of the
// export of in, as [exporters.ReadSolution] does. Only the latter needs to know
// the formulation, which is Textbook if empty. The name appears in messages.
func ReadSolution(r io.Reader, name string, in *instance.Instance, f model.Formulation) (*formats.Solution, error) {
	const headBytes = 4096
	text, head, err := textfile.Decode(r, headBytes)
	if err != nil {
		return nil, &formats.ParseError{File: name, Err: textfile.Explain(err)}
	}
	if bytes.IndexAny(bytes.TrimSpace(head), "{[") == 0 {
		return formats.ReadSolution(text, name, in)
	}
	m, err := model.Build(in, cmp.Or(f, model.Textbook))
	if err != nil {
		return nil, err
	}
	m.AddAllSubsets() // as the export did
	return exporters.ReadSolution(text, name, m)
}

// ReadSolutionFile is [ReadSolution] for the file at path.
func ReadSolutionFile(path string, in *instance.Instance, f model.Formulation) (*formats.Solution, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &formats.ParseError{File: path, Err: textfile.Explain(err)}
	}
	defer file.Close() //nolint:errcheck // it was only read
	return ReadSolution(file, path, in, f)
}

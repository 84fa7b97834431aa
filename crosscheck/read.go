package crosscheck

import (
	"bytes"
	"io"
	"os"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/planfile"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
)

// ReadSolution reads anyone's solution for [Verify], and tells its kind by its
// content: JSON or a plan as [formats.ReadSolution] reads them, or what a solver made
// of the export of in, as [exporters.ReadSolution] does. Only the latter has a
// formulation. If f is empty, it is the one that the file fits. The name appears in messages.
func ReadSolution(r io.Reader, name string, in *instance.Instance, f model.Formulation) (*formats.Solution, error) {
	const headBytes = 4096
	unreadable := func(err error) error {
		return &formats.ParseError{Code: remark.Unreadable, File: name, Err: textfile.Explain(err)}
	}
	content, err := textfile.Unpack(r)
	if err != nil {
		return nil, unreadable(err)
	}
	if content.IsWorkbook {
		return formats.ReadSolution(content, name, in)
	}
	text, head, err := textfile.Decode(content, headBytes)
	switch {
	case err != nil:
		return nil, unreadable(err)
	case bytes.IndexAny(bytes.TrimSpace(head), "{[") == 0, planfile.Separator(head) != 0:
		return formats.ReadSolution(text, name, in)
	case f != "":
		return readSolversFile(text, name, in, f)
	}
	// The first reading refuses what is no solver's file, before all of that is in memory.
	var whole bytes.Buffer
	solution, err := readSolversFile(io.TeeReader(text, &whole), name, in, model.Textbook)
	if err != nil || solution.Mismatch == "" {
		return solution, err
	}
	if _, err := whole.ReadFrom(text); err != nil {
		return nil, unreadable(err)
	}
	for _, f := range []model.Formulation{model.Tight, model.Subset} {
		if solution.Mismatch == "" || f == model.Subset && !in.UnitDemands() {
			break
		}
		other, err := readSolversFile(bytes.NewReader(whole.Bytes()), name, in, f)
		if err != nil && hasOtherColumns(solution) {
			return nil, err
		}
		if err == nil && fitsBetter(other, f, solution) {
			solution = other
		}
	}
	return solution, nil
}

func readSolversFile(r io.Reader, name string, in *instance.Instance, f model.Formulation) (*formats.Solution, error) {
	m, err := model.Build(in, f)
	if err != nil {
		return nil, err
	}
	m.AddAllSubsets() // as the export did
	return exporters.ReadSolution(r, name, m)
}

// fitsBetter reports whether a file is rather a solution of f than what it was read as so far.
// If it is valid as neither, its columns decide whose fault is worth telling.
func fitsBetter(s *formats.Solution, f model.Formulation, soFar *formats.Solution) bool {
	return s.Mismatch == "" || hasOtherColumns(soFar) && !hasOtherColumns(s) ||
		f == model.Tight && soFar.MismatchCode == remark.OtherFormulation // beside textbook, only it has names of its own
}

func hasOtherColumns(s *formats.Solution) bool {
	return s.MismatchCode == remark.OtherColumns || s.MismatchCode == remark.OtherFormulation
}

// ReadSolutionFile is [ReadSolution] for the file at path.
func ReadSolutionFile(path string, in *instance.Instance, f model.Formulation) (*formats.Solution, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &formats.ParseError{Code: remark.Unreadable, File: path, Err: textfile.Explain(err)}
	}
	defer file.Close() //nolint:errcheck // it was only read
	return ReadSolution(file, path, in, f)
}

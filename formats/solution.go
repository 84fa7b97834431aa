package formats

import (
	"encoding/json"
	"io"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// A Solution is what someone says about an instance. None of it has been checked;
// package crosscheck does that. A field that is nil or empty was not stated.
type Solution struct {
	Algorithm        string
	Status           instance.Status
	Cost, LowerBound *float64
	Proof            instance.Proof
	Guarantee        float64 // the promised ratio to the optimum

	Assignment []instance.Vertex // by Edge
	Copies     []int64           // by Vertex
	Loads      []json.Number     // by Vertex
	Prices     []float64         // by Edge
	Cliques    []instance.PricedClique
	Shortage   *instance.Shortage

	// Mismatch says why a well-formed file cannot be a solution of this instance,
	// as when it names another vertex or leaves an edge out. The other fields then
	// hold what does fit, and the Assignment has -1 for an edge that it lacks.
	Mismatch     string
	MismatchCode remark.Code
	// OtherCopies are the copies of vertices that the instance does not have, by name.
	OtherCopies map[string]int64

	// Input and InputFlags are those of [instance.Result].
	Input      string
	InputFlags []string
}

// ReadSolutionFile reads a solution of an instance from a file, plain or
// compressed: a capcover/1 result, any JSON object with its "assignment" or its
// "copies", or a plan as CSV or a workbook. It accepts the shorter forms in
// docs/commands.md. A file that cannot be understood is reported as a [*ParseError].
func ReadSolutionFile(path string, in *instance.Instance) (s *Solution, err error) {
	err = scan.WithFile(path, func(r io.Reader) error {
		s, err = ReadSolution(r, path, in)
		return err
	})
	return s, err
}

// ReadSolution is [ReadSolutionFile] for a stream. The name appears in messages.
func ReadSolution(r io.Reader, name string, in *instance.Instance) (*Solution, error) {
	m := &matcher{in: in, solution: new(Solution)}
	isOneLine := false // so that a place would say nothing
	err := scan.WithSource(r, name, nil, func(src *scan.Source) {
		if tables := planTables(src); tables != nil {
			readPlan(src, m, tables)
		} else {
			isOneLine = readSolutionJSON(src, m) == 1
		}
	})
	if err != nil {
		return nil, err
	}
	if m.solution.Mismatch != "" && !isOneLine {
		m.solution.Mismatch = m.mismatchAt.Errorf("%s", m.solution.Mismatch).Error()
	}
	return m.solution, nil
}

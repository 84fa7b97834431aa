package report

import (
	"bytes"
	"encoding/json"
	"io"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/filekind"
	"github.com/capcover/capcover/internal/output/rows"
	"github.com/capcover/capcover/internal/text/atomicfile"
)

// SaveComparisons writes comparisons and their summary to a file, in the format
// that its extension names: .txt, .csv, .md, .html for a page with a plot, or
// .jsonl, .ndjson or .json for JSON lines. The file is replaced atomically.
// The Note of a comparison that has rows is taken to say why it is unfinished.
func SaveComparisons(path string, comparisons []crosscheck.Comparison) error {
	return saveTable(path, comparisons, writeComparisonPage, rows.WriteComparisons)
}

// ReadComparisons reads back the CSV or JSON lines of [SaveComparisons] or of capcover compare,
// or any number of them end to end, and leaves out their summaries.
//
// What a killed writer leaves is no error: half a last line is ignored, and an
// instance that lacks some of its rows has the status Failed.
func ReadComparisons(r io.Reader) ([]crosscheck.Comparison, error) { return rows.ReadComparisons(r) }

// A Solve is a row in a table of many solves. It keeps neither the instance nor
// the cover. docs/batches.md defines the columns.
type Solve struct {
	Name string
	// Capacity is that of every vertex in a step of a sweep, and nil otherwise.
	Capacity *float64
	// Status is [crosscheck.Failed], with the reason in Note, if there is no result.
	Status instance.Status
	Note   string
	// CoverFile and ProofFile are where the result and its proof were saved, if anywhere.
	CoverFile, ProofFile string
	// JSON is the whole result on one line, if Describe was asked for it.
	JSON []byte

	// Describe fills in these figures.
	Cost, LowerBound, Gap float64
	Proof                 instance.Proof
	Copies                float64 // their sum may pass any integer type
	Vertices, Edges       int
	Elapsed               time.Duration
}

// Describe gives the row the status and the figures of a result. JSON lines need withJSON.
func (s *Solve) Describe(in *instance.Instance, r instance.Result, withJSON bool) error {
	r, err := checked(in, r)
	if err != nil {
		return err
	}
	if withJSON {
		var whole, line bytes.Buffer
		if err := writeJSON(&whole, in, r); err != nil {
			return err
		}
		if err := json.Compact(&line, whole.Bytes()); err != nil {
			return err
		}
		s.JSON = line.Bytes()
	}
	s.Status, s.Note, s.Cost, s.LowerBound, s.Gap, s.Proof = r.Status, r.Reason, r.Cost, r.LowerBound, r.Gap(), r.Proof
	s.Vertices, s.Edges, s.Elapsed, s.Copies = in.NumVertices(), in.NumEdges(), r.Elapsed, 0
	if r.Cover != nil {
		for _, copies := range r.Cover.Copies {
			s.Copies += float64(copies)
		}
	}
	return nil
}

// SaveSolves writes solves to a file, as [SaveComparisons] does comparisons. The page of
// a sweep plots cost against capacity.
func SaveSolves(path string, solves []Solve) error {
	table := make([]rows.Solve, len(solves))
	for i, s := range solves {
		table[i] = rows.Solve(s)
	}
	return saveTable(path, table, writeSolvesPage, rows.WriteSolves)
}

func saveTable[Row any](path string, table []Row, asPage func(io.Writer, []Row) error, asText func(io.Writer, string, []Row) error) error {
	format, err := filekind.Table(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if format == "html" {
			return asPage(w, table)
		}
		return asText(w, format, table)
	})
}

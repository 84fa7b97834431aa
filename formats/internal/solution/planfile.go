package solution

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/xlsx/ooxml"
	"github.com/capcover/capcover/internal/text/planfile"
)

func readPlanCSV(src *scan.Source, separator rune, m *matcher) error {
	p := &planReader{matcher: m, guarded: true}
	table := csv.NewReader(&lineReader{src: src})
	table.Comma, table.FieldsPerRecord, table.ReuseRecord = separator, -1, true
	table.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := table.Read()
		if errors.Is(err, io.EOF) {
			return p.finish(src.Whole())
		}
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return src.At(fault.StartLine).Errorf("the plan is cut off or damaged: %w", fault.Err)
		}
		line, _ := table.FieldPos(0)
		if err := p.row(src.At(line), cells); err != nil {
			return err
		}
	}
}

// A lineReader gives the text of a source with every line ended by LF.
type lineReader struct {
	src        *scan.Source
	line, rest []byte
}

func (r *lineReader) Read(p []byte) (int, error) {
	if len(r.rest) == 0 {
		line, ok := r.src.NextLine()
		if !ok {
			return 0, io.EOF
		}
		r.line = append(append(r.line[:0], line...), '\n')
		r.rest = r.line
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

// readPlanBook reads each visible sheet that has the header of a plan.
func readPlanBook(src *scan.Source, m *matcher) error {
	book, err := ooxml.Open(src.Workbook, planfile.TopRows)
	if err != nil {
		return src.Whole().Errorf("%w", err)
	}
	p := &planReader{matcher: m}
	for _, sheet := range book.Sheets {
		if sheet.Hidden || !slices.ContainsFunc(sheet.Rows, isPlanHeader) {
			continue
		}
		at := scan.Place{File: src.Name + ", sheet " + scan.Quote(sheet.Name)}
		if err := sheet.Load(); err != nil {
			return at.Errorf("%w", err)
		}
		p.header = nil
		for _, row := range sheet.Rows {
			at.Line = row.Number
			cells := make([]string, row.Cells[len(row.Cells)-1].Column)
			for _, c := range row.Cells {
				if cells[c.Column-1] = c.Text; c.Kind == ooxml.Uncalculated {
					cells[c.Column-1] = "=?" // which is refused where it is read, unlike an empty cell
				}
			}
			if err := p.row(at, cells); err != nil {
				return err
			}
		}
	}
	return p.finish(src.Whole())
}

func isPlanHeader(row ooxml.Row) bool {
	_, isPlan := planfile.ParseHeader(row.Texts())
	return isPlan
}

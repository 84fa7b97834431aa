package xlsx

import (
	"errors"
	"fmt"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/xlsx/ooxml"
)

// hasCopies reports whether a row of a sheet could be a header with an optional attribute.
func hasCopies(s *ooxml.Sheet) bool {
	return slices.ContainsFunc(s.Rows, func(row ooxml.Row) bool {
		return len(row.Cells) > 1 && slices.ContainsFunc(row.Texts(), draft.IsOptionalName)
	})
}

// readWithCopies reads the edges of a workbook in which only an optional attribute hints at a sheet
// of vertices. That may be a list of anything that is owned, so it is used only if it fits the edges.
func (w *workbook) readWithCopies(d *draft.Draft, edges *ooxml.Sheet, hinted []*ooxml.Sheet) error {
	if err := readEdgeSheet(d, w, edges); err != nil {
		return err
	}
	obstacle := errors.New("more than one could hold the vertices")
	if len(hinted) == 1 {
		obstacle = w.adoptVertices(d, hinted[0])
	}
	used, left := "the edges from the sheet "+sheetTitle(edges), without(w.Sheets, func(s *ooxml.Sheet) bool { return s == edges })
	if obstacle == nil {
		w.noteSheets(d, used+" and the vertices from "+sheetTitle(hinted[0]), without(left, func(s *ooxml.Sheet) bool { return s == hinted[0] }))
		return nil
	}
	w.noteSheets(d, used, left)
	d.Notef(`no copies were taken from %s, since %v; a sheet that is named "vertices" is always read`, listSheets(hinted), obstacle)
	return nil
}

// adoptVertices makes a sheet the vertex table of a draft that has its edges, or says why it cannot be.
func (w *workbook) adoptVertices(d *draft.Draft, s *ooxml.Sheet) error {
	trial := &draft.Draft{File: d.File, Opts: d.Opts}
	if err := readVertexSheet(trial, w, s); err != nil {
		return err
	}
	list, names := trial.Table, slices.Concat(d.Mentioned.Names, d.Vertices.Names.Names)
	switch missing := slices.IndexFunc(names, func(name string) bool { return !list.Names.Has(name) }); {
	case missing >= 0:
		return fmt.Errorf("it has no row for vertex %s", scan.Quote(names[missing]))
	case d.Vertices.Listed && d.Vertices.Size() < list.Size():
		return errors.New("it has more vertices than the matrix")
	case !slices.ContainsFunc(list.Fields, func(f *draft.Field) bool { return f.IsOptional && f.Found }):
		return errors.New("they are not all whole numbers from 0 up")
	}
	d.Table, d.VertexColumns, d.Notices = list, trial.VertexColumns, append(d.Notices, trial.Notices...)
	return nil
}

// Package xlsx finds the sheets of edges and vertices in a workbook, reads them
// as tables, and refuses the cells that a spreadsheet may have changed.
package xlsx

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/formats/internal/xlsx/ooxml"
)

// Reader is for the table of formats.
var Reader = draft.Reader{Title: "a workbook", Read: read}

// headerRows is how many filled rows at the top of a sheet may be its header.
const headerRows = 10

// A workbook is an open .xlsx file.
type workbook struct {
	*ooxml.Workbook
	name string
}

// withWorkbook opens the archive of src, and gives it to read.
func withWorkbook(src *scan.Source, read func(*workbook) error) error {
	book, err := ooxml.Open(src.Workbook, headerRows)
	if err != nil {
		return src.Whole().Errorf("%w", err)
	}
	return read(&workbook{book, src.Name})
}

// A sheetRole says how to recognize the sheet of edges, or that of vertices.
type sheetRole struct {
	names     []string // of a sheet that has the role; the usual one first
	hasHeader func(keys []string) bool
	// takesCopies is set if a min_copies or owned column may identify the sheet when nothing else does.
	takesCopies bool
}

func edgeRoleIn(d *draft.Draft) sheetRole {
	return sheetRole{
		names: []string{"edges", "edge", "links", "link", "edge list", "arcs"},
		hasHeader: func(keys []string) bool {
			if slices.ContainsFunc(d.Opts.EndsFrom, func(end string) bool { return !draft.IsNumber([]byte(end)) }) {
				return table.HasChosenColumns(d.Opts, keys)
			}
			return table.NamesPair(keys)
		},
	}
}

func vertexRoleIn(d *draft.Draft) sheetRole {
	attributes := slices.Concat(draft.WeightAttribute.Names, draft.CapacityAttribute.Names, draft.MaxCopiesAttribute.Names)
	return sheetRole{
		names:       []string{"vertices", "vertex", "nodes", "node", "vertex list", "node list"},
		takesCopies: true,
		hasHeader: func(keys []string) bool {
			return len(keys) > 1 && !edgeRoleIn(d).hasHeader(keys) && (table.FindColumn(keys, attributes...) >= 0 ||
				table.IsChosenName(d.Opts.WeightFrom, keys) || table.IsChosenName(d.Opts.CapacityFrom, keys))
		},
	}
}

// fit ranks a sheet for the role: 0 is unfit. A hidden sheet is often an old
// copy, so any visible one goes before it.
func (r sheetRole) fit(s *ooxml.Sheet) int {
	var rank int
	switch {
	case r.namesSheet(s):
		rank = 2
	case slices.ContainsFunc(s.Rows, func(row ooxml.Row) bool { return r.hasHeader(row.Texts()) }):
		rank = 1
	default:
		return 0
	}
	if !s.Hidden {
		rank += 2
	}
	return rank
}

// best returns the sheets that share the best fit.
func (r sheetRole) best(sheets []*ooxml.Sheet) (best []*ooxml.Sheet) {
	most := 1
	for _, s := range sheets {
		if fit := r.fit(s); fit > most {
			best, most = []*ooxml.Sheet{s}, fit
		} else if fit == most {
			best = append(best, s)
		}
	}
	return best
}

func (r sheetRole) namesSheet(s *ooxml.Sheet) bool { return draft.IsOneOf(s.Name, r.names) }

// findSheet returns the sheet that fits a role best, or else the one that has no
// other role. It is an error if there is not exactly one.
func (w *workbook) findSheet(role, other sheetRole) (*ooxml.Sheet, error) {
	free := without(w.Sheets, other.namesSheet)
	found := role.best(free)
	if len(found) == 0 {
		found = without(free, func(s *ooxml.Sheet) bool { return s.Hidden || len(w.Sheets) > 1 && other.fit(s) > 0 })
		if likely := without(found, func(s *ooxml.Sheet) bool { return hasCopies(s) != role.takesCopies }); len(likely) == 1 {
			found = likely
		}
	}
	whole := scan.Place{File: w.name}
	switch {
	case len(w.Sheets) == 0:
		return nil, whole.Errorf("the workbook is empty")
	case len(found) == 0:
		return nil, whole.Errorf("no sheet holds the %s; name the right one %[1]q (there is %s)", role.names[0], listSheets(w.Sheets))
	case len(found) > 1:
		return nil, w.errAmbiguous(role, found)
	}
	return found[0], nil
}

func (w *workbook) errAmbiguous(role sheetRole, found []*ooxml.Sheet) error {
	return scan.Place{File: w.name}.Errorf("each of the sheets %s could hold the %s; name the right one %[2]q, and the others something unlike it",
		listSheets(found), role.names[0])
}

func without(sheets []*ooxml.Sheet, unwanted func(*ooxml.Sheet) bool) []*ooxml.Sheet {
	return slices.DeleteFunc(slices.Clone(sheets), unwanted)
}

func listSheets(sheets []*ooxml.Sheet) string {
	var names []string
	for _, s := range sheets {
		names = append(names, sheetTitle(s))
	}
	return scan.JoinSome(names)
}

func sheetTitle(s *ooxml.Sheet) string {
	if s.Hidden {
		return scan.Quote(s.Name) + " (hidden)"
	}
	return scan.Quote(s.Name)
}

func read(src *scan.Source, d *draft.Draft) error {
	return withWorkbook(src, func(w *workbook) error {
		edgeRole, vertexRole := edgeRoleIn(d), vertexRoleIn(d)
		edges, err := w.findSheet(edgeRole, vertexRole)
		if err != nil {
			return err
		}
		left := without(w.Sheets, func(s *ooxml.Sheet) bool { return s == edges })
		used := "the edges from the sheet " + sheetTitle(edges)
		var vertices *ooxml.Sheet
		if d.Opts.Vertices == "" {
			switch found := vertexRole.best(without(left, edgeRole.namesSheet)); {
			case len(found) > 1:
				return w.errAmbiguous(vertexRole, found)
			case len(found) == 1:
				vertices = found[0]
				left = without(left, func(s *ooxml.Sheet) bool { return s == vertices })
				used += " and the vertices from " + sheetTitle(vertices)
			default:
				if hinted := without(left, func(s *ooxml.Sheet) bool { return s.Hidden || edgeRole.fit(s) > 0 || !hasCopies(s) }); len(hinted) > 0 {
					return w.readWithCopies(d, edges, hinted)
				}
			}
		}
		w.noteSheets(d, used, left)

		if vertices != nil {
			if err := readVertexSheet(d, w, vertices); err != nil {
				return err
			}
		}
		return readEdgeSheet(d, w, edges)
	})
}

// ReadVertices reads the workbook that Options.Vertices names.
func ReadVertices(src *scan.Source, d *draft.Draft) error {
	return withWorkbook(src, func(w *workbook) error {
		vertices, err := w.findSheet(vertexRoleIn(d), edgeRoleIn(d))
		if err != nil {
			return err
		}
		w.noteSheets(d, "the vertices from the sheet "+sheetTitle(vertices)+" of "+w.name, without(w.Sheets, func(s *ooxml.Sheet) bool { return s == vertices }))
		return readVertexSheet(d, w, vertices)
	})
}

func (w *workbook) noteSheets(d *draft.Draft, used string, left []*ooxml.Sheet) {
	if len(left) > 0 {
		d.Notef("read %s, and left out %s", used, listSheets(left))
	} else if len(w.Sheets) > 1 {
		d.Notef("read %s", used)
	}
}

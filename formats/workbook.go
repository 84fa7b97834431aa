package formats

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/xlsx"
)

var workbookReader = reader{title: "a workbook", read: readWorkbook}

// headerRows is how many filled rows at the top of a sheet may be its header.
const headerRows = 10

// A workbook is an open .xlsx file.
type workbook struct {
	*xlsx.Workbook
	name string
}

// withWorkbook opens the archive of src, and gives it to read.
func withWorkbook(src *source, read func(*workbook) error) error {
	book, err := xlsx.Open(src.archive, headerRows)
	if err != nil {
		return src.whole().errorf("%w", err)
	}
	return read(&workbook{book, src.name})
}

// A sheetRole is what a sheet is looked for as.
type sheetRole struct {
	names     []string // of a sheet that has the role; the usual one first
	hasHeader func(keys []string) bool
}

var edgeRole = sheetRole{
	names:     []string{"edges", "edge", "links", "link", "edge list", "arcs"},
	hasHeader: func(keys []string) bool { return namesBothEnds(keys) || namesPlainEnds(keys) },
}

func vertexRoleIn(d *draft) sheetRole {
	attributes := slices.Concat(weightAttribute.names, capacityAttribute.names, maxCopiesAttribute.names)
	return sheetRole{
		names: []string{"vertices", "vertex", "nodes", "node", "vertex list", "node list"},
		hasHeader: func(keys []string) bool {
			return len(keys) > 1 && !edgeRole.hasHeader(keys) && (findColumn(keys, attributes...) >= 0 ||
				isChosenName(d.opts.WeightFrom, keys) || isChosenName(d.opts.CapacityFrom, keys))
		},
	}
}

// fit ranks a sheet for the role: 0 is unfit. A hidden sheet is often an old
// copy, so any visible one goes before it.
func (r sheetRole) fit(s *xlsx.Sheet) int {
	var rank int
	switch {
	case isOneOf(s.Name, r.names):
		rank = 2
	case slices.ContainsFunc(s.Rows, func(row xlsx.Row) bool { return r.hasHeader(row.Texts()) }):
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
func (r sheetRole) best(sheets []*xlsx.Sheet) (best []*xlsx.Sheet) {
	most := 1
	for _, s := range sheets {
		if fit := r.fit(s); fit > most {
			best, most = []*xlsx.Sheet{s}, fit
		} else if fit == most {
			best = append(best, s)
		}
	}
	return best
}

func (r sheetRole) namesSheet(s *xlsx.Sheet) bool { return isOneOf(s.Name, r.names) }

// findSheet returns the sheet that fits a role best, or else the one that has no
// other role. It is an error if there is not exactly one.
func (w *workbook) findSheet(role, other sheetRole) (*xlsx.Sheet, error) {
	free := without(w.Sheets, other.namesSheet)
	found := role.best(free)
	if len(found) == 0 {
		found = without(free, func(s *xlsx.Sheet) bool { return s.Hidden || len(w.Sheets) > 1 && other.fit(s) > 0 })
	}
	whole := place{file: w.name}
	switch {
	case len(w.Sheets) == 0:
		return nil, whole.errorf("the workbook is empty")
	case len(found) == 0:
		return nil, whole.errorf("no sheet holds the %s; name the right one %[1]q (there is %s)", role.names[0], listSheets(w.Sheets))
	case len(found) > 1:
		return nil, w.errAmbiguous(role, found)
	}
	return found[0], nil
}

func (w *workbook) errAmbiguous(role sheetRole, found []*xlsx.Sheet) error {
	return place{file: w.name}.errorf("each of the sheets %s could hold the %s; name the right one %[2]q, and the others something unlike it",
		listSheets(found), role.names[0])
}

func without(sheets []*xlsx.Sheet, unwanted func(*xlsx.Sheet) bool) []*xlsx.Sheet {
	return slices.DeleteFunc(slices.Clone(sheets), unwanted)
}

func listSheets(sheets []*xlsx.Sheet) string {
	var names []string
	for _, s := range sheets {
		names = append(names, sheetTitle(s))
	}
	return joinSome(names)
}

func sheetTitle(s *xlsx.Sheet) string {
	if s.Hidden {
		return quote(s.Name) + " (hidden)"
	}
	return quote(s.Name)
}

func readWorkbook(src *source, d *draft) error {
	return withWorkbook(src, func(w *workbook) error {
		vertexRole := vertexRoleIn(d)
		edges, err := w.findSheet(edgeRole, vertexRole)
		if err != nil {
			return err
		}
		left := without(w.Sheets, func(s *xlsx.Sheet) bool { return s == edges })
		used := "the edges from the sheet " + sheetTitle(edges)
		var vertices *xlsx.Sheet
		if d.opts.Vertices == "" {
			switch found := vertexRole.best(without(left, edgeRole.namesSheet)); {
			case len(found) > 1:
				return w.errAmbiguous(vertexRole, found)
			case len(found) == 1:
				vertices = found[0]
				left = without(left, func(s *xlsx.Sheet) bool { return s == vertices })
				used += " and the vertices from " + sheetTitle(vertices)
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

// readVertexWorkbook reads the workbook that Options.Vertices names.
func readVertexWorkbook(src *source, d *draft) error {
	return withWorkbook(src, func(w *workbook) error {
		vertices, err := w.findSheet(vertexRoleIn(d), edgeRole)
		if err != nil {
			return err
		}
		w.noteSheets(d, "the vertices from the sheet "+sheetTitle(vertices)+" of "+w.name, without(w.Sheets, func(s *xlsx.Sheet) bool { return s == vertices }))
		return readVertexSheet(d, w, vertices)
	})
}

func (w *workbook) noteSheets(d *draft, used string, left []*xlsx.Sheet) {
	if len(left) > 0 {
		d.notef("read %s, and left out %s", used, listSheets(left))
	} else if len(w.Sheets) > 1 {
		d.notef("read %s", used)
	}
}

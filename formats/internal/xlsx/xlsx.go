// Package xlsx finds the sheets of edges and vertices in a workbook, gives their
// rows to package table, and refuses the cells that a spreadsheet may have changed.
package xlsx

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// Reader is for the table of formats.
var Reader = draft.Reader{Title: "a workbook", Read: read}

var (
	edgeSheets   = []string{"edges", "edge", "links", "link", "edge list", "arcs"}
	vertexSheets = []string{"vertices", "vertex", "nodes", "node", "vertex list", "node list"}
)

// A chooser finds the sheet for each role.
type chooser struct {
	*Workbook
	draft *draft.Draft
	looks map[string]table.Look // of the sheets that are not empty
	free  []string              // the sheets that have no role yet
}

func newChooser(src *scan.Source, d *draft.Draft) *chooser {
	w := open(src, d.Opts.Decimal)
	c := &chooser{Workbook: w, draft: d, looks: make(map[string]table.Look), free: w.Sheets(true)}
	for _, sheet := range c.free {
		err := scan.Catch(func() {
			if t := table.Open(w.Rows(sheet, &scan.LineTally{}), d, 0); !t.IsEmpty() {
				c.looks[sheet] = t.Look()
			}
		})
		if err != nil && slices.Contains(w.Sheets(false), sheet) { // old macros are listed as hidden sheets, and have no cells
			w.awaitCheck()
			scan.Check(err)
		}
	}
	return c
}

// choose returns the sheet that the option gives, or else the only one that passes the first test that any passes, or "".
// Hidden sheets have their turn last.
func (c *chooser) choose(option, given, role string, tests ...func(sheet string) bool) string {
	whole, among := scan.At(c.name, 0), c.free
	if given != "" {
		c.draft.Honour(option)
		among, tests = c.Sheets(true), []func(string) bool{func(sheet string) bool { return draft.Fold(sheet) == draft.Fold(given) }}
	}
	visible := c.Sheets(false)
	for _, withHidden := range []bool{false, true} {
		for _, passes := range tests {
			found := slices.DeleteFunc(slices.Clone(among), func(sheet string) bool { return !passes(sheet) || !withHidden && !slices.Contains(visible, sheet) })
			if len(found) > 1 {
				whole.Fail(remark.Ambiguous, "each of the sheets %s could hold the %s; choose with %v", quoted(found), role, remark.Flag(option, found[0]))
			} else if len(found) == 1 {
				c.free = slices.DeleteFunc(c.free, func(sheet string) bool { return sheet == found[0] })
				return found[0]
			}
		}
	}
	if given != "" && given != draft.None {
		whole.Fail(remark.Unmatched, "%v: the workbook has only the sheets %s", remark.Flag(option, given), quoted(among))
	}
	return ""
}

// isAlone reports whether no other sheet has any cells.
func (c *chooser) isAlone(sheet string) bool {
	_, hasCells := c.looks[sheet]
	return hasCells && len(c.looks) == 1
}

func quoted(sheets []string) string {
	var names []string
	for _, sheet := range sheets {
		names = append(names, scan.Quote(sheet))
	}
	return scan.JoinSome(names)
}

func (c *chooser) chooseVertices(otherTests ...func(string) bool) string {
	isNamed := func(sheet string) bool { return draft.IsOneOf(sheet, vertexSheets) && c.looks[sheet].HasRows }
	hasValues := func(sheet string) bool {
		return c.looks[sheet].NamesValues && !c.looks[sheet].NamesEnds && !draft.IsOneOf(sheet, edgeSheets)
	}
	return c.choose("vertex-sheet", c.draft.Opts.VertexSheet, "vertices", append([]func(string) bool{isNamed, hasValues}, otherTests...)...)
}

// readSheet gives a sheet to one of the readers of tables.
func (c *chooser) readSheet(sheet, role, option string, header int, read func(*table.Table)) {
	if sheet == "" {
		scan.At(c.name, 0).Fail(remark.Missing, "no sheet seems to hold the %s; choose one with %v (there is %s)", role, remark.Flag(option, "NAME"), quoted(c.Sheets(true)))
	}
	var hidden scan.LineTally
	t := table.Open(c.Rows(sheet, &hidden), c.draft, header)
	if len(c.Sheets(true)) > 1 {
		c.draft.Notef(remark.Understood, "read the %s from the sheet %s, of %s", role, scan.Quote(sheet), quoted(c.Sheets(true)))
	}
	read(t)
	if hidden.Count > 0 {
		c.draft.NoteAt(scan.At(t.Name, hidden.First), remark.Doubtful, "read %s too; to leave rows out, delete them", number.Count(hidden.Count, "hidden row", "hidden rows"))
	}
}

func read(src *scan.Source, d *draft.Draft) {
	c := newChooser(src, d)
	defer c.awaitCheck() // its fault is the cause of any other
	mayBeEdges := func(sheet string) bool {
		return c.looks[sheet].IsTable && !draft.IsOneOf(sheet, vertexSheets) && draft.Fold(sheet) != draft.Fold(d.Opts.VertexSheet)
	}
	edges := c.choose("sheet", d.Opts.Sheet, "edges",
		func(sheet string) bool { return draft.IsOneOf(sheet, edgeSheets) },
		func(sheet string) bool { return mayBeEdges(sheet) && c.looks[sheet].NamesEnds },
		func(sheet string) bool {
			return mayBeEdges(sheet) && c.looks[sheet].IsLinked && !c.looks[sheet].NamesValues
		},
		func(sheet string) bool { return mayBeEdges(sheet) && !c.looks[sheet].NamesValues },
		c.isAlone)
	if d.Opts.Vertices == "" {
		if vertices := c.chooseVertices(); vertices != "" {
			c.readSheet(vertices, "vertices", "vertex-sheet", 0, (*table.Table).ReadVertices)
		}
	}
	c.readSheet(edges, "edges", "sheet", d.Opts.Header, func(t *table.Table) {
		d.File = t.Name
		d.PrepareFields()
		t.Read()
	})
}

// ReadVertices reads the workbook that Options.Vertices names.
func ReadVertices(src *scan.Source, d *draft.Draft) {
	c := newChooser(src, d)
	defer c.awaitCheck() // its fault is the cause of any other
	vertices := c.chooseVertices(
		func(sheet string) bool { return c.looks[sheet].IsTable && !c.looks[sheet].NamesEnds },
		c.isAlone)
	c.readSheet(vertices, "vertices", "vertex-sheet", 0, (*table.Table).ReadVertices)
}

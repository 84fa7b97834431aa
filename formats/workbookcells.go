package formats

import (
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/xlsx"
)

// A tableUse is what the reader of a table took from it. Only there does it
// matter what a cell holds besides its text.
type tableUse struct {
	firstLine, lastLine int
	left                int // the sheet's column for the table's column 0
	names, values       []int
	allAreValues        bool
	known               *nametable.Table
}

// useOf takes the first so many of the reserved columns for names. The others are a pandas index.
func useOf(fields *fieldSet, nameColumns int, lines []int32, known *nametable.Table) tableUse {
	use := tableUse{firstLine: math.MaxInt, lastLine: math.MaxInt, known: known}
	use.names = fields.reserved[:min(nameColumns, len(fields.reserved))]
	if len(lines) > 0 && lines[0] > 0 {
		use.firstLine = int(lines[0])
	}
	for _, f := range fields.fields {
		if f.found && f.replacedBy == "" {
			use.values = append(use.values, f.column)
		}
	}
	return use
}

func (u tableUse) isName(column int) bool { return slices.Contains(u.names, column-u.left) }

func (u tableUse) isUsed(column int) bool { return u.usesAny(column, column) }

// usesAny reports whether a column from first to last is used.
func (u tableUse) usesAny(first, last int) bool {
	isBetween := func(column int) bool { return column+u.left >= first && column+u.left <= last }
	return slices.ContainsFunc(u.names, isBetween) || slices.ContainsFunc(u.values, isBetween) || u.allAreValues && last >= max(first, u.left)
}

// checkMerged refuses a cell that spans several, as all but the first are empty in the file.
func (t *sheetTable) checkMerged(use tableUse) error {
	for _, m := range t.Merged {
		hidesUsed := m.Top < m.Bottom && use.isUsed(m.Left) || use.usesAny(m.Left+1, m.Right)
		if hidesUsed && m.Bottom >= use.firstLine && m.Top <= use.lastLine {
			return t.src.at(m.Top).errorf("the cells %s:%s are merged; unmerge them, and fill in each",
				xlsx.CellName(m.Left, m.Top), xlsx.CellName(m.Right, m.Bottom))
		}
	}
	return nil
}

func (t *sheetTable) checkCells(rows []xlsx.Row, use tableUse) error {
	for _, row := range rows {
		for _, c := range row.Cells {
			if !use.isUsed(int(c.Column)) {
				continue
			}
			if fault := t.faultOf(c, use.isName(int(c.Column))); fault != "" {
				return t.src.at(row.Number).errorf("cell %s %s", row.NameOf(c), fault)
			}
		}
	}
	return nil
}

// checkSpellings looks at the names that a cell shows otherwise than it holds them.
func (t *sheetTable) checkSpellings(d *draft, rows []xlsx.Row, use tableUse) error {
	noted, checked := false, make(map[xlsx.Cell]bool)
	for _, row := range rows {
		for _, c := range row.Cells {
			if !use.isName(int(c.Column)) || !t.hasTwoSpellings(c) || checked[c] {
				continue
			}
			checked[c] = true
			taken, other := t.textOf(c), c.Text
			if c.Kind == xlsx.Number && t.Padded(c) == c.Text {
				other = t.Shown(c)
			}
			if !use.known.Has(taken) || other == taken {
				continue
			}
			if use.known.Has(other) {
				return t.src.at(row.Number).errorf("cell %s could name %s or %s, and both are vertices; "+
					"give all names the format Text, and spell each in one way", row.NameOf(c), quote(taken), quote(other))
			}
			if !noted && t.Padded(c) == c.Text {
				d.notef("cell %s of the sheet %s shows %s, and was read as the name %s", row.NameOf(c), quote(t.Name), quote(other), quote(taken))
				noted = true
			}
		}
	}
	return nil
}

func (t *sheetTable) hasTwoSpellings(c xlsx.Cell) bool {
	return t.IsFormatted(c) || c.Kind == xlsx.Text && t.textOf(c) != c.Text
}

// faultOf says why a cell cannot be a name or a value, if so.
func (t *sheetTable) faultOf(c xlsx.Cell, isName bool) string {
	const retype = "give the column the format Text, and enter its names again"
	switch {
	case c.Kind == xlsx.Error:
		return "has the error " + quote(c.Text)
	case c.Kind == xlsx.Date && isName:
		return "is the date or time " + quote(t.Shown(c)) + ", which a spreadsheet makes of a name such as SEPT2 or 1-2; " + retype
	case c.Kind == xlsx.Date:
		return "is the date or time " + quote(t.Shown(c)) + "; give the column the format Number, and enter its values again"
	case c.Kind == xlsx.Number && isName:
		if x, _ := parseNumber([]byte(c.Text)); math.Abs(x) >= 1e15 {
			return "is the number " + c.Text + ", of which a spreadsheet keeps only 15 digits, so that names may have become the same; " + retype
		}
	case c.Kind == xlsx.Text && !isName && t.decimal == 0 && strings.Contains(c.Text, ","):
		// The points in other cells are ours, and show nothing of how this text is meant.
		if _, doubtful, _ := markOf([]byte(c.Text)); doubtful {
			return "is the text " + quote(c.Text) + ", whose comma could separate thousands (--decimal point) or decimals (--decimal comma)"
		}
	}
	return ""
}

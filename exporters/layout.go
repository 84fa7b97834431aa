package exporters

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

// A layout is a model as its files have it. Some readers refuse a program with no
// column or no row, so there it has one that changes nothing.
type layout struct {
	model   *model.Model
	columns []model.Column
	names   []name // of the columns
	numRows int
}

func newLayout(m *model.Model) (*layout, error) {
	if err := modelcheck.Sound(m); err != nil {
		return nil, err
	}
	if j := slices.IndexFunc(m.Columns, func(c model.Column) bool { return c.Integer && !number.IsFinite(c.Upper) }); j >= 0 {
		return nil, fmt.Errorf("integer column %d needs a finite upper bound, or some solvers would take it for binary", j)
	}
	l := &layout{model: m, columns: m.Columns, names: nameColumns(m), numRows: max(1, m.NumRows())}
	if len(l.columns) == 0 {
		l.columns, l.names = []model.Column{{Integer: true}}, []name{{otherLetter, 1}}
	}
	return l, nil
}

func (l *layout) row(i int) model.Row {
	if l.model.NumRows() == 0 {
		return model.Row{}
	}
	return l.model.Row(i)
}

// A name is a letter and a number from 1. No letter is e, i or n, which readers
// take for the start of a number.
type name struct {
	letter byte
	number int32
}

const (
	copiesLetter = 'x'
	middleLetter = 'm'
	lastLetter   = 'f'
	otherLetter  = 'u'
	rowLetter    = 'r'
	// The shares of Textbook and Tight are numbered differently. With letters of
	// their own, a solution of one cannot pass for a solution of the other.
	textbookShareLetter = 'y'
	tightShareLetter    = 's'

	objectiveName = "cost"
)

func rowName(i int) name { return name{rowLetter, int32(i + 1)} }

func (n name) appendTo(text []byte) []byte {
	return strconv.AppendInt(append(text, n.letter), int64(n.number), 10)
}

func (n name) String() string { return string(n.appendTo(nil)) }

// parseName returns the zero name for text that no model has.
func parseName(text string) name {
	if len(text) < 2 || text[1] < '1' || text[1] > '9' {
		return name{}
	}
	number, err := strconv.ParseInt(text[1:], 10, 32)
	if err != nil {
		return name{}
	}
	return name{text[0], int32(number)}
}

// ColumnNames returns the name that each column of m has in its files.
// [model.Model.Meanings] says what they stand for.
func ColumnNames(m *model.Model) []string {
	texts := make([]string, len(m.Columns))
	for j, n := range nameColumns(m) {
		texts[j] = n.String()
	}
	return texts
}

// nameColumns numbers copies by their vertex, and other columns as they come.
func nameColumns(m *model.Model) []name {
	share, other := name{letter: textbookShareLetter}, name{letter: otherLetter}
	if m.Formulation() == model.Tight {
		share.letter = tightShareLetter
	}
	names := make([]name, len(m.Columns))
	for j, meaning := range m.Meanings() {
		switch vertex := int32(meaning.Vertex) + 1; meaning.Role {
		case model.AllCopies, model.FirstCopy:
			names[j] = name{copiesLetter, vertex}
		case model.MiddleCopies:
			names[j] = name{middleLetter, vertex}
		case model.LastCopy:
			names[j] = name{lastLetter, vertex}
		case model.Share:
			share.number++
			names[j] = share
		default:
			other.number++
			names[j] = other
		}
	}
	return names
}

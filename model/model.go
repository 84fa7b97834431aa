// Package model writes an instance as an integer program, for any solver, and
// translates between covers and the values of that program's columns.
//
// Equation numbers are those of Guha, Hassin, Khuller and Or, "Capacitated
// Vertex Covering with Applications". In every formulation the program's optimum
// is the instance's, with no offset, since the columns count only the copies that are
// not owned. Capacities and demands appear as
// [instance.Amount] values, so their coefficients are integers.
package model

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/slots"
)

// A Model is the program of one instance, and what its columns mean. Rows and
// columns may be added, but no column may be removed.
type Model struct {
	Program

	in          *instance.Instance
	formulation Formulation
	copies      []copyColumns // by vertex
	takes       []literal     // whether an end takes an edge; see takesOf
	slots       slots.Index

	allSubsets bool // see Complete
	ownRows    int
	ownColumns uint64 // their digest
}

// none stands for a column that the program does without.
const none = -1

// The copyColumns of a vertex add up to its copies. Only Tight has more than first.
type copyColumns struct{ first, middle, last int32 }

// Build writes an instance in the given formulation. An instance with no cover
// gives a program with no solution.
func Build(in *instance.Instance, f Formulation) (*Model, error) {
	f, err := ParseFormulation(string(f))
	if err != nil {
		return nil, err
	}
	m := &Model{in: in, formulation: f, slots: slots.NewIndex(in), copies: make([]copyColumns, in.NumVertices())}
	for v := range m.copies {
		m.copies[v] = copyColumns{none, none, none}
	}
	m.takes = slices.Repeat([]literal{never}, m.slots.Count())

	switch f {
	case Textbook:
		m.buildTextbook()
	case Tight:
		m.buildTight()
	case Subset:
		err = m.buildSubset()
	}
	if err != nil {
		return nil, err
	}
	m.addMinCopies()
	m.ownRows, m.ownColumns = m.NumRows(), digest(m.Columns)
	return m, nil
}

// Formulation returns the formulation that m was built in.
func (m *Model) Formulation() Formulation { return m.formulation }

// Instance returns the instance that m was built from.
func (m *Model) Instance() *instance.Instance { return m.in }

// Extended reports whether m has been changed since [Build], other than by
// [Model.AddSeparated]. Its optimum need then not be the instance's.
func (m *Model) Extended() bool { return m.NumRows() != m.ownRows || digest(m.Columns) != m.ownColumns }

// digest stands in for a copy of the columns, which may be many.
func digest(columns []Column) uint64 {
	var h maphash.Hash
	h.SetSeed(digestSeed)
	for _, c := range columns {
		maphash.WriteComparable(&h, c)
	}
	return h.Sum64()
}

var digestSeed = maphash.MakeSeed()

// Clone returns a model that can be changed without changing m.
func (m *Model) Clone() *Model {
	c := *m
	c.Columns, c.terms, c.rowEnd, c.lower = slices.Clone(m.Columns), slices.Clip(m.terms), slices.Clip(m.rowEnd), slices.Clip(m.lower)
	c.copies = slices.Clone(m.copies)
	return &c
}

// AddSeparated adds rows that came from [Model.Separate], which rule out no cover.
// A solve may ignore them; for a row that must hold, use [Program.AddRow].
func (m *Model) AddSeparated(rows []Row) {
	for _, row := range rows {
		m.AddRow(row)
	}
	m.ownRows += len(rows)
}

// takesOf returns a literal for each end of e, which is 1 if that end takes it.
// Several may be 1, and then any of those ends will do. In Subset they are only
// the ends' copies.
func (m *Model) takesOf(e instance.Edge) []literal {
	return m.takes[m.slots.First[e]:m.slots.First[e+1]]
}

func (m *Model) takesAt(e instance.Edge, v instance.Vertex) literal {
	return m.takes[m.slots.Of(e, v)]
}

// open is positive if v has any copy.
func (m *Model) open(v instance.Vertex) literal {
	if m.in.LeastCopies(v) > 0 {
		return always
	}
	return literal{column: m.copies[v].first}
}

// addAllCopies gives each vertex one column, for all the copies that it buys.
func (m *Model) addAllCopies() {
	for v := range instance.Vertex(m.in.NumVertices()) {
		m.copies[v].first = m.addCopyColumn(v, usefulCopies(m.in, v, m.in.IncidentDemand(v)))
	}
}

// addMinCopies adds a row for each vertex that must buy some copies.
func (m *Model) addMinCopies() {
	for v := range instance.Vertex(m.in.NumVertices()) {
		if copies := m.in.ToBuy(v, m.in.MinCopies(v)); copies > 0 {
			m.AddRow(Row{Terms: m.Copies(v), Lower: float64(copies)})
		}
	}
}

// ownedRoom is what the owned copies of v hold, up to the demand of all its edges.
func ownedRoom(in *instance.Instance, v instance.Vertex) instance.Amount {
	if needed, _ := in.CopiesFor(v, in.IncidentDemand(v)); in.Owned(v) >= needed && in.Capacity(v) > 0 {
		return in.IncidentDemand(v)
	}
	return instance.Amount(in.Owned(v)) * in.Capacity(v)
}

// addCopyColumn adds an integer column that counts copies of v.
func (m *Model) addCopyColumn(v instance.Vertex, upper int64) int32 {
	return int32(m.AddColumn(Column{Cost: m.in.Weight(v), Upper: float64(upper), Integer: true}))
}

// Copies returns the terms whose sum is the number of copies of v that are bought, which
// leaves out those that are owned. There are none if the formulation has found that v is never bought.
func (m *Model) Copies(v instance.Vertex) []Term {
	var terms []Term
	for _, column := range [...]int32{m.copies[v].first, m.copies[v].middle, m.copies[v].last} {
		if column != none {
			terms = append(terms, Term{Column: int(column), Coefficient: 1})
		}
	}
	return terms
}

// copiesIn reads the copies of every vertex from integer values.
func (m *Model) copiesIn(values []float64) []int64 {
	copies := make([]int64, m.in.NumVertices())
	for v := range copies {
		copies[v] = m.in.Owned(instance.Vertex(v))
		for _, t := range m.Copies(instance.Vertex(v)) {
			copies[v] += int64(math.Round(values[t.Column]))
		}
	}
	return copies
}

// usefulCopies returns the most copies that v may have to buy, for a load and its min_copies.
func usefulCopies(in *instance.Instance, v instance.Vertex, load instance.Amount) int64 {
	copies, _ := in.CopiesFor(v, load)
	limit, _ := in.MaxCopies(v)
	return in.ToBuy(v, max(min(copies, limit), in.MinCopies(v)))
}

// cliqueRow says that all vertices of a clique but one are open. It reuses row.
func (m *Model) cliqueRow(row *Row, clique []instance.Vertex) Row {
	row.reset(float64(len(clique) - 1))
	for _, v := range clique {
		row.add(1, m.open(v))
	}
	return *row
}

package model

import "github.com/capcover/capcover/instance"

// A Role is what a column counts.
type Role uint8

// The roles of a column. A vertex has one column of all its copies or, in [Tight],
// up to three that add up to them.
const (
	Other        Role = iota // none of the below, such as a column of the user's
	AllCopies                // the copies that a vertex buys
	FirstCopy                // 1 if a vertex is bought at all
	MiddleCopies             // its further copies that count in full
	LastCopy                 // 1 if it buys the copy that holds only a remainder
	Share                    // 1 if a vertex takes an edge
)

// A Meaning says what a column stands for.
type Meaning struct {
	Role   Role
	Vertex instance.Vertex // unless the role is Other
	Edge   instance.Edge   // if the role is Share
}

// Meanings returns the meaning of each column.
func (m *Model) Meanings() []Meaning {
	meanings := make([]Meaning, len(m.Columns))
	explain := func(column int32, meaning Meaning) {
		if column != none && int(column) < len(meanings) && meanings[column].Role == Other {
			meanings[column] = meaning
		}
	}
	first := AllCopies
	if m.formulation == Tight {
		first = FirstCopy
	}
	// Copies come first, since a column of copies may also say who takes an edge.
	for v, columns := range m.copies {
		explain(columns.first, Meaning{Role: first, Vertex: instance.Vertex(v)})
		explain(columns.middle, Meaning{Role: MiddleCopies, Vertex: instance.Vertex(v)})
		explain(columns.last, Meaning{Role: LastCopy, Vertex: instance.Vertex(v)})
	}
	for e := range instance.Edge(m.in.NumEdges()) {
		for i, l := range m.takesOf(e) {
			if !l.complement {
				explain(l.column, Meaning{Share, m.in.Ends(e)[i], e})
			}
		}
	}
	return meanings
}

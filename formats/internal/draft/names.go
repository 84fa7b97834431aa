package draft

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// NameEdge names the edge that is added next, unless the user wants no names.
func (d *Draft) NameEdge(name []byte) {
	if !d.ID.IsReplaced() {
		d.ID.setText(d.NumEdges(), name)
	}
}

// ForgetIDs is for a file whose ids only tell apart the edges between one pair of vertices.
func (d *Draft) ForgetIDs() {
	if d.ID.From == "" && !slices.ContainsFunc(d.ID.texts, func(id string) bool { return !scan.IsCount(id) }) {
		d.ID.texts, d.ID.Found = nil, false
	}
}

var interactions = strings.Fields("pp pd pr rc cr gl pm mp interacts interacts_with activates inhibits binds regulates")

// IsInteraction reports whether a word is a kind of edge in Cytoscape, which labels edges with those in place of names.
func IsInteraction(word string) bool { return IsOneOf(word, interactions) }

// settleEdgeNames leaves in d.ID each edge's id, or else its name or label. Ids
// that only number the edges give way to names that tell them all apart.
func (d *Draft) settleEdgeNames() {
	isWord := func(id string) bool { return !scan.IsCount(strings.TrimPrefix(id, "e")) }
	for _, other := range []*Field{&d.name, &d.label} {
		switch {
		case !slices.ContainsFunc(other.texts, func(text string) bool { return !IsInteraction(text) }):
			other.Found = false
		case len(d.ID.texts) == 0 || len(other.texts) == d.NumEdges() && !slices.ContainsFunc(d.ID.texts, isWord) && areDistinct(other.texts):
			d.ID.texts, d.ID.Column = other.texts, other.Column
		default:
			for e, text := range other.texts {
				if d.ID.text(e) == "" {
					d.ID.setText(e, []byte(text))
				}
			}
		}
	}
}

func areDistinct(texts []string) bool {
	seen := map[string]bool{"": true}
	for _, text := range texts {
		seen[text] = true
	}
	return len(seen) > len(texts)
}

// groupRows is for a table with a row for each end: it makes one edge of those that have the same name.
func (d *Draft) groupRows() {
	var names nametable.Table
	var ends [][]instance.Vertex
	var lines []int32
	demand := d.Demand
	demand.Values = nil
	for row, line := range d.Lines {
		if d.ID.text(row) == "" {
			d.PlaceOf(row).Fail(remark.Missing, "%v is empty; each row needs the name of its edge", d.ID.source)
		}
		e, err := names.Intern([]byte(d.ID.text(row)))
		d.PlaceOf(row).Check(err)
		if int(e) == len(ends) {
			ends, lines = append(scan.Roomy(ends), nil), append(scan.Roomy(lines), line)
		} else if len(ends[e]) == 0 || len(d.EndsOf(row)) == 0 { // a lone empty row is an edge with no end
			d.PlaceOf(row).Fail(remark.Missing, "edge %s has a row with an end and a row without; fill in that row, or delete it", scan.Quote(names.Names[e]))
		}
		ends[e] = append(ends[e], d.EndsOf(row)...)
		x, isGiven := d.Demand.Value(row)
		if before, ok := demand.Value(int(e)); isGiven && ok && before != x {
			d.PlaceOf(row).Fail(remark.BadValue, "edge %s has the demand %s here, but %s in an earlier row; its rows must agree",
				scan.Quote(names.Names[e]), number.Format(x), number.Format(before))
		} else if isGiven {
			demand.set(int(e), x)
		}
	}
	d.Ends, d.firstEnd, d.Lines, d.Demand.Values, d.ID.texts = d.Ends[:0], []int32{0}, lines, demand.Values, names.Names
	for _, own := range ends {
		d.Ends = append(d.Ends, distinct(own)...)
		d.firstEnd = append(d.firstEnd, int32(len(d.Ends)))
	}
}

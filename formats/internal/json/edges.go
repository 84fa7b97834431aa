package json

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
)

// edges reads the edges in any shape. They are bare if no graph object encloses them.
// Their keys then choose the ends as the header of a table does.
func (r *parser) edges(areBare bool) error {
	if r.Peek() == '{' {
		if read := r.readerOfObject(r.lookAtItems()); read != nil {
			return read()
		}
	}
	if r.Peek() != '[' {
		return r.Unexpected("a list of edges")
	}
	sample := outline{items: []outline{r.lookAtFirst()}}
	if areBare || !r.hasUsualEnds(sample.first()) {
		sample = r.lookAtItems()
	}
	return r.edgeItems(sample, r.eachItem, areBare)
}

func (r *parser) hasUsualEnds(edge outline) bool {
	return r.draft.Opts.EndsFrom == nil && (edge.hasAny("vertices") || edge.hasAny("source") && edge.hasAny("target"))
}

func (r *parser) usualEdges() *layout {
	return &layout{sieve: r.edgeSieve, nameKeys: []string{"source", "target"}, takesVertices: true}
}

// edgeItems reads edges that are all objects, or all lists.
func (r *parser) edgeItems(sample outline, each sequence, areBare bool) error {
	first, l := sample.first(), r.usualEdges()
	if first.opener == '[' {
		return r.edgeLists(sample, each, areBare)
	}
	if l.inData = !r.hasUsualEnds(first) && r.hasUsualEnds(first.get("data")); l.inData {
		first = first.get("data")
	}
	var keys []string
	if len(first.keys) > 0 && !l.inData && (!r.hasUsualEnds(first) || areBare && !first.hasAny("vertices")) {
		var rows [][][]byte
		keys, rows = sample.asRecords(r.draft.Opts.EndsFrom != nil)
		ends, err := table.ChooseEnds(r.Source, r.draft, keys, rows)
		if err != nil {
			return err
		}
		if ends != nil {
			l.nameKeys = pick(keys, ends)
		}
	}
	r.numberedEnds = scan.IsDigit(first.get(l.nameKeys[0]).opener) || first.get(l.nameKeys[0]).hasAny("index")
	err := each(func() error { return r.edgeObject(l) })
	if keys != nil {
		r.summarize(keys, l.nameKeys)
	}
	return err
}

func pick[T any](items []T, places []int) (picked []T) {
	for _, at := range places {
		picked = append(picked, items[at])
	}
	return picked
}

// asRecords returns a sample of objects as a table, perhaps with a column for each nested value.
func (o outline) asRecords(withNested bool) (keys []string, rows [][][]byte) {
	const mostKeys = 500
	var add func(row *[][]byte, prefix string, record outline)
	add = func(row *[][]byte, prefix string, record outline) {
		for i, key := range record.keys {
			at := slices.Index(keys, prefix+key)
			if at < 0 && len(keys) == mostKeys {
				continue
			} else if at < 0 {
				at, keys = len(keys), append(keys, prefix+key)
			}
			*row = append(*row, make([][]byte, len(keys)-len(*row))...)
			if (*row)[at] = record.items[i].text; withNested {
				add(row, prefix+key+".", record.items[i])
			}
		}
	}
	rows = make([][][]byte, len(o.items))
	for i, record := range o.items {
		add(&rows[i], "", record)
	}
	for i, row := range rows {
		rows[i] = append(row, make([][]byte, len(keys)-len(row))...)
	}
	return keys, rows
}

// summarize records which keys were used, as for the columns of a table.
func (r *parser) summarize(keys, ends []string) {
	d := r.draft
	var taken, unused []string
	for _, end := range ends {
		taken = append(taken, scan.Quote(end))
	}
	d.EdgeColumns = "ends from " + strings.Join(taken, " and ")
	for _, key := range keys {
		switch isEnd := slices.ContainsFunc(ends, func(end string) bool { return end == key || strings.HasPrefix(end, key+".") }); {
		case isEnd:
		case d.Demand.IsNamed(key):
			d.EdgeColumns += ", demand from " + scan.Quote(key)
		case !r.edgeSieve.HasChosenIn(key):
			unused = append(unused, scan.Quote(key))
		}
	}
	for _, label := range d.EdgeFields.Unused {
		if !slices.Contains(unused, label) {
			unused = append(unused, label)
		}
	}
	if len(unused) > 0 {
		d.EdgeColumns += "; unused: " + strings.Join(unused, ", ")
	}
}

func (r *parser) edgeObject(l *layout) error {
	line := r.startItem()
	if err := r.object(`an edge such as {"source": "a", "target": "b"}`, l); err != nil {
		return err
	}
	ends, listed := r.names[:len(l.nameKeys)], r.names[len(l.nameKeys):]
	switch {
	case len(listed) > 0 && !slices.ContainsFunc(ends, func(end []byte) bool { return end != nil }):
		return r.addEdge(line, listed)
	case len(listed) == 0 && hasEnds(ends):
		return r.addEdge(line, ends)
	}
	return r.At(line).Errorf(`edge %d needs either a %s and a %s, or a list of one or more "vertices"; --ends-from A,B chooses other keys`,
		r.draft.NumEdges()+1, scan.Quote(l.nameKeys[0]), scan.Quote(l.nameKeys[1]))
}

// hasEnds reports whether a pair has both ends, or a hyperedge at least one.
func hasEnds(ends [][]byte) bool {
	if len(ends) == 2 {
		return ends[0] != nil && ends[1] != nil
	}
	return slices.ContainsFunc(ends, func(end []byte) bool { return end != nil })
}

func (r *parser) addEdge(line int, ends [][]byte) error {
	if len(ends) > 2 {
		ends = slices.DeleteFunc(ends, func(end []byte) bool { return end == nil })
	}
	return r.draft.AddNamedEdge(line, r.record, ends...)
}

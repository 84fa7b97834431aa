package json

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/remark"
)

// edges reads the edges in any shape. They are bare if no graph object encloses them.
func (r *parser) edges(areBare bool) {
	first := r.lookAtFirst()
	sample := outline{opener: r.Peek(), items: []outline{first}}
	if areBare || sample.opener != '[' || r.draft.Opts.EndsFrom != nil || first.opener != '[' && !hasUsualEnds(first) {
		sample = r.look()
	}
	switch {
	case sample.opener != '[':
		read := r.readerOfObject(sample)
		r.Want(read != nil, "a list of edges")
		read()
	case sample.at(0).opener == '[':
		r.lists(sample, false, areBare)
	default:
		r.records(r.each, sample, areBare)
	}
}

// readerOfObject tells the shapes of an object that holds nothing but edges: those of
// a pandas table, and a list or an object under each name. It returns nil for any other.
func (r *parser) readerOfObject(o outline) func() {
	first, data, format, chosen := o.at(0), o.get("data"), r.draft.Format, r.draft.Opts.EndsFrom
	isNoGraph := func(item outline) bool {
		return item.opener == first.opener && !item.isGraph() && !item.at(0).isGraph()
	}
	isAlike := func(item outline) bool { return !item.isWhole || slices.Equal(item.keys, first.keys) }
	hasFewKeys, isFlat := len(o.keys) < scan.SampleSize, first.at(0).opener != '{'
	isFrame := isFlat && o.all(isAlike)
	isGrid := isFrame && first.opener == '{' && len(o.keys) > 1 && len(first.keys) > 1
	grid := func() { r.grid(r.each) }
	switch {
	case o.opener != '{' || o.isGraph() || o.has("vertices") || !o.isWhole && o.has("graph"):
		return nil
	case o.isSplit(), data.opener == '[' && (o.has("schema") || table.NamesPair(data.at(0).keys)):
		return r.split
	case !isNested(first.opener) || !o.all(isNoGraph):
		return nil
	case r.wantsGrid(), isGrid && o.listsOwnKey():
		return grid
	case format == "adjacency":
	case (isFlat && table.NamesPair(first.keys) || hasUsualEnds(first)) && !o.listsOwnKey(), chosen != nil && !scan.IsCount(chosen[0]) && first.has(chosen[0]):
		return func() { r.records(r.each, o, true) }
	case format == "hyperedges":
		return func() { r.Object("the edges", r.hyperedge) }
	case chosen != nil, isFrame && hasFewKeys && !o.isWhole, isGrid && first.at(0).opener == '"' && isIndex(o.keys) != isIndex(first.keys):
		return grid
	case hasFewKeys && table.NamesPair(o.keys) && (isFrame || first.opener == '[') && (!o.listsOwnKey() || isFrame && table.NamesBothEnds(o.keys)):
		return grid
	}
	hasSeveral := func(item outline) bool { return item.opener == '[' && len(item.items) > 1 }
	return func() { r.dictionary(o, isGrid || slices.ContainsFunc(o.items, hasSeveral)) }
}

func (r *parser) wantsGrid() bool { return r.draft.Format == "matrix" || r.draft.Format == "incidence" }

func hasUsualEnds(edge outline) bool {
	return edge.get("vertices").opener == '[' || edge.has("source") && edge.has("target")
}

// isCytoscape reports whether a node or an edge has all in an object "data".
func (r *parser) isCytoscape(o outline) bool {
	data := o.get("data")
	return (data.has("id") || hasUsualEnds(data)) && !table.NamesPair(o.keys) && !hasUsualEnds(o) && r.draft.Opts.EndsFrom == nil
}

func (r *parser) usualEdges(inData bool) *layout {
	return &layout{sieve: r.edgeSieve, nameKeys: []string{"source", "target"}, listKey: "vertices", inData: inData}
}

// records reads edges that are objects. Unless they are a graph's usual ones, their keys choose the ends as a header does.
func (r *parser) records(each sequence, sample outline, areBare bool) {
	if r.wantsGrid() {
		r.grid(each)
		return
	}
	first := sample.at(0)
	isUsual := first.has("vertices") || !areBare && hasUsualEnds(first)
	l := r.usualEdges(!isUsual && r.isCytoscape(first))
	if len(first.keys) > 0 && (r.draft.Opts.EndsFrom != nil || !isUsual && !l.inData) {
		r.chooseEnds(l, sample)
	}
	r.hasNumberedEnds = scan.IsDigit(first.get(l.nameKeys[0]).opener)
	each(func(key string) {
		if key != "" && !scan.IsCount(key) { // or else it is pandas' number of the row
			r.draft.NameEdge([]byte(key))
		}
		r.edgeObject(l)
	})
}

// chooseEnds makes a table of the sample, with a column for each nested value if an option may name one.
func (r *parser) chooseEnds(l *layout, sample outline) {
	const mostKeys = 500
	var keys []string
	var add func(row *table.Row, prefix string, record outline)
	add = func(row *table.Row, prefix string, record outline) {
		for i, key := range record.keys {
			if !slices.Contains(keys, prefix+key) && len(keys) < mostKeys {
				keys = append(keys, prefix+key)
			}
			row.Cells = append(row.Cells, make([][]byte, len(keys)-len(row.Cells))...)
			if at := slices.Index(keys, prefix+key); at >= 0 {
				row.Cells[at] = record.items[i].text
			}
			if r.draft.Opts.EndsFrom != nil && record.items[i].opener == '{' {
				add(row, prefix+key+".", record.items[i])
			}
		}
	}
	rows := make(table.Sample, len(sample.items))
	for i, record := range sample.items {
		rows[i] = &table.Row{}
		add(rows[i], "", record)
	}
	ends := table.ChooseEnds(r.Here(), r.draft, keys, rows)
	if ends != nil {
		l.nameKeys = nil
	}
	for _, column := range ends {
		l.nameKeys = append(l.nameKeys, keys[column])
	}
	if len(ends) == 1 {
		l.listKey = l.nameKeys[0]
	}
}

func (r *parser) edgeObject(l *layout) {
	line := r.startItem()
	l.hasList = false
	r.object(`an edge such as {"source": "a", "target": "b"}`, l)
	ends, isAbsent := r.names[:len(l.nameKeys)], func(end []byte) bool { return end == nil }
	switch {
	case !l.hasList && len(ends) == 2 && ends[0] != nil && ends[1] != nil:
		r.queue.Add(line, r.record, ends[0], ends[1])
	case l.hasList && scan.CountIf(ends, isAbsent) == len(ends), !l.hasList && len(ends) != 2:
		r.queue.Flush()
		r.draft.AddNamedSet(line, r.record, slices.DeleteFunc(r.names, isAbsent)...)
	default:
		r.At(line).Fail(remark.Missing, `edge %d needs either a name under %s and under %s, or a list of "vertices"; %v chooses other keys`,
			r.draft.NumEdges()+1, scan.Quote(l.nameKeys[0]), scan.Quote(l.nameKeys[len(ends)-1]), remark.Flag("ends-from", "A,B"))
	}
}

// hyperedge reads the list of ends under the name of an edge.
func (r *parser) hyperedge(name string) {
	line := r.startItem()
	r.Array("a list of the ends of an edge", r.appendName)
	r.draft.NameEdge([]byte(name))
	r.draft.AddNamedSet(line, r.record, r.names...)
}

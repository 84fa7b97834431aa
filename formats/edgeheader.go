package formats

import "slices"

// The headers of the columns of ends. The plain ones could also be vertices.
var (
	sourceNames = []string{"source", "src", "from", "origin", "source_id", "source_node", "from_id", "from_node", "FromNodeId"}
	targetNames = []string{"target", "dst", "dest", "destination", "to", "target_id", "target_node", "to_id", "to_node", "ToNodeId"}
	plainPairs  = [][2]string{
		{"node1", "node2"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"node_a", "node_b"},
		{"u", "v"}, {"start", "end"}, {"tail", "head"},
	}
)

func namesBothEnds(keys []string) bool {
	return findColumn(keys, sourceNames...) >= 0 && findColumn(keys, targetNames...) >= 0
}

// findEnds reports whether the keys name both ends, and notes their columns if so.
func (t *edgeTable) findEnds(keys, sources, targets []string) bool {
	find := func(names []string) int {
		for _, name := range names {
			if column := findColumn(keys, name); column >= 0 {
				return column
			}
		}
		return -1
	}
	source, target := find(sources), find(targets)
	if source < 0 || target < 0 {
		return false
	}
	t.from, t.to = source, target
	return true
}

// readHeader settles the keys, and which columns hold the ends.
func (t *edgeTable) readHeader() error {
	if err := t.refuseTitle(namesBothEnds); err != nil {
		return err
	}
	top := keysOf(t.sample[0])
	if len(top) < 2 {
		t.next()
		return t.here().errorf("an edge needs two ends, but this line has only %s; "+
			"start a title with #, and separate fields by spaces, or in CSV by commas, semicolons or tabs", quote(top[0]))
	}
	if t.findEnds(top, sourceNames, targetNames) {
		t.skipHeader()
		return t.checkEndsAreUnique()
	}
	if keys := t.commentedHeader(); t.findEnds(keys, sourceNames, targetNames) {
		t.keys = keys
		return nil
	}
	namesValue := slices.ContainsFunc(top[2:], isAttributeName) || isChosenName(t.draft.opts.DemandFrom, top[2:])
	// Further right, "start" and "end" are more likely times than ends.
	leading := top[:min(len(top), 3)]
	plain := slices.ContainsFunc(plainPairs, func(pair [2]string) bool { return t.findEnds(leading, pair[:1], pair[1:]) })
	if !namesValue && (t.recurs(top[t.from]) || t.recurs(top[t.to]) || !plain && !t.firstRowStandsOut()) {
		t.from, t.to, t.keys = 0, 1, make([]string, len(top))
		return nil
	}

	t.skipHeader()
	notAnEnd := func(key string) bool {
		return isAttributeName(key) || isOneOf(key, []string{"", "id", "index", "edge", "vertices"})
	}
	if !plain && slices.ContainsFunc(top[:2], notAnEnd) {
		return t.here().errorf(`the header does not say which columns hold the ends of the edges; name them "source" and "target", ` +
			"or give the file with --vertices if it is a table of vertices")
	}
	if !plain || !namesValue {
		t.draft.notef("line %d was read as a header, with the ends of the edges under %s and %s",
			t.firstLine, quote(top[t.from]), quote(top[t.to]))
	}
	return t.checkEndsAreUnique()
}

func (t *edgeTable) checkEndsAreUnique() error {
	for _, column := range []int{t.from, t.to} {
		if key := t.keys[column]; findColumn(t.keys[column+1:], key) >= 0 {
			return t.here().errorf("two columns are named %s; rename one", quote(key))
		}
	}
	return nil
}

// recurs reports whether a word of the first row is the end of a later edge.
func (t *edgeTable) recurs(word string) bool {
	return slices.ContainsFunc(t.sample[1:], func(row [][]byte) bool {
		return len(row) > max(t.from, t.to) && (string(row[t.from]) == word || string(row[t.to]) == word)
	})
}

// firstRowStandsOut reports whether the first row stands out as a header does.
func (t *edgeTable) firstRowStandsOut() bool {
	top := t.sample[0]
	if slices.ContainsFunc(top, isNumber) {
		return false
	}
	if isOneOf(string(top[0]), []string{"id"}) {
		return true
	}
	for column := 2; column < len(top); column++ {
		if t.hasTextAboveNumbers(column) {
			return true
		}
	}
	return t.hasTextAboveNumbers(1) && (t.hasTextAboveNumbers(0) || isAttributeName(string(top[1])))
}

// noteDoubtfulFirstRow speaks up if the first edge might be a header of unknown
// names: its ends are text, and no other edge has either.
func (t *edgeTable) noteDoubtfulFirstRow() {
	d := t.draft
	if t.keys[t.from] != "" || d.numEdges() < 2 || d.table != nil {
		return
	}
	ends := d.endsOf(0)
	names := []string{d.mentioned.list[ends[0]], d.mentioned.list[ends[1]]}
	for i, name := range names {
		if isNumber([]byte(name)) || slices.Contains(d.ends[2:], ends[i]) {
			return
		}
	}
	d.notef(`line %d was read as an edge between %s and %s; if it is a header, name the columns "source" and "target"`,
		d.lines[0], quote(names[0]), quote(names[1]))
}

package formats

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/internal/text/number"
)

var (
	pajekShapes = strings.Fields("ellipse box diamond triangle cross empty house man woman square circle")
	// pajekDrawingKeys say how to draw a vertex or an edge, so no notice calls them unused.
	pajekDrawingKeys = strings.Fields("x_fact y_fact s_size size phi r q ic bc bw lc la lp lr lphi fos font url " +
		"c p w s a ap l h1 h2 a1 a2 k1 k2")
)

func isPajekWord(word []byte, among []string) bool {
	return slices.ContainsFunc(among, func(known string) bool { return strings.EqualFold(known, string(word)) })
}

// A pajekVector is a number for each vertex: a *Vector or a *Partition.
type pajekVector struct {
	place
	name     string // empty for a section that is of no use
	promised int    // -1 if it has no *Vertices line
	values   []pajekLine
}

func (r *pajekParser) startVector(title []byte) {
	name := strings.Trim(string(title), `"`)
	// Pajek names a vector by the file that it came from.
	name = strings.TrimSuffix(strings.TrimSuffix(name, ".vec"), ".clu")
	vector := &pajekVector{place: r.src.here(), name: name, promised: -1}
	r.vectors, r.ownsCount = append(r.vectors, vector), true
	r.readLine = func(words [][]byte) error {
		if name == "" {
			return nil
		}
		if vector.promised >= 0 && len(vector.values)+len(words) > vector.promised {
			return r.src.here().errorf("the section on line %d promises %s, but has more", vector.line, number.Count(vector.promised, "value", "values"))
		}
		for _, word := range words {
			vector.values = append(vector.values, pajekLine{r.src.line, bytes.Clone(word)})
		}
		return nil
	}
	r.endSection = func() error {
		if found := len(vector.values); name != "" && vector.promised >= 0 && found != vector.promised {
			return errWrongCount(vector.place, number.Count(vector.promised, "value", "values"), found, found < vector.promised)
		}
		return nil
	}
}

func (r *pajekParser) countVector(words [][]byte) error {
	counts := parseCounts(words)
	if len(counts) == 0 {
		return r.refuseLine(nil)
	}
	p, err := newPromise(r.src.here(), counts[0], 0)
	r.vectors[len(r.vectors)-1].promised = p.vertices
	return err
}

// isWanted reports whether one of the fields would take its values from the key.
func isWanted(key string, fields []*field) bool {
	return slices.ContainsFunc(fields, func(f *field) bool { return f.replacedBy == "" && f.isNamed(key) })
}

// appendPairs adds the "key value" pairs at the end of a line to the record.
func (r *pajekParser) appendPairs(words [][]byte) {
	opts := &r.draft.opts
	for pair := range slices.Chunk(withoutTimes(words), 2) {
		key := unquotePajek(pair[0])
		// A color of three numbers leaves a pair of them.
		if isPajekValue(pair[0]) || isPajekWord(key, pajekDrawingKeys) && !isPajekWord(key, []string{opts.WeightFrom, opts.CapacityFrom, opts.DemandFrom}) {
			continue
		}
		var value []byte
		if len(pair) == 2 {
			value = unquotePajek(pair[1])
		}
		r.record = record{append(r.record.keys, string(key)), append(r.record.values, value)}
	}
}

// withoutTimes removes the "[1-5, 8]" that ends a line of a temporal network.
func withoutTimes(words [][]byte) [][]byte {
	for i := len(words) - 1; i >= 0 && bytes.HasSuffix(words[len(words)-1], []byte("]")); i-- {
		if words[i][0] == '[' {
			return words[:i]
		}
	}
	return words
}

// splitVertex takes apart what follows a vertex's number: its label, up to three
// coordinates, a shape and pairs, each of which is optional.
func (r *pajekParser) splitVertex(words [][]byte) (label []byte, pairs [][]byte) {
	if len(words) == 0 {
		return nil, nil
	}
	label, rest := slices.Clip(words[0]), withoutTimes(words[1:])
	// A label that is typed by hand may lack the quotes around its words.
	for label[0] != '"' && len(rest) > 0 && !isPajekValue(rest[0]) && !isPajekWord(rest[0], pajekShapes) && !r.isKey(rest) {
		label, rest = append(append(label, ' '), rest[0]...), rest[1:]
	}
	for len(rest) > 0 && isPajekValue(rest[0]) {
		rest = rest[1:]
	}
	if len(rest) > 0 && (isPajekWord(rest[0], pajekShapes) || len(rest)%2 == 1 && !r.isKey(rest)) {
		rest = rest[1:]
	}
	return unquotePajek(label), rest
}

// isKey reports whether the first of the words is known to start a pair.
func (r *pajekParser) isKey(words [][]byte) bool {
	key := string(words[0])
	return len(words) > 1 && isPajekWord(words[0], pajekDrawingKeys) || isAttributeName(key) || isWanted(key, r.draft.vertices.fields)
}

func (r *pajekParser) finishNetwork() error {
	d := r.draft
	if err := r.checkUnmentioned(r.src, len(r.listed)+len(d.ends)); err != nil {
		return err
	}
	d.vertices.nameByNumber(1, r.vertices)
	labels := make([][]byte, r.vertices)
	var words [][]byte
	for _, l := range r.listed {
		words, _ = appendPajekWords(words[:0], l.text)
		n, _ := parseCount(words[0])
		label, pairs := r.splitVertex(words[1:])
		switch before := labels[n-1]; {
		case len(label) == 0:
		case before != nil && !bytes.Equal(before, label):
			return r.src.at(l.line).errorf("vertex %d has the label %s here, but %s on line %d", n, quote(label), quote(before), d.vertices.lines[n-1])
		default:
			labels[n-1] = label
		}
		r.record = record{r.record.keys[:0], r.record.values[:0]}
		r.appendPairs(pairs)
		if len(label) == 0 {
			label = words[0]
		}
		if err := d.vertices.describe(l.line, int(n-1), label, r.record); err != nil {
			return err
		}
	}
	if err := r.nameByLabel(labels); err != nil {
		return err
	}
	return r.applyVectors()
}

// nameByLabel replaces the vertices' numbers by their labels, unless two would
// have the same name.
func (r *pajekParser) nameByLabel(labels [][]byte) error {
	if !slices.ContainsFunc(labels, func(label []byte) bool { return label != nil }) {
		return nil
	}
	d, list := r.draft, r.draft.vertices
	var names nametable.Table
	unlabeled := 0
	for v, label := range labels {
		if label == nil {
			label, unlabeled = strconv.AppendInt(nil, int64(v+1), 10), unlabeled+1
		}
		first, err := names.Intern(label)
		if err != nil {
			return list.placeOf(v).errorf("%w", err)
		}
		if int(first) != v {
			d.notef("the vertices are named by their numbers, since both %d and %d would be %s", first+1, v+1, quote(label))
			return nil
		}
	}
	if unlabeled > 0 {
		d.notef("%s", number.Count(unlabeled, "vertex has no label, and is named by its number", "vertices have no label, and are named by their numbers"))
	}
	list.names, list.title = names, "the vertices of "+d.file
	return nil
}

func (r *pajekParser) applyVectors() error {
	list := r.draft.vertices
	for _, vector := range r.vectors {
		wanted, fits := isWanted(vector.name, list.fields), len(vector.values) == r.vertices
		switch {
		case wanted && !fits:
			return vector.errorf("%s has %s, but the network on line %d has %s", quote(vector.name),
				number.Count(len(vector.values), "value", "values"), r.line, number.Count(r.vertices, "vertex", "vertices"))
		case vector.name == "" || !fits:
			continue
		case wanted && r.networks > 0:
			r.draft.notef("%s on line %d was read as belonging to the network above it, and to no other", quote(vector.name), vector.line)
		}
		one := record{[]string{vector.name}, make([][]byte, 1)}
		for v, value := range vector.values {
			one.values[0] = value.text
			if err := list.read(v, one); err != nil {
				return r.src.at(value.line).errorf("vertex %s: %w", quote(list.names.Names[v]), err)
			}
		}
	}
	return nil
}

package pajek

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

var (
	shapes = strings.Fields("ellipse box diamond triangle cross empty house man woman square circle")
	// drawingKeys say how to draw a vertex or an edge, so no notice calls them unused.
	drawingKeys = strings.Fields("x_fact y_fact s_size size phi r q ic bc bw lc la lp lr lphi fos font url " +
		"c p w s a ap l h1 h2 a1 a2 k1 k2")
)

func isWord(word []byte, among []string) bool {
	return slices.ContainsFunc(among, func(known string) bool { return strings.EqualFold(known, string(word)) })
}

// A vectorSection is a number for each vertex: a *Vector or a *Partition.
type vectorSection struct {
	scan.Place
	name     string // empty for a section that is of no use
	promised int    // -1 if it has no *Vertices line
	values   []savedLine
}

func (r *parser) startVector(title []byte) {
	name := strings.Trim(string(title), `"`)
	// Pajek names a vector by the file that it came from.
	name = strings.TrimSuffix(strings.TrimSuffix(name, ".vec"), ".clu")
	vector := &vectorSection{Place: r.src.Here(), name: name, promised: -1}
	r.vectors, r.ownsCount = append(r.vectors, vector), true
	r.readLine = func(words [][]byte) error {
		if name == "" {
			return nil
		}
		if vector.promised >= 0 && len(vector.values)+len(words) > vector.promised {
			return r.src.Here().Errorf("the section on line %d promises %s, but has more", vector.Line, number.Count(vector.promised, "value", "values"))
		}
		for _, word := range words {
			vector.values = append(vector.values, savedLine{r.src.Line, bytes.Clone(word)})
		}
		return nil
	}
	r.endSection = func() error {
		if found := len(vector.values); name != "" && vector.promised >= 0 && found != vector.promised {
			return scan.WrongCount(vector.Place, number.Count(vector.promised, "value", "values"), found, found < vector.promised)
		}
		return nil
	}
}

func (r *parser) countVector(words [][]byte) error {
	counts := scan.ParseCounts(words)
	if len(counts) == 0 {
		return r.refuseLine(nil)
	}
	p, err := scan.NewPromise(r.src.Here(), counts[0], 0)
	r.vectors[len(r.vectors)-1].promised = p.Vertices
	return err
}

// fieldFor returns the field of the vertices that would take its values from the key, or nil.
func (r *parser) fieldFor(key string) *draft.Field {
	for _, f := range r.draft.Vertices.Fields {
		if f.ReplacedBy == "" && f.IsNamed(key) {
			return f
		}
	}
	return nil
}

// appendPairs adds the "key value" pairs at the end of a line to the record.
func (r *parser) appendPairs(words [][]byte) {
	opts := &r.draft.Opts
	for pair := range slices.Chunk(withoutTimes(words), 2) {
		key := unquote(pair[0])
		// A color of three numbers leaves a pair of them.
		if isValue(pair[0]) || isWord(key, drawingKeys) && !isWord(key, []string{opts.WeightFrom, opts.CapacityFrom, opts.DemandFrom}) {
			continue
		}
		var value []byte
		if len(pair) == 2 {
			value = unquote(pair[1])
		}
		r.record = draft.Record{Keys: append(r.record.Keys, string(key)), Values: append(r.record.Values, value)}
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
func (r *parser) splitVertex(words [][]byte) (label []byte, pairs [][]byte) {
	if len(words) == 0 {
		return nil, nil
	}
	label, rest := slices.Clip(words[0]), withoutTimes(words[1:])
	// A label that is typed by hand may lack the quotes around its words.
	for label[0] != '"' && len(rest) > 0 && !isValue(rest[0]) && !isWord(rest[0], shapes) && !r.isKey(rest) {
		label, rest = append(append(label, ' '), rest[0]...), rest[1:]
	}
	for len(rest) > 0 && isValue(rest[0]) {
		rest = rest[1:]
	}
	if len(rest) > 0 && (isWord(rest[0], shapes) || len(rest)%2 == 1 && !r.isKey(rest)) {
		rest = rest[1:]
	}
	return unquote(label), rest
}

// isKey reports whether the first of the words is known to start a pair.
func (r *parser) isKey(words [][]byte) bool {
	key := string(words[0])
	field := r.fieldFor(key)
	if draft.IsOptionalName(key) && (field == nil || field.IsOptional) {
		// In "family owned 1 2" the word ends a label, and coordinates follow.
		return len(words) > 1 && scan.ParseCounts(words[1:2]) != nil && (len(words) == 2 || !isValue(words[2]))
	}
	return len(words) > 1 && isWord(words[0], drawingKeys) || draft.IsAttributeName(key) || field != nil
}

func (r *parser) finishNetwork() error {
	d := r.draft
	if err := r.CheckUnmentioned(r.src, len(r.listed)+len(d.Ends)); err != nil {
		return err
	}
	d.Vertices.NameByNumber(1, r.Vertices)
	labels := make([][]byte, r.Vertices)
	var words [][]byte
	for _, l := range r.listed {
		words, _ = appendWords(words[:0], l.text)
		n, _ := scan.ParseCount(words[0])
		label, pairs := r.splitVertex(words[1:])
		switch before := labels[n-1]; {
		case len(label) == 0:
		case before != nil && !bytes.Equal(before, label):
			return r.src.At(l.line).Errorf("vertex %d has the label %s here, but %s on line %d", n, scan.Quote(label), scan.Quote(before), d.Vertices.Lines[n-1])
		default:
			labels[n-1] = label
		}
		r.record = draft.Record{Keys: r.record.Keys[:0], Values: r.record.Values[:0]}
		r.appendPairs(pairs)
		if len(label) == 0 {
			label = words[0]
		}
		if err := d.Vertices.Describe(l.line, int(n-1), label, r.record); err != nil {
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
func (r *parser) nameByLabel(labels [][]byte) error {
	if !slices.ContainsFunc(labels, func(label []byte) bool { return label != nil }) {
		return nil
	}
	d, list := r.draft, r.draft.Vertices
	var names nametable.Table
	unlabeled := 0
	for v, label := range labels {
		if label == nil {
			label, unlabeled = strconv.AppendInt(nil, int64(v+1), 10), unlabeled+1
		}
		first, err := names.Intern(label)
		if err != nil {
			return list.PlaceOf(v).Errorf("%w", err)
		}
		if int(first) != v {
			d.Notef("the vertices are named by their numbers, since both %d and %d would be %s", first+1, v+1, scan.Quote(label))
			return nil
		}
	}
	if unlabeled > 0 {
		d.Notef("%s", number.Count(unlabeled, "vertex has no label, and is named by its number", "vertices have no label, and are named by their numbers"))
	}
	list.Names, list.Title = names, "the vertices of "+d.File
	return nil
}

func (r *parser) applyVectors() error {
	list := r.draft.Vertices
	for _, vector := range r.vectors {
		field, fits := r.fieldFor(vector.name), len(vector.values) == r.Vertices
		switch {
		case field != nil && !fits:
			misfit := vector.Errorf("%s has %s, but the network on line %d has %s", scan.Quote(vector.name),
				number.Count(len(vector.values), "value", "values"), r.Line, number.Count(r.Vertices, "vertex", "vertices"))
			if err := field.Fail(draft.NoVertex, misfit); err != nil {
				return err
			}
			continue
		case vector.name == "" || !fits:
			continue
		case field != nil && r.networks > 0:
			r.draft.Notef("%s on line %d was read as belonging to the network above it, and to no other", scan.Quote(vector.name), vector.Line)
		}
		one := draft.Record{Keys: []string{vector.name}, Values: make([][]byte, 1)}
		for v, value := range vector.values {
			one.Values[0] = value.text
			if err := list.Read(v, one); err != nil {
				return r.src.At(value.line).Errorf("vertex %s: %w", scan.Quote(list.Names.Names[v]), err)
			}
		}
	}
	return nil
}

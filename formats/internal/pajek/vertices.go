package pajek

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

var (
	shapes = strings.Fields("ellipse box diamond triangle cross empty house man woman square circle")
	// drawingKeys say how to draw a vertex or an edge, so no notice calls them unused.
	drawingKeys = strings.Fields("x_fact y_fact s_size size phi r q ic bc bw lc la lp lr lphi fos font url " +
		"c p w s a ap h1 h2 a1 a2 k1 k2")
)

func isWord(word []byte, among []string) bool {
	return slices.ContainsFunc(among, func(known string) bool { return strings.EqualFold(known, string(word)) })
}

// isValue tells a number, even a bad one, from the name of a parameter.
func isValue(word []byte) bool {
	return scan.IsDigit(word[0]) || strings.IndexByte("+-.", word[0]) >= 0 || isWord(word, []string{"nan", "inf"})
}

// readSize reads a *Vertices line.
func (p *parser) readSize() (size scan.Promise, firstMode int) {
	counts := scan.ParseCounts(p.split(p.text)[1:])
	if len(counts) == 0 || len(counts) > 2 || counts[len(counts)-1] > counts[0] {
		p.src.Here().Failf(`expected "*Vertices N", or "*Vertices N FIRST" for two modes, but found %s`, scan.Quote(p.text))
	}
	return p.src.Promise(counts[0], 0), int(append(counts, 0)[1])
}

func (p *parser) readVertices() {
	p.Promise, p.firstMode = p.readSize()
	for p.next() {
		p.Vertex(p.split(p.text)[0])
		p.listed = append(p.listed, savedText{p.src.Line, bytes.Clone(p.text)})
	}
}

// A vector is a number for each vertex: a *Vector or a *Partition.
type vector struct {
	scan.Place
	name   string
	values []savedText
}

// readVector keeps no section without a title. A *Vertices line at its top only gives its length.
func (p *parser) readVector(title string) {
	// Pajek names a vector by the file that it came from.
	v := vector{Place: p.src.Here(), name: strings.TrimSuffix(strings.TrimSuffix(strings.Trim(title, `"`), ".vec"), ".clu")}
	size, more := scan.Promise{Vertices: scan.MaxVertices}, p.next()
	if kind, _ := p.heading(); !more && kind == "vertices" {
		size, _ = p.readSize()
		more = p.next()
	}
	for ; more; more = p.next() {
		if v.name == "" {
			continue
		}
		for _, word := range p.split(p.text) {
			if v.values = append(v.values, savedText{p.src.Line, bytes.Clone(word)}); len(v.values) > size.Vertices {
				p.src.Here().Failf("the section on line %d promises %s, but has more", v.Line, number.Count(size.Vertices, "value", "values"))
			}
		}
	}
	if v.name != "" && size.Line > 0 {
		v.CheckCount(len(v.values), size.Vertices, "value", "values")
	}
	p.vectors = append(p.vectors, v)
}

// isUsed reports whether the vertices would take values from the key.
func (p *parser) isUsed(key string) bool {
	return slices.ContainsFunc(p.draft.Vertices.Fields, func(f *draft.Field) bool { return !f.IsReplaced() && f.IsNamed(key) })
}

// recordOf takes a word for each of the keys, and then pairs of a key and its value.
func (p *parser) recordOf(keys []string, words [][]byte, sieve *draft.Sieve) draft.Record {
	p.record = draft.Record{Keys: append(p.record.Keys[:0], keys...), Values: append(p.record.Values[:0], words[:len(keys)]...)}
	for pair := range slices.Chunk(words[len(keys):], 2) {
		key := string(unquote(pair[0]))
		if key == "l" {
			key = "label"
		}
		if !isValue(pair[0]) { // a color of three numbers leaves a pair of them
			sieve.Add(&p.record, key, unquote(bytes.Join(pair[1:], nil)))
		}
	}
	return p.record
}

// splitVertex takes apart what follows a vertex's number: its label, up to three
// coordinates, a shape and pairs, each of which is optional.
func (p *parser) splitVertex(words [][]byte) (label []byte, pairs [][]byte) {
	if len(words) == 0 {
		return nil, nil
	}
	label, rest := slices.Clip(words[0]), words[1:]
	// A label that is typed by hand may lack the quotes around its words.
	for label[0] != '"' && len(rest) > 0 && !isValue(rest[0]) && !isWord(rest[0], shapes) && !p.isKey(rest) {
		label, rest = append(append(label, ' '), rest[0]...), rest[1:]
	}
	for len(rest) > 0 && isValue(rest[0]) {
		rest = rest[1:]
	}
	if len(rest) > 0 && (isWord(rest[0], shapes) || len(rest)%2 == 1 && !p.isKey(rest)) {
		rest = rest[1:]
	}
	return unquote(label), rest
}

// isKey reports whether the first of the words is known to start a pair.
func (p *parser) isKey(words [][]byte) bool {
	key := string(words[0])
	return len(words) > 1 && isWord(words[0], drawingKeys) || draft.IsAttributeName(key) || p.isUsed(key)
}

// finishNetwork names each vertex by its label, or else by its number.
func (p *parser) finishNetwork() {
	d, list := p.draft, p.draft.Vertices
	p.CheckUnmentioned(len(p.listed) + len(d.Ends))
	list.NameByNumber(1, p.Vertices)
	sieve, numbers, labels := draft.NewSieve(&list.FieldSet, drawingKeys...), list.Names.Names, make([]string, p.Vertices)
	for _, l := range p.listed {
		words := p.split(l.text)
		v := int(p.Vertex(words[0]))
		label, pairs := p.splitVertex(words[1:])
		if labels[v] = cmp.Or(labels[v], string(label)); len(label) > 0 && labels[v] != string(label) {
			p.src.At(l.line).Failf("vertex %d has the label %s here, but %s on line %d", v+1, scan.Quote(label), scan.Quote(labels[v]), list.Lines[v])
		}
		list.Describe(l.line, v, []byte(cmp.Or(labels[v], numbers[v])), p.recordOf(nil, pairs, sieve))
	}
	if len(p.listed) > 0 {
		names := draft.Labelling{Attribute: "label"}
		for v, label := range labels {
			names.Set(v, cmp.Or(label, numbers[v]))
		}
		d.NameByLabels(&names)
		list.Title = "the vertices of " + d.File
	}
	for _, v := range p.vectors {
		p.apply(v)
	}
}

// apply passes over a vector of another length, which is another network's, unless it would be used.
func (p *parser) apply(v vector) {
	list, r := p.draft.Vertices, draft.Record{Keys: []string{v.name}, Values: make([][]byte, 1)}
	if len(v.values) == p.Vertices {
		for i, value := range v.values {
			r.Values[0] = value.text
			list.Describe(value.line, i, []byte(list.Names.Names[i]), r)
		}
	} else if p.isUsed(v.name) {
		v.Failf("%s has %s, but the network on line %d has %s", scan.Quote(v.name),
			number.Count(len(v.values), "value", "values"), p.Line, number.Count(p.Vertices, "vertex", "vertices"))
	}
}

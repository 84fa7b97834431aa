package table

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

// Two columns are a pair if their names differ only in a word for the one end and
// a word for the other: from and to, from_bus and to_bus, bus0 and bus1.
var endWords = [][2]string{
	{"source", "target"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"from", "to"}, {"origin", "destination"}, {"origin", "dest"},
	{"source", "destination"}, {"start", "end"}, {"u", "v"}, {"i", "j"}, {"tail", "head"}, {"sender", "receiver"}, {"sender", "recipient"},
	{"parent", "child"}, {"subject", "object"}, {"a", "b"}, {"0", "1"}, {"1", "2"},
}

var (
	// These match the folded names that can only be those of ends.
	sourceKey = regexp.MustCompile(`^(?:id|node)?(?:source|src|from|origin)(?:node|vertex)?(?:id|name)?$`)
	targetKey = regexp.MustCompile(`^(?:id|node)?(?:target|tgt|dst|dest|destination|to)(?:node|vertex)?(?:id|name)?$`)
	firstKey  = regexp.MustCompile(`^(?:u|(?:start)(?:node|vertex|id)\w*|(?:node|vertex)(?:id)?[01a](?:id)?)$`)

	dateOrTime = regexp.MustCompile(`^(?:\d{4}[-/]\d\d[-/]\d\d|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d?:\d\d(?::\d\d)?)(?:[ T].*)?$`)
)

// A pair is two columns that may hold the ends.
type pair struct {
	from, to int
	words    [2]string
	stem     string
	isSure   bool // such names mean nothing but ends
	third    int  // the column of node3 beside node1 and node2, or -1
}

func (p pair) columns() []int { return []int{p.from, p.to} }

func foldedKeys(keys []string) []string {
	const mostColumns, longestName = 500, 100
	return mapped(keys[:min(len(keys), mostColumns)], func(key string) string { return draft.Fold(key[:min(len(key), longestName)]) })
}

// NamesBothEnds reports whether the keys can only be a header of edges.
func NamesBothEnds(keys []string) bool {
	folded := foldedKeys(keys)
	return slices.ContainsFunc(folded, sourceKey.MatchString) && slices.ContainsFunc(folded, targetKey.MatchString)
}

// NamesPair reports whether the keys have a pair that is usual for ends, such as u and v.
func NamesPair(keys []string) bool {
	return slices.ContainsFunc(pairsIn(keys), func(p pair) bool { return p.isSure || p.stem == "" || len(p.words[0]) > 1 })
}

// pairsIn returns the pairs among some keys, from the left.
func pairsIn(keys []string) (pairs []pair) {
	folded := foldedKeys(keys)
	for from, key := range folded {
		for _, words := range endWords {
			for _, at := range slices.Compact([]int{strings.Index(key, words[0]), strings.LastIndex(key, words[0])}) {
				if p, ok := pairAt(folded, from, at, words); ok {
					pairs = append(pairs, p)
				}
			}
		}
	}
	if from := slices.IndexFunc(folded, sourceKey.MatchString); !slices.ContainsFunc(pairs, func(p pair) bool { return p.isSure }) && NamesBothEnds(keys) {
		pairs = append(pairs, pair{from: from, to: slices.IndexFunc(folded, targetKey.MatchString), isSure: true, third: -1})
	}
	return pairs
}

// pairAt looks for the partner of a key that has the first of two words at a place.
func pairAt(keys []string, from, at int, words [2]string) (pair, bool) {
	if at < 0 {
		return pair{}, false
	}
	before, after := keys[from][:at], keys[from][at+len(words[0]):]
	with := func(word string) int { return slices.Index(keys, before+word+after) }
	p := pair{from, with(words[1]), words, before + after, sourceKey.MatchString(keys[from]) || firstKey.MatchString(keys[from]), -1}
	if next, ok := map[string]string{"1": "2", "2": "3", "b": "c"}[words[1]]; ok {
		p.third = with(next)
	}
	// A bare a and b, or 1 and 2, are rather vertices; and so are s11 and s12.
	isSerial := len(words[0]) == 1 && words[0] != "u" && words[0] != "i"
	isName := isSerial && (p.stem == "" || strings.ContainsFunc(p.stem, unicode.IsDigit) || !strings.ContainsFunc(p.stem, unicode.IsLetter))
	return p, p.to >= 0 && !isName && (words[0] != "1" || with("0") < 0)
}

// hasMeasures reports whether a column has dates, times or fractions, and no word.
func (s Sample) hasMeasures(column int) bool {
	cells := s.cells(column)
	return all(cells, func(cell []byte) bool { return !isText(cell) || dateOrTime.Match(cell) }) && slices.ContainsFunc(cells, func(cell []byte) bool {
		x, isNumber := number.Rough(cell)
		return isNumber && x != math.Trunc(x) || dateOrTime.Match(cell)
	})
}

// spellsOut reports whether two pairs name the same vertices in two ways, as ids and labels do.
func (s Sample) spellsOut(p, q pair) bool {
	places := func(cells [][]byte) []int {
		return mapped(cells, func(cell []byte) int {
			return slices.IndexFunc(cells, func(other []byte) bool { return bytes.Equal(cell, other) })
		})
	}
	return slices.Equal(places(s.cells(p.from, p.to)), places(s.cells(q.from, q.to)))
}

// bestPairs returns the pairs that yield to no other. If there are several, the user must choose.
func bestPairs(keys []string, rows Sample) []pair {
	pairs := slices.DeleteFunc(pairsIn(keys), func(p pair) bool {
		return (p.words[0] != "source" || p.stem != "") && (rows.hasMeasures(p.from) || rows.hasMeasures(p.to))
	})
	yields := func(p, q pair) bool {
		return q.isSure && !p.isSure && (p.words == q.words || q.from < p.from && (rows.hasText(q.from) || !rows.share(p.from, p.to, isText))) || // source_type only describes source
			q.from < p.from && p.words == q.words && q.isSure == p.isSure && rows.spellsOut(p, q)
	}
	return slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool { return slices.ContainsFunc(pairs, func(q pair) bool { return yields(p, q) }) })
}

// headsEnds reports whether the keys have a pair whose names are not just the ends of a first edge.
func (t *Table) headsEnds(keys []string, body Sample) bool {
	isVertex := func(column int) bool {
		return body.has([]byte(keys[column])) || t.draft.Table != nil && t.draft.Table.Names.Has(keys[column])
	}
	return NamesBothEnds(keys) || slices.ContainsFunc(pairsIn(keys), func(p pair) bool {
		// Vertices may be named eth0 and eth1, or a_start and a_end.
		isSeries := p.words[0] == "0" && p.from == 0 || body.hasSeriesOf([]byte(keys[p.from])) ||
			len(p.words[0]) > 1 && p.stem != "" && bytes.Contains(body.first().cell(p.from), []byte(p.words[0]))
		return (p.isSure && !t.IsExact && !t.isList || len(body) > 0 && !isSeries && !slices.ContainsFunc(keys, scan.IsCount)) && !slices.ContainsFunc(p.columns(), isVertex)
	})
}

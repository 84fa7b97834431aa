package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// Two columns are a pair if their names differ only in a word for the one end and
// a word for the other: from and to, from_bus and to_bus, bus0 and bus1.

var (
	// Any of sourceWords goes with any of targetWords, but best as in usualWords.
	sourceWords = []string{"source", "src", "from", "origin", "start"}
	targetWords = []string{"target", "tgt", "dst", "dest", "destination", "to", "end"}
	usualWords  = [][2]string{
		{"source", "target"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"from", "to"}, {"origin", "destination"}, {"origin", "dest"},
		{"start", "end"}, {"u", "v"}, {"i", "j"}, {"tail", "head"}, {"sender", "receiver"}, {"sender", "recipient"},
		{"parent", "child"}, {"subject", "object"}, {"a", "b"}, {"0", "1"}, {"1", "2"},
	}
	// vertexStems add nothing to such a word. The earlier ones make the better names.
	vertexStems = []string{"", "id", "node", "nodeid", "name", "vertex"}
	// measureStem matches the stems of measurements, as in start_time and end_time.
	measureStem = regexp.MustCompile(`time|date|year|day|valid|edat$|port|weight|cost|capacity|demand|score|value|count$|attr|feature|^(?:lat|lon|lng|pos|rep)`)
	// traitStem matches the stems of columns that only describe the ends, as in type1 and type2.
	traitStem  = regexp.MustCompile(`^(?:node|vertex)?(?:type|kind|class|category|group|role|colou?r|degree|size|age|sex|gender|label|db|database|taxid|organism|species)$`)
	dateOrTime = regexp.MustCompile(`^(?:\d{4}[-/]\d\d[-/]\d\d|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d?:\d\d(?::\d\d)?)(?:[ T].*)?$`)
)

// A half is one column of a pair. Its folded name is split around the word for its end:
// from_bus has the word "from" and the stem "bus".
type half struct {
	column              int
	before, word, after string
}

func (h half) stem() string { return h.before + h.after }

// isSure reports whether the name can only be that of an end. "start" alone may be a time.
func (h half) isSure() bool {
	return slices.Contains(vertexStems, h.stem()) && (h.stem() != "" || h.word != "start" && h.word != "end")
}

// halvesOf finds the words in the names of the first columns.
func halvesOf(keys []string, words ...string) (halves []half) {
	const mostColumns, longestName = 500, 100
	for column, key := range keys[:min(len(keys), mostColumns)] {
		if len(key) > longestName {
			continue
		}
		key = draft.Fold(key)
		for _, word := range words {
			for _, at := range slices.Compact([]int{strings.Index(key, word), strings.LastIndex(key, word)}) {
				if at >= 0 {
					halves = append(halves, half{column, key[:at], word, key[at+len(word):]})
				}
			}
		}
	}
	return halves
}

// NamesSource reports whether a key is "source", "from_id" or the like.
func NamesSource(keys []string) bool {
	return slices.ContainsFunc(halvesOf(keys, sourceWords...), half.isSure)
}

// NamesBothEnds reports whether the keys can only be a header of edges.
func NamesBothEnds(keys []string) bool {
	return NamesSource(keys) && slices.ContainsFunc(halvesOf(keys, targetWords...), half.isSure)
}

// NamesPair reports whether the keys have a pair that is usual for ends, such as u and v.
func NamesPair(keys []string) bool {
	return slices.ContainsFunc(pairsIn(keys, nil), func(p pair) bool { return p.rank > anyStem || len(p.from.word) > 1 })
}

// A rank is how clearly the names of a pair say that it holds the ends.
type rank int

const (
	noPair    rank = iota
	anyStem        // gene1 and gene2, from_bus and to_bus
	plainWord      // tail and head, start and end
	endsOnly       // from and to, u and v, node1 and node2
)

// A pair is two columns that may hold the ends.
type pair struct {
	from, to half
	rank     rank
	misfit   int // 0 for from and to, more for from_id and to, and most for source and to
	third    int // the column of node3 beside node1 and node2, or -1
}

func (p pair) columns() []int { return []int{p.from.column, p.to.column} }

func (p pair) overlaps(q pair) bool {
	return slices.Contains(q.columns(), p.from.column) || slices.Contains(q.columns(), p.to.column)
}

// pairsIn returns all the pairs among the keys above some rows.
func pairsIn(keys []string, rows [][][]byte) (pairs []pair) {
	const mostPairs = 1000
	add := func(firsts, seconds []half, isDirected bool) {
		for _, from := range firsts {
			for _, to := range seconds {
				if len(pairs) == mostPairs {
					return
				}
				if p := pairOf(from, to, isDirected, keys, rows); p.rank != noPair {
					pairs = append(pairs, p)
				}
			}
		}
	}
	add(halvesOf(keys, sourceWords...), halvesOf(keys, targetWords...), true)
	for _, words := range usualWords {
		if !slices.Contains(sourceWords, words[0]) {
			add(halvesOf(keys, words[0]), halvesOf(keys, words[1]), false)
		}
	}
	return pairs
}

// pairOf has the rank noPair if two names do not belong together. Those with
// a word for a source and one for a target are directed.
func pairOf(from, to half, isDirected bool, keys []string, rows [][][]byte) pair {
	sameStem, isSure := from.before == to.before && from.after == to.after, isDirected && from.isSure() && to.isSure()
	if !sameStem && !isSure || slices.Contains(keys[:from.column], keys[from.column]) || slices.Contains(keys[:to.column], keys[to.column]) {
		return pair{}
	}
	p := pair{from: from, to: to, rank: endsOnly, third: -1}
	if !sameStem {
		p.misfit++
	}
	if !slices.Contains(usualWords, [2]string{from.word, to.word}) {
		p.misfit += 2
	}
	if next, ok := map[string]string{"1": "2", "2": "3", "b": "c"}[to.word]; ok {
		p.third = FindColumn(keys, to.before+next+to.after)
	}
	if !isSure {
		p.rank = rankOf(p, keys, rows)
	}
	return p
}

// rankOf ranks a pair by its names and cells. It is stricter beyond the first three columns, where attributes usually are.
func rankOf(p pair, keys []string, rows [][][]byte) rank {
	word, stem := p.from.word, p.from.stem()
	isEarly := max(p.from.column, p.to.column) < indexColumns(keys)+3
	isLetter := len(word) == 1
	switch {
	case isLetter && strings.ContainsFunc(stem, unicode.IsDigit), word == "1" && FindColumn(keys, p.from.before+"0"+p.from.after) >= 0:
		return noPair
	case stem == "" && word == "u", isLetter && slices.Contains([]string{"node", "nodeid", "vertex"}, stem):
		return endsOnly
	case stem == "" && (p.misfit > 0 || isLetter && word != "i"):
		return noPair
	case stem == "" && (isEarly || linkageOf(rows, p.columns()) == sharedWords), stem == "id" && isEarly:
		return plainWord
	case !strings.ContainsFunc(stem, unicode.IsLetter), !isEarly && (p.third >= 0 || traitStem.MatchString(stem)),
		holdsMeasures(rows, p.columns(), measureStem.MatchString(stem) || len(stem) < shortestStem && !isEarly):
		return noPair
	}
	return anyStem
}

// shortestStem is the length from which a stem is a word, and not the "s" of s1, s2 and s3.
const shortestStem = 3

// holdsMeasures reports whether columns have dates or fractions, or any numbers if their names suggest it.
func holdsMeasures(rows [][][]byte, columns []int, byName bool) bool {
	found := byName
	for word := range wordsIn(rows, columns...) {
		switch {
		case dateOrTime.MatchString(word):
			found = true
		case isText([]byte(word)):
			return false
		case strings.ContainsAny(wholeNumber(word), ".,"):
			found = true
		}
	}
	return found
}

// A linkage is how much the cells of two columns look like ends.
type linkage int

const (
	apartNumbers linkage = iota
	weakLinkage          // numbers that both columns have, or words that they do not share
	sharedWords
)

func linkageOf(rows [][][]byte, columns []int) linkage {
	found, seconds := apartNumbers, wordsIn(rows, columns[1])
	for word := range wordsIn(rows, columns[0]) {
		if isWord := isText([]byte(word)); isWord && seconds[word] {
			return sharedWords
		} else if isWord || seconds[word] && word != "" {
			found = weakLinkage
		}
	}
	return found
}

// yieldsTo reports whether q is clearly the better choice for the ends.
func (p pair) yieldsTo(q pair, rows [][][]byte) bool {
	own, other := p.from.stem(), q.from.stem()
	switch {
	case p.overlaps(q):
		return p.rank < q.rank || p.rank == q.rank && p.misfit > q.misfit
	case p.from.word == q.from.word && own != other && strings.Contains(own, other):
		return true // source_type only describes source
	case p.from.word == q.from.word && p.rank == endsOnly && q.rank == endsOnly:
		return slices.Index(vertexStems, own) > slices.Index(vertexStems, other)
	case p.from.word == q.from.word && own == "name" && q.from.column < p.from.column:
		return true // name1 only spells out gene1
	case p.rank >= q.rank:
		return false
	case p.from.column < q.from.column:
		return linkageOf(rows, p.columns()) < linkageOf(rows, q.columns())
	}
	return linkageOf(rows, p.columns()) != sharedWords || linkageOf(rows, q.columns()) != apartNumbers
}

// bestPairs returns the pairs that yield to no other, from the left. If there are several, the user must choose.
func bestPairs(keys []string, rows [][][]byte) []pair {
	pairs := pairsIn(keys, rows)
	best := slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool {
		return slices.ContainsFunc(pairs, func(q pair) bool { return p.yieldsTo(q, rows) })
	})
	if len(best) == 0 {
		best = pairs
	}
	slices.SortStableFunc(best, func(p, q pair) int { return p.from.column - q.from.column })

	// The first two columns need no such names, if they have vertices in common.
	index := indexColumns(keys)
	first := pair{from: half{column: index}, to: half{column: index + 1}, third: -1}
	if len(best) == 0 || slices.ContainsFunc(best, func(p pair) bool { return p.overlaps(first) || p.rank == endsOnly && p.from.word != "u" }) {
		return best
	}
	switch own := linkageOf(rows, first.columns()); {
	case own == sharedWords && all(best, func(p pair) bool { return linkageOf(rows, p.columns()) < own }):
		return nil
	case own == sharedWords, own == weakLinkage && hasOnlyNumbers(rows, index) && !isDistinct(rows, index):
		return append([]pair{first}, best...)
	}
	return best
}

// isLike reports whether the cells below a pair resemble its names, which may then be
// vertices too: node7 below node1, s4 below h1, w below u, b_start below a_start.
func (p pair) isLike(rows [][][]byte) bool {
	word, stem := p.from.word, p.from.stem()
	if len(word) > 1 {
		return 2*scan.CountIf(rows, func(row [][]byte) bool {
			return p.from.column < len(row) && strings.Contains(draft.Fold(string(row[p.from.column])), word)
		}) >= len(rows)
	}
	for end := range wordsIn(rows, p.columns()...) {
		if isText([]byte(end)) && (stem == "" && len(end) == 1 ||
			stem != "" && (strings.HasPrefix(draft.Fold(end), stem) || len(stem) < shortestStem && scan.IsDigit(end[len(end)-1]))) {
			return true
		}
	}
	return len(rows) == 0
}

// showsHeader reports whether the names of a pair are not just the ends of a first edge.
func (p pair) showsHeader(keys []string, rows [][][]byte) bool {
	word, stem := p.from.word, p.from.stem()
	switch {
	case recurs(keys, rows, p.columns()):
		return false
	case p.rank > anyStem && word != "0":
		return true
	case p.rank == noPair || p.isLike(rows) || slices.ContainsFunc(keys, func(key string) bool { return isNumeral([]byte(key)) }):
		return false
	}
	isWord := strings.TrimFunc(stem, unicode.IsLetter) == "" && (word == "1" && p.from.after == "" || len(stem) >= shortestStem)
	return len(word) > 1 || isWord && (word != "0" || p.from.column > 0)
}

// recurs reports whether one of the keys is a vertex in a row that does not just repeat them.
func recurs(keys []string, rows [][][]byte, columns []int) bool {
	ends := wordsIn(slices.DeleteFunc(slices.Clone(rows), func(row [][]byte) bool { return spells(row, keys) }), columns...)
	return slices.ContainsFunc(columns, func(column int) bool { return column < len(keys) && ends[keys[column]] })
}

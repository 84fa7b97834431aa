package solution

import (
	"cmp"
	stdjson "encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/planfile"
)

// A planReader takes the rows of a plan's tables, in any order.
type planReader struct {
	*matcher
	guarded bool            // names that look like formulas have an apostrophe
	header  planfile.Header // nil above that of the current table
	rows    []edgeRow
	counted []bool                     // by Vertex: a row has given its copies
	tidied  map[string]instance.Vertex // built for the first name that is not found
}

type edgeRow struct {
	at     scan.Place
	number int64 // from 1, or 0 if the row has none
	ends   []instance.Vertex
	owner  instance.Vertex
}

func (p *planReader) row(at scan.Place, cells []string) error {
	if p.header == nil {
		if header, isPlan := planfile.ParseHeader(cells); isPlan {
			p.header = header
			if header.HasEdges() && p.edges == nil {
				p.edges = newEdgeMatcher(p.in)
			}
		}
		return nil
	}
	cell := func(column string) string { return p.header.Cell(cells, column) }
	vertex, edge, source, target, partner := cell(planfile.Vertex), cell(planfile.Edge), cell(planfile.Source), cell(planfile.Target), cell(planfile.Partner)
	hasEdge := cmp.Or(edge, source, target, partner) != ""
	name := p.name(vertex)
	if _, known := p.in.Find(name); vertex == "" && !hasEdge || !known && source+partner == "" && sumLabel.MatchString(vertex) {
		return nil
	}
	row := edgeRow{at: at, owner: p.named(at, name)}
	p.count(at, row.owner, name, cell)
	if !hasEdge {
		return nil
	}

	var whole bool
	if row.number, whole = parseCount(edge); edge != "" && (!whole || row.number < 1 || row.number > math.MaxInt32) {
		return at.Errorf("the edge %s is not a number from 1 up", scan.Quote(edge))
	}
	var partners []string
	switch {
	case source != "" && target != "":
		row.ends = []instance.Vertex{p.named(at, p.name(source)), p.named(at, p.name(target))}
	case stdjson.Unmarshal([]byte(partner), &partners) == nil && len(partners) > 1:
		row.ends = []instance.Vertex{row.owner}
		for _, name := range partners {
			row.ends = append(row.ends, p.named(at, name))
		}
	case partner != "":
		row.ends = []instance.Vertex{row.owner, p.named(at, p.name(partner))}
	case edge == "":
		return at.Errorf("the row has only one of %s and %s, and no %s number", planfile.Source, planfile.Target, planfile.Edge)
	}
	p.rows = append(p.rows, row)
	return nil
}

// sumLabel starts a row of sums that someone has added.
var sumLabel = regexp.MustCompile(`(?i)^\s*(grand )?(totals?|sum)\W*$`)

// count takes the copies of a vertex, which each of its rows may repeat.
func (p *planReader) count(at scan.Place, v instance.Vertex, name string, cell func(column string) string) {
	text := cell(planfile.Copies)
	if text == "" {
		return
	}
	s := p.solution
	if s.Copies == nil {
		s.Copies, p.counted = make([]int64, p.in.NumVertices()), make([]bool, p.in.NumVertices())
	}
	copies, whole := parseCount(text)
	owned, hasOwned := parseCount(cell(planfile.Owned))
	if toBuy, given := parseCount(cell(planfile.ToBuy)); whole && hasOwned && given && copies-owned != toBuy {
		p.mismatch(at, "vertex %q has %d copies, but %d owned and %d to buy", name, copies, owned, toBuy)
	}
	switch {
	case !whole:
		p.mismatch(at, notACount, name, scan.Quote(text))
	case v == noVertex:
		p.noteOtherCopies(name, copies)
	case p.counted[v] && s.Copies[v] != copies:
		p.mismatch(at, "vertex %q has %d copies here, and %d in an earlier row", name, copies, s.Copies[v])
	default:
		p.counted[v], s.Copies[v] = true, copies
	}
}

// zeroDecimals are too few to be a group of thousands.
var zeroDecimals = regexp.MustCompile(`[.,]00?$`)

func parseCount(text string) (count int64, whole bool) {
	if text = strings.TrimSpace(text); strings.ContainsAny(text, ".,") {
		text = zeroDecimals.ReplaceAllString(text, "")
	}
	count, err := strconv.ParseInt(text, 10, 64)
	return count, err == nil && count >= 0
}

// name returns the name of the vertex that a cell stands for. A spreadsheet may have
// kept or dropped the apostrophe before a formula, and may have tidied the text.
func (p *planReader) name(cell string) string {
	spellings := [2]string{cell, escape.UndoFormula(cell)}
	if p.guarded {
		slices.Reverse(spellings[:])
	}
	for _, name := range spellings {
		if _, known := p.in.Find(name); known {
			return name
		}
	}
	if p.tidied == nil {
		p.indexTidied()
	}
	for _, name := range spellings {
		if v, known := p.tidied[tidy(name)]; known && v != noVertex {
			return p.in.Name(v)
		}
	}
	return spellings[0]
}

func (p *planReader) indexTidied() {
	p.tidied = make(map[string]instance.Vertex, p.in.NumVertices())
	add := func(key string, v instance.Vertex) {
		if other, taken := p.tidied[key]; taken && other != v {
			v = noVertex
		}
		p.tidied[key] = v
	}
	for v := range instance.Vertex(p.in.NumVertices()) {
		name := tidy(p.in.Name(v))
		add(name, v)
		// A spreadsheet saves 007 as 7, and 1e3 as 1000 or 1.00E+03.
		if x, err := strconv.ParseFloat(name, 64); err == nil && math.Abs(x) < 1e15 {
			add(number.Format(x), v)
			if strings.ContainsAny(name, "eE") {
				add(strconv.FormatFloat(x, 'E', 2, 64), v)
			}
		}
	}
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// tidy drops what a table may not keep: padding, the kind of a line's end, and bytes that are not UTF-8.
func tidy(name string) string {
	return string(scan.Trim([]byte(lineEnds.Replace(string([]rune(name))))))
}

func (p *planReader) finish(whole scan.Place) error {
	if p.edges == nil && p.solution.Copies == nil {
		return whole.Errorf("this is no plan: no table in it has the column %q, and edges or copies", planfile.Vertex)
	}
	if p.edges == nil {
		return nil
	}
	// Parallel edges differ only by their order.
	slices.SortStableFunc(p.rows, func(a, b edgeRow) int { return cmp.Compare(a.number, b.number) })
	for _, row := range p.rows {
		p.assign(row.at, instance.Edge(row.number-1), row.ends, row.owner)
	}
	p.finishAssignment(whole)
	return nil
}

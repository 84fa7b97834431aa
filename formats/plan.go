package formats

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/formats/internal/xlsx"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/planfile"
	"github.com/capcover/capcover/remark"
)

// A planReader takes the rows of a plan's tables, in any order.
type planReader struct {
	*matcher
	guarded bool // names that look like formulas have an apostrophe
	rows    []entry
	tidied  map[string]instance.Vertex // built for the first name that is not found
}

// planTables returns nil unless the file is a workbook, or starts like a plan.
func planTables(src *scan.Source) (tables []table.Rows) {
	if src.Workbook != nil {
		book := xlsx.Open(src, 0)
		book.KeepsPadding = true
		for _, sheet := range book.Sheets(false) {
			tables = append(tables, book.Rows(sheet, &scan.LineTally{}))
		}
	} else if head, _ := src.Head(); !bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) && planfile.Separator(head) != 0 {
		tables = append(tables, table.Plain(src, byte(planfile.Separator(head))))
	}
	return tables
}

// readPlan reads each table that has the header of a plan.
func readPlan(src *scan.Source, m *matcher, tables []table.Rows) {
	p := &planReader{matcher: m, guarded: src.Workbook == nil}
	for _, rows := range tables {
		p.readTable(rows)
	}
	if p.solution.Assignment == nil && p.solution.Copies == nil {
		src.Whole().Fail(remark.Missing, "this is no plan: no table in it has the column %q, and edges or copies", planfile.Vertex)
	}
	// Parallel edges without names differ only by their order.
	slices.SortFunc(p.rows, func(a, b entry) int { return cmp.Or(cmp.Compare(a.edge, b.edge), cmp.Compare(a.at.Line, b.at.Line)) })
	for _, row := range p.rows {
		p.assign(row)
	}
	p.finishAssignment(src.Whole())
}

func (p *planReader) readTable(rows table.Rows) {
	var header planfile.Header
	for above, isPlan := 0, false; isPlan || above < planfile.TopRows; above++ {
		row := rows.Next()
		if row == nil {
			return
		}
		if !isPlan {
			header, isPlan = planfile.ParseHeader(row.Texts())
			if isPlan && header.HasEdges() {
				p.startAssignment()
			}
			continue
		}
		scan.Check(row.Fault)
		// A sheet may have a formula for the copies, and no value.
		if column := slices.Index(header, planfile.Copies); rows.Inspect != nil && column >= 0 && column < len(row.Cells) && !sumLabel.Match(row.Cells[0]) {
			rows.Inspect(row.Line, column, row.Cells[column], false)
		}
		p.row(scan.At(rows.Name, row.Line), header, row.Texts())
	}
}

func (p *planReader) row(at scan.Place, header planfile.Header, cells []string) {
	cell := func(column string) string { return header.Cell(cells, column) }
	vertex, edge, source, target, partner := cell(planfile.Vertex), cell(planfile.Edge), cell(planfile.Source), cell(planfile.Target), cell(planfile.Partner)
	hasEdge := header.HasEdges() && cmp.Or(edge, source, target, partner, cell(planfile.Name)) != ""
	name := p.name(vertex)
	if _, known := p.in.Find(name); vertex == "" && !hasEdge || !known && source+partner == "" && sumLabel.MatchString(vertex) {
		return
	}
	owner := p.named(at, name)
	copies, isCount := parseCount(cell(planfile.Copies))
	owned, hasOwned := parseCount(cell(planfile.Owned))
	if toBuy, given := parseCount(cell(planfile.ToBuy)); isCount && hasOwned && given && copies-owned != toBuy {
		p.mismatch(at, "vertex %q has %d copies, but %d owned and %d to buy", name, copies, owned, toBuy)
	}
	if cell(planfile.Copies) != "" {
		p.setCopies(at, owner, name, cell(planfile.Copies), true)
	}
	if !hasEdge {
		return
	}

	n, isCount := parseCount(edge)
	if edge != "" && (!isCount || n < 1 || n > math.MaxInt32) {
		at.Fail(remark.BadValue, "the edge %s is not a number from 1 up", scan.Quote(edge))
	}
	row := entry{at: at, edge: instance.Edge(n - 1), name: p.edgeName(cell(planfile.Name)), owner: owner}
	var partners []string
	switch {
	case source != "" && target != "":
		row.ends = []instance.Vertex{p.named(at, p.name(source)), p.named(at, p.name(target))}
	case json.Unmarshal([]byte(partner), &partners) == nil && len(partners) > 1:
		row.ends = []instance.Vertex{owner}
		for _, name := range partners {
			row.ends = append(row.ends, p.named(at, name))
		}
	case partner != "":
		row.ends = []instance.Vertex{owner, p.named(at, p.name(partner))}
	case edge == "" && row.name == "":
		at.Fail(remark.Missing, "the row needs both a %s and a %s, or the number or the name of an edge of the instance", planfile.Source, planfile.Target)
	}
	p.rows = append(p.rows, row)
}

// sumLabel starts a row of sums that someone has added.
var sumLabel = regexp.MustCompile(`(?i)^\s*(grand )?(totals?|sum)\W*$`)

// unguarded drops the apostrophe that CSV has before a name that looks like a formula.
func (p *planReader) unguarded(cell string) string {
	if p.guarded {
		return escape.UndoFormula(cell)
	}
	return cell
}

// name returns the name of the vertex that a cell stands for, which a spreadsheet may have tidied.
func (p *planReader) name(cell string) string {
	name := p.unguarded(cell)
	if _, known := p.in.Find(name); known {
		return name
	}
	if p.tidied == nil {
		p.tidied = make(map[string]instance.Vertex, p.in.NumVertices())
		for v := range instance.Vertex(p.in.NumVertices()) {
			key := tidy(p.in.Name(v))
			if _, taken := p.tidied[key]; taken {
				v = noVertex
			}
			p.tidied[key] = v
		}
	}
	if v, known := p.tidied[tidy(name)]; known && v != noVertex {
		return p.in.Name(v)
	}
	return name
}

// edgeName returns "" for a name that the instance lacks, as after a spreadsheet has changed it. The edge's number then decides.
func (p *planReader) edgeName(cell string) string {
	if name := p.unguarded(cell); name != "" && p.edges.find(name, nil) != noEdge {
		return name
	}
	return ""
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// tidy drops what a spreadsheet may not keep: padding, the kind of a line's end, the apostrophe before a formula,
// bytes that are not UTF-8, the Unicode form, and the spelling of a number such as 007 or 1e3.
func tidy(name string) string {
	name = string(scan.Trim([]byte(lineEnds.Replace(norm.NFC.String(string([]rune(escape.UndoFormula(name))))))))
	if x, err := strconv.ParseFloat(name, 64); err == nil && math.Abs(x) < 1e15 {
		return number.Format(x)
	}
	return name
}

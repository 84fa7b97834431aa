package report

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/report/internal/chart"
	"github.com/capcover/capcover/report/internal/picture"
)

const (
	// Beyond allOpenVertices, a page lists only the costliestVertices.
	allOpenVertices, costliestVertices = 300, 50
	// A page lists so many edges of the assignment, and so many ends of each.
	listedEdges, listedEnds = 200, 8
	// From manyOpenVertices up, a page has histograms of their copies and fill.
	manyOpenVertices = 20
	// A picture of more pixels is scaled down on a phone, or even on a desktop screen.
	widePicture, hugePicture = 400, 1100
)

type resultBody struct {
	Facts         []fact
	Explanation   []string
	Reading       []readingList
	Picture       *picture.Drawing
	Wide, Huge    bool
	Distributions []distribution
	History       template.HTML
	Open          listing
	Assignment    listing
}

// A listing is a table, with a note if it leaves rows out.
type listing struct {
	Title, Omitted string
	Table          pageTable
}

type fact struct{ Name, Value string }

// writeResultPage writes a result as a web page, whose size does not grow with the graph.
func writeResultPage(w io.Writer, in *instance.Instance, r instance.Result) error {
	body := resultBody{Explanation: explain(in, r), Reading: legibleReading(r), History: template.HTML(chart.History(r.History))}
	body.addFacts(r)
	if in.NumVertices()+in.NumEdges() > 0 {
		body.Picture = picture.Of(in, r).Draw()
		body.Wide, body.Huge = body.Picture.Width() > widePicture, body.Picture.Width() > hugePicture
	}
	if r.Cover != nil {
		body.addCover(planOf(in, r.Cover))
	}
	p := page{Result: &body, Title: headline(r), Mood: map[instance.Status]string{instance.Optimal: "good", instance.Infeasible: "bad"}[r.Status]}
	p.Input, p.Flags = legibleInput(r)
	p.Subtitle = number.Count(in.NumVertices(), "vertex", "vertices") + ", " + number.Count(in.NumEdges(), "edge", "edges")
	if r.Algorithm != "" {
		p.Subtitle += " · " + spell.Legible(r.Algorithm, longestName)
	}
	if r.Elapsed > 0 { // a result that was only verified has no time
		p.Subtitle += " · " + spell.Duration(r.Elapsed)
	}
	return p.write(w)
}

// legibleInput returns the input's name and flags, which may be empty.
func legibleInput(r instance.Result) (name, flags string) {
	if r.Input != "" {
		name = spell.Legible(r.Input, longestName)
	}
	if len(r.InputFlags) > 0 {
		flags = spell.Legible(escape.ShellWords(r.InputFlags), longestNote)
	}
	return name, flags
}

func (b *resultBody) addFacts(r instance.Result) {
	add := func(known bool, name, value string) {
		if known {
			b.Facts = append(b.Facts, fact{name, value})
		}
	}
	add(true, "status", string(r.Status))
	add(r.Cover != nil, "cost", number.Format(r.Cost))
	add(r.Status != instance.Infeasible && spell.HasBound(r), "lower bound", number.Format(r.LowerBound))
	add(r.Cover != nil && spell.HasBound(r), "gap", spell.Gap(r.Gap()))
}

func (b *resultBody) addCover(p plan) {
	b.Facts = append(b.Facts, fact{"open vertices", strconv.Itoa(len(p.open))})
	if p.owns {
		b.Facts = append(b.Facts, fact{"copies to buy", number.Format(p.totalToBuy())})
		b.Explanation = append(b.Explanation, "The cost is that of the copies to buy. Those that are owned cost nothing.")
	}
	if len(p.open) >= manyOpenVertices {
		b.Distributions = distributions(p.in, p.cover, p.loads, p.open)
	}
	b.Open, b.Assignment = p.listVertices(), p.listEdges()
}

func (p plan) listVertices() listing {
	l, in, open := listing{Title: "Open vertices"}, p.in, p.open
	if p.owns {
		l.Title = "What to buy"
	}
	if p.owns || len(open) > allOpenVertices {
		open = slices.SortedStableFunc(slices.Values(open), func(u, v instance.Vertex) int {
			return cmp.Or(cmp.Compare(p.cost(v), p.cost(u)), cmp.Compare(p.toBuy(v), p.toBuy(u)))
		})
	}
	if len(open) > allOpenVertices {
		l.Omitted = fmt.Sprintf("These are the %d costliest of %d. A .csv, .xlsx, .txt or .json file holds them all.", costliestVertices, len(open))
		open = open[:costliestVertices]
	}
	t := spell.Table{slices.Concat([]string{"vertex"}, p.ifOwns("copies", "owned", "to buy"), []string{"load", "capacity", "fill", "weight", "cost"})}
	for _, v := range open {
		percent, known := picture.Fill(in, v, p.cover.Copies[v], p.loads[v])
		t.Add(slices.Concat([]string{spell.Legible(in.Name(v), longestName)}, p.ifOwns(p.stock(v)...), []string{
			in.FormatAmount(p.loads[v]), in.FormatAmount(in.Capacity(v)),
			spell.ShownIf(known, strconv.Itoa(percent)+"%"), number.Format(in.Weight(v)), number.Format(p.cost(v)),
		})...)
	}
	l.Table = onPage(t, nil)
	return l
}

func (p plan) listEdges() listing {
	l, t := listing{Title: "The assignment"}, spell.Table{slices.Concat([]string{"served by", "other ends", "edge"}, ifNamed(p.in, "name"), []string{"demand", "copy"})}
rows:
	for _, v := range p.open {
		for e, ofCopy := range p.served(v) {
			if len(t) > listedEdges {
				l.Omitted = fmt.Sprintf("These are the first %d of %d edges. A .csv, .xlsx or .json file holds them all.", listedEdges, p.in.NumEdges())
				break rows
			}
			t.Add(slices.Concat(
				[]string{spell.Legible(p.in.Name(v), longestName), p.listPartners(e), strconv.Itoa(int(e) + 1)},
				ifNamed(p.in, cmp.Or(p.in.EdgeName(e), spell.None)),
				[]string{p.in.FormatAmount(p.in.Demand(e)), ofCopy})...)
		}
	}
	if !p.in.UnitDemands() { // the copies are pooled
		for i, row := range t {
			t[i] = row[:len(row)-1]
		}
	}
	l.Table = onPage(t, nil)
	return l
}

func (p plan) listPartners(e instance.Edge) string {
	var names []string
	partners := p.partners(e)
	for _, v := range partners[:min(len(partners), listedEnds)] {
		names = append(names, spell.Legible(p.in.Name(v), longestName))
	}
	if more := len(partners) - listedEnds; more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	return spell.ShownIf(names != nil, strings.Join(names, ", "))
}

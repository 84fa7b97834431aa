package report

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/report/internal/chart"
	"github.com/capcover/capcover/report/internal/picture"
)

const (
	// A page lists all open vertices up to the first number, and else the second.
	allOpenVertices, costliestVertices = 300, 50
	// So many open vertices are summed up in distributions too.
	manyOpenVertices = 20
	// A picture of so many pixels shrinks on a phone, or even on a desk.
	widePicture, hugePicture = 400, 1100
)

type resultBody struct {
	Facts         []fact
	Explanation   []string
	Picture       template.HTML
	Wide, Huge    bool
	Caption       string
	Legend        []legendEntry
	Distributions []distribution
	History       template.HTML
	Open          pageTable
	Omitted       string
}

type fact struct{ Name, Value string }

type legendEntry struct {
	Sign    template.HTML
	Meaning string
}

// writeResultPage writes a result as a web page, whose size does not grow with the graph.
func writeResultPage(w io.Writer, in *instance.Instance, r instance.Result) error {
	body := resultBody{Explanation: explain(in, r), History: template.HTML(chart.History(r.History))}
	body.addFacts(r)
	if in.NumVertices() > 0 {
		body.addPicture(picture.Of(in, r).Draw())
	}
	if r.Cover != nil {
		body.addCover(in, r.Cover)
	}
	p := page{Result: &body, Title: headline(r), Mood: map[instance.Status]string{instance.Optimal: "good", instance.Infeasible: "bad"}[r.Status]}
	p.Subtitle = number.Count(in.NumVertices(), "vertex", "vertices") + ", " + number.Count(in.NumEdges(), "edge", "edges")
	if r.Algorithm != "" {
		p.Subtitle += " · " + spell.Legible(r.Algorithm, longestName)
	}
	if r.Elapsed > 0 { // a result that was only verified has no time
		p.Subtitle += " · " + spell.Duration(r.Elapsed)
	}
	return p.write(w)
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

func (b *resultBody) addPicture(d *picture.Drawing) {
	b.Picture, b.Caption = template.HTML(d.Element()), d.Caption()
	b.Wide, b.Huge = d.Width() > widePicture, d.Width() > hugePicture
	for sign, meaning := range d.Legend {
		b.Legend = append(b.Legend, legendEntry{template.HTML(sign), meaning})
	}
}

func (b *resultBody) addCover(in *instance.Instance, cover *instance.Cover) {
	loads, open := in.Loads(cover.Assignment), openVertices(cover)
	b.Facts = append(b.Facts, fact{"open vertices", strconv.Itoa(len(open))})
	if len(open) >= manyOpenVertices {
		b.Distributions = distributions(in, cover, loads, open)
	}
	cost := func(v instance.Vertex) float64 {
		scale := in.WeightScale()
		return number.Steps(in.Weight(v), scale) * float64(cover.Copies[v]) / cmp.Or(scale, 1)
	}
	if len(open) > allOpenVertices {
		b.Omitted = fmt.Sprintf("These are the %d costliest of %d. A .csv, .txt or .json file holds them all.", costliestVertices, len(open))
		slices.SortFunc(open, func(u, v instance.Vertex) int { return cmp.Or(cmp.Compare(cost(v), cost(u)), cmp.Compare(u, v)) })
		open = open[:costliestVertices]
	}
	var t spell.Table
	t.Add("vertex", "copies", "load", "capacity", "fill", "weight", "cost")
	for _, v := range open {
		percent, known := fill(in, v, cover.Copies[v], loads[v])
		t.Add(spell.Legible(in.Name(v), longestName), strconv.FormatInt(cover.Copies[v], 10), in.FormatAmount(loads[v]), in.FormatAmount(in.Capacity(v)),
			spell.ShownIf(known, strconv.Itoa(percent)+"%"), number.Format(in.Weight(v)), number.Format(cost(v)))
	}
	b.Open = onPage(t, nil)
}

package report

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"math/bits"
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
	Picture       *picture.Drawing
	Wide, Huge    bool
	Distributions []distribution
	History       template.HTML
	Open          pageTable
	Omitted       string
}

type fact struct{ Name, Value string }

// writeResultPage writes a result as a web page, whose size does not grow with the graph.
func writeResultPage(w io.Writer, in *instance.Instance, r instance.Result) error {
	body := resultBody{Explanation: explain(in, r), History: template.HTML(chart.History(r.History))}
	body.addFacts(r)
	if in.NumVertices() > 0 {
		body.Picture = picture.Of(in, r).Draw()
		body.Wide, body.Huge = body.Picture.Width() > widePicture, body.Picture.Width() > hugePicture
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

// A distribution counts open vertices by some measure.
type distribution struct {
	Title, Measure string
	Bars           []bar
}

type bar struct {
	Label          string
	Count, Percent int // the percentage is of the longest bar
}

// Copies have a bar each up to singleCopies, which is a power of two, and then one
// for each doubling.
const singleCopies = 4

var fillLabels = []string{"under 25%", "25% to 49%", "50% to 74%", "75% to 99%", "full"}

func distributions(in *instance.Instance, cover *instance.Cover, loads []instance.Amount, open []instance.Vertex) []distribution {
	labels := []string{"1", "2", "3", "4"}
	for most := uint64(singleCopies); most < 1<<63; most *= 2 {
		labels = append(labels, strconv.FormatUint(most+1, 10)+" to "+strconv.FormatUint(2*most, 10))
	}
	copies, fills := make([]int, len(labels)), make([]int, len(fillLabels))
	for _, v := range open {
		if n := cover.Copies[v]; n <= singleCopies {
			copies[n-1]++
		} else {
			copies[singleCopies+bits.Len64(uint64(n-1))-bits.Len(singleCopies)]++
		}
		if percent, known := fill(in, v, cover.Copies[v], loads[v]); known {
			fills[percent/25]++
		}
	}
	all := []distribution{{"Copies of an open vertex", "copies", barsFor(labels, copies)}}
	if bars := barsFor(fillLabels, fills); bars != nil {
		all = append(all, distribution{"How full the copies are", "load over capacity", bars})
	}
	return all
}

// barsFor leaves out the empty bars.
func barsFor(labels []string, counts []int) (bars []bar) {
	longest := slices.Max(counts)
	for i, count := range counts {
		if count > 0 {
			bars = append(bars, bar{labels[i], count, max(1, int(100*int64(count)/int64(longest)))})
		}
	}
	return bars
}

// fill returns the load as a percentage of what the copies hold, if that is a
// positive number. It rounds down, so that only full copies are at 100.
func fill(in *instance.Instance, v instance.Vertex, copies int64, load instance.Amount) (percent int, known bool) {
	capacity := in.Capacity(v)
	if capacity == 0 || capacity == instance.UnlimitedAmount {
		return 0, false
	}
	if int64(load/capacity) == copies {
		return 100, true
	}
	return min(99, int(100*float64(load)/(float64(capacity)*float64(copies)))), true
}

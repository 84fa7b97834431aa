package chart

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/report/internal/svg"
)

// A Method is a row of the plot of ratios.
type Method struct {
	Name   string
	Ratios []Ratio
}

// A Ratio is that of one method on one instance.
type Ratio struct {
	Low, High float64 // from 0 to infinity
	Guarantee float64 // or 0
	Broken    bool
	Title     string // shown on hover
}

const (
	rowHeight    = 30
	longestLabel = 18
	// Ratios up to mostLinear get a linear axis.
	mostLinear = 6
	// A row has so many lanes, to keep equal ratios apart.
	lanes = 5
	// Marks of one lane that agree to a pixel are drawn once, and ranges that agree to
	// rangePixels, so that a plot of thousands of instances stays small.
	rangePixels = 12
)

// Ratios plots a row for each method, with a dot or a range for each ratio and a bar
// for each guarantee. There must be a method.
func Ratios(methods []Method) string {
	methods = byGuarantee(methods)
	c := newChart(float64(60 + rowHeight*len(methods)))
	scale := scaleFor(methods)
	var rows plot.ConstantTicks
	for i, m := range methods {
		rows = append(rows, plot.Tick{Value: -float64(i), Label: spell.Clip(m.Name, longestLabel)})
	}
	c.Y.Min, c.Y.Max, c.Y.Tick.Marker = 0.5-float64(len(methods)), 0.5, rows
	c.Y.Width, c.Y.Tick.Length = 0, 0
	c.X.Min, c.X.Max, c.X.Tick.Marker = scale.left, scale.right, scale.ticks()
	c.X.Label.Text = "ratio to the optimum"
	c.Add(plotFunc(func(area draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&area)
		area.StrokeLine2(draw.LineStyle{Color: class("axis"), Width: 1}, x(1), area.Min.Y, x(1), area.Max.Y)
		for i, m := range methods {
			c.canvas.drawRow(m, y(-float64(i)), func(ratio float64) vg.Length { return x(scale.place(ratio)) })
		}
	}))
	return c.render("Each method's ratios to the optimum, against its guarantee")
}

// byGuarantee splits a method that has a few guarantees, so that no ratio seems to break
// the guarantee of another instance.
func byGuarantee(methods []Method) (rows []Method) {
	const mostRows = 6
	for _, m := range methods {
		groups := make(map[float64][]Ratio)
		for _, r := range m.Ratios {
			groups[r.Guarantee] = append(groups[r.Guarantee], r)
		}
		if len(groups) == 1 || len(groups) > mostRows {
			rows = append(rows, m)
			continue
		}
		for _, guarantee := range slices.Sorted(maps.Keys(groups)) {
			row := Method{m.Name, groups[guarantee]}
			if guarantee > 0 {
				row.Name += " ≤ " + strconv.FormatFloat(guarantee, 'g', 4, 64)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

func (c *canvas) drawRow(m Method, middle vg.Length, place func(ratio float64) vg.Length) {
	type spot struct {
		class           string
		lane, low, high int
	}
	drawn := make(map[spot]bool)
	isNew := func(s spot) bool {
		defer func() { drawn[s] = true }()
		return !drawn[s]
	}
	// A broken guarantee is drawn last, so that nothing hides it.
	for _, broken := range []bool{false, true} {
		for i, r := range m.Ratios {
			if r.Broken != broken || math.IsNaN(r.Low+r.High) {
				continue
			}
			if at := place(r.Guarantee); r.Guarantee > 0 && isNew(spot{class: "guarantee", low: int(at)}) {
				c.mark("guarantee", "guarantee "+strconv.FormatFloat(r.Guarantee, 'g', 6, 64), vg.Point{X: at, Y: middle - 12}, vg.Point{X: at, Y: middle + 12})
			}
			lane := (i+lanes/2)%lanes - lanes/2
			low, high, y := place(r.Low), place(r.High), middle+3.5*vg.Length(lane)
			s := spot{"ratio", lane, int(low), int(high)}
			if r.Low != r.High {
				s = spot{"range", lane, int(low / rangePixels), int(high / rangePixels)}
			}
			if broken {
				s.class += " broken"
			}
			if isNew(s) {
				c.mark(s.class, r.Title, vg.Point{X: low, Y: y}, vg.Point{X: high, Y: y})
			}
		}
	}
}

// mark draws a stroke, whose round caps make a dot of it if it has no length.
func (c *canvas) mark(class, title string, from, to vg.Point) {
	c.out.Open("path", "class", "line "+class, "d", "M"+svg.Numbers(c.flip(from))+"L"+svg.Numbers(c.flip(to)))
	c.out.Text("title", title)
	c.out.Close("path")
}

// A ratioScale is linear, or logarithmic from 1 up, and may end in a place for infinity.
type ratioScale struct {
	least, most           float64 // of the finite values
	infinite              bool
	left, infinity, right float64 // places on the axis
}

func scaleFor(methods []Method) ratioScale {
	s := ratioScale{least: 1, most: 1.1}
	for _, m := range methods {
		for _, r := range m.Ratios {
			for _, x := range []float64{r.Low, r.High, max(1, r.Guarantee)} {
				if s.infinite = s.infinite || math.IsInf(x, 1); finite(x) {
					s.least, s.most = max(0, min(s.least, x)), max(s.most, x)
				}
			}
		}
	}
	end := s.place(s.most)
	span := end - s.least
	if s.infinite {
		end += span / 6
	}
	s.left, s.infinity, s.right = s.least-span/25, end, end+span/25
	return s
}

func (s ratioScale) place(ratio float64) float64 {
	switch {
	case math.IsInf(ratio, 1):
		return s.infinity
	case ratio > 1 && s.most > mostLinear:
		return 1 + math.Log(ratio)
	}
	return max(0, ratio)
}

func (s ratioScale) ticks() (ticks plot.ConstantTicks) {
	label := func(x float64) string { return strconv.FormatFloat(x, 'g', 4, 64) }
	if s.most <= mostLinear {
		ticks = roundTicks(s.least, s.most, label)
	} else {
		for _, x := range logSteps(1, s.most) {
			ticks = append(ticks, plot.Tick{Value: s.place(x), Label: label(x)})
		}
	}
	if s.infinite {
		ticks = append(ticks, plot.Tick{Value: s.infinity, Label: "∞"})
	}
	return ticks
}

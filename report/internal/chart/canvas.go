// Package chart draws plots with gonum/plot, as SVG for a page. They carry classes
// and no colours, so that the page's style sheet can suit them to a dark screen.
package chart

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/capcover/capcover/report/internal/svg"
)

const (
	// chartWidth is narrow enough for the text to stay legible on a phone.
	chartWidth = 480
	textSize   = 12
	margin     = 6
)

// A class passes through gonum/plot as a colour.
type class string

func (class) RGBA() (r, g, b, a uint32) { return color.Black.RGBA() }

// A canvas stands in for vgsvg, whose inline styles fix the colours and would need
// a laxer Content-Security-Policy. It draws straight lines and text only.
type canvas struct {
	recorder.Canvas // takes the calls that have no effect here
	out             svg.Builder
	height          vg.Length
	class           class
}

func (c *canvas) SetColor(paint color.Color) { c.class, _ = paint.(class) }
func (c *canvas) Stroke(path vg.Path)        { c.path(path, "line ") }
func (c *canvas) Fill(path vg.Path)          { c.path(path, "area ") }

func (c *canvas) path(path vg.Path, kind string) {
	var data strings.Builder
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			data.WriteString("M" + svg.Numbers(c.flip(step.Pos)))
		case vg.LineComp:
			data.WriteString("L" + svg.Numbers(c.flip(step.Pos)))
		}
	}
	c.out.Shape("path", "class", kind+string(c.class), "d", data.String())
}

// flip turns gonum's upward y axis into SVG's downward one.
func (c *canvas) flip(p vg.Point) (x, y float64) { return float64(p.X), float64(c.height - p.Y) }

// lettering leaves the alignment of text to the viewer, whose font it is.
type lettering struct {
	text.Handler
	on *canvas
}

func (l lettering) Box(line string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = l.Handler.Box(line, f)
	return vg.Length(svg.TextWidth(line, textSize)), height, depth
}

func (l lettering) Draw(_ vg.Canvas, line string, style text.Style, at vg.Point) {
	const middleToBaseline = 0.52 * textSize
	x, y := l.on.flip(at)
	y += middleToBaseline - (float64(style.YAlign)+0.5)*textSize
	anchor := map[text.XAlignment]string{text.XCenter: "middle", text.XRight: "end"}[style.XAlign]
	l.on.out.Text("text", line, "x", svg.Numbers(x), "y", svg.Numbers(y), "text-anchor", anchor)
}

// A chart is a plot with the canvas that it will be drawn on.
type chart struct {
	*plot.Plot
	canvas *canvas
}

func newChart(height float64) chart {
	c := chart{plot.New(), &canvas{height: vg.Length(height)}}
	c.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&c.X, &c.Y} {
		axis.Color, axis.Tick.Color, axis.Tick.Length = class("axis"), class("axis"), 4
		for _, style := range []*text.Style{&axis.Label.TextStyle, &axis.Tick.Label} {
			style.Font.Size, style.Handler = textSize, lettering{plot.DefaultTextHandler, c.canvas}
		}
	}
	c.X.Label.Padding = margin
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = class("grid"), class("grid")
	c.Add(grid)
	return c
}

// render returns the svg element. The description is for those who cannot see it.
func (c chart) render(description string) string {
	out, height := &c.canvas.out, c.canvas.height
	out.Open("svg", "class", "chart", "role", "img", "aria-label", description,
		"viewBox", svg.Numbers(0, 0, chartWidth, float64(height)), "font-size", svg.Numbers(textSize))
	c.Draw(draw.Crop(draw.NewCanvas(c.canvas, chartWidth, height), margin, -2*margin, margin, -margin))
	out.Close("svg")
	return out.String()
}

// A plotFunc draws marks of its own within the axes.
type plotFunc func(draw.Canvas, *plot.Plot)

func (f plotFunc) Plot(area draw.Canvas, p *plot.Plot) { f(area, p) }

func finite(x float64) bool { return !math.IsInf(x, 0) && !math.IsNaN(x) }

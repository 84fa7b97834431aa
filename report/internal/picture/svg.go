package picture

import (
	"encoding/xml"
	"html/template"
	"io"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/report/internal/svg"
)

// Colours and sizes are attributes, which every SVG program knows and a page can overrule.

const thinLine = 1.3

func openSVG(out *svg.Builder, frame r2.Box, attributes ...string) {
	size := frame.Size()
	out.Open("svg", append(attributes, "width", svg.Numbers(size.X), "height", svg.Numbers(size.Y),
		"viewBox", svg.Numbers(frame.Min.X, frame.Min.Y, size.X, size.Y), "font-family", "system-ui, Helvetica, Arial, sans-serif")...)
}

func padded(box r2.Box) r2.Box {
	margin := r2.Vec{X: border, Y: border}
	return r2.Box{Min: r2.Sub(box.Min, margin), Max: r2.Add(box.Max, margin)}
}

// Element returns the graph as an element for a page, with no caption or legend.
func (d *Drawing) Element() template.HTML {
	var out svg.Builder
	openSVG(&out, padded(d.frame), "class", "picture", "role", "img", "aria-label", "The graph")
	d.paint(&out)
	out.Close("svg")
	return template.HTML(out.String())
}

// WriteSVG writes a file of the graph, with a headline, caption and legend below it.
// It has no background, and suits a light or a dark one.
func (d *Drawing) WriteSVG(w io.Writer, headline string) error {
	const leastWidth, lineHeight = 460, 20
	frame := d.frame
	if spare := leastWidth - frame.Size().X; spare > 0 {
		frame.Min.X, frame.Max.X = frame.Min.X-spare/2, frame.Max.X+spare/2
	}
	lines := append(wrap(headline, frame.Size().X), wrap(d.Caption, frame.Size().X)...)
	keys, top := d.Legend(), frame.Max.Y+border
	corners := make([]r2.Vec, len(keys))
	next := r2.Vec{X: frame.Min.X, Y: top + float64(len(lines)*lineHeight) + 4}
	for i, k := range keys {
		width := keyWidth + svg.TextWidth(k.Meaning, nameSize) + border
		if i > 0 && next.X+width > frame.Max.X+border {
			next = r2.Vec{X: frame.Min.X, Y: next.Y + keyHeight}
		}
		corners[i], next.X = next, next.X+width
	}
	frame.Max.Y = next.Y + keyHeight

	var out svg.Builder
	openSVG(&out, padded(frame), "xmlns", "http://www.w3.org/2000/svg", "role", "img")
	out.Text("title", headline)
	d.paint(&out)
	note := func(text string, x, middle float64) {
		out.Text("text", text, "x", svg.Numbers(x), "y", svg.Numbers(middle+4.5), "font-size", svg.Numbers(nameSize), "fill", "#727d8b")
	}
	for _, line := range lines {
		note(line, frame.Min.X, top+lineHeight/2)
		top += lineHeight
	}
	for i, k := range keys {
		centre := r2.Add(corners[i], r2.Vec{X: keyWidth / 2, Y: keyHeight / 2})
		if k.paint != nil {
			k.paint(&out, centre)
			corners[i].X += keyWidth + 4
		}
		note(k.Meaning, corners[i].X, centre.Y)
	}
	out.Close("svg")
	_, err := io.WriteString(w, xml.Header+out.String())
	return err
}

// wrap breaks text into lines, which SVG does not do itself.
func wrap(text string, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && svg.TextWidth(lines[last]+" "+word, nameSize) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (d *Drawing) paint(out *svg.Builder) {
	var heaviest instance.Amount
	for _, e := range d.edges {
		heaviest = max(heaviest, d.in.Demand(e))
	}
	next, hub := 0, len(d.vertices)
	for _, e := range d.edges {
		width := thinLine
		if !d.in.EqualDemands() && heaviest > 0 {
			width = 0.8 + 2.4*float64(d.in.Demand(e))/float64(heaviest)
		}
		openEdge(out, d.colourOf(e), width)
		out.Text("title", d.describeEdge(e))
		for ; next < len(d.links) && d.links[next].edge == e; next++ {
			paintLine(out, d.routes[next], d.cover != nil && !d.isHub(d.links[next].to))
		}
		if needsHub(d.in.Ends(e)) {
			d.nodes[hub].paintHub(out)
			hub++
		}
		out.Close("g")
	}
	for _, n := range d.nodes[:len(d.vertices)] {
		n.paint(out)
	}
}

func openEdge(out *svg.Builder, colour string, width float64) {
	out.Open("g", "class", "edge", "color", colour, "stroke-width", svg.Numbers(width))
}

func points(all ...r2.Vec) string {
	var coordinates []float64
	for _, p := range all {
		coordinates = append(coordinates, p.X, p.Y)
	}
	return svg.Numbers(coordinates...)
}

func paintLine(out *svg.Builder, way curve, arrow bool) {
	const length, halfWidth = 10, 0.42
	if arrow {
		tip := way[3]
		way = way.until(func(p r2.Vec) bool { return r2.Norm(r2.Sub(p, tip)) < length })
		along := r2.Sub(tip, way[3])
		aside := r2.Scale(halfWidth, r2.Vec{X: -along.Y, Y: along.X})
		out.Shape("polygon", "class", "arrow", "points", points(tip, r2.Add(way[3], aside), r2.Sub(way[3], aside)), "fill", "currentColor")
	}
	out.Shape("path", "d", "M"+points(way[0])+"C"+points(way[1:]...), "fill", "none", "stroke", "currentColor")
}

// paintHub paints a diamond, which is drawn out sideways to hold any label.
func (n node) paintHub(out *svg.Builder) {
	down := r2.Vec{Y: n.size.Y / 2}
	tip, shoulder := r2.Vec{X: n.size.X / 2}, r2.Vec{X: (n.size.X - n.size.Y) / 2}
	left, right := r2.Sub(n.at, shoulder), r2.Add(n.at, shoulder)
	out.Shape("polygon", "class", "hub", "fill", "currentColor", "points",
		points(r2.Add(n.at, tip), r2.Add(right, down), r2.Add(left, down), r2.Sub(n.at, tip), r2.Sub(left, down), r2.Sub(right, down)))
	if n.name != "" {
		out.Text("text", n.name, "x", svg.Numbers(n.at.X), "y", svg.Numbers(n.at.Y+4), "font-size", svg.Numbers(detailSize), "text-anchor", "middle", "fill", white)
	}
}

func (n node) paint(out *svg.Builder) {
	corner := min(7, n.size.Y/3)
	if n.look == openLook { // in grey, its colour would pass for a step of fullness
		corner = 0
	}
	box := func(margin float64, attributes ...string) {
		out.Shape("rect", append(attributes, "x", svg.Numbers(n.at.X-n.size.X/2-margin), "y", svg.Numbers(n.at.Y-n.size.Y/2-margin),
			"width", svg.Numbers(n.size.X+2*margin), "height", svg.Numbers(n.size.Y+2*margin), "rx", svg.Numbers(corner+margin))...)
	}
	line := func(text string, baseline, size float64, weight string) {
		out.Text("text", text, "x", svg.Numbers(n.at.X), "y", svg.Numbers(n.at.Y+baseline), "font-size", svg.Numbers(size), "font-weight", weight)
	}
	if n.partial {
		box(3, "fill", "none", "stroke", n.look.outline, "stroke-dasharray", "3 3")
	}
	out.Open("g", "class", n.look.class, "fill", n.look.ink, "text-anchor", "middle")
	if n.title != "" {
		out.Text("title", n.title)
	}
	box(0, "fill", n.look.fill, "stroke", n.look.outline, "stroke-width", onlyIf(n.look != closedLook, "2"))
	if n.detail != "" {
		line(n.name, -2.5, nameSize, "600")
		line(n.detail, 12.5, detailSize, "")
	} else if n.name != "" {
		line(n.name, 4.5, nameSize, "")
	}
	out.Close("g")
}

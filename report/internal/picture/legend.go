package picture

import (
	"html/template"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/report/internal/svg"
)

const keyWidth, keyHeight = 32, 22

// A Key is an entry of the legend.
type Key struct {
	Meaning string
	paint   func(out *svg.Builder, centre r2.Vec) // nil for words alone
}

// Legend explains only what the drawing has.
func (d *Drawing) Legend() (keys []Key) {
	add := func(needed bool, meaning string, paint func(*svg.Builder, r2.Vec)) {
		if needed {
			keys = append(keys, Key{meaning, paint})
		}
	}
	has := func(l look) bool { return slices.ContainsFunc(d.nodes, func(n node) bool { return n.look == l }) }
	covered, anyEdge := d.cover != nil, len(d.edges) > 0
	for step, l := range fillLooks {
		add(has(l), "open, "+FillLabels[step]+onlyIf(step < len(fillLooks)-1, " full"), sampleNode(l, false))
	}
	add(has(openLook), "open, with a capacity that is unlimited or 0", sampleNode(openLook, false))
	add(has(closedLook) && covered, "closed vertex", sampleNode(closedLook, false))
	add(has(shortLook), "vertex of the shortage, with the most that it holds", sampleNode(shortLook, false))
	add(anyEdge && covered, "edge, pointing to the vertex that serves it", sampleLine(grey, thinLine, true, false))
	add(slices.ContainsFunc(d.edges, d.inShortage), "edges that cannot all be served", sampleLine(red, thinLine, false, false))
	add(anyEdge && !d.in.EqualDemands(), "a thicker edge has more demand", sampleLine(grey, 3, false, false))
	add(slices.ContainsFunc(d.edges, func(e instance.Edge) bool { return len(d.in.Ends(e)) > 2 }), "edge of three or more ends", sampleLine(grey, thinLine, false, true))
	add(slices.ContainsFunc(d.nodes, func(n node) bool { return n.partial }), "vertex with more edges than are drawn", sampleNode(closedLook, true))
	inSigns := d.terse() && slices.ContainsFunc(d.vertices, d.isOpen)
	add(inSigns && !d.owns, "2× · 5 is two copies with a load of 5", nil)
	add(inSigns && d.owns, "1+2× · 5 is one copy owned and two to buy, with a load of 5", nil)
	return keys
}

func sampleNode(l look, partial bool) func(*svg.Builder, r2.Vec) {
	return func(out *svg.Builder, at r2.Vec) {
		node{at: at, size: r2.Vec{X: 22, Y: 14}, look: l, partial: partial}.paint(out)
	}
}

func sampleLine(colour string, width float64, arrow, hub bool) func(*svg.Builder, r2.Vec) {
	return func(out *svg.Builder, at r2.Vec) {
		half := r2.Vec{X: keyWidth/2 - 3}
		openEdge(out, colour, width)
		paintLine(out, curve{r2.Sub(at, half), at, at, r2.Add(at, half)}, arrow)
		if hub {
			mark := hubNode("")
			mark.at = at
			mark.paintHub(out)
		}
		out.Close("g")
	}
}

// Element returns the sign as an element for a page.
func (k Key) Element() template.HTML {
	if k.paint == nil {
		return ""
	}
	var out svg.Builder
	frame := r2.Box{Max: r2.Vec{X: keyWidth, Y: keyHeight}}
	openSVG(&out, frame, "aria-hidden", "true")
	k.paint(&out, frame.Center())
	out.Close("svg")
	return template.HTML(out.String())
}

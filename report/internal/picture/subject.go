// Package picture draws an instance with its cover, or with the shortage that rules
// a cover out: as SVG, and as DOT and GraphML for other programs to draw.
package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/bidi"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// A Subject is a result to be drawn.
type Subject struct {
	in    *instance.Instance
	cover *instance.Cover // or nil
	loads []instance.Amount
	owns  bool // some copies are owned
	// Both are nil without a shortage.
	shortVertices, shortEdges []bool
}

// Of takes a result whose cover or shortage is valid.
func Of(in *instance.Instance, r instance.Result) *Subject {
	s := &Subject{in: in, cover: r.Cover}
	if r.Cover != nil {
		s.loads = in.Loads(r.Cover.Assignment)
		for v := range instance.Vertex(in.NumVertices()) {
			s.owns = s.owns || in.Owned(v) > 0
		}
	} else if r.Shortage != nil {
		s.shortVertices, s.shortEdges = make([]bool, in.NumVertices()), make([]bool, in.NumEdges())
		for _, v := range r.Shortage.Vertices {
			s.shortVertices[v] = true
		}
		for _, e := range r.Shortage.Edges {
			s.shortEdges[e] = true
		}
	}
	return s
}

// A look is the colours of a kind of node. They stand out on white and on black.
type look struct{ class, fill, outline, ink string }

const grey, blue, red, darkInk, white = "#7d8896", "#2f6fd6", "#d23b3b", "#1c2430", "#ffffff"

var (
	closedLook = look{"closed", "#f1f3f6", grey, darkInk}
	openLook   = look{"open", "#17756b", blue, white} // with a capacity that is unlimited or 0, and so no fill
	shortLook  = look{"short", red, red, white}
)

func (s *Subject) isOpen(v instance.Vertex) bool { return s.cover != nil && s.cover.Copies[v] > 0 }
func (s *Subject) isShort(v instance.Vertex) bool {
	return s.shortVertices != nil && s.shortVertices[v]
}
func (s *Subject) inShortage(e instance.Edge) bool {
	return s.shortEdges != nil && s.shortEdges[e]
}

func (s *Subject) fill(v instance.Vertex) (percent int, known bool) {
	return Fill(s.in, v, s.cover.Copies[v], s.loads[v])
}

func (s *Subject) lookOf(v instance.Vertex) look {
	switch {
	case s.isOpen(v):
		if percent, known := s.fill(v); known {
			return fillLooks[percent/FillStep]
		}
		return openLook
	case s.isShort(v):
		return shortLook
	}
	return closedLook
}

func (s *Subject) colourOf(e instance.Edge) string {
	if s.inShortage(e) {
		return red
	}
	return grey
}

// towardsOwner returns the ends of e with its owner, if it has one, last.
func (s *Subject) towardsOwner(e instance.Edge) []instance.Vertex {
	ends := s.in.Ends(e)
	if s.cover == nil || ends[len(ends)-1] == s.cover.Assignment[e] {
		return ends
	}
	at := slices.Index(ends, s.cover.Assignment[e])
	return slices.Concat(ends[:at], ends[at+1:], ends[at:at+1])
}

// detail is the line below a vertex's name, if it has one: "2 copies, load 5", or if terse "2× · 5".
func (s *Subject) detail(v instance.Vertex, terse bool) string {
	limit, _ := s.in.MaxCopies(v)
	switch {
	case s.isOpen(v) && terse:
		return s.copiesInSigns(v) + "× · " + s.in.FormatAmount(s.loads[v])
	case s.isOpen(v):
		return s.copiesInWords(v) + ", load " + s.in.FormatAmount(s.loads[v])
	case s.isShort(v):
		return "holds " + s.in.FormatAmount(s.in.Room(v, limit))
	}
	return ""
}

func (s *Subject) copiesInSigns(v instance.Vertex) string {
	return onlyIf(s.owns, fmt.Sprintf("%d+", s.in.Owned(v))) + strconv.FormatInt(s.in.ToBuy(v, s.cover.Copies[v]), 10)
}

func (s *Subject) copiesInWords(v instance.Vertex) string {
	switch owned, toBuy := s.in.Owned(v), s.in.ToBuy(v, s.cover.Copies[v]); {
	case !s.owns:
		return number.Count(toBuy, "copy", "copies")
	case toBuy == 0:
		return fmt.Sprintf("own %d", owned)
	default:
		return onlyIf(owned > 0, fmt.Sprintf("own %d, ", owned)) + fmt.Sprintf("buy %d", toBuy)
	}
}

// longestName is what a hover title or a DOT label shows of a name.
const longestName = 200

// inSentence isolates a right-to-left name, which would reorder the words around it.
func inSentence(name string) string {
	name = spell.Legible(name, longestName)
	if strings.ContainsFunc(name, func(r rune) bool {
		properties, _ := bidi.LookupRune(r)
		return properties.Class() == bidi.R || properties.Class() == bidi.AL
	}) {
		return "\u2068" + name + "\u2069"
	}
	return name
}

func (s *Subject) describeVertex(v instance.Vertex) string {
	text := fmt.Sprintf("%s\nweight %s, capacity %s", inSentence(s.in.Name(v)), number.Format(s.in.Weight(v)), s.in.FormatAmount(s.in.Capacity(v)))
	if least := s.in.MinCopies(v); least > 0 {
		text += ", at least " + number.Count(least, "copy", "copies")
	}
	if limit, limited := s.in.MaxCopies(v); limited {
		text += ", at most " + number.Count(limit, "copy", "copies")
	}
	text += ", " + number.Count(len(s.in.Incident(v)), "edge", "edges")
	if s.isOpen(v) {
		percent, known := s.fill(v)
		text += "\n" + s.detail(v, false) + onlyIf(known, fmt.Sprintf(", %d%% full", percent))
	}
	return text
}

// edgeLabel is the name of e in at most so many characters, or empty. An edge with no
// end has nothing else to be known by, so it gets at least its number.
func (s *Subject) edgeLabel(e instance.Edge, most int) string {
	if name := s.in.EdgeName(e); name != "" {
		return spell.Legible(name, most)
	}
	return onlyIf(len(s.in.Ends(e)) == 0, fmt.Sprintf("edge %d", e+1))
}

func (s *Subject) describeEdge(e instance.Edge) string {
	const mostNamed = 8
	ends := s.in.Ends(e)
	var names []string
	for _, v := range ends[:min(len(ends), mostNamed)] {
		names = append(names, inSentence(s.in.Name(v)))
	}
	if len(ends) > mostNamed {
		names = append(names, fmt.Sprintf("%d more", len(ends)-mostNamed))
	}
	text := fmt.Sprintf("edge %d", e+1)
	if name := s.in.EdgeName(e); name != "" {
		text += ", “" + inSentence(name) + "”"
	}
	text += fmt.Sprintf(": %s\ndemand %s", cmp.Or(strings.Join(names, " – "), "no end"), s.in.FormatAmount(s.in.Demand(e)))
	if s.cover != nil {
		text += ", served by " + inSentence(s.in.Name(s.cover.Assignment[e]))
	}
	return text
}

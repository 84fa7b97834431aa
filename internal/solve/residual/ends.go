package residual

import "github.com/capcover/capcover/internal/solve/buffer"

// Ends lists the ends of each edge of a compact problem, which has only the edges of each vertex.
type Ends struct {
	first []int32
	ends  []End
}

// An End is a vertex that may take an edge, and how much of the edge it takes on average.
type End struct {
	Vertex int32
	Share  float32
}

// List makes the lists for p, in the memory of the last ones.
func (l *Ends) List(p *Problem) {
	l.first, l.ends = buffer.Sized(l.first, len(p.Edges)+2), buffer.Sized(l.ends, len(p.Items))
	l.first[0], l.first[1] = 0, 0
	for e, edge := range p.Edges {
		l.first[e+2] = l.first[e+1] + edge.Ends
	}
	for i := range p.Vertices {
		for _, item := range p.ItemsOf(&p.Vertices[i]) {
			l.ends[l.first[item.Edge+1]] = End{int32(i), item.Share}
			l.first[item.Edge+1]++
		}
	}
}

// Of returns the ends of an edge.
func (l *Ends) Of(e int32) []End { return l.ends[l.first[e]:l.first[e+1]] }

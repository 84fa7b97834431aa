package picture

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// A curve is a cubic Bézier curve.
type curve [4]r2.Vec

func between(a, b r2.Vec, t float64) r2.Vec { return r2.Add(a, r2.Scale(t, r2.Sub(b, a))) }

// upTo returns the curve from its start to the parameter t.
func (c curve) upTo(t float64) curve {
	first, second, third := between(c[0], c[1], t), between(c[1], c[2], t), between(c[2], c[3], t)
	near := between(first, second, t)
	return curve{c[0], first, near, between(near, between(second, third, t), t)}
}

func (c curve) at(t float64) r2.Vec { return c.upTo(t)[3] }
func (c curve) reversed() curve     { return curve{c[3], c[2], c[1], c[0]} }

// until cuts the curve where it enters the region that holds its end.
func (c curve) until(inside func(r2.Vec) bool) curve {
	out, in := 0.0, 1.0
	for range 16 {
		if t := (out + in) / 2; inside(c.at(t)) {
			in = t
		} else {
			out = t
		}
	}
	return c.upTo(out)
}

// covers reports whether p is on the node, or within a margin of it.
func (n *node) covers(p r2.Vec, margin float64) bool {
	return math.Abs(p.X-n.at.X) <= n.size.X/2+margin && math.Abs(p.Y-n.at.Y) <= n.size.Y/2+margin
}

// route gives each link a way of its own, and widens the frame to hold them.
func (d *Drawing) route() {
	pairOf := func(l link) [2]int { return [2]int{min(l.from, l.to), max(l.from, l.to)} }
	bundles, routed := make(map[[2]int]int), make(map[[2]int]int)
	for _, l := range d.links {
		bundles[pairOf(l)]++
	}
	for _, l := range d.links {
		rank, count := float64(routed[pairOf(l)]), float64(bundles[pairOf(l)])
		routed[pairOf(l)]++
		var way curve
		switch {
		case l.from == l.to:
			way = loop(d.nodes[l.from], rank, count)
		case count > 1:
			const spacing, widestFan = 14, 90
			bend := (rank - (count-1)/2) * min(spacing, widestFan/count)
			way = d.arc(l, bend*math.Copysign(1, float64(l.to-l.from)))
		default:
			way = d.clearestArc(l)
		}
		d.routes = append(d.routes, way)
		for t := 0.125; t < 1; t += 0.125 {
			p := way.at(t)
			d.frame.Min = r2.Vec{X: min(d.frame.Min.X, p.X), Y: min(d.frame.Min.Y, p.Y)}
			d.frame.Max = r2.Vec{X: max(d.frame.Max.X, p.X), Y: max(d.frame.Max.Y, p.Y)}
		}
	}
}

// loop returns one of the nested loops on top of a node.
func loop(n node, rank, count float64) curve {
	share := (rank + 1) / (count + 1)
	top, foot := n.at.Y-n.size.Y/2, 2+share*min(n.size.X/2-4, 8*count)
	left, right, peak := n.at.X-foot, n.at.X+foot, top-loopRoom*(0.6+0.9*share)
	return curve{{X: left, Y: top}, {X: left - 14, Y: peak}, {X: right + 14, Y: peak}, {X: right, Y: top - 1}}
}

// arc runs between the outlines of two nodes, with its middle so far to one side.
func (d *Drawing) arc(l link, bend float64) curve {
	from, to := &d.nodes[l.from], &d.nodes[l.to]
	along := r2.Unit(r2.Sub(to.at, from.at))
	aside := r2.Scale(bend*4/3, r2.Vec{X: -along.Y, Y: along.X})
	way := curve{from.at, r2.Add(between(from.at, to.at, 1.0/3), aside), r2.Add(between(from.at, to.at, 2.0/3), aside), to.at}
	return way.until(d.endsAt(l.to, 1)).reversed().until(d.endsAt(l.from, -3)).reversed()
}

// endsAt says where a link stops: at the outline of a vertex, or the middle of a hub, which is painted over it.
func (d *Drawing) endsAt(i int, margin float64) func(r2.Vec) bool {
	return func(p r2.Vec) bool { return !d.isHub(i) && d.nodes[i].covers(p, margin) }
}

// clearestArc bends a link as little as keeps it from passing under other nodes, which
// it would seem to join.
func (d *Drawing) clearestArc(l link) (best curve) {
	const stride, clearance = 12, 4
	steps := math.Ceil(r2.Norm(r2.Sub(d.nodes[l.to].at, d.nodes[l.from].at)) / stride)
	fewest := math.MaxInt
	for _, bend := range []float64{0, 12, -12, 24, -24, 38, -38} {
		way, hits := d.arc(l, bend), 0
		for step := 1.0; step < steps && hits < fewest; step++ {
			p := way.at(step / steps)
			for i := range d.nodes {
				if i != l.from && i != l.to && d.nodes[i].covers(p, clearance) {
					hits++
				}
			}
		}
		if hits < fewest {
			best, fewest = way, hits
		}
	}
	return best
}

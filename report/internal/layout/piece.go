package layout

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat/mds"
)

// A piece is a component. Its slices run in parallel.
type piece struct {
	nodes     []int
	sizes, at []r2.Vec
}

func (p *piece) layOut(neighbours [][]int) {
	n := len(p.nodes)
	if p.at = make([]r2.Vec, n); n == 1 {
		return
	}
	hops := mat.NewSymDense(n, nil)
	for i, u := range p.nodes {
		_, fromU := reach(neighbours, u)
		for j, v := range p.nodes {
			hops.SetSym(i, j, fromU[v])
		}
	}
	p.embed(hops)
	p.relax(hops)
	p.scale(p.linkLength())
	p.coil()
	p.separate()
}

// embed is IsomapR2 on lengths that are known already. That one would find them again
// in cubic time, and gives up on a path, which has only one dimension.
func (p *piece) embed(hops mat.Symmetric) {
	var coordinates mat.Dense
	dimensions, _ := mds.TorgersonScaling(&coordinates, nil, hops)
	// Twins would share a place for ever without a nudge.
	const nudge = 0.01
	random := rand.New(rand.NewPCG(1, 1))
	for i := range p.at {
		var at [2]float64
		for d := range min(2, dimensions) {
			at[d] = coordinates.At(i, d)
		}
		p.at[i] = r2.Vec{X: at[0] + nudge*random.Float64(), Y: at[1] + nudge*random.Float64()}
	}
}

// relax moves each node in turn to where its distances best match its path lengths.
func (p *piece) relax(hops *mat.SymDense) {
	const sweeps = 200
	for range sweeps {
		for i, at := range p.at {
			var sum r2.Vec
			var weights float64
			for j, other := range p.at {
				away := r2.Sub(at, other)
				if distance := math.Sqrt(r2.Norm2(away)); distance > 0 {
					ideal := hops.At(i, j)
					weight := 1 / (ideal * ideal)
					sum, weights = r2.Add(sum, r2.Scale(weight, r2.Add(other, r2.Scale(ideal/distance, away)))), weights+weight
				}
			}
			if weights > 0 {
				p.at[i] = r2.Scale(1/weights, sum)
			}
		}
	}
}

// linkLength leaves room for an arrow between two nodes, and for edges among them all.
func (p *piece) linkLength() float64 {
	const roomPerNode = 3.2
	arrow := gap * (1.5 + 2/max(1, float64(len(p.at))/15)) // a small piece can afford more
	var width, area float64
	for _, size := range p.sizes {
		width, area = width+size.X, area+(size.X+gap)*(size.Y+gap)
	}
	spread := (&piece{at: p.at, sizes: make([]r2.Vec, len(p.at))}).bounds().Size()
	return max(width/float64(len(p.sizes))+arrow, math.Sqrt(roomPerNode*area/((spread.X+1)*(spread.Y+1))))
}

func (p *piece) scale(factor float64) {
	for i, at := range p.at {
		p.at[i] = r2.Scale(factor, at)
	}
}

// coil winds a long thin piece, such as a path, into a spiral that fits a page.
func (p *piece) coil() {
	const pageWidth, thin = 1400, 6
	box := p.bounds()
	if box.Size().X < max(pageWidth, thin*box.Size().Y) {
		return
	}
	pitch := box.Size().Y + 2*gap
	for i, at := range p.at {
		// The band up to a radius covers as much area as the piece up to x.
		radius := math.Sqrt(pitch*pitch + pitch*(at.X-box.Min.X)/math.Pi)
		sin, cos := math.Sincos(2 * math.Pi * radius / pitch)
		p.at[i] = r2.Scale(radius+at.Y-box.Center().Y, r2.Vec{X: cos, Y: sin})
	}
}

// separate pushes nodes apart until none overlap. Where they jam, the piece grows.
func (p *piece) separate() {
	const patience, growth = 40, 1.05
	for round := 1; p.push(); round++ {
		if round%patience == 0 {
			p.scale(growth)
		}
	}
}

// push parts each two nodes that are too close by the shorter way, and reports
// whether there were any.
func (p *piece) push() (moved bool) {
	for i := range p.at {
		for j := range i {
			away := r2.Sub(p.at[i], p.at[j])
			x := (p.sizes[i].X+p.sizes[j].X)/2 + gap - math.Abs(away.X)
			y := (p.sizes[i].Y+p.sizes[j].Y)/2 + gap - math.Abs(away.Y)
			if x <= 0 || y <= 0 {
				continue
			}
			step := r2.Vec{X: math.Copysign(x/2+1, away.X)}
			if y < x {
				step = r2.Vec{Y: math.Copysign(y/2+1, away.Y)}
			}
			p.at[i], p.at[j], moved = r2.Add(p.at[i], step), r2.Sub(p.at[j], step), true
		}
	}
	return moved
}

func (p *piece) bounds() r2.Box {
	box := r2.Box{Min: p.at[0], Max: p.at[0]}
	for i, at := range p.at {
		half := r2.Scale(0.5, p.sizes[i])
		box.Min = r2.Vec{X: min(box.Min.X, at.X-half.X), Y: min(box.Min.Y, at.Y-half.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, at.X+half.X), Y: max(box.Max.Y, at.Y+half.Y)}
	}
	return box
}

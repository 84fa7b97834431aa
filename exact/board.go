package exact

import (
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/outcome"
	"github.com/capcover/capcover/model"
)

const algorithm = "exact"

// A board gathers what is known about the parts of an instance.
type board struct {
	in      *instance.Instance
	start   time.Time
	changed atomic.Bool
	// The subset formulation's work so far.
	rounds, rows atomic.Int64

	mu       sync.Mutex
	parts    []*part          // nil until the instance is split
	noCovers *instance.Result // set once some part is found infeasible
}

func newBoard(in *instance.Instance) *board { return &board{in: in, start: time.Now()} }

// post replaces the parts on the board.
func (b *board) post(components []instance.Component) []*part {
	parts := make([]*part, len(components))
	for i, c := range components {
		parts[i] = &part{Component: c, changed: &b.changed}
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.parts = parts
	return parts
}

// declareShortage ends the solve with a checkable proof of infeasibility.
func (b *board) declareShortage(s *instance.Shortage) error {
	result, err := outcome.Of(b.in, algorithm, outcome.Finding{Shortage: s})
	if err == nil {
		b.declareInfeasible(result)
	}
	return err
}

func (b *board) declareInfeasible(r instance.Result) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.noCovers == nil {
		b.noCovers = &r
	}
}

func (b *board) infeasible() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.noCovers != nil
}

// result joins the parts into a checked result.
func (b *board) result() (result instance.Result, err error) {
	b.mu.Lock()
	parts, noCovers := b.parts, b.noCovers
	b.mu.Unlock()
	switch {
	case noCovers != nil:
		result = *noCovers
	case parts == nil:
		result, err = outcome.Of(b.in, algorithm, outcome.Finding{})
	default:
		result, err = outcome.Of(b.in, algorithm, join(b.in, parts))
	}
	result.Elapsed, result.Rounds, result.Rows = time.Since(b.start), int(b.rounds.Load()), int(b.rows.Load())
	return result, err
}

// separatedRows returns the rows that separation has found for the whole instance.
func (b *board) separatedRows() (rows []model.Row) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, p := range b.parts {
		p.mu.Lock()
		rows = append(rows, p.separated...)
		p.mu.Unlock()
	}
	return rows
}

func join(in *instance.Instance, parts []*part) outcome.Finding {
	whole := outcome.Finding{Proof: instance.ByCertificate}
	cover := &instance.Cover{Assignment: make([]instance.Vertex, in.NumEdges()), Copies: make([]int64, in.NumVertices())}
	covered := true
	for _, p := range parts {
		f := p.standing().Finding
		if covered = covered && f.Cover != nil; covered {
			for e, v := range f.Cover.Assignment {
				cover.Assignment[p.Edges[e]] = p.Vertices[v]
			}
			for v, copies := range f.Cover.Copies {
				cover.Copies[p.Vertices[v]] = copies
			}
		}
		if f.Prices != nil && whole.Prices == nil {
			whole.Prices = make([]float64, in.NumEdges())
		}
		for e, price := range f.Prices {
			whole.Prices[p.Edges[e]] = price
		}
		whole.Bound = addCosts(in, whole.Bound, f.Bound)
		if f.Proof == instance.ByHiGHS || f.Proof == instance.ByCombinatorics && whole.Proof != instance.ByHiGHS {
			whole.Proof = f.Proof
		}
	}
	if covered {
		whole.Cover = cover
	}
	if whole.Proof == instance.ByCertificate {
		whole.Bound = 0 // the prices will speak for themselves
	}
	return whole
}

// addCosts adds two multiples of the weights' unit, with no float noise.
func addCosts(in *instance.Instance, a, b float64) float64 {
	if scale := in.WeightScale(); scale > 0 {
		return (math.Round(a*scale) + math.Round(b*scale)) / scale
	}
	return a + b
}

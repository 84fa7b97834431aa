package exact

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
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
	parts := newParts(components, &b.changed)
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
		result, err = outcome.Of(b.in, algorithm, join(b.in, parts).forResult())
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

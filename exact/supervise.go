package exact

import (
	"context"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
)

const (
	// gracePeriod is how long the work may take to wind up once the context ends.
	gracePeriod = 500 * time.Millisecond
	// progressInterval is the least time between two reports of progress.
	progressInterval = 200 * time.Millisecond
	// progressRest spaces the reports so that they take a tenth of the time at most.
	progressRest = 10
)

// supervise runs work in the background, and returns what it has found when it is
// done or overdue.
func supervise(ctx context.Context, st *state, opts Options, work func(*solver, context.Context) error) (instance.Result, error) {
	if err := opts.complete(st.in); err != nil {
		return instance.Result{}, err
	}
	if opts.ProofFile != "" {
		var err error
		if st.proof, err = proof.Create(opts.ProofFile, st.in); err != nil {
			return instance.Result{}, err
		}
		defer st.proof.Close()
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	s := newSolver(ctx, st, opts)
	done := make(chan error, 1)
	go func() { done <- work(s, ctx) }()
	var past history
	failure := s.watch(ctx, done, &past)
	result, err := st.result()
	if err != nil {
		return instance.Result{}, err
	}
	result.History = past.leadingTo(result)
	if st.proof != nil && failure == nil {
		failure = st.saveProof(result)
	}
	return result, failure
}

// watch reports and records progress until the work is done, or until it is overdue.
func (s *solver) watch(ctx context.Context, done <-chan error, past *history) error {
	report := time.NewTimer(progressInterval)
	defer report.Stop()
	sample := time.NewTimer(firstSample)
	defer sample.Stop()
	for {
		select {
		case err := <-done:
			return err
		case <-ctx.Done():
			select {
			case err := <-done:
				return err
			case <-time.After(gracePeriod):
				return nil
			}
		case <-sample.C:
			sample.Reset(past.sample(s.state))
		case <-report.C:
			start := time.Now()
			if s.opts.OnProgress != nil && s.state.changed.Swap(false) {
				result, err := s.state.result()
				if err != nil {
					return err
				}
				s.opts.OnProgress(result)
			}
			report.Reset(max(progressInterval, progressRest*time.Since(start)))
		}
	}
}

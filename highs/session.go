package highs

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"

	"github.com/capcover/capcover/model"
)

var errClosed = errors.New("the HiGHS session is closed")

// A Session is one program inside HiGHS. It holds a thread and C memory until
// it is closed. Its methods are safe for concurrent use: solves of one session
// take turns, and those of different sessions run in parallel.
type Session struct {
	turn   chan struct{} // holds a token while HiGHS is idle
	jobs   chan *job
	closed context.Context
	close  context.CancelFunc

	mu      sync.Mutex
	program program
}

// Open copies a program into a new instance of HiGHS. The caller must close
// the session.
//
// An upper bound may be +Inf. Every other number must be finite, and one that
// HiGHS would take for zero or infinity is an error: a coefficient other than 0 must
// have a magnitude between 1e-9 and 1e15, and costs and row bounds one below 1e20.
func (l *Library) Open(p *model.Program) (*Session, error) {
	if l == nil || l.api == nil {
		return nil, errors.New("HiGHS is not loaded: a Library comes from Find or Install")
	}
	checked, err := newProgram(p)
	if err != nil {
		return nil, fmt.Errorf("cannot give the program to HiGHS: %w", err)
	}
	s := &Session{turn: make(chan struct{}, 1), jobs: make(chan *job), program: checked}
	s.turn <- struct{}{}
	s.closed, s.close = context.WithCancel(context.Background())
	opened := make(chan error)
	go s.serve(l.api, checked, opened)
	if err := <-opened; err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// serve creates, runs and destroys the session's instance on one thread, because
// the scheduler of HiGHS is thread-local and destroying an instance resets it:
// https://github.com/ERGO-Code/HiGHS/issues/3141.
func (s *Session) serve(api *capi, p program, opened chan<- error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	solver := newSolver(api)
	defer solver.destroy()
	opened <- solver.load(p)
	for {
		select {
		case j := <-s.jobs:
			solution, err := solver.solve(j)
			s.turn <- struct{}{}
			j.finished <- outcome{solution, err}
		case <-s.closed.Done():
			return
		}
	}
}

// AddRows adds copies of rows to the program, for the solves that start later.
// The next linear solve resumes from the basis of the last. If any row is bad,
// none is added. AddRows does not wait for HiGHS.
func (s *Session) AddRows(rows []model.Row) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.isClosed() {
		return errClosed
	}
	longer, err := s.program.withRows(len(rows), func(i int) model.Row { return rows[i] })
	if err != nil {
		return fmt.Errorf("cannot give the rows to HiGHS: %w", err)
	}
	s.program = longer
	return nil
}

// Solve minimises the program. It may be called many times, with any options.
//
// Within 100 ms of the end of ctx, unless a callback holds it up, Solve returns
// the status [Stopped] with the best values and bound so far, and no error.
// HiGHS goes on in the background until it next checks its time limit, which a
// cancel makes run out as a deadline does. The next Solve waits for that under
// its own context. No callback runs after Solve has returned.
func (s *Session) Solve(ctx context.Context, opts Options) (Solution, error) {
	if s.isClosed() {
		return Solution{}, errClosed
	}
	// The rows are read once it is this solve's turn, so that they are the very
	// ones that HiGHS will have.
	myTurn := false
	select {
	case <-s.turn:
		myTurn = true
	case <-ctx.Done():
	case <-s.closed.Done():
	}
	defer func() {
		if myTurn {
			s.turn <- struct{}{}
		}
	}()
	s.mu.Lock()
	p := s.program
	s.mu.Unlock()
	j, err := newJob(ctx, p, opts)
	if err != nil {
		return Solution{}, err
	}
	defer j.abandon()
	defer context.AfterFunc(s.closed, j.stop)()

	if myTurn && ctx.Err() == nil {
		select {
		case s.jobs <- j:
			myTurn = false // it ends when HiGHS returns
			return j.wait()
		case <-s.closed.Done():
		}
	}
	return j.heard(), nil
}

// Close stops any solve and releases the session. It never waits: if HiGHS is
// still running, its memory is freed when it returns. Closing twice is harmless.
func (s *Session) Close() {
	if s != nil && s.close != nil {
		s.close()
	}
}

func (s *Session) isClosed() bool { return s.closed == nil || s.closed.Err() != nil }

package program

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/program/process"
)

// NewStream returns a stream that writes to questions, and reads answers.
func NewStream(questions io.Writer, answers io.Reader, read SolutionReader) *Stream {
	return &Stream{questions: questions, answers: bufio.NewReader(answers), read: read, turn: make(chan struct{}, 1)}
}

// Method returns what crosscheck.FromSolution takes. A run writes the line
// {"method": name, "instance": {...}} in one call, and reads one line.
func (s *Stream) Method(name string) func(context.Context, *instance.Instance) (*formats.Solution, error) {
	quoted, _ := json.Marshal(name) // a string always marshals
	return func(ctx context.Context, in *instance.Instance) (*formats.Solution, error) {
		watch := stopwatchOf(ctx)
		graph, err := InstanceLine(watch.unlimited, in)
		if err != nil {
			return nil, err
		}
		answer, err := s.ask(watch, fmt.Appendf(nil, "{\"method\": %s, \"instance\": %s}\n", quoted, graph))
		if err != nil {
			return nil, err
		}
		return ReadAnswerLine(answer, in, s.read)
	}
}

// A Stream leads to a program that is already running, such as the command's caller.
//
// The runs of all its methods take turns, and their stopwatches do not count the wait. They also
// wait for an answer that is late, so that the stream stays in step, and then call it a timeout.
// After an interrupt or the end of the stream, every run fails.
type Stream struct {
	read SolutionReader

	turn      chan struct{} // whoever has filled it may use the other fields
	questions io.Writer
	answers   *bufio.Reader
	lost      error // why there will be no more answers
}

func (s *Stream) ask(watch *Stopwatch, question []byte) ([]byte, error) {
	ctx := watch.unlimited
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if s.lost != nil {
		return nil, s.lost
	}
	watch.start = time.Now()

	var answer []byte
	done := make(chan error, 1)
	go func() {
		var err error
		answer, err = s.exchange(question)
		done <- err
	}()
	select {
	case <-ctx.Done():
		s.lost = fmt.Errorf("%w: an earlier run was interrupted", process.ErrNotStarted)
		return nil, ctx.Err()
	case err := <-done:
		switch {
		case err != nil && !errors.Is(err, process.ErrFlood):
			s.lost = fmt.Errorf("%w: its stream has ended: %w", process.ErrNotStarted, err)
			return nil, cmp.Or(ctx.Err(), s.lost)
		case watch.isLate():
			return nil, context.DeadlineExceeded
		}
		return answer, err
	}
}

func (s *Stream) exchange(question []byte) ([]byte, error) {
	if _, err := s.questions.Write(question); err != nil {
		return nil, err
	}
	limit := OutputLimit(int64(len(question)))
	answer, err := process.ReadLine(s.answers, limit)
	for rest := err; errors.Is(rest, process.ErrFlood); { // skip it, to stay in step
		_, rest = process.ReadLine(s.answers, limit)
	}
	return answer, err
}

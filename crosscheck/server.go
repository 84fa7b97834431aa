package crosscheck

import (
	"context"
	"errors"
	"os/exec"
	"slices"
	"sync"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/program"
	"github.com/capcover/capcover/internal/program/process"
)

// FromServer is [FromProgram] for a program that stays running. It reads an instance
// from each line of its standard input, and prints and flushes one line of JSON for
// each: its answer, or {"error": "text"} if it failed.
//
// A crash, a timeout, a flood or any other line fails that run, and the next run
// starts the program again. Runs at the same time have a process each. Once they have
// returned, call stop to kill the processes and their children.
func FromServer(name, executable string, args ...string) (method Method, stop func(), err error) {
	path, err := findProgram(executable)
	if err != nil {
		return Method{}, func() {}, err
	}
	pool := &serverPool{path: path, args: slices.Clone(args)}
	return FromSolution(name, pool.ask), pool.stop, nil
}

// A serverPool holds the processes of one program between its runs.
type serverPool struct {
	path string
	args []string

	mu   sync.Mutex
	idle []*process.Server
}

func (p *serverPool) ask(ctx context.Context, in *instance.Instance) (*formats.Solution, error) {
	ctx, cancel := withProgramLimit(ctx)
	defer cancel()
	question, err := program.InstanceLine(ctx, in)
	if err != nil {
		return nil, err
	}
	server, err := p.take()
	if err != nil {
		return nil, err
	}
	defer p.putBack(server)

	var solution *formats.Solution
	var answerErr error
	err = server.Ask(ctx, append(question, '\n'), program.OutputLimit(int64(len(question))), func(answer []byte) error {
		solution, answerErr = program.ReadAnswerLine(answer, in, ReadSolution)
		if _, isReported := errors.AsType[program.ReportedError](answerErr); isReported {
			return nil // the program is still in step
		}
		return answerErr
	})
	switch {
	case answerErr != nil:
		return nil, answerErr
	case errors.Is(err, process.ErrNotReading):
		return nil, hinted{err, "it printed a line, but did not go on to read the next"}
	case errors.Is(err, context.DeadlineExceeded):
		return nil, hinted{err, "does it read one line at a time, and flush its output after each answer's line?"}
	}
	return solution, err
}

func (p *serverPool) take() (*process.Server, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.idle) > 0 {
		server := p.idle[0]
		if p.idle = p.idle[1:]; !server.Ended() {
			return server, nil
		}
		server.Stop()
	}
	return process.Start(exec.Command(p.path, p.args...))
}

func (p *serverPool) putBack(server *process.Server) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, server)
}

func (p *serverPool) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, server := range p.idle {
		server.Stop()
	}
	p.idle = nil
}

// A hinted error is a timeout with its likely cause.
type hinted struct {
	error
	hint string
}

func (h hinted) Unwrap() error { return h.error }

// hintOf returns the words to add to the message for a timeout.
func hintOf(err error) string {
	if h, has := errors.AsType[hinted](err); has {
		return "; " + h.hint
	}
	return ""
}

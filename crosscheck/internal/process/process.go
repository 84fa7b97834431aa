// Package process runs a program that may misbehave, and leaves nothing of it
// running.
package process

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"time"
)

// ErrNotStarted is wrapped by the error for a program that never ran.
var ErrNotStarted = errors.New("it could not be started")

// drainTime is how long the pipes are read once the program is gone. Only a child
// that left its process group can hold them open for so long.
const drainTime = 2 * time.Second

// Output runs cmd and returns its standard output. It stops the program if that or
// standard error passes limit bytes, or if ctx ends, and the error is then ctx's.
// However the program ends, its children are killed.
func Output(ctx context.Context, cmd *exec.Cmd, limit int64) ([]byte, error) {
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	var stdout bytes.Buffer
	var stderr tail
	out, outErr := capture(&stdout, limit, func() { stop(flood("standard output", limit)) })
	log, logErr := capture(&stderr, limit, func() { stop(flood("standard error", limit)) })
	err := errors.Join(outErr, logErr)
	if err == nil {
		// Given files, Wait returns when the program ends, whoever holds the pipes.
		cmd.Stdout, cmd.Stderr = out.inlet, log.inlet
		err = supervise(running, cmd)
	}
	var draining sync.WaitGroup
	draining.Go(out.drain)
	draining.Go(log.drain)
	draining.Wait()

	exit, exited := errors.AsType[*exec.ExitError](err)
	switch cause := context.Cause(running); {
	case errors.Is(cause, errFlood):
		return nil, cause
	case err == nil:
		return stdout.Bytes(), nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, syscall.ENOEXEC):
		return nil, fmt.Errorf("%w: %w; a script needs a first line such as #!/bin/sh", ErrNotStarted, err)
	case !exited:
		return nil, fmt.Errorf("%w: %w", ErrNotStarted, err)
	case stderr.lastLine() == "":
		return nil, fmt.Errorf("it ended with %w", exit)
	default:
		return nil, fmt.Errorf("it ended with %w: %s", exit, stderr.lastLine())
	}
}

// supervise runs cmd until it ends or ctx does, and then kills its whole group.
func supervise(ctx context.Context, cmd *exec.Cmd) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Linux ties the program's life to the thread that starts it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	killGroup, err := startGroup(cmd)
	if err != nil {
		return err
	}
	defer killGroup()
	defer context.AfterFunc(ctx, func() { _ = cmd.Process.Kill() })()
	return cmd.Wait()
}

var errFlood = errors.New("it flooded")

func flood(stream string, limit int64) error {
	return fmt.Errorf("%w %s, and was stopped after %d bytes", errFlood, stream, limit)
}

// A pipe carries one of a program's streams to a writer.
type pipe struct {
	inlet, outlet *os.File
	copied        chan struct{}
}

func capture(w io.Writer, limit int64, overflow func()) (*pipe, error) {
	outlet, inlet, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	p := &pipe{inlet: inlet, outlet: outlet, copied: make(chan struct{})}
	go func() {
		defer close(p.copied)
		if n, _ := io.CopyN(w, outlet, limit+1); n > limit {
			overflow()
		}
	}()
	return p, nil
}

// drain reads what is left in a pipe, if there is one, and closes it.
func (p *pipe) drain() {
	if p == nil {
		return
	}
	_ = p.inlet.Close()
	select {
	case <-p.copied:
	case <-time.After(drainTime):
	}
	_ = p.outlet.Close()
	<-p.copied
}

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const kept = 4096
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-kept):]
	return len(p), nil
}

func (t *tail) lastLine() string {
	const mostShown = 300
	text := strings.TrimSpace(string(*t))
	line := strings.TrimSpace(text[strings.LastIndexAny(text, "\r\n")+1:])
	if len(line) > mostShown {
		line = line[:mostShown] + "..."
	}
	return strings.ToValidUTF8(line, "")
}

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
	out, drainOut, outErr := capture(&stdout, limit, func() { stop(flood("standard output", limit)) })
	log, drainLog, logErr := capture(&stderr, limit, func() { stop(flood("standard error", limit)) })
	err := errors.Join(outErr, logErr)
	if err == nil {
		// Given files, Wait returns when the program ends, whoever holds the pipes.
		cmd.Stdout, cmd.Stderr = out, log
		err = supervise(running, cmd)
	}
	var draining sync.WaitGroup
	draining.Go(drainOut)
	draining.Go(drainLog)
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

// capture makes a pipe that carries one of a program's streams to w. Even after an
// error, drain may be called: it reads what is left in the pipe, and closes it.
func capture(w io.Writer, limit int64, overflow func()) (inlet *os.File, drain func(), err error) {
	outlet, inlet, err := os.Pipe()
	if err != nil {
		return nil, func() {}, err
	}
	var copying sync.WaitGroup
	copying.Go(func() {
		if n, _ := io.CopyN(w, outlet, limit+1); n > limit {
			overflow()
		}
	})
	return inlet, func() {
		_ = inlet.Close()
		defer time.AfterFunc(drainTime, func() { _ = outlet.Close() }).Stop()
		copying.Wait()
		_ = outlet.Close()
	}, nil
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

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
	out, drain, err := capture(func(r io.Reader) {
		if n, _ := io.CopyN(&stdout, r, limit+1); n > limit {
			stop(flood("standard output", limit))
		}
	})
	if err != nil {
		return nil, err
	}
	cmd.Stdout = out
	err = run(running, cmd, &errorLog{limit: limit, stop: stop})
	drain()
	switch cause := context.Cause(running); {
	case errors.Is(cause, ErrFlood):
		return nil, cause
	case err == nil:
		return stdout.Bytes(), nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, err
}

// run runs cmd until it ends or ctx does, and says what went wrong.
func run(ctx context.Context, cmd *exec.Cmd, stderr *errorLog) error {
	log, drain, err := capture(func(r io.Reader) { _, _ = io.Copy(stderr, r) })
	if err != nil {
		return err
	}
	cmd.Stderr = log // given files, Wait returns when the program ends, whoever holds the pipes
	err = supervise(ctx, cmd)
	drain()

	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, syscall.ENOEXEC):
		return fmt.Errorf("%w: %w; a script needs a first line such as #!/bin/sh", ErrNotStarted, err)
	case !exited:
		return fmt.Errorf("%w: %w", ErrNotStarted, err)
	}
	return stderr.explain(fmt.Errorf("it ended with %w", exit))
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

// ErrFlood is wrapped by the error for a program that printed too much.
var ErrFlood = errors.New("it flooded")

func flood(stream string, limit int64) error {
	return fmt.Errorf("%w %s, and was stopped after %d bytes", ErrFlood, stream, limit)
}

// capture makes a pipe that carries one of a program's streams to read. Its drain
// waits for what is left in the pipe to be read, and closes it.
func capture(read func(io.Reader)) (inlet *os.File, drain func(), err error) {
	outlet, inlet, err := os.Pipe()
	if err != nil {
		return nil, nil, fmt.Errorf("%w: %w", ErrNotStarted, err)
	}
	var copying sync.WaitGroup
	copying.Go(func() { read(outlet) })
	return inlet, func() {
		_ = inlet.Close()
		defer time.AfterFunc(drainTime, func() { _ = outlet.Close() }).Stop()
		copying.Wait()
		_ = outlet.Close()
	}, nil
}

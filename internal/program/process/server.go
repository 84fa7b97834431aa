package process

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// ErrNotReading is wrapped by the error for a server that answered, and had not come
// back for its next line when the context ended.
var ErrNotReading = errors.New("it did not go on to read the next line")

// A Server is a program that stays running, and prints a line for each line that it
// reads. Those that it reads must all start with the same byte.
type Server struct {
	// The server's own end of its input is kept, to see whether it has been read.
	input, serversInput, output *os.File
	lines                       *bufio.Reader
	stderr                      *errorLog
	sentAhead                   int // bytes of the next question, or 0 before the first

	kill    context.CancelCauseFunc
	ended   chan struct{}
	failure error // once it has ended; nil for exit status 0
}

// Start starts a server, which runs until it fails or is stopped.
func Start(cmd *exec.Cmd) (*Server, error) {
	serversInput, input, inErr := os.Pipe()
	output, serversOutput, outErr := os.Pipe()
	if err := errors.Join(inErr, outErr); err != nil {
		closeAll(serversInput, input, output, serversOutput)
		return nil, fmt.Errorf("%w: %w", ErrNotStarted, err)
	}
	running, kill := context.WithCancelCause(context.Background())
	s := &Server{
		input: input, serversInput: serversInput, output: output, lines: bufio.NewReader(output),
		stderr: &errorLog{limit: startingLogLimit, stop: kill}, kill: kill, ended: make(chan struct{}),
	}
	cmd.Stdin, cmd.Stdout = serversInput, serversOutput
	go func() {
		s.failure = run(running, cmd, s.stderr)
		closeAll(serversOutput)
		close(s.ended)
		time.AfterFunc(drainTime, func() { closeAll(output) })
	}()
	return s, nil
}

// startingLogLimit holds until the first question sets its own.
const startingLogLimit = 1 << 20

// Stop kills the server and its children, and waits for that.
func (s *Server) Stop() {
	s.kill(nil)
	<-s.ended
	closeAll(s.serversInput, s.input, s.output)
}

// Ended reports whether the server can take no more questions.
func (s *Server) Ended() bool {
	select {
	case <-s.ended:
		return true
	default:
		return false
	}
}

// Ask sends a line, and gives the line that comes back to accept. The limit and ctx
// are those of [Output]. After an error, which may be accept's, the server is stopped.
func (s *Server) Ask(ctx context.Context, question []byte, limit int64, accept func(answer []byte) error) (err error) {
	keepAlive := context.AfterFunc(ctx, func() { s.kill(ctx.Err()) })
	defer func() {
		if !keepAlive() || err != nil || s.Ended() {
			s.Stop()
		}
	}()
	s.stderr.restart(limit, s.sentAhead == 0)
	// The first byte of the next question goes out after the answer, and after this one.
	answered, sent := make(chan struct{}), make(chan struct{})
	go func(rest []byte) {
		defer close(sent)
		_, _ = s.input.Write(rest) // a server that is gone shows in its output
		<-answered
		_, _ = s.input.Write(question[:1])
	}(question[s.sentAhead:])
	s.sentAhead = 1

	answer, err := ReadLine(s.lines, limit)
	close(answered)
	switch {
	case errors.Is(err, ErrFlood):
		return err
	case err != nil:
		if <-s.ended; s.failure != nil {
			return s.failure
		}
		if len(answer) == 0 {
			return s.stderr.explain(errors.New("it ended with no answer"))
		}
	}
	if err := accept(answer); err != nil {
		return err
	}
	return s.awaitReading(ctx, sent)
}

// awaitReading waits until the server has taken the first byte of its next question.
// By then it has printed all that belongs to this one, so a line too many is never
// taken for the next answer, and a crash is blamed on the question that caused it.
func (s *Server) awaitReading(ctx context.Context, sent <-chan struct{}) error {
	select {
	case <-sent:
	case <-s.ended:
	}
	for pause := 20 * time.Microsecond; ; pause = min(pause+pause/4, 5*time.Millisecond) {
		ended, reading := s.Ended(), !isReadable(s.serversInput)
		if s.lines.Buffered() > 0 || isReadable(s.output) {
			_, _ = s.lines.Peek(1)
			if extra, _ := s.lines.Peek(s.lines.Buffered()); len(extra) > 0 {
				return fmt.Errorf("it printed %.60q after its answer; anything else belongs on standard error", bytes.TrimSpace(extra))
			}
		}
		switch {
		case ended && s.failure != nil && ctx.Err() != nil:
			return fmt.Errorf("%w: %w", ErrNotReading, ctx.Err())
		case ended:
			return s.failure
		case reading:
			return nil
		}
		sleep(pause)
	}
}

// ReadLine returns a line with its end, or the rest of r with an error. It gives up
// on a line of more than limit bytes, and leaves the end of that unread.
func ReadLine(r *bufio.Reader, limit int64) ([]byte, error) {
	var line []byte
	for {
		part, err := r.ReadSlice('\n')
		if line = append(line, part...); !errors.Is(err, bufio.ErrBufferFull) {
			return line, err
		}
		if int64(len(line)) > limit {
			return nil, flood("standard output", limit)
		}
	}
}

func closeAll(files ...io.Closer) {
	for _, file := range files {
		_ = file.Close()
	}
}

package crosscheck

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/capcover/capcover/crosscheck/internal/process"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
)

const (
	placeholder = "{}"
	// programTimeLimit applies where the context has no deadline.
	programTimeLimit = time.Minute
	// An indented result with prices is a few times the size of its instance.
	outputAllowance, outputPerInputByte = 1 << 20, 16
)

// FromProgram returns a method that runs a program, with no shell, for each
// instance. The only error is for a program that cannot be found.
//
// In the arguments, {} is the path of a temporary file that holds the instance as
// node-link JSON. It may follow a prefix without spaces, as in --input={}. With no
// {}, the instance is the program's standard input. The program prints what
// [ReadSolution] reads, perhaps with a "guarantee", and exits with 0.
//
// It is stopped when the context ends, after a minute if the context has no
// deadline, and when either of its outputs passes 1 MiB plus 16 times the size of
// the instance's file. However it ends, the children in its process group are
// killed. The method may be run from many goroutines at once.
func FromProgram(name, program string, args ...string) (Method, error) {
	path, err := findProgram(program)
	if err != nil {
		return Method{}, err
	}
	args = slices.Clone(args)
	return FromSolution(name, func(ctx context.Context, in *instance.Instance) (*formats.Solution, error) {
		output, err := runProgram(ctx, path, args, in)
		if err != nil {
			return nil, err
		}
		return readOutput(output, in)
	}), nil
}

func findProgram(program string) (path string, err error) {
	if path, err = exec.LookPath(program); err != nil {
		err = fmt.Errorf("cannot run %q: %w", program, errors.Unwrap(err))
	}
	return path, err
}

func withProgramLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if _, limited := ctx.Deadline(); limited {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, programTimeLimit)
}

func outputLimit(inputBytes int64) int64 { return outputAllowance + outputPerInputByte*inputBytes }

func runProgram(ctx context.Context, path string, args []string, in *instance.Instance) ([]byte, error) {
	ctx, cancel := withProgramLimit(ctx)
	defer cancel()
	file, err := os.CreateTemp("", "capcover-*.json")
	if err != nil {
		return nil, fmt.Errorf("%w: %w", process.ErrNotStarted, err)
	}
	defer os.Remove(file.Name()) //nolint:errcheck // the program may have removed it
	defer file.Close()           //nolint:errcheck // it is not kept
	err = formats.Write(ctx, file, in, formats.WriteOptions{Format: formats.JSON})
	size, sizeErr := file.Seek(0, io.SeekCurrent)
	_, rewindErr := file.Seek(0, io.SeekStart)
	if err := cmp.Or(err, sizeErr, rewindErr); err != nil {
		return nil, fmt.Errorf("%w: %w", process.ErrNotStarted, err)
	}

	cmd := exec.Command(path)
	cmd.Stdin = file
	for _, arg := range args {
		// The braces of an inline script are its own.
		if prefix, found := strings.CutSuffix(arg, placeholder); found && !strings.ContainsFunc(arg, unicode.IsSpace) {
			arg, cmd.Stdin = prefix+file.Name(), nil
		}
		cmd.Args = append(cmd.Args, arg)
	}
	return process.Output(ctx, cmd, outputLimit(size))
}

// A reportedError is the text of the answer {"error": "text"}.
type reportedError string

func (e reportedError) Error() string { return string(e) }

func readOutput(output []byte, in *instance.Instance) (*formats.Solution, error) {
	text := bytes.TrimSpace(output)
	if len(text) == 0 {
		return nil, errors.New("it printed nothing")
	}
	solution, err := ReadSolution(bytes.NewReader(output), "output", in, "")
	var report struct{ Error reportedError }
	switch {
	case err == nil:
		return solution, nil
	case json.Unmarshal(text, &report) == nil && report.Error != "":
		return nil, report.Error
	case text[0] == '{':
		return nil, fmt.Errorf("it printed no result: %w", err)
	default:
		// Far more likely a stray print than a solver's file with a flaw.
		return nil, fmt.Errorf(`it printed no result: its output starts with %.60q, not with JSON that has an "assignment"`, text)
	}
}

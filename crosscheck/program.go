package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/program"
	"github.com/capcover/capcover/internal/program/process"
)

const (
	placeholder = "{}"
	// programTimeLimit applies where the context has no deadline.
	programTimeLimit = time.Minute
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
func FromProgram(name, executable string, args ...string) (Method, error) {
	path, err := findProgram(executable)
	if err != nil {
		return Method{}, err
	}
	args = slices.Clone(args)
	return FromSolution(name, func(ctx context.Context, in *instance.Instance) (*formats.Solution, error) {
		output, err := runProgram(ctx, path, args, in)
		if err != nil {
			return nil, err
		}
		return program.ReadOutput(output, in, ReadSolution)
	}), nil
}

func findProgram(executable string) (path string, err error) {
	if path, err = exec.LookPath(executable); err != nil {
		err = fmt.Errorf("cannot run %q: %w", executable, errors.Unwrap(err))
	}
	return path, err
}

func withProgramLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if _, limited := ctx.Deadline(); limited {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, programTimeLimit)
}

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
	return process.Output(ctx, cmd, program.OutputLimit(size))
}

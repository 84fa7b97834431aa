package crosscheck

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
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

// A Method is an algorithm of your own.
type Method struct {
	Name string
	// Run must return once its context ends. Its result needs only a Cover, with
	// as little as [Verify] needs, and a Guarantee if it makes one. All that it
	// states is verified, and only a bound that its Prices prove is relied on.
	// An error that wraps approx.ErrNotApplicable skips the method; any other
	// error, or a panic, is its failure.
	Run func(context.Context, *instance.Instance) (instance.Result, error)
}

// FromSolution returns a method that answers with what get returns, such as a
// file that [ReadSolutionFile] read. An invalid solution is the method's error.
func FromSolution(name string, get func(context.Context, *instance.Instance) (*formats.Solution, error)) Method {
	return Method{Name: name, Run: func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
		solution, err := get(ctx, in)
		if err != nil {
			return instance.Result{}, err
		}
		verdict, err := verified(in, solution)
		if err != nil {
			return instance.Result{}, err
		}
		r := verdict.Result
		if claim := verdict.Claim; claim != nil {
			r.Status, r.LowerBound, r.Proof = claim.Status, claim.LowerBound, claim.Proof
		}
		r.Guarantee = solution.Guarantee
		return r, nil
	}}
}

// errInvalid is wrapped by the error for an answer that [Verify] refutes.
var errInvalid = errors.New("its answer is invalid")

// verified is [Verify] with the fault as an error.
func verified(in *instance.Instance, s *formats.Solution) (Verdict, error) {
	verdict, err := Verify(in, s)
	if verdict.Fault != "" {
		err = fmt.Errorf("%w: %s", errInvalid, verdict.Fault)
	}
	return verdict, err
}

// call runs a stranger's function. Its result counts only if there is no error.
func (m Method) call(ctx context.Context, in *instance.Instance) (r instance.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it panicked: %v", cause)
		}
		if err != nil {
			r = instance.Result{}
		}
	}()
	r, err = m.Run(ctx, in)
	if err == nil && !isGuarantee(r.Guarantee) {
		err = fmt.Errorf("its guarantee of %v is not a finite factor from 1 up", r.Guarantee)
	}
	return r, err
}

// isGuarantee allows 0, which stands for none.
func isGuarantee(factor float64) bool { return factor == 0 || factor >= 1 && factor <= math.MaxFloat64 }

// asSolution takes the zero fields of a result as not stated.
func asSolution(r instance.Result) *formats.Solution {
	s := &formats.Solution{Status: r.Status, Proof: r.Proof, Prices: r.Prices, Cliques: r.Cliques, Shortage: r.Shortage}
	if r.Cover != nil {
		s.Assignment, s.Copies = r.Cover.Assignment, r.Cover.Copies
		if s.Assignment == nil && s.Copies == nil {
			s.Assignment = []instance.Vertex{}
		}
	}
	if r.Cost != 0 {
		s.Cost = &r.Cost
	}
	if r.LowerBound != 0 {
		s.LowerBound = &r.LowerBound
	}
	return s
}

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
	path, err := exec.LookPath(program)
	if err != nil {
		return Method{}, fmt.Errorf("cannot run %q: %w", program, errors.Unwrap(err))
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

func runProgram(ctx context.Context, path string, args []string, in *instance.Instance) ([]byte, error) {
	if _, limited := ctx.Deadline(); !limited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, programTimeLimit)
		defer cancel()
	}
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
	return process.Output(ctx, cmd, outputAllowance+outputPerInputByte*size)
}

func readOutput(output []byte, in *instance.Instance) (*formats.Solution, error) {
	text := bytes.TrimSpace(output)
	if len(text) == 0 {
		return nil, errors.New("it printed nothing")
	}
	solution, err := ReadSolution(bytes.NewReader(output), "output", in, "")
	switch {
	case err == nil:
		return solution, nil
	case text[0] == '{':
		return nil, fmt.Errorf("it printed no result: %w", err)
	default:
		// Far more likely a stray print than a solver's file with a flaw.
		return nil, fmt.Errorf(`it printed no result: its output starts with %.60q, not with JSON that has an "assignment"`, text)
	}
}

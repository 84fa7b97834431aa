package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	ours     = "capcover"
	textbook = "textbook"

	// The exit statuses of capcover that are answers, though they give no cover.
	exitInfeasible, exitNoCoverYet = 3, 5

	// outputName is the file in which the last run left its result.
	outputName = "output"

	// grace is the time beyond twice the limit after which a solver is taken to hang.
	grace = 2 * time.Minute
)

// command returns the words that run a solver on the instance at path.
func (o *options) command(solver, path string) []string {
	seconds := strconv.FormatFloat(o.limit.Seconds(), 'f', -1, 64)
	solve := []string{o.program, "solve", "--json", "--time-limit", seconds, path}
	switch solver {
	case ours:
		return slices.Concat(solve, o.solveFlags)
	case textbook:
		return slices.Concat(solve, []string{"--formulation", "textbook"}, o.solveFlags)
	}
	words := slices.Clone(o.peers[solver])
	for i, word := range words {
		words[i] = strings.NewReplacer("{}", path, "{seconds}", seconds).Replace(word)
	}
	return words
}

// measure runs a solver once. Whatever goes wrong is recorded in the run.
func measure(ctx context.Context, opts options, solver string, inst instanceFile, scratch string) run {
	r := run{Instance: inst.name, Digest: inst.digest, Solver: solver, Limit: opts.limit.Seconds(), Flags: opts.flagsOf(solver)}
	ctx, cancel := context.WithTimeoutCause(ctx, 2*opts.limit+grace, errors.New("killed, long after its time limit"))
	defer cancel()
	if err := r.execute(ctx, opts.command(solver, inst.path), opts.peers[solver] != nil, scratch); err != nil {
		r.answer, r.Error = answer{Status: statusFailed}, err.Error()
	}
	if gap := r.gap(); !math.IsInf(gap, 0) {
		r.Gap = &gap
	}
	return r
}

func (r *run) execute(ctx context.Context, words []string, isPeer bool, scratch string) error {
	// Linux counts the parent's peak memory into a child's, so the result, which
	// may be huge, goes to a file and is never held here.
	output, err := os.Create(filepath.Join(scratch, outputName))
	if err != nil {
		return err
	}
	defer func() { _ = output.Close() }() // only the child writes
	var complaint strings.Builder
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Stdout, command.Stderr, command.WaitDelay = output, &complaint, time.Second
	start := time.Now()
	err = command.Run()
	r.Seconds = time.Since(start).Seconds()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	status := command.ProcessState.ExitCode()
	answered := status == 0 || !isPeer && (status == exitInfeasible || status == exitNoCoverYet)
	if !answered {
		return fmt.Errorf("%w: %s", err, strings.TrimSpace(complaint.String()))
	}
	r.PeakBytes = peakBytes(command.ProcessState)
	if _, err := output.Seek(0, io.SeekStart); err != nil {
		return err
	}
	if isPeer {
		r.answer, r.Seconds, err = readPeerLine(output)
	} else {
		r.answer, err = readResultHead(output)
	}
	if err == nil && (r.Status == "" || r.Status == statusOptimal && r.Cost == nil) {
		return errors.New("the result has no status, or is optimal with no cost")
	}
	return err
}

// readResultHead reads a result file up to its cover.
func readResultHead(result io.Reader) (answer, error) {
	var a answer
	fields := map[json.Token]any{"status": &a.Status, "proof": &a.Proof, "cost": &a.Cost, "lower_bound": &a.LowerBound}
	decoder := json.NewDecoder(result)
	_, err := decoder.Token() // the opening brace
	for err == nil && decoder.More() {
		var key json.Token
		if key, err = decoder.Token(); err != nil || key == "copies" {
			break
		}
		err = decoder.Decode(cmp.Or(fields[key], any(new(json.RawMessage))))
	}
	if err != nil {
		return a, fmt.Errorf("reading the result: %w", err)
	}
	return a, nil
}

// readPeerLine reads the last line, since solvers like to print a banner first.
func readPeerLine(output io.Reader) (a answer, seconds float64, err error) {
	text, err := io.ReadAll(output)
	if err != nil {
		return a, 0, err
	}
	text = bytes.TrimSpace(text)
	text = text[bytes.LastIndexByte(text, '\n')+1:]
	var line struct {
		answer
		Seconds *float64 `json:"seconds"`
	}
	if err := json.Unmarshal(text, &line); err != nil {
		return a, 0, fmt.Errorf("the last line, %.80q, is no result: %w", text, err)
	}
	if line.Seconds == nil || *line.Seconds < 0 {
		return a, 0, errors.New(`the result needs "seconds" of 0 or more`)
	}
	return line.answer, *line.Seconds, nil
}

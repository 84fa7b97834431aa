package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

type options struct {
	paths, runFiles    []string
	program, reference string
	limit              time.Duration
	proofs             bool
	solvers            []string            // by name, in the order in which they run
	peers              map[string][]string // the words of each one's command, with placeholders
	only               []string            // the solvers that may be run
	solveFlags         []string
	inputFlags         []string // the solveFlags that say what the instance is
}

// noSolver, given to -only, asks for a report of the recorded runs.
const noSolver = "none"

func parseOptions(args []string, help io.Writer) (options, error) {
	opts := options{solvers: []string{ours, textbook}, peers: map[string][]string{}}
	if i := slices.Index(args, "--"); i >= 0 {
		args, opts.solveFlags = args[:i], args[i+1:]
	}
	flags := flag.NewFlagSet("benchmark [flags] FOLDER|FILE... [-- flags of capcover solve]", flag.ContinueOnError)
	flags.SetOutput(help)
	flags.StringVar(&opts.program, "program", "", "measure the capcover at `PATH` instead of building one")
	flags.StringVar(&opts.reference, "reference", "", "check results against the columns instance, lower and upper of this TSV `FILE` (default: reference.tsv in the folder)")
	flags.DurationVar(&opts.limit, "time-limit", 20*time.Second, "the time for each run")
	flags.BoolVar(&opts.proofs, "proofs", false, "measure the writing and checking of proofs, instead of other solvers")
	flags.Func("peer", "add an outside solver, `NAME=COMMAND`; {} is the instance and {seconds} the limit (repeatable)", opts.addPeer)
	only := flags.String("only", "", "run only these `NAMES`, with commas: capcover, textbook, a peer, or none")
	flags.Func("runs", "reuse the runs in `FILE`; new ones go to the first (repeatable)", func(path string) error {
		opts.runFiles = append(opts.runFiles, path)
		return nil
	})
	// Package flag stops at an operand, but flags may follow one.
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return opts, err
		}
		if args = flags.Args(); len(args) > 0 {
			opts.paths, args = append(opts.paths, args[0]), args[1:]
		}
	}
	if len(opts.paths) == 0 {
		return opts, errors.New("name a folder of instances, or files; -help lists the flags")
	}
	if beside := filepath.Join(opts.paths[0], "reference.tsv"); opts.reference == "" {
		if _, err := os.Stat(beside); err == nil {
			opts.reference = beside
		}
	}
	if opts.limit <= 0 {
		return opts, fmt.Errorf("-time-limit must be positive, not %v", opts.limit)
	}
	opts.only = strings.Split(cmp.Or(*only, strings.Join(opts.solvers, ",")), ",")
	for _, name := range opts.only {
		if name != noSolver && !slices.Contains(opts.solvers, name) {
			return opts, fmt.Errorf("-only: no solver is called %q; there are %s", name, strings.Join(opts.solvers, ", "))
		}
	}
	err := opts.findInputFlags()
	return opts, err
}

func (o *options) addPeer(text string) error {
	name, command, _ := strings.Cut(text, "=")
	switch {
	case name == "" || strings.ContainsAny(name, ", ") || !strings.Contains(command, "{}"):
		return errors.New("want NAME=COMMAND, with one word as the name and {} for the instance")
	case name == noSolver || slices.Contains(o.solvers, name):
		return fmt.Errorf("the name %q is taken", name)
	}
	o.solvers, o.peers[name] = append(o.solvers, name), strings.Fields(command)
	return nil
}

// findInputFlags leaves out the flags that only steer a solve, which info refuses.
func (o *options) findInputFlags() error {
	for i := 0; i < len(o.solveFlags); i++ {
		word := o.solveFlags[i]
		name, _, hasValue := strings.Cut(word, "=")
		switch strings.Replace(name, "--", "-", 1) {
		case "-time-limit", "-formulation", "-json":
			return fmt.Errorf("%s cannot follow --: the benchmark sets it", name)
		case "-gap", "-highs", "-seed", "-threads", "-start", "-proof", "-output", "-o":
			if !hasValue {
				i++
			}
		case "-progress", "-stats":
		default:
			o.inputFlags = append(o.inputFlags, word)
		}
	}
	return nil
}

// flagsOf returns the flags on which a solver's result depends. A peer is given
// none, but its result belongs to one reading of the instance.
func (o *options) flagsOf(solver string) []string {
	if solver == ours || solver == textbook {
		return o.solveFlags
	}
	return o.inputFlags
}

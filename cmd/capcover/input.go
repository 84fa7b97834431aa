package main

import (
	"errors"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
)

// withInputFlags adds the flags of every command that reads an instance.
func withInputFlags(flags ...cli.Flag) []cli.Flag {
	const category = "INPUT"
	text := func(name, usage string, aliases ...string) cli.Flag {
		return &cli.StringFlag{Name: name, Aliases: aliases, Usage: usage, Category: category}
	}
	var names []string
	for _, format := range formats.Formats() {
		names = append(names, string(format))
	}
	return append(flags,
		text("format", "read the file as `FORMAT`: "+strings.Join(names, ", ")),
		text("encoding", "read text in the encoding `NAME`, such as windows-1251"),
		&cli.IntFlag{Name: "graph", Usage: "read graph `N` of a file that holds several", Category: category, Base: 10, DefaultText: "the only one"},
		text("header", "take this `LINE` of the file as its table's header: a number from 1, or none"),
		text("decimal", "read the numbers in tables with this decimal `MARK`: point or comma"),
		text("vertices", "take weights, capacities, max_copies, min_copies and owned from this `TABLE`"),
		text("capacity", "give every vertex the capacity `N`, or unlimited", "k"),
		text("weight", "give every vertex the weight `N`"),
		text("max-copies", "allow at most `N` copies of every vertex"),
		text("ends-from", "take the ends of the edges from these `COLUMNS`: names, or numbers from 1, as in from,to"),
		text("weight-from", "take weights from this `COLUMN`: a name, or a number from 1"),
		text("capacity-from", "take capacities from this `COLUMN`"),
		text("demand-from", "take demands from this `COLUMN`"),
		text("repeats", "treat a repeated edge by this `RULE`: merge, keep or sum"),
		&cli.BoolFlag{Name: "drop-loops", Usage: "leave out edges with one end", Category: category, DisableDefaultText: true},
	)
}

// recordInput notes in a result which file it is for, and the input flags that were given.
func recordInput(c *cli.Context, path string, r instance.Result) instance.Result {
	r.Input, r.InputFlags = batch.FileName(path), nil
	for _, flag := range withInputFlags() {
		name := flag.Names()[0]
		if _, isSwitch := flag.(*cli.BoolFlag); isSwitch && c.Bool(name) {
			r.InputFlags = append(r.InputFlags, "--"+name)
		} else if !isSwitch && c.IsSet(name) {
			r.InputFlags = append(r.InputFlags, "--"+name, c.String(name))
		}
	}
	return r
}

func inputOptions(c *cli.Context) (formats.Options, error) {
	opts := formats.Options{
		Format:       formats.Format(c.String("format")),
		Encoding:     c.String("encoding"),
		Graph:        c.Int("graph"),
		Vertices:     c.String("vertices"),
		Decimal:      formats.DecimalMark(c.String("decimal")),
		EndsFrom:     c.String("ends-from"),
		WeightFrom:   c.String("weight-from"),
		CapacityFrom: c.String("capacity-from"),
		DemandFrom:   c.String("demand-from"),
		Repeats:      formats.Repeats(c.String("repeats")),
		DropLoops:    c.Bool("drop-loops"),
	}
	var capacityErr, weightErr, copiesErr, headerErr error
	opts.Capacity, capacityErr = parsed(c, "capacity", parseCapacity)
	opts.Weight, weightErr = parsed(c, "weight", func(text string) (*float64, error) { return parseNumber(text, number.CheckWeight) })
	opts.MaxCopies, copiesErr = parsed(c, "max-copies", parseCopies)
	opts.Header, headerErr = parsed(c, "header", parseHeader)
	return opts, errors.Join(capacityErr, weightErr, copiesErr, headerErr)
}

func parseHeader(text string) (int, error) {
	if strings.EqualFold(text, "none") {
		return formats.NoHeader, nil
	}
	line, err := strconv.Atoi(text)
	if err != nil || line < 1 {
		return 0, errors.New("is neither the number of a line, from 1, nor none")
	}
	return line, nil
}

func parseCapacity(text string) (*float64, error) {
	if strings.EqualFold(text, "unlimited") || strings.EqualFold(text, "inf") {
		return new(float64(instance.Unlimited)), nil
	}
	return parseNumber(text, number.CheckAmount)
}

func parseNumber(text string, check func(float64) error) (*float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return nil, errors.New("is not a number")
	}
	return &x, check(x)
}

func parseCopies(text string) (*int64, error) {
	copies, err := strconv.ParseInt(text, 10, 64)
	if err != nil || copies < 0 {
		return nil, errors.New("is not a whole number from 0 up")
	}
	return &copies, nil
}

var errInterrupted = errors.New("interrupted")

// readGraphs reads each graph of a file, or of standard input for "-". It ends
// at once on an interrupt.
func readGraphs(c *cli.Context, path string, opts formats.Options) iter.Seq2[*formats.File, error] {
	return func(yield func(*formats.File, error) bool) {
		r, name := c.App.Reader, batch.StdinName
		if path != "-" {
			f, err := os.Open(path)
			if err != nil {
				yield(nil, &formats.ParseError{File: path, Err: textfile.Explain(err)})
				return
			}
			defer f.Close() //nolint:errcheck // it was only read
			r, name = f, path
		}
		next, stop := iter.Pull2(formats.ReadAll(r, name, opts))
		for c.Err() == nil {
			file, err := interruptible(c, func() (*formats.File, error) {
				file, err, _ := next()
				return file, err
			})
			if c.Err() != nil { // next may still be running, so it cannot be stopped
				return
			}
			if file == nil && err == nil || !yield(file, err) {
				break
			}
		}
		stop()
	}
}

// readInstance reads the instance at path, as the input flags say.
func readInstance(c *cli.Context, path string) (*instance.Instance, error) {
	opts, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	file, err := readFile(c, path, opts)
	if err != nil {
		return nil, err
	}
	return file.Instance, nil
}

// readFile reads a file, or standard input for "-", and passes on its notices.
func readFile(c *cli.Context, path string, opts formats.Options) (*formats.File, error) {
	file, err := interruptible(c, func() (*formats.File, error) {
		if path == "-" {
			return formats.Read(c.App.Reader, batch.StdinName, opts)
		}
		return formats.ReadFile(path, opts)
	})
	if err != nil {
		return nil, err
	}
	for _, notice := range terminal.Remarks(file) {
		if c.NArg() > 1 && path != "-" { // the user must be able to tell which file
			notice = path + ": " + notice
		}
		notify(c, notice)
	}
	return file, nil
}

// interruptible runs work that takes no context, and abandons it on Ctrl-C.
func interruptible[T any](c *cli.Context, work func() (T, error)) (T, error) {
	var value, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-c.Done():
		return nothing, errInterrupted
	}
}

func refuseStdinTwice(paths []string) error {
	if slices.Contains(paths[slices.Index(paths, "-")+1:], "-") {
		return errors.New("only one file can be -, since standard input is read once")
	}
	return nil
}

package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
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

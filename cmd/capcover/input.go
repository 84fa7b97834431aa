package main

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/formats"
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
		text("sheet", "read the edges from the sheet `NAME` of a workbook"),
		text("header", "take this `LINE` of the file as its table's header: a number from 1, or none"),
		text("decimal", "read the numbers in tables with this decimal `MARK`: point or comma"),
		text("comments", "treat a table's lines that start with # or % by this `RULE`: skip, or none if they are rows"),
		text("vertices", "take weights, capacities, max_copies, min_copies and owned from this `TABLE`"),
		text("vertex-sheet", "read the vertices from the sheet `NAME` of a workbook, or from none"),
		text("names-from", "take the names in the vertex table from this `COLUMN`"),
		text("capacity", "give every vertex the capacity `N`, or unlimited", "k"),
		text("weight", "give every vertex the weight `N`"),
		text("max-copies", "allow at most `N` copies of every vertex"),
		text("ends-from", "take the ends of the edges from these `COLUMNS`: names, or numbers from 1, as in from,to"),
		text("id-from", "name the edges by this `COLUMN`, or by none; with one column of ends, the rows of a name are one edge"),
		text("weight-from", "take weights from this `COLUMN`: a name, a number from 1, or none"),
		text("capacity-from", "take capacities from this `COLUMN`"),
		text("max-copies-from", "take max_copies from this `COLUMN`, or from none"),
		text("min-copies-from", "take min_copies from this `COLUMN`, or from none"),
		text("owned-from", "take the owned copies from this `COLUMN`, or from none"),
		text("demand-from", "take demands from this `COLUMN`, or from none"),
		text("repeats", "treat a repeated edge by this `RULE`: merge, keep or sum"),
		&cli.BoolFlag{Name: "drop-loops", Usage: "leave out edges from a vertex to itself", Category: category, DisableDefaultText: true},
	)
}

func inputOptions(c *cli.Context) (formats.Options, error) {
	opts := formats.Options{
		Format:        formats.Format(c.String("format")),
		Encoding:      c.String("encoding"),
		Graph:         c.Int("graph"),
		Vertices:      c.String("vertices"),
		Decimal:       formats.DecimalMark(c.String("decimal")),
		Comments:      formats.Comments(c.String("comments")),
		Sheet:         c.String("sheet"),
		VertexSheet:   c.String("vertex-sheet"),
		NamesFrom:     c.String("names-from"),
		IDFrom:        c.String("id-from"),
		EndsFrom:      c.String("ends-from"),
		WeightFrom:    c.String("weight-from"),
		CapacityFrom:  c.String("capacity-from"),
		MaxCopiesFrom: c.String("max-copies-from"),
		MinCopiesFrom: c.String("min-copies-from"),
		OwnedFrom:     c.String("owned-from"),
		DemandFrom:    c.String("demand-from"),
		Repeats:       formats.Repeats(c.String("repeats")),
		DropLoops:     c.Bool("drop-loops"),
	}
	var capacityErr, weightErr, copiesErr, headerErr error
	var copies *float64
	opts.Capacity, capacityErr = parsed(c, "capacity", asInFile(opts.Decimal, number.ParseCapacity))
	opts.Weight, weightErr = parsed(c, "weight", asInFile(opts.Decimal, number.ParseWeight))
	copies, copiesErr = parsed(c, "max-copies", asInFile(opts.Decimal, number.ParseMaxCopies))
	if copies != nil {
		limit, fits := number.Shift(*copies, 0)
		if !fits {
			limit = math.MaxInt64
		}
		opts.MaxCopies = &limit
	}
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

// asInFile reads the number of a flag as that of a table is read. The decimal mark of the tables only settles a doubt.
func asInFile(mark formats.DecimalMark, parse func([]byte) (float64, error)) func(string) (*float64, error) {
	return func(text string) (*float64, error) {
		typed, notation := []byte(strings.TrimSpace(text)), number.Notation{PointIsDecimal: mark != formats.DecimalComma}
		if number.IsDoubtful(typed) {
			notation.Mark = map[formats.DecimalMark]byte{formats.DecimalPoint: '.', formats.DecimalComma: ','}[mark]
		}
		plain, err := notation.Plain(typed)
		if err != nil {
			return nil, err
		}
		if number.IsMissing(plain) {
			return nil, errors.New("is not a number")
		}
		x, err := parse(plain)
		return &x, err
	}
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// A family ties a name on the command line to a function of package generate.
type family struct {
	name     string
	operands string // a last one that ends in ... may be repeated
	usage    string
	// A fixed family has numbers of its own, and so takes no ranges.
	fixed bool
	build builder
}

type builder func(operands []string, opts generate.Options) (*instance.Instance, error)

var families = []family{
	{name: "random", operands: "VERTICES EDGES", usage: "any graph of this size", build: twoSizes(generate.Random)},
	{name: "preferential-attachment", operands: "VERTICES LINKS", usage: "hubs; each new vertex has LINKS edges", build: twoSizes(generate.PreferentialAttachment)},
	{name: "grid", operands: "ROWS COLUMNS", usage: "a lattice", build: twoSizes(generate.Grid)},
	{name: "complete", operands: "VERTICES", usage: "an edge between every two vertices", build: oneSize(generate.Complete)},
	{name: "tree", operands: "VERTICES", usage: "any tree of this size", build: oneSize(generate.Tree)},
	{name: "path", operands: "VERTICES", usage: "the deepest tree", build: oneSize(generate.Path)},
	{name: "star", operands: "VERTICES", usage: "the widest tree", build: oneSize(generate.Star)},
	{name: "hypergraph", operands: "VERTICES EDGES ENDS", usage: "edges with ENDS ends, such as 3 or 2..5", build: hypergraph},
	{name: "gap-chain", operands: "K", usage: "primal-dual pays nearly 3 times the optimum", fixed: true,
		build: oneSize(func(k int, _ generate.Options) (*instance.Instance, error) { return generate.GapChain(k) })},
	{name: "partition-star", operands: "NUMBER...", usage: "a tree as hard as PARTITION on the numbers", fixed: true,
		build: fromWholes(func(n []int64, _ generate.Options) (*instance.Instance, error) { return generate.PartitionStar(n...) })},
}

func generateCommand() *cli.Command {
	var help strings.Builder
	for _, f := range families {
		_, _ = fmt.Fprintf(&help, "%-40s %s\n", f.name+" "+f.operands, f.usage)
	}
	return &cli.Command{
		Name:        "generate",
		Usage:       "make an instance from a seed",
		ArgsUsage:   "FAMILY SIZE...",
		Description: help.String() + "\n   capcover generate random 100 400 --weight 1..20 --capacity 2..10 --seed 7 -o random.json",
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "weight", Usage: "draw weights from `RANGE`, such as 3 or 2..10", DefaultText: "1"},
			&cli.StringFlag{Name: "capacity", Aliases: []string{"k"}, Usage: "draw capacities from `RANGE`", DefaultText: "unlimited"},
			&cli.StringFlag{Name: "demand", Usage: "draw demands from `RANGE`", DefaultText: "1"},
			seedFlag(),
		}, targetFlags()...),
		Action: generateInstance,
	}
}

func generateInstance(c *cli.Context) error {
	f, familyErr := chooseFamily(c)
	opts, optsErr := generateOptions(c, f)
	target, targetErr := chooseTarget(c)
	if err := cmp.Or(familyErr, optsErr, targetErr); err != nil {
		return err
	}
	in, err := interruptible(c, func() (*instance.Instance, error) { return f.build(c.Args().Tail(), opts) })
	if err != nil {
		return fmt.Errorf("%s %s: %w", f.name, f.operands, err)
	}
	return target.write(c, in)
}

func familyNames() (names []string) {
	for _, f := range families {
		names = append(names, f.name)
	}
	return names
}

// chooseFamily returns the family that the first operand names.
func chooseFamily(c *cli.Context) (family, error) {
	names := familyNames()
	at := slices.Index(names, c.Args().First())
	if at < 0 {
		cause := "FAMILY is missing"
		if c.Args().Present() {
			cause = fmt.Sprintf("unknown family %q", c.Args().First())
		}
		return family{}, usageError(c, errors.New(cause+"; choose from "+strings.Join(names, ", ")), true)
	}
	f := families[at]
	if strings.HasSuffix(f.operands, "...") && c.NArg() > 1 {
		return f, nil
	}
	return f, checkOperands(c, strings.Fields("FAMILY "+f.operands)...)
}

func generateOptions(c *cli.Context, f family) (generate.Options, error) {
	var errs []error
	rangeOf := func(flag string) *generate.Range {
		if !c.IsSet(flag) {
			return nil
		}
		r, err := generate.ParseRange(c.String(flag))
		if f.fixed {
			err = fmt.Errorf("does not apply to %s, which has numbers of its own", f.name)
		}
		if err != nil {
			errs = append(errs, badOption("%v %w", remark.Flag(flag), err))
		}
		return &r
	}
	opts := generate.Options{Weight: rangeOf("weight"), Capacity: rangeOf("capacity"), Demand: rangeOf("demand"), Seed: c.Uint64("seed")}
	return opts, cmp.Or(errs...)
}

// fromWholes makes the builder of a family whose operands are all whole numbers.
func fromWholes[N int | int64](build func([]N, generate.Options) (*instance.Instance, error)) builder {
	return func(operands []string, opts generate.Options) (*instance.Instance, error) {
		numbers, err := parseWholes[N](operands)
		if err != nil {
			return nil, err
		}
		return build(numbers, opts)
	}
}

func oneSize(build func(int, generate.Options) (*instance.Instance, error)) builder {
	return fromWholes(func(n []int, opts generate.Options) (*instance.Instance, error) { return build(n[0], opts) })
}

func twoSizes(build func(int, int, generate.Options) (*instance.Instance, error)) builder {
	return fromWholes(func(n []int, opts generate.Options) (*instance.Instance, error) { return build(n[0], n[1], opts) })
}

func hypergraph(operands []string, opts generate.Options) (*instance.Instance, error) {
	sizes, sizesErr := parseWholes[int](operands[:2])
	ends, endsErr := generate.ParseRange(operands[2])
	if err := cmp.Or(sizesErr, endsErr); err != nil {
		return nil, err
	}
	return generate.Hypergraph(sizes[0], sizes[1], ends, opts)
}

func parseWholes[N int | int64](texts []string) ([]N, error) {
	numbers := make([]N, len(texts))
	for i, text := range texts {
		n, err := strconv.ParseInt(text, 10, 64)
		switch numbers[i] = N(n); {
		case errors.Is(err, strconv.ErrRange) || int64(numbers[i]) != n:
			return nil, fmt.Errorf("%s is too large", text)
		case err != nil:
			return nil, fmt.Errorf("%q is not a whole number written in digits", text)
		}
	}
	return numbers, nil
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/instance"
)

func algorithmNames() (names []string) {
	for _, a := range approx.Algorithms() {
		names = append(names, a.Name)
	}
	return names
}

func approxCommand() *cli.Command {
	names := algorithmNames()
	return &cli.Command{
		Name:        "approx",
		Usage:       "find a cover quickly, with its guarantee",
		ArgsUsage:   "FILE",
		Description: "An algorithm that does not apply says why.\n\n" + smallExample + "   capcover approx graph.json --algorithm lp-rounding --prune",
		Flags: withInputFlags(
			&cli.StringFlag{Name: "algorithm", Value: names[0], Usage: "run the algorithm `NAME`: " + strings.Join(names, ", ")},
			switchFlag("prune", "drop needless copies afterwards"),
			timeLimitFlag("stop the algorithms that take long after `TIME`, such as 30 or 2m"),
			seedFlag(), jsonFlag(),
			resultsFlag(),
			highsFlag(),
		),
		Action: approximate,
	}
}

func approximate(c *cli.Context) error {
	algorithm, nameErr := approx.Named(c.String("algorithm"))
	return withInstance(c, nameErr, func(ctx context.Context, in *instance.Instance) error {
		opts := approx.Options{HiGHS: highsProvider(c, notifier(c)), Seed: c.Uint64("seed")}
		result, err := algorithm.Run(ctx, in, opts)
		if errors.Is(err, approx.ErrNotApplicable) {
			return fmt.Errorf("%w; use solve", err)
		}
		if err == nil && c.Bool("prune") {
			result, err = approx.Prune(ctx, in, result)
		}
		if err == nil {
			err = deliver(c, in, result)
		}
		return cmp.Or(err, exitFor(result))
	})
}

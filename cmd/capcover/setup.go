package main

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/highs"
)

func setupCommand() *cli.Command {
	return &cli.Command{
		Name:  "setup",
		Usage: "find HiGHS, or install it with pip",
		Description: "Other commands do this by themselves when they first need HiGHS.\n" +
			"CAPCOVER_OFFLINE=1 forbids the download.\n\n   capcover setup",
		Flags:  []cli.Flag{highsFlag()},
		Action: setup,
	}
}

func setup(c *cli.Context) error {
	if err := checkOperands(c); err != nil {
		return err
	}
	library, err := highsProvider(c, notifier(c))(c.Context)
	if err != nil {
		return exitError{exitNoHiGHS, err}
	}
	_, err = fmt.Fprintf(c.App.Writer, "HiGHS   %s\nfile    %s\nsource  %s\n", library.Version(), library.Path(), library.Source())
	return err
}

func highsFlag() cli.Flag {
	return &cli.StringFlag{Name: "highs", Usage: "use the HiGHS library at `PATH`, as CAPCOVER_HIGHS does"}
}

// highsProvider finds HiGHS or else installs it.
func highsProvider(c *cli.Context, notify func(string)) highs.Provider {
	return func(ctx context.Context) (*highs.Library, error) {
		library, missing := highs.Find(c.String("highs"))
		if !errors.Is(missing, highs.ErrNotFound) {
			return library, missing
		}
		notify("HiGHS was not found, so it will be installed with pip, once, if that is allowed")
		library, err := highs.Install(ctx)
		if err != nil {
			return nil, fmt.Errorf("%w\n%w\n%s", missing, err, highs.InstallHelp())
		}
		notify(fmt.Sprintf("installed HiGHS %s as %s", library.Version(), library.Path()))
		return library, nil
	}
}

// sharedHiGHS is a highsProvider for many runs. One try at installing serves them
// all, and no run's time limit cuts it short.
func sharedHiGHS(c *cli.Context, notify func(string)) highs.Provider {
	library := sync.OnceValues(func() (*highs.Library, error) { return highsProvider(c, notify)(c.Context) })
	return func(context.Context) (*highs.Library, error) { return library() }
}

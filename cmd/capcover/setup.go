package main

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/remark"
)

func setupCommand() *cli.Command {
	return &cli.Command{
		Name:  "setup",
		Usage: "find HiGHS, or install it with pip",
		Description: "Other commands do this by themselves when they first need HiGHS.\n" +
			"CAPCOVER_OFFLINE=1 forbids the download.\n\n   capcover setup",
		Flags:  []cli.Flag{highsFlag(), switchFlag("pinned", "put the pinned version in the cache, even if another HiGHS is found")},
		Action: setup,
	}
}

func setup(c *cli.Context) error {
	if err := checkOperands(c); err != nil {
		return err
	}
	var library *highs.Library
	var err error
	switch {
	case c.Bool("pinned") && c.IsSet("highs"):
		return usageError(c, badOption("give only one of %v and %v", remark.Flag("pinned"), remark.Flag("highs")), true)
	case c.Bool("pinned"):
		library, err = highs.Install(c.Context)
	default:
		library, err = findOrInstall(c, notifier(c))
	}
	if err != nil {
		return exitError{exitNoHiGHS, err}
	}
	_, err = fmt.Fprintf(c.App.Writer, "HiGHS   %s\nfile    %s\nsource  %s\n", library.Version(), library.Path(), library.Source())
	return err
}

func highsFlag() cli.Flag {
	return &cli.StringFlag{Name: "highs", Usage: "use the HiGHS library at `PATH`, as CAPCOVER_HIGHS does"}
}

// highsProvider finds HiGHS or else installs it, once however many runs ask. Only an
// interrupt cuts that short, and the limit of the run that waits for it is paused.
func highsProvider(c *cli.Context, notify func(error)) highs.Provider {
	once := sync.OnceValues(func() (*highs.Library, error) { return findOrInstall(c, notify) })
	return func(ctx context.Context) (library *highs.Library, err error) {
		offTheClock(ctx, func() { library, err = once() })
		return library, err
	}
}

func findOrInstall(c *cli.Context, notify func(error)) (*highs.Library, error) {
	library, missing := highs.Find(c.String("highs"))
	if !errors.Is(missing, highs.ErrNotFound) {
		return library, missing
	}
	notify(errors.New("HiGHS was not found, so it will be installed with pip, once, if that is allowed"))
	installing, _ := c.Context.Value(installingKey{}).(*sync.Mutex)
	installing.Lock()
	defer installing.Unlock()
	library, err := highs.Install(c.Context)
	if err != nil {
		return nil, fmt.Errorf("%w\n%w\n%s", missing, err, highs.InstallHelp())
	}
	notify(fmt.Errorf("installed HiGHS %s as %s", library.Version(), library.Path()))
	return library, nil
}

type installingKey struct{}

// tidyingUp returns a context for a command, and a function that ends it. A solve may finish
// while HiGHS is still being installed, so that function waits until pip has been stopped
// and its files are removed.
func tidyingUp(ctx context.Context) (_ context.Context, end func()) {
	var installing sync.Mutex
	ctx, cancel := context.WithCancel(context.WithValue(ctx, installingKey{}, &installing))
	return ctx, func() {
		cancel()
		installing.Lock()
		defer installing.Unlock()
	}
}

// installDelay is how long a solve that can do without HiGHS goes on before it installs it.
const installDelay = 2 * time.Second

// optionalHiGHS is highsProvider for a solve that goes on while it waits.
func optionalHiGHS(c *cli.Context, notify func(error)) highs.Provider {
	return func(ctx context.Context) (*highs.Library, error) {
		if library, missing := highs.Find(c.String("highs")); missing == nil {
			return library, nil
		}
		delay := installDelay
		if deadline, limited := ctx.Deadline(); limited {
			delay = min(delay, time.Until(deadline)/2)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(delay):
		}
		library, err := highsProvider(c, notify)(ctx)
		if err != nil && ctx.Err() == nil {
			notify(errors.New("going on without HiGHS; capcover setup says why it is not to be had"))
		}
		return library, err
	}
}

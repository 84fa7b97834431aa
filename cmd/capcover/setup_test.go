//go:build unix

package main

import (
	"context"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/internal/testkit/highstest"
)

// installingCommands have a time limit, and need HiGHS.
var installingCommands = [][]string{
	{"solve", monitors, "--formulation", "textbook"},
	{"approx", monitors, "--algorithm", "lp-rounding"},
	{"compare", monitors},
	{"stress", "--algorithm", "lp-rounding"},
}

// onlyPip leaves the machine with no HiGHS, and a pip that runs a script to download.
func onlyPip(t *testing.T, script string) {
	t.Helper()
	t.Setenv("CAPCOVER_HIGHS", "")
	t.Setenv("CAPCOVER_OFFLINE", "")
	t.Setenv("CAPCOVER_CACHE", t.TempDir())
	if _, err := highs.Find(""); err == nil {
		t.Skip("the system has a HiGHS of its own")
	}
	bin := t.TempDir()
	script = "#!/bin/sh\nPATH=$REAL_PATH\n[ \"$1\" = --version ] && exit 0\n" + script + "\n"
	if err := os.WriteFile(filepath.Join(bin, "pip3"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("REAL_PATH", os.Getenv("PATH"))
	t.Setenv("PATH", bin)
}

func TestAPinnedSetupPassesOverAnotherHiGHS(t *testing.T) {
	other := highstest.Library(t).Path()
	onlyPip(t, "echo 'pip was asked'; exit 1")
	t.Setenv("CAPCOVER_HIGHS", other)
	capcover(t, "", "setup").want(t, exitOK, other)
	capcover(t, "", "setup", "--pinned").want(t, exitNoHiGHS, "pip was asked")
}

func TestAnInstallOutlastsTheTimeLimit(t *testing.T) {
	onlyPip(t, "sleep 2; echo 'pip ran to its end'; exit 1")
	for _, args := range installingCommands {
		t.Run(args[0], func(t *testing.T) {
			t.Parallel()
			capcover(t, "", append(args, "--time-limit", "1")...).want(t, exitNoHiGHS, "pip ran to its end")
		})
	}
}

func TestAnInterruptStopsAnInstall(t *testing.T) {
	started := filepath.Join(t.TempDir(), "started")
	if err := syscall.Mkfifo(started, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("STARTED", started)
	onlyPip(t, `echo > "$STARTED"; exec sleep 3600`)
	for _, args := range installingCommands {
		ctx, interrupt := context.WithCancel(t.Context())
		go func() {
			_, _ = os.ReadFile(started)
			interrupt()
		}()
		capcoverIn(ctx, "", append(args, "--time-limit", "1h")...).want(t, exitInterrupted)
	}
}

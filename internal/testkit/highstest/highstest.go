// Package highstest gives tests the real HiGHS.
package highstest

import (
	"context"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/capcover/capcover/highs"
)

// installTimeout lets a stalled download fail with its cause before go test
// gives up on the whole package.
const installTimeout = 5 * time.Minute

var findOrInstall = sync.OnceValues(func() (*highs.Library, error) {
	library, err := highs.Find("")
	if !errors.Is(err, highs.ErrNotFound) {
		return library, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), installTimeout)
	defer cancel()
	return highs.Install(ctx)
})

// Library finds HiGHS or else installs it, once per process. It fails the test
// if it can do neither, since a skipped test would look like a passed one.
func Library(tb testing.TB) *highs.Library {
	tb.Helper()
	library, err := findOrInstall()
	if err != nil {
		tb.Fatalf("this test needs HiGHS: %v\n%s", err, highs.InstallHelp())
	}
	return library
}

// Provider is [Library] for the options of an algorithm.
func Provider(tb testing.TB) highs.Provider {
	tb.Helper()
	library := Library(tb)
	return func(context.Context) (*highs.Library, error) { return library, nil }
}

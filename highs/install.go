package highs

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
)

// ErrOffline is wrapped by the error of an [Install] that would have had to
// download while CAPCOVER_OFFLINE forbids it.
var ErrOffline = errors.New(envOffline + " forbids downloads")

// Install puts a pinned version of HiGHS in the cache, where [Find] looks, and
// loads it. It downloads a wheel with the user's pip, checks its SHA-256 and
// unpacks the library and its licence. No Python environment is changed.
//
// A sound copy in the cache is used as it is, and a damaged one is replaced.
// Any number of processes may install at once. If ctx ends first, Install
// returns an error that wraps ctx's and leaves nothing behind.
//
// As a [Provider], Install gets the context of the solve, whose deadline may be too
// short for a download. A program that sets one should call Install once beforehand.
func Install(ctx context.Context) (*Library, error) {
	library, err := install(ctx, pinnedWheel())
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("cannot install HiGHS: %w; call highs.Install before the time limit starts, or run capcover setup", err)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot install HiGHS: %w", err)
	}
	return library, nil
}

func install(ctx context.Context, pin *wheel) (*Library, error) {
	if pin == nil {
		return nil, fmt.Errorf("no ready-made library is known for %s", thisPlatform)
	}
	if onMusl() {
		return nil, errors.New("the pinned library needs glibc, and this system has musl")
	}
	path, err := pin.cachePath()
	if err != nil {
		return nil, err
	}
	if pin.checkLibrary(path) != nil {
		if offline() {
			return nil, ErrOffline
		}
		contents, err := download(ctx, pin)
		if err != nil {
			return nil, err
		}
		if err := pin.unpack(contents, path); err != nil {
			return nil, err
		}
	}
	return load(path, sourceCache, pin.checkLibrary)
}

// onMusl reports whether this process runs on the C library of Alpine and its kin. It is
// a variable for the tests.
var onMusl = func() bool {
	if runtime.GOOS != "linux" {
		return false
	}
	// A layer such as gcompat supplies glibc's symbols, but the loader still tells.
	const wholeProcess = 0 // RTLD_DEFAULT
	_, err := lookUpSymbol(wholeProcess, "gnu_get_libc_version")
	mapped, _ := os.ReadFile("/proc/self/maps")
	return err != nil || strings.Contains(string(mapped), "/ld-musl-")
}

// offline reads any value but a plain no as a ban.
func offline() bool {
	switch strings.ToLower(os.Getenv(envOffline)) {
	case "", "0", "false", "no", "off":
		return false
	}
	return true
}

// InstallHelp returns a few lines for a person, with the commands that would
// install HiGHS on this platform.
func InstallHelp() string {
	if onMusl() {
		// The libraries in that wheel have packed relocations, and crash an older loader.
		return "To install HiGHS on musl 1.2.4 or later (ldd shows the version), run both of:\n" +
			`  python3 -m pip install --no-deps --only-binary :all: --target "$HOME/highs" highspy==` + pinnedVersion + "\n" +
			"  export " + envLibrary + `="$HOME/highs/highspy"` + "\n" +
			"On an older musl, build HiGHS (https://highs.dev) and set " + envLibrary + " to its folder."
	}
	lines := []string{"To install HiGHS, run one of:"}
	if pinnedWheel() != nil {
		lines = append(lines, "  capcover setup    (needs pip or uv, and "+envOffline+" unset)")
	}
	if runtime.GOOS != "windows" {
		lines = append(lines, "  brew install highs")
	}
	return strings.Join(append(lines,
		"  conda install -c conda-forge highs",
		"or set "+envLibrary+" to the path of "+libraryNames()[0]+" (version 1.12 or later, but not 1.14.0).",
	), "\n")
}

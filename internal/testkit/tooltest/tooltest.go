// Package tooltest finds the other programs that tests check capcover against. A
// test whose program is absent is skipped, except in CI, which must have them all.
package tooltest

import (
	"cmp"
	"os"
	"os/exec"
	"testing"
)

// Program returns the path of a program on the PATH.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	require(tb, name, err)
	return path
}

// Python returns an interpreter that has the module: the one that
// CAPCOVER_TEST_PYTHON names, or else python3.
func Python(tb testing.TB, module string) string {
	tb.Helper()
	python := cmp.Or(os.Getenv("CAPCOVER_TEST_PYTHON"), "python3")
	require(tb, module, exec.CommandContext(tb.Context(), python, "-c", "import "+module).Run())
	return python
}

func require(tb testing.TB, name string, err error) {
	tb.Helper()
	switch {
	case err != nil && os.Getenv("CI") != "":
		tb.Fatalf("CI must have %s: %v", name, err)
	case err != nil:
		tb.Skipf("%s is not installed; .ci/run shows how to get it", name)
	}
}

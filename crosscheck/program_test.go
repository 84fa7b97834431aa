//go:build unix

package crosscheck_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
)

const takesFirst = `echo '{"assignment": ["first"]}'`

// compareScript gives the row of a shell script, on an edge that costs 2 or 5.
func compareScript(ctx context.Context, t *testing.T, limit time.Duration, script string, args ...string) (crosscheck.Row, error) {
	t.Helper()
	temporary := filepath.Join(t.TempDir(), "a 'folder' $HOME")
	if err := os.Mkdir(temporary, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TMPDIR", temporary)
	method, err := crosscheck.FromProgram("mine", "sh", append([]string{"-c", script, "sh"}, args...)...)
	if err != nil {
		t.Fatal(err)
	}
	c, err := crosscheck.Compare(ctx, oneEdge(t, 2, 5), crosscheck.Options{HiGHS: noHiGHS, TimeLimit: limit, Methods: []crosscheck.Method{method}})
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("%s left %v", script, left)
	}
	return rowOf(t, c, "mine"), err
}

func TestAProgramGetsItsInstance(t *testing.T) {
	for script, args := range map[string][]string{
		`grep -q '"id": "second"'`:                           nil,
		`test $# = 1 && grep -q second "$1" && ! read -r no`: {"{}"},
		`grep -q second "${1#--in=}"`:                        {"--in={}"},
		`test "$1" = 'd = {}' && grep -q second`:             {"d = {}"},
	} {
		if row, _ := compareScript(t.Context(), t, 0, script+" && "+takesFirst, args...); row.Status != instance.Feasible || row.Cost != 2 {
			t.Errorf("%s: got %+v", script, row)
		}
	}
}

func TestAProgramIsHeldToItsWord(t *testing.T) {
	for output, want := range map[string]crosscheck.Held{
		`{"copies": {"second": 1}}`:                       "",
		`{"copies": {"second": 1}, "guarantee": 2.5}`:     crosscheck.Yes,
		`{"copies": {"second": 1}, "guarantee": 2.4}`:     crosscheck.No,
		`{"assignment": ["second"], "status": "optimal"}`: crosscheck.No,
	} {
		row, err := compareScript(t.Context(), t, 0, `echo "$1"`, output)
		if row.Cost != 5 || row.Held != want || errors.Is(err, crosscheck.ErrBroken) != (want == crosscheck.No) {
			t.Errorf("%s: got %+v and %v", output, row, err)
		}
	}
}

func TestABadProgramIsAFailedRow(t *testing.T) {
	for script, note := range map[string]string{
		`printf 'one\nlast words\n\n' >&2; exit 3`: "exit status 3: last words",
		takesFirst + "; exit 1":                    "exit status 1",
		"kill -KILL $$":                            "signal: killed",
		"yes":                                      "flooded standard output",
		"yes >&2":                                  "flooded standard error",
		"true":                                     "printed nothing",
		"echo starting; " + takesFirst:             `starts with "starting\n`,
		`echo '{"assignment": ['`:                  "printed no result: output:",
		`echo '{"assignment": []}'`:                "leaves out edge 1",
		`echo '{"assignment": ["third"]}'`:         `"third"`,
		`echo '{"copies": {}}'`:                    "no end of edge 1",
		`echo '{"copies": {"first": 1}, "guarantee": 0.5}'`: "not a finite factor",
	} {
		row, err := compareScript(t.Context(), t, 0, script)
		if row.Status != crosscheck.Failed || !strings.Contains(row.Note, note) || !errors.Is(err, crosscheck.ErrBroken) {
			t.Errorf("%s: got %+v and %v", script, row, err)
		}
	}
}

func TestNothingIsLeftRunning(t *testing.T) {
	t.Run("program", func(t *testing.T) { checkNothingIsLeft(t, compareScript) })
	t.Run("server", func(t *testing.T) { checkNothingIsLeft(t, compareServer) })
}

func checkNothingIsLeft(t *testing.T, compare func(context.Context, *testing.T, time.Duration, string, ...string) (crosscheck.Row, error)) {
	t.Helper()
	for name, test := range map[string]struct {
		then      string
		limit     time.Duration
		interrupt bool
		want      instance.Status
	}{
		"exits":       {then: takesFirst, want: instance.Feasible},
		"stays":       {then: "read -r _; " + takesFirst + "; cat >/dev/null", want: instance.Feasible},
		"floods":      {then: "yes", want: crosscheck.Failed},
		"hangs":       {then: "wait", limit: time.Second, want: crosscheck.Failed},
		"interrupted": {then: "wait", interrupt: true, want: instance.Unknown},
	} {
		// The script and its child hold a FIFO, which ends once both are gone.
		fifo := filepath.Join(t.TempDir(), "fifo")
		if err := syscall.Mkfifo(fifo, 0o600); err != nil {
			t.Fatal(err)
		}
		ctx, interrupt := context.WithCancel(t.Context())
		gone := make(chan error, 1)
		go func() {
			held, err := os.Open(fifo)
			if err == nil {
				if _, err = held.Read(make([]byte, 1)); test.interrupt {
					interrupt()
				}
				_, rest := io.ReadAll(held)
				err = errors.Join(err, rest, held.Close())
			}
			gone <- err
		}()
		row, _ := compare(ctx, t, test.limit, `exec 3>"$1"; trap '' INT TERM; sleep 40 & echo >&3; `+test.then, fifo)
		if interrupt(); row.Status != test.want {
			t.Errorf("%s: got %+v", name, row)
		}
		select {
		case err := <-gone:
			if err != nil {
				t.Errorf("%s: %v", name, err)
			}
		case <-time.After(10 * time.Second):
			t.Errorf("%s: its child is still running", name)
		}
	}
}

func TestAProgramMustExist(t *testing.T) {
	for _, program := range []string{"no-such-program", "./absent", "testdata/ring.json", ""} {
		if _, err := crosscheck.FromProgram("mine", program); err == nil || !strings.Contains(err.Error(), `cannot run "`+program) {
			t.Errorf("%q: got %v", program, err)
		}
	}
}

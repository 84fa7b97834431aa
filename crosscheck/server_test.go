//go:build unix

package crosscheck_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
)

func serveScript(t *testing.T, script string, args ...string) (method crosscheck.Method, stop func()) {
	t.Helper()
	method, stop, err := crosscheck.FromServer("mine", "sh", append([]string{"-c", script, "sh"}, args...)...)
	if err != nil {
		t.Fatal(err)
	}
	return method, stop
}

// compareServer is compareScript for a script that stays running.
func compareServer(ctx context.Context, t *testing.T, limit time.Duration, script string, args ...string) (crosscheck.Row, error) {
	t.Helper()
	method, stop := serveScript(t, script, args...)
	defer stop()
	c, err := crosscheck.Compare(ctx, oneEdge(t, 2, 5), crosscheck.Options{HiGHS: noHiGHS, TimeLimit: limit, Methods: []crosscheck.Method{method}})
	return rowOf(t, c, "mine"), err
}

// Each script misbehaves on the second of three instances, which has a weight of 7.
func TestAServersFailureBelongsToOneInstance(t *testing.T) {
	const takesSecond = `echo '{"assignment": ["second"]}'`
	for script, test := range map[string]struct {
		want   string
		starts int
	}{
		takesFirst:            {": ", 1},
		takesFirst + "; exit": {": ", 2},
		`printf '{"copies": {"first": 1}}'; exit`:  {": ", 2},
		`echo '{"error": "no idea"}'`:              {"crash: no idea", 1},
		`echo '{"assignment": ["third"]}'`:         {"invalid: its answer is invalid", 1},
		"echo last words >&2; exit 3":              {"crash: it ended with exit status 3: last words", 2},
		"exit":                                     {"crash: it ended with no answer", 2},
		takesFirst + "; sleep 0.1; exit 3":         {"crash: it ended with exit status 3", 2},
		"echo thinking; " + takesSecond:            {`crash: it printed no result: its output starts with "thinking"`, 2},
		"echo; " + takesSecond:                     {"crash: it printed an empty line", 2},
		`printf '{\n"copies": {}}\n'`:              {"crash: it printed JSON on several lines", 2},
		takesFirst + "; echo done":                 {`crash: it printed "done" after its answer`, 2},
		takesFirst + "; sleep 0.1; " + takesSecond: {`crash: it printed "{\"assignment\": [\"second\"]}" after its answer`, 2},
		"cat /dev/zero":                            {"crash: it flooded standard output", 2},
		"yes >&2":                                  {"crash: it flooded standard error", 2},
		"true":                                     {"timeout: it timed out after 1s, with no answer; does it read one line at a time, and flush", 2},
		takesFirst + "; sleep 40":                  {"timeout: it timed out after 1s, with no answer; it printed a line, but did not go on", 2},
	} {
		starts := filepath.Join(t.TempDir(), "starts")
		method, stop := serveScript(t, `echo >>"$1"; while read -r line; do case $line in '{"directed'*7*'}]}') `+script+`;; '{"directed'*) `+takesFirst+`;; esac; done`, starts)
		for _, weight := range []float64{5, 7, 5} {
			opts, want := crosscheck.StressOptions{Only: oneEdge(t, 2, weight), RunLimit: time.Minute}, ": "
			if weight == 7 {
				want = test.want
			}
			if strings.HasPrefix(want, "timeout") {
				opts.RunLimit = time.Second
			}
			r, _ := crosscheck.Stress(t.Context(), method, opts)
			if got := fmt.Sprintf("%s: %s", r.Worst.Fault, r.Worst.Reason); !strings.HasPrefix(got, want) || want == ": " && r.Worst.Cost != 2 {
				t.Errorf("%s, weight %v: got %q and a cost of %v", script, weight, got, r.Worst.Cost)
			}
		}
		stop()
		if lines, _ := os.ReadFile(starts); len(lines) != test.starts {
			t.Errorf("%s: started %d times, want %d", script, len(lines), test.starts)
		}
	}
}

func TestEachInstanceHasItsOwnAllowanceOfOutput(t *testing.T) {
	method, stop := serveScript(t, "while read -r _; do head -c 400000 /dev/zero >&2; "+takesFirst+"; done")
	defer stop()
	for range 5 {
		if _, err := method.Run(t.Context(), oneEdge(t, 2, 5)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestRunsAtOnceHaveAServerEach(t *testing.T) {
	// Neither answers until both have started.
	method, stop := serveScript(t, `cd "$1"; touch $$; until [ $(ls | wc -l) = 2 ]; do sleep 0.01; done; while read -r _; do `+takesFirst+"; done", t.TempDir())
	defer stop()
	in := oneEdge(t, 2, 5)
	var jobs sync.WaitGroup
	for range 2 {
		jobs.Go(func() {
			if r, err := method.Run(t.Context(), in); err != nil || r.Status != instance.Feasible {
				t.Errorf("got %+v and %v", r, err)
			}
		})
	}
	jobs.Wait()
}

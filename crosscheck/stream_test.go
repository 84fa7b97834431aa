package crosscheck_test

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/program"
)

// A question is a line of a stream.
type question struct {
	Method   string
	Instance struct{ Edges []struct{ Source string } }
}

// sources is the bare list that gives each edge to its source.
func (q question) sources() []string {
	var ends []string
	for _, edge := range q.Instance.Edges {
		ends = append(ends, edge.Source)
	}
	return ends
}

func bareList(ends []string) string {
	list, _ := json.Marshal(ends)
	return fmt.Sprintf(`{"assignment": %s}`, list)
}

// streamTo returns the methods of a stream whose other end is a function.
func streamTo(tb testing.TB, answer func(question) string) func(name string) crosscheck.Method {
	tb.Helper()
	asked, questions := io.Pipe()
	answers, answered := io.Pipe()
	tb.Cleanup(func() { _, _ = questions.Close(), answers.Close() })
	go func() {
		for lines := bufio.NewScanner(asked); lines.Scan(); {
			var q question
			if err := json.Unmarshal(lines.Bytes(), &q); err != nil {
				tb.Errorf("%v in %s", err, lines.Text())
			}
			_, _ = fmt.Fprintln(answered, answer(q))
		}
	}()
	stream := program.NewStream(questions, answers, crosscheck.ReadSolution)
	return func(name string) crosscheck.Method { return crosscheck.FromSolution(name, stream.Method(name)) }
}

func TestAStreamStaysInStep(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		method := streamTo(t, func(q question) string {
			switch q.Method {
			case "late":
				time.Sleep(time.Hour)
				return `{"assignment": ["second"]}`
			case "flood":
				return strings.Repeat("x", 3<<20)
			case "error":
				return `{"error": "Traceback\n  oops"}`
			case "stray":
				return "thinking"
			}
			return bareList(q.sources())
		})
		only := crosscheck.StressOptions{Only: oneEdge(t, 2, 5)}
		for name, want := range map[string]string{
			"late":  "timeout: it timed out after 5s",
			"flood": "crash: it flooded standard output",
			"error": "crash: Traceback\n  oops",
			"stray": `crash: it printed no result: its output starts with "thinking"`,
		} {
			r, _ := crosscheck.Stress(t.Context(), method(name), only)
			if got := fmt.Sprintf("%s: %s", r.Worst.Fault, r.Worst.Reason); !strings.HasPrefix(got, want) {
				t.Errorf("%s: got %q", name, got)
			}
			if r, err := crosscheck.Stress(t.Context(), method(`"good"`), only); err != nil || r.Worst.Cost != 2 {
				t.Errorf("after %s: got %+v and %v", name, r.Worst, err)
			}
		}
	})
}

func TestTheWaitForATurnIsNotTimed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		method := streamTo(t, func(q question) string {
			time.Sleep(2 * time.Second)
			return bareList(q.sources())
		})
		in := oneEdge(t, 2, 5)
		var jobs sync.WaitGroup
		for _, name := range []string{"a", "b", "c"} {
			jobs.Go(func() {
				opts := crosscheck.Options{HiGHS: noHiGHS, Only: []string{"exact"}, TimeLimit: 3 * time.Second, Methods: []crosscheck.Method{method(name)}}
				c, _ := crosscheck.Compare(t.Context(), in, opts)
				if row := c.Rows[1]; row.Cost != 2 || row.Elapsed != 2*time.Second {
					t.Errorf("got %+v", row)
				}
			})
		}
		jobs.Wait()
	})
}

func TestALostStreamIsNoFinding(t *testing.T) {
	ended := crosscheck.FromSolution("mine", program.NewStream(io.Discard, strings.NewReader(""), crosscheck.ReadSolution).Method("mine"))
	ctx, interrupt := context.WithCancel(t.Context())
	interrupted := streamTo(t, func(question) string {
		interrupt()
		<-t.Context().Done()
		return ""
	})("mine")
	if _, err := crosscheck.Stress(ctx, interrupted, crosscheck.StressOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	for want, method := range map[string]crosscheck.Method{"stream has ended": ended, "was interrupted": interrupted} {
		_, err := crosscheck.Stress(t.Context(), method, crosscheck.StressOptions{})
		if err == nil || errors.Is(err, crosscheck.ErrBroken) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkStressOverAStream(b *testing.B) {
	method := streamTo(b, func(q question) string { return bareList(q.sources()) })("mine")
	if _, err := crosscheck.Stress(b.Context(), method, crosscheck.StressOptions{Instances: b.N}); err != nil {
		b.Fatal(err)
	}
}

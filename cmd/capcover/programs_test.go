package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
)

// asCaller runs a command line, and gives each edge of the first so many instances to
// its source. It then closes the command's input. The transcript has the other lines.
func asCaller(t *testing.T, answers int, args ...string) (got transcript, methods []string) {
	t.Helper()
	stdin, toCommand := io.Pipe()
	fromCommand, stdout := io.Pipe()
	defer toCommand.Close() //nolint:errcheck // it cannot fail
	var stderr bytes.Buffer
	status := make(chan int, 1)
	go func() {
		status <- run(t.Context(), append([]string{"capcover"}, args...), stdin, stdout, &stderr)
		_ = stdout.Close()
	}()
	for lines := bufio.NewScanner(fromCommand); lines.Scan(); {
		var question struct {
			Method   string
			Instance *struct{ Edges []struct{ Source string } }
		}
		if json.Unmarshal(lines.Bytes(), &question) != nil || question.Instance == nil {
			got.stdout += lines.Text() + "\n"
			continue
		}
		if methods = append(methods, question.Method); len(methods) > answers {
			_ = toCommand.Close()
			continue
		}
		var ends []string
		for _, edge := range question.Instance.Edges {
			ends = append(ends, `"`+edge.Source+`"`)
		}
		_, _ = fmt.Fprintf(toCommand, "{\"assignment\": [%s]}\n", strings.Join(ends, ", "))
	}
	got.status = <-status
	got.stderr = stderr.String()
	return got, methods
}

func TestStressAsksItsCaller(t *testing.T) {
	t.Chdir(t.TempDir())
	got, methods := asCaller(t, 1e6, "stress", "--serve", "-", "--json", "--instances", "200", "--run-limit", "1m")
	if got.want(t, exitCheckFailed, `"fault": "guarantee"`, `"minimal": true`, "--json --serve -"); methods[0] != "-" {
		t.Errorf("asked for %q", methods[0])
	}
	got, _ = asCaller(t, 3, "stress", "--serve", "-", "--json", "--guarantee", "1e9", "--run-limit", "1m")
	got.want(t, exitBadInput, `"instances": 3,`, "standard input has ended")
}

func TestCompareAsksItsCaller(t *testing.T) {
	highstest.Library(t)
	enterFolderOf(t, map[string]string{"a.txt": triangle, "b.txt": "a b\n", "c.txt": "a b\nc d\n"})
	compare := strings.Fields("compare a.txt b.txt c.txt -k 2 --methods exact --json --serve x=- --serve y=- -o rows.csv")
	got, _ := asCaller(t, 3, compare...)
	if got.want(t, exitBadInput, "standard input has ended"); strings.Contains(contents(t, "rows.csv"), "failed") {
		t.Errorf("a method was blamed in\n%s", contents(t, "rows.csv"))
	}
	got, methods := asCaller(t, 4, append(compare, "--resume", "--jobs", "2")...)
	if got.want(t, exitOK, `"file": "c.txt", "method": "y", "status": "feasible", "cost": 2,`); len(methods) != 4 {
		t.Errorf("asked for %v", methods)
	}
}

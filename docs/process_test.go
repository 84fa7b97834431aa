//go:build unix

package docs_test

import (
	"os/signal"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
)

// These promises of commands.md need a real process, with its signals and pipes.

// closedPipe makes descriptor 3 a pipe that nobody reads any more.
const closedPipe = "mkfifo pipe; exec 4<>pipe 3>pipe 4<&-\n"

func TestAClosedPipeLosesNoFile(t *testing.T) {
	highstest.Library(t)
	folder := folderWithExamples(t)
	printed := run(t, folder, closedPipe+`capcover solve testdata/glycans.csv -k 3 -o plan.csv >&3    # exits with 141
capcover compare testdata/glycans.csv testdata/backbone.csv -k 3 -o rows.csv >&3
test -s plan.csv`)
	printed = regexp.MustCompile(`.* read \d+ vertices and .*\n`).ReplaceAllString(printed, "")
	if rows := contents(t, filepath.Join(folder, "rows.csv")); printed != "" || strings.Count(rows, ",exact,optimal,") != 2 {
		t.Errorf("printed %q, and saved\n%s", printed, rows)
	}
}

func TestAClosedTerminalLeavesNothingBehind(t *testing.T) {
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("the tests run under nohup")
	}
	highstest.Library(t)
	run(t, folderWithExamples(t), `mkdir temp; export TMPDIR=$PWD/temp
capcover compare testdata/glycans.csv -k 3 --run 'mine=sh -c "kill -HUP $PPID; sleep 60" {}'    # exits with 130
rmdir temp`)
}

func TestStandardInputIsNotOverwritten(t *testing.T) {
	run(t, folderWithExamples(t), "capcover solve - -k 3 -o testdata/glycans.csv < testdata/glycans.csv    # exits with 2\n")
}

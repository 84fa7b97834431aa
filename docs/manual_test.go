// Package docs_test runs the commands that the manual and --help show, with the
// program that go install builds.
package docs_test

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/tooltest"
)

// programFolder holds the installed program.
var programFolder string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "capcover-manual")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder) //nolint:errcheck // it is temporary
	programFolder = folder
	m.Run()
}

var install = sync.OnceValue(func() error {
	// go test repeats an old result unless a file that the test opened has changed.
	if err := filepath.WalkDir("..", func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return err
	}); err != nil {
		return err
	}
	command := exec.CommandContext(context.Background(), "go", "install", "../cmd/capcover")
	command.Env = append(command.Environ(), "GOBIN="+programFolder)
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	return nil
})

// A block is a fenced piece of a page.
type block struct{ language, text string }

var fenced = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

func contents(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func folderWithExamples(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS("../testdata")); err != nil {
		t.Fatal(err)
	}
	return folder
}

func blocksOf(t *testing.T, page string) (blocks []block) {
	t.Helper()
	for _, match := range fenced.FindAllStringSubmatch(contents(t, page), -1) {
		blocks = append(blocks, block{match[1], match[2]})
	}
	return blocks
}

// prelude runs the go command in the clone. A page's go test is this very test.
const prelude = `set -euo pipefail
go() { [ "$1" = test ] || command go -C "$CLONE" "$@"; }
`

var expectedFailure = regexp.MustCompile(`(?m)^(.*?) +# exits with (\d+)$`)

// run carries out commands in a folder, and returns all that they print.
func run(t *testing.T, folder, commands string, environment ...string) string {
	t.Helper()
	clone, err := filepath.Abs("..")
	if err := cmp.Or(err, install()); err != nil {
		t.Fatal(err)
	}
	script := expectedFailure.ReplaceAllString(commands, `status=0; $1 || status=$$?; [ $$status = $2 ]`)
	shell := exec.CommandContext(t.Context(), tooltest.Program(t, "bash"), "-c", prelude+script)
	shell.Dir = folder
	shell.Env = append(shell.Environ(), "CLONE="+clone, "GOBIN="+t.TempDir(), "PARALLEL_HOME="+t.TempDir(),
		"PATH="+programFolder+string(os.PathListSeparator)+os.Getenv("PATH"))
	shell.Env = append(shell.Env, environment...)
	output, err := shell.CombinedOutput()
	if err != nil {
		t.Fatalf("%v from\n%s\nwhich printed\n%s", err, commands, output)
	}
	return string(output)
}

// checkShown sees that each line that a page shows was printed, in that order. A
// line may end in "..." for a part that varies.
func checkShown(t *testing.T, shown, printed string) {
	t.Helper()
	rest := "\n" + squeeze(printed)
	for line := range strings.Lines(squeeze(shown)) {
		if start, varies := strings.CutSuffix(line, "...\n"); varies {
			line = start
		}
		if line == "\n" {
			continue
		}
		at := strings.Index(rest, "\n"+line)
		if at < 0 {
			t.Fatalf("the page shows %q, but the commands printed\n%s", line, printed)
		}
		rest = rest[at+len(line):] // which keeps the line break
	}
}

var padding = regexp.MustCompile(` +`)

func squeeze(text string) string { return padding.ReplaceAllString(text, " ") }

// TestPages runs each sh block, and compares a text block after it with the output.
func TestPages(t *testing.T) {
	for page, programs := range map[string][]string{
		"../README.md": nil, "planning.md": nil, "research.md": {"python3"}, "programs.md": {"python3"}, "commands.md": nil, "proofs.md": nil, "formats.md": nil, "graphfiles.md": nil, "batches.md": {"parallel"},
	} {
		t.Run(filepath.Base(page), func(t *testing.T) {
			highstest.Library(t)
			for _, program := range programs {
				tooltest.Program(t, program)
			}
			folder := folderWithExamples(t)
			printed, ran := "", false
			for _, b := range blocksOf(t, page) {
				switch b.language {
				case "sh":
					printed, ran = run(t, folder, b.text), true
				case "text":
					checkShown(t, b.text, printed)
				}
			}
			if !ran {
				t.Error("the page has no commands")
			}
		})
	}
}

var (
	listedCommand = regexp.MustCompile(`(?m)^   ([a-z]+)  +\w`)
	helpExample   = regexp.MustCompile(`(?m)^ {6}(.*\bcapcover .*)$`)
)

func listedCommands(t *testing.T) [][]string {
	t.Helper()
	commands := listedCommand.FindAllStringSubmatch(run(t, t.TempDir(), "capcover --help"), -1)
	if len(commands) == 0 {
		t.Fatal("the help lists no commands")
	}
	return commands
}

func TestHelpExamplesWorkInAnEmptyFolder(t *testing.T) {
	highstest.Library(t)
	for _, command := range listedCommands(t) {
		t.Run(command[1], func(t *testing.T) {
			folder := t.TempDir()
			examples := helpExample.FindAllString(run(t, folder, "capcover help "+command[1]), -1)
			script := strings.Join(examples, "\n")
			if !strings.Contains(script, "capcover "+command[1]) {
				t.Fatalf("no example shows the command: %q", examples)
			}
			run(t, folder, script)
		})
	}
}

var listedFlag = regexp.MustCompile(`(?m)^   (--[a-z-]+)`)

func TestTheManualNamesEveryFlag(t *testing.T) {
	pages, _ := filepath.Glob("*.md") // the pattern is valid
	var manual strings.Builder
	for _, page := range pages {
		manual.WriteString(contents(t, page))
	}
	for _, command := range listedCommands(t) {
		for _, flag := range listedFlag.FindAllStringSubmatch(run(t, t.TempDir(), "capcover help "+command[1]), -1) {
			if flag[1] != "--help" && !regexp.MustCompile(flag[1]+"[ `]").MatchString(manual.String()) {
				t.Errorf("no page has %s of %s", flag[1], command[1])
			}
		}
	}
}

func TestTheProgramWorksAnywhereWithAnEmptyCache(t *testing.T) {
	printed := run(t, t.TempDir(), "capcover generate complete 5 -k 3 | capcover solve - --formulation textbook", "CAPCOVER_CACHE="+t.TempDir())
	checkShown(t, "status optimal\ncost 4\n", printed)
}

func TestThePictureIsTheOneThatTheReadmeDraws(t *testing.T) {
	blocks := blocksOf(t, "../README.md")
	folder := folderWithExamples(t)
	run(t, folder, blocks[len(blocks)-1].text)
	tags := regexp.MustCompile(`<[^>]*>`) // their coordinates may round differently on another processor
	if drawn := contents(t, filepath.Join(folder, "cover.svg")); tags.ReplaceAllString(drawn, "") != tags.ReplaceAllString(contents(t, "cover.svg"), "") {
		t.Error("docs/cover.svg is out of date; draw it again with the README's command")
	}
}

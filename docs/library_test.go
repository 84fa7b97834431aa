package docs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/tooltest"
)

// TestAnotherModuleSolvesAGonumGraph follows the start of library.md, with a
// repository of the present files in the place of the clone.
func TestAnotherModuleSolvesAGonumGraph(t *testing.T) {
	highstest.Library(t)
	tooltest.Program(t, "git")
	blocks := blocksOf(t, "library.md")
	program, commands, shown := blocks[0].text, blocks[1].text, blocks[2].text
	if lines := strings.Count(program, "\n"); lines >= 20 {
		t.Errorf("the program has %d lines", lines)
	}
	module := t.TempDir()
	if err := os.WriteFile(filepath.Join(module, "main.go"), []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}

	// The snapshot stays out of the real module cache, which saves the downloads.
	const setUp = `unset -f go
export GOPROXY="file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)" GOSUMDB=off GOFLAGS=-modcacherw GOMODCACHE="$SCRATCH/modules"
export GIT_DIR="$SCRATCH/capcover"
git init --quiet --initial-branch main
git -C "$CLONE" --work-tree . add .
git -c user.name=capcover -c user.email= -c commit.gpgsign=false --work-tree "$CLONE" commit --quiet --message Snapshot
CLONE=$GIT_DIR
unset GIT_DIR
`
	checkShown(t, shown, run(t, module, setUp+commands, "SCRATCH="+t.TempDir()))
}

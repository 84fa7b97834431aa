//go:build unix

package escape_test

import (
	"os/exec"
	"testing"

	"github.com/capcover/capcover/internal/text/escape"
)

func TestAShellReadsBackEachWord(t *testing.T) {
	for _, word := range []string{"a/b.csv", `a\b`, "~/a", "", "a b", "it's", "$HOME", "*", "a\nb"} {
		got, err := exec.CommandContext(t.Context(), "sh", "-c", "printf '[%s]' x "+escape.Shell(word)).Output()
		if err != nil || string(got) != "[x]["+word+"]" {
			t.Errorf("%q came back as %q (%v)", word, got, err)
		}
	}
}

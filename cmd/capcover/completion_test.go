package main

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/tooltest"
)

func TestCompletion(t *testing.T) {
	// Each prints what its shell offers for the last word of a line.
	const inBash = "COMP_WORDS=(%s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _capcover; printf '%%s\\n' \"${COMPREPLY[@]}\""
	for shell, ask := range map[string]string{
		"bash": inBash,
		"zsh":  "emulate sh; " + inBash + ` | grep -e "^${COMP_WORDS[COMP_CWORD]}"`, // zsh narrows the list later
		"fish": "complete -C '%s' | cut -f 1",
	} {
		t.Run(shell, func(t *testing.T) {
			program, script := tooltest.Program(t, shell), capcover(t, "", "completion", shell).want(t, exitOK).stdout
			home := t.TempDir()
			for line, want := range map[string]string{
				"capcover so":                        "solve",
				"capcover solve g.txt --time":        "--time-limit",
				"capcover approx --algorithm lp":     "lp-rounding",
				"capcover export --formulation ti":   "tight",
				"capcover convert g.txt --to graphm": "graphml",
				"capcover generate gap":              "gap-chain",
			} {
				command := exec.CommandContext(t.Context(), program, "-c", script+fmt.Sprintf(ask, line))
				command.Dir = home
				command.Env = append(command.Environ(), "HOME="+command.Dir)
				if got, err := command.CombinedOutput(); err != nil || strings.TrimSpace(string(got)) != want {
					t.Errorf("%q: got %q and %v, want %q", line, got, err, want)
				}
			}
		})
	}
	capcover(t, "", "completion", "csh").want(t, exitBadInput, "bash, zsh, fish")
}

func TestVersion(t *testing.T) {
	capcover(t, "", "--version").want(t, exitOK, "capcover version ", "go1.")
}

package highs

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// pipCommands are the ways to start pip, in the order they are tried.
var pipCommands = [][]string{
	{"python3", "-m", "pip"},
	{"python", "-m", "pip"},
	{"pip3"},
	{"pip"},
	{"py", "-m", "pip"},
	// uv cannot save a wheel itself, but runs a pip from its own cache.
	{"uv", "tool", "run", "--from", "pip", "python", "-m", "pip"},
}

// pipOverrides turn off the user's settings that guard or fill a Python environment, as
// none is changed and the wheel's hash is checked here. The environment outranks pip's
// files, but only with a value that is not empty.
var pipOverrides = []string{
	"PIP_REQUIRE_VIRTUALENV=0", "PIP_REQUIRE_VENV=0", "PIP_REQUIRE_HASHES=0",
	"PIP_CONSTRAINT=" + os.DevNull, "PIP_REQUIREMENT=" + os.DevNull,
	"UV_PYTHON_DOWNLOADS=never", // a whole Python is more than the user asked for
}

const (
	// pipPipeDelay bounds the wait for children of pip that hold its output open.
	pipPipeDelay = 200 * time.Millisecond
	// pipErrorLines is how much of the end of pip's output an error quotes.
	pipErrorLines = 12
)

// download returns the contents of a wheel, unchecked.
func download(ctx context.Context, pin *wheel) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "capcover-pip-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	pip, err := findPip(ctx, scratch)
	if err != nil {
		return nil, err
	}
	// Naming the Python and the platform makes every pip pick the same file.
	err = runPip(ctx, pip, scratch, "download", "--quiet", "--no-input", "--disable-pip-version-check",
		"--no-deps", "--only-binary", ":all:", "--python-version", "3.12", "--implementation", "cp",
		"--abi", "cp312", "--platform", pin.platform, "--dest", ".", pin.requirement())
	if err != nil {
		return nil, fmt.Errorf("%s download %s: %w", strings.Join(pip, " "), pin.requirement(), err)
	}
	entries, err := os.ReadDir(scratch)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".whl" {
			return os.ReadFile(filepath.Join(scratch, entry.Name()))
		}
	}
	return nil, fmt.Errorf("%s download %s saved no wheel", strings.Join(pip, " "), pin.requirement())
}

// findPip returns the first command that answers: many a Python has no pip.
func findPip(ctx context.Context, scratch string) ([]string, error) {
	var tried []string
	for _, pip := range pipCommands {
		err := runPip(ctx, pip, scratch, "--version")
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err == nil:
			return pip, nil
		case errors.Is(err, exec.ErrNotFound):
			tried = append(tried, strings.Join(pip, " "))
		default:
			tried = append(tried, fmt.Sprintf("%s (%v)", strings.Join(pip, " "), err))
		}
	}
	return nil, fmt.Errorf("pip was not found: tried %s; install pip, or uv and a Python (uv python install)", strings.Join(tried, ", "))
}

func runPip(ctx context.Context, pip []string, scratch string, args ...string) error {
	cmd := exec.CommandContext(ctx, pip[0], slices.Concat(pip[1:], args)...)
	// "python -m" imports from the working folder, so that is not the user's. A
	// killed pip cannot tidy up, so its temporary files go there as well.
	cmd.Dir = scratch
	here, err := filepath.Abs(scratch)
	if err != nil {
		return err
	}
	cmd.Env = slices.Concat(cmd.Environ(), pipOverrides, []string{"TMPDIR=" + here})
	cmd.WaitDelay = pipPipeDelay
	output, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err == nil || errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	said := strings.TrimSpace(string(output))
	if said == "" {
		return err
	}
	lines := strings.Split(said, "\n")
	return fmt.Errorf("%w: %s", err, strings.Join(lines[max(0, len(lines)-pipErrorLines):], "\n"))
}

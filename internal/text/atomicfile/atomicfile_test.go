//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.40q (%v), want %q", path, got, err, want)
	}
}

func wantEntries(t *testing.T, folder string, want int) {
	t.Helper()
	if got, err := os.ReadDir(folder); err != nil || len(got) != want {
		t.Errorf("%s holds %v (%v), want %d entries", folder, got, err, want)
	}
}

func TestModes(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o027))
	t.Chdir(t.TempDir())
	name := strings.Repeat("n", 255)
	for _, want := range []fs.FileMode{0o640, 0o666} {
		must(t, Write(name, text(want.String())))
		wantFile(t, name, want.String())
		info, err := os.Stat(name)
		must(t, err)
		if info.Mode() != want {
			t.Errorf("the mode is %v, want %v", info.Mode(), want)
		}
		must(t, os.Chmod(name, 0o666))
	}
	wantEntries(t, ".", 1)
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	must(t, Write(path, text("old")))
	failure := errors.New("failure")
	err := Write(path, func(w io.Writer) error {
		must(t, text(strings.Repeat("x", 2*bufferSize))(w))
		wantFile(t, path, "old")
		return failure
	})
	if !errors.Is(err, failure) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v, want the failure and the path", err)
	}
	defer func() {
		_ = recover()
		wantFile(t, path, "old")
		wantEntries(t, filepath.Dir(path), 1)
	}()
	must(t, Write(path, func(io.Writer) error { panic(failure) }))
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o755))
	must(t, os.Symlink("a/b", "shortcut"))
	must(t, os.Symlink("../target", "a/b/link"))
	for _, contents := range []string{"made", "replaced"} {
		must(t, Write("shortcut/link", text(contents)))
		wantFile(t, "a/target", contents)
	}
}

func TestStreamsAreWrittenThrough(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(pipe, 0o600))
	must(t, Check(pipe)) // with no reader yet
	written := make(chan error)
	go func() { written <- Write(pipe, text("through")) }()
	wantFile(t, pipe, "through")
	must(t, <-written)
	if info, err := os.Stat(pipe); err != nil || info.Mode().Type() != fs.ModeNamedPipe {
		t.Errorf("the pipe is gone: %v", err)
	}
}

func TestRedirectedOutputKeepsItsOrder(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	file, err := os.Create(path)
	must(t, err)
	stdout := os.Stdout
	os.Stdout = file
	err = errors.Join(text("1")(file), Write(path, text("2")), text("3")(file), file.Close())
	os.Stdout = stdout
	must(t, err)
	wantFile(t, path, "123")
}

func TestCheckForeseesWrite(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("file", text("old")))
	must(t, os.Symlink("loop", "loop"))
	for path, want := range map[string]string{
		"":            `cannot write "": the name is empty`,
		".":           "cannot write .: it is a folder",
		"missing/out": "cannot write missing/out: folder missing: file does not exist",
		"missing/":    "cannot write missing/: folder missing: file does not exist",
		"file/out":    "cannot write file/out: not a directory",
		"loop":        "cannot write loop: too many levels of symbolic links",
	} {
		for _, err := range []error{Check(path), Write(path, text("new"))} {
			if err == nil || err.Error() != want {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
	must(t, Check("file"))
	must(t, Check("new"))
	wantFile(t, "file", "old")
	wantEntries(t, ".", 2)
}

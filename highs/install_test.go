//go:build unix

package highs

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/fstest"
)

// A machine is an empty cache and temporary folder, a PATH with no pip yet, and
// a wheel that holds the real library.
type machine struct {
	t                *testing.T
	bin, cache, temp string
	pin              *wheel
	library          []byte
}

// savesWheel is a pip that checks what it is asked for and delivers it.
const savesWheel = `case "$*" in
*download*--no-deps*"--platform test "*highspy==1.15.1) cp "$WHEEL" . ;;
*) exit 9 ;;
esac`

var testWheel struct {
	sync.Once
	contents []byte
	err      error
}

func newMachine(t *testing.T) *machine {
	t.Helper()
	m := &machine{t: t, bin: t.TempDir(), cache: t.TempDir(), temp: t.TempDir(), library: libraryBytes(t)}
	member := "highspy/" + libraryNames()[0]
	testWheel.Do(func() {
		var buffer bytes.Buffer
		archive := zip.NewWriter(&buffer)
		err := archive.AddFS(fstest.MapFS{
			member: {Data: m.library}, "info/LICENSE.txt": {Data: []byte("MIT")},
			"highspy-1.15.1.dist-info/METADATA": {Data: []byte("Metadata-Version: 2.1\nName: highspy\nVersion: 1.15.1\n")},
			"highspy-1.15.1.dist-info/WHEEL":    {Data: []byte("Wheel-Version: 1.0\n")},
		})
		testWheel.err = errors.Join(err, archive.Close())
		testWheel.contents = buffer.Bytes()
	})
	if testWheel.err != nil {
		t.Fatal(testWheel.err)
	}
	m.pin = &wheel{
		project: "highspy", platform: "test", sha256: fmt.Sprintf("%x", sha256.Sum256(testWheel.contents)),
		library: member, libraryCRC: crc32.ChecksumIEEE(m.library), notices: []string{"info/LICENSE.txt"},
	}
	t.Setenv("WHEEL", writeFile(t, filepath.Join(m.bin, "test.whl"), testWheel.contents))
	t.Setenv("REAL_PATH", os.Getenv("PATH"))
	t.Setenv("PATH", m.bin)
	t.Setenv("TMPDIR", m.temp)
	t.Setenv(envCache, m.cache)
	t.Setenv(envOffline, "")
	return m
}

func (m *machine) addCommand(name, script string) {
	writeFile(m.t, filepath.Join(m.bin, name), []byte("#!/bin/sh\nPATH=$REAL_PATH\n"+script+"\n"))
}

func (m *machine) addPip(script string) {
	m.addCommand("pip3", "[ \"$1\" = --version ] && exit 0\n"+script)
}

func (m *machine) cached() string {
	return filepath.Join(m.cache, "highs-1.15.1-test", libraryNames()[0])
}

func (m *machine) wantFiles(folder string, want ...string) {
	m.t.Helper()
	entries, err := os.ReadDir(folder)
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if err != nil || !slices.Equal(got, want) {
		m.t.Errorf("%s holds %q (%v), want %q", folder, got, err, want)
	}
}

func (m *machine) wantInstalled() {
	m.t.Helper()
	library, err := install(m.t.Context(), m.pin)
	if err != nil {
		m.t.Fatal(err)
	}
	if library.Path() != m.cached() || !holds(m.cached(), m.library) {
		m.t.Errorf("loaded %s, want a sound %s", library.Path(), m.cached())
	}
	m.wantFiles(filepath.Dir(m.cached()), "LICENSE.txt", libraryNames()[0])
	m.wantFiles(m.temp)
	solution := solve(m.t.Context(), m.t, open(m.t, library, triangle()), Options{}, Optimal)
	wantNear(m.t, "the optimum", solution.Objective, 2)
}

func TestInstallThenFind(t *testing.T) {
	m := newMachine(t)
	m.addCommand("python3", "echo 'No module named pip' >&2; exit 1")
	m.addPip(savesWheel)
	if _, err := search(m.pin, nil); !errors.Is(err, ErrNotFound) {
		t.Fatalf("before installing: %v", err)
	}
	m.wantInstalled()

	t.Setenv(envOffline, "1")
	m.wantInstalled()
	library, err := search(m.pin, []string{filepath.Dir(realLibrary(t).Path())})
	if err != nil || library.Path() != m.cached() || library.Source() != sourceCache {
		t.Errorf("found %+v, %v; want the cache before the system", library, err)
	}
}

func TestInstallFailsCleanly(t *testing.T) {
	tests := map[string]struct{ pip, want string }{
		"wrong hash":  {"echo forged > forged.whl", "not the pinned"},
		"failing pip": {`touch "$TMPDIR/part"; echo 'ERROR: No matching distribution' >&2; exit 1`, "No matching distribution"},
		"no wheel":    {"exit 0", "saved no wheel"},
		"no pip":      {"", "pip was not found: tried python3 -m pip, python -m pip, pip3, pip, py -m pip, uv tool run --from pip python -m pip; install pip"},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			m := newMachine(t)
			if test.pip != "" {
				m.addPip(test.pip)
			}
			_, err := install(t.Context(), m.pin)
			wantError(t, err, test.want)
			m.wantFiles(m.cache)
			m.wantFiles(m.temp)
		})
	}
	_, err := install(t.Context(), nil)
	wantError(t, err, thisPlatform)
}

func TestInstallWithOnlyUV(t *testing.T) {
	m := newMachine(t)
	m.addCommand("uv", `[ "$1 $2 $3 $4" = "tool run --from pip" ] || exit 9; [ "$8" = --version ] && exit 0`+"\n"+savesWheel)
	m.wantInstalled()
}

// The real pip is asked, since only it knows which of its settings outranks which.
func TestInstallIgnoresSettingsForEnvironments(t *testing.T) {
	pip, err := findPip(t.Context(), t.TempDir())
	if err != nil || pip[0] == "uv" {
		t.Skip("this test needs an installed pip")
	}
	otherVersion := writeFile(t, filepath.Join(t.TempDir(), "pins.txt"), []byte("highspy==1.7.2\n"))
	settings := map[string]string{
		"require-virtualenv": "true", "require-venv": "true", "require-hashes": "true",
		"constraint": otherVersion, "requirement": otherVersion, "no-binary": ":all:", "user": "true",
	}
	for _, place := range []string{"environment", "global", "download"} {
		t.Run(place, func(t *testing.T) {
			m := newMachine(t)
			m.addPip("exec " + strings.Join(pip, " ") + ` "$@"`)
			links := t.TempDir()
			writeFile(t, filepath.Join(links, "highspy-1.15.1-cp312-cp312-test.whl"), testWheel.contents)
			t.Setenv("PIP_FIND_LINKS", links)
			t.Setenv("PIP_NO_INDEX", "1")
			config := "[" + place + "]\n"
			for name, value := range settings {
				if config += name + " = " + value + "\n"; place == "environment" {
					t.Setenv("PIP_"+strings.ToUpper(strings.ReplaceAll(name, "-", "_")), value)
				}
			}
			t.Setenv("PIP_CONFIG_FILE", writeFile(t, filepath.Join(m.bin, "pip.conf"), []byte(config)))
			m.wantInstalled()
		})
	}
}

func TestMuslStartsNoPip(t *testing.T) {
	m := newMachine(t)
	m.addCommand("pip3", `touch "$CAPCOVER_CACHE/pip-ran"`)
	defer func(original func() bool) { onMusl = original }(onMusl)
	onMusl = func() bool { return true }
	_, err := install(t.Context(), m.pin)
	wantError(t, err, "needs glibc")
	m.wantFiles(m.cache)
	if help := InstallHelp(); !strings.Contains(help, "export "+envLibrary) || strings.Contains(help, "capcover setup") {
		t.Errorf("the help is %q", help)
	}
}

func TestAnInstallPastItsDeadlineSaysWhatToDo(t *testing.T) {
	newMachine(t).addPip("exec sleep 3600")
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	_, err := Install(ctx)
	if wantError(t, err, "before the time limit starts"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want context.DeadlineExceeded", err)
	}
}

func TestOfflineStartsNoPip(t *testing.T) {
	m := newMachine(t)
	m.addCommand("pip3", `touch "$CAPCOVER_CACHE/pip-ran"`)
	t.Setenv(envOffline, "1")
	if _, err := install(t.Context(), m.pin); !errors.Is(err, ErrOffline) {
		t.Errorf("got %v, want ErrOffline", err)
	}
	m.wantFiles(m.cache)
}

func TestInstallEndsWithItsContext(t *testing.T) {
	m := newMachine(t)
	started := filepath.Join(m.bin, "started")
	if err := syscall.Mkfifo(started, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("STARTED", started)
	m.addPip(`touch part.whl "$TMPDIR/part"; echo > "$STARTED"; exec sleep 3600`)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = os.ReadFile(started)
		cancel()
	}()
	if _, err := install(ctx, m.pin); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
	m.wantFiles(m.cache)
	m.wantFiles(m.temp)
}

func TestTwoFirstInstallsAtOnce(t *testing.T) {
	m := newMachine(t)
	t.Setenv("ARRIVED", t.TempDir())
	m.addPip(`touch "$ARRIVED/$$"; until [ $(ls "$ARRIVED" | wc -l) -ge 2 ]; do sleep 0.01; done` + "\n" + savesWheel)
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() {
			if _, err := install(t.Context(), m.pin); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	t.Setenv(envOffline, "1")
	m.wantInstalled()
}

func TestInstallRepairsTheCache(t *testing.T) {
	for name, damage := range map[string]func([]byte) []byte{
		"empty":     func([]byte) []byte { return nil },
		"cut short": func(b []byte) []byte { return b[:len(b)/2] },
		"one bit":   func(b []byte) []byte { b[len(b)/2] ^= 1; return b },
	} {
		t.Run(name, func(t *testing.T) {
			m := newMachine(t)
			m.addPip(savesWheel)
			writeFile(t, m.cached(), damage(slices.Clone(m.library)))
			_, err := search(m.pin, nil)
			wantError(t, err, ErrNotFound.Error(), "damaged")
			m.wantInstalled()
		})
	}
}

func TestFindInFolders(t *testing.T) {
	m := newMachine(t)
	broken := writeFile(t, filepath.Join(t.TempDir(), libraryNames()[0]), []byte("no library"))
	prefix := t.TempDir()
	sound := writeFile(t, filepath.Join(prefix, "lib", libraryNames()[1]), m.library)

	library, err := search(m.pin, []string{filepath.Dir(broken), filepath.Dir(sound)})
	if err != nil || library.Path() != sound || library.Source() != sourceSystem {
		t.Errorf("the search gave %+v, %v; want %s", library, err, sound)
	}
	for _, folder := range []string{prefix, filepath.Dir(sound)} {
		if library, err := Find(folder); err != nil || library.Path() != sound {
			t.Errorf("Find(%s) = %+v, %v; want %s", folder, library, err, sound)
		}
	}
}

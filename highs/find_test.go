package highs

import (
	"errors"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writeFile(tb testing.TB, path string, contents []byte) string {
	tb.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, contents, 0o755)); err != nil {
		tb.Fatal(err)
	}
	return path
}

func libraryBytes(tb testing.TB) []byte {
	tb.Helper()
	contents, err := os.ReadFile(realLibrary(tb).Path())
	if err != nil {
		tb.Fatal(err)
	}
	return contents
}

func TestFindANamedLibrary(t *testing.T) {
	want := realLibrary(t)
	t.Setenv(envLibrary, want.Path())
	for path, source := range map[string]string{"": envLibrary, want.Path(): sourceGiven} {
		got, err := Find(path)
		if err != nil || got.Path() != want.Path() || got.Version() != want.Version() || got.Source() != source || got.api != want.api {
			t.Errorf("Find(%q) = %+v, %v; want the loaded library from %s", path, got, err, source)
		}
	}
}

func TestANamedLibraryThatFailsIsTheEnd(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(envLibrary, realLibrary(t).Path())
	for _, path := range []string{
		filepath.Join(folder, "missing"),
		t.TempDir(),
		writeFile(t, filepath.Join(folder, "text"), []byte("no library")),
		writeFile(t, filepath.Join(folder, "cut-short"), libraryBytes(t)[:100_000]),
	} {
		_, given := Find(path)
		wantError(t, given, path, sourceGiven)
		t.Run("environment", func(t *testing.T) {
			t.Setenv(envLibrary, path)
			_, named := Find("")
			wantError(t, named, path, envLibrary)
			if errors.Is(errors.Join(given, named), ErrNotFound) {
				t.Errorf("%s gave ErrNotFound, which invites a download", path)
			}
		})
	}
}

func TestNotFoundSaysWhereAndWhy(t *testing.T) {
	t.Setenv(envCache, t.TempDir())
	pin := pins["linux/amd64"]
	cached, err := pin.cachePath()
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, cached, []byte("no library"))
	empty, broken := t.TempDir(), writeFile(t, filepath.Join(t.TempDir(), libraryNames()[0]), []byte("no library"))
	_, err = search(pin, []string{empty, filepath.Dir(broken)})
	wantError(t, err, empty, "passed over "+cached+": the file is damaged", "passed over "+broken)
	if !errors.Is(err, ErrNotFound) {
		t.Errorf("%v is not ErrNotFound", err)
	}
}

func TestABundledLibraryIsFoundThroughALinkAndChecked(t *testing.T) {
	t.Setenv(envCache, t.TempDir())
	contents := libraryBytes(t)
	pin := &wheel{platform: "here", library: libraryNames()[0], libraryCRC: crc32.ChecksumIEEE(contents)}
	prefix, link := t.TempDir(), filepath.Join(t.TempDir(), "capcover")
	if err := os.Symlink(writeFile(t, filepath.Join(prefix, "bin", "capcover"), nil), link); err != nil {
		t.Skip(err)
	}
	executable = func() (string, error) { return link, nil }
	t.Cleanup(func() { executable = os.Executable })
	bundled := filepath.Join(prefix, "libexec", "capcover", "highs-"+pinnedVersion+"-here", pin.library)

	writeFile(t, bundled, contents[:100_000])
	_, err := search(pin, nil)
	wantError(t, err, "the file is damaged")

	writeFile(t, bundled, contents)
	library, err := search(pin, []string{filepath.Dir(realLibrary(t).Path())})
	if err != nil || library.Source() != sourceBundle {
		t.Errorf("got %+v, %v; want the library from %s", library, err, sourceBundle)
	}
}

func TestSystemFoldersAreAbsolute(t *testing.T) {
	conda := t.TempDir()
	for _, name := range []string{"PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH"} {
		t.Setenv(name, "."+string(filepath.ListSeparator)+"lib")
	}
	t.Setenv("CONDA_PREFIX", conda)
	if first := systemFolders()[0]; !strings.HasPrefix(first, conda) {
		t.Errorf("the first folder is %s, want one in %s", first, conda)
	}
}

func TestVersions(t *testing.T) {
	for _, v := range []version{{1, 12, 0}, {1, 14, 1}, {1, 15, 1}, {1, 16, 0}} {
		if err := v.check(); err != nil {
			t.Error(err)
		}
	}
	for v, want := range map[version]string{{1, 11, 0}: "too old", {0, 99, 0}: "too old", {1, 14, 0}: "wrong answers", {2, 0, 0}: "too new"} {
		wantError(t, v.check(), v.String(), want)
	}
}

package highs

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/capcover/capcover/internal/text/atomicfile"
)

// A wheel is a Python package that carries the HiGHS library for one platform.
type wheel struct {
	project    string
	platform   string // as pip names it
	sha256     string
	library    string // its path in the archive
	libraryCRC uint32
	notices    []string // the licence files, by their paths in the archive
}

func (w *wheel) requirement() string { return w.project + "==" + pinnedVersion }

// cachePath returns where the unpacked library belongs.
func (w *wheel) cachePath() (string, error) {
	cache := os.Getenv(envCache)
	if cache == "" {
		userCache, err := os.UserCacheDir()
		if err != nil {
			return "", fmt.Errorf("%w, so set %s to a folder", err, envCache)
		}
		cache = filepath.Join(userCache, "capcover")
	}
	return w.pathIn(cache), nil
}

// executable is a variable for the tests.
var executable = os.Executable

// bundlePath returns where a package that holds this program has put the pinned library:
// in a copy of the cache, under the same prefix as the program.
func (w *wheel) bundlePath() (string, error) {
	program, err := executable()
	if err == nil {
		program, err = filepath.EvalSymlinks(program) // pipx puts only a link on the PATH
	}
	return w.pathIn(filepath.Join(filepath.Dir(program), "..", "libexec", "capcover")), err
}

// pathIn names the library's folder for the platform too, since machines may share a home.
func (w *wheel) pathIn(cache string) string {
	return filepath.Join(cache, "highs-"+pinnedVersion+"-"+w.platform, path.Base(w.library))
}

// checkLibrary finds damage to an unpacked library, which could crash the
// process that loads it. A CRC is cheap enough for every start; it is the
// wheel's SHA-256 that guards against forgery.
func (w *wheel) checkLibrary(libraryPath string) error {
	file, err := os.Open(libraryPath)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	sum := crc32.NewIEEE()
	if _, err := io.Copy(sum, file); err != nil {
		return err
	}
	if sum.Sum32() != w.libraryCRC {
		return errors.New("the file is damaged")
	}
	return nil
}

// unpack checks the wheel's contents and writes its library and notices.
func (w *wheel) unpack(contents []byte, libraryPath string) error {
	if sum := fmt.Sprintf("%x", sha256.Sum256(contents)); sum != w.sha256 {
		return fmt.Errorf("the wheel that pip fetched for %s has SHA-256 %s, not the pinned %s", w.requirement(), sum, w.sha256)
	}
	archive, err := zip.NewReader(bytes.NewReader(contents), int64(len(contents)))
	if err != nil {
		return err
	}
	folder := filepath.Dir(libraryPath)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return fmt.Errorf("%w (%s can name another cache folder)", err, envCache)
	}
	// Each file appears whole and the library last, and rival installers write
	// the same bytes, so no lock is needed.
	for _, notice := range w.notices {
		if err := extract(archive, notice, filepath.Join(folder, path.Base(notice))); err != nil {
			return err
		}
	}
	return extract(archive, w.library, libraryPath)
}

func extract(archive *zip.Reader, member, destination string) error {
	contents, err := fs.ReadFile(archive, member)
	if err != nil {
		return err
	}
	err = atomicfile.Write(destination, func(w io.Writer) error {
		_, err := w.Write(contents)
		return err
	})
	if err != nil && holds(destination, contents) {
		return nil //nolint:nilerr // Windows will not replace a file that a rival has written and opened.
	}
	return err
}

func holds(file string, contents []byte) bool {
	found, err := os.ReadFile(file)
	return err == nil && bytes.Equal(found, contents)
}

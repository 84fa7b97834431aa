package highs

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const (
	envLibrary = "CAPCOVER_HIGHS"
	envCache   = "CAPCOVER_CACHE"
	envOffline = "CAPCOVER_OFFLINE"

	sourceGiven  = "the given path"
	sourceBundle = "the program's own package"
	sourceCache  = "the capcover cache"
	sourceSystem = "the system"
)

// ErrNotFound is wrapped by the error of a search that found no usable HiGHS.
var ErrNotFound = errors.New("HiGHS was not found")

// Find loads HiGHS from path, which names the library or its folder. If path is
// empty, the environment variable CAPCOVER_HIGHS stands in for it. A path that
// does not load is an error, and no other is tried.
//
// With neither, Find looks in ../libexec/capcover from the running program's folder, where
// the Python package puts HiGHS; then in the cache that [Install] fills; and then in
// the system's library folders. If that fails, the error wraps [ErrNotFound] and
// says where it looked and why it passed over any file.
//
// Versions before 1.12 and version 1.14.0 are refused. Find never downloads.
func Find(path string) (*Library, error) {
	if path != "" {
		return loadNamed(path, sourceGiven)
	}
	if path := os.Getenv(envLibrary); path != "" {
		return loadNamed(path, envLibrary)
	}
	return search(pinnedWheel(), systemFolders())
}

func loadNamed(path, source string) (*Library, error) {
	library, err := loadFileOrFolder(path, source)
	if err != nil {
		return nil, fmt.Errorf("cannot load HiGHS from %s: %w", source, err)
	}
	return library, nil
}

func loadFileOrFolder(path, source string) (*Library, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, fmt.Errorf("%s: %w", path, os.ErrNotExist)
	case err != nil:
		return nil, err
	case info.Mode().IsRegular():
		return load(path, source, nil)
	}
	var folders []string
	for _, sub := range []string{"", "lib", "lib64", "bin"} {
		folders = append(folders, filepath.Join(path, sub))
	}
	library, refusals := loadFirst(folders, source)
	switch {
	case library != nil:
		return library, nil
	case len(refusals) > 0:
		return nil, refusals[0]
	}
	return nil, fmt.Errorf("%s holds no %s", path, strings.Join(libraryNames(), " or "))
}

// search tries the bundled and the cached copy of a wheel, which may be nil, and then folders.
func search(pin *wheel, folders []string) (*Library, error) {
	type place struct {
		source string
		path   func() (string, error)
	}
	var places []place
	if pin != nil {
		places = []place{{sourceBundle, pin.bundlePath}, {sourceCache, pin.cachePath}}
	}
	var looked []string
	var refusals []error
	for _, place := range places {
		path, err := place.path()
		if err != nil {
			refusals = append(refusals, fmt.Errorf("%s: %w", place.source, err))
			continue
		}
		looked = append(looked, filepath.Dir(path))
		library, err := load(path, place.source, pin.checkLibrary)
		if err == nil {
			return library, nil
		}
		if !errors.Is(err, os.ErrNotExist) {
			refusals = append(refusals, err)
		}
	}
	library, more := loadFirst(folders, sourceSystem)
	if library != nil {
		return library, nil
	}
	var reasons strings.Builder
	for _, refusal := range append(refusals, more...) {
		fmt.Fprintf(&reasons, "; passed over %v", refusal)
	}
	return nil, fmt.Errorf("%w in %s%s", ErrNotFound, strings.Join(append(looked, folders...), ", "), &reasons)
}

// loadFirst returns the first usable library in the folders, or else what is
// wrong with each one there.
func loadFirst(folders []string, source string) (*Library, []error) {
	var tried []os.FileInfo
	var refusals []error
	for _, folder := range folders {
		for _, name := range libraryNames() {
			path := filepath.Join(folder, name)
			info, err := os.Stat(path)
			if err != nil || !info.Mode().IsRegular() ||
				slices.ContainsFunc(tried, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
				continue
			}
			tried = append(tried, info)
			library, err := load(path, source, nil)
			if err == nil {
				return library, nil
			}
			refusals = append(refusals, err)
		}
	}
	return nil, refusals
}

func libraryNames() []string {
	switch runtime.GOOS {
	case "windows":
		return []string{"highs.dll", "libhighs.dll"}
	case "darwin":
		return []string{"libhighs.1.dylib", "libhighs.dylib"}
	}
	return []string{"libhighs.so.1", "libhighs.so"}
}

// systemFolders lists where package managers put libraries. Asking the loader
// for a bare name would not tell which file it chose, and could not go on past
// a version that is refused.
func systemFolders() []string {
	pathVariable, condaFolder := "LD_LIBRARY_PATH", "lib"
	var standard []string
	switch runtime.GOOS {
	case "windows":
		pathVariable, condaFolder = "PATH", `Library\bin`
	case "darwin":
		pathVariable = "DYLD_LIBRARY_PATH"
		standard = []string{"/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"}
	default:
		standard = []string{"/usr/local/lib", "/usr/local/lib64", "/home/linuxbrew/.linuxbrew/lib"}
		if machine, ok := map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[runtime.GOARCH]; ok {
			standard = append(standard, "/usr/lib/"+machine+"-linux-gnu")
		}
		standard = append(standard, "/usr/lib64", "/usr/lib")
	}
	folders := filepath.SplitList(os.Getenv(pathVariable))
	if prefix := os.Getenv("CONDA_PREFIX"); prefix != "" {
		folders = append(folders, filepath.Join(prefix, condaFolder))
	}
	// A relative entry would run code from whatever folder the user is in.
	return slices.DeleteFunc(append(folders, standard...), func(folder string) bool { return !filepath.IsAbs(folder) })
}

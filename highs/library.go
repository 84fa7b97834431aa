package highs

import (
	"fmt"
	"path/filepath"
	"runtime"
	"sync"
)

// A Library is a HiGHS shared library, loaded for the life of the process. It
// is safe for concurrent use.
type Library struct {
	path    string
	source  string
	version version
	api     *capi
}

// Path returns the absolute path of the library's file.
func (l *Library) Path() string { return l.path }

// Version returns the version of HiGHS, such as "1.15.1".
func (l *Library) Version() string { return l.version.String() }

// Source says how the library was found, in words meant for a person.
func (l *Library) Source() string { return l.source }

type version struct{ major, minor, patch int32 }

func (v version) String() string { return fmt.Sprintf("%d.%d.%d", v.major, v.minor, v.patch) }

// check says why a version must not be used.
func (v version) check() error {
	switch {
	case v.major > 1:
		return fmt.Errorf("HiGHS %s is too new: only the interface of version 1 is known", v)
	case v.major < 1 || v.minor < 12:
		return fmt.Errorf("HiGHS %s is too old: 1.12 or later is needed", v)
	case v == version{1, 14, 0}:
		return fmt.Errorf("HiGHS %s gives wrong answers (https://github.com/ERGO-Code/HiGHS/issues/3043)", v)
	}
	return nil
}

// loaded holds the libraries by absolute path. Failures are not kept, since
// Install may mend them.
var loaded = struct {
	sync.Mutex
	byPath map[string]Library
}{byPath: map[string]Library{}}

// load returns the library in a file. If the file is yet to be opened and
// precheck is not nil, precheck has to pass it first.
func load(path, source string, precheck func(path string) error) (*Library, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	loaded.Lock()
	defer loaded.Unlock()
	library, ok := loaded.byPath[path]
	if !ok {
		if precheck != nil {
			if err := precheck(path); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
		}
		if library, err = loadFile(path); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		loaded.byPath[path] = library
	}
	library.source = source
	return &library, nil
}

func loadFile(path string) (_ Library, err error) {
	// The loader's last error and the scheduler of HiGHS belong to a thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	library, err := openLibrary(path)
	if err != nil {
		return Library{}, err
	}
	defer func() {
		if err != nil {
			closeLibrary(library)
		}
	}()
	api := new(capi)
	if err := api.bindVersion(library); err != nil {
		return Library{}, fmt.Errorf("not a HiGHS library: %w", err)
	}
	found := version{api.versionMajor(), api.versionMinor(), api.versionPatch()}
	if err := found.check(); err != nil {
		return Library{}, err
	}
	if err := api.bindSolver(library); err != nil {
		return Library{}, err
	}
	h := api.create()
	defer api.destroy(h)
	if size := api.sizeofInt(h); size != 4 {
		return Library{}, fmt.Errorf("it was built with %d-bit integers, and 32-bit ones are needed", 8*size)
	}
	api.clock = findClock(library, path)
	return Library{path: path, version: found, api: api}, nil
}

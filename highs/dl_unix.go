//go:build !windows

package highs

import (
	"debug/elf"
	"errors"
	"io/fs"
	"runtime"
	"strings"

	"github.com/ebitengine/purego"
)

func openLibrary(path string) (uintptr, error) {
	if runtime.GOOS != "darwin" {
		// The loader maps a file that was cut short and then dies of SIGBUS.
		// The section headers come last, so parsing them finds that out.
		file, err := elf.Open(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			return 0, pathErr.Err
		} else if err != nil {
			return 0, errors.New("it is not a complete shared library")
		}
		_ = file.Close()
	}
	library, err := purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_LOCAL)
	if err != nil {
		return 0, errors.New(strings.TrimPrefix(err.Error(), path+": "))
	}
	return library, nil
}

func lookUpSymbol(library uintptr, name string) (uintptr, error) {
	return purego.Dlsym(library, name)
}

func closeLibrary(library uintptr) { _ = purego.Dlclose(library) }

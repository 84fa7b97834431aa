package highs

import "golang.org/x/sys/windows"

func openLibrary(path string) (uintptr, error) {
	// The flag finds the libraries that lie beside highs.dll.
	library, err := windows.LoadLibraryEx(path, 0, windows.LOAD_WITH_ALTERED_SEARCH_PATH)
	return uintptr(library), err
}

func lookUpSymbol(library uintptr, name string) (uintptr, error) {
	return windows.GetProcAddress(windows.Handle(library), name)
}

func closeLibrary(library uintptr) { _ = windows.FreeLibrary(windows.Handle(library)) }

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks is the longest chain of symbolic links that Linux follows.
const maxLinks = 40

// A destination is what a path leads to.
type destination struct {
	path     string
	existing fs.FileInfo // nil for a new file
	stream   bool        // it cannot be replaced, only written to
	standard *os.File    // set if it is this process's output or error stream
}

func locate(path string) (destination, error) {
	if path == "" {
		return destination{}, errors.New("the name is empty")
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return destination{}, plain(err)
	case info.IsDir():
		return destination{}, errors.New("it is a folder")
	default:
		// When the shell redirects to a file, /dev/stdout leads to a regular
		// one. Replacing it would drop all else that is printed there.
		for _, standard := range []*os.File{os.Stdout, os.Stderr} {
			if open, err := standard.Stat(); err == nil && os.SameFile(info, open) {
				return destination{stream: true, standard: standard}, nil
			}
		}
		if !info.Mode().IsRegular() {
			return destination{path: path, stream: true}, nil
		}
	}
	path, err = followLinks(path)
	return destination{path: path, existing: info}, err
}

// followLinks differs from filepath.EvalSymlinks in that the last link may
// point to a file that is yet to be made.
func followLinks(path string) (string, error) {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is no link
		}
		if !filepath.IsAbs(target) {
			// Join would cancel ".." against a folder that may itself be a link.
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return "", errors.New("too many symbolic links")
}

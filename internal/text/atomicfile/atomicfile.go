// Package atomicfile writes files so that a reader, or a crash, finds either
// the old contents or the new and never a part of them.
package atomicfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const bufferSize = 64 << 10

// Write replaces the file at path with what fill writes. If fill or any other
// step fails, the file is left as it was.
//
// An existing file keeps its mode, a new one honours the umask, and a symbolic
// link is followed. What cannot be replaced, such as a device, a pipe or
// /dev/stdout, is written to directly.
func Write(path string, fill func(io.Writer) error) error { return WriteTogether(File{path, fill}) }

// Check returns the error that Write would meet before its first byte, so that
// a long computation need not end in one. It does not touch the file.
func Check(path string) error {
	dest, err := locate(path)
	if err != nil || dest.stream {
		return cannotWrite(path, err)
	}
	// Only trying tells whether a folder takes new files.
	probe, err := dest.createTemp()
	if err != nil {
		return cannotWrite(path, err)
	}
	return cannotWrite(path, errors.Join(plain(probe.Close()), plain(os.Remove(probe.Name()))))
}

// A File is a path with the function that writes its contents.
type File struct {
	Path string
	Fill func(io.Writer) error
}

// WriteTogether is [Write] for files that belong together: all are on the disk
// before the first replaces an old one. Only a crash or a failure between the
// renames, which take no space, can leave some old and some new.
func WriteTogether(files ...File) error {
	var renames []func() error
	for _, f := range files {
		dest, err := locate(f.Path)
		var temp *os.File
		if err == nil && dest.stream {
			err = dest.writeThrough(f.Fill)
		} else if err == nil {
			temp, err = dest.createTemp()
		}
		if temp != nil {
			defer os.Remove(temp.Name()) //nolint:errcheck // Fill may panic; after the rename there is no such file
			err = dest.stage(temp, f.Fill)
			renames = append(renames, func() error { return cannotWrite(f.Path, plain(os.Rename(temp.Name(), dest.path))) })
		}
		if err != nil {
			return cannotWrite(f.Path, err)
		}
	}
	for _, rename := range renames {
		if err := rename(); err != nil {
			return err
		}
	}
	return nil
}

// stage fills a temporary file, and closes it once it is on the disk.
func (d destination) stage(temp *os.File, fill func(io.Writer) error) error {
	defer temp.Close() //nolint:errcheck // on success it is closed below
	if d.existing != nil {
		// This restores what the umask took. A file system without modes may
		// refuse, which is no reason to lose the contents.
		_ = temp.Chmod(d.existing.Mode().Perm())
	}
	if err := fillBuffered(temp, fill); err != nil {
		return err
	}
	return plain(cmp.Or(temp.Sync(), temp.Close()))
}

// createTemp stands in for os.CreateTemp, whose files are always private.
func (d destination) createTemp() (*os.File, error) {
	mode := fs.FileMode(0o666)
	if d.existing != nil {
		mode = d.existing.Mode().Perm()
	}
	folder, _ := filepath.Split(d.path)
	temp, err := os.OpenFile(folder+".capcover-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("folder %s: %w", filepath.Clean(folder), fs.ErrNotExist)
	}
	return temp, plain(err)
}

func (d destination) writeThrough(fill func(io.Writer) error) error {
	if d.standard != nil {
		return fillBuffered(d.standard, fill)
	}
	file, err := os.OpenFile(d.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return plain(err)
	}
	return errors.Join(fillBuffered(file, fill), plain(file.Close()))
}

func fillBuffered(file *os.File, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(plainWriter{file}, bufferSize)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// A plainWriter keeps the name of a temporary file out of its errors.
type plainWriter struct{ file *os.File }

func (w plainWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, plain(err)
}

// plain strips from an error of package os the path, which is seldom the one
// that the user gave.
func plain(err error) error { return cmp.Or(errors.Unwrap(err), err) }

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", cmp.Or(path, `""`), err)
}

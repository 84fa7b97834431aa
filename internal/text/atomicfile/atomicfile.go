// Package atomicfile writes files so that a reader, or a crash, finds either
// the old contents or the new and never a part of them.
package atomicfile

import (
	"bufio"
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
	temps, targets := make([]string, len(files)), make([]string, len(files))
	defer func() { // deferred, because Fill may panic
		for _, temp := range temps {
			if temp != "" {
				_ = os.Remove(temp)
			}
		}
	}()
	for i, f := range files {
		dest, err := locate(f.Path)
		if err == nil && dest.stream {
			err = dest.writeThrough(f.Fill)
		} else if err == nil {
			targets[i], err = dest.path, dest.stage(&temps[i], f.Fill)
		}
		if err != nil {
			return cannotWrite(f.Path, err)
		}
	}
	for i, temp := range temps {
		if temp == "" {
			continue
		}
		if err := os.Rename(temp, targets[i]); err != nil {
			return cannotWrite(files[i].Path, plain(err))
		}
		temps[i] = ""
	}
	return nil
}

// stage fills a temporary file beside the destination. It gives the caller, who
// must remove or rename it, its name as soon as it exists.
func (d destination) stage(name *string, fill func(io.Writer) error) error {
	temp, err := d.createTemp()
	if err != nil {
		return err
	}
	*name = temp.Name()
	defer temp.Close() //nolint:errcheck // on success it is closed below
	if d.existing != nil {
		// This restores what the umask took. A file system without modes may
		// refuse, which is no reason to lose the contents.
		_ = temp.Chmod(d.existing.Mode().Perm())
	}
	if err := fillBuffered(temp, fill); err != nil {
		return err
	}
	if err := temp.Sync(); err != nil {
		return plain(err)
	}
	return plain(temp.Close())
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
func plain(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if path == "" {
		path = `""`
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

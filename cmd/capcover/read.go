package main

import (
	"encoding/json"
	"errors"
	"iter"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

var errInterrupted = errors.New("interrupted")

func unreadable(path string, cause error) error {
	return remark.Place{File: path}.Refuse(remark.Unreadable, "%w", textfile.Explain(cause))
}

// readGraphs reads each graph of a file, or of standard input for "-". It ends
// at once on an interrupt.
func readGraphs(c *cli.Context, path string, opts formats.Options) iter.Seq2[*formats.File, error] {
	return func(yield func(*formats.File, error) bool) {
		r, name := c.App.Reader, batch.StdinName
		if path != "-" {
			f, err := os.Open(path)
			if err != nil {
				yield(nil, unreadable(path, err))
				return
			}
			defer f.Close() //nolint:errcheck // it was only read
			r, name = f, path
		}
		next, stop := iter.Pull2(formats.ReadAll(r, name, opts))
		for c.Err() == nil {
			file, err := interruptible(c, func() (*formats.File, error) {
				file, err, _ := next()
				return file, err
			})
			if c.Err() != nil { // next may still be running, so it cannot be stopped
				return
			}
			if file == nil && err == nil || !yield(file, err) {
				break
			}
		}
		stop()
	}
}

// readInput reads the file at path, as the input flags say.
func readInput(c *cli.Context, path string) (*formats.File, error) {
	opts, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	return readFile(c, path, opts)
}

// readFile reads a file, or standard input for "-", and passes on its notices.
func readFile(c *cli.Context, path string, opts formats.Options) (*formats.File, error) {
	file, err := interruptible(c, func() (*formats.File, error) {
		if path == "-" {
			return formats.Read(c.App.Reader, batch.StdinName, opts)
		}
		return formats.ReadFile(path, opts)
	})
	if err != nil {
		return nil, err
	}
	if c.NArg() > 1 && path != "-" { // the user must be able to tell which file
		notify(c, terminal.RemarksOn(path, file)...)
	} else {
		notify(c, terminal.Remarks(file)...)
	}
	return file, nil
}

// interruptible runs work that takes no context, and abandons it on Ctrl-C.
func interruptible[T any](c *cli.Context, work func() (T, error)) (T, error) {
	var value, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-c.Done():
		return nothing, errInterrupted
	}
}

func refuseStdinTwice(paths []string) error {
	if slices.Contains(paths[slices.Index(paths, "-")+1:], "-") {
		return errors.New("only one file can be -, since standard input is read once")
	}
	return nil
}

// envOrigin names a JSON file in the shape of a result's "input". The Python package sets it
// when the instance is its own copy of the user's, so that results describe the original.
const envOrigin = "CAPCOVER_ORIGIN"

type origin struct {
	Name  string
	Flags []string
	instance.Reading
}

func readOrigin() (o origin, found bool) {
	text, err := os.ReadFile(os.Getenv(envOrigin))
	found = err == nil && json.Unmarshal(text, &o) == nil
	return o, found
}

// recordInput notes in a result which file it is for, with which flags, and how that was read.
func recordInput(c *cli.Context, path string, file *formats.File, r instance.Result) instance.Result {
	r.Input, r.InputFlags, r.Reading = batch.FileName(path), givenInputFlags(c), file.Reading
	if o, found := readOrigin(); found {
		r.Input, r.Reading = o.Name, o.Reading
	}
	return r
}

func givenInputFlags(c *cli.Context) (words []string) {
	if o, found := readOrigin(); found {
		return o.Flags
	}
	for _, flag := range withInputFlags() {
		name := flag.Names()[0]
		if _, isSwitch := flag.(*cli.BoolFlag); isSwitch && c.Bool(name) {
			words = append(words, "--"+name)
		} else if !isSwitch && c.IsSet(name) {
			words = append(words, "--"+name, c.String(name))
		}
	}
	return words
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

const counterexampleName = "counterexample"

// checkFindingPath refuses a bad -o before any work is done.
func checkFindingPath(c *cli.Context) error {
	if !c.IsSet("output") {
		return nil
	}
	path := c.String("output")
	if !hasExtension(path, ".json") {
		return fmt.Errorf("%s must end in .json, the format that holds every instance in one file", path)
	}
	return cmp.Or(refuseOverwrite(c, path), atomicfile.Check(path))
}

// saveFinding saves the worst instance if that was asked for, or if it is a new
// counterexample. It returns the path, or "" for none.
func saveFinding(c *cli.Context, worst crosscheck.Attempt) (string, error) {
	save := func(path string) error { // even after Ctrl-C
		return formats.WriteFile(context.WithoutCancel(c.Context), path, worst.Instance, formats.WriteOptions{})
	}
	if path := c.String("output"); path != "" {
		if err := save(path); err != nil {
			return "", err
		}
		return path, nil
	}
	if worst.Fault == "" || c.Args().Present() {
		return "", nil
	}
	path, err := claimName()
	if err != nil {
		return "", remark.New(remark.General, "the instance was not saved: %w; choose a file with %v", err, remark.Flag("output"))
	}
	if err := save(path); err != nil {
		return "", errors.Join(err, os.Remove(path))
	}
	return path, nil
}

// claimName creates the first of counterexample.json, counterexample-2.json and so
// on that does not exist, so that two hunts in one folder cannot pick the same.
func claimName() (string, error) {
	path := counterexampleName + ".json"
	for n := 2; ; n++ {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			return path, file.Close()
		}
		if !errors.Is(err, fs.ErrExist) {
			return "", err
		}
		path = fmt.Sprintf("%s-%d.json", counterexampleName, n)
	}
}

// reproduction is the command line that tries a saved instance again.
func reproduction(c *cli.Context, worst crosscheck.Attempt, file string) string {
	if file == "" {
		return ""
	}
	words := []string{os.Args[0], c.Command.Name} // it may not be on the PATH
	kept := []string{"algorithm", "seed", "highs"}
	if !c.IsSet("algorithm") {
		kept = []string{"serve", "run", "run-limit"}
	}
	if c.String("serve") == callerCommand {
		words = append(words, "--json")
	}
	for _, name := range kept {
		if c.IsSet(name) {
			words = append(words, "--"+name, c.String(name))
		}
	}
	if worst.Guarantee > 0 {
		words = append(words, "--guarantee", cmp.Or(c.String("guarantee"), number.Format(worst.Guarantee)))
	}
	if strings.HasPrefix(file, "-") {
		words = append(words, "--")
	}
	return escape.ShellWords(append(words, file))
}

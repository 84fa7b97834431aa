package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
)

// A journal holds the runs so far. Of two that match, the later counts.
type journal struct {
	runs []run
	path string // where new runs go, if anywhere
}

// openJournal reads the files. The first is created if need be, and outranks the others.
func openJournal(paths []string) (*journal, error) {
	j := &journal{}
	if len(paths) > 0 {
		j.path = paths[0]
		if err := appendLine(j.path, nil); err != nil {
			return nil, err
		}
	}
	for _, path := range slices.Backward(paths) {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		for i, line := range bytes.Split(text, []byte("\n")) {
			if len(bytes.TrimSpace(line)) == 0 {
				continue
			}
			var r run
			if err := json.Unmarshal(line, &r); err != nil {
				return nil, fmt.Errorf("%s, line %d: %w", path, i+1, err)
			}
			if r.Instance == "" || r.Solver == "" || r.Status == "" {
				return nil, fmt.Errorf("%s, line %d: a run needs an instance, a solver and a status", path, i+1)
			}
			j.runs = append(j.runs, r)
		}
	}
	return j, nil
}

func (j *journal) add(r run) error {
	j.runs = append(j.runs, r)
	if j.path == "" {
		return nil
	}
	line, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return appendLine(j.path, append(line, '\n'))
}

// matching returns, by solver, the runs on this instance under the same limit and flags.
func (j *journal) matching(opts options, inst instanceFile) map[string]run {
	found := map[string]run{}
	for _, r := range j.runs {
		alike := r.Instance == inst.name && r.Digest == inst.digest &&
			r.Limit == opts.limit.Seconds() && slices.Equal(r.Flags, opts.flagsOf(r.Solver))
		if _, known := found[r.Solver]; alike && (!known || !r.failed()) {
			found[r.Solver] = r
		}
	}
	return found
}

// appendLine starts a new line first if an editor has left the last one open.
func appendLine(path string, line []byte) error {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	last := []byte{'\n'}
	stat, err := file.Stat()
	if err == nil && stat.Size() > 0 {
		_, err = file.ReadAt(last, stat.Size()-1)
	}
	if err == nil && len(line) > 0 {
		if last[0] != '\n' {
			line = append([]byte{'\n'}, line...)
		}
		_, err = file.Write(line)
	}
	return errors.Join(err, file.Close())
}

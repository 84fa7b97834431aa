// Package program is the protocol with a user's program, which docs/programs.md defines:
// what it is asked, how its answer is read, and how it is timed.
package program

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/program/process"
	"github.com/capcover/capcover/model"
)

// An indented result with prices is a few times the size of its instance.
const outputAllowance, outputPerInputByte = 1 << 20, 16

// OutputLimit is the most that a program may print for an instance of so many bytes.
func OutputLimit(inputBytes int64) int64 { return outputAllowance + outputPerInputByte*inputBytes }

// A SolutionReader is crosscheck.ReadSolution, which this package cannot import.
type SolutionReader func(r io.Reader, name string, in *instance.Instance, f model.Formulation) (*formats.Solution, error)

// InstanceLine returns node-link JSON with no line break.
func InstanceLine(ctx context.Context, in *instance.Instance) ([]byte, error) {
	var text bytes.Buffer
	if err := formats.Write(ctx, &text, in, formats.WriteOptions{Format: formats.JSON}); err != nil {
		return nil, fmt.Errorf("%w: %w", process.ErrNotStarted, err)
	}
	return bytes.ReplaceAll(text.Bytes(), []byte("\n"), nil), nil
}

// ReadAnswerLine is [ReadOutput] for an answer that must be one line.
func ReadAnswerLine(line []byte, in *instance.Instance, read SolutionReader) (*formats.Solution, error) {
	switch string(bytes.TrimSpace(line)) {
	case "":
		return nil, errors.New("it printed an empty line")
	case "{":
		return nil, errors.New("it printed JSON on several lines, but an answer must be on one")
	}
	return ReadOutput(line, in, read)
}

// A ReportedError is the text of the answer {"error": "text"}.
type ReportedError string

func (e ReportedError) Error() string { return string(e) }

// ReadOutput returns the solution that a program printed, or why it is none.
func ReadOutput(output []byte, in *instance.Instance, read SolutionReader) (*formats.Solution, error) {
	text := bytes.TrimSpace(output)
	if len(text) == 0 {
		return nil, errors.New("it printed nothing")
	}
	solution, err := read(bytes.NewReader(output), "output", in, "")
	var report struct{ Error ReportedError }
	switch {
	case err == nil:
		return solution, nil
	case json.Unmarshal(text, &report) == nil && report.Error != "":
		return nil, report.Error
	case text[0] == '{':
		return nil, fmt.Errorf("it printed no result: %w", err)
	default:
		// Far more likely a stray print than a solver's file with a flaw.
		return nil, fmt.Errorf(`it printed no result: its output starts with %.60q, not with JSON that has an "assignment"`, text)
	}
}

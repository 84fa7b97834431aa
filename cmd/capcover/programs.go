package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/mattn/go-shellwords"
	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/program"
	"github.com/capcover/capcover/remark"
)

// callerCommand is the COMMAND of --serve that stands for whoever started capcover.
const callerCommand = "-"

// callerLeft interrupts a command whose caller answers no more.
func callerLeft(why error) error {
	return remark.New(remark.CutOff, "%v can get no more answers: %w", remark.Flag("serve", callerCommand), why)
}

// servers are the programs of a command's --serve.
type servers struct {
	c         *cli.Context
	interrupt context.CancelCauseFunc
	stops     []func()
	caller    *program.Stream // nil until it is needed
}

// withServers gives an action its servers, and stops them when it returns.
func withServers(action func(*cli.Context, *servers) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		s := &servers{c: c}
		c.Context, s.interrupt = context.WithCancelCause(c.Context)
		defer func() {
			s.interrupt(nil)
			for _, stop := range s.stops {
				stop()
			}
		}()
		err := action(c, s)
		if left, hasLeft := errors.AsType[*remark.Remark](context.Cause(c.Context)); hasLeft { // no other interrupt is a remark
			return left
		}
		return err
	}
}

func (s *servers) method(name, command string) (crosscheck.Method, error) {
	if command == callerCommand {
		return s.callerMethod(name)
	}
	words, err := splitCommand(command)
	if err != nil {
		return crosscheck.Method{}, err
	}
	if slices.Contains(words, "{}") {
		return crosscheck.Method{}, badOption("{} is for %v; with %v the instances come on standard input, one on each line", remark.Flag("run"), remark.Flag("serve"))
	}
	method, stop, err := crosscheck.FromServer(name, words[0], words[1:]...)
	s.stops = append(s.stops, stop)
	return method, err
}

func (s *servers) callerMethod(name string) (crosscheck.Method, error) {
	c := s.c
	switch {
	case !c.Bool("json") && !strings.EqualFold(c.String("table"), "json"):
		return crosscheck.Method{}, badOption("the command - needs %v, since its instances share standard output with the result", remark.Flag("json"))
	case slices.Contains(namedFiles(c), "-"):
		return crosscheck.Method{}, errors.New("no file can be - when the command is, since the answers come on standard input")
	case s.caller == nil:
		questions := terminal.WriterFunc(func(line []byte) (int, error) {
			n, err := c.App.Writer.Write(line)
			if err != nil {
				s.interrupt(callerLeft(err))
			}
			return n, err
		})
		s.caller = program.NewStream(questions, watchInput(c.App.Reader, func() {
			s.interrupt(callerLeft(errors.New("standard input has ended")))
		}), crosscheck.ReadSolution)
	}
	return crosscheck.FromSolution(name, s.caller.Method(name)), nil
}

// watchInput passes on r. It calls ended when a read meets the end of r, or else a
// moment after that end: a long solve must not outlive its caller, but a command that
// has all of its answers may finish.
func watchInput(r io.Reader, ended func()) io.Reader {
	const grace = time.Second
	passed, pipe := io.Pipe()
	go func() {
		_, _ = io.Copy(pipe, r) // an error is an end too
		time.AfterFunc(grace, ended)
		_ = pipe.Close()
	}()
	return io.MultiReader(passed, endOfInput(ended))
}

// An endOfInput is an empty reader that tells when it is read.
type endOfInput func()

func (tell endOfInput) Read([]byte) (int, error) {
	tell()
	return 0, io.EOF
}

func programMethod(name, command string) (crosscheck.Method, error) {
	words, err := splitCommand(command)
	if err != nil {
		return crosscheck.Method{}, err
	}
	return crosscheck.FromProgram(name, words[0], words[1:]...)
}

// splitCommand splits a command into words as a shell would, but expands nothing.
func splitCommand(command string) ([]string, error) {
	var parser shellwords.Parser
	words, err := parser.Parse(command)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the command %q has an open quote, or a bracket outside quotes", command)
	case parser.Position >= 0:
		return nil, fmt.Errorf("the command %q needs a shell, and is run without one; put it in a script, or quote its ; & | < >", command)
	case len(words) == 0:
		return nil, errors.New("the command is empty")
	}
	return words, nil
}

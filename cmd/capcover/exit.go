package main

import (
	"context"
	"errors"
	"slices"
	"syscall"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
)

// The exit statuses are part of the command's contract.
const (
	exitOK          = 0
	exitCheckFailed = 1
	exitBadInput    = 2
	exitInfeasible  = 3
	exitNoHiGHS     = 4
	exitNoCover     = 5
	exitInterrupted = 130
	exitClosedPipe  = 141 // as a shell reports SIGPIPE
)

// An exitError ends the command with a status other than exitBadInput. Without a
// cause it prints nothing, since the result has said it all.
type exitError struct {
	status int
	cause  error
}

func (e exitError) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

func (e exitError) Unwrap() error { return e.cause }

func exitStatus(ctx context.Context, err error) int {
	if ctx.Err() != nil {
		return exitInterrupted
	}
	if exit, ok := errors.AsType[exitError](err); ok {
		return exit.status
	}
	if isOnlyClosedPipe(err) {
		return exitClosedPipe
	}
	if errors.Is(err, highs.ErrFailed) {
		return exitNoHiGHS
	}
	if err != nil {
		return exitBadInput
	}
	return exitOK
}

// isOnlyClosedPipe reports whether nothing went wrong but that the reader of the
// output, such as head, had enough.
func isOnlyClosedPipe(err error) bool {
	causes := terminal.Causes(err)
	if causes == nil {
		return errors.Is(err, syscall.EPIPE)
	}
	return !slices.ContainsFunc(causes, func(cause error) bool { return !isOnlyClosedPipe(cause) })
}

// needsNoWords reports whether the exit status says all there is to say.
func needsNoWords(err error) bool {
	exit, isExit := errors.AsType[exitError](err)
	return isExit && exit.cause == nil || isOnlyClosedPipe(err)
}

// exitFor returns the way to end after printing a result.
func exitFor(r instance.Result) error {
	switch r.Status {
	case instance.Infeasible:
		return exitError{status: exitInfeasible}
	case instance.Unknown:
		return exitError{status: exitNoCover}
	default:
		return nil
	}
}

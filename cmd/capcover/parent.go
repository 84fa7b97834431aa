package main

import (
	"context"
	"os"
	"strconv"
	"time"
)

const (
	envParent          = "CAPCOVER_PARENT"
	parentPollInterval = 200 * time.Millisecond
)

// untilOrphaned ends the context once the parent is no longer the process whose id is in
// CAPCOVER_PARENT. The Python package sets that, so that a killed Python leaves no solve behind.
func untilOrphaned(ctx context.Context) context.Context {
	parent, err := strconv.Atoi(os.Getenv(envParent))
	if err != nil {
		return ctx
	}
	_ = os.Unsetenv(envParent) // a capcover that this one starts has another parent
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for os.Getppid() == parent {
			time.Sleep(parentPollInterval)
		}
	}()
	return ctx
}

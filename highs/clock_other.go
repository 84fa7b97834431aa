//go:build !linux

package highs

// A clock is how a library asks for the time. It is within reach only on Linux.
type clock struct{}

func findClock(uintptr, string) *clock { return nil }

func threadID() int { return 0 }

func (*clock) hurry(int) (restore func()) { return func() {} }

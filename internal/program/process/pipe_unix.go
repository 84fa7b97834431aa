//go:build unix

package process

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// isReadable reports whether a read from a pipe would return at once.
func isReadable(pipe *os.File) (readable bool) {
	if raw, err := pipe.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) {
			for {
				ready, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
				if readable = ready > 0; !errors.Is(err, unix.EINTR) {
					return
				}
			}
		})
	}
	return readable
}

// sleep can be much shorter than time.Sleep, which takes a millisecond in an idle process.
func sleep(d time.Duration) {
	timeout := unix.NsecToTimeval(d.Nanoseconds())
	_, _ = unix.Select(0, nil, nil, nil, &timeout)
}

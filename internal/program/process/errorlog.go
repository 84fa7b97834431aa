package process

import (
	"fmt"
	"strings"
	"sync"
)

// An errorLog keeps the end of a program's standard error, and stops a flood of it.
type errorLog struct {
	stop func(cause error)

	mu             sync.Mutex
	tail           []byte
	written, limit int64
}

func (l *errorLog) Write(p []byte) (int, error) {
	const kept = 4096
	l.mu.Lock()
	defer l.mu.Unlock()
	l.tail = append(l.tail, p...)
	l.tail = l.tail[max(0, len(l.tail)-kept):]
	if l.written += int64(len(p)); l.written > l.limit {
		err := flood("standard error", l.limit)
		l.stop(err)
		return 0, err
	}
	return len(p), nil
}

// restart begins a new count.
func (l *errorLog) restart(limit int64, keepTail bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.written, l.limit = 0, limit; !keepTail {
		l.tail = nil
	}
}

// explain adds the last line, if there is one, to an error.
func (l *errorLog) explain(err error) error {
	const mostShown = 300
	l.mu.Lock()
	defer l.mu.Unlock()
	text := strings.TrimSpace(string(l.tail))
	line := strings.TrimSpace(text[strings.LastIndexAny(text, "\r\n")+1:])
	if line == "" {
		return err
	}
	if len(line) > mostShown {
		line = line[:mostShown] + "..."
	}
	return fmt.Errorf("%w: %s", err, strings.ToValidUTF8(line, ""))
}

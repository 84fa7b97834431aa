package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/report"
)

const redrawInterval = 500 * time.Millisecond

// A display shows a solve under way on standard error. On a terminal it redraws
// one line; elsewhere it prints each improvement, if --progress asks for that.
type display struct {
	out     io.Writer
	redraws bool
	logs    bool
	start   time.Time
	ticker  *time.Timer

	mu     sync.Mutex
	latest instance.Result
	drawn  int // the width of the line on the terminal
	closed bool
}

func newDisplay(c *cli.Context) *display {
	d := &display{out: c.App.ErrWriter, start: time.Now()}
	file, isFile := d.out.(*os.File)
	wanted := c.Bool("progress")
	d.redraws = isFile && term.IsTerminal(int(file.Fd())) && (wanted || !c.IsSet("progress"))
	d.logs = wanted && !d.redraws
	d.mu.Lock()
	defer d.mu.Unlock()
	d.ticker = time.AfterFunc(redrawInterval, d.redraw)
	return d
}

func (d *display) shown() bool { return d.redraws || d.logs }

func (d *display) update(r instance.Result) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.latest = r; d.logs {
		_, _ = fmt.Fprintln(d.out, report.Progress(r))
	}
}

func (d *display) redraw() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.closed || !d.redraws {
		return
	}
	d.latest.Elapsed = time.Since(d.start)
	line := report.Progress(d.latest)
	_, _ = fmt.Fprintf(d.out, "\r%-*s", d.drawn, line)
	d.drawn = len(line)
	d.ticker.Reset(redrawInterval)
}

// notify prints a message above the line.
func (d *display) notify(message string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if !d.closed {
		d.erase()
		_, _ = fmt.Fprintln(d.out, "capcover:", message)
	}
}

func (d *display) close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.closed = true
	d.ticker.Stop()
	d.erase()
}

func (d *display) erase() {
	if d.drawn > 0 {
		_, _ = fmt.Fprintf(d.out, "\r%*s\r", d.drawn, "")
		d.drawn = 0
	}
}

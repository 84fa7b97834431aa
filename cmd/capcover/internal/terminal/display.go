// Package terminal writes what only the command says: messages, progress, and the
// output of info, verify, stress and export --names.
package terminal

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/spell"
)

const (
	redrawInterval = 500 * time.Millisecond
	// logInterval keeps many small instances from flooding a log.
	logInterval = 5 * time.Second
)

// A Display shows work under way on standard error. On a terminal it redraws one
// line; elsewhere it prints lines, if --progress asks for that.
type Display struct {
	out     io.Writer
	redraws bool
	logs    bool
	start   time.Time
	ticker  *time.Timer

	mu       sync.Mutex
	line     func(elapsed time.Duration) string
	drawn    int // the width of the line on the terminal
	nextLog  time.Time
	unlogged bool
	closed   bool
}

// NewDisplay starts a display, which must be closed. It may redraw if out is a terminal,
// and may log where it does not redraw.
func NewDisplay(out io.Writer, mayRedraw, mayLog bool) *Display {
	d := &Display{out: out, start: time.Now(), line: resultLine(instance.Result{})}
	d.redraws = IsTerminal(out) && mayRedraw
	d.logs = mayLog && !d.redraws
	d.mu.Lock()
	defer d.mu.Unlock()
	d.ticker = time.AfterFunc(redrawInterval, d.tick)
	return d
}

// IsTerminal reports whether a person sees what is written to w.
func IsTerminal(w io.Writer) bool {
	_, is := widthOf(w)
	return is
}

// widthOf reports whether w is a terminal, and its width if that is known.
func widthOf(w io.Writer) (width int, is bool) {
	file, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	width, _, _ = term.GetSize(int(file.Fd()))
	return width, true
}

// resultLine describes a solve under way.
func resultLine(r instance.Result) func(time.Duration) string {
	return func(elapsed time.Duration) string {
		if r.Cover == nil {
			return fmt.Sprintf("%.1f s  no cover yet  bound %.12g", elapsed.Seconds(), r.LowerBound)
		}
		return fmt.Sprintf("%.1f s  cost %.12g  bound %.12g  gap %s", elapsed.Seconds(), r.Cost, r.LowerBound, spell.Gap(r.Gap()))
	}
}

// Shown reports whether anyone sees the progress.
func (d *Display) Shown() bool { return d.redraws || d.logs }

// Update shows an improvement of a solve. A log gets every one.
func (d *Display) Update(r instance.Result) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.line = resultLine(r); d.logs {
		_, _ = fmt.Fprintln(d.out, d.line(r.Elapsed))
	}
}

// Show replaces the line. A log gets the first, the last and some between.
func (d *Display) Show(line func(elapsed time.Duration) string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.line, d.unlogged = line, d.logs; time.Now().After(d.nextLog) {
		d.log()
	}
}

func (d *Display) log() {
	if d.unlogged {
		_, _ = fmt.Fprintln(d.out, d.line(time.Since(d.start)))
		d.unlogged, d.nextLog = false, time.Now().Add(logInterval)
	}
}

func (d *Display) tick() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.closed || !d.Shown() {
		return
	}
	if d.redraws {
		d.draw()
	} else if time.Now().After(d.nextLog) {
		d.log()
	}
	d.ticker.Reset(redrawInterval)
}

func (d *Display) draw() {
	line := d.line(time.Since(d.start))
	if width, _ := widthOf(d.out); width > 0 { // a line that wraps cannot be erased
		line, d.drawn = line[:min(len(line), width-1)], min(d.drawn, width-1)
	}
	_, _ = fmt.Fprintf(d.out, "\r%-*s", d.drawn, line)
	d.drawn = len(line)
}

// Notify prints a notice above the line.
func (d *Display) Notify(notice error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if !d.closed {
		d.erase()
		Notify(d.out, notice)
	}
}

// Above returns a writer to w, for whole lines, that keeps clear of the line.
func (d *Display) Above(w io.Writer) io.Writer {
	mayLag := isPipe(w)
	return WriterFunc(func(p []byte) (int, error) {
		d.mu.Lock()
		defer d.mu.Unlock()
		wasDrawn := d.drawn > 0
		d.erase()
		n, err := w.Write(p)
		switch {
		case mayLag && d.redraws: // a pipe may lead to the terminal, a moment later
			d.ticker.Reset(redrawInterval)
		case wasDrawn:
			d.draw()
		}
		return n, err
	})
}

func isPipe(w io.Writer) bool {
	file, isFile := w.(*os.File)
	if !isFile {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0
}

// A WriterFunc is a function as an [io.Writer].
type WriterFunc func([]byte) (int, error)

func (write WriterFunc) Write(p []byte) (int, error) { return write(p) }

// Close takes the line away, or logs its last state. It may be called again.
func (d *Display) Close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.closed = true
	d.ticker.Stop()
	d.log()
	d.erase()
}

func (d *Display) erase() {
	if d.drawn > 0 {
		_, _ = fmt.Fprintf(d.out, "\r%*s\r", d.drawn, "")
		d.drawn = 0
	}
}

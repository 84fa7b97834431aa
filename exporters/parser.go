package exporters

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
)

// maxLineBytes is also how much of the start of a file is searched for the mark of a dialect.
const maxLineBytes = 64 << 10

var errCutOff = errors.New("the file is cut off")

// A parser fills an answer from the lines of a file that are not blank. It keeps its
// first failure, after which the file seems to end, so that no step needs a check.
type parser struct {
	*answer
	r       *bufio.Reader
	readErr error // in getting the text
	err     error // in understanding it

	text       string // the current line, trimmed
	line       int    // its number
	ended      bool
	unfinished bool // the last line read has no line break
}

func (p *parser) failf(format string, args ...any) {
	p.err = cmp.Or(p.err, fmt.Errorf(format, args...))
}

func (p *parser) unexpected(want string) {
	p.failf("expected %s, but found %s", want, excerpt(p.text))
}

func (p *parser) next() bool {
	for p.text = ""; p.text == "" && !p.ended && p.readErr == nil && p.err == nil; {
		line, err := p.r.ReadSlice('\n')
		if len(line) > 0 {
			p.line++
		}
		p.text = string(bytes.TrimSpace(line))
		switch {
		case errors.Is(err, io.EOF):
			p.ended, p.unfinished = true, p.text != ""
		case errors.Is(err, bufio.ErrBufferFull):
			p.readErr = fmt.Errorf("line %d is longer than any that a solver writes", p.line)
		default:
			p.readErr = err
		}
	}
	return p.text != "" && p.readErr == nil
}

// seek moves on to the next line that has a prefix, and returns the rest of it.
func (p *parser) seek(prefix string) string {
	for p.next() {
		if rest, found := p.after(prefix); found {
			return rest
		}
	}
	p.failf("%w: it ends before %q", errCutOff, prefix)
	return ""
}

// after returns the rest of the current line, if it has one of the prefixes.
func (p *parser) after(prefixes ...string) (string, bool) {
	for _, prefix := range prefixes {
		if rest, found := strings.CutPrefix(p.text, prefix); found {
			return strings.TrimSpace(rest), true
		}
	}
	return "", false
}

func (p *parser) fields() []string { return strings.Fields(p.text) }

func (p *parser) value(text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !number.IsFinite(x) {
		p.failf("%s is not a finite number", excerpt(text))
	}
	return x
}

func (p *parser) setObjective(text string) {
	p.objective = new(p.value(text))
	if r, lost := p.precision.roundingOf(text, *p.objective); lost {
		p.objectiveRounding = r.high + 1 - *p.objective
	}
}

// set takes the value of a named column.
func (p *parser) set(column, text string) {
	n := parseName(column)
	if j, known := p.index[n]; known {
		p.setAt(int(j), text)
		return
	}
	if p.value(text); p.misfit != nil {
		return
	}
	p.misfit = remark.New(remark.OtherColumns, "the %s model has no column %s", p.model.Formulation(), excerpt(column))
	owner := map[byte]model.Formulation{
		textbookShareLetter: model.Textbook, tightShareLetter: model.Tight, middleLetter: model.Tight, lastLetter: model.Tight,
	}[n.letter]
	if owner != "" && owner != p.model.Formulation() {
		p.misfit = remark.New(remark.OtherFormulation, "%w, which is a name of the %s formulation", p.misfit, owner)
	}
}

func (p *parser) setAt(j int, text string) {
	if p.given[j] {
		p.failf("%s is given twice; the file must hold one solution", p.names[j])
	}
	p.given[j], p.values[j] = true, p.value(text)
	p.listed++
	if r, lost := p.precision.roundingOf(text, p.values[j]); lost {
		p.rounded[j] = r
	}
}

// excerpt shows a piece of a file in a message.
func excerpt(text string) string { return fmt.Sprintf("%.60q", text) }

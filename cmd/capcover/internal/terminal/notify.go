package terminal

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/capcover/capcover/remark"
)

// JSONRemarks is a standard error that a program reads. It gets each notice and error as
// a line of JSON, which docs/commands.md defines.
type JSONRemarks struct{ io.Writer }

// Notify tells the user each notice, in a line that names the command.
func Notify[E error](w io.Writer, notices ...E) {
	for _, notice := range notices {
		tell(w, notice, false, "capcover: ")
	}
}

// NotifyAsIs is [Notify] for a notice, such as a table, that does not name the command.
func NotifyAsIs(w io.Writer, notice error) { tell(w, notice, false, "") }

// Fail tells the user the error that ends the command.
func Fail(w io.Writer, err error) { tell(w, err, true, "capcover: ") }

func tell(w io.Writer, err error, isFinal bool, prefix string) {
	if _, isJSON := w.(JSONRemarks); isJSON {
		_ = json.NewEncoder(w).Encode(lineOf(err, isFinal))
	} else {
		_, _ = fmt.Fprintln(w, prefix+harmless(err.Error()))
	}
}

// harmless keeps a file's name in a message from controlling the terminal.
func harmless(message string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, message)
}

type remarkLine struct {
	Code    remark.Code `json:"code"`
	IsFinal bool        `json:"error"`
	File    string      `json:"file"`
	Line    int         `json:"line"`
	Graph   int         `json:"graph"`
	Parts   []part      `json:"parts"`
}

type part remark.Part

func (p part) MarshalJSON() ([]byte, error) {
	if p.Option.Name == "" {
		return json.Marshal(p.Text)
	}
	return json.Marshal(map[string]string{"option": p.Option.Name, "value": p.Option.Value})
}

// lineOf takes the code from the first remark in err, and the place too if the message starts
// with that remark. The place and the parts together are always the whole message.
func lineOf(err error, isFinal bool) remarkLine {
	line, text := remarkLine{Code: remark.General, IsFinal: isFinal}, err.Error()
	if first, found := errors.AsType[*remark.Remark](err); found {
		line.Code = cmp.Or(first.Code, line.Code)
		if rest, leads := strings.CutPrefix(text, first.Error()); leads {
			line.File, line.Line, line.Graph = first.File, first.Line, first.Graph
			text = first.Err.Error() + rest
		}
	}
	line.Parts = withOptions([]part{{Text: text}}, err)
	return line
}

// withOptions splits the texts among parts at the options of each remark in err. A wrapper
// keeps only the words of what it wraps, so a remark is found again by its whole sentence.
func withOptions(parts []part, err error) []part {
	if r, isRemark := err.(*remark.Remark); isRemark && r.Options() != nil { //nolint:errorlint // the walk is ours
		parts = splice(parts, r)
	}
	for _, cause := range Causes(err) {
		parts = withOptions(parts, cause)
	}
	return parts
}

func splice(parts []part, r *remark.Remark) (spliced []part) {
	add := func(p part) {
		switch last := len(spliced) - 1; {
		case p == part{}:
		case last >= 0 && p.Text != "" && spliced[last].Text != "":
			spliced[last].Text += p.Text
		default:
			spliced = append(spliced, p)
		}
	}
	for _, p := range parts {
		before, after, found := strings.Cut(p.Text, r.Err.Error())
		if !found {
			add(p)
			continue
		}
		add(part{Text: before})
		for _, inner := range r.Parts {
			add(part(inner))
		}
		add(part{Text: after})
	}
	return spliced
}

// Causes returns the errors that err wraps or joins.
func Causes(err error) []error {
	if joined, isJoined := err.(interface{ Unwrap() []error }); isJoined {
		return joined.Unwrap()
	}
	if cause := errors.Unwrap(err); cause != nil {
		return []error{cause}
	}
	return nil
}

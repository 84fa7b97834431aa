package formats

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// chooseFormat returns the format in the options, or else detects it.
func chooseFormat(src *source, d *draft) (f *formatEntry, err error) {
	if f, err = detect(src, Format(d.opts.Format)); err != nil {
		return nil, err
	}
	named := formatByExtension(src.name)
	d.isGuessed = d.opts.Format == "" && named != f
	switch {
	case f.name == "":
		return nil, src.whole().errorf("this is %s, which capcover cannot read; save it in one of the formats %s, "+
			"or give --format if it is in one already", f.reader.title, formatNames())
	case (src.archive != nil) != (f.name == XLSX):
		return nil, src.whole().errorf("this is not %s; leave out --format, or give the right one", f.reader.title)
	// It is usual to name any table as CSV.
	case d.isGuessed && named != nil && (named.name != CSV || f.name != EdgeList && f.name != Matrix):
		d.notef("read as %s, although the name ends in %s; --format overrules this", f.reader.title, extensionOf(src.name))
	}
	return f, nil
}

// detect goes by the user's word, then by a signature, then by an extension that
// the content allows, and then by what the content resembles.
func detect(src *source, given Format) (*formatEntry, error) {
	if given != "" {
		return formatNamed(given), nil
	}
	if f := formatBySignature(src); f != nil {
		return f, nil
	}
	if f := formatByExtension(src.name); f != nil && (f.reader.rulesOut == nil || !f.reader.rulesOut(src)) {
		return f, nil
	}
	if f := findFormat(func(r *reader) bool { return r.resembles != nil && r.resembles(src) }); f != nil {
		return f, nil
	}
	guess, err := guessEdgeTable(src)
	return findFormat(func(r *reader) bool { return r == guess }), err
}

func formatBySignature(src *source) *formatEntry {
	if src.archive != nil {
		return formatNamed(XLSX)
	}
	head, _ := src.head()
	return findFormat(func(r *reader) bool { return r.signature != nil && r.signature.Match(head) })
}

func formatByExtension(name string) *formatEntry {
	extension := extensionOf(name)
	return findFormat(func(r *reader) bool { return slices.Contains(strings.Fields(r.extensions), extension) })
}

func formatNamed(name Format) *formatEntry {
	return &formatsInTurn[slices.IndexFunc(formatsInTurn, func(f formatEntry) bool { return f.name == name })]
}

var formatsInTurn = slices.SortedFunc(slices.Values(formatTable), func(a, b formatEntry) int { return a.turn - b.turn })

// findFormat returns the first in turn whose reader matches, or nil.
func findFormat(matches func(*reader) bool) *formatEntry {
	if at := slices.IndexFunc(formatsInTurn, func(f formatEntry) bool { return matches(f.reader) }); at >= 0 {
		return &formatsInTurn[at]
	}
	return nil
}

func extensionOf(name string) string {
	name = strings.ToLower(name)
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(name, ".gz"), ".bz2"))
}

// headLines returns the lines of a file's head that are neither comments nor
// blank, trimmed. The last may be incomplete if it is the only one.
func headLines(src *source) (lines [][]byte) {
	head, complete := src.head()
	for line := range bytes.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = trim(line); len(line) > 0 && !isComment(line) {
			lines = append(lines, line)
		}
	}
	if !complete && len(lines) > 1 {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// showsEarly makes a reader's resembles. It finds a file whose opening is
// damaged, which might otherwise pass for a list of edges.
func showsEarly(pattern string) func(*source) bool {
	const searched = 4 << 10
	mark := regexp.MustCompile(pattern)
	return func(src *source) bool {
		head, _ := src.head()
		return mark.Match(withoutCommentLines(head[:min(len(head), searched)]))
	}
}

// showsNo makes a reader's rulesOut, for a file with text but no trace of the format.
func showsNo(pattern string) func(*source) bool {
	trace := regexp.MustCompile(pattern)
	return func(src *source) bool {
		head, _ := src.head()
		head = bytes.TrimSpace(withoutCommentLines(head))
		return len(head) > 0 && !trace.Match(head)
	}
}

func withoutCommentLines(text []byte) []byte {
	var kept []byte
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if !isComment(trim(line)) {
			kept = append(append(kept, line...), '\n')
		}
	}
	return kept
}

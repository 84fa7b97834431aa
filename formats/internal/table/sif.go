package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// Cytoscape's simple interaction format has lines of "source kind target...", and lines of one vertex.

// kindColumn matches the folded names of the column between the ends.
var kindColumn = regexp.MustCompile(`^(?:interaction|relation(?:ship)?|edge|link|predicate|kind|type)(?:type)?$`)

// prepareForSIF separates by tabs if the first lines have one between two fields, and spaces are then part of names.
func (r *textReader) prepareForSIF() {
	if r.separator = '\t'; slices.ContainsFunc(scan.HeadLines(r.src, scan.HeadBytes), func(line []byte) bool { return bytes.IndexByte(line, '\t') >= 0 }) {
		return
	}
	r.separator = blanks
	r.cutLabel = func(line []byte) (label, rest []byte) {
		if text := scan.Trim(line); r.row.Comment == nil && bytes.ContainsRune(text, '\t') && bytes.ContainsRune(text, ' ') {
			r.src.Here().Fail(remark.Ambiguous, "this line has a tab, but the first lines have none; separate the fields of all lines alike")
		}
		return nil, line
	}
}

// resemblesSIF reports whether each line that is not a lone vertex has a usual kind.
func resemblesSIF(src *scan.Source) bool {
	lines, _ := sampleLines(src)
	rows := slices.DeleteFunc(mapped(lines, bytes.Fields), func(words [][]byte) bool { return len(words) < 2 })
	return len(rows) > 0 && all(rows, func(words [][]byte) bool { return len(words) > 2 && draft.IsInteraction(string(words[1])) })
}

func headsSIF(keys []string, body Sample) bool {
	return len(keys) > 2 && kindColumn.MatchString(draft.Fold(keys[1])) && !slices.ContainsFunc(toCells(keys[:3]), body.has)
}

func (t *Table) readSIF() {
	d := t.draft
	t.isList, d.EdgeFields.Roles = true, "ends from field 1 and each field from 3 on"
	t.findHeader(d.Opts.Header, headsSIF)
	first := t.sample.first().clone()
	t.each(&d.EdgeFields, func(row *Row) {
		t.refuseHeader(row)
		fields, at := row.filled(), t.at(row.Line)
		// Among numbered vertices, only a fraction, a sign or the lack of a kind stands out.
		isScore := func(field []byte) bool {
			return number.IsNumeral(field) && (!scan.IsCount(field) || number.IsNumeral(fields[1]) || isText(fields[0]) && isText(fields[2]))
		}
		switch {
		case len(fields) == 2 || len(fields) == 1 && len(bytes.Fields(fields[0])) > 2 && d.Opts.Format == "":
			at.Failf(`expected "SOURCE KIND TARGET", with %s between them; is the file cut off, or in another format (%v)?`, separatorNames[t.Separator], remark.Flag("format"))
		case len(fields) > 2 && d.Opts.Format == "" && (slices.ContainsFunc(fields[2:], isScore) || len(fields) > 3 && t.Header > 0):
			at.Fail(remark.Ambiguous, "this line ends in %s, which could be a vertex (%v) or data (%v)",
				scan.Quote(fields[len(fields)-1]), remark.Flag("format", "sif"), remark.Flag("ends-from", "1,3"))
		}
		row.Cells = slices.Delete(fields, 1, min(2, len(fields)))
		t.addNeighbors(row)
	})
	if kind := first.cell(1); kind != nil && !draft.IsInteraction(string(kind)) && !t.sample[1:].has(kind) {
		t.checkFirstRow(first, 2*(len(first.filled())-2), true)
	}
}

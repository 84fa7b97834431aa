package table

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// A table of edges has no list of vertices to catch a name that is spelled in two
// ways, and so becomes two vertices. These checks stand in for one.

var (
	// withExponent is how R writes 100000, and NumPy any number.
	withExponent = regexp.MustCompile(`^\d(?:\.\d+)?e\+(?:0\d|1[0-4])$`)
	// roundedBySpreadsheet is how a long number is saved as CSV from a narrow cell.
	roundedBySpreadsheet = regexp.MustCompile(`^\d(?:[.,]\d+)?E\+\d\d$`)
)

// wholeNumber returns "3" for "3.0", "3,00" and "3e+00", and any other name as it is.
func wholeNumber(name string) string {
	if strings.Contains(name, "e+") && withExponent.MatchString(name) {
		if x, err := strconv.ParseFloat(name, 64); err == nil && x == math.Trunc(x) {
			return strconv.FormatFloat(x, 'f', 0, 64)
		}
	}
	rest := strings.TrimRight(name, "0")
	if zeros := len(name) - len(rest); zeros == 0 || zeros == 3 || len(rest) < 2 || rest[len(rest)-1] != '.' && rest[len(rest)-1] != ',' {
		return name
	}
	if digits := rest[:len(rest)-1]; scan.IsCount(digits) {
		return digits
	}
	return name
}

// settleWholeNumbers catches a column of whole numbers that a program has saved
// as decimals, which would split a vertex in two.
func (t *edgeTable) settleWholeNumbers() error {
	d := t.draft
	if d.Table != nil {
		return respellAsInTable(d)
	}
	v := slices.IndexFunc(d.Mentioned.Names, func(name string) bool {
		whole := wholeNumber(name)
		return whole != name && d.Mentioned.Has(whole)
	})
	switch {
	case v < 0:
		return nil
	case t.hasOneDecimalColumn():
		return respell(d, wholeNumber)
	case d.Opts.Format != "":
		return nil
	}
	name := d.Mentioned.Names[v]
	return d.FirstMention(instance.Vertex(v)).Errorf(
		"both %s and %s name vertices; spell them alike, or give %s if they are two", scan.Quote(wholeNumber(name)), scan.Quote(name), t.formatFlag())
}

// hasOneDecimalColumn reports whether the same end of every edge is written like
// 3.0, and the other never. A list with its header in a comment is as our writer
// leaves it, with every name meant as it stands.
func (t *edgeTable) hasOneDecimalColumn() bool {
	d := t.draft
	isDecimal := func(v instance.Vertex) bool { return wholeNumber(d.Mentioned.Names[v]) != d.Mentioned.Names[v] }
	for i, v := range d.Ends {
		if isDecimal(v) != (isDecimal(d.Ends[0]) == (i%2 == 0)) {
			return false
		}
	}
	return len(t.ends) == 2 && (t.hasHeader || t.keys[t.ends[0]] == "")
}

// respellAsInTable lets a name stand for one in the vertex table that only a program
// could have made different: 3 and 3.0, two Unicode forms, or two kinds of space.
func respellAsInTable(d *draft.Draft) error {
	listed := d.Table.Names
	isMissing := func(name string) bool { return !listed.Has(name) }
	if !slices.ContainsFunc(d.Mentioned.Names, isMissing) {
		return nil
	}
	keyOf := func(name string) string { return wholeNumber(norm.NFC.String(strings.ReplaceAll(name, "\u00a0", " "))) }
	spellings := make(map[string]string)
	for _, name := range listed.Names {
		if _, twice := spellings[keyOf(name)]; twice {
			spellings[keyOf(name)] = ""
		} else {
			spellings[keyOf(name)] = name
		}
	}
	return respell(d, func(name string) string {
		if spelling := spellings[keyOf(name)]; spelling != "" && isMissing(name) {
			return spelling
		}
		return name
	})
}

// respell renames the ends of the edges, which may make two vertices one.
func respell(d *draft.Draft, spelling func(string) string) (err error) {
	old, noted := d.Mentioned.Names, false
	d.Mentioned = nametable.Table{}
	index := make([]instance.Vertex, len(old))
	for v, name := range old {
		respelled := spelling(name)
		if index[v], err = d.Mentioned.Intern([]byte(respelled)); err != nil {
			return scan.Place{File: d.File}.Errorf("%w", err)
		}
		if respelled != name && !noted {
			d.Notef("read the name %+.60q as %+.60q, and others like it", name, respelled)
			noted = true
		}
	}
	d.RenumberEnds(index)
	return nil
}

// noteSimilarNames points out two names that differ only in letter case,
// spacing, final punctuation or their Unicode form.
func noteSimilarNames(d *draft.Draft) {
	if d.Table != nil {
		return
	}
	// Most names are their own plain form, and need no entry here.
	respelled := make(map[string]instance.Vertex)
	for i, name := range d.Mentioned.Names {
		plain := plainSpelling(name)
		if plain == name {
			continue
		}
		other, found := d.Mentioned.Find(plain)
		if !found {
			other, found = respelled[plain]
		}
		if found {
			d.Notef("%+q (line %d) and %+q (line %d) were read as two vertices; spell them alike if they are one",
				d.Mentioned.Names[other], d.FirstMention(other).Line, name, d.FirstMention(instance.Vertex(i)).Line)
			return
		}
		respelled[plain] = instance.Vertex(i)
	}
}

// noteDamagedNames points out the names that a program may have put in place of
// many different ones.
func noteDamagedNames(d *draft.Draft) {
	for _, mark := range []string{"NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", `\N`, "n/a", "none", "-", "--", "–", "—", "?", "."} {
		if v, found := d.Mentioned.Find(mark); found && d.Table == nil {
			d.Notef("%q (line %d) was read as a vertex; delete its rows if it marks a missing end", mark, d.FirstMention(v).Line)
		}
	}
	if v := slices.IndexFunc(d.Mentioned.Names, endsInComment); v >= 0 && d.Table == nil {
		d.Notef("%s (line %d) was read as one name; if it ends in a comment, move that to a line of its own",
			scan.Quote(d.Mentioned.Names[v]), d.FirstMention(instance.Vertex(v)).Line)
	}
	if v := slices.IndexFunc(d.Mentioned.Names, func(name string) bool { return isList(name, &d.Mentioned) }); v >= 0 && d.Table == nil {
		d.Notef("%s (line %d) was read as one name; if it is a list of vertices, give each edge a row, or each end a column for --ends-from",
			scan.Quote(d.Mentioned.Names[v]), d.FirstMention(instance.Vertex(v)).Line)
	}
	isRounded := func(name string) bool { return strings.Contains(name, "E+") && roundedBySpreadsheet.MatchString(name) }
	if v := slices.IndexFunc(d.Mentioned.Names, isRounded); v >= 0 {
		d.Notef("the name %q (line %d) looks like a long number that a spreadsheet has rounded, which makes different vertices one",
			d.Mentioned.Names[v], d.FirstMention(instance.Vertex(v)).Line)
	}
}

// endsInComment passes over the # of "Gate #2" and "C#".
func endsInComment(name string) bool {
	at := strings.IndexByte(name, '#')
	isNumberSign := at+1 < len(name) && scan.IsDigit(name[at+1])
	return at > 0 && scan.IsBlank(name[at-1]) && !isNumberSign || strings.Contains(name, " // ") || strings.Contains(name, " % ")
}

// isList reports whether a name is in brackets, or has a part that is a vertex itself.
func isList(name string, vertices *nametable.Table) bool {
	separates := func(r rune) bool { return r == ',' || r == ';' || r == '|' }
	if !strings.ContainsFunc(name, separates) || name[0] == '(' {
		return false
	}
	parts := strings.FieldsFunc(name, separates)
	return len(parts) > 1 && (name[0] == '[' || name[0] == '{' ||
		slices.ContainsFunc(parts, func(part string) bool { return vertices.Has(strings.TrimSpace(part)) }))
}

func plainSpelling(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return (r < '0' || r > '9') && (r < 'a' || r > 'z') }) {
		return name
	}
	name = strings.ToLower(norm.NFKC.String(name))
	if strings.Contains(name, " ") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.TrimRight(name, ".,;")
}

package formats

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/capcover/capcover/formats/internal/nametable"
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
	if _, ok := parseCount([]byte(rest[:len(rest)-1])); !ok {
		return name
	}
	return rest[:len(rest)-1]
}

// settleWholeNumbers catches a column of whole numbers that a program has saved
// as decimals, which would split a vertex in two.
func (t *edgeTable) settleWholeNumbers() error {
	d := t.draft
	if d.table != nil {
		return respellAsInTable(d)
	}
	v := slices.IndexFunc(d.mentioned.Names, func(name string) bool {
		whole := wholeNumber(name)
		return whole != name && d.mentioned.Has(whole)
	})
	switch {
	case v < 0:
		return nil
	case t.hasOneDecimalColumn():
		return respell(d, wholeNumber)
	case d.opts.Format != "":
		return nil
	}
	name := d.mentioned.Names[v]
	return d.firstMention(instance.Vertex(v)).errorf(
		"both %s and %s name vertices; spell them alike, or give %s if they are two", quote(wholeNumber(name)), quote(name), t.formatFlag())
}

// hasOneDecimalColumn reports whether the same end of every edge is written like
// 3.0, and the other never. A list with its header in a comment is as [Write]
// leaves it, with every name meant as it stands.
func (t *edgeTable) hasOneDecimalColumn() bool {
	d := t.draft
	isDecimal := func(v instance.Vertex) bool { return wholeNumber(d.mentioned.Names[v]) != d.mentioned.Names[v] }
	for i, v := range d.ends {
		if isDecimal(v) != (isDecimal(d.ends[0]) == (i%2 == 0)) {
			return false
		}
	}
	return t.hasHeader || t.keys[t.from] == ""
}

// respellAsInTable lets a name stand for one in the vertex table that only a program
// could have made different: 3 and 3.0, two Unicode forms, or two kinds of space.
func respellAsInTable(d *draft) error {
	listed := d.table.names
	isMissing := func(name string) bool { return !listed.Has(name) }
	if !slices.ContainsFunc(d.mentioned.Names, isMissing) {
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
func respell(d *draft, spelling func(string) string) (err error) {
	old, noted := d.mentioned.Names, false
	d.mentioned = nametable.Table{}
	index := make([]instance.Vertex, len(old))
	for v, name := range old {
		respelled := spelling(name)
		if index[v], err = d.mentioned.Intern([]byte(respelled)); err != nil {
			return place{file: d.file}.errorf("%w", err)
		}
		if respelled != name && !noted {
			d.notef("read the name %+.60q as %+.60q, and others like it", name, respelled)
			noted = true
		}
	}
	d.renumberEnds(index)
	return nil
}

// noteSimilarNames points out two names that differ only in letter case,
// spacing, final punctuation or their Unicode form.
func noteSimilarNames(d *draft) {
	if d.table != nil {
		return
	}
	// Most names are their own plain form, and need no entry here.
	respelled := make(map[string]instance.Vertex)
	for i, name := range d.mentioned.Names {
		plain := plainSpelling(name)
		if plain == name {
			continue
		}
		other, found := d.mentioned.Find(plain)
		if !found {
			other, found = respelled[plain]
		}
		if found {
			d.notef("%+q (line %d) and %+q (line %d) were read as two vertices; spell them alike if they are one",
				d.mentioned.Names[other], d.firstMention(other).line, name, d.firstMention(instance.Vertex(i)).line)
			return
		}
		respelled[plain] = instance.Vertex(i)
	}
}

// noteDamagedNames points out the names that a program may have put in place of
// many different ones.
func noteDamagedNames(d *draft) {
	for _, mark := range []string{"NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", `\N`} {
		if v, found := d.mentioned.Find(mark); found && d.table == nil {
			d.notef("%q (line %d) was read as a vertex; delete its rows if it marks a missing end", mark, d.firstMention(v).line)
		}
	}
	isRounded := func(name string) bool { return strings.Contains(name, "E+") && roundedBySpreadsheet.MatchString(name) }
	if v := slices.IndexFunc(d.mentioned.Names, isRounded); v >= 0 {
		d.notef("the name %q (line %d) looks like a long number that a spreadsheet has rounded, which makes different vertices one",
			d.mentioned.Names[v], d.firstMention(instance.Vertex(v)).line)
	}
}

func plainSpelling(name string) string {
	name = strings.ToLower(norm.NFKC.String(name))
	if strings.Contains(name, " ") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.TrimRight(name, ".,;")
}

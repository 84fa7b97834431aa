package draft

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

var (
	// withExponent is how R writes 100000, and NumPy or a spreadsheet's format any number.
	withExponent = regexp.MustCompile(`^\d(?:\.\d+)?(?:[eE]\+0\d|e\+1[0-4])$`)
	// roundedBySpreadsheet is how a long number is saved as CSV from a narrow cell.
	roundedBySpreadsheet = regexp.MustCompile(`^\d(?:[.,]\d+)?E\+\d\d$`)
)

// WholeNumber returns "3" for "3.0", "3,00" and "3e+00", and any other name as it is.
func WholeNumber(name string) string {
	if strings.Contains(name, "+") && withExponent.MatchString(name) {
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

// findAll returns the place of each name in a list, and the first name that has none, or -1. A name
// also stands for one that only a program could have made different: 3 and 3.0, two Unicode forms, or two kinds of space.
func findAll(names []string, list *nametable.Table) (index []instance.Vertex, missing int) {
	keyOf := func(name string) string { return WholeNumber(norm.NFC.String(strings.ReplaceAll(name, "\u00a0", " "))) }
	var byKey map[string]instance.Vertex // 1 + the place, or 0 for a key that several have
	index = make([]instance.Vertex, len(names))
	for i, name := range names {
		var found bool
		if index[i], found = list.Find(name); found {
			continue
		}
		if byKey == nil {
			byKey = make(map[string]instance.Vertex)
			for v, listed := range list.Names {
				if _, twice := byKey[keyOf(listed)]; twice {
					v = -1
				}
				byKey[keyOf(listed)] = instance.Vertex(v + 1)
			}
		}
		if index[i] = byKey[keyOf(name)] - 1; index[i] < 0 {
			return nil, i
		}
	}
	return index, -1
}

// TwinNumber returns a vertex such as 3.0 if the edges also have 3, and no vertex table tells what they are; or else -1.
func (d *Draft) TwinNumber() instance.Vertex {
	return instance.Vertex(slices.IndexFunc(d.Mentioned.Names, func(name string) bool {
		return d.Table == nil && WholeNumber(name) != name && d.Mentioned.Has(WholeNumber(name))
	}))
}

// MergeTwinNumbers takes 3.0 for 3, as pandas writes it in a column that has gaps.
func (d *Draft) MergeTwinNumbers() {
	twin := d.TwinNumber()
	if twin < 0 {
		return
	}
	old := d.Mentioned.Names
	d.Notef(remark.Understood, "read the name %s as %s, and others like it", scan.Quote(old[twin]), scan.Quote(WholeNumber(old[twin])))
	d.Mentioned = nametable.Table{}
	index := make([]instance.Vertex, len(old))
	for v, name := range old {
		index[v] = d.Mention(0, []byte(WholeNumber(name)))
	}
	d.RenumberEnds(index)
}

// NoteDoubtfulNames is for edges that no list of vertices goes with, which would catch a
// name that is spelled in two ways, or one that a program has put in place of many.
func (d *Draft) NoteDoubtfulNames() {
	if d.Table != nil {
		return
	}
	noted := make(map[string]bool)
	note := func(v int, doubt string, args ...any) {
		if !noted[doubt] {
			noted[doubt] = true
			d.NoteAt(d.FirstMention(instance.Vertex(v)), remark.Doubtful, "%s "+doubt, append([]any{scan.Quote(d.Mentioned.Names[v])}, args...)...)
		}
	}
	var respelled map[string]string // most names are their own plain form, and need no entry
	for v, name := range d.Mentioned.Names {
		plain := plainSpelling(name)
		if plain != name && respelled == nil {
			respelled = make(map[string]string, len(d.Mentioned.Names)-v)
		}
		switch other, hasOther := respelled[plain]; {
		case number.IsMissing([]byte(name)):
			note(v, "was read as a vertex; delete its rows if it marks a missing end")
		case plain == name && !strings.ContainsAny(name, ",;|"):
		case roundedBySpreadsheet.MatchString(name):
			note(v, "looks like a long number that a spreadsheet has rounded, which makes different vertices one")
		case IsList(name, d.Mentioned.Has):
			note(v, "was read as one vertex; if it is a list of them, give each a row or a column of its own")
		case plain != name && (hasOther || d.Mentioned.Has(plain)):
			note(v, "and %+q were read as two vertices; spell them alike if they are one", cmp.Or(other, plain))
		case plain != name:
			respelled[plain] = name
		}
	}
}

// IsList reports whether a name has several parts, one of which is a vertex itself.
func IsList(name string, isVertex func(string) bool) bool {
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == ',' || r == ';' || r == '|' })
	return len(parts) > 1 && name[0] != '(' && name[0] != '[' && slices.ContainsFunc(parts, func(part string) bool { return isVertex(strings.TrimSpace(part)) })
}

// plainSpelling drops letter case, spacing, final punctuation and the Unicode form.
func plainSpelling(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return (r < '0' || r > '9') && (r < 'a' || r > 'z') }) {
		return name
	}
	name = strings.ToLower(norm.NFKC.String(name))
	if strings.Contains(name, "  ") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.TrimRight(strings.TrimSpace(name), ".,;")
}

package formats

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/capcover/capcover/instance"
)

// A table of edges has no list of vertices to catch a name that is spelled in two
// ways, and so becomes two vertices. These checks stand in for one.

// refuseRespelledNames catches a column of whole numbers that a program has
// saved as decimals, which would split a vertex in two.
func (t *edgeTable) refuseRespelledNames() error {
	names := t.draft.mentioned
	for _, name := range names.list {
		whole, isDecimal := strings.CutSuffix(name, ".0")
		if _, both := names.index[whole]; isDecimal && both && t.draft.opts.Format == "" && isNumber([]byte(name)) {
			return t.draft.firstMention(names.index[name]).errorf(
				"both %s and %s name vertices; spell them alike, or give %s if they are two", quote(whole), quote(name), t.formatFlag())
		}
	}
	return nil
}

// noteSimilarNames points out two names that differ only in letter case,
// spacing, a final period or their Unicode form.
func (d *draft) noteSimilarNames() {
	if d.table != nil {
		return
	}
	// Most names are their own plain form, and need no entry here.
	respelled := make(map[string]instance.Vertex)
	for i, name := range d.mentioned.list {
		plain := plainSpelling(name)
		if plain == name {
			continue
		}
		other, found := d.mentioned.index[plain]
		if !found {
			other, found = respelled[plain]
		}
		if found {
			d.notef("%+q (line %d) and %+q (line %d) were read as two vertices; spell them alike if they are one",
				d.mentioned.list[other], d.firstMention(other).line, name, d.firstMention(instance.Vertex(i)).line)
			return
		}
		respelled[plain] = instance.Vertex(i)
	}
}

func plainSpelling(name string) string {
	name = strings.ToLower(norm.NFKC.String(name))
	if strings.Contains(name, " ") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.TrimSuffix(name, ".")
}

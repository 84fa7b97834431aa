package table

import (
	"math"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
)

var totalsLabel = regexp.MustCompile(`^(?i:(?:grand )?totals?|totale?|totaal|sum|summe|somme|suma|gesamt|all)?:?$`)

func isRequired(f *draft.Field) bool { return !f.IsOptional }

// lacksValue reports whether a row has no name, or leaves out a value that every vertex needs.
func lacksValue(l *draft.VertexList, name []byte, row [][]byte) bool {
	return len(name) == 0 || slices.ContainsFunc(l.Fields, func(f *draft.Field) bool { return f.NeedsValue() && !isFilled(row[f.Column]) })
}

func hasRequiredValue(l *draft.VertexList, row [][]byte) bool {
	return slices.ContainsFunc(l.Fields, func(f *draft.Field) bool { return isRequired(f) && f.Column >= 0 && isFilled(row[f.Column]) })
}

// totalsIn returns the fields for which a row has the sum of the values above
// it, if it has a label such as "Total", or none.
func totalsIn(l *draft.VertexList, label []byte, row [][]byte) (sums []*draft.Field) {
	if l.Names.Has(string(label)) || l.Size() < 2 || !totalsLabel.Match(label) {
		return nil
	}
	for _, f := range l.Fields {
		if f.Column < 0 {
			continue
		}
		var sum float64
		for _, x := range f.Values {
			sum += x
		}
		const tolerance = 1e-9
		if total, ok := roughValue(row[f.Column]); ok && math.Abs(sum-total) < tolerance*total {
			sums = append(sums, f)
		}
	}
	return sums
}

package table

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// This file applies the rules for headers and names to the tables in other formats, such as records in JSON.

// ChooseEnds returns the columns of the ends by --ends-from or by a pair of keys,
// or nil if there is neither. The rows are a sample.
func ChooseEnds(src *scan.Source, d *draft.Draft, keys []string, rows [][][]byte) ([]int, error) {
	if d.Opts.EndsFrom == nil && len(bestPairs(keys, rows)) == 0 {
		return nil, nil
	}
	t := &edgeTable{draft: d, Table: &Table{rowReader: rowReader{Source: src}, keys: keys, sampleAt: []int{src.Line}}}
	header := make([][]byte, len(keys))
	for column, key := range keys {
		header[column] = []byte(key)
	}
	t.sample, t.hasHeader = append([][][]byte{header}, rows...), slices.ContainsFunc(header, isFilled)
	err := t.chooseEnds()
	return t.ends, err
}

// IsHeader reports whether the first of some rows names the ends of the others.
func IsHeader(opts draft.Options, rows [][][]byte) bool {
	keys, body := keysOf(rows[0]), rows[1:]
	return opts.Header > 0 || opts.Header == 0 && (HasChosenColumns(opts, keys) ||
		slices.ContainsFunc(bestPairs(keys, body), func(p pair) bool { return p.showsHeader(keys, body) && !p.isLike(body) }))
}

// CheckNames is for edges that no list of vertices goes with. It takes 3.0 for 3, as
// pandas writes it in a column that has gaps, and notes the names that may be mistakes.
func CheckNames(d *draft.Draft) error {
	switch {
	case d.Table != nil:
		return respellAsInTable(d)
	case slices.ContainsFunc(d.Mentioned.Names, func(name string) bool { return wholeNumber(name) != name && d.Mentioned.Has(wholeNumber(name)) }):
		if err := respell(d, wholeNumber); err != nil {
			return err
		}
	}
	noteSimilarNames(d)
	noteDamagedNames(d)
	return nil
}

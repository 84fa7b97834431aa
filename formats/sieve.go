package formats

import (
	"bytes"
	"slices"
)

// A sieve picks the attributes that a fieldSet takes. The files of drawing
// programs have dozens of others, which a reader then need not hold.
type sieve struct {
	set *fieldSet
	// drawing are the attributes that are not worth a notice when left unused.
	drawing  []string
	verdicts map[string]verdict // by key
}

type verdict uint8

const (
	verdictWanted  verdict = iota + 1
	verdictWatched         // unused, and worth a notice if it proves to hold numbers
	verdictIgnored
)

func newSieve(set *fieldSet, drawing ...string) *sieve {
	return &sieve{set: set, drawing: drawing, verdicts: make(map[string]verdict)}
}

// keeps reports whether the attribute belongs in a record. If not, it tells the
// set what was left unused.
func (s *sieve) keeps(key string, value []byte) bool {
	known := s.verdicts[key]
	now := known
	if known == 0 {
		now = s.judge(key)
	}
	if now == verdictWatched && startsLikeNumber(trim(value)) {
		s.set.addUnused(quote(key))
		now = verdictIgnored
	}
	const mostKept = 1000
	if now != known && len(s.verdicts) < mostKept {
		s.verdicts[key] = now
	}
	return now == verdictWanted
}

func (s *sieve) judge(key string) verdict {
	if slices.ContainsFunc(s.set.fields, func(f *field) bool { return f.isNamed(key) }) {
		return verdictWanted
	}
	if slices.Contains(s.drawing, key) || isOneOf(key, bookkeepingKeys) {
		return verdictIgnored
	}
	return verdictWatched
}

// add puts a copy of an attribute in the record, if the set takes it.
func (s *sieve) add(r *record, key string, value []byte) {
	if s.keeps(key, value) {
		r.keys, r.values = append(r.keys, key), append(r.values, bytes.Clone(value))
	}
}

// isIgraphGap reports whether an attribute is igraph's way to leave out a limit
// on copies: it has NaN for every number that is missing. Where a number may not
// be missing, NaN stays an error.
func isIgraphGap(key string, value []byte) bool {
	return bytes.EqualFold(trim(value), []byte("nan")) && isOneOf(key, maxCopiesAttribute.names)
}

package draft

import (
	"bytes"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
)

// A Sieve picks the attributes that a FieldSet takes. The files of drawing
// programs have dozens of others, which a reader then need not hold.
type Sieve struct {
	set *FieldSet
	// drawing are the attributes that are not worth a notice when left unused.
	drawing    []string
	verdicts   map[string]verdict // by key
	nestedKeys map[[2]string]string
}

// mostKeysKept bounds what a sieve remembers.
const mostKeysKept = 1000

type verdict uint8

const (
	verdictWanted  verdict = iota + 1
	verdictWatched         // unused, and worth a notice if it proves to hold numbers
	verdictIgnored
)

// NewSieve takes the names of the attributes that are only for drawing.
func NewSieve(set *FieldSet, drawing ...string) *Sieve {
	return &Sieve{set: set, drawing: drawing, verdicts: make(map[string]verdict), nestedKeys: make(map[[2]string]string)}
}

// Keeps reports whether the attribute belongs in a record. If not, it tells the
// set what was left unused.
func (s *Sieve) Keeps(key string, value []byte) bool {
	known := s.verdicts[key]
	now := known
	if known == 0 {
		now = s.judge(key)
	}
	if now == verdictWatched && startsLikeNumber(scan.Trim(value)) {
		s.set.Unused = withColumn(s.set.Unused, Column{Key: key})
		now = verdictIgnored
	}
	if now != known && len(s.verdicts) < mostKeysKept {
		s.verdicts[key] = now
	}
	return now == verdictWanted
}

func (s *Sieve) judge(key string) verdict {
	if slices.ContainsFunc(s.set.Fields, func(f *Field) bool { return f.IsNamed(key) }) {
		return verdictWanted
	}
	if s.isNoise(key) {
		return verdictIgnored
	}
	return verdictWatched
}

// Add puts a copy of an attribute in the record, if the set takes it.
func (s *Sieve) Add(r *Record, key string, value []byte) {
	if s.Keeps(key, value) {
		r.Keys, r.Values = append(r.Keys, key), append(r.Values, bytes.Clone(value))
	}
}

// A value inside another has a key with dots, as in "data.price" or "prices.0". A
// flag can choose it, and a [Sieve] reports it if it is a number that is left unused.

// NestedKey returns the key of a value inside another.
func (s *Sieve) NestedKey(outer, inner string) string {
	key, known := s.nestedKeys[[2]string{outer, inner}]
	if !known {
		if key = outer + "." + inner; len(s.nestedKeys) < mostKeysKept {
			s.nestedKeys[[2]string{outer, inner}] = key
		}
	}
	return key
}

// HasChosenIn reports whether a flag names a value inside that of the key.
func (s *Sieve) HasChosenIn(key string) bool {
	return slices.ContainsFunc(s.set.Fields, func(f *Field) bool {
		return strings.Contains(f.From, ".") && strings.HasPrefix(Fold(f.From), Fold(key)+".")
	})
}

// Unwrapped is for a format that nests all attributes in one object, as Cytoscape does
// in "data". It returns "price", or "data.price" if a flag spells it so.
func (s *Sieve) Unwrapped(outer, inner string) string {
	if !s.HasChosenIn(outer) {
		return inner
	}
	long := s.NestedKey(outer, inner)
	if s.HasChosenIn(long) || slices.ContainsFunc(s.set.Fields, func(f *Field) bool { return f.IsNamed(long) }) {
		return long
	}
	return inner
}

// isNoise reports whether a key is only for drawing or bookkeeping, or lies in one that is.
func (s *Sieve) isNoise(key string) bool {
	outermost, _, isNested := strings.Cut(key, ".")
	innermost := key[strings.LastIndexByte(key, '.')+1:]
	if isNested && IsAttributeName(innermost) {
		return false
	}
	return slices.Contains(s.drawing, outermost) || IsOneOf(innermost, bookkeepingKeys)
}

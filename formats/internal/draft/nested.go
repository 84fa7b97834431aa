package draft

import (
	"slices"
	"strings"
)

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

// Unwrapped is for a format that has all attributes inside one value. It returns
// the inner key, or the long one if a flag uses that.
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

package formats

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An attribute is a number that a vertex or an edge may have.
type attribute struct {
	names []string // the usual one first
	flag  string   // the one that says where else it is
	parse func([]byte) (float64, error)
	// blankAllowed is set if parse gives an empty value a meaning.
	blankAllowed bool
}

var (
	weightAttribute    = attribute{names: []string{"weight", "cost"}, flag: "--weight-from", parse: parseWeight}
	capacityAttribute  = attribute{names: []string{"capacity"}, flag: "--capacity-from", parse: parseCapacity}
	demandAttribute    = attribute{names: []string{"demand"}, flag: "--demand-from", parse: parseDemand}
	maxCopiesAttribute = attribute{names: []string{"max_copies"}, parse: parseMaxCopies, blankAllowed: true}
)

// fold removes the differences between "max_copies", "Max Copies" and "maxCopies".
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

func isOneOf(key string, names []string) bool {
	key = fold(key)
	return slices.ContainsFunc(names, func(name string) bool {
		// Most names differ from the key at once, and need not be folded.
		differs := name != "" && key != "" && name[0] >= 'a' && name[0] <= 'z' && name[0] != key[0]
		return !differs && fold(name) == key
	})
}

// A field collects the values of one attribute from one file.
type field struct {
	attribute
	from string // the name or column that the user chose, if any
	// replacedBy names the flag that gives these values instead. The file's own
	// are then not even parsed, so a bad one does no harm.
	replacedBy string

	found  bool      // some record has the attribute
	values []float64 // by vertex or edge; NaN, or past the end, where there is none
	column int       // in the current record, or -1
}

func (f *field) name() string { return f.names[0] }

// isNamed reports whether the field takes its values from the key.
func (f *field) isNamed(key string) bool {
	if f.from != "" {
		return fold(key) == fold(f.from)
	}
	return isOneOf(key, f.names)
}

func (f *field) value(i int) (x float64, ok bool) {
	if i >= len(f.values) || math.IsNaN(f.values[i]) {
		return 0, false
	}
	return f.values[i], true
}

func (f *field) set(i int, x float64) {
	for len(f.values) <= i {
		f.values = append(f.values, math.NaN())
	}
	f.values[i] = x
}

// take sets value i from plain, which the file spells as written.
func (f *field) take(i int, plain, written []byte) error {
	if len(plain) == 0 && !f.blankAllowed {
		return fmt.Errorf("the %s is empty", f.name())
	}
	x, err := f.parse(plain)
	if err != nil {
		return fmt.Errorf("%s %s %w", f.name(), quote(written), err)
	}
	if before, ok := f.value(i); ok && before != x {
		return fmt.Errorf("the %s differs from the one given before", f.name())
	}
	f.set(i, x)
	return nil
}

// locate finds the field among the keys of a record.
func (f *field) locate(keys []string, numbered bool) error {
	f.column = -1
	exact := f.from != "" && slices.Contains(keys, f.from)
	for i, key := range keys {
		if exact && key != f.from || key == "" || !f.isNamed(key) {
			continue
		}
		if f.column >= 0 && f.replacedBy == "" {
			advice := "remove one"
			if f.flag != "" && (numbered || key != keys[f.column]) {
				advice = "choose with " + f.flag
			}
			return fmt.Errorf("both %s and %s could be the %s; %s", quote(keys[f.column]), quote(key), f.name(), advice)
		}
		f.column = i
	}
	if n, err := strconv.Atoi(f.from); err == nil && f.column < 0 && numbered && n >= 1 && n <= len(keys) {
		f.column = n - 1
	}
	f.found = f.found || f.column >= 0
	return nil
}

// A record is what a file says about one vertex or edge: a row of a table, say,
// or a JSON object. The key of an unnamed column is empty.
type record struct {
	keys   []string
	values [][]byte
}

// A fieldSet takes the values of its fields from records, and remembers what it
// passed over.
type fieldSet struct {
	fields []*field
	// numbered is set if records have columns that the user may choose by number.
	numbered bool
	// reserved are the columns that hold the names of vertices.
	reserved []int
	// takeInNotation is nil unless the records are a table's, whose numbers may be
	// written as in any country.
	takeInNotation func(f *field, i int, text []byte) error

	keys   []string // of the last record; the next usually has the same
	spare  []int    // the columns in keys that might yet prove to be unused
	unused []string // columns of numbers that nothing took, as a flag would name them
}

// read takes the values of vertex or edge i from its record.
func (s *fieldSet) read(i int, r record) error {
	if !slices.Equal(r.keys, s.keys) {
		if err := s.layOut(r.keys); err != nil {
			return err
		}
	}
	for _, f := range s.fields {
		if len(r.keys) == 0 || f.column < 0 || f.replacedBy != "" {
			continue
		}
		var err error
		if text := trim(r.values[f.column]); s.takeInNotation == nil {
			err = f.take(i, text, text)
		} else {
			err = s.takeInNotation(f, i, text)
		}
		if err != nil {
			return err
		}
	}
	if len(s.spare) > 0 {
		s.spare = slices.DeleteFunc(s.spare, func(column int) bool { return s.noteUnused(column, r.values[column]) })
	}
	return nil
}

func (s *fieldSet) layOut(keys []string) error {
	s.keys = append(s.keys[:0], keys...)
	for _, f := range s.fields {
		if err := f.locate(keys, s.numbered); err != nil {
			return err
		}
		if slices.Contains(s.reserved, f.column) {
			return fmt.Errorf("column %d holds the names of vertices, so it cannot be the %s", f.column+1, f.name())
		}
	}
	s.spare = s.spare[:0]
	for column, key := range keys {
		taken := slices.ContainsFunc(s.fields, func(f *field) bool { return f.column == column })
		if !taken && !slices.Contains(s.reserved, column) && !isOneOf(key, bookkeepingKeys) {
			s.spare = append(s.spare, column)
		}
	}
	return nil
}

// noteUnused reports whether the value shows a column to be worth a notice. Text
// under a name of its own is not, as it cannot have been meant as an attribute.
func (s *fieldSet) noteUnused(column int, value []byte) bool {
	key := s.keys[column]
	if len(value) == 0 || key != "" && !startsLikeNumber(value) {
		return false
	}
	label := quote(key)
	if key == "" {
		label = "column " + strconv.Itoa(column+1)
	}
	s.addUnused(label)
	return true
}

func (s *fieldSet) addUnused(label string) {
	const mostKept = 100
	if len(s.unused) < mostKept && !slices.Contains(s.unused, label) {
		s.unused = append(s.unused, label)
	}
}

// startsLikeNumber takes a price such as $5 for one too.
func startsLikeNumber(value []byte) bool {
	first, _ := utf8.DecodeRune(value)
	return first >= '0' && first <= '9' || first == '-' || first == '.' || unicode.Is(unicode.Sc, first)
}

// bookkeepingKeys are not worth a notice when they are left unused.
var bookkeepingKeys = []string{"id", "key", "label"}

// choices ends a message about a missing attribute with what there is instead.
func (s *fieldSet) choices() string {
	if len(s.unused) == 0 {
		return ""
	}
	return " (unused: " + joinSome(s.unused) + ")"
}

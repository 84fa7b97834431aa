package draft

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/capcover/capcover/formats/internal/scan"
)

// An Attribute is a number that a vertex or an edge may have.
type Attribute struct {
	Names []string // the usual one first
	flag  string   // the flag that reads it from another column
	parse func([]byte) (float64, error)
	// blankAllowed is set if parse gives an empty value a meaning.
	blankAllowed bool
	// IsOptional is set if a fault leaves the attribute unused; see [Field.Fail].
	IsOptional bool
}

// The attributes.
var (
	WeightAttribute    = Attribute{Names: []string{"weight", "cost"}, flag: "--weight-from", parse: parseWeight}
	CapacityAttribute  = Attribute{Names: []string{"capacity"}, flag: "--capacity-from", parse: parseCapacity}
	demandAttribute    = Attribute{Names: []string{"demand"}, flag: "--demand-from", parse: ParseDemand}
	MaxCopiesAttribute = Attribute{Names: []string{"max_copies"}, parse: ParseMaxCopies, blankAllowed: true}
)

// Fold removes the differences between "max_copies", "Max Copies" and "maxCopies".
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// IsOneOf compares as [Fold] does.
func IsOneOf(key string, names []string) bool {
	key = Fold(key)
	return slices.ContainsFunc(names, func(name string) bool {
		// Most names differ from the key at once, and need not be folded.
		differs := name != "" && key != "" && name[0] >= 'a' && name[0] <= 'z' && name[0] != key[0]
		return !differs && Fold(name) == key
	})
}

// A Field collects the values of one attribute from one file.
type Field struct {
	Attribute
	From string // the name or column that the user chose, if any
	// ReplacedBy names the flag that gives these values instead. The file's own
	// are then not even parsed, so a bad one does no harm.
	ReplacedBy string

	Found  bool      // some record has the attribute
	Values []float64 // by vertex or edge; NaN, or past the end, where there is none
	Column int       // in the current record, or -1

	// Of an optional field.
	isClaimed bool // by a flag, for another attribute
	rejected  *rejection
}

// Name returns the attribute's usual name.
func (f *Field) Name() string { return f.Names[0] }

// IsNamed reports whether the field takes its values from the key.
func (f *Field) IsNamed(key string) bool {
	if f.From != "" {
		return Fold(key) == Fold(f.From)
	}
	return !f.isClaimed && IsOneOf(key, f.Names)
}

// NeedsValue reports whether the current record has the field, and may not leave it empty.
func (f *Field) NeedsValue() bool { return f.Column >= 0 && f.ReplacedBy == "" && !f.blankAllowed }

// Value returns the value of vertex or edge i, if it has one.
func (f *Field) Value(i int) (x float64, ok bool) {
	if i >= len(f.Values) || math.IsNaN(f.Values[i]) {
		return 0, false
	}
	return f.Values[i], true
}

func (f *Field) set(i int, x float64) {
	for len(f.Values) <= i {
		f.Values = append(f.Values, math.NaN())
	}
	f.Values[i] = x
}

// Take parses plain as value i. Messages quote written, the file's own spelling of it.
func (f *Field) Take(i int, plain, written []byte) error {
	if len(plain) == 0 && !f.blankAllowed {
		return fmt.Errorf("the %s is empty", f.Name())
	}
	x, err := f.parse(plain)
	if err != nil {
		return fmt.Errorf("%s %s %w", f.Name(), scan.Quote(written), err)
	}
	if before, ok := f.Value(i); ok && before != x {
		return fmt.Errorf("the %s differs from the one given before", f.Name())
	}
	f.set(i, x)
	return nil
}

// locate finds the field among the keys of a record.
func (f *Field) locate(keys []string, numbered bool, isTaken func(column int) bool) error {
	f.Column = -1
	exact := f.From != "" && slices.Contains(keys, f.From)
	for i, key := range keys {
		if exact && key != f.From || key == "" || !f.IsNamed(key) || f.IsOptional && isTaken(i) {
			continue
		}
		if f.Column >= 0 && f.ReplacedBy == "" && f.IsOptional {
			_ = f.Fail(NoVertex, errors.New("a vertex has it more than once"))
			continue
		}
		if f.Column >= 0 && f.ReplacedBy == "" {
			advice := "remove one"
			if f.flag != "" && (numbered || key != keys[f.Column]) {
				advice = "choose with " + f.flag
			}
			return fmt.Errorf("both %s and %s could be the %s; %s", scan.Quote(keys[f.Column]), scan.Quote(key), f.Name(), advice)
		}
		f.Column = i
	}
	if n, err := strconv.Atoi(f.From); err == nil && f.Column < 0 && numbered && n >= 1 && n <= len(keys) {
		f.Column = n - 1
	}
	f.Found = f.Found || f.Column >= 0 && f.rejected == nil
	return nil
}

// A Record is what a file says about one vertex or edge: a row of a table, say,
// or a JSON object. The key of an unnamed column is empty.
type Record struct {
	Keys   []string
	Values [][]byte
}

// A FieldSet takes the values of its fields from records, and remembers what it
// passed over.
type FieldSet struct {
	Fields []*Field // the optional ones last
	// Numbered is set if records have columns that the user may choose by number.
	Numbered bool
	// Reserved are the columns that hold the names of vertices.
	Reserved []int
	// TakeInNotation is nil unless the records are a table's, whose numbers may be
	// written as in any country.
	TakeInNotation func(f *Field, i int, text []byte) error

	keys   []string // of the last record; the next usually has the same
	spare  []int    // the columns in keys that might yet prove to be unused
	Unused []string // columns of numbers that nothing took, as a flag would name them
}

// Read takes the values of vertex or edge i from its record.
func (s *FieldSet) Read(i int, r Record) error {
	if !slices.Equal(r.Keys, s.keys) {
		if err := s.LayOut(r.Keys); err != nil {
			return err
		}
	}
	for _, f := range s.Fields {
		if len(r.Keys) == 0 || f.Column < 0 || f.ReplacedBy != "" || f.rejected != nil {
			continue
		}
		var err error
		if text := scan.Trim(r.Values[f.Column]); s.TakeInNotation == nil {
			err = f.Take(i, text, text)
		} else {
			err = s.TakeInNotation(f, i, text)
		}
		if err := f.Fail(i, err); err != nil {
			return err
		}
	}
	if len(s.spare) > 0 {
		s.spare = slices.DeleteFunc(s.spare, func(column int) bool { return s.noteUnused(column, r.Values[column]) })
	}
	return nil
}

// LayOut finds the fields among the keys of the records to come.
func (s *FieldSet) LayOut(keys []string) error {
	s.keys = append(s.keys[:0], keys...)
	for at, f := range s.Fields {
		if err := f.locate(keys, s.Numbered, func(column int) bool { return s.isTaken(column, s.Fields[:at]) }); err != nil {
			return err
		}
		if slices.Contains(s.Reserved, f.Column) {
			return fmt.Errorf("column %d holds the names of vertices, so it cannot be the %s", f.Column+1, f.Name())
		}
	}
	s.spare = s.spare[:0]
	for column, key := range keys {
		if !s.isTaken(column, s.Fields) && !IsOneOf(key, bookkeepingKeys) && !s.isOptional(key) {
			s.spare = append(s.spare, column)
		}
	}
	return nil
}

// isTaken reports whether a column holds names, or one of the fields.
func (s *FieldSet) isTaken(column int, fields []*Field) bool {
	return slices.Contains(s.Reserved, column) || slices.ContainsFunc(fields, func(f *Field) bool { return f.Column == column })
}

// noteUnused reports whether the value shows a column to be worth a notice. Text
// under a name of its own is not, as it cannot have been meant as an attribute.
func (s *FieldSet) noteUnused(column int, value []byte) bool {
	key := s.keys[column]
	if len(value) == 0 || key != "" && !startsLikeNumber(value) {
		return false
	}
	label := scan.Quote(key)
	if key == "" {
		label = "column " + strconv.Itoa(column+1)
	}
	s.addUnused(label)
	return true
}

func (s *FieldSet) addUnused(label string) {
	const mostKept = 100
	if len(s.Unused) < mostKept && !slices.Contains(s.Unused, label) {
		s.Unused = append(s.Unused, label)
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
func (s *FieldSet) choices() string {
	if len(s.Unused) == 0 {
		return ""
	}
	return " (unused: " + scan.JoinSome(s.Unused) + ")"
}

// IsIgraphGap reports whether an attribute is igraph's way to leave out a limit
// on copies: it has NaN for every number that is missing. Where a number may not
// be missing, NaN stays an error.
func IsIgraphGap(key string, value []byte) bool {
	return bytes.EqualFold(scan.Trim(value), []byte("nan")) && IsOneOf(key, MaxCopiesAttribute.Names)
}

// WeightedEdgeKeys are the columns of an edge in the formats that name none.
var WeightedEdgeKeys = []string{"source", "target", "weight"}

// AttributeNames are those of all attributes but the optional ones.
var AttributeNames = slices.Concat(WeightAttribute.Names, CapacityAttribute.Names, demandAttribute.Names, MaxCopiesAttribute.Names)

// IsAttributeName reports whether a key names a value rather than a vertex.
func IsAttributeName(key string) bool { return IsOneOf(key, AttributeNames) }

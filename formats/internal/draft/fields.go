package draft

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A Column is one of a table, or an attribute in another format.
type Column struct {
	Key   string // empty if it has no name
	Index int    // from 0
}

// String names the column in a message.
func (c Column) String() string {
	if c.Key == "" {
		return "column " + strconv.Itoa(c.Index+1)
	}
	return scan.Quote(c.Key)
}

// Choice is the value with which an option chooses the column.
func (c Column) Choice() string {
	if c.Key == "" || strings.ContainsAny(c.Key, "\",\n") || scan.IsCount(c.Key) {
		return strconv.Itoa(c.Index + 1)
	}
	return c.Key
}

// Labels names columns for a message.
func Labels(columns []Column) (labels []string) {
	for _, c := range columns {
		labels = append(labels, c.String())
	}
	return labels
}

// A Field collects the values of one attribute from one file.
type Field struct {
	Attribute
	From string // the name or column that the user chose, if any
	// replacedBy is the option that gives these values instead. The file's own are
	// then not even parsed, so a bad one does no harm.
	replacedBy string
	skipsBlank bool // another record may give the value

	Found  bool      // some record has the attribute
	source Column    // where the last such record has it
	Column int       // in the current record, or -1
	Values []float64 // by vertex or edge; NaN, or past the end, where there is none

	texts []string        // in place of Values, for a name
	store strings.Builder // holds the last texts, which then need no allocation each
}

// Name returns the attribute's usual name.
func (f *Field) Name() string { return f.Names[0] }

// IsReplaced reports whether an option or the vertex table gives the values instead.
func (f *Field) IsReplaced() bool { return f.replacedBy != "" }

// IsUsed reports whether the field takes a value from the current record.
func (f *Field) IsUsed() bool { return f.Column >= 0 && !f.IsReplaced() }

// IsText reports whether the field holds names.
func (f *Field) IsText() bool { return f.parse == nil }

// IsNamed reports whether the field takes its values from the key.
func (f *Field) IsNamed(key string) bool {
	if f.From != "" {
		return Fold(key) == Fold(f.From) || IsOneOf(key, []string{f.From})
	}
	return IsOneOf(key, f.Names)
}

// Value returns the value of vertex or edge i, if it has one.
func (f *Field) Value(i int) (x float64, ok bool) {
	if i >= len(f.Values) || math.IsNaN(f.Values[i]) {
		return 0, false
	}
	return f.Values[i], true
}

func (f *Field) set(i int, x float64) {
	for len(f.Values) <= i {
		f.Values = append(scan.Roomy(f.Values), math.NaN())
	}
	f.Values[i] = x
}

func (f *Field) text(i int) string {
	if i >= len(f.texts) {
		return ""
	}
	return f.texts[i]
}

func (f *Field) setText(i int, text []byte) {
	if len(text) == 0 || bytes.Equal(text, scan.ArraySketch) || bytes.Equal(text, scan.ObjectSketch) {
		return
	}
	if f.store.Cap()-f.store.Len() < len(text) {
		size := min(2*f.store.Cap(), scan.HeadBytes) + len(text)
		f.store = strings.Builder{}
		f.store.Grow(size)
	}
	f.store.Write(text)
	for len(f.texts) <= i {
		f.texts = append(scan.Roomy(f.texts), "")
	}
	f.texts[i] = f.store.String()[f.store.Len()-len(text):]
}

// take parses text as value i. The notation is nil for a number that a program has written.
func (f *Field) take(i int, text []byte, notation *number.Notation) (err error) {
	switch {
	case len(text) == 0 && f.skipsBlank:
		return nil
	case len(text) == 0 && !f.mayLack:
		return remark.New(remark.Missing, "the %s is empty", f.Name())
	}
	plain := text
	if notation != nil {
		if plain, err = notation.Plain(text); err != nil {
			return remark.Place{}.Errorf("%s %s %w", f.Name(), scan.Quote(text), err)
		}
	}
	x, err := f.parse(plain)
	if err != nil {
		return remark.New(remark.BadValue, "%s %s %w", f.Name(), scan.Quote(text), err)
	}
	if before, ok := f.Value(i); ok && before != x {
		return remark.New(remark.BadValue, "the %s differs from the one given before", f.Name())
	}
	f.set(i, x)
	return nil
}

// locate finds the field among the keys of a record. By its own names it finds no column that is taken.
func (f *Field) locate(keys []string, numbered bool, taken []int) error {
	exact := f.From != "" && slices.Contains(keys, f.From)
	for i, key := range keys {
		if exact && key != f.From || key == "" || !f.IsNamed(key) || f.From == "" && slices.Contains(taken, i) {
			continue
		}
		if f.IsUsed() && !f.IsText() {
			return remark.New(remark.Ambiguous, "both %s and %s could be the %s; remove one, or choose with %v",
				scan.Quote(keys[f.Column]), scan.Quote(key), f.Name(), remark.Flag(f.fromOption, "COLUMN"))
		}
		f.Column = i
	}
	if n, err := strconv.Atoi(f.From); err == nil && f.Column < 0 && numbered && n >= 1 && n <= len(keys) {
		f.Column = n - 1
	}
	if f.Column >= 0 {
		f.Found, f.source = true, Column{keys[f.Column], f.Column}
	}
	return nil
}

// A Record is what a file says about one vertex or edge: a row of a table, say,
// or a JSON object. The key of an unnamed column is empty.
type Record struct {
	Keys   []string
	Values [][]byte
}

// WeightedEdgeKeys are the columns of an edge in the formats that name none.
var WeightedEdgeKeys = []string{"source", "target", "weight"}

// A FieldSet takes the values of its fields from records, and remembers what it
// passed over.
type FieldSet struct {
	Fields []*Field
	// Numbered is set if records have columns that the user may choose by number.
	Numbered bool
	// Reserved are the columns that hold the names of vertices, or an index.
	Reserved []int
	// Notation is nil unless the records are a table's, whose numbers may be written as in any country.
	Notation *number.Notation
	// Roles says where the names of the vertices are, for a format that has more than one place for them.
	Roles string
	// Layout is that of the table which the records come from, or nil.
	Layout fmt.Stringer

	keys   []string // of the last record; the next usually has the same
	used   []*Field // those that take a value from it
	spare  []int    // the columns in keys that might yet prove to hold numbers
	Unused []Column // columns of numbers that nothing took
	Idle   []Column // all the columns of a table that nothing took
}

// Read takes the values of vertex or edge i from its record.
func (s *FieldSet) Read(i int, r Record) error {
	if !slices.Equal(r.Keys, s.keys) {
		if err := s.LayOut(r.Keys); err != nil {
			return err
		}
	}
	for _, f := range s.used {
		if f.IsText() {
			f.setText(i, r.Values[f.Column])
		} else if err := f.take(i, scan.Trim(r.Values[f.Column]), s.Notation); err != nil {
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
	s.keys, s.used, s.spare = append(s.keys[:0], keys...), s.used[:0], s.spare[:0]
	taken := slices.Clone(s.Reserved)
	// A column that the user has chosen for one field is not another's by its name.
	for _, isChosen := range []bool{true, false} {
		for _, f := range s.Fields {
			if isChosen != (f.From != "") {
				continue
			}
			f.Column = -1
			if err := f.locate(keys, s.Numbered, taken); err != nil {
				return err
			}
			if slices.Contains(s.Reserved, f.Column) && !f.IsText() {
				return remark.New(remark.BadOption, "%v: column %d holds the names of vertices", remark.Flag(f.fromOption, f.From), f.Column+1)
			}
			taken = append(taken, f.Column)
			if f.IsUsed() {
				s.used = append(s.used, f)
			}
		}
	}
	for column, key := range keys {
		if !slices.Contains(taken, column) && !IsOneOf(key, bookkeepingKeys) {
			s.spare = append(s.spare, column)
		}
	}
	return nil
}

// Takes reports whether a field takes its values from a column of the current record.
func (s *FieldSet) Takes(column int) bool {
	return slices.ContainsFunc(s.used, func(f *Field) bool { return f.Column == column })
}

// noteUnused reports whether the value shows a column to be worth a notice. Text
// under a name of its own is not, as it cannot have been meant as an attribute.
func (s *FieldSet) noteUnused(column int, value []byte) bool {
	key := s.keys[column]
	if len(value) == 0 || key != "" && !startsLikeNumber(value) {
		return false
	}
	s.Unused = withColumn(s.Unused, Column{key, column})
	return true
}

// withColumn adds a column to a short list that lacks it.
func withColumn(list []Column, c Column) []Column {
	const mostKept = 100
	if len(list) == mostKept || slices.ContainsFunc(list, func(other Column) bool { return other == c || c.Key != "" && other.Key == c.Key }) {
		return list
	}
	return append(list, c)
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
	return " (unused: " + scan.JoinSome(Labels(s.Unused)) + ")"
}

// checkFound is an error if an option names a column that is not there, or if a
// field gets its default while an unused column may be meant for it.
func (s *FieldSet) checkFound(file, whose string) {
	at := scan.At(file, 0)
	for _, f := range s.Fields {
		if f.Found || f.IsReplaced() || f.IsText() && f.From == "" {
			continue
		}
		if f.From != "" {
			at.Fail(remark.Unmatched, "%v: the %s have no such attribute or column%s", remark.Flag(f.fromOption, f.From), whose, s.choices())
		}
		if near := slices.IndexFunc(s.Unused, func(c Column) bool { return c.Key != "" && !IsAttributeName(c.Key) && f.mayBeMeantBy(c.Key) }); near >= 0 {
			at.Fail(remark.Ambiguous, "the %s' %v may be meant as the %s; give %v if it is, or %v if it is not",
				whose, s.Unused[near], f.Name(), remark.Flag(f.fromOption, s.Unused[near].Key), remark.Flag(f.fromOption, None))
		}
	}
}

// describe says what was taken from the records, and lists what was not.
func (s *FieldSet) describe() (taken string, unused []string) {
	var sources []string
	if s.Roles != "" {
		sources = append(sources, s.Roles)
	}
	for _, f := range s.Fields {
		if f.Found && !f.IsReplaced() {
			sources = append(sources, fmt.Sprint(f.Name(), " from ", f.source))
		}
	}
	return strings.Join(sources, ", "), Labels(s.passedOver())
}

func (s *FieldSet) passedOver() (columns []Column) {
	for _, c := range slices.Concat(s.Idle, s.Unused) {
		columns = withColumn(columns, c)
	}
	return columns
}

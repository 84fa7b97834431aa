package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/escape"
)

// describeColumns says what was taken from each column, once the rows are read.
func (t *Table) describeColumns(role string, names []int, fields *draft.FieldSet) string {
	taken, used := []string{role + " from " + t.listColumns(names)}, slices.Clone(names)
	for _, f := range fields.Fields {
		switch {
		case !f.Found || f.ReplacedBy != "":
		case f.Column < 0 || f.Column >= len(t.keys):
			taken = append(taken, f.Name()+" from the dictionaries")
		default:
			taken, used = append(taken, f.Name()+" from "+t.label(f.Column)), append(used, f.Column)
		}
	}
	var unused []string
	for column := 0; column < len(t.keys); column++ {
		first := column
		for t.keys[first] == "" && !slices.Contains(used, column) && column+1 < len(t.keys) && t.keys[column+1] == "" && !slices.Contains(used, column+1) {
			column++
		}
		switch isFilled := t.keys[first] != "" || slices.Contains(fields.Unused, t.label(first)) || slices.ContainsFunc(t.sample, func(row [][]byte) bool {
			return len(unpadded(row[:min(len(row), column+1)])) > first
		}); {
		case slices.Contains(used, first) || !isFilled:
		case column > first+1:
			unused = append(unused, fmt.Sprintf("columns %d to %d", first+1, column+1))
		case column > first:
			unused = append(unused, t.label(first), t.label(column))
		default:
			unused = append(unused, t.label(first))
		}
	}
	for _, key := range fields.Unused { // those of dictionaries are in no column
		if strings.HasPrefix(key, `"`) && !slices.Contains(unused, key) {
			unused = append(unused, key)
		}
	}
	if len(unused) == 0 {
		return strings.Join(taken, ", ")
	}
	return strings.Join(taken, ", ") + "; unused: " + strings.Join(unused, ", ")
}

func (t *Table) label(column int) string {
	if t.keys[column] == "" {
		return "column " + strconv.Itoa(column+1)
	}
	return scan.Quote(t.keys[column])
}

// listColumns returns `"from" and "to"`, or "columns 1 and 2".
func (t *Table) listColumns(columns []int) string {
	labels := make([]string, len(columns))
	for i, column := range columns {
		labels[i] = t.label(column)
	}
	list := scan.JoinAll(labels, "and")
	if len(columns) > 1 && all(columns, func(column int) bool { return t.keys[column] == "" }) {
		return "columns " + strings.ReplaceAll(list, "column ", "")
	}
	return list
}

// endsFlag spells the flag that chooses some columns.
func (t *Table) endsFlag(columns []int) string {
	choices := make([]string, len(columns))
	for i, column := range columns {
		if choices[i] = t.keys[column]; choices[i] == "" || strings.ContainsAny(choices[i], "\",\n") || scan.IsCount(choices[i]) {
			choices[i] = strconv.Itoa(column + 1)
		}
	}
	return "--ends-from " + escape.Shell(strings.Join(choices, ","))
}

func quoted(keys []string) []string {
	texts := make([]string, len(keys))
	for i, key := range keys {
		texts[i] = scan.Quote(key)
	}
	return texts
}

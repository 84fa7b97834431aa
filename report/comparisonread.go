package report

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/cell"
)

var errNoRecord = errors.New("it is not a line of compare's CSV or JSON lines")

// ReadComparisons reads back the CSV or JSON lines of a [ComparisonWriter], or any
// number of them end to end, and leaves out their summaries.
//
// What a killed writer leaves is no error: half a last line is ignored, and an
// instance that lacks some of its rows has the status Failed.
func ReadComparisons(r io.Reader) ([]crosscheck.Comparison, error) {
	lines, reader := bufio.NewReader(r), comparisonReader{}
	for number := 1; ; number++ {
		line, err := lines.ReadString('\n')
		last := errors.Is(err, io.EOF)
		if err != nil && !last {
			return nil, err
		}
		// Half a line of CSV may well parse, but half an object does not.
		if torn := last && reader.recognised && !json.Valid([]byte(line)); !torn {
			if err := reader.readLine(line); err != nil {
				return nil, fmt.Errorf("line %d: %w", number, err)
			}
		}
		if last {
			reader.endInstance()
			return reader.comparisons, nil
		}
	}
}

type comparisonReader struct {
	comparisons []crosscheck.Comparison
	missing     int  // how many rows of the last comparison are still to come
	recognised  bool // some line was ours
	hasHeader   bool
	buffer      bufio.Reader // saves package csv from making one for each line
}

func (r *comparisonReader) readLine(line string) (err error) {
	var fields record
	switch line = strings.TrimRight(strings.TrimPrefix(line, "\ufeff"), "\r\n"); {
	case line == "":
		return nil
	case line == csvHeader:
		r.recognised, r.hasHeader = true, true
		return nil
	case line[0] == '{':
		fields, err = jsonRecord(line)
	case r.hasHeader:
		fields, err = r.csvRecord(line)
	default:
		err = errNoRecord
	}
	if err != nil {
		return err
	}
	r.recognised = true
	return r.add(&parser{record: fields})
}

func (r *comparisonReader) csvRecord(line string) (record, error) {
	r.buffer.Reset(strings.NewReader(line))
	fields, err := csv.NewReader(&r.buffer).Read()
	if err != nil || len(fields) != len(columns) {
		return nil, errNoRecord
	}
	result := make(record, len(columns))
	for i, column := range columns {
		result[column] = cell.Words(cell.FromCSV(fields[i]))
	}
	return result, nil
}

func jsonRecord(line string) (record, error) {
	fields := make(map[string]json.RawMessage, len(columns))
	if json.Unmarshal([]byte(line), &fields) != nil || len(fields) != len(columns) {
		return nil, errNoRecord
	}
	result := make(record, len(columns))
	for _, column := range columns {
		raw, present := fields[column]
		text := string(raw)
		if !present || raw[0] == '"' && json.Unmarshal(raw, &text) != nil {
			return nil, errNoRecord
		}
		if string(raw) != "null" {
			result[column] = cell.Words(text)
		}
	}
	return result, nil
}

func (r *comparisonReader) add(p *parser) error {
	switch oneOf(p, "type", "row", "error", "mean", "worst") {
	case "error":
		r.endInstance()
		r.comparisons = append(r.comparisons, crosscheck.Comparison{Name: p.text("file"), Status: crosscheck.Failed, Note: p.text("note")})
	case "row":
		row := p.row()
		if !r.continues(p.text("file"), p.text("fingerprint"), row.Method) {
			r.endInstance()
			r.comparisons, r.missing = append(r.comparisons, p.comparison()), p.count("rows")
		}
		last := &r.comparisons[len(r.comparisons)-1]
		last.Rows = append(last.Rows, row)
		r.missing--
	}
	return cmp.Or(p.errs...)
}

// continues reports whether a row belongs to the last comparison.
func (r *comparisonReader) continues(name, fingerprint, method string) bool {
	if r.missing == 0 {
		return false
	}
	last := r.comparisons[len(r.comparisons)-1]
	return last.Name == name && last.Fingerprint == fingerprint &&
		!slices.ContainsFunc(last.Rows, func(row crosscheck.Row) bool { return row.Method == method })
}

func (r *comparisonReader) endInstance() {
	if r.missing > 0 {
		last := &r.comparisons[len(r.comparisons)-1]
		*last, r.missing = crosscheck.Comparison{Name: last.Name, Status: crosscheck.Failed, Note: "the output lacks some of its rows"}, 0
	}
}

package rows

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unique"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
)

var errNoRecord = errors.New("it is not a line of compare's CSV or JSON lines")

// ReadComparisons reads back what a [ComparisonWriter] wrote, as report.ReadComparisons documents.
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

// A parser undoes comparisonRecords for one record, and collects its faults.
type parser struct {
	record record
	errs   []error
}

var (
	resultStatuses = []instance.Status{instance.Optimal, instance.Feasible, instance.Infeasible, instance.Unknown}
	rowStatuses    = slices.Concat(resultStatuses, []instance.Status{crosscheck.BoundOnly, crosscheck.Skipped, crosscheck.Failed})
	proofs         = []instance.Proof{"", instance.ByCertificate, instance.ByCombinatorics, instance.ByHiGHS}
)

// comparison returns what a row says of its whole instance.
func (p *parser) comparison() crosscheck.Comparison {
	return crosscheck.Comparison{
		Name: p.text("file"), Status: oneOf(p, "optimum_status", resultStatuses...), Note: p.text("unfinished"),
		Optimum: p.span("optimum"), Proof: oneOf(p, "optimum_proof", proofs...), Fingerprint: p.text("fingerprint"),
	}
}

func (p *parser) row() crosscheck.Row {
	row := crosscheck.Row{
		Method: p.text("method"), Status: oneOf(p, "status", rowStatuses...), Cost: p.number("cost", 0),
		Proof: oneOf(p, "proof", proofs...), Guarantee: p.number("guarantee", 0),
		Held:    oneOf(p, "held", "", crosscheck.Yes, crosscheck.No, crosscheck.Undecided),
		Elapsed: time.Duration(math.Round(p.number("seconds", 0)*1e6)) * time.Microsecond, Note: p.text("note"),
	}
	// JSON has one null for infinite and for missing. But a proof always has a
	// bound, and a cost a ratio.
	if row.Proof != "" {
		row.Bound = p.number("bound", math.Inf(1))
	}
	if hasCost(row) || p.record["ratio_low"].Text != "" {
		row.Ratio = new(p.span("ratio"))
	}
	return row
}

func (p *parser) span(name string) crosscheck.Range {
	return crosscheck.Range{Low: p.number(name+"_low", math.Inf(1)), High: p.number(name+"_high", math.Inf(1))}
}

// text returns a shared copy, so that a row does not keep its line alive.
func (p *parser) text(column string) string { return unique.Make(p.record[column].Text).Value() }

func (p *parser) number(column string, ifEmpty float64) float64 {
	text := p.record[column].Text
	if text == "" {
		return ifEmpty
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || x < 0 {
		p.refuse(column)
	}
	return x
}

func (p *parser) count(column string) int {
	n, err := strconv.Atoi(p.record[column].Text)
	if err != nil || n < 1 {
		p.refuse(column)
	}
	return n
}

func oneOf[T ~string](p *parser, column string, allowed ...T) T {
	at := slices.Index(allowed, T(p.record[column].Text))
	if at < 0 {
		p.refuse(column)
		return ""
	}
	return allowed[at]
}

func (p *parser) refuse(column string) {
	p.errs = append(p.errs, fmt.Errorf("compare never writes %.60q under %s", p.record[column].Text, column))
}

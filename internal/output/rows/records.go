package rows

import (
	"encoding/csv"
	"strings"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
)

// A record is one line of a comparison, for programs. CSV and JSON lines have the
// same columns, and every type of record has them all.
type record map[string]cell.Cell

var columns = []string{
	"type", "file", "method", "status", "cost", "ratio_low", "ratio_high", "bound", "proof",
	"guarantee", "held", "seconds", "optimum_low", "optimum_high", "optimum_status", "optimum_proof",
	"rows", "unfinished", "fingerprint", "instances", "note",
}

var csvHeader = strings.Join(columns, ",")

func comparisonRecords(c crosscheck.Comparison) (records []record) {
	if c.Status == crosscheck.Failed {
		return []record{{"type": cell.Words("error"), "file": cell.Words(c.Name), "status": cell.Words(c.Status), "note": cell.Words(c.Note)}}
	}
	for _, row := range c.Rows {
		r := record{
			"type": cell.Words("row"), "file": cell.Words(c.Name), "method": cell.Words(row.Method), "status": cell.Words(row.Status),
			"cost": cell.FigureIf(hasCost(row), row.Cost), "bound": cell.FigureIf(row.Proof != "", row.Bound), "proof": cell.Words(row.Proof),
			"guarantee": cell.FigureIf(row.Guarantee > 0, row.Guarantee), "held": cell.Words(row.Held), "seconds": cell.Seconds(row.Elapsed),
			"optimum_low": cell.Figure(c.Optimum.Low), "optimum_high": cell.Figure(c.Optimum.High),
			"optimum_status": cell.Words(c.Status), "optimum_proof": cell.Words(c.Proof),
			"rows": cell.Figure(float64(len(c.Rows))), "unfinished": cell.Words(c.Note), "fingerprint": cell.Words(c.Fingerprint), "note": cell.Words(row.Note),
		}
		if row.Ratio != nil {
			r["ratio_low"], r["ratio_high"] = cell.Figure(row.Ratio.Low), cell.Figure(row.Ratio.High)
		}
		records = append(records, r)
	}
	return records
}

func summaryRecords(summaries []crosscheck.Summary) (records []record) {
	for _, s := range summaries {
		add := func(kind string, ratio crosscheck.Range, elapsed time.Duration) {
			r := record{"type": cell.Words(kind), "method": cell.Words(s.Method), "held": cell.Words(s.Held), "instances": cell.Figure(float64(s.Instances))}
			if s.Instances > 0 {
				r["ratio_low"], r["ratio_high"], r["seconds"] = cell.Figure(ratio.Low), cell.Figure(ratio.High), cell.Seconds(elapsed)
			}
			records = append(records, r)
		}
		add("mean", s.Mean, s.MeanTime)
		add("worst", s.Worst, s.WorstTime)
	}
	return records
}

func hasCost(row crosscheck.Row) bool {
	return row.Status == instance.Optimal || row.Status == instance.Feasible
}

func csvComparison(c crosscheck.Comparison) string { return csvLines(columns, comparisonRecords(c)) }

func csvSummary(summaries []crosscheck.Summary) string {
	return csvLines(columns, summaryRecords(summaries))
}

func csvLines(columns []string, records []record) string {
	lines := make([][]string, len(records))
	for i, r := range records {
		for _, column := range columns {
			lines[i] = append(lines[i], r[column].CSV())
		}
	}
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(lines) // a Builder never fails
	return text.String()
}

func jsonComparison(c crosscheck.Comparison) string { return jsonLines(comparisonRecords(c)) }

func jsonSummary(summaries []crosscheck.Summary) string { return jsonLines(summaryRecords(summaries)) }

func jsonLines(records []record) string {
	var text strings.Builder
	fields := make([]string, len(columns))
	for _, r := range records {
		for i, column := range columns {
			fields[i] = cell.Quote(column) + ": " + r[column].JSON()
		}
		text.WriteString("{" + strings.Join(fields, ", ") + "}\n")
	}
	return text.String()
}

package report_test

import (
	"encoding/csv"
	"encoding/json"
	"log"
	"math"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
)

// tabulate writes a row under the given file and method name, and an unread file.
func tabulate(t *testing.T, format, name string, ratio crosscheck.Range) string {
	t.Helper()
	text, _ := written(t, format, []crosscheck.Comparison{
		{Name: name, Status: instance.Feasible, Rows: []crosscheck.Row{
			{Method: name, Status: instance.Feasible, Cost: 3, Ratio: &ratio, Note: name},
		}},
		{Name: name, Status: crosscheck.Failed, Note: name},
	})
	return text
}

var unbounded = crosscheck.Range{Low: 1.5, High: math.Inf(1)}

func TestNamesStayTextInCSV(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "+x": "'+x", "-x": "'-x", "@x": "'@x", "\t=x": `"\t=x"`, "a,\"b\n": `"a,\"b\n"`, "a=b": "a=b",
	} {
		// The reader refuses lines of unequal length.
		lines, err := csv.NewReader(strings.NewReader(tabulate(t, "csv", name, unbounded))).ReadAll()
		if err != nil || len(lines) != 5 {
			t.Fatalf("%q: got %q and %v", name, lines, err)
		}
		if row := lines[1]; row[1] != want || row[2] != want || row[len(row)-1] != want || row[6] != "inf" || lines[4][2] != want {
			t.Errorf("%q: got %q", name, lines)
		}
	}
}

func TestNamesStayTextForPeople(t *testing.T) {
	const name = "<b>|[x](http://y)\n\x1b[2J"
	for format, want := range map[string]string{
		"text":     `"<b>|[x](http://y)\n\x1b[2J"`,
		"markdown": `"\<b\>\|\[x\](http\://y)\\n\\x1b\[2J"`,
	} {
		text := tabulate(t, format, name, unbounded)
		if rest := strings.ReplaceAll(text, want, ""); rest == text || strings.Contains(rest, "2J") {
			t.Errorf("%s: got\n%s", format, text)
		}
	}
}

func TestBytesThatAreNoTextDoNotReachATerminal(t *testing.T) {
	for _, format := range []string{"text", "markdown", "csv"} {
		// To some terminals this byte alone is the start of a command.
		if text := tabulate(t, format, "\x9b2J", unbounded); !utf8.ValidString(text) || !strings.Contains(text, `\x9b2J`) {
			t.Errorf("%s: got %q", format, text)
		}
	}
}

func TestJSONLinesAreTyped(t *testing.T) {
	const name = "=\"\n"
	var types []string
	for line := range strings.Lines(tabulate(t, "json", name, unbounded)) {
		var r struct {
			Type, Method string
			Low          float64  `json:"ratio_low"`
			High         *float64 `json:"ratio_high"`
		}
		if err := json.Unmarshal([]byte(line), &r); err != nil || r.Type != "error" && (r.Method != name || r.Low != 1.5 || r.High != nil) {
			t.Errorf("got %v in %s", err, line)
		}
		types = append(types, r.Type)
	}
	if got := strings.Join(types, " "); got != "row error mean worst" {
		t.Errorf("got the types %s", got)
	}
}

func TestRatiosForPeople(t *testing.T) {
	for want, ratio := range map[string]crosscheck.Range{
		" 1.500 or more ":    unbounded,
		" infinite ":         {Low: math.Inf(1), High: math.Inf(1)},
		" 1.000 to 1.00001 ": {Low: 1, High: 1.00001},
		" 0.9999 ":           {Low: 0.9999, High: 0.9999},
	} {
		if text := tabulate(t, "text", "m", ratio); !strings.Contains(text, want) {
			t.Errorf("missing %q in\n%s", want, text)
		}
	}
}

func Example_markdown() {
	w, err := rows.NewComparisonWriter(os.Stdout, "markdown")
	if err != nil {
		log.Fatal(err)
	}
	// crosscheck.Compare makes these.
	err = w.Write(crosscheck.Comparison{
		Status: instance.Optimal, Optimum: crosscheck.Range{Low: 4, High: 4}, Proof: instance.ByCombinatorics,
		Rows: []crosscheck.Row{{Method: "greedy", Status: instance.Feasible, Cost: 5, Ratio: &crosscheck.Range{Low: 1.25, High: 1.25}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// optimum 4, proof combinatorial (an exact algorithm)
	//
	// | method | status | cost | ratio | bound | guarantee | held | time | note |
	// | --- | --- | --- | --- | --- | --- | --- | --- | --- |
	// | greedy | feasible | 5 | 1.250 | - | - | - | 0.000 s | - |
}

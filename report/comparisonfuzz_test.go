package report

import (
	"bytes"
	"io"
	"os"
	"testing"

	"github.com/capcover/capcover/internal/output/rows"
)

// FuzzReadComparisons sees that whatever is read can be shown, and saved again.
func FuzzReadComparisons(f *testing.F) {
	for _, path := range []string{"testdata/rows.csv", "testdata/rows.jsonl"} {
		stored, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(stored)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		read, err := ReadComparisons(bytes.NewReader(text))
		if err != nil {
			return
		}
		if err := writeComparisonPage(io.Discard, read); err != nil {
			t.Fatal(err)
		}
		for _, format := range []string{"text", "csv", "markdown", "json"} {
			var saved bytes.Buffer
			if err := rows.WriteComparisons(&saved, format, read); err != nil {
				t.Fatalf("cannot write %s: %v", format, err)
			}
			if again, err := ReadComparisons(&saved); (format == "csv" || format == "json") && (err != nil || len(again) != len(read)) {
				t.Fatalf("%s: %d comparisons came back as %d, with %v", format, len(read), len(again), err)
			}
		}
	})
}

package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestSIF(t *testing.T) {
	runCases(t, "g.sif", []readCase{
		{name: "spaces", text: "a pp b c\n\nlone\nc  pd  d\t\n", want: "a b c lone d | a-b a-c c-d", format: formats.SIF},
		{name: "tabs", text: "x y\na b\tbinds to\tc\t\td\n", want: "x y a b c d | a b-c a b-d"},
		{name: "two kinds", text: "a pp b\nb pd a\n", want: "a b | a-b", notices: []string{"merged 1"}},
		{name: "signs", text: "a 1 b\nc -1 d\n", want: "a b c d | a-b c-d"},
		{name: "numbered", text: "1 x 2\n3 y 4\n", want: "1 2 3 4 | 1-2 3-4"},
		{name: "only vertices", text: "a\nb\n", want: "a b |"},
		{name: "comments", text: "# a b\tc\na pp b\n#c pp a\n", at: "g.sif:3", code: remark.Ambiguous, option: "comments skip"},
		{name: "comments, settled", text: "# a b\tc\na pp b\n#c pp a\n", opts: formats.Options{Comments: "skip"}, want: "a b | a-b"},
		{name: "spaces among tabs", text: "a\tpp\tb\nb pp c\n", at: "g.sif:2", code: remark.Malformed, option: "format"},
		{name: "table", text: "a pp b\nc\n", table: "id,weight\nc,4\nb,3\na,2\n", want: "c:4 b:3 a:2 | a-b"},

		{name: "not in the table", text: "a pp b\nc\n", table: "id,weight\nb,3\na,2\n", at: "g.sif:0"},
		{name: "cut off", text: "a pp b\nb pp", at: "g.sif:2", err: "cut off"},
		{name: "empty", text: "\n", at: "g.sif:0", code: remark.Missing},
	})
}

func TestSIFIsDetected(t *testing.T) {
	checkDetection(t, readCase{text: "1\tpp\t2\n2\tpd\t3\n", want: "1 2 3 | 1-2 2-3", format: formats.SIF})
	runCases(t, "-", []readCase{
		{name: "own kind", text: "a eats b\nb eats c d\n", at: "-:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "own kind, settled", text: "a eats b\nb eats c d\n", opts: formats.Options{Format: formats.SIF}, want: "a b c d | a-b b-c b-d", format: formats.SIF},
		{name: "no kind repeats", text: "a x b\nb y c\n", at: "-:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "cut off", text: "a pp b\nb pp c\nc pp", at: "-:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "commented header", text: "# source target demand\n0 to 0\n1 a 0\n", want: "0 to 1 a | 0-to*0 1-a*0", format: formats.EdgeList},
		{name: "ratings", text: "1 x 2\n2 y 1\n", want: "1 x 2 y | 1-x 2-y", format: formats.EdgeList, notices: []string{"unused"}},
	})
}

func TestSIFWithALateTabIsRefused(t *testing.T) {
	text := strings.Repeat("a pp "+strings.Repeat("b", 1<<20)+"\n", 17) + "a b\tpp\tc\n"
	_, err := formats.Read(strings.NewReader(text), "g.sif", formats.Options{})
	readCase{at: "g.sif:18", err: "has a tab"}.checkError(t, err)
}

func FuzzSIF(f *testing.F) { fuzzFormat(f, formats.SIF, "a pp b c\nd\n#e pp f\n", "a b\tpp\tc\n") }

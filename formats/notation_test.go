package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
)

func TestDecimalMarks(t *testing.T) {
	var cases []readCase
	for _, c := range []struct {
		separator, first, second string
		given                    formats.DecimalMark
		want, at, option, err    string // the two demands, or the place and cause
	}{
		{separator: ";", first: "2,5", second: "3", want: "2.5 3"},
		{separator: "\t", first: "2,5", second: "1,5E+03", want: "2.5 1500"},
		{separator: " ", first: "2", second: "0,125", want: "2 0.125"},
		{separator: ",", first: `"1,5"`, second: `"1234,567"`, want: "1.5 1234.567"},
		{separator: ",", first: "1.500", second: "2", want: "1.5 2"},
		{separator: " ", first: "1.500", second: "2", want: "1.5 2"},
		{separator: ",", first: `"1,500"`, second: "1.500", want: "1500 1.5"},
		{separator: ";", first: "1.500", second: "2,5", want: "1500 2.5"},
		{separator: ";", first: "2,5", second: "1.500", want: "2.5 1500"},
		{separator: ";", first: "1.500", second: "2.5", want: "1.5 2.5"},
		{separator: ";", first: "1,500", second: "1.000.000", want: "1.5 1000000"},
		{separator: ";", first: "1,500", second: "1,234.5", want: "1500 1234.5"},
		{separator: ";", first: "1\u202f234,5", second: "12'000", want: "1234.5 12000"},
		{separator: ";", first: "1.500", second: "2", given: formats.DecimalComma, want: "1500 2"},
		{separator: ";", first: "1.500", second: "1,500", given: formats.DecimalPoint, want: "1.5 1500"},
		{separator: ",", first: "1.500", second: `"2,5"`, given: formats.DecimalComma, want: "1500 2.5"},

		{separator: ";", first: "2", second: "1.500", at: "g:3", option: "decimal comma"},
		{separator: "\t", first: "12.345", second: "2", at: "g:2", option: "decimal point"},
		{separator: ",", first: `"1,500"`, second: "2", at: "g:2", option: "decimal point"},
		{separator: ";", first: "2.5", second: "3,5", at: "g:3", option: "decimal", err: "decimal point"},
		{separator: ",", first: "1.125", second: `"3,5"`, at: "g:3", option: "decimal"},
		{separator: ";", first: "2.5", second: "3", given: formats.DecimalComma, at: "g:2", option: "decimal", err: "decimal comma"},
		{separator: ";", first: "1.2.3", second: "3", at: "g:2", err: "not a number"},
		{separator: ";", first: "1 50", second: "3", at: "g:2", err: "not a number"},
		{separator: ";", first: "-1.500", second: "2,5", at: "g:2", err: `"-1.500" is negative`},
	} {
		text := strings.ReplaceAll("from|to|demand\na|b|"+c.first+"\nb|c|"+c.second, "|", c.separator)
		first, second, _ := strings.Cut(c.want, " ")
		cases = append(cases, readCase{
			name: text, text: text, opts: formats.Options{Decimal: c.given}, want: "a b c | a-b*" + first + " b-c*" + second, at: c.at, option: c.option, err: c.err,
		})
	}
	runCases(t, "g", cases)
}

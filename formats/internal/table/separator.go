package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

var (
	// separatorLine is how a file tells Excel its separator.
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;|:\t])"?[,;\t ]*$`)
	// tabPadding is a tab that only aligns the cells of a table.
	tabPadding = regexp.MustCompile(`[ \t]*([,;])[ \t]*`)
	// wholeValues are quotes, tuples and dictionaries, whose commas and colons separate nothing.
	wholeValues = regexp.MustCompile(`\B"[^"]*"|\{'.*|\((?:[^()]|\([^()]*\))*\)`)
	// openQuote matches a line whose last cell goes on in the next.
	openQuote      = regexp.MustCompile(`^(?:(?:[^"]|"[^"]*")*[,;\t|] *)?"(?:[^"]|"")*$`)
	separatorNames = map[byte]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars", ':': "colons", blanks: "blanks"}
)

// sampleLines looks ahead at the first lines that are neither comments nor blank, and
// cuts a long one short. It also returns the separator that the file declares, or 0.
func sampleLines(src *scan.Source) (lines [][]byte, declared byte) {
	const longestJoined = 2000
	src.LookAhead(func() {
		for line, ok := src.NextLine(); ok && len(lines) < scan.SampleSize; line, ok = src.NextLine() {
			if match := separatorLine.FindSubmatch(line); match != nil && src.Line == 1 {
				declared = match[1][0]
			} else if last := len(lines) - 1; last >= 0 && len(lines[last]) < longestJoined && openQuote.Match(lines[last]) {
				lines[last] = slices.Concat(lines[last], []byte(" "), line)
			} else if line = scan.Trim(line); len(line) > 0 && !isComment(line) && !isRule(line) {
				lines = append(lines, bytes.Clone(line[:min(len(line), scan.HeadBytes)]))
			}
			if len(lines) > 1 && src.Pos > scan.LongestTried {
				return
			}
		}
	})
	return lines, declared
}

// separatorOf goes by what the file declares, then by a header, and then by what most lines have.
func separatorOf(src *scan.Source) byte {
	lines, declared := sampleLines(src)
	if declared != 0 {
		return declared
	}
	best, bestRun := blanks, 0
	for _, separator := range []byte{';', ',', '\t', '|', blanks} {
		if hasKnownHeader(lines, separator) {
			best, bestRun = separator, len(lines)+1
			break
		}
	}
	// A title may hold anything, so what counts is the run of lines that ends at the last. A tie
	// goes to the separator that is rarer in names and numbers.
	for _, separator := range []byte{'\t', ';', ','} {
		count, run := 0, 0
		for _, line := range lines {
			if run++; !splits(line, separator) {
				run = 0
			}
			count += min(1, run)
		}
		if score := run + 1; score > bestRun && count > 0 && (2*count >= len(lines) || run > 1 && len(lines) <= run+scan.LongestTitle) {
			best, bestRun = separator, score
		}
	}
	if bestRun > 0 && !splitsBetterAtBlanks(lines, best) {
		return best
	}
	// These are common in names and times, and then stand in both of the first two words, or in neither. "a: b c" is a list.
	for _, separator := range []byte{'|', ':'} {
		if len(lines) > 0 && all(lines, func(line []byte) bool { return splits(line, separator) }) && !all(lines, func(line []byte) bool {
			words := rowOf(wholeValues.ReplaceAll(line, []byte("_")), blanks).Cells
			return len(words) > 1 && (bytes.Contains(words[0], []byte{separator}) == bytes.Contains(words[1], []byte{separator}) || bytes.HasSuffix(words[0], []byte(":")))
		}) {
			return separator
		}
	}
	return blanks
}

func splits(line []byte, separator byte) bool {
	if separator == '\t' {
		line = tabPadding.ReplaceAll(line, []byte("$1"))
	}
	if bytes.IndexByte(line, separator) < 0 {
		return false
	}
	words := rowOf(wholeValues.ReplaceAll(line, []byte("_")), blanks) // which leaves out a comment at the end
	return len(rowOf(line, separator).Cells) > 1 && (words.Fault != nil || separator == '\t' || bytes.IndexByte(bytes.Join(words.Cells, nil), separator) >= 0)
}

// hasKnownHeader reports whether the separator splits one of the first lines into known names.
// A title may have such words too, but not the shape of the line below.
func hasKnownHeader(lines [][]byte, separator byte) bool {
	for at := range min(len(lines)-1, scan.LongestTitle+1) {
		keys, below := rowOf(lines[at], separator).Texts(), rowOf(lines[at+1], separator)
		hasShape := len(keys) > 1 && splits(lines[at], separator) && splits(lines[at+1], separator)
		if separator == blanks {
			hasShape = (len(keys) == len(below.Cells) || len(keys)+1 == len(below.Cells)) && !bytes.ContainsAny(lines[at], ",;\t")
		}
		if hasShape && (NamesBothEnds(keys) || slices.ContainsFunc(keys, draft.IsAttributeName)) {
			return true
		}
	}
	return false
}

// splitsBetterAtBlanks reports whether the lines have equally many words, and their tabs only
// align those, or their commas are all in numbers such as 2,5.
func splitsBetterAtBlanks(lines [][]byte, separator byte) bool {
	if len(lines) > 2 && separator == ',' && !bytes.ContainsRune(lines[0], ',') { // a header may lack its corner
		lines = lines[1:]
	}
	words, cells := len(rowOf(lines[0], blanks).Cells), len(rowOf(lines[0], separator).Cells)
	isRagged := slices.ContainsFunc(lines, func(line []byte) bool { return len(rowOf(line, separator).Cells) != cells })
	return words > 1 && all(lines, func(line []byte) bool {
		row := rowOf(line, blanks)
		switch separator {
		case '\t':
			return isRagged && len(row.Cells) == words || len(row.Cells) > cells && all(row.Cells, number.IsNumeral)
		case ',':
			return len(row.Cells) == words && (words > 2 || isRagged || all(row.Cells, number.IsNumeral)) &&
				all(row.Cells, func(word []byte) bool {
					return !bytes.ContainsRune(word, ',') || number.IsNumeral(word) && !bytes.HasSuffix(word, []byte{','})
				})
		}
		return false
	})
}

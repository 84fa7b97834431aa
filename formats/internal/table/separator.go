package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

var (
	// separatorLine is how a file tells Excel its separator.
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;|:\t])"?[,;\t ]*$`)
	// beforeDictionary captures the delimiter before the attributes in a NetworkX edge list.
	beforeDictionary = regexp.MustCompile(`^[^{"]*?([,;|:/~^&@!=+*]) ?\{(?:'.*)?\}$`)
	// asides are the parts of a line whose punctuation separates no cells: quoted
	// text, a dictionary, a comment.
	asides    = regexp.MustCompile(`"[^"]*"|\{(?:'.*)?\}$|[ \t]#[ \t].*`)
	openQuote = regexp.MustCompile(`(?:^|[,;|\t ])"(?:[^"]|"")*$`)
	// tabPadding is a tab that only aligns the cells of a table.
	tabPadding   = regexp.MustCompile(`[ \t]*([,;])[ \t]*`)
	decimalComma = regexp.MustCompile(`(?:^|[ \t])-?[\d.]*\d,\d+\b`)
)

// sampleLines looks ahead at the first lines that are neither comments nor blank, and
// cuts a long one short. It also returns the separator that the file declares, or blanks.
func sampleLines(src *scan.Source) (lines [][]byte, declared byte) {
	declared = blanks
	src.LookAhead(func() {
		for size := 0; len(lines) < scan.SampleSize && size < scan.MaxLineBytes/64; {
			line, ok := src.NextLine()
			if !ok {
				return
			}
			if match := separatorLine.FindSubmatch(line); match != nil && src.Line == 1 {
				declared = match[1][0]
			} else if line = scan.Trim(line); len(line) > 0 && !scan.IsComment(line) && !isDecoration(line) {
				kept := joinQuotedLines(src, bytes.Clone(line[:min(len(line), scan.HeadBytes)]))
				lines, size = append(lines, kept), size+max(len(line), len(kept))
			}
		}
	})
	return lines, declared
}

// joinQuotedLines adds to a line those that its last cell runs on to. A quote that
// is not closed soon is taken for a stray one.
func joinQuotedLines(src *scan.Source, line []byte) []byte {
	isOdd := func(text []byte) bool { return bytes.Count(text, []byte{'"'})%2 == 1 }
	if !isOdd(line) || len(line) == scan.HeadBytes || !openQuote.Match(line) {
		return line
	}
	joined, pos, number := line, src.Pos, src.Line
	for next, ok := src.NextLine(); ok && src.Pos-pos < scan.HeadBytes; next, ok = src.NextLine() {
		if joined = append(append(joined, ' '), next...); isOdd(next) {
			return joined
		}
	}
	src.Pos, src.Line = pos, number
	return line
}

// outlines reduces each line to the text in which punctuation may separate cells.
func outlines(lines [][]byte) [][]byte {
	reduced := make([][]byte, len(lines))
	for i, line := range lines {
		line = asides.ReplaceAll(line, []byte("_"))
		reduced[i] = line[:0]
		for at := 0; at < len(line); at++ {
			if line[at] == '(' {
				at += max(0, tupleLength(line[at:])-1)
			}
			reduced[i] = append(reduced[i], line[at])
		}
	}
	return reduced
}

func countSeparators(outline []byte, separator byte) int {
	if separator == '\t' {
		outline = tabPadding.ReplaceAll(outline, []byte("$1"))
	}
	return bytes.Count(outline, []byte{separator})
}

func hasOneWidth(outlines [][]byte, separator byte) bool {
	first := countSeparators(outlines[0], separator)
	return !slices.ContainsFunc(outlines, func(line []byte) bool { return countSeparators(line, separator) != first })
}

// separatorOfHeader returns the separator that splits one of the first lines into
// known names of columns, and the index of that line, or -1.
func separatorOfHeader(lines, outlines [][]byte) (separator byte, at int) {
	splitsByBlanks := func(line []byte) bool { return !bytes.ContainsAny(decimalComma.ReplaceAll(line, nil), ",;") }
	for _, separator := range []byte{';', ',', '\t', '|', blanks} {
		for at, line := range lines[:min(len(lines), scan.LongestTitle+1)] {
			if separator != blanks && bytes.IndexByte(line, separator) < 0 {
				continue
			}
			keys := keysOf(cellsOf(line, separator))
			if !NamesBothEnds(keys) && (len(keys) < 2 || !slices.ContainsFunc(keys, draft.IsAttributeName)) || at+1 == len(lines) {
				continue
			}
			// A title may have such words too, but not the shape of the line below.
			below := outlines[at+1]
			if separator == blanks && splitsByBlanks(outlines[at]) && splitsByBlanks(below) && len(cellsOf(lines[at+1], blanks)) == len(keys) ||
				separator != blanks && min(countSeparators(outlines[at], separator), countSeparators(below, separator)) > 0 {
				return separator, at
			}
		}
	}
	return blanks, -1
}

// commonSeparator picks among those that half of the lines have. Since a title may
// hold anything, the best is in the longest run of lines that ends at the last. A tie goes to the
// one that is rarer in names and numbers.
func commonSeparator(outlines [][]byte) byte {
	best, bestRun := blanks, -1
	for _, separator := range []byte{'\t', ';', ','} {
		count, run := 0, 0
		for _, line := range outlines {
			if run++; countSeparators(line, separator) == 0 {
				run = 0
			}
			count += min(1, run)
		}
		if run > bestRun && count > 0 && (2*count >= len(outlines) || run > 1 && len(outlines) <= run+scan.LongestTitle) {
			best, bestRun = separator, run
		}
	}
	// These are common in names, and so separate cells only where nothing else could.
	for _, separator := range []byte{'|', ':'} {
		if best == blanks && len(outlines) > 0 && !slices.ContainsFunc(outlines, func(line []byte) bool {
			return bytes.IndexByte(line, separator) < 0 || bytes.ContainsAny(bytes.ReplaceAll(line, []byte{' ', separator, ' '}, nil), " \t")
		}) {
			return separator
		}
	}
	return best
}

// A separatorGuess is how the first lines of a table seem to split.
type separatorGuess struct {
	separator byte
	// certain is set if the file declares the separator, or its header shows it.
	certain bool
	lines   [][]byte // from the header down, if one was seen
}

func guessSeparator(src *scan.Source) separatorGuess {
	lines, declared := sampleLines(src)
	if declared != blanks || len(lines) == 0 {
		return separatorGuess{declared, true, lines}
	}
	reduced := outlines(lines)
	if separator, at := separatorOfHeader(lines, reduced); at >= 0 {
		return separatorGuess{separator, true, lines[at:]}
	}
	if match := beforeDictionary.FindSubmatch(lines[0]); match != nil && countSeparators(reduced[0], match[1][0]) == 2 {
		return separatorGuess{match[1][0], true, lines}
	}
	separator := commonSeparator(reduced)
	if separator == ',' && hasOnlyDecimalCommas(reduced) {
		separator = blanks
	}
	return separatorGuess{separator, false, lines}
}

func detectSeparator(src *scan.Source) byte { return guessSeparator(src).separator }

// hasOnlyDecimalCommas tells "a b 2,5" from "Gate 2,5" by a line with no comma,
// or by a word that is now the first and now the second.
func hasOnlyDecimalCommas(outlines [][]byte) bool {
	var firsts, seconds []string
	width, proven := len(bytes.Fields(outlines[len(outlines)-1])), false
	for i, line := range outlines {
		words := bytes.Fields(line)
		lacksCorner := i == 0 && len(words) == width-1
		if len(words) != width && !lacksCorner || len(words) < 2 || bytes.ContainsRune(decimalComma.ReplaceAll(line, nil), ',') {
			return false
		}
		proven = proven || !bytes.ContainsRune(line, ',')
		firsts, seconds = append(firsts, string(words[0])), append(seconds, string(words[1]))
	}
	return proven || slices.ContainsFunc(firsts, func(word string) bool { return slices.Contains(seconds, word) })
}

// GuessEdgeTable tells CSV from an edge list.
func GuessEdgeTable(src *scan.Source) (*draft.Reader, error) {
	guess := guessSeparator(src)
	if guess.separator == blanks {
		return &EdgeListReader, nil
	}
	if len(guess.lines) == 0 {
		return &CSVReader, nil
	}

	// Lines such as "a b 2,5" and "New York,San Jose" split both ways.
	spaced, ambiguous := false, !guess.certain
	lines := outlines(guess.lines)
	for _, line := range lines {
		first, _, _ := bytes.Cut(line, []byte{guess.separator})
		ambiguous = ambiguous && len(bytes.Fields(first)) > 1 && len(bytes.Fields(line)) == len(bytes.Fields(lines[0]))
		spaced = spaced || bytes.Contains(line, []byte(" ")) || bytes.Contains(line, []byte("\t\t"))
	}
	switch {
	case ambiguous && !sharesNames(guess.lines, guess.separator):
		return nil, src.Whole().Errorf("the fields in %s could be separated by spaces (--format edgelist) or by %q (--format csv)",
			scan.Quote(guess.lines[0]), guess.separator)
	case guess.separator == '\t' && !spaced && (!guess.certain || hasOneWordCount(lines)):
		return &EdgeListReader, nil
	case guess.separator == '\t' && !hasOneWidth(lines, '\t') && hasOneWordCount(lines):
		return &EdgeListReader, nil // the tabs only align the words
	}
	return &CSVReader, nil
}

// sharesNames reports whether a cell of the first column is also in the second.
func sharesNames(lines [][]byte, separator byte) bool {
	var firsts, seconds []string
	for _, line := range lines {
		if cells := cellsOf(line, separator); len(cells) > 1 {
			firsts, seconds = append(firsts, string(cells[0])), append(seconds, string(cells[1]))
		}
	}
	return slices.ContainsFunc(firsts, func(name string) bool { return slices.Contains(seconds, name) })
}

func hasOneWordCount(lines [][]byte) bool {
	return !slices.ContainsFunc(lines, func(line []byte) bool { return len(bytes.Fields(line)) != len(bytes.Fields(lines[0])) })
}

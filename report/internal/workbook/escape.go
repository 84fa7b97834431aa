package workbook

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A workbook spells as _xHHHH_ a character that XML cannot carry. excelize drops such a
// character instead, and would escape our escape. So the underscores of ours pass through
// it as this byte, and are put back on the way into the archive.
const underscore = "\x7f"

// needsEscape finds what XML cannot carry, that byte, and text that looks like an escape.
var needsEscape = regexp.MustCompile(`[\x00-\x08\x0b-\x1f\x7f\x{FFFE}\x{FFFF}]|_x[[:xdigit:]]{4}`)

// escaped refuses text that excelize would silently cut short.
func escaped(text string) (string, error) {
	spelled := needsEscape.ReplaceAllStringFunc(text, func(found string) string {
		characters := []rune(found)
		return fmt.Sprintf(underscore+"x%04X"+underscore+"%s", characters[0], string(characters[1:]))
	})
	const longest = excelize.TotalCellChars
	if len(spelled) > longest && len(utf16.Encode([]rune(spelled))) > longest {
		return "", fmt.Errorf("%s is longer than the %d characters that a cell of a workbook holds; write the plan as .csv", textfile.Quote(text), longest)
	}
	return spelled, nil
}

type escapingArchive struct{ *zip.Writer }

func newEscapingArchive(w io.Writer) excelize.ZipWriter { return escapingArchive{zip.NewWriter(w)} }

func (a escapingArchive) Create(name string) (io.Writer, error) {
	part, err := a.Writer.Create(name)
	return escapingPart{part}, err
}

type escapingPart struct{ out io.Writer }

func (p escapingPart) Write(text []byte) (int, error) {
	return p.out.Write(bytes.ReplaceAll(text, []byte(underscore), []byte("_")))
}

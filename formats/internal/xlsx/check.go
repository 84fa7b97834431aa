package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// These bound the memory that excelize takes. It holds each row up to its last cell.
const maxWorkbookBytes, maxCells = 1 << 30, 20_000_000

var partInUse = regexp.MustCompile(`(?i)(?:sheet.*|workbook|styles|strings)\.xml$`)

// partsOf returns the files in a workbook, if their size is within the limits.
func partsOf(packed *bytes.Reader) ([]*zip.File, error) {
	archive, err := zip.NewReader(packed, packed.Size())
	if archive == nil {
		return nil, err
	}
	var size uint64
	for _, f := range archive.File {
		size += min(f.UncompressedSize64, maxWorkbookBytes+1)
	}
	if size > maxWorkbookBytes {
		return nil, remark.New(remark.OverLimit, "it unpacks to more than the limit of %d GiB", maxWorkbookBytes>>30)
	}
	return archive.File, textfile.CheckUnpacked(packed.Size(), int64(size))
}

// checkParts reads the XML within the limits. Where it is damaged, excelize would end a sheet without a word.
func checkParts(parts []*zip.File) error {
	for _, f := range parts {
		r, err := f.Open()
		if err == nil && partInUse.MatchString(f.Name) {
			err = scan.WithSource(r, f.Name, nil, checkPart)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func checkPart(src *scan.Source) {
	part := scan.NewXML(src)
	var row, column, cells int
	var visit func(xml.StartElement)
	visit = func(element xml.StartElement) {
		switch place := scan.XMLAttribute(element, "r"); element.Name.Local {
		case "c":
			column, _, _ = excelize.CellNameToCoordinates(place)
		case "row":
			if n, err := strconv.Atoi(place); err == nil && n <= row {
				src.Here().Failf("row %d is out of order", n)
			} else if row, column, cells = n, 0, cells+max(column, 0); cells > maxCells {
				src.Here().Fail(remark.OverLimit, "the sheet spans more than the limit of %d cells", maxCells)
			}
		}
		part.Content(visit)
	}
	part.Content(visit)
}

// mayBeDeep is a quick test that errs towards yes. Excelize cannot be stopped in such XML, so the check must end first.
func mayBeDeep(text []byte) bool {
	depth := 0
	for tag := range bytes.SplitSeq(text, []byte{'<'}) {
		if bytes.HasPrefix(tag, []byte{'/'}) {
			depth--
		} else if !bytes.HasSuffix(tag, []byte("/>")) || bytes.Count(tag, []byte{'>'}) > 1 {
			depth++
		}
		if depth > scan.MaxNesting || bytes.HasPrefix(tag, []byte{'!'}) {
			return true
		}
	}
	return false
}

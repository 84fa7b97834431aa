// Package workbook streams tables into an .xlsx file, after ECMA-376, Office Open XML
// File Formats. The library excelize is only the tests' oracle, since linking it
// would make every command larger and slower to start.
package workbook

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/internal/text/textout"
)

// A Sheet is a table of at most 26 columns, and of no more rows than a sheet holds.
type Sheet struct {
	Name    string
	Columns []Column
	Rows    iter.Seq[[]string]
}

// A Column holds numbers, and words such as "unlimited", unless it is text alone.
type Column struct {
	Name   string
	IsText bool
}

const (
	schemas   = "http://schemas.openxmlformats.org/"
	mainSpace = ` xmlns="` + schemas + `spreadsheetml/2006/main"`
	linkTypes = schemas + "officeDocument/2006/relationships"

	// The styles, by their place in cellXfs. Format 49 keeps as text what is typed into a cell.
	numberStyle, textStyle, headerStyle = "0", "1", "2"

	styles = `<styleSheet` + mainSpace + `><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>` +
		`<cellXfs count="3"><xf xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/><xf fontId="1" xfId="0" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

// Write writes a workbook. The same sheets give the same bytes.
func Write(w io.Writer, sheets ...Sheet) error {
	archive := zip.NewWriter(w)
	for _, part := range outline(sheets) {
		out, err := archive.Create(part[0])
		if err == nil {
			_, err = io.WriteString(out, xml.Header+part[1])
		}
		if err != nil {
			return err
		}
	}
	for i, s := range sheets {
		out, err := archive.Create("xl/" + sheetPart(i))
		if err == nil {
			err = s.write(textout.New(out))
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

func sheetPart(i int) string { return fmt.Sprintf("worksheets/sheet%d.xml", i+1) }

// outline returns the name and content of each part that is not a sheet.
func outline(sheets []Sheet) [][2]string {
	typeOf := func(part, kind string) string {
		return `<Override PartName="/xl/` + part + `" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.` + kind + `+xml"/>`
	}
	link := func(id int, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, linkTypes, kind, target)
	}
	linkList := func(links string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + links + `</Relationships>`
	}
	types, links, names := typeOf("workbook.xml", "sheet.main")+typeOf("styles.xml", "styles"), link(len(sheets)+1, "styles", "styles.xml"), ""
	for i, s := range sheets {
		types += typeOf(sheetPart(i), "worksheet")
		links += link(i+1, "worksheet", sheetPart(i))
		names += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, escape.XML(s.Name), i+1)
	}
	return [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` + types + `</Types>`},
		{"_rels/.rels", linkList(link(1, "officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", `<workbook` + mainSpace + ` xmlns:r="` + linkTypes + `"><bookViews><workbookView/></bookViews><sheets>` + names + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", linkList(links)},
		{"xl/styles.xml", styles},
	}
}

func (s Sheet) write(out *textout.Writer) error {
	out.Put(xml.Header, `<worksheet`, mainSpace, `><sheetViews><sheetView workbookViewId="0">`,
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	var header, columnStyles []string
	for i, c := range s.Columns {
		width, style := "11", numberStyle
		if c.IsText {
			width, style = "22", textStyle
		}
		header, columnStyles = append(header, c.Name), append(columnStyles, style)
		out.Put(`<col min="`, strconv.Itoa(i+1), `" max="`, strconv.Itoa(i+1), `" width="`, width, `" style="`, style, `" customWidth="1"/>`)
	}
	out.Put(`</cols><sheetData><row r="1">`)
	for i, name := range header {
		putCell(out, i, "1", headerStyle, name)
	}
	last := 1
	for cells := range s.Rows {
		last++
		row := strconv.Itoa(last)
		out.Put("</row>\n<row r=\"", row, `">`)
		for i, text := range cells {
			if len(text) > longestCell && len(utf16.Encode([]rune(text))) > longestCell {
				return fmt.Errorf("%s is longer than the %d characters that a cell of a workbook holds; write the plan as .csv", textfile.Quote(text), longestCell)
			}
			putCell(out, i, row, columnStyles[i], text)
		}
	}
	out.Put(`</row></sheetData></worksheet>`)
	return out.Flush()
}

const longestCell = 1<<15 - 1

func putCell(out *textout.Writer, column int, row, style, text string) {
	if text == "" {
		return
	}
	out.Put(`<c r="`, string(rune('A'+column)), row, `" s="`, style)
	if style == numberStyle && isNumber(text) {
		out.Put(`"><v>`, text, `</v></c>`)
	} else {
		out.Put(`" t="inlineStr"><is><t xml:space="preserve">`, cellText(text), `</t></is></c>`)
	}
}

// isNumber is false for a whole number that a spreadsheet would round to its 15 digits.
func isNumber(text string) bool {
	const digits = 15
	return text[0] >= '0' && text[0] <= '9' && (len(text) <= digits || strings.ContainsAny(text, ".e"))
}

// needsEscape finds what XML cannot carry, and text that looks like the escape for that.
var needsEscape = regexp.MustCompile(`[\x00-\x08\x0b-\x1f\x{FFFE}\x{FFFF}]|_x[[:xdigit:]]{4}`)

func cellText(text string) string {
	return escape.XML(needsEscape.ReplaceAllStringFunc(text, func(found string) string {
		characters := []rune(found)
		return fmt.Sprintf("_x%04X_%s", characters[0], string(characters[1:]))
	}))
}

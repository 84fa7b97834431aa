package formats_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// A testSheet has rows of cells between "|". A number is stored as one, with
// the style after "~" if there is one. "<...>" is the rest of a <c> element, and a
// row that starts with "!" is hidden.
type testSheet struct{ name, rows, after string }

// The styles of a testSheet.
const (
	padded, date, days, prefixed, customDate, rounded = "~1", "~2", "~3", "~4", "~5", "~6"

	testStyles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/>
<numFmt numFmtId="166" formatCode="&quot;N&quot;00"/><numFmt numFmtId="167" formatCode="[$-409]mmm\-yy"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="16"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="167"/><xf numFmtId="3"/></cellXfs></styleSheet>`
)

const space = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`

func (s testSheet) xml() string {
	var text strings.Builder
	for i, row := range strings.Split(s.rows, "\n") {
		row, hidden := strings.CutPrefix(row, "!")
		_, _ = fmt.Fprintf(&text, `<row r="%d" hidden="%t">`, i+1, hidden)
		for j, cell := range strings.Split(row, "|") {
			_, _ = fmt.Fprintf(&text, `<c r="%c%d" `, 'A'+j, i+1)
			switch value, style, _ := strings.Cut(cell, "~"); {
			case strings.HasPrefix(cell, "<"):
				text.WriteString(cell[1:])
			case strings.Trim(value, "0123456789.E-") == "" && value != "":
				_, _ = fmt.Fprintf(&text, `s="0%s"><v>%s</v>`, style, value)
			default:
				_, _ = fmt.Fprintf(&text, `t="inlineStr"><is><t>%s</t></is>`, cell)
			}
			text.WriteString("</c>")
		}
		text.WriteString("</row>")
	}
	return "<worksheet" + space + "><sheetData>" + text.String() + "</sheetData>" + s.after + "</worksheet>"
}

// bookParts hides the sheets whose names start with "!".
func bookParts(sheets ...testSheet) map[string]string {
	parts := map[string]string{
		"_rels/.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Target="xl/workbook.xml" ` +
			`Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>`,
	}
	var listed, links string
	for i, s := range sheets {
		name, hidden := strings.CutPrefix(s.name, "!")
		listed += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="s%[2]d" state="%s"/>`, name, i+1, map[bool]string{true: "hidden", false: "visible"}[hidden])
		links += fmt.Sprintf(`<Relationship Id="s%d" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1)
		parts[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = s.xml()
	}
	parts["xl/workbook.xml"] = "<workbook" + space + ` xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets>` + listed +
		`</sheets><calcPr fullCalcOnLoad="1"/></workbook>`
	parts["xl/_rels/workbook.xml.rels"] = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + links + "</Relationships>"
	parts["xl/styles.xml"] = strings.Replace(testStyles, "<styleSheet", "<styleSheet"+space, 1)
	parts["xl/sharedStrings.xml"] = "<sst" + space + "><si><r><t>Mi</t></r><r><t>ll</t></r></si></sst>"
	return parts
}

func zipped(parts map[string]string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: name}) // memory does not fail
		_, _ = w.Write([]byte(parts[name]))
	}
	_ = archive.Close()
	return packed.String()
}

func book(sheets ...testSheet) string { return zipped(bookParts(sheets...)) }

func edgeBook(rows string) string { return book(testSheet{name: "S", rows: rows}) }

const (
	edgeRows   = "source|target\na|b"
	vertexRows = "id|weight|capacity\na|2|3\nb|4|5"
)

func TestWorkbookSheets(t *testing.T) {
	sheets := func(namesAndRows ...string) string {
		var list []testSheet
		for pair := range slices.Chunk(namesAndRows, 2) {
			list = append(list, testSheet{name: pair[0], rows: pair[1]})
		}
		return book(list...)
	}
	const both = "a:2/3 b:4/5 | a-b"
	runCases(t, "g.xlsx", []readCase{
		{name: "by names", text: sheets("NODES", vertexRows, "Links", "a|b", "Notes", "from|to\nme|you", "Empty", ""), want: both, format: formats.XLSX, notices: []string{`read the vertices from the sheet "NODES"`, `read the edges from the sheet "Links", of "NODES", "Links", "Notes", "Empty"`}},
		{name: "by headers", text: sheets("Towns", vertexRows, "Roads", edgeRows), want: both, notices: []string{`vertices from the sheet "Towns"`, `edges from the sheet "Roads"`}},
		{name: "the other sheet", text: sheets("Towns", vertexRows, "Roads", "a|b"), want: both, notices: []string{`vertices from the sheet "Towns"`, `edges from the sheet "Roads"`}},
		{name: "one among empty sheets", text: sheets("1", "", "2", "a|b"), want: "a b | a-b", notices: []string{`edges from the sheet "2"`}},
		{name: "an old hidden copy", text: sheets("!edges", "x|y", "New", edgeRows), want: "a b | a-b", notices: []string{`edges from the sheet "New"`}},
		{name: "hidden vertices", text: sheets("edges", edgeRows, "!Data", vertexRows), want: both, notices: []string{`vertices from the sheet "Data"`, `edges from the sheet "edges"`}},
		{name: "a vertex table wins", text: sheets("edges", edgeRows, "nodes", vertexRows), table: "id,weight\na,7\nb,8", want: "a:7 b:8 | a-b", notices: []string{`edges from the sheet "edges"`}},

		{name: "two of edges", text: sheets("May", edgeRows, "June", edgeRows), at: "g.xlsx:0", code: remark.Ambiguous, option: "sheet May"},
		{name: "one of them chosen", text: sheets("May", edgeRows, "June", "from|to\nc|d"), opts: formats.Options{Sheet: "june"}, want: "c d | c-d", notices: []string{`"June"`}},
		{name: "two without headers", text: sheets("May", "a|b", "June", "a|c"), at: "g.xlsx:0", err: "could hold the edges"},
		{name: "two of vertices", text: sheets("edges", edgeRows, "Low", vertexRows, "High", vertexRows), at: "g.xlsx:0", err: "could hold the vertices"},
		{name: "only vertices", text: sheets("nodes", vertexRows), at: "g.xlsx[nodes]:1", code: remark.Missing, option: "vertices"},
		{name: "nothing", text: sheets("edges", ""), at: "g.xlsx[edges]:0", code: remark.Missing},
		{name: "an unlisted vertex", text: sheets("edges", "\n\n"+edgeRows+"\n\nb|c", "nodes", vertexRows), at: "g.xlsx[edges]:6", err: "g.xlsx[nodes]"},
		{name: "a bad weight", text: sheets("edges", edgeRows, "nodes", vertexRows+"\nc|-1|1"), at: "g.xlsx[nodes]:4", err: "negative"},
	})
}

func TestWorkbookCells(t *testing.T) {
	const header = "source|target|demand\n"
	merged := func(rows, cells string) string {
		return book(testSheet{"S", rows, `<mergeCells><mergeCell ref="` + cells + `"/></mergeCells>`})
	}
	calculated := func(rows string) string {
		parts := bookParts(testSheet{name: "S", rows: rows})
		parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], `fullCalcOnLoad="1"`, "", 1)
		return zipped(parts)
	}
	runCases(t, "g.xlsx", []readCase{
		{name: "numbers", text: edgeBook(header + "1|2|0.30000000000000004\n2|3|1.234\n3|4|2.5" + days + "\n4|5|1234.5" + rounded + "\n5|6|1E-3\n6|7|12.345"),
			want: "1 2 3 4 5 6 7 | 1-2*0.3 2-3*1.234 3-4*2.5 4-5*1234.5 5-6*0.001 6-7*12.345"},
		{name: "never thousands", text: edgeBook(header + "a|b|1.234\nb|c|12.345"), want: "a b c | a-b*1.234 b-c*12.345"},
		{name: "numbers beside decimal commas", text: edgeBook(header + "a|b|1.234\nb|c|1,500"), opts: formats.Options{Decimal: formats.DecimalComma},
			want: "a b c | a-b*1.234 b-c*1.5"},
		{name: "thousands in text", text: edgeBook(header + `a|b|<t="str"><v>1.200</v>` + "\nb|c|2,5"), at: "g.xlsx[S]:2", option: "decimal comma"},
		{name: "a comma in text", text: edgeBook(header + "a|b|2.5\nb|c|1,500"), at: "g.xlsx[S]:3", err: "--decimal comma"},
		{name: "a title", text: merged("Roads\n45537"+date+"\n\n|from|to|demand\n|a|b|2", "A1:D1"), want: "a b | a-b*2"},
		{name: "a gene below a title", text: edgeBook("Genes\n|from|to\n|a|45537" + date), at: "g.xlsx[S]:3", err: "cell C3 is the date"},
		{name: "dates for an index", text: edgeBook("|source|target\n45537" + date + "|a|b"), want: "a b | a-b"},
		{name: "text stays text", text: edgeBook(header + "#a|%b|1\n# a remark\n'=c|=d|1\n'e|f, \"g\"|1\n" + `<t="s"><v>0</v>|<t="b"><v>1</v>|1`),
			want: `#a %b '=c =d 'e f, "g" Mill TRUE | #a-%b '=c-=d 'e-f, "g" Mill-TRUE`},
		{name: "away from the corner", text: edgeBook("\n||a|b|5\n||b|c|6"), opts: formats.Options{DemandFrom: "3"}, want: "a b c | a-b*5 b-c*6"},
		{name: "line breaks", text: edgeBook(header + "a_x000A_b|c|1\nc|d|x"), at: "g.xlsx[S]:3", err: `"x" is not a number`},
		{name: "surrogate pairs", text: edgeBook(header + "_xD83D__xDE00_|_xD83D__xDE01_|1"), want: "😀 😁 | 😀-😁"},
		{name: "a wrapped name", text: edgeBook(header + "a&#10;b|c|1"), want: "a\nb c | a\nb-c"},
		{name: "hidden rows", text: edgeBook(header + "a|b|1\n!b|c|1"), want: "a b c | a-b b-c", notices: []string{"1 hidden row"}},

		{name: "leading zeros", text: edgeBook(header + "7" + padded + "|12" + padded + "|2" + padded), want: "007 012 | 007-012*2"},
		{name: "zeros only here", text: edgeBook(header + "7" + padded + "|a|1\na|7|1"), at: "g.xlsx[S]:3", code: remark.Ambiguous, err: `cell B3 shows "7"`},
		{name: "a dressed number", text: edgeBook(header + "7" + prefixed + "|a|1"), want: "N07 a | N07-a"},
		{name: "dressed and typed", text: edgeBook(header + "7" + prefixed + "|a|1\nb|N07|1"), want: "N07 a b | N07-a b-N07"},
		{name: "a gene", text: edgeBook(header + "a|b|1\nb|45537" + date + "|1"), at: "g.xlsx[S]:3", err: `cell B3 is the date or time "2-Sep"`},
		{name: "a date for a value", text: edgeBook(header + "a|b|45537" + customDate), at: "g.xlsx[S]:2", code: remark.BadValue, err: `cell C2 is the date or time "Sep-24"`},
		{name: "a date in ISO form", text: edgeBook(header + `a|<t="d"><v>2024-09-02</v>|1`), at: "g.xlsx[S]:2", code: remark.BadValue, err: `cell B2 is the date`},
		{name: "a long id", text: edgeBook(header + "a|1.23456789012346E18|1"), at: "g.xlsx[S]:2", err: "keeps only 15 digits"},
		{name: "faults that are not used", text: edgeBook("source|target|note\na|b|" + `<t="e"><v>#N/A</v>` + "\nb|c|" + `<t="d"><v>May</v>`), want: "a b c | a-b b-c"},

		{name: "formulas", text: calculated(header + `<t="str"><f>X1</f><v>a</v>|b|<><f>1+1</f><v>2</v>` + "\n" + `<t="str"><f>""</f><v></v>`), want: "a b | a-b*2"},
		{name: "no value", text: edgeBook(header + "a|b|<><f>1+1</f><v/>"), at: "g.xlsx[S]:2", code: remark.Missing, err: `cell C2 has a formula`},
		{name: "no value in a whole row", text: edgeBook(header + "a|b|1\n" + `<t="str"><f>X1</f><v></v>`), at: "g.xlsx[S]:3", code: remark.Missing, err: `cell A3 has a formula`},
		{name: "a stand-in value", text: edgeBook(header + "a|b|<><f>1+1</f><v>0</v>"), at: "g.xlsx[S]:2", err: "without its value"},
		{name: "an error for a name", text: edgeBook(header + `a|<t="e"><v>#N/A</v>|1`), at: "g.xlsx[S]:2", err: `cell B2 has the error "#N/A"`},
		{name: "an error for a value", text: edgeBook(header + `a|b|<t="e"><v>#DIV/0!</v>`), at: "g.xlsx[S]:2", err: `cell C2 has the error "#DIV/0!"`},
		{name: "merged", text: merged(header+"a|b|1\n|c|1", "A2:A3"), at: "g.xlsx[S]:3", code: remark.Missing, err: `cell A3 is merged`},
		{name: "merged aside", text: merged("source|target|note\na|b|x\na|c", "C2:C3"), want: "a b c | a-b a-c"},
	})
}

func TestWorkbookMatrix(t *testing.T) {
	const matrix, doubtful = "|a|b|c\na|0|2|\nb|2|0|1.234\nc||1.234|0", "0|1|5\n2|0|7\n1|2|0"
	const asMatrix = "an adjacency matrix"
	runCases(t, "g.xlsx", []readCase{
		{name: "labelled", text: edgeBook(matrix), opts: formats.Options{DemandFrom: "weight"}, want: "a b c | a-b*2 b-c*1.234", says: asMatrix},
		{name: "with vertices", text: book(testSheet{name: "S", rows: "|a|b\na|0|1\nb|1|0"}, testSheet{name: "nodes", rows: vertexRows}),
			want: "a:2/3 b:4/5 | a-b", says: asMatrix, notices: []string{`vertices from the sheet "nodes"`, `edges from the sheet "S"`}},
		{name: "a date", text: edgeBook(strings.Replace(matrix, "1.234", "45537"+date, 1)), at: "g.xlsx[S]:3", err: "cell D3 is the date"},
		{name: "in doubt", text: edgeBook(doubtful), at: "g.xlsx[S]:1", code: remark.Ambiguous, option: "format matrix"},
		{name: "by its name", text: book(testSheet{name: "Matrix", rows: doubtful}), at: "g.xlsx[Matrix]:1", code: remark.Ambiguous, option: "format matrix"},
		{name: "said to be one", text: edgeBook(doubtful), opts: formats.Options{Format: formats.Matrix, DemandFrom: "weight", Repeats: formats.SumRepeats},
			want: "1 2 3 | 1-2*3 1-3*6 2-3*9", says: asMatrix, notices: []string{`repeat`}},
		{name: "by the flag", text: edgeBook(doubtful), opts: formats.Options{Format: formats.XLSX, DemandFrom: "3"}, want: "0 1 2 | 0-1*5 2-0*7 1-2*0"},
	})
}

func TestWorkbookRefusals(t *testing.T) {
	changed := func(part, from, to string) string {
		parts := bookParts(testSheet{name: "S", rows: strings.Repeat("a|b\n", 20) + "c|d"})
		parts[part] = strings.Replace(parts[part], from, to, 1)
		return zipped(parts)
	}
	promising := func(size uint64) string {
		var packed bytes.Buffer
		archive := zip.NewWriter(&packed)
		_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: size})
		if err := errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		return packed.String()
	}
	const cells, otherKind = "xl/worksheets/sheet1.xml", "; save it as one, or as CSV"
	runCases(t, "g", []readCase{
		{name: "a letter", text: zipped(map[string]string{"[Content_Types].xml": "<Types/>", "word/document.xml": "<document/>"}), at: "g:0", err: otherKind},
		{name: "ods", text: zipped(map[string]string{"mimetype": "", "content.xml": ""}), at: "g:0", err: otherKind},
		{name: "xlsb", text: zipped(map[string]string{"xl/workbook.bin": ""}), at: "g:0", err: otherKind},
		{name: "cut off", text: edgeBook(edgeRows)[:900], at: "g:0", err: "cut off"},
		{name: "too large", text: promising(1 << 40), at: "g:0", err: "limit of 1 GiB"},
		{name: "too well packed", text: promising(100 << 20), at: "g:0", err: "times its size"},
		{name: "bad XML far down", text: changed(cells, `<row r="21"`, `<row r=21`), at: "g:0", code: remark.Malformed, err: `XML is not valid`},
		{name: "a bare ampersand", text: changed(cells, "<t>c", "<t>c & e"), at: "g:0", code: remark.Malformed, err: `XML is not valid`},
		{name: "a sheet cut off", text: changed(cells, "</sheetData></worksheet>", ""), at: "g:0", code: remark.CutOff},
		{name: "rows out of order", text: changed(cells, `<row r="21"`, `<row r="2"`), at: "g:0", code: remark.Malformed, err: `row 2 is out of order`},
		{name: "deep", text: changed(cells, `<row r="21"`, strings.Repeat("<a>", 1000)+`<row r="21"`), at: "g:0", code: remark.OverLimit, err: `nested deeper`},
		{name: "deep styles", text: changed("xl/styles.xml", "<cellXfs", strings.Repeat("<a>", 1000)+"<cellXfs"), at: "g:0", err: "nested deeper"},
		{name: "deep texts", text: changed("xl/sharedStrings.xml", "<si>", strings.Repeat("<a>", 1000)+"<si>"), at: "g:0", err: "nested deeper"},
		{name: "a deep list of sheets", text: changed("xl/workbook.xml", "<sheets>", strings.Repeat("<a>", 1000)+"<sheets>"), at: "g:0", err: "nested deeper"},
		{name: "a wide tag", text: changed("xl/workbook.xml", "<sheets", "<sheets"+strings.Repeat(` a=""`, 1_000_001)), at: "g:0", code: remark.OverLimit, err: `attributes`},
		{name: "a vast tag", text: changed("xl/workbook.xml", "<sheets", "<sheets"+strings.Repeat(` a=""`, 200_000)+"<"), at: "g:0", code: remark.Malformed, err: `XML is not valid`},
		{name: "a lost text", text: edgeBook(edgeRows + "\n" + `a|<t="s"><v>1</v>`), at: "g[S]:3", code: remark.Malformed, err: `shared string`},
		{name: "a lost sheet", text: changed("xl/_rels/workbook.xml.rels", "sheet1", "sheet9"), at: "g[S]:0", code: remark.Malformed, err: `does not exist`},
	})
}

func TestSmallWorkbooksMakeNoVastTables(t *testing.T) {
	const shared = `<t="s"><v>0</v>`
	longText := bookParts(testSheet{name: "S", rows: strings.Repeat(shared+"|"+shared+"\n", 1000)})
	longText["xl/sharedStrings.xml"] = strings.Replace(longText["xl/sharedStrings.xml"], "Mi", strings.Repeat("x", 100_000), 1)
	stray := bookParts(testSheet{name: "S"})
	stray["xl/worksheets/sheet1.xml"] = "<worksheet><sheetData>" + strings.Repeat("<row><c><v>1</v></c></row>", 5000) +
		`<row><c r="XFD5001"><v>1</v></c></row></sheetData></worksheet>`
	far := bookParts(testSheet{name: "S", rows: strings.Repeat("a|b\n", 2000)})
	far["xl/worksheets/sheet1.xml"] = strings.ReplaceAll(far["xl/worksheets/sheet1.xml"], `r="B`, `r="XFD`)
	runCases(t, "g", []readCase{
		{name: "one long text in many cells", text: zipped(longText), at: "g[S]:0", code: remark.OverLimit},
		{name: "a stray cell", text: zipped(stray), at: "g[S]:1", code: remark.Missing, option: "ends-from"},
		{name: "a far cell in each row", text: zipped(far), at: "g:0", code: remark.OverLimit, err: `cells`},
	})
}

// TestSavedWorkbook reads a whole file, with shared texts, as a spreadsheet library saves it.
func TestSavedWorkbook(t *testing.T) {
	folder, temporary := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	f := excelize.NewFile()
	_, err := f.NewSheet("Towns")
	path := filepath.Join(folder, "g.xlsx")
	err = errors.Join(err,
		f.SetSheetCol("Sheet1", "A1", &[]string{"From", "007"}), f.SetSheetCol("Sheet1", "B1", &[]string{"To", "Mill"}),
		f.SetSheetCol("Towns", "A1", &[]string{"Name", "Mill", "007"}), f.SetSheetCol("Towns", "B2", &[]float64{1.5, 2}),
		f.SetCellStr("Towns", "B1", "Capacity"),
		f.AddChartSheet("Chart", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Towns!$B$2:$B$3"}}}), f.SaveAs(path), f.Close())
	if err != nil {
		t.Fatal(err)
	}
	for name, opts := range map[string]formats.Options{path: {}, writeFile(t, "g.txt", "007 Mill"): {Vertices: path}} {
		if file, err := formats.ReadFile(name, opts); err != nil || summary(file.Instance) != "Mill/1.5 007/2 | 007-Mill" {
			t.Errorf("%s: read %+v (%v)", name, file, err)
		}
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

// FuzzWorkbook varies the sheets, since a changed archive only fails its checksums.
func FuzzWorkbook(f *testing.F) {
	f.Add(edgeRows, vertexRows, "")
	f.Add("from|to|demand\n7"+padded+"|8"+prefixed+"|<><f>1</f><v>1.5</v>\n!#a|<t=\"s\"><v>0</v>|3"+date, "", `<mergeCell ref="A2:B3"/>`)
	f.Add("|a|b\na|0|1\nb|1|0", "name\n\na_x000D_\nb", "")
	f.Fuzz(func(t *testing.T, edges, vertices, after string) {
		text := book(testSheet{"One", edges, after}, testSheet{name: "Two", rows: vertices})
		file, err := formats.Read(strings.NewReader(text), "g.xlsx", formats.Options{CapacityOptional: true})
		checkFuzzed(t, file, err)
		if err == nil && file.Format != formats.XLSX {
			t.Fatalf("read as %s", file.Format)
		}
	})
}

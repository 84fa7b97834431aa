package xlsx

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// A Workbook is an open .xlsx file. It has no temporary files, and so needs no closing.
type Workbook struct {
	// KeepsPadding leaves the blanks around a cell's text, which may tell two names of a plan apart.
	KeepsPadding bool

	awaitCheck func()

	file    *excelize.File
	name    string
	size    int64 // of the file
	decimal byte  // of the numbers that are stored as text, or 0
	// hasFormats is set if some cell may show a date, a truth value, or a number with leading zeros or letters.
	hasFormats        bool
	isDate, isDressed map[int]bool      // by style; a dressed number is shown as 007 or N07
	shown             map[string]string // how each number that is a name is shown, if hasFormats
	// awaitsCalculation is set if the program that wrote the file has left its formulas to be worked out.
	awaitsCalculation bool
}

// Open checks the size and depth of a workbook, and opens it.
func Open(src *scan.Source, decimal byte) *Workbook {
	w := open(src, decimal)
	w.awaitCheck()
	return w
}

// open leaves the check of the XML running, since it takes as long as reading does. Nothing that is read counts before awaitCheck.
func open(src *scan.Source, decimal byte) *Workbook {
	defer refusePanic(src.Whole())
	w := &Workbook{name: src.Name, size: src.Workbook.Size(), decimal: decimal, isDate: map[int]bool{}, isDressed: map[int]bool{}, shown: map[string]string{}}
	refuse := func(err error) {
		if err != nil {
			src.Whole().Failf("cannot read this as an .xlsx workbook: %w; save it as one, or as CSV", err)
		}
	}
	parts, err := partsOf(src.Workbook)
	refuse(err)
	check := sync.OnceValue(func() error { return checkParts(parts) })
	go check() //nolint:errcheck // awaitCheck gets the error
	w.awaitCheck = func() { refuse(check()) }
	w.file, err = excelize.OpenReader(src.Workbook, excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes})
	if err != nil {
		refuse(cmp.Or(check(), err))
	}
	w.file.Pkg.Range(w.prepare)
	w.readFormats()
	calculation, err := w.file.GetCalcProps()
	w.awaitsCalculation = err == nil && calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	return w
}

// refusePanic is deferred around calls of excelize, which trusts some of the numbers in a file.
func refusePanic(at scan.Place) {
	r := recover()
	if err, isBug := r.(runtime.Error); isBug {
		at.Failf("the workbook is damaged (%w); save it again, or as CSV", err)
	} else if r != nil {
		panic(r)
	}
}

// prepare looks for truth values and dates in a part. It spells out the characters that are two escapes, which excelize would drop.
func (w *Workbook) prepare(name, part any) bool {
	text, _ := part.([]byte)
	if partInUse.MatchString(fmt.Sprint(name)) && mayBeDeep(text) {
		w.awaitCheck()
	}
	w.hasFormats = w.hasFormats || slices.ContainsFunc([]string{`t="b"`, `t="d"`, `t='b'`, `t='d'`}, func(kind string) bool { return bytes.Contains(text, []byte(kind)) })
	if surrogates.Match(text) {
		w.file.Pkg.Store(name, surrogates.ReplaceAllFunc(text, func(pair []byte) []byte {
			high, _ := strconv.ParseInt(string(pair[2:6]), 16, 32)
			low, _ := strconv.ParseInt(string(pair[9:13]), 16, 32)
			return utf8.AppendRune(nil, utf16.DecodeRune(rune(high), rune(low)))
		}))
	}
	return true
}

var (
	surrogates = regexp.MustCompile(`_x(?i:d[89ab][0-9a-f]{2}__xd[c-f][0-9a-f]{2})_`)
	literal    = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)
)

// readFormats keeps the number formats that matter. Of the built-in ones those are the dates.
func (w *Workbook) readFormats() {
	styles, own := w.file.Styles, make(map[int]string)
	for i := 0; styles.NumFmts != nil && i < len(styles.NumFmts.NumFmt); i++ {
		own[styles.NumFmts.NumFmt[i].NumFmtID] = styles.NumFmts.NumFmt[i].FormatCode
	}
	for style := 0; styles.CellXfs != nil && style < len(styles.CellXfs.Xf); style++ {
		id := *cmp.Or(styles.CellXfs.Xf[style].NumFmtID, new(0))
		signs := literal.ReplaceAllString(own[id], "")
		isBuiltInDate := id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58
		if strings.ContainsAny(signs, "dmyhsDMYHS") || own[id] == "" && isBuiltInDate {
			w.isDate[style], w.hasFormats = true, true
		} else if len(own[id]) > 1 && strings.Trim(signs, "0-") == "" {
			w.isDressed[style], w.hasFormats = true, true
		}
	}
}

// Sheets returns the names of the sheets, or of those that are not hidden.
func (w *Workbook) Sheets(withHidden bool) []string {
	return slices.DeleteFunc(w.file.GetSheetList(), func(sheet string) bool {
		visible, _ := w.file.GetSheetVisible(sheet)
		return !visible && !withHidden
	})
}

// Rows streams the values of a sheet, and counts the rows that are hidden.
func (w *Workbook) Rows(sheet string, hidden *scan.LineTally) table.Rows {
	name, row, size := w.name+"["+sheet+"]", &table.Row{}, 0
	rows, err := w.file.Rows(sheet)
	scan.At(name, 0).Check(err)
	next := func() *table.Row {
		defer refusePanic(scan.At(name, 0))
		for rows.Next() {
			isHidden := rows.GetRowOpts().Hidden
			values, err := rows.Columns(excelize.Options{RawCellValue: true})
			scan.At(name, row.Line+1).Check(err)
			*row = table.Row{Line: row.Line + 1, Cells: row.Cells[:0]}
			for _, value := range values {
				cell := []byte(value)
				if !w.KeepsPadding {
					cell = scan.Trim(cell)
				}
				row.Cells, size = append(row.Cells, cell), size+len(value)+1
			}
			scan.At(name, 0).Check(textfile.CheckUnpacked(w.size, int64(size))) // many cells may share one long text
			if len(values) == 1 && strings.HasPrefix(values[0], "# ") {
				row.Comment = row.Cells[0]
			}
			// A row of formulas without their values is not empty.
			if len(bytes.Join(row.Cells, nil)) > 0 || len(values) > 0 && w.awaitsCalculation && values[len(values)-1] == "" {
				if isHidden {
					hidden.Add(row.Line)
				}
				return row
			}
		}
		scan.At(name, 0).Check(rows.Error())
		return nil
	}
	return table.Rows{Name: name, Next: next, Inspect: func(line, column int, text []byte, isName bool) []byte {
		cell, _ := excelize.CoordinatesToCellName(column+1, line)
		return w.inspect(scan.At(name, line), sheet, cell, text, isName)
	}}
}

// inspect asks about a cell only if its text leaves a doubt, since the first question makes excelize load the whole sheet.
func (w *Workbook) inspect(at scan.Place, sheet, cell string, text []byte, isName bool) []byte {
	defer refusePanic(at)
	const retype = "give the column the format Text or Number, and enter it again"
	x, err := number.Parse(text)
	isNumeral, isLong := err == nil, len(text) > number.SafeDigits
	mayLackValue := len(text) == 0 || string(text) == "0" && w.awaitsCalculation
	kind, style, formula := excelize.CellTypeSharedString, -1, ""
	if mayLackValue || text[0] == '#' || w.hasFormats || isNumeral && (isLong || w.decimal == ',' || !isName && number.IsDoubtful(text)) {
		w.awaitCheck()
		kind, err = w.file.GetCellType(sheet, cell)
		at.Check(err)
	}
	if mayLackValue {
		formula, _ = w.file.GetCellFormula(sheet, cell)
	}
	isStored := isNumeral && (kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber)
	if isStored && w.hasFormats {
		style, _ = w.file.GetCellStyle(sheet, cell)
	}
	shown := func() string {
		value, err := w.file.GetCellValue(sheet, cell)
		at.Check(err)
		return strings.TrimSpace(value)
	}
	switch {
	case formula != "" && (w.awaitsCalculation || kind != excelize.CellTypeFormula):
		at.Fail(remark.Missing, "cell %s has a formula that was saved without its value; open the workbook in a spreadsheet program, recalculate it and save it", cell)
	case len(text) == 0 && shown() != "":
		at.Fail(remark.Missing, "cell %s is merged with another; unmerge them, and fill in each", cell)
	case kind == excelize.CellTypeError:
		at.Fail(remark.BadValue, "cell %s has the error %s", cell, scan.Quote(text))
	case kind == excelize.CellTypeDate || w.isDate[style]:
		at.Fail(remark.BadValue, "cell %s is the date or time %s, which a spreadsheet makes of text such as SEPT2 or 1-2; %s", cell, scan.Quote(shown()), retype)
	case isStored && isName && x >= 1e15:
		at.Fail(remark.BadValue, "cell %s is the number %s, of which a spreadsheet keeps only 15 digits; %s", cell, text, retype)
	case isName && kind == excelize.CellTypeBool:
		return []byte(shown())
	case isStored && isName && w.hasFormats && scan.IsCount(text):
		name := string(text)
		if w.isDressed[style] {
			name = shown()
		}
		if before := cmp.Or(w.shown[string(text)], name); before != name {
			at.Fail(remark.Ambiguous, "cell %s shows %s, but another shows the same number as %s; give them one format", cell, scan.Quote(name), scan.Quote(before))
		}
		w.shown[string(text)] = name
		return []byte(name)
	case isStored && isLong: // a spreadsheet shows no more digits
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', number.SafeDigits-1, 64), 64)
		return []byte(number.Format(x))
	case isStored || isName:
		return text
	}
	plain, err := (&number.Notation{Mark: w.decimal}).Plain(text)
	if err != nil {
		at.Failf("cell %s is the text %s, which %w", cell, scan.Quote(text), err)
	}
	return plain
}

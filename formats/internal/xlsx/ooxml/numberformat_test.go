package ooxml_test

import (
	"bytes"
	"cmp"
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/capcover/capcover/formats/internal/xlsx/ooxml"
)

// showBoth saves the values in one style, and returns them as shown here and by excelize.
func showBoth(t *testing.T, style excelize.Style, values []float64) (ours, theirs []string) {
	t.Helper()
	f := excelize.NewFile()
	id, err := f.NewStyle(&style)
	if err := errors.Join(err, f.SetSheetRow("Sheet1", "A1", &values), f.SetCellStyle("Sheet1", "A1", ooxml.CellName(len(values), 1), id)); err != nil {
		t.Fatal(err)
	}
	saved, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	book, err := ooxml.Open(bytes.NewReader(saved.Bytes()), 1)
	if err != nil {
		t.Fatal(err)
	}
	sheet := book.Sheets[0]
	for _, c := range sheet.Rows[0].Cells {
		text, err := f.GetCellValue("Sheet1", sheet.Rows[0].NameOf(c))
		if err != nil {
			t.Fatal(err)
		}
		ours, theirs = append(ours, sheet.Shown(c)), append(theirs, strings.TrimSpace(text))
	}
	return ours, theirs
}

func TestShownAgreesWithExcelize(t *testing.T) {
	check := func(values []float64, builtIn []int, custom ...string) {
		var styles []excelize.Style
		for _, id := range builtIn {
			styles = append(styles, excelize.Style{NumFmt: id})
		}
		for _, code := range custom {
			styles = append(styles, excelize.Style{CustomNumFmt: &code})
		}
		for _, style := range styles {
			ours, theirs := showBoth(t, style, values)
			for i, x := range values {
				if ours[i] != theirs[i] {
					t.Errorf("%v in the format %d %q is %q, but %q to excelize", x, style.NumFmt, *cmp.Or(style.CustomNumFmt, new("")), ours[i], theirs[i])
				}
			}
		}
	}
	check([]float64{0, 1, 7, 42, 1000, 12345, 1234567, 5551234567, -7, -1234, 0.25, 2.5, 1234.567},
		[]int{0, 1, 2, 3, 4, 9, 10, 11, 37, 38, 39, 40, 41, 42, 43, 44, 49},
		"000", "0.0", "#", "0.0#", `"N"00`, `\I\D\-0000`, `[Red]0 "days"`, `"$"#,##0.00`, `#,##0.00\ [$€-407]`, "000-00-0000",
		`0;(0);"none"`, "0.0%", `General" kg"`, "00000;@", `\(###\)\ ###\-####`)
	check([]float64{61, 36526, 45537, 45537.3125, 45291.999},
		[]int{14, 15, 16, 17, 18, 19, 20, 21, 22, 27, 45, 46, 47},
		"yyyy-mm-dd", `yyyy\-mm\-dd\ hh:mm:ss`, "DD.MM.YYYY", "m/d/yyyy", `[$-409]mmm\-yy;@`, "dddd, mmmm d, yyyy", "h:mm", "ddd d")
	check([]float64{1, 7, 59}, []int{14, 15, 16, 17, 22})
	check([]float64{0, 0.3125, 0.5}, []int{18, 19, 20, 21, 45, 46})
}

func TestCellNamesAgreeWithExcelize(t *testing.T) {
	for column := 1; column <= excelize.MaxColumns; column++ {
		if want, _ := excelize.CoordinatesToCellName(column, 7); ooxml.CellName(column, 7) != want {
			t.Fatalf("column %d is %s, want %s", column, ooxml.CellName(column, 7), want)
		}
	}
}

package workbook

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

var columns = []Column{{Name: "name", IsText: true}, {Name: "load"}, {Name: "other", IsText: true}}

func written(t *testing.T, rows ...[]string) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := Write(&file, Sheet{"one", columns, slices.Values(rows)}, Sheet{"two", columns, slices.Values(rows)}); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestWhatASpreadsheetShows(t *testing.T) {
	rows := [][]string{{"007", "1.5", "\x7f_\a_x0041_x005F_\r\n"}, {"=1", "unlimited", "\ax0041_"}, {"", "1234567890123456", strings.Repeat("&", excelize.TotalCellChars)}}
	file := written(t, rows...)
	book, err := excelize.OpenReader(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	for _, sheet := range []string{"one", "two"} {
		got, _ := book.GetRows(sheet)
		if len(got) == 0 || !slices.EqualFunc(got[1:], rows, slices.Equal) {
			t.Errorf("%s: got %.50q", sheet, got)
		}
		styleOf := func(cell string) *excelize.Style {
			id, _ := book.GetCellStyle(sheet, cell)
			style, _ := book.GetStyle(id)
			return style
		}
		panes, _ := book.GetPanes(sheet)
		ofText, _ := book.GetColWidth(sheet, "A")
		ofNumber, _ := book.GetColWidth(sheet, "B")
		if !panes.Freeze || panes.YSplit != 1 || ofText != 22 || ofNumber != 11 || !styleOf("B1").Font.Bold || styleOf("A2").NumFmt != 49 || styleOf("B2").NumFmt != 0 {
			t.Errorf("%s: got %+v, the widths %v and %v, or a wrong style", sheet, panes, ofText, ofNumber)
		}
	}

	// Excel calls a sheet damaged if its columns are out of order.
	archive, _ := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	sheet, _ := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	if got := regexp.MustCompile(`col min="\d`).FindAllString(string(sheet), -1); len(got) != len(columns) || !slices.IsSorted(got) {
		t.Errorf("the columns are %q", got)
	}
	for range 30 {
		if !bytes.Equal(written(t, rows...), file) {
			t.Fatal("the same sheets gave other bytes")
		}
	}
}

func TestNoTemporaryFileIsLeft(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	long := strings.Repeat("a", excelize.TotalCellChars)
	for last, fails := range map[string]bool{"a": false, long + "a": true} {
		var during []os.DirEntry
		err := Write(io.Discard, Sheet{"large", columns, func(yield func([]string) bool) {
			for range excelize.StreamChunkSize/len(long) + 1 {
				yield([]string{long})
			}
			during, _ = os.ReadDir(folder)
			yield([]string{last})
		}})
		if after, _ := os.ReadDir(folder); (err != nil) != fails || len(during) == 0 || len(after) > 0 {
			t.Errorf("got %v, with the files %v and then %v", err, during, after)
		}
	}
}

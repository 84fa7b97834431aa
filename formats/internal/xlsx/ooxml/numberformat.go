package ooxml

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A numberFormat is how a style shows a number.
type numberFormat struct {
	builtIn int
	custom  *string
	isDate  bool // or a time
	// digits is how many a format such as 00000 pads a whole number to, or 0.
	digits int
}

// isPlain reports whether a number is shown as it is.
func (f numberFormat) isPlain() bool {
	const general, asText = 0, 49
	if f.custom != nil {
		return *f.custom == "@" || strings.EqualFold(*f.custom, "General")
	}
	return f.builtIn == general || f.builtIn == asText
}

// numberFormats looks up the styles of a workbook as cells ask for them.
type numberFormats struct {
	book    *excelize.File
	byStyle map[int32]numberFormat
	scratch *excelize.File // has the one cell in which numbers are shown
	trials  map[int32]int  // the styles of scratch, by those of book
}

var (
	// formatLiterals are the parts of a format code that stand for no part of the number.
	formatLiterals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[(?:[^hms\]]|[hms]+[^hms\]])[^\]]*\]|General|E[+-]`)
	zeroPadding    = regexp.MustCompile(`^(?:\[\$-[^\]]*\])?(0{2,30})(?:;@)?$`)
)

func (n *numberFormats) of(style int32) numberFormat {
	f, known := n.byStyle[style]
	if known {
		return f
	}
	// A style that is missing or damaged shows the number as it is.
	_ = withoutPanic(func() error {
		found, err := n.book.GetStyle(int(style))
		if err == nil {
			f = numberFormat{builtIn: found.NumFmt, custom: found.CustomNumFmt}
		}
		return err
	})
	if id := f.builtIn; f.custom == nil {
		// These are the dates and times of ECMA-376 Part 1, 18.8.30.
		f.isDate = id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58 || id >= 71 && id <= 81
	} else if match := zeroPadding.FindStringSubmatch(*f.custom); match != nil {
		f.digits = len(match[1])
	} else {
		f.isDate = strings.ContainsAny(formatLiterals.ReplaceAllString(*f.custom, ""), "ymdhsYMDHS")
	}
	if n.byStyle == nil {
		n.byStyle = make(map[int32]numberFormat)
	}
	n.byStyle[style] = f
	return f
}

// Padded gives a number the leading zeros of its format, which do not change its value.
func (s *Sheet) Padded(c Cell) string {
	if c.Kind != Number || strings.ContainsAny(c.Text, "-.e") {
		return c.Text
	}
	return strings.Repeat("0", max(0, s.workbook.formats.of(c.style).digits-len(c.Text))) + c.Text
}

// IsFormatted reports whether a cell is a number that may not be shown as it is.
func (s *Sheet) IsFormatted(c Cell) bool {
	return c.Kind == Number && !s.workbook.formats.of(c.style).isPlain()
}

// Shown returns what a spreadsheet shows in a cell.
func (s *Sheet) Shown(c Cell) string {
	n := &s.workbook.formats
	x, err := strconv.ParseFloat(c.Text, 64)
	f := n.of(c.style)
	if err != nil || f.isPlain() {
		return c.Text
	}
	var text string
	err = withoutPanic(func() (err error) {
		text, err = n.render(x, c.style, f)
		return err
	})
	if err != nil {
		return c.Text
	}
	return strings.TrimSpace(text)
}

func (n *numberFormats) render(x float64, style int32, f numberFormat) (string, error) {
	const sheetName, cellName = "Sheet1", "A1"
	if n.scratch == nil {
		n.scratch, n.trials = excelize.NewFile(), make(map[int32]int)
	}
	trial, known := n.trials[style]
	if !known {
		var err error
		if trial, err = n.scratch.NewStyle(&excelize.Style{NumFmt: f.builtIn, CustomNumFmt: f.custom}); err != nil {
			return "", err
		}
		n.trials[style] = trial
	}
	if err := n.scratch.SetCellFloat(sheetName, cellName, x, -1, 64); err != nil {
		return "", err
	}
	if err := n.scratch.SetCellStyle(sheetName, cellName, cellName, trial); err != nil {
		return "", err
	}
	return n.scratch.GetCellValue(sheetName, cellName)
}

package ooxml

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

// A numberFormat is how a style shows a number.
type numberFormat struct {
	code   string // empty if the number is shown as it is
	isDate bool   // or a time
	digits int    // how many a format such as 00000 pads a whole number to, or 0
}

// builtInCodes are those of Part 1, 18.8.30 that are the same in all countries.
var builtInCodes = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 48: "##0.0E+0",
	14: "mm-dd-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 22: "m/d/yy hh:mm",
	18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "hh:mm", 21: "hh:mm:ss", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0",
	37: "#,##0;(#,##0)", 38: "#,##0;(#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;(#,##0.00)",
	41: "#,##0;(#,##0)", 42: "$#,##0;$(#,##0)", 43: "#,##0.00;(#,##0.00)", 44: "$#,##0.00;$(#,##0.00)",
}

var (
	// formatLiterals are the parts of a format code that stand for no part of the number.
	formatLiterals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[(?:[^hms\]]|[hms]+[^hms\]])[^\]]*\]|General|E[+-]`)
	zeroPadding    = regexp.MustCompile(`^(?:\[\$-[^\]]*\])?(0{2,30})(?:;@)?$`)
	formatToken    = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^\]]*\]|General|E[+-]|AM/PM|y+|m+|d+|h+|s+|.`)
)

func (w *Workbook) loadFormats() error {
	custom := make(map[int]numberFormat)
	return w.walkPart("xl/styles.xml", func(d *decoder, e element) error {
		id, _ := strconv.Atoi(e.attribute("numFmtId"))
		isDate := id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58 || id >= 71 && id <= 81
		switch name := e.Name.Local; {
		case name == "cellStyleXfs" || name == "dxfs" || name == "Choice": // no styles of cells, or second copies
			return d.skip()
		case name == "numFmt" && id != 0 && !isDate && builtInCodes[id] == "":
			custom[id] = customFormat(e.attribute("formatCode"))
		case name == "xf":
			w.formats = append(w.formats, cmp.Or(custom[id], numberFormat{code: builtInCodes[id], isDate: isDate}))
		}
		return nil
	})
}

func customFormat(code string) numberFormat {
	if match := zeroPadding.FindStringSubmatch(code); match != nil {
		return numberFormat{code: code, digits: len(match[1])}
	} else if code == "@" || strings.EqualFold(code, "General") {
		return numberFormat{}
	}
	return numberFormat{code: code, isDate: strings.ContainsAny(formatLiterals.ReplaceAllString(code, ""), "ymdhsYMDHS")}
}

// formatOf shows the number as it is if the style is missing.
func (w *Workbook) formatOf(c Cell) numberFormat {
	if c.style < 0 || int(c.style) >= len(w.formats) {
		return numberFormat{}
	}
	return w.formats[c.style]
}

// Padded gives a number the leading zeros of its format, which do not change its value.
func (s *Sheet) Padded(c Cell) string {
	if c.Kind != Number || strings.ContainsAny(c.Text, "-.e") {
		return c.Text
	}
	return strings.Repeat("0", max(0, s.workbook.formatOf(c).digits-len(c.Text))) + c.Text
}

// IsFormatted reports whether a cell is a number that may not be shown as it is.
func (s *Sheet) IsFormatted(c Cell) bool {
	return c.Kind == Number && s.workbook.formatOf(c).code != ""
}

// Shown returns what a spreadsheet shows in a cell, in English. It serves only
// messages and the search for a name in two spellings, so it knows no fractions or conditions.
func (s *Sheet) Shown(c Cell) string {
	const longestCode = 255 // in Excel
	x, err := strconv.ParseFloat(c.Text, 64)
	f := s.workbook.formatOf(c)
	if err != nil || !number.IsFinite(x) || f.code == "" || len(f.code) > longestCode || f.isDate && x < 0 {
		return c.Text
	}
	// A second section is for negative numbers, and has its own sign.
	tokens, sign := append(formatToken.FindAllString(f.code, -1), ";"), ""
	if rest := tokens[slices.Index(tokens, ";")+1:]; x < 0 && len(rest) > 0 && rest[0] != "@" {
		tokens = rest
	} else if x < 0 {
		sign = "-"
	}
	switch tokens = tokens[:slices.Index(tokens, ";")]; {
	case f.isDate:
		return strings.TrimSpace(showDate(x, tokens))
	case !slices.ContainsFunc(tokens, isPlaceholder) || slices.Contains(tokens, "/") && slices.Contains(tokens, "?"):
		return c.Text
	}
	return strings.TrimSpace(sign + showNumber(math.Abs(x), tokens))
}

// literal returns what a token shows that is no part of the value.
func literal(token string) string {
	switch {
	case token[0] == '"' || token[0] == '\\':
		return strings.Trim(token[1:], `"`)
	case token[0] == '_':
		return " "
	case strings.HasPrefix(token, "[$"): // a currency and a country
		currency, _, _ := strings.Cut(token[2:len(token)-1], "-")
		return currency
	case token[0] == '*' || token[0] == '[':
		return ""
	}
	return token
}

func isPlaceholder(token string) bool { return token == "0" || token == "#" || token == "?" }

func showNumber(x float64, tokens []string) string {
	if slices.Contains(tokens, "%") {
		x *= 100
	}
	exponent := ""
	if at := slices.IndexFunc(tokens, func(t string) bool { return len(t) == 2 && (t[0] == 'E' || t[0] == 'e') }); at >= 0 {
		power := int(math.Floor(math.Log10(cmp.Or(x, 1))))
		exponent = fmt.Sprintf("E%+0*d", len(tokens)-at, power)
		x, tokens = x/math.Pow10(power), tokens[:at]
	}
	point := slices.Index(append(tokens, "."), ".")
	decimals := scan.CountIf(tokens[point:], isPlaceholder)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Round(x*math.Pow10(decimals))/math.Pow10(decimals), 'f', decimals, 64), ".")
	fraction = strings.TrimRight(fraction, "0")
	for at := len(whole) - 3; at > 0 && slices.Contains(tokens[:point], ","); at -= 3 {
		whole = whole[:at] + "," + whole[at:]
	}
	// The placeholders take the digits from the point outwards, and the first takes all that are left.
	shown, left := make([]string, len(tokens)), scan.CountIf(tokens[:point], isPlaceholder)
	for i, token := range tokens {
		switch {
		case token == ",":
		case !isPlaceholder(token):
			shown[i] = literal(token)
		case i < point && len(whole) >= left:
			left--
			shown[i], whole = whole[:len(whole)-left], whole[len(whole)-left:]
		case i > point && fraction != "":
			shown[i], fraction = fraction[:1], fraction[1:]
		default:
			shown[i], left = strings.Trim(token, "#?"), left-1
		}
	}
	return strings.Join(shown, "") + exponent
}

// dateLayouts gives a token in the notation of package time. An M is a minute, and an H is on a clock of 12 hours.
var dateLayouts = map[string]string{
	"y": "06", "yy": "06", "yyy": "2006", "yyyy": "2006", "m": "1", "mm": "01", "mmm": "Jan", "mmmm": "January",
	"d": "2", "dd": "02", "ddd": "Mon", "dddd": "Monday", "hh": "15", "H": "3", "HH": "03",
	"M": "4", "MM": "04", "s": "5", "ss": "05", "am/pm": "PM",
}

func showDate(days float64, tokens []string) (shown string) {
	const unixEpoch, secondsInDay = 25569, 24 * 60 * 60
	date := time.Unix(int64(math.Round((days-unixEpoch)*secondsInDay)), 0).UTC()
	if days < 60 { // spreadsheets take 1900 for a leap year
		date = date.AddDate(0, 0, 1)
	}
	code := strings.ToLower(strings.Join(tokens, ""))
	for i, token := range tokens {
		part := strings.ToLower(token)
		besideColon := slices.Contains(tokens[max(0, i-1):min(i+2, len(tokens))], ":")
		if part[0] == 'm' && besideColon || part[0] == 'h' && strings.Contains(code, "am/pm") {
			part = strings.ToUpper(part)
		}
		switch layout := dateLayouts[part]; {
		case part == "[h]":
			shown += strconv.Itoa(int(24 * days))
		case part == "h":
			shown += strconv.Itoa(date.Hour())
		case layout != "":
			shown += date.Format(layout)
		default:
			shown += literal(token)
		}
	}
	return shown
}

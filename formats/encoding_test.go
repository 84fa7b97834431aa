package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestEncodings(t *testing.T) {
	const header = "source,target\n"
	late := header + strings.Repeat("a,b\n", 20_000) // past the part that is sampled
	latin := formats.Options{Encoding: "windows-1252"}
	runCases(t, "g.csv", []readCase{
		{name: "UTF-8", text: header + "Köln,€\n", want: "Köln € | Köln-€"},
		{name: "Windows-1252", text: header + "K\xf6ln,\x80\n", at: "g.csv:2", code: remark.Encoding, option: "encoding windows-1252"},
		{name: "Windows-1252 by name", text: header + "K\xf6ln,\x80\n", opts: latin, want: "Köln € | Köln-€"},
		{name: "last byte", text: header + "a,caf\xe9", at: "g.csv:2", code: remark.Encoding, option: "encoding"},
		{name: "late", text: late + "b,\xe9\n", at: "g.csv:20002", code: remark.Encoding, option: "encoding"},
		{name: "named", text: header + "\xe4\xe0,b\n", opts: formats.Options{Encoding: "cp1251"}, want: "да b | да-b"},
		{name: "a mark wins", text: "\ufeff" + header + "é,b\n", opts: formats.Options{Encoding: "cp1251"}, want: "é b | é-b"},
		{name: "vertex table", text: header + "é,b\n", table: "id,weight\n\xe9,2\nb,3\n", at: "v.csv:2", code: remark.Encoding, option: "encoding"},
		{name: "vertex table by name", text: header + "\xe9,b\n", table: "id,weight\n\xe9,2\nb,3\n", opts: latin, want: "é:2 b:3 | é-b"},
		{name: "UTF-32", text: "\xff\xfe\x00\x00a\x00\x00\x00,\x00\x00\x00b\x00\x00\x00", at: "g.csv:0", code: remark.Encoding, err: `save it as UTF-8`},
		{name: "UTF-16", text: "\xff\xfea\x00,\x00\xe9\x00", want: "a é | a-é"},
		{name: "UTF-8 after 1252", text: header + "\xe9,b\né,c\n", at: "g.csv:2", code: remark.Encoding, option: "encoding"},
		{name: "late UTF-8", text: strings.ReplaceAll(late+"\xe9,b\né,c\n", "\n", "\r\n"), at: "g.csv:20002", code: remark.Encoding, option: "encoding"},
		{name: "1252 after UTF-8", text: header + "é,b\n\xe9,c\n", at: "g.csv:3", err: "not UTF-8"},
		{name: "named UTF-8", text: header + "\xe9,c\n", opts: formats.Options{Encoding: "utf-8"}, at: "g.csv:2", err: "not UTF-8"},
		{name: "neither", text: header + "\x8d,b\n", at: "g.csv:2", err: "--encoding"},
	})
}

func TestUnpackedSizeIsLimited(t *testing.T) {
	// Members of a gzip file follow one another, so this one holds 10 GiB.
	member := gzipped(t, strings.Repeat("# "+strings.Repeat("x", 1021)+"\n", 8<<10))
	_, err := formats.Read(strings.NewReader(strings.Repeat(member, 1280)), "g.txt.gz", formats.Options{})
	if err == nil || !strings.Contains(err.Error(), "limit of") {
		t.Fatalf("got error %v, want a limit", err)
	}
}

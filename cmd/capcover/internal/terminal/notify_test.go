package terminal

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestALineOfJSONLosesNeitherTextNorOption(t *testing.T) {
	placed := remark.Place{File: "g.csv", Line: 3}.Remarkf(remark.Ambiguous, "give %v: %w", remark.Flag("header", "1"), io.EOF)
	placed.Graph = 2
	bare := remark.New(remark.BadOption, "%v is bad", remark.Flag("gap"))
	const header, gap = `{"option":"header","value":"1"}`, `{"option":"gap","value":""}`
	const here, nowhere = `"file":"g.csv","line":3,"graph":2`, `"file":"","line":0,"graph":0`
	for _, c := range []struct {
		err                error
		code, place, parts string
	}{
		{errors.New("a\nb --header 1"), "general", nowhere, `"a\nb --header 1"`},
		{placed, "ambiguous", here, `"give ",` + header + `,": EOF"`},
		{fmt.Errorf("%w; after", placed), "ambiguous", here, `"give ",` + header + `,": EOF; after"`},
		{fmt.Errorf("before: %w", placed), "ambiguous", nowhere, `"before: g.csv:3: graph 2: give ",` + header + `,": EOF"`},
		{errors.Join(placed, io.EOF, fmt.Errorf("and %w", bare)), "ambiguous", here, `"give ",` + header + `,": EOF\nEOF\nand ",` + gap + `," is bad"`},
		{errors.Join(bare, bare), "bad-option", nowhere, gap + `," is bad\n",` + gap + `," is bad"`},
		{remark.New(remark.Missing, "%v: %w", remark.Flag("header", "1"), fmt.Errorf("so %w", bare)), "missing", nowhere, header + `,": so ",` + gap + `," is bad"`},
		{&remark.Remark{Code: remark.Malformed, File: "g.csv", Line: 3, Graph: 2, Err: fmt.Errorf("so %w", bare)}, "malformed", here, `"so ",` + gap + `," is bad"`},
		{&remark.Remark{File: "g.csv", Line: 3, Graph: 2, Err: io.EOF}, "general", here, `"EOF"`},
	} {
		var got strings.Builder
		Fail(JSONRemarks{&got}, c.err)
		if want := fmt.Sprintf(`{"code":%q,"error":true,%s,"parts":[%s]}`+"\n", c.code, c.place, c.parts); got.String() != want {
			t.Errorf("%q:\ngot  %swant %s", c.err, &got, want)
		}
	}
}

func TestARemarkNamesOneFile(t *testing.T) {
	file := &formats.File{Summary: "read it", Notices: []*remark.Remark{
		remark.New(remark.Merged, "merged"), remark.Place{File: "sites.csv", Line: 2}.Remarkf(remark.Unused, "unused"),
	}}
	var got strings.Builder
	Notify(&got, RemarksOn("g.csv", file)...)
	if want := "capcover: g.csv: read it\ncapcover: g.csv: merged\ncapcover: sites.csv:2: unused\n"; got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
	if own := Remarks(file); own[0].Code != remark.Understood || own[1].File != "" {
		t.Errorf("the summary has the code %q, and the file's own notice the name %q", own[0].Code, own[1].File)
	}
}

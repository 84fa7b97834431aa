package xlsx

import (
	"strings"
	"testing"
)

func TestMayBeDeep(t *testing.T) {
	for piece, want := range map[string]bool{
		`<row><c r="A1"/><c><v>1</v></c></row>`: false, `<a>`: true, `<a x="/>">`: true, `<a>/>`: true, `<a><!-- </ -->`: true,
	} {
		if got := mayBeDeep([]byte(strings.Repeat(piece, 1000))); got != want {
			t.Errorf("%s many times: got %v, want %v", piece, got, want)
		}
	}
}

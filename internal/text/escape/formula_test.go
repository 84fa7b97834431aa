package escape_test

import (
	"testing"

	"github.com/capcover/capcover/internal/text/escape"
)

func TestGuardCanBeUndone(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "a=b": "a=b", "-1": "-1", "-2.5": "-2.5", "'t Hooft": "'t Hooft", "'-1": "'-1",
		"=1+1": "'=1+1", "-1+1": "'-1+1", "@user": "'@user", "+1": "'+1", "\t=A1": "'\t=A1", "＝A1": "'＝A1", "'=A1": "''=A1",
	} {
		if got := escape.Formula(text); got != want || escape.UndoFormula(got) != text {
			t.Errorf("%q is guarded as %q and comes back as %q; want %q", text, got, escape.UndoFormula(got), want)
		}
	}
}

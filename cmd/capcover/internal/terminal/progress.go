package terminal

import (
	"fmt"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/spell"
)

// solveLine describes a solve under way in one line, with no line break.
func solveLine(r instance.Result) string {
	elapsed := fmt.Sprintf("%.1f s", r.Elapsed.Seconds())
	if r.Cover == nil {
		return fmt.Sprintf("%s  no cover yet  bound %.12g", elapsed, r.LowerBound)
	}
	return fmt.Sprintf("%s  cost %.12g  bound %.12g  gap %s", elapsed, r.Cost, r.LowerBound, spell.Gap(r.Gap()))
}

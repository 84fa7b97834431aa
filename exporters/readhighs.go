package exporters

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/capcover/capcover/instance"
)

// readHiGHS reads the first block of columns. Later ones hold duals and a basis.
func readHiGHS(src *lines, a *answer) error {
	src.next()
	src.next()
	a.claim(src.text)
	if _, err := src.seek("# Primal solution values"); err != nil {
		return err
	}
	if src.next(); src.text == "None" || !a.solved() {
		if a.status != instance.Infeasible {
			a.status = instance.Unknown
		}
		return nil
	}
	objective, err := src.seek("Objective")
	if err = cmp.Or(err, a.setObjective(objective)); err != nil {
		return err
	}
	size, err := src.seek("# Columns")
	if err != nil {
		return err
	}
	count, err := strconv.ParseInt(size, 10, 32) // negative if zeros are left out
	if err != nil {
		return src.unexpected("a number of columns")
	}
	for i := range max(count, -count) {
		if !src.next() {
			return fmt.Errorf("%w: it ends after %d of its %d columns", errCutOff, i, max(count, -count))
		}
		if err := readPair(src, a); err != nil {
			return err
		}
	}
	if a.whole = true; count > 0 {
		a.expect(int(count))
	}
	return nil
}

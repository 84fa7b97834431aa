package exporters

import "strings"

// readCBC reads a status line, and then "index name value cost" for some columns.
// CBC prints values even if it has no solution, and marks with ** those out of bounds.
func readCBC(src *lines, a *answer) error {
	src.next()
	status, objective, _ := strings.Cut(src.text, " - objective value")
	if a.claim(status); !a.solved() {
		return nil
	}
	if err := a.setObjective(strings.TrimSpace(objective)); err != nil {
		return err
	}
	for src.next() {
		fields := strings.Fields(strings.TrimPrefix(src.text, "**"))
		if len(fields) != 4 {
			return src.unexpected("an index, a name, a value and a cost")
		}
		if parseName(fields[1]).letter == rowLetter { // from "printingOptions all"
			continue
		}
		if err := a.set(fields[1], fields[2]); err != nil {
			return err
		}
	}
	return nil
}

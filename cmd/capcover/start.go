package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/remark"
)

func startFlag() cli.Flag {
	return &cli.StringFlag{Name: "start", Usage: "go on from the result or plan in `FILE`, and show which copies change"}
}

// An oldPlan is what the file of --start says about the instance. Without the flag it is zero.
type oldPlan struct {
	name  string
	cover *instance.Cover  // for exact.Options.Start
	gone  map[string]int64 // the copies of vertices that the instance no longer has
}

// checkStart refuses a bad --start before any work is done.
func checkStart(c *cli.Context) error {
	switch path := c.String("start"); {
	case !c.IsSet("start"):
		return nil
	case path == "":
		return badOption("%v needs the name of a file", remark.Flag("start"))
	case path == "-":
		return refuseStdinTwice(append(c.Args().Slice(), path))
	case samePath(path, c.String("proof")):
		return fmt.Errorf("%s is the start, and would be overwritten; choose another file for the proof", path)
	}
	return nil
}

// readStart matches the file of --start to the instance, and says how much of it fits.
func readStart(c *cli.Context, in *instance.Instance) (oldPlan, error) {
	path := c.String("start")
	if path == "" {
		return oldPlan{}, nil
	}
	s, err := interruptible(c, func() (*formats.Solution, error) { return readSolution(c, path, in, "") })
	if err != nil {
		return oldPlan{}, err
	}
	old := oldPlan{name: batch.FileName(path), cover: &instance.Cover{Assignment: s.Assignment, Copies: s.Copies}, gone: s.OtherCopies}
	if s.Assignment == nil && s.Copies == nil {
		return oldPlan{}, fmt.Errorf("%s has no cover to start from: %s", old.name, cmp.Or(s.Mismatch, "its status is "+string(s.Status)))
	}
	maps.DeleteFunc(old.gone, func(_ string, copies int64) bool { return copies == 0 })
	placed, open := 0, 0
	for e, v := range s.Assignment {
		if slices.Contains(in.Ends(instance.Edge(e)), v) {
			placed++
		} else {
			s.Assignment[e] = -1
		}
	}
	for _, copies := range old.copies(in) {
		open += int(min(copies, 1))
	}
	if placed+open == 0 && (in.NumEdges() > 0 || s.Mismatch != "") {
		return oldPlan{}, fmt.Errorf("nothing in %s matches the instance, so it is no start: %s", old.name, cmp.Or(s.Mismatch, "it opens no vertex"))
	}
	code := remark.Start
	if placed < in.NumEdges() || len(old.gone) > 0 {
		code = remark.PartialStart
	}
	notify(c, remark.New(code, "starting from %s, which places %d of %s, and %d of its %s still exist", old.name,
		placed, number.Count(in.NumEdges(), "edge", "edges"), open, number.Count(open+len(old.gone), "open vertex", "open vertices")))
	if s.Mismatch != "" {
		notify(c, remark.New(remark.PartialStart, "the first thing in it that does not fit: %s", s.Mismatch))
	}
	return old, nil
}

// copies returns those that the plan states, or else the fewest that hold its edges.
func (old oldPlan) copies(in *instance.Instance) []int64 {
	if old.cover.Copies != nil {
		return old.cover.Copies
	}
	copies, loads := make([]int64, in.NumVertices()), make([]instance.Amount, in.NumVertices())
	for e, v := range old.cover.Assignment {
		if v >= 0 {
			loads[v] += in.Demand(instance.Edge(e))
			copies[v], _ = in.CopiesFor(v, loads[v])
		}
	}
	return copies
}

// printChanges lists the copies that differ between the old plan and a result. Under
// --json, standard output holds the result alone.
func (old oldPlan) printChanges(c *cli.Context, in *instance.Instance, r instance.Result) error {
	if old.cover == nil || r.Cover == nil {
		return nil
	}
	changes := old.describeChanges(in, r.Cover)
	if c.Bool("json") {
		terminal.NotifyAsIs(c.App.ErrWriter, remark.New(remark.Changes, "%s", strings.TrimSpace(changes)))
		return nil
	}
	_, err := io.WriteString(c.App.Writer, "\n"+changes)
	return err
}

func (old oldPlan) describeChanges(in *instance.Instance, cover *instance.Cover) string {
	rows := spell.Table{{"vertex", "before", "after"}}
	for v, before := range old.copies(in) {
		if after := cover.Copies[v]; after != before {
			rows.Add(spell.Printable(in.Name(instance.Vertex(v))), strconv.FormatInt(before, 10), strconv.FormatInt(after, 10))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(old.gone)) {
		rows.Add(spell.Printable(name), strconv.FormatInt(old.gone[name], 10), "gone")
	}
	moves, namedMoves := old.describeMoves(in, cover)
	if len(rows) == 1 {
		return fmt.Sprintf("against %s, no copies change%s\n%s", spell.Printable(old.name), moves, namedMoves)
	}
	return fmt.Sprintf("against %s, the copies of %s change%s\n%s%s", spell.Printable(old.name), number.Count(len(rows)-1, "vertex", "vertices"), moves, rows, namedMoves)
}

// describeMoves counts the edges that go to another end, as the end of a sentence, and lists
// those that have a name. Either text may be empty.
func (old oldPlan) describeMoves(in *instance.Instance, cover *instance.Cover) (count, table string) {
	moved, rows := 0, spell.Table{{"edge", "before", "after"}}
	for e, before := range old.cover.Assignment {
		after := cover.Assignment[e]
		if before < 0 || before == after {
			continue
		}
		moved++
		if name := in.EdgeName(instance.Edge(e)); name != "" {
			rows.Add(spell.Printable(name), spell.Printable(in.Name(before)), spell.Printable(in.Name(after)))
		}
	}
	if moved > 0 {
		count = ", and " + number.Count(moved, "edge moves", "edges move") + " to another end"
	}
	if len(rows) > 1 {
		table = "\n" + rows.String()
	}
	return count, table
}

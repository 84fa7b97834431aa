package validate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/capcover/capcover/instance"
)

// Proof checks a proof file, which may be gzipped, and returns the lower bound that it
// proves. That is +Inf if it proves that there is no cover. The error names the line and
// the step at fault, or is that of ctx.
//
// The format, and the argument for each step, are in docs/proofs.md. The memory that
// a check takes is limited by the size of the instance, whatever the proof.
func Proof(ctx context.Context, in *instance.Instance, r io.Reader) (float64, error) {
	lines, err := newProofReader(r, in)
	if err != nil {
		return 0, err
	}
	claim, err := lines.header(in)
	if err != nil {
		return 0, fmt.Errorf("line %d of the proof: %w", lines.number, err)
	}
	c := newChecker(in, claim)
	for len(c.scopes) > 0 {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		name, numbers, err := lines.step()
		if err != nil {
			return 0, fmt.Errorf("line %d of the proof: %w", lines.number, err)
		}
		if err := c.follow(name, numbers); err != nil {
			return 0, fmt.Errorf("line %d of the proof, step %.20q: %w", lines.number, name, err)
		}
	}
	if _, err := lines.next(); !errors.Is(err, errEnded) {
		return 0, fmt.Errorf("line %d of the proof: %w", lines.number, cmp.Or(err, errors.New("the file goes on after the last end")))
	}
	if c.proved == never {
		return math.Inf(1), nil
	}
	return math.Ldexp(floatBelow(c.proved), -claim.shift) / stepsPerUnit(in), nil
}

// A step is a kind of line.
type step struct {
	numbers int  // how many it has, or list for any count
	opens   bool // it opens a scope, which a later line ends
	check   func(c *checker, numbers []int64) error
}

const list = -1

var steps = map[string]step{
	"assume most":  {2, true, assume(atMost)},
	"assume least": {2, true, assume(atLeast)},
	"assume give":  {2, true, assume(give)},
	"assume deny":  {2, true, assume(deny)},
	"part":         {list, true, (*checker).openPart},
	"end":          {0, false, (*checker).end},
	"fix most":     {2, false, fix(atMost)},
	"fix least":    {2, false, fix(atLeast)},
	"fix give":     {2, false, fix(give)},
	"fix deny":     {2, false, fix(deny)},
	"prices":       {list, false, (*checker).setPrices},
	"clique":       {list, false, (*checker).addClique},
	"cut":          {list, false, (*checker).addCut},
	"take":         {1, false, (*checker).takeForFree},
	"close":        {1, false, (*checker).closeTooDear},
	"open":         {2, false, (*checker).openDominant},
}

// follow checks one line, and makes its change.
func (c *checker) follow(name []byte, numbers []int64) (err error) {
	switch step, known := steps[string(name)]; {
	case !known:
		return errors.New("there is no such step")
	case step.numbers != list && len(numbers) != step.numbers:
		return fmt.Errorf("it takes %d numbers, not %d", step.numbers, len(numbers))
	case !c.settled || string(name) == "end":
		err = step.check(c, numbers)
	case step.opens: // nothing is left to prove, so only the nesting counts
		c.open(func() {})
	}
	if c.overflow {
		return errors.New("its sums overflow 62 bits")
	}
	if bytes := 160*len(c.scopes) + 56*len(c.changes) + 8*len(c.struck) + 24*(len(c.rows)+len(c.terms)); bytes > c.memory {
		return errors.New("the proof is nested too deeply, or keeps too many rows and changes at once")
	}
	return err
}

// assume opens a scope in which a condition holds. After its end, the opposite holds.
func assume(kind relation) func(*checker, []int64) error {
	return func(c *checker, numbers []int64) error {
		assumed, err := c.condition(kind, numbers[0], numbers[1])
		if err == nil {
			c.open(func() { c.impose(assumed.opposite()) })
			c.impose(assumed)
		}
		return err
	}
}

// fix is short for assuming the opposite of a condition and ending at once, but keeps the prices.
func fix(kind relation) func(*checker, []int64) error {
	return func(c *checker, numbers []int64) error {
		fixed, err := c.condition(kind, numbers[0], numbers[1])
		if err != nil {
			return err
		}
		before := c.mark()
		c.impose(fixed.opposite())
		err = c.beyondLimit()
		c.undo(before)
		c.impose(fixed)
		return err
	}
}

// openPart opens a scope in which only some vertices cost anything. After its end, their
// cost is known, and they cost nothing more.
func (c *checker) openPart(numbers []int64) error {
	if len(numbers) == 0 {
		return errors.New("it has no limit")
	}
	vertices, err := indices(numbers[1:], len(c.vertices))
	if err != nil {
		return err
	}
	c.parts++
	inner := standing{limit: numbers[0], part: c.parts}
	var unit int64
	for _, v := range vertices {
		inner.paid, unit = inner.paid+c.weight(v)*(c.vertices[v].least-c.owned[v]), gcd(unit, c.weight(v))
		if c.vertices[v].part != c.part {
			return fmt.Errorf("vertex %d is in another part", v+1)
		}
		c.change(v).part = inner.part
	}
	inner.settled = inner.paid > inner.limit
	c.clearPrices()
	c.open(func() { c.pay(max(0, firstAbove(inner.limit, unit)-inner.paid), 1) })
	c.standing = inner
	return nil
}

// end ends the innermost scope, which must have no cover left within its limit.
func (c *checker) end([]int64) error {
	err := c.beyondLimit()
	ended := c.scopes[len(c.scopes)-1]
	c.scopes = c.scopes[:len(c.scopes)-1]
	c.undo(ended.before)
	c.clearPrices()
	ended.conclude()
	return err
}

// never is the cost of a cover that does not exist.
const never = math.MaxInt64

// firstAbove returns the least cost above a limit, if every cost is a multiple of unit.
func firstAbove(limit, unit int64) int64 {
	switch {
	case limit < 0:
		return 0
	case unit == 0:
		return never
	}
	return (limit/unit + 1) * unit
}

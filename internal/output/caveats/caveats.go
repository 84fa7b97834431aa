// Package caveats says where an exported model may mislead a solver or its user.
package caveats

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

// These thresholds lie at or below where solvers were first seen to miss the optimum. In the
// trials, CBC, GLPK, lp_solve, HiGHS, SCIP, Gurobi and CPLEX were compared with brute force on 60
// random instances for each size of number, with 4 to 7 vertices and 6 to 11 edges, half in
// textbook and half in tight. HiGHS, Gurobi and lp_solve got 1,000 near their limits.
// Rarer errors may come without a notice.
const (
	// A solver takes 1.00001 for an integer, which buys a unit of a coefficient of 1e5, and near ties
	// mislead it sooner. With demands near a half or a third of the capacity, none erred at capacity
	// 7,000. Gurobi missed 1 optimum in 1,000 at 9,000, GLPK 1 in 60 at 1e5, and six solvers erred at 1e6.
	largeCoefficient = 8e3
	// A capacity that holds all the edges of its vertex cannot be overloaded, and only scales its row badly.
	largeSpareCapacity = 1e6
	// From manyCopies up, the six digits that glpsol -o and lp_solve print are too few. CBC prints eight.
	manyCopies = 1e6
	// If all the copies allowed cost largeCost, the rounding error of a sum nears a solver's absolute
	// tolerances, however round the weights are. None erred with weights of 1e8 to 9e8. HiGHS missed
	// 7 in 1,000 with weights of 1e9 to 9e9, and CBC failed on 55 of 60 with weights from 1e15.
	largeCost = 1e9
	// A solver may not tell apart costs that differ by less than tinyCost. None erred with weights in
	// steps of 1e-4. CBC missed 7 in 60 with weights in steps of 1e-5, and 2 with such differences.
	tinyCost = 5e-5
	// Nor those that differ by less than the share costTolerance of the cost of all copies. None erred
	// with weights a few units from multiples of 1e5. GLPK missed 1 in 60 with multiples of 1e6, and
	// 24 with all weights near 1e7.
	costTolerance = 2e-7
	// Weights of so many times their greatest common divisor can add up to near ties without being near each other.
	manySteps = 2e6
)

// Of returns what a user should be told about the file of a model: why its
// optimum, or what a solver makes of it, may not be the instance's. The file's
// header says the same. sameOptimum says that the file keeps the optimum, even if it lacks rows.
func Of(m *model.Model, sameOptimum bool) (notices []string) {
	for _, notice := range []string{missingRowsNotice(m, sameOptimum), coefficientsNotice(m), copiesNotice(m), weightsNotice(m)} {
		if notice != "" {
			notices = append(notices, notice)
		}
	}
	return notices
}

func missingRowsNotice(m *model.Model, sameOptimum bool) string {
	switch {
	case m.Complete():
		return ""
	case sameOptimum:
		return "the file has only the subset rows that separation generated: it is a relaxation " +
			"with the same optimal value, but its solutions need not be covers, so check them with capcover verify"
	}
	return "the file has only the subset rows that separation generated so far: it is a relaxation " +
		"whose optimal value is only a lower bound, and its solutions need not be covers, so check them with capcover verify"
}

func coefficientsNotice(m *model.Model) string {
	in, meanings := m.Instance(), sync.OnceValue(m.Meanings)
	isSpareCapacity := func(t model.Term) bool {
		column := meanings()[t.Column]
		return column.Role == model.AllCopies && t.Coefficient > 0 && t.Coefficient < largeSpareCapacity &&
			in.Capacity(column.Vertex) >= in.IncidentDemand(column.Vertex)
	}
	var largest float64
	for i := range m.NumRows() {
		for _, t := range m.Row(i).Terms {
			if size := math.Abs(t.Coefficient); size >= largeCoefficient && !isSpareCapacity(t) {
				largest = max(largest, size)
			}
		}
	}
	if largest == 0 {
		return ""
	}
	return fmt.Sprintf("the rows have coefficients up to %s, so a solver's tolerances may let it overload a vertex, miss the optimum "+
		"or find no solution; give capacities and demands with fewer digits, or check its solution with capcover verify", number.Format(largest))
}

// OtherSolver is the remedy for a solution file with too few digits.
const OtherSolver = "solve with HiGHS, SCIP or glpsol -w, which print them all"

func copiesNotice(m *model.Model) string {
	var most float64
	for _, c := range m.Columns {
		if c.Integer {
			most = max(most, c.Upper)
		}
	}
	if most < manyCopies {
		return ""
	}
	return fmt.Sprintf("a vertex may buy %s copies, but the solution files of glpsol -o and lp_solve keep only 6 digits, "+
		"and those of CBC 8; %s", number.Format(most), OtherSolver)
}

func weightsNotice(m *model.Model) string {
	var heaviest, dearest float64 // the largest weight, and the cost of all copies allowed
	for _, c := range m.Columns {
		if heaviest = max(heaviest, c.Cost); c.Cost > 0 && c.Integer {
			dearest += c.Cost * c.Upper
		}
	}
	if cost := max(heaviest, dearest); cost >= largeCost {
		return fmt.Sprintf("costs reach %.3g, so a solver may call a dearer cover optimal, or the program infeasible; "+
			"give the weights in a larger unit and with fewer digits, or %s", cost, compareCosts)
	}
	if j := slices.IndexFunc(m.Columns, func(c model.Column) bool { return c.Cost > 0 && c.Cost < tinyCost }); j >= 0 {
		return fmt.Sprintf("a solver may take the weight %s for 0, and call a dearer cover optimal; give the weights in a smaller unit",
			number.Format(m.Columns[j].Cost))
	}
	in := m.Instance()
	blur, step := costTolerance*dearest, weightStep(in)
	switch {
	case step > 0 && step < blur && heaviest >= manySteps*step, hasNearTies(in, blur):
		return fmt.Sprintf("costs reach %.3g, so a solver may call a cover optimal that is dearer by up to %.3g; %s", dearest, blur, compareCosts)
	case hasNearTies(in, tinyCost):
		return fmt.Sprintf("weights differ by less than %g, so a solver may take them for equal, and call a dearer cover optimal; "+
			"give the weights in a smaller unit", tinyCost)
	}
	return ""
}

const compareCosts = "compare its cost with that of capcover solve"

// weightStep returns the greatest common divisor of the weights, or 0 if they share no unit.
func weightStep(in *instance.Instance) float64 {
	scale := in.WeightScale()
	if scale == 0 {
		return 0
	}
	var steps int64
	for v := range instance.Vertex(in.NumVertices()) {
		steps = number.GCD(steps, int64(number.Steps(in.Weight(v), scale)))
	}
	return float64(steps) / scale
}

// hasNearTies reports whether, for a tenth of the edges, the choice of an end may change
// the cost by less than blur. Any large instance has a few such edges by chance.
func hasNearTies(in *instance.Instance, blur float64) bool {
	tied := 0
	var weights []float64
	for e := range instance.Edge(in.NumEdges()) {
		weights = append(weights[:0], 0) // an end that has room left is free
		for _, v := range in.Ends(e) {
			weights = append(weights, in.Weight(v))
		}
		slices.Sort(weights)
		for i, weight := range weights[1:] {
			if gap := weight - weights[i]; gap > 0 && gap < blur {
				tied++
				break
			}
		}
	}
	return tied > 0 && 10*tied >= in.NumEdges()
}

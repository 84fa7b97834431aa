package highs

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A solver is one instance of HiGHS. It must stay on the thread that made it.
type solver struct {
	api     *capi
	handle  handle
	rows    int   // how many of the program's rows HiGHS has
	threads int32 // what the scheduler was last made for

	// The basis of the last linear solve, saved during integer solves.
	columnBasis, rowBasis []int32
}

func newSolver(api *capi) *solver { return &solver{api: api, handle: api.create()} }

func (s *solver) destroy() { s.api.destroy(s.handle) }

func (s *solver) load(p program) error {
	if err := s.configure(nil, false); err != nil {
		return err
	}
	n := len(p.columns)
	if n == 0 {
		return nil
	}
	cost, lower, upper := make([]float64, n), make([]float64, n), make([]float64, n)
	integrality := make([]int32, n)
	for j, column := range p.columns {
		cost[j], upper[j] = column.Cost, column.Upper
		if column.Integer {
			integrality[j] = variableInteger
		}
	}
	if err := s.api.addCols(s.handle, int32(n), cost, lower, upper, 0, nil, nil, nil).check("take the columns"); err != nil {
		return err
	}
	if p.integers {
		if err := s.api.setIntegrality(s.handle, 0, int32(n-1), integrality).check("mark the integer columns"); err != nil {
			return err
		}
	}
	if err := s.api.setCallback(s.handle, callbackAddress(), uintptr(s.handle)).check("take a callback"); err != nil {
		return err
	}
	for _, kind := range callbackKinds {
		if err := s.api.startCallback(s.handle, kind).check("start a callback"); err != nil {
			return err
		}
	}
	return s.addNewRows(p)
}

// addNewRows gives HiGHS the rows of p that it does not have yet.
func (s *solver) addNewRows(p program) error {
	n := len(p.lower) - s.rows
	if n == 0 {
		return nil
	}
	first := p.start[s.rows]
	start := make([]int32, n)
	for i := range start {
		start[i] = p.start[s.rows+i] - first
	}
	upper := slices.Repeat([]float64{math.Inf(1)}, n)
	index, coefficient := p.index[first:], p.coefficient[first:]
	code := s.api.addRows(s.handle, int32(n), p.lower[s.rows:], upper, int32(len(index)), start, index, coefficient)
	if err := code.check("take the rows"); err != nil {
		return err
	}
	s.rows += n
	return nil
}

func (s *solver) solve(j *job) (Solution, error) {
	// Rows go in under the defaults, by which they were checked.
	if err := s.configure(nil, false); err != nil {
		return Solution{}, err
	}
	if len(j.program.columns) > 0 {
		if err := s.addNewRows(j.program); err != nil {
			return Solution{}, err
		}
	}
	if err := s.configure(j.opts.Settings, j.opts.Relax); err != nil {
		return Solution{}, err
	}
	if len(j.program.columns) == 0 {
		return solveEmpty(j.program), nil
	}
	if err := s.prepare(j); err != nil {
		return Solution{}, err
	}
	if j.ctx.Err() != nil {
		return noSolution(Stopped), nil //nolint:nilerr // A stop is a result.
	}
	running.Store(s.handle, &listener{s.api, j})
	code := s.run(j.ctx)
	running.Delete(s.handle)
	status := s.api.modelStatus(s.handle)
	if err := code.check("solve the program"); err != nil {
		return Solution{}, fmt.Errorf("%w: its status is %q", err, status)
	}
	return s.result(j, status)
}

// solveEmpty solves a program without columns, which HiGHS calls empty whatever
// its rows demand.
func solveEmpty(p program) Solution {
	if p.checkSolution(nil, false) != nil {
		return noSolution(Infeasible)
	}
	return Solution{Status: Optimal, Values: []float64{}, RowDuals: make([]float64, len(p.lower))}
}

func (s *solver) prepare(j *job) error {
	var err error
	if j.integer() {
		err = s.prepareSearch(j)
	} else {
		err = s.restoreBasis()
	}
	// The time limit is checked against a clock that adds up over runs.
	return errors.Join(err, s.fitScheduler(), s.api.zeroClocks(s.handle).check("reset its clocks"), s.limitTime(j.ctx))
}

// prepareSearch clears what the last solve left. HiGHS would take a fractional
// solution for a start, fix its whole values and search the rest, reporting the
// bounds of that search as if they were the program's.
func (s *solver) prepareSearch(j *job) error {
	if s.columnBasis == nil && s.infoIs("basis_validity", basisValid) {
		s.columnBasis, s.rowBasis = make([]int32, len(j.program.columns)), make([]int32, s.rows)
		if err := s.api.basis(s.handle, s.columnBasis, s.rowBasis).check("give its basis"); err != nil {
			return err
		}
	}
	if err := s.api.clearSolver(s.handle).check("clear its last solution"); err != nil {
		return err
	}
	if j.opts.Start == nil {
		return nil
	}
	return s.api.setSolution(s.handle, j.opts.Start, nil, nil, nil).check("take the start")
}

func (s *solver) restoreBasis() error {
	if s.columnBasis == nil {
		return nil
	}
	columns := s.columnBasis
	rows := slices.Concat(s.rowBasis, slices.Repeat([]int32{basisBasic}, s.rows-len(s.rowBasis)))
	s.columnBasis, s.rowBasis = nil, nil
	return s.api.setBasis(s.handle, columns, rows).check("take its basis back")
}

func (s *solver) infoIs(name string, want int32) bool {
	var value int32
	return s.api.intInfo(s.handle, name, &value) == returnOK && value == want
}

func (s *solver) result(j *job, status modelStatus) (Solution, error) {
	var solution Solution
	switch {
	case status == modelOptimal:
		solution = noSolution(Optimal)
	case status == modelTimeLimit, status == modelSolutionLimit, status == modelInterrupt:
		solution = noSolution(Stopped)
	case status == modelInfeasible, status == modelUnboundedOrInfeasible && j.program.boundedBelow():
		return noSolution(Infeasible), nil
	default:
		return Solution{}, fmt.Errorf("HiGHS ended with the status %q", status)
	}

	linearOptimum := status == modelOptimal && !j.integer()
	if linearOptimum {
		solution.RowDuals = make([]float64, s.rows)
	}
	if status == modelOptimal || s.infoIs("primal_solution_status", solutionFeasible) {
		solution.Values = make([]float64, len(j.program.columns))
		if err := s.api.solution(s.handle, solution.Values, nil, nil, solution.RowDuals).check("give its solution"); err != nil {
			return Solution{}, err
		}
		solution.Objective = j.program.cost(solution.Values)
	}
	var bound float64
	if linearOptimum {
		solution.Bound = solution.Objective
	} else if j.integer() && s.api.doubleInfo(s.handle, "mip_dual_bound", &bound) == returnOK && bound < infinity {
		solution.Bound = bound
	}
	return solution, nil
}

"""Runs a solver that comes as a Python package, for the tests of package exporters.

    solve.py SOLVER solve MODEL...   writes MODEL.sol, and the objective to MODEL.value
    solve.py SOLVER start MODEL...   writes to MODEL.value the cost of MODEL.start.sol,
                                     as the solver takes it with no time to search
    solve.py highspy time MODEL COPY prints the seconds that HiGHS takes to write COPY

A solver that finds no solution leaves the value "none".
"""

import pathlib
import sys
import time


def highs_with(model):
    import highspy

    h = highspy.Highs()
    h.silent()
    assert h.readModel(model) == highspy.HighsStatus.kOk, model
    return h


def run_highspy(model, solution, start):
    h = highs_with(model)
    h.setOptionValue("mip_rel_gap", 0)
    h.setOptionValue("threads", 1)
    if start:
        h.readSolution(start, 0)
        h.setOptionValue("presolve", "off")
        h.setOptionValue("time_limit", 0.0)
    h.run()
    h.writeSolution(solution, 0)
    info = h.getInfo()
    return info.objective_function_value if info.primal_solution_status == 2 else None


def run_pyscipopt(model, solution, start):
    import pyscipopt

    m = pyscipopt.Model()
    m.hideOutput()
    m.readProblem(model)
    if start:
        m.readProblem(start)
        m.setParam("limits/time", 0)
    m.optimize()
    m.writeBestSol(solution)
    return m.getObjVal() if m.getNSols() else None


def run_gurobipy(model, solution, start):
    import gurobipy

    m = gurobipy.read(model)
    m.Params.OutputFlag, m.Params.MIPGap, m.Params.Threads = 0, 0, 1
    if start:
        m.read(start)
        m.Params.SolutionLimit, m.Params.Heuristics = 1, 0
    m.optimize()
    if not m.SolCount:
        return None
    m.write(solution)
    return m.ObjVal


def run_cplex(model, solution, _):
    import cplex

    c = cplex.Cplex()
    c.set_results_stream(None)
    c.set_log_stream(None)
    c.read(model)
    c.parameters.threads.set(1)
    c.parameters.mip.tolerances.mipgap.set(0)
    c.solve()
    if not c.solution.is_primal_feasible():
        return None
    c.solution.write(solution)
    return c.solution.get_objective_value()


def main(solver, task, *files):
    if task == "time":
        h = highs_with(files[0])
        began = time.perf_counter()
        status = h.writeModel(files[1])
        print(time.perf_counter() - began)
        assert status.name == "kOk", status
        return
    for model in files:
        start = model + ".start.sol" if task == "start" else None
        value = globals()["run_" + solver](model, model + ".sol", start)
        pathlib.Path(model + ".value").write_text("none" if value is None else repr(value))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The calls that work on one instance: solve, approx, verify and export."""

from __future__ import annotations

import json
import os
import tempfile
from typing import Unpack

from ._arguments import Input
from ._errors import Interrupted
from ._input import Graph, instance_of
from ._instance import Instance
from ._program import BAD_INPUT, FilePath, Outcome, absolute, flags
from ._result import Result, Verdict, result_of
from ._solution import Solution, solution_for


def solve(
    G: Graph,
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    formulation: str = "auto",
    threads: int | None = None,
    seed: int | None = None,
    start: Solution | FilePath | None = None,
    proof: FilePath | None = None,
    **options: Unpack[Input],
) -> Result:
    """Find a cheapest cover, or the best within `time_limit` seconds or a relative `gap`.

    G is a NetworkX graph, a list of edges, {name: ends}, a DataFrame, an incidence matrix or a path. Each of
    `weight`, `capacity`, `max_copies`, `min_copies`, `owned` and `demand` is a number, the name of an attribute,
    or a value for each node or edge. `start` is a cover to go on from, and `proof` a file for the proof of the
    lower bound. Ctrl-C raises Interrupted, with the best cover so far.
    """
    instance = instance_of(G, options)
    files: dict[str, bytes] = {}
    words = flags(time_limit=time_limit, gap=gap, formulation=formulation, threads=threads, seed=seed)
    words += flags(proof=instance.output(proof))
    words += flags(start=None if start is None else solution_file(start, instance, files))
    with instance.workspace(files) as folder:
        return deliver(instance, instance.run("solve", ["--json", *words], folder))


def approx(
    G: Graph,
    algorithm: str = "primal-dual",
    *,
    prune: bool = False,
    time_limit: float | None = None,
    seed: int | None = None,
    **options: Unpack[Input],
) -> Result:
    """Find a cover quickly, by primal-dual, lp-rounding, tree, greedy or search. G is read as by solve."""
    instance = instance_of(G, options)
    words = flags(algorithm=algorithm, prune=prune, time_limit=time_limit, seed=seed)
    with instance.workspace({}) as folder:
        return deliver(instance, instance.run("approx", ["--json", *words], folder))


def verify(
    G: Graph,
    solution: Solution | FilePath,
    *,
    proof: FilePath | None = None,
    formulation: str | None = None,
    output: FilePath | None = None,
    **options: Unpack[Input],
) -> Verdict:
    """Check a solution, and the `proof` file of its bound, exactly and with no solver. G is read as by solve.

    The solution is a Result, a dict from each edge to its end, {"copies": {node: count}}, or a path.
    `output` is a file for what was proved, such as a page which says that the proof was checked.
    """
    instance = instance_of(G, options)
    files: dict[str, bytes] = {}
    words = [solution_file(solution, instance, files), *flags(proof=absolute(proof), formulation=formulation)]
    words += flags(output=instance.output(output))
    if output is not None:
        instance.edges()  # so that it records the reading in our words
    with instance.workspace(files) as folder:
        outcome = instance.run("verify", ["--json", "--output=proved.json", *words], folder)
        outcome.finish(bool(outcome.output) and outcome.status != BAD_INPUT)
        record = json.loads(outcome.output)
        proved = result_of(instance, (folder / "proved.json").read_bytes(), outcome) if record["valid"] else None
    bound = proved.lower_bound if proved else None
    return Verdict(record["valid"], record["fault"], record["status"], record["cost"], bound, record["claim"], proved)


def export(
    G: Graph,
    path: FilePath,
    *,
    formulation: str = "textbook",
    relax: bool = False,
    names: FilePath | None = None,
    start: FilePath | None = None,
    time_limit: float | None = None,
    **options: Unpack[Input],
) -> None:
    """Write the integer program as .mps or .lp, perhaps with .gz. G is read as by solve.

    `names` is a file for the table of columns, and `start` one for a MIP start.
    """
    instance = instance_of(G, options)
    words = flags(output=instance.output(path), names=instance.output(names), start=instance.output(start))
    words += flags(formulation=formulation, relax=relax, time_limit=time_limit)
    with instance.workspace({}) as folder:
        outcome = instance.run("export", words, folder)
    outcome.finish(outcome.status in (0, 3, 5))  # the last two only say that there is no cover to start from


def solution_file(solution: Solution | FilePath, instance: Instance, files: dict[str, bytes]) -> str:
    """Return the path of a solution, which is added to the files unless it is one already."""
    if isinstance(solution, str | os.PathLike):
        return os.path.abspath(solution)
    files["solution"] = solution_for(solution, instance)
    return "solution"


def deliver(instance: Instance, outcome: Outcome) -> Result:
    outcome.check(outcome.output.endswith(b"}\n"))
    result = result_of(instance, outcome.output, outcome)
    if not outcome.interrupted:
        return result
    if result.cost is None:
        raise Interrupted(f"the result so far is {result.status}", result)
    # A script that does not catch the exception would take the cover with it.
    with tempfile.NamedTemporaryFile(prefix="capcover-interrupted-", suffix=".json", delete=False) as rescue:
        rescue.write(outcome.output)
    raise Interrupted(f"the best cover so far costs {result.cost}, and is saved for start= as {rescue.name}", result)

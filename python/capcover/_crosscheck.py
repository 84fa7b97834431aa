"""The calls that test algorithms: compare and stress."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack

from ._arguments import Input
from ._errors import InputError, Interrupted, Notice, warn
from ._functions import Function, Functions
from ._input import Graph, instance_of
from ._names import UserNode
from ._program import BAD_INPUT, FilePath, flags, run, workspace

if TYPE_CHECKING:
    import networkx as nx


class Row(TypedDict):
    """How one method did. These are the columns of the compare command."""

    type: str
    file: str
    method: str
    status: str
    cost: float | None
    bound: float | None
    proof: str | None
    guarantee: float | None
    held: Literal["yes", "no", "undecided"] | None
    seconds: float | None
    note: str | None
    ratio_low: float | None
    ratio_high: float | None
    optimum_low: float | None
    optimum_high: float | None
    optimum_status: str | None
    optimum_proof: str | None
    rows: int
    unfinished: str | None
    fingerprint: str
    instances: int | None


def compare(
    G: Graph,
    methods: Iterable[str | Function] | Mapping[str, Function] | None = None,
    *,
    time_limit: float | None = None,
    prune: bool = False,
    threads: int | None = None,
    seed: int | None = None,
    output: FilePath | None = None,
    **options: Unpack[Input],
) -> list[Row]:
    """Set methods against the optimum, with a row for each. G is read as by solve.

    `methods` lists your functions and the names of built-in methods, or maps names to your functions. If it
    names no built-in method, all of them run. `output` is a file for the rows or a page.
    """
    builtin, functions = split_methods(methods)
    instance = instance_of(G, options)
    server = Functions(functions, G, instance) if functions else None
    words = flags(methods=",".join(builtin) or None, time_limit=time_limit, prune=prune, threads=threads, seed=seed)
    words += flags(output=instance.output(output)) + [f"--serve={name}=-" for name in functions]
    with instance.workspace({}) as folder:
        outcome = instance.run("compare", ["--json", *words], folder, server)
    outcome.check(bool(outcome.output) and outcome.status != BAD_INPUT)
    # Ctrl-C may leave the tail of a request among the rows.
    rows: list[Row] = [json.loads(line) for line in outcome.output.splitlines() if line.startswith(b'{"type"')]
    if isinstance(G, str | os.PathLike):
        for row in rows:
            row["file"] = os.fspath(G)
    for name, trace in server.tracebacks.items() if server else ():
        warn(Notice(f"the method {name!r} failed:\n{trace}"))
    if outcome.interrupted:
        raise Interrupted("the comparison is unfinished", rows)
    return rows


def split_methods(
    methods: Iterable[str | Function] | Mapping[str, Function] | None,
) -> tuple[list[str], dict[str, Function]]:
    """Return the names of the built-in methods, and the user's functions by name."""
    if isinstance(methods, Mapping):
        for name in methods:
            if "=" in name:
                raise InputError(f"the name of a method cannot hold =, as {name!r} does", "bad-option")
        return [], dict(methods)
    builtin: list[str] = []
    functions: dict[str, Function] = {}
    for method in [methods] if isinstance(methods, str) or callable(methods) else methods or ():
        if isinstance(method, str):
            builtin.append(method)
            continue
        name = getattr(method, "__name__", type(method).__name__)
        if name in functions:
            raise InputError(
                f"two functions are called {name}; give methods= a dict, with a name for each", "bad-option"
            )
        functions[name] = method
    return builtin, functions


@dataclass(frozen=True)
class Finding:
    """What stress found. `worst` is the instance with the fault, or else the one with the largest ratio."""

    held: bool
    fault: Literal["guarantee", "bound", "invalid", "timeout", "crash"] | None
    reason: str | None
    ratio: float | None
    cost: float | None
    optimum: float
    guarantee: float | None
    instances: int
    skipped: int = field(repr=False)
    minimal: bool
    flaky: bool = field(repr=False)
    seconds: float = field(repr=False)
    worst: nx.Graph[UserNode] = field(repr=False)
    traceback: str | None = field(repr=False)

    @property
    def counterexample(self) -> nx.Graph[UserNode] | None:
        """The instance with the fault, or None if none was found."""
        return None if self.held else self.worst

    def __str__(self) -> str:
        if self.held:
            return f"no fault in {self.instances} instances; the worst ratio is {self.ratio}"
        return (self.traceback or self.reason or "").rstrip()  # a traceback ends with the reason


def stress(
    method: Function | str,
    *,
    guarantee: float | Fraction | None = None,
    demands: bool = False,
    multigraph: bool = False,
    time_limit: float | None = None,
    instances: int | None = None,
    run_limit: float | None = None,
    seed: int | None = None,
    only: Graph | None = None,
) -> Finding:
    """Hunt for a small instance on which a function, or a built-in algorithm, breaks its guarantee.

    The function gets a Graph, or with `multigraph` a MultiGraph, with `weight` and `capacity` on each node
    and `demand` on each edge, and returns a cover as verify takes it. The hunt lasts `time_limit` seconds, by
    default 10, or for so many `instances`. With `only`, it tries that graph alone.
    """
    instance = None if only is None else instance_of(only, {})
    server = Functions({} if isinstance(method, str) else {"-": method}, only, instance, multigraph)
    words = flags(algorithm=method) if isinstance(method, str) else flags(serve="-")
    words += flags(guarantee=guarantee, demands=demands, time_limit=time_limit, instances=instances, seed=seed)
    words += flags(simple=only is None and not multigraph)
    words += ["--json", *flags(run_limit=run_limit)]
    # The program leaves its counterexample in the folder that it runs in.
    with instance.workspace({}) if instance else workspace({}) as folder:
        if instance:
            outcome = instance.run("stress", words, folder, server)
        else:
            outcome = run(["stress", *words], folder, {}, server)
    outcome.check(bool(outcome.output))
    record = json.loads(outcome.output)
    finding = Finding(
        **{name: record[name] for name in Finding.__annotations__.keys() - {"worst", "traceback"}},
        worst=server.graph_of(record["instance"]),
        # Shrinking ends with one more call on the instance that it reports.
        traceback=server.tracebacks.get("-") if record["fault"] == "crash" else None,
    )
    if outcome.interrupted:
        raise Interrupted(f"so far: {finding}", finding)
    return finding

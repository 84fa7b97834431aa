"""What solve, approx and verify return."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, TypedDict

from ._instance import Instance, UserNode
from ._program import FilePath, flags, run, workspace

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Result:
    """A cover with its lower bound. Without a cover, `cost` is None, and `copies` and `assignment` are empty."""

    status: Status
    cost: float | None
    lower_bound: float
    proof: str
    gap: float | None = field(repr=False)
    algorithm: str = field(repr=False)
    guarantee: float | None = field(repr=False)
    reason: str | None = field(repr=False)
    seconds: float = field(repr=False, compare=False)
    copies: dict[UserNode, int] = field(repr=False)
    assignment: dict[UserNode, UserNode] = field(repr=False)
    _instance: Instance = field(repr=False, compare=False)
    _text: bytes = field(repr=False, compare=False)

    def save(self, path: FilePath, *more: FilePath) -> None:
        """Write the result (.json, .txt), the plan (.csv, .xlsx) or a picture (.html, .svg, .dot, .graphml)."""
        outputs = [word for each in (path, *more) for word in flags(output=self._instance.output(each))]
        with workspace({"graph": self._instance.text, "solution": self._text}) as folder:
            outcome = run(["render", "graph", "solution", *outputs], folder)
        outcome.finish(outcome.status == 0)

    def _repr_svg_(self) -> str:
        with workspace({}) as folder:
            self.save(folder / "cover.svg")
            return (folder / "cover.svg").read_text(encoding="utf-8")


def result_of(instance: Instance, text: bytes) -> Result:
    """Put the user's nodes and edges back into a result file."""
    record, nodes = json.loads(text), instance.names.nodes
    copies, assignment = {}, {}
    if record["cost"] is not None:
        copies = dict.fromkeys(nodes.values(), 0) | {nodes[row["vertex"]]: row["copies"] for row in record["copies"]}
        assignment = {edge: nodes[row["to"]] for edge, row in zip(instance.edges, record["assignment"], strict=True)}
    return Result(
        status=record["status"],
        cost=record["cost"],
        lower_bound=math.inf if record["lower_bound"] is None else record["lower_bound"],
        proof=record["proof"],
        gap=record["gap"],
        algorithm=record["algorithm"],
        guarantee=record.get("guarantee"),
        reason=record.get("reason"),
        seconds=record["seconds"],
        copies=copies,
        assignment=assignment,
        _instance=instance,
        _text=text,
    )


class Claim(TypedDict):
    """What a solution says beyond what could be checked."""

    status: Status
    lower_bound: float | None
    proof: str | None


@dataclass(frozen=True)
class Verdict:
    """What verify found. It is true if the solution is valid, and `result` then holds only what was proved."""

    valid: bool
    fault: str | None
    status: Status | None
    cost: float | None
    lower_bound: float | None
    claim: Claim | None
    result: Result | None = field(repr=False)

    def __bool__(self) -> bool:
        return self.valid

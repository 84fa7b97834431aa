"""What solve, approx and verify return."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, TypedDict

from ._edges import Assignment
from ._instance import Instance
from ._names import UserNode
from ._program import FilePath, Outcome, flags, workspace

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
    edge_names: dict[UserNode, str] = field(repr=False, compare=False)
    understood: list[str] = field(repr=False, compare=False)
    unused: list[str] = field(repr=False, compare=False)
    notices: list[str] = field(repr=False, compare=False)
    _instance: Instance = field(repr=False, compare=False)
    _text: bytes = field(repr=False, compare=False)

    def __setstate__(self, state: dict[str, object]) -> None:
        self.__dict__.update(
            {"edge_names": {}, "understood": [], "unused": [], "notices": []} | state
        )  # 0.1.0 had none

    def save(self, path: FilePath, *more: FilePath) -> None:
        """Write the result (.json, .txt), the plan (.csv, .xlsx) or a picture (.html, .svg, .dot, .graphml)."""
        outputs = [word for each in (path, *more) for word in flags(output=self._instance.output(each))]
        with self._instance.workspace({"solution": self._text}) as folder:
            outcome = self._instance.run("render", ["solution", *outputs], folder)
        outcome.notices = [notice for notice in outcome.notices if str(notice) not in self.notices]  # told already
        outcome.finish(outcome.status == 0)

    def _repr_svg_(self) -> str:
        with workspace({}) as folder:
            self.save(folder / "cover.svg")
            return (folder / "cover.svg").read_text(encoding="utf-8")


def result_of(instance: Instance, text: bytes, outcome: Outcome) -> Result:
    """Put the user's nodes and edges back into a result file."""
    record, nodes = json.loads(text), instance.names.nodes
    instance.record(record["input"], outcome)
    assignment: dict[UserNode, UserNode] = {}
    copies, edge_names = {}, {}
    if record["cost"] is not None:
        copies = dict.fromkeys(nodes.values(), 0) | {nodes[row["vertex"]]: row["copies"] for row in record["copies"]}
        rows = record["assignment"]
        names, ends = [row.get("name", "") for row in rows], (frozenset(map(nodes.get, row["edge"])) for row in rows)
        edges = instance.settled or instance.settle(names, ends)
        owners = [nodes[rows[place]["to"]] for place in edges.places]
        edge_names = {key: name for key, name in zip(edges.keys, edges.names, strict=True) if name}
        assignment = Assignment(edges, owners) if edge_names else dict(zip(edges.keys, owners, strict=True))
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
        edge_names=edge_names,
        understood=instance.reading.understood,
        unused=instance.reading.unused,
        notices=instance.reading.notices,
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

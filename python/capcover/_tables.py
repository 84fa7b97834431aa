"""A graph on its way to the program, and the node-link JSON that carries it."""

import itertools
import json
import operator
from collections.abc import Callable, Hashable, Mapping, Sequence, Sized
from dataclasses import dataclass, field
from typing import TypeAlias, TypedDict

from ._edges import Ends, Labels
from ._errors import InputError
from ._names import PLAIN_TYPES, Names, Node, is_missing, text_of

Attributes: TypeAlias = Mapping[str, object]
Columns: TypeAlias = Mapping[str, Sequence[object]]  # further attributes, with a value or None for each node or edge

NO_ATTRIBUTES: Attributes = {}


class NodeLink(TypedDict):
    """An instance as the program writes it."""

    nodes: list[dict[str, object]]
    edges: list[dict[str, object]]


@dataclass(frozen=True)
class Reading:
    """What an instance was made of, as the "input" of a result records it."""

    name: str = "graph"
    flags: list[str] = field(default_factory=list)
    understood: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Table:
    """A file that stands for the user's data, with what each of its lines stands for."""

    text: bytes
    place: Callable[[int], str]


def row_at(line: int, kind: str, keys: Sequence[object]) -> str:
    """Name the row on a line of one of our files, in which the rows start on line 2."""
    return f"{kind} {keys[line - 2]!r:.80}" if 2 <= line < len(keys) + 2 else ""


@dataclass
class Tables:
    """Nodes and edges with their attributes."""

    nodes: Mapping[Node, Attributes]
    ends: Sequence[Ends]
    attributes: Sequence[Attributes]  # of each edge
    multigraph: bool = False
    keys: Sequence[Hashable] | None = None  # those of a NetworkX graph
    labels: Labels | None = None  # None unless the edges go by their names
    # Whether the user has put the nodes and the edges in this order, so that values may go by position.
    nodes_in_order: bool = False
    edges_in_order: bool = False
    reading: Reading = field(default_factory=Reading)
    is_copy: bool = False  # of what the program has read, and has made its remarks on

    def names(self) -> list[str]:
        """Return the names of the edges, as far as they are known before the program has read these tables."""
        is_known = self.is_copy or self.labels is not None
        return [str(row.get("id", "")) for row in self.attributes] if is_known else [""] * len(self.ends)

    def check_nodes(self) -> None:
        for node in self.nodes:
            if type(node) not in (int, str) and is_missing(node):
                edge = next((ends for ends in self.ends if any(end is node for end in ends)), None)
                where = f"an end of the edge {edge!r}" if edge else "a node"
                raise InputError(f"{where} is missing: {node!r} names no node; fill it in, or leave it out", "missing")


def ends_in(record: Mapping[str, object], nodes: Mapping[str, Node]) -> Ends:
    """Return the ends of an edge that the program has written."""
    if isinstance(names := record.get("vertices"), list):
        return frozenset(nodes[name] for name in names)
    return nodes[str(record["source"])], nodes[str(record["target"])]


def encode(tables: Tables, names: Names, of_nodes: Columns, of_edges: Columns, list_nodes: bool = True) -> bytes:
    """Write a line for each edge, from line 2, so that the place of a remark tells the edge."""
    name = names.of
    edges: list[dict[str, object]] = [
        {"source": name[ends[0]], "target": name[ends[1]]}
        # The loops of a copy have been told of, and a set of one end is none.
        if isinstance(ends, tuple) and not (tables.is_copy and ends[0] == ends[1])
        else {"vertices": sorted(name[end] for end in ends)}  # a set has no order, and a run must be repeatable
        for ends in tables.ends
    ]
    add_attributes(edges, tables.attributes, of_edges, ("source", "target", "vertices"))
    text = json.dumps(edges, check_circular=False)[1:]
    for key in ("source", "vertices"):  # no string has a bare quote, and no attribute is nested
        text = text.replace(f', {{"{key}": ', f',\n{{"{key}": ')
    if list_nodes:
        nodes: list[dict[str, object]] = [{"id": name} for name in names.nodes]
        add_attributes(nodes, list(tables.nodes.values()), of_nodes, ("id",))
        text += ',\n"nodes": ' + json.dumps(nodes, check_circular=False)
    return f'{{"multigraph": {json.dumps(tables.multigraph)}, "edges": [\n{text}}}'.encode()


def add_attributes(
    records: list[dict[str, object]], rows: Sequence[Attributes], columns: Columns, reserved: tuple[str, ...]
) -> None:
    # The program ignores an underscore when it matches a name, but not in its own keys.
    keys = {key: str(key) + "_" * (str(key).lower() in reserved) for key in set[str]().union(*rows)}
    values = list(itertools.chain.from_iterable(row.values() for row in rows)) if keys else []
    are_plain = PLAIN_TYPES.issuperset(map(type, values)) and all(map(operator.eq, values, values))
    if not are_plain or any(key != text for key, text in keys.items()):
        rows = [{keys[key]: plain(value) for key, value in row.items()} for row in rows]
    for record, row in zip(records, rows if keys else (), strict=False):
        record.update(row)
    for key, column in columns.items():
        for record, value in zip(records, column, strict=True):
            if value is not None:
                record[key] = plain(value)


def plain(value: object) -> object:
    if type(value) in PLAIN_TYPES:
        return value if value == value else ""  # noqa: PLR0124 (NaN is a gap, and no name)
    if not isinstance(value, (str, tuple)) and isinstance(value, Sized) and getattr(value, "ndim", None) != 0:
        return []  # which is no number and no name, however large it is
    return text_of(value)

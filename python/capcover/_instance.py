"""Turns a NetworkX graph, a list of edges or a path into the node-link JSON that the program reads."""

from __future__ import annotations

import contextlib
import json
import os
import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsFloat, TypeAlias, TypedDict

from ._edges import Edge, Repeat, ends_of, is_pair, look_up
from ._errors import InputError, warn
from ._names import Names, Node
from ._program import FilePath, absolute, flags, run

if TYPE_CHECKING:
    import networkx as nx

# Nodes are the user's own objects. Mappings and graphs are invariant in them, so only Any accepts all.
UserNode: TypeAlias = Any
Graph: TypeAlias = "nx.Graph[UserNode] | Iterable[Iterable[object]] | FilePath"
Attributes: TypeAlias = Mapping[str, object]
# One number for all, the name of an attribute, a value for each, or None to ignore the attribute.
Value: TypeAlias = SupportsFloat | str | None
Attribute: TypeAlias = Value | Mapping[UserNode, Value] | Iterable[tuple[UserNode, Value]]

VERTEX_ATTRIBUTES = ("weight", "capacity", "max_copies", "min_copies", "owned")
ATTRIBUTES = (*VERTEX_ATTRIBUTES, "demand")


class Input(TypedDict, total=False):
    """The keyword arguments that say how to read a graph."""

    weight: Attribute
    capacity: Attribute
    max_copies: Attribute
    min_copies: Attribute
    owned: Attribute
    demand: Attribute
    drop_loops: bool
    # The rest are the command's input flags, and are only for a path.
    vertices: FilePath
    format: str
    encoding: str
    graph: int
    header: int | str
    decimal: str
    ends_from: str
    repeats: str


class NodeLink(TypedDict):
    """An instance as the program writes it."""

    multigraph: bool
    nodes: list[dict[str, object]]
    edges: list[dict[str, object]]


@dataclass
class Tables:
    """Nodes and edges with their attributes. In a multigraph, the key of a pair ends in a third item."""

    nodes: Mapping[Node, Attributes]
    edges: list[tuple[Edge, Attributes]]
    parallel: bool  # whether edges with the same ends stay apart


@dataclass
class Instance:
    """What the program reads, with the user's nodes and edges in the program's order."""

    text: bytes
    names: Names
    edges: list[Edge]
    sources: tuple[str, ...] = ()  # the files that it was read from

    def output(self, path: FilePath | None) -> str | None:
        """Return where to write. The program reads a copy of the input, and so cannot protect the original."""
        if path is not None and os.path.exists(path):
            for source in filter(os.path.exists, self.sources):
                if os.path.samefile(path, source):
                    raise InputError(f"{path} is an input, and would be overwritten; choose another output file")
        return absolute(path)


def instance_of(graph: Graph, options: Input) -> Instance:
    given: dict[str, object] = dict(options)
    for name in given.keys() - Input.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    for name in given.keys() & ATTRIBUTES:
        given[name] = checked_choice(name, given[name])
    networkx = sys.modules.get("networkx")  # whoever has a graph has imported it
    if isinstance(graph, str | os.PathLike):
        tables = read_file(graph, given)
    elif networkx and isinstance(graph, networkx.Graph):
        tables = read_networkx(graph)
    else:
        tables = read_list(graph)
    if given.pop("drop_loops", False):
        tables.edges = [row for row in tables.edges if len(set(ends_of(row[0]))) > 1]
    for name in given.keys() - ATTRIBUTES:
        raise InputError(f"{name}= is for reading a file, and the graph is not a path")
    instance = encode(tables, given)
    paths = [path for path in (graph, options.get("vertices")) if isinstance(path, str | os.PathLike)]
    instance.sources = tuple(os.path.abspath(path) for path in paths)
    return instance


def checked_choice(name: str, choice: object) -> object:
    """Make a dict of anything that has a value for each key, such as G.degree or a pandas Series."""
    if isinstance(choice, Iterable) and not isinstance(choice, str):
        with contextlib.suppress(TypeError, ValueError):
            return dict(choice)
    elif not callable(choice):
        return choice
    raise InputError(f"{name}= takes a number, the name of an attribute or a dict, not a {type(choice).__name__}")


def read_networkx(graph: nx.Graph[UserNode]) -> Tables:
    return Tables(dict(graph.nodes.items()), list(graph.edges.items()), parallel=True)


def read_list(edges: object) -> Tables:
    # A table or a mapping is iterable too, but not by its edges.
    if not isinstance(edges, Iterable) or hasattr(edges, "columns") or isinstance(edges, dict | bytes):
        raise InputError(f"the graph must be a NetworkX graph, a list of edges or a path, not {type(edges).__name__}")
    rows: list[tuple[Edge, Attributes]] = []
    for edge in edges:
        items = tuple(edge) if isinstance(edge, Iterable) and not isinstance(edge, str | Mapping) else ()
        if isinstance(edge, set | frozenset):
            rows.append((frozenset(edge), {}))
        elif len(items) == 2 or (len(items) == 3 and isinstance(items[2], Mapping)):
            rows.append((items[:2], items[2] if len(items) == 3 else {}))
        else:
            raise InputError(f"the edge {edge!r} is not (u, v), (u, v, {{'demand': d}}) or a set of ends")
    try:
        nodes: dict[Node, Attributes] = {end: {} for edge, _ in rows for end in ends_of(edge)}
    except TypeError as error:
        raise InputError(f"an end of an edge cannot be a node: {error}") from None
    return Tables(nodes, rows, parallel=False)


def read_file(path: FilePath, given: dict[str, object]) -> Tables:
    """Have the program read a file, so that a result does not depend on it. The options it applies leave `given`."""
    options = {name: given.pop(name) for name in list(given) if name not in ATTRIBUTES}
    for name, choice in list(given.items()):
        if isinstance(choice, str) and choice != "unlimited":
            if name in ("weight", "capacity", "demand"):
                options[f"{name}_from"] = given.pop(name)
            elif choice != name:
                raise InputError(f"{name}={choice!r}: in a file, this attribute must be called {name}")
        elif name in ("weight", "capacity", "max_copies") and not isinstance(choice, Mapping | None):
            options[name] = spell_value(given.pop(name))
    outcome = run(["convert", *flags(**options), "--", os.fspath(path)])
    # The command that works on the instance will tell of its loops.
    outcome.messages = [message for message in outcome.messages if "--drop-loops leaves" not in message]
    outcome.finish(outcome.status == 0)
    data: NodeLink = json.loads(outcome.output, parse_float=str)  # a float could lose digits
    return read_node_link(data, data["multigraph"])


def read_node_link(data: NodeLink, multigraph: bool) -> Tables:
    nodes: dict[Node, Attributes] = {node.pop("id"): node for node in data["nodes"]}
    edges: list[tuple[Edge, Attributes]] = []
    seen: Counter[frozenset[Node]] = Counter()
    for edge in data["edges"]:
        hyperedge = edge.pop("vertices", None)
        ends = tuple(hyperedge) if isinstance(hyperedge, list) else (edge.pop("source"), edge.pop("target"))
        together = frozenset(ends)
        if hyperedge:
            edges.append((Repeat(together, seen[together]) if multigraph else together, edge))
        else:
            edges.append(((*ends, seen[together]) if multigraph else ends, edge))
        seen[together] += 1
    return Tables(nodes, edges, parallel=True)


def spell_value(value: object) -> str:
    """Numbers go as text, which keeps the digits of NumPy's and leaves all checks to the program."""
    return str(float(value) if isinstance(value, Fraction) and value.denominator != 1 else value)


def column(name: str, choice: object, tables: Tables) -> list[object]:
    """Return an attribute's value for each node or edge, or None where it has none."""
    kind, rows = ("edge", tables.edges) if name == "demand" else ("node", tables.nodes.items())
    if isinstance(choice, Mapping):
        if rows and not choice and name in ("weight", "demand"):  # the default would hide the slip
            raise InputError(f"{name}= is empty, and needs a value for each {kind}")
        keys = look_up([edge for edge, _ in tables.edges], choice) if kind == "edge" else list(tables.nodes)
        if strangers := choice.keys() - keys:
            warn(f"{name}= has keys that are no {kind} of the graph, such as {strangers.pop()!r}")
        return [choice.get(key) for key in keys]
    if not isinstance(choice, str) or choice == "unlimited":
        return [choice] * len(rows)
    values = [attributes.get(choice) for _, attributes in rows]
    if values and all(value is None for value in values):
        raise InputError(f"{name}=: no {kind} has the attribute {choice!r}")
    return values


def default_attribute(name: str, tables: Tables) -> str | None:
    """As in a file, "Max Copies" is max_copies, and "cost" is the weight if there is no other."""

    def folded(key: object) -> str:
        return "".join(filter(str.isalnum, str(key))).lower()

    rows = (attributes for _, attributes in tables.edges) if name == "demand" else tables.nodes.values()
    present = sorted(set[str]().union(*rows), key=lambda key: (key != name, str(key)))
    wanted = [folded(name), "cost"] if name == "weight" else [folded(name)]
    return next((key for word in wanted for key in present if folded(key) == word), None)


def tell_of_edge_weights(tables: Tables) -> None:
    """In NetworkX a weight is usually an edge's, but here only nodes have a price."""
    if any(attributes.get("weight", 1) != 1 for _, attributes in tables.edges):
        warn(
            "the edges' weight was left unused, and every demand is 1; "
            'demand="weight" makes it the demand, and demand=None ignores it'
        )


def edge_record(edge: Edge, names: Names) -> dict[str, object]:
    ends = [names(end) for end in ends_of(edge)]
    # A set has no order of its own, and a run must be repeatable.
    return {"source": ends[0], "target": ends[1]} if is_pair(edge) else {"vertices": sorted(ends)}


def encode(tables: Tables, given: Mapping[str, object]) -> Instance:
    names = Names(tables.nodes)
    nodes: list[dict[str, object]] = [{"id": name} for name in names.nodes]
    edges = [edge_record(edge, names) for edge, _ in tables.edges]
    for name in ATTRIBUTES:
        records = edges if name == "demand" else nodes
        choice = given[name] if name in given else default_attribute(name, tables)
        for record, value in zip(records, column(name, choice, tables), strict=True):
            if value is not None:
                record[name] = spell_value(value)
    if nodes and not any("capacity" in node for node in nodes):
        raise InputError('no node has a capacity; give capacity=3, capacity="unlimited" or the name of an attribute')

    if "demand" not in given and not any("demand" in edge for edge in edges):
        tell_of_edge_weights(tables)
    keys = [edge for edge, _ in tables.edges]
    if not tables.parallel:  # the program merges each repeat into the first
        first: dict[frozenset[Node], Edge] = {}
        for edge in keys:
            first.setdefault(frozenset(edge), edge)
        keys = list(first.values())
    return Instance(json.dumps({"multigraph": tables.parallel, "nodes": nodes, "edges": edges}).encode(), names, keys)

"""Reads NetworkX graphs, lists of edges, and mappings from names to ends or from nodes to neighbors."""

from __future__ import annotations

import json
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from ._arguments import Given
from ._edges import Ends
from ._errors import InputError
from ._files import convert
from ._names import Names, Node, UserNode, cells, is_missing
from ._tables import NO_ATTRIBUTES, Attributes, Table, Tables, plain, row_at

if TYPE_CHECKING:
    import networkx as nx

# On the copy of a graph that a function gets, this lists the attributes that we have set. They
# overrule the user's own, such as a "cost" beside the weight, if the function passes the copy back.
SETTLED = "capcover"

MEANINGS = {
    "hyperedges": "the ends of each edge",
    "adjacency": "the neighbors of each node",
    "edgelist": "a pair of ends in each row",
    "incidence": "a row for each edge and a column for each node",
    "matrix": "an adjacency matrix",
}


def needs_format(problem: str, *formats: str, code: str = "ambiguous") -> InputError:
    choices = ", or ".join(f'format="{name}" for {MEANINGS[name]}' for name in formats)
    return InputError(f"{problem}; give {choices}", code, [("format", name) for name in formats])


def check_format(chosen: object, what: str, *formats: str) -> None:
    if chosen not in (None, *formats):
        raise needs_format(f"format={chosen!r} is not for {what}", *formats, code="bad-option")


def read_networkx(graph: nx.Graph[UserNode], given: Given) -> Tables:
    for name in str(graph.graph.get(SETTLED, "")).split():
        given.setdefault(name, name)
    nodes = dict(graph.nodes(data=True))
    if not graph.is_multigraph():
        pairs, attributes = [], []
        for u, v, data in graph.edges(data=True):
            pairs.append((u, v))
            attributes.append(data)
        return Tables(nodes, pairs, attributes, keys=pairs)
    edges: dict[tuple[Node, ...], Attributes] = dict(graph.edges.items())
    # A key that the user has chosen names its edge, as in the graph's GraphML file.
    named = [data if isinstance(key[2], int) else {"id": key[2], **data} for key, data in edges.items()]
    return Tables(nodes, [key[:2] for key in edges], named, multigraph=True, keys=list(edges))


def split_edge(edge: object) -> tuple[list[object], Attributes] | None:
    """Return the ends, and the attributes that may follow them."""
    if not isinstance(edge, Iterable) or isinstance(edge, str | bytes | Mapping):
        return None
    items = cells(edge)
    if items and isinstance(last := items[-1], Mapping):
        return items[:-1], last
    return items, NO_ATTRIBUTES


def tables_from(ends: Sequence[Collection[object]], are_sets: Iterable[bool], rows: Sequence[Attributes]) -> Tables:
    try:
        nodes = {end: NO_ATTRIBUTES for own in ends for end in own}
    except TypeError as error:
        raise InputError(f"an end of an edge cannot be a node: {error}", "bad-value") from None
    edges: list[Ends] = [frozenset(own) if is_set else tuple(own) for own, is_set in zip(ends, are_sets, strict=True)]
    return Tables(nodes, edges, rows, edges_in_order=True)


def in_order(ends: Collection[object], edge: object) -> Collection[object]:
    """A set has no order of its own, and a run must be repeatable."""
    return sorted(ends, key=repr) if isinstance(edge, set | frozenset) else ends


def read_list(edges: Iterable[object], all_are_sets: bool) -> Tables:
    ends, are_sets, attributes = [], [], []
    for edge in edges:
        row, is_set = split_edge(edge), all_are_sets or isinstance(edge, set | frozenset)
        if row is None or not (is_set or len(row[0]) == 2):
            problem = f"the edge {edge!r:.60} is not (u, v), (u, v, {{'demand': d}}) or a set of ends"
            if row is None:
                raise InputError(problem, "malformed")
            raise needs_format(problem, "hyperedges", "incidence", code="malformed")
        ends.append(in_order(row[0], edge))
        are_sets.append(is_set)
        attributes.append(row[1])
    tables = tables_from(ends, are_sets, attributes)
    tables.edges_in_order = not isinstance(edges, set | frozenset)
    return tables


def read_mapping(edges: Mapping[Hashable, object], given: Given) -> Tables:
    chosen = given.pop("format", None)
    check_format(chosen, "a mapping", "hyperedges", "adjacency")
    if chosen == "adjacency" and edges:
        return read_neighbors(edges, given)
    names, ends, attributes = Names(edges), [], []
    for name, edge in edges.items():
        if is_missing(name):
            raise InputError(f"the edge {edge!r:.60} has no name, but {name!r}", "missing")
        if (row := split_edge(edge)) is None:
            problem = f"the edge {name!r} has {edge!r:.60}, which is no list or set of ends"
            if isinstance(edge, Mapping):
                raise needs_format(problem, "adjacency", code="malformed")
            raise InputError(problem, "malformed")
        ends.append(in_order(row[0], edge))
        attributes.append({**row[1], "id": names.of[name]})
    tables = tables_from(ends, [True] * len(ends), attributes)
    if chosen is None and (both := [name for name in edges if name in tables.nodes]):
        problem = f"{both[0]!r} is a key and also an end, so the keys could be edges or nodes"
        raise needs_format(problem, "hyperedges", "adjacency")
    tables.labels = names.nodes
    return tables


def read_neighbors(lists: Mapping[Hashable, object], given: Given) -> Tables:
    """Have the program read the lists, since it knows when an edge that is listed at both its ends is one."""
    rows: dict[Hashable, Iterable[tuple[object, object]]] = {}
    for node, others in lists.items():
        if isinstance(others, Mapping):
            rows[node] = others.items()
        elif isinstance(others, Iterable) and not isinstance(others, str | bytes):
            rows[node] = [(other, None) for other in in_order(cells(others), others)]
        else:
            raise InputError(f"the node {node!r} has {others!r:.60}, which is no list of neighbors", "malformed")
    pairs = [(node, other) for node, row in rows.items() for other, _ in row]
    listed = tables_from(pairs, [False] * len(pairs), [])
    listed.nodes = {**dict.fromkeys(rows, NO_ATTRIBUTES), **listed.nodes}
    listed.check_nodes()
    names, keys = Names(listed.nodes), list(rows)

    def member(node: object, value: str) -> str:
        return f"{json.dumps(names(node))}: {value}"

    # A neighbor may be there twice, which a dict could not hold.
    lines = (
        member(node, "{" + ", ".join(member(other, json.dumps(nested(data))) for other, data in row) + "}")
        for node, row in rows.items()
    )
    table = Table(("{\n" + ",\n".join(lines) + "}").encode(), lambda line: row_at(line, "the neighbors of", keys))
    given["format"] = "adjacency"
    tables = convert(table, given, names).tables(names.nodes, None)
    tables.nodes = {node: tables.nodes[node] for node in [*listed.nodes, *tables.nodes]}
    return tables


def nested(data: object) -> object:
    """In a multigraph, a neighbor has the attributes of each edge under its key."""
    if isinstance(data, Mapping):
        return {str(key): nested(value) for key, value in data.items()}
    return None if data is None else plain(data)

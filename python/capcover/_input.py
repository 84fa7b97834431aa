"""Makes an instance of whatever the user holds a graph in, and of the arguments that go with it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias

from ._arguments import (
    VERTEX_ATTRIBUTES,
    Given,
    Input,
    by_key,
    by_label,
    by_position,
    given_in,
    is_a,
    is_single,
    own_column,
    refusal,
    take_flags,
    values_in,
)
from ._edgeframes import read_frame
from ._edges import ABSENT, Edges, keyed
from ._errors import InputError
from ._files import convert, read_file
from ._frames import is_frame
from ._instance import Instance
from ._matrices import is_matrix, read_matrix
from ._names import Names, UserNode, text_of
from ._objects import check_format, read_list, read_mapping, read_networkx
from ._program import FilePath
from ._remarks import ATTRIBUTES, nowhere
from ._tables import NO_ATTRIBUTES, Columns, Table, Tables, encode

if TYPE_CHECKING:
    import networkx as nx

# A list, a mapping, a DataFrame and a matrix are all iterable.
Graph: TypeAlias = "nx.Graph[UserNode] | Iterable[object] | FilePath"

FOR_ANY_GRAPH = ("drop_loops", "repeats", "id_from")
FOR_VERTEX_TABLE = ("vertices", "names_from", "vertex_sheet", "encoding", "decimal", "comments")


def instance_of(graph: Graph, options: Input) -> Instance:
    given = given_in(options)
    tables = read_graph(graph, given)
    tables.check_nodes()
    if "vertices" in given:
        join_vertices(tables, given, is_listed=tables.keys is not None or tables.nodes_in_order)
    for name in given.keys() - {*ATTRIBUTES, *FOR_ANY_GRAPH}:
        needs = "a vertex table, in vertices=" if name in ("names_from", "vertex_sheet") else "a path or a table"
        raise refusal(name, f"is for {needs}, and the graph is not a path", "unmatched")
    if tables.is_copy and "repeats" in given:  # they were kept until the edges had their demands
        tables.multigraph = False
    names = Names(tables.nodes)
    words = take_flags(given) | {name: given.pop(name) for name in FOR_ANY_GRAPH if name in given}
    of_nodes = {name: node_values(name, given[name], tables) for name in VERTEX_ATTRIBUTES if name in given}
    of_edges = {"demand": demands(given["demand"], tables, names, words)} if "demand" in given else {}
    instance = with_columns(tables, names, words, of_nodes, of_edges)
    paths = [path for path in (graph, options.get("vertices")) if isinstance(path, str | os.PathLike)]
    instance.sources = tuple(os.path.abspath(path) for path in paths)
    return instance


def read_graph(graph: object, given: Given) -> Tables:
    if isinstance(graph, str | os.PathLike):
        return read_file(graph, given)
    if is_a(graph, "networkx", "Graph"):
        return read_networkx(graph, given)  # type: ignore[arg-type]
    if is_frame(graph):
        return read_frame(graph, given)
    if (
        not isinstance(graph, Iterable)
        or isinstance(graph, bytes)
        or hasattr(graph, "columns")
        or hasattr(graph, "read")
    ):
        kinds = "a NetworkX graph, a list of edges, a mapping, a pandas DataFrame, a matrix or a path"
        raise InputError(f"the graph must be {kinds}, not {type(graph).__name__}", "bad-option")
    if is_matrix(graph):
        return read_matrix(graph, given)
    index = getattr(graph, "index", None)
    if not is_a(index, "pandas", "RangeIndex") or getattr(index, "name", None):  # which would only count a list
        graph = by_label(graph, "the graph") or graph
    if isinstance(graph, Mapping) and not isinstance(graph, AbstractSet):  # G.edges is both
        return read_mapping(graph, given)
    if given.get("format") in ("incidence", "matrix"):
        return read_matrix(graph, given)
    chosen = given.pop("format", None)
    check_format(chosen, "a list", "edgelist", "hyperedges", "incidence", "matrix")
    return read_list(graph, chosen == "hyperedges")


def join_vertices(tables: Tables, given: Given, is_listed: bool) -> None:
    """Give the nodes the attributes in the vertex table. Unless the graph lists its nodes, the table may add some."""
    names = Names(tables.nodes)
    bare = replace(tables, attributes=[NO_ATTRIBUTES] * len(tables.ends), multigraph=True, is_copy=True)
    own = {name: given.pop(name) for name in (*VERTEX_ATTRIBUTES, *FOR_VERTEX_TABLE) if name in given}
    graph = Table(encode(bare, names, {}, {}, list_nodes=is_listed), nowhere)
    joined = convert(graph, own, names, tables.nodes_in_order).tables(names.nodes, None)
    tables.nodes, tables.reading = joined.nodes, replace(joined.reading, flags=[])
    if all(row["weight"] == 1 for row in joined.nodes.values()):  # the default, which was read from nowhere
        tables.nodes = {node: {k: v for k, v in row.items() if k != "weight"} for node, row in joined.nodes.items()}
    given |= own


def node_values(name: str, choice: object, tables: Tables) -> list[object]:
    nodes = list(tables.nodes)
    if is_single(choice):
        return [text_of(choice)] * len(nodes)
    values = values_in(name, choice)
    if isinstance(values, list):
        return by_position(name, values, len(nodes), "node", tables.nodes_in_order or nodes == list(range(len(nodes))))
    strangers: list[object] = [key for key in values if key not in tables.nodes]
    return by_key(name, values, nodes, [values.get(node, ABSENT) for node in nodes], strangers)


def demands(choice: object, tables: Tables, names: Names, words: Mapping[str, object]) -> list[object]:
    if is_single(choice):
        return [text_of(choice)] * len(tables.ends)
    values = values_in("demand", choice)
    if isinstance(values, list):
        return by_position("demand", values, len(tables.ends), "edge", tables.edges_in_order)
    if tables.keys is None:
        edges = keyed(tables.ends, tables.names(), tables.labels)
    else:
        edges = Edges(tables.keys, tables.ends, tables.names(), range(len(tables.ends)))
    found, strangers = edges.look_up(values)
    if strangers and not tables.is_copy and any(tables.attributes):
        # The keys may be names, and it is the program that knows which attribute holds those.
        options = {"demand_from": "none", "id_from": words.get("id_from"), "capacity": 1}
        blank = replace(tables, nodes=dict.fromkeys(tables.nodes, NO_ATTRIBUTES))
        edges = with_columns(blank, names, options, {}, {}).unmerged()
        found, strangers = edges.look_up(values)
    return by_key("demand", values, edges.keys, found, strangers)


def with_columns(
    tables: Tables, names: Names, words: Mapping[str, object], of_nodes: Columns, of_edges: Columns
) -> Instance:
    columns = {name: values for name, values in {**of_nodes, **of_edges}.items() if values}
    chosen = {f"{name}_from": own_column(name) for name in columns}
    of_nodes, of_edges = ({own_column(name): values for name, values in own.items()} for own in (of_nodes, of_edges))
    reading = tables.reading
    if tables.is_copy and columns:
        # The flags must not say that the file alone gives this instance.
        more = [word for name in columns for word in (f"--{name.replace('_', '-')}-from", own_column(name))]
        told = ", ".join(f"{name} from the argument {name}=" for name in columns)
        reading = replace(reading, flags=[*reading.flags, *more], understood=[*reading.understood, told])
    text = encode(tables, names, of_nodes, of_edges)
    options = {**words, **chosen}
    return Instance(text, options, names, tables.ends, tables.keys, tables.labels, reading, tables.is_copy)

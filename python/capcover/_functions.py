"""Calls the user's functions, in this process, on the instances that stress and compare ask about."""

from __future__ import annotations

import json
import math
import traceback
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, TypeAlias

from ._edges import ends_of
from ._errors import InputError
from ._instance import Attributes, Instance, NodeLink, UserNode, read_node_link
from ._names import Names
from ._result import Result
from ._solution import Solution, encode_solution

if TYPE_CHECKING:
    import networkx as nx

# A function may take whichever class of graph it is going to get.
Function: TypeAlias = "Callable[[nx.MultiGraph[UserNode]], Solution] | Callable[[nx.Graph[UserNode]], Solution]"


class Functions:
    """Answers the program's requests. `graph` is the user's, if they are all about that one."""

    def __init__(
        self,
        functions: Mapping[str, Function],
        graph: object = None,
        instance: Instance | None = None,
        multigraph: bool = False,
    ):
        import networkx

        for name, function in functions.items():
            if not callable(function):
                raise InputError(f"the method {name!r} is not a function")
        if instance and any(len(ends_of(edge)) > 2 for edge in instance.edges):
            raise InputError("a function gets a NetworkX graph, which cannot hold an edge of three or more ends")
        self.functions, self.instance = functions, instance
        self.tracebacks: dict[str, str] = {}  # each function's latest
        self.new_graph: Callable[[], nx.Graph[UserNode]] = networkx.MultiGraph
        if isinstance(graph, networkx.Graph):
            self.new_graph = graph.copy
        elif not multigraph and all(len(edge) <= 2 for edge in (instance.edges if instance else ())):
            self.new_graph = networkx.Graph

    def __call__(self, line: bytes) -> bytes:
        request = json.loads(line)
        name, graph = request["method"], self.graph_of(request["instance"])
        # Taken first, since the function may use the graph up.
        asked = Instance(b"", self.instance.names if self.instance else Names(graph), list(graph.edges))
        try:
            answer = self.functions[name](graph)  # type: ignore[arg-type]
            if isinstance(answer, Result):  # its prices go by another order of the edges
                answer = {"assignment": answer.assignment, "copies": answer.copies, "guarantee": answer.guarantee}
            return encode_solution(answer, asked)
        except Exception as error:  # noqa: BLE001 (any exception is the function's failure)
            frames = error.__traceback__
            while frames and frames.tb_frame.f_globals.get("__package__") == __package__:
                frames = frames.tb_next  # the user's traceback starts in the user's code
            self.tracebacks[name] = "".join(traceback.format_exception(type(error), error, frames))
            return json.dumps({"error": f"{type(error).__name__}: {error}"}).encode()

    def graph_of(self, data: NodeLink) -> nx.Graph[UserNode]:
        """Give every node a weight and a capacity, and every edge a demand."""
        tables, graph = read_node_link(data, multigraph=False), self.new_graph()
        nodes = self.instance.names.of if self.instance else tables.nodes
        edges = self.instance.edges if self.instance else [edge for edge, _ in tables.edges]
        asked = set(edges)
        graph.remove_edges_from([edge for edge in graph.edges if edge not in asked])  # loops that were dropped
        graph.add_nodes_from(zip(nodes, map(with_numbers, tables.nodes.values()), strict=True))
        for edge, (_, attributes) in zip(edges, tables.edges, strict=True):
            ends = edge if isinstance(edge, tuple) else (*edge, *edge)[:2]  # a set of one is a loop
            graph.add_edge(*ends, demand=attributes.get("demand", 1))
        return graph


def with_numbers(attributes: Attributes) -> Attributes:
    return {**attributes, "capacity": math.inf} if attributes["capacity"] == "unlimited" else attributes

"""Calls the user's functions, in this process, on the instances that stress and compare ask about."""

from __future__ import annotations

import json
import math
import traceback
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, TypeAlias, cast

from ._edges import Edges, keyed
from ._errors import InputError
from ._instance import Instance
from ._names import Names, Node, UserNode
from ._objects import SETTLED
from ._result import Result
from ._solution import Solution, encode_solution
from ._tables import Attributes, NodeLink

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
                raise InputError(f"the method {name!r} is not a function", "bad-option")
        self.functions, self.instance = functions, instance
        self.tracebacks: dict[str, str] = {}  # each function's latest
        self.new_graph: Callable[[], nx.Graph[UserNode]] = networkx.MultiGraph if multigraph else networkx.Graph
        self.edges: dict[tuple[Node, ...], str] = {}  # the key and the name of each edge of the instance
        self.is_users_graph = isinstance(graph, networkx.Graph)
        if instance is None:
            return
        edges = instance.edges()
        if isinstance(graph, networkx.Graph):
            self.new_graph = graph.copy
        elif functions and any(len(ends) not in (1, 2) for ends in edges.ends):
            problem = "a function gets a NetworkX graph, which cannot hold an edge of three or more ends, or of none"
            raise InputError(problem, "bad-option")
        else:
            # A set of one is a loop.
            pairs = [
                ends if isinstance(ends, tuple) else (*sorted(ends, key=instance.names),) * 2 for ends in edges.ends
            ]
            edges = keyed([pair[:2] for pair in pairs], edges.names, None)
            if edges.keys != edges.ends:
                self.new_graph = networkx.MultiGraph
        # Of two arcs that are one edge, the function gets the first.
        first = {place: row for row, place in reversed(list(enumerate(edges.places)))}
        self.edges = {cast("tuple[Node, ...]", edges.keys[row]): edges.names[row] for row in sorted(first.values())}

    def __call__(self, line: bytes) -> bytes:
        request = json.loads(line)
        name, graph = request["method"], self.graph_of(request["instance"])
        # Taken first, since the function may use the graph up.
        names, edges = self.instance.names if self.instance else Names(graph), self.edges_of(graph)
        try:
            answer = self.functions[name](graph)  # type: ignore[arg-type]
            if isinstance(answer, Result):  # its prices go by another order of the edges
                answer = {"assignment": answer.assignment, "copies": answer.copies, "guarantee": answer.guarantee}
            return encode_solution(answer, names, edges)
        except Exception as error:  # noqa: BLE001 (any exception is the function's failure)
            frames = error.__traceback__
            while frames and frames.tb_frame.f_globals.get("__package__") == __package__:
                frames = frames.tb_next  # the user's traceback starts in the user's code
            self.tracebacks[name] = "".join(traceback.format_exception(type(error), error, frames))
            return json.dumps({"error": f"{type(error).__name__}: {error}"}).encode()

    def edges_of(self, graph: nx.Graph[UserNode]) -> Edges:
        keys: list[tuple[Node, ...]] = list(graph.edges)
        if self.is_users_graph:
            names = [self.edges[key] for key in keys]
        else:
            names = [data.get("name", "") for data in graph.edges.values()]
        return Edges(keys, [key[:2] for key in keys], names, range(len(keys)))

    def graph_of(self, data: NodeLink) -> nx.Graph[UserNode]:
        """Give every node a weight and a capacity, and every edge a demand and any name that it has."""
        graph, ids = self.new_graph(), [node.pop("id") for node in data["nodes"]]
        nodes = self.instance.names.of if self.instance else ids
        keys = list(self.edges) if self.instance else [(edge["source"], edge["target"]) for edge in data["edges"]]
        graph.remove_edges_from([key for key in graph.edges if key not in self.edges])  # dropped or merged
        graph.add_nodes_from(zip(nodes, map(with_numbers, data["nodes"]), strict=True))
        for key, edge in zip(keys, data["edges"], strict=True):
            name = {"name": edge["id"]} if "id" in edge and not self.is_users_graph else {}
            graph.add_edge(*key, demand=edge.get("demand", 1), **name)
        if self.is_users_graph:
            settled = [*(data["nodes"][0] if ids else ()), "demand"]
            graph.graph[SETTLED] = " ".join(settled)
        return graph


def with_numbers(attributes: Attributes) -> Attributes:
    return {**attributes, "capacity": math.inf} if attributes["capacity"] == "unlimited" else attributes

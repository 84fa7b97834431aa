"""Save graphs with NetworkX's writers, and print what each file should hold.

Usage: save.py FOLDER
"""

import json
import math
import sys
from pathlib import Path

import networkx as nx

PLAIN = ["a", "007", "7", "Zürich", "東京"]
SPACED = PLAIN + ["North Gate", "x,y;z", "[1]", "#5"]
QUOTED = SPACED + ['say "hi"', "R&D <1>", "a -- b", "it's"]
ANY = QUOTED + ["back\\slash\\", "two\nlines", "&amp;", "node", "a:b", " padded "]


def example(kind, names):
    """A ring, with one edge more that goes back along its first."""
    graph = kind()
    for i, name in enumerate(names):
        # A mix of types makes the GraphML writer declare a key twice.
        graph.add_node(name, weight=[2, 0.25, 1e-7, 1e20][i % 4], capacity=[3, 2.5, math.inf, 2**40][i % 4])
        if i % 2:
            graph.nodes[name]["max_copies"] = i
    for i, name in enumerate(names):
        graph.add_edge(name, names[(i + 1) % len(names)], demand=[1, 0.5, 4][i % 3])
    graph.add_edge(names[1], names[0], demand=9 if graph.is_multigraph() else 1)
    return graph


def as_json(shape):
    return lambda graph, path: path.write_text(json.dumps(shape(graph)), encoding="utf-8")


def save_dot(graph, path):
    path.write_text(nx.nx_pydot.to_pydot(graph).to_string(), encoding="utf-8")


def save_columns(graph, path):
    nx.write_edgelist(graph, path, data=["demand"])


def save_csv(graph, path):
    nx.write_edgelist(graph, path, data=["demand"], delimiter=",")


def save_pajek(graph, path):
    """The writer keeps only an edge's weight, and attributes that are strings."""
    graph = graph.copy()
    for _, data in graph.nodes(data=True):
        data.update({key: str(value) for key, value in data.items()})
    for *_, data in graph.edges(data=True):
        data["weight"] = data.pop("demand")
    nx.write_pajek(graph, path)


def describe(graph, path, *, vertex_data=True, demands=True, demand_from="", repeats=""):
    def vertex(name, data):
        data = data if vertex_data else {}
        capacity = data.get("capacity", math.inf)
        return {"name": str(name), "weight": data.get("weight", 1), "maxCopies": data.get("max_copies", -1),
                "capacity": -1 if math.isinf(capacity) else capacity}

    edges = graph.to_undirected() if not graph.is_multigraph() else graph
    return {
        "path": str(path), "demandFrom": demand_from, "repeats": repeats,
        "vertices": [vertex(*node) for node in graph.nodes(data=True)],
        "edges": [{"ends": [str(u), str(v)], "demand": demand if demands else 1} for u, v, demand in edges.edges(data="demand")],
    }


def save_all(folder):
    for kind in nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph:
        # These formats cannot say that the graph is a multigraph.
        keep = {"repeats": "keep" if kind().is_multigraph() else ""}
        for suffix, save, names, holds in [
            (".graphml", nx.write_graphml_xml, ANY, {}),
            (".gml", nx.write_gml, ANY, {}),
            (".gexf", nx.write_gexf, ANY, {}),
            (".json", as_json(nx.node_link_data), ANY, {}),
            ("-adjacency.json", as_json(nx.adjacency_data), ANY, {}),
            (".cyjs", as_json(nx.cytoscape_data), ANY, {}),
            ("-dicts.json", as_json(nx.to_dict_of_dicts), ANY, {"vertex_data": False}),
            ("-tuples.json", as_json(lambda graph: list(graph.edges(data=True))), ANY, {"vertex_data": False, **keep}),
            (".adjlist", nx.write_adjlist, PLAIN, {"vertex_data": False, "demands": False, **keep}),
            (".dot", save_dot, QUOTED, {}),
            (".edgelist", nx.write_edgelist, PLAIN, {"vertex_data": False, **keep}),
            (".txt", save_columns, PLAIN, {"vertex_data": False, "demand_from": "3", **keep}),
            (".csv", save_csv, PLAIN, {"vertex_data": False, "demand_from": "3", **keep}),
            (".net", save_pajek, SPACED, {"demand_from": "weight", **keep}),
        ]:
            graph, path = example(kind, names), folder / (kind.__name__ + suffix)
            save(graph, path)
            yield describe(graph, path, **holds)
    for kind, suffix, save in (nx.Graph, ".g6", nx.write_graph6), (nx.Graph, ".s6", nx.write_sparse6), (nx.MultiGraph, ".s6", nx.write_sparse6):
        graph, path = example(kind, range(70)), folder / (kind.__name__ + suffix)
        save(graph, path)
        yield describe(graph, path, vertex_data=False, demands=False)


json.dump(list(save_all(Path(sys.argv[1]))), sys.stdout)

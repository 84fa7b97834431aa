"""How graphs and their attributes go in, and come back."""

import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import capcover

TESTDATA = Path(__file__).parents[2] / "testdata"
with_loops = pytest.mark.filterwarnings("ignore:kept .* loop")


@with_loops
@pytest.mark.parametrize(("kind", "cost"), [(nx.Graph, 3), (nx.DiGraph, 4), (nx.MultiGraph, 5), (nx.MultiDiGraph, 5)])
def test_every_edge_is_keyed_as_networkx_gives_it(kind, cost):
    G = kind([(2, 1), (1, 2), (1, 2), (3, 3), (3, 1)])
    G.add_node("alone")
    result = capcover.solve(G, capacity=1)
    assert result.cost == cost == sum(result.copies.values())
    assert list(result.assignment) == list(G.edges)
    assert all(end in edge[:2] for edge, end in result.assignment.items())
    assert list(result.copies) == list(G)
    assert capcover.verify(G, result.assignment, capacity=1).cost == cost


class Site:
    def __str__(self):
        return "site"


@with_loops
def test_nodes_that_look_alike_stay_apart():
    nodes = [1, "1", "'1'", "1.0", 1.5, "1.5", (0, 1), "(0, 1)", (0, "1"), "[0, 1]", "", " ", " 1", "a", "A", "a\n"]
    nodes += ["\0", "\ud800", "é", "=A1", "'=A1", "NA", "null", "007", 7, frozenset([1]), Site(), Site(), "site #2"]
    G = nx.Graph((node, node) for node in nodes)
    weights = {node: i + 1 for i, node in enumerate(nodes)}
    result = capcover.solve(G, capacity=1, weight=weights)
    assert result.cost == sum(weights.values())
    assert all(result.assignment[node, node] is node for node in nodes)
    assert capcover.verify(G, result.assignment, capacity=1)


def test_attributes_by_name_number_and_mapping():
    G = nx.star_graph(3)
    nx.set_node_attributes(G, {0: 5, 1: 2, 2: 2, 3: 2}, "cost")
    nx.set_node_attributes(G, 3, "ports")
    nx.set_node_attributes(G, {0: 1}, "have")
    nx.set_edge_attributes(G, 3, "traffic")

    def cost(**options):
        return capcover.solve(G, **{"capacity": "ports"} | options).cost

    assert cost(weight="cost") == cost() == 5
    assert cost(weight=None) == 1
    assert cost(weight=4) == 4
    assert cost(weight=G.degree) == 3
    assert cost(weight=pd.Series({3: 1, 2: 1, 1: 2, 0: 9})) == 4
    assert cost(demand="traffic") == cost(demand=3) == cost(max_copies={0: 0, 1: 1, 2: 1, 3: 1}) == 6
    assert cost(demand=9, capacity=math.inf) == cost(demand=9, capacity="unlimited") == 5
    assert cost(owned="have") == cost(owned=1) == 0
    assert cost(min_copies=1) == 11
    assert cost(min_copies={1: 2}, owned={}) == 8
    assert cost(demand={(1, 0): 3, (0, 2): 1, (3, 0): 1}) == 6
    with pytest.warns(capcover.Notice, match="no node of the graph, such as '0'"):
        assert cost(owned={"0": 1}) == 5


def test_loops_are_told_of_once_or_dropped(tmp_path):
    (tmp_path / "loop.json").write_text("[\n[1, 1]]")
    for graph in [[(1, 1)], tmp_path / "loop.json"]:
        with pytest.warns(capcover.Notice) as notices:
            assert capcover.solve(graph, capacity=1).cost == 1
        assert sum(str(notice.message).startswith("kept 1 loop") for notice in notices) == 1
    assert capcover.solve([(1, 1), (2, 3)], capacity=1, drop_loops=True).assignment.keys() == {(2, 3)}


def test_repeated_hyperedges_of_a_file_each_have_a_key(tmp_path):
    path = tmp_path / "sets.json"
    path.write_text('{"multigraph": true, "edges": [{"vertices": [1, 2, 3]}, {"vertices": [3, 2, 1]}]}')
    result = capcover.solve(path, capacity=1, max_copies=1)
    assert list(result.assignment) == [(frozenset("123"), 0), (frozenset("123"), 1)]
    assert capcover.verify(path, result.assignment, capacity=1, max_copies=1).cost == 2


@pytest.mark.parametrize("tenth", [np.float32(0.1), np.float64(0.1), Decimal("0.1"), Fraction(1, 10)])
def test_numbers_of_any_type(tenth, tmp_path):
    G = nx.Graph([((np.int64(0), np.int64(1)), np.int32(2))])
    nx.set_node_attributes(G, tenth, "weight")
    result = capcover.solve(
        G, capacity=tenth, demand=np.int8(1), max_copies=np.float64(10), time_limit=np.float32(9), seed=np.int64(1)
    )
    assert result.cost == 1
    result.save(tmp_path / "result.json")
    assert '["(0, 1)", "2"]' in (tmp_path / "result.json").read_text()


def test_lists_of_edges():
    assert capcover.solve(np.array([[0, 1], [1, 2]]), capacity=2).assignment == {(0, 1): 1, (1, 2): 1}
    assert capcover.solve(iter([("a", "b", {"demand": 4})]), capacity=2).cost == 2
    assert capcover.solve([{1, 2, 3}, (3, 4)], capacity=2).assignment == {frozenset({1, 2, 3}): 3, (3, 4): 3}
    assert capcover.solve([], capacity=1).cost == capcover.solve(nx.Graph()).cost == 0
    with pytest.warns(capcover.Notice, match="repeat") as notices:
        assert capcover.solve([(1, 2), (2, 3), (2, 1)], capacity=2).assignment == {(1, 2): 2, (2, 3): 2}
    assert notices[0].filename == __file__


def test_a_path_with_input_flags(tmp_path):
    with pytest.warns(capcover.Notice, match="read 10 vertices"):
        assert capcover.solve(TESTDATA / "backbone.csv", vertices=TESTDATA / "backbone-sites.csv").cost == 89
    path = tmp_path / "-graph.json"
    path.write_text(
        '{"multigraph": true, "nodes": [{"id": 1, "rent": 3}, {"id": 2, "rent": 2}], "edges": [[1,2],[1,2]]}'
    )
    result = capcover.solve(str(path), weight="rent", capacity=3, demand=2)
    assert (result.cost, result.assignment) == (4, {("1", "2", 0): "2", ("1", "2", 1): "2"})
    path.unlink()
    result.save(tmp_path / "cover.svg")


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        ([(1, 2)], {"capacity": None}, "no node has a capacity"),
        ([(1, 2)], {"capacity": -1}, '^vertex "1": capacity "-1" is negative$'),
        ([(1, 2)], {"weight": math.nan}, "weight"),
        ([(1, 2)], {"weight": {1: 2}}, "weight"),
        ([(1, 2)], {"weight": "rent"}, "no node has the attribute 'rent'"),
        ([(1, 2)], {"weight": {}}, "weight= is empty"),
        ([(1, 2)], {"weight": [1, 2]}, "or a dict, not a list"),
        ([(1, 2)], {"weight": lambda node: 1}, "or a dict, not a function"),
        ([(1, 2)], {"time_limit": 0}, "not a positive duration"),
        ([(1, 2)], {"formulation": "best"}, "best"),
        ([(1, 2)], {"header": 1}, "not a path"),
        ([(1, 2, 0.5)], {}, "is not .u, v."),
        (["ab"], {}, "is not .u, v."),
        ([([1], 2)], {}, "cannot be a node"),
        (pd.DataFrame({"ab": [1]}), {}, "not DataFrame"),
        (None, {}, "not NoneType"),
        ("missing.csv", {}, "missing.csv"),
    ],
)
def test_bad_input(graph, options, message):
    with pytest.raises(capcover.InputError, match=message):
        capcover.solve(graph, **{"capacity": 1} | options)


def test_a_misspelt_argument():
    with pytest.raises(TypeError, match="capcity"):
        capcover.solve([(1, 2)], capcity=1)


def test_the_weight_of_an_edge_is_not_dropped_in_silence():
    G = nx.Graph([(1, 2, {"weight": 4})])
    with pytest.warns(capcover.Notice, match="weight was left unused"):
        assert capcover.solve(G, capacity=2).cost == 1
    assert capcover.solve(G, capacity=2, demand=None).cost == 1
    assert capcover.solve(G, capacity=2, demand="weight").cost == 2
    with pytest.raises(capcover.InputError, match="no node has the attribute 'weight'"):
        capcover.solve(G, capacity=2, weight="weight")

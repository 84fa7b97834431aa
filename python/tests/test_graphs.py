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
quietly = pytest.mark.filterwarnings("ignore::capcover.Notice")


@quietly
@pytest.mark.parametrize(("kind", "cost"), [(nx.Graph, 3), (nx.DiGraph, 3), (nx.MultiGraph, 5), (nx.MultiDiGraph, 5)])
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


@quietly
def test_nodes_that_look_alike_stay_apart():
    nodes = [1, "1", "'1'", "1.0", 1.5, "1.5", (0, 1), "(0, 1)", (0, "1"), "[0, 1]", "", " ", " 1", "a", "A", "a\n"]
    nodes += ["\0", "\ud800", "é", "=A1", "'=A1", "NA", "null", "007", 7, frozenset([1]), Site(), Site(), "site #2"]
    G = nx.Graph((node, node) for node in nodes)
    weights = {node: i + 1 for i, node in enumerate(nodes)}
    result = capcover.solve(G, capacity=1, weight=weights)
    assert result.cost == sum(weights.values())
    assert all(result.assignment[node, node] is node for node in nodes)
    assert capcover.verify(G, result.assignment, capacity=1)


@quietly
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
    assert cost(weight=np.array([9, 1, 1, 2])) == 4


@quietly
def test_loops_are_told_of_once_or_dropped(tmp_path):
    (tmp_path / "loop.json").write_text("[\n[1, 1]]")
    for graph in [[(1, 1)], tmp_path / "loop.json"]:
        with pytest.warns(capcover.Notice) as notices:
            assert capcover.solve(graph, capacity=1).cost == 1
        assert [notice.message.code for notice in notices] == ["loops"]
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
    ("graph", "options", "code"),
    [
        ([(1, 2)], {"capacity": None}, "bad-option"),
        ([(1, 2)], {"capacity": -1}, "bad-option"),
        ([(1, 2)], {"capacity": {1: 1, 2: -1}}, "bad-value"),
        ([(1, 2)], {"weight": math.nan}, "bad-option"),
        ([(1, 2)], {"weight": {1: 2}}, "missing"),
        ([(1, 2)], {"weight": {1: 2, 2: math.nan}}, "missing"),
        ([(1, 2)], {"weight": "rent"}, "unmatched"),
        ([(1, 2)], {"owned": "have"}, "unmatched"),
        ([(1, 2)], {"weight": {}}, "unmatched"),
        ([(1, 2)], {"weight": [1, 2]}, "ambiguous"),
        ([(1, 2)], {"weight": {1, 2}}, "bad-option"),
        ([(1, 2)], {"weight": pd.DataFrame({1: [1], 2: [1]})}, "bad-option"),
        ([(1, 2)], {"weight": lambda node: 1}, "bad-option"),
        ([(1, 2)], {"weight": pd.Series([4, 5], index=["a", "b"])}, "unmatched"),
        ([(1, 2)], {"owned": {"1": 1}}, "unmatched"),
        ([(1, 2)], {"demand": pd.Series([4])}, "unmatched"),
        ([(1, 2)], {"demand": {(1, 2): 1, (1, 3): 1}}, "unmatched"),
        ([(1, 2)], {"demand": {(1, 2): 1, (2, 1): 2}}, "unmatched"),
        ([(1, 2), (2, 3)], {"demand": {(1, 2): 1}}, "missing"),
        ([(1, 2)], {"demand": [1, 2]}, "unmatched"),
        (nx.Graph([(1, 2)]), {"demand": [1]}, "ambiguous"),
        ([(1, 2)], {"min_copies": {1: 1, 2: -1}}, "bad-value"),
        ([(1, 2)], {"min_copies": {1: 1, 2: 1.5}}, "bad-value"),
        ([(1, 2)], {"header": 1}, "unmatched"),
        ([(1, 2)], {"names_from": "id"}, "unmatched"),
        ([(1, 2)], {"id_from": "name"}, "unmatched"),
        ([(1, 2)], {"vertices": {1: 2}}, "bad-option"),
        (nx.Graph([(1, 2)]), {"format": "incidence"}, "unmatched"),
        (nx.Graph([(1, 2, {"total demand": 3})]), {}, "ambiguous"),
        ([(1, 2, 0.5)], {}, "malformed"),
        (["ab"], {}, "malformed"),
        ([([1], 2)], {}, "bad-value"),
        (None, {}, "bad-option"),
        ("missing.csv", {}, "unreadable"),
    ],
)
def test_bad_input(graph, options, code):
    with pytest.raises(capcover.InputError) as error:
        capcover.solve(graph, **{"capacity": 1} | options)
    assert error.value.code == code
    assert "--" not in str(error.value)


@pytest.mark.parametrize(("options", "message"), [({"time_limit": 0}, "time_limit"), ({"formulation": "best"}, "best")])
def test_bad_options(options, message):
    with pytest.raises(capcover.InputError, match=message):
        capcover.solve([(1, 2)], capacity=1, **options)


def test_a_misspelt_argument():
    with pytest.raises(TypeError, match="capcity"):
        capcover.solve([(1, 2)], capcity=1)


def test_the_weight_of_an_edge_is_not_dropped_in_silence():
    G = nx.Graph([(1, 2, {"weight": 4})])
    with pytest.warns(capcover.Notice) as notices:
        assert capcover.solve(G, capacity=2).cost == 1
    assert (notices[0].message.code, notices[0].message.options) == ("unused", [("demand", "weight")])
    assert capcover.solve(G, capacity=2, demand=None).cost == 1
    assert capcover.solve(G, capacity=2, demand="weight").cost == 2
    with pytest.raises(capcover.InputError, match='weight="weight": the vertices have no such'):
        capcover.solve(G, capacity=2, weight="weight")

"""The user's functions under stress and compare."""

import math
import pickle
import time
import warnings
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

import capcover


def first_end(G):
    return {edge: edge[0] for edge in G.edges}


def fails_on_three_edges(G):
    if G.number_of_edges() >= 3:
        raise LookupError("too many")
    return capcover.solve(G)


def test_a_counterexample_is_minimal_and_real():
    finding = pickle.loads(pickle.dumps(capcover.stress(first_end, guarantee=Fraction(5, 2))))
    G = finding.counterexample
    assert (finding.fault, finding.minimal, finding.guarantee) == ("guarantee", True, 2.5)
    assert capcover.verify(G, first_end(G)).cost == finding.cost > 2.5 * capcover.solve(G).cost
    assert capcover.stress(first_end, only=G).ratio == finding.ratio
    assert capcover.stress(capcover.solve, guarantee=1, only=G).held


def uses_the_graph_up(G):
    ends = [v for _, v in G.edges()]
    G.clear()
    return ends


@pytest.mark.parametrize("function", [first_end, uses_the_graph_up, lambda G: {(v, u): u for u, v in G.edges()}])
@pytest.mark.parametrize("multigraph", [False, True])
def test_valid_covers_have_no_fault(function, multigraph):
    finding = capcover.stress(function, guarantee=1e18, demands=True, multigraph=multigraph, instances=300)
    assert (finding.held, finding.counterexample, finding.instances) == (True, None, 300), finding


def test_parallel_edges_come_only_when_asked_for():
    def refuses_parallel_edges(G):
        assert len(G.edges) == len(nx.Graph(G).edges)
        return first_end(G)

    assert type(capcover.stress(first_end).counterexample) is nx.Graph
    finding = capcover.stress(refuses_parallel_edges, guarantee=1e18, multigraph=True)
    assert (len(finding.counterexample), len(finding.counterexample.edges)) == (2, 2)


def test_a_builtin_algorithm_by_name_or_as_a_function():
    for method in ["primal-dual", capcover.approx]:
        finding = capcover.stress(method, instances=30)
        assert finding.held and finding.guarantee == 2
        assert capcover.solve(finding.worst).cost == finding.optimum


def test_an_exception_comes_back_with_its_traceback():
    finding = capcover.stress(fails_on_three_edges)
    assert (finding.fault, finding.counterexample.number_of_edges()) == ("crash", 3)
    assert 'raise LookupError("too many")' in finding.traceback
    assert "in fails_on_three_edges" in str(finding)


def test_a_wrong_answer_and_a_slow_one():
    assert capcover.stress(lambda G: {}).fault == "invalid"
    assert "not None" in capcover.stress(lambda G: None).reason
    assert capcover.stress(lambda G: time.sleep(0.3) or first_end(G), run_limit=0.05).fault == "timeout"


def test_compare_gives_functions_the_users_own_nodes():
    G, seen = nx.grid_2d_graph(2, 3), []
    nx.set_node_attributes(G, 2, "rent")

    def spy(graph):
        seen.append(graph)
        return {"assignment": first_end(graph), "guarantee": 1}

    with pytest.warns(capcover.Notice) as notices:
        rows = capcover.compare(G, [spy, "greedy", fails_on_three_edges], weight="rent", capacity=math.inf)
    assert any("in fails_on_three_edges" in str(notice.message) for notice in notices)
    assert all(row.keys() == capcover.Row.__annotations__.keys() for row in rows)
    table = pd.DataFrame(rows).set_index("method")
    assert list(table.index) == ["exact", "greedy", "spy", "fails_on_three_edges"]
    assert (table.cost["exact"], table.cost["spy"], table.held["spy"]) == (6, 10, "no")
    assert table.status["fails_on_three_edges"] == "failed"
    assert list(seen[0].edges) == list(G.edges)
    assert seen[0].nodes[0, 0] == {"rent": 2, "weight": 2, "capacity": math.inf}
    assert G.nodes[0, 0] == {"rent": 2}


def test_compare_runs_every_builtin_method_by_default():
    rows = capcover.compare([(1, 2), (2, 3)], {"my own": first_end}, capacity=2)
    assert {"exact", "lp-bound", "tree", "my own"} <= {row["method"] for row in rows}


@pytest.mark.parametrize(
    "methods", [["best"], [lambda G: 1, lambda G: 2], {"a=b": first_end}, [3], {"exact": first_end}]
)
def test_bad_methods(methods):
    with pytest.raises(capcover.InputError):
        capcover.compare([(1, 2)], methods, capacity=1)


def test_an_answer_of_the_wrong_shape_shows_no_frames_of_ours():
    finding = capcover.stress(lambda G: set(G))
    assert "a cover is a dict from each edge to its end" in str(finding)
    assert "File " not in str(finding)


def test_a_function_may_solve_the_graph_that_it_gets():
    G = nx.Graph([(0, 1, {"Demand": 2})])
    G.add_nodes_from([(0, {"cost": 2, "Max Copies": 1}), (1, {"cost": 3, "Max Copies": None})])
    with warnings.catch_warnings(action="ignore", category=capcover.Notice):
        assert capcover.compare(G, [capcover.solve, "greedy"], capacity=1)[-1]["cost"] == 6

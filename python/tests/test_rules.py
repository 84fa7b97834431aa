"""Python's values follow the rules of files."""

import json
import math
import pickle
from collections import defaultdict

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import capcover

PATH = nx.path_graph("abcd")
quietly = pytest.mark.filterwarnings("ignore::capcover.Notice")


def refusal(*arguments, **options):
    with pytest.raises(capcover.InputError) as error:
        capcover.solve(*arguments, **options)
    return error.value


@pytest.mark.parametrize("gap", [math.nan, np.float32("nan"), None, pd.NA, pd.NaT])
def test_a_missing_end_is_an_error(gap):
    frame = pd.DataFrame({"source": ["a", "b"], "target": pd.Series(["b", gap], dtype=object)})
    graphs = [[("a", "b"), ("b", gap)], [{"a", gap}], {"e": ["a", gap]}, frame]
    for graph in graphs + ([] if gap is None else [nx.from_pandas_edgelist(frame)]):
        assert refusal(graph, capacity=2).code == "missing"
    assert refusal({"a": [gap]}, capacity=2, format="adjacency").code == "missing"


def test_gaps_and_truth_values_in_copies():
    def cost(**options):
        return capcover.solve(PATH, capacity=2, **options).cost

    assert cost(owned=pd.Series({"b": 1, "c": pd.NA}, dtype="Int64")) == 1
    assert cost(max_copies=pd.Series({"a": math.nan, "b": 0, "c": 0, "d": 1})) is None
    assert cost(max_copies=pd.Series({"a": math.nan, "b": 0})) == 2
    assert cost(min_copies={"a": True, "d": np.True_, "b": False}) == 3


def test_a_default_counts_and_its_dict_does_not_grow():
    limits = defaultdict(lambda: 1)
    assert capcover.solve(nx.complete_graph(4), capacity=1, max_copies=limits).status == "infeasible"
    assert capcover.solve(PATH, capacity=2, demand=defaultdict(lambda: 2, {("b", "a"): 4})).cost == 4
    assert not limits


def test_noise_is_rounded_away():
    assert capcover.solve([(1, 2)], demand=1.1 + 2.2, capacity=3.3).cost == 1
    assert capcover.solve([(1, 2)], demand=pd.Series({(1, 2): 0.1}, dtype="float32"), capacity=0.1).cost == 1


def test_a_repeated_label_is_named():
    error = refusal(PATH, capacity=2, weight=pd.Series([1, 2, 3, 4, 5], index=list("abccd")))
    assert error.code == "ambiguous" and "'c'" in str(error)


def test_a_series_is_a_cover_by_its_index():
    cover = pd.Series({("c", "d"): "c", ("b", "a"): "b", ("b", "c"): "b"})
    assert capcover.verify(PATH, cover, capacity=2).cost == 2
    assert capcover.verify(PATH, {"copies": pd.Series({"c": 1, "b": 1})}, capacity=2).cost == 2
    with pytest.raises(capcover.InputError):
        capcover.verify(PATH, cover.reset_index(drop=True), capacity=2)


@quietly
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("repeats", [None, "merge", "keep", "sum"])
@pytest.mark.parametrize("data", [{}, {"Demands (Mbps)": 2}, {"traffic": 2}])
def test_a_graph_gives_what_its_file_gives(kind, repeats, data, tmp_path):
    G = kind((u, v, data) for u, v in ["ab", "ba", "bc", "cd"])
    nx.set_node_attributes(G, {"a": 1, "b": 5, "c": 2, "d": 7}, "Price")
    nx.write_graphml(G, tmp_path / "graph.graphml")

    def outcome(graph):
        try:
            return capcover.solve(graph, capacity=1, repeats=repeats).cost
        except capcover.InputError as error:
            return error.code, error.options

    assert outcome(G) == outcome(tmp_path / "graph.graphml")


@quietly
def test_both_arcs_are_one_edge():
    G = nx.DiGraph([(0, 1), (1, 0), (1, 2), (2, 2)])
    options = {"capacity": 1, "weight": {0: 1, 1: 2, 2: 3}, "drop_loops": True}
    result = capcover.solve(G, **options)
    assert (result.cost, result.assignment) == (3, {(0, 1): 0, (1, 0): 0, (1, 2): 1})
    for cover in [result, result.assignment, {(1, 0): 0, (1, 2): 1}, [0, 0, 1]]:
        assert capcover.verify(G, cover, **options).cost == 3
    assert not capcover.verify(G, {(0, 1): 0, (1, 0): 1, (1, 2): 1}, **options)
    rows = capcover.compare(G, {"first": lambda graph: {edge: edge[0] for edge in graph.edges}}, **options)
    assert rows[-1]["cost"] == 3


@quietly
def test_repeats_with_demands_need_a_rule(tmp_path):
    pairs = [("a", "b"), ("b", "a")]
    frame = pd.DataFrame(pairs, columns=["source", "target"])
    frame.to_csv(tmp_path / "edges.csv")
    for graph in [pairs, nx.DiGraph(pairs), frame, tmp_path / "edges.csv"]:
        for demand in [2, {("a", "b"): 2, ("b", "a"): 2}]:
            error = refusal(graph, capacity=3, demand=demand)
            assert error.options == [("repeats", "keep"), ("repeats", "sum"), ("repeats", "merge")]
            results = [capcover.solve(graph, capacity=3, demand=demand, **dict([option])) for option in error.options]
            assert [result.cost for result in results] == [2, 2, 1]
    assert list(capcover.solve(pairs, capacity=2, repeats="keep").assignment) == [("a", "b", 0), ("b", "a", 1)]


@quietly
def test_names_keep_some_repeats_apart():
    edges = [(1, 2, {"id": "x", "demand": 1}), (1, 2, {"id": 1, "demand": 2}), (2, 1, {"id": "x", "demand": 1})]
    result = capcover.solve(edges, capacity=3, weight={1: 1, 2: 2})
    assert (result.cost, result.assignment) == (1, {(1, 2, "x"): 1, (1, 2, "1"): 1})


@quietly
def test_attributes_that_clash_or_are_no_numbers_do_no_harm():
    G = nx.Graph()
    G.add_node("a", id=5, data={(1, 2): object()}, pos=np.zeros(2), none=1, note='}, {"source": \n')
    G.add_node("b", id=3, none=4)
    G.add_edge("a", "b", source="survey", Target=4, vertices=["x"], **{"": 1})
    G.edges["a", "b"][7] = None
    assert capcover.solve(G, capacity=2, weight="id", demand="Target").copies == {"a": 0, "b": 2}
    assert capcover.solve(G, capacity=2, weight="none").assignment == {("a", "b"): "a"}


@quietly
def test_an_argument_replaces_an_attribute_however_it_is_spelled():
    G = nx.Graph([(0, 1)])
    G.add_nodes_from(G, **{"Owned": 1, "Min Copies": "many", "least": 2})
    assert capcover.solve(G, capacity=1, owned=None, min_copies="least").cost == 4
    assert capcover.solve(G, capacity=1, owned={0: 2}, min_copies=2).cost == 2


def test_an_error_in_a_file_has_its_place_and_options(tmp_path):
    path = tmp_path / "edges.csv"
    path.write_text("source,target,demand\na,b,1\nb,a,2\n")
    error = pickle.loads(pickle.dumps(refusal(path, capacity=2)))
    assert (type(error), error.code, error.file, error.line) == (capcover.InputError, "ambiguous", str(path), 3)
    assert str(error).startswith(f"{path}:3: ")
    assert str(error).endswith('keep both with repeats="keep", or add them up with repeats="sum"')


def test_a_place_in_our_own_file_is_the_users_edge_or_row():
    error = refusal(nx.Graph([(0, 1, {"demand": 1}), (1, 2, {"demand": -1})]), capacity=2)
    assert (error.code, error.file, error.line) == ("bad-value", None, None)
    assert str(error).startswith("the edge (1, 2): ")
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2], "demand": [1, -1]}, index=[7, 4])
    assert str(refusal(frame, capacity=2)).startswith("row 4: ")
    sites = pd.DataFrame({"id": [0, 1], "weight": [1, -1]}, index=[7, 4])
    assert str(refusal([(0, 1)], capacity=2, vertices=sites)).startswith("vertices=, row 4: ")


def test_options_are_arguments():
    G = nx.Graph([(0, 0)])
    G.add_node(0, **{"unit cost": 3})
    assert refusal(G, capacity=1, drop_loops=False).options == [("weight", "unit cost"), ("weight", None)]
    assert ("capacity", ...) in refusal([(0, 1)]).options
    with pytest.warns(capcover.Notice) as notices:
        capcover.solve(G, capacity=1, weight=None)
    notice = pickle.loads(pickle.dumps(notices[0].message))
    assert (type(notice), notice.code, notice.options) == (capcover.Notice, "loops", [("drop_loops", True)])


def test_a_result_records_the_reading_of_the_real_file(tmp_path):
    path = tmp_path / "roads.csv"
    path.write_text("from;to;lanes\na;b;2\nb;c;3\n")
    with pytest.warns(capcover.Notice):
        result = capcover.solve(path, capacity=2, owned={"a": 1})
    path.unlink()
    result.save(tmp_path / "result.json", tmp_path / "page.html")
    record = json.loads((tmp_path / "result.json").read_text())["input"]
    assert (record["name"], record["flags"][:2]) == (str(path), ["--capacity", "2"])
    assert record["unused"] == result.unused == ['the edges\' "lanes"']
    assert record["understood"] == result.understood and "semicolon" in result.understood[0]
    assert record["notices"] == result.notices and 'demand="lanes"' in result.notices[0]
    assert "lanes" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_result_records_the_reading_of_a_graph(tmp_path):
    G = nx.Graph([(0, 1, {"traffic": 3})])
    with pytest.warns(capcover.Notice):
        result = capcover.solve(G, capacity=2)
    result.save(tmp_path / "result.json")
    record = json.loads((tmp_path / "result.json").read_text())["input"]
    assert record["unused"] == result.unused == ['the edges\' "traffic"']
    assert len(record["notices"]) == 1 and 'demand="traffic"' in record["notices"][0]


def test_sheets_and_columns_of_a_workbook(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        pd.DataFrame({"source": ["x"], "target": ["y"]}).to_excel(book, sheet_name="old", index=False)
        pd.DataFrame({"source": ["a"], "target": ["b"]}).to_excel(book, sheet_name="new", index=False)
        pd.DataFrame({"id": ["b", "a"], "town": ["a", "b"], "cost": [2, 3]}).to_excel(book, sheet_name="s", index=False)
    assert capcover.solve(path, capacity=1, sheet="new", vertex_sheet="s", names_from="town").copies == {"a": 1, "b": 0}
    (path := tmp_path / "tags.csv").write_text("source,target\na,b\n#c,d\n")
    assert [capcover.solve(path, capacity=1, comments=rule).cost for rule in ["skip", "none"]] == [1, 2]

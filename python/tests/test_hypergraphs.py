"""Mappings, DataFrames and matrices, and the names of edges."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import capcover

CLIENTS = {"ann": [10, 20], "bob": [20], "cy": [20, 30, 10], "di": [30]}
RENT, NEED = {10: 1, 20: 4, 30: 2}, {"ann": 2, "bob": 1, "cy": 2, "di": 2}
BEST = {"ann": 10, "bob": 20, "cy": 10, "di": 30}
LONG = pd.DataFrame([(name, site) for name, sites in CLIENTS.items() for site in sites], columns=["client", "site"])
GRID = pd.crosstab(LONG.client, LONG.site)
MATRIX = GRID.to_numpy()
WIDE = pd.DataFrame([dict(zip(["first", "second", "third"], sites)) for sites in CLIENTS.values()], index=list(CLIENTS))
LISTS = pd.DataFrame({"client": list(CLIENTS), "sites": list(CLIENTS.values())})
quietly = pytest.mark.filterwarnings("ignore::capcover.Notice")


def refusal(*arguments, **options):
    with pytest.raises(capcover.InputError) as error:
        capcover.solve(*arguments, **{"capacity": 2} | options)
    return error.value


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (CLIENTS, {}),
        ({name: set(sites) for name, sites in CLIENTS.items()}, {"drop_loops": False}),
        (LONG.groupby("client").site.apply(list), {}),
        (LONG.groupby("client").site.unique(), {}),
        (LONG, {"id_from": "client", "ends_from": "site"}),
        (LONG.astype("category"), {"id_from": "client", "ends_from": ["site"]}),
        (LONG.set_index("client"), {"ends_from": "site"}),
        (LONG.set_index(["client", "site"]), {"id_from": "client", "ends_from": "site"}),
        (WIDE, {"ends_from": ["first", "second", "third"]}),
        (WIDE.reset_index(), {"ends_from": "first,second,third", "id_from": "index"}),
        (LISTS, {"id_from": "client", "ends_from": "sites"}),
        (LISTS.set_index("client"), {"ends_from": "sites"}),
        (GRID, {"format": "incidence"}),
        (GRID.astype(bool), {"format": "incidence"}),
        (GRID.astype(float), {"format": "incidence"}),
        (GRID.reset_index(), {"format": "incidence"}),
        (GRID.astype(pd.SparseDtype(int, 0)), {"format": "incidence"}),
    ],
)
def test_each_way_to_hold_a_hypergraph(graph, options):
    options = options | {"capacity": 2, "weight": RENT, "demand": NEED}
    result = pickle.loads(pickle.dumps(capcover.solve(graph, **options)))
    assert (result.cost, result.assignment, result.copies) == (8, BEST, {10: 2, 20: 1, 30: 1})
    assert {type(node) for node in result.copies} == {int}
    assert capcover.verify(graph, dict(reversed(BEST.items())), **options).cost == 8
    assert capcover.verify(CLIENTS, result, capacity=2, weight=RENT, demand=NEED).cost == 8
    assert not capcover.verify(graph, BEST | {"eve": 10}, **options)
    assert capcover.solve(graph, start=pd.Series(BEST), **options).assignment == BEST


@pytest.mark.parametrize(
    "kind", [np.array, np.bool_, np.float32, sparse.csr_array, sparse.coo_matrix, sparse.dok_array]
)
def test_incidence_matrices_take_values_by_position(kind):
    result = capcover.solve(kind(MATRIX), capacity=[2, 2, 2], weight=np.array([1, 4, 2]), demand=(2, 1, 2, 2))
    assert (result.cost, result.assignment, result.copies) == (8, {0: 0, 1: 1, 2: 0, 3: 2}, {0: 2, 1: 1, 2: 1})
    assert refusal(kind(MATRIX), weight=[1, 2, 3, 4]).code == "unmatched"


def test_a_sparse_matrix_stays_sparse():
    size = 100_000  # it would take 80 GB
    matrix = sparse.eye_array(size, size + 1, format="csr")
    matrix.data[0] = 0
    result = capcover.solve(matrix, capacity=1, weight=sparse.csr_matrix(matrix).sum(axis=0))
    assert result.status == "infeasible" and '"0"' in result.reason
    assert matrix.nnz == size


@pytest.mark.parametrize(
    ("graph", "costs"),
    [
        (np.array([[0, 1, 1], [1, 0, 0], [1, 0, 0]]), {"incidence": 3, "matrix": 2}),
        (sparse.csr_array([[0, 1, 1], [1, 0, 0], [1, 0, 0]]), {"incidence": 3, "matrix": 2}),
        (np.array([[0, 1], [1, 0], [0, 1]]), {"incidence": 3, "edgelist": 1}),
        ({0: [1, 2], 1: [0], 2: [0]}, {"hyperedges": 3, "adjacency": 2}),
        (nx.to_pandas_adjacency(nx.star_graph(2)), {"incidence": 3, "matrix": 2}),
        (nx.incidence_matrix(nx.star_graph(3)), {"incidence": 4}),
    ],
)
@quietly
def test_two_readings_are_an_error_that_names_the_choice(graph, costs):
    error = refusal(graph)
    assert error.code == "ambiguous" and {("format", name) for name in costs} <= set(error.options)
    assert {name: capcover.solve(graph, capacity=1, format=name).cost for name in costs} == costs


def test_neighbors_keep_their_types_and_attributes():
    G = nx.MultiGraph([((0, 0), 1, {"demand": 2}), ((0, 0), 1, {"demand": 3})])
    G.add_node(2)
    result = capcover.solve(nx.to_dict_of_dicts(G), format="adjacency", capacity=1, weight={(0, 0): 1, 1: 2, 2: 1})
    assert result.copies == {(0, 0): 5, 1: 0, 2: 0}
    matrix = np.array([[0, 0, 3], [0, 0, 0], [3, 0, 0]])
    assert capcover.solve(matrix, format="matrix", capacity=1, demand="weight", weight=[5, 1, 2]).cost == 6


@pytest.mark.parametrize("bad", [2, -1, 0.5, np.nan])
def test_an_entry_is_0_or_1(bad):
    matrix = MATRIX.astype(float)
    matrix[1, 0] = bad
    for graph in [matrix, sparse.csr_array(matrix), matrix.tolist()]:
        assert refusal(graph, format="incidence").code == "bad-value"
    if not np.isnan(bad):  # which is a blank cell in a table
        assert refusal(pd.DataFrame(matrix), format="incidence").code == "bad-value"


def test_an_edge_with_no_end_is_named():
    frame = pd.DataFrame({"sites": [[1], []]}, index=["ann", "bob"])
    for result in [
        capcover.solve({"ann": [1], "bob": []}, capacity=1),
        capcover.solve(frame, ends_from="sites", capacity=1),
    ]:
        assert result.status == "infeasible" and "bob" in result.reason


LINKS = pd.DataFrame({"source": [1, 1, 2], "target": [2, 2, 3], "traffic": [1, 2, 3]})


@pytest.mark.parametrize(
    "index",
    [
        ["x", "y", "z"],
        pd.Index([7, 9, 8], name="cable"),
        pd.MultiIndex.from_arrays([list("nns"), [1, 2, 1]], names=["area", "no"]),
    ],
)
def test_a_meaningful_index_names_the_edges(index):
    frame = LINKS.set_axis(index)
    for demand in ["traffic", frame.traffic, frame.traffic.iloc[::-1], [1, 2, 3]]:
        result = capcover.solve(frame, capacity=6, demand=demand)
        assert result.assignment == dict.fromkeys(index, 2)


@quietly
def test_an_index_may_hold_the_ends():
    for keys in [["source", "target"], "target"]:
        result = capcover.solve(LINKS[1:].set_index(keys), capacity=5, demand="traffic")
        assert result.assignment == {(1, 2): 2, (2, 3): 2}


@quietly
def test_ends_and_names_keep_their_types_beside_other_columns():
    frame = pd.DataFrame({"demand": [1, 2], "id": [2, 1], "source": ["1", "2"], "target": ["2", "1"]})
    result = capcover.solve(frame, capacity=3, weight={"1": 1, "2": 2})
    assert result.assignment == {2: "1", 1: "1"}
    assert capcover.solve(pd.DataFrame([((0, 0), (0, 1)), ((0, 1), (1, 1))]), capacity=2).copies[0, 1] == 1


@quietly
def test_a_series_goes_by_the_ids_unless_it_is_made_of_the_frame():
    frame = pd.DataFrame({"id": [1, 0], "source": ["a", "b"], "target": ["a", "b"], "load": [1, 2]})
    assert capcover.solve(frame, capacity=1, demand=frame.load).copies == {"a": 1, "b": 2}
    assert capcover.solve(frame, capacity=1, demand=pd.Series({0: 1, 1: 2})).copies == {"a": 2, "b": 1}


SITES = pd.DataFrame({"id": [2, 0, 1], "rent": [1, 2, 9], "capacity": [2, 2, 2]})


@pytest.mark.parametrize(
    "graph",
    [nx.path_graph(3), [(0, 1), (1, 2)], {"x": (0, 1), "y": (1, 2)}, np.array([[1, 1, 0], [0, 1, 1]])]
    + [nx.to_pandas_edgelist(nx.path_graph(3))],
)
def test_a_vertex_table_beside_any_graph(graph, tmp_path):
    SITES.to_csv(tmp_path / "sites.csv", index=False)
    for vertices in [SITES, SITES.set_index("id"), SITES.set_index("id").rename_axis(None), tmp_path / "sites.csv"]:
        assert capcover.solve(graph, vertices=vertices, weight="rent").copies == {0: 1, 1: 0, 2: 1}
    assert capcover.solve(graph, vertices=SITES, weight=SITES.rent * 2, owned={0: 1}).cost == 2
    assert refusal(graph, vertices=SITES[:2], weight="rent").code == "missing"


@quietly
def test_a_vertex_table_may_add_nodes_and_have_any_names():
    sites = pd.DataFrame({"site": [(0, 0), "'=x", 7], "min_copies": [0, 0, 1]})
    result = capcover.solve([((0, 0), "'=x")], vertices=sites, capacity=1, weight=[2, 1, 5])
    assert result.copies == {(0, 0): 0, "'=x": 1, 7: 1}


def test_names_in_a_file(tmp_path):
    (path := tmp_path / "links.csv").write_text("id,source,target\nL1,a,b\nL2,a,b\nL3,b,c\n")
    options = {"capacity": 2, "demand": {"L1": 1, "L2": 2, "L3": 1}, "weight": {"a": 2, "b": 3, "c": 9}}
    result = capcover.solve(path, **options)
    assert result.assignment == {("a", "b", "L1"): "b", ("a", "b", "L2"): "a", ("b", "c", "L3"): "b"}
    assert result.assignment["L2"] == result.assignment.get("L2") == "a" and "L4" not in result.assignment
    assert result.edge_names["a", "b", "L2"] == "L2"
    by_name = capcover.solve(path, id_from="id", **options).assignment
    assert by_name == {"L1": "b", "L2": "a", "L3": "b"}
    assert by_name["b", "c"] == "b" and ("a", "b") not in by_name
    assert capcover.verify(path, by_name, **options).cost == 5

    def by_names(graph):
        return {name: by_name[name] for _, _, name in graph.edges(data="name")}

    assert capcover.compare(path, [by_names], **options)[-1]["cost"] == 5


def test_a_name_that_repeats_stands_for_all_its_edges():
    frame = pd.DataFrame({"name": ["A1", "A1", "A2"], "source": [1, 2, 3], "target": [2, 3, 4]})
    result = capcover.solve(frame, capacity=1, demand={"A1": 2, "A2": 1})
    assert (result.cost, result.edge_names) == (5, {(1, 2): "A1", (2, 3): "A1", (3, 4): "A2"})
    assert "A2" in result.assignment and "A1" not in result.assignment


def test_names_in_a_graph():
    G = nx.MultiGraph([(1, 2, "north", {}), (1, 2, "south", {}), (2, 3, {"label": "spur"})])
    options = {"capacity": 1, "demand": {"north": 1, "south": 2, "spur": 3}}
    assert capcover.verify(G, {"south": 1, "north": 2, "spur": 3}, **options).result.copies == {1: 2, 2: 1, 3: 3}
    assert "south" in capcover.solve(G, max_copies={1: 0, 2: 1}, **options).reason


def test_lists_in_a_frame():
    assert refusal(pd.DataFrame({"source": [[1, 2]], "target": [2]})).code == "bad-value"
    assert refusal(pd.DataFrame({"sites": [[1, None]]}), ends_from="sites").code == "missing"
    rows = pd.DataFrame([[1, 2, 3], [3, 4, None]])
    assert refusal(rows, format="hyperedges").options == [("ends_from", ...)]
    assert capcover.solve(rows, ends_from=rows.columns, capacity=2).copies == {1: 0, 2: 0, 3: 1, 4: 0}


def test_a_gap_is_no_name():
    frame = pd.DataFrame({"source": [1, 2], "target": [2, 3], "name": ["spur", None]})
    for graph in [frame, nx.from_pandas_edgelist(frame, edge_attr=True)]:
        assert capcover.solve(graph, capacity=2).edge_names == {(1, 2): "spur"}

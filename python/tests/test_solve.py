"""solve, approx, verify and export, and their results."""

import json
import math
import pickle
import warnings
from pathlib import Path

import networkx as nx
import pytest

import capcover

GRID = nx.grid_2d_graph(3, 3)
PATH = nx.path_graph(3)


def test_a_pickled_result_saves_every_output_with_its_status_and_proof(tmp_path, monkeypatch):
    solved = capcover.solve(GRID, capacity=2, formulation="textbook")
    result = pickle.loads(pickle.dumps(solved))
    assert result == solved
    monkeypatch.chdir(tmp_path)
    result.save(*(f"cover.{kind}" for kind in ["json", "txt", "csv", "xlsx", "html", "svg", "dot", "graphml"]))
    record = json.loads((tmp_path / "cover.json").read_text())
    assert (record["status"], record["lower_bound"], record["proof"]) == ("optimal", 6, "highs")
    for kind in ["txt", "html"]:
        assert "floating-point solver" in (tmp_path / f"cover.{kind}").read_text()
    for kind in ["txt", "csv", "html", "svg", "dot", "graphml"]:
        assert str(result.assignment[(0, 0), (0, 1)]) in (tmp_path / f"cover.{kind}").read_text()
    assert capcover.verify(GRID, "cover.xlsx", capacity=2).cost == 6
    assert result._repr_svg_() == (tmp_path / "cover.svg").read_text()
    with pytest.raises(capcover.InputError, match="must end in"):
        result.save("cover.pdf")


def test_a_pickle_of_the_first_release_opens_whole(tmp_path):
    result = pickle.loads((Path(__file__).parent / "data" / "result-0.1.0.pickle").read_bytes())
    result.save(tmp_path / "result.json")
    G, options = nx.DiGraph([(0, 1), (1, 0), (1, 2)]), {"capacity": 2, "weight": {0: 3, 1: 2, 2: 5}, "repeats": "keep"}
    assert [capcover.verify(G, cover, **options).cost for cover in [result, tmp_path / "result.json"]] == [4, 4]


def test_no_cover_is_a_result():
    result = capcover.solve(GRID, capacity=1, max_copies=1)
    assert (result.status, result.cost, result.lower_bound) == ("infeasible", None, math.inf)
    assert result.reason and result.copies == result.assignment == {}
    assert "<svg" in result._repr_svg_()
    assert capcover.verify(GRID, result, capacity=1, max_copies=1).status == "infeasible"


def test_a_proof_file_settles_a_claim(tmp_path):
    G, proof = nx.petersen_graph(), tmp_path / "proof.gz"
    result = capcover.solve(G, capacity=3, proof=proof)
    assert capcover.verify(G, result, capacity=3).claim["status"] == "optimal"
    verdict = capcover.verify(G, result, capacity=3, proof=proof, output=tmp_path / "page.html")
    assert "This was checked" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert (verdict.status, verdict.claim, verdict.result.proof) == ("optimal", None, "proof-file")


def test_an_optimal_start_is_kept():
    G = nx.cycle_graph(4)
    for ends in [(0, 2), (1, 3)]:
        start = {edge: next(end for end in edge if end in ends) for edge in G.edges}
        result = capcover.solve(G, capacity=2, start=start)
        assert result.assignment == start
        assert capcover.solve(G, capacity=2, start=result).assignment == start
    G.add_edge("1", 3)
    with pytest.warns(capcover.Notice) as notices:
        assert capcover.solve(G, capacity=3, start=result).copies == {0: 0, 1: 1, 2: 0, 3: 1, "1": 0}
    assert notices[0].message.code == "partial-start"


def test_approx():
    result = capcover.approx(GRID, capacity=2)
    assert (result.algorithm, result.guarantee) == ("primal-dual", 2)
    assert result.lower_bound <= 6 <= result.cost <= 12
    with pytest.raises(capcover.InputError, match="tree"):
        capcover.approx(GRID, "tree", capacity=2)


@pytest.mark.parametrize(
    "cover", [{(0, 1): 1, (2, 1): 1}, [1, 1], {"copies": {1: 1}}, {"assignment": [1, 1], "cost": 1}]
)
def test_forms_of_a_cover(cover):
    verdict = capcover.verify(PATH, cover, capacity=2)
    assert verdict and verdict.cost == 1 and verdict.result.assignment == {(0, 1): 1, (1, 2): 1}


@pytest.mark.parametrize(
    "cover",
    [{(0, 1): 1}, {(0, 1): 2, (1, 2): 1}, ["1", "1"], {(0, 1): 1, (1, 2): 1, (0, 2): 0}, {"copies": {0: 1}}]
    + [{"assignment": [1, 1], "cost": 2}],
)
def test_invalid_covers(cover):
    verdict = capcover.verify(PATH, cover, capacity=2)
    assert not verdict and verdict.fault and verdict.result is None


@pytest.mark.parametrize("cover", [None, {0, 1}, [1], {1: 1}, {"copies": [1]}, {"copies": {1: "many"}}, "missing.json"])
def test_what_is_no_cover(cover):
    with pytest.raises(capcover.InputError):
        capcover.verify(PATH, cover, capacity=2)


def test_an_arc_does_not_stand_for_its_reverse():
    assert not capcover.verify(nx.DiGraph([(0, 1), (1, 0)]), {(0, 1): 0}, capacity=2, repeats="keep")


def test_export(tmp_path):
    capcover.export(GRID, tmp_path / "model.lp", capacity=2, names=tmp_path / "names.csv")
    assert "minimize" in (tmp_path / "model.lp").read_text().lower()
    assert "(2, 2)" in (tmp_path / "names.csv").read_text()
    with pytest.raises(capcover.InputError, match="model.pdf"):
        capcover.export(GRID, tmp_path / "model.pdf", capacity=2)


def test_the_input_file_is_never_overwritten(tmp_path):
    path, text = tmp_path / "edges.csv", "source,target\na,b\n"
    path.write_text(text)
    with warnings.catch_warnings(action="ignore"):
        result = capcover.solve(path, capacity=2)
        for call in (
            lambda: result.save(path),
            lambda: capcover.solve(path, capacity=2, proof=path),
            lambda: capcover.verify(path, result, capacity=2, output=path),
            lambda: capcover.compare(path, ["greedy"], capacity=2, output=path),
            lambda: capcover.export(path, tmp_path / "model.lp", capacity=2, names=path),
        ):
            with pytest.raises(capcover.InputError, match="would be overwritten"):
                call()
    assert path.read_text() == text


def test_attribute_names_are_matched_as_in_a_file():
    G = nx.Graph([(0, 1, {"Demand": 2})])
    G.add_nodes_from([(0, {"Weight": 5, "Max Copies": 0}), (1, {"Weight": 7, "Max Copies": 9})])
    assert capcover.solve(G, capacity=1).cost == 14


@pytest.mark.filterwarnings("ignore::capcover.Notice")
def test_a_function_does_not_see_dropped_loops():
    def first_end(graph):
        return {edge: edge[0] for edge in graph.edges}

    rows = capcover.compare(nx.Graph([(0, 0), (0, 1)]), [first_end, "greedy"], capacity=1, drop_loops=True)
    assert [row["cost"] for row in rows] == [1, 1, 1]

"""Has the program read a file or a table, so that a result depends on it no longer."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from ._arguments import VERTEX_ATTRIBUTES, Given, refusal, take_flags
from ._edges import Labels
from ._frames import Frame, is_frame, join_columns
from ._names import Names, Node, text_of
from ._program import FilePath, Outcome, flags, run, workspace
from ._remarks import ATTRIBUTES
from ._tables import NodeLink, Reading, Table, Tables, ends_in


@dataclass
class Converted:
    """What the program made of its input."""

    data: NodeLink
    reading: Reading
    end_columns: list[int]  # in a table of edges
    id_column: int  # or -1
    outcome: Outcome
    vertices: Frame | None = None

    def tables(self, objects: Mapping[str, Node], labels: Labels | None) -> Tables:
        """Pass the notices on, and give the nodes the user's values for their names."""
        self.outcome.finish(True)
        listed = {str(node.pop("id")): node for node in self.data["nodes"]}
        if self.vertices and objects and listed.keys() - objects.keys():
            objects = {**self.vertices.objects_for(listed), **objects}
        nodes = {name: objects.get(name, name) for name in listed}
        edges = self.data["edges"]
        return Tables(
            {nodes[name]: attributes for name, attributes in listed.items()},
            [ends_in(edge, nodes) for edge in edges],
            [{key: edge[key] for key in ("id", "demand") if key in edge} for edge in edges],
            multigraph=True,
            labels=labels,
            reading=self.reading,
            is_copy=True,
        )


def run_convert(graph: FilePath | Table, options: Mapping[str, object]) -> Converted:
    """An error is raised, and the notices are held back."""
    inputs = {"graph": graph, "vertices": options.get("vertices")}
    own = {name: table for name, table in inputs.items() if isinstance(table, Table)}
    paths = {name: name for name in own}
    for name, path in inputs.items():
        if isinstance(path, str | os.PathLike):  # with files of ours, the program runs in their folder
            paths[name] = os.path.abspath(path) if own else os.fspath(path)
    with workspace({name: table.text for name, table in own.items()}) as folder:
        words = flags(**{**options, "vertices": paths.get("vertices")}, reading=folder / "reading")
        words = ["convert", *words, "--", paths["graph"]]
        outcome = run(words, folder if own else None, {name: table.place for name, table in own.items()})
        if outcome.status != 0 or outcome.interrupted:
            outcome.finish(False)
        record = json.loads((folder / "reading").read_bytes())
    end_columns, id_column = record.pop("end_columns") or [], record.pop("id_column")
    reading = Reading(**{key: value for key, value in record.items() if value is not None})
    told = outcome.notices[len(outcome.notices) - len(reading.notices) :]  # they follow the summary
    *layouts, summary = reading.understood
    # The layouts, of the vertices and then of the edges, mean nothing for our own files.
    layouts = layouts["vertices" in own :]
    if "graph" in own:
        layouts = layouts[: "vertices" in options and "vertices" not in own]
    reading = replace(reading, understood=[*layouts, summary], notices=list(map(str, told)))
    data = json.loads(outcome.output, parse_float=str)  # a float could lose digits
    return Converted(data, reading, end_columns, id_column, outcome)


def convert(graph: FilePath | Table, given: Given, names: Names | None = None, in_order: bool = False) -> Converted:
    """Apply all the arguments that the program can, which then leave `given`.

    `names` are those of the nodes, if they are known. With `in_order`, lists of values go by the graph's own nodes.
    """
    frame = vertex_frame(given, in_order)
    options = take_flags(given) | {name: given.pop(name) for name in list(given) if name not in ATTRIBUTES}
    options |= {f"{name}_from": "none" for name in given}  # their values come later
    if frame:
        options["vertices"] = frame.table("vertices=, row", names)
    if isinstance(ends := options.get("ends_from"), Iterable) and not isinstance(ends, str):
        options["ends_from"] = join_columns(map(text_of, ends))
    converted = run_convert(graph, options)
    if "demand" in given and any(notice.code == "merged" for notice in converted.outcome.notices):
        # Repeats are settled once the edges have their demands.
        given["repeats"] = options.get("repeats")
        converted = run_convert(graph, options | {"repeats": "keep"})
    converted.vertices = frame
    return converted


def vertex_frame(given: Given, in_order: bool) -> Frame | None:
    vertices = given.get("vertices")
    if vertices is None or isinstance(vertices, str | os.PathLike):
        return None
    if not is_frame(vertices):
        raise refusal("vertices", f"takes a pandas DataFrame or a path, not a {type(vertices).__name__}", "bad-option")
    frame = Frame.of(vertices)
    for name in VERTEX_ATTRIBUTES:
        frame.take_values(given, name, takes_list=not in_order)
    frame.lead_with_index("index" if given.get("names_from") == "index" else "")
    if "names_from" in given:
        given["names_from"] = frame.one("names_from", given["names_from"])
    return frame


def read_file(path: FilePath, given: Given) -> Tables:
    by_name = "id_from" in given or given.get("format") in ("incidence", "hyperedges")
    tables = convert(path, given).tables({}, {})
    if not by_name and all(isinstance(ends, tuple) for ends in tables.ends):
        tables.labels = None  # a graph's file gives the pairs that its NetworkX graph would
    return tables

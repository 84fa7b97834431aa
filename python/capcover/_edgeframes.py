"""Reads a DataFrame of edges."""

from collections.abc import Collection, Hashable
from numbers import Real

from ._arguments import Given, is_single, refusal
from ._errors import InputError
from ._files import convert, run_convert
from ._frames import DataFrame, Frame, are_alike, join_columns
from ._matrices import Entry, read_entries
from ._names import Names, cells, is_missing, text_of
from ._objects import check_format, in_order, needs_format
from ._tables import Tables

INDEX = "index"  # as reset_index calls one that has no name


def read_frame(data: DataFrame, given: Given) -> Tables:
    chosen = given.get("format")
    if chosen in ("hyperedges", "adjacency"):
        problem = (
            f"format={chosen!r} is not for a DataFrame; list the columns of the ends in ends_from=, or give a dict"
        )
        raise InputError(problem, "bad-option", [("ends_from", ...)])
    check_format(chosen, "a DataFrame", "incidence", "matrix", "edgelist")
    for name in given.keys() & {"header", "sheet"}:
        raise refusal(name, "is for reading a file, and the graph is not a path", "unmatched")
    if chosen == "incidence" and (tables := read_sparse(data, given)):
        return tables
    frame, is_matrix = Frame.of(data), chosen in ("incidence", "matrix")
    if chosen is None and "ends_from" not in given and is_square(frame):
        raise needs_format("the index has the labels of the columns", "matrix", "incidence", "edgelist")
    if chosen == "matrix":
        frame.lead_with_index("")
    else:
        take_demands(frame, given)
        (prepare_incidence if is_matrix else prepare_edges)(frame, given)
    converted = convert(frame.table("row"), given, in_order=is_matrix)
    objects = frame.objects(converted.end_columns) or {text_of(label): label for label in frame.labels}
    tables = converted.tables(objects, frame.objects([converted.id_column]) if converted.id_column >= 0 else {})
    if is_matrix:
        tables.nodes = {node: tables.nodes[node] for node in [*frame.labels, *tables.nodes] if node in tables.nodes}
        tables.nodes_in_order = True
    return tables


def is_square(frame: Frame) -> bool:
    is_labelled_alike = bool(frame.rows) and frame.rows == frame.labels
    return is_labelled_alike and all(isinstance(cell, Real) for column in frame.columns for cell in column)


def take_demands(frame: Frame, given: Given) -> None:
    demand = given.get("demand")
    if demand is not None and is_single(demand) and not isinstance(demand, str):
        frame.add(given, "demand", [demand] * len(frame.rows))
    frame.take_values(given, "demand")


def prepare_incidence(frame: Frame, given: Given) -> None:
    """The index names the edges, unless a column does."""
    chosen = given.get("id_from")
    has_names = bool(frame.columns) and any(isinstance(cell, str) for cell in frame.columns[0])
    if chosen is not None and (chosen in frame.labels or chosen not in (*frame.index.names, INDEX)):
        given["id_from"] = frame.one("id_from", chosen)
    elif chosen is not None or not (has_names and frame.counts_rows()):
        frame.add(given, "id_from", frame.rows, first=True)


def prepare_edges(frame: Frame, given: Given) -> None:
    given.pop("format", None)
    ends_from, levels = given.get("ends_from"), 0
    chosen = ends_from.split(",") if isinstance(ends_from, str) else ends_from if isinstance(ends_from, list) else []
    if INDEX in (given.get("id_from"), *chosen) and INDEX not in frame.labels:
        levels = frame.lead_with_index(INDEX)
    elif not frame.counts_rows():
        levels = frame.lead_with_index("")
    if "id_from" in given:
        given["id_from"] = frame.one("id_from", given["id_from"])
    if ends_from is not None:
        ends, labels = frame.choice("ends_from", ends_from), list(map(text_of, frame.labels))
        is_one = len(ends) == 1 and ends[0] in labels
        given["ends_from"] = ends_from if isinstance(ends_from, str) and not is_one else join_columns(ends)
        if is_one:
            prepare_one_column(frame, given, labels.index(ends[0]))
            return
    if "id_from" not in given and not frame.counts_rows() and is_index_idle(frame, given):
        del frame.labels[:levels], frame.columns[:levels]
        frame.add(given, "id_from", frame.rows)


def is_index_idle(frame: Frame, given: Given) -> bool:
    """Whether the program finds no ends in the index, and no names of edges anywhere."""
    demand = given["demand"] if isinstance(given.get("demand"), str) else "none"
    options = {"ends_from": given.get("ends_from"), "demand_from": demand, "repeats": "keep", "capacity": 1}
    roles = run_convert(frame.table("row"), options)
    holds_ends = any(are_alike(level, frame.columns[at]) for level in frame.levels() for at in roles.end_columns)
    return roles.id_column < 0 and not holds_ends


def prepare_one_column(frame: Frame, given: Given, column: int) -> None:
    """With one column of ends, a cell is one end or a list of them, and the index may name the edges."""
    ends = frame.columns[column]
    has_lists = any(isinstance(cell, Collection) and not isinstance(cell, str | tuple) for cell in ends)
    if "id_from" not in given and (has_lists or not frame.counts_rows()):
        if frame.counts_rows() and len(set(frame.rows)) < len(frame.rows):
            raise refusal("id_from", "must choose the names of the edges, since labels repeat in the index", "missing")
        if others := [level for level in frame.levels() if not are_alike(level, ends)]:
            frame.add(given, "id_from", others[0] if len(others) == 1 else zip(*others, strict=True))
    if has_lists:
        explode(frame, column)


def explode(frame: Frame, column: int) -> None:
    """Give each end in the column's lists a row of its own, and an empty list a row with no end."""
    rows, ends = [], []
    for row, cell in enumerate(frame.columns[column]):
        items = list(in_order(cells(cell), cell)) if isinstance(cell, Collection) and not is_single(cell) else [cell]
        if any(map(is_missing, items)):
            raise InputError(f"row {frame.rows[row]!r}: an end is missing; an edge with no ends is []", "missing")
        ends += items or [None]
        rows += [row] * max(1, len(items))
    frame.columns = [ends if at == column else [own[row] for row in rows] for at, own in enumerate(frame.columns)]
    frame.rows = [frame.rows[row] for row in rows]


def read_sparse(data: DataFrame, given: Given) -> Tables | None:
    """Read an incidence matrix whose columns are all sparse, without filling them in."""
    labels: list[Hashable] = []
    entries: list[Entry] = []
    for column, (label, values) in enumerate(data.items()):
        array = getattr(values, "array", None)
        if array is None or not hasattr(array, "sp_index") or not is_missing(array.fill_value) and array.fill_value:
            return None
        rows = array.sp_index.to_int_index().indices.tolist()
        labels.append(label)
        entries += [(row, column, x) for row, x in zip(rows, cells(array.sp_values), strict=True)]
    names = cells(data.index)
    if not labels or "id_from" in given or len(set(labels)) < len(labels) or len(set(names)) < len(names):
        return None
    del given["format"]
    return read_entries(entries, Names(names), labels)

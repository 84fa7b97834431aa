"""Reads the arrays of NumPy and the sparse matrices of SciPy, of which only the entries are looked at."""

import sys
from collections import Counter
from collections.abc import Iterable, Sequence

from ._arguments import Given, is_a
from ._errors import InputError
from ._names import Names, Node, cells, is_missing
from ._objects import check_format, needs_format, read_list, read_neighbors
from ._tables import NO_ATTRIBUTES, Tables

Entry = tuple[int, int, object]  # a row, a column, and a value that is not 0


def is_sparse(graph: object) -> bool:
    return is_a(graph, "scipy.sparse", "sparray") or is_a(graph, "scipy.sparse", "spmatrix")


def is_matrix(graph: object) -> bool:
    return is_sparse(graph) or is_a(graph, "numpy", "ndarray") and getattr(graph, "ndim", 0) == 2


def read_matrix(matrix: Iterable[object], given: Given) -> Tables:
    chosen, formats = given.pop("format", None), ["incidence", "matrix"]
    check_format(chosen, "this matrix", *formats, *([] if is_sparse(matrix) else ["edgelist", "hyperedges"]))
    if chosen in ("edgelist", "hyperedges") or chosen is None and has_only_pairs(matrix):
        return read_list(cells(matrix), chosen == "hyperedges")
    entries, height, width = entries_of(matrix)
    if chosen is None:
        refuse_other_readings(entries, height, width, may_list_ends=not is_sparse(matrix) and not is_boolean(matrix))
    if chosen != "matrix":
        return read_entries(entries, Names(range(height)), range(width))
    if height != width:
        raise needs_format(f"the matrix is {height} by {width}, and not square", "incidence", code="malformed")
    neighbors: dict[Node, dict[Node, object]] = {node: {} for node in range(height)}
    is_binary = all(value == 1 for _, _, value in entries)
    for row, column, value in entries:
        neighbors[row][column] = None if is_binary else value
    tables = read_neighbors(neighbors, given)
    tables.nodes_in_order = True
    return tables


def is_boolean(matrix: object) -> bool:
    return str(getattr(matrix, "dtype", "")) == "bool"


def has_only_pairs(matrix: Iterable[object]) -> bool:
    """Whether an array of two columns has values that no incidence matrix has."""
    if is_sparse(matrix) or getattr(matrix, "shape", ())[1:] != (2,):
        return False
    array = sys.modules["numpy"].ma.asarray(matrix)
    return not len(array) or any(is_missing(value) or value not in (0, 1) for value in array.flat)


def entries_of(matrix: Iterable[object]) -> tuple[list[Entry], int, int]:
    """Return the entries, and how many rows and columns there are."""
    if is_sparse(matrix):
        if getattr(matrix, "ndim", 2) != 2:
            raise InputError("a sparse array needs two dimensions to be a graph", "malformed")
        coo = sys.modules["scipy.sparse"].coo_array(matrix, copy=True)
        coo.sum_duplicates()
        coo.eliminate_zeros()
        rows, columns, values, shape = coo.row, coo.col, coo.data, coo.shape
    elif is_matrix(matrix):
        numpy = sys.modules["numpy"]
        if numpy.ma.is_masked(matrix):
            raise InputError("the matrix has masked entries; fill them in", "missing")
        array = numpy.asarray(matrix)
        rows, columns = numpy.nonzero(array != 0)
        values, shape = array[rows, columns], array.shape
    else:
        lists = [cells(row) if isinstance(row, Iterable) else [] for row in matrix]
        if len(widths := set(map(len, lists))) > 1 or 0 in widths:
            raise InputError("the rows of the matrix are not all lists of one length", "malformed")
        cell_list = ((row, column, x) for row, own in enumerate(lists) for column, x in enumerate(own))
        return (
            [entry for entry in cell_list if is_missing(entry[2]) or entry[2] != 0],
            len(lists),
            max(widths, default=0),
        )
    return list(zip(rows.tolist(), columns.tolist(), cells(values), strict=True)), shape[0], shape[1]


def refuse_other_readings(entries: list[Entry], height: int, width: int, may_list_ends: bool) -> None:
    others = ["matrix"] * (height == width > 0) + ["edgelist"] * (width == 2 and may_list_ends)
    if may_list_ends and width != 2 and any(is_missing(x) or x not in (1, -1) for _, _, x in entries):
        others.append("hyperedges")
    if others:
        raise needs_format(f"this {height} by {width} matrix can be read in several ways", "incidence", *others)
    in_row, in_column = Counter(row for row, _, _ in entries), Counter(column for _, column, _ in entries)
    if set(in_column.values()) == {2} and set(in_row.values()) != {2}:
        problem = "each column has two entries, as in networkx.incidence_matrix, whose rows are nodes"
        raise needs_format(f"{problem}; pass its transpose, .T, if it is one", "incidence")


def read_entries(entries: Iterable[Entry], names: Names, nodes: Sequence[Node]) -> Tables:
    """Make an edge of each row, and a node of each column."""
    ends: list[list[Node]] = [[] for _ in names.of]
    for row, column, value in entries:
        if is_missing(value) or value not in (0, 1):
            where = f"row {list(names.of)[row]!r}, column {nodes[column]!r}"
            raise InputError(f"{where} has {value!r}, but an entry of an incidence matrix is 0 or 1", "bad-value")
        if value:
            ends[row].append(nodes[column])
    return Tables(
        dict.fromkeys(nodes, NO_ATTRIBUTES),
        list(map(frozenset, ends)),
        [{"id": name} for name in names.nodes],
        multigraph=True,
        labels=names.nodes,
        nodes_in_order=True,
        edges_in_order=True,
    )

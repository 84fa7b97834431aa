"""Turns a user's cover into the JSON that the program checks."""

import json
from collections.abc import Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from typing import TypeAlias

from ._arguments import by_label
from ._edges import ABSENT, Edges, Repeat
from ._errors import InputError
from ._instance import Instance
from ._names import Names, UserNode, cells, text_of
from ._result import Result

# A result, a mapping or a Series from edge to end, the ends in the order of the edges,
# or a mapping with "assignment", "copies" or both.
Solution: TypeAlias = Result | Mapping[UserNode, object] | Iterable[UserNode]
Entry: TypeAlias = dict[str, object]

STATED_NUMBERS = ("cost", "lower_bound", "guarantee")


def solution_for(solution: object, instance: Instance) -> bytes:
    edges = instance.edges()
    if not isinstance(solution, Result):
        return encode_solution(solution, instance.names, edges)
    other = solution._instance
    own = other.edges()
    if instance.names.agree(other.names) and (edges.ends, edges.names) == (own.ends, own.names):
        return solution._text  # with its bound, whose prices go by the order of the edges
    if solution.assignment and any(own.names):  # its keys may be of another kind than ours
        rows = dict(zip(own.places, zip(own.ends, own.names, solution.assignment.values(), strict=True), strict=True))
        assignment = [entry(ends, name, owner, instance.names) for ends, name, owner in rows.values()]
        return json.dumps({"assignment": assignment, "copies": copies_in(solution.copies, instance.names)}).encode()
    return encode_solution({"assignment": solution.assignment, "copies": solution.copies}, instance.names, edges)


def encode_solution(solution: object, names: Names, edges: Edges) -> bytes:
    parts: Mapping[str, object] = {"assignment": solution}
    if isinstance(solution, Mapping) and {"assignment", "copies"}.intersection(solution).difference(edges.names):
        parts = solution
    record: Entry = {name: text_of(parts[name]) for name in STATED_NUMBERS if parts.get(name) is not None}
    if "assignment" in parts:
        record["assignment"] = list(entries(parts["assignment"], names, edges))
    if "copies" in parts:
        record["copies"] = copies_in(parts["copies"], names)
    return json.dumps(record).encode()


def copies_in(copies: object, names: Names) -> dict[str, str]:
    if (labelled := by_label(copies, '"copies"')) is not None:
        copies = labelled
    if not isinstance(copies, Mapping):
        raise InputError(f'"copies" must map nodes to numbers, and is a {type(copies).__name__}', "malformed")
    return {names(node): text_of(count) for node, count in copies.items()}


def entries(assignment: object, names: Names, edges: Edges) -> Iterator[Entry]:
    """Name each edge with its end. The program takes parallel edges in order, so they go in the instance's."""
    if (labelled := by_label(assignment, "the cover")) is not None:
        assignment = labelled
    strangers: list[object] = []
    if isinstance(assignment, Mapping):
        owners, strangers = edges.look_up(assignment)
    elif (
        isinstance(assignment, Iterable)
        and not isinstance(assignment, str | AbstractSet)
        and not hasattr(assignment, "columns")
    ):
        owners = cells(assignment)
        if len(owners) != len(edges.keys):
            raise InputError(f"the list has {len(owners)} ends for {len(edges.keys)} edges", "misfit")
    else:
        shapes = 'a dict from each edge to its end, or {"copies": {node: count}}'
        raise InputError(f"a cover is {shapes}, not {assignment!r:.60}", "malformed")
    seen = set()
    for ends, name, place, owner in zip(edges.ends, edges.names, edges.places, owners, strict=True):
        if owner is not ABSENT and (place, names(owner)) not in seen:  # two arcs may be one edge
            seen.add((place, names(owner)))
            yield entry(ends, name, owner, names)
    if isinstance(assignment, Mapping):
        yield from (stranger(key, assignment[key], names, edges) for key in strangers)


def stranger(key: object, owner: object, names: Names, edges: Edges) -> Entry:
    """An edge that the instance lacks makes a cover invalid, and is passed over in a start."""
    is_count = key in names.of and isinstance(owner, int)
    if isinstance(key, Repeat):
        return entry(key.ends, "", owner, names)
    if isinstance(key, tuple | frozenset) and not is_count:
        return entry(key[:2] if isinstance(key, tuple) else key, "", owner, names)
    if any(edges.names) and not is_count:
        return entry((), text_of(key), owner, names)
    raise InputError(f'the key {key!r} is not an edge; give copies as {{"copies": {{node: count}}}}', "misfit")


def entry(ends: Iterable[object], name: str, owner: object, names: Names) -> Entry:
    record: Entry = {"edge": [names(end) for end in ends], "name": name, "to": names(owner)}
    return {key: value for key, value in record.items() if value}

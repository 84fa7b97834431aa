"""Turns a user's cover into the JSON that the program checks."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from ._edges import Edge, ends_of, look_up
from ._errors import InputError
from ._instance import Instance, UserNode, spell_value
from ._names import Names
from ._result import Result

# A result, a mapping from edge to end, the ends in the order of the edges,
# or a mapping with "assignment", "copies" or both.
Solution: TypeAlias = Result | Mapping[UserNode, object] | Iterable[UserNode]

STATED_NUMBERS = ("cost", "lower_bound", "guarantee")


def encode_solution(solution: object, instance: Instance) -> bytes:
    if isinstance(solution, Result):
        if instance.names.agree(solution._instance.names) and instance.edges == solution._instance.edges:
            return solution._text  # with its bound, whose prices go by the order of the edges
        solution = {"assignment": solution.assignment, "copies": solution.copies}
    if not isinstance(solution, Mapping) or not {"assignment", "copies"} & solution.keys():
        solution = {"assignment": solution}
    record: dict[str, object] = {
        name: spell_value(solution[name]) for name in STATED_NUMBERS if solution.get(name) is not None
    }
    if "assignment" in solution:
        record["assignment"] = list(entries(solution["assignment"], instance))
    if "copies" in solution:
        if not isinstance(copies := solution["copies"], Mapping):
            raise InputError(f'"copies" must map nodes to numbers, and is a {type(copies).__name__}')
        record["copies"] = {instance.names(node): spell_value(count) for node, count in copies.items()}
    return json.dumps(record).encode()


def entries(assignment: object, instance: Instance) -> Iterator[dict[str, object]]:
    """Name each edge with its end. The program takes parallel edges in order, so they go in the instance's."""
    if not isinstance(assignment, Mapping):
        if not isinstance(assignment, Iterable) or isinstance(assignment, str | set | frozenset):
            raise InputError(
                f'a cover is a dict from each edge to its end, or {{"copies": {{node: count}}}}, not {assignment!r:.60}'
            )
        ends = list(assignment)
        if len(ends) != len(instance.edges):
            raise InputError(f"the list has {len(ends)} ends for {len(instance.edges)} edges")
        yield from (entry(edge, end, instance.names) for edge, end in zip(instance.edges, ends, strict=True))
        return
    keys = look_up(instance.edges, assignment)
    for edge, key in zip(instance.edges, keys, strict=True):
        if key in assignment:
            yield entry(edge, assignment[key], instance.names)
    used = set(keys)
    for key, end in assignment.items():
        if key not in used:
            if not isinstance(key, tuple | frozenset) or (key in instance.names.of and isinstance(end, int)):
                raise InputError(f'the key {key!r} is not an edge; give copies as {{"copies": {{node: count}}}}')
            yield entry(key, end, instance.names)


def entry(edge: Edge, end: object, names: Names) -> dict[str, object]:
    return {"edge": [names(node) for node in ends_of(edge)], "to": names(end)}

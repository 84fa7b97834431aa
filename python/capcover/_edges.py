"""The keys by which users know their edges."""

from collections.abc import Container, Iterator
from typing import NamedTuple, TypeAlias

from ._names import Node

# (u, v); (u, v, key) in a multigraph; a set of ends; or a Repeat.
Edge: TypeAlias = tuple[Node, ...] | frozenset[Node]


class Repeat(NamedTuple):
    """A hyperedge of a file in which edges may have the same ends."""

    ends: frozenset[Node]
    key: int


def is_pair(edge: Edge) -> bool:
    return not isinstance(edge, frozenset | Repeat)


def ends_of(edge: Edge) -> tuple[Node, ...]:
    if isinstance(edge, Repeat):
        return tuple(edge.ends)
    return edge[:2] if isinstance(edge, tuple) else tuple(edge)


def spellings(edge: Edge) -> Iterator[Edge]:
    """The other keys that may stand for an edge. Bare ends stand for all the parallel edges between them."""
    if is_pair(edge):
        u, v, *key = edge
        yield from ((v, u, *key), (u, v), (v, u))
    yield frozenset(ends_of(edge))


def look_up(edges: list[Edge], keys: Container[object]) -> list[Edge]:
    """Return the key that stands for each edge, or else the edge itself."""
    others = set(edges)  # in a digraph, (v, u) may be another edge
    return [
        edge if edge in keys else next((key for key in spellings(edge) if key in keys and key not in others), edge)
        for edge in edges
    ]

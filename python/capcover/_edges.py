"""The keys by which users know their edges."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ._names import Node, UserNode, text_of

Ends: TypeAlias = tuple[Node, ...] | frozenset[Node]  # a pair, or the set of a hyperedge
# The user's own value for each name of an edge. A name that is not there is its own.
Labels: TypeAlias = Mapping[str, Hashable]

ABSENT = object()


class Repeat(NamedTuple):
    """A hyperedge among edges that may have the same ends."""

    ends: frozenset[Node]
    key: int | str


@dataclass
class Edges:
    """The key, the ends and the name of each edge. A name may be empty."""

    keys: Sequence[Hashable]
    ends: Sequence[Ends]
    names: Sequence[str]
    # The number of each in the instance, where both arcs between two nodes may be one edge.
    places: Sequence[int]

    def spellings(self, at: int) -> Iterator[Hashable]:
        """The other keys that may stand for an edge. Bare ends stand for all the parallel edges between them."""
        key, ends = self.keys[at], self.ends[at]
        if isinstance(ends, tuple):
            u, v = ends
            if isinstance(key, tuple) and key[:2] == ends:
                yield (v, u, *key[2:])
            yield from ((u, v), (v, u))
        elif len(ends) == 2:
            u, v = ends
            yield from ((u, v), (v, u))
        yield frozenset(ends)

    def look_up(self, mapping: Mapping[UserNode, object]) -> tuple[list[object], list[object]]:
        """Return the value for each edge, or ABSENT; and the keys that stand for no edge, or contradict another."""
        own = set(self.keys)  # in a digraph, (v, u) may be another edge
        others = dict.fromkeys(key for key in mapping if key not in own)
        values = [mapping.get(key, ABSENT) for key in self.keys]
        by_name = {text_of(key): key for key in others if text_of(key)} if any(self.names) else {}
        used = set()
        for at, name in enumerate(self.names if others else ()):
            for key in (by_name.get(name, ABSENT), *self.spellings(at)):
                if key in others:
                    if values[at] is ABSENT:
                        values[at] = mapping[key]
                    if text_of(values[at]) == text_of(mapping[key]):
                        used.add(key)
        return values, [key for key in others if key not in used]


def keyed(ends: Sequence[Ends], names: Sequence[str], labels: Labels | None) -> Edges:
    """Key edges by name, if there are labels and each has a name of its own, and otherwise by their ends."""
    places = range(len(ends))
    if labels is not None and all(names) and len(set(names)) == len(names):
        return Edges([labels.get(name, name) for name in names], ends, names, places)
    sets = list(map(frozenset, ends))
    if len(set(sets)) == len(sets):
        return Edges(ends, ends, names, places)
    # As in a MultiGraph, a third item tells parallel edges apart.
    named, seen = Counter(zip(sets, names, strict=True)), Counter[frozenset[Node]]()
    keys: list[Hashable] = []
    for own, together, name in zip(ends, sets, names, strict=True):
        key = name if name and named[together, name] == 1 else seen[together]
        keys.append((*own, key) if isinstance(own, tuple) else Repeat(own, key))
        seen[together] += 1
    return Edges(keys, ends, names, places)


class Assignment(dict[UserNode, UserNode]):
    """The end that serves each named edge. An edge that is keyed by its ends is also found by name, and the reverse."""

    def __init__(self, edges: Edges, owners: Sequence[Node]) -> None:
        super().__init__(zip(edges.keys, owners, strict=True))
        self.aliases: dict[Hashable, Hashable] = {}
        places: dict[Hashable, int] = {}
        for key, ends, name, place in zip(edges.keys, edges.ends, edges.names, edges.places, strict=True):
            for alias in filter(None, (name, ends)):
                is_own = places.setdefault(alias, place) == place
                self.aliases[alias] = key if is_own else ABSENT
        self.aliases = {alias: key for alias, key in self.aliases.items() if key is not ABSENT}

    def __missing__(self, key: Hashable) -> Node:
        for alias in (key, text_of(key)):
            if alias in self.aliases and super().__contains__(self.aliases[alias]):
                return self[self.aliases[alias]]  # type: ignore[no-any-return]
        raise KeyError(key)

    def get(self, key: Hashable, default: object = None, /) -> UserNode:
        try:
            return self[key]
        except KeyError:
            return default

    def __contains__(self, key: object) -> bool:
        return self.get(key, ABSENT) is not ABSENT

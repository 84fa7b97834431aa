"""Spells the user's values, and gives each node a name of its own, which reads well in a plan or picture."""

import numbers
import re
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, TypeAlias

Node: TypeAlias = Hashable
# Nodes are the user's own objects. Mappings and graphs are invariant in them, so only Any accepts all.
UserNode: TypeAlias = Any

PLAIN_TYPES = frozenset({int, float, str, bool})  # which need no spelling, as JSON has them too


def spell(node: object) -> str:
    """Spell a node as repr does, but NumPy's values as plain ones."""
    if type(node) is tuple and PLAIN_TYPES.issuperset(map(type, node)):
        return repr(node)
    if isinstance(node, tuple):
        return "(" + ", ".join(map(spell, node)) + ("," if len(node) == 1 else "") + ")"
    if isinstance(node, str):
        return str.__repr__(node)
    return str(node) if isinstance(node, numbers.Number) else repr(node)


def is_missing(value: object) -> bool:
    """Whether a value marks a gap, as None, NaN, NaT and pandas.NA do."""
    if isinstance(value, numbers.Number):
        return value != value  # noqa: PLR0124 (only NaN differs from itself)
    return value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant")


def text_of(value: object) -> str:
    """Write a value as a table would, which keeps the digits of NumPy's and leaves all checks to the program."""
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, tuple):
        return spell(value)
    if is_missing(value):
        return ""
    if isinstance(value, Fraction) and value.denominator != 1:
        return str(float(value))
    # pandas turns whole numbers into floats in a column that has gaps.
    return str(value).removesuffix(".0") if isinstance(value, numbers.Real) else str(value)


def cells(values: Iterable[object]) -> list[object]:
    """List an array's or a Series' values as Python's own, but for short floats, which would gain digits."""
    if hasattr(values, "tolist") and not re.search("float(16|32)", str(getattr(values, "dtype", "")).lower()):
        return list(values.tolist())
    return list(getattr(values, "array", values))


def is_plain(text: str) -> bool:
    """Whether the program would read the text back as it is."""
    return text != "" and text == text.strip() and text.isprintable()


class Names:
    """A name for each node and the node for each name, both in the order of the nodes."""

    def __init__(self, nodes: Iterable[Node]) -> None:
        wishes = {node: spell(node) if isinstance(node, tuple) else str(node) for node in nodes}
        # Beside the node 1, the node "1" is shown in quotes.
        taken = {name for node, name in wishes.items() if not isinstance(node, str)}
        self.of: dict[Node, str] = {}
        self.nodes: dict[str, Node] = {}
        self.repeats = 1
        for node, name in wishes.items():
            if not is_plain(name) or (isinstance(node, str) and name in taken):
                name = spell(name)
            name = self.unused(name)
            self.of[node], self.nodes[name] = name, node

    def unused(self, wish: str) -> str:
        name = wish
        while name in self.nodes:
            self.repeats += 1
            name = f"{wish} #{self.repeats}"
        return name

    def __call__(self, node: object) -> str:
        """Name anything. What is no node gets a name that no node has, for the program to refuse."""
        try:
            return self.of[node]
        except (KeyError, TypeError):
            return self.unused(spell(node))

    def agree(self, other: "Names") -> bool:
        """Whether a file with the other's names means the same nodes here."""
        return all(
            self.of.get(node, name) == name and self.nodes.get(name, node) == node for node, name in other.of.items()
        )

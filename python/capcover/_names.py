"""Gives each of the user's nodes a name of its own, which reads well in a plan or picture."""

import numbers
from collections.abc import Hashable, Iterable
from typing import TypeAlias

Node: TypeAlias = Hashable


def spell(node: object) -> str:
    """Spell a node as repr does, but NumPy's values as plain ones."""
    if isinstance(node, tuple):
        return "(" + ", ".join(map(spell, node)) + ("," if len(node) == 1 else "") + ")"
    if isinstance(node, str):
        return str.__repr__(node)
    return str(node) if isinstance(node, numbers.Number) else repr(node)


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

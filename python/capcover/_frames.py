"""Writes a DataFrame as a table that the program reads as it would the frame's file."""

from __future__ import annotations

import csv
import io
import itertools
import json
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeGuard

from ._arguments import Given, by_position, is_a, is_single, own_column, refusal, values_in
from ._errors import InputError
from ._names import Names, cells, text_of
from ._tables import Table, plain, row_at


class Index(Protocol):
    @property
    def names(self) -> Sequence[Hashable]: ...
    def __iter__(self) -> Iterator[Hashable]: ...
    def get_level_values(self, level: int, /) -> Iterable[object]: ...
    def is_(self, other: object, /) -> bool: ...


class DataFrame(Protocol):
    """What is used of pandas' class, which need not be installed."""

    @property
    def index(self) -> Index: ...
    def items(self) -> Iterable[tuple[Hashable, Iterable[object]]]: ...


def is_frame(value: object) -> TypeGuard[DataFrame]:
    return is_a(value, "pandas", "DataFrame")


@dataclass
class Frame:
    """The labels and the cells of a DataFrame's columns, and the label of each row."""

    labels: list[Hashable]
    columns: list[list[object]]
    rows: list[Hashable]
    index: Index

    @classmethod
    def of(cls, frame: DataFrame) -> Frame:
        items = list(frame.items())
        return cls([label for label, _ in items], [cells(own) for _, own in items], cells(frame.index), frame.index)

    def counts_rows(self) -> bool:
        """Whether the index is only pandas' own numbering, perhaps filtered or sorted."""
        return list(self.index.names) == [None] and all(type(label) is int for label in self.rows)

    def levels(self) -> list[list[object]]:
        return [cells(self.index.get_level_values(at)) for at in range(len(self.index.names))]

    def lead_with_index(self, unnamed: str) -> int:
        """Put the levels of the index first, as reset_index does, and return how many columns they are."""
        names = self.index.names
        labels: list[Hashable] = [unnamed if len(names) == 1 else f"level_{at}" for at in range(len(names))]
        labels = [label if name is None else name for name, label in zip(names, labels, strict=True)]
        present = dict(zip(self.labels, self.columns, strict=True))  # as after set_index(drop=False)
        levels = [
            (label, own)
            for label, own in zip(labels, self.levels(), strict=True)
            if label not in present or not are_alike(present[label], own)
        ]
        self.labels[:0], self.columns[:0] = [label for label, _ in levels], [own for _, own in levels]
        return len(levels)

    def add(self, given: Given, name: str, values: Iterable[object], first: bool = False) -> None:
        """Give an argument a column of its own."""
        at, given[name] = 0 if first else len(self.labels), own_column(name)
        self.labels.insert(at, own_column(name))
        self.columns.insert(at, list(values))

    def take_values(self, given: Given, name: str, takes_list: bool = True) -> None:
        """Make a column of an argument that has a value for each row."""
        choice = given.get(name)
        if is_single(choice) or not isinstance(choice, Iterable):
            return
        is_series = is_a(choice, "pandas", "Series")
        if is_series and self.index.is_(getattr(choice, "index", None)):  # made of this frame, whatever its labels
            self.add(given, name, cells(choice))
            return
        given[name] = values = values_in(name, choice)
        if isinstance(values, list) and takes_list:
            self.add(given, name, by_position(name, values, len(self.rows), "row", True))
        elif isinstance(values, Mapping) and is_series and self.are_rows(values):
            self.add(given, name, [values[label] for label in self.rows])

    def are_rows(self, values: Mapping[Hashable, object]) -> bool:
        """Whether the keys are the labels of the rows, and not those in a column, such as the ids."""
        if len(values) != len(self.rows) or values.keys() != set(self.rows):
            return False
        labels = list(map(text_of, self.rows))
        texts = (list(map(text_of, column)) for column in self.columns)
        return not any(own != labels and set(own) == set(labels) for own in texts)

    def choice(self, name: str, chosen: object) -> list[str]:
        """Return the columns that an argument gives by their labels. Text is the program's to match."""
        is_label = isinstance(chosen, str) or isinstance(chosen, Hashable) and chosen in self.labels
        items = [chosen] if is_label or not isinstance(chosen, Iterable) else list(chosen)
        for item in items:
            if not isinstance(item, str) and item not in self.labels:
                raise refusal(name, f"has {item!r}, but the columns are {self.labels!r:.200}", "unmatched")
        return list(map(text_of, items))

    def one(self, name: str, chosen: object) -> str:
        columns = self.choice(name, chosen)
        if len(columns) != 1:
            raise refusal(name, f"takes one column, not {len(columns)}", "bad-option")
        return columns[0]

    def table(self, kind: str, names: Names | None = None) -> Table:
        """Write pandas' split JSON, with a line for each row. `names` are those of nodes that are known already."""

        def text(cell: object) -> object:
            if names and isinstance(cell, str | tuple) and cell in names.of:
                return names(cell)
            return text_of(cell) if isinstance(cell, Hashable) else plain(cell)

        columns = [own if set(map(type, own)) <= {int} else list(map(text, own)) for own in self.columns]
        rows = ",\n".join(map(json.dumps, zip(*columns, strict=True)))
        header = json.dumps([text_of(label) for label in self.labels])
        labels = self.rows
        return Table(f'{{"columns": {header}, "data": [\n{rows}]}}'.encode(), lambda line: row_at(line, kind, labels))

    def objects(self, columns: Iterable[int]) -> dict[str, Hashable]:
        """Map the texts in columns of names back to the user's values."""
        found: dict[str, Hashable] = {}
        for column in columns:
            for row, cell in zip(self.rows, self.columns[column], strict=True):
                if not isinstance(cell, Hashable):
                    problem = f"{cell!r:.60} is no name; a column of lists must be the only one in ends_from="
                    raise InputError(f"row {row!r}: {problem}", "bad-value", [("ends_from", ...)])
            for cell in dict.fromkeys(self.columns[column]):
                text = text_of(cell)
                found.setdefault(text, int(text) if isinstance(cell, float) and text.lstrip("-").isdecimal() else cell)
        return found

    def objects_for(self, texts: Iterable[str]) -> dict[str, Hashable]:
        """Do the same for the first column that has all the texts."""
        wanted = set(texts)
        found = (at for at, column in enumerate(self.columns) if wanted <= set(map(text_of, column)))
        return self.objects(itertools.islice(found, 1))


def are_alike(one: Iterable[object], other: Iterable[object]) -> bool:
    """Compare by text, since pandas.NA is neither equal nor unequal."""
    return all(text_of(a) == text_of(b) for a, b in zip(one, other, strict=True))


def join_columns(columns: Iterable[str]) -> str:
    """Spell a list of columns as a flag takes it."""
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(columns)
    return line.getvalue()

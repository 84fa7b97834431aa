"""The keyword arguments that say how to read a graph."""

import copy
import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from typing import SupportsFloat, TypeAlias, TypedDict

from ._edges import ABSENT
from ._errors import InputError
from ._names import cells, text_of
from ._program import FilePath
from ._remarks import ATTRIBUTES

# One number for all, the name of an attribute, a value for each by key or by position, or None to ignore the attribute.
Attribute: TypeAlias = SupportsFloat | str | Iterable[object] | None
# The arguments that are still to be applied.
Given: TypeAlias = dict[str, object]

VERTEX_ATTRIBUTES = tuple(name for name in ATTRIBUTES if name != "demand")
SET_BY_FLAG = ("weight", "capacity", "max_copies")
NEEDED_BY_ALL = ("weight", "capacity", "demand")


class Input(TypedDict, total=False):
    """Beside the attributes, these are the command's input flags."""

    weight: Attribute
    capacity: Attribute
    max_copies: Attribute
    min_copies: Attribute
    owned: Attribute
    demand: Attribute
    drop_loops: bool
    repeats: str | None
    id_from: Hashable
    ends_from: Hashable | Sequence[Hashable]
    format: str | None
    vertices: FilePath | Iterable[Hashable] | None  # a DataFrame is an iterable of its columns
    names_from: Hashable
    vertex_sheet: str | None
    sheet: str | None
    encoding: str | None
    graph: int | None
    header: int | str | None
    decimal: str | None
    comments: str | None


def given_in(options: Input) -> Given:
    for name in options.keys() - Input.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    return {name: value for name, value in options.items() if value is not None or name in ATTRIBUTES}


def is_a(value: object, module: str, kind: str) -> bool:
    """Whoever has an object of a package has imported it, so we need not."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def is_single(choice: object) -> bool:
    return isinstance(choice, str) or not isinstance(choice, Iterable) or getattr(choice, "ndim", None) == 0


def own_column(name: str) -> str:
    """The column in which the values of an argument go to the program."""
    return f"{name}="


def column_flag(column: object) -> str:
    # The program ignores an underscore when it matches a name, and takes a bare none for no column.
    return text_of(column) + "_" * (column == "none")


def take_flags(given: Given) -> dict[str, object]:
    """Remove and return the attributes that a flag can give."""
    flags: dict[str, object] = {}
    for name in ATTRIBUTES:
        choice = given.get(name, ())
        if callable(choice) and not isinstance(choice, Iterable):
            raise not_values(name, choice)
        if choice is None:
            flags[f"{name}_from"] = "none"
        elif isinstance(choice, str) and choice != "unlimited":
            flags[f"{name}_from"] = column_flag(choice) or own_column(name)
        elif name in SET_BY_FLAG and is_single(choice):
            flags[name] = text_of(choice) or "NaN"
        else:
            continue
        del given[name]
    return flags


def refusal(name: str, problem: str, code: str) -> InputError:
    return InputError(f"{name}= {problem}", code, [(name, ...)])


def not_values(name: str, choice: object) -> InputError:
    kinds = "a number, the name of an attribute, a mapping, a Series or a list"
    return refusal(name, f"takes {kinds}, not a {type(choice).__name__}", "bad-option")


def mapping_of(pairs: Iterable[tuple[Hashable, object]], whose: str) -> dict[Hashable, object]:
    pairs = list(pairs)
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        label, count = Counter(key for key, _ in pairs).most_common(1)[0]
        raise InputError(f"{whose} has the label {label!r} {count} times; keep one value for each", "ambiguous")
    return mapping


def by_label(series: object, whose: str) -> dict[Hashable, object] | None:
    """Return a Series as a dict, and None for anything else."""
    if not (is_a(series, "pandas", "Series") and isinstance(series, Iterable) and hasattr(series, "keys")):
        return None
    return mapping_of(zip(cells(series.keys()), cells(series), strict=True), whose)


def values_in(name: str, choice: object) -> Mapping[Hashable, object] | list[object]:
    """Return an argument's values by key, or else by position."""
    if isinstance(choice, Mapping):
        return choice
    if (labelled := by_label(choice, f"{name}=")) is not None:
        return labelled
    if not isinstance(choice, Iterable) or isinstance(choice, bytes) or hasattr(choice, "columns"):
        raise not_values(name, choice)
    if is_a(choice, "numpy", "ndarray") and 1 in getattr(choice, "shape", ()):  # as the sums of a sparse matrix are
        choice = sys.modules["numpy"].ma.asarray(choice).flat
    items = cells(choice)
    if all(map(is_single, items)) and not isinstance(choice, AbstractSet):
        return items
    try:
        pairs = [(key, value) for key, value in items]  # type: ignore[has-type, misc]  # as of G.degree
        return mapping_of(pairs, f"{name}=")
    except (TypeError, ValueError) as error:
        raise error if isinstance(error, InputError) else not_values(name, choice) from None


def by_position(name: str, values: list[object], count: int, kind: str, in_order: bool) -> list[object]:
    if not in_order:
        problem = f"is a list, but these {kind}s have no order to go by; give a mapping or a Series with their keys"
        raise refusal(name, problem, "ambiguous")
    if len(values) != count:
        raise refusal(name, f"has {len(values)} values for {count} {kind}s", "unmatched")
    return values


def by_key(
    name: str,
    mapping: Mapping[Hashable, object],
    keys: Sequence[Hashable],
    found: list[object],
    strangers: list[object],
) -> list[object]:
    """Complete the values that were found for the keys, and refuse a mapping that does not fit."""
    kind = "edge" if name == "demand" else "node"
    if strangers:
        problem = f"has the key {strangers[0]!r}, which is no {kind} of the graph"
        problem += ", or contradicts another key" if kind == "edge" else ""
        raise refusal(name, problem + (f"; its {kind}s are such as {keys[0]!r}" if keys else ""), "unmatched")
    if hasattr(mapping, "__missing__"):
        mapping = copy.copy(mapping)  # a defaultdict would grow
        return [mapping[key] if value is ABSENT else value for key, value in zip(keys, found, strict=True)]
    if keys and not mapping and name in NEEDED_BY_ALL:
        raise refusal(name, f"is empty, and needs a value for each {kind}", "unmatched")
    gap = None if name in NEEDED_BY_ALL else ""
    return [gap if value is ABSENT or value is None else value for value in found]

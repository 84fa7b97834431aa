"""Words the program's errors and notices in Python's terms."""

import json
from collections.abc import Callable, Mapping
from typing import TypeAlias, TypedDict

from ._errors import Notice, Option

ATTRIBUTES = ("weight", "capacity", "max_copies", "min_copies", "owned", "demand")
SWITCHES = ("drop_loops", "prune", "relax", "demands")
PLACEHOLDERS = ("N", "A,B", "COLUMN", "NAME", "TABLE")

# For each of our own files, what a line of it stands for in the user's data. That may be "".
Places: TypeAlias = Mapping[str, Callable[[int], str]]


class Flag(TypedDict):
    option: str
    value: str


class Line(TypedDict):
    """A remark as the program writes it."""

    code: str
    error: bool
    file: str
    line: int
    graph: int
    parts: list[str | Flag]


def nowhere(line: int) -> str:
    return ""


def read_remarks(errors: bytes, places: Places) -> tuple[list[Notice], Notice | None]:
    """Return the notices, and the error that ended the program."""
    notices, failure, stray = [], None, []
    for text in errors.splitlines():
        if not (text.startswith(b'{"code"') and text.endswith(b"}")):
            stray.append(text.decode(errors="replace"))  # as from a crash
        elif (line := json.loads(text))["error"]:
            failure = worded(line, places)
        else:
            notices.append(worded(line, places))
    if rest := "\n".join(stray).strip():
        notices.append(Notice(rest))
    return notices, failure


def worded(line: Line, places: Places) -> Notice:
    words, options = [], []
    for part in line["parts"]:
        if isinstance(part, str):
            words.append(part)
            continue
        name, value = option_of(part)
        options.append((name, value))
        words.append(f"{name}={spell_argument(value, part['value'])}")
    file, number = line["file"] or None, line["line"] or None
    if file and file in places:
        where, file, number = places[file](line["line"]), None, None
    else:
        where = ":".join(str(part) for part in (file, number) if part)
    prefix = [where, f"graph {line['graph']}" if line["graph"] else ""]
    return Notice(": ".join([*filter(None, prefix), "".join(words)]), line["code"], options, file, number)


def option_of(flag: Flag) -> Option:
    name, value = flag["option"].replace("-", "_"), flag["value"]
    attribute = name.removesuffix("_from")
    chooses_column = attribute != name
    name = attribute if attribute in ATTRIBUTES else name
    if name in SWITCHES:
        return name, True
    if value in ("", f"{name}=", *PLACEHOLDERS):  # the second is our own column for the argument's values
        return name, ...
    if chooses_column or name in ("sheet", "vertex_sheet"):
        return name, None if name in ATTRIBUTES and value == "none" else value
    try:
        return name, int(value) if value.lstrip("-").isdecimal() else float(value)
    except ValueError:
        return name, value


def spell_argument(value: object, text: str) -> str:
    if value is not ...:
        return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)
    if text not in PLACEHOLDERS:
        return ""
    return text if text in ("N", "TABLE") else f'"{text}"'

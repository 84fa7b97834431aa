"""Exceptions and warnings."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from ._crosscheck import Finding, Row
    from ._result import Result

# An argument with its value, or with ... if the value is the user's to choose.
Option: TypeAlias = tuple[str, object]


class Remark(Exception):
    """What an error and a notice share: a kind, a place in a file, and the arguments that the message names."""

    def __init__(
        self,
        message: str,
        code: str = "general",
        options: Iterable[Option] = (),
        file: str | None = None,
        line: int | None = None,
    ) -> None:
        super().__init__(message)
        self.code, self.options, self.file, self.line = code, list(options), file, line


class Error(Remark):
    """capcover could not do what was asked."""


class InputError(Error, ValueError):
    """The graph, a file or an argument is at fault."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a call. `result` is what the call would have returned for the work done until then."""

    def __init__(self, message: str, result: Result | Finding | list[Row]) -> None:
        super().__init__(message, result)
        self.result = result

    def __str__(self) -> str:
        return f"{self.args[0]}; it is this exception's .result"


class Notice(Remark, UserWarning):
    """Something that the user should know, and that did not stop the call."""


def warn(notice: Notice) -> None:
    """Issue a notice at the user's line, however deep in the package it arose."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(notice, stacklevel=level)

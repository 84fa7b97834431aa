"""Exceptions and warnings."""

from __future__ import annotations

import inspect
import warnings
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._crosscheck import Finding, Row
    from ._result import Result


class Error(Exception):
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


class Notice(UserWarning):
    """Something that the user should know, and that did not stop the call."""


def warn(message: str) -> None:
    """Issue a notice at the user's line, however deep in the package it arose."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Notice, stacklevel=level)

"""Capacitated vertex cover on graphs and hypergraphs. The capcover program does the work; see docs/python.md."""

from ._crosscheck import Finding, Row, compare, stress
from ._errors import Error, InputError, Interrupted, Notice
from ._result import Claim, Result, Verdict
from ._solve import approx, export, solve, verify

__version__ = "0.1.0"

__all__ = [
    "Claim",
    "Error",
    "Finding",
    "InputError",
    "Interrupted",
    "Notice",
    "Result",
    "Row",
    "Verdict",
    "approx",
    "compare",
    "export",
    "solve",
    "stress",
    "verify",
]

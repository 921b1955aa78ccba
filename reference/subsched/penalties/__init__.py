"""The rejection penalties π: the built-in types, and the wrappers for a Python function."""

from subsched.penalties.base import Penalty
from subsched.penalties.concave import Concave
from subsched.penalties.coverage import Coverage
from subsched.penalties.cut import Cut
from subsched.penalties.function import Function
from subsched.penalties.modular import Modular
from subsched.penalties.rounded import Rounded
from subsched.penalties.sums import Sum
from subsched.penalties.table import Table

__all__ = [
    "Concave",
    "Coverage",
    "Cut",
    "Function",
    "Modular",
    "Penalty",
    "Rounded",
    "Sum",
    "Table",
]

"""Translate the installed Python of the algorithm to Coq functions: see docs/proved-python.md.

This package is trusted. Read `source`, which checks what Python has loaded; then `values`,
`expressions`, `calls`, `statements` and `program`. `Code/Prelude.v` defines what the output calls.
"""

from subsched_checks.translator.program import translate
from subsched_checks.translator.source import OutsideSubsetError

__all__ = ["OutsideSubsetError", "translate"]

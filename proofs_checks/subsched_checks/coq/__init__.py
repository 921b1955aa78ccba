"""The Coq development, in `theories/`, and the means to build it and to ask Coq about it."""

from subsched_checks.coq.installation import (
    Coq,
    CoqError,
    MissingError,
    RefusedError,
    UnfinishedError,
    find_coq,
)
from subsched_checks.coq.library import ROOT, THEORIES, TRANSLATED, BuildError, Library, build

__all__ = [
    "ROOT",
    "THEORIES",
    "TRANSLATED",
    "BuildError",
    "Coq",
    "CoqError",
    "Library",
    "MissingError",
    "RefusedError",
    "UnfinishedError",
    "build",
    "find_coq",
]

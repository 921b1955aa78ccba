"""What a check finds, and how findings combine."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from subsched_checks.brute_force import Document

__all__ = [
    "ALL_N",
    "METHODS",
    "NEED_COQ",
    "ONE_INSTANCE",
    "SAMPLED",
    "About",
    "Check",
    "Departure",
    "Finding",
    "Ruling",
    "up_to",
    "worst",
]

ALL_N = "all n"
SAMPLED = "sampled"
ONE_INSTANCE = "one instance"
METHODS = (
    *("coq", "coq-code", "z3", "cvc5", "sympy"),
    *("crosshair", "z3-paths", "example"),
    *("grid", "hypothesis", "hypothesis-crosshair", "seeded", "coq-replay", "finite-models"),
)
NEED_COQ = ("coq", "coq-code", "coq-replay")


class Ruling(StrEnum):
    """The outcome of a check, from best to worst. A timeout or an "unknown" is undecided."""

    HOLDS = "holds"
    UNDECIDED = "undecided"
    REFUTED = "refuted"


class About(StrEnum):
    """What a check looks at. One about the theorem runs none of the product's code."""

    THEOREM = "theorem"
    CODE = "code"


@dataclass(frozen=True)
class Departure:
    """An instance on which the code goes wrong, with the id and the words of the first check."""

    check: str
    message: str
    instance: Document


@dataclass(frozen=True)
class Finding:
    """A verdict, with what was covered or what went wrong. A run stops at its `departure`."""

    verdict: Ruling
    detail: str = ""
    departure: Departure | None = None


@dataclass(frozen=True)
class Check:
    """One method's finding on one claim. A run that serves many claims gives each its time."""

    method: str
    scope: str
    verdict: Ruling
    seconds: float
    detail: str
    about: About = About.THEOREM


def up_to(jobs: int) -> str:
    """Return the scope of a check that covers every instance up to a size."""
    return f"n <= {jobs}"


def worst(verdicts: Iterable[Ruling]) -> Ruling:
    """Combine verdicts. With none at all, nothing is decided."""
    return max(verdicts, key=list(Ruling).index, default=Ruling.UNDECIDED)

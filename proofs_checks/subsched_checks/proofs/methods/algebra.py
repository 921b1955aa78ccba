"""The paper's displayed derivations, as sums of named relations that sympy expands.

Each symbol stands for the quantity that it spells, such as `pi(X|Y)`. `|` is ∪ and `&` is ∩.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sympy import Eq, Ge, Gt, Min, Symbol, expand, sympify

from subsched_checks.proofs.results import Finding, Ruling

__all__ = ["DERIVATIONS", "Derivation", "check_derivation", "check_tight_family"]


@dataclass(frozen=True)
class Derivation:
    """`goal` is the sum of the named `steps`, each a multiplier and a relation."""

    goal: Any
    steps: Mapping[str, tuple[Any, Any]]


def check_derivation(derivation: Derivation) -> Finding:
    """Check the identity, and that the steps are strong enough for the goal's relation."""
    left_over = derivation.goal.lhs - derivation.goal.rhs
    strict = False
    for name, (multiplier, relation) in derivation.steps.items():
        left_over -= multiplier * (relation.lhs - relation.rhs)
        if not isinstance(relation, Eq):
            usable = isinstance(relation, Ge | Gt) and not isinstance(derivation.goal, Eq)
            if not (usable and sympify(multiplier).is_positive):
                return Finding(Ruling.REFUTED, f"the inequality '{name}' cannot be used so")
            strict |= isinstance(relation, Gt)
    if left_over := expand(left_over):
        return Finding(Ruling.REFUTED, f"the steps miss the goal by {left_over}")
    if not isinstance(derivation.goal, Eq | Ge) and not (
        isinstance(derivation.goal, Gt) and strict
    ):
        return Finding(Ruling.REFUTED, "no step is strict")
    return Finding(Ruling.HOLDS, f"a sum of: {'; '.join(derivation.steps)}")


def _pi(jobs: str) -> Any:
    return Symbol(f"pi({jobs})")


def _alpha(jobs: str) -> Any:
    return Symbol(f"alpha({jobs})")


def _p(jobs: str) -> Any:
    return Symbol(f"p({jobs})")


def _equal(left: Any, right: Any) -> Any:
    return Eq(left, right, evaluate=False)


def _gap(value: Any) -> Any:
    """Return how far X and Y are from equality in the submodular inequality."""
    return value("X") + value("Y") - value("X|Y") - value("X&Y")


def _beyond(jobs: str) -> Any:
    return _pi(f"({jobs})|B")


def _w(jobs: str) -> Any:
    return _beyond(jobs) - _pi("B")


def _frozen(jobs: str) -> Any:
    return _alpha(f"({jobs})&F")


def _k(jobs: str) -> Any:
    return Symbol(f"k({jobs})")


_Z, _Z_STAR, _Z_R, _R = map(Symbol, ("Z", "Z*", "Z_r*", "r*"))
_T, _NEXT_T = Symbol("t"), Symbol("t'")
_DUAL = _alpha("J") + _pi("B")
_SUBMODULAR = {"π is submodular": (1, Ge(_gap(_beyond), 0))}
_WEAK_DUALITY = {
    "Lemma 5": (1, _equal(_pi("R*"), _beyond("R*"))),
    "(4) for R*": (1, Ge(_beyond("R*"), _alpha("R*") + _pi("B"))),
    "(6) on A*": (1, Ge(_p("A*"), _alpha("A*"))),
    "A* and R* split J": (1, _equal(_alpha("A*") + _alpha("R*"), _alpha("J"))),
}
_VALUE = {
    "Z is the least Z_r": (1, Ge(_Z_R, _Z)),
    "Step 4": (-1, _equal(_Z_R, _R + _p("A") + _pi("R"))),
    "(6) on A_r": (-1, _equal(_p("A"), _alpha("A"))),
    "Lemma 4": (-1, _equal(_pi("R"), _alpha("R") + _pi("B"))),
    "A_r and R_r split J": (-1, _equal(_alpha("A") + _alpha("R"), _alpha("J"))),
}
_EQ_7, _EQ_8 = Ge(_Z_STAR, _DUAL), Ge(_Z_STAR, _R + _alpha("J"))
_FREE = _equal(_pi("B"), 0)

DERIVATIONS: Mapping[str, Derivation] = {
    "w is submodular": Derivation(Ge(_gap(_w), 0), _SUBMODULAR),
    "the slack is submodular": Derivation(
        Ge(_gap(lambda jobs: _w(jobs) - _frozen(jobs) - _T * _k(jobs)), 0),
        {
            **_SUBMODULAR,
            "α(S ∩ F) is modular": (-1, _equal(_gap(_frozen), 0)),
            "k is modular": (-_T, _equal(_gap(_k), 0)),
        },
    ),
    # Newton's method goes from X, the minimiser at t, to Y at t' < t. So k(Y) < k(X).
    "Newton's k falls": Derivation(
        Gt((_T - _NEXT_T) * (_k("X") - _k("Y")), 0),
        {
            "X minimises at t": (1, Ge(_w("Y") - _T * _k("Y"), _w("X") - _T * _k("X"))),
            "X is tight at t'": (1, _equal(_w("X"), _NEXT_T * _k("X"))),
            "Y is overdue at t'": (1, Gt(_NEXT_T * _k("Y"), _w("Y"))),
        },
    ),
    "tight sets unite": Derivation(
        Ge(_alpha("X|Y") + _pi("B"), _beyond("X|Y")),
        {
            "α is modular": (-1, _equal(_gap(_alpha), 0)),
            "α only rises": (1, Ge(_alpha("X"), _alpha("X, earlier"))),
            "(1) for X": (1, _equal(_alpha("X, earlier") + _pi("B"), _beyond("X"))),
            "(1) for Y": (1, _equal(_alpha("Y") + _pi("B"), _beyond("Y"))),
            **_SUBMODULAR,
            "(4) for X ∩ Y": (1, Ge(_beyond("X&Y"), _alpha("X&Y") + _pi("B"))),
        },
    ),
    "the exchange is free": Derivation(
        Ge(_pi("X"), _pi("X|Y")),
        {
            "π is submodular": (1, Ge(_gap(_pi), 0)),
            "Y = B_r* is cheapest": (1, Ge(_pi("X&Y"), _pi("Y"))),
        },
    ),
    "(7)": Derivation(
        _EQ_7, {"σ* does its work": (1, Ge(_Z_STAR, _p("A*") + _pi("R*"))), **_WEAK_DUALITY}
    ),
    "(8)": Derivation(
        _EQ_8,
        {
            "σ* starts at r*": (1, _equal(_Z_STAR, _R + _p("A*") + _pi("R*"))),
            **_WEAK_DUALITY,
            "π(B_r*) = 0": (1, _FREE),
        },
    ),
    "Theorem 1": Derivation(
        Ge(2 * _Z_STAR, _Z), {**_VALUE, "(5)": (1, Ge(_Z_STAR, _R)), "(7)": (1, _EQ_7)}
    ),
    "Theorem 2": Derivation(
        Ge(_Z_STAR, _Z), {**_VALUE, "(8)": (1, _EQ_8), "π(B_r*) = 0": (-1, _FREE)}
    ),
}


def check_tight_family(ratio: Any = 2) -> Finding:
    """Jobs (r, p) = (0, x) and (x, 0), each with a penalty w ≥ x > 0, have Z = 2·Z*."""
    x = Symbol("x", positive=True)
    w = x + Symbol("extra", nonnegative=True)
    # For each rejected set: the last accepted date, the accepted work, the makespan, and π.
    choices = [(x, x, x, 0), (x, 0, x, w), (0, x, x, w), (0, 0, 0, 2 * w)]
    optimum = Min(*(end + paid for _, _, end, paid in choices))
    z = Min(*(date + work + paid for date, work, _, paid in choices))
    holds = expand(z - ratio * optimum) == 0 and optimum.is_positive
    return Finding(Ruling.HOLDS if holds else Ruling.REFUTED, f"Z = {z} and Z* = {optimum}")

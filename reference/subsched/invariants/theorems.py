"""Theorems 1 and 2, and the inequalities (5), (7) and (8) in their proofs."""

from fractions import Fraction
from itertools import pairwise

from subsched.errors import InvariantError
from subsched.invariants.optimal_schedule import OptimalSchedule
from subsched.paper.events import State
from subsched.problem import Problem
from subsched.values.exact import Exact

__all__ = [
    "check_eq_5",
    "check_eq_7",
    "check_eq_8",
    "check_theorem_1",
    "check_theorem_2",
    "released_together",
]


def released_together(problem: Problem) -> bool:
    """Whether the premise of Theorem 2 holds: all jobs have one release date."""
    return all(job.release == following.release for job, following in pairwise(problem.jobs))


def check_eq_5(optimal: OptimalSchedule) -> None:
    """Inequality (5). Z* ≥ r*."""
    if optimal.objective < optimal.r:
        raise InvariantError("eq-5", "Z* is below r*", optimal.r, {"Z*": optimal.objective})


def check_eq_7(problem: Problem, optimal: OptimalSchedule, final: State) -> None:
    """Inequality (7). The last state of Process A(r*) has Z* ≥ α(J) + π(B_{r*})."""
    bound = sum(final.alpha.values()) + problem.penalty.value(final.forced)
    if optimal.objective < bound:
        raise InvariantError(
            "eq-7",
            "the dual value exceeds Z*",
            optimal.r,
            {"Z*": optimal.objective, "α(J) + π(B_r*)": bound},
        )


def check_eq_8(problem: Problem, optimal: OptimalSchedule, final: State) -> None:
    """Inequality (8). With one release date, Process A(r*) ends with Z* ≥ r* + α(J)."""
    bound = optimal.r + sum(final.alpha.values())
    if released_together(problem) and optimal.objective < bound:
        raise InvariantError(
            "eq-8",
            "the dual value exceeds Z*",
            optimal.r,
            {"Z*": optimal.objective, "r* + α(J)": bound},
        )


def check_theorem_1(r: Fraction, objective: Fraction, bound: Exact) -> None:
    """Theorem 1. Z ≤ 2·Z*, where `bound` is Z* or a lower bound on it."""
    if objective > 2 * bound:
        raise InvariantError(
            "theorem-1", "Z is more than twice the bound on Z*", r, {"Z": objective, "bound": bound}
        )


def check_theorem_2(problem: Problem, r: Fraction, objective: Fraction, bound: Exact) -> None:
    """Theorem 2. With one release date Z = Z*, where `bound` is Z* or a lower bound on it."""
    if released_together(problem) and objective != bound:
        raise InvariantError(
            "theorem-2",
            "Z is not optimal for equal release dates",
            r,
            {"Z": objective, "bound": bound},
        )

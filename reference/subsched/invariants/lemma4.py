"""Lemma 4, which is equality (2), and the two facts in its proof: (3) and (4)."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser
from subsched.paper.events import State
from subsched.paper.lemma2_forced import penalty_beyond
from subsched.problem import Problem

__all__ = ["check_eq_3", "check_eq_4", "check_lemma_4"]


def check_eq_3(before: State, after: State) -> None:
    """Relation (3). Time does not go back; an unfrozen α equals it; a frozen α stays."""
    if after.t < before.t:
        raise InvariantError("eq-3", "time went back", after.r, {"from": before.t, "to": after.t})
    for job, alpha in after.alpha.items():
        expected = before.alpha[job] if job in before.frozen else after.t
        if alpha != expected:
            raise InvariantError(
                "eq-3",
                "a frozen α moved" if job in before.frozen else "an unfrozen α is not t",
                after.r,
                {"t": after.t, "job": job, "α_j": alpha, "expected": expected},
            )


def check_eq_4(
    problem: Problem,
    r: Fraction,
    alpha: Mapping[str, Fraction],
    forced: frozenset[str],
    minimise: Minimiser,
) -> None:
    """Inequality (4). Every S has α(S) + π(B_r) ≤ π(S ∪ B_r).

    One minimisation finds the worst S outside B_r; a job of B_r makes it worse only if its α > 0.
    """
    worst = minimise(replace(penalty_beyond(problem, forced), weights=alpha)).least
    worst |= frozenset(job for job, dual in alpha.items() if job in forced and dual > 0)
    left = sum(alpha[job] for job in worst) + problem.penalty.value(forced)
    right = problem.penalty.value(worst | forced)
    if left > right:
        raise InvariantError(
            "eq-4",
            "α(S) + π(B_r) exceeds π(S ∪ B_r)",
            r,
            {"S": worst, "B_r": forced, "α(S) + π(B_r)": left, "π(S ∪ B_r)": right},
        )


def check_lemma_4(
    problem: Problem,
    r: Fraction,
    alpha: Mapping[str, Fraction],
    forced: frozenset[str],
    rejected: frozenset[str],
) -> None:
    """Lemma 4, equality (2). The rejected set has π(R_r) = α(R_r) + π(B_r)."""
    left = problem.penalty.value(rejected)
    right = sum(alpha[job] for job in rejected) + problem.penalty.value(forced)
    if left != right:
        raise InvariantError(
            "lemma-4",
            "equality (2) does not hold",
            r,
            {"R_r": rejected, "B_r": forced, "π(R_r)": left, "α(R_r) + π(B_r)": right},
        )

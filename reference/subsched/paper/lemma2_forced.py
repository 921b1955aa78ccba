"""The dates r, the late jobs B(r), and Lemma 2: their cheapest superset B_r."""

from fractions import Fraction
from itertools import pairwise

from subsched.minimisers import Minimiser, SetFunction
from subsched.problem import Problem

__all__ = ["dates", "forced_rejections", "late_jobs", "penalty_beyond"]


def dates(problem: Problem) -> list[Fraction]:
    """Section 2. List r_0 = 0 and the release dates, rising, each once."""
    ordered = sorted([Fraction(0), *problem.release.values()])
    return [ordered[0], *(r for before, r in pairwise(ordered) if r != before)]


def late_jobs(problem: Problem, r: Fraction) -> frozenset[str]:
    """Section 2. Return B(r), the jobs released after r."""
    return frozenset(job.id for job in problem.jobs if job.release > r)


def penalty_beyond(problem: Problem, given: frozenset[str]) -> SetFunction:
    """Lemmas 2 and 3. Return w(X) = π(X ∪ given) − π(given), which is submodular as π is."""
    return SetFunction(problem.penalty, problem.in_order(problem.everything - given), given, {})


def forced_rejections(problem: Problem, r: Fraction, minimise: Minimiser) -> frozenset[str]:
    """Lemma 2. Return B_r, a superset of B(r) of least penalty, by one minimisation of w.

    Tie rule: of all such sets, the least.
    """
    late = late_jobs(problem, r)
    return late | minimise(penalty_beyond(problem, late)).least

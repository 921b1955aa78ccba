"""What is explored: the real algorithm under its real invariants, on any valid small instance.

The inputs are n release dates, n processing times, π of the 2^n − 1 non-empty sets, and a date r.
"""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Any, cast

from subsched import InvariantError, Job
from subsched.invariants.monitor import run_checked, watch
from subsched.invariants.theorems import check_theorem_1, check_theorem_2, released_together
from subsched.minimisers import Minimum, SetFunction
from subsched.paper.algorithm import best_run
from subsched.paper.lemma1_erd import erd_cost
from subsched.paper.lemma2_forced import dates, late_jobs
from subsched.penalties import Penalty
from subsched.penalties.subsets import subsets
from subsched.problem import Problem
from subsched.progress import silent
from subsched.values.exact import Exact
from subsched.values.text import show_number
from subsched_checks.brute_force import Document
from subsched_checks.proofs.methods.departures import ENDS, blaming, departed, unchecked_run
from subsched_checks.proofs.methods.symbolic.linear import all_negative, is_first_least
from subsched_checks.proofs.results import Finding, Ruling
from subsched_checks.random_instances import table_of

__all__ = ["Contract", "both_theorems", "minimise", "one_run", "problem_of", "whole_solve"]

_IDS = "abcdefgh"


def one_run(problem: Problem, r: Fraction) -> None:
    """Run Process A(r) with its invariants, and check the theorems for the case that r = r*.

    A schedule whose last accepted date is r costs at least π(R) plus r, and π(R) plus its work.
    With equal dates it costs π(R) plus both.
    """
    z = watch(problem, r, minimise).end.objective
    late = late_jobs(problem, r)
    for rejected in (jobs for jobs in subsets(problem.ids) if late <= jobs):
        paid, work = problem.penalty(rejected), problem.work(problem.everything - rejected)
        if all_negative(2 * (paid + r) - z, 2 * (paid + work) - z):
            raise InvariantError("theorem-1", "Z_r is more than twice a cost", r, {"R": rejected})
        if all_negative(paid + r + work - z):
            raise InvariantError("theorem-2", "Z_r is more than a cost", r, {"R": rejected})


def both_theorems(problem: Problem, _: Fraction) -> None:
    """Run every date, and compare Z with the cost of every rejected set."""
    best = best_run([unchecked_run(problem, r, minimise) for r in dates(problem)]).end
    costs = [erd_cost(problem, jobs) for jobs in subsets(problem.ids)]
    for cost in costs:
        check_theorem_1(best.state.r, best.objective, cost)
    if released_together(problem):
        check_theorem_2(problem, best.state.r, best.objective, costs[_first_least(costs)])


def whole_solve(problem: Problem, _: Fraction) -> None:
    """Run every date, with every invariant, and compare with the enumerated optimum."""
    run_checked(problem, minimise, silent)


def minimise(f: SetFunction) -> Minimum:
    """Stand in for the minimisers, which cannot run on symbolic numbers."""
    return cast(Minimum, _LazyMinimum(f))


class _LazyMinimum:
    """Enumeration that opens a path only for what its caller reads, and so many times fewer."""

    def __init__(self, f: SetFunction) -> None:
        self.f, self.sets = f, subsets(f.ground)
        self.values = [f(jobs) for jobs in self.sets]

    @property
    def least(self) -> frozenset[str]:
        return self.sets[_first_least(self.values)]

    @property
    def greatest(self) -> frozenset[str]:
        return self.sets[-1 - _first_least(self.values[::-1])]

    @property
    def value(self) -> Exact:
        return self.f(self.least)


def _first_least(values: Sequence[Any]) -> int:
    return next(index for index in range(len(values)) if is_first_least(values, index))


@dataclass(frozen=True)
class Contract:
    """For every instance of `jobs` jobs that is `valid`, `body` raises nothing.

    If it crashes, that counts against the claim `blamed`.
    """

    body: Callable[[Problem, Fraction], None]
    jobs: int
    submodular: bool = True
    blamed: str = ENDS

    @property
    def size(self) -> int:
        """The number of inputs."""
        return 2 * self.jobs + (1 << self.jobs)

    def valid(self, values: Sequence[Any]) -> list[Any]:
        """List the precondition's parts: nothing is negative, and π is submodular."""
        pi = [0, *values[2 * self.jobs : -1]]
        pairs = [(x, y) for x, y in combinations(range(len(pi)), 2) if x & y not in (x, y)]
        inequalities = [pi[x] + pi[y] >= pi[x | y] + pi[x & y] for x, y in pairs]
        return [value >= 0 for value in values] + (inequalities if self.submodular else [])

    def failed_claim(self, values: Sequence[Any]) -> str:
        """Run the body, and return the id of the claim that fails, or nothing."""
        try:
            self.body(self._problem(values), values[-1])
        except Exception as error:
            return error.claim if isinstance(error, InvariantError) else self.blamed
        return ""

    def replay(self, values: Sequence[Fraction]) -> Finding:
        """Run a counterexample on plain fractions. It refutes only if it fails there too."""
        problem = self._problem(values)
        try:
            with blaming(self.blamed):
                self.body(problem, values[-1])
        except InvariantError as error:
            return departed(error, _document(problem))
        shown = json.dumps(_document(problem))
        return Finding(Ruling.UNDECIDED, f"fails only on symbolic numbers: {shown}")

    def _problem(self, values: Sequence[Any]) -> Problem:
        n = self.jobs
        return problem_of(values[:n], values[n : 2 * n], _Table([Fraction(0), *values[2 * n : -1]]))


def problem_of(
    releases: Sequence[Any], processings: Sequence[Any], pi: Callable[[frozenset[str]], Any]
) -> Problem:
    """Make an instance of numbers that may be symbolic. Its jobs are a, b, and so on."""
    ids = _IDS[: len(releases)]
    sets = (
        frozenset(x for k, x in enumerate(ids) if mask >> k & 1) for mask in range(1 << len(ids))
    )
    return Problem(tuple(map(_job, ids, releases, processings)), _Table(list(map(pi, sets))))


def _document(problem: Problem) -> Document:
    jobs = [
        {"id": x.id, "release": show_number(x.release), "processing": show_number(x.processing)}
        for x in problem.jobs
    ]
    return {"jobs": jobs, "penalty": table_of(problem.ids, problem.penalty)}


def _job(name: str, release: Any, processing: Any) -> Job:
    """Make a job without its constructor, which reads each number's digits."""
    job = object.__new__(Job)
    for field, value in (("id", name), ("release", release), ("processing", processing)):
        object.__setattr__(job, field, value)
    return job


@dataclass(frozen=True)
class _Table(Penalty):
    values: Sequence[Any]

    def value(self, jobs: Iterable[str]) -> Any:
        return self.values[sum(1 << _IDS.index(job) for job in jobs)]

    __call__ = value

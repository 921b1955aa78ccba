"""Concrete instances as structures for the proofs' language, on which formulas can be tested.

Each symbol gets its meaning by enumeration. Nothing here runs the product, so a fault in the code
cannot make an axiom look false.
"""

import operator
import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache, reduce
from itertools import pairwise, product
from math import prod
from typing import Any, TypeAlias

import z3

from subsched_checks.brute_force import BruteForce, Jobs
from subsched_checks.proofs.methods.smt import definitions
from subsched_checks.proofs.methods.smt.definitions import DELTA_1, DELTA_2, Erd, Process
from subsched_checks.proofs.methods.smt.kernel import ForAll, System, subterms
from subsched_checks.proofs.methods.smt.language import VARIABLES, S, Term

__all__ = ["Model", "Path"]

Values: TypeAlias = Mapping[str, Any]
Assignment: TypeAlias = tuple[Any, ...]
# Each step's name, its choices, and the state after it. The first has only a state.
Path: TypeAlias = Sequence[tuple[str, tuple[Any, ...], Assignment]]

_MOST_CASES = 200
_LOGIC: Values = {
    "and": lambda *parts: all(parts),
    "or": lambda *parts: any(parts),
    "not": operator.not_,
    "=>": lambda condition, result: result or not condition,
    "if": lambda condition, then, otherwise: then if condition else otherwise,
    "+": lambda *parts: sum(parts),
    "*": lambda *parts: reduce(operator.mul, parts),
    "-": operator.sub,
    "=": operator.eq,
    "distinct": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "cup": operator.or_,
    "cap": operator.and_,
    "minus": operator.sub,
    "none": frozenset,
    "single": lambda job: frozenset({job}),
}


class Model:
    """An instance with at least one job."""

    def __init__(self, truth: BruteForce) -> None:
        self.truth, self.ids = truth, list(truth.release)
        self.run = cache(self._run)
        dates = [date.r for date in truth.dates]
        self.domains: dict[str, list[Any]] = {
            "Job": self.ids,
            "Jobs": list(truth.pi),
            "Real": [*dates, Fraction(-1), Fraction(1, 2)],
            "Vector": [self.vector(truth.release), self.vector(truth.processing)],
        }
        self.domains["Vector"].append(tuple(range(-1, len(self.ids) - 1)))
        self.meaning = {**_LOGIC, **self._instance(), **self._minima(), **self._answers()}
        for item in vars(definitions).values():
            if isinstance(item, ForAll):
                self._define(item)

    def counterexample(self, formula: Term) -> Values | None:
        """Return values of the variables that make a formula false, from a few hundred tries."""
        return next((case for case in self._cases(formula) if not self.value(formula, case)), None)

    def value(self, term: Term, values: Values) -> Any:
        """Evaluate a term."""
        return _compiled(term)(self.meaning, values)

    def vector(self, numbers: Mapping[str, Fraction]) -> tuple[Fraction, ...]:
        """List one number for each job."""
        return tuple(numbers[job] for job in self.ids)

    def allows(self, system: System, fixed: Sequence[Any], path: Path) -> bool:
        """Whether a path meets the system's conditions, at its start and at every step."""
        variables = (*system.fixed, *system.state, *system.choices, *system.after)
        names = [str(variable) for variable in variables]

        def meets(conditions: Sequence[Term], *values: Any) -> bool:
            known = dict(zip(names, values, strict=False))
            return all(self.value(condition, known) for condition in conditions)

        return meets(system.start, *fixed, *path[0][2]) and all(
            meets(system.steps[step], *fixed, *before, *choices, *after)
            for (_, _, before), (step, choices, after) in pairwise(path)
        )

    def erd_path(self, ends: Iterable[tuple[str, Fraction]]) -> Path:
        """Write jobs and their end times as a path of `Erd`."""
        done = block = Jobs()
        opener, free = self.ids[0], Fraction(0)
        path: list[Any] = [("", (), (done, free, block, opener))]
        for job, end in ends:
            if free <= self.truth.release[job]:
                block, opener = Jobs(), job
            done, block, free = done | {job}, block | {job}, end
            path.append(("run", (job,), (done, free, block, opener)))
        return path

    def _cases(self, formula: Term) -> Iterator[Values]:
        names = [str(part) for part in subterms(formula) if z3.is_const(part)]
        domains = {x: self.domains[str(VARIABLES[x].sort())] for x in names if x in VARIABLES}
        if prod(map(len, domains.values())) <= _MOST_CASES:
            yield from (
                dict(zip(domains, case, strict=True)) for case in product(*domains.values())
            )
            return
        choose = random.Random(0).choice
        # Chance would hardly ever hit a state that the process reaches.
        reached = [
            dict(zip("rBtaFR", (r, self.run(r)[0][2], *state), strict=True))
            for r in self.domains["Real"]
            for state in self.run(r)
        ]
        for state in [*reached, *[{}] * _MOST_CASES]:
            yield {name: choose(domain) for name, domain in domains.items()} | state

    def _run(self, r: Fraction) -> list[Assignment]:
        """Take the event at min(Δ1, Δ2) again and again, while `Process` allows it."""
        forced = self.meaning["cheapest"](r)
        path: list[Any] = [("", (), (0, (0,) * len(self.ids), forced, forced))]
        while (frozen := path[-1][2][2]) != self.truth.everything:
            _, alpha, _, rejected = path[-1][2]
            now = {"B": forced, "a": alpha, "F": frozen}
            time_1, time_2 = self.value(DELTA_1, now), self.value(DELTA_2, now)
            t = min(time_1, time_2)
            jobs = self.meaning["soonest"](forced, alpha, frozen)
            job = self.meaning["shortest"](self.truth.everything - frozen)
            step, freeze, reject = ("case-1", jobs, jobs) if t == time_1 else ("case-2", {job}, ())
            risen = self.meaning["raised"](alpha, frozen, t)
            event = step, (jobs, job), (t, risen, frozen | freeze, rejected.union(reject))
            if not self.allows(Process, (r, forced), [*path, event]):
                break
            path.append(event)
        return [state for _, _, state in path]

    def _sorted(self, jobs: Jobs) -> Path:
        order = sorted((job for job in self.ids if job in jobs), key=self.truth.release.__getitem__)
        ends, free = [], Fraction(0)
        for job in order:
            free = max(free, self.truth.release[job]) + self.truth.processing[job]
            ends.append((job, free))
        return self.erd_path(ends)

    def _least(self, jobs: Jobs, key: Callable[[str], Any]) -> Any:
        return min([job for job in self.ids if job in jobs] or self.ids, key=key)

    def _instance(self) -> Values:
        truth, ids, erd = self.truth, self.ids, cache(self._sorted)
        return {
            "J": lambda: truth.everything,
            "total": lambda vector, jobs: sum(vector[ids.index(job)] for job in jobs),
            "flat": lambda t: (t,) * len(ids),
            "share": lambda s, jobs: Fraction(s, len(jobs) or 1),
            "raised": lambda a, jobs, t: tuple(a[k] if j in jobs else t for k, j in enumerate(ids)),
            "penalty": truth.pi.__getitem__,
            "processing": lambda: self.vector(truth.processing),
            "release": lambda: self.vector(truth.release),
            "late": lambda r: Jobs(job for job in ids if truth.release[job] > r),
            "cmax": lambda jobs: erd(jobs)[-1][2][1],
            "block": lambda jobs: erd(jobs)[-1][2][2],
            "opener": lambda jobs: erd(jobs)[-1][2][3],
            "Erd": lambda *end: end == erd(end[0])[-1][2] and self.allows(Erd, (), erd(end[0])),
        }

    def _minima(self) -> Values:
        truth, place, ratio = self.truth, self.ids.index, definitions.ratio(S)

        def cheapest(r: Fraction) -> Jobs:
            late = self.meaning["late"](r)
            return min((jobs for jobs in truth.pi if late <= jobs), key=truth.pi.__getitem__)

        def soonest(forced: Jobs, alpha: Assignment, frozen: Jobs) -> Jobs:
            def time(jobs: Jobs) -> Any:
                return self.value(ratio, {"B": forced, "a": alpha, "F": frozen, "S": jobs})

            return min((jobs for jobs in truth.pi if jobs - frozen), key=time, default=Jobs())

        return {
            "above": lambda a, b, jobs: self._least(jobs, lambda j: b[place(j)] - a[place(j)]),
            "last": lambda jobs: self._least(jobs, lambda job: -truth.release[job]),
            "first": lambda: self._least(truth.everything, truth.release.__getitem__),
            "shortest": lambda jobs: self._least(jobs, truth.processing.__getitem__),
            "cheapest": cache(cheapest),
            "soonest": cache(soonest),
        }

    def _answers(self) -> Values:
        truth, run, bound = self.truth, self.run, definitions.bound(VARIABLES["r"])
        return {
            "Process": lambda r, forced, *state: forced == run(r)[0][2] and state in run(r),
            "forced": lambda r: run(r)[0][2],
            "clock": lambda r: run(r)[-1][0],
            "alpha": lambda r: run(r)[-1][1],
            "frozen": lambda r: run(r)[-1][2],
            "rejected": lambda r: run(r)[-1][3],
            "Z": lambda: truth.objective,
            "r_best": lambda: truth.best_dates[0].r,
            "LB": lambda: truth.lower_bound,
            "j_bound": lambda: min(
                self.ids, key=lambda job: self.value(bound, {"r": truth.release[job]})
            ),
            # Larger sets come first, so this one is maximal.
            "R_star": cache(lambda: min(reversed(truth.pi), key=truth.cost)),
        }

    def _define(self, predicate: ForAll) -> None:
        domain = self.domains[str(predicate.variable.sort())]
        names = [str(variable) for variable in (*predicate.parameters, predicate.variable)]

        @cache
        def holds(*arguments: Any) -> bool:
            cases = (dict(zip(names, (*arguments, value), strict=True)) for value in domain)
            return all(self.value(predicate.body, case) for case in cases)

        self.meaning[predicate.name] = holds


@lru_cache(maxsize=None, typed=True)
def _compiled(term: Term) -> Callable[[Values, Values], Any]:
    """Turn a term into a function, since walking z3's objects is slow."""
    if z3.is_rational_value(term):
        number = term.as_fraction()
        return lambda meaning, values: number
    name = term.decl().name()
    if name in VARIABLES:
        return lambda meaning, values: values[name]
    parts = [_compiled(child) for child in term.children()]
    return lambda meaning, values: meaning[name](*[part(meaning, values) for part in parts])

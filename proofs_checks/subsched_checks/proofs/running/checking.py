"""Check claims: the proofs in this process, and all that runs the product's code in others."""

import json
import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from subsched.progress import Progress, silent
from subsched_checks.coq import CoqError, MissingError, find_coq
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.methods.algebra import DERIVATIONS, check_derivation
from subsched_checks.proofs.methods.by_coq import by_coq
from subsched_checks.proofs.methods.by_coq_code import by_coq_code
from subsched_checks.proofs.methods.by_smt import by_smt
from subsched_checks.proofs.methods.smt.solving import SOLVERS
from subsched_checks.proofs.results import (
    ALL_N,
    METHODS,
    NEED_COQ,
    About,
    Check,
    Departure,
    Finding,
    Ruling,
    worst,
)
from subsched_checks.proofs.running.campaigns import Campaign, campaigns
from subsched_checks.proofs.running.workers import workers

__all__ = ["Report", "Result", "check_claims", "is_cut_short"]

_CUT_SHORT = "cut short, since "


@dataclass(frozen=True)
class Result:
    """A claim and its checks.

    `in_coq` has its theorems as Coq printed them, and `of_code` those about the Python.
    """

    claim: Claim
    checks: tuple[Check, ...]
    in_coq: str = ""
    of_code: str = ""

    @property
    def verdict(self) -> Ruling:
        """The worst of the checks' verdicts."""
        return worst(check.verdict for check in self.checks)

    @property
    def theorem(self) -> Ruling | None:
        """What the proofs say, if any was checked. Sampling the axioms proves nothing."""
        checks = [check for check in self.checks if check.about == About.THEOREM]
        telling = any(check.scope == ALL_N or check.verdict != Ruling.HOLDS for check in checks)
        return worst(check.verdict for check in checks) if telling else None

    @property
    def code(self) -> Ruling | None:
        """What running the code says, if it was run."""
        verdicts = [check.verdict for check in self.checks if check.about == About.CODE]
        return worst(verdicts) if verdicts else None


@dataclass(frozen=True)
class Report:
    """The results of some claims.

    `departures` each have the method that found them, and the one to show is first. `skipped` gives
    the reason for each method or claim that was left out. `asked` has the methods that were named,
    if any were, and `runs` what was run in worker processes.
    """

    results: Sequence[Result]
    departures: Sequence[tuple[str, Departure]]
    skipped: Mapping[str, str]
    asked: Collection[str] = ()
    deep: bool = False
    runs: Sequence[Campaign] = ()

    @property
    def verdict(self) -> Ruling:
        """The worst of the claims' verdicts. A departure counts even if its claim is not here."""
        return Ruling.REFUTED if self.departures else worst(x.verdict for x in self.results)

    @property
    def methods(self) -> list[str]:
        """The methods that were tried on at least one claim."""
        tried = {check.method for result in self.results for check in result.checks}
        return [method for method in METHODS if method in tried]

    def without_unchecked(self) -> "Report":
        """Move the claims that no method reached to those skipped."""
        unchecked = [result.claim.id for result in self.results if not result.checks]
        skipped = {**self.skipped, **dict.fromkeys(unchecked, "no method that ran applies")}
        return replace(self, results=[x for x in self.results if x.checks], skipped=skipped)


def check_claims(
    claims: Sequence[Claim],
    methods: Collection[str] = (),
    *,
    deep: bool = False,
    afresh: bool = False,
    progress: Progress = silent,
) -> Report:
    """Check claims by the methods named, or by all that can run here."""
    skipped = {} if methods else _unavailable()
    chosen = [method for method in methods or METHODS if method not in skipped]
    needed = [
        run for run in campaigns(deep=deep) if run.method in chosen and any(map(run.serves, claims))
    ]
    with workers() as queue:

        def tick(task: str, done: int, total: int) -> None:
            progress(task, done, total)
            queue.poll()

        queue.add(run for run in needed if run.method not in NEED_COQ)
        names = [claim.id for claim in claims if "coq" in chosen and not claim.code_only]
        proved = by_coq(names, tick, afresh=afresh)
        # By now the theories that these need are in the cache.
        queue.add(run for run in needed if run.method in NEED_COQ)
        coded = by_coq_code(claims if "coq-code" in chosen else [], tick, afresh=afresh)
        solved = by_smt(claims, [solver for solver in SOLVERS if solver in chosen], tick)
        queue.wait(progress)
    found = {run: queue.found[run] for run in needed}
    results = []
    for claim in claims:
        coq, code = proved.get(claim.id), coded.get(claim.id)
        checks = [*(x.check for x in (coq, code) if x), *solved.get(claim.id, [])]
        checks += _by_sympy(claim) if "sympy" in chosen else []
        checks += filter(None, (_share(claim, run, *found[run]) for run in needed))
        results.append(Result(claim, tuple(checks), *(x.formal if x else "" for x in (coq, code))))
    departures = [
        (run.method, finding.departure)
        for run, (finding, _) in found.items()
        if finding.departure and run.about == About.CODE
    ]
    return Report(results, sorted(departures, key=_size), skipped, methods, deep, needed)


def is_cut_short(check: Check) -> bool:
    """Whether a check is undecided only because its run stopped at another claim's failure."""
    return check.verdict == Ruling.UNDECIDED and f": {_CUT_SHORT}" in check.detail


def _unavailable() -> dict[str, str]:
    """Map each method to skip to the reason. A broken Coq is tried, and decides nothing."""
    try:
        find_coq()
    except CoqError as error:
        return dict.fromkeys(NEED_COQ, str(error)) if isinstance(error, MissingError) else {}
    return {}


def _by_sympy(claim: Claim) -> Iterator[Check]:
    for name in claim.derivations:
        start = time.monotonic()
        found = check_derivation(DERIVATIONS[name])
        detail = f"{name}, as {found.detail}"
        yield Check("sympy", ALL_N, found.verdict, time.monotonic() - start, detail)
    if claim.family:
        start = time.monotonic()
        found = claim.family()
        yield Check("sympy", ALL_N, found.verdict, time.monotonic() - start, found.detail)


def _share(claim: Claim, run: Campaign, found: Finding, seconds: float) -> Check | None:
    """Return a run's check of one claim. It is undecided if the run stopped at another claim."""
    check = partial(Check, run.method, run.scope, seconds=seconds, about=run.about)
    if found.departure and run.about == About.CODE:
        if claim.owns(found.departure.check):
            return check(Ruling.REFUTED, detail=f"{run.title}: {found.detail}")
        found = Finding(Ruling.UNDECIDED, _CUT_SHORT + found.detail)
    elif found.departure:
        found = Finding(found.verdict, f"{found.detail}, on {json.dumps(found.departure.instance)}")
    return (
        check(found.verdict, detail=f"{run.title}: {found.detail}") if run.serves(claim) else None
    )


def _size(found: tuple[str, Departure]) -> tuple[bool, int, int]:
    """Rank a departure: runs with every run-time check on come first, and then small instances.

    The other runs may fail long after the fault, or at an r that is no date.
    """
    method, departure = found
    watched = method in ("grid", "hypothesis", "seeded", "z3-paths")
    return not watched, len(departure.instance["jobs"]), len(json.dumps(departure.instance))

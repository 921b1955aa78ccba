"""Try the claims on many instances: drawn by Hypothesis, from fixed seeds, or on a small grid."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis.strategies import SearchStrategy

from subsched import InvariantError
from subsched_checks.brute_force import Document, all_subsets
from subsched_checks.proofs.methods.departures import InstanceCheck, shrunk
from subsched_checks.proofs.results import Finding, Ruling
from subsched_checks.random_instances import NUMBERS, Dice, large_document, seeded, table_of

__all__ = ["grid", "on_grid", "on_random", "on_sizes"]


class _FailedError(BaseException):
    """Ends a run at its first failure. Hypothesis would catch an `Exception`, and try it again."""


class _Tally:
    """Runs a trial on instances, and counts each feature."""

    def __init__(self, trial: InstanceCheck) -> None:
        self.trial, self.count = trial, 0
        self.features: Counter[str] = Counter()

    def __call__(self, document: Document) -> None:
        try:
            self.features.update(self.trial(document))
        except InvariantError as error:
            raise _FailedError(error, document) from None
        self.count += 1

    def report(self, run: Callable[[], object], what: str) -> Finding:
        try:
            run()
        except _FailedError as failed:
            return shrunk(self.trial, *failed.args)
        if not self.count:
            return Finding(Ruling.UNDECIDED, "no instance was tried")
        rates = ", ".join(f"{name} {count:,}" for name, count in sorted(self.features.items()))
        return Finding(Ruling.HOLDS, f"{self.count:,} {what}{rates and '; with '}{rates}")


def on_random(
    trial: InstanceCheck,
    documents: Callable[[], SearchStrategy[Document]],
    examples: int,
    backend: str = "hypothesis",
) -> Finding:
    """Run a trial on instances that Hypothesis draws, the same ones each time."""
    tally = _Tally(trial)

    @seed(0)
    @settings(
        max_examples=examples,
        backend=backend,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(documents())
    def run(document: Document) -> None:
        tally(document)

    return tally.report(run, "random instances")


def on_sizes(trial: InstanceCheck, sizes: Iterable[int]) -> Finding:
    """Run a trial on one seeded instance of each size listed, smallest first."""
    tally, ordered = _Tally(trial), sorted(sizes)

    def run() -> None:
        for index, size in enumerate(ordered):
            # Few dates keep the large ones quick.
            numbers = NUMBERS[index % len(NUMBERS)] if size <= 12 else "ties"
            tally(large_document(Dice(seeded(f"sizes {size} {index}"), numbers), size))

    return tally.report(run, f"instances of {ordered[0]} to {ordered[-1]} jobs")


def on_grid(trial: InstanceCheck, jobs: int, times: int, penalties: int) -> Finding:
    """Run a trial on the whole of `grid`."""
    tally = _Tally(trial)

    def run() -> None:
        for document in grid(jobs, times, penalties):
            tally(document)

    limits = f"r_j, p_j ≤ {times} and π ≤ {penalties}, up to the order of the jobs"
    return tally.report(run, f"instances, all those with n ≤ {jobs} and whole {limits}")


def grid(jobs: int, times: int, penalties: int) -> Iterator[Document]:
    """Yield every valid instance with small whole numbers, up to the order of its jobs."""
    for count in range(jobs + 1):
        ids = "abcdefgh"[:count]
        sets = all_subsets(ids)
        for values in product(range(penalties + 1), repeat=len(sets) - 1):
            pi = dict(zip(sets, map(Fraction, (0, *values)), strict=True))
            if all(pi[x] + pi[y] >= pi[x | y] + pi[x & y] for x in sets for y in sets):
                pairs = product(range(times + 1), repeat=2)
                for chosen in combinations_with_replacement(pairs, count):
                    rows = [
                        {"id": job, "release": r, "processing": p}
                        for job, (r, p) in zip(ids, chosen, strict=True)
                    ]
                    yield {"jobs": rows, "penalty": table_of(ids, pi.__getitem__)}

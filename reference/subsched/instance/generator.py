"""Random valid instances."""

import random
from collections.abc import Callable, Sequence
from typing import Literal

from subsched.errors import invalid
from subsched.inputs.arguments import whole_argument
from subsched.instance import TOO_MANY_JOBS, Instance
from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Sum, Table
from subsched.penalties.subsets import subsets
from subsched.problem import Job
from subsched.values.limits import MAX_JOBS, MAX_TABLE_JOBS

__all__ = ["generate"]


def generate(
    jobs: int,
    penalty: Literal["sum", "modular", "coverage", "cut", "concave", "table"] | str = "sum",
    seed: int = 0,
) -> Instance:
    """Make a random instance with distinct release dates.

    Parameters
    ----------
    jobs : int
        How many jobs it has.
    penalty : {"sum", "modular", "coverage", "cut", "concave", "table"}
        The type of π. `sum` is modular + coverage + cut, with n/2 groups and 3n edges.
    seed : int
        One seed always gives the same instance.

    Returns
    -------
    Instance

    Raises
    ------
    ValueError
        If there is no such type, or the number of jobs is negative or past a limit.

    Examples
    --------
    >>> len(generate(5, "coverage", seed=1).jobs)
    5
    """
    if penalty not in _PENALTIES:
        raise ValueError(f"penalty must be one of {', '.join(_PENALTIES)}, not {penalty!r}")
    jobs = whole_argument("jobs", jobs, least=0)
    if jobs > MAX_JOBS:
        raise invalid("jobs", TOO_MANY_JOBS)
    if penalty == "table" and jobs > MAX_TABLE_JOBS:
        raise invalid("jobs", f"past the limit of {MAX_TABLE_JOBS} jobs a table")
    rng = random.Random(_seed(seed))
    ids = [f"J{number}" for number in range(1, jobs + 1)]
    releases = rng.sample(range(12 * jobs), jobs)
    listed = [Job(job, r, rng.randint(1, 100)) for job, r in zip(ids, releases, strict=True)]
    return Instance(listed, _PENALTIES[penalty](ids, rng))


def _seed(seed: object) -> int | float | str | bytes | bytearray | None:
    """Take what `random` takes, but for NaN, and any library's integer."""
    if seed is None or (isinstance(seed, int | float | str | bytes | bytearray) and seed == seed):
        return seed
    return whole_argument("seed", seed)


def _modular(ids: Sequence[str], rng: random.Random) -> Penalty:
    return Modular({job: rng.randint(1, 100) for job in ids})


def _coverage(ids: Sequence[str], rng: random.Random, most: int = 200) -> Penalty:
    """Deal the jobs into pairs, so that each is named, and add up to four more to each group."""
    dealt = rng.sample(ids, len(ids))
    groups = [
        [*dealt[start : start + 2], *rng.choices(ids, k=rng.randint(0, 4))]
        for start in range(0, len(ids), 2)
    ]
    return Coverage([(group, rng.randint(1, most)) for group in groups])


def _cut(ids: Sequence[str], rng: random.Random, most: int = 30) -> Penalty:
    return Cut(
        [(job, other, rng.randint(1, most)) for job in ids for other in rng.choices(ids, k=3)]
    )


def _concave(ids: Sequence[str], rng: random.Random) -> Penalty:
    count = len(ids)
    lines = [("2", 0), ("1", rng.randint(5, 15) * count), ("1/2", rng.randint(25, 35) * count)]
    return Concave({job: rng.randint(1, 100) for job in ids}, lines)


def _table(ids: Sequence[str], rng: random.Random) -> Penalty:
    """Tabulate a sum, with the best price among the rejected jobs on top."""
    mixed, price = _sum(ids, rng), {job: rng.randint(0, 40) for job in ids}
    return Table(
        [(jobs, mixed.value(jobs) + max(map(price.__getitem__, jobs))) for jobs in subsets(ids)[1:]]
    )


def _sum(ids: Sequence[str], rng: random.Random) -> Penalty:
    return Sum([_modular(ids, rng), _coverage(ids, rng, 40), _cut(ids, rng, 10)])


_PENALTIES: dict[str, Callable[[Sequence[str], random.Random], Penalty]] = {
    "modular": _modular,
    "table": _table,
    "coverage": _coverage,
    "cut": _cut,
    "concave": _concave,
    "sum": _sum,
}

"""The evidence that a result carries, as plain data. docs/certificates.md explains it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from subsched.values.exact import Exact
from subsched.values.text import long_repr

__all__ = [
    "Block",
    "Certificate",
    "Chain",
    "Change",
    "Changes",
    "Close",
    "DateSplit",
    "Fix",
    "Frontiers",
    "JobSplit",
    "Pass",
    "Rows",
    "Share",
    "Step",
    "Tree",
]

# Orders of one set of jobs, each with a positive weight.
Block: TypeAlias = tuple[tuple[int, tuple[str, ...]], ...]


@dataclass(frozen=True)
class Share:
    """One term's part of a vector y with y(S) ≤ π(S) for all S, in a form that is quick to check.

    A modular term needs no field. A table or a concave term has `y`; coverage has `splits`, one
    for each group; a cut has `flows`, one for each edge; and a Python function has `blocks`.
    Its fields are not public; the JSON that `dumps` writes is.
    """

    y: Mapping[str, Exact] = field(default_factory=dict)
    splits: tuple[Mapping[str, Exact], ...] = ()
    flows: tuple[Exact, ...] = ()
    blocks: tuple[Block, ...] = ()

    __repr__ = long_repr


@dataclass(frozen=True)
class Chain:
    """Nested sets of jobs, with one vector y that proves each of them cheapest.

    The k-th set is the first `sizes[k]` jobs of `order`, and y is the sum of `shares`.
    Its fields are not public; the JSON that `dumps` writes is.
    """

    order: tuple[str, ...]
    sizes: tuple[int, ...]
    shares: tuple[Share, ...]


@dataclass(frozen=True)
class Certificate:
    """The evidence from which `verify` proves a solution: a chain for each Z_r, and one for π(B_r).

    Its fields are not public; the JSON that `dumps` writes is.
    """

    rejected: Chain
    forced: Chain


@dataclass(frozen=True)
class Change:
    """The entries that differ from those of an earlier `Share`. `blocks` replaces them all."""

    y: Mapping[str, Exact] = field(default_factory=dict)
    splits: Mapping[int, Mapping[str, Exact]] = field(default_factory=dict)
    flows: Mapping[int, Exact] = field(default_factory=dict)
    blocks: tuple[Block, ...] = ()

    __repr__ = long_repr


# By the number of the term.
Changes: TypeAlias = Mapping[int, Change]

# (date, weight). A date's row is that date plus the accepted work released from then on.
Rows: TypeAlias = tuple[tuple[Exact, Exact], ...]


@dataclass(frozen=True)
class JobSplit:
    """Two cases: the job is accepted, or it is rejected."""

    id: str


@dataclass(frozen=True)
class DateSplit:
    """Two cases: every job released from this date on is rejected, or one of them is accepted."""

    date: Exact

    __repr__ = long_repr


@dataclass(frozen=True)
class Close:
    """A case in which the rows and the shares show that nothing costs less than the bound."""

    rows: Rows
    shares: Changes

    __repr__ = long_repr


@dataclass(frozen=True)
class Fix:
    """A case in which they show that anything cheaper accepts some jobs and rejects others."""

    rows: Rows
    shares: Changes
    accept: tuple[str, ...]
    reject: tuple[str, ...]

    __repr__ = long_repr


Step: TypeAlias = JobSplit | DateSplit | Close | Fix


@dataclass(frozen=True)
class Tree:
    """A proof by cases, depth first. Every cost is a multiple of 1/`grid`, if there is one."""

    grid: int | None
    steps: tuple[Step, ...]

    __repr__ = long_repr


# (id, keep) for each job in turn. `keep` marks with 1 the states that the job leaves worth keeping.
Pass: TypeAlias = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Frontiers:
    """A proof for a modular penalty: a pass from the first job on, and one from the last back."""

    early: Pass
    late: Pass

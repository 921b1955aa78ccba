"""Expand the changes in which an optimum lists its shares. `shares` checks what comes out."""

from collections.abc import Mapping
from typing import TypeVar

from subsched.certificate import Change, Changes, Share
from subsched.penalties import Concave, Coverage, Cut, Penalty, Table
from subsched.problem import Problem
from subsched.verifier.demands import require
from subsched.verifier.shares import terms_of

__all__ = ["changed", "zero_shares"]

_T = TypeVar("_T")


def zero_shares(instance: Problem) -> tuple[Share, ...]:
    """Return the shares that the first change applies to."""
    return tuple(map(_zero, terms_of(instance)))


def changed(place: str, shares: tuple[Share, ...], changes: Changes) -> tuple[Share, ...]:
    """Return the shares with some entries replaced."""
    require(all(0 <= term < len(shares) for term in changes), place, "there is no such term")
    new = {term: _apply(f"{place}[{term}]", shares[term], changes[term]) for term in changes}
    return _replaced(place, shares, new)


def _zero(term: Penalty) -> Share:
    if isinstance(term, Coverage):
        return Share(splits=({},) * len(term.groups))
    if isinstance(term, Cut):
        return Share(flows=(0,) * len(term.edges))
    if isinstance(term, Concave | Table):
        return Share(y=dict.fromkeys(term.named(), 0))
    return Share()


def _apply(place: str, share: Share, change: Change) -> Share:
    return Share(
        {**share.y, **change.y},
        _replaced(place, share.splits, change.splits),
        _replaced(place, share.flows, change.flows),
        change.blocks or share.blocks,
    )


def _replaced(place: str, entries: tuple[_T, ...], new: Mapping[int, _T]) -> tuple[_T, ...]:
    replaced = list(entries)
    for index, entry in new.items():
        require(0 <= index < len(entries), place, "there is no entry {} to change", index)
        replaced[index] = entry
    return tuple(replaced)

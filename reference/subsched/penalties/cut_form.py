"""Modular, coverage, cut and concave terms in one form, which is that of a graph cut."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, pairwise, repeat
from math import lcm
from operator import itemgetter
from typing import NamedTuple

from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty
from subsched.values.exact import Exact, common_denominator

__all__ = ["Budgets", "budgets", "denominator", "is_cut_function", "linear_part"]


class Budgets(NamedTuple):
    """Terms min(load(S), cap). `loads` has a number for each job of each group in turn."""

    groups: Sequence[Collection[str]]
    loads: Iterable[Exact]
    caps: Sequence[Exact]


def is_cut_function(penalty: Penalty) -> bool:
    """Whether each term is a cut, or is its `linear_part` plus its `budgets`."""
    return all(isinstance(term, Modular | Coverage | Cut | Concave) for term in penalty.summands())


def linear_part(term: Penalty) -> Mapping[str, Exact]:
    """Return a term's modular part. For a concave term, that is its last slope."""
    if isinstance(term, Modular):
        return term.weights
    if isinstance(term, Concave):
        return {job: term.envelope[-1][0] * weight for job, weight in term.weights.items()}
    return {}


def budgets(term: Penalty) -> Budgets:
    """Return one budget for each group of a coverage term, or each corner of a concave one."""
    if isinstance(term, Coverage):
        groups, caps = list(map(itemgetter(0), term.groups)), list(term.numbers())
        return Budgets(groups, chain.from_iterable(map(repeat, caps, map(len, groups))), caps)
    if isinstance(term, Concave):
        corners = list(pairwise(term.envelope))
        loads = (
            (steep - flat) * w for (steep, _), (flat, _) in corners for w in term.weights.values()
        )
        caps = [high - low for (_, low), (_, high) in corners]
        return Budgets([term.weights] * len(corners), loads, caps)
    return Budgets([], [], [])


def denominator(penalty: Penalty) -> int:
    """Return a scale that makes every value of a built-in penalty, and of its parts, whole."""
    scales = set()
    for term in penalty.summands():
        if isinstance(term, Concave):
            slopes = common_denominator(slope for slope, _ in term.lines)
            scales.add(slopes * common_denominator(term.weights.values()))
        scales.add(common_denominator(term.numbers()))
    return lcm(*scales)

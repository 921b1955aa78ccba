"""Check that under a modular penalty no rejected set costs less than a target.

A state sums up the choices for some of the jobs in two numbers, and smaller is better in both. For
the first jobs they are the penalty W, and T = W + the end. For the last jobs they are A and B: from
a machine that is free at t, those jobs cost max(t + A, B). Together they cost max(T + A, W + B).
"""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from itertools import accumulate
from math import ceil
from typing import TypeAlias

from subsched.certificate import Frontiers, Pass
from subsched.penalties import Modular
from subsched.problem import Problem
from subsched.values.exact import Exact, common_denominator, scaled
from subsched.verifier.demands import refuse, require
from subsched.verifier.schedules import Times

__all__ = ["check_frontiers"]

# The two numbers that sum up the choices for some of the jobs.
Partial: TypeAlias = tuple[int, int]
Accept: TypeAlias = Callable[[list[Partial], int, int], list[Partial]]


def check_frontiers(
    place: str, instance: Problem, proof: Frontiers, target: Exact, times: Times
) -> None:
    """Each set that costs less than the target has a kept state as good, in each pass."""
    modular = all(isinstance(term, Modular) for term in instance.penalty.summands())
    require(modular, place, "they need a modular penalty")
    order = [job for job, _ in proof.early + proof.late[::-1]]
    require(sorted(order) == sorted(instance.ids), place, "they do not hold each job once")
    releases = [times.release[job] for job in order]
    require(releases == sorted(releases), place, "the jobs are out of release order")

    weights = instance.penalty.gains(order, frozenset())
    columns = releases, [times.processing[job] for job in order], weights
    scale = common_denominator(number for column in columns for number in column)
    jobs = {
        job: [scaled(number, scale) for number in numbers]
        for job, *numbers in zip(order, *columns, strict=True)
    }
    goal = ceil(target * scale)
    early = _final_states(f"{place}.early", proof.early, jobs, goal, _accept_last, total=1)
    late = _final_states(f"{place}.late", proof.late, jobs, goal, _accept_first, total=0)

    rising_a, least_b = [a for a, _ in late], list(accumulate((b for _, b in late), min))
    for w, t in early:
        short = bisect_left(rising_a, goal - t)  # so many late states have T + A below the goal
        if short and w + least_b[short - 1] < goal:
            refuse(place, "two final states together cost less than lower_bound")


def _accept_last(states: list[Partial], r: int, p: int) -> list[Partial]:
    return [(w, max(t, w + r) + p) for w, t in states]


def _accept_first(states: list[Partial], r: int, p: int) -> list[Partial]:
    return [(a + p, max(b, a + p + r)) for a, b in states]


def _final_states(
    place: str, steps: Pass, jobs: Mapping[str, list[int]], goal: int, accept: Accept, total: int
) -> list[Partial]:
    """Follow one pass. Each job to come adds min(p, w) or more to a state's number `total`."""
    to_come = sum(min(p, w) for _, p, w in jobs.values())
    states = [(0, 0)]
    for index, (job, keep) in enumerate(steps):
        here, (r, p, w) = f"{place}[{index}].keep", jobs[job]
        to_come -= min(p, w)
        children = sorted([(x + w, y + w) for x, y in states] + accept(states, r, p))
        marked = len(keep) == len(children) and not keep.strip("01")
        require(marked, here, "it needs a 0 or a 1 for each of {} states", len(children))
        states = []
        for child, mark in zip(children, keep, strict=True):
            if mark == "1":
                states.append(child)
            elif not (states and states[-1][1] <= child[1]) and child[total] + to_come < goal:
                refuse(here, "it drops a state that is neither dominated nor hopeless")
    return states

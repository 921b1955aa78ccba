"""Hypothesis strategies for small instances, each verified in full before it is handed out.

They cover every built-in type and their sums, matroid ranks, any submodular table, and a table
that is no graph cut. Many are not monotone, and ties and zeros are common.

>>> from hypothesis import given, settings
>>> from subsched import solve
>>> @settings(max_examples=5, deadline=None, database=None)
... @given(instances(max_jobs=4))
... def test_theorem_1(instance):
...     solution = solve(instance)
...     assert solution.objective <= 2 * solution.lower_bound
>>> test_theorem_1()
"""

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from hypothesis import strategies as st

from subsched import Instance, loads
from subsched.inputs.arguments import whole_argument
from subsched_checks.brute_force import BruteForce, Document
from subsched_checks.random_instances import KINDS, NUMBERS, Dice, random_document, random_penalty

__all__ = ["KINDS", "NUMBERS", "documents", "instances", "near_four_thirds"]


@st.composite
def documents(
    draw: st.DrawFn,
    max_jobs: int = 6,
    *,
    min_jobs: int = 0,
    kinds: Sequence[str] = KINDS,
    numbers: Sequence[str] = NUMBERS,
) -> dict[str, Any]:
    """A Hypothesis strategy for small valid instances, each as the `dict` of its JSON.

    Parameters
    ----------
    max_jobs, min_jobs : int
        Verifying an instance takes 4^n steps, so keep `max_jobs` below 10.
    kinds : sequence of str
        The kinds of penalty to draw, from `KINDS`.
    numbers : sequence of str
        The kinds of number to draw, from `NUMBERS`.

    Returns
    -------
    SearchStrategy of dict

    Examples
    --------
    >>> from hypothesis import find, settings
    >>> quick = settings(database=None, max_examples=5)
    >>> len(find(documents(2, min_jobs=2), bool, settings=quick)["jobs"])
    2
    """
    min_jobs = whole_argument("min_jobs", min_jobs, least=0)
    max_jobs = whole_argument("max_jobs", max_jobs, least=min_jobs)
    dice = Dice(lambda low, high: draw(st.integers(low, high)), draw(st.sampled_from(numbers)))
    count = max(dice.roll(min_jobs, max_jobs), dice.roll(min_jobs, max_jobs))
    return verified(random_document(dice, count, kinds))


def instances(
    max_jobs: int = 6,
    *,
    min_jobs: int = 0,
    kinds: Sequence[str] = KINDS,
    numbers: Sequence[str] = NUMBERS,
) -> st.SearchStrategy[Instance]:
    """A Hypothesis strategy for small valid instances.

    Parameters
    ----------
    max_jobs, min_jobs : int
        Verifying an instance takes 4^n steps, so keep `max_jobs` below 10.
    kinds : sequence of str
        The kinds of penalty to draw, from `KINDS`.
    numbers : sequence of str
        The kinds of number to draw, from `NUMBERS`.

    Returns
    -------
    SearchStrategy of Instance

    Examples
    --------
    >>> from hypothesis import find, settings
    >>> quick = settings(database=None, max_examples=5)
    >>> len(find(instances(2, min_jobs=2), bool, settings=quick).jobs)
    2
    """
    drawn = documents(max_jobs, min_jobs=min_jobs, kinds=kinds, numbers=numbers)
    return drawn.map(json.dumps).map(loads)


@st.composite
def near_four_thirds(draw: st.DrawFn, max_jobs: int = 6) -> dict[str, Any]:
    """A Hypothesis strategy for instances on which `plan` often costs nearly 4/3 of the optimum.

    A job that cannot be rejected comes late. About half of the work could be done before it, and
    each job's penalty is near half of its p, so the speeds cannot tell which half to reject.

    Parameters
    ----------
    max_jobs : int
        At least 3.

    Returns
    -------
    SearchStrategy of dict
        Each instance as the `dict` of its JSON.

    Examples
    --------
    >>> from hypothesis import find, settings
    >>> quick = settings(database=None, max_examples=5)
    >>> len(find(near_four_thirds(3), bool, settings=quick)["jobs"])
    3
    """
    max_jobs = whole_argument("max_jobs", max_jobs, least=3)
    dice = Dice(lambda low, high: draw(st.integers(low, high)), "ties")
    ids = [chr(ord("a") + index) for index in range(dice.roll(2, max_jobs - 1))]
    early, date = dice.roll(1, len(ids) - 1), 120 * dice.pick((1, 10))
    jobs, weights = [{"id": "z", "release": date, "processing": 0}], {"z": str(9 * date)}
    for index, job in enumerate(ids):
        first = index < early
        work = date // (early if first else len(ids) - early) + dice.roll(-6, 6)
        release = dice.roll(0, 6) if first else date - dice.roll(0, 6)
        jobs.append({"id": job, "release": release, "processing": work})
        share = dice.pick((50, 45, 40) if first else (50, 55, 60))
        weights[job] = str(Fraction(share * work, 100))
    terms = [{"type": "modular", "weights": weights}]
    terms += [random_penalty(dice, ids) for _ in range(dice.roll(0, 1))]
    return verified({"jobs": jobs, "penalty": {"type": "sum", "terms": terms}})


def verified(document: Document) -> Document:
    """Return the instance, after checking the submodular inequality on every two sets."""
    if not BruteForce(document).is_valid():
        raise ValueError(f"the strategy made an invalid instance: {json.dumps(document)}")
    return document

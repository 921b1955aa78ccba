"""Take π ≥ 0 from a certificate, where the instance alone would need a minimisation to show it."""

from itertools import accumulate

from subsched.certificate import Chain, Changes
from subsched.errors import invalid
from subsched.problem import Problem
from subsched.values.text import show
from subsched.verifier.changes import changed, zero_shares
from subsched.verifier.demands import require
from subsched.verifier.shares import vector_below

__all__ = ["check_cheapest", "check_likely_sets", "check_shares_nonnegative"]


def check_cheapest(instance: Problem, chain: Chain) -> None:
    """At the last date B(r) is empty, so a checked chain for p = 0 has the least π of all there."""
    _check_set(instance, frozenset(chain.order[: chain.sizes[-1]]))


def check_shares_nonnegative(instance: Problem, changes: Changes) -> None:
    """If y ≥ 0, then π(S) ≥ y(S) ≥ 0 for every S."""
    place = "certificate.nonnegative"
    y = vector_below(place, instance, changed(place, zero_shares(instance), changes))
    below = {job for job, entry in y.items() if entry < 0}
    require(not below, place, "y is negative on {}", below)


def check_likely_sets(instance: Problem) -> None:
    """Try the jobs of least gain, to blame a plainly faulty instance before any certificate."""
    gain = dict(zip(instance.ids, instance.penalty.gains(instance.ids, frozenset()), strict=True))
    order = sorted(gain, key=gain.__getitem__)
    values = list(accumulate(instance.penalty.gains(order, frozenset()), initial=0))
    _check_set(instance, frozenset(order[: values.index(min(values))]))


def _check_set(instance: Problem, jobs: frozenset[str]) -> None:
    if (value := instance.penalty.value(jobs)) < 0:
        raise invalid("penalty", f"must not be negative, but π({show(jobs)}) = {show(value)}")

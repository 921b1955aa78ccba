"""The invariants of one run of Process A(r), for values that another implementation computed."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from subsched import Instance
from subsched.exact import NumberLike
from subsched.faults import Faults
from subsched.invariants import lemma4, steps
from subsched.minimisers import MINIMISERS, certified
from subsched.text import show_set

__all__ = ["check_eq_4", "check_eq_6", "check_lemma_4", "check_run"]

_MINIMISE = certified(MINIMISERS["wolfe"])


def check_eq_4(
    instance: Instance, r: NumberLike, alpha: Mapping[str, NumberLike], forced: Iterable[str]
) -> None:
    """Raise `InvariantError` unless every S has α(S) + π(B_r) ≤ π(S ∪ B_r), by one minimisation.

    `forced` is B_r. This holds at any time of the run, not only at its end.
    """
    date, duals, [base] = _read(instance, r, alpha, forced=forced)
    lemma4.check_eq_4(instance, date, duals, base, _MINIMISE)


def check_eq_6(
    instance: Instance, r: NumberLike, alpha: Mapping[str, NumberLike], rejected: Iterable[str]
) -> None:
    """Raise `InvariantError` unless α_j ≤ p_j, with equality for each job that is not rejected."""
    date, duals, [out] = _read(instance, r, alpha, rejected=rejected)
    steps.check_eq_6(instance, date, duals, out)


def check_lemma_4(
    instance: Instance,
    r: NumberLike,
    alpha: Mapping[str, NumberLike],
    forced: Iterable[str],
    rejected: Iterable[str],
) -> None:
    """Raise `InvariantError` unless equality (2) holds: π(R_r) = α(R_r) + π(B_r)."""
    date, duals, [base, out] = _read(instance, r, alpha, forced=forced, rejected=rejected)
    lemma4.check_lemma_4(instance, date, duals, base, out)


def check_run(
    instance: Instance,
    r: NumberLike,
    alpha: Mapping[str, NumberLike],
    forced: Iterable[str],
    rejected: Iterable[str],
) -> None:
    """Check the end of a run against Lemma 2, (4), (6) and (2), in that order.

    >>> from subsched import Job
    >>> instance = Instance([Job("a", 0, 5)], len)
    >>> check_run(instance, 0, {"a": 1}, forced=[], rejected=["a"])
    >>> check_run(instance, 0, {"a": 5}, forced=[], rejected=[])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    subsched.errors.InvariantError: eq-4 fails at r = 0: ...
    """
    date, duals, [base, out] = _read(instance, r, alpha, forced=forced, rejected=rejected)
    steps.check_lemma_2(instance, date, base, _MINIMISE)
    lemma4.check_eq_4(instance, date, duals, base, _MINIMISE)
    steps.check_eq_6(instance, date, duals, out)
    lemma4.check_lemma_4(instance, date, duals, base, out)


def _read(
    instance: Instance, r: object, alpha: Mapping[str, NumberLike], **sets: Iterable[str]
) -> tuple[Fraction, dict[str, Fraction], list[frozenset[str]]]:
    faults = Faults()
    date = Fraction(faults.amount(r, "r"))
    duals = {}
    for key, value in alpha.items():
        job = faults.id(key, "alpha")
        duals[job] = Fraction(faults.number(value, "alpha", job))
    read = {name: frozenset(faults.ids(jobs, name)) for name, jobs in sets.items()}
    for name, jobs in {"alpha": frozenset(duals), **read}.items():
        if unknown := jobs - instance.everything:
            faults.add(f"these ids are no job's: {show_set(unknown)}", name)
    if missing := instance.everything.difference(duals):
        faults.add(f"no value for {show_set(missing)}", "alpha")
    faults.raise_any()
    return date, duals, list(read.values())

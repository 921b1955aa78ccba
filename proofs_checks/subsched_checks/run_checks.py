"""The invariants of one run of Process A(r), for values that another implementation computed."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from subsched import Instance
from subsched.inputs.faults import Faults
from subsched.invariants import lemma4, steps
from subsched.minimisers import MINIMISERS, certified
from subsched.values.exact import NumberLike
from subsched.values.text import show_set

__all__ = ["check_eq_4", "check_eq_6", "check_lemma_4", "check_run"]

_MINIMISE = certified(MINIMISERS["wolfe"])


def check_eq_4(
    instance: Instance, r: NumberLike, alpha: Mapping[str, NumberLike], forced: Iterable[str]
) -> None:
    """Check inequality (4): every set S has α(S) + π(B_r) ≤ π(S ∪ B_r).

    It holds at any time of a run, not only at its end. The check takes one minimisation.

    Parameters
    ----------
    instance : Instance
    r : NumberLike
        The date of the run.
    alpha : mapping of id to NumberLike
        Every job's α.
    forced : iterable of str
        B_r.

    Raises
    ------
    InvariantError
        If that does not hold, with the sets and values that show it.
    InvalidInstanceError
        If an id is unknown, or a job has no α.

    Examples
    --------
    >>> from subsched import Job
    >>> check_eq_4(Instance([Job("a", 0, 5)], len), 0, {"a": 1}, forced=[])
    """
    date, duals, [base] = _read(instance, r, alpha, forced=forced)
    lemma4.check_eq_4(instance, date, duals, base, _MINIMISE)


def check_eq_6(
    instance: Instance, r: NumberLike, alpha: Mapping[str, NumberLike], rejected: Iterable[str]
) -> None:
    """Check relation (6): α_j ≤ p_j, with equality for each job that is not rejected.

    Parameters
    ----------
    instance : Instance
    r : NumberLike
        The date of the run.
    alpha : mapping of id to NumberLike
        Every job's α.
    rejected : iterable of str
        R_r.

    Raises
    ------
    InvariantError
        If that does not hold, with the sets and values that show it.
    InvalidInstanceError
        If an id is unknown, or a job has no α.

    Examples
    --------
    >>> from subsched import Job
    >>> check_eq_6(Instance([Job("a", 0, 5)], len), 0, {"a": 1}, rejected=["a"])
    """
    date, duals, [out] = _read(instance, r, alpha, rejected=rejected)
    steps.check_eq_6(instance, date, duals, out)


def check_lemma_4(
    instance: Instance,
    r: NumberLike,
    alpha: Mapping[str, NumberLike],
    forced: Iterable[str],
    rejected: Iterable[str],
) -> None:
    """Check Lemma 4: π(R_r) = α(R_r) + π(B_r).

    Parameters
    ----------
    instance : Instance
    r : NumberLike
        The date of the run.
    alpha : mapping of id to NumberLike
        Every job's α.
    forced : iterable of str
        B_r.
    rejected : iterable of str
        R_r.

    Raises
    ------
    InvariantError
        If that does not hold, with the sets and values that show it.
    InvalidInstanceError
        If an id is unknown, or a job has no α.

    Examples
    --------
    >>> from subsched import Job
    >>> check_lemma_4(Instance([Job("a", 0, 5)], len), 0, {"a": 1}, forced=[], rejected=["a"])
    """
    date, duals, [base, out] = _read(instance, r, alpha, forced=forced, rejected=rejected)
    lemma4.check_lemma_4(instance, date, duals, base, out)


def check_run(
    instance: Instance,
    r: NumberLike,
    alpha: Mapping[str, NumberLike],
    forced: Iterable[str],
    rejected: Iterable[str],
) -> None:
    """Check the end of a run against Lemma 2, (4), (6) and Lemma 4, in that order.

    Parameters
    ----------
    instance : Instance
    r : NumberLike
        The date of the run.
    alpha : mapping of id to NumberLike
        Every job's α.
    forced : iterable of str
        B_r.
    rejected : iterable of str
        R_r.

    Raises
    ------
    InvariantError
        If that does not hold, with the sets and values that show it.
    InvalidInstanceError
        If an id is unknown, or a job has no α.

    Examples
    --------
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

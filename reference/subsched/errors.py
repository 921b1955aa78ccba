"""The exceptions and the warning that subsched raises on purpose."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from subsched.values.text import show, show_number

__all__ = [
    "Fault",
    "InputWarning",
    "InvalidInstanceError",
    "InvalidSolutionError",
    "InvariantError",
    "NotMonotoneError",
    "SubschedError",
    "UnprovedError",
    "VerificationError",
]


class SubschedError(Exception):
    """The base of every error that subsched defines.

    Examples
    --------
    >>> issubclass(InvariantError, SubschedError)
    True
    """


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with an input.

    Attributes
    ----------
    place : str
        Where it is, such as `jobs[2].release`. It is empty for the input as a whole.
    cause : str
        Why it is wrong.

    Examples
    --------
    >>> print(Fault("release", "must not be negative"))
    release: must not be negative
    """

    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class InputError(SubschedError, ValueError):
    """The base of the errors for input that cannot be used. Its message has a line for each fault.

    Attributes
    ----------
    faults : tuple of Fault

    Examples
    --------
    >>> from subsched import Job
    >>> try:
    ...     Job("a", release=-1, processing=0.5)
    ... except InputError as error:
    ...     print([fault.place for fault in error.faults])
    ['release', 'processing']
    """

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class InvalidInstanceError(InputError):
    """An instance is malformed, breaks an assumption of the paper, or is past a limit.

    Examples
    --------
    >>> from subsched import Job
    >>> Job("a", release=-1, processing=2)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    subsched.errors.InvalidInstanceError: release: ...
    """


class NotMonotoneError(InvalidInstanceError):
    """The online rule was given a penalty under which rejecting more can cost less.

    Attributes
    ----------
    jobs : frozenset of str
        A set S.
    job : str
        A job j of S, with π(S) < π(S ∖ j).

    Examples
    --------
    >>> from subsched import OnlineScheduler
    >>> from subsched.penalties import Cut
    >>> try:
    ...     OnlineScheduler(Cut([("a", "b", 3)]))
    ... except NotMonotoneError as error:
    ...     print(sorted(error.jobs), error.job)
    ['a', 'b'] a
    """

    def __init__(self, fault: Fault, jobs: frozenset[str], job: str) -> None:
        super().__init__(fault)
        self.args = fault, jobs, job
        self.jobs, self.job = jobs, job


class InvalidSolutionError(InputError):
    """A result file cannot be read. One that reads but is wrong raises `VerificationError`.

    Examples
    --------
    >>> from subsched import load_solution
    >>> load_solution("no such file")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    subsched.errors.InvalidSolutionError: ...
    """


class VerificationError(SubschedError):
    """A result makes a claim that is false, or that its certificate does not prove.

    Examples
    --------
    >>> from subsched import generate, solve, verify
    >>> verify(generate(3), solve(generate(4)))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    subsched.errors.VerificationError: ...
    """


class UnprovedError(VerificationError):
    """A ratio was required, and the result's numbers meet it, but its bound carries no proof.

    Examples
    --------
    >>> from subsched import generate, optimum, verify
    >>> verify(generate(3), optimum(generate(3)), ratio=1)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    subsched.errors.UnprovedError: required ratio: ... its bound has no proof; ...
    """


class InvariantError(SubschedError):
    """A run-time check found that one of the paper's claims does not hold.

    For a built-in penalty that is a fault in subsched. A function that is not submodular can cause
    it too.

    Parameters
    ----------
    claim : str
        The claim's id, such as `eq-4`.
    detail : str
        What went wrong.
    date : Fraction, optional
        The r of Process A(r), if one was running.
    witness : mapping, optional
        The sets and values that show the failure, by name. Each parameter is kept as an attribute.

    Examples
    --------
    >>> print(InvariantError("eq-3", "time went back", Fraction(4), {"to": 1}))
    eq-3 fails at r = 4: time went back (to = 1)
    """

    def __init__(
        self,
        claim: str,
        detail: str,
        date: Fraction | None = None,
        witness: Mapping[str, object] | None = None,
    ) -> None:
        super().__init__(claim, detail, date, witness)
        self.claim = claim
        self.detail = detail
        self.date = date
        self.witness = dict(witness or {})

    def __str__(self) -> str:
        when = "" if self.date is None else f" at r = {show_number(self.date)}"
        shown = ", ".join(f"{name} = {show(value)}" for name, value in self.witness.items())
        return f"{self.claim} fails{when}: {self.detail}" + (f" ({shown})" if shown else "")


class InputWarning(UserWarning):
    """The input is valid, but may not say what its author meant.

    Examples
    --------
    >>> import warnings
    >>> from subsched import Instance, Job
    >>> from subsched.penalties import Modular
    >>> with warnings.catch_warnings(action="error"):
    ...     Instance([Job("a", 0, 1)], Modular({}))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    subsched.errors.InputWarning: the penalty does not name 1 job, ...
    """


def warn(message: str) -> None:
    """Say that an input was accepted, but that its author should know how."""
    warnings.warn(message, InputWarning, stacklevel=3)


def invalid(place: str, cause: str) -> InvalidInstanceError:
    """Return the error for a single fault."""
    return InvalidInstanceError(Fault(place, cause))


def within(place: str, faults: Iterable[Fault]) -> list[Fault]:
    """Return the faults of a part, with their places as seen from the whole."""
    return [Fault(".".join(filter(None, (place, fault.place))), fault.cause) for fault in faults]

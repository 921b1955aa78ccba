"""The exceptions and the warning that subsched raises on purpose."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from subsched.text import show, show_number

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
    """The base of every error below."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input: where it is, and why it is wrong."""

    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class InputError(SubschedError, ValueError):
    """Input that cannot be used, with one line for each of its `faults`."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class InvalidInstanceError(InputError):
    """An instance is malformed, breaks an assumption of the paper, or is past a limit.

    `faults` lists each thing that is wrong, with its `place` and `cause`.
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
    """A solution file cannot be read. One that reads but is wrong raises `VerificationError`."""


class VerificationError(SubschedError):
    """A solution makes a claim that is false, or that its certificate does not prove."""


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
    """A claim that must hold on every run did not.

    `claim` is its id, such as `eq-4`; `date` is the r of Process A(r), if one was running; and
    `witness` maps names to the sets and values that show the failure.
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
    """The input is valid, but may not say what its author meant."""


def warn(message: str) -> None:
    """Say that an input was accepted, but that its author should know how."""
    warnings.warn(message, InputWarning, stacklevel=3)


def invalid(place: str, cause: str) -> InvalidInstanceError:
    """Return the error for a single fault."""
    return InvalidInstanceError(Fault(place, cause))


def within(place: str, faults: Iterable[Fault]) -> list[Fault]:
    """Return the faults of a part, with their places as seen from the whole."""
    return [Fault(".".join(filter(None, (place, fault.place))), fault.cause) for fault in faults]

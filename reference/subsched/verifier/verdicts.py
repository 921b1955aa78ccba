"""What `verify` returns, and whether that is what its caller required."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from subsched.errors import UnprovedError
from subsched.inputs.arguments import exact_argument, whole_argument
from subsched.plans import Plan
from subsched.solution import Result
from subsched.values.text import long_repr, plural, show_number
from subsched.verifier.demands import require

__all__ = ["Requirement", "Verdict", "claimed_by"]


@dataclass(frozen=True)
class Verdict:
    """What `verify` established about a result, what it assumed, and what it left unchecked.

    Two verdicts are equal if their sentences are.

    Attributes
    ----------
    checked, assumed, unchecked : tuple of str
        A sentence for each claim.
    kind : str
        `solution`, `plan`, `optimum` or `online`.
    machines : int
        The number of machines that the schedule and the bound are for.
    objective, lower_bound : Fraction
        The result's own numbers. The bound is proved only if `unchecked` is empty.
    ratio : Fraction or None
        The least Q for which objective ≤ Q·Z* is proved: `objective` / `lower_bound`. It is None if
        the bound has no proof, or is 0 where the objective is not.

    Examples
    --------
    >>> from subsched import Instance, Job, solve, verify
    >>> from subsched.penalties import Modular
    >>> instance = Instance([Job("a", 0, 1), Job("b", 1, 0)], Modular({"a": 2, "b": 2}))
    >>> verdict = verify(instance, solve(instance))
    >>> print(verdict.kind, verdict.machines, verdict.objective, verdict.ratio)
    solution 1 2 2
    """

    checked: tuple[str, ...]
    assumed: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    kind: str = field(default="", compare=False)
    machines: int = field(default=1, compare=False)
    objective: Fraction = field(default=Fraction(0), compare=False)
    lower_bound: Fraction = field(default=Fraction(0), compare=False)
    ratio: Fraction | None = field(default=None, compare=False)

    __repr__ = long_repr


def claimed_by(result: Result) -> Verdict:
    """Return what a result says of itself, with nothing checked."""
    return Verdict(
        (),
        kind=next(kind for kind in Result.__args__ if isinstance(result, kind)).__name__.lower(),
        machines=result.machines if isinstance(result, Plan) else 1,
        objective=result.objective,
        lower_bound=result.lower_bound,
    )


@dataclass(frozen=True)
class Requirement:
    """The machines that a result must be for, and the ratio to Z* that it must prove, if any."""

    machines: int | None = None
    ratio: Fraction | None = None

    @classmethod
    def of(cls, machines: object, ratio: object) -> "Requirement":
        """Read a caller's arguments, or raise `ValueError`. A ratio alone means one machine."""
        count = None if machines is None else whole_argument("machines", machines, least=1)
        if ratio is None:
            return cls(count)
        if (most := exact_argument("ratio", ratio)) < 1:
            raise ValueError("ratio must be at least 1, since no schedule costs less than Z*")
        return cls(count or 1, most)

    def met_by(self, verdict: Verdict) -> Verdict:
        """Return the verdict with a sentence that says so, or raise."""
        if self.machines is None:
            return verdict
        cause = "the result is for {}, where the requirement is {}"
        have, want = (plural(count, "machine") for count in (verdict.machines, self.machines))
        require(verdict.machines == self.machines, "machines", cause, have, want)
        sentence = f"As required, the result is for {want}"
        if self.ratio is not None:
            numbers = verdict.objective, self.ratio, verdict.lower_bound
            cause = "the result does not show it: the objective {} is above {} × the bound {}"
            require(numbers[0] <= numbers[1] * numbers[2], "required ratio", cause, *numbers)
            if verdict.ratio is None:
                raise UnprovedError(
                    "required ratio: the result's numbers meet it, but its bound has no proof; "
                    "`subsched optimum --certify` adds one"
                )
            sentence += f", and objective ≤ {show_number(self.ratio)} × Z*"
        return replace(verdict, checked=(*verdict.checked, f"{sentence}."))

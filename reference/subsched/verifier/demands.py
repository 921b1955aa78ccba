"""Raise `VerificationError` when a check fails."""

from fractions import Fraction
from typing import NoReturn

from subsched.errors import VerificationError
from subsched.values.text import show

__all__ = ["equal", "refuse", "require"]

# Writing a number out takes time quadratic in its length.
_MOST_BITS = 10_000


def refuse(place: str, cause: str, *values: object) -> NoReturn:
    """Name the place of a false claim, and the cause. The values fill the braces in `cause`."""
    raise VerificationError(f"{place}: {cause.format(*map(_shown, values))}")


def require(holds: bool, place: str, cause: str, *values: object) -> None:
    """Refuse unless `holds`."""
    if not holds:
        refuse(place, cause, *values)


def equal(place: str, claimed: object, actual: object) -> None:
    """Refuse unless a claimed value is the one that the verifier worked out."""
    if claimed != actual:
        refuse(place, "says {}, but must be {}", claimed, actual)


def _shown(value: object) -> str:
    if isinstance(value, int | Fraction):
        bits = max(value.numerator.bit_length(), value.denominator.bit_length())
        if bits > _MOST_BITS:
            return f"a number of over {bits * 3 // 10_000 * 1000:,} digits"
    return show(value)

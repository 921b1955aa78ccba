"""The ways in which the verifier refuses."""

from typing import NoReturn

from subsched.errors import VerificationError
from subsched.text import show

__all__ = ["equal", "refuse", "require"]


def refuse(place: str, cause: str, *values: object) -> NoReturn:
    """Name the place of a false claim, and the cause. The values fill the braces in `cause`."""
    raise VerificationError(f"{place}: {cause.format(*map(show, values))}")


def require(holds: bool, place: str, cause: str, *values: object) -> None:
    """Refuse unless `holds`."""
    if not holds:
        refuse(place, cause, *values)


def equal(place: str, claimed: object, actual: object) -> None:
    """Refuse unless a claimed value is the one that the verifier worked out."""
    if claimed != actual:
        refuse(place, "says {}, but must be {}", claimed, actual)

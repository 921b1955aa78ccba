"""How large, and how small, the numbers of a planted instance are."""

from dataclasses import dataclass
from fractions import Fraction

from subsched.values.exact import Exact
from subsched_checks.conformance.cases.planted.chance import Chance
from subsched_checks.conformance.number_types import BITS

__all__ = ["RANGES", "Magnitude", "magnitude"]

# Besides the machine's types: small whole numbers, any whole numbers, and any numbers.
RANGES = (*BITS, "small", "whole", "exact")

# Fractions and very long numbers are slow, and what they break does not depend on the size.
_FEW_JOBS = 1025
_WIDEST_EXPONENT = 120


@dataclass(frozen=True)
class Magnitude:
    """An instance is drawn in whole numbers with T below `limit`, and multiplied by `unit`.

    `way` is how T is brought up to the limit: `scaled` multiplies every number, `giant` gives all
    the room to one job, `late` gives it to the last date, and `as drawn` leaves it unused. If
    `steep`, the unit is a square, and a concave term takes one of its roots into the slopes.
    """

    limit: int
    top: int
    unit: Exact
    way: str
    steep: bool = False


def magnitude(chance: Chance, numbers: str, jobs: int, amounts: int, curved: bool) -> Magnitude:
    """Choose for an instance whose numbers add up to about so many `amounts`."""
    if numbers == "small":
        return Magnitude(1 << BITS["int32"], chance.pick(1, 3, 10, 100), 1, "as drawn")
    wide = (33, 55, 66, 130, 1030) if jobs <= _FEW_JOBS else (55, 61, 66)
    limit = 1 << (BITS.get(numbers) or chance.pick(BITS["int32"], *wide))
    most = max(1, limit // amounts)
    top = chance.pick(1, 3, 10, 100, chance.spread(most), chance.spread(most), most, most)
    way = chance.pick(*["as drawn"] * 6, "scaled", "scaled", "giant", "giant", "late")
    if numbers == "double" and way != "scaled" and (jobs > _FEW_JOBS or chance.one_in(2)):
        way = "as drawn"  # one huge number widens the error allowed, and so hides all the others
    if numbers == "double" and curved and jobs <= _FEW_JOBS and chance.one_in(5):
        # A slope has to be a multiple of u too, so its products reach u², and that bounds u.
        root = 1 << chance.between(0, max(0, most.bit_length() - 1))
        return Magnitude(limit // root, min(top, most // root), root * root, way, steep=True)
    unit = _unit(chance, numbers, curved) if jobs <= _FEW_JOBS else 1
    return Magnitude(limit, min(top, most), unit, way)


def _unit(chance: Chance, numbers: str, curved: bool) -> Exact:
    if numbers == "double" and not chance.one_in(4):
        exponent = chance.between(1, chance.pick(30, 70, _WIDEST_EXPONENT))
        # A slope stays as it is, and has to be a multiple of the unit too.
        return 1 << exponent if not curved and chance.one_in(3) else Fraction(1, 1 << exponent)
    if numbers == "exact" and chance.one_in(2):
        return Fraction(1, chance.pick(3, 10, 210, 10**7, 10**20, 2**61 - 1, 10**330))
    return 1

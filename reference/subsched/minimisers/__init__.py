"""Exact submodular minimisation: three algorithms behind one signature."""

from collections.abc import Mapping

from subsched.minimisers.checking import certified, quickly_certified
from subsched.minimisers.enumeration import enumeration
from subsched.minimisers.protocol import (
    Minimiser,
    Minimum,
    ProvenMinimum,
    ProvingMinimiser,
    SetFunction,
    Witness,
)
from subsched.minimisers.reduction import reduced
from subsched.minimisers.scan import scan
from subsched.minimisers.schrijver import schrijver
from subsched.minimisers.sharpening import sharpened
from subsched.minimisers.wolfe import wolfe

__all__ = [
    "MINIMISERS",
    "Minimiser",
    "Minimum",
    "ProvenMinimum",
    "ProvingMinimiser",
    "SetFunction",
    "Witness",
    "certified",
    "quickly_certified",
    "scan",
]

MINIMISERS: Mapping[str, ProvingMinimiser] = {
    "wolfe": reduced(wolfe),
    "schrijver": sharpened(reduced(schrijver)),
    "enumeration": sharpened(enumeration),
}

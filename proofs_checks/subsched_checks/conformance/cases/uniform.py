"""Seeded cases whose numbers are drawn uniformly."""

import re

from subsched_checks.conformance.cases.case import Case, case_of
from subsched_checks.conformance.options import Options
from subsched_checks.random_instances import NUMBERS, Dice, large_document, random_document, seeded

__all__ = ["ENUMERATED_JOBS", "MOST_JOBS", "uniform_case"]

# Up to the first size the penalty is drawn by trying every set. An id goes up to the second.
ENUMERATED_JOBS, MOST_JOBS = 7, 200

_ID = re.compile(r"random-(-?[0-9]{1,30})-([0-9]{1,9})-n([0-9]{1,3})")


def uniform_case(name: str) -> Case | None:
    """Make a case from its id alone, if it is the id of one."""
    if not (match := _ID.fullmatch(name)):
        return None
    jobs, roll = int(match[3]), seeded(name)
    if jobs <= ENUMERATED_JOBS:
        document = random_document(Dice(roll, NUMBERS[roll(0, 3)]), jobs)
    else:
        # No extreme numbers: among many jobs, they could make Z* take too long to find.
        document = large_document(Dice(roll, NUMBERS[roll(0, 2)]), jobs)
    return case_of(name, "A seeded random instance.", document, Options())

"""Check what a penalty's type does not settle: π(∅) = 0, submodularity, and π ≥ 0."""

from fractions import Fraction
from typing import Any, NamedTuple, NoReturn, cast

from subsched.errors import InvariantError, invalid
from subsched.invariants.diagnosis import find_violation
from subsched.penalties import Penalty, Rounded, Sum
from subsched.penalties.function import check_steady, functions_in
from subsched.penalties.rounding_errors import tiny_gap
from subsched.penalties.submodularity import (
    Violation,
    search_everywhere,
    search_pairs,
    search_sample,
)
from subsched.problem import Problem
from subsched.sweep import cheapest_set
from subsched.values.exact import Exact
from subsched.values.text import show_decimal, show_number, show_set

__all__ = ["check_function", "check_newcomer", "check_nonnegative"]

# Each try is at least ten times as coarse as the one before.
_TOLERANCES_TRIED = 8


class _Miss(NamedTuple):
    """An assumption that fails by `gap`, among these `values`."""

    cause: str
    gap: Exact
    values: tuple[Exact, ...] = ()


def check_function(problem: Problem) -> None:
    """Refuse a penalty with a function in it, unless π(∅) = 0 and it looks submodular."""
    if miss := _not_submodular(problem):
        _refuse(problem, miss)


def check_newcomer(problem: Problem) -> None:
    """Check a function that passed without the last job: in full, or above 12 jobs by n pairs."""
    if problem.submodularity != "sampled":
        return check_function(problem)
    *earlier, last = (problem.everything - {job} for job in problem.ids)
    if violation := search_pairs(problem.penalty.value, ((jobs, last) for jobs in earlier)):
        check_steady(problem.penalty)
        _refuse(problem, _miss_of(violation))
    return None


def check_nonnegative(problem: Problem) -> None:
    """Refuse a penalty that is negative on some set. This takes a minimisation."""
    if miss := _negative(problem):
        _refuse(problem, miss)


def _not_submodular(problem: Problem) -> _Miss | None:
    if empty := problem.penalty.value(frozenset()):
        return _Miss(f"π({{}}) must be 0, not {show_number(empty)}", empty)
    search = search_sample if problem.submodularity == "sampled" else search_everywhere
    violation = search(problem.penalty.value, problem.ids)
    check_steady(problem.penalty)  # first, since changing answers also look like a violation
    return _miss_of(violation) if violation else None


def _negative(problem: Problem) -> _Miss | None:
    try:
        cheapest = cheapest_set(problem)
    except InvariantError as error:
        if problem.penalty.opaque and (violation := find_violation(problem, error)):
            return _miss_of(violation)
        raise
    if problem.penalty(cheapest) >= 0:
        return None
    # One job is a plainer witness than the cheapest set, if one will do.
    alone = (job for job in problem.ids if problem.penalty.gains([job], frozenset())[0] < 0)
    witness = next((frozenset({job}) for job in alone), cheapest)
    value = problem.penalty(witness)
    return _Miss(f"must not be negative, but π({show_set(witness)}) = {show_number(value)}", value)


def _miss_of(violation: Violation) -> _Miss:
    x, y, union, common = values = violation.values
    gap = union + common - x - y
    return _Miss(str(violation).removesuffix(tiny_gap(gap, values)), gap, values)


def _refuse(problem: Problem, miss: _Miss) -> NoReturn:
    functions = functions_in(problem.penalty)
    rounded = [function for function in functions if isinstance(function, Rounded)]
    if not functions:
        advice = ""
    elif len(rounded) < len(functions):
        advice = tiny_gap(miss.gap, miss.values)
    else:
        advice = _tolerance_needed(problem, min(term.tolerance for term in rounded), miss)
    raise invalid("penalty", miss.cause + advice) from None


def _tolerance_needed(problem: Problem, tolerance: Fraction, miss: _Miss) -> str:
    """Try coarser powers of ten until the checks pass. A gap g closes at a tolerance of g/2."""
    for _ in range(_TOLERANCES_TRIED):
        tolerance = _power_of_ten_above(max(tolerance, abs(Fraction(miss.gap, 2))))
        coarser = Sum(_coarser(term, tolerance) for term in problem.penalty.summands())
        trial = Problem(problem.jobs, coarser)
        if not (left := _not_submodular(trial) or _negative(trial)):
            distance = sum(term.distance for term in coarser.terms if isinstance(term, Rounded))
            return (
                f"; if rounding errors caused it, the tolerance is too small for them. The checks "
                f'pass with tolerance="{show_decimal(tolerance)}", which moves each cost by at '
                f"most {show_decimal(distance)}"
            )
        miss = left
    return f"; the checks still fail with a tolerance of {show_decimal(tolerance)}"


def _coarser(term: Penalty, tolerance: Fraction) -> Penalty:
    if not isinstance(term, Rounded):
        return term
    return Rounded(cast(Any, term.function), term.ids, max(term.tolerance, tolerance))


def _power_of_ten_above(number: Fraction) -> Fraction:
    power = Fraction(1)
    while power > number:
        power /= 10
    while power <= number:
        power *= 10
    return power

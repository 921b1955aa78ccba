"""What a verdict says of its result, and `machines` and `ratio`.

The paper's example has Z = 7, D4's bound 4, and Z* = 4.
"""

from dataclasses import replace
from fractions import Fraction

import pytest

from subsched import UnprovedError, VerificationError, optimum, plan, solve, verify
from tests.samples import FOUR_THIRDS, PAPER, modular
from tests.verifier.forging import TINY

STOPPED = optimum(PAPER, time_limit=0, certify=True)


@pytest.mark.parametrize(
    ("result", "said"),
    [
        (solve(PAPER), ("solution", 1, 7, 4, Fraction(7, 4))),
        (plan(PAPER), ("plan", 1, 4, 4, 1)),
        (replace(plan(PAPER, machines=4), ratio=1000), ("plan", 4, 4, 4, 1)),
        (optimum(PAPER, certify=True), ("optimum", 1, 4, 4, 1)),
        (optimum(PAPER), ("optimum", 1, 4, 4, None)),
        (STOPPED, ("optimum", 1, 4, 0, None)),
    ],
)
def test_a_verdict_gives_the_numbers_and_the_ratio_that_they_prove(result, said):
    v = verify(PAPER, result)
    assert (v.kind, v.machines, v.objective, v.lower_bound, v.ratio) == said


@pytest.mark.parametrize(
    ("instance", "method", "least"),
    [(PAPER, solve, Fraction(7, 4)), (FOUR_THIRDS, plan, Fraction(4, 3))],
)
def test_a_ratio_is_met_exactly_from_objective_over_bound(instance, method, least):
    result = method(instance)
    assert verify(instance, result, ratio=least).checked[-1] == (
        f"As required, the result is for 1 machine, and objective ≤ {least} × Z*."
    )
    with pytest.raises(VerificationError, match="required ratio: the result does not show it"):
        verify(instance, result, ratio=least - TINY)


@pytest.mark.parametrize("required", [{"machines": 1}, {"machines": 5}, {"ratio": 2}])
def test_other_machines_are_refused_and_a_ratio_alone_means_one(required):
    four = plan(PAPER, machines=4)
    assert verify(PAPER, four, machines=4, ratio=1).machines == 4
    with pytest.raises(VerificationError, match="machines: the result is for 4 machines"):
        verify(PAPER, four, **required)


def test_a_bound_with_no_proof_meets_no_ratio():
    assert verify(PAPER, optimum(PAPER), machines=1).unchecked
    with pytest.raises(UnprovedError):
        verify(PAPER, optimum(PAPER), ratio=1)


@pytest.mark.parametrize("result", [STOPPED, replace(STOPPED, certificate=None)])
def test_a_bound_of_0_falls_short_whether_or_not_it_is_proved(result):
    with pytest.raises(VerificationError) as caught:
        verify(PAPER, result, ratio=10**9)
    assert caught.type is VerificationError


def test_a_cost_of_0_is_optimal():
    free = modular(a=(1, 1, 0))
    assert verify(free, solve(free), ratio=1).ratio == 1


@pytest.mark.parametrize(
    "required", [{"machines": 0}, {"machines": True}, {"ratio": "0.99"}, {"ratio": 4 / 3}]
)
def test_a_requirement_with_no_meaning_is_the_callers_fault(required):
    with pytest.raises(ValueError, match=next(iter(required))):
        verify(PAPER, solve(PAPER), **required)

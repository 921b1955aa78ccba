"""Each part of the tie rule, kept and broken, with what its check reports."""

from fractions import Fraction

import pytest

from subsched import InvariantError
from subsched.invariants.ties import check_best_date, check_event_order, check_least_forced
from subsched.minimisers import scan
from subsched.paper.events import Finished, JobPaid, Run, SetTight, Started, State
from tests.samples import modular

TWINS = modular(a=(0, 1, 0), b=(0, 1, 1), c=(0, 1, 1))
NOT_FIRST = "tie-rule fails at r = 0: Case 1 did not go first with the largest tight set "


def failure(check, *arguments):
    with pytest.raises(InvariantError) as caught:
        check(*arguments)
    return str(caught.value)


def state(t=0, frozen="", rejected="", forced="", r=0):
    alpha = dict.fromkeys(TWINS.ids, Fraction(0))
    return State(r, t, frozenset(forced), alpha, frozenset(frozen), frozenset(rejected))


def tight(t, jobs):
    return SetTight(state(t, jobs, jobs), frozenset(jobs))


def run(*events, r=0, objective=0):
    end = Finished(state(r=r), frozenset(), (), objective)
    return Run((Started(state()), *events, end), end)


def test_a_free_job_in_b_r_is_not_the_least_choice():
    check_least_forced(TWINS, state(), scan)
    assert failure(check_least_forced, TWINS, state(forced="a"), scan) == (
        "tie-rule fails at r = 0: B_r is not the least choice (B_r = {a}, least = {})"
    )


def test_case_1_may_come_at_the_start_but_not_twice_at_one_time():
    check_event_order(TWINS, run(tight(0, "a"), tight(1, "abc")))
    check_event_order(TWINS, run(tight(0, "a"), JobPaid(state(1, "ab", "a"), "b"), tight(2, "a")))
    assert failure(check_event_order, TWINS, run(tight(0, "a"), tight(0, "ab")))


@pytest.mark.parametrize(
    ("events", "message"),
    [
        ([JobPaid(state(1, "a"), "a"), tight(1, "b")], NOT_FIRST + "(t = 1, S = {b})"),
        ([tight(0, "a"), tight(1, "b")], NOT_FIRST + "(t = 1, S = {b})"),
        (
            [JobPaid(state(1, "b"), "b")],
            "tie-rule fails at r = 0: Case 2 passed over an earlier job (t = 1, job = b)",
        ),
    ],
)
def test_events_out_of_order_are_caught(events, message):
    assert failure(check_event_order, TWINS, run(*events)) == message


def test_the_smallest_date_with_the_least_cost_must_win():
    early, late, dear = run(r=0, objective=5), run(r=2, objective=5), run(r=3, objective=6)
    check_best_date([early, late, dear], early)
    assert failure(check_best_date, [early, late], late) == (
        "tie-rule fails at r = 2: a smaller date is as good (Z = 5, other r = 0, its Z_r = 5)"
    )
    assert failure(check_best_date, [late, dear], dear) == (
        "theorem-1 fails at r = 3: Z is not the least Z_r (Z = 6, other r = 2, its Z_r = 5)"
    )

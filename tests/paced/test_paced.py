import re
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from subsched import InvariantError
from subsched.invariants import paced as checks
from subsched.invariants.paced import run_paced, watch_paced
from subsched.minimisers import MINIMISERS, Minimum
from subsched.paced.next_event import next_tight_set
from subsched.paced.process import paced_process
from subsched.paper.events import JobPaid, SetTight, Started
from subsched.paper.lemma1_erd import erd_cost
from subsched.progress import silent
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents
from tests.samples import FOUR_THIRDS, PACED_CASES, instance_of, modular

MINIMISE = MINIMISERS["enumeration"]
# At r = 1, d is late. The others would freeze at t = w/p: 1/4, 1/2 and 3.
STAIRS = modular(a=(0, 4, 1), b=(1, 6, 3), c=(0, 1, 3), d=(2, 5, 7))
BAD_TIME = "b1 fails at r = 1: time went back, or past 1 "


def events_of(problem, r):
    return list(paced_process(problem, Fraction(r), MINIMISE))


def test_each_alpha_rises_at_its_own_rate_and_case_2_falls_at_1():
    events = events_of(STAIRS, 1)
    assert [(type(e), str(e.state.t), "".join(sorted(e.state.rejected))) for e in events] == [
        (Started, "0", "d"),
        (SetTight, "1/4", "ad"),
        (SetTight, "1/2", "abd"),
        (JobPaid, "1", "abd"),
    ]
    assert events[-1].state.alpha == {"a": 1, "b": 3, "c": 1, "d": 0}


def test_a_free_job_with_no_work_is_rejected_at_speed_0():
    _, first, *_ = events_of(modular(a=(0, 0, 0), b=(0, 2, 1)), 0)
    assert (first.state.t, first.tight_set) == (0, {"a"})


@pytest.mark.parametrize("minimiser", MINIMISERS)
@pytest.mark.parametrize("name", PACED_CASES)
def test_the_worked_cases(name, minimiser):
    instance, objective, bound = PACED_CASES[name]
    best, found = run_paced(instance, MINIMISERS[minimiser], silent)
    assert (str(erd_cost(instance, best.rejected)), str(found)) == (objective, bound)


@given(documents(4))
def test_the_events_are_the_speeds_at_which_the_greatest_cheapest_set_grows(document):
    instance, truth = instance_of(document), BruteForce(document)
    for date, sets in zip(truth.dates, truth.paced_sets, strict=True):
        assert {
            e.state.t: e.state.rejected
            for e in events_of(instance, date.r)
            if not isinstance(e, JobPaid)
        } == sets


def changed(index, **fields):
    events = events_of(STAIRS, 1)
    events[index] = replace(events[index], state=replace(events[index].state, **fields))
    return events


def at_speed(t):
    """The first Case 1 comes at time t."""
    return changed(1, t=t, alpha={"a": 4 * t, "b": 6 * t, "c": t, "d": 0})


@pytest.mark.parametrize(
    ("events", "failure"),
    [
        (changed(0, forced=frozenset("ad")), "lemma-2 fails at r = 1"),
        (
            changed(2, frozen=frozenset("ad")),
            "lemma-3 fails at r = 1: the frozen set did not grow (t = 1/2, ",
        ),
        (changed(2, t=Fraction(1, 8)), BAD_TIME + "(from = 1/4, to = 1/8)"),
        (changed(3, t=Fraction(2)), BAD_TIME + "(from = 1/2, to = 2)"),
        (
            changed(1, alpha=dict.fromkeys("abc", Fraction(1, 4)) | {"d": 0}),
            "b1 fails at r = 1: an α is not what its rate gives "
            "(t = 1/4, job = a, α_j = 1/4, expected = 1)",
        ),
        (at_speed(Fraction(1, 3)), "eq-4 fails at r = 1"),
        (at_speed(Fraction(1, 5)), "lemma-4 fails at r = 1"),
        (changed(1, rejected=frozenset("acd")), "lemma-4 fails at r = 1"),
        (events_of(STAIRS, 1)[:-1], "eq-6 fails at r = 1"),
    ],
)
def test_each_invariant_catches_its_fault(events, failure, monkeypatch):
    monkeypatch.setattr(checks, "paced_process", lambda *_: events)
    with pytest.raises(InvariantError, match=f"^{re.escape(failure)}"):
        list(watch_paced(STAIRS, Fraction(1), MINIMISE))


@pytest.mark.parametrize("bound", [Fraction(299, 100), Fraction(401, 100)])
def test_an_answer_that_is_not_within_4_3_of_the_bound_is_caught(bound, monkeypatch):
    monkeypatch.setattr(checks, "paced_lower_bound", lambda *_: bound)
    with pytest.raises(InvariantError) as caught:
        run_paced(FOUR_THIRDS, MINIMISE, silent)
    assert str(caught.value) == (
        "b2 fails: bound ≤ objective ≤ ratio·bound does not hold "
        f"(objective = 4, ratio = 4/3, bound = {bound})"
    )


def test_progress_counts_the_dates():
    seen = []
    run_paced(STAIRS, MINIMISE, lambda *told: seen.append(told))
    assert seen == [("The paced process", done, 3) for done in range(3)]


def test_newtons_method_stops_on_a_minimiser_that_lies():
    wrong = Minimum(Fraction(-1), frozenset(), frozenset())
    with pytest.raises(InvariantError) as caught:
        next_tight_set(STAIRS, events_of(STAIRS, 1)[0].state, lambda _: wrong)
    message = "lemma-3 fails at r = 1: Newton's method found no Δ1 (t = 0, S = {d})"
    assert str(caught.value) == message

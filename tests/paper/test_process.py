from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given

from subsched import Instance, InvariantError
from subsched.invariants.monitor import run_checked
from subsched.minimisers import Minimum, scan
from subsched.paper.algorithm import best_run
from subsched.paper.events import Finished, JobPaid, SetTight, Started, State
from subsched.paper.lemma1_erd import erd_schedule, makespan
from subsched.paper.lemma2_forced import dates, forced_rejections, late_jobs
from subsched.paper.lemma3_next_event import delta_1, delta_2
from subsched.paper.process import process_a, step_1, step_2
from subsched.penalties import Cut
from subsched.progress import silent
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents, instances
from tests.samples import CASES, PAPER, instance_of, jobs, modular


def test_the_dates_are_zero_and_each_release_once():
    assert dates(PAPER) == [0, 1, 4]
    assert dates(modular(a=(2, 1, 1), b=(0, 1, 1))) == [0, 2]
    assert dates(modular()) == [0]


def test_a_job_released_at_r_is_not_late():
    assert late_jobs(PAPER, Fraction(1)) == {"J3"}


def test_b_r_grows_when_rejecting_more_is_cheaper():
    assert forced_rejections(CASES["forced-grows"][0], Fraction(0), scan) == {"a", "c"}


def test_step_1_starts_from_nothing():
    assert step_1(PAPER, Fraction(4)) == State(
        4, 0, set(), dict.fromkeys(PAPER.ids, 0), set(), set()
    )


def test_the_events_of_the_papers_example_at_r_4():
    started, first, second, third, end = process_a(PAPER, Fraction(4), scan)
    assert (type(started), started.state.t, started.state.frozen) == (Started, 0, set())
    assert (type(first), first.state.t, first.job) == (JobPaid, 0, "J3")
    assert (type(second), second.state.t, second.tight_set) == (SetTight, 1, {"J2"})
    assert (type(third), third.state.t, third.job) == (JobPaid, 2, "J1")
    assert (type(end), end.objective, end.accepted) == (Finished, 7, {"J1", "J3"})
    assert end.state.alpha == {"J1": 2, "J2": 1, "J3": 0}


def test_case_1_goes_first_and_takes_the_largest_set():
    _, event, _ = process_a(modular(a=(0, 1, 1), b=(0, 1, 1), c=(1, 1, 1)), Fraction(0), scan)
    assert event.tight_set == {"a", "b", "c"}


def test_case_1_can_reject_a_job_that_case_2_froze():
    instance = Instance(jobs(a=(0, 0), b=(0, 5)), lambda rejected: 2 if rejected else 0)
    _, paid, tight, end = process_a(instance, Fraction(0), scan)
    assert (paid.job, tight.tight_set, end.objective) == ("a", {"a", "b"}, 2)


def test_delta_2_takes_the_first_shortest_job():
    instance = modular(a=(0, 2, 9), c=(0, 1, 9), b=(0, 1, 9))
    assert delta_2(instance, step_1(instance, Fraction(0))) == (1, "c")


@given(documents(5, min_jobs=1))
def test_delta_1_is_the_least_ratio_within_n_minimisations(document):
    instance, pi = instance_of(document), BruteForce(document).pi
    for event in process_a(instance, dates(instance)[-1], scan):
        state, calls = event.state, []
        if not state.unfrozen:
            continue
        t, _ = delta_1(instance, state, lambda f, calls=calls: calls.append(f) or scan(f))
        assert len(calls) <= len(instance.jobs)
        assert t == min(
            (
                pi[s | state.forced]
                - pi[state.forced]
                - sum(state.alpha[j] for j in s & state.frozen)
            )
            / len(s - state.frozen)
            for s in pi
            if s - state.frozen
        )


@pytest.mark.parametrize("stuck_on", ["a", "c"])
def test_delta_1_stops_when_newton_cannot_go_on(stuck_on):
    instance = Instance(jobs(a=(0, 1), b=(0, 1), c=(1, 1)), Cut([("a", "b", 1), ("c", "c", 1)]))
    state = replace(step_2(instance, step_1(instance, Fraction(0)), scan), t=Fraction(3))
    wrong = Minimum(Fraction(-1), frozenset(stuck_on), frozenset(stuck_on))
    with pytest.raises(InvariantError, match=r": Newton's method found no Δ1 \(") as caught:
        delta_1(instance, state, lambda _: wrong)
    assert (caught.value.claim, caught.value.date) == ("lemma-3", 0)
    assert caught.value.witness == {"t": 3, "S": {stuck_on, "c"}}


@given(instances(5))
def test_no_order_beats_erd(instance):
    def end_of(order):
        free = 0
        for job in order:
            free = max(free, job.release) + job.processing
        return free

    least = min(map(end_of, permutations(instance.jobs)))
    assert makespan(erd_schedule(instance, instance.everything)) == least


def test_erd_keeps_the_input_order_among_equal_dates():
    instance = modular(c=(1, 1, 9), b=(0, 1, 9), a=(1, 1, 9))
    assert [slot.id for slot in erd_schedule(instance, instance.everything)] == ["b", "c", "a"]


def test_the_smallest_of_several_best_dates_wins():
    runs = run_checked(modular(a=(1, 1, 2)), scan, silent).runs
    assert [run.end.objective for run in runs] == [2, 2]
    assert best_run(runs).end.state.r == 0

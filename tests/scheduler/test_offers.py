"""`OnlineScheduler`, as a service would use it."""

import random
from dataclasses import astuple

import pytest
from hypothesis import given, settings

from subsched import (
    InputWarning,
    Instance,
    InvalidInstanceError,
    Job,
    NotMonotoneError,
    OnlineScheduler,
    dumps,
    online,
    verify,
)
from subsched.penalties import Cut, Function, Modular, Penalty, Rounded, Sum
from subsched.scheduler import by_flow
from subsched_checks.brute_force import all_subsets
from tests.benchmarks import families
from tests.benchmarks.arriving import by_arrival
from tests.samples import opaque
from tests.scheduler.enumerated import FOUR, by_enumeration, monotone_cases

LARGER = families.covered(16, random.Random(1))


@pytest.mark.filterwarnings("ignore:the penalty does not name")
@settings(max_examples=40)
@given(monotone_cases(5))
@pytest.mark.parametrize("method", ["rule", "flow"])
def test_after_every_arrival_the_result_is_proved_for_the_jobs_so_far(method, case):
    instance, truth = case
    scheduler = OnlineScheduler(instance.penalty, method)
    for job, expected in zip(by_arrival(instance), by_enumeration(truth), strict=True):
        assert astuple(scheduler.offer(job)) == expected
        so_far = scheduler.instance()
        assert all(so_far.penalty(jobs) == truth.pi[jobs] for jobs in all_subsets(so_far.ids))
        assert not verify(so_far, scheduler.result(), ratio=2).assumed
    assert verify(instance, scheduler.result()).checked


@pytest.mark.parametrize("instance", [FOUR, LARGER, opaque(FOUR)])
def test_a_stream_gives_the_same_file_as_a_replay(instance):
    scheduler = OnlineScheduler(instance.penalty)
    for job in by_arrival(instance):
        scheduler.offer(job)
    assert dumps(scheduler.result()) == dumps(online(instance))


def test_the_flow_takes_times_that_its_penalty_gave_no_sign_of():
    jobs = [Job(j.id, j.release / 7, j.processing / (k + 1)) for k, j in enumerate(LARGER.jobs)]
    instance = Instance(jobs, LARGER.penalty)
    scheduler = OnlineScheduler(LARGER.penalty, "flow")
    decisions = tuple(map(scheduler.offer, by_arrival(instance)))
    assert decisions == online(instance, "rule").decisions


class Orders:
    """A function that raises on any job that it has not been told of."""

    def __init__(self):
        self.known, self.calls_left = set(), None

    def __call__(self, jobs):
        if not jobs <= self.known:
            pytest.fail(f"asked about {jobs - self.known}")
        if self.calls_left is not None:
            self.calls_left -= 1
            if self.calls_left < 0:
                raise ConnectionError("the database is down")
        return LARGER.penalty(jobs)


@pytest.mark.parametrize(
    "wrap",
    [
        lambda f: f,
        lambda f: Sum([f, Modular(dict.fromkeys(LARGER.ids, 1))]),
        lambda f: Sum([Rounded(f, LARGER.ids, "1e-3"), Modular(dict.fromkeys(LARGER.ids, 1))]),
    ],
)
def test_a_function_is_never_asked_about_a_job_that_has_not_arrived(wrap):
    orders = Orders()
    scheduler = OnlineScheduler(wrap(orders))
    for count, job in enumerate(by_arrival(LARGER), 1):
        orders.known.add(job.id)
        scheduler.offer(job)
        if count in (3, 14):
            assert verify(scheduler.instance(), scheduler.result()).assumed


def test_not_even_a_function_that_an_instance_has_used():
    orders = Orders()
    orders.known = set(LARGER.ids)
    instance = Instance(LARGER.jobs, Function(orders))
    first = by_arrival(LARGER)[0]
    orders.known = {first.id}
    scheduler = OnlineScheduler(instance.penalty)
    assert scheduler.offer(first) == online(LARGER).decisions[0]


@pytest.mark.parametrize("turn", [0, 5, 13])
def test_a_function_may_fail_at_any_call_and_the_service_goes_on(turn):
    orders, arrivals = Orders(), by_arrival(LARGER)
    scheduler = OnlineScheduler(orders)
    for index, job in enumerate(arrivals):
        orders.known.add(job.id)
        failures = 0
        while True:
            # The last calls of an offer come after its decision is made.
            orders.calls_left = failures if index == turn else None
            try:
                scheduler.offer(job)
                break
            except InvalidInstanceError as error:
                assert isinstance(error.__cause__, ConnectionError)
                failures += 1 + index // 4
        assert bool(failures) == (index == turn)
    assert scheduler.result().decisions == online(LARGER).decisions


def test_a_job_that_failed_is_forgotten():
    """It may come back with another penalty, or never; nothing asks about it meanwhile."""
    weights = {"a": 5, "b": -1, "c": 1}
    scheduler = OnlineScheduler(lambda jobs: sum(weights[job] for job in jobs))
    scheduler.offer(Job("a", 0, 2))
    with pytest.raises(NotMonotoneError) as caught:
        scheduler.offer(Job("b", 9, 2))
    assert (caught.value.jobs, caught.value.job) == ({"a", "b"}, "b")
    del weights["b"]
    assert not scheduler.offer(Job("c", 1, 2)).accepted
    weights["b"] = 7
    assert scheduler.offer(Job("b", 1, 2)).room == 7
    assert scheduler.result().prices == {"a": 2, "c": 1, "b": 2}


@pytest.mark.parametrize("method", ["rule", "flow"])
@pytest.mark.parametrize(
    ("job", "message"),
    [
        (Job("a", "0.5", 1), 'job.release: "a" is released at 1/2, before "c" at 1'),
        (Job("b", 1, 1), 'job.id: "b" has been decided already'),
        (Job("c", 9, 1), 'job.id: "c" has been decided already'),
        (("d", 1, 4), "job: expected a Job, found a list"),
    ],
)
def test_a_job_that_cannot_be_taken_changes_nothing(method, job, message):
    scheduler, (b, c, d, a) = OnlineScheduler(FOUR.penalty, method), by_arrival(FOUR)
    scheduler.offer(b), scheduler.offer(c)
    with pytest.raises(InvalidInstanceError, match=message):
        scheduler.offer(job)
    scheduler.offer(d), scheduler.offer(a)
    assert scheduler.result() == online(FOUR, method)


def test_an_interrupt_in_the_middle_of_a_push_changes_nothing(monkeypatch):
    def half_done(flow, node, amount):
        flow.balance[node] += amount
        raise KeyboardInterrupt

    scheduler = OnlineScheduler(LARGER.penalty)
    monkeypatch.setattr(scheduler._history._decider, "_small", False)
    for job in by_arrival(LARGER):
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(by_flow, "_push", half_done)
            scheduler.offer(job)
        scheduler.offer(job)
    assert scheduler.result() == online(LARGER)


def test_a_function_is_refused_when_it_shows_itself_not_monotone():
    """The witness is an earlier job: b makes rejecting a cheaper than it was not to."""
    values = {"": 0, "a": 3, "b": 9, "ab": 4}
    scheduler = OnlineScheduler(lambda jobs: values["".join(sorted(jobs))])
    assert scheduler.offer(Job("a", 0, 1)).accepted
    with pytest.raises(NotMonotoneError, match=r'\{a, b\} has π\(S\) = 4, but without the job "a"'):
        scheduler.offer(Job("b", 0, 1))
    assert scheduler.result().accepted == {"a"}


@pytest.mark.parametrize("fine", [1, 14])
def test_or_not_submodular(fine):
    class Convex(Penalty):
        def value(self, jobs):
            return len(jobs) + (len(jobs) > fine)

    scheduler = OnlineScheduler(Convex())
    for job in range(fine):
        scheduler.offer(Job(job, 0, 1))
    with pytest.raises(InvalidInstanceError, match="not submodular: X = "):
        scheduler.offer(Job("last", 0, 1))


@pytest.mark.parametrize(
    ("penalty", "message"),
    [
        (Cut([("a", "b", 1)]), "not monotone"),
        (Modular({"a": -1}), "not monotone"),
        (lambda jobs: 1, r"π\(\{\}\) must be 0"),
        (7, "expected a penalty"),
    ],
)
def test_what_can_be_known_at_the_start_is_refused_there(penalty, message):
    with pytest.raises(InvalidInstanceError, match=message):
        OnlineScheduler(penalty)


@pytest.mark.parametrize("method", ["rule", "flow"])
def test_a_job_that_the_penalty_does_not_name_draws_one_warning(method):
    scheduler = OnlineScheduler(Modular({"order-1": 5}), method)
    with pytest.warns(InputWarning, match='did you mean "order-1"'):
        assert scheduler.offer(Job("order1", 0, 1)).price == 0
    assert scheduler.offer(Job("empty", 0, 0)).accepted
    assert scheduler.result().rejected == {"order1"}

from dataclasses import replace

import pytest

from subsched import Instance, InvariantError
from subsched.invariants import online
from subsched.minimisers import scan
from subsched.online_rule.rule import Ledger, empty_ledger
from subsched.solution import Slot
from tests.samples import jobs

# Rejecting anything costs 5.
RENTAL = Instance(jobs(a=(0, 2), b=(1, 2), c=(4, 1), d=(9, 0)), lambda rejected: 5 * bool(rejected))


def arrivals(instance):
    ledger = empty_ledger()
    for job in instance.jobs:
        yield (arrival := online.watch_arrival(instance.penalty, ledger, job, scan))
        ledger = arrival.ledger


def test_a_bid_that_equals_the_room_is_accepted_and_a_late_job_bids_for_its_wait():
    found = list(arrivals(RENTAL))
    assert [(x.bid, x.room) for x in found] == [(2, 5), (2, 3), (1, 1), (4, 0)]
    schedule = Slot("a", 0, 2), Slot("b", 2, 4), Slot("c", 4, 5)
    assert found[-1].ledger == Ledger({"a": 2, "b": 2, "c": 1, "d": 0}, schedule, {"d"})


@pytest.mark.parametrize(
    ("job", "change", "message"),
    [
        ("a", {"prices": {"a": -1}}, "a price is below 0 or above its bid (job = a, y_j = -1)"),
        ("a", {"prices": {"a": 3}}, "a price is below 0 or above its bid (job = a, y_j = 3)"),
        (
            "d",
            {"prices": {"a": 2, "b": 2, "c": 1, "d": 1}},
            "y(S) exceeds π(S) (S = {a, b, c, d}, y(S) = 6, π(S) = 5)",
        ),
        (
            "a",
            {"schedule": (Slot("a", 1, 3),)},
            "the makespan or the penalty exceeds Y (R = {}, makespan = 3, π(R) = 0, Y = 2)",
        ),
        (
            "a",
            {"schedule": (), "rejected": frozenset("a")},
            "the makespan or the penalty exceeds Y (R = {a}, makespan = 0, π(R) = 5, Y = 2)",
        ),
    ],
)
def test_each_invariant_catches_its_fault(job, change, message, monkeypatch):
    real = online.arrive

    def faulty(penalty, ledger, arriving, minimise):
        arrival = real(penalty, ledger, arriving, minimise)
        wrong = replace(arrival, ledger=replace(arrival.ledger, **change))
        return wrong if arriving.id == job else arrival

    monkeypatch.setattr(online, "arrive", faulty)
    with pytest.raises(InvariantError) as caught:
        list(arrivals(RENTAL))
    assert str(caught.value) == f"online fails: {message}"

"""Each claim of a solution, forged alone.

In THREE the dates 0, 2 and 5 have Z_r = 15, 17 and 15, and π(B_r) = 12, 7 and 0. So LB = 10.
"""

import json
import random
from dataclasses import replace

import pytest

from subsched import Instance, Verdict, dumps, generate, solve, verify
from subsched.penalties import Coverage, Cut, Modular, Sum
from subsched.verifier import solutions
from subsched_checks.brute_force import BruteForce
from tests.benchmarks.families import contested
from tests.samples import jobs, modular, opaque
from tests.verifier.forging import THREE, forged, refusal, slots

CHECKED = (
    "Both schedules are feasible and cost what they say.",
    "Each Z_r is right, and the objective is the least of them.",
    "lower_bound ≤ Z* ≤ objective ≤ 2·lower_bound.",
)
# Every job is accepted, at r = 2: Z = 2 + 6, and the compacted schedule ends at 6.
KEPT = modular(a=(0, 2, 20), b=(2, 4, 30))
SPLIT = "accepted, rejected: they do not split the jobs in two; see "
CHAIN = "certificate.rejected"


def test_the_verdict_says_what_was_checked():
    assert verify(THREE, solve(THREE, "sweep")) == Verdict(CHECKED)
    traced = (*CHECKED, "Each trace is a run of Process A(r).")
    assert verify(THREE, solve(THREE, trace=True)) == Verdict(traced)
    assert verify(opaque(THREE), solve(opaque(THREE))).assumed


@pytest.mark.parametrize(
    "instance",
    [modular(), modular(a=(1, 1, 1)), modular(a=(0, "1/2", 1)), modular(a=(3, 5, 4))]
    + [modular(z=(0, 0, 99), a=(5, 0, 99), b=(8, 0, 1), c=(100, 0, 9))]
    + [generate(8, "modular", seed) for seed in range(10)]
    + [contested(8, random.Random(seed)) for seed in range(10)],
)
def test_the_enumerated_lower_bound_passes(instance):
    bound = BruteForce(json.loads(dumps(instance))).lower_bound
    found = replace(solve(instance, trace=len(instance.jobs) < 2), lower_bound=bound)
    assert verify(instance, found).checked[:3] == CHECKED


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"accepted": ["a"]}, SPLIT + "{b}"),
        ({"rejected": ["a"]}, SPLIT + "{a}"),
        ({"accepted": ["a", "b", "z"], "rejected": ["z"]}, SPLIT + "{z}"),
        ({"penalty": 1}, "penalty: says 1, but must be 0"),
        ({"submodularity": "sampled"}, "submodularity: says sampled, but must be proved"),
        ({"schedule": slots(a=(2, 4))}, "schedule: it does not hold each accepted job once"),
        (
            {"schedule": slots(a=(2, 4), b=(4, 8)) + slots(b=(8, 12))},
            "schedule: it does not hold each accepted job once",
        ),
        ({"schedule.1.id": "a"}, "schedule: it does not hold each accepted job once"),
        ({"schedule": slots(b=(2, 6), a=(6, 8))}, "schedule[1]: it is out of release order"),
        ({"schedule.0.start": 0}, "schedule[0].start: says 0, but must be 2"),
        ({"schedule.1.end": 7}, "schedule[1].end: says 7, but must be 8"),
        ({"makespan": 7}, "makespan: says 7, but must be 8"),
        ({"objective": 7}, "objective: says 7, but must be 8"),
        ({"method": "guess"}, "method: there is no such method"),
        ({"compacted.schedule.0.start": 1}, "compacted.schedule[0].start: says 1, but must be 0"),
        ({"compacted.objective": 5}, "compacted.objective: says 5, but must be 6"),
        ({"runs.1.r": 1}, "runs: they are not the dates, rising"),
        ({"runs.0.objective": 31}, "runs[0].objective: says 31, but must be 32"),
        ({"lower_bound": 7}, "lower_bound: says 7, but must be 6"),
        ({f"{CHAIN}.order": ["b", "b"]}, f"{CHAIN}.order: it does not hold each job once"),
        ({f"{CHAIN}.order": ["b", "a", "a"]}, f"{CHAIN}.order: it does not hold each job once"),
        ({f"{CHAIN}.sizes": [1]}, f"{CHAIN}.sizes: there must be one for each date"),
        ({f"{CHAIN}.sizes": [0, 0]}, f"{CHAIN}.sizes[0]: that prefix does not hold B(r)"),
        ({f"{CHAIN}.sizes": [3, 0]}, f"{CHAIN}.sizes[0]: that prefix does not hold B(r)"),
        ({f"{CHAIN}.sizes": [1, -3]}, f"{CHAIN}.sizes[1]: that prefix does not hold B(r)"),
        (
            {f"{CHAIN}.sizes": [2, 0]},
            f"{CHAIN}.sizes[0]: the set costs 50, but the shares prove 32",
        ),
        (
            {"certificate.forced.shares": []},
            "certificate.forced.shares: there must be one for each term of the penalty",
        ),
        (
            {"r": 3, "schedule": slots(a=(3, 5), b=(5, 9)), "makespan": 9, "objective": 9},
            "objective: says 9, but must be 8",
        ),
    ],
)
def test_a_false_claim_is_refused(changes, message):
    assert refusal(verify, KEPT, forged(solve(KEPT, "sweep"), changes)) == message


def test_the_right_cost_at_the_wrong_date_is_refused():
    instance = modular(a=(0, 2, 1), b=(3, 0, 4))  # Z_0 = 5, and Z_3 = 4
    changes = {"r": 2, "accepted": ["a", "b"], "rejected": [], "penalty": 0, "makespan": 4}
    changes["schedule"] = slots(a=(2, 4), b=(4, 4))
    changes["compacted"] = {"objective": 3, "schedule": slots(a=(0, 2), b=(3, 3))}
    message = refusal(verify, instance, forged(solve(instance), changes))
    assert message == "r: it is not a date with the least Z_r"


def test_the_right_cost_with_a_job_released_after_r_is_refused():
    alone, schedule = modular(c=(2, 1, 3)), slots(c=(2, 3))  # Z_0 = 3
    changes = {"accepted": ["c"], "rejected": [], "penalty": 0, "makespan": 3}
    changes |= {"schedule": schedule, "compacted.schedule": schedule}
    message = refusal(verify, alone, forged(solve(alone), changes))
    assert message == "accepted: it holds {c}, released after r"

    instance = modular(a=(0, 1, 9), b=(0, 1, 9), c=(2, 1, 1))  # Z_0 = 3
    schedule = slots(a=(0, 1), b=(1, 2), c=(2, 3))
    changes = {"accepted": ["a", "b", "c"], "rejected": [], "penalty": 0, "makespan": 3}
    changes |= {"schedule": schedule, "compacted.schedule": schedule}
    message = refusal(verify, instance, forged(solve(instance), changes))
    assert message == "accepted: it holds {c}, released after r"


@pytest.mark.parametrize(
    ("instance", "bound", "message"),
    [
        (KEPT, 3, "it is above twice the lower bound"),
        (modular(a=(2, 2, 9)), 2, "with one release date it must be optimal"),
    ],
)
def test_the_theorems_would_catch_a_fault_in_the_dates_check(instance, bound, message, monkeypatch):
    found = replace(solve(instance), lower_bound=bound)
    monkeypatch.setattr(solutions, "_check_dates", lambda *_: None)
    assert refusal(verify, instance, found) == f"objective: {message}"


def event(time, case, ids):
    return {"time": time, "case": case, "jobs": list(ids)}


# At r = 0, z is forced. Then a is tight at t = 1, and b is paid at t = 2. Z_0 = 2 + 1 + 4.
TRACED = modular(a=(0, 3, 1), b=(0, 2, 5), z=(9, 1, 4))
FIRST, SECOND = event(1, 1, "a"), event(2, 2, "b")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"forced": []}, ".forced: it is not a cheapest superset of B(r)"),
        ({"forced": ["a", "z"]}, ".forced: it is not a cheapest superset of B(r)"),
        ({"forced": ["z", "ghost"]}, ".forced: it is not a cheapest superset of B(r)"),
        ({"events": [FIRST, FIRST]}, ".events[1]: it freezes no known job"),
        ({"events": [event(1, 1, "ax")]}, ".events[0]: it freezes no known job"),
        ({"events": [SECOND, FIRST]}, ".events[1]: time goes back"),
        ({"events": [event(-1, 1, "a")]}, ".events[0]: time goes back"),
        ({"events": [event(2, 1, "a")]}, ".events[0]: equation (1) does not hold for its set"),
        ({"events": [event(1, 2, "a")]}, ".events[0]: it is neither Case 1 nor Case 2"),
        ({"events": [event(2, 3, "b")]}, ".events[0]: it is neither Case 1 nor Case 2"),
        ({"events": [FIRST], "alpha": {"a": 1, "z": 0}}, ".alpha: it is not what the events give"),
        ({"alpha.z": 1}, ".alpha: it is not what the events give"),
        ({"rejected": ["z"]}, ".rejected: says {z}, but must be {a, z}"),
        (
            {"events": [SECOND, event(3, 2, "a")], "alpha.a": 3, "rejected": ["z"]},
            ".objective: says 7, but must be 9",
        ),
        ({"shares": []}, ".shares: there must be one for each term of the penalty"),
    ],
)
def test_a_false_trace_is_refused(changes, message):
    changes = {f"runs.0.{path}": value for path, value in changes.items()}
    assert (
        refusal(verify, TRACED, forged(solve(TRACED, trace=True), changes)) == f"runs[0]{message}"
    )


def test_a_trace_that_passes_over_case_2_breaks_6_alone():
    """{a, b} is tight at t = 2, with the right cost, but a was paid at t = 1."""
    instance = Instance(jobs(a=(0, 1), b=(0, 9)), Coverage([(["a", "b"], 4)]))
    changes = {"runs.0.events": [event(2, 1, "ab")], "runs.0.alpha": {"a": 2, "b": 2}}
    changes["runs.0.shares"] = [{"splits": [{"a": 2, "b": 2}]}]
    message = refusal(verify, instance, forged(solve(instance, trace=True), changes))
    assert message == "runs[0]: (6) fails"


def test_a_trace_that_passes_over_case_1_breaks_4_alone():
    """{a, b} is tight at t = 2, with the right cost, but {a} was tight at t = 1."""
    instance = modular(a=(0, 9, 1), b=(0, 9, 3))
    changes = {"runs.0.events": [event(2, 1, "ab")], "runs.0.alpha": {"a": 2, "b": 2}}
    message = refusal(verify, instance, forged(solve(instance, trace=True), changes))
    assert message == "runs[0]: its shares do not prove (4)"


def test_a_trace_may_not_spend_what_the_forced_jobs_paid():
    """Once z is forced, {a} is tight at t = 1. The forged shares give a the group's weight too."""
    terms = [Modular({"a": 1, "b": 3}), Coverage([(["a", "z"], 5)])]
    instance = Instance(jobs(a=(0, 9), b=(0, 9), z=(99, 0)), Sum(terms))
    changes = {"runs.0.events": [event(2, 1, "ab")], "runs.0.alpha": {"a": 2, "b": 2, "z": 0}}
    changes["runs.0.shares"] = [{}, {"splits": [{"a": 5}]}]
    message = refusal(verify, instance, forged(solve(instance, trace=True), changes))
    assert message == "runs[0]: its shares do not prove (4)"


def test_another_tie_break_passes():
    instance = modular(a=(0, 1, 1))
    accepting = replace(solve(modular(a=(0, 1, 2))), certificate=solve(instance).certificate)
    assert accepting.accepted == {"a"} == solve(instance).rejected
    assert verify(instance, accepting).checked


def test_the_work_on_nested_sums_grows_linearly(monkeypatch):
    def jobs_shown(count):
        edges = [Sum([Cut([(i, i + 1, 1)]), Sum([Modular({str(i): 2})])]) for i in range(count - 1)]
        times = jobs(**{str(i): (i, 1) for i in range(count)})
        instance = Instance(times, Sum([Sum(edges[::2]), Sum(edges[1::2])]))
        found, shown = solve(instance, "sweep"), []
        with monkeypatch.context() as patch:
            for kind in (Cut, Modular, Sum):

                def gains(term, order, given, real=kind.gains):
                    shown.append(len(order))
                    return real(term, order, given)

                patch.setattr(kind, "gains", gains)
            verify(instance, found)
        return sum(shown)

    assert 0 < jobs_shown(200) < 4.2 * jobs_shown(50)

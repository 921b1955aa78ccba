"""The runs here come from a process that tries every set and breaks every tie by chance."""

import json
import random
from fractions import Fraction

import pytest

from subsched import Instance, generate, solve
from subsched_checks import check_answer
from subsched_checks.brute_force import BruteForce
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.judging.truth import Truth
from subsched_checks.conformance.judging.verdicts import judge
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.solvers.replies import Reply
from tests.conformance.gallery import Faulty, Traced
from tests.samples import PAPER

SMALL = [case for case in select(Options(max_jobs=5))[0] if case.jobs > 1]
TIED = [case for case in SMALL if "ties" in case.flags or "forced-grows" in case.flags]


def next_events(truth, forced, alpha):
    """List every event that may come next, as (time, case, jobs)."""
    events = [(truth.processing[job], 2, {job}) for job in sorted(truth.everything - set(alpha))]
    for jobs in truth.pi:
        if rising := jobs.difference(alpha):
            room = truth.pi[jobs | forced] - truth.pi[forced] - sum(alpha.get(j, 0) for j in jobs)
            events.append((room / len(rising), 1, jobs))
    return [event for event in events if event[0] == min(time for time, _, _ in events)]


def some_run(truth, date, chance):
    forced = rejected = chance.choice(date.forced)
    alpha, events = dict.fromkeys(forced, 0), []
    while len(alpha) < len(truth.everything):
        time, case, jobs = chance.choice(next_events(truth, forced, alpha))
        alpha, rejected = (
            dict.fromkeys(jobs, time) | alpha,
            rejected | (jobs if case == 1 else set()),
        )
        events.append({"time": time, "case": case, "jobs": sorted(jobs)})
    return {"r": date.r, "forced": sorted(forced), "rejected": sorted(rejected), "events": events}


def first_wrong(truth, run):
    """Return the number of the first event that is no step of the process, or None."""
    forced, alpha = frozenset(run["forced"]), dict.fromkeys(run["forced"], 0)
    for number, event in enumerate(run["events"], 1):
        if (event["time"], event["case"], set(event["jobs"])) not in next_events(
            truth, forced, alpha
        ):
            return number
        alpha = dict.fromkeys(event["jobs"], event["time"]) | alpha
    return None if len(alpha) == len(truth.everything) else "the end"


def judged(case, truth, runs, **options):
    answer = {"objective": truth.objective, "rejected": sorted(truth.best_dates[0].rejected[0])}
    output = json.dumps(answer | {"runs": runs}, default=str).encode()
    return judge(case, Reply(output=output), Options(**options))


def test_every_tie_break_passes_with_or_without_b_r():
    chance = random.Random(0)
    for case in TIED:
        truth = BruteForce(case.document)
        runs = [some_run(truth, date, chance) for date in truth.dates]
        bare = [
            {"r": run["r"], "events": run["events"], "rejected": run["rejected"]} for run in runs
        ]
        assert (judged(case, truth, runs), judged(case, truth, bare)) == (None, None), case.id


def test_the_first_event_that_is_no_step_of_the_process_is_named():
    chance, caught = random.Random(1), 0
    for case in TIED * 2:
        truth = BruteForce(case.document)
        run = some_run(truth, chance.choice(truth.dates), chance)
        del run["rejected"]
        if not (events := run["events"]):
            continue
        event, job = chance.choice(events), chance.choice(sorted(truth.everything))
        match chance.randrange(6):
            case 0:
                event["time"] += chance.choice([1, -1]) * Fraction(1, 10**30)
            case 1:
                event["jobs"] = sorted({job} ^ set(event["jobs"] * (event["case"] == 1)))
            case 2:
                event["case"], event["jobs"] = 3 - event["case"], event["jobs"][:1]
            case 3:
                events.remove(event)
            case 4:
                events.append(event)
            case 5:
                chance.shuffle(events)
        failure, wrong = judged(case, truth, [run]), first_wrong(truth, run)
        caught += wrong is not None
        if wrong in (None, "the end"):
            assert (failure and failure.claim) == (wrong and "termination"), case.id
        else:
            assert failure.got.startswith(f"event {wrong} of"), case.id
    assert caught > 60


@pytest.mark.parametrize(
    ("events", "rejected", "report"),
    [
        ([(0, 2, "J3"), (999, 1, "J2")], None, "lemma-3.*next event at t = 1.*event 2 of 2"),
        ([(0, 2, "J3"), ("1/2", 1, "J2")], None, r"eq-1.*= 1/2, but π\(S ∪ B_r\) = 1"),
        ([(0, 2, "J1")], None, "eq-6.*p of J1 is 2"),
        ([(0, 3, "J3")], None, "no such case"),
        ([(0, 2, "J9")], None, "only ids of the instance"),
        ([(0, 2, "J3")], None, "termination.*{J1, J2} unfrozen"),
        ([(0, 2, "J3"), (1, 1, "J2"), (2, 2, "J1")], ["J1", "J2"], "lemma-4.*has {J1}"),
        ([(0, 2, "J3"), (1, 1, "J2"), (2, 2, "J1")], [], "lemma-4.*lacks {J2}"),
    ],
)
def test_a_wrong_event_names_its_claim(events, rejected, report):
    listed = [{"time": time, "case": case, "jobs": [job]} for time, case, job in events]
    run = {"r": 4, "events": listed, "rejected": rejected}
    with pytest.raises(AssertionError, match=f"(?s){report}"):
        check_answer(PAPER, {"objective": 7, "rejected": ["J2"], "runs": [run]})


def test_events_in_doubles_pass_within_the_error_allowed():
    chance = random.Random(2)
    for case in select(Options(numbers="double", max_jobs=4, run=["random-*"]))[0][::3]:
        truth = BruteForce(case.document)
        runs = [some_run(truth, date, chance) for date in truth.dates]
        for part, key in [(run, "r") for run in runs] + [
            (e, "time") for r in runs for e in r["events"]
        ]:
            part[key] = float(f"{float(part[key]):.11g}")
        assert judged(case, truth, runs, numbers="double") is None, case.id


@pytest.mark.parametrize("keys", [("forced",), ("rejected",), ("alpha",), ("alpha", "rejected")])
def test_a_wrong_b_r_is_put_down_to_lemma_2_even_if_it_is_not_printed(keys):
    class Solver(Faulty.ForcedIgnoresLate, Traced):
        def report(self, best, runs):
            return best | {"runs": [{key: run[key] for key in ("r", *keys)} for run in runs]}

    failures = [judge(case, Solver()(case.text), Options()) for case in TIED[:25]]
    claims = [failure.claim for failure in failures if failure and failure.claim != "d1"]
    assert len(claims) > 10 and set(claims) == {"lemma-2"}


def test_a_b_r_with_a_job_too_many_shows_in_alpha():
    run = {"r": 1, "rejected": ["J1", "J2", "J3"], "alpha": {"J1": 2, "J2": 0, "J3": 0}}
    with pytest.raises(AssertionError, match=r"(?s)lemma-2 at r = 1.*no valid one holds {J2}"):
        check_answer(PAPER, {"objective": 7, "rejected": ["J2"], "runs": [run]})


def test_alpha_by_minimisation_is_alpha_by_enumeration():
    for case in SMALL[::2]:
        truth, found = BruteForce(case.document), Truth(case.instance)
        for index, date in enumerate(truth.dates):
            assert found.alpha(index) == truth.alpha(date.forced[0]), case.id
            assert found.least_forced(index) == date.forced[0]


def test_our_own_traces_pass_for_a_graph_and_for_a_function():
    graph = generate(14, seed=3)
    for instance in (graph, Instance(graph.jobs[:6], lambda jobs: 40 * min(len(jobs), 2))):
        check_answer(instance, solve(instance, trace=True))

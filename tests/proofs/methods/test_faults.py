"""A fault in the code must show as one, and leave the theorems standing."""

import json
import os
import re
import subprocess
import sys

import pytest

from subsched.paced import algorithm, bound
from subsched.paper import process
from subsched_checks.proofs.methods.departures import departed
from subsched_checks.proofs.methods.sampled import replay
from subsched_checks.proofs.methods.sampled.paced_replay import PLANS
from subsched_checks.proofs.running.campaigns import campaigns
from tests.proofs.faults import GALLERY, PAPER, changed, mutants, plant, planted_copy


def first_departure(*titles):
    runs = [run for run in campaigns(deep=False) if run.method in ("hypothesis", "seeded")]
    found = (run.run().departure for run in runs if run.title in titles)
    return next(filter(None, found), None)


@pytest.mark.parametrize("name", GALLERY)
def test_each_fault_of_the_gallery_is_named_with_a_smallest_instance(name, monkeypatch):
    fault = GALLERY[name]
    plant(monkeypatch, fault.function, fault.source())
    departure = first_departure("solves" if fault.jobs > 5 else "properties")
    assert (departure.check, len(departure.instance["jobs"])) == (fault.check, fault.jobs)


def test_the_report_keeps_the_theorem_apart_from_the_code(proofs, monkeypatch):
    fault = GALLERY["a job released at r is late"]
    plant(monkeypatch, fault.function, fault.source())
    ran = proofs("lemma-1", "lemma-2", "--json", methods="z3 hypothesis")
    report = json.loads(ran.out)
    found = [(claim["theorem"], claim["code"]) for claim in report["claims"]]
    assert (ran.status, found) == (4, [("holds", "undecided"), ("holds", "departs")])
    assert report["departures"][0]["claim"] == "lemma-2"


@pytest.mark.slow
def test_a_whole_run_on_faulty_code_prints_its_report(tmp_path):
    fault = GALLERY["Step 4 ignores r"]
    planted_copy(tmp_path, fault.function, fault.source())
    ran = subprocess.run(
        [sys.executable, "-m", "subsched_checks", "proofs"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
    )
    assert (ran.returncode, ran.stderr) == (4, "")
    assert re.search(r"^Theorem: proved.* departs\.\n  .*step-4", ran.stdout, re.MULTILINE)
    assert not re.search(r"^Theorem: undecided|refuted|.{81}", ran.stdout, re.M | re.I)
    assert ran.stdout.startswith("The code departs from step-4.\n  first check to fail: step-4")
    assert "smallest instance found, 1 job" in ran.stdout


# The changes that leave every event and every result as it was.
HARMLESS = {
    # The jobs of B_r change no value of w, and their α is 0.
    "return SetFunction(problem.penalty, problem.in_order(problem.everything | given), given, {})",
    "candidate = problem.everything | state.forced",
    # The rejected set is tight, so the greatest tight set holds it already.
    "return (t, minimum.greatest | state.rejected)",
    # Only the guard of Newton's method, which no submodular penalty trips: k falls from any
    # minimiser to the next.
    "if not 0 <= rising_count(state, minimum.least) < k:",
    "if not 0 < rising_count(state, minimum.least) <= k:",
    "if not 0 < rising_count(state, minimum.greatest) < k:",
    "t, k = (tight_time(problem, state, minimum.least), rising_count(state, minimum.greatest))",
}


@pytest.mark.slow
def test_every_change_of_one_token_is_caught_or_harmless(monkeypatch):
    missed, count = set(), 0
    for function, source, line in mutants(PAPER):
        with monkeypatch.context() as patch:
            plant(patch, function, source)
            count += 1
            if not first_departure("properties"):
                missed.add(line)
    assert (missed, count > 50) == (HARMLESS, True)


@pytest.mark.parametrize("replayed", [replay.SOLVES, PLANS], ids=["solves", "plans"])
def test_coq_proves_that_the_real_events_are_runs(replayed, coq):
    assert replay.on_seeds([0, 1, 2, 3, 4], replayed).verdict == "holds"


@pytest.mark.parametrize(
    ("replayed", "function", "old", "new"),
    [
        (replay.SOLVES, process.step_4, "state.r + problem", "problem"),
        (replay.SOLVES, process.step_3, "time_1 <= time_2", "time_1 < time_2"),
        (PLANS, algorithm.best_state, "min(states", "max(states"),
        (PLANS, bound.bound_at_date, "max(state.r, end)", "min(state.r, end)"),
    ],
)
def test_coq_refuses_the_events_of_faulty_code(replayed, function, old, new, coq, monkeypatch):
    monkeypatch.setattr(replay, "shrunk", lambda _, error, document: departed(error, document))
    plant(monkeypatch, function, changed(function, old, new))
    assert "Coq finds" in replay.on_seeds([*range(1, 4)] * 4, replayed).detail

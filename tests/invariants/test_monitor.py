"""Break the real process, and see the monitor stop it."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from subsched import Instance, InvariantError, Job, optimum, solve
from subsched.invariants import diagnosis, monitor
from subsched.invariants.optimal_schedule import OptimalSchedule
from subsched.minimisers import scan
from subsched.paper import process
from subsched.paper.events import JobPaid
from subsched.paper.lemma2_forced import late_jobs
from subsched.penalties import Function, Modular, Sum
from subsched.problem import Problem
from subsched_checks.proofs.methods.errata import printed_step_3
from tests.samples import CASES, PAPER, modular

TOGETHER = modular(a=(2, 3, 9), b=(2, 1, 9))
NONE = frozenset()


def changed(module, name, change):
    """Return a fault: `name`, with its result passed through `change`."""
    real = getattr(module, name)
    return module, name, lambda *arguments, **more: change(real(*arguments, **more))


def optimal(objective, rejected, r):
    return monitor, "optimal_schedule", lambda _: OptimalSchedule(objective, frozenset(rejected), r)


@pytest.mark.parametrize(
    ("claim", "date", "instance", "fault"),
    [
        ("eq-4", 0, CASES["first-event"][0], (process, "step_3", printed_step_3)),
        (
            "lemma-2",
            0,
            CASES["forced-grows"][0],
            (process, "forced_rejections", lambda p, r, _: late_jobs(p, r)),
        ),
        ("eq-3", 1, PAPER, (process, "advance", lambda state, t: replace(state, t=t))),
        ("lemma-3", 4, PAPER, (process, "case_2", JobPaid)),
        ("eq-1", 1, PAPER, changed(process, "delta_1", lambda due: (due[0] / 2, due[1]))),
        (
            "lemma-4",
            4,
            PAPER,
            changed(
                process,
                "case_2",
                lambda e: replace(e, state=replace(e.state, rejected=e.state.frozen)),
            ),
        ),
        ("eq-6", 1, PAPER, changed(process, "delta_2", lambda due: (due[0] / 2, due[1]))),
        (
            "step-4",
            0,
            PAPER,
            changed(process, "step_4", lambda end: replace(end, objective=end.objective + 1)),
        ),
        ("step-4", 0, PAPER, changed(monitor, "process_a", lambda events: list(events)[:-1])),
        (
            "d1",
            0,
            modular(a=(0, 1, 1)),
            changed(process, "delta_1", lambda due: (due[0] + 1, due[1])),
        ),
        ("d2", 1, PAPER, changed(monitor, "dates", lambda dates: dates[::-1])),
        ("lemma-1", None, PAPER, changed(monitor, "erd_schedule", lambda slots: slots[::-1])),
        ("theorem-1", 0, PAPER, (monitor, "best_run", lambda runs: runs[0])),
        ("theorem-2", 2, TOGETHER, changed(monitor, "lower_bound", lambda bound: bound - 1)),
        ("d4", None, PAPER, changed(monitor, "lower_bound", lambda bound: bound + 2)),
        ("d4", None, PAPER, changed(monitor, "lower_bound", lambda bound: bound + 1)),
        ("lemma-5", 1, PAPER, optimal(4, "", 1)),
        ("eq-5", 4, PAPER, optimal(3, "", 4)),
        ("eq-7", 2, TOGETHER, optimal(3, "", 2)),
        ("eq-8", 2, TOGETHER, optimal(5, "", 2)),
        ("theorem-2", 2, TOGETHER, optimal(7, "", 2)),
    ],
)
def test_each_invariant_fires(claim, date, instance, fault, monkeypatch):
    monkeypatch.setattr(*fault)
    with pytest.raises(InvariantError) as caught:
        solve(instance, "paper")
    assert (caught.value.claim, caught.value.date) == (claim, date)


def test_theorem_1_is_checked_against_the_enumerated_optimum(monkeypatch):
    monkeypatch.setattr(*optimal(3, "", 4))
    monkeypatch.setattr(monitor, "check_eq_5", lambda _: None)
    with pytest.raises(InvariantError, match="theorem-1 fails at r = 4"):
        solve(PAPER)


@pytest.mark.parametrize("name", ["check_eq_4", "check_lemma_4", "check_eq_6"])
def test_each_check_is_told_the_date(name, monkeypatch):
    seen = set()
    monkeypatch.setattr(monitor, name, lambda *arguments: seen.add(arguments[1]))
    solve(PAPER)
    assert seen == {0, 1, 4}


def test_the_optimum_is_enumerated_up_to_ten_jobs(monkeypatch):
    sizes = []
    monkeypatch.setattr(monitor, "check_against_optimum", lambda p, *_: sizes.append(len(p.jobs)))
    for count in (10, 11):
        solve(Instance([Job(k, 0, 2) for k in range(count)], len), "paper")
    assert sizes == [10]


def test_a_failure_keeps_its_detail_and_witness_and_gains_the_date(monkeypatch):
    def lost(_):
        raise InvariantError("minimiser", "lost", witness={"S": NONE})

    with pytest.raises(InvariantError, match=r"^minimiser fails at r = 4: lost \(S = \{\}\)$"):
        monitor.watch(PAPER, Fraction(4), lost)
    monkeypatch.setattr(*changed(monitor, "process_a", lambda events: list(events)[:-1]))
    with pytest.raises(InvariantError, match=r"r = 4: the process ended without a schedule$"):
        monitor.watch(PAPER, Fraction(4), scan)


def test_progress_counts_the_dates():
    seen = []
    monitor.run_checked(PAPER, scan, lambda *report: seen.append(report))
    assert seen == [("Process A(r)", done, 3) for done in range(3)]


def test_invariants_survive_python_o():
    program = (
        "from subsched import *; from subsched.paper import process\n"
        "process.advance = lambda state, t: state\n"
        "solve(Instance([Job('a', 0, 5)], len))"
    )
    ran = subprocess.run([sys.executable, "-O", "-c", program], capture_output=True, text=True)
    assert "InvariantError: eq-1" in ran.stderr


def bumped(count, at, by):
    """|S|·2, which is modular, with one value moved: too rare for the sample to meet."""
    jobs = [Job(k, 0, 3 if k < at else 1) for k in range(count)]
    odd = frozenset(map(str, range(at)))
    return Instance(jobs, lambda rejected: 2 * len(rejected) + by * (rejected == odd))


@pytest.mark.parametrize("count", [16, 24])
@pytest.mark.parametrize("run", [solve, lambda instance: solve(instance, "paper"), optimum])
def test_a_function_that_is_not_submodular_is_named_as_the_cause(count, run):
    with pytest.raises(Exception, match="not submodular: X = ") as caught:
        run(bumped(count, 7, 5))
    assert type(caught.value).__name__ in ("InvariantError", "InvalidInstanceError")


def explained(count, penalty, **witness):
    problem = Problem(tuple(Job(k, 0, 1) for k in range(count)), penalty)
    with pytest.raises(InvariantError) as caught, diagnosis.diagnosed(problem):
        raise InvariantError("eq-4", "planted", Fraction(1), witness)
    return caught.value


def test_the_diagnosis_says_only_what_it_found():
    assert str(explained(2, Modular({}))) == "eq-4 fails at r = 1: planted"
    assert str(explained(16, Function(len), t=2)) == (
        "eq-4 fails at r = 1: planted. The penalty function is submodular, unless its answers "
        "change between calls (t = 2)"
    )
    assert explained(17, Function(len)).detail == (
        "planted. Most likely the penalty function is not submodular: it was only sampled, and a "
        "search near the failure found no violating sets"
    )


@pytest.mark.parametrize("by", [-1, 1])
@pytest.mark.parametrize("size", [0, 5, 17])
@pytest.mark.parametrize("from_witness", [True, False])
def test_one_odd_value_is_found_from_the_witness_or_the_cache(by, size, from_witness):
    odd = frozenset(map(str, range(size)))
    function = Function(lambda rejected: len(rejected) + by * (rejected == odd))
    witness = {"t": 1, "S": odd} if from_witness else {"t": function(odd)}
    error = explained(17, Sum([Modular({}), function]), **witness)
    if size in (0, 17) and by < 0:
        assert "Most likely" in error.detail  # lowering π(∅) or π(J) keeps submodularity
    else:
        x, y = error.witness["X"], error.witness["Y"]
        assert function(x) + function(y) < function(x | y) + function(x & y)
        assert "t" in error.witness


def test_two_sets_far_apart_are_tried_together_within_a_budget(monkeypatch):
    sets = {"S": frozenset("01234"), "T": frozenset("56789")}

    def kinked(rejected):
        return max(0, len(rejected) - 8)

    assert explained(17, Function(kinked), **sets).witness["X"] == sets["S"]
    monkeypatch.setattr(diagnosis, "_MOST_PAIRS", 0)
    assert "X" not in explained(17, Function(kinked), **sets).witness


def test_up_to_16_jobs_the_search_is_complete():
    hidden = frozenset(map(str, range(8)))
    assert "X" in explained(16, Function(lambda rejected: int(rejected == hidden))).witness

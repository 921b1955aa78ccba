import json
import shlex
import sys
from fractions import Fraction

import pytest

from subsched import plan, solve
from subsched_checks import assert_conforms
from subsched_checks.brute_force import BruteForce
from subsched_checks.cli import subsched_check
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.judging.verdicts import judge
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.solvers.replies import Reply
from tests.conformance.paced_gallery import SLOWER, Paced, PacedOtherTies

AT_FOUR_THIRDS = Options("approx", ratio=Fraction(4, 3), max_jobs=6)
PACED = {case.id: case for case in select(Options(run=["paced"]))[0]}


def caught(solver, cases):
    failures = {case.id: judge(case, solver(case.text), AT_FOUR_THIRDS) for case in cases}
    return {name for name, failure in failures.items() if failure and failure.claim == "ratio"}


@pytest.mark.parametrize("name", SLOWER)
def test_the_paced_vectors_catch_each_short_cut(name):
    assert caught(SLOWER[name](), PACED.values())


def test_all_but_the_tight_one_catch_the_papers_algorithm_even_when_compacted():
    assert caught(SLOWER["Compacted"](), PACED.values()) == PACED.keys() - {"paced-tight"}


@pytest.mark.parametrize("solver", [Paced, PacedOtherTies])
def test_a_paced_solver_passes_with_any_tie_break(solver):
    report = conform(solver(), AT_FOUR_THIRDS, None)
    assert [outcome for outcome in report.outcomes if outcome.failure] == []
    assert len(report.outcomes) > 200


@pytest.mark.parametrize("name", PACED)
def test_two_enumerations_of_the_paced_process_agree(name):
    truth = BruteForce(PACED[name].document)
    assert Paced().solve(PACED[name].text)["objective"] == truth.cost(truth.paced)


@pytest.mark.parametrize(
    ("ratio", "objective", "claim"),
    [
        ("4/3", "4", None),
        ("4/3", "4.000000000000000001", "ratio"),
        ("4/3", "3", "cost"),
        ("1.333333333333", "4", "ratio"),
        ("1", "4", "optimum"),
        ("3", "9", None),
        ("3", "10", "theorem-1"),
    ],
)
def test_the_limit_is_exactly_the_ratio_times_the_optimum(ratio, objective, claim):
    """Z* = 3, and accepting every job costs 4."""
    reply = Reply(output=json.dumps({"objective": objective, "rejected": []}).encode())
    failure = judge(PACED["paced-tight"], reply, Options("approx", ratio=Fraction(ratio)))
    assert (failure and failure.claim) == claim


def test_in_python_plan_has_the_ratio_and_solve_does_not():
    assert_conforms(lambda instance: plan(instance, "4/3"), "approx", ratio="4/3", max_jobs=7)
    assert_conforms(solve, "approx", run=["paced"])
    with pytest.raises(AssertionError, match=r"(?s)objective ≤ 4/3·Z\*.*with ratio 4/3"):
        assert_conforms(solve, "approx", ratio=Fraction(4, 3), run=["paced"])
    with pytest.raises(ValueError, match="is a float"):
        assert_conforms(plan, "approx", ratio=4 / 3)


def test_on_the_command_line_the_ratio_is_reported_and_repeated(invoke, tmp_path, monkeypatch):
    def check(*words):
        return invoke(subsched_check, "subsched-check", "conform", *words)

    monkeypatch.chdir(tmp_path)
    words = ["--run", "paced-tight", "--level", "approx", "--json", "--ratio"]
    ours = ["--", sys.executable, "-m", "subsched", "plan", "-", "--ratio", "4/3", "--json"]
    assert check(*words, "4/3", *ours).status == 0
    four = ["--", sys.executable, "-S", "-c", """print('{"objective": 4, "rejected": []}')"""]
    report = json.loads(check(*words, "1.3", *four).out)
    [case] = report["cases"]
    assert (report["ratio"], case["expected"]) == ("13/10", "objective ≤ 13/10·Z* = 39/10")
    assert check(*shlex.split(case["repeat"])[2:]).status == 4
    for wrong, message in [
        (["--ratio", "4/3"], "needs the level approx"),
        (["--level", "approx", "--ratio", "3/4"], "at least 1"),
        (["--level", "approx", "--ratio", "0"], "at least 1"),
    ]:
        ran = check(*wrong, *four)
        assert (ran.status, message in ran.err) == (2, True)

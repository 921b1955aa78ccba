"""`subsched-check judge` and `check_answer`."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from subsched import Instance, Job, dumps, generate, plan, solve
from subsched.penalties import Modular
from subsched_checks import cases, check_answer
from subsched_checks.conformance.cases.planted.recipes import Recipe
from subsched_checks.conformance.judging import truth
from subsched_checks.conformance.judging.verdicts import judge
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.solvers.replies import Reply
from tests.conformance.gallery import OtherTies
from tests.samples import EXAMPLES, PAPER

# Each job but the first two is a tie, so any set that has j0 and not j1 is right.
WEIGHTS = {"j0": 1, "j1": 3} | {f"j{k}": 2 for k in range(2, 3000)}
TIES = Instance([Job(job, 0, 2) for job in WEIGHTS], Modular(WEIGHTS))
EVEN = list(WEIGHTS)[::2]


@pytest.fixture
def judged(check):
    def call(answer, *words, instance=EXAMPLES / "paper.json"):
        return check("judge", instance, "-", *words, stdin=json.dumps(answer).encode())

    return call


@pytest.mark.parametrize("case", cases(max_jobs=3, run=["forced-grows"]), ids=str)
def test_each_case_is_a_test_of_its_own(case):
    check_answer(case.instance, OtherTies().solve(case.text))


def test_a_large_answer_passes_under_any_tie_break():
    check_answer(TIES, {"objective": 5999, "rejected": EVEN})
    check_answer(TIES, {"objective": 5999, "rejected": ["j0"], "alpha": WEIGHTS | {"j1": 2}})


def test_only_the_difference_from_the_nearest_right_set_is_shown():
    with pytest.raises(AssertionError, match=r"costs 6001 .* has \{j1\} and lacks \{j0\}$"):
        check_answer(TIES, {"objective": 5999, "rejected": ["j1", *EVEN[1:]]})


def test_a_wrong_z_r_from_the_making_of_a_case_blames_nobody():
    case = Recipe.named("search-0-1-mixed-few-small-n20").case(Options())
    reply = Reply(output=dumps(solve(case.instance)).encode())
    case.objectives[:] = [objective + 1 for objective in case.objectives]
    assert judge(case, reply, Options()) is None


@pytest.mark.parametrize(
    ("answer", "words", "status", "text"),
    [
        ({"objective": 7, "rejected": ["J2"]}, [], 0, "Right at level paper, for 3 jobs"),
        ({"objective": 4, "rejected": []}, [], 4, "expected: objective 7"),
        ({"objective": 4, "rejected": []}, ["--level", "exact"], 0, "Right"),
        ({"objective": 7, "rejected": ["J2"]}, ["--level", "approx", "--ratio", "3/2"], 4, "= 6"),
        ({"objective": 7.0000000001, "rejected": ["J2"]}, [], 4, "rounded?"),
        ({"objective": 7.0000000001, "rejected": ["J2"]}, ["--tolerance", "1e-9"], 0, "Right"),
        ({"objective": 7.00000001, "rejected": ["J2"]}, ["--numbers", "double"], 0, "Right"),
        ({"objective": 7.000001, "rejected": ["J2"]}, ["--numbers", "double"], 4, "Wrong"),
        (
            {"objective": 7, "rejected": ["J2"], "runs": [{"r": 4, "events": [1]}]},
            [],
            0,
            "events was",
        ),
        ({"objective": 7, "rejected": ["J2"], "runs": [{"r": 3}]}, [], 0, "r is no date"),
        ({"objective": 7}, [], 3, 'no key "rejected"'),
        ({"objective": 7, "rejected": []}, ["--ratio", "2"], 2, "needs the level approx"),
    ],
)
def test_the_command_says_whether_an_answer_is_right(judged, answer, words, status, text):
    ran = judged(answer, *words)
    assert (ran.status, text in ran.out + ran.err) == (status, True)


def test_the_command_speaks_json_and_names_a_file_that_it_cannot_read(judged, check):
    found = json.loads(judged({"objective": 7, "rejected": ["J3"]}, "--json").out)
    assert [found[key] for key in ("verdict", "claim", "r")] == ["refuted", "d1", "4"]
    ran = check("judge", EXAMPLES / "paper.json", "missing.json")
    assert (ran.status, "missing.json: cannot be read" in ran.err) == (3, True)


def test_an_optimum_that_is_not_found_in_time_is_undecided_and_no_pass(judged):
    instance = generate(60, seed=0)
    Path("hard.json").write_text(dumps(instance))
    found = plan(instance)
    best = {"objective": str(found.objective), "rejected": sorted(found.rejected)}
    worse = best | {"objective": str(found.objective * 3)}
    hurried = ["--level", "exact", "--time-limit", "1e-9"]
    assert judged(best, *hurried, instance="hard.json").status == 5
    assert judged(worse, *hurried, instance="hard.json").status == 4
    with pytest.raises(AssertionError, match="Undecided"):
        check_answer(instance, best, "exact", time_limit=1e-9)


def test_the_papers_bound_settles_the_ratio_2_without_the_optimum(monkeypatch):
    monkeypatch.delattr(truth, "optimum")
    instance = generate(150, seed=1)
    check_answer(instance, solve(instance), "approx")


def test_wrong_calls_are_told_from_wrong_answers():
    [case] = cases(run=["tight"])
    with pytest.raises(TypeError, match=r"case\.instance"):
        check_answer(case, {})
    with pytest.raises(ValueError, match="is a float"):
        check_answer(PAPER, {}, "approx", ratio=4 / 3)
    with pytest.raises(ValueError, match="has no T"):
        check_answer(Instance(PAPER.jobs, len), {}, numbers="double")
    with pytest.raises(AssertionError, match='no key "objective"'):
        check_answer(PAPER, None)
    check_answer(PAPER, {"objective": Fraction(7), "rejected": {"J2"}})

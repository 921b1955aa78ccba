import json
import shlex
from fractions import Fraction

import pytest

from subsched_checks.conformance.options import Options, Search
from subsched_checks.conformance.reporting.records import as_json, as_junit
from subsched_checks.conformance.reporting.text import as_text
from subsched_checks.conformance.running.climbing import Climb, Cost
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply
from tests.conformance.gallery import OtherTies
from tests.conformance.modular import answer, command

TIMEOUT = Reply(-9, failure=Failure(Kind.TIMEOUT, "an exit", "no exit"))


def searched(trouble, cases=80, max_jobs=300, **options):
    """Search a right solver, which `trouble` may give another reply."""
    sizes = []

    def solver(text):
        sizes.append(len(jobs := json.loads(text)["jobs"]))
        return trouble(jobs) or Reply(output=json.dumps(answer(text)).encode())

    search = Search(cases=cases, max_jobs=max_jobs)
    options = Options(penalties=["modular"], run=["tight"], search=search, **options)
    return conform(solver, options, None), sizes


def planned(seconds, cost):
    """Return the cases of a search in which each takes this long, and the solver none of it."""
    climb, recipes = Climb(Options(), 100_000, 12), []
    while seconds > 0 and (recipe := climb.recipe(seconds)):
        climb.passed(recipe, Cost(cost(recipe.jobs), 0))
        seconds -= cost(recipe.jobs)
        recipes.append(recipe)
    return recipes


def test_a_minute_climbs_just_past_each_power_and_tries_every_shape_at_a_good_size():
    recipes = planned(60, lambda jobs: (jobs + 150) * 4e-5)
    sizes = {recipe.jobs for recipe in recipes}
    assert sizes >= {*range(2, 34), *(2**k + 1 for k in range(6, 17)), 101, 1001, 10_001, 100_000}
    assert len({recipe.shape for recipe in recipes if recipe.jobs > 1000}) >= 15
    assert {recipe.dates for recipe in recipes if recipe.jobs > 10_000} == {"few", "many"}


def test_a_short_search_leaps_to_the_top():
    assert max(recipe.jobs for recipe in planned(12, lambda jobs: (jobs + 150) * 4e-5)) == 100_000


@pytest.mark.parametrize("options", [{}, {"numbers": "double"}, {"tolerance": Fraction(1, 10**9)}])
def test_a_right_solver_passes_up_to_the_size_given(options):
    report, sizes = searched(lambda jobs: None, **options)
    assert (report.verdict, max(sizes), report.searched.cases) == ("holds", 300, 80)


def test_other_tie_breaks_pass_with_every_shape():
    options = Options(run=["tight"], search=Search(cases=150, max_jobs=5))
    report = conform(OtherTies(), options, None)
    assert (report.verdict, len({o.case.purpose for o in report.outcomes}) > 30) == ("holds", True)


@pytest.mark.parametrize(
    "reply", [TIMEOUT, Reply(-9, failure=Failure(Kind.UNREADABLE, "", ""), flooded=True)]
)
def test_a_timeout_or_too_much_output_ends_the_climb_and_is_no_failure(reply):
    report, sizes = searched(lambda jobs: reply if len(jobs) > 20 else None)
    assert (report.verdict, max(sizes), sizes.count(21)) == ("holds", 21, 1)
    assert len(sizes) - sizes.index(21) > 40
    assert "at 21 jobs, so the climb ended there" in as_text(report, [])
    assert json.loads(as_json(report, []))["search"]["limits"][0]["jobs"] == 21
    assert 'errors="0"' in as_junit(report, [])


def test_a_solver_that_is_slow_only_with_many_dates_still_gets_large_cases():
    report, sizes = searched(lambda jobs: len({j["release"] for j in jobs}) > 12 and TIMEOUT, 150)
    assert (report.verdict, max(sizes)) == ("holds", 300)
    assert {limit.among for limit in report.searched.limits} == {"many"}


@pytest.mark.parametrize("reply", [Reply(-11), Reply(3)])
def test_a_crash_above_some_size_is_a_failure_from_exactly_that_size(reply):
    report, _ = searched(lambda jobs: reply if len(jobs) > 70 else None)
    assert report.verdict == "refuted"
    assert "from 71 jobs on; if it is meant for fewer, give --max-jobs 70" in as_text(report, ["x"])


def test_cases_that_are_skipped_stay_out_of_the_search():
    report, _ = searched(lambda jobs: None, skip=["fractions", "*-many-*"])
    assert not any("-many-" in o.case.id or "fractions" in o.case.flags for o in report.outcomes)
    assert report.searched.cases > 40


def test_a_search_whose_cases_are_all_skipped_ends_and_says_so():
    options = Options(run=["tight"], skip=["search-*"], search=Search(0.05))
    assert "Searched: 0 cases" in as_text(conform(OtherTies(), options, None), [])


def test_on_the_command_line_max_jobs_bounds_the_search(check):
    words = ["--run", "tight", "--penalties", "modular", "--lines", "--json", "--max-jobs", "14"]
    ran = check("conform", *words, "--search", "0.5", "--", *command("lines"))
    found = json.loads(ran.out)
    assert (ran.status, found["search"]["limits"]) == (0, [])
    assert found["covered"]["max_jobs"] <= 14
    assert check("conform", "--search", "0", "--", *command()).status == 2


def test_a_failure_of_the_search_repeats_by_its_id(check):
    options = Options(penalties=["modular"], numbers="int32", run=["tight"], search=Search(cases=9))
    report = conform(
        lambda text: Reply(1) if text.count('"id"') == 3 else OtherTies()(text), options, None
    )
    failed = json.loads(as_json(report, command("crashes")))["cases"][-1]
    ran = check(*shlex.split(failed["repeat"])[1:])
    assert (ran.status, f"FAILED {failed['id']}: crash" in ran.out) == (4, True)

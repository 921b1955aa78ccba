"""The kit against solvers in C++, right and with planted bugs. A search counts its cases."""

import os
import re
import shutil
import subprocess

import pytest

from subsched_checks.conformance.cases.planted.recipes import Recipe
from subsched_checks.conformance.judging.verdicts import judge, judge_quickly, judge_reply
from subsched_checks.conformance.options import Options, Search
from subsched_checks.conformance.running import conforming, searching
from subsched_checks.conformance.solvers.asking import program
from subsched_checks.conformance.solvers.command import Command
from tests.conformance.compiled.building import GRAPHS, SOLVERS, build
from tests.samples import EXAMPLES


@pytest.fixture(scope="session")
def compiler():
    if not shutil.which("g++"):
        if os.environ.get("SUBSCHED_REQUIRE_COMPILER"):
            pytest.fail("SUBSCHED_REQUIRE_COMPILER is set, but g++ is not installed")
        pytest.skip("g++ is not installed, so the solvers in C++ were not run")


@pytest.fixture(scope="session")
def solvers(compiler, tmp_path_factory):
    return build(tmp_path_factory.mktemp("solvers"))


def run(command, options):
    with program(list(map(str, command)), options.timeout, options.lines) as solver:
        return conforming.conform(solver, options, None)


# For each solver: how many cases its search gets, and up to how many jobs.
SEARCHES = {"flow": (250, 513), "dinic": (250, 257), "process": (100, 16), "subsets": (200, 17)}
# These need more jobs, or more cases. The benchmark has them.
HARDER = re.compile(
    r"short|16-bits|\d{4}|key-in|room-for|batch|-mb|-kb|million-|levels|hash|1e30|process unstable"
)


def options_for(name, **more):
    cases, max_jobs = SEARCHES[name]
    return SOLVERS[name].options(search=Search(cases=cases, max_jobs=max_jobs), lines=True, **more)


@pytest.fixture(scope="module", params=SOLVERS)
def right_run(request, solvers):
    """Search a right solver. Until it fails, a faulty one would be sent the same cases."""
    name, sent = request.param, []

    def noting(case, reply, options):
        sent.append((case, reply.output))
        return judge_reply(case, reply, options)

    with pytest.MonkeyPatch.context() as patch:
        for module in (conforming, searching):
            patch.setattr(module, "judge_reply", noting)
        return name, run([solvers, name], options_for(name, timeout=300)), sent


@pytest.mark.slow
def test_a_right_solver_is_not_blamed(right_run):
    name, report, _ = right_run
    assert (report.verdict, report.searched.cases) == ("holds", SEARCHES[name][0])


@pytest.mark.slow
def test_the_same_cases_catch_each_bug(right_run, solvers):
    name, report, sent = right_run

    def is_caught(bug):
        with program([solvers, name, bug], 5, lines=True) as solver:
            replies = ((case, right, solver(case.text)) for case, right in sent)
            odd = ((case, reply) for case, right, reply in replies if reply.output != right)
            failures = (judge_quickly(case, reply, report.options) for case, reply in odd)
            return any(failure and failure.kind.refutes for failure in failures)

    bugs = [bug for bug in SOLVERS[name].bugs if not HARDER.search(f"{name} {bug}")]
    assert [bug for bug in bugs if not is_caught(bug)] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "bug", "jobs"),
    [("flow", "set-in-32-bits", 33), ("flow", "unstable-sort", 17), ("process", "epsilon-1e-6", 1)],
)
def test_a_bug_is_shrunk_to_the_jobs_that_it_needs(solvers, name, bug, jobs):
    options = options_for(name, run=["tight"])
    assert run([solvers, name, bug], options).outcomes[-1].example.case.jobs == jobs


@pytest.mark.slow
def test_the_example_passes_at_100000_jobs_where_a_label_in_a_short_does_not(solvers, tmp_path):
    flow = tmp_path / "flow"
    subprocess.run(
        ["g++", "-O2", "-Wall", "-Werror", "-o", flow, EXAMPLES / "flow.cpp"], check=True
    )
    options = Options(numbers="int64", penalties=GRAPHS, timeout=300)
    case = Recipe.named("search-0-1-chain-few-int64-n100000").case(options)
    assert judge(case, Command([flow], 300)(case.text), options) is None
    wrong = Command([solvers, "flow", "label-in-a-short"], 300)(case.text)
    assert judge_quickly(case, wrong, options).kind == "wrong-answer"

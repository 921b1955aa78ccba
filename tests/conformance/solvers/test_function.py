import sys
import traceback

import pytest

from subsched import solve
from subsched_checks import assert_conforms


def first_job(instance):
    return instance.jobs[0].processing / 0


def test_an_exception_shows_its_own_traceback():
    with pytest.raises(AssertionError) as caught:
        assert_conforms(lambda instance: first_job(instance), run=["paper-example"])
    report, cause = str(caught.value), caught.value.__cause__
    assert "got:      ZeroDivisionError: " in report and "in first_job" in report
    assert "exit status" not in report
    assert [f.name for f in traceback.extract_tb(cause.__traceback__)][:2] == [
        "<lambda>",
        "first_job",
    ]


def test_a_function_that_exits_does_not_end_the_tests():
    with pytest.raises(AssertionError, match="SystemExit: 0"):
        assert_conforms(lambda instance: sys.exit(0), run=["tight"])


def test_a_search_finds_what_the_usual_cases_of_a_function_miss():
    def blind_above_12(instance):
        right = solve(instance, method="sweep")
        return {
            "objective": right.objective + (len(instance.jobs) > 12),
            "rejected": right.rejected,
        }

    options = {"run": ["tight"], "numbers": "int32", "penalties": ["modular"]}
    assert_conforms(blind_above_12, **options)
    with pytest.raises(AssertionError, match=r"(?s)FAILED search-.*instance: 13 jobs"):
        assert_conforms(blind_above_12, search=600, max_jobs=14, **options)


def test_only_a_command_takes_lines():
    answer = """print('{"objective": 2, "rejected": []}', flush=True)"""
    never_ends = [sys.executable, "-c", f"while input(): {answer}"]
    assert_conforms(never_ends, "approx", run=["tight"], lines=True)
    with pytest.raises(ValueError, match="needs a command"):
        assert_conforms(solve, lines=True)

import sys
import traceback

import pytest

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

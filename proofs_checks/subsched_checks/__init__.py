"""What checks subsched, and other implementations of the same algorithm."""

from subsched_checks.conformance.asserting import assert_conforms, cases, check_answer
from subsched_checks.conformance.cases.case import Case
from subsched_checks.run_checks import check_eq_4, check_eq_6, check_lemma_4, check_run

__all__ = [
    "Case",
    "assert_conforms",
    "cases",
    "check_answer",
    "check_eq_4",
    "check_eq_6",
    "check_lemma_4",
    "check_run",
]

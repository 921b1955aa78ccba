import json
from fractions import Fraction

import pytest

from subsched_checks.conformance.cases import vectors
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.reporting.records import as_json, as_junit
from subsched_checks.conformance.reporting.text import as_text
from subsched_checks.conformance.running.conforming import conform
from tests.conformance.gallery import Plain

VALID = [vector for vector in vectors() if vector["valid"]]


def test_the_verdict_gives_the_count_the_largest_size_and_number_and_the_next_step():
    report = conform(Plain(), Options(run=["tight", "paper-example"]), None)
    covered, further, verdict = as_text(report, []).splitlines()
    assert covered == "Covered: 2 cases, with up to 3 jobs, and numbers up to 13."
    assert "--search 60" in further
    assert verdict == "Conforms at level paper: 2 passed."


@pytest.mark.parametrize(
    ("options", "word", "is_left_out"),
    [
        ({"tolerance": Fraction(1, 10**9)}, "--tolerance", lambda v: "large-numbers" in v["flags"]),
        ({"integers": True}, "--integers", lambda v: "fractions" in v["flags"]),
        ({"penalties": ["modular"]}, "--penalties", lambda v: v["penalties"] != ["modular"]),
        ({"skip": ["ties"]}, "--skip", lambda v: "ties" in v["flags"]),
    ],
)
def test_no_case_is_dropped_without_a_word(options, word, is_left_out):
    report = conform(Plain(), Options(max_jobs=2, **options), None)
    found = json.loads(as_json(report, []))
    reasons = {case["id"]: case.get("reason", "") for case in found["cases"]}
    for vector in VALID:
        if vector["jobs"] <= 2:
            assert (word in reasons[vector["id"]]) == is_left_out(vector)
        else:
            assert "--max-jobs 2" in reasons[vector["id"]] or word == "--skip"
    for row in found["covered"]["skipped"]:
        assert f"Skipped: {row['cases']} cases {row['reason']}." in as_text(report, [])
        assert row["reason"] in as_junit(report, [])

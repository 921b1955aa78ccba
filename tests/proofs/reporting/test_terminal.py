import json
import re
from dataclasses import replace

import pytest

from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.reporting.terminal import as_details, as_summary
from subsched_checks.proofs.results import METHODS
from tests.proofs.pinning import plain
from tests.proofs.reporting.reports import INSTANCE, all_holding, failing


def groups(summary):
    """Map each claim to the heading that it is listed under."""
    found = re.findall(r"^(Theorem: [^.]*\. Code: [^.]*\.)\n((?:  .*\n)+)", summary, re.M)
    names = [(x, re.sub(r"\(.*?\)|,", "", listed).split()) for x, listed in found]
    return {name: heading for heading, listed in names for name in listed}


def test_when_all_holds_one_screen_has_every_claim_with_its_reach():
    summary = as_summary(all_holding())
    found = groups(summary)
    assert (len(summary.splitlines()) <= 35, found.keys()) == (True, CLAIMS.keys())
    proved = "Theorem: proved for every n. Code: "
    assert [found[x] for x in ("theorem-1", "b3", "d3", "erratum-2", "b4", "minimisations")] == [
        f"{proved}proved for every n.",
        f"{proved}agrees on all paths for n <= 2.",
        f"{proved}agrees on samples.",
        f"{proved}agrees on one instance.",
        f"{proved}does not apply.",
        "Theorem: does not apply. Code: proved for every n.",
    ]
    assert all(f"b{k} ({CLAIMS[f'b{k}'].title})" in summary for k in range(1, 6))
    assert "Running times are not" in summary
    assert "Skipped" not in summary


@pytest.mark.parametrize("write", [as_summary, as_details])
@pytest.mark.parametrize("report", [all_holding, failing])
def test_every_line_fits_80_columns_and_is_safe_to_print(write, report):
    lines = write(report()).split("\n")
    assert [line for line in lines if len(line) > 80 or not line.isprintable()] == []


def test_the_details_lose_no_word_of_a_theorem():
    report = all_holding()
    text = plain(as_details(report))
    assert all(plain(x.in_coq) in text and plain(x.of_code) in text for x in report.results)


@pytest.mark.parametrize("write", [as_summary, as_details])
def test_a_departure_is_first_with_its_function_and_an_instance_that_parses(write):
    departure, refuted, *_ = write(failing()).split("\n\n")
    assert departure.startswith("The code departs from step-4.\n")
    assert "subsched.paper.process.step_4" in departure
    assert json.loads(departure.partition("by grid:")[2]) == INSTANCE
    assert refuted == "REFUTED, by z3:\n  d4-twice: the step does not follow\n  claims: d4"


def test_the_groups_that_fail_are_listed_first_and_a_long_cause_is_cut():
    summary = as_summary(failing())
    assert list(groups(summary).items())[:4] == [
        ("step-4", "Theorem: proved for every n. Code: departs."),
        ("d4", "Theorem: refuted. Code: proved for every n."),
        ("eq-3", "Theorem: proved for every n. Code: undecided."),
        ("b5", "Theorem: undecided. Code: agrees on all paths for n <= 2."),
    ]
    assert summary.count("x") < 500 < 2000 < as_details(failing()).count("x")


def test_a_proof_that_leaves_something_out_is_only_a_part(proofs):
    found = groups(proofs(methods="sympy").out)
    assert found["theorem-1"] == "Theorem: proved in part. Code: not checked."
    assert found["theorem-1-tight"] == "Theorem: proved for every n. Code: not checked."
    whole = all_holding()
    by_z3 = [replace(x, checks=[c for c in x.checks if c.method == "z3"]) for x in whole.results]
    found = groups(as_summary(replace(whole, results=by_z3).without_unchecked()))
    assert ("in part" in found["eq-4"], "every n" in found["eq-5"]) == (True, True)


def test_an_example_covers_one_instance_and_the_other_methods_are_named_as_skipped(proofs):
    out = proofs("erratum-2", methods="example").out
    assert re.search(r"^  example +one instance +agrees", out, re.M)
    skipped = re.search(r"Methods: example\. Skipped (.*): not asked for", plain(out))[1]
    assert set(METHODS) - set(skipped.split(", ")) == {"example", "hypothesis-crosshair"}

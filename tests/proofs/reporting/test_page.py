import hashlib
import inspect
import json
import re
import sys
from dataclasses import replace
from importlib.metadata import version

import pytest

from subsched.paper import process
from subsched_checks.cli import proofs as command
from subsched_checks.coq import library
from subsched_checks.proofs.claims import registry
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.reporting import page as page_package
from subsched_checks.proofs.reporting.page import as_page
from subsched_checks.proofs.reporting.page.typesetting import prose
from subsched_checks.proofs.results import METHODS
from subsched_checks.proofs.running import checking
from subsched_checks.proofs.running.checking import Report
from subsched_checks.translator import translate
from tests.proofs.faults import changed, plant
from tests.proofs.pinning import plain
from tests.proofs.reporting.reading import Page
from tests.proofs.reporting.reports import INSTANCE, all_holding, failing

UNCHECKED = "not checked by Coq in this run"


@pytest.fixture(scope="module")
def whole():
    return Page(as_page(all_holding()))


@pytest.fixture
def audit(proofs, tmp_path):
    def write(*words, methods=""):
        ran = proofs(*words, "-o", tmp_path / "audit.html", methods=methods)
        return ran, Page((tmp_path / "audit.html").read_text("utf-8"))

    return write


def test_it_opens_with_trust_errata_and_versions_and_then_follows_the_paper(whole):
    sections = ["outcome", "trusted", "errata", "versions"]
    assert [name for name in whole.ids if name in (*sections, *CLAIMS)] == [*sections, *CLAIMS]
    assert "failures" not in whole.ids
    assert whole.text["outcome"].startswith(f"Every check of all {len(CLAIMS)} claims holds")
    assert "Partial" not in whole.text[""]
    assert UNCHECKED not in whole.text[""]


def test_each_claim_has_its_place_english_python_theorems_and_checks(whole):
    for result in all_holding().results:
        claim, text = result.claim, whole.text[result.claim.id]
        english = "".join(piece.text for piece in prose(claim.statement))
        sources = map(inspect.getsource, filter(None, [claim.mirror, *claim.checks]))
        theorems = re.split(r"\n(?=\S)", f"{result.in_coq}\n{result.of_code}".strip())
        wanted = [claim.place, english, *sources, *theorems]
        assert [part for part in wanted if plain(part) not in text] == []
        for check in result.checks:
            row = f"{check.method}{check.about}{check.scope.replace('<=', '≤')}"
            assert re.search(rf"{row} (holds|agrees) by {check.method}", text)
        assert ("Running times are not" in text) == claim.timed


def test_a_function_stands_beside_its_translation_or_the_page_says_that_it_has_none(whole):
    translation = re.search(r"Definition step_4 .*?\.\n\n", translate(), re.S)[0]
    assert plain(translation) in whole.text["step-4"]
    assert "not translated" not in whole.text["step-4"]
    assert "This function is not translated" in whole.text["b3"]
    assert "No Python function" in whole.text["b4"]


def test_every_link_lands_on_one_place_and_definitions_link_on_and_back(whole):
    assert (whole.broken_links(), len(whole.ids)) == (set(), len(set(whole.ids)))
    assert {"#Definitions.valid", "#Code.Python.run_checked"} <= set(whole.links["theorem-1"])
    # Two files define this word, and two others that one.
    assert "#Checker.Definitions.instance_of" in whole.links["checker"]
    assert "#Checker.Definitions.instance_of" not in whole.links["theorem-1"]
    assert "#Code.Python.delta_1" not in whole.links["termination"]


def test_a_broken_link_would_be_seen():
    assert Page('<a href="#a" id="b">c</a><a href="#b">d</a>').broken_links() == {"#a"}


def test_one_claim_brings_only_the_definitions_that_it_rests_on():
    report = all_holding()
    page = Page(as_page(Report([x for x in report.results if x.claim.id == "b4"], [], {})))
    # b4 says `valid`, which says `submodular`, which says ∪.
    assert {"Definitions.valid", "Definitions.submodular", "Definitions.∪"} <= set(page.ids)
    assert {"Definitions.due", "Code.Python.step_4", "lemma-1"}.isdisjoint(page.ids)
    assert page.broken_links() == set()
    assert f"Only 1 of the {len(CLAIMS)} claims" in page.text["left-out"]


def test_failures_come_first_with_the_instance():
    page = Page(as_page(failing()))
    assert page.ids[:4] == ["top", "outcome", "failures", "trusted"]
    assert page.text["outcome"].startswith("A check failed")
    text = page.text["failures"]
    wanted = ["departs from step-4", json.dumps(INSTANCE), "Refuted, by z3", "Undecided, by coq"]
    assert sorted(wanted, key=text.index) == wanted
    assert "{<b>a, b</b>}7" in text
    assert "b5 not confirmed by Coq in this run" in page.text["b5"]
    assert "checked by Coq" not in page.text["b5"]


def test_a_page_of_some_methods_says_so_and_marks_each_theorem(audit, proofs):
    ran, page = audit(methods="example")
    assert ran == proofs(methods="example")
    assert page.text["top"].startswith("Partial audit")
    assert "this is not a full audit" in page.text["outcome"]
    assert "Coq did not run" in page.text["left-out"]
    assert all(UNCHECKED in page.text[name] for name in CLAIMS)
    assert page.text[""].count("checked by Coq") == page.text[""].count(UNCHECKED)
    assert "Theorem eq_5 : forall P, valid P" in page.text["eq-5"]
    assert "Coq’s kernel" not in page.text["trusted"]
    assert page.broken_links() == set()


def test_without_coq_the_page_is_partial_and_with_only_coq_undecided(
    audit, without_coq, monkeypatch
):
    monkeypatch.setattr(checking, "campaigns", lambda deep: [])
    monkeypatch.setattr(registry, "CLAIMS", {"eq-5": CLAIMS["eq-5"]})
    ran, page = audit()
    assert (ran.status, "Coq is not installed" in page.text["left-out"]) == (0, True)
    ran, page = audit("--json", methods="coq")
    assert (ran.status, json.loads(ran.out)["claims"][0]["verdict"]) == (5, "undecided")
    assert "Coq is not installed" in page.text["failures"]
    assert "eq_5 not confirmed by Coq" in page.text["eq-5"]
    assert not re.search(r"Coq \d", page.text["versions"])


def test_only_what_ran_has_a_version_and_the_hash_is_that_of_the_export(audit, tmp_path):
    _, page = audit("eq-5", "--export", tmp_path, methods="z3")
    text = page.text["versions"]
    assert f"z3-solver {version('z3-solver')}" in text
    assert ".".join(map(str, sys.version_info[:3])) in text
    assert not re.search(r"Coq \d|cvc5|sympy|hypothesis|crosshair|flint", text)
    exported = (tmp_path / "coq" / "theories" / "Code" / "Python.v").read_bytes()
    assert hashlib.sha256(exported).hexdigest() in text


def test_every_method_is_explained():
    [result, *_] = all_holding().results
    checks = tuple(replace(result.checks[0], method=method) for method in METHODS)
    text = Page(as_page(Report([replace(result, checks=checks)], [], {}))).text["versions"]
    assert [method for method in METHODS if not re.search(rf"{method}[A-Zz]", text)] == []


def test_the_committed_translation_is_never_shown(audit, monkeypatch, tmp_path):
    (stale := tmp_path / "Python.v").write_text("Definition step_4 := stale_copy.")
    found = library.sources() | {library.TRANSLATED: stale}
    monkeypatch.setattr(page_package.exhibits, "sources", lambda: found)
    _, page = audit("step-4", methods="example")
    assert ("Definition step_4 (" in page.text[""], "stale_copy" in page.text[""]) == (True, False)


def test_a_refused_source_has_no_translation_and_the_page_says_why(audit, monkeypatch):
    plant(monkeypatch, process.step_4, changed(process.step_4, "state.r + problem", "problem"))
    ran, page = audit("theorem-1", methods="coq-code")
    assert (ran.status, page.broken_links()) == (5, set())
    assert "subsched.paper.process.step_4" in page.text["failures"]
    assert "the translator refuses the installed source" in page.text["theorem-1"]
    assert not re.search("Definition best_run|SHA-256|Coq [0-9]", page.text[""])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["-o", "missing/audit.html"], "does not exist"),
        (["-o", "."], "names a folder"),
        (["-o", "-", "--json"], "cannot both"),
    ],
)
def test_a_bad_target_is_refused_before_the_run(words, cause, proofs, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(checking, "check_claims", None)
    ran = proofs(*words)
    assert (ran.status, cause in ran.err) == (2, True)


def test_a_missing_jinja_is_named_before_the_run(proofs, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, page_package.__name__, None)
    assert proofs("erratum-1", methods="example").status == 0
    monkeypatch.setattr(checking, "check_claims", None)
    ran = proofs("-o", tmp_path / "audit.html")
    assert (ran.status, "[checks]" in ran.err) == (2, True)


def test_the_report_is_printed_even_if_the_page_cannot_be_written(proofs, monkeypatch, tmp_path):
    monkeypatch.setattr(sys.modules[command.callback.__module__], "check_target", lambda _: None)
    ran = proofs("erratum-1", "-o", tmp_path / "gone" / "audit.html", methods="example")
    assert (ran.status, "cannot be written" in ran.err) == (3, True)
    assert ran.out.startswith("erratum-1: holds")


def test_the_page_can_go_to_standard_output(proofs):
    ran = proofs("erratum-1", "-o", "-", methods="example")
    assert ran.out.lstrip().startswith("<!DOCTYPE html>")
    assert ran.out.rstrip().endswith("</html>")
    assert ran.err.startswith("erratum-1: holds")


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("B_{r*} and r'_j, not code_runs", "B<r*> and r'<j>, not code_runs"),
        ("[is_job] for [0, 1], and [[]]", "`is_job` for [0, 1], and `[]`"),
    ],
)
def test_subscripts_and_code_are_found_in_prose(text, marked):
    forms = {"": "{}", "sub": "<{}>", "code": "`{}`"}
    assert "".join(forms[piece.style].format(piece.text) for piece in prose(text)) == marked

import json
import os
import re
import signal
import subprocess
import sys
import time
from dataclasses import replace
from functools import partial

import pytest

from subsched_checks.cli import subsched_check
from subsched_checks.coq import find_coq
from subsched_checks.proofs.claims import registry
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.methods.sampled import properties
from subsched_checks.proofs.methods.smt import theorems
from subsched_checks.proofs.methods.smt.kernel import prove
from subsched_checks.proofs.methods.smt.language import LB, Z
from subsched_checks.proofs.methods.smt.solving import SOLVERS
from subsched_checks.proofs.results import Departure, Finding, Ruling
from subsched_checks.proofs.running import checking as running
from subsched_checks.proofs.running.campaigns import Campaign
from subsched_checks.proofs.running.workers import workers
from tests.proofs.pinning import pinned, plain
from tests.proofs.reporting.reading import Page
from tests.proofs.reporting.reports import all_holding


def claims_of(ran):
    return {claim["id"]: claim for claim in json.loads(ran.out)["claims"]}


def test_both_solvers_prove_the_whole_chain(proofs):
    ran = proofs("--json", methods="z3 cvc5 sympy")
    proved = {name for name, claim in claims_of(ran).items() if claim["theorem"] == "holds"}
    assert proved == {name for name, claim in CLAIMS.items() if claim.proofs or claim.family}
    assert ran.status == 0


@pytest.mark.slow
def test_every_claim_holds_and_the_page_says_so(invoke, coq, tmp_path):
    ran = invoke(subsched_check, "subsched-check", "proofs", "--json", "-o", tmp_path / "a.html")
    claims = claims_of(ran)
    verdicts = {name: (claim["verdict"], claim["theorem"]) for name, claim in claims.items()}
    assert verdicts == {x.id: ("holds", None if x.code_only else "holds") for x in CLAIMS.values()}
    assert (ran.status, json.loads(ran.out)["skipped"]) == (0, {})
    for name in ("eq-4", "lemma-4", "theorem-1", "theorem-2"):
        reach = {(check["method"], check["scope"]) for check in claims[name]["checks"]}
        assert reach >= {
            ("coq", "all n"),
            ("coq-code", "all n"),
            ("cvc5", "all n"),
            ("crosshair", "n <= 2"),
        }
    drawn = {
        name: check["detail"]
        for name, claim in claims.items()
        for check in claim["checks"]
        if check["method"] == "hypothesis"
    }
    for name, feature in [("b1", "above (5/4)·Z*"), *(("d1", x) for x in properties.FEATURES)]:
        assert int(re.search(rf"{re.escape(feature)} (\d+)", drawn[name]).group(1)) >= 10
    page = Page((tmp_path / "a.html").read_text("utf-8"))
    assert page.text["outcome"].startswith(f"Every check of all {len(CLAIMS)} claims holds")
    assert (page.broken_links(), "by Coq in this run" in page.text[""]) == (set(), False)
    assert f"Coq {find_coq().version}" in page.text["versions"]
    faked = {result.claim.id: result.checks for result in all_holding().results}
    for name, claim in claims.items():
        assert all(plain(x["detail"].split(": ")[-1]) in page.text[name] for x in claim["checks"])
        assert plain(claim["formal"] or claim["formal_code"]).split(" :")[0] in page.text[name]
        # The quick tests of the report stand on a faked one, which must have these checks.
        real = {(x["method"], x["scope"], x["about"]) for x in claim["checks"]}
        assert real == {(x.method, x.scope, x.about) for x in faked[name]}


def test_coq_proves_each_claim_in_the_words_that_were_compared(proofs, coq):
    ran = proofs("--json", methods="coq")
    found = {name: (x["theorem"], plain(x["formal"])) for name, x in claims_of(ran).items()}
    assert found == {
        x.id: ("holds", pinned()[x.id]["Coq"]) for x in CLAIMS.values() if not x.code_only
    }
    assert ran.status == 0


def test_without_coq_the_report_says_so_and_the_other_methods_decide(
    proofs, without_coq, monkeypatch
):
    monkeypatch.setattr(running, "campaigns", lambda deep: [])
    monkeypatch.setattr(registry, "CLAIMS", {name: CLAIMS[name] for name in ("eq-5", "checker")})
    ran = proofs()
    assert ran.out.startswith("Theorem: proved for every n. Code: not checked.\n  eq-5\n")
    assert "\nMethods: z3, cvc5.\n" in ran.out
    assert re.search(r"Skipped coq, [^.]*apt-get install coq", plain(ran.out))
    assert (ran.status, "Skipped checker" in ran.out, "1 claim: 1 holds" in ran.out) == (
        0,
        True,
        True,
    )
    assert (proofs("eq-5", methods="coq").status, proofs("checker").status) == (5, 5)


def test_one_claim_is_told_in_full_and_exported(proofs, tmp_path):
    ran = proofs("lemma-4", "--export", tmp_path, methods="z3")
    assert (ran.status, "as the SMT chain has it" in ran.out) == (0, True)
    assert "run-time check" not in ran.out  # none was run
    files = sorted(tmp_path.glob("*.smt2"))
    assert files[-1].name.endswith("claim-lemma-4.smt2")
    assert {decide(file.read_text()) for file in files for decide in SOLVERS.values()} == {"unsat"}
    index = (tmp_path / "README.txt").read_text("utf-8")
    assert "axiom submodular" in index
    assert "definition (Process r B t a F R)" in index
    assert (tmp_path / "coq" / "theories" / "Statements.v").exists()


def test_a_false_step_refutes_the_claim_that_rests_on_it(proofs, monkeypatch):
    false = prove("false", show=Z <= LB, by=[theorems.d4_twice])
    resting = prove("resting", show=Z <= LB + 1, by=[false])
    monkeypatch.setitem(CLAIMS, "d4", replace(CLAIMS["d4"], proofs=(resting,)))
    ran = proofs("d4", "eq-5", methods="z3")
    assert ran.status == 4
    assert re.findall(r"^(\S+): (\w+)$", ran.out, re.M) == [("d4", "refuted"), ("eq-5", "holds")]
    assert "false: the step does not follow" in ran.out


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        (["lemma4"], 'did you mean "lemma-4"'),
        (["--method", "lean"], "coq"),
        (["--method", "hypothesis-crosshair"], "--deep"),
    ],
)
def test_an_unknown_claim_or_method_is_wrong_usage(proofs, words, hint):
    ran = proofs(*words)
    assert (ran.status, hint in ran.err) == (2, True)


def test_a_missing_extra_is_named(proofs, monkeypatch):
    monkeypatch.setitem(sys.modules, registry.__name__, None)
    ran = proofs()
    assert (ran.status, "[checks]" in ran.err) == (2, True)


def test_a_run_that_stops_at_one_claim_leaves_the_others_undecided(proofs, monkeypatch):
    stopped = partial(Finding, Ruling.REFUTED, "planted", Departure("lemma-4", "", {"jobs": []}))
    run = Campaign("grid", "sampled", "properties", stopped)
    monkeypatch.setattr(running, "campaigns", lambda deep: [run])
    ran = proofs("eq-2", "eq-3", "--json", methods="grid")
    assert [claim["code"] for claim in claims_of(ran).values()] == ["departs", "undecided"]
    assert (ran.status, proofs("eq-3", methods="grid").status) == (4, 4)


@pytest.mark.parametrize(
    ("run", "seconds", "detail"),
    [
        (sys.exit, 100, "ended without an answer"),
        (partial(int, "x"), 100, "the check itself failed"),
        (partial(time.sleep, 100), 0.1, "did not finish"),
    ],
)
def test_a_worker_that_dies_or_hangs_is_undecided(run, seconds, detail):
    task = Campaign("grid", "sampled", "planted", run, seconds=seconds)
    with workers() as queue:
        queue.add([task])
        queue.wait(lambda *_: None)
    found, _ = queue.found[task]
    assert (found.verdict, detail in found.detail) == (Ruling.UNDECIDED, True)


# Send the signal from inside z3's own call, where an exception would be lost.
INTERRUPTING = """
import itertools, os, signal, sys, z3
from subsched_checks.cli import main
real, calls = z3.Solver.check, itertools.count(-int(sys.argv.pop(1)))
z3.Solver.check = lambda *x: (next(calls) or os.killpg(0, signal.SIGINT), real(*x))[1]
main()
"""


@pytest.mark.skipif(not hasattr(os, "killpg"), reason="needs process groups")
@pytest.mark.parametrize("after", [0, 40])
def test_ctrl_c_is_neither_lost_nor_a_verdict(after):
    words = ["proofs", "theorem-1", "--method=z3", "--method=grid"]
    ran = subprocess.run(
        [sys.executable, "-c", INTERRUPTING, str(after), *words],
        capture_output=True,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (ran.returncode, ran.stdout, "Traceback" in ran.stderr) == (130, "", False)

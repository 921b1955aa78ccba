import json
import re
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from sympy import Eq, Ge, Gt, symbols

from subsched import InvariantError
from subsched.invariants.monitor import run_checked
from subsched.invariants.optimal_schedule import OptimalSchedule
from subsched.minimisers import scan
from subsched.paper import process
from subsched.penalties import Function
from subsched.problem import Problem
from subsched.progress import silent
from subsched_checks.brute_force import BruteForce
from subsched_checks.proofs.claims.registry import CLAIMS, PARTS
from subsched_checks.proofs.methods import algebra, errata
from subsched_checks.proofs.methods.algebra import DERIVATIONS, Derivation, check_derivation
from subsched_checks.proofs.methods.sampled import properties, sampling
from subsched_checks.proofs.results import Ruling
from subsched_checks.proofs.running.campaigns import campaigns
from subsched_checks.proofs.running.versions import libraries_of
from subsched_checks.strategies import verified
from tests.proofs.pinning import OF_CODE, pinned, plain, prefix
from tests.samples import PAPER, PAPER_FILE, ROOT

# What the paper numbers.
NUMBERED = {"lemma": 5, "eq": 8, "theorem": 2}


def test_every_numbered_statement_has_an_entry_with_a_check_and_a_proof():
    names = [f"{kind}-{k + 1}" for kind, count in NUMBERED.items() for k in range(count)]
    for name in [*names, "d1", "d2", "d3", "d4"]:
        assert CLAIMS[name].checks
        assert CLAIMS[name].proofs
    assert {name for claim in CLAIMS.values() for name in claim.derivations} == set(DERIVATIONS)


def test_the_numbered_claims_are_in_the_papers_order_and_sections():
    # The first two are in Section 2, and the rest in Section 3.
    order = "lemma-1 lemma-2 eq-1 lemma-3 lemma-4 eq-2 eq-3 eq-4 lemma-5 theorem-1 eq-5 eq-6 eq-7"
    order = [*order.split(), "theorem-2", "eq-8"]
    assert [name for name in CLAIMS if name in order] == order
    for index, name in enumerate(order):
        kind, number = name.split("-")
        label = f"({number})" if kind == "eq" else f"{kind.title()} {number}"
        section, first, *_ = CLAIMS[name].place.split(", ")
        assert (section, label in first) == (f"Section {2 + (index > 1)}", True)


def test_each_claim_has_a_title_of_its_own_and_ours_say_that_they_are_ours():
    assert len({claim.title for claim in CLAIMS.values()}) == len(CLAIMS)
    for claim in CLAIMS.values():
        assert len(claim.title.split()) >= 4
        assert claim.place.startswith("Section" if claim in PARTS["paper"] else "Not in the paper")


def test_the_english_and_the_smt_formula_are_the_pair_that_was_compared():
    assert list(pinned()) == [*CLAIMS, OF_CODE]
    for name, claim in CLAIMS.items():
        assert pinned()[name]["English"] == plain(claim.statement)
        assert pinned()[name].get("Code", "") == " ".join(claim.of_code)
        assert pinned()[name].get("SMT") == (
            prefix(claim.last_step.formula) if claim.proofs else None
        )


def test_every_run_time_check_and_every_failure_belongs_to_a_claim():
    folders = [ROOT / "reference" / "subsched" / name for name in ("invariants", "paper", "paced")]
    text = "".join(file.read_text("utf-8") for folder in folders for file in folder.glob("*.py"))
    listed = {check.__name__ for claim in CLAIMS.values() for check in claim.checks}
    defined = set(re.findall(r"^def (check_\w+)", text, re.MULTILINE))
    assert defined - listed == {"check_against_optimum", "check_event"}  # they call the others
    failures = set(re.findall(r'InvariantError\(\s*"([\w-]+)"', text))
    assert len(failures) > 10
    assert [name for name in failures if not any(c.owns(name) for c in CLAIMS.values())] == []


def called_by(run):
    """Return the code that a run calls, on the first few of its instances or paths."""
    called, calls = set(), 0

    def note(frame, event, _):
        nonlocal calls
        called.add(frame.f_code)
        calls += 1
        if calls > 3_000_000:
            raise KeyboardInterrupt

    sys.settrace(note)
    try:
        run.run()
    except KeyboardInterrupt:
        pass
    finally:
        sys.settrace(None)
    return called


@pytest.mark.slow
def test_a_report_names_only_code_and_libraries_that_its_runs_call():
    runs = [run for run in campaigns(deep=False) if run.method not in ("crosshair", "coq-replay")]
    called = {run: called_by(run) for run in runs if run.about == "code"}
    for claim in CLAIMS.values():
        mine = [code for run, code in called.items() if run.serves(claim)]
        named = [*claim.checks, *filter(None, [claim.mirror])] if mine else []
        assert [f.__name__ for f in named if not any(f.__code__ in code for code in mine)] == []
    # FLINT is compiled, so only the module that calls it can be seen.
    folders = {"z3-solver": "z3/", "python-flint": "minimisers/linear.py"}
    for run, codes in called.items():
        files = " ".join({Path(code.co_filename).as_posix() for code in codes})
        listed = libraries_of(run)
        assert [name for name in listed if f"/{folders.get(name, name)}" not in files] == []
        assert folders["python-flint"] not in files or listed & {"python-flint", "sympy"}


def test_every_run_serves_a_claim_and_every_claim_has_its_runs():
    runs = campaigns(deep=False)
    assert all(any(map(run.serves, CLAIMS.values())) for run in runs)
    assert {title for claim in CLAIMS.values() for title in claim.runs} <= {x.title for x in runs}


def test_deep_reaches_three_jobs_and_the_crosshair_backend():
    listed = {(run.method, run.scope) for run in campaigns(deep=True)}
    assert listed >= {("crosshair", "n <= 3"), ("hypothesis-crosshair", "sampled")}


@pytest.mark.parametrize("name", DERIVATIONS)
def test_each_step_of_a_derivation_is_needed(name):
    derivation = DERIVATIONS[name]
    assert check_derivation(derivation).verdict == Ruling.HOLDS
    for dropped in derivation.steps:
        fewer = {key: step for key, step in derivation.steps.items() if key != dropped}
        assert check_derivation(Derivation(derivation.goal, fewer)).verdict == Ruling.REFUTED


def test_a_derivation_may_not_misuse_an_inequality():
    x, y = symbols("x y")
    for goal, multiplier in ((Ge(y, x), -1), (Gt(x, y), 1), (Eq(x, y), 1), (Ge(x * x, x * y), x)):
        assert (
            check_derivation(Derivation(goal, {"step": (multiplier, Ge(x, y))})).verdict
            == "refuted"
        )


def test_the_tight_family_has_no_other_ratio():
    assert [algebra.check_tight_family(ratio).verdict for ratio in (2, 3)] == ["holds", "refuted"]


def test_an_erratum_needs_both_the_failure_and_the_repair(monkeypatch):
    examples = errata.ERRATUM_1, errata.ERRATUM_2, errata.ERRATUM_3, errata.TIGHT
    assert {example().verdict for example in examples} == {Ruling.HOLDS}
    with monkeypatch.context() as patch:
        patch.setattr(errata, "printed_step_3", process.step_3)
        patch.setattr(errata, "check_lemma_5", lambda *_: None)
        assert {errata.ERRATUM_1().verdict, errata.ERRATUM_3().verdict} == {Ruling.REFUTED}
    monkeypatch.setattr(errata, "optimal_schedule", lambda _: OptimalSchedule(4, frozenset(), 0))
    assert {example().verdict for example in examples} == {Ruling.REFUTED}


def test_the_grid_is_whole():
    # With values 0 and 1: 1 empty instance, 4·2 with one job, and 10·7 with two.
    assert len(list(sampling.grid(2, 1, 1))) == 79


def test_the_properties_notice_a_disagreement_with_the_enumeration():
    document = json.loads(PAPER_FILE.read_text())
    assert properties.check_instance(PAPER, BruteForce(document)) == ["Case 1", "ties", "Z > Z*"]
    document["jobs"][0]["processing"] = 1
    with pytest.raises(InvariantError, match="enumeration disagrees"):
        properties.check_instance(PAPER, BruteForce(document))


def test_each_comparison_with_the_enumeration_can_fail(monkeypatch):
    """Corrupt one side at a time, until every comparison has been false."""
    outcome = run_checked(PAPER, scan, silent)
    run, everything, seen = outcome.best, PAPER.everything, {}

    def compare(instance=PAPER, run=run, outcome=outcome, dates=list, **changes):
        truth = BruteForce(json.loads(PAPER_FILE.read_text()))
        vars(truth).update(best_dates=truth.best_dates, optimum=truth.optimum)
        vars(truth).update(dates=dates(truth.dates), **changes)
        results = [
            *properties._at_one_date(instance, truth, run, truth.dates[-1]),
            *properties._over_all_dates(PAPER, truth, outcome),
        ]
        for index, (claim, holds) in enumerate(results):
            seen.setdefault((index, claim), set()).add(holds)

    def last_date(**changes):
        return lambda dates: [*dates[:-1], replace(dates[-1], **changes)]

    compare()
    assert all(found == {True} for found in seen.values())
    compare(instance=Problem(PAPER.jobs, Function(lambda jobs: len(jobs) ** 2)))
    compare(dates=last_date(forced=[frozenset({"J1"})], rejected=[everything]))
    compare(dates=lambda dates: [replace(dates[0], rejected=[frozenset()]), *dates[1:]])
    high = replace(run.end.state, alpha=dict.fromkeys(everything, 9))
    compare(run=replace(run, end=replace(run.end, state=high)))
    compare(outcome=replace(outcome, compacted=run.end.schedule, lower_bound=5))
    dear = replace(run, end=replace(run.end, objective=9))
    compare(outcome=replace(outcome, best=dear), release=dict.fromkeys(everything, 1))
    backwards = replace(outcome.best, end=outcome.runs[0].end)
    compare(outcome=replace(outcome, best=backwards))
    monkeypatch.setattr(properties, "solve", lambda *_: dear.end)
    compare()
    assert [place for place, found in seen.items() if False not in found] == []


def test_the_strategies_would_refuse_an_invalid_oracle():
    document = json.loads(PAPER_FILE.read_text())
    document["penalty"]["values"][-1]["value"] = 14
    with pytest.raises(ValueError, match="invalid instance"):
        verified(document)

import ast
import copy
import os
import pickle
import shutil
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
import z3

import subsched_checks
from subsched import InvariantError
from subsched.paper import process as real_process
from subsched.paper.events import JobPaid
from subsched.progress import silent
from subsched_checks.brute_force import BruteForce
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.methods import errata
from subsched_checks.proofs.methods.by_smt import by_smt
from subsched_checks.proofs.methods.smt import axioms, kernel, on_models, process, solving, theorems
from subsched_checks.proofs.methods.smt import definitions as d
from subsched_checks.proofs.methods.smt.axioms import AXIOMS
from subsched_checks.proofs.methods.smt.kernel import (
    Fact,
    ForAll,
    KernelError,
    System,
    prove,
    set_law,
)
from subsched_checks.proofs.methods.smt.language import (
    EMPTY,
    SET,
    J,
    X,
    Y,
    Z,
    cap,
    cup,
    j,
    minus,
    pi,
    subset,
    t,
    u,
)
from subsched_checks.proofs.methods.smt.models import Model
from subsched_checks.proofs.methods.smt.solving import SOLVERS, ancestry, check_script, script_of
from subsched_checks.proofs.results import Ruling
from subsched_checks.proofs.running.campaigns import campaigns

CHAIN = ancestry(fact for claim in CLAIMS.values() for fact in claim.proofs)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    ("proof", "verdict", "detail"),
    [
        (theorems.theorem_1, "holds", ""),
        (prove("x", show=Z <= d.Z_STAR, by=theorems.theorem_1.premises), "refuted", "not follow"),
        (
            prove("x", given=[pi(X) < 0], show=Z == 1, by=[axioms.nonnegative]),
            "undecided",
            "are unsat",
        ),
        (
            prove("x", show=pi(X) >= 0, by=[axioms.nonnegative, axioms.times]),
            "undecided",
            "axiom times",
        ),
    ],
)
def test_a_false_a_vacuous_and_a_padded_proof_are_each_caught(solver, proof, verdict, detail):
    found = check_script(script_of(proof), solver)
    assert found.verdict == verdict
    assert detail in found.detail


def test_unknown_is_never_a_pass(monkeypatch):
    monkeypatch.setattr(solving, "SOLVERS", {"z3": lambda text: "unknown"})
    assert check_script(script_of(theorems.theorem_1), "z3").verdict == Ruling.UNDECIDED


def test_the_chain_rests_on_the_listed_axioms_and_uses_them_all():
    assert {fact for fact in CHAIN if fact.rule == "axiom"} == set(AXIOMS)
    names = [fact.name for fact in CHAIN if fact.rule == "proof"]
    assert len(names) == len(set(names))


def test_only_the_kernel_makes_facts_and_only_one_page_assumes():
    with pytest.raises(KernelError):
        Fact(object(), "proof", "forged", z3.BoolVal(False))
    for file in Path(kernel.__file__).parent.glob("*.py"):
        calls = [
            node.func
            for node in ast.walk(ast.parse(file.read_text()))
            if isinstance(node, ast.Call)
        ]
        names = {getattr(call, "id", None) for call in calls}
        assert ("axiom" in names) == (file.name == "axioms.py")
        assert file.name == "kernel.py" or not names & {"Fact", "replace"}


@pytest.mark.parametrize(
    "wrong",
    [
        lambda: prove("x", show=Z >= 0, by=[Z >= 0]),
        lambda: theorems.theorem_1(Z=z3.RealVal(0)),
        lambda: set_law([], cup(X, Y) == X),
        lambda: set_law([subset(X, Y)], subset(Y, X)),
        lambda: set_law([pi(X) == 0], X == X),
        lambda: ForAll("Loose", [X], j, subset(X, Y)),
        lambda: ForAll("Feasible", [X], j, subset(X, J)),
        lambda: ForAll("late", [X], j, subset(X, J)),
        lambda: d.Process.induction("x", d.Feasible(d.B, d.b), *process.eq_4.premises),
        lambda: d.Process.induction("x", process.lemma_4.goal, *process.eq_4.premises),
        lambda: d.Process.induction("x", process.lemma_4.goal, *process.lemma_4.premises[:2]),
    ],
)
def test_the_kernel_refuses_a_wrong_step(wrong):
    with pytest.raises(KernelError):
        wrong()


def test_the_truth_table_accepts_exactly_the_laws_of_finite_sets():
    model = Model(BruteForce(errata.TIGHT.instance))
    terms = [X, Y, J, EMPTY, cup(X, Y), cap(X, Y), minus(X, Y), minus(J, X)]
    equations = [one == other for k, one in enumerate(terms) for other in terms[:k]]
    for known, goal in product(equations, repeat=2):
        try:
            accepted = bool(set_law([known], goal))
        except KernelError:
            accepted = False
        assert accepted == (model.counterexample(z3.Implies(known, goal)) is None)


def test_a_definition_cannot_mention_itself():
    """Liar(X) := for all j, not Liar(X) would prove anything."""
    liar = z3.Function("Liar", SET, z3.BoolSort())
    with pytest.raises(KernelError, match="nor defined before"):
        ForAll("Liar", [X], j, z3.Not(liar(X)))
    with pytest.raises(KernelError, match="nor defined before"):
        System("Liar", state=[X], after=[Y], choices=[], start=[z3.Not(liar(X))], steps={})


def test_a_variables_name_with_another_sort_is_no_variable():
    """The real X would be free in the body, and be replaced in one direction only."""
    with pytest.raises(KernelError, match="distinct variables"):
        ForAll("Namesake", [z3.Real("X")], j, X == EMPTY)
    with pytest.raises(KernelError, match="not in the language"):
        prove("x", show=z3.Real("X") >= 0)
    with pytest.raises(KernelError, match="cannot stand for"):
        System("Mixed", state=[X], after=[u], choices=[], start=[], steps={})


@pytest.mark.parametrize(
    "forge",
    [
        lambda fact: replace(fact, goal=z3.BoolVal(False)),
        lambda fact: setattr(fact, "goal", z3.BoolVal(False)),
        lambda fact: type("Mine", (Fact,), {"__module__": __name__}),
        copy.copy,
        pickle.dumps,
    ],
)
def test_a_fact_cannot_be_changed_or_copied(forge):
    with pytest.raises((KernelError, TypeError)):
        forge(axioms.nonnegative)
    assert axioms.nonnegative.goal.eq(pi(X) >= 0)


@pytest.mark.parametrize(
    ("claim", "proofs", "detail"),
    [
        ("theorem-1", (theorems.eq_5,), "claim-theorem-1: the step does not follow"),
        ("eq-5", (kernel.axiom("wish", theorems.eq_5.goal),), "not a listed axiom"),
    ],
)
def test_a_claim_must_cite_a_proof_of_its_own_formula(claim, proofs, detail):
    [check] = by_smt([replace(CLAIMS[claim], proofs=proofs)], ["z3"], silent)[claim]
    assert (check.verdict, detail in check.detail) == (Ruling.REFUTED, True)


def test_an_unknown_in_the_search_for_laws_is_undecided(proofs, monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda *_: z3.unknown)
    monkeypatch.setattr(z3.Solver, "reason_unknown", lambda _: "interrupted")
    ran = proofs("lemma-4", methods="cvc5")
    assert (ran.status, "z3 gave up: interrupted" in ran.out) == (5, True)


def test_with_the_misprint_in_the_model_no_next_event_is_proved(tmp_path):
    copied = tmp_path / "subsched_checks"
    shutil.copytree(Path(subsched_checks.__file__).parent, copied)
    model = copied / "proofs" / "methods" / "smt" / "definitions.py"
    right = "            minus(T, F) != EMPTY,\n"
    model.write_text(model.read_text("utf-8").replace(right, "cap(T, F) != EMPTY,\n"), "utf-8")
    ran = subprocess.run(
        [sys.executable, "-m", "subsched_checks", "proofs", "theorem-1", "--method=z3"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
    )
    assert (ran.returncode, "termination-next-event: the step does not" in ran.stdout) == (4, True)


@pytest.mark.parametrize(
    "false", [pi(cup(X, Y)) == pi(X) + pi(Y) - pi(cap(X, Y)), d.DELTA_1 <= d.DELTA_2, t >= 0]
)
def test_a_false_axiom_is_caught_on_a_model(false, monkeypatch):
    assert on_models.check_axioms(errata.ERRATUM_2.instance) == []
    monkeypatch.setattr(on_models, "AXIOMS", [kernel.axiom("false", false)])
    with pytest.raises(InvariantError, match="false is false"):
        on_models.check_axioms(errata.ERRATUM_2.instance)


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("step_3", errata.printed_step_3),
        ("case_2", lambda state, job: JobPaid(replace(state, frozen=frozenset(state.alpha)), job)),
        ("forced_rejections", lambda problem, r, minimise: problem.everything),
        ("step_1", lambda *a, real=real_process.step_1: replace(real(*a), t=Fraction(1))),
    ],
)
def test_code_that_leaves_the_model_is_caught(name, fault, monkeypatch):
    [steps] = [run for run in campaigns(deep=False) if run.title == "steps"]
    monkeypatch.setattr(real_process, name, fault)
    assert "no run of the SMT model" in steps.run().departure.message

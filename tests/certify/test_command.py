import re
import subprocess
from dataclasses import replace

import pytest

from subsched import (
    Instance,
    InvariantError,
    Job,
    VerificationError,
    dumps,
    optimum,
    plan,
    solve,
)
from subsched.penalties import Modular
from subsched_checks.certify import NoProofError, broken_rules, coq_file, prove, theorem_of
from subsched_checks.cli import subsched_check
from tests.samples import PAPER, PAPER_FILE, opaque
from tests.verifier.forging import forged

HOSTILE = [
    "*) Axiom no : False. (*",
    '" *) Admitted. (* "',
    "(*",
    '"',
    "a\nQed.",
    "\u202eevil",
    "{x} %s",
    "名前",
    "ª²Ⅷ",
]


@pytest.fixture
def certify(invoke, tmp_path):
    def call(result, *options):
        (tmp_path / "result.json").write_text(dumps(result), "utf-8")
        arguments = "certify", PAPER_FILE, tmp_path / "result.json", *options
        return invoke(subsched_check, "subsched-check", *arguments)

    return call


@pytest.mark.parametrize(
    ("result", "theorem"),
    [
        (solve(PAPER), "output P r s -> objective P r s == 7"),
        (plan(PAPER), "cost P σ == 4"),
        (plan(PAPER, machines=2), "feasible_on P (N.to_nat 2)"),
        (optimum(PAPER, certify=True), "optimal P σ"),
    ],
)
def test_it_prints_the_theorem_and_what_is_left(library, certify, result, theorem):
    ran = certify(result)
    assert ran.status == 0
    assert theorem in " ".join(ran.out.split())
    assert "with no axioms" in ran.out
    assert "are your instance" in ran.out


def test_a_false_bound_is_refused_by_both(library, certify):
    ran = certify(forged(optimum(PAPER, certify=True), {"lower_bound": "5", "objective": "5"}))
    assert (ran.status, ran.out) == (4, "")
    assert re.search("Coq refuses the result, at: .*The Python verifier says", ran.err)


def test_a_true_theorem_does_not_excuse_a_false_trace(library, certify):
    ran = certify(forged(solve(PAPER, trace=True), {"runs.2.alpha.J1": "3"}))
    assert ran.status == 4
    assert "the result claims more" in ran.err


def test_an_optimum_with_no_proof_is_undecided(certify):
    ran = certify(optimum(PAPER))
    assert ran.status == 5
    assert "optimum --certify" in ran.err


def test_a_plainly_false_optimum_is_refuted_without_a_proof(certify):
    assert certify(forged(optimum(PAPER), {"objective": "3"})).status == 4


def test_without_coq_it_is_undecided_and_still_writes_the_file(certify, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    ran = certify(solve(PAPER), "-o", tmp_path / "Mine.v")
    assert ran.status == 5
    assert "Coq is not installed" in ran.err
    assert "Theorem certified" in (tmp_path / "Mine.v").read_text("utf-8")


def test_running_out_of_time_is_undecided(library, certify):
    assert certify(solve(PAPER), "--time-limit", "0.001").status == 5


def test_coq_alone_checks_the_written_file(library, certify, tmp_path):
    assert certify(solve(PAPER), "-o", tmp_path / "Mine.v").status == 0
    command = ["coqc", "-Q", library.folder / "theories", "Subsched", "Mine.v"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert ran.stdout.endswith("Closed under the global context\n")


def test_a_python_function_cannot_be_stated():
    instance = opaque(PAPER)
    with pytest.raises(NoProofError, match="not a Python function"):
        theorem_of(instance, solve(instance))


def named(ids):
    jobs = [Job(job, place, 2) for place, job in enumerate(ids)]
    instance = Instance(jobs, Modular(dict.fromkeys(ids, 3)))
    return theorem_of(instance, solve(instance))


def test_ids_change_nothing_but_comments():
    def code(theorem):
        return re.sub(r"\(\* [\w%.~-]* \*\)", "", coq_file(theorem)).split()

    assert code(named(HOSTILE)) == code(named([f"job{k}" for k in range(len(HOSTILE))]))


def test_coq_reads_a_file_with_hostile_ids(library):
    [statement] = prove(library, named(HOSTILE))
    assert statement.startswith("valid P")


def test_a_batch_names_the_result_that_fails(library):
    honest = solve(PAPER)
    theorems = [theorem_of(PAPER, result) for result in (honest, replace(honest, objective=6))]
    assert [bool(rules) for rules in broken_rules(library, *theorems)] == [False, True]
    with pytest.raises(VerificationError, match="Coq refuses result 1"):
        prove(library, *theorems)


def test_a_statement_that_says_more_than_was_checked_is_not_proved(library):
    theorem = theorem_of(PAPER, solve(PAPER))
    stronger = theorem.proof.replace("4 <= cost", "5 <= cost")
    with pytest.raises(InvariantError, match="no rule is broken, but Coq says"):
        prove(library, replace(theorem, proof=stronger))


def test_a_proof_that_rests_on_an_assumption_is_caught(library):
    theorem = theorem_of(PAPER, solve(PAPER))
    with pytest.raises(InvariantError, match="not free of assumptions"):
        prove(library, replace(theorem, proof="Axiom certified : False.\n"))

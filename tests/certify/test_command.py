import json
import re
import subprocess
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256

import pytest

from subsched import (
    Instance,
    InvariantError,
    Job,
    VerificationError,
    __version__,
    dumps,
    load,
    online,
    optimum,
    plan,
    solve,
)
from subsched.penalties import Modular
from subsched_checks.certify import NoProofError, broken_rules, clock, coq_file, prove, theorem_of
from subsched_checks.cli import subsched_check
from tests.samples import EXAMPLES, PAPER, PAPER_FILE, opaque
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
        (online(PAPER), "monotone P /\\ follows_by_release P y σ"),
    ],
)
def test_it_prints_the_theorem_and_what_is_left(library, certify, result, theorem):
    ran = certify(result)
    assert ran.status == 0
    assert theorem in " ".join(ran.out.split())
    assert "with no axioms" in ran.out
    assert "are your instance" in ran.out
    assert re.match(f"Result +{type(result).__name__.lower()} .*\nMachines", ran.out)
    assert ("as corrected by erratum E1" in ran.out) == ("output P" in theorem)
    assert ("your cache" in ran.out) == (", 0 from the cache" not in ran.out)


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


def test_the_limit_covers_compiling_the_checker_and_a_log_shows_progress(coq, certify, monkeypatch):
    monkeypatch.setattr(clock, "_FIRST_WAIT", 0)
    ran = certify(solve(PAPER), "--rebuild", "--time-limit", "1", "--json")
    assert (ran.status, json.loads(ran.out)["verdict"]) == (5, "incomplete")
    assert re.search("^progress: Coq compiles .* s of at most 1$", ran.err, re.M)
    assert "the time limit of 1 s passed at this step: Coq compiles" in ran.err


@pytest.mark.parametrize(
    ("result", "required", "theorem"),
    [
        (solve(PAPER), "--ratio 7/4", "feasible P τ -> cost P σ <= 7 / 4 * cost P τ) /\\ valid P"),
        (online(PAPER), "--ratio 3/2", "cost P σ <= 3 / 2 * cost P τ) /\\ valid P"),
        (optimum(PAPER, certify=True), "--ratio 1", "cost P σ <= 1 * cost P τ) /\\ valid P"),
        (
            plan(PAPER, machines=2),
            "--machines 2 --ratio 3",
            "feasible_on P (N.to_nat 2) τ machine -> cost P σ <= 3 * cost P τ) /\\ valid P",
        ),
    ],
)
def test_a_requirement_is_part_of_the_theorem(library, certify, result, required, theorem):
    ran = certify(result, "--json", *required.split())
    assert (ran.status, theorem in " ".join(json.loads(ran.out)["theorem"].split())) == (0, True)


def test_coq_itself_refuses_a_ratio_that_the_numbers_miss(library):
    with pytest.raises(InvariantError, match="no rule is broken, but Coq says"):
        prove(library, theorem_of(PAPER, solve(PAPER), Fraction(174, 100)))


@pytest.mark.parametrize(
    ("result", "required", "status"),
    [
        (solve(PAPER), "--ratio 1.74", 4),
        (plan(PAPER, machines=2), "--machines 1", 4),
        (optimum(PAPER), "--ratio 1", 5),
        (optimum(PAPER), "", 5),
        (forged(solve(PAPER), {"objective": "6"}), "", 4),
        (forged(plan(PAPER), {"machines": -1}), "", 4),
        (forged(online(PAPER), {"ratio": "1"}), "", 4),
        (online(PAPER), "--machines 2", 4),
        (replace(solve(PAPER), objective=Fraction(10**3000)), "", 3),
    ],
)
def test_it_fails_as_verify_does_even_without_coq(
    cli, certify, monkeypatch, tmp_path, result, required, status
):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert certify(result, *required.split()).status == status
    strict = cli("verify", PAPER_FILE, tmp_path / "result.json", "--strict", *required.split())
    assert strict.status == status


def test_the_file_names_its_inputs_and_its_version(invoke, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    jobs, penalty = tmp_path / 'a *) "b.csv', EXAMPLES / "goodwill.json"
    jobs.write_bytes((EXAMPLES / "orders.csv").read_bytes())
    result = dumps(solve(load(jobs, penalty))).encode()
    words = jobs, "-", "--penalty", penalty, "--decimal", "point", "-o", tmp_path / "Mine.v"
    assert "warning" not in invoke(subsched_check, "x", "certify", *words, stdin=result).err
    header = (tmp_path / "Mine.v").read_text("utf-8").partition("*)")[0]
    files = {"instance": jobs.read_bytes(), "penalty": penalty.read_bytes(), "result": result}
    for role, data in files.items():
        assert re.search(rf"{sha256(data).hexdigest()} .*\(the {role}\)", header)
    assert all(words in header for words in (__version__, "--decimal point", "coqc Mine.v"))


@pytest.mark.slow
def test_the_commands_in_the_file_check_it_with_coq_alone(library, certify, tmp_path):
    ran = certify(online(PAPER), "--ratio", "2", "-o", tmp_path / "my-result.v")
    assert (ran.status, 'coqc may refuse the name "my-result.v"' in ran.err) == (0, True)
    text = (tmp_path / "my-result.v").read_text("utf-8")
    commands = re.findall(r"^ {6}((?:cp|coqc) .*)", text.partition("*)")[0], re.M)
    alone = subprocess.run(
        " && ".join(commands), shell=True, cwd=tmp_path, capture_output=True, encoding="utf-8"
    )
    statement = ran.out.split("\n\n")[2]
    expected = f"certified : {statement} Closed under the global context"
    assert (alone.returncode, alone.stdout.split()) == (0, expected.split()), alone.stderr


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

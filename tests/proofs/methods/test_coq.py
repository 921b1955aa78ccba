"""The audit of the Coq files, on small theories with planted faults, and on the real ones."""

import errno
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from subsched.progress import silent
from subsched_checks.coq import THEORIES, build
from subsched_checks.coq.audit import coqchk_faults
from subsched_checks.coq.exporting import export_theories
from subsched_checks.coq.library import sources
from subsched_checks.coq.source import forbidden, theorems
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.methods.by_coq import by_coq, claim_of
from subsched_checks.proofs.running import checking as running

HONEST = "Lemma fact : 1 + 1 = 2. Proof. reflexivity. Qed."
CHEATS = {
    "an axiom": "Axiom fact : 1 + 1 = 2.",
    "an admitted proof": "Lemma fact : 1 + 1 = 2. Admitted.",
    "a stray hypothesis": "Hypothesis wish : 1 + 1 = 2. Definition fact := wish.",
    "an endless loop": "Unset Guard Checking. Fixpoint f (n : nat) : 1 + 1 = 2 := f n.\n"
    "Definition fact := f 0.",
}


@pytest.fixture
def tiny(tmp_path, monkeypatch):
    def write(proofs):
        folder = tmp_path / "theories"
        folder.mkdir(exist_ok=True)
        (folder / "Definitions.v").write_text("Definition two := 2.\n")
        (folder / "Proofs.v").write_text(f"{proofs}\n")
        (folder / "Statements.v").write_text(
            "From Subsched Require Import Definitions Proofs.\n"
            "Theorem eq_5 : 1 + 1 = two. Proof. exact fact. Qed.\n"
        )
        return folder

    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return write


def test_an_honest_theorem_holds_and_a_missing_one_is_undecided(tiny, coq):
    found = by_coq(["eq-5", "eq-6"], silent, theories=tiny(HONEST))
    assert [proved.check.verdict for proved in found.values()] == ["holds", "undecided"]
    assert found["eq-5"].formal == "eq_5 :\n  (1 + 1)%nat = two"


@pytest.mark.parametrize("name", CHEATS)
def test_print_assumptions_sees_each_cheat(name, tiny, coq):
    check = by_coq(["eq-5"], silent, theories=tiny(CHEATS[name]))["eq-5"].check
    assert (check.verdict, "eq_5 assumes" in check.detail) == ("refuted", True)


@pytest.mark.parametrize("name", CHEATS)
def test_coqchk_sees_each_cheat(name, tiny, coq):
    with build(theories=tiny(CHEATS[name])) as library:
        assert "coqchk lists" in coqchk_faults(library)[0]


@pytest.mark.parametrize(
    ("proofs", "detail"),
    [(HONEST.replace("= 2", "= 3"), "does not accept"), (f"{HONEST} Axiom idle : False.", "Axiom")],
)
def test_a_broken_proof_or_an_idle_axiom_is_no_pass(proofs, detail, tiny, coq):
    check = by_coq(["eq-5"], silent, theories=tiny(proofs))["eq-5"].check
    assert (check.verdict == "holds", detail in check.detail) == (False, True)


def test_the_cache_serves_only_the_very_same_files(tiny, coq, tmp_path):
    def compiled(proofs):
        with build(theories=tiny(proofs)) as library:
            return sorted(library.compiled)

    assert compiled(HONEST) == ["Definitions", "Proofs", "Statements"]
    assert compiled(HONEST) == []
    assert compiled(f"{HONEST} Definition more := 3.") == ["Proofs", "Statements"]
    for entry in tmp_path.glob("cache/**/*.entry"):
        entry.write_bytes(entry.read_bytes()[:-1])
    assert compiled(HONEST) == ["Definitions", "Proofs", "Statements"]


@pytest.mark.parametrize("proofs", [HONEST, CHEATS["an axiom"], f"{HONEST} Axiom idle : False."])
def test_the_exported_script_needs_no_python_and_can_fail(proofs, tiny, coq, tmp_path):
    export_theories(tmp_path / "out", None, tiny(proofs))
    ran = subprocess.run(["sh", tmp_path / "out" / "check.sh"], capture_output=True, text=True)
    assert (ran.returncode == 0, "coqchk agrees." in ran.stdout) == (proofs == HONEST,) * 2


def stand_in(folder, name, script):
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(
        f"#!/bin/bash\nset -o pipefail\nPATH={os.environ['PATH']}\n{script}\n"
    )
    (folder / name).chmod(0o755)


def test_a_coq_with_only_rocq_crlf_and_one_more_heading_will_do(tiny, coq, tmp_path, monkeypatch):
    stand_in(
        tmp_path / "bin",
        "rocq",
        """declare -A real=([compile]=coqc [dep]=coqdep [check]=coqchk)
        program=${real[$1]}; shift
        { $program "$@" 2>&1 && if [ $program = coqchk ]; then echo '* Rules: <none>'; fi; } |
            sed 's/$/\\r/'""",
    )
    for tool in ("sh", "cat", "grep", "tr", "dirname"):
        (tmp_path / "bin" / tool).symlink_to(shutil.which(tool))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    found = by_coq(["eq-5"], silent, theories=tiny(HONEST))["eq-5"]
    assert (found.check.verdict, found.formal) == ("holds", "eq_5 :\n  (1 + 1)%nat = two")
    export_theories(tmp_path / "out", None, tiny(HONEST))
    assert (
        subprocess.run(["sh", tmp_path / "out" / "check.sh"], capture_output=True).returncode == 0
    )


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ('COQLIB=/nonexistent coqc "$@"', "/nonexistent"),
        ("echo 'no libgmp' >&2; exit 127", "no libgmp"),
        (
            "[ $1 = --version ] && echo version 8.4 || { echo 'Error: Syntax' >&2; exit 1; }",
            "Syntax",
        ),
    ],
    ids=["without its library", "that cannot start", "too old"],
)
@pytest.mark.parametrize("methods", ["coq", "coq-code", ""])
def test_a_broken_coq_is_undecided_in_its_own_words(
    script, message, methods, proofs, coq, tmp_path, monkeypatch
):
    stand_in(tmp_path, "coqc", script)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    monkeypatch.setattr(running, "campaigns", lambda deep: [])
    ran = proofs("step-4", "--json", methods=methods)
    assert (ran.status, message in ran.out, "refuted" in ran.out) == (5, True, False)


def test_a_cache_that_cannot_be_written_draws_one_warning(tiny, coq, tmp_path):
    (tmp_path / "cache").write_text("not a folder")
    with pytest.warns(RuntimeWarning, match="cannot be cached") as caught:
        assert by_coq(["eq-5"], silent, theories=tiny(HONEST))["eq-5"].check.verdict == "holds"
    assert len(caught) == 1


def test_a_full_cache_keeps_no_half_written_file(tiny, coq, tmp_path, monkeypatch):
    real = Path.write_bytes

    def filling(path, content):
        real(path, content[:9] if path.suffix == ".entry" else content)
        if path.suffix == ".entry":
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", filling)
    with pytest.warns(RuntimeWarning, match="No space left"):
        assert by_coq(["eq-5"], silent, theories=tiny(HONEST))["eq-5"].check.verdict == "holds"
    assert list(tmp_path.glob("cache/**/*.entry")) == []


def test_the_scan_reads_code_but_not_comments_or_strings(tmp_path):
    file = tmp_path / "File.v"
    file.write_text('(* Axiom (* admit *) "*)" *) Definition admitted := "Axiom".\nAdmitted.\n')
    assert list(forbidden(file)) == [(2, "Admitted")]


def test_no_theory_assumes_anything_and_each_statement_is_closed_by_exact():
    assert [found for file in sources().values() for found in forbidden(file)] == []
    of_code = {name for name, module in theorems(THEORIES).items() if module == "Code.Statements"}
    assert of_code == {name for claim in CLAIMS.values() for name in claim.of_code}
    owners = {claim_of(name) for name in theorems(THEORIES).keys() - of_code}
    assert owners == {claim.id for claim in CLAIMS.values() if not claim.code_only}
    texts = [file.read_text("utf-8") for file in THEORIES.rglob("Statements.v")]
    proofs = [line for text in texts for line in text.splitlines() if line.startswith("Proof.")]
    assert len(proofs) == len(theorems(THEORIES))
    assert all(re.fullmatch(r"Proof\. exact [^;]+\. Qed\.", line) for line in proofs)


@pytest.mark.slow
def test_with_the_misprint_in_the_definitions_the_proofs_fail(coq, tmp_path):
    shutil.copytree(THEORIES, tmp_path / "theories")
    file = tmp_path / "theories" / "Definitions.v"
    right, printed = "=> occupied (T ∖ frozen s) /\\ level", "=> occupied (T ∩ frozen s) /\\ level"
    file.write_text(file.read_text("utf-8").replace(right, printed), "utf-8")
    check = by_coq(["theorem-1"], silent, theories=tmp_path / "theories")["theorem-1"].check
    assert (check.verdict == "holds", "Process.v" in check.detail) == (False, True)

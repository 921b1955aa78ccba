"""The theorems about the translated Python hold of the real source, and of no faulty one."""

import json
import os
import random
import re
import subprocess
import sys

import pytest

from subsched import Instance, InvariantError, Job, solve
from subsched.paper import process
from subsched.penalties import Modular
from subsched_checks.coq import library
from subsched_checks.proofs.claims.registry import CLAIMS
from tests.proofs.faults import LARGE, PAPER, changed, mutants, plant, planted_copy
from tests.proofs.mutating import fate
from tests.proofs.pinning import OF_CODE, pinned, plain


@pytest.mark.slow
def test_the_installed_source_is_proved_in_the_words_that_were_compared(proofs, coq, monkeypatch):
    real = library.sources
    monkeypatch.setattr(library, "sources", lambda *x: real(*x) | {library.TRANSLATED: None})
    ran = proofs("--json", methods="coq-code")
    claims = json.loads(ran.out)["claims"]
    found = {x["id"]: [(y["about"], y["scope"], y["verdict"]) for y in x["checks"]] for x in claims}
    assert found == {x.id: [("code", "all n", "holds")] for x in CLAIMS.values() if x.of_code}
    stated = dict.fromkeys(y for x in claims for y in re.split(r"\n(?=\S)", x["formal_code"]))
    assert (ran.status, plain(" ".join(stated))) == (0, pinned()[OF_CODE]["Coq"])


def staircase(count):
    """Only the last job is late at 0. The first is the longest, and the second is cheap."""
    jobs = [Job(k, int(k == count - 1), 3 if k == 0 else 2) for k in range(count)]
    return Instance(jobs, Modular({job.id: 1 if job.id == "1" else 9 for job in jobs}))


@pytest.mark.parametrize("name", LARGE)
def test_each_large_slip_is_a_real_one_that_no_small_instance_shows(name, monkeypatch):
    fault, right = LARGE[name], solve(staircase(12), "paper")
    plant(monkeypatch, fault.function, fault.source())
    assert solve(staircase(12), "paper") == right
    with pytest.raises(InvariantError) as caught:
        solve(staircase(fault.jobs), "paper")
    assert caught.value.claim == fault.check


def checked_copy(folder, *words):
    ran = subprocess.run(
        [sys.executable, "-m", "subsched_checks", "proofs", "--json", *words],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(folder)},
        capture_output=True,
        encoding="utf-8",
    )
    return ran.returncode, json.loads(ran.stdout)["claims"][0]


@pytest.mark.slow
@pytest.mark.parametrize("name", LARGE)
def test_each_large_slip_leaves_the_code_undecided_and_is_named(name, coq, tmp_path):
    function = LARGE[name].function
    planted_copy(tmp_path, function, LARGE[name].source())
    status, claim = checked_copy(tmp_path, "theorem-1", "--method=coq-code", "--method=sympy")
    assert (status, claim["theorem"], claim["code"]) == (5, "holds", "undecided")
    assert f" {function.__module__}.{function.__name__}" in claim["checks"][0]["detail"]


def test_swapped_code_is_undecided_until_another_method_finds_an_instance(proofs, monkeypatch):
    plant(monkeypatch, process.step_4, changed(process.step_4, "state.r + problem", "problem"))
    ran = proofs("theorem-1", methods="coq-code")
    assert (ran.status, "subsched.paper.process.step_4" in ran.out) == (5, True)
    assert proofs("theorem-1", methods="coq-code seeded").status == 4


@pytest.mark.slow
def test_a_new_comment_and_docstring_break_no_proof(coq):
    source = changed(process.advance, '"""Step 3.', '# A comment.\n    """Another docstring.')
    assert fate(process.advance, source) == "survives"


@pytest.mark.slow
def test_no_change_of_one_token_in_a_sample_survives(coq):
    sample = random.Random(0).sample(list(mutants(PAPER)), 3)
    assert [line for function, source, line in sample if fate(function, source) == "survives"] == []

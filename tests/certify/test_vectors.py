"""The answers of the conformance vectors, as theorems."""

from fractions import Fraction

import pytest

from subsched import optimum, solve
from subsched_checks.certify import prove, theorem_of
from subsched_checks.conformance.cases import vectors
from tests.samples import instance_of


def theorems(vector):
    """The stored answers must be the very numbers that the theorems are about."""
    instance, answers = instance_of(vector["instance"]), vector["answers"]
    solution = solve(instance)
    assert solution.objective == Fraction(answers["objective"])
    assert solution.lower_bound == Fraction(answers["lower_bound"])
    if "runs" in answers:
        stored = [(Fraction(run["r"]), Fraction(run["objective"])) for run in answers["runs"]]
        assert [(run.r, run.objective) for run in solution.runs] == stored
    yield theorem_of(instance, solution)
    if "optimum" in answers:
        best = optimum(instance, certify=True)
        assert (best.optimal, best.objective) == (True, Fraction(answers["optimum"]))
        yield theorem_of(instance, best)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::subsched.InputWarning")
def test_coq_proves_the_answers_of_every_valid_vector_in_one_batch(library):
    valid = [vector for vector in vectors() if vector["valid"]]
    batch = [theorem for vector in valid for theorem in theorems(vector)]
    assert len(batch) == 2 * len(valid) > 400
    assert len(prove(library, *batch)) == len(batch)

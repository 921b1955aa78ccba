"""Floats may shorten Wolfe's walk. They must never change where it ends."""

import random
from fractions import Fraction
from importlib import import_module

import pytest
from hypothesis import given

from subsched import Instance, solve
from subsched.minimisers import SetFunction, linear, quickly_certified, scouting
from subsched.penalties import Function
from subsched_checks.brute_force import BruteForce, all_subsets
from subsched_checks.strategies import documents
from tests.benchmarks.families import heavy_edges
from tests.samples import instance_of

wolfe = import_module("subsched.minimisers.wolfe")


def any_mixture(vertex_of, mixture, x):
    rng = random.Random(len(mixture))
    rankings = [tuple(rng.sample(range(len(x)), len(x))) for _ in range(rng.randint(1, 5))]
    return [(1 + abs(sum(vertex_of(ranking))), ranking) for ranking in rankings]


@pytest.mark.parametrize("flint", [True, False])
@pytest.mark.parametrize("walk", [scouting._walk, any_mixture])
@given(document=documents(6))
def test_any_guesses_end_at_the_enumerated_minimum(walk, flint, document):
    instance, truth = instance_of(document), BruteForce(document)
    values = {s: truth.pi[s] - truth.work(s) for s in all_subsets(instance.ids)}
    best = [s for s, value in values.items() if value == min(values.values())]
    f = SetFunction(
        Function(instance.penalty.value), instance.ids, frozenset(), instance.processing
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(wolfe, "_FEWEST_TO_SCOUT", 1)
        patch.setattr(scouting, "_walk", walk)
        if not flint:
            patch.setattr(linear, "_flint", lambda: None)
        found = quickly_certified(wolfe.wolfe)(f)
    assert (found.value, found.least, found.greatest) == (values[best[0]], best[0], best[-1])


@pytest.mark.parametrize("size", [Fraction(1, 10**400), 1, 10**400], ids=["tiny", "one", "huge"])
def test_guesses_save_exact_rounds_at_any_magnitude(size, monkeypatch):
    # Only no job and all jobs cost 0, which takes about 60 vertices to prove.
    base = heavy_edges(60, random.Random(0))
    cut = base.penalty.summands()[-1]
    f = SetFunction(
        Function(lambda jobs: size * (cut.value(jobs) + bool(jobs))), base.ids, frozenset(), {}
    )
    f = SetFunction(f.penalty, base.ids, frozenset(), {base.ids[0]: size})
    rounds, add = [], wolfe.Corral.add
    monkeypatch.setattr(wolfe.Corral, "add", lambda *given: rounds.append(add(*given)))
    found = quickly_certified(wolfe.wolfe)(f)
    assert (found.value, found.least, found.greatest) == (0, set(), base.everything)
    assert len(rounds) < 45 < len(found.witness)


@pytest.mark.parametrize("seed", range(3))
def test_a_function_with_one_large_block_has_the_answer_of_its_flow(seed):
    base = heavy_edges(50, random.Random(seed))
    by_flow, by_calls = solve(base), solve(Instance(base.jobs, base.penalty.value))
    assert (by_calls.runs, by_calls.rejected) == (by_flow.runs, by_flow.rejected)

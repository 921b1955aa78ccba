import multiprocessing
from fractions import Fraction
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from subsched.paced import algorithm, bound, next_event
from subsched.paper import process
from subsched.planner import machines
from subsched.verifier import bounds
from subsched_checks.proofs.methods.errata import printed_step_3
from subsched_checks.proofs.methods.symbolic import by_z3, contracts, plan_contracts
from subsched_checks.proofs.methods.symbolic.contracts import (
    Contract,
    both_theorems,
    one_run,
    whole_solve,
)
from subsched_checks.proofs.methods.symbolic.linear import inputs, is_first_least, stated
from subsched_checks.proofs.methods.symbolic.quotient import lifted
from subsched_checks.proofs.methods.z3_queries import polynomial_solver
from subsched_checks.proofs.results import Ruling
from tests.proofs.faults import changed, plant


def explorations(tool):
    """Runs in a process of its own, to keep CrossHair's hooks out of the other tests."""
    from subsched_checks.proofs.methods.symbolic.by_crosshair import confirm, on_fractions

    explore = confirm if tool == "crosshair" else by_z3.explore
    found = {
        "right": explore(Contract(one_run, 2), 200),
        "no time": explore(Contract(whole_solve, 3), 0.2),
        "not submodular": explore(Contract(one_run, 2, submodular=False), 200),
    }
    with patch.object(process, "step_3", printed_step_3):
        found["misprint"] = explore(Contract(one_run, 1), 200)
        found["misprint, theorems"] = explore(Contract(both_theorems, 1), 200)
        if tool == "crosshair":
            found["misprint, traced"] = confirm(Contract(whole_solve, 1), 200, on_fractions)
    return found


@pytest.mark.parametrize("tool", ["crosshair", "z3"])
def test_each_explorer_confirms_the_code_and_finds_planted_faults(tool):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        found = pool.apply(explorations, (tool,))
    assert "Confirmed over all paths" in found.pop("right").detail
    assert found.pop("no time").verdict == Ruling.UNDECIDED
    assert {explored.verdict for explored in found.values()} == {Ruling.REFUTED}
    assert found["misprint"].departure.check in ("eq-4", "d1")
    assert found["misprint, theorems"].departure.check in ("theorem-1", "theorem-2")


@given(st.lists(st.integers(-3, 3), min_size=3, max_size=3))
def test_linear_forms_compare_as_the_numbers_do(values):
    def results(x, y, z):
        mixed = (2 * x - y) / Fraction(-3) + (0 - z) * Fraction(1, 2)
        row = [x, mixed, Fraction(0), y]
        firsts = [is_first_least(row, index) for index in range(4)]
        return [mixed < y, mixed <= y, mixed > 0, mixed >= z, mixed == x, x != y, bool(z), *firsts]

    assert results(*inputs(3, lambda question: stated(question, values))) == results(*values)


@pytest.mark.parametrize("use", [lambda x: x + 1, lambda x: x < 1, hash, float, lambda x: x == "a"])
def test_a_use_that_forms_cannot_follow_raises(use):
    with pytest.raises(TypeError):
        use(inputs(1, lambda question: True)[0])


def test_the_explorer_takes_every_path():
    orders = set()

    def body(problem, _):
        orders.add(tuple(sorted(problem.ids, key=problem.release.get)))

    assert by_z3.explore(Contract(body, 3), 200).verdict == Ruling.HOLDS
    assert len(orders) == 6


def test_an_impossible_precondition_confirms_nothing(monkeypatch):
    monkeypatch.setattr(Contract, "valid", lambda _, values: [values[0] < values[0]])
    assert by_z3.explore(Contract(one_run, 1), 200).verdict == Ruling.UNDECIDED


@pytest.mark.parametrize(("factor", "claim"), [(3, "theorem-1"), (Fraction(3, 2), "theorem-2")])
def test_one_run_catches_a_cost_that_breaks_a_theorem(factor, claim, monkeypatch):
    def inflated(*arguments, real=contracts.watch):
        run = real(*arguments)
        object.__setattr__(run.end, "objective", run.end.objective * factor)
        return run

    monkeypatch.setattr(contracts, "watch", inflated)
    assert Contract(one_run, 1).failed_claim([Fraction(x) for x in (0, 1, 1, 0)]) == claim


@given(st.lists(st.integers(0, 3), min_size=3, max_size=3))
def test_quotients_compare_as_the_numbers_do(values):
    def results(x, y, z):
        mixed = (x * y - z) / (x - y) if x != y else 1 - z * Fraction(1, 2)
        return [mixed < y, mixed <= 1, mixed > 0, mixed >= z * z, mixed == x, bool(mixed + z)]

    symbols = map(lifted, inputs(3, lambda question: stated(question, values)))
    assert results(*symbols) == results(*map(Fraction, values))


@pytest.mark.parametrize(
    ("body", "function", "old", "new"),
    [
        ("paced_run", next_event.paced_alpha, "t * problem.processing[job]", "t"),
        ("paced_run", algorithm.best_state, "min(states", "max(states"),
        ("paced_bound", bound.bound_at_date, "max(state.r, end)", "(state.r + end)"),
        ("few_speeds", bounds.chain_bound, "return ", "return 2 * "),
        ("two_machines", machines._dispatch, "now + machines *", "now + 2 * machines *"),
    ],
)
def test_the_paths_of_a_plan_are_confirmed_and_a_planted_fault_is_found(
    body, function, old, new, monkeypatch
):
    contract = Contract(getattr(plan_contracts, body), 1)
    assert by_z3.explore(contract, 200, polynomial_solver).verdict == Ruling.HOLDS
    plant(monkeypatch, function, changed(function, old, new))
    assert by_z3.explore(contract, 200, polynomial_solver).verdict == Ruling.REFUTED


@pytest.mark.slow
def test_the_paced_process_on_all_paths_of_two_jobs():
    found = by_z3.explore(Contract(plan_contracts.paced_run, 2), 500, polynomial_solver)
    assert found.detail.startswith("Confirmed over all paths")

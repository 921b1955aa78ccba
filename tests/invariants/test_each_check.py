"""Each check on values from the paper's example, right and wrong, with what it reports."""

from dataclasses import replace
from fractions import Fraction

import pytest

from subsched import InvariantError, optimum, solve
from subsched.invariants import certified, derived, lemma4, steps, theorems
from subsched.invariants.optimal_schedule import (
    OptimalSchedule,
    check_lemma_1,
    check_lemma_5,
    optimal_schedule,
)
from subsched.minimisers import scan
from subsched.paper.events import Finished, SetTight, State
from subsched.solution import Slot
from tests.samples import CASES, PAPER, modular

J1, J2, J3 = ("J1",), ("J2",), ("J3",)
ALL, NONE = frozenset(PAPER.ids), frozenset()
ALPHA = {"J1": 2, "J2": 1, "J3": 0}
TOGETHER = modular(a=(2, 3, 9), b=(2, 1, 9))


def of(*parts):
    return frozenset(job for part in parts for job in part)


# Process A(1) and Process A(4) as they end, and the second just after its Case 1.
AT_1 = State(1, 2, of(J3), ALPHA, ALL, ALL)
AT_4 = State(4, 2, NONE, ALPHA, ALL, of(J2))
MIDWAY = State(4, 1, NONE, ALPHA | {"J1": 1}, of(J2, J3), of(J2))
END = Finished(AT_4, of(J1, J3), (Slot("J1", 4, 6), Slot("J3", 6, 6)), 7)
BOTH_PAID = State(2, 3, NONE, {"a": 3, "b": 1}, of("ab"), NONE)


def schedule(*slots):
    return replace(END, schedule=tuple(Slot(*slot) for slot in slots))


NO_SCHEDULE = (
    "step-4 fails at r = 4: σ_r is not a schedule of A_r from r (R_r = {J2}, Z_r = 7, cost = 7)"
)

# (check, arguments that pass, arguments that fail, the whole message)
TABLE = [
    (
        lemma4.check_eq_3,
        (MIDWAY, MIDWAY),
        (AT_4, replace(AT_4, t=1)),
        "eq-3 fails at r = 4: time went back (from = 2, to = 1)",
    ),
    (
        lemma4.check_eq_3,
        (MIDWAY, AT_4),
        (MIDWAY, replace(AT_4, alpha=ALPHA | {"J2": 2})),
        "eq-3 fails at r = 4: a frozen α moved (t = 2, job = J2, α_j = 2, expected = 1)",
    ),
    (
        lemma4.check_eq_3,
        (MIDWAY, AT_4),
        (MIDWAY, replace(AT_4, t=3)),
        "eq-3 fails at r = 4: an unfrozen α is not t (t = 3, job = J1, α_j = 2, expected = 3)",
    ),
    (
        lemma4.check_eq_4,
        (PAPER, 1, ALPHA, of(J3), scan),
        (PAPER, 1, ALPHA | {"J1": 3}, of(J3), scan),
        "eq-4 fails at r = 1: α(S) + π(B_r) exceeds π(S ∪ B_r) "
        "(S = {J1}, B_r = {J3}, α(S) + π(B_r) = 13, π(S ∪ B_r) = 12)",
    ),
    (
        lemma4.check_eq_4,
        (PAPER, 0, ALPHA | {"J1": 0}, of(J1), scan),
        (PAPER, 0, {"J1": 1, "J2": 2, "J3": 0}, of(J1, J3), scan),
        "eq-4 fails at r = 0: α(S) + π(B_r) exceeds π(S ∪ B_r) "
        "(S = {J1, J2}, B_r = {J1, J3}, α(S) + π(B_r) = 15, π(S ∪ B_r) = 13)",
    ),
    (
        lemma4.check_lemma_4,
        (PAPER, 1, ALPHA, of(J3), ALL),
        (PAPER, 4, ALPHA, NONE, of(J1)),
        "lemma-4 fails at r = 4: equality (2) does not hold "
        "(R_r = {J1}, B_r = {}, π(R_r) = 3, α(R_r) + π(B_r) = 2)",
    ),
    (
        steps.check_lemma_2,
        (PAPER, 1, of(J3), scan),
        (PAPER, 1, of(J2, J3), scan),
        "lemma-2 fails at r = 1: B_r is not a cheapest superset of B(r) "
        "(B(r) = {J3}, B_r = {J2, J3}, cheapest = {J3})",
    ),
    (
        steps.check_lemma_2,
        (modular(a=(0, 1, 0), b=(1, 1, 0)), 0, of("ab"), scan),
        (modular(a=(0, 1, 0), b=(1, 1, 0)), 0, of("a"), scan),
        "lemma-2 fails at r = 0: B_r is not a cheapest superset of B(r) "
        "(B(r) = {b}, B_r = {a}, cheapest = {b})",
    ),
    (
        steps.check_lemma_3,
        (MIDWAY, AT_4),
        (MIDWAY, MIDWAY),
        "lemma-3 fails at r = 4: the frozen set did not grow "
        "(t = 1, F before = {J2, J3}, F after = {J2, J3})",
    ),
    (
        steps.check_eq_1,
        (PAPER, SetTight(AT_1, of(J2))),
        (PAPER, SetTight(MIDWAY, of(J1))),
        "eq-1 fails at r = 4: Case 1 took a set that is not tight "
        "(t = 1, S = {J1}, α(S) + π(B_r) = 1, π(S ∪ B_r) = 3)",
    ),
    (
        steps.check_eq_6,
        (PAPER, 4, ALPHA | {"J2": 0}, of(J2)),
        (PAPER, 4, ALPHA | {"J2": 2}, of(J2)),
        "eq-6 fails at r = 4: a job has α_j > p_j (job = J2, α_j = 2, p_j = 1)",
    ),
    (
        steps.check_eq_6,
        (PAPER, 4, ALPHA, of(J2)),
        (PAPER, 4, MIDWAY.alpha, of(J2)),
        "eq-6 fails at r = 4: an accepted job has α_j ≠ p_j (job = J1, α_j = 1, p_j = 2)",
    ),
    (
        steps.check_step_4,
        (PAPER, END),
        (PAPER, replace(END, objective=8)),
        "step-4 fails at r = 4: Z_r is not the cost of σ_r (R_r = {J2}, Z_r = 8, cost = 7)",
    ),
    (steps.check_step_4, (PAPER, END), (PAPER, schedule(("J1", 4, 6))), NO_SCHEDULE),
    (
        steps.check_step_4,
        (PAPER, END),
        (PAPER, replace(schedule(("J1", 4, 6)), accepted=of(J1))),
        NO_SCHEDULE,
    ),
    (
        steps.check_step_4,
        (PAPER, END),
        (PAPER, schedule(("J1", 4, 6), ("J3", 6, 6), ("J3", 6, 6))),
        NO_SCHEDULE,
    ),
    (steps.check_step_4, (PAPER, END), (PAPER, schedule(("J1", 1, 3), ("J3", 6, 6))), NO_SCHEDULE),
    (steps.check_step_4, (PAPER, END), (PAPER, schedule(("J3", 4, 5), ("J1", 5, 6))), NO_SCHEDULE),
    (
        check_lemma_1,
        (PAPER, (Slot("J1", 1, 3), Slot("J2", 3, 4), Slot("J3", 4, 4))),
        (PAPER, END.schedule),
        "lemma-1 fails: the ERD schedule does not have the least makespan "
        "(A = {J1, J3}, makespan = 6, least = 4)",
    ),
    (
        check_lemma_5,
        (OptimalSchedule(12, of(J3), 1), of(J3)),
        (OptimalSchedule(5, of(J2), 1), of(J3)),
        "lemma-5 fails at r = 1: the optimal schedule does not reject all of B_{r*} "
        "(B_r* = {J3}, R* = {J2})",
    ),
    (
        theorems.check_eq_5,
        (OptimalSchedule(4, NONE, 4),),
        (OptimalSchedule(3, NONE, 4),),
        "eq-5 fails at r = 4: Z* is below r* (Z* = 3)",
    ),
    (
        theorems.check_eq_7,
        (PAPER, OptimalSchedule(13, ALL, 1), AT_1),
        (PAPER, OptimalSchedule(12, ALL, 1), AT_1),
        "eq-7 fails at r = 1: the dual value exceeds Z* (Z* = 12, α(J) + π(B_r*) = 13)",
    ),
    (
        theorems.check_eq_8,
        (TOGETHER, OptimalSchedule(6, NONE, 2), BOTH_PAID),
        (TOGETHER, OptimalSchedule(5, NONE, 2), BOTH_PAID),
        "eq-8 fails at r = 2: the dual value exceeds Z* (Z* = 5, r* + α(J) = 6)",
    ),
    (
        theorems.check_theorem_1,
        (4, 8, 4),
        (4, 9, 4),
        "theorem-1 fails at r = 4: Z is more than twice the bound on Z* (Z = 9, bound = 4)",
    ),
    (
        theorems.check_theorem_2,
        (PAPER, 4, 7, 4),
        (TOGETHER, 2, 7, 6),
        "theorem-2 fails at r = 2: Z is not optimal for equal release dates (Z = 7, bound = 6)",
    ),
    (
        derived.check_d1,
        (PAPER, END, scan),
        (PAPER, replace(END, objective=8), scan),
        "d1 fails at r = 4: the run disagrees with the closed form "
        "(Z_r = 8, R_r = {J2}, least = 7, R = {J2})",
    ),
    (
        derived.check_d1,
        (PAPER, END, scan),
        (PAPER, replace(END, state=replace(AT_4, rejected=NONE)), scan),
        "d1 fails at r = 4: the run disagrees with the closed form "
        "(Z_r = 7, R_r = {}, least = 7, R = {J2})",
    ),
    (
        derived.check_d2,
        (AT_1, AT_1),
        (AT_4, replace(AT_4, forced=of(J2))),
        "d2 fails at r = 4: a set grew from one date to the next "
        "(B_r before = {}, B_r = {J2}, R_r before = {J2}, R_r = {J2})",
    ),
    (
        derived.check_d2,
        (AT_1, AT_4),
        (AT_4, replace(AT_4, rejected=of(J1))),
        "d2 fails at r = 4: a set grew from one date to the next "
        "(B_r before = {}, B_r = {}, R_r before = {J2}, R_r = {J1})",
    ),
    (
        derived.check_d4,
        (4, 4, 4),
        (5, 4, 7),
        "d4 fails: LB ≤ Z* ≤ Z does not hold (LB = 5, Z* = 4, Z = 7)",
    ),
    (
        derived.check_d4,
        (4, 5, 7),
        (4, 8, 7),
        "d4 fails: LB ≤ Z* ≤ Z does not hold (LB = 4, Z* = 8, Z = 7)",
    ),
]


@pytest.mark.parametrize(("check", "right", "wrong", "message"), TABLE, ids=range(len(TABLE)))
def test_a_check_passes_the_truth_and_reports_a_planted_fault(check, right, wrong, message):
    check(*right)
    with pytest.raises(InvariantError) as caught:
        check(*wrong)
    assert str(caught.value) == message
    assert caught.value.claim == message.split()[0]


def test_the_verifiers_refusal_becomes_an_invariant_error():
    with pytest.raises(InvariantError) as caught:
        certified.verify_own(PAPER, replace(solve(PAPER), lower_bound=Fraction(5)))
    assert str(caught.value) == (
        "d3 fails at r = 4: the verifier refuses the answer: lower_bound: says 5, but must be 4"
    )


def test_a_wrong_optimum_is_refused_too():
    with pytest.raises(InvariantError, match=r"^d3 fails: the verifier"):
        certified.verify_own(PAPER, replace(optimum(PAPER), objective=Fraction(3)))


def test_the_optimal_schedule_is_maximal_and_knows_its_last_date():
    assert optimal_schedule(PAPER) == OptimalSchedule(4, NONE, 4)
    assert optimal_schedule(CASES["exchange-lowers-date"][0]) == OptimalSchedule(1, of("abc"), 0)

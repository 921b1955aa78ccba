"""What the chain proves of each claim, in the words of `language` and `definitions` alone.

The solvers check each formula against the facts that its claim cites, as one last step. Each holds
for all values of its variables.
"""

from collections.abc import Mapping

from z3 import And, If, Implies, Or

from subsched_checks.proofs.methods.smt.definitions import *
from subsched_checks.proofs.methods.smt.language import *

_CASE_1, _CASE_2 = And(*Process.steps["case-1"]), And(*Process.steps["case-2"])
_EVENT = Or(_CASE_1, _CASE_2)
_FREEZES_ONE_MORE = Implies(_EVENT, unfrozen(F2) <= unfrozen(F) - 1)
_EQ_2 = Implies(Process.reached, pi(R) == total(a, R) + pi(B))
_EQ_4 = Implies(Process.reached, Feasible(B, a))
_LEMMA_5 = Implies(Cheapest(R_DATE, B), subset(B, R_STAR))
_D1 = Minimal(PROCESSING, r, rejected(r))

STATED: Mapping[str, Term] = {
    "lemma-1": And(
        Implies(release(i) <= release(j), ends_at(ends_at(e, i), j) <= ends_at(ends_at(e, j), i)),
        Schedule(A, cmax(A)),
        Implies(And(Schedule(Y, e), subset(A, Y)), cmax(A) <= e),
    ),
    "lemma-2": And(
        w(X) + w(Y) >= w(cup(X, Y)) + w(cap(X, Y)),
        Implies(MinimisesW(late(r), X), Cheapest(r, cup(X, late(r)))),
    ),
    "lemma-3": And(
        Implies(_EVENT, u == If(DELTA_1 <= DELTA_2, DELTA_1, DELTA_2)),
        _FREEZES_ONE_MORE,
        room(X) + room(Y) >= room(cup(X, Y)) + room(cap(X, Y)),
        rising(X) + rising(Y) == rising(cup(X, Y)) + rising(cap(X, Y)),
    ),
    "termination": And(
        Implies(F != J, Or(applies("case-1", **AT_DELTA_1), applies("case-2", **AT_DELTA_2))),
        _FREEZES_ONE_MORE,
        Process(r, forced(r), clock(r), alpha(r), J, rejected(r)),
    ),
    "lemma-4": _EQ_2,
    "lemma-5": _LEMMA_5,
    "eq-1": Implies(_CASE_1, total(b, T) + pi(B) == pi(cup(T, B))),
    "eq-2": _EQ_2,
    "eq-3": Implies(Process.reached, And(Advanced(a, F, t, a), Implies(_EVENT, t <= u))),
    "eq-4": _EQ_4,
    "eq-5": Z_STAR >= R_DATE,
    "eq-6": Capped(alpha(r), J, rejected(r)),
    "eq-7": Z_STAR >= total(alpha(R_DATE), J) + pi(forced(R_DATE)),
    "eq-8": Implies(Together(s), Z_STAR >= R_DATE + total(alpha(R_DATE), J)),
    "theorem-1": And(Z_STAR <= Z, Z <= 2 * Z_STAR),
    "theorem-1-any-schedule": Implies(Schedule(rest(X), e), Z <= 2 * (e + pi(X))),
    "theorem-2": Implies(Together(s), Z == Z_STAR),
    "d1": _D1,
    "d2": Implies(
        And(r <= s, Minimal(q, r, X), Minimal(q, s, Y)),
        And(Minimal(q, r, cup(X, Y)), Minimal(q, s, cap(X, Y))),
    ),
    "d3": And(
        Implies(
            And(Below(y), CappedOutsideLate(y, q, r, m), subset(late(r), X)),
            total(m, J) <= price(q, X),
        ),
        _D1,
    ),
    "d4": And(
        LB <= Z_STAR,
        Z_STAR <= Z,
        Z <= 2 * LB,
        Implies(Together(s), LB == Z),
        Z <= Z_STAR + release(last(J)) - release(FIRST),
    ),
    "erratum-1": And(_EQ_4, Z <= 2 * Z_STAR),
    "erratum-3": _LEMMA_5,
}

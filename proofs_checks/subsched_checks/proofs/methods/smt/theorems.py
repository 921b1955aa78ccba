"""From the end of the process to the optimum: Lemma 5, (5), (7), (8), the theorems, D1 and D4."""

from z3 import And, If

from subsched_checks.proofs.methods.smt import axioms as ax
from subsched_checks.proofs.methods.smt import minima, next_event, process, schedules, sums
from subsched_checks.proofs.methods.smt.definitions import *
from subsched_checks.proofs.methods.smt.kernel import prove
from subsched_checks.proofs.methods.smt.language import *

_END = {"B": forced(r), "t": clock(r), "a": alpha(r), "F": J, "R": rejected(r)}
_capped = Capped(alpha(r), J, rejected(r))


def _dual(date: Term) -> Term:
    return total(alpha(date), J) + pi(forced(date))


_cheapest = prove(
    "end-nested",
    show=And(Cheapest(r, forced(r)), subset(late(r), forced(r)), subset(forced(r), rejected(r))),
    by=[next_event.ending, process.nested(**_END), Cheapest.at(r, forced(r), S)],
)
eq_6 = prove("eq-6-end", show=_capped, by=[next_event.ending, process.eq_6(**_END)])

_accepted = rest(rejected(r))
_value = prove(
    "end-value",
    show=z(r) == r + _dual(r),
    by=[
        next_event.ending,
        process.lemma_4(**_END),
        eq_6,
        sums.split(a=alpha(r), X=J, Y=rejected(r)),
        sums.agree(a=alpha(r), b=PROCESSING, X=_accepted),
        Capped.at(alpha(r), J, rejected(r), sums.differ(alpha(r), PROCESSING, _accepted)),
    ],
)

_duality = prove(
    "weak-duality",
    show=_dual(r) <= pi(cup(X, forced(r))) + work(rest(X)),
    by=[
        next_event.ending,
        process.eq_4(**_END),
        Feasible.at(forced(r), alpha(r), X),
        eq_6,
        sums.split(a=alpha(r), X=J, Y=X),
        ax.termwise(a=alpha(r), b=PROCESSING, X=rest(X)),
        Capped.at(alpha(r), J, rejected(r), above(alpha(r), PROCESSING, rest(X))),
    ],
)

_closed_form = prove(
    "d1-bound",
    given=[subset(late(r), X)],
    show=z(r) <= r + price(PROCESSING, X),
    by=[_value, _duality, _cheapest, minima.exchange(B=forced(r))],
)
d1 = prove(
    "d1",
    show=Minimal(PROCESSING, r, rejected(r)),
    by=[
        Minimal.shown(PROCESSING, r, rejected(r)),
        _cheapest,
        _closed_form(X=Minimal.witness(PROCESSING, r, rejected(r))),
    ],
)

_stray = last(minus(late(R_DATE), R_STAR))
_late_is_rejected = prove(
    "late-is-rejected",
    show=subset(late(R_DATE), R_STAR),
    by=[
        ax.inhabited(X=minus(late(R_DATE), R_STAR)),
        ax.is_late(r=R_DATE, j=_stray),
        ax.latest(X=A_STAR, j=_stray),
    ],
)

_grown = cup(R_STAR, B)
lemma_5 = prove(
    "lemma-5",
    given=[Cheapest(R_DATE, B)],
    show=subset(B, R_STAR),
    by=[
        ax.optimum,
        _late_is_rejected,
        minima.exchange(r=R_DATE, X=R_STAR),
        schedules.monotone(A=rest(_grown), Y=A_STAR),
        Optimal.at(R_STAR, Optimal.witness(_grown)),
        Optimal.shown(_grown),
        Maximal.at(R_STAR, _grown),
    ],
)

_last_date = prove(
    "makespan-past-r-star",
    show=cmax(A_STAR) >= R_DATE,
    by=[
        schedules.idle_or_busy(A=A_STAR),
        schedules.past_each(A=A_STAR, j=last(A_STAR)),
        ax.inhabited(X=A_STAR),
    ],
)
eq_5 = prove("eq-5", show=Z_STAR >= R_DATE, by=[_last_date, ax.nonnegative(X=R_STAR)])

_dual_at_optimum = prove(
    "dual-at-r-star",
    show=_dual(R_DATE) <= price(PROCESSING, R_STAR),
    by=[_cheapest(r=R_DATE), lemma_5(B=forced(R_DATE)), _duality(r=R_DATE, X=R_STAR)],
)
_first_date = prove(
    "makespan-of-the-optimum",
    show=cmax(A_STAR) >= If(A_STAR == EMPTY, ZERO, release(FIRST)) + work(A_STAR),
    by=[
        schedules.from_first(A=A_STAR),
        schedules.idle_or_busy(A=A_STAR),
        sums.empty_sum(a=PROCESSING),
    ],
)
eq_7 = prove(
    "eq-7", show=Z_STAR >= _dual(R_DATE), by=[_dual_at_optimum, _first_date, ax.times(j=FIRST)]
)

_tried = prove(
    "r-star-is-tried",
    show=Z <= R_DATE + _dual(R_DATE),
    by=[ax.z_least(j=last(A_STAR)), _value(r=R_DATE)],
)
theorem_1 = prove("theorem-1", show=Z <= 2 * Z_STAR, by=[_tried, eq_5, eq_7])
any_schedule = prove(
    "theorem-1-any-schedule",
    given=[Schedule(rest(X), e)],
    show=Z <= 2 * (e + pi(X)),
    by=[theorem_1, ax.optimum, Optimal.at(R_STAR, X), schedules.lemma_1(A=rest(X), Y=rest(X))],
)

is_a_cost = prove(
    "z-is-a-cost",
    show=Z_STAR <= Z,
    by=[
        ax.optimum,
        ax.z_reached,
        Optimal.at(R_STAR, rejected(R_BEST)),
        _cheapest(r=R_BEST),
        schedules.step_4_is_no_better(A=rest(rejected(R_BEST)), r=R_BEST),
    ],
)

# This keeps π(B_{r*}), which the paper drops as 0, and so implies (8) as printed.
_equal_dates = prove(
    "dual-at-one-date",
    given=[Together(s)],
    show=Z_STAR >= R_DATE + _dual(R_DATE),
    by=[_dual_at_optimum, _first_date, Together.at(s, FIRST), Together.at(s, last(A_STAR))],
)
eq_8 = prove(
    "eq-8",
    given=[Together(s)],
    show=Z_STAR >= R_DATE + total(alpha(R_DATE), J),
    by=[_equal_dates, ax.nonnegative(X=forced(R_DATE))],
)
theorem_2 = prove(
    "theorem-2", given=[Together(s)], show=Z == Z_STAR, by=[_tried, _equal_dates, is_a_cost]
)

d4_below = prove(
    "d4-below",
    show=And(LB <= Z_STAR, Z_STAR <= Z),
    by=[
        is_a_cost,
        ax.lb_least(j=last(A_STAR)),
        _last_date,
        _late_is_rejected,
        _cheapest(r=R_DATE),
        Cheapest.at(R_DATE, forced(R_DATE), R_STAR),
        _first_date,
        _closed_form(r=R_DATE, X=R_STAR),
    ],
)
_reject_all = prove(
    "rejecting-everything",
    show=Z <= pi(J),
    by=[ax.z_least, _closed_form(r=ZERO, X=J), sums.empty_sum(a=PROCESSING)],
)
d4_twice = prove(
    "d4-twice",
    show=Z <= 2 * LB,
    by=[
        ax.lb_reached,
        _reject_all,
        ax.nonnegative(X=J),
        ax.z_least(j=J_BOUND),
        ax.nonnegative(X=forced(release(J_BOUND))),
        ax.times(j=FIRST),
    ],
)
d4_together = prove(
    "d4-together",
    given=[Together(s)],
    show=LB == Z,
    by=[
        d4_below,
        ax.lb_reached,
        _reject_all,
        ax.z_least(j=J_BOUND),
        Together.at(s, FIRST),
        Together.at(s, J_BOUND),
    ],
)
d4_spread = prove(
    "d4-spread",
    show=Z <= Z_STAR + release(last(J)) - release(FIRST),
    by=[
        _tried,
        _dual_at_optimum,
        _first_date,
        ax.latest(X=J, j=last(A_STAR)),
        ax.earliest(j=last(J)),
    ],
)

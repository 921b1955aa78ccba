"""The invariants of Process A(r), by induction over its events: (1) to (4), (6) and Lemma 4."""

from z3 import And

from subsched_checks.proofs.methods.smt import axioms as ax
from subsched_checks.proofs.methods.smt import minima, sums
from subsched_checks.proofs.methods.smt.definitions import *
from subsched_checks.proofs.methods.smt.kernel import prove
from subsched_checks.proofs.methods.smt.language import *

_cheapest, _at_zero, _no_alpha, _frozen, _rejected = Process.start
_advanced, _no_set, _no_job, _unfrozen_in_t, _t_is_tight, _freeze_t, _reject_t = Process.steps[
    "case-1"
]
_j_is_unfrozen, _j_is_paid, _freeze_j, _reject_none = Process.steps["case-2"][3:]
_before, _after = Process.reached, Process.next(Process.reached)
_NEXT = {"t": u, "a": b, "F": F2, "R": R2}


def _tight(vector: Term, jobs: Term) -> Term:
    return total(vector, jobs) + pi(B) == pi(cup(jobs, B))


# B_r ⊆ R ⊆ F.
_nested = And(_cheapest, subset(B, R), subset(R, F))
nested = Process.induction(
    "nested",
    _nested,
    prove("nested-start", given=[_cheapest, _frozen, _rejected], show=_nested),
    prove("nested-case-1", given=[_nested, _freeze_t, _reject_t], show=Process.next(_nested)),
    prove("nested-case-2", given=[_nested, _freeze_j, _reject_none], show=Process.next(_nested)),
)

# The left side of (1) is α(S) + π(B_r), with α as it stands at that time.
_rising, _held = sums.differ(b, flat(u), minus(S, F)), sums.differ(b, a, cap(S, F))
_level_is_alpha = prove(
    "level-is-alpha",
    given=[_advanced],
    show=total(b, S) + pi(B) == level(u, S),
    by=[
        sums.split(a=b, X=S, Y=F),
        sums.agree(a=b, b=flat(u), X=minus(S, F)),
        Advanced.at(a, F, u, b, _rising),
        ax.constant(t=u, j=_rising),
        ax.atom(j=_rising),
        sums.agree(a=b, b=a, X=cap(S, F)),
        Advanced.at(a, F, u, b, _held),
    ],
)
eq_1 = prove("eq-1", given=[_advanced, _t_is_tight], show=_tight(b, T), by=[_level_is_alpha(S=T)])

_start, _step = Feasible.witness(B, a), Feasible.witness(B, b)
eq_4 = Process.induction(
    "eq-4",
    Feasible(B, a),
    prove(
        "eq-4-start",
        given=[_cheapest, _no_alpha],
        show=Feasible(B, a),
        by=[Feasible.shown(B, a), ax.zeros(X=_start), Cheapest.at(r, B, cup(_start, B))],
    ),
    prove(
        "eq-4-step",
        given=[Feasible(B, a), _advanced, _no_set],
        show=Feasible(B, b),
        by=[
            Feasible.shown(B, b),
            _level_is_alpha(S=_step),
            NoSetDue.at(B, a, F, u, _step),
            Feasible.at(B, a, _step),
            sums.empty_sum(a=flat(u)),
        ],
    ),
)

_union = prove(
    "lemma-4-union",
    given=[Feasible(B, a), _tight(a, X), _tight(a, Y)],
    show=_tight(a, cup(X, Y)),
    by=[
        minima.w_is_submodular,
        ax.modular,
        Feasible.at(B, a, cup(X, Y)),
        Feasible.at(B, a, cap(X, Y)),
    ],
)
_equality = pi(R) == total(a, R) + pi(B)
_still_equal = prove(
    "lemma-4-time-runs",
    given=[_before, _equality, _advanced],
    show=And(pi(R) == total(b, R) + pi(B), subset(B, R)),
    by=[nested, _level_is_alpha(S=R), sums.empty_sum(a=flat(u))],
)
lemma_4 = Process.induction(
    "lemma-4",
    _equality,
    prove("lemma-4-start", given=[_no_alpha, _rejected], show=_equality, by=[ax.zeros(X=R)]),
    prove(
        "lemma-4-case-1",
        given=[_before, _after, _equality, _advanced, _t_is_tight, _reject_t],
        show=Process.next(_equality),
        by=[_still_equal, eq_1, eq_4(**_NEXT), _union(a=b, X=R, Y=T)],
    ),
    prove(
        "lemma-4-case-2",
        given=[_before, _equality, _advanced, _reject_none],
        show=Process.next(_equality),
        by=[_still_equal],
    ),
)

# (6).
_start, _step = Capped.witness(a, F, R), Capped.witness(b, F2, R2)
_CAPPED_STEP = [
    Capped.shown(b, F2, R2),
    Capped.at(a, F, R, _step),
    Advanced.at(a, F, u, b, _step),
    NoJobDue.at(F, u, _step),
]
eq_6 = Process.induction(
    "eq-6",
    Capped(a, F, R),
    prove(
        "eq-6-start",
        given=[_no_alpha, _frozen, _rejected],
        show=Capped(a, F, R),
        by=[
            Capped.shown(a, F, R),
            ax.constant(t=ZERO, j=_start),
            ax.times(j=_start),
            ax.atom(j=_start),
        ],
    ),
    prove(
        "eq-6-case-1",
        given=[Capped(a, F, R), _advanced, _no_job, _freeze_t, _reject_t],
        show=Capped(b, F2, R2),
        by=_CAPPED_STEP,
    ),
    prove(
        "eq-6-case-2",
        given=[Capped(a, F, R), _advanced, _no_job, _j_is_paid, _freeze_j, _reject_none],
        show=Capped(b, F2, R2),
        by=[*_CAPPED_STEP, sums.joins(X=F, i=_step)],
    ),
)

# (3): an unfrozen α equals the time, and neither case takes the time back.
_level = Advanced(a, F, t, a)
_start, _step = Advanced.witness(a, F, t, a), Advanced.witness(b, F2, u, b)
_LEVEL_STEP = [Advanced.shown(b, F2, u, b), Advanced.at(a, F, u, b, _step)]
eq_3 = Process.induction(
    "eq-3",
    _level,
    prove(
        "eq-3-start",
        given=[_at_zero, _no_alpha],
        show=_level,
        by=[Advanced.shown(a, F, t, a), ax.constant(j=_start)],
    ),
    prove("eq-3-case-1", given=[_advanced, _freeze_t], show=Process.next(_level), by=_LEVEL_STEP),
    prove("eq-3-case-2", given=[_advanced, _freeze_j], show=Process.next(_level), by=_LEVEL_STEP),
)
time_1 = prove(
    "eq-3-time-case-1",
    given=[_before, _unfrozen_in_t, _t_is_tight],
    show=t <= u,
    by=[
        eq_3,
        eq_4,
        _level_is_alpha(u=t, b=a, S=T),
        Feasible.at(B, a, T),
        sums.flat_gap(t=u, u=t, X=minus(T, F)),
    ],
)
time_2 = prove(
    "eq-3-time-case-2",
    given=[_before, _j_is_unfrozen, _j_is_paid],
    show=t <= u,
    by=[eq_3, eq_6, Advanced.at(a, F, t, a, j), Capped.at(a, F, R, j)],
)

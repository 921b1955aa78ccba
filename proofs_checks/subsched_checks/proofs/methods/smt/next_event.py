"""Lemma 3 and termination: when the next event comes, that one exists, and that the process ends.

Nothing about the cases is assumed. If the model's Case 1 or Case 2 could leave the process stuck,
`exists` would fail, and with it everything that speaks of the end of a run.
"""

from z3 import And, If, Or

from subsched_checks.proofs.methods.smt import axioms as ax
from subsched_checks.proofs.methods.smt import minima, sums
from subsched_checks.proofs.methods.smt.definitions import *
from subsched_checks.proofs.methods.smt.kernel import prove
from subsched_checks.proofs.methods.smt.language import *

_CASE_1, _CASE_2 = Process.steps["case-1"], Process.steps["case-2"]
_, _no_set, _no_job, _unfrozen_in_t, _t_is_tight, _freeze_t, _ = _CASE_1
_j_is_unfrozen, _j_is_paid, _freeze_j, _ = _CASE_2[3:]
_SOONEST, _SHORTEST = soonest(B, a, F), shortest(rest(F))

# Δ1 is the least ratio of a submodular function to a modular one.
numerator_is_submodular = prove(
    "lemma-3-numerator",
    show=room(X) + room(Y) >= room(cup(X, Y)) + room(cap(X, Y)),
    by=[ax.modular(X=cap(X, F), Y=cap(Y, F)), minima.w_is_submodular],
)
denominator_is_modular = prove(
    "lemma-3-denominator",
    show=rising(X) + rising(Y) == rising(cup(X, Y)) + rising(cap(X, Y)),
    by=[ax.modular(a=flat(ONE), X=minus(X, F), Y=minus(Y, F))],
)

_tight_at_ratio = prove(
    "tight-at-its-ratio",
    given=[minus(S, F) != EMPTY],
    show=level(ratio(S), S) == pi(cup(S, B)),
    by=[ax.division(s=room(S), X=minus(S, F))],
)
_w = NoSetDue.witness(B, a, F, u)
_before_delta_1 = prove(
    "no-set-is-due-before-delta-1",
    given=[u <= DELTA_1],
    show=_no_set,
    by=[
        NoSetDue.shown(B, a, F, u),
        ax.least_ratio(S=_w),
        _tight_at_ratio(S=_w),
        sums.flat_rises(t=u, u=ratio(_w), X=minus(_w, F)),
    ],
)
_w = NoJobDue.witness(F, u)
_before_delta_2 = prove(
    "no-job-is-due-before-delta-2",
    given=[u <= DELTA_2],
    show=_no_job,
    by=[NoJobDue.shown(F, u), ax.atom(X=F, j=_w), ax.least_work(X=rest(F), j=_w)],
)
_candidates = prove(
    "both-minima-are-reached",
    given=[F != J],
    show=And(minus(_SOONEST, F) != EMPTY, has(rest(F), _SHORTEST)),
    by=[ax.least_ratio(S=J), ax.inhabited(X=rest(F)), ax.least_work(X=rest(F), j=last(rest(F)))],
)

# Whichever case comes next, it comes at min(Δ1, Δ2).
_not_past = prove(
    "no-event-is-passed",
    given=[F != J, _no_set, _no_job],
    show=And(u <= DELTA_1, u <= DELTA_2),
    by=[
        _candidates,
        NoSetDue.at(B, a, F, u, _SOONEST),
        _tight_at_ratio(S=_SOONEST),
        sums.flat_gap(t=DELTA_1, X=minus(_SOONEST, F)),
        NoJobDue.at(F, u, _SHORTEST),
        ax.atom(X=F, j=_SHORTEST),
    ],
)
_on_time = u == If(DELTA_1 <= DELTA_2, DELTA_1, DELTA_2)
time_1 = prove(
    "lemma-3-time-case-1",
    given=[_no_set, _no_job, _unfrozen_in_t, _t_is_tight],
    show=_on_time,
    by=[
        _not_past,
        ax.least_ratio(S=T),
        _tight_at_ratio(S=T),
        sums.flat_gap(t=u, u=ratio(T), X=minus(T, F)),
    ],
)
time_2 = prove(
    "lemma-3-time-case-2",
    given=[_no_set, _no_job, _j_is_unfrozen, _j_is_paid],
    show=_on_time,
    by=[_not_past, ax.atom(X=F), ax.least_work(X=rest(F))],
)

progress_1 = prove(
    "termination-progress-case-1",
    given=[_unfrozen_in_t, _freeze_t],
    show=unfrozen(F2) <= unfrozen(F) - 1,
    by=[
        sums.split(a=flat(ONE), X=rest(F), Y=T),
        sums.flat_gap(t=ZERO, u=ONE, X=minus(T, F)),
        ax.zeros(X=minus(T, F)),
    ],
)
progress_2 = prove(
    "termination-progress-case-2",
    given=[_j_is_unfrozen, _freeze_j],
    show=unfrozen(F2) <= unfrozen(F) - 1,
    by=[progress_1(T=single(j))],
)

_w = Advanced.witness(a, F, u, raised(a, F, u))
_time_can_run = prove(
    "time-can-run",
    show=Advanced(a, F, u, raised(a, F, u)),
    by=[Advanced.shown(a, F, u, raised(a, F, u)), ax.raising(j=_w)],
)

exists = prove(
    "termination-next-event",
    given=[F != J],
    show=Or(applies("case-1", **AT_DELTA_1), applies("case-2", **AT_DELTA_2)),
    by=[
        _candidates,
        _tight_at_ratio(S=_SOONEST),
        ax.atom(X=F, j=_SHORTEST),
        *(
            fact(u=time)
            for fact in (_time_can_run, _before_delta_1, _before_delta_2)
            for time in (DELTA_1, DELTA_2)
        ),
    ],
)

_EITHER = AT_DELTA_1, AT_DELTA_2
_goes_on = prove(
    "an-unfinished-run-goes-on",
    given=[Process.reached, F != J],
    show=unfrozen(frozen(r)) <= unfrozen(F) - 1,
    by=[
        exists,
        Process.continues("case-1")(**AT_DELTA_1),
        Process.continues("case-2")(**AT_DELTA_2),
        progress_1(T=_SOONEST, F2=AT_DELTA_1["F2"]),
        progress_2(j=_SHORTEST, F2=AT_DELTA_2["F2"]),
        *(ax.furthest(t=at["u"], a=at["b"], F=at["F2"], R=at["R2"]) for at in _EITHER),
    ],
)
_START = {"B": cheapest(r), "t": ZERO, "a": flat(ZERO), "F": cheapest(r), "R": cheapest(r)}
ending = prove(
    "termination-end",
    show=Process(r, forced(r), clock(r), alpha(r), J, rejected(r)),
    by=[
        ax.least_penalty,
        Process.starts()(**_START),
        ax.furthest(**_START),
        _goes_on(B=forced(r), t=clock(r), a=alpha(r), F=frozen(r), R=rejected(r)),
    ],
)

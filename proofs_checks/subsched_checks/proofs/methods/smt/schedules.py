"""Lemma 1, and the bounds on the makespan that the theorems use."""

from z3 import And, Implies, Or

from subsched_checks.proofs.methods.smt import axioms as ax
from subsched_checks.proofs.methods.smt import sums
from subsched_checks.proofs.methods.smt.definitions import *
from subsched_checks.proofs.methods.smt.kernel import prove
from subsched_checks.proofs.methods.smt.language import *

exchange_step = prove(
    "lemma-1-exchange",
    given=[release(i) <= release(j)],
    show=ends_at(ends_at(e, i), j) <= ends_at(ends_at(e, j), i),
    by=[ax.times(j=i)],
)

# Work that is released from r on cannot be done before r.
_waits = And(e >= 0, Implies(And(NoneBefore(X, r), cap(X, A) != EMPTY), e >= r + work(cap(X, A))))
_work_waits = Schedule.induction(
    "work-waits",
    _waits,
    prove("work-waits-start", given=Schedule.start, show=_waits),
    prove(
        "work-waits-step",
        given=[_waits, *Schedule.steps["run"]],
        show=Schedule.next(_waits),
        by=[
            ax.times,
            ax.atom,
            ax.atom(X=A),
            NoneBefore.at(X, r, j),
            sums.split(a=PROCESSING, X=cap(X, A2), Y=single(j)),
            sums.empty_sum(a=PROCESSING),
        ],
    ),
)

_erd_is_a_schedule = Erd.induction(
    "erd-is-a-schedule",
    Schedule.reached,
    Schedule.starts(),
    prove(
        "erd-is-a-schedule-step",
        given=[Schedule.reached, *Erd.steps["run"][:3]],
        show=Schedule.next(Schedule.reached),
        by=[Schedule.continues("run")],
    ),
)

# ERD ends with a block that starts at its own first release date, and has no break.
_unbroken = Or(
    And(A == EMPTY, e == 0),
    And(has(C, f), subset(C, A), NoneBefore(C, release(f)), e == release(f) + work(C)),
)
_w = NoneBefore.witness(C2, release(f2))
_last_block = Erd.induction(
    "last-block",
    _unbroken,
    prove("last-block-start", given=Erd.start, show=_unbroken),
    prove(
        "last-block-step",
        given=[_unbroken, *Erd.steps["run"]],
        show=Erd.next(_unbroken),
        by=[
            ax.times,
            ax.atom(X=A),
            ax.atom(j=f),
            ax.is_late(r=release(j), j=f),
            sums.split(a=PROCESSING, X=C2, Y=single(j)),
            sums.joins(X=EMPTY, i=_w),
            ax.atom(j=_w),
            sums.joins(X=C, i=_w),
            NoneBefore.at(C, release(f), _w),
            NoneBefore.shown(C2, release(f2)),
        ],
    ),
)

_ERD = {"e": cmax(A), "C": block(A), "f": opener(A)}
erd_ends = prove("erd-ends", show=Schedule(A, cmax(A)), by=[ax.sorting, _erd_is_a_schedule(**_ERD)])
_erd_block = prove("erd-block", show=_last_block(**_ERD).goal, by=[ax.sorting, _last_block(**_ERD)])

lemma_1 = prove(
    "lemma-1",
    given=[Schedule(Y, e), subset(A, Y)],
    show=cmax(A) <= e,
    by=[_erd_block, ax.atom(j=opener(A)), _work_waits(A=Y, X=block(A), r=release(opener(A)))],
)

monotone = prove(
    "fewer-jobs-end-sooner",
    given=[subset(A, Y)],
    show=cmax(A) <= cmax(Y),
    by=[lemma_1(e=cmax(Y)), erd_ends(A=Y)],
)

idle_or_busy = prove(
    "makespan-is-nonnegative", show=cmax(A) >= 0, by=[erd_ends, _work_waits(e=cmax(A))]
)

_w = NoneBefore.witness(A, release(FIRST))
from_first = prove(
    "makespan-from-the-first-date",
    given=[A != EMPTY],
    show=cmax(A) >= release(FIRST) + work(A),
    by=[
        erd_ends,
        _work_waits(e=cmax(A), X=A, r=release(FIRST)),
        NoneBefore.shown(A, release(FIRST)),
        ax.earliest(j=_w),
    ],
)

_w = NoneBefore.witness(single(j), release(j))
past_each = prove(
    "makespan-past-each-date",
    given=[has(A, j)],
    show=cmax(A) >= release(j),
    by=[
        erd_ends,
        _work_waits(e=cmax(A), X=single(j), r=release(j)),
        NoneBefore.shown(single(j), release(j)),
        ax.atom(X=single(_w)),
        ax.atom(j=_w),
        ax.times,
    ],
)

step_4_is_no_better = prove(
    "erd-is-no-worse-than-step-4",
    given=[cap(A, late(r)) == EMPTY, r >= 0],
    show=cmax(A) <= r + work(A),
    by=[
        _erd_block,
        ax.atom(j=opener(A)),
        ax.is_late(j=opener(A)),
        sums.split(a=PROCESSING, X=A, Y=block(A)),
        sums.some_work(X=minus(A, block(A))),
        sums.empty_sum(a=PROCESSING),
    ],
)

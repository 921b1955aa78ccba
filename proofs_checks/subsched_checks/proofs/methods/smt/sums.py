"""Small facts about sums over sets."""

from z3 import And, If, Or

from subsched_checks.proofs.methods.smt import axioms as ax
from subsched_checks.proofs.methods.smt.kernel import prove
from subsched_checks.proofs.methods.smt.language import *

empty_sum = prove("empty-sum", show=total(a, EMPTY) == 0, by=[ax.modular])

split = prove(
    "split-sum",
    show=total(a, X) == total(a, cap(X, Y)) + total(a, minus(X, Y)),
    by=[ax.modular(X=cap(X, Y), Y=minus(X, Y))],
)


def differ(one: Term, other: Term, jobs: Term) -> Term:
    """Return a job at which two vectors differ, if their sums over a set do."""
    rising = total(one, jobs) <= total(other, jobs)
    return If(rising, above(other, one, jobs), above(one, other, jobs))


_d = differ(a, b, X)
agree = prove(
    "equal-sums",
    show=Or(total(a, X) == total(b, X), And(has(X, _d), entry(a, _d) != entry(b, _d))),
    by=[ax.termwise, ax.termwise(a=b, b=a)],
)

_w = above(flat(ZERO), PROCESSING, X)
some_work = prove(
    "work-is-nonnegative",
    show=work(X) >= 0,
    by=[
        ax.termwise(a=flat(ZERO), b=PROCESSING),
        ax.constant(t=ZERO, j=_w),
        ax.zeros,
        ax.times(j=_w),
    ],
)

_w = above(flat(t), flat(u), X)
flat_rises = prove(
    "flat-sum-rises",
    given=[t <= u],
    show=total(flat(t), X) <= total(flat(u), X),
    by=[ax.termwise(a=flat(t), b=flat(u)), ax.constant(j=_w), ax.constant(t=u, j=_w)],
)

_one = single(last(X))
flat_gap = prove(
    "flat-sum-rises-strictly",
    given=[t <= u, X != EMPTY],
    show=total(flat(u), X) - total(flat(t), X) >= u - t,
    by=[
        ax.inhabited,
        split(a=flat(t), Y=_one),
        split(a=flat(u), Y=_one),
        ax.constant(j=last(X)),
        ax.constant(t=u, j=last(X)),
        flat_rises(X=minus(X, _one)),
    ],
)

joins = prove(
    "one-more-job",
    given=[has(cup(X, single(j)), i)],
    show=Or(has(X, i), single(i) == single(j)),
    by=[ax.atom(j=i), ax.atom(X=single(i))],
)

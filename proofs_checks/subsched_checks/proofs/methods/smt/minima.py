"""Cheapest supersets of B(r): Lemma 2, the exchange of Lemma 5, D2 and D3."""

from z3 import And

from subsched_checks.proofs.methods.smt import axioms as ax
from subsched_checks.proofs.methods.smt import sums
from subsched_checks.proofs.methods.smt.definitions import *
from subsched_checks.proofs.methods.smt.kernel import prove
from subsched_checks.proofs.methods.smt.language import *

w_is_submodular = prove(
    "lemma-2-w-is-submodular",
    show=w(X) + w(Y) >= w(cup(X, Y)) + w(cap(X, Y)),
    by=[ax.submodular(X=cup(X, B), Y=cup(Y, B))],
)

_found = cup(X, late(r))
w_gives_forced = prove(
    "lemma-2-w-gives-forced",
    given=[MinimisesW(late(r), X)],
    show=Cheapest(r, _found),
    by=[
        Cheapest.shown(r, _found),
        MinimisesW.at(late(r), X, minus(Cheapest.witness(r, _found), late(r))),
    ],
)

exchange = prove(
    "lemma-5-exchange",
    given=[Cheapest(r, B), subset(late(r), X)],
    show=pi(cup(X, B)) <= pi(X),
    by=[Cheapest.at(r, B, cap(X, B)), ax.submodular(Y=B)],
)

_w = last(minus(late(s), late(r)))
_late_shrinks = prove(
    "late-shrinks",
    given=[r <= s],
    show=subset(late(s), late(r)),
    by=[
        ax.inhabited(X=minus(late(s), late(r))),
        ax.atom(j=_w),
        ax.is_late(j=_w),
        ax.is_late(r=s, j=_w),
    ],
)

# So the least minimiser at s is inside every one at r, and the greatest at r holds every one at s.
_union, _common = cup(X, Y), cap(X, Y)
d2 = prove(
    "d2",
    given=[r <= s, Minimal(q, r, X), Minimal(q, s, Y)],
    show=And(Minimal(q, r, _union), Minimal(q, s, _common)),
    by=[
        _late_shrinks,
        ax.submodular,
        ax.modular(a=q, X=rest(X), Y=rest(Y)),
        Minimal.at(q, r, X, _union),
        Minimal.at(q, s, Y, _common),
        Minimal.at(q, r, X, Minimal.witness(q, r, _union)),
        Minimal.at(q, s, Y, Minimal.witness(q, s, _common)),
        Minimal.shown(q, r, _union),
        Minimal.shown(q, s, _common),
    ],
)

# With q = p this bounds Z_r − r, and with q = 0 it bounds π(B_r).
_outside = above(m, q, rest(X))
d3 = prove(
    "d3",
    given=[Below(y), CappedOutsideLate(y, q, r, m), subset(late(r), X)],
    show=total(m, J) <= price(q, X),
    by=[
        Below.at(y, X),
        sums.split(a=m, X=J, Y=X),
        ax.termwise(a=m, b=y),
        CappedOutsideLate.at(y, q, r, m, above(m, y, X)),
        ax.termwise(a=m, b=q, X=rest(X)),
        CappedOutsideLate.at(y, q, r, m, _outside),
        ax.atom(j=_outside),
    ],
)

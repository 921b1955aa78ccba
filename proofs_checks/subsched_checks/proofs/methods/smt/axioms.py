"""Everything that the proofs assume, besides `kernel.set_law`. Each is tested on finite models."""

from z3 import And, If, Implies, Or

from subsched_checks.proofs.methods.smt.definitions import *
from subsched_checks.proofs.methods.smt.kernel import Fact, axiom
from subsched_checks.proofs.methods.smt.language import *

# The paper's assumptions.
submodular = axiom("submodular", pi(cup(X, Y)) + pi(cap(X, Y)) <= pi(X) + pi(Y))
nonnegative = axiom("nonnegative", pi(X) >= 0)
times = axiom("times", And(release(j) >= 0, processing(j) >= 0))

# Finite sets and sums.
atom = axiom("atom", And(single(j) != EMPTY, Or(has(X, j), cap(X, single(j)) == EMPTY)))
modular = axiom(
    "modular",
    And(
        total(a, X) + total(a, Y) == total(a, cup(X, Y)) + total(a, cap(X, Y)),
        total(a, EMPTY) == 0,
    ),
)
_w = above(a, b, X)
termwise = axiom(
    "termwise", Or(total(a, X) <= total(b, X), And(has(X, _w), entry(a, _w) > entry(b, _w)))
)
constant = axiom("constant", entry(flat(t), j) == t)
zeros = axiom("zeros", total(flat(ZERO), X) == 0)
division = axiom("division", Implies(X != EMPTY, total(flat(share(s, X)), X) == s))
raising = axiom("raising", entry(raised(a, F, u), j) == If(has(F, j), entry(a, j), u))

# B(r), and that a finite set has a first and a last release date.
is_late = axiom("late", has(late(r), j) == (release(j) > r))
inhabited = axiom("inhabited", Implies(X != EMPTY, has(X, last(X))))
latest = axiom("latest", Implies(has(X, j), release(j) <= release(last(X))))
earliest = axiom("earliest", release(FIRST) <= release(j))

# Any set can be sorted, and some optimal set is maximal.
sorting = axiom("sorting", Erd(A, cmax(A), block(A), opener(A)))
optimum = axiom("optimum", And(Optimal(R_STAR), Maximal(R_STAR)))

# Finitely many numbers have a least one.
least_penalty = axiom("least-penalty", Cheapest(r, cheapest(r)))
least_ratio = axiom(
    "least-ratio",
    Implies(minus(S, F) != EMPTY, And(minus(soonest(B, a, F), F) != EMPTY, DELTA_1 <= ratio(S))),
)
least_work = axiom(
    "least-work",
    Implies(has(X, j), And(has(X, shortest(X)), processing(shortest(X)) <= processing(j))),
)

# Of the states reached, one has the fewest unfrozen jobs. That is so whatever the steps are.
furthest = axiom(
    "furthest",
    Implies(
        Process.reached,
        And(
            Process(r, forced(r), clock(r), alpha(r), frozen(r), rejected(r)),
            unfrozen(frozen(r)) <= unfrozen(F),
        ),
    ),
)

# Z and LB are minima.
z_least = axiom("z-least", And(Z <= z(ZERO), Z <= z(release(j))))
z_reached = axiom("z-reached", And(Z == z(R_BEST), R_BEST >= 0))
lb_least = axiom("lb-least", And(LB <= pi(J), LB <= bound(release(j))))
lb_reached = axiom("lb-reached", Or(LB == pi(J), LB == bound(release(J_BOUND))))

AXIOMS = tuple(fact for fact in list(globals().values()) if isinstance(fact, Fact))

"""What the proofs mean by a schedule, by Process A(r), and by cheapest and optimal."""

from z3 import And, If, Implies, Not, substitute

from subsched_checks.proofs.methods.smt.kernel import ForAll, System
from subsched_checks.proofs.methods.smt.language import *


def ends_at(free: Term, job: Term) -> Term:
    """Return when a job ends if it starts as early as it can."""
    return larger(free, release(job)) + processing(job)


def cost(jobs: Term) -> Term:
    """Return the cost of rejecting a set and running the rest by ERD."""
    return cmax(rest(jobs)) + pi(jobs)


def price(times: Term, jobs: Term) -> Term:
    """Return π(R) + times(J ∖ R): what D1 minimises."""
    return pi(jobs) + total(times, rest(jobs))


def z(date: Term) -> Term:
    """Return Z_r, as Step 4 does."""
    return date + price(PROCESSING, rejected(date))


def bound(date: Term) -> Term:
    """Return one date's term of LB."""
    return larger(date + pi(forced(date)), release(FIRST) + z(date) - date)


def level(time: Term, jobs: Term) -> Term:
    """Return the left side of (1) and (4), for α = a and the frozen set F."""
    return total(flat(time), minus(jobs, F)) + total(a, cap(jobs, F)) + pi(B)


def w(jobs: Term) -> Term:
    """Return the auxiliary function of Lemmas 2 and 3, over any set B."""
    return pi(cup(jobs, B)) - pi(B)


def room(jobs: Term) -> Term:
    """Return w(S) − α(S ∩ F), the numerator in Lemma 3."""
    return w(jobs) - total(a, cap(jobs, F))


def rising(jobs: Term) -> Term:
    """Return k(S) = |S ∖ F|, the denominator in Lemma 3."""
    return total(flat(ONE), minus(jobs, F))


def ratio(jobs: Term) -> Term:
    """Return the one over the other."""
    return share(room(jobs), minus(jobs, F))


def unfrozen(jobs: Term) -> Term:
    """Return |J ∖ F|."""
    return total(flat(ONE), rest(jobs))


DELTA_1, DELTA_2 = ratio(soonest(B, a, F)), processing(shortest(rest(F)))

# Any schedule, a job at a time: it has run the set A, and ends at e. It may stand idle.
_NEW_JOB = [Not(has(A, j)), A2 == cup(A, single(j))]
Schedule = System(
    "Schedule",
    state=[A, e],
    after=[A2, e2],
    choices=[j],
    start=[A == EMPTY, e == 0],
    steps={"run": [*_NEW_JOB, e2 >= ends_at(e, j)]},
)

# An ERD schedule. Its last unbroken block is C, which opens with the job f.
Erd = System(
    "Erd",
    state=[A, e, C, f],
    after=[A2, e2, C2, f2],
    choices=[j],
    start=[A == EMPTY, e == 0],
    steps={
        "run": [
            *_NEW_JOB,
            e2 == ends_at(e, j),
            cap(A, late(release(j))) == EMPTY,
            If(
                e <= release(j),
                And(C2 == single(j), f2 == j),
                And(C2 == cup(C, single(j)), f2 == f),
            ),
        ]
    },
)

NoneBefore = ForAll("NoneBefore", [X, r], j, Implies(has(X, j), r <= release(j)))
Together = ForAll("Together", [r], j, release(j) == r)
Optimal = ForAll("Optimal", [X], S, cost(X) <= cost(S))
Maximal = ForAll("Maximal", [X], S, Implies(And(subset(X, S), Optimal(S)), S == X))

# B is a valid B_r; X minimises D1's price among the supersets of B(r).
Cheapest = ForAll(
    "Cheapest", [r, B], S, And(subset(late(r), B), Implies(subset(late(r), S), pi(B) <= pi(S)))
)
Minimal = ForAll(
    "Minimal",
    [q, r, X],
    S,
    And(subset(late(r), X), Implies(subset(late(r), S), price(q, X) <= price(q, S))),
)

# X minimises w outside B.
MinimisesW = ForAll("MinimisesW", [B, X], S, Implies(cap(S, B) == EMPTY, w(X) <= w(S)))

# D3: y is below π; and m is y, capped by q outside B(r).
Below = ForAll("Below", [y], S, total(y, S) <= pi(S))
_y, _q = entry(y, j), entry(q, j)
CappedOutsideLate = ForAll(
    "CappedOutsideLate",
    [y, q, r, m],
    j,
    entry(m, j) == If(has(late(r), j), _y, If(_y < _q, _y, _q)),
)

# Relation (6), for the jobs frozen so far.
Capped = ForAll(
    "Capped",
    [a, F, R],
    j,
    And(
        entry(a, j) <= processing(j),
        Implies(has(minus(F, R), j), entry(a, j) == processing(j)),
    ),
)

# Inequality (4).
Feasible = ForAll("Feasible", [B, a], S, total(a, S) + pi(B) <= pi(cup(S, B)))

# u ≤ Δ1, with erratum E1 corrected; u ≤ Δ2; and b is α once time has run on to u.
NoSetDue = ForAll(
    "NoSetDue", [B, a, F, u], S, Implies(minus(S, F) != EMPTY, level(u, S) <= pi(cup(S, B)))
)
NoJobDue = ForAll("NoJobDue", [F, u], j, Implies(Not(has(F, j)), u <= processing(j)))
Advanced = ForAll("Advanced", [a, F, u, b], j, entry(b, j) == If(has(F, j), entry(a, j), u))

# Process A(r) under any tie-break: at time t, α is a, F is frozen and R is rejected.
_TIME_RUNS = [Advanced(a, F, u, b), NoSetDue(B, a, F, u), NoJobDue(F, u)]
Process = System(
    "Process",
    fixed=[r, B],
    state=[t, a, F, R],
    after=[u, b, F2, R2],
    choices=[T, j],
    start=[Cheapest(r, B), t == 0, a == flat(ZERO), F == B, R == B],
    steps={
        "case-1": [
            *_TIME_RUNS,
            minus(T, F) != EMPTY,
            level(u, T) == pi(cup(T, B)),
            F2 == cup(F, T),
            R2 == cup(R, T),
        ],
        "case-2": [
            *_TIME_RUNS,
            Not(has(F, j)),
            u == processing(j),
            F2 == cup(F, single(j)),
            R2 == R,
        ],
    },
)

# Values for a step's variables: Case 1 with the set that gives Δ1, and Case 2 with the job for Δ2.
_SET, _JOB = soonest(B, a, F), shortest(rest(F))
AT_DELTA_1 = {"T": _SET, "u": DELTA_1, "b": raised(a, F, DELTA_1)}
AT_DELTA_1 |= {"F2": cup(F, _SET), "R2": cup(R, _SET)}
AT_DELTA_2 = {"j": _JOB, "u": DELTA_2, "b": raised(a, F, DELTA_2)}
AT_DELTA_2 |= {"F2": cup(F, single(_JOB)), "R2": R}


def applies(case: str, **values: Term) -> Term:
    """Return that the process may take a case, with these values for the step's variables."""
    return substitute(And(*Process.steps[case]), *((VARIABLES[x], values[x]) for x in values))


# σ*, as the paper has it: A*, r* and Z*.
A_STAR = rest(R_STAR)
R_DATE = If(A_STAR == EMPTY, ZERO, release(last(A_STAR)))
Z_STAR = cost(R_STAR)

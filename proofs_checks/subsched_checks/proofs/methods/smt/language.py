"""The sorts, symbols and variables of the proofs. Only the axioms give the symbols a meaning."""

from types import MappingProxyType
from typing import Any, TypeAlias

from z3 import Const, Consts, DeclareSort, ExprRef, FuncDeclRef, Function, If, RealSort, RealVal

Term: TypeAlias = Any

JOB, SET, VECTOR = DeclareSort("Job"), DeclareSort("Jobs"), DeclareSort("Vector")
REAL = RealSort()

# Sets of jobs.
J, EMPTY = Consts("J none", SET)
cup, cap, minus = (Function(name, SET, SET, SET) for name in ("cup", "cap", "minus"))
single = Function("single", JOB, SET)

# Vectors have one number for each job. `above` names a job of a set where one exceeds another.
total = Function("total", VECTOR, SET, REAL)
flat = Function("flat", REAL, VECTOR)
above = Function("above", VECTOR, VECTOR, SET, JOB)

# s / |X|; and the vector that is a on a set, and one number elsewhere.
share = Function("share", REAL, SET, REAL)
raised = Function("raised", VECTOR, SET, REAL, VECTOR)

# The instance, with B(r), a job of a set that is released last, and a job released first.
pi = Function("penalty", SET, REAL)
PROCESSING, RELEASE = Consts("processing release", VECTOR)
late = Function("late", REAL, SET)
last = Function("last", SET, JOB)
FIRST = Const("first", JOB)

# An ERD schedule of a set: its makespan, its last unbroken block, and that block's first job.
cmax = Function("cmax", SET, REAL)
block = Function("block", SET, SET)
opener = Function("opener", SET, JOB)

# Where three minima are reached: π over the supersets of B(r), Lemma 3's ratio, and p_j over a set.
cheapest = Function("cheapest", REAL, SET)
soonest = Function("soonest", SET, VECTOR, SET, SET)
shortest = Function("shortest", SET, JOB)

# As far as Process A(r) gets, under any one tie-break: B_r, F, R_r, t and α.
forced, frozen, rejected = (Function(name, REAL, SET) for name in ("forced", "frozen", "rejected"))
clock = Function("clock", REAL, REAL)
alpha = Function("alpha", REAL, VECTOR)

# The answers: Z and its date, R*, and LB with a job whose release date gives it.
Z, R_BEST, LB = Consts("Z r_best LB", REAL)
R_STAR = Const("R_star", SET)
J_BOUND = Const("j_bound", JOB)

# Every fact holds for all values of these. A 2 marks the state after a step; so do u and b.
A, A2, B, C, C2, F, F2, R, R2, S, T, X, Y = _SETS = Consts("A A2 B C C2 F F2 R R2 S T X Y", SET)
a, b, m, q, y = _VECTORS = Consts("a b m q y", VECTOR)
f, f2, i, j = _JOBS = Consts("f f2 i j", JOB)
e, e2, r, s, t, u = _REALS = Consts("e e2 r s t u", REAL)
VARIABLES = MappingProxyType({str(x): x for x in (*_SETS, *_VECTORS, *_JOBS, *_REALS)})

# All of the above, by name. The kernel accepts no other symbol until it is defined.
_DECLARED = [x.decl() if isinstance(x, ExprRef) else x for x in list(globals().values())]
SYMBOLS = MappingProxyType({x.name(): x for x in _DECLARED if isinstance(x, FuncDeclRef)})

ZERO, ONE = RealVal(0), RealVal(1)


def subset(inner: Term, outer: Term) -> Term:
    """Return inner ⊆ outer."""
    return minus(inner, outer) == EMPTY


def has(jobs: Term, job: Term) -> Term:
    """Return job ∈ jobs."""
    return subset(single(job), jobs)


def entry(vector: Term, job: Term) -> Term:
    """Return one job's number in a vector."""
    return total(vector, single(job))


def release(job: Term) -> Term:
    """Return r_j."""
    return entry(RELEASE, job)


def processing(job: Term) -> Term:
    """Return p_j."""
    return entry(PROCESSING, job)


def work(jobs: Term) -> Term:
    """Return p(jobs)."""
    return total(PROCESSING, jobs)


def rest(jobs: Term) -> Term:
    """Return J ∖ jobs."""
    return minus(J, jobs)


def larger(one: Term, other: Term) -> Term:
    """Return the maximum of two numbers."""
    return If(one >= other, one, other)

"""What can be refuted in an optimum with no certificate, in near-linear time."""

from subsched.penalties import Modular
from subsched.problem import Problem
from subsched.solution import Optimum
from subsched.values.exact import Exact
from subsched.verifier.demands import require
from subsched.verifier.schedules import Times

__all__ = ["check_optimum"]


def check_optimum(instance: Problem, optimum: Optimum, times: Times) -> None:
    """Refuse a method that cannot apply, and a bound that an obvious schedule beats."""
    if optimum.method == "theorem-2":
        together = len(set(times.release.values())) <= 1
        require(together, "method", "Theorem 2 needs all the release dates to be equal")
    elif optimum.method == "dynamic-program":
        modular = all(isinstance(term, Modular) for term in instance.penalty.summands())
        require(modular, "method", "the dynamic program needs a modular penalty")
    else:
        require(optimum.method == "branch-and-bound", "method", "there is no such method")
    inside = 0 <= optimum.lower_bound <= optimum.objective
    require(inside, "lower_bound", "it is not between 0 and the objective")
    meet = optimum.lower_bound == optimum.objective
    require(optimum.optimal == meet, "optimal", "it must say whether lower_bound is the objective")
    for rejected in (frozenset[str](), optimum.rejected):
        cost = _cut_short(instance, rejected, times)
        require(optimum.lower_bound <= cost, "lower_bound", "there is a schedule of cost {}", cost)


def _cut_short(instance: Problem, rejected: frozenset[str], times: Times) -> Exact:
    """Return the least cost of rejecting a set, and with it the last k other jobs, for any k."""
    order = sorted(
        (job for job in instance.ids if job not in rejected), key=times.release.__getitem__
    )
    gains = instance.penalty.gains(order[::-1], rejected)
    end: Exact = 0
    least = penalty = instance.penalty.value(instance.everything)
    for job, gain in zip(order, reversed(gains), strict=True):
        end = max(end, times.release[job]) + times.processing[job]
        penalty -= gain
        least = min(least, end + penalty)
    return least

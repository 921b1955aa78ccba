"""What only a solution claims: every Z_r, the choice of r, and the lower bound of D4."""

from operator import add

from subsched.problem import Problem
from subsched.solution import Solution
from subsched.values.exact import narrow
from subsched.verifier.arrivals import Arrivals
from subsched.verifier.chains import minima
from subsched.verifier.demands import equal, require
from subsched.verifier.schedules import Times, end_of
from subsched.verifier.signs import check_cheapest
from subsched.verifier.trace import check_trace

__all__ = ["check_solution"]


def check_solution(instance: Problem, solution: Solution, times: Times) -> tuple[str, ...]:
    """Return what was checked, in sentences."""
    require(solution.method in ("paper", "sweep"), "method", "there is no such method")
    compacted = solution.compacted
    end = end_of("compacted.schedule", compacted.schedule, 0, solution.accepted, times)
    equal("compacted.objective", compacted.objective, end + solution.penalty)
    _check_dates(instance, solution, times)
    check_cheapest(instance, solution.certificate.forced)
    _check_theorems(solution, times)
    checked: tuple[str, ...] = (
        "Both schedules are feasible and cost what they say.",
        "Each Z_r is right, and the objective is the least of them.",
        "lower_bound ≤ Z* ≤ objective ≤ 2·lower_bound.",
    )
    if any(run.trace for run in solution.runs):
        checked += ("Each trace is a run of Process A(r).",)
    return checked


def _check_dates(instance: Problem, solution: Solution, times: Times) -> None:
    """Check every Z_r, the choice of r, and the lower bound."""
    arrivals = Arrivals(times.release)
    dates = arrivals.dates
    require([run.r for run in solution.runs] == dates, "runs", "they are not the dates, rising")

    certificate, p = solution.certificate, times.processing.__getitem__
    costs = minima("certificate.rejected", certificate.rejected, instance, arrivals, p)
    forced = minima("certificate.forced", certificate.forced, instance, arrivals, lambda _: 0)
    objectives = list(map(add, dates, costs))
    for index, (run, objective) in enumerate(zip(solution.runs, objectives, strict=True)):
        if run.objective != objective:
            equal(f"runs[{index}].objective", run.objective, objective)
        if run.trace:
            check_trace(f"runs[{index}]", instance, run, run.trace, forced[index])
    equal("objective", solution.objective, min(objectives))
    best = (narrow(solution.r), narrow(solution.objective)) in zip(dates, objectives, strict=True)
    require(best, "r", "it is not a date with the least Z_r")
    late = {slot.id for slot in solution.schedule[-1:] if times.release[slot.id] > solution.r}
    require(not late, "accepted", "it holds {}, released after r", late)

    # A schedule rejects everything, or its last accepted release is some date r. Then it costs at
    # least r + π(B_r), and at least the first release plus the least π(R) + p(J ∖ R).
    first = min(times.release.values(), default=0)
    bound = instance.penalty.value(instance.everything)
    for date, cost, least in zip(dates, costs, forced, strict=True):
        if date >= first and date + least < bound and first + cost < bound:
            bound = max(date + least, first + cost)
    equal("lower_bound", solution.lower_bound, bound)


def _check_theorems(solution: Solution, times: Times) -> None:
    """Theorems 1 and 2 follow from the other checks. A verdict need not rest on that."""
    objective, bound = solution.objective, solution.lower_bound
    require(objective <= 2 * bound, "objective", "it is above twice the lower bound")
    if len(set(times.release.values())) == 1:
        require(objective == bound, "objective", "with one release date it must be optimal")

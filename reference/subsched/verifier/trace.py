"""Check that a trace is a run of Process A(r), under any tie-break."""

from fractions import Fraction

from subsched.problem import Problem
from subsched.solution import DateResult, Trace
from subsched.values.exact import Exact
from subsched.verifier.demands import equal, require
from subsched.verifier.shares import vector_below

__all__ = ["check_trace"]


def check_trace(place: str, instance: Problem, run: DateResult, trace: Trace, least: Exact) -> None:
    """Replay the events. `least` is the proven least penalty of a superset of B(r).

    α only rises, so if the last α meets (4) and (6), no event was passed over on the way.
    """
    pi, forced = instance.penalty.value, trace.forced
    late = {job.id for job in instance.jobs if job.release > run.r}
    cheapest = late <= forced <= instance.everything and pi(forced) == least
    require(cheapest, f"{place}.forced", "it is not a cheapest superset of B(r)")

    alpha, rejected, now = dict.fromkeys(forced, Fraction(0)), forced, Fraction(0)
    for index, event in enumerate(trace.events):
        here = f"{place}.events[{index}]"
        rising = event.jobs.difference(alpha)
        require(bool(rising) and rising <= instance.everything, here, "it freezes no known job")
        require(event.time >= now, here, "time goes back")
        now = event.time
        alpha |= dict.fromkeys(rising, now)
        if event.case == 1:
            tight = sum(alpha[job] for job in event.jobs) + least == pi(event.jobs | forced)
            require(tight, here, "equation (1) does not hold for its set")
            rejected |= event.jobs
        else:
            paid = [instance.processing[job] for job in event.jobs] == [now]
            require(event.case == 2 and paid, here, "it is neither Case 1 nor Case 2")

    whole = alpha.keys() == instance.everything and alpha == trace.alpha
    require(whole, f"{place}.alpha", "it is not what the events give")
    equal(f"{place}.rejected", trace.rejected, rejected)
    cost = run.r + instance.work(instance.everything - rejected) + pi(rejected)
    equal(f"{place}.objective", run.objective, cost)
    require(all(alpha[job] <= p for job, p in instance.processing.items()), place, "(6) fails")
    y = vector_below(f"{place}.shares", instance, trace.shares)
    below = all(alpha[job] <= y[job] for job in instance.everything - forced)
    require(below and sum(y[job] for job in forced) == least, place, "its shares do not prove (4)")

"""Every claim of a plan, by the rules of docs/plan-certificates.md."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from operator import le

from subsched.certificate import Chain
from subsched.plans import DateChain, Plan, SpeedChain
from subsched.problem import Problem
from subsched.values.exact import Exact, common_denominator, narrow, scaled
from subsched.verifier.allowance import check_sum
from subsched.verifier.bounds import Workload, chain_bound
from subsched.verifier.chains import minima
from subsched.verifier.demands import equal, require
from subsched.verifier.shares import vector_below

__all__ = ["check_plan"]


def check_plan(instance: Problem, plan: Plan) -> tuple[str, ...]:
    """Refuse the first false claim, or return what was established. `verify` checks the split."""
    require(plan.machines >= 1, "machines", "there must be at least one")
    equal("makespan", plan.makespan, _makespan(instance, plan))
    equal("objective", plan.objective, plan.makespan + plan.penalty)
    equal("lower_bound", plan.lower_bound, _lower_bound(instance, plan))
    require(plan.ratio >= 1, "ratio", "it is below 1")
    shown = plan.objective <= plan.ratio * plan.lower_bound
    cause = "the certificate does not show it: the objective is above {} × {}"
    require(shown, "ratio", cause, plan.ratio, plan.lower_bound)
    return (
        "The schedule is feasible and costs what it says.",
        "lower_bound ≤ Z* ≤ objective ≤ ratio·lower_bound.",
    )


def _makespan(instance: Problem, plan: Plan) -> Exact:
    """Rule 2. Check that the schedule is feasible, and return its end."""
    ids = [slot.id for slot in plan.schedule]
    once = len(ids) == len(plan.accepted) and plan.accepted == set(ids)
    require(once, "schedule", "it does not hold each accepted job once")
    free: dict[int, Exact] = {}
    for index, slot in enumerate(plan.schedule):
        place, start, end = f"schedule[{index}]", narrow(slot.start), narrow(slot.end)
        require(0 <= slot.machine < plan.machines, place, "there is no such machine")
        require(start >= narrow(instance.release[slot.id]), place, "it starts before its release")
        require(start >= free.get(slot.machine, 0), place, "its machine is still busy")
        equal(f"{place}.end", end, start + narrow(instance.processing[slot.id]))
        free[slot.machine] = end
    return max(free.values(), default=0)


def _lower_bound(instance: Problem, plan: Plan) -> Fraction:
    """Rule 7. Return the least bound of a date."""
    load = Workload(instance, plan.machines)
    bounds, scale = _bounds_by_speed(instance, load, plan.certificate.speeds)
    index_of: dict[Exact, int] = {date: index for index, date in enumerate(load.dates)}
    last = -1
    for count, entry in enumerate(plan.certificate.dates):
        place, index = f"certificate.dates[{count}]", index_of.get(narrow(entry.r * load.unit), -1)
        require(index > last, f"{place}.r", "it is not a date after the one before")
        bounds[index], last = scale * _bound_at_date(place, instance, load, index, entry), index
    return Fraction(min(bounds), scale * load.unit)


def _bounds_by_speed(
    instance: Problem, load: Workload, entries: Sequence[SpeedChain]
) -> tuple[list[Exact], int]:
    """Rule 5. Return L at each date, multiplied by the unit and by a scale; and that scale."""
    _require_rising("certificate.speeds", instance, [entry.speed for entry in entries])
    scale = common_denominator(entry.speed for entry in entries)
    speeds, columns = [scaled(entry.speed, scale) for entry in entries], []
    for index, (speed, entry) in enumerate(zip(speeds, entries, strict=True)):
        place, chain = f"certificate.speeds[{index}]", entry.chain
        paid = {job: speed * work for job, work in load.work.items()}
        costs = minima(place, chain, instance, load.arrivals, paid.__getitem__, scale * load.unit)
        nested = index == 0 or _nested(entries[index - 1].chain, chain)
        require(nested, place, "at some date its set does not hold that of the speed before")
        columns.append(load.tiers(chain.order, chain.sizes, costs, load.dates))
    return [chain_bound(speeds, tiers) for tiers in zip(*columns, strict=True)], scale


def _nested(inner: Chain, outer: Chain) -> bool:
    needed = {job: index + 1 for index, job in enumerate(outer.order)}
    reach = list(accumulate(map(needed.__getitem__, inner.order), max, initial=0))
    return all(map(le, map(reach.__getitem__, inner.sizes), outer.sizes))


def _bound_at_date(
    place: str, instance: Problem, load: Workload, index: int, entry: DateChain
) -> Exact:
    """Rule 6. Return L, multiplied by the unit.

    y proves R cheapest at speed s exactly when y(R) = π(R), y_j ≥ s·q_j outside R, and y_j ≤ s·q_j
    in R ∖ B(r). As the sets are nested, a job need be tried only at the two speeds where it joins.
    """
    order, sizes, speeds = entry.chain.order, entry.chain.sizes, entry.speeds
    _require_rising(f"{place}.speeds", instance, speeds)
    once = len(order) == len(instance.ids) and instance.everything == set(order)
    require(once, f"{place}.order", "it does not hold each job once")
    rising = len(sizes) == len(speeds) and all(map(le, (0, *sizes), (*sizes, len(order))))
    require(rising, f"{place}.sizes", "they are not nested sets, one for each speed")
    late = set(load.arrivals.after(index))
    require(late <= set(order[: sizes[0]]), f"{place}.sizes[0]", "that prefix does not hold B(r)")

    y = vector_below(f"{place}.shares", instance, entry.chain.shares, load.unit)
    gains = instance.penalty.gains(order, frozenset())
    penalties = list(accumulate(gains, initial=instance.penalty.value(frozenset())))
    sums = list(accumulate(map(y.__getitem__, order), initial=0))
    ends = (0, *sizes, len(order))
    costs, left = [], sum(load.work.values())
    for k, (speed, size) in enumerate(zip(speeds, sizes, strict=True)):
        joined, waiting = order[ends[k] : size], order[size : ends[k + 2]]
        proved = (
            sums[size] == load.unit * penalties[size]
            and all(job in late or y[job] <= speed * load.work[job] for job in joined)
            and all(y[job] >= speed * load.work[job] for job in waiting)
        )
        require(proved, f"{place}.sizes[{k}]", "the shares do not prove that set cheapest")
        left -= sum(map(load.work.__getitem__, joined))
        costs.append(sums[size] + speed * left)
    return chain_bound(speeds, load.tiers(order, sizes, costs, [load.dates[index]] * len(sizes)))


def _require_rising(place: str, instance: Problem, speeds: Sequence[Fraction]) -> None:
    check_sum(place, instance, speeds)
    rising = len(speeds) > 1 and all(slow < fast for slow, fast in pairwise(speeds))
    require(rising and speeds[0] == 0 and speeds[-1] == 1, place, "speeds must rise from 0 to 1")

"""`plan`: search, schedule the best set, and check the result before it is returned."""

from fractions import Fraction
from operator import attrgetter
from typing import Literal

from subsched.errors import InvariantError
from subsched.inputs.arguments import exact_argument, whole_argument
from subsched.instance import Instance
from subsched.invariants.certified import verify_own
from subsched.invariants.diagnosis import diagnosed
from subsched.invariants.paced import check_ratio, run_paced
from subsched.minimisers import MINIMISERS, ProvingMinimiser, certified
from subsched.planner.machines import WholeSlot, best_list_schedule, end_of, exact_slots
from subsched.planner.search import Candidate, Search
from subsched.planner.speeds import EverySpeed, Promise, promise
from subsched.plans import Plan, Trial
from subsched.problem import Problem
from subsched.progress import Progress, silent
from subsched.values.exact import NumberLike

__all__ = ["METHODS", "make_plan", "plan"]

METHODS = ("auto", "paced", "sweep")

# Up to this many jobs, `auto` also runs the paced process itself.
PACED_JOBS = 10
# With several machines, sets are tried until about this many jobs have been scheduled.
_SCHEDULED_JOBS = 200_000


def plan(
    instance: Instance,
    ratio: NumberLike | None = None,
    machines: int = 1,
    *,
    method: Literal["auto", "paced", "sweep"] | str = "auto",
    progress: Progress = silent,
) -> Plan:
    """Find a schedule within 4/3 of the optimum on one machine, or within 2 on several.

    Parameters
    ----------
    instance : Instance
    ratio : NumberLike, optional
        The guarantee. On one machine it may be 4/3 or more, and more is quicker. The default is 4/3
        up to 200 jobs, and 18/13 above. On several machines it is 2.
    machines : int
        How many identical machines there are.
    method : {"auto", "paced", "sweep"}
        `sweep` finds the plan. `paced` also runs the process of ratio 4/3 with every invariant
        checked, in O(n^3) minimisations, and compares the two. `auto` is `paced` up to 10 jobs.
    progress : Progress, optional
        Called now and then, to report on a long run.

    Returns
    -------
    Plan
        With a certificate that has been verified.

    Raises
    ------
    ValueError
        If the ratio cannot be promised, `machines` is below 1, or the method does not apply.
    InvariantError
        If a run-time check fails, as it may for a function that is not submodular.

    Examples
    --------
    >>> from subsched import Job
    >>> from subsched.penalties import Modular
    >>> result = plan(Instance([Job("a", 0, 8), Job("b", 8, 0)], Modular({"a": 7, "b": 99})))
    >>> print(result.objective, result.lower_bound, result.ratio)
    8 8 4/3
    """
    if method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    machines = whole_argument("machines", machines)
    most = None if ratio is None else exact_argument("ratio", ratio)
    promised = promise(len(instance.jobs), most, machines, paced=method == "paced")
    minimise = MINIMISERS["wolfe"]
    with diagnosed(instance):
        result = make_plan(instance, minimise, progress, promised)
        small = method == "auto" and len(instance.jobs) <= PACED_JOBS
        if promised.claim == "b2" and (small or method == "paced"):
            _compare_with_process(instance, result, minimise, progress)
        progress("Checking the certificate", 0, 1)
        check_ratio(promised.claim, result.objective, result.ratio, result.lower_bound)
        verify_own(instance, result)
    return result


def make_plan(
    problem: Problem,
    minimise: ProvingMinimiser,
    progress: Progress = silent,
    promised: Promise | None = None,
) -> Plan:
    """Return the plan that keeps a promise, by default `plan`'s own. The caller verifies it."""
    promised = promised or promise(len(problem.jobs), None, 1)
    machines = promised.machines
    search = Search(problem, machines, promised.speeds, minimise, progress)
    exact = promised.every_speed == EverySpeed.ALL_DATES
    refined = list(search.every_speed()) if exact else []
    if promised.every_speed == EverySpeed.ONE_DATE:
        refined = search.most_hopeful()
    if machines == 1:
        swept = search.best_of_each_speed()
        best = min(*swept, *refined, key=attrgetter("rank"))
        rejected = search.forced_on_a_tie(best) if exact else best.rejected
        slots = best_list_schedule(search.load, 1, problem.in_order(problem.everything - rejected))
        trials = [
            Trial(best.r, best.speed, Fraction(end_of(slots), search.load.unit) + best.penalty)
        ]
        trials += [
            Trial(one.r, one.speed, one.estimate) for one in (*swept, *search.at_date(best.r))
        ]
    else:
        most = max(1, _SCHEDULED_JOBS // (len(promised.speeds) * len(problem.jobs) + 1))
        swept = search.best_of_each_speed(most)
        others = sorted([*swept, *refined], key=attrgetter("rank"))[: most * len(promised.speeds)]
        trials, rejected, slots = _cheapest_schedule(problem, search, machines, others, progress)

    makespan, penalty = Fraction(end_of(slots), search.load.unit), problem.penalty(rejected)
    return Plan(
        machines=machines,
        ratio=promised.ratio,
        objective=makespan + penalty,
        lower_bound=search.lower_bound,
        accepted=problem.everything - rejected,
        rejected=rejected,
        schedule=exact_slots(search.load.unit, slots),
        makespan=makespan,
        penalty=penalty,
        submodularity=problem.submodularity,
        certificate=search.certificate,
        input_order=problem.ids,
        trials=tuple(dict.fromkeys(trials)),
    )


def _cheapest_schedule(
    problem: Problem, search: Search, machines: int, others: list[Candidate], progress: Progress
) -> tuple[list[Trial], frozenset[str], list[WholeSlot]]:
    """Schedule B5's set, and then the others by rising estimate, for as long as one can win."""

    def schedule(candidate: Candidate) -> tuple[Trial, frozenset[str], list[WholeSlot]]:
        rejected = candidate.rejected
        slots = best_list_schedule(
            search.load, machines, problem.in_order(problem.everything - rejected)
        )
        cost = Fraction(end_of(slots), search.load.unit) + candidate.penalty
        return Trial(candidate.r, candidate.speed, cost), rejected, slots

    best = schedule(search.papers_choice())
    trials = [best[0]]
    for candidate in others:
        if candidate.estimate >= best[0].cost:
            break
        progress("Scheduling", len(trials) - 1, len(others))
        found = schedule(candidate)
        trials.append(found[0])
        best = min(best, found, key=lambda result: result[0].cost)
    return [best[0], *trials], best[1], best[2]


def _compare_with_process(
    problem: Problem, result: Plan, minimise: ProvingMinimiser, progress: Progress
) -> None:
    best, bound = run_paced(problem, certified(minimise), progress)
    if (best.rejected, bound) != (result.rejected, result.lower_bound):
        witness = {"R": best.rejected, "LB": bound}
        witness |= {"the sweep's R": result.rejected, "its LB": result.lower_bound}
        raise InvariantError("b1", "the sweep disagrees with the process", best.r, witness)

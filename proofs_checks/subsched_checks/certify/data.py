"""An instance and a result's claims, in the types of Checker/Definitions.v.

This is what stays on trust: Coq proves a theorem about what is written here.
"""

from collections.abc import Iterable

from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Table
from subsched.plans import Placement
from subsched.problem import Problem
from subsched.solution import Online, Result, Slot, Solution
from subsched_checks.certify.syntax import Numbering, comment, listed, natural, rational, record

__all__ = ["details_data", "prices_data", "problem_data", "result_data"]


def problem_data(instance: Problem, numbers: Numbering) -> str:
    """Write a `problem`. The penalty must be built in."""
    jobs = (
        f"(* {place} *) Job {rational(job.release)} {rational(job.processing)} {comment(job.id)}"
        for place, job in enumerate(instance.jobs)
    )
    terms = (_term(term, numbers) for term in instance.penalty.summands())
    return record(jobs=listed(jobs, one_a_line=True), terms=listed(terms, one_a_line=True))


def result_data(result: Result, numbers: Numbering) -> str:
    """Write a `result`: the fields that every kind has."""
    return record(
        stated_objective=rational(result.objective),
        stated_bound=rational(result.lower_bound),
        stated_makespan=rational(result.makespan),
        stated_penalty=rational(result.penalty),
        stated_accepted=numbers.jobs(sorted(result.accepted, key=numbers.place)),
        stated_rejected=numbers.jobs(sorted(result.rejected, key=numbers.place)),
        stated_slots=_slots(result.schedule, numbers),
    )


def details_data(solution: Solution, numbers: Numbering) -> str:
    """Write `details`: the fields that only a solution has."""
    runs = (f"({rational(run.r)}, {rational(run.objective)})" for run in solution.runs)
    return record(
        stated_date=rational(solution.r),
        stated_runs=listed(runs),
        compacted_objective=rational(solution.compacted.objective),
        compacted_slots=_slots(solution.compacted.schedule, numbers),
    )


def prices_data(instance: Problem, result: Online, numbers: Numbering) -> str:
    """Write an online result's prices by order of arrival, since JSON's keys have no order."""
    arrivals = sorted(instance.ids, key=instance.release.__getitem__)
    known = {job: result.prices[job] for job in arrivals if job in result.prices}
    return numbers.weights({**known, **result.prices})


def _term(term: Penalty, numbers: Numbering) -> str:
    if isinstance(term, Modular):
        return f"Modular {numbers.weights(term.weights)}"
    if isinstance(term, Coverage):
        groups = (f"Group {numbers.jobs(jobs)} {rational(w)}" for jobs, w in term.groups)
        return f"Coverage {listed(groups)}"
    if isinstance(term, Cut):
        place = numbers.place
        edges = (f"Edge {place(tail)} {place(head)} {rational(w)}" for tail, head, w in term.edges)
        return f"Cut {str(term.directed).lower()} {listed(edges)}"
    if isinstance(term, Concave):
        lines = (f"Line {rational(slope)} {rational(height)}" for slope, height in term.lines)
        return f"Concave {numbers.weights(term.weights)} {listed(lines)}"
    if isinstance(term, Table):
        rows = [frozenset[str]()]
        for job in term.jobs:
            rows += [row | {job} for row in rows]
        values = (rational(term.values[row]) for row in rows)
        return f"Table {numbers.jobs(term.jobs)} {listed(values)}"
    raise TypeError(f"{type(term).__name__} has no counterpart in Coq")


def _slots(schedule: Iterable[Slot | Placement], numbers: Numbering) -> str:
    def written(slot: Slot | Placement) -> str:
        machine = natural(slot.machine if isinstance(slot, Placement) else 0)
        return (
            f"Slot {numbers.place(slot.id)} {machine} {rational(slot.start)} {rational(slot.end)}"
        )

    return listed(map(written, schedule))

"""Our tie rule, which makes every method give the same sets. The paper leaves ties open."""

from collections.abc import Sequence
from itertools import pairwise

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser
from subsched.paper.events import JobPaid, Run, SetTight, Started, State
from subsched.paper.lemma2_forced import late_jobs, penalty_beyond
from subsched.problem import Problem

__all__ = ["check_best_date", "check_event_order", "check_least_forced"]


def check_least_forced(problem: Problem, state: State, minimise: Minimiser) -> None:
    """Rule 1. B_r is the least of the cheapest supersets of B(r)."""
    late = late_jobs(problem, state.r)
    least = late | minimise(penalty_beyond(problem, late)).least
    if state.forced != least:
        raise InvariantError(
            "tie-rule",
            "B_r is not the least choice",
            state.r,
            {"B_r": state.forced, "least": least},
        )


def check_event_order(problem: Problem, run: Run) -> None:
    """Rule 2. Case 1 goes first, with the largest tight set; Case 2 takes jobs in input order.

    Tight sets stay tight, so the largest holds all that is rejected by then. And no α moves while
    time stands still, so no event is followed by a Case 1 at the same time.
    """
    for previous, event in pairwise(run.events):
        before, t = previous.state, event.state.t
        if isinstance(event, SetTight):
            late = not isinstance(previous, Started) and t == before.t
            if late or not before.rejected <= event.tight_set:
                detail = "Case 1 did not go first with the largest tight set"
                raise InvariantError("tie-rule", detail, before.r, {"t": t, "S": event.tight_set})
        if isinstance(event, JobPaid):
            due = [x.id for x in problem.jobs if x.id not in before.frozen and x.processing == t]
            if len(due) > 0 and due[0] != event.job:
                detail = "Case 2 passed over an earlier job"
                raise InvariantError("tie-rule", detail, before.r, {"t": t, "job": event.job})


def check_best_date(runs: Sequence[Run], best: Run) -> None:
    """Rule 3. Z is the least Z_r, and of the dates that give it, the smallest is chosen."""
    r, z = best.end.state.r, best.end.objective
    for run in runs:
        other_r, other_z = run.end.state.r, run.end.objective
        if other_z < z or (other_z == z and other_r < r):
            raise InvariantError(
                "theorem-1" if other_z < z else "tie-rule",
                "Z is not the least Z_r" if other_z < z else "a smaller date is as good",
                r,
                {"Z": z, "other r": other_r, "its Z_r": other_z},
            )

"""That each step of Process A(r) does what the paper says: Lemmas 1 to 3, (1) and (6)."""

from collections.abc import Mapping
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser
from subsched.paper.events import Finished, SetTight, State
from subsched.paper.lemma2_forced import late_jobs, penalty_beyond
from subsched.problem import Problem

__all__ = ["check_eq_1", "check_eq_6", "check_lemma_2", "check_lemma_3", "check_step_4"]


def check_lemma_2(
    problem: Problem, r: Fraction, forced: frozenset[str], minimise: Minimiser
) -> None:
    """Lemma 2. B_r holds B(r), and no superset of B(r) has a smaller penalty."""
    late = late_jobs(problem, r)
    cheapest = late | minimise(penalty_beyond(problem, late)).least
    if not late <= forced or problem.penalty.value(forced) != problem.penalty.value(cheapest):
        raise InvariantError(
            "lemma-2",
            "B_r is not a cheapest superset of B(r)",
            r,
            {"B(r)": late, "B_r": forced, "cheapest": cheapest},
        )


def check_lemma_3(before: State, after: State) -> None:
    """Lemma 3. Each round freezes at least one more job, so Step 3 has at most n rounds."""
    if not before.frozen < after.frozen:
        raise InvariantError(
            "lemma-3",
            "the frozen set did not grow",
            before.r,
            {"t": after.t, "F before": before.frozen, "F after": after.frozen},
        )


def check_eq_1(problem: Problem, event: SetTight) -> None:
    """Equation (1). The set that Case 1 takes has α(S) + π(B_r) = π(S ∪ B_r)."""
    state = event.state
    left = sum(state.alpha[job] for job in event.tight_set) + problem.penalty.value(state.forced)
    right = problem.penalty.value(event.tight_set | state.forced)
    if left != right:
        raise InvariantError(
            "eq-1",
            "Case 1 took a set that is not tight",
            state.r,
            {"t": state.t, "S": event.tight_set, "α(S) + π(B_r)": left, "π(S ∪ B_r)": right},
        )


def check_eq_6(
    problem: Problem, r: Fraction, alpha: Mapping[str, Fraction], rejected: frozenset[str]
) -> None:
    """Relation (6). Every job has α_j ≤ p_j, and an accepted job has α_j = p_j."""
    for job in problem.jobs:
        accepted = job.id not in rejected
        if alpha[job.id] > job.processing or (accepted and alpha[job.id] != job.processing):
            raise InvariantError(
                "eq-6",
                "an accepted job has α_j ≠ p_j" if accepted else "a job has α_j > p_j",
                r,
                {"job": job.id, "α_j": alpha[job.id], "p_j": job.processing},
            )


def check_step_4(problem: Problem, end: Finished) -> None:
    """Step 4. σ_r runs exactly J ∖ R_r, back to back from r, and Z_r is what that costs."""
    state = end.state
    fits = frozenset(slot.id for slot in end.schedule) == end.accepted
    fits = fits and len(end.schedule) == len(end.accepted)
    fits = fits and end.accepted == problem.everything - state.rejected
    free = state.r
    for slot in end.schedule:
        fits = fits and problem.release[slot.id] <= slot.start == free
        fits = fits and slot.end == slot.start + problem.processing[slot.id]
        free = slot.end
    cost = free + problem.penalty.value(state.rejected)
    if not fits or end.objective != cost:
        raise InvariantError(
            "step-4",
            "Z_r is not the cost of σ_r" if fits else "σ_r is not a schedule of A_r from r",
            state.r,
            {"R_r": state.rejected, "Z_r": end.objective, "cost": cost},
        )

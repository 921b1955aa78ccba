"""A solve told event by event, with the numbers filled in. The text and the page both tell this."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from subsched.instance import Instance
from subsched.invariants.monitor import ENUMERATED_JOBS, watch
from subsched.invariants.theorems import released_together
from subsched.minimisers import MINIMISERS, certified
from subsched.paper.events import JobPaid, Run, SetTight
from subsched.paper.lemma2_forced import late_jobs
from subsched.progress import Progress
from subsched.solution import Solution
from subsched.solver import solve
from subsched.values.text import ShowNumber, number_style, plural, printable, show_set
from subsched.views.summary import columns

__all__ = ["Chapter", "Story", "ToldEvent", "story_text", "tell"]

# Above this many jobs, only the dates that the reader asks for are run.
TOLD_JOBS = 30
_MOST_DATES = 40


@dataclass(frozen=True)
class ToldEvent:
    """One event: when, which case, which jobs, and the equation that became tight."""

    time: str
    case: str
    jobs: str
    equation: str


@dataclass(frozen=True)
class Chapter:
    """One run of Process A(r)."""

    run: Run
    date: str
    opening: tuple[str, ...]
    events: tuple[ToldEvent, ...]
    closing: tuple[str, ...]
    checks: tuple[str, ...]


@dataclass(frozen=True)
class Story:
    """The answer, the runs that are told, the final checks, and what is left out."""

    instance: Instance
    solution: Solution
    answer: str
    chapters: tuple[Chapter, ...]
    checks: tuple[str, ...]
    left_out: str


def tell(instance: Instance, dates: Sequence[Fraction], progress: Progress) -> Story:
    """Solve, and run the process at the given dates: by default all, or none if there are many."""
    solution, show = solve(instance, progress=progress), number_style(instance.decimals)
    if not dates and len(instance.jobs) <= TOLD_JOBS:
        dates = [run.r for run in solution.runs]
    minimise = certified(MINIMISERS["wolfe"])
    chapters: list[Chapter] = []
    for r in dates:
        progress("Process A(r)", len(chapters), len(dates))
        run = watch(instance, r, minimise)
        chapters.append(_chapter(instance, run, show))
    left_out = ""
    if untold := len(solution.runs) - len(chapters):
        left_out = f"The events of {plural(untold, 'date')} are left out. --date R tells one; "
        left_out += f"without it, all are told up to {TOLD_JOBS} jobs."
    checks = _checks(instance, solution, show)
    return Story(instance, solution, _answer(solution, show), tuple(chapters), checks, left_out)


def _answer(solution: Solution, show: ShowNumber) -> str:
    return (
        f"The best date is r = {show(solution.r)}, with Z = "
        f"{show(solution.objective)}. It accepts {plural(len(solution.accepted), 'job')} "
        f"and rejects {show_set(solution.rejected)}. Compacted, that costs "
        f"{show(solution.compacted.objective)}."
    )


def _chapter(instance: Instance, run: Run, show: ShowNumber) -> Chapter:
    end, state, pi = run.end, run.end.state, instance.penalty
    r, floor = show(state.r), show(pi(state.forced))
    work, paid = show(instance.work(end.accepted)), show(pi(state.rejected))
    dual = show(sum(state.alpha[job] for job in state.rejected))
    alpha = ", ".join(f"{printable(job)}: {show(a)}" for job, a in state.alpha.items())
    events = [event for event in run.events if isinstance(event, SetTight | JobPaid)]
    return Chapter(
        run,
        r,
        opening=(
            f"B(r) = {show_set(late_jobs(instance, state.r))}",
            f"B_r = {show_set(state.forced)}, with π(B_r) = {floor}",
        ),
        events=tuple(_told(instance, event, show) for event in events),
        closing=(
            f"α = ({alpha})",
            f"R_r = {show_set(state.rejected)}",
            f"Z_r = r + p(A_r) + π(R_r) = {r} + {work} + {paid} = {show(end.objective)}",
        ),
        checks=(
            "(3), and (4) for every set, after each event",
            f"Lemma 4: π(R_r) = α(R_r) + π(B_r), or {paid} = {dual} + {floor}",
            "(6): α_j ≤ p_j, with equality for each accepted job",
            "Lemma 2 for B_r, and the closed form D1 for Z_r and R_r",
        ),
    )


def _told(instance: Instance, event: SetTight | JobPaid, show: ShowNumber) -> ToldEvent:
    state, t = event.state, show(event.state.t)
    if isinstance(event, JobPaid):
        return ToldEvent(t, "Case 2", f"freezes {printable(event.job)}", f"t = p_j = {t}")
    # Case 1 goes first at any time, so the jobs that it freezes are those outside B_r with α = t.
    members = event.tight_set - state.forced
    rising = sum(state.alpha[job] == state.t for job in members)
    frozen = show(sum(state.alpha[job] for job in members) - rising * state.t)
    floor, whole = (show(instance.penalty(jobs)) for jobs in (state.forced, event.tight_set))
    equation = f"|S∖F|·t + α(S∩F) + π(B_r) = {rising}·{t} + {frozen} + {floor} = {whole} = π(S∪B_r)"
    return ToldEvent(t, "Case 1", f"rejects S = {show_set(event.tight_set)}", equation)


def _checks(instance: Instance, solution: Solution, show: ShowNumber) -> tuple[str, ...]:
    z, bound = show(solution.objective), show(solution.lower_bound)
    checks = [f"Theorem 1: Z ≤ 2·LB, or {z} ≤ 2·{bound}, where LB ≤ Z*"]
    if released_together(instance):
        checks.append(f"Theorem 2: Z = LB = {z}, as the release dates are equal")
    if solution.method == "paper" and len(instance.jobs) <= ENUMERATED_JOBS:
        checks.append("Lemma 5, (5), (7) and Theorem 1 against the enumerated Z*")
    return (*checks, "The certificate, which proves every Z_r")


def story_text(story: Story) -> str:
    """Tell the story as plain text."""
    lines = []
    for chapter in story.chapters:
        lines.append(f"Process A({chapter.date})")
        lines += [f"  {line}" for line in chapter.opening]
        for told in chapter.events:
            lines += [f"  t = {told.time}: {told.case} {told.jobs}", f"      {told.equation}"]
        lines += [f"  {line}" for line in chapter.closing]
        lines += [*(f"  checked: {check}" for check in chapter.checks), ""]
    runs, show = story.solution.runs, number_style(story.instance.decimals)
    rows = [(show(run.r), show(run.objective)) for run in runs[:_MOST_DATES]]
    lines += columns([("r", "Z_r"), *rows])
    if runs[_MOST_DATES:]:
        lines.append(f"and {len(runs) - _MOST_DATES:,} more dates")
    lines += ["", story.answer, *(f"checked: {check}" for check in story.checks)]
    return "\n".join([*lines, story.left_out] if story.left_out else lines) + "\n"

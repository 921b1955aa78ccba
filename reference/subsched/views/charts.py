"""The charts of `explain`'s page, as SVG."""

from subsched.paper.events import Run
from subsched.solution import Solution
from subsched.views.drawing import (
    BLUE,
    GREEN,
    GREY,
    MOST_POINTS,
    ORANGE,
    busy,
    chart,
    job_label,
    placing,
)

__all__ = ["LABELLED_JOBS", "alpha_chart", "dates_chart", "gantt_chart"]

LABELLED_JOBS = 30


def gantt_chart(solution: Solution) -> str:
    """Draw the paper's schedule and the compacted one: a row for each job, if there are few."""
    schedules = [
        ("paper", solution.schedule, BLUE),
        ("compacted", solution.compacted.schedule, GREEN),
    ]
    count = len(solution.schedule)
    labelled = count <= LABELLED_JOBS
    with chart(1.3 + 0.27 * max(count, 1) if labelled else 1.9) as (axes, finish):
        place, unit = placing(solution.makespan)
        for lane, (name, schedule, colour) in enumerate(schedules):
            spans = [(slot.start, slot.end) for slot in schedule] if labelled else busy(schedule)
            rows = [row + 0.4 * lane - 0.2 if labelled else lane for row in range(len(spans))]
            widths = [place(end - start) for start, end in spans]
            lefts = [place(start) for start, _ in spans]
            # The outline keeps a job of length 0 visible.
            axes.barh(
                rows, widths, 0.32 if labelled else 0.6, lefts, color=colour, ec=colour, label=name
            )
        names = (
            [job_label(slot.id) for slot in solution.schedule]
            if labelled
            else ["paper", "compacted"]
        )
        axes.set_yticks(range(len(names)), names)
        axes.invert_yaxis()
        axes.set_xlim(0, 1.03 * place(solution.makespan) or 1)
        axes.set_xlabel(f"time{unit}")
        if not count:
            axes.text(0.5, 0.5, "every job is rejected", ha="center", transform=axes.transAxes)
        return finish(legend=0 < count <= LABELLED_JOBS)


def dates_chart(solution: Solution) -> str:
    """Draw Z_r over r, with the best date and the lower bound."""
    sample = solution.runs[:: len(solution.runs) // MOST_POINTS + 1]
    runs = sorted({*(run.r for run in sample), solution.r, solution.runs[-1].r})
    value = {run.r: run.objective for run in solution.runs}
    with chart(3.2) as (axes, finish):
        (x, x_unit), (y, y_unit) = placing(runs[-1]), placing(max(value.values()))
        style = "o-" if len(runs) <= 2 * LABELLED_JOBS else "-"
        axes.plot(
            [x(r) for r in runs], [y(value[r]) for r in runs], style, color=BLUE, ms=4, label="Z_r"
        )
        axes.plot(x(solution.r), y(solution.objective), "*", color=ORANGE, ms=14, label="best")
        axes.axhline(y(solution.lower_bound), color=GREY, ls="--", label="lower bound")
        axes.set_ylim(0, 1.08 * y(max(value.values())) or 1)
        axes.set_xlabel(f"date r{x_unit}")
        axes.set_ylabel(f"cost{y_unit}")
        return finish(legend=True)


def alpha_chart(run: Run) -> str:
    """Draw each α_j over time in its own lane: it rises with t, then stays where it froze."""
    state = run.end.state
    jobs = [job for job in state.alpha if job not in state.forced]
    jobs = sorted(jobs, key=state.alpha.__getitem__)
    step = len(jobs) // (2 * LABELLED_JOBS) + 1
    jobs = jobs[::step]
    with chart(2.0 + 0.25 * len(jobs)) as (axes, finish):
        place, unit = placing(state.t)
        top = place(state.t) or 1
        named = set()
        for lane, job in enumerate(jobs):
            kind, colour = ("rejected", ORANGE) if job in state.rejected else ("accepted", BLUE)
            alpha = place(state.alpha[job])
            times, level = [0, alpha, 1.15 * top], lane + 0.8 * alpha / top
            label = None if kind in named else kind
            axes.fill_between(times, lane, [lane, level, level], color=colour, alpha=0.2, lw=0)
            axes.plot(
                times, [lane, level, level], "o-", markevery=[1], ms=4, color=colour, label=label
            )
            named.add(kind)
        axes.set_yticks([lane + 0.3 for lane in range(len(jobs))], [job_label(job) for job in jobs])
        axes.set_xlim(-0.02 * top, 1.15 * top)
        axes.set_xlabel(f"time t{unit}; the dot is where α freezes")
        if step > 1:
            axes.set_ylabel(f"one job in {step}; the others are left out")
        if not jobs:
            axes.text(0.5, 0.5, "no job is outside B_r", ha="center", transform=axes.transAxes)
        return finish(legend=bool(jobs))

"""The summaries that `solve` and `optimum` print, and their parts."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from rich.cells import cell_len, set_cell_size

from subsched.plans import Plan
from subsched.solution import Optimum, Result, Solution
from subsched.values.text import (
    ShowNumber,
    number_style,
    plural,
    printable,
    show_decimal,
    show_number,
)

__all__ = [
    "MOST_ROWS",
    "bound_text",
    "choice",
    "columns",
    "list_ids",
    "optimum_summary",
    "parts",
    "solution_summary",
]

MOST_ROWS = 40
_ALL_OF_IT = "--json lists them all"
# A bound whose denominator is past this is hard to read.
_PLAIN_DENOMINATOR = 100
_LEAST_DIGITS = 1000


def solution_summary(solution: Solution, show: ShowNumber = show_number) -> str:
    """Describe the paper's answer: the bounds, the choice of jobs, and both schedules."""
    compacted = solution.compacted
    facts = [
        ("Objective Z", show(solution.objective), parts(solution, show, show(solution.r))),
        ("Compacted", show(compacted.objective), "the same jobs, each as early as it can be"),
        ("Lower bound", show(solution.lower_bound), "no schedule costs less"),
    ]
    slots = [
        (printable(slot.id), *map(show, (slot.start, slot.end, early.start, early.end)))
        for slot, early in zip(solution.schedule[:MOST_ROWS], compacted.schedule, strict=False)
    ]
    lines = [*columns(facts), "", *choice(solution, ("compacted start", "compacted end"), slots)]
    for run in solution.runs:
        if run.trace:
            order, alpha = solution.input_order, run.trace.alpha
            lines.append(f"r = {show(run.r)}: Z_r = {show(run.objective)}")
            lines.append(f"  forced: {list_ids(order, run.trace.forced)}")
            lines += [
                f"  t = {show(event.time)}, Case {event.case}: {list_ids(order, event.jobs)}"
                for event in run.trace.events
            ]
            lines.append(f"  rejected: {list_ids(order, run.trace.rejected)}")
            values = (f"{printable(job)} = {show(alpha[job])}" for job in order)
            lines += [f"  alpha: {', '.join(values)}", ""]
    lines.append(f"Method: {solution.method}. The certificate was verified.")
    if solution.lower_bound == compacted.objective:
        lines.append("The compacted schedule is optimal.")
    else:
        low, high = show(solution.lower_bound), show(compacted.objective)
        lines.append(f"The optimum is between {low} and {high}; `subsched optimum` finds it.")
        lines.append("`subsched plan` guarantees a ratio below 2 in polynomial time.")
    return "\n".join(lines) + "\n"


def optimum_summary(result: Optimum, show: ShowNumber = show_number) -> str:
    """Describe the best schedule, and say whether it is proven to be optimal."""
    name = "Optimum Z*" if result.optimal else "Best found"
    facts = [(name, show(result.objective), parts(result, show))]
    if not result.optimal:
        facts.append(("Lower bound", show(result.lower_bound), "no schedule costs less"))
    slots = [
        (printable(slot.id), show(slot.start), show(slot.end))
        for slot in result.schedule[:MOST_ROWS]
    ]
    outcome = "Proven optimal." if result.optimal else "Stopped early: Z* is between the two."
    if result.certificate:
        outcome += " The certificate was verified."
    lines = [
        *columns(facts),
        "",
        *choice(result, (), slots),
        f"Method: {result.method}. {outcome}",
    ]
    return "\n".join(lines) + "\n"


def bound_text(bound: Fraction, objective: Fraction, decimals: bool) -> str:
    """Write a lower bound. One with a long denominator is cut short, and so is still a bound."""
    if bound.denominator <= _PLAIN_DENOMINATOR or bound == objective:
        return number_style(decimals)(bound)
    scale = 100
    while bound * scale < _LEAST_DIGITS:
        scale *= 10
    cut = Fraction(bound * scale // 1, scale)
    return show_decimal(cut) + ("..." if cut < bound else "")


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Line up cells as a terminal shows them, in any script, and without cutting any."""
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(set_cell_size, row, widths)).rstrip() for row in rows]


def list_ids(order: Iterable[str], jobs: frozenset[str]) -> str:
    """List the first jobs of a set in the given order."""
    listed = [job for job in order if job in jobs]
    more = f" and {len(listed) - MOST_ROWS:,} more" if listed[MOST_ROWS:] else ""
    return ", ".join(map(printable, listed[:MOST_ROWS])) + more or "none"


def parts(result: Result, show: ShowNumber, date: str = "") -> str:
    """Say what an objective is made of."""
    both = f"makespan {show(result.makespan)} + penalty {show(result.penalty)}"
    return f"{both}, at r = {date}" if date else both


def choice(
    result: Solution | Optimum | Plan, extra: tuple[str, ...], slots: Sequence[Sequence[str]]
) -> list[str]:
    """List the rejected jobs, and the first slots, which may have `extra` columns."""
    lines = [
        f"Rejected {plural(len(result.rejected), 'job')}"
        + (f": {list_ids(result.input_order, result.rejected)}" if result.rejected else ""),
        f"Accepted {plural(len(result.accepted), 'job')}{':' if slots else ''}",
    ]
    if slots:
        lines += [f"  {line}" for line in columns([("job", "start", "end", *extra), *slots])]
    if hidden := len(result.schedule) - len(slots):
        lines.append(f"  and {hidden:,} more; {_ALL_OF_IT}")
    return [*lines, ""]

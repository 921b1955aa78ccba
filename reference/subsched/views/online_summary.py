"""The summary that `online` prints."""

from collections.abc import Iterator
from fractions import Fraction

from subsched.solution import Decision, Online
from subsched.values.text import ShowNumber, plural, printable, show_number
from subsched.views.plan_summary import outlook
from subsched.views.summary import columns, list_ids, parts

__all__ = ["online_summary"]


def online_summary(result: Online, show: ShowNumber, *, trace: bool = False) -> str:
    """Give every decision with its reason, then the cost and the bound."""
    header = ["job", "decision", "reason", "price", "start", "end"]
    rows = [_row(decision, show) for decision in result.decisions]
    if trace:
        header += ["total", "joins the tight set"]
        rows = [row + more for row, more in zip(rows, _traced(result, show), strict=True)]
    facts = [
        ("Objective", show(result.objective), parts(result, show)),
        ("Lower bound", show(result.lower_bound), "the sum of the prices; no schedule costs less"),
        ("Ratio", show_number(result.ratio), "guaranteed after every arrival"),
    ]
    counts = (
        f"Accepted {plural(len(result.accepted), 'job')}, and rejected {len(result.rejected):,}."
    )
    lines = [*columns([header, *rows]), ""] if rows else []
    lines += [*columns(facts), "", counts, f"The certificate was verified. {outlook(result)}"]
    return "\n".join(lines) + "\n"


def _row(decision: Decision, show: ShowNumber) -> list[str]:
    def known(number: Fraction | None) -> str:
        return "" if number is None else show(number)

    verb, sign = ("accept", "≤") if decision.accepted else ("reject", ">")
    reason = f"bid {show(decision.bid)} {sign} room {known(decision.room)}"
    times = known(decision.start), known(decision.end)
    return [printable(decision.id), verb, reason, show(decision.price), *times]


def _traced(result: Online, show: ShowNumber) -> Iterator[list[str]]:
    """Yield Y after each job. At a rejection, add what is new in the set that left no more room."""
    order, sizes = result.certificate.order, iter(result.certificate.sizes)
    total, known = Fraction(0), 0
    for decision in result.decisions:
        total += decision.price
        new = () if decision.accepted else order[known : (known := next(sizes))]
        yield [show(total), list_ids(new, frozenset(new)) if new else ""]

"""The summary that `plan` prints."""

from fractions import Fraction
from math import ceil

from subsched.instance import Instance
from subsched.plans import Plan
from subsched.solution import Online
from subsched.values.text import number_style, plural, printable, show_decimal, show_number
from subsched.views.summary import MOST_ROWS, bound_text, choice, columns, parts

__all__ = ["outlook", "plan_summary"]


def plan_summary(instance: Instance, plan: Plan) -> str:
    """Describe a plan: its cost, what is proven of it, and its schedule."""
    show, several = number_style(instance.decimals), plan.machines > 1
    where = f" on {plural(plan.machines, 'machine')}" if several else ""
    bound = bound_text(plan.lower_bound, plan.objective, instance.decimals)
    facts = [
        ("Objective", show(plan.objective), parts(plan, show)),
        ("Lower bound", bound, f"no schedule{where} costs less"),
        ("Ratio", show_number(plan.ratio), "guaranteed on every instance"),
    ]
    slots = [
        (printable(slot.id), show(slot.start), show(slot.end), str(slot.machine))[: 3 + several]
        for slot in plan.schedule[:MOST_ROWS]
    ]
    lines = [*columns(facts), "", *choice(plan, ("machine",) if several else (), slots)]
    lines.append(f"The certificate was verified. {outlook(plan)}")
    if not several and plan.lower_bound < plan.objective:
        lines.append("`subsched optimum` searches for the best.")
    return "\n".join(lines) + "\n"


def outlook(plan: Plan | Online) -> str:
    """Say how far this schedule can be from the optimum, rounding up."""
    if plan.objective == plan.lower_bound:
        return "This schedule is optimal."
    percent = Fraction(ceil(1000 * (plan.objective / plan.lower_bound - 1)), 10)
    return f"This schedule costs at most {show_decimal(percent)}% more than the optimum."

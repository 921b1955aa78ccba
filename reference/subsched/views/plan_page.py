"""A plan as one HTML page that needs no network."""

from fractions import Fraction

from subsched.instance import Instance
from subsched.plans import Plan
from subsched.values.text import (
    ShowNumber,
    number_style,
    plural,
    printable,
    show_number,
    with_decimal,
)
from subsched.views.instance_view import job_listing, penalty_listings
from subsched.views.page import render
from subsched.views.plan_charts import MOST_BARS, MOST_LANES, lanes_chart, speeds_chart
from subsched.views.plan_summary import outlook
from subsched.views.summary import bound_text, list_ids

__all__ = ["plan_page"]

_MOST_ROWS = 200


def plan_page(instance: Instance, plan: Plan) -> str:
    """Render the page for a plan that was just made, and so has its trials."""
    exactly = number_style(instance.decimals)

    def show(number: int | Fraction) -> str:
        return with_decimal(number, exactly)

    bound = bound_text(plan.lower_bound, plan.objective, instance.decimals)
    return render(
        "plan.html",
        title=printable(instance.name or plural(len(instance.jobs), "job")),
        plan=plan,
        show=show,
        fraction=with_decimal,
        printable=printable,
        plural=plural,
        bound=show(plan.lower_bound) if "/" in bound else bound,
        outlook=outlook(plan),
        cut_off=_cut_off(instance, plan, show),
        rejected=list_ids(plan.input_order, plan.rejected),
        release=instance.release,
        rows=plan.schedule[:_MOST_ROWS],
        merged=len(plan.schedule) > MOST_BARS,
        most_lanes=MOST_LANES,
        lanes=lanes_chart(plan, instance.release),
        speeds=speeds_chart(plan),
        jobs=job_listing(instance, plan.rejected, show),
        terms=penalty_listings(instance, show),
    )


def _cut_off(instance: Instance, plan: Plan, show: ShowNumber) -> str:
    """Say which job the plan's date comes from. On several machines, it is no release date."""
    r, share = plan.trials[0].r, 1 - Fraction(1, plan.machines)
    last = next((x for x in instance.jobs if x.release + share * x.processing == r), None)
    if last is None:
        return "Its cut-off is the time 0."
    if plan.machines == 1:
        return f"Its cut-off is the release date of {printable(last.id)}, {show(r)}."
    return (
        f"On {plan.machines:,} machines a job counts as coming at its release date plus "
        f"{show_number(share)} of its processing time. The cut-off is when {printable(last.id)} "
        f"comes: {show(last.release)} + {show_number(share)} × {show(last.processing)} = {show(r)}."
    )

"""A plan as one HTML page that needs no network."""

from subsched.instance import Instance
from subsched.plans import Plan
from subsched.text import number_style, plural, printable, show_number
from subsched.views.page import render
from subsched.views.plan_charts import MOST_BARS, MOST_LANES, lanes_chart, speeds_chart
from subsched.views.plan_summary import outlook
from subsched.views.summary import bound_text, list_ids

__all__ = ["plan_page"]

_MOST_ROWS = 200


def plan_page(instance: Instance, plan: Plan) -> str:
    """Render the page for a plan that was just made, and so has its trials."""
    return render(
        "plan.html",
        title=printable(instance.name or plural(len(instance.jobs), "job")),
        plan=plan,
        show=number_style(instance.decimals),
        fraction=show_number,
        printable=printable,
        plural=plural,
        bound=bound_text(plan.lower_bound, plan.objective, instance.decimals),
        outlook=outlook(plan),
        rejected=list_ids(plan.input_order, plan.rejected),
        rows=plan.schedule[:_MOST_ROWS],
        merged=len(plan.schedule) > MOST_BARS,
        most_lanes=MOST_LANES,
        lanes=lanes_chart(plan),
        speeds=speeds_chart(plan),
    )

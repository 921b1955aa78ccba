"""The charts of a plan's page, as SVG."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from subsched.plans import Placement, Plan
from subsched.views.drawing import BLUE, GREEN, GREY, ORANGE, busy, chart, job_label, placing

__all__ = ["MOST_BARS", "MOST_LANES", "lanes_chart", "speeds_chart"]

MOST_LANES = 24
MOST_BARS = 400
_WIDTH = 9.0
# About how many letters fit side by side across the chart.
_LETTERS = 105
_RELEASE: dict[str, Any] = {"color": GREY, "ms": 5, "lw": 0.6, "clip_on": False}


def lanes_chart(plan: Plan, release: Mapping[str, Fraction]) -> str:
    """Draw a lane for each machine, with a bar for each job, or for each stretch of work."""
    lanes: list[list[Placement]] = [[] for _ in range(min(plan.machines, MOST_LANES))]
    for slot in plan.schedule:
        if slot.machine < len(lanes):
            lanes[slot.machine].append(slot)
    merged = len(plan.schedule) > MOST_BARS
    with chart(0.9 + 0.65 * len(lanes), _WIDTH) as (axes, finish):
        place, unit = placing(plan.makespan)
        for row, slots in enumerate(lanes):
            spans = busy(slots) if merged and slots else [(one.start, one.end) for one in slots]
            bars = [(place(start), place(end - start)) for start, end in spans]
            axes.broken_barh(
                bars, (row - 0.2, 0.5), fc=BLUE, ec=BLUE if merged else "white", lw=0.6
            )
            if instants := [left for left, width in bars if not width]:
                axes.vlines(instants, row - 0.28, row + 0.38, color=ORANGE, clip_on=False)
            for slot, (left, width) in zip([] if merged else slots, bars, strict=False):
                name, released = job_label(slot.id), place(release[slot.id])
                axes.plot(
                    [released, left], [row - 0.42, row - 0.2], "v-", markevery=[0], **_RELEASE
                )
                if width and (slot.end - slot.start) * _LETTERS >= (len(name) + 1) * plan.makespan:
                    axes.text(
                        left + width / 2, row + 0.05, name, ha="center", va="center", color="white"
                    )
        axes.set_yticks(range(len(lanes)), [f"machine {row}" for row in range(len(lanes))])
        axes.set_ylim(len(lanes) - 0.5, -0.55)
        axes.set_xlim(0, 1.01 * place(plan.makespan) or 1)
        axes.set_xlabel(f"time{unit}")
        if not plan.schedule:
            axes.text(0.5, 0.5, "every job is rejected", ha="center", transform=axes.transAxes)
        return finish(legend=False)


def speeds_chart(plan: Plan) -> str:
    """Draw the cost of each set that was priced, over its speed, with the lower bound."""
    best = plan.trials[0]
    own = sorted((trial.speed, trial.cost) for trial in plan.trials if trial.r == best.r)
    others = [(trial.speed, trial.cost) for trial in plan.trials if trial.r != best.r]
    with chart(3.4) as (axes, finish):
        place, unit = placing(max(trial.cost for trial in plan.trials))
        for points, colour, name in ((others, GREEN, "others"), (own, BLUE, "the plan's cut-off")):
            if points:
                speeds, costs = [float(s) for s, _ in points], [place(cost) for _, cost in points]
                axes.plot(speeds, costs, "o", color=colour, ms=4, label=name)
        axes.plot(float(best.speed), place(best.cost), "*", color=ORANGE, ms=14, label="the plan")
        axes.axhline(place(plan.lower_bound), color=GREY, ls="--", label="lower bound")
        axes.set_xlim(-0.03, 1.03)
        axes.set_xlabel("speed t")
        axes.set_ylabel(f"cost{unit}")
        return finish(legend=True)

"""What all charts share. Floats only place the ink; every figure in the text is exact."""

import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from subsched.plans import Placement
from subsched.solution import Slot
from subsched.values.text import digits, printable

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "MOST_POINTS",
    "ORANGE",
    "busy",
    "chart",
    "job_label",
    "placing",
]

BLUE, ORANGE, GREEN, GREY = "#0072b2", "#d55e00", "#009e73", "#6b7280"
MOST_POINTS = 1000
_LONGEST_LABEL = 14


@contextmanager
def chart(height: float, width: float = 4.8) -> Iterator[tuple[Axes, Callable[..., str]]]:
    """Give axes, and the function that turns them into SVG. A user's matplotlibrc has no say."""
    style = {"svg.fonttype": "none", "svg.hashsalt": "subsched", "text.parse_math": False}
    style |= {"font.size": 10, "axes.spines.top": False, "axes.spines.right": False}
    with matplotlib.style.context(["default", style]), warnings.catch_warnings():
        # The browser draws the text, with its own fonts for every script.
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        figure = Figure(figsize=(width, height), layout="constrained")

        def finish(*, legend: bool) -> str:
            if legend:
                figure.legend(loc="outside upper center", ncols=3, frameon=False)
            drawing = io.StringIO()
            nothing = dict.fromkeys(("Creator", "Date", "Format", "Type"))
            figure.savefig(drawing, format="svg", metadata=nothing)
            svg = drawing.getvalue()
            return re.sub(r'<g id="\w+_\d+"', "<g", svg[svg.index("<svg") :])

        yield figure.add_subplot(), finish


def placing(largest: Fraction) -> tuple[Callable[[Fraction], float], str]:
    """Return a map onto floats that cannot overflow, and its unit for the axis label."""
    power = len(digits(largest.numerator)) - len(digits(largest.denominator))
    power = 0 if -3 <= power <= 4 else power
    unit = Fraction(10) ** power
    return lambda number: float(number / unit), f" (× 10^{power})" if power else ""


def busy(schedule: Sequence[Slot | Placement]) -> Sequence[tuple[Fraction, Fraction]]:
    """Merge a schedule into its stretches of work, closing gaps too thin to see."""
    thin = schedule[-1].end / MOST_POINTS
    spans = [(schedule[0].start, schedule[0].end)]
    for slot in schedule[1:]:
        spans.append(
            (spans.pop()[0] if slot.start - spans[-1][1] <= thin else slot.start, slot.end)
        )
    return spans


def job_label(job: str) -> str:
    """Return an id that is short enough for a chart."""
    text = printable(job)
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"

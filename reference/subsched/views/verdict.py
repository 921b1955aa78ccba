"""A verdict as text and as JSON. Both open with what the result is, and how good it is proved."""

from fractions import Fraction
from math import ceil

from subsched.values.text import number_style, plural, show_decimal, show_number
from subsched.verifier import Verdict
from subsched.views.summary import bound_text

__all__ = ["headline", "verdict_summary", "verdict_to_json"]

_KINDS = {
    "solution": "the answer of the paper's algorithm",
    "plan": "a schedule with a bound",
    "optimum": "the best that a search found",
    "online": "decided job by job, on arrival",
}
# A ratio with a longer denominator is rounded up, to this many parts of 1.
_PLAIN_DENOMINATOR = 100
_PARTS = 10_000
# A longer number does not push the notes of the other rows aside.
_WIDEST = 24


def headline(verdict: Verdict, decimals: bool) -> str:
    """Give the kind of result, the machines, the objective, the bound, and the ratio."""
    where = f"no schedule on {plural(verdict.machines, 'machine')} costs less"
    rows = [
        ("Result", verdict.kind, _KINDS[verdict.kind]),
        ("Machines", show_number(verdict.machines), ""),
        ("Objective", number_style(decimals)(verdict.objective), ""),
        (
            "Lower bound",
            bound_text(verdict.lower_bound, verdict.objective, decimals),
            "claimed, NOT proved" if verdict.unchecked else where,
        ),
        ("Ratio", *_ratio(verdict)),
    ]
    width = max(len(value) for _, value, _ in rows if len(value) <= _WIDEST)
    return "".join(
        f"{name:12} {value:{width}}  {note}".rstrip() + "\n" for name, value, note in rows
    )


def verdict_summary(verdict: Verdict, decimals: bool = False) -> str:
    """List what the verifier established and what it did not."""
    assumed = [f"Assumed: {sentence}" for sentence in verdict.assumed]
    lines = [f"Verified: {sentence}" for sentence in verdict.checked]
    if not assumed and not verdict.unchecked:
        assumed = ["Nothing was assumed."]
    return "\n".join([headline(verdict, decimals), *lines, *assumed, *verdict.unchecked]) + "\n"


def verdict_to_json(word: str, verdict: Verdict, reason: str = "") -> dict[str, object]:
    """Write a verdict. What is not known is null."""
    about = {
        "kind": verdict.kind,
        "machines": verdict.machines,
        "objective": show_number(verdict.objective),
        "lower_bound": show_number(verdict.lower_bound),
        "ratio": verdict.ratio and show_number(verdict.ratio),
    }
    return {
        "verdict": word,
        **({"reason": reason} if reason else {}),
        **(about if verdict.kind else dict.fromkeys(about)),
        "checked": list(verdict.checked),
        "assumed": list(verdict.assumed),
        "unchecked": list(verdict.unchecked),
    }


def _ratio(verdict: Verdict) -> tuple[str, str]:
    ratio = verdict.ratio
    if ratio is None:
        return "none", "the bound has no proof" if verdict.unchecked else "the bound is 0"
    if ratio == 1:
        return "1", "the schedule is optimal"
    meaning = "the objective is at most this times the optimum"
    if ratio.denominator <= _PLAIN_DENOMINATOR:
        return show_number(ratio), meaning
    return show_decimal(Fraction(ceil(ratio * _PARTS), _PARTS)), meaning

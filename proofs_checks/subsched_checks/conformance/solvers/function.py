"""A solver that is a Python function, and an answer that is a Python object."""

import json
import numbers
import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, is_dataclass
from fractions import Fraction
from warnings import catch_warnings

from subsched import InputWarning, Instance, loads
from subsched.solution import DateResult
from subsched.values.text import show_number
from subsched_checks.conformance.solvers.replies import Reply

__all__ = ["call", "printed"]

_KEYS = ("objective", "rejected", "runs", "schedule", "alpha")


def call(function: Callable[[Instance], object], text: str) -> Reply:
    """Give the function an instance. What it raises is kept, with the frames that are its own."""
    with catch_warnings(action="ignore", category=InputWarning):
        instance = loads(text)
    try:
        return Reply(output=printed(function(instance)))
    except (Exception, SystemExit) as error:
        frames = error.__traceback__
        error = error.with_traceback(frames and frames.tb_next)
        shown = "".join(traceback.format_exception(error)).encode(errors="backslashreplace")
        return Reply(status=1, errors=shown, raised=error)


def printed(result: object) -> bytes:
    """Write a mapping, or an object with attributes, as a command would. Text is taken as JSON."""
    if isinstance(result, str | bytes):
        return result if isinstance(result, bytes) else result.encode(errors="backslashreplace")
    if isinstance(result, Mapping):
        answer = {key: result[key] for key in _KEYS if key in result}
    else:
        answer = {key: getattr(result, key) for key in _KEYS if hasattr(result, key)}
    return json.dumps(answer, default=_plain, skipkeys=True).encode()


def _plain(value: object) -> object:
    """Turn what JSON cannot write into what it can."""
    # numpy's durations pass for integers, but their unit would be lost.
    duration = getattr(getattr(value, "dtype", None), "kind", "") == "m"
    if isinstance(value, numbers.Rational) and not duration:
        return show_number(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, DateResult) and (trace := value.trace):
        parts = {key: getattr(trace, key) for key in ("forced", "rejected", "alpha", "events")}
        return {"r": value.r, "objective": value.objective, **parts}
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        return dict(value)
    return list(value) if isinstance(value, Iterable) else str(value)

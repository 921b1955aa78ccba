"""The conformance kit as one call inside a test."""

import json
import numbers
import os
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path
from warnings import catch_warnings

from subsched import InputWarning, Instance, loads
from subsched.exact import parse_number, to_exact
from subsched.text import show_number
from subsched_checks.conformance.cases.selecting import Options
from subsched_checks.conformance.reporting.text import as_text
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.solvers.command import Command
from subsched_checks.conformance.solvers.replies import Reply, Solver

__all__ = ["assert_conforms"]

_KEYS = ("objective", "rejected", "runs", "schedule", "alpha")


def assert_conforms(
    solver: Callable[[Instance], object] | Sequence[str | os.PathLike[str]],
    level: str = "paper",
    *,
    ratio: int | Fraction | str | None = None,
    seed: int = 0,
    max_jobs: int = Options.max_jobs,
    penalties: Sequence[str] = (),
    integers: bool = False,
    tolerance: float | Fraction | str = 0,
    invalid: bool = False,
    run: Sequence[str] = (),
    skip: Sequence[str] = (),
    fail_fast: bool = False,
    timeout: float = Options.timeout,
    save: str | os.PathLike[str] | None = None,
) -> None:
    """Raise `AssertionError`, with the report, unless the solver conforms.

    `solver` is a command as a list of words, or a function from an `Instance` to a mapping or an
    object with `objective` and `rejected`. The options are those of `subsched-check conform`;
    `invalid` and `timeout` apply only to a command. Failures go to the folder `save`, if given.

    >>> from subsched import optimum, plan
    >>> assert_conforms(optimum, level="exact", max_jobs=1)
    >>> assert_conforms(plan, level="approx", ratio="4/3", max_jobs=1)
    """
    __tracebackhide__ = True
    if any(isinstance(words, str) for words in (solver, penalties, run, skip)) or not solver:
        raise ValueError("a command, penalties, run and skip are lists of words, not strings")
    if invalid and callable(solver):
        raise ValueError("invalid=True needs a command: a function gets only valid instances")
    options = Options(
        level=level,
        # A float is refused: 4 / 3 is a little below 4/3, and would blame a right solver.
        ratio=None if ratio is None else Fraction(to_exact(ratio)),
        seed=seed,
        max_jobs=max_jobs,
        penalties=penalties,
        integers=integers,
        tolerance=Fraction(parse_number(str(tolerance))),
        invalid=invalid,
        run=run,
        skip=skip,
        fail_fast=fail_fast,
        timeout=timeout,
    )
    command = [] if callable(solver) else [os.fspath(word) for word in solver]
    ask: Solver = partial(_call, solver) if callable(solver) else Command(command, timeout)
    report = conform(ask, options, None if save is None else Path(save))
    if report.verdict != "holds":
        raise AssertionError("\n" + as_text(report, command))


def _call(function: Callable[[Instance], object], text: str) -> Reply:
    with catch_warnings(action="ignore", category=InputWarning):
        instance = loads(text)
    try:
        result = function(instance)
        if isinstance(result, Mapping):
            answer = {key: result[key] for key in _KEYS if key in result}
        else:
            answer = {key: getattr(result, key) for key in _KEYS if hasattr(result, key)}
        return Reply(output=json.dumps(answer, default=_plain, skipkeys=True).encode())
    except Exception:
        return Reply(status=1, errors=traceback.format_exc().encode(errors="backslashreplace"))


def _plain(value: object) -> object:
    """Turn what JSON cannot write into what it can."""
    if isinstance(value, numbers.Rational):
        return show_number(Fraction(int(value.numerator), int(value.denominator)))
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        return dict(value)
    return list(value) if isinstance(value, Iterable) else str(value)

"""The conformance kit inside a Python test."""

import os
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Literal

from subsched import Instance
from subsched.inputs.arguments import exact_argument, limit_argument, whole_argument
from subsched.values.exact import kind_of, parse_number, refuse_lookalike
from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.judging.verdicts import judge_answer
from subsched_checks.conformance.options import PATIENCE, Options, sized
from subsched_checks.conformance.reporting.text import as_text, judgement_as_text
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.solvers.asking import program
from subsched_checks.conformance.solvers.function import call, printed

__all__ = ["assert_conforms", "cases", "check_answer"]


def assert_conforms(
    solver: Callable[[Instance], object] | Sequence[str | os.PathLike[str]],
    level: Literal["paper", "approx", "exact"] | str = "paper",
    *,
    ratio: int | Fraction | str | None = None,
    seed: int = 0,
    max_jobs: int | None = None,
    search: float | None = None,
    penalties: Sequence[str] = (),
    integers: bool = False,
    numbers: Literal["int32", "int64", "double"] | str | None = None,
    tolerance: float | Fraction | str = 0,
    invalid: bool = False,
    run: Sequence[str] = (),
    skip: Sequence[str] = (),
    fail_fast: bool = False,
    timeout: float = Options.timeout,
    lines: bool = False,
    save: str | os.PathLike[str] | None = None,
) -> None:
    """Run `subsched-check conform`, and raise `AssertionError` unless the solver conforms.

    Parameters
    ----------
    solver : function or list of str
        A function from an `Instance` to a mapping or an object with `objective` and `rejected`;
        or a command, as a list of words.
    level : {"paper", "approx", "exact"}
        The paper's Z under any tie-break; any answer within `ratio` times the optimum Z*; or Z*.
    ratio : int, Fraction or str, optional
        For the level `approx`, where it is 2 by default.
    seed, penalties, integers, numbers, run, skip
        These choose the cases, as in `cases`.
    max_jobs : int, optional
        The most jobs in a case. By default it is 12, and 100,000 in a search.
    search : float, optional
        After the usual cases, look for a failure for this many seconds, on ever larger instances.
    tolerance : float, Fraction or str
        A value may be off by this times the larger of 1 and the right value.
    invalid : bool
        Also send invalid instances, which a command must refuse with exit status 3.
    fail_fast : bool
        Stop at the first failure.
    timeout : float
        The seconds that a command gets for one case. A function cannot be stopped.
    lines : bool
        Start a command once, and send it an instance a line.
    save : path, optional
        The folder for failing instances. Without it, nothing is written.

    Raises
    ------
    AssertionError
        With the report, if a case fails or is undecided. Its cause is the function's own exception,
        if there was one.
    ValueError
        If an option has no meaning, no case is left, or the command cannot start.

    Examples
    --------
    >>> from subsched import optimum, plan
    >>> assert_conforms(optimum, level="exact", max_jobs=1)
    >>> assert_conforms(plan, level="approx", ratio="4/3", max_jobs=1)
    """
    __tracebackhide__ = True
    if any(isinstance(words, str) for words in (solver, penalties, run, skip)) or not solver:
        raise ValueError("a command, penalties, run and skip are lists of words, not strings")
    if invalid and callable(solver):
        raise ValueError("invalid=True needs a command: a function gets only valid instances")
    if lines and callable(solver):
        raise ValueError("lines=True needs a command: a function is not started at all")
    usual, searching = sized(
        None if max_jobs is None else whole_argument("max_jobs", max_jobs),
        None if search is None else limit_argument("search", search, "seconds"),
        files=(),
    )
    options = Options(
        level=level,
        ratio=_ratio(ratio),
        seed=whole_argument("seed", seed),
        max_jobs=usual,
        search=searching,
        penalties=penalties,
        integers=integers,
        numbers=numbers,
        lines=lines,
        tolerance=_tolerance(tolerance),
        invalid=invalid,
        run=run,
        skip=skip,
        fail_fast=fail_fast,
        timeout=limit_argument("timeout", timeout, "seconds"),
    )
    command = [] if callable(solver) else [os.fspath(word) for word in solver]
    with (
        nullcontext(partial(call, solver))
        if callable(solver)
        else program(command, options.timeout, options.lines)
    ) as asked:
        report = conform(asked, options, None if save is None else Path(save))
    if report.verdict != "holds":
        raised = (outcome.example.raised for outcome in report.outcomes if outcome.example)
        cause = next((error for error in raised if error is not None), None)
        raise AssertionError("\n" + as_text(report, command)) from cause


def cases(
    max_jobs: int = Options.max_jobs,
    *,
    seed: int = 0,
    penalties: Sequence[str] = (),
    integers: bool = False,
    numbers: Literal["int32", "int64", "double"] | str | None = None,
    run: Sequence[str] = (),
    skip: Sequence[str] = (),
) -> list[Case]:
    """Return the test instances of `subsched-check conform`, to make one test of each.

    Parameters
    ----------
    max_jobs : int
        The most jobs in a case. Above 12, the random cases grow to this size.
    seed : int
        Picks the random cases.
    penalties : list of str
        Only these types of penalty. With `table` alone, each case is written as one table.
    integers : bool
        Only whole numbers.
    numbers : {"int32", "int64", "double"}, optional
        Only numbers that this type holds, and right up to its limit.
    run, skip : list of str
        Only these, or all but these: ids, patterns such as `near-*`, or flags.

    Returns
    -------
    list of Case
        Each has an `id`, which is also its `str`, and a valid `instance`.

    Raises
    ------
    ValueError
        If an option has no meaning, or no case is left.

    Examples
    --------
    >>> [str(case) for case in cases(run=["tight", "paper-*"])]
    ['tight', 'paper-example']
    """
    if any(isinstance(words, str) for words in (penalties, run, skip)):
        raise ValueError("penalties, run and skip are lists of words, not strings")
    options = Options(
        seed=whole_argument("seed", seed),
        max_jobs=whole_argument("max_jobs", max_jobs),
        penalties=penalties,
        integers=integers,
        numbers=numbers,
        run=run,
        skip=skip,
    )
    return [case for case in select(options)[0] if case.document]


def check_answer(
    instance: Instance,
    answer: object,
    level: Literal["paper", "approx", "exact"] | str = "paper",
    *,
    ratio: int | Fraction | str | None = None,
    tolerance: float | Fraction | str = 0,
    numbers: Literal["int32", "int64", "double"] | str | None = None,
    time_limit: float = PATIENCE,
) -> None:
    """Raise `AssertionError`, which says why, unless an answer is right for an instance.

    Parameters
    ----------
    instance : Instance
        Of any size, and with any penalty.
    answer : mapping, object or str
        It has `objective` and `rejected`, as keys, as attributes or in JSON. Any `runs`, `alpha`
        and `schedule` are checked too.
    level : {"paper", "approx", "exact"}
        The paper's Z under any tie-break; any answer within `ratio` times the optimum Z*; or Z*.
    ratio : int, Fraction or str, optional
        For the level `approx`, where it is 2 by default.
    tolerance : float, Fraction or str
        A value may be off by this times the larger of 1 and the right value.
    numbers : {"int32", "int64", "double"}, optional
        With `double`, a value may be off by 10^-9 times the sum of the instance's numbers.
    time_limit : float
        The seconds to spend on Z*, which is NP-hard to find. The level `paper` does not need it.

    Raises
    ------
    AssertionError
        If the answer is wrong, cannot be read, or could not be decided in time.
    ValueError
        If an option has no meaning.

    Examples
    --------
    >>> from subsched import Job
    >>> instance = Instance([Job("a", release=0, processing=5)], penalty=len)
    >>> check_answer(instance, {"objective": 1, "rejected": ["a"]})
    >>> check_answer(instance, {"objective": 5, "rejected": []})  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: Wrong at level paper, for 1 job:
    ...
    """
    __tracebackhide__ = True
    if not isinstance(instance, Instance):
        raise TypeError(f"expected an Instance, such as case.instance, not {kind_of(instance)}")
    options = Options(
        level=level,
        ratio=_ratio(ratio),
        tolerance=_tolerance(tolerance),
        numbers=numbers,
        patience=limit_argument("time_limit", time_limit, "seconds"),
    )
    judgement = judge_answer(instance, printed(answer), options)
    if judgement.failure:
        raise AssertionError(judgement_as_text(judgement, options, len(instance.jobs)).rstrip())


def _ratio(ratio: int | Fraction | str | None) -> Fraction | None:
    """A float is refused: 4 / 3 is a little below 4/3, and would blame a right solver."""
    return None if ratio is None else exact_argument("ratio", ratio)


def _tolerance(tolerance: float | Fraction | str) -> Fraction:
    refuse_lookalike(tolerance)
    return Fraction(parse_number(str(tolerance)))

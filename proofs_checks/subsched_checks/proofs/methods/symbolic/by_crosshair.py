"""Have CrossHair confirm a contract over all paths, or find a counterexample."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, reduce
from operator import and_
from types import GenericAlias
from typing import Any

import z3
from crosshair.core_and_libs import analyze_function, run_checkables
from crosshair.options import AnalysisKind, AnalysisOptionSet
from crosshair.statespace import MessageType, context_statespace
from crosshair.tracers import NoTracing

from subsched_checks.proofs.methods.symbolic.contracts import Contract
from subsched_checks.proofs.methods.symbolic.linear import Question, inputs, stated
from subsched_checks.proofs.results import Finding, Ruling

__all__ = ["confirm", "on_forms", "on_fractions"]


def on_fractions(contract: Contract, values: Sequence[int]) -> str:
    """Trace every instruction, those of `Fraction` too. A path takes about a second."""
    return contract.failed_claim([Fraction(value) for value in values])


def on_forms(contract: Contract, values: Sequence[Any]) -> str:
    """Run untraced on linear forms, and hand each comparison of them to CrossHair to fork on."""
    listed = list(values)
    with NoTracing():  # type: ignore[no-untyped-call]
        names, fork = tuple(str(value.var) for value in listed), context_statespace().smt_fork
        return contract.failed_claim(inputs(contract.size, lambda ask: fork(_formula(ask, names))))


@cache
def _formula(question: Question, names: tuple[str, ...]) -> Any:
    return stated(question, [z3.Int(name) for name in names])


def _all_hold(conditions: list[Any]) -> Any:
    """Join symbolic conditions into one; `all` would open a path for each."""
    return reduce(and_, conditions)


def confirm(
    contract: Contract, seconds: float, run: Callable[[Contract, Sequence[int]], str] = on_forms
) -> Finding:
    """Only "Confirmed over all paths" holds."""

    def no_claim_fails(values: Sequence[int]) -> str:
        """
        pre: _all_hold(contract.valid(list(values)))
        post: __return__ == ""
        """
        return run(contract, values)

    no_claim_fails.__annotations__["values"] = GenericAlias(tuple, (int,) * contract.size)
    counts: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        per_condition_timeout=seconds,
        per_path_timeout=seconds,
        max_uninteresting_iterations=sys.maxsize,
        report_all=True,
        stats=counts,
    )
    [message] = run_checkables(analyze_function(no_claim_fails, options))
    if message.state == MessageType.POST_FAIL:
        call = message.message.partition("no_claim_fails(")[2]
        numbers = re.findall(r"-?\d+", call)[: contract.size]
        return contract.replay([Fraction(number) for number in numbers])
    verdict = Ruling.HOLDS if message.state == MessageType.CONFIRMED else Ruling.UNDECIDED
    return Finding(verdict, f"{message.message.rstrip('.')} ({counts['num_paths']:,})")

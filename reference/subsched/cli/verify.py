"""`subsched verify`, and the steps of it that `subsched-check certify` takes too."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import wraps
from typing import Any

import click

import subsched as api
from subsched.cli.failures import failure_of
from subsched.cli.options import JSON, Input, Opener, as_named, reads_instance
from subsched.cli.output import emit, progress_bar
from subsched.cli.running import Status, number
from subsched.files.saving import json_text
from subsched.instance import UnsignedInstance
from subsched.instance.assumptions import check_nonnegative
from subsched.progress import Progress
from subsched.solution import Result
from subsched.verifier.signs import check_likely_sets
from subsched.verifier.verdicts import Requirement, claimed_by
from subsched.views.verdict import headline, verdict_summary, verdict_to_json

__all__ = ["Examined", "examine", "takes_requirement", "verify"]

_NOTHING_KNOWN = api.Verdict(())


@dataclass(frozen=True)
class Examined:
    """Two files, what is known of them, and the `error` that keeps the result from passing.

    There is no `result` if its very shape is a false claim. `verdict.checked` is empty unless all
    of its claims hold.
    """

    instance: api.Instance
    result: Result | None = None
    verdict: api.Verdict = _NOTHING_KNOWN
    error: api.VerificationError | None = None

    def report(self, as_json: bool) -> Status:
        """Say why the result does not pass, after its numbers if those are right."""
        failure = failure_of(self.error or api.VerificationError())
        if as_json:
            word = "refuted" if failure.status == Status.REFUTED else "incomplete"
            emit(json_text(verdict_to_json(word, self.verdict, failure.reason)))
        elif self.verdict.checked:
            emit(headline(self.verdict, self.instance.decimals))
        failure.tell()
        return failure.status


def takes_requirement(command: Callable[..., Any]) -> Callable[..., Any]:
    """Give a command the options --machines and --ratio, as one `Requirement`."""

    @click.option("--machines", type=int, metavar="M", help="Require a result for M machines.")
    @click.option(
        "--ratio",
        type=number,
        metavar="Q",
        help="Require a proof that objective ≤ Q·Z*, on one machine unless --machines says "
        "otherwise. 1 requires the optimum.",
    )
    @wraps(command)
    def gathered(*first: Any, machines: int | None, ratio: Fraction | None, **given: Any) -> Any:
        try:
            required = Requirement.of(machines, ratio)
        except ValueError as error:
            raise click.UsageError(f"--{error}") from None
        return command(*first, required=required, **given)

    return gathered


@click.command()
@reads_instance("INSTANCE")
@click.argument("result")
@takes_requirement
@click.option("--strict", is_flag=True, help="Exit 5 if anything was assumed or left unchecked.")
@JSON
def verify(
    source: Input, result: str, required: Requirement, strict: bool, as_json: bool
) -> Status:
    """Check the result of solve, plan, optimum or online, without solving.

    Exits 4 at a false claim, or if the result falls short of --machines or --ratio. In JSON, the
    verdict is proved, incomplete or refuted.
    """
    with progress_bar() as progress:
        found = examine(source, result, required, progress)
    if found.error:
        return found.report(as_json)
    verdict = found.verdict
    gaps = " ".join((*verdict.assumed, *verdict.unchecked))
    document = verdict_to_json("incomplete" if gaps else "proved", verdict, gaps if strict else "")
    emit(json_text(document) if as_json else verdict_summary(verdict, found.instance.decimals))
    return Status.UNDECIDED if gaps and strict else Status.DONE


def examine(
    source: Input,
    name: str,
    required: Requirement,
    progress: Progress,
    opened: Opener = as_named,
) -> Examined:
    """Read an instance and a result, and verify them. Raises if either is bad input.

    Loading leaves out π ≥ 0, which takes a minimisation and which every certificate proves. Where
    none has proved it, it is decided after all, so that a faulty instance is always the one blamed.
    """
    instance = source.load(other=name, kind=UnsignedInstance, opened=opened)
    in_doubt = not instance.penalty.plainly_nonnegative
    if in_doubt:
        check_likely_sets(instance)
    found = Examined(instance)
    try:
        result = api.load_solution(opened("result", name), instance=instance)
        found = Examined(instance, result, claimed_by(result))
        verdict = api.verify(instance, result, progress=progress)
        in_doubt &= result.certificate is None
        found = replace(found, verdict=verdict)
        found = replace(found, verdict=required.met_by(verdict))
    except api.VerificationError as error:
        found = replace(found, error=error)
    if in_doubt:
        progress("Checking that π ≥ 0", 0, 1)
        check_nonnegative(instance)
    return found

"""`subsched verify`."""

from dataclasses import asdict, replace

import click

import subsched as api
from subsched.cli.options import JSON, Input, reads_instance, source_of
from subsched.cli.output import emit, progress_bar
from subsched.cli.running import Status
from subsched.files.saving import json_text
from subsched.instance import UnsignedInstance
from subsched.limits import max_solution_bytes
from subsched.verifier.signs import check_likely_sets
from subsched.views.summary import verdict_summary

__all__ = ["verify"]


@click.command()
@reads_instance("INSTANCE")
@click.argument("result")
@click.option("--strict", is_flag=True, help="Exit 5 if anything was assumed or left unchecked.")
@JSON
def verify(source: Input, result: str, strict: bool, as_json: bool) -> Status:
    """Check a solution, a plan or an optimum, without solving.

    Exits 4 at a false claim. In JSON, the verdict is proved, incomplete or refuted.
    """
    try:
        verdict = _verdict(source, result)
    except api.VerificationError:
        if as_json:
            emit(_as_json("refuted", api.Verdict(())))
        raise
    proved = not verdict.assumed and not verdict.unchecked
    word = "proved" if proved else "incomplete"
    emit(_as_json(word, verdict) if as_json else verdict_summary(verdict))
    return Status.DONE if proved or not strict else Status.UNDECIDED


def _verdict(source: Input, result: str) -> api.Verdict:
    """Loading leaves out π ≥ 0, which could take a sweep. Every certificate proves it."""
    with progress_bar() as progress:
        instance = source.load(other=result, kind=UnsignedInstance)
        in_doubt = not instance.penalty.plainly_nonnegative
        if in_doubt:
            check_likely_sets(instance)
        limit = max_solution_bytes(len(instance.jobs))
        claimed = api.load_solution(source_of(result), max_bytes=limit)
        progress("Verifying", 0, 1)
        verdict = api.verify(instance, claimed)
    if in_doubt and claimed.certificate is None:
        return replace(verdict, unchecked=(*verdict.unchecked, "That π ≥ 0 was NOT checked."))
    return verdict


def _as_json(word: str, verdict: api.Verdict) -> str:
    return json_text({"verdict": word} | {key: list(own) for key, own in asdict(verdict).items()})

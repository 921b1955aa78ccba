"""`subsched verify`."""

import click

import subsched as api
from subsched.cli.options import Input, reads_instance, source_of
from subsched.cli.output import emit, progress_bar
from subsched.limits import max_solution_bytes
from subsched.views.summary import verdict_summary

__all__ = ["verify"]


@click.command()
@reads_instance("INSTANCE")
@click.argument("solution")
def verify(source: Input, solution: str) -> None:
    """Check a solution and its certificate, without solving."""
    with progress_bar() as progress:
        instance = source.load(other=solution)
        limit = max_solution_bytes(len(instance.jobs))
        claimed = api.load_solution(source_of(solution), max_bytes=limit)
        progress("Verifying", 0, 1)
        verdict = api.verify(instance, claimed)
    emit(verdict_summary(verdict))

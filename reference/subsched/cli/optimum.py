"""`subsched optimum`."""

from pathlib import Path

import click

import subsched as api
from subsched.cli.options import JSON, TO_FILE, Input, ends_in, reads_instance
from subsched.cli.output import emit, progress_bar
from subsched.cli.running import Status, seconds
from subsched.views.summary import optimum_summary

__all__ = ["optimum"]


@click.command()
@reads_instance()
@JSON
@click.option("--time-limit", type=seconds, metavar="S", help="Stop searching after S seconds.")
@TO_FILE
def optimum(source: Input, as_json: bool, time_limit: float | None, output: Path | None) -> Status:
    """Find the true optimum Z*.

    At the time limit, or on Ctrl-C, prints the best schedule and a proven bound, and exits 5.
    """
    with progress_bar() as progress:
        instance = source.load(output)
        result = api.optimum(instance, time_limit, progress=progress, keep_on_interrupt=True)
    as_json = as_json or ends_in(output, ".json")
    emit(api.dumps(result) if as_json else optimum_summary(result), output)
    return Status.DONE if result.optimal else Status.UNDECIDED

"""`subsched optimum`."""

from pathlib import Path

import click

import subsched as api
from subsched.cli.options import JSON, TO_FILE, Input, ends_in, reads_instance
from subsched.cli.output import emit, progress_bar
from subsched.cli.running import Status, seconds
from subsched.errors import warn
from subsched.values.limits import max_solution_bytes
from subsched.values.text import number_style
from subsched.views.summary import optimum_summary

__all__ = ["optimum"]


@click.command()
@reads_instance()
@JSON
@click.option("--time-limit", type=seconds, metavar="S", help="Stop searching after S seconds.")
@click.option("--certify", is_flag=True, help="Add a proof for verify to check. Implies --json.")
@TO_FILE
def optimum(
    source: Input, as_json: bool, time_limit: float | None, certify: bool, output: Path | None
) -> Status:
    """Find the true optimum Z*.

    At the time limit, or on Ctrl-C, prints the best schedule and a proven bound, and exits 5.
    """
    with progress_bar() as progress:
        instance = source.load(output)
        result = api.optimum(
            instance, time_limit, certify=certify, progress=progress, keep_on_interrupt=True
        )
    if as_json or certify or ends_in(output, ".json"):
        text = api.dumps(result)
    else:
        text = optimum_summary(result, number_style(instance.decimals))
    emit(text, output)
    if len(text) > (limit := max_solution_bytes(len(instance.jobs))):
        warn(
            f"the result has {len(text):,} bytes, and verify opens at most {limit:,}; "
            "in Python, load_solution takes a larger max_bytes"
        )
    return Status.DONE if result.optimal else Status.UNDECIDED

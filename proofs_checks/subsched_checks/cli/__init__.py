"""The `subsched-check` command."""

import signal

import click

import subsched
from subsched.cli.running import CONTEXT, run
from subsched_checks.cli.certify import certify
from subsched_checks.cli.conform import conform, vectors
from subsched_checks.cli.judge import judge
from subsched_checks.cli.proofs import proofs

__all__ = ["main"]


def main() -> None:
    """Run the command and exit with its status."""
    # Being told to stop must end the processes that we started, as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    raise SystemExit(run(subsched_check, "subsched-check"))


@click.group(context_settings=CONTEXT, commands=[proofs, certify, vectors, conform, judge])
@click.version_option(subsched.__version__, message="subsched-check %(version)s")
def subsched_check() -> None:
    """Check the claims of Liu and Li's paper, a result, or another implementation.

    \b
    Exit status: 0 all holds; 1 a fault of ours; 2 wrong usage; 3 a file cannot be read or written;
    4 refuted; 5 undecided.
    """

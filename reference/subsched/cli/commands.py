"""The group that holds the subcommands of `subsched`."""

import click

import subsched as api
from subsched.cli.explain import explain
from subsched.cli.generate import generate
from subsched.cli.online import online
from subsched.cli.optimum import optimum
from subsched.cli.plan import plan
from subsched.cli.running import CONTEXT
from subsched.cli.schema import schema
from subsched.cli.solve import solve
from subsched.cli.verify import verify

__all__ = ["subsched"]


@click.group(
    context_settings=CONTEXT,
    commands=[solve, plan, online, verify, optimum, explain, generate, schema],
)
@click.version_option(api.__version__, message="subsched %(version)s")
def subsched() -> None:
    """Schedule one machine with release dates and a submodular rejection penalty, exactly.

    FILE is a JSON instance or a CSV of jobs; - is standard input.

    \b
    Exit status: 0 done; 1 a fault of ours; 2 wrong usage; 3 bad input;
    4 refuted; 5 undecided within the time limit.
    """

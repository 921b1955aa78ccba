"""`python -m tests.benchmarks.bug_finding SOLVER...`: how soon the kit finds each planted bug."""

import tempfile
import time
from pathlib import Path
from unittest.mock import patch

import click

from subsched_checks.conformance.options import Search
from subsched_checks.conformance.running import examples
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.solvers.asking import program
from tests.benchmarks.measuring import table
from tests.conformance.compiled.building import SOLVERS, build

# These bugs need a process that answers several instances.
STATEFUL = "not-cleared"


def hunt(path, solver, bug, seconds, seed):
    """Run the kit as a user would, and note when it turns to shrinking."""
    lines = STATEFUL in bug
    options = solver.options(search=Search(seconds), seed=seed, fail_fast=True, lines=lines)
    start, found = time.perf_counter(), []

    def progress(task, *_):
        if task.startswith("Shrinking"):
            found.append(time.perf_counter() - start)

    with program([str(path), solver.name, bug], options.timeout, lines) as asked:
        report = conform(asked, options, None, progress)
    last = report.outcomes[-1]
    if report.verdict != "refuted":
        jobs = max(outcome.case.jobs for outcome in report.outcomes)
        limits = len(report.searched.limits) if report.searched else 0
        return solver.name, bug, f"none ({limits} timeouts)", "", len(report.outcomes), jobs, "", ""
    stage = "search" if report.searched else "usual cases"
    shrinking = time.perf_counter() - start - found[0]
    sizes = last.case.jobs, last.example.case.jobs
    return solver.name, bug, stage, found[0], len(report.outcomes), *sizes, shrinking


@click.command()
@click.argument("solvers", nargs=-1, type=click.Choice(list(SOLVERS)))
@click.option("--bug", "bugs", multiple=True, help="Only this bug. Give '' for the right solver.")
@click.option("--search", "seconds", default=60.0)
@click.option("--seed", default=0)
@click.option("--no-shrink", is_flag=True, help="Only find the bugs, which is far quicker.")
def main(solvers, bugs, seconds, seed, no_shrink):
    """Hunt each bug of the named solvers, or of all."""
    header = ["solver", "bug", "found by", "s", "cases", "jobs", "shrunk to", "shrinking, s"]
    shrink = (lambda *_: None) if no_shrink else examples.shrink
    with tempfile.TemporaryDirectory() as folder, patch.object(examples, "shrink", shrink):
        path = build(Path(folder))
        chosen = [SOLVERS[name] for name in solvers or SOLVERS]
        table(header, (hunt(path, s, bug, seconds, seed) for s in chosen for bug in bugs or s.bugs))


if __name__ == "__main__":
    main()

"""`python -m tests.benchmarks.slips`: how often a slip changes the answer, by the kind of case."""

import tempfile
from pathlib import Path

from subsched_checks.conformance.cases.case import case_of
from subsched_checks.conformance.cases.planted.recipes import Recipe, shapes_for
from subsched_checks.conformance.judging.verdicts import judge_quickly
from subsched_checks.conformance.solvers.command import Command
from subsched_checks.random_instances import Dice, large_document, seeded
from tests.benchmarks.measuring import table
from tests.conformance.compiled.building import SOLVERS, build

JOBS, CASES = 513, 160
# Bugs that an instance of this size can show, whatever the size of its numbers.
SLIPS = {
    "flow": ["never-takes-back", "at-most-1000-steps", "label-in-a-byte", "date-in-a-byte"],
    "dinic": ["no-way-back-along-edges", "current-arcs-stay", "at-most-50-phases"],
}
OPTIONS = SOLVERS["flow"].options()


def uniform(index):
    dice = Dice(seeded(f"slips-{index}"), ("ties", "integers")[index % 2])
    return case_of("", "", large_document(dice, JOBS), OPTIONS)


def planted(index):
    shapes = shapes_for(OPTIONS)
    turn, shape = divmod(index, len(shapes))
    dates = ("few", "many")[turn % 2]
    return Recipe("search", 0, index, shapes[shape], dates, "int64", False, JOBS).case(OPTIONS)


def share(command, cases):
    failures = (judge_quickly(case, Command(command, 10)(case.text), OPTIONS) for case in cases)
    return f"{sum(bool(failure and failure.kind.refutes) for failure in failures) / len(cases):.0%}"


def main():
    kinds = [[make(index) for index in range(CASES)] for make in (uniform, planted)]
    with tempfile.TemporaryDirectory() as folder:
        path = str(build(Path(folder)))
        rows = (
            (name, bug, *(share([path, name, bug], cases) for cases in kinds))
            for name, bugs in SLIPS.items()
            for bug in bugs
        )
        table(["solver", "bug", "uniform", "planted"], rows)


if __name__ == "__main__":
    main()

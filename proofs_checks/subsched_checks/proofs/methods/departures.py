"""Run code that may be wrong in any way, and turn what goes wrong into a finding."""

import json
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import TypeAlias

import subsched
from subsched import Instance, InvariantError, loads
from subsched.minimisers import Minimiser
from subsched.paper.events import Finished, Run
from subsched.paper.process import process_a
from subsched.problem import Problem
from subsched_checks.brute_force import BruteForce, Document
from subsched_checks.conformance.shrinking import shrink
from subsched_checks.proofs.results import Departure, Finding, Ruling

__all__ = [
    "ENDS",
    "Example",
    "InstanceCheck",
    "against_truth",
    "blaming",
    "departed",
    "shrunk",
    "unchecked_run",
]

# Raises `InvariantError`, or returns the names of the hard things that happened on the instance.
InstanceCheck: TypeAlias = Callable[[Document], list[str]]

# The claim that the paper's code breaks if it crashes.
ENDS = "termination"
_SHRINKING_SECONDS = 20


@dataclass(frozen=True)
class Example:
    """A check of one claim, which runs the code on one instance."""

    claim: str
    check: Callable[[Instance], Finding]
    instance: Document

    def __call__(self) -> Finding:
        try:
            with blaming(ENDS):
                found = self.check(loads(json.dumps(self.instance)))
        except InvariantError as error:
            return departed(error, self.instance)
        if found.verdict == Ruling.REFUTED:
            return departed(InvariantError(self.claim, found.detail), self.instance)
        return found


@contextmanager
def blaming(claim: str) -> Iterator[None]:
    """Report any other exception as a failure of this claim, with where it was raised."""
    try:
        yield
    except InvariantError:
        raise
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        product = Path(subsched.__file__).parent
        last = ([at for at in frames if product in Path(at.filename).parents] or frames)[-1]
        place = f"{last.name}, {Path(last.filename).name} line {last.lineno}"
        raise InvariantError(claim, f"the code raised {error!r} in {place}") from error


def against_truth(
    check: Callable[[Instance, BruteForce], list[str]], claim: str, document: Document
) -> list[str]:
    """Run a check on an instance and on its enumeration, and blame the claim for any crash."""
    truth = BruteForce(document)
    with blaming(claim):
        return check(loads(json.dumps(document)), truth)


def unchecked_run(problem: Problem, r: Fraction, minimise: Minimiser) -> Run:
    """Run Process A(r) without its invariants, but for no longer than it may take."""
    *events, end = islice(process_a(problem, r, minimise), len(problem.jobs) + 2)
    if not isinstance(end, Finished):
        raise InvariantError(ENDS, "the process does not end within n events", r)
    return Run((*events, end), end)


def departed(error: InvariantError, document: Document) -> Finding:
    """Report a failed check."""
    return Finding(Ruling.REFUTED, str(error), Departure(error.claim, str(error), document))


def shrunk(trial: InstanceCheck, error: InvariantError, document: Document) -> Finding:
    """Report a trial's failure, on the smallest instance found on which it fails at all."""
    deadline = time.monotonic() + _SHRINKING_SECONDS
    smallest = departed(error, document)

    def still_fails(smaller: Document) -> bool:
        nonlocal smallest
        try:
            trial(smaller)
        except InvariantError as again:
            smallest = departed(again, smaller)
            return True
        return False

    # Shrinking reads instances with the product's code, and that may be what is broken.
    with suppress(Exception):
        shrink(document, still_fails, lambda: time.monotonic() < deadline)
    return smallest

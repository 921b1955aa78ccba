"""Name the programs and libraries that a report's checks ran on, each with its version."""

import platform
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec

import subsched
from subsched_checks.coq import CoqError, find_coq
from subsched_checks.proofs.results import NEED_COQ, About
from subsched_checks.proofs.running.campaigns import Campaign
from subsched_checks.proofs.running.checking import Report

__all__ = ["libraries_of", "versions"]

# By the names that pip knows them by. z3 writes the queries that cvc5 reads.
_OF_METHOD = {
    "z3": ("z3-solver",),
    "cvc5": ("cvc5", "z3-solver"),
    "sympy": ("sympy",),
    "crosshair": ("crosshair-tool", "z3-solver"),
    "z3-paths": ("z3-solver",),
    "hypothesis": ("hypothesis",),
    "hypothesis-crosshair": ("hypothesis", "hypothesis-crosshair", "crosshair-tool", "z3-solver"),
    "finite-models": ("hypothesis", "z3-solver"),
}
# A check of the code that says this has stopped before Coq was started.
_BEFORE_COQ = "the source is refused"
_ON_POLYNOMIALS = ("paced_run", "paced_bound")
# The methods and the one example in which the shipped minimisers solve linear systems.
_WITH_LINEAR_SYSTEMS = ("grid", "hypothesis", "seeded", "coq-replay", "erratum-2")


def versions(report: Report) -> dict[str, str]:
    """Map each name to its version. What is installed but did not run is left out."""
    found = {"subsched": subsched.__version__}
    found[platform.python_implementation()] = platform.python_version()
    checks = (check for result in report.results for check in result.checks)
    if any(x.method in NEED_COQ and not x.detail.startswith(_BEFORE_COQ) for x in checks):
        with suppress(CoqError):
            found["Coq"] = find_coq().version
    libraries = {name for method in report.methods for name in _OF_METHOD.get(method, ())}
    for name in sorted(libraries.union(*map(libraries_of, report.runs))):
        try:
            found[name] = version(name)
        except PackageNotFoundError:
            found[name] = "version unknown"
    return found


def libraries_of(run: Campaign) -> set[str]:
    """Return the libraries that one run calls."""
    libraries = set(_OF_METHOD.get(run.method, ()))
    if run.title in _ON_POLYNOMIALS:
        libraries.add("sympy")
    if run.about == About.CODE and {run.method, run.title} & set(_WITH_LINEAR_SYSTEMS):
        libraries.add("python-flint" if find_spec("flint") else "sympy")
    return libraries

"""Gather what the page says about a whole run, and fill in the templates."""

import json
from collections import Counter
from datetime import UTC, datetime

from jinja2 import Environment, PackageLoader, StrictUndefined

from subsched.values.text import plural, printable, show_number, show_set
from subsched_checks.brute_force import BruteForce, Document
from subsched_checks.coq import TRANSLATED
from subsched_checks.proofs.claims.registry import CLAIMS, PARTS
from subsched_checks.proofs.reporting import wording
from subsched_checks.proofs.reporting.failures import departed, troubles
from subsched_checks.proofs.reporting.page.exhibits import exhibits
from subsched_checks.proofs.reporting.page.glossary import Glossary
from subsched_checks.proofs.reporting.page.python_source import Translation, installed
from subsched_checks.proofs.reporting.page.typesetting import prose
from subsched_checks.proofs.running.checking import Report, Result
from subsched_checks.proofs.running.versions import versions

__all__ = ["as_page"]

_MOST_JOBS_TO_TABULATE = 4


def as_page(report: Report) -> str:
    """Write the page. A claim that no method reached is on it too, marked as not checked."""
    checked = {result.claim.id: result for result in report.results}
    results = [
        checked.get(name, Result(claim, ()))
        for name, claim in CLAIMS.items()
        if name in checked or name in report.skipped
    ]
    translation, glossary = Translation(), Glossary()
    shown = exhibits(results, translation, glossary)
    parts = {name: [shown[x.id] for x in part if x.id in shown] for name, part in PARTS.items()}
    left_out = wording.left_out(report)
    return (
        _environment()
        .get_template("audit.html")
        .render(
            report=report,
            claims=CLAIMS,
            shown=shown,
            parts={name: part for name, part in parts.items() if part},
            left_out=left_out,
            partial=bool(left_out) or len(checked) < len(CLAIMS),
            theorem_counts=Counter(map(wording.of_theorem, results)),
            code_counts=Counter(map(wording.of_code, results)),
            departed=departed(report),
            troubles=troubles(report),
            versions=versions(report),
            made=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
            translation=translation,
            glossary=glossary,
        )
    )


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__, "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(wording=wording, TRANSLATED=TRANSLATED, installed=installed)
    environment.filters.update(
        prose=prose, plural=plural, printable=printable, json=json.dumps, penalties=_penalties
    )
    return environment


def _penalties(instance: Document) -> list[tuple[str, str]]:
    """List each set of a small instance with its penalty, by the independent enumeration."""
    if len(instance["jobs"]) > _MOST_JOBS_TO_TABULATE:
        return []
    truth = BruteForce(instance)
    return [(show_set(jobs), show_number(value)) for jobs, value in truth.pi.items() if jobs]

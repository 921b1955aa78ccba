"""`subsched-check proofs`."""

from pathlib import Path

import click

from subsched.cli.output import emit, progress_bar
from subsched.cli.running import Status, needing_extra
from subsched.faults import did_you_mean
from subsched.text import quote
from subsched_checks.cli.options import FOLDER, JSON, STATUS

__all__ = ["proofs"]


@click.command()
@click.argument("names", metavar="[CLAIM]...", nargs=-1)
@JSON
@click.option("--deep", is_flag=True, help="Go on to three jobs, and to more instances.")
@click.option("--export", type=FOLDER, metavar="DIR", help="Also write the proofs as SMT-LIB.")
def proofs(names: tuple[str, ...], as_json: bool, deep: bool, export: Path | None) -> Status:
    """Check the paper's claims: all, or those named, such as lemma-4, eq-7 or theorem-1."""
    with needing_extra("checks"):
        from subsched_checks.proofs import report
        from subsched_checks.proofs.registry import CLAIMS
        from subsched_checks.proofs.results import worst
        from subsched_checks.proofs.running import check_claims
    for name in names:
        if name not in CLAIMS:
            hint = did_you_mean(name, CLAIMS) or "."
            raise click.UsageError(f"no claim {quote(name)}{hint} They are: {', '.join(CLAIMS)}")
    claims = [CLAIMS[name] for name in dict.fromkeys(names or CLAIMS)]
    with progress_bar("Writing the proofs") as progress:
        if export:
            report.export(claims, export)
        results = check_claims(claims, deep=deep, progress=progress)
    emit(report.as_json(results) if as_json else report.as_table(results, in_full=bool(names)))
    return STATUS[worst(result.verdict for result in results)]

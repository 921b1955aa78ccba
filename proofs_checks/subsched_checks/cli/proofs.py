"""`subsched-check proofs`."""

from pathlib import Path

import click

from subsched.cli.output import OUTPUT_FILE, check_target, emit, progress_bar
from subsched.cli.running import Status, needing_extra
from subsched.inputs.faults import did_you_mean
from subsched.values.text import quote
from subsched_checks.cli.options import FOLDER, JSON, STATUS
from subsched_checks.proofs.results import METHODS
from subsched_checks.proofs.running.interrupts import interruptible

__all__ = ["proofs"]


@click.command()
@click.argument("names", metavar="[CLAIM]...", nargs=-1)
@click.option(
    "--method",
    "methods",
    type=click.Choice(METHODS),
    metavar="NAME",
    multiple=True,
    help=f"Use only this method; repeat it for more. One of: {', '.join(METHODS)}.",
)
@click.option(
    "-o",
    "--output",
    type=OUTPUT_FILE,
    metavar="FILE",
    help="Also write a page of HTML, with each claim beside its code, its proofs and its checks.",
)
@JSON
@click.option("--deep", is_flag=True, help="Go on to three jobs, and to more instances.")
@click.option(
    "--rebuild",
    is_flag=True,
    help="Compile every Coq file again, and have coqchk check Coq's own library too.",
)
@click.option(
    "--export", type=FOLDER, metavar="DIR", help="Also write the proofs, as SMT-LIB and for Coq."
)
def proofs(
    names: tuple[str, ...],
    methods: tuple[str, ...],
    output: Path | None,
    as_json: bool,
    deep: bool,
    rebuild: bool,
    export: Path | None,
) -> Status:
    """Check the paper's claims: all, or those named, such as lemma-4, eq-7 or theorem-1."""
    if as_json and str(output) == "-":
        raise click.UsageError("--json and -o - cannot both have standard output")
    check_target(output)
    with progress_bar("Writing the proofs") as bar, interruptible(bar) as progress:
        with needing_extra("checks"):
            from subsched_checks.proofs.claims.registry import CLAIMS
            from subsched_checks.proofs.reporting import json_report, terminal
            from subsched_checks.proofs.reporting.exporting import export_proofs
            from subsched_checks.proofs.running.checking import check_claims

            if output:
                from subsched_checks.proofs.reporting.page import as_page
        for name in names:
            if name not in CLAIMS:
                hint = did_you_mean(name, CLAIMS) or "."
                listed = ", ".join(CLAIMS)
                raise click.UsageError(f"no claim {quote(name)}{hint} They are: {listed}")
        if "hypothesis-crosshair" in methods and not deep:
            raise click.UsageError("the method hypothesis-crosshair runs only with --deep")
        claims = [CLAIMS[name] for name in dict.fromkeys(names or CLAIMS)]
        if export:
            export_proofs(claims, export, progress)
        found = check_claims(claims, methods, deep=deep, afresh=rebuild, progress=progress)
        found = found if names else found.without_unchecked()
        as_text = terminal.as_details if names else terminal.as_summary
        text = json_report.as_json(found) if as_json else as_text(found)
        page = as_page(found) if output else ""
    try:
        if output:
            emit(page, output)
    finally:
        # The run was long, so its report is printed even if the disk has filled up since.
        click.echo(text, err=True, nl=False) if str(output) == "-" else emit(text)
    return STATUS[found.verdict]

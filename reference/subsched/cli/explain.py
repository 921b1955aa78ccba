"""`subsched explain`."""

from fractions import Fraction
from pathlib import Path

import click

from subsched.cli.options import Input, ends_in, output_option, reads_instance
from subsched.cli.output import emit, progress_bar
from subsched.cli.running import needing_extra, number
from subsched.values.text import number_style
from subsched.views.story import story_text, tell

__all__ = ["explain"]


@click.command()
@reads_instance()
@click.option(
    "--date",
    "dates",
    type=number,
    metavar="R",
    multiple=True,
    help="Tell only Process A(R). May be repeated.",
)
@output_option("Write to OUT; a name that ends in .html gives a page with charts.")
def explain(source: Input, dates: tuple[Fraction, ...], output: Path | None) -> None:
    """Show the run event by event, as text or as one self-contained page."""
    render = story_text
    if ends_in(output, ".html", ".htm"):
        with needing_extra("report"):
            from subsched.views.page import story_page
        render = story_page
    with progress_bar() as progress:
        instance = source.load(output)
        if unknown := set(dates) - {0, *instance.release.values()}:
            date = number_style(instance.decimals)(min(unknown))
            raise click.UsageError(f"--date {date} is not 0 or a release date")
        story = tell(instance, sorted(set(dates)), progress)
        progress("Writing", 0, 1)
        text = render(story)
    emit(text, output)

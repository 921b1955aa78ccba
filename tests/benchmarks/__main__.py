"""`python -m tests.benchmarks`: print the tables of docs/performance.md. Needs Linux."""

from pathlib import Path

import click

from tests.benchmarks import arriving, certifying, optimising, planning, solving

SECTIONS = {
    "pymaxflow": solving.against_pymaxflow,
    "commands": solving.whole_commands,
    "awkward": solving.awkward_inputs,
    "minimisers": solving.by_minimisation,
    "plans": planning.plans,
    "highs": optimising.against_highs,
    "certified": certifying.certified_optima,
    "coq": certifying.in_coq,
    "quality": optimising.quality,
    "online": arriving.speed,
    "offers": arriving.offers,
    "online-functions": arriving.functions,
    "worth": arriving.worth,
}
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command()
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)))
@click.option("--data", type=FOLDER, help="A folder with the public oas/, setcover/ and graphs/.")
@click.option("--images", type=FOLDER, help="Write the plots here.")
def main(sections, data, images):
    """Run the named sections, or all."""
    for name in sections or SECTIONS:
        SECTIONS[name](data, images)


if __name__ == "__main__":
    main()

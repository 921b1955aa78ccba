"""What a proof of an answer costs."""

from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from subsched import load_solution
from tests.benchmarks import families
from tests.benchmarks.measuring import command, stored, table
from tests.benchmarks.optimising import LIMIT, MODULAR

SEEDS = 10
CONTESTED = {"modular + coverage + cut": (families.contested, 200), "modular": (MODULAR, 1000)}


def certified(file, out):
    """Return whether Z* was proved, the seconds to find and verify it, and the file's MB."""
    options = "--certify", f"--time-limit={LIMIT}", "-o", out
    seconds = command("optimum", file, *options, statuses=[0, 5])[0]
    seconds += command("verify", file, out, "--strict")[0]
    return load_solution(out).optimal, seconds, out.stat().st_size / 10**6


def certified_optima(data, images):
    def row(name, family, jobs, file, out):
        found = [certified(stored(file, family, jobs, seed), out) for seed in range(SEEDS)]
        proved, seconds, sizes = zip(*found, strict=True)
        return name, jobs, f"{sum(proved)} of {SEEDS}", median(seconds), max(seconds), max(sizes)

    header = ["contested family", "jobs", "proved", "median, s", "worst, s", "largest file, MB"]
    with TemporaryDirectory() as folder:
        files = Path(folder, "in"), Path(folder, "out.json")
        table(header, (row(name, *how, *files) for name, how in CONTESTED.items()))


def in_coq(data, images):
    def row(words, name, family, jobs, file, out):
        command(*words.split(), stored(file, family, jobs), "-o", out)
        seconds, _ = command("certify", file, out, package="subsched_checks")
        return f"`{words}`", name, jobs, command("verify", file, out)[0], seconds

    mixed = "modular + coverage + cut", families.mixed, 1000
    runs = [
        ("solve", *mixed),
        ("plan", *mixed),
        ("online", "modular + coverage", families.covered, 1000),
    ]
    runs += [("optimum --certify", f"contested {name}", *how) for name, how in CONTESTED.items()]
    with TemporaryDirectory() as folder:
        files = Path(folder, "in"), Path(folder, "out.json")
        row("solve", "to fill the cache", families.mixed, 2, *files)
        header = ["result of", "family", "jobs", "`verify`, s", "`certify`, s"]
        table(header, (row(*run, *files) for run in runs))

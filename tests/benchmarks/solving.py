"""How fast `solve` is."""

import random
import sys
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from subsched import Instance, generate, load_solution, solve, verify
from tests.benchmarks import families
from tests.benchmarks.families import SHAPES, with_tables
from tests.benchmarks.measuring import command, isolated, stored, table, timed
from tests.benchmarks.peers import incremental_flow

MIXED = "modular + coverage + cut"


def shape(name, jobs):
    return SHAPES[name](jobs, random.Random(1))


def race(fast, build, *arguments):
    """Return the jobs, and the seconds of the peer, `solve` and `verify`, with libraries loaded."""
    if not fast:
        sys.modules["numba"] = None
    incremental_flow(generate(2))
    solve(generate(10_000))
    instance = build(*arguments)
    objectives, theirs = timed(incremental_flow, instance, repeat=3)
    solution, ours = timed(solve, instance, "sweep", repeat=3)
    assert objectives == [run.objective for run in solution.runs]
    return len(instance.jobs), theirs, ours, timed(verify, instance, solution)[1]


def against_pymaxflow(data, images):
    def row(name, *how):
        jobs, theirs, fast, verifying = isolated(race, True, *how)
        _, theirs_again, plain, _ = isolated(race, False, *how)
        theirs = min(theirs, theirs_again)
        return name, jobs, theirs, fast, fast / theirs, plain, plain / theirs, verifying

    runs = [(MIXED, shape, MIXED, jobs) for jobs in (1000, 10_000, 30_000, 100_000)]
    # A modular penalty needs no flow, so it has no row.
    runs += [(name, shape, name, 10_000) for name in SHAPES if name not in (MIXED, "modular")]
    if data:
        runs += [(f.name, families.set_cover, f) for f in sorted(data.glob("setcover/*"))]
        runs += [(f.name, families.graph, f) for f in sorted(data.glob("graphs/*50_70*"))]
    header = ["family", "jobs", "PyMaxflow, s", "`fast`, s", "×", "plain, s", "×", "`verify`, s"]
    rows = table(header, (row(*run) for run in runs))
    if images:
        from tests.benchmarks.plots import speed_plot

        speed_plot([row for row in rows if row[0] == MIXED], images / "speed.svg")


def whole_commands(data, images):
    def row(name, file, out):
        small, _ = command("solve", stored(file, SHAPES[name], 10_000), "-o", out)
        large, memory = command("solve", stored(file, SHAPES[name], 100_000), "-o", out)
        plain, _ = command("solve", file, "-o", out, fast=False)
        verifying, _ = command("verify", file, out)
        return name, small, large, large / small, round(memory), plain, verifying

    header = ["family", "10,000 jobs, s", "100,000, s", "×", "MiB", "plain, s", "`verify`, s"]
    with TemporaryDirectory() as folder:
        table(header, (row(name, Path(folder, "in"), Path(folder, "out.json")) for name in SHAPES))


def awkward_inputs(data, images):
    def rows(file, out):
        for name, family in ((MIXED, families.mixed), ("the same, and 5 tables", with_tables)):
            yield "solve", name, 10_000, *command("solve", stored(file, family, 10_000), "-o", out)
        rng, most = random.Random(1), 10**6
        jobs = (
            (i, rng.randrange(12 * most), *rng.choices(range(1, 101), k=2)) for i in range(most)
        )
        file.write_text("id,r,p,w\n" + "".join("J{},{},{},{}\n".format(*job) for job in jobs))
        yield "solve", "modular, as CSV", most, *command("solve", file, "-o", out)
        for digits in (12, 100):
            stored(file, partial(families.near_subset_sums, digits=digits), 36)
            yield "optimum", f"near subset sums, {digits} digits", 36, *command("optimum", file)
        stored(file, families.contested, 30_000)
        figures = command("optimum", file, "--time-limit", "1", "-o", out, statuses=[5])
        found = load_solution(out)
        reached = (
            f"contested; the bound is {float(found.lower_bound / found.objective):.0%} of the cost"
        )
        yield "optimum --time-limit 1", reached, 30_000, *figures

    with TemporaryDirectory() as folder:
        found = rows(Path(folder, "in"), Path(folder, "out.json"))
        table(
            ["command", "input", "jobs", "s", "MiB"],
            ((f"`{words}`", *rest, round(memory)) for words, *rest, memory in found),
        )


def small(seed, flint, name, jobs, method, minimiser, as_function):
    if not flint:
        sys.modules["flint"] = None

    def run():
        instance = Instance(base.jobs, base.penalty.value) if as_function else base
        solve(instance, method, minimiser=minimiser)
        return instance.penalty.calls if as_function else 0

    base = SHAPES[name](jobs, random.Random(seed))
    return timed(run)


def by_minimisation(data, images):
    def row(label, flint, name, jobs, *options):
        results = [isolated(small, seed, flint, name, jobs, *options) for seed in range(5)]
        calls, seconds = zip(*results, strict=True)
        return label, jobs, median(seconds), max(seconds), max(calls) or ""

    function = 200, "sweep", "wolfe", True
    runs = [
        ("paper, Wolfe", True, MIXED, 25, "paper", "wolfe", False),
        ("the same, without FLINT", False, MIXED, 25, "paper", "wolfe", False),
        ("paper, Schrijver", True, MIXED, 12, "paper", "schrijver", False),
        ("sweep, a Python function", True, MIXED, *function),
        ("the same, with heavy edges", True, "the same, with heavy edges", *function),
    ]
    header = ["method", "jobs", "median, s", "worst, s", "most oracle calls"]
    table(header, (row(*run) for run in runs))
    print(f"\n`subsched --help`: {sorted(command('--help')[0] for _ in range(9))[4]:.2f} s")

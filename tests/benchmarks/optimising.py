"""How fast `optimum` is, and how far `solve` and `plan` are from it."""

import random
from functools import partial
from statistics import median

from subsched import generate, optimum, plan, solve
from tests.benchmarks import families
from tests.benchmarks.measuring import isolated, table, timed
from tests.benchmarks.peers import integer_program

LIMIT = 60
MEASURES = "Z", "compacted", "D4's bound", "plan", "plan's bound"
MODULAR = partial(families.contested, linked=False)


def seeded(family, jobs, seeds):
    return [family(jobs, random.Random(seed)) for seed in range(seeds)]


def from_files(read, files):
    return [read(file) for file in files]


def race(build, *arguments):
    instances, ours, theirs, shares, solved = build(*arguments), [], [], [], [0, 0]
    for instance in instances:
        found, seconds = timed(optimum, instance, LIMIT)
        objective, peer_seconds = timed(integer_program, instance, LIMIT)
        assert objective is None or found.lower_bound <= objective <= found.objective
        solved = [solved[0] + found.optimal, solved[1] + (objective is not None)]
        ours.append(seconds)
        theirs.append(peer_seconds)
        shares.append(100 * len(found.rejected) // len(instance.jobs))
    counts = [f"{count} of {len(instances)}" for count in solved]
    rejected = f"{min(shares)}–{max(shares)}%"
    return (
        len(instance.jobs),
        rejected,
        counts[0],
        median(ours),
        max(ours),
        counts[1],
        median(theirs),
    )


def against_highs(data, images):
    runs = [("modular", seeded, MODULAR, 1000, 3)]
    sizes = ((40, 10), (100, 10), (1000, 3))
    runs += [("modular + coverage + cut", seeded, families.contested, *size) for size in sizes]
    if data:
        files = sorted(data.glob("oas/*100orders*"))
        runs += [("order files", from_files, families.orders, files)]
        runs += [("the same, with groups and edges", from_files, families.linked_orders, files)]
    header = ["family", "jobs", "rejected", "proved", "median, s", "worst, s", "HiGHS", "median, s"]
    table(header, ((name, *isolated(race, *rest)) for name, *rest in runs))


def ratios(instance):
    solution, planned, best = solve(instance), plan(instance), optimum(instance)
    values = solution.objective, solution.compacted.objective, solution.lower_bound
    values += planned.objective, planned.lower_bound
    return [float(value / best.objective) for value in values]


def quality(data, images):
    groups = {
        f"generated {kind}": [generate(60, kind, seed) for seed in range(20)]
        for kind in ("modular", "coverage", "concave", "sum")
    }
    groups["contested modular"] = seeded(MODULAR, 60, 20)
    groups["contested sum"] = seeded(families.contested, 60, 20)
    if data:
        groups["order files"] = from_files(families.orders, sorted(data.glob("oas/*")))
    found = {name: [*zip(*map(ratios, group), strict=True)] for name, group in groups.items()}
    rows = (
        (
            name,
            *(f"{median(part):.3f} ({max(part, key=lambda x: abs(x - 1)):.3f})" for part in parts),
        )
        for name, parts in found.items()
    )
    table(["family", *MEASURES], rows)
    if images:
        from tests.benchmarks.plots import quality_plot

        quality_plot(found, MEASURES, images / "quality.svg")

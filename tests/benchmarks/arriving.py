"""How fast `online` is, and what deciding on arrival costs."""

import random
from functools import partial
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

from subsched import Instance, OnlineScheduler, generate, online, optimum, plan
from tests.benchmarks import families
from tests.benchmarks.measuring import command, isolated, stored, table, timed
from tests.benchmarks.optimising import MODULAR, from_files, seeded

JOBS = 100_000
PARTS = 5


def monotone(family, jobs, rng):
    return families.made_monotone(family(jobs, rng))


def only_groups(jobs, rng):
    return generate(jobs, "coverage", rng.randrange(10**6))


FAMILIES = {
    "modular + coverage": families.covered,
    "the same, with heavy groups": families.heavy_groups,
    "the same, and one group of all": families.with_one_group,
    "coverage": only_groups,
    "modular + coverage + cut": partial(monotone, families.mixed),
    "concave": partial(monotone, families.concave),
}


def speed(data, images):
    def row(name, family, file, out):
        solving, _ = command("solve", stored(file, family, JOBS), "-o", out, fast=False)
        seconds, memory = command("online", file, "-o", out, fast=False)
        return name, seconds, seconds / solving, round(memory), command("verify", file, out)[0]

    with TemporaryDirectory() as folder:
        files = Path(folder, "in"), Path(folder, "out.json")
        header = ["family", "s", "× `solve`", "MiB", "`verify`, s"]
        table(header, (row(*entry, *files) for entry in FAMILIES.items()))


def by_arrival(instance):
    return sorted(instance.jobs, key=lambda job: job.release)


def offer_all(scheduler, jobs):
    return sum(scheduler.offer(job).accepted for job in jobs)


def microseconds_by_part(family):
    instance = family(JOBS, random.Random(1))
    scheduler, jobs, size = OnlineScheduler(instance.penalty), by_arrival(instance), JOBS // PARTS
    parts = [timed(offer_all, scheduler, jobs[k : k + size]) for k in range(0, JOBS, size)]
    accepted = f"{100 * sum(count for count, _ in parts) // JOBS}%"
    return accepted, *(10**6 * seconds / size for _, seconds in parts)


def offers(data, images):
    header = ["family", "accepted", *(f"fifth {k + 1}, µs" for k in range(PARTS))]
    table(header, ((name, *isolated(microseconds_by_part, one)) for name, one in FAMILIES.items()))


def of_a_function(family, seed):
    instance = family(200, random.Random(seed))

    def stream():
        scheduler = OnlineScheduler(instance.penalty.value)
        offer_all(scheduler, by_arrival(instance))
        return scheduler.result()

    result, seconds = timed(stream)
    assert result.prices == online(instance).prices
    return seconds


def functions(data, images):
    def row(name, family):
        seconds = [isolated(of_a_function, family, seed) for seed in range(3)]
        return name, median(seconds), max(seconds)

    table(["family", "median, s", "worst, s"], (row(*entry) for entry in FAMILIES.items()))


def simple_rule(instance: Instance):
    """Accept each job whose added penalty exceeds its added makespan, and return the cost."""
    end, rejected = 0, frozenset()
    for job in by_arrival(instance):
        later = max(end, job.release) + job.processing
        if instance.penalty(rejected | {job.id}) - instance.penalty(rejected) > later - end:
            end = later
        else:
            rejected |= {job.id}
    return end + instance.penalty(rejected)


def costs(instance):
    result, best = online(instance), optimum(instance).objective
    values = result.objective, simple_rule(instance), plan(instance).objective, result.lower_bound
    return [value / best for value in values]


def worth(data, images):
    groups = {
        f"generated {kind}": [generate(60, kind, seed) for seed in range(20)]
        for kind in ("modular", "coverage", "concave", "sum")
    }
    groups["contested modular"] = seeded(MODULAR, 60, 20)
    groups["contested sum"] = seeded(families.contested, 60, 20)
    groups["heavy groups"] = seeded(families.heavy_groups, 60, 20)
    if data:
        groups["order files"] = from_files(families.orders, sorted(data.glob("oas/*")))

    def row(name, group):
        ours, simple, *others = zip(*map(costs, map(families.made_monotone, group)), strict=True)
        cells = (
            f"{float(mean(part)):.3f} ({float(max(part, key=lambda x: abs(x - 1))):.3f})"
            for part in (ours, simple, *others)
        )
        wins = sum(a < b for a, b in zip(ours, simple, strict=True))
        return name, *cells, f"{wins} of {len(group)}"

    header = ["family", "`online`", "simple rule", "`plan`", "the prices", "`online` beats simple"]
    table(header, (row(*entry) for entry in groups.items()))

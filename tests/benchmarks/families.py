"""Instance families for benchmarks, and for tests of the sweep on awkward shapes."""

import random
from fractions import Fraction
from itertools import combinations
from math import isqrt, log
from pathlib import Path

from subsched import Instance, Job, generate
from subsched.penalties import Concave, Coverage, Cut, Modular, Sum, Table
from subsched.penalties.monotonicity import last_gains


def build(n, rng, terms, releases=None, weight=100):
    ids = [str(index) for index in range(n)]
    releases = rng.sample(range(12 * n), n) if releases is None else releases
    jobs = [Job(job, r, rng.randint(1, 100)) for job, r in zip(ids, releases, strict=True)]
    return Instance(jobs, Sum([Modular({job: rng.randint(1, weight) for job in ids}), *terms]))


def mixed(n, rng):
    return generate(n, "sum", rng.randrange(10**6))


def heavy_edges(n, rng):
    """Edges as dear as the jobs, so that at one date most of the graph changes sides at once."""
    return with_links(build(n, rng, []), rng, 100, 100)


def modular(n, rng):
    return build(n, rng, [])


def path(n, rng):
    return build(n, rng, [Cut([(i, i + 1, rng.randint(1, 2000)) for i in range(n - 1)])])


def widening_path(n, rng):
    """Each date sends one more unit along the whole path, to the only job that can take it."""
    jobs = [Job(i, n - i, 0) for i in range(n)]
    edges = [(i, i + 1, i + 1) for i in range(n - 1)]
    return Instance(jobs, Sum([Cut(edges), Modular({str(n - 1): 2 * n})]))


def grid(n, rng):
    side = isqrt(n)
    pairs = [(i, i + 1) for i in range(n - 1) if (i + 1) % side]
    pairs += [(i, i + side) for i in range(n - side)]
    return build(n, rng, [Cut([(a, b, rng.randint(1, 60)) for a, b in pairs])])


def one_group(n, rng):
    return build(n, rng, [Coverage([(range(n), 10 * n)])])


def concave(n, rng):
    weights = {str(i): rng.randint(1, 50) for i in range(n)}
    lines = [(2, 0), (1, 8 * n), (0, 22 * n), (-1, 45 * n)]
    return build(n, rng, [Concave(weights, lines)], weight=50)


def dense_cut(n, rng):
    """A complete graph on the first jobs, with about 10n edges."""
    size = min(n, isqrt(20 * n))
    return build(n, rng, [Cut([(a, b, rng.randint(1, 2)) for a in range(size) for b in range(a)])])


def equal_dates(n, rng):
    base = mixed(n, rng)
    return Instance([Job(job.id, 5, job.processing) for job in base.jobs], base.penalty)


def decimals(n, rng):
    base = mixed(n, rng)
    jobs = [
        Job(job.id, job.release + Fraction(1, 4), job.processing / Fraction(10, 9))
        for job in base.jobs
    ]
    return Instance(jobs, base.penalty)


SHAPES = {
    "modular + coverage + cut": mixed,
    "the same, with decimals": decimals,
    "the same, with equal dates": equal_dates,
    "the same, with heavy edges": heavy_edges,
    "modular": modular,
    "path": path,
    "widening path": widening_path,
    "grid": grid,
    "one group": one_group,
    "concave": concave,
    "dense cut": dense_cut,
}


def with_tables(n, rng, count=5):
    """Mixed jobs, and tables on two to four of them that are matroid ranks."""
    base, tables = mixed(n, rng), []
    for index in range(count):
        jobs = rng.sample(base.ids, 2 + index % 3)
        sets = [s for size in range(len(jobs)) for s in combinations(jobs, size + 1)]
        unit = rng.randint(10, 60)
        # With four jobs the first two are parallel, and the table is no graph cut.
        ranks = {s: min(2, len(s) - (len(jobs) == 4 and {*jobs[:2]} <= {*s})) for s in sets}
        tables.append(Table({s: unit * rank for s, rank in ranks.items()}))
    return Instance(base.jobs, Sum([base.penalty, *tables]))


def near_subset_sums(n, rng, digits=12):
    """Rejecting saves half of a job's time, so the best choice fills the wait for the last job.

    The times are logarithms, so that few choices tie and none dominates another.
    """
    unit = 10**digits
    logs = (int(log(number) * 10**12) for number in rng.sample(range(11, 10**4), n - 1))
    times = [Fraction(x * unit // 10**12 + rng.randrange(unit // 10**12), unit) for x in logs]
    jobs = [*(Job(i, 0, p) for i, p in enumerate(times)), Job("last", sum(times) / 2, 0)]
    return Instance(jobs, Modular({job.id: job.processing / 2 or sum(times) for job in jobs}))


def contested(n, rng, *, linked=True):
    """For Z*: dates spread over half the work, so that many rows of the makespan can bind."""
    jobs = [Job(i, rng.randrange(25 * n), rng.randint(1, 100)) for i in range(n)]
    weights = Modular({job.id: rng.randint(1, 100) for job in jobs})
    return with_links(Instance(jobs, weights), rng, 20, 4) if linked else Instance(jobs, weights)


def with_links(base, rng, group_weight, edge_weight):
    ids = base.ids
    groups = [(rng.sample(ids, rng.randint(2, 6)), rng.randint(1, group_weight)) for _ in ids[::2]]
    edges = [(a, b, rng.randint(1, edge_weight)) for a in ids for b in rng.choices(ids, k=3)]
    return Instance(base.jobs, Sum([base.penalty, Coverage(groups), Cut(edges)]))


def covered(n, rng, group_weight=40, weight=100):
    """Modular + coverage, with n/2 groups of two to six jobs."""
    groups = [
        (rng.sample(range(n), rng.randint(2, 6)), rng.randint(1, group_weight))
        for _ in range(n // 2)
    ]
    return build(n, rng, [Coverage(groups)], weight=weight)


def heavy_groups(n, rng):
    """The groups can pay for about all of the work, so pushes go far before they end."""
    return covered(n, rng, group_weight=200, weight=5)


def with_one_group(n, rng):
    """Small groups, and one of all the jobs that is full half way through."""
    base = covered(n, rng, group_weight=100, weight=20)
    return Instance(base.jobs, Sum([base.penalty, Coverage([(base.ids, 10 * n)])]))


def made_monotone(instance):
    """Add to each job the least weight that keeps π(J) ≥ π(J ∖ j)."""
    gains = last_gains(instance.penalty, instance.ids)
    weights = {job: -gain for job, gain in gains.items() if gain < 0}
    return (
        Instance(instance.jobs, Sum([instance.penalty, Modular(weights)])) if weights else instance
    )


def orders(file):
    """An order acceptance file: rows 1, 2 and 5 are r, p and the revenue, between two dummies."""
    rows = [line.split(",")[1:-1] for line in Path(file).read_text().splitlines()]
    jobs = [Job(i, r, p) for i, (r, p) in enumerate(zip(rows[0], rows[1], strict=True))]
    return Instance(jobs, Modular({str(i): revenue for i, revenue in enumerate(rows[4])}))


def linked_orders(file):
    """The same orders, with random groups and edges on the scale of their revenues."""
    return with_links(orders(file), random.Random(0), 2, 1)


def set_cover(file):
    """An OR-Library set cover file: columns are jobs, and rows are groups of random weight."""
    numbers, rng = iter(map(int, Path(file).read_text().split())), random.Random(0)
    rows, columns = next(numbers), next(numbers)
    costs = {str(i): next(numbers) for i in range(columns)}
    groups = [[next(numbers) - 1 for _ in range(next(numbers))] for _ in range(rows)]
    jobs = [Job(job, rng.randrange(12 * columns), rng.randint(1, 100)) for job in costs]
    return Instance(
        jobs, Sum([Modular(costs), Coverage([(g, rng.randint(1, 200)) for g in groups])])
    )


def graph(file):
    """A DIMACS graph as a cut, with random jobs on the scale of its weights."""
    lines, rng = [line.split() for line in Path(file).read_text().splitlines()], random.Random(0)
    edges = [(line[1], line[2], line[3]) for line in lines if line[:1] == ["a"]]
    ids = sorted({end for edge in edges for end in edge[:2]})
    jobs = [Job(job, rng.randrange(6000 * len(ids)), rng.randint(1, 50000)) for job in ids]
    return Instance(jobs, Sum([Modular({job: rng.randint(1, 50000) for job in ids}), Cut(edges)]))

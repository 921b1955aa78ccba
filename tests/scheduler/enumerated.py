"""The online rule by enumeration, with no code of the product, and instances to try it on."""

from subsched import Instance
from subsched.penalties import Coverage, Modular, Sum
from subsched_checks.brute_force import BruteForce, all_subsets
from subsched_checks.strategies import documents
from tests.samples import instance_of, jobs

# They arrive in the order b, c, d, a. Their bids are 2, 3, 4, 1, and their rooms 4, 2, 2, 5.
FOUR = Instance(
    jobs(a=(6, 1), b=(0, 2), c=(1, 3), d=(1, 4)),
    Sum([Modular({"a": 5, "b": 1, "d": 2}), Coverage([(["b", "c", "d"], 3)])]),
)


def made_monotone(document):
    truth = BruteForce(document)
    top = truth.pi[truth.everything]
    drops = {job: truth.pi[truth.everything - {job}] - top for job in truth.release}
    weights = {"type": "modular", "weights": {job: str(max(0, x)) for job, x in drops.items()}}
    return document | {"penalty": {"type": "sum", "terms": [document["penalty"], weights]}}


def monotone_cases(max_jobs):
    """Draw an instance, and all that enumeration knows of it."""
    drawn = documents(max_jobs).map(made_monotone)
    return drawn.map(lambda document: (instance_of(document), BruteForce(document)))


def by_enumeration(truth):
    """Return (id, accepted, price, start, end, bid, room) for each arrival."""
    y, free, rows = {}, 0, []
    for job in sorted(truth.release, key=truth.release.get):
        r, p, total = truth.release[job], truth.processing[job], sum(y.values())
        bid = max(total, r) + p - total
        room = min(truth.pi[s | {job}] - sum(map(y.get, s)) for s in all_subsets(y))
        y[job], times = min(bid, room), (None, None)
        if bid <= room:
            times = max(free, r), max(free, r) + p
            free = times[1]
        rows.append((job, bid <= room, y[job], *times, bid, room))
    return rows

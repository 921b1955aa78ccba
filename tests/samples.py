"""Small instances whose answers were worked out by hand, and ways to build more."""

import json
from pathlib import Path

from subsched import Instance, Job, load, loads
from subsched.penalties import Coverage, Cut, Modular, Sum

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "docs" / "examples"
PAPER_FILE = EXAMPLES / "paper.json"
PAPER = load(PAPER_FILE)


def jobs(**times):
    return [Job(job, release, processing) for job, (release, processing) in times.items()]


def modular(**rows):
    """Each job as (release, processing, weight)."""
    times = {job: row[:2] for job, row in rows.items()}
    return Instance(jobs(**times), Modular({job: row[2] for job, row in rows.items()}))


def instance_of(document):
    return loads(json.dumps(document))


def opaque(instance):
    return Instance(instance.jobs, instance.penalty.value)


# name: (instance, Z, r, rejected, LB, compacted, Z*)
CASES = {
    "paper-example": (PAPER, "7", "4", ["J2"], "4", "5", "4"),
    "first-event": (modular(a=(0, 5, 1)), "1", "0", "a", "1", "1", "1"),
    "tight": (modular(a=(0, 1, 2), b=(1, 0, 2)), "2", "1", "", "1", "1", "1"),
    "exchange-lowers-date": (
        modular(a=(0, 0, 0), b=(0, 1, 1), c=(1, 0, 0)),
        *("1", "0", "abc", "1", "1", "1"),
    ),
    "forced-grows": (
        Instance(
            jobs(a=(0, 1), b=(0, 2), c=(9, 1)),
            Sum([Modular({"a": 1, "b": 5, "c": 1}), Cut([("a", "c", 6)])]),
        ),
        *("4", "0", "ac", "4", "4", "4"),
    ),
    "only-together": (
        Instance(jobs(a=(0, 2), b=(0, 2), c=(0, 2)), Coverage([(["a", "b", "c"], 5)])),
        *("5", "0", "abc", "5", "5", "5"),
    ),
    "decimal-tie": (
        Instance(
            jobs(a=(0, "0.15"), b=(0, "0.15")), Coverage([(["a", "b"], "0.1"), (["a", "b"], "0.2")])
        ),
        *("3/10", "0", "ab", "3/10", "3/10", "3/10"),
    ),
    "no-jobs": (modular(), "0", "0", "", "0", "0", "0"),
}

# 4 against Z* = 3: the speeds cannot tell a, which could run early, from b, which cannot.
FOUR_THIRDS = modular(a=(0, 2, 1), b=(2, 2, 1), c=(2, 0, 9))
# Speed 1 rejects a, for 7, although it would be done before b comes.
SLOW_SPEED_WINS = modular(a=(0, 8, 7), b=(8, 0, 99))

# name: (instance, the cost of B1's answer, B2's bound). In `CASES` both are Z*.
PACED_CASES = {name: (case[0], case[-1], case[-1]) for name, case in CASES.items()} | {
    "four-thirds": (FOUR_THIRDS, "4", "3"),
    "slow-speed-wins": (SLOW_SPEED_WINS, "8", "8"),
}

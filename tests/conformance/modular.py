"""A right solver for modular penalties of any size, from D1, with a few bugs to choose from.

As a program it reads an instance a line if it is given `lines`, and then any bugs by name.
"""

import json
import os
import sys
import time
from fractions import Fraction


def answer(text):
    instance = json.loads(text, parse_float=Fraction)
    weights = instance["penalty"]["weights"]
    jobs = sorted(
        (
            Fraction(job["release"]),
            Fraction(job["processing"]),
            Fraction(weights.get(name, 0)),
            name,
        )
        for job in instance["jobs"]
        for name in [str(job["id"])]
    )
    cost = sum(weight for _, _, weight, _ in jobs)
    best = cost, -1
    for release, time_taken, weight, _ in jobs:
        cost += min(0, time_taken - weight)
        best = min(best, (release + cost, release))
    rejected = [name for release, p, w, name in jobs if release > best[1] or w < p]
    return {"objective": str(best[0]), "rejected": rejected}


def command(*words):
    return [sys.executable, "-S", __file__, *words]


def main(words):
    with open("starts.txt", "a") as starts:
        print(os.getpid(), file=starts)
    most = 0
    for text in sys.stdin if "lines" in words else [sys.stdin.read()]:
        try:
            found, jobs = answer(text), len(json.loads(text)["jobs"])
        except ValueError:
            print('{"error": "not JSON"}', flush=True)
            continue
        if "crashes" in words and jobs == 3:
            sys.exit("IndexError: three jobs")
        if "hangs" in words and jobs == 3:
            time.sleep(600)
        if "remembers" in words and jobs < most:
            found["objective"] = "-1"
        most = max(most, jobs)
        print(json.dumps(found, indent=1 if "indents" in words else None), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

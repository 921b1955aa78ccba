"""Make the vectors: `python -m tests.conformance.build_vectors`. Answers come from enumeration.

Users keep case ids, so a case that is stored already is never changed; new ones are added.
The cases that come from a search take minutes, and are made only with `--search`.
"""

import json
import sys
from collections import Counter
from fractions import Fraction
from itertools import count, islice
from pathlib import Path

from subsched.files.saving import json_text
from subsched_checks.brute_force import BruteForce
from subsched_checks.conformance import cases
from subsched_checks.conformance.documents import number_flags, plainly_spelled, types_in
from subsched_checks.random_instances import KINDS, NUMBERS, Dice, random_document, seeded
from tests.conformance.designed import INVALID, PACED, VALID
from tests.conformance.gallery import FAULTY

FILE = Path(cases.__file__).parent.parent / "vectors" / "vectors.json"
POOL, CATCHES = 1500, 6
HARD = {"ties", "forced-grows", "gap"}


def answers(document):
    truth = BruteForce(document)

    def listed(sets):
        return [[job for job in truth.release if job in jobs] for jobs in sets]

    best = dict.fromkeys(jobs for date in truth.best_dates for jobs in date.rejected)
    runs = [
        {
            "r": str(date.r),
            "objective": str(date.objective),
            "alpha": {job: str(value) for job, value in truth.alpha(date.forced[0]).items()},
            "forced": listed(date.forced),
            "rejected": listed(date.rejected),
        }
        for date in truth.dates
    ]
    return {
        "objective": str(truth.objective),
        "rejected": listed(best),
        "lower_bound": str(truth.lower_bound),
        "optimum": str(truth.optimum),
        "optimal_rejected": listed(jobs for jobs in truth.pi if truth.cost(jobs) == truth.optimum),
        "runs": runs,
    }


def flags(document):
    truth = BruteForce(document)
    found = {
        "ties": sum(len(date.rejected) for date in truth.best_dates) > 1,
        "non-monotone": not truth.is_monotone(),
        "forced-grows": any(truth.release[j] <= d.r for d in truth.dates for j in d.forced[0]),
        "equal-dates": len(set(truth.release.values())) == 1 < len(truth.release),
        "gap": truth.objective > truth.optimum,
    }
    return [*(flag for flag, present in found.items() if present), *number_flags(document)]


def with_text_ids(value):
    if isinstance(value, list):
        return [with_text_ids(item) if isinstance(item, dict) else str(item) for item in value]
    if not isinstance(value, dict):
        return value
    return {key: str(item) if key == "id" else with_text_ids(item) for key, item in value.items()}


def valid(name, tests, purpose, source):
    written = json.loads(source, parse_float=str) if isinstance(source, str) else source
    document = plainly_spelled(with_text_ids(written))
    return {
        "id": name,
        "purpose": purpose,
        "tests": tests,
        "valid": True,
        "jobs": len(document["jobs"]),
        "penalties": types_in(document["penalty"]),
        "flags": flags(document) + ["spelling"] * (tests == "input") + ["paced"] * (tests == "b1"),
        "instance": document,
        **({"text": source} if isinstance(source, str) else {}),
        "answers": answers(document),
    }


def invalid(name, purpose, source):
    document = {} if isinstance(source, str) else source
    kinds = types_in(document["penalty"]) if "penalty" in document else ["modular"]
    return {
        "id": f"invalid-{name}",
        "purpose": purpose,
        "tests": "input",
        "valid": False,
        "jobs": len(document.get("jobs", "a")),
        "penalties": [kind for kind in kinds if kind != "square"],
        "flags": ["invalid"] + ["fractions"] * (name == "zero-denominator"),
        "text": source if isinstance(source, str) else json_text(source),
    }


def drawn(label, sizes, kinds=KINDS, numbers=NUMBERS[:3]):
    for index in count():
        dice = Dice(seeded(f"{label}-{index}"), numbers[index % len(numbers)])
        yield plainly_spelled(random_document(dice, sizes[index % len(sizes)], kinds))


def catches(solver, document, truth):
    reply = solver(json.dumps(document))
    if reply.status:
        return True
    answer = json.loads(reply.output)
    right = [jobs for date in truth.best_dates for jobs in date.rejected]
    return Fraction(answer["objective"]) != truth.objective or set(answer["rejected"]) not in right


def by_fault():
    """Catch each fault that small integers can show on several cases, rarest fault first."""
    pool = []
    for document in islice(drawn("pool", (3, 4, 4, 5, 5), KINDS, NUMBERS[:2]), POOL):
        # Early dates leave the outcome to the process rather than to the choice of r.
        for job in document["jobs"]:
            job["release"] //= 1 + len(pool) % 4
        truth = BruteForce(document)
        pool.append(
            (document, {n for n, kind in FAULTY.items() if catches(kind(), document, truth)})
        )
    rarity = Counter(name for _, caught in pool for name in caught)
    wanted = Counter(dict.fromkeys(rarity, CATCHES))
    for name in sorted(rarity, key=lambda name: (rarity[name], name)):
        slug = "".join(f"-{char.lower()}" if char.isupper() else char for char in name)
        fault = FAULTY[name].__doc__
        for number in range(1, min(wanted[name], sum(name in c for _, c in pool)) + 1):
            able = [pair for pair in pool if name in pair[1]]
            document, caught = max(able, key=lambda pair: len(pair[1] & wanted.keys()))
            pool.remove((document, caught))
            wanted -= Counter(caught)
            purpose = f"Catches a solver that {fault[0].lower()}{fault[1:]}"
            yield valid(f"catch{slug}-{number}", "d1", purpose, document)


def by_kind():
    """For each kind of penalty and of number, take the hardest of 25 draws at three sizes."""
    for kind in KINDS:
        for numbers in NUMBERS:
            for size in (3, 5, 6 if numbers != "integers" else 7):
                name = f"{kind}-{numbers}-{size}"
                draws = zip(range(25), drawn(name, [size], [kind], [numbers]), strict=False)
                best = max((doc for _, doc in draws), key=hardness)
                purpose = f"A {kind} penalty on {size} jobs, with numbers of the sort '{numbers}'."
                yield valid(
                    name, "theorem-2" if "equal-dates" in flags(best) else "d1", purpose, best
                )


def hardness(document):
    truth = BruteForce(document)
    mixed = 0 < len(truth.best_dates[0].rejected[-1]) < len(truth.everything)
    return 2 * mixed + len(HARD.intersection(flags(document)))


def main():
    stored = {case["id"]: case for case in cases.vectors()} if FILE.exists() else {}
    built = [valid(*row) for row in VALID]
    built += [*by_fault(), *by_kind()] if "--search" in sys.argv else []
    built += [invalid(*row) for row in INVALID]
    built += [valid(f"paced-{name}", "b1", *rest) for name, *rest in PACED]
    merged = stored | {case["id"]: case for case in built if case["id"] not in stored}
    FILE.write_text(json_text({"format": "subsched-vectors/1", "cases": [*merged.values()]}))


if __name__ == "__main__":
    main()

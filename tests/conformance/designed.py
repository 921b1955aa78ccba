"""The vectors that were designed one by one: (id, part of the paper, purpose, instance or text)."""

import json
from fractions import Fraction
from itertools import pairwise

from tests.samples import PAPER_FILE


def instance(times, penalty):
    """`times` maps each id to (release, processing)."""
    rows = [{"id": job, "release": r, "processing": p} for job, (r, p) in times.items()]
    return {"jobs": rows, "penalty": penalty}


def weights(**by_id):
    return {"type": "modular", "weights": by_id}


def modular(**rows):
    times = {job: row[:2] for job, row in rows.items()}
    return instance(times, weights(**{job: row[2] for job, row in rows.items()}))


def coverage(*groups):
    return {"type": "coverage", "groups": [{"jobs": list(ids), "weight": w} for ids, w in groups]}


def cut(*edges, **more):
    rows = [{"from": tail, "to": head, "weight": w} for (tail, head), w in edges]
    return {"type": "cut", "edges": rows, **more}


def table(**values):
    return {"type": "table", "values": [{"jobs": list(s), "value": v} for s, v in values.items()]}


def concave(by_id, *lines):
    rows = [{"slope": slope, "intercept": intercept} for slope, intercept in lines]
    return {"type": "concave", "weights": by_id, "lines": rows}


def total(*terms):
    return {"type": "sum", "terms": list(terms)}


def alike(ids, release, processing):
    return dict.fromkeys(ids, (release, processing))


def one_job(release, processing, weight):
    """Text, with each number spelled as given."""
    job = f'{{"id": "a", "release": {release}, "processing": {processing}}}'
    return f'{{"jobs": [{job}], "penalty": {{"type": "modular", "weights": {{"a": {weight}}}}}}}\n'


AB = {"a": (0, 9), "b": (0, 1)}
SCRIPTS = modular(
    **{"заказ": (0, 5, 1), "注文 📦": (0, 5, 2), 'say "hi"\\': (0, 5, 3), "é": (0, 1, 5)}
)

VALID = [
    ("no-jobs", "step-4", "With no jobs, Z = 0.", modular()),
    ("first-event", "erratum-1", "Case 1 fires while nothing is frozen.", modular(a=(0, 5, 1))),
    ("one-accepted", "eq-6", "Case 2 freezes the only job.", modular(a=(2, 3, 9))),
    ("one-tied", "eq-1", "Both cases are due at once.", modular(a=(0, 3, 3))),
    ("date-zero", "theorem-1", "Only r = 0 rejects everything for free.", modular(a=(5, 1, 2))),
    ("dates-tied", "theorem-1", "Two dates are best.", modular(a=(1, 1, 2))),
    ("all-zero", "eq-3", "Every event is at t = 0.", modular(a=(0, 0, 0), b=(0, 0, 0))),
    ("tight", "theorem-1-tight", "Z = 2·Z*.", modular(a=(0, 1, 2), b=(1, 0, 2))),
    (
        "paper-example",
        "erratum-2",
        "The paper's example gives 7, not 8.",
        {key: json.loads(PAPER_FILE.read_text())[key] for key in ("jobs", "penalty")},
    ),
    (
        "exchange-lowers-date",
        "erratum-3",
        "Lemma 5's exchange lowers r*.",
        modular(a=(0, 0, 0), b=(0, 1, 1), c=(1, 0, 0)),
    ),
    (
        "forced-grows",
        "lemma-2",
        "B_0 is larger than B(0).",
        instance(
            {"a": (0, 1), "b": (0, 2), "c": (9, 1)}, total(weights(a=1, b=5, c=1), cut(("ac", 6)))
        ),
    ),
    (
        "forced-grows-by-two",
        "lemma-2",
        "B_0 gains two jobs, though neither helps alone.",
        instance({"a": (0, 0), "b": (0, 0), "c": (20, 1)}, cut(("ab", 9), ("ac", 2), ("bc", 2))),
    ),
    (
        "only-together",
        "lemma-3",
        "No job is worth rejecting alone; all three are.",
        instance(alike("abc", 0, 2), coverage(("abc", 5))),
    ),
    (
        "paid-then-rejected",
        "lemma-4",
        "Case 1 rejects a job that Case 2 froze.",
        instance(AB, coverage(("ab", 4))),
    ),
    (
        "thirds",
        "lemma-3",
        "Integer data give t = 7/3.",
        instance(alike("abc", 0, 2) | {"d": (0, 4)}, coverage(("abd", 7), ("c", 3))),
    ),
    (
        "second-dip",
        "theorem-1",
        "Z_r falls, rises and falls again.",
        modular(a=(1, 1, 5), b=(4, 1, 1), c=(5, 1, 9), d=(30, 1, 2)),
    ),
    (
        "decimal-tie",
        "eq-1",
        "0.1 + 0.2 is exactly 0.3.",
        instance(alike("ab", 0, "0.15"), coverage(("ab", "0.1"), ("ab", "0.2"))),
    ),
    (
        "unnamed-job",
        "input",
        "A job that no term names is free to reject.",
        instance(AB, weights(b=3)),
    ),
    ("empty-sum", "input", "A sum of no terms is 0.", instance(AB, total())),
    (
        "nested-sum",
        "input",
        "A sum inside a sum.",
        instance(AB, total(weights(a=1, b=1), total(weights(a=2), total(weights(b=2))))),
    ),
    (
        "negative-term",
        "input",
        "One term goes negative; the sum does not.",
        instance(AB, total(weights(a=-2, b=5), cut(("ab", 3)))),
    ),
    (
        "partial-table",
        "input",
        "A table prices S ∩ T.",
        instance(AB | {"c": (0, 9)}, total(table(a=3, b=3, ab=5), weights(c=1))),
    ),
    (
        "table-lists-nothing",
        "input",
        "A table may list the empty set.",
        instance(AB, table(**{"": 0, "ba": 5, "b": 3, "a": 3})),
    ),
    (
        "group-repeats-job",
        "input",
        "A job twice in one group, and an empty group.",
        instance(AB, coverage(("aa", 2), ("", 5), ("b", 4))),
    ),
    (
        "cut-default",
        "input",
        "A cut is undirected unless it says so.",
        instance(AB, total(cut(("ba", 2)), weights(b=9))),
    ),
    (
        "cut-directed",
        "input",
        "Only an edge that leaves the set counts.",
        instance(AB, total(cut(("ab", 2), ("ba", 5), directed=True), weights(b=9))),
    ),
    (
        "cut-parallel-and-loop",
        "input",
        "Parallel edges add, and a loop is free.",
        instance(AB, total(cut(("ab", 2), ("ab", 1), ("ba", 1), ("aa", 3)), weights(b=9))),
    ),
    (
        "concave-falls",
        "input",
        "A line of negative slope makes rejecting more cheaper.",
        instance(alike("abc", 0, 1), concave(dict.fromkeys("abc", 2), (-1, 7), (2, 0), (3, 1))),
    ),
    (
        "optional-keys",
        "input",
        "format, name and $schema change nothing.",
        {"format": "subsched-instance/1", "name": "x", "$schema": "y", **modular(a=(1, 5, 2))},
    ),
    ("ids-escaped", "input", "Ids in other scripts, as JSON escapes.", SCRIPTS),
    (
        "ids-utf-8",
        "input",
        "Ids in other scripts, as UTF-8.",
        json.dumps(SCRIPTS, ensure_ascii=False),
    ),
    (
        "ids-alike",
        "input",
        "Ids that differ only in case, in zeros or in length.",
        modular(
            **{"a": (0, 5, 1), "A": (0, 1, 5), "1": (0, 5, 1), "01": (0, 1, 5), "10": (0, 1, 5)}
        ),
    ),
    (
        "ids-integer",
        "input",
        "An integer id means its digits.",
        json.dumps(
            instance({10: (0, 9), 2: (0, 1)}, total(coverage(([10], 2)), weights(**{"2": 4})))
        ),
    ),
    (
        "keys-reordered",
        "input",
        "The penalty comes before the jobs.",
        json.dumps(dict(reversed(modular(b=(2, 5, 1), a=(0, 1, 4)).items())), indent=1),
    ),
    ("json-decimals", "input", "Decimals as JSON numbers.", one_job("0.1", "0.2", "0.4")),
    ("json-exponents", "input", "Exponents in JSON numbers.", one_job("1e2", "25E-1", "1.5e+3")),
    (
        "json-long-decimal",
        "input",
        "A JSON decimal with more digits than a double.",
        one_job(0, 1, "0.12345678901234567890123"),
    ),
    (
        "json-long-integer",
        "input",
        "A JSON integer that no double holds.",
        one_job(0, 2**54, 2**53 + 1),
    ),
    ("string-numbers", "input", "Numbers as strings.", one_job('"1"', '"2.50"', '"14/4"')),
    (
        "huge",
        "input",
        "Numbers past the range of a double.",
        modular(a=(0, 10**400, 10**400 - 1), b=(1, 1, 10**400)),
    ),
    (
        "coprime-fractions",
        "lemma-3",
        "Cross products pass 64 bits.",
        modular(
            a=(0, f"{2**40 + 1}/{2**33 + 7}", f"{2**41 + 5}/{2**33 + 9}"),
            b=(0, f"{2**42 + 3}/{2**34 + 1}", f"{2**39 + 9}/{2**32 + 15}"),
            c=(0, f"{3**26}/{5**14}", f"{7**14}/{11**9}"),
        ),
    ),
]
for bits in (32, 64, 128):
    big = 2 ** (bits - 1) - 1
    VALID.append(
        (
            f"sum-past-{bits}-bits",
            "step-4",
            f"Each number fits {bits} bits; Z does not.",
            modular(a=(0, big - 1, big), b=(0, big, big - 2), c=(0, big - 5, big)),
        )
    )
for name, size, gap in [
    ("2e24", 2**24, 1),
    ("1e12", 10**12, 1),
    ("2e53", 2**53, 1),
    ("1e30", 10**30, 1),
    ("1e-4", 1, Fraction(1, 10**4)),
    ("1e-7", 1, Fraction(1, 10**7)),
    ("1e-10", 1, Fraction(1, 10**10)),
    ("1e-40", 1, Fraction(1, 10**40)),
]:
    low, high = str(size), str(size + gap)
    VALID += [
        (
            f"near-cases-{name}",
            "lemma-3",
            f"Δ1 and Δ2 differ by {gap}, once each way.",
            modular(a=(0, low, high), b=(0, high, low)),
        ),
        (
            f"near-dates-{name}",
            "theorem-1",
            f"The later date wins by {gap}.",
            modular(a=(low, 0, high), b=(0, 0, 1)),
        ),
        (
            f"near-releases-{name}",
            "lemma-2",
            f"Two release dates differ by {gap}.",
            modular(a=(low, 0, str(9 * size)), b=(high, 0, str(9 * size))),
        ),
    ]
for count in (4, 5, 6, 7, 9):
    ids = "abcdefghi"[:count]
    VALID.append(
        (
            f"only-together-{count}",
            "lemma-3",
            f"Only all {count} jobs are worth rejecting.",
            instance(alike(ids, 0, 2), coverage((ids, 2 * count - 1))),
        )
    )
for count in (3, 4, 5):
    # Two jobs that are worth accepting lie among the group, so it is no prefix, suffix or J.
    ids = ["a", "x", *"bcde"[: count - 2], "y", "f"]
    group, dear = [job for job in ids if job not in "xy"], weights(x=9, y=9)
    bonds = cut(*((pair, 9) for pair in pairwise(group)), ("fz", 4))
    VALID += [
        (
            f"together-among-others-{count}",
            "lemma-3",
            f"A group of {count} is rejected, and no more.",
            instance(alike(ids, 0, 2), total(coverage((group, 2 * count - 1)), dear)),
        ),
        (
            f"forced-grows-by-{count}",
            "lemma-2",
            f"B_0 gains {count} jobs, of which no fewer help.",
            instance(
                alike(group, 0, 0) | {"x": (0, 2), "z": (20, 1)}, total(bonds, weights(x=9, z=1))
            ),
        ),
    ]
VALID += [
    (
        "ten-jobs",
        "lemma-3",
        "Only the last jobs of ten are worth rejecting.",
        instance(alike("abcdefghij", 0, 2), coverage(("abcdefg", 15), ("hij", 5))),
    ),
    (
        "eleven-jobs",
        "lemma-2",
        "Eleven jobs, of which the last five are late.",
        modular(
            **{job: (3 * (k > 5), 1 + k % 4, 1 + k % 3) for k, job in enumerate("abcdefghijk")}
        ),
    ),
]

# For the ratio 4/3. In most, z is too dear to reject, so the work done before it comes is free.
EARLY_PAIR = {"a": (0, 6), "b": (0, 6), "z": (12, 0)}
TWO_WAVES = alike("ab", 0, 12) | alike("cd", 24, 12) | {"z": (24, 0)}
PACED = [
    (
        "tight",
        "The paced process gives 4, and Z* = 3.",
        modular(a=(0, 2, 1), b=(2, 2, 1), z=(2, 0, 9)),
    ),
    (
        "nothing-rejected",
        "The paper rejects a, for 15. B_r itself costs 8.",
        modular(a=(0, 8, 7), z=(8, 0, 99)),
    ),
    (
        "middle-set",
        "Only the set between the first and the last is within 4/3.",
        modular(a=(0, 12, 9), b=(12, 12, 3), z=(12, 0, 99)),
    ),
    (
        "short-jobs-cheap",
        "At equal rates a, b and c are rejected before d. Z* = 16 rejects only d.",
        modular(**dict.fromkeys("abc", (0, 4, 3)), d=(12, 12, 4), z=(12, 0, 99)),
    ),
    (
        "other-date",
        "The paper's best date is 0, where every set costs 14 or more. Z* = 8.",
        modular(a=(0, 8, 7), z=(8, 0, 7)),
    ),
    (
        "earlier-date",
        "Z* rejects b, which only an earlier date does.",
        modular(a=(0, 8, 7), z=(8, 0, 99), b=(40, 1, 2)),
    ),
    (
        "just-above-half",
        "Only speeds from 0.501 to 0.502 come within 4/3.",
        modular(a=(0, 10000, 5020), b=(10000, 10050, 5035), z=(10000, 0, 99999)),
    ),
    (
        "just-below-half",
        "Only speeds from 0.497 to 0.498 come within 4/3.",
        modular(a=(0, 10000, 4980), b=(10000, 9900, 4920), z=(10000, 0, 99999)),
    ),
    (
        "coverage",
        "c, d and e are worth rejecting together at a low speed, and never alone.",
        instance(
            alike("ab", 0, 12) | alike("cde", 24, 12) | {"z": (24, 0)},
            coverage(("ab", 22), ("cde", 13), ("z", 99)),
        ),
    ),
    (
        "concave",
        "A bulk discount makes the paper reject a and b, which fit in before z.",
        instance(EARLY_PAIR, concave({"a": 4, "b": 4, "z": 99}, (2, 0), (1, 3))),
    ),
    (
        "table",
        "The paper rejects a and b, though neither is worth rejecting alone.",
        instance(EARLY_PAIR, table(a=8, b=8, ab=10, z=30, az=34, bz=34, abz=34)),
    ),
    (
        "cut",
        "c and d are cheap only together, and the paper rejects a and b too.",
        instance(TWO_WAVES, total(weights(a=11, b=11, c=2, d=2, z=99), cut(("ab", 5), ("cd", 20)))),
    ),
    (
        "forced-grows",
        "Rejecting the late d is cheap only with c, and a must stay.",
        instance(
            {"a": (0, 12), "c": (0, 1), "z": (12, 0), "d": (90, 1)},
            total(weights(a=11, c=1, z=99, d=1), cut(("dc", 50), directed=True)),
        ),
    ),
    (
        "three-waves",
        "Two speeds reject the two late jobs; the next rejects work that was free.",
        modular(a=(0, 10, 9), b=(10, 10, 8), c=(18, 20, 3), d=(20, 20, 6), z=(20, 0, 99)),
    ),
    (
        "fractions",
        "b goes at speed 1/4, and a at 6/7.",
        modular(a=("1/9", "7/3", "2"), b=("22/9", "10/3", "5/6"), z=("22/9", "1/9", "99/2")),
    ),
]

INVALID = [
    ("not-json", "The text is cut short.", one_job(0, 1, 1)[:-5]),
    ("no-penalty", "The penalty is missing.", {"jobs": modular(a=(0, 1, 1))["jobs"]}),
    ("unknown-key", "A key is unknown.", modular(a=(0, 1, 1)) | {"machines": 2}),
    ("repeated-key", "A key is repeated.", one_job(0, '1, "processing": 2', 1)),
    (
        "repeated-id",
        "Two jobs have one id.",
        {"jobs": modular(a=(0, 1, 1))["jobs"] * 2, "penalty": weights(a=1)},
    ),
    ("unknown-id", "The penalty names no job's id.", instance(AB, weights(a=1, b=1, c=1))),
    ("unknown-type", "The penalty's type is unknown.", instance(AB, {"type": "square"})),
    ("negative-release", "A release date is negative.", modular(a=(-1, 1, 1))),
    ("negative-processing", "A processing time is negative.", modular(a=(0, -1, 1))),
    ("not-a-number", "A number is a word.", one_job(0, '"soon"', 1)),
    ("zero-denominator", "A fraction divides by zero.", one_job(0, '"1/0"', 1)),
    ("negative-penalty", "π({a}) < 0.", instance(AB, weights(a=-1, b=5))),
    (
        "negative-together",
        "Only π({a, b}) < 0.",
        instance(AB, total(weights(a=-1, b=-1), cut(("ab", 2)))),
    ),
    (
        "negative-group",
        "A group's weight is negative.",
        instance(AB, coverage(("ab", -1), ("ab", 2))),
    ),
    ("negative-edge", "An edge's weight is negative.", instance(AB, cut(("ab", -1), ("ab", 2)))),
    ("not-submodular", "π({a}) + π({b}) < π({a, b}).", instance(AB, table(a=1, b=1, ab=3))),
    (
        "not-submodular-above",
        "Submodularity fails only on top of {c}.",
        instance(alike("abc", 0, 1), table(a=2, b=2, c=2, ab=4, ac=3, bc=3, abc=5)),
    ),
    ("table-incomplete", "A table leaves out a set.", instance(AB, table(a=1, b=1))),
    ("table-empty-set", "π(∅) ≠ 0.", instance(AB, table(**{"": 1, "a": 2, "b": 2, "ab": 2}))),
    (
        "concave-intercept",
        "The least intercept is not 0.",
        instance(AB, concave({"a": 1, "b": 1}, (1, 2))),
    ),
]

"""A certificate is bounded by its instance, and nothing that we write comes near the bound."""

import io
import json
import random
import re
import tracemalloc
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy

from subsched import (
    Instance,
    InvalidSolutionError,
    Job,
    VerificationError,
    dumps,
    generate,
    load,
    load_solution,
    online,
    optimum,
    plan,
    solve,
    verify,
)
from subsched.certificate import Close, DateSplit, Fix, JobSplit, Tree
from subsched.penalties import Concave, Cut, Modular, Sum, Table
from subsched.solution import OptimumCertificate
from subsched.verifier.allowance import Allowance
from tests.samples import PAPER, ROOT, modular, opaque
from tests.verifier.forging import forged, refusal

MILLION = "7" * 999_999 + "/" + "3" * 999_998 + "1"
SUM = generate(8, seed=1)
THOUSAND = generate(1000, "modular")


def with_tree(instance, steps, **changes):
    stopped = replace(optimum(instance, time_limit=0), **changes)
    return replace(stopped, certificate=OptimumCertificate(Tree(None, tuple(steps)), {}))


@pytest.mark.parametrize(
    ("instance", "method", "key"),
    [
        (PAPER, solve, "objective"),
        (PAPER, solve, "J1"),
        (SUM, plan, "lower_bound"),
        (SUM, plan, "speed"),
        (THOUSAND, solve, "lower_bound"),
        (THOUSAND, solve, "start"),
    ],
)
def test_a_million_digits_are_refused_unread(cli, tmp_path, instance, method, key):
    (tmp_path / "instance.json").write_text(dumps(instance))
    text = re.sub(f'"{key}": "[^"]*"', f'"{key}": "{MILLION}"', dumps(method(instance)), count=1)
    ran = cli("verify", tmp_path / "instance.json", "-", stdin=text.encode())
    assert (ran.status, f"{key}: the number is past the limit" in ran.err) == (3, True)


def test_a_function_may_need_any_number():
    instance = opaque(SUM)
    text = dumps(replace(solve(instance), objective=Fraction(10**30_000)))
    result = load_solution(io.StringIO(text), instance=instance)
    assert "says a number of over 29,000 digits" in refusal(verify, instance, result)


COPRIME = [f"1/{p ** int(1500 / sympy.log(p, 10))}" for p in sympy.primerange(90)]


BY_JOB = dict(zip(SUM.ids, COPRIME, strict=False))


@pytest.mark.parametrize(
    ("result", "changes"),
    [
        (solve(SUM), {"certificate.forced.shares.2.flows": COPRIME}),
        (solve(SUM), {"certificate.forced.shares.1.splits": [BY_JOB]}),
        (solve(SUM), {"certificate.forced.shares.0.y": BY_JOB}),
        (plan(SUM), {f"certificate.speeds.{k}.speed": COPRIME[k] for k in (1, 2, 3)}),
        (
            with_tree(SUM, [Close((), {})]),
            {"certificate.tree.steps.0.rows": [{"date": 0, "weight": w} for w in COPRIME]},
        ),
    ],
)
def test_short_numbers_with_a_long_sum_are_refused(result, changes):
    message = r"^certificate\S+: the common denominator is past the limit of [\d,]+ digits"
    with pytest.raises(InvalidSolutionError, match=message):
        verify(SUM, forged(result, changes))


def test_prices_with_a_long_sum_are_refused():
    instance = generate(8, "modular")
    with pytest.raises(InvalidSolutionError, match=r"^prices: the common denominator is past"):
        verify(instance, forged(online(instance), {"prices": BY_JOB}))


def test_the_rows_of_a_tree_may_have_a_longer_sum_than_most_numbers():
    rows = [{"date": 0, "weight": weight} for weight in COPRIME[:4]]
    result = with_tree(SUM, [Close((), {})], lower_bound=0)
    assert verify(SUM, forged(result, {"certificate.tree.steps.0.rows": rows})).checked


@pytest.mark.parametrize(
    ("step", "limit"),
    [
        (DateSplit(0), "1,100 date steps"),
        (JobSplit("J1"), "2,100 steps on the way"),
        (Fix((), {}, (), ()), "2,100 steps on the way"),
    ],
)
def test_a_tree_that_no_search_could_need_is_refused(step, limit):
    with pytest.raises(InvalidSolutionError, match=limit):
        verify(THOUSAND, with_tree(THOUSAND, [step] * 100_000))


PASS, CLOSE = Fix((), {}, (), ()), Close((), {})


@pytest.mark.parametrize(
    ("steps", "limit"),
    [
        (lambda more: [DateSplit(0)] * (101 + more), "101 date steps"),
        (lambda more: [*[PASS] * (102 + more), CLOSE], "102 steps on the way to one case"),
        (
            lambda more: [JobSplit("a"), *[PASS] * 101, CLOSE, *[PASS] * (101 + more), CLOSE],
            "102 steps on the way to one case",
        ),
    ],
)
def test_a_tree_may_reach_its_limit_and_not_pass_it(steps, limit):
    instance = modular(a=(0, 5, 3))
    with pytest.raises(VerificationError, match=r"it proves only 0|leave a case open"):
        verify(instance, with_tree(instance, steps(0), lower_bound=3, optimal=True))
    message = f"certificate.tree.steps: the tree is past the limit of {limit} for this instance"
    with pytest.raises(InvalidSolutionError, match=f"^{message}$"):
        verify(instance, with_tree(instance, steps(1)))


def test_both_sides_of_a_date_keep_the_decisions_above_it():
    """Accepting a costs 5. Rejecting it costs 3, which no row is needed to show."""
    instance = modular(a=(0, 5, 3))
    steps = [JobSplit("a"), Close(((0, 1),), {}), DateSplit(1), CLOSE, CLOSE]
    assert verify(instance, with_tree(instance, steps, lower_bound=3, optimal=True)).ratio == 1


def test_the_open_cases_of_a_tree_share_their_decisions():
    result = with_tree(THOUSAND, [DateSplit(0)] * 1000)
    tracemalloc.start()
    assert "leave a case open" in refusal(verify, THOUSAND, result)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2_000_000  # a copy for each would take 26 MB


def long_numbers(count, digits, table):
    rng, ids = random.Random(count), [f"j{k}" for k in range(count)]

    def about(size):
        return Fraction(rng.randint(size * 10**digits, 2 * size * 10**digits), rng.randint(1, 9))

    terms = [
        Modular({job: about(1) for job in ids}),
        Cut([(job, rng.choice(ids), about(1)) for job in ids * 2]),
        Concave(dict.fromkeys(ids, "1/7"), [(about(7), 0), (0, about(2))]),
    ]
    terms += [Table({("j0",): 2, ("j1",): 2, ("j0", "j1"): 3})] * table
    return Instance([Job(job, about(count), about(3)) for job in ids], Sum(terms))


@pytest.mark.parametrize("table", [False, True])
@pytest.mark.parametrize(
    "method",
    [
        lambda one: solve(one, "sweep", minimiser="schrijver"),
        lambda one: solve(one, trace=True, minimiser="schrijver"),
        lambda one: solve(one, trace=True, minimiser="enumeration"),
        lambda one: plan(one, method="sweep"),
        lambda one: plan(one, machines=999_983),
        lambda one: optimum(one, certify=True),
    ],
)
def test_what_we_write_for_long_numbers_is_allowed(method, table):
    instance = long_numbers(4, 900, table)
    result = load_solution(io.StringIO(dumps(method(instance))), instance=instance)
    assert verify(instance, result).ratio


def test_each_frozen_result_is_allowed():
    frozen = ROOT / "tests" / "frozen"
    files = [file for file in frozen.iterdir() if "certificate" in json.loads(file.read_text())]
    files = [file for file in files if "function" not in file.name]
    assert len(files) >= 12
    for file in files:
        kind = re.search("cut|ladder|modular|sum|table|monotone", file.name)[0]
        instance = load(frozen / f"instance-1-{kind}.json")
        assert verify(instance, load_solution(file, instance=instance)).ratio


def test_the_limits_are_those_of_the_manual():
    # 14 numbers, the largest of them 13: 15·14 has 8 bits, so s = 6.
    allowed = Allowance(PAPER)
    assert allowed.digits(["objective"]) == 2000 + 4 * 6
    assert allowed.digits(["lower_bound"]) == 20_000 + 10 * 4 * 6
    assert allowed.digits(["shares"]) == 20_000 + (10 * 4 + 27) * 6

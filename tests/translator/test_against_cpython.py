"""The translation, run by `vm_compute`, does what CPython does."""

import inspect
import random
import re
from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest

from subsched.invariants.monitor import run_checked
from subsched.invariants.online import watch_arrival
from subsched.invariants.paced import run_paced
from subsched.minimisers import MINIMISERS, SetFunction, scan
from subsched.minimisers.checking import checked_minimum
from subsched.online_rule.rule import Arrival, empty_ledger
from subsched.penalties import Function
from subsched.penalties.subsets import subsets
from subsched.problem import Problem
from subsched.progress import silent
from subsched_checks.coq import THEORIES, TRANSLATED, build
from subsched_checks.random_instances import NUMBERS, Dice, random_document, seeded
from subsched_checks.translator import translate
from subsched_checks.translator.program import Program
from subsched_checks.translator.values import kind
from tests.samples import instance_of
from tests.translator import primitives
from tests.translator.terms import HEAD, ends_alike, evaluated, listed, term

PRELUDE = (THEORIES / "Code" / "Prelude.v").read_text("utf-8")
FUNCTIONS = [
    x
    for x in vars(primitives).values()
    if inspect.isfunction(x) and x.__module__ == primitives.__name__ and x is not primitives.running
]


def drawn(of, rng):
    match kind(of):
        case "number":
            return Fraction(rng.randint(-2, 4), rng.choice([1, 1, 2]))
        case "str":
            return rng.choice(["a", "b", "c", "ab", "", "é"])
        case "pair":
            return drawn(of[1], rng), drawn(of[2], rng)
        case "frozenset":
            return frozenset(drawn(("list", "str"), rng))
        case "dict":
            return {drawn("str", rng): drawn(of[1], rng) for _ in range(rng.choice([0, 3, 20]))}
    return [drawn(of[1], rng) for _ in range(rng.choice([0, 1, 2, 2, 3, 5]))]


def primitive_trials(rounds):
    program, rng, trials = Program(), random.Random(0), []
    for function in FUNCTIONS:
        defined = program.function(function)
        fuel = " 9" * ("fuel'" in program.texts[defined.name])
        for _ in range(rounds):
            given = [drawn(of, rng) for of in defined.given.values()]
            text = f"{defined.name}{fuel} {' '.join(map(term, given, defined.given.values()))}"
            trials.append(
                (text, ends_alike(text, partial(function, *given), defined, program.fields))
            )
    return program.text(), trials


def disagreements(rounds, prelude=PRELUDE):
    translation, trials = primitive_trials(rounds)
    with build(TRANSLATED, given={TRANSLATED: translation, "Code.Prelude": prelude}) as library:
        found = evaluated(library, [test for _, test in trials])
    return [text for (text, _), alike in zip(trials, found, strict=True) if not alike]


def test_each_primitive_returns_and_raises_what_cpython_does(coq):
    assert disagreements(30) == []


def test_the_trials_use_every_primitive_that_the_translator_can_write():
    sources = [x.read_text("utf-8") for x in (THEORIES.parents[1] / "translator").glob("*.py")]
    defined = set(re.findall(r"^(?:Definition|Fixpoint) (\w+)", PRELUDE, re.MULTILINE))
    written = defined & set(re.findall(r"py\.(\w+)", "".join(sources)))
    written |= {"min", "max", "sorted", "min2", "max2", "first", "last", "len", "size"}
    assert written - set(re.findall(r"py\.(\w+)", primitive_trials(0)[0])) == set()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("right", "wrong", "function"),
    [
        ("if lt (fst next) (fst best)", "if le (fst next) (fst best)", "ties"),
        ("if le (fst x) (fst y)", "if lt (fst x) (fst y)", "ties"),
        ("then entry :: rest", "then rest ++ [entry]", "updated"),
        ("nodup string_dec (listed s)", "listed s", "set_sums"),
    ],
)
def test_a_fault_in_the_prelude_is_caught(right, wrong, function, coq):
    assert PRELUDE.count(right) == 1
    assert function in {x.split()[0] for x in disagreements(30, PRELUDE.replace(right, wrong))}


def penalty_term(problem):
    rows = (
        f"({term(x, 'frozenset')}, {term(problem.penalty(x), 'Exact')})"
        for x in subsets(problem.ids)
    )
    found = f"find (fun row => py.same_set (fst row) jobs) {listed(rows)}"
    return f"(py.penalty_of (fun jobs => match {found} with Some row => snd row | None => 0 end))"


def job_term(job):
    return (
        f"(Job' {term(job.id, 'str')} {term(job.release, 'Exact')} {term(job.processing, 'Exact')})"
    )


def problems():
    """Valid instances, and then penalties that are not submodular, on which a check may raise."""
    for k, size in enumerate([0, 1, 2, 2, 3, 3, 3, 4, 4, 4]):
        yield instance_of(random_document(Dice(seeded(f"run {k}"), NUMBERS[k % 2]), size))
    for k in range(6):
        jobs = instance_of(random_document(Dice(seeded(f"odd {k}"), NUMBERS[0]), 3)).jobs
        rng, ids = random.Random(k), [job.id for job in jobs]
        values = {x: rng.randint(0, 6) * bool(x) for x in subsets(ids)}
        yield Problem(jobs, Function(values.__getitem__))


def test_whole_runs_have_the_same_events_answers_errors_and_calls(coq):
    program, head, tests = Program(), HEAD + "From Subsched Require Code.Definitions.\n", []
    for k, problem in enumerate(problems()):
        jobs = listed(map(job_term, problem.jobs))
        head += f"Definition p{k} := Problem' {jobs} {penalty_term(problem)}.\n"
        for function in (run_checked, run_paced):
            text, asked = f"{function.__name__} 9 p{k} %s Code.Definitions.silent", []
            call = partial(
                function, problem, lambda f, asked=asked: asked.append(f) or scan(f), silent
            )
            tests.append(
                ends_alike(text % "scan", call, program.function(function), program.fields)
            )
            counted = text % "(Code.Definitions.counted scan)"
            # A generator runs to its end in Coq, even if what reads it is going to raise.
            relation = "leb" if "Raise" in tests[-1] else "eqb"
            tests.append(f"Nat.{relation} {len(asked)} (Code.Definitions.calls ({counted}))")
        tests.append(
            ends_alike(
                f"v <- Code.Definitions.offered p{k} scan 9 ;; Return (Arrival' 0 0 v)",
                partial(offered, problem),
                program.function(watch_arrival),
                program.fields,
            )
        )
    with build("Code.Definitions", given={TRANSLATED: translate()}) as library:
        assert evaluated(library, tests, head) == [True] * len(tests)
    assert 3 <= sum("Raise" in test for test in tests) < len(tests) / 4


def offered(problem):
    ledger = empty_ledger()
    for job in problem.jobs:
        ledger = watch_arrival(problem.penalty, ledger, job, scan).ledger
    return Arrival(0, 0, ledger)


def test_the_check_of_a_witness_takes_and_refuses_the_same_answers(coq):
    program, tests = Program(), []
    defined = program.function(checked_minimum)
    for problem in list(problems())[2:10]:
        f = SetFunction(problem.penalty, problem.ids, frozenset(), problem.processing)
        ground, weights = term(f.ground, ("list", "str")), term(f.weights, ("dict", "Exact"))
        function = f"(SetFunction' {penalty_term(problem)} {ground} (py.set_of []) {weights})"
        right = MINIMISERS["wolfe"](f)
        for answer in (
            right,
            replace(right, value=right.value - 1),
            replace(right, least=right.least ^ {f.ground[0]}),
        ):
            parts = map(term, vars(answer).values(), program.fields[type(answer)].values())
            text = (
                f"checked_minimum (fun _ => Return (ProvenMinimum' {' '.join(parts)})) {function}"
            )
            tests.append(
                ends_alike(
                    text,
                    partial(checked_minimum, lambda _, x=answer: x, f),
                    defined,
                    program.fields,
                )
            )
    with build(TRANSLATED, given={TRANSLATED: translate()}) as library:
        assert evaluated(library, tests) == [True] * len(tests)
    assert ["Raise" in test for test in tests] == [False, True, True] * 8

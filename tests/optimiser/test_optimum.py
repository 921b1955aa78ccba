import random
import subprocess
import sys
from bisect import bisect
from fractions import Fraction
from math import log

import pytest
from hypothesis import given
from sympy import primerange

from subsched import Instance, Job, generate, optimum, solve
from subsched.optimiser import advice, dynamic, search
from subsched.optimiser.bounds import Multipliers
from subsched.optimiser.first_bound import first_bound
from subsched.penalties import Cut, Modular, Sum
from subsched.progress import silent
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents
from tests.benchmarks.families import contested, near_subset_sums
from tests.samples import PAPER, ROOT, instance_of, opaque


def assert_optimal(document, instance):
    found, truth = optimum(instance, certify=True), BruteForce(document)
    assert found.optimal
    assert found.objective == found.lower_bound == truth.optimum == truth.cost(found.rejected)


@given(documents(7, min_jobs=3))
def test_the_optimum_is_the_enumerated_one(document):
    assert_optimal(document, instance_of(document))


@given(documents(7, min_jobs=3, kinds=["modular"]))
def test_the_dynamic_program_finds_it(document):
    assert_optimal(document, instance_of(document))


@given(documents(6, min_jobs=3))
def test_a_function_has_the_same_optimum(document):
    assert_optimal(document, opaque(instance_of(document)))


@pytest.mark.parametrize("mute", [True, False])
@given(document=documents(6, min_jobs=3))
def test_wrong_floating_point_advice_cannot_change_the_answer(mute, document):
    rng = random.Random(0)

    def nonsense(adviser, node):
        relaxation = adviser._relaxation

        def wishes(count):
            return [rng.randint(-relaxation.unit, 3 * relaxation.unit) for _ in range(count)]

        count = len(relaxation.jobs)
        multipliers = Multipliers(wishes(count), wishes(3), wishes(len(relaxation.arcs)))
        return None if mute else advice.Advice([rng.random() for _ in range(count)], multipliers)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(advice.Adviser, "advise", nonsense)
        assert_optimal(document, instance_of(document))


@pytest.mark.parametrize("seed", range(3))
def test_the_two_exact_methods_agree_past_enumeration(seed):
    instance = generate(60, "modular", seed)
    one, other = (
        optimum(instance),
        optimum(Instance(instance.jobs, Sum([instance.penalty, Cut([])]))),
    )
    assert (one.method, other.method) == ("dynamic-program", "branch-and-bound")
    assert one.objective == other.objective


def test_branch_and_bound_takes_over_when_the_states_outgrow_memory(monkeypatch):
    instance = generate(30, "modular")
    expected = optimum(instance).objective
    monkeypatch.setattr(dynamic, "_MOST_STATES", 3)
    found = optimum(instance)
    assert (found.method, found.objective) == ("branch-and-bound", expected)


def test_logarithms_of_primes_that_must_fill_a_wait():
    times = [Fraction(round(log(prime) * 10**12), 10**12) for prime in primerange(11, 114)]
    jobs = [Job(i, 0, p) for i, p in enumerate(times)]
    weights = Modular({job.id: job.processing / 2 for job in jobs} | {"last": 1000})
    found = optimum(Instance([*jobs, Job("last", "50.861", 0)], weights), certify=True)
    assert (found.objective, found.optimal) == (Fraction(76291848541959, 10**12), True)


@pytest.mark.parametrize("digits", [12, 40])
def test_the_two_ends_meet_where_no_state_dominates(digits):
    """With accepted work x, the cost is max(wait, x) + (all the work − x)/2."""
    instance = near_subset_sums(23, random.Random(digits), digits)
    *times, wait = *instance.processings[:-1], instance.releases[-1]
    halves = [[0], [0]]
    for index, p in enumerate(times):
        halves[index % 2] += [x + p for x in halves[index % 2]]
    right = sorted(halves[1])
    places = {x: bisect(right, wait - x) for x in halves[0]}
    near = [x + y for x, k in places.items() for y in right[max(0, k - 1) : k + 1]]
    found = optimum(instance)
    assert (found.method, found.optimal) == ("dynamic-program", True)
    assert found.objective == min(max(wait, x) + Fraction(sum(times) - x) / 2 for x in near)


def test_the_first_bound_is_near_the_optimum():
    instance = contested(60, random.Random(0))
    state = search.Search(instance, None, silent, False)
    first_bound(state)
    best = optimum(instance, certify=True).objective
    assert best / 2 < Fraction(state.lower, state.scale) <= best


OWN_MODEL = """
import random, highspy
from subsched import optimum
from subsched.optimiser.advice import Adviser
from tests.benchmarks.families import contested

def theirs():
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", THREADS)
    model.addVariable(lb=1, obj=1)
    return model.run() == highspy.HighsStatus.kOk

def ours():
    given, advise = [], Adviser.advise
    Adviser.advise = lambda *arguments: given.append(advise(*arguments)) or given[-1]
    return optimum(contested(30, random.Random(0))).optimal and bool(given) and all(given)
"""


@pytest.mark.parametrize("calls", ["theirs(), ours()", "ours(), theirs()"])
def test_the_users_own_highs_model_and_ours_share_a_process(calls):
    program = f"THREADS = 2\n{OWN_MODEL}\nprint({calls})"
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ROOT)
    assert ran.stdout == "True True\n", ran.stderr


def test_equal_dates_need_no_search():
    base = generate(2000)
    instance = Instance([Job(job.id, 5, job.processing) for job in base.jobs], base.penalty)
    found = optimum(instance)
    assert (found.method, found.optimal) == ("theorem-2", True)
    assert found.objective == solve(instance).objective


@pytest.mark.parametrize("kind", ["modular", "sum"])
def test_the_bounds_are_true_wherever_the_search_is_cut_short(kind, monkeypatch):
    instance = generate(14, kind, seed=2)
    best, outcomes = optimum(instance).objective, set()
    for limit in range(60):
        clock = iter(range(10**6))
        monkeypatch.setattr(search, "time", type("Clock", (), {"monotonic": clock.__next__}))
        found = optimum(instance, limit, certify=True)
        assert found.lower_bound <= best <= found.objective
        assert found.optimal == (found.lower_bound == found.objective)
        outcomes.add(found.optimal)
    assert outcomes == {False, True}


def test_ctrl_c_keeps_the_best_schedule_only_if_asked():
    def interrupt(*_):
        raise KeyboardInterrupt

    assert not optimum(PAPER, progress=interrupt, keep_on_interrupt=True).optimal
    with pytest.raises(KeyboardInterrupt):
        optimum(PAPER, progress=interrupt)


def test_progress_shows_both_bounds():
    seen = []
    optimum(PAPER, progress=lambda task, *_: seen.append(task))
    assert "≤ Z* ≤" in seen[0]


@pytest.mark.parametrize("limit", [-1, float("nan")])
def test_a_senseless_time_limit_is_refused(limit):
    with pytest.raises(ValueError, match="time_limit"):
        optimum(PAPER, limit)

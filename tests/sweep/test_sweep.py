import random
import sys
from dataclasses import replace

import pytest
from hypothesis import given

from subsched import Instance, Job, generate, solve
from subsched.penalties import Cut, Modular, Sum, Table
from subsched.sweep import compiled, cuts, flow, minima, parametric
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents
from tests.benchmarks.families import SHAPES, with_tables
from tests.samples import instance_of, opaque


def essentials(solution):
    return solution.r, solution.rejected, solution.runs, solution.lower_bound


@pytest.mark.parametrize("shape", SHAPES)
def test_the_flow_agrees_with_the_minimiser_on_each_shape(shape):
    instance = SHAPES[shape](40, random.Random(1))
    assert essentials(solve(instance, "sweep")) == essentials(solve(opaque(instance), "sweep"))


@pytest.mark.parametrize("shape", SHAPES)
def test_the_flows_work_is_near_linear_on_each_shape(shape, monkeypatch):
    flows = []
    read = cuts.carried
    monkeypatch.setattr(cuts, "carried", lambda one, *a: flows.append(one) or read(one, *a))
    monkeypatch.setattr(cuts, "engine_for", lambda *_: compiled.PLAIN)
    solve(SHAPES[shape](3000, random.Random(1)))
    assert len(flows) == (0 if shape == "modular" else 2)
    assert all(one.work[0] < 100 * (len(one.head) + len(one.label)) for one in flows)


@given(documents(7, kinds=["modular", "coverage", "cut", "concave", "sum"]))
def test_batches_and_local_relabelling_keep_the_answer(document):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(parametric, "_FAIR_SCANS", 0)
        patch.setattr(cuts, "_PATIENCE", 0)
        patch.setattr(flow, "_FIRST_BUDGET", 1)
        found = solve(instance_of(document), "sweep")
    dates, chain = BruteForce(document).dates, found.certificate.rejected
    assert [set(chain.order[:size]) for size in chain.sizes] == [d.rejected[-1] for d in dates]


def test_a_long_chain_needs_no_recursion():
    count = 5 * sys.getrecursionlimit()
    jobs = [Job(i, 0, 10 if i == 0 else 0) for i in range(count)]
    path = Cut([(i, i + 1, 7) for i in range(count - 1)])
    found = solve(Instance(jobs, Sum([path, Modular({count - 1: 3})])))
    assert (found.objective, len(found.rejected)) == (3, count)


def test_integers_of_any_size_scale_the_answer():
    small, big = generate(60, "modular"), 10**300
    jobs = [Job(job.id, job.release * big, job.processing * big) for job in small.jobs]
    weights = Modular({job: w * big for job, w in small.penalty.weights.items()})
    assert solve(Instance(jobs, weights)).objective == solve(small).objective * big


def test_a_table_among_many_jobs_agrees_with_its_cut():
    base = generate(60)
    table = Table({("J1",): 40, ("J2",): 40, ("J1", "J2"): 0})
    one, other = (
        solve(Instance(base.jobs, Sum([base.penalty, term])))
        for term in (table, Cut([("J1", "J2", 40)]))
    )
    assert replace(one, certificate=other.certificate) == other


@pytest.mark.parametrize("seed", range(12))
def test_overlapping_tables_in_the_flow_agree_with_the_minimiser(seed, monkeypatch):
    instance = with_tables(20, random.Random(seed), count=12)
    expected = essentials(solve(opaque(instance), "sweep"))
    monkeypatch.setattr(minima, "_by_minimiser", None)
    assert essentials(solve(instance, "sweep")) == expected


def test_progress_is_reported_and_can_stop_the_solve():
    def stop(task, done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(generate(2000), progress=stop)


@pytest.mark.parametrize(("table", "cost"), [({("a",): 3}, 2), ({}, 1)])
def test_a_table_too_small_to_have_a_link(table, cost):
    terms = [Table(table), Modular({"a": 0, "b": 5})]
    assert solve(Instance([Job("a", 0, 1), Job("b", 0, 1)], Sum(terms)), "sweep").objective == cost

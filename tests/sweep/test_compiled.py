"""The flow as it is written, and as numba compiles it."""

import random
import subprocess
import sys

import pytest

from subsched import Instance, Job, dumps, generate, plan, solve
from subsched.penalties import Cut, Modular, Sum
from subsched.sweep import compiled, cuts
from tests.benchmarks.families import SHAPES, with_tables


@pytest.fixture
def both_ways(monkeypatch):
    """Return a result's text from the plain flow and with numba offered, and whether numba ran."""

    def run(method, instance):
        plain, engines = dumps(method(instance)), []

        def noted(*sizes):
            engines.append(compiled.engine_for(*sizes))
            return engines[-1]

        with monkeypatch.context() as patch:
            patch.setattr(compiled, "_FEWEST_LINKS", 0)
            patch.setattr(cuts, "engine_for", noted)
            return plain, dumps(method(instance)), any(one.compiled for one in engines)

    return run


@pytest.mark.parametrize("method", [solve, plan])
def test_both_ways_write_the_same_bytes(method, both_ways):
    for shape in (*SHAPES.values(), with_tables):
        plain, fast, ran = both_ways(method, shape(250, random.Random(1)))
        assert ran
        assert plain == fast


@pytest.mark.parametrize(("bits", "fits"), [(55, True), (60, False), (63, False), (200, False)])
def test_numbers_that_could_pass_64_bits_fall_back(bits, fits, both_ways):
    """Eleven jobs each send w to the hub, which costs more than their work: none is rejected."""
    w = 2**bits
    jobs = [Job("hub", 0, 0), *(Job(job, 0, w) for job in range(11))]
    edges = Cut([("hub", job, 2 * w) for job in range(11)])
    instance = Instance(jobs, Sum([Modular({"hub": 12 * w}), edges]))
    plain, fast, ran = both_ways(solve, instance)
    assert (fast, ran) == (plain, fits)
    assert f'"objective": "{11 * w}"' in fast


def test_a_large_instance_is_solved_without_numba():
    program = (
        "import sys; sys.modules['numba'] = None\n"
        "from subsched import dumps, generate, solve\n"
        "from subsched.sweep import compiled\n"
        "compiled._FEWEST_LINKS = 0\n"
        "print(dumps(solve(generate(300))), end='')"
    )
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (ran.stdout, ran.stderr) == (dumps(solve(generate(300))), "")

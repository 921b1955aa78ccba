"""The flow as it is written, and as numba compiles it."""

import os
import random
import re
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


@pytest.fixture
def fresh_process(tmp_path):
    """Use one compiled function as a new process would, with its cache in a folder of the test."""
    program = (
        "import sys, warnings; warnings.simplefilter('always')\n"
        "from subsched import dumps, generate, solve\n"
        "from subsched.sweep import compiled, graph\n"
        "engine = compiled.engine_for(10**6, 0)\n"
        "for function in set(engine.compiled) - {graph.lay_out}: del engine.compiled[function]\n"
        "compiled._FEWEST_LINKS = 0\n"
        "for _ in range(2): print(dumps(solve(generate(30))), end='')"
    )

    def warnings(**options):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, "-B", "-c", program]
        ran = subprocess.run(command, env=environment, capture_output=True, text=True, **options)
        assert (ran.returncode, ran.stdout) == (0, 2 * dumps(solve(generate(30)))), ran.stderr
        return re.findall("RuntimeWarning: numba's cache.* (is damaged|cannot be used)", ran.stderr)

    return warnings


@pytest.mark.slow
def test_a_damaged_cache_warns_once_and_is_mended(fresh_process, tmp_path):
    assert fresh_process() == []
    [code] = tmp_path.rglob("*.nbc")
    data = code.read_bytes()
    code.write_bytes(data[:1000] + bytes(1000) + data[2000:])  # this still unpickles
    assert fresh_process() == ["is damaged"]
    mended = code.stat().st_mtime_ns
    assert (fresh_process(), code.stat().st_mtime_ns) == ([], mended)


@pytest.mark.slow
def test_a_full_cache_warns_once(fresh_process):
    resource = pytest.importorskip("resource")

    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    assert fresh_process(preexec_fn=fill) == ["cannot be used"]

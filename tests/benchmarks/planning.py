"""How fast `plan` is, beside `solve`."""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

from subsched import Instance, load_solution, plan, solve
from subsched.values.limits import max_solution_bytes
from tests.benchmarks import families
from tests.benchmarks.measuring import command, isolated, stored, table, timed


def described(result):
    return str(result.ratio), f"{float(result.objective / result.lower_bound):.4f}"


def of_a_file(file, out, name, family, jobs, *options, fast=True):
    solving, _ = command("solve", stored(file, family, jobs), "-o", out, fast=fast)
    seconds, memory = command("plan", file, *options, "-o", out, fast=fast)
    result = load_solution(out, max_bytes=max_solution_bytes(jobs))
    return name, jobs, *described(result), seconds, seconds / solving, round(memory)


def of_a_function(name, family, jobs):
    base = family(jobs, random.Random(1))
    _, solving = timed(lambda: solve(Instance(base.jobs, base.penalty.value)))
    result, seconds = timed(lambda: plan(Instance(base.jobs, base.penalty.value)))
    return name, jobs, *described(result), seconds, seconds / solving, ""


def plans(data, images):
    def rows(*files):
        mixed, heavy = families.mixed, families.heavy_edges
        yield of_a_file(*files, "modular + coverage + cut", mixed, 200)
        yield of_a_file(*files, "the same, with heavy edges", heavy, 200)
        yield of_a_file(*files, "contested", families.contested, 200)
        yield of_a_file(*files, "contested, `--ratio 4/3`", families.contested, 2000, "--ratio=4/3")
        yield of_a_file(*files, "modular + coverage + cut", mixed, 100_000)
        yield of_a_file(*files, "the same, plain", mixed, 100_000, fast=False)
        yield of_a_file(*files, "the same, `--machines 4`", mixed, 100_000, "--machines=4")
        yield isolated(of_a_function, "a Python function", mixed, 50)
        yield isolated(of_a_function, "the same, with heavy edges", heavy, 50)

    header = ["family", "jobs", "ratio", "cost / bound", "s", "× `solve`", "MiB"]
    with TemporaryDirectory() as folder:
        table(header, rows(Path(folder, "in"), Path(folder, "out.json")))

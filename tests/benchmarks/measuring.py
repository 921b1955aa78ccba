"""Clocks and memory."""

import multiprocessing
import random
import re
import subprocess
import sys
import time

from subsched import dumps

# The process reports its own peak, since getrusage would count the parent's memory at the fork.
REPORTING = """
import atexit, sys
sys.modules.update(dict.fromkeys({hidden}))
import {package}.cli
atexit.register(lambda: sys.stderr.write(open("/proc/self/status").read()))
{package}.cli.main()
"""


def timed(function, *arguments, repeat=1):
    """Return the result and the least time."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        result = function(*arguments)
        times.append(time.perf_counter() - start)
    return result, min(times)


def isolated(function, *arguments):
    """Call in a fresh process, so that heaps and loaded libraries stay apart."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function, arguments)


def command(*words, fast=True, package="subsched", statuses=(0,)):
    """Run a package's command, with or without numba, and return its seconds and its peak MiB."""
    program = REPORTING.format(package=package, hidden=[] if fast else ["numba"])
    start = time.perf_counter()
    ran = subprocess.run([sys.executable, "-c", program, *words], capture_output=True)
    seconds = time.perf_counter() - start
    assert ran.returncode in statuses, ran.stderr
    return seconds, int(re.search(rb"VmHWM:\s*(\d+)", ran.stderr).group(1)) / 1024


def stored(path, family, jobs, seed=1):
    """Write an instance of a family to a file, and keep it off this process's heap."""
    isolated(_write, path, family, jobs, seed)
    return path


def _write(path, family, jobs, seed):
    path.write_text(dumps(family(jobs, random.Random(seed))))


def table(header, rows):
    """Print Markdown, a row as soon as it is measured, and return the rows."""
    print("\n| " + " | ".join(header) + " |\n|" + " --- |" * len(header))
    done = []
    for row in rows:
        cells = map(_cell, row)
        print("| " + " | ".join(cells) + " |", flush=True)
        done.append(row)
    return done


def _cell(value):
    if isinstance(value, float):
        return f"{value:.3g}" if value < 999 else f"{value:,.0f}"
    return f"{value:,}" if isinstance(value, int) else value

"""Clocks and memory."""

import multiprocessing
import re
import subprocess
import sys
import time

# The process reports its own peak, since getrusage would count the parent's memory at the fork.
REPORTING = """
import atexit, sys, subsched.cli
atexit.register(lambda: sys.stderr.write(open("/proc/self/status").read()))
subsched.cli.main()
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


def command(*words):
    """Run `subsched`, and return its seconds and its peak MiB."""
    start = time.perf_counter()
    ran = subprocess.run([sys.executable, "-c", REPORTING, *words], capture_output=True, check=True)
    seconds = time.perf_counter() - start
    return seconds, int(re.search(rb"VmHWM:\s*(\d+)", ran.stderr).group(1)) / 1024


def table(header, rows):
    """Print Markdown, a row as soon as it is measured, and return the rows."""
    print("\n| " + " | ".join(header) + " |\n|" + " --- |" * len(header))
    done = []
    for row in rows:
        cells = (
            f"{x:.3g}" if isinstance(x, float) else f"{x:,}" if isinstance(x, int) else x
            for x in row
        )
        print("| " + " | ".join(cells) + " |", flush=True)
        done.append(row)
    return done

"""Ask any kind of solver: once, for many cases, or in a process that has seen nothing else."""

import os
import time
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager

from subsched_checks.conformance.solvers.command import Command
from subsched_checks.conformance.solvers.lines import Lines
from subsched_checks.conformance.solvers.replies import Reply, Solver

__all__ = ["ask", "ask_afresh", "ask_all", "program"]

_WAITING_REPLIES = 8


@contextmanager
def program(arguments: Sequence[str], timeout: float, lines: bool) -> Iterator[Solver]:
    """Give a command as a solver, and leave no process of it behind."""
    if lines:
        with closing(Lines(arguments, timeout)) as solver:
            yield solver
    else:
        yield Command(arguments, timeout)


def ask(solver: Solver, text: str, timeout: float | None = None) -> tuple[Reply, float]:
    """Return the reply and its seconds. A function cannot be stopped, so it has no timeout."""
    start = time.monotonic()
    reply = solver(text, timeout) if isinstance(solver, Command | Lines) else solver(text)
    return reply, time.monotonic() - start


def ask_afresh(solver: Solver, earlier: Sequence[str], text: str, timeout: float) -> Reply:
    """Return the reply of a new process, which is sent the `earlier` instances first."""
    if not isinstance(solver, Lines):
        return ask(solver, text, timeout)[0]
    with closing(Lines(solver.arguments, solver.timeout)) as fresh:
        for before in earlier:
            fresh(before)
        return fresh(text, timeout)


@contextmanager
def ask_all(solver: Solver, texts: Sequence[str]) -> Iterator[Iterator[tuple[Reply, float]]]:
    """Run a command on every core. A Python function may not be safe to run so."""
    if not isinstance(solver, Command):
        yield (ask(solver, text) for text in texts)
        return
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(cores)

    def in_order() -> Iterator[tuple[Reply, float]]:
        """A reply holds all that the solver printed, so only a few may wait to be judged."""
        asked: deque[Future[tuple[Reply, float]]] = deque()
        for text in texts:
            asked.append(pool.submit(ask, solver, text))
            if len(asked) > (cores or 1) + _WAITING_REPLIES:
                yield asked.popleft().result()
        while asked:
            yield asked.popleft().result()

    try:
        yield in_order()
    finally:
        solver.stop.set()
        pool.shutdown(cancel_futures=True)
        solver.stop.clear()

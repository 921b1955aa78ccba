"""Give each long run a fresh process and a time limit.

CrossHair leaves hooks in the process that it runs in, and faulty code may crash or never return.
"""

import multiprocessing
import os
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Protocol

from subsched.progress import Progress
from subsched_checks.proofs.results import Finding, Ruling

__all__ = ["Task", "Workers", "workers"]

_SPAWN = multiprocessing.get_context("spawn")


class Task(Protocol):
    """A function to call in a worker, and its time limit. The function must pickle."""

    @property
    def run(self) -> Callable[[], Finding]: ...
    @property
    def seconds(self) -> float: ...


@dataclass(frozen=True)
class _Worker:
    process: BaseProcess
    answer: Connection
    started: float

    def stop(self) -> None:
        self.process.terminate()
        self.process.join(2)
        self.process.kill()
        self.process.join()
        self.answer.close()


class Workers:
    """A queue of tasks. `found` has the finding of each that is over, and the time that it took."""

    def __init__(self, scratch: str) -> None:
        self.found: dict[Task, tuple[Finding, float]] = {}
        self._scratch = scratch
        self._waiting: list[Task] = []
        self._running: dict[Task, _Worker] = {}

    def add(self, tasks: Iterable[Task]) -> None:
        """Put tasks at the end of the queue."""
        self._waiting += tasks
        self.poll()

    def poll(self) -> None:
        """Collect what is over, and start what there is room for."""
        for task, worker in list(self._running.items()):
            seconds = time.monotonic() - worker.started
            if finding := _answer(worker, task.seconds if seconds > task.seconds else None):
                self.found[task] = finding, seconds
                self._running.pop(task).stop()
        while self._waiting and len(self._running) < (os.cpu_count() or 1):
            task = self._waiting.pop(0)
            ours, theirs = _SPAWN.Pipe(duplex=False)
            process = _SPAWN.Process(target=_work, args=(task.run, theirs, self._scratch))
            with theirs, _deaf_children():
                process.start()
                self._running[task] = _Worker(process, ours, time.monotonic())

    def wait(self, progress: Progress) -> None:
        """Return once every task is over."""
        while self._running:
            left = len(self._running) + len(self._waiting)
            progress(str(next(iter(self._running))), len(self.found), len(self.found) + left)
            time.sleep(0.05)
            self.poll()

    def stop(self) -> None:
        """End every process that is still running."""
        while self._running:
            self._running.popitem()[1].stop()


@contextmanager
def workers() -> Iterator[Workers]:
    """Yield an empty queue, and leave no process or file behind."""
    with tempfile.TemporaryDirectory(prefix="subsched-") as scratch:
        queue = Workers(scratch)
        try:
            yield queue
        finally:
            queue.stop()


def _answer(worker: _Worker, limit_passed: float | None) -> Finding | None:
    if worker.answer.poll():
        try:
            finding: Finding = worker.answer.recv()
        except (EOFError, OSError):
            return Finding(Ruling.UNDECIDED, "the run ended without an answer")
        return finding
    if limit_passed is not None:
        return Finding(Ruling.UNDECIDED, f"the run did not finish within {limit_passed:g} s")
    return None


@contextmanager
def _deaf_children() -> Iterator[None]:
    """Block SIGINT while a child starts. It inherits that, and so prints no traceback."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # starting it would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _work(run: Callable[[], Finding], answer: Connection, scratch: str) -> None:
    """Leave Ctrl-C to the parent, and keep all files out of the user's folder."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = scratch
    try:
        finding = run()
    except Exception as error:
        finding = Finding(Ruling.UNDECIDED, f"the check itself failed: {error!r}")
    answer.send(finding)

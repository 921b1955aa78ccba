from contextlib import contextmanager
from functools import partial

import pytest

from subsched_checks.cli import subsched_check
from subsched_checks.proofs.running import checking as running


class Inline:
    """Stands in for the worker processes, so that a run sees what a test has patched."""

    def __init__(self):
        self.found = {}

    def add(self, runs):
        for run in runs:
            self.found[run] = run.run(), float(len(self.found))

    def poll(self):
        pass

    def wait(self, progress):
        pass


@pytest.fixture
def proofs(invoke, monkeypatch):
    """The command, all in this process. Name methods, or it takes minutes."""

    @contextmanager
    def inline():
        yield Inline()

    def call(*arguments, methods=""):
        chosen = [f"--method={method}" for method in methods.split()]
        return partial(invoke, subsched_check, "subsched-check", "proofs")(*arguments, *chosen)

    monkeypatch.setattr(running, "workers", inline)
    return call


@pytest.fixture
def without_coq(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))

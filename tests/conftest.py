import io
import os
import shutil
import sys
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from subsched.cli.commands import subsched
from subsched.cli.running import run

_SEEDED = {"derandomize": True, "deadline": None, "database": None}
settings.register_profile("quick", max_examples=60, suppress_health_check=HealthCheck, **_SEEDED)
settings.register_profile("long", settings.get_profile("quick"), max_examples=2000)
settings.load_profile("quick")


@dataclass
class Ran:
    status: int
    out: str
    err: str


@pytest.fixture
def invoke(capsys, monkeypatch):
    """Run a command group in this process."""

    def call(group, name, *arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = run(group, name, [str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return call


@pytest.fixture
def cli(invoke):
    return lambda *arguments, **options: invoke(subsched, "subsched", *arguments, **options)


@pytest.fixture(scope="session")
def coq():
    """Skip a test that needs Coq where there is none, unless the run insists on it."""
    if not shutil.which("coqc"):
        if os.environ.get("SUBSCHED_REQUIRE_COQ"):
            pytest.fail("SUBSCHED_REQUIRE_COQ is set, but coqc is not installed")
        pytest.skip("Coq is not installed, so its proofs were not checked (apt-get install coq)")

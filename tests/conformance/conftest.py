import pytest

from subsched_checks.cli import subsched_check


@pytest.fixture
def check(invoke, tmp_path, monkeypatch):
    """Run `subsched-check` in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *words, **more: invoke(subsched_check, "subsched-check", *words, **more)

"""`.ci/run`, with a stand-in for each program that it starts."""

import os
import shutil
import subprocess

import pytest

from tests.samples import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")

STAND_IN = """#!/bin/sh
case "${0##*/} $*" in "$FAILING"*) exit 5 ;; esac
"""
ON_THE_PATH = ["python3", "apt-get", "chromium", "coqc", "g++"]
IN_THE_VENV = ["pip", "ruff", "mypy", "lint-imports", "pytest", "subsched"]


@pytest.fixture
def ci(tmp_path):
    shutil.copytree(ROOT / ".ci", tmp_path / ".ci")
    shutil.copy(ROOT / "README.md", tmp_path)
    for folder, names in {"bin": ON_THE_PATH, ".venv/bin": IN_THE_VENV}.items():
        (tmp_path / folder).mkdir(parents=True)
        for name in names:
            (tmp_path / folder / name).write_text(STAND_IN)
            (tmp_path / folder / name).chmod(0o755)

    def status(failing="nothing"):
        path = f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}"
        environment = os.environ | {"PATH": path, "FAILING": failing}
        return subprocess.run(["bash", tmp_path / ".ci" / "run"], env=environment).returncode

    return status


def test_it_passes_when_every_step_does(ci):
    assert ci() == 0


@pytest.mark.parametrize(
    "step",
    [
        "ruff check",
        "ruff format",
        "mypy",
        "lint-imports",
        "pytest -n",
        "pytest -m slow",
        "subsched",
    ],
)
def test_each_step_can_fail_it_even_with_the_status_for_no_tests(ci, step):
    assert ci(step) == 5


@pytest.mark.parametrize("word", ["pytest", "subsched solve"])
def test_a_readme_that_has_lost_a_command_fails_it(ci, word, tmp_path):
    readme = tmp_path / "README.md"
    readme.write_text(readme.read_text("utf-8").replace(word, "gone"), "utf-8")
    assert ci() == 1

"""Run the manual. `...` stands for any text. `.ci/run` runs the README's two `sh` commands."""

import doctest
import os
import pkgutil
import re
import shutil
import subprocess
import sysconfig

import pytest

from subsched import loads
from subsched_checks.proofs.smt.axioms import AXIOMS
from tests import api_reference
from tests.conformance.gallery import FAULTY
from tests.samples import ROOT

PAGES = {page.name: page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[name].read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "console")])
def test_each_command_prints_what_the_page_says(name, tmp_path):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    for command, expected in re.findall(
        r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(name, "console")), re.M
    ):
        if " node " in command and not shutil.which("node"):
            continue
        ran = subprocess.run(
            command,
            shell=True,
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            encoding="utf-8",
        )
        printed = ran.stdout + ran.stderr
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "pycon")])
def test_each_python_snippet_runs(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    parsed = doctest.DocTestParser().get_doctest("".join(blocks(name, "pycon")), {}, name, name, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(parsed).failed == 0


def test_the_json_snippet_is_an_instance():
    assert [loads(block).ids for name in PAGES for block in blocks(name, "json")] == [("a", "b")]


@pytest.mark.parametrize("name", PAGES)
def test_links_and_dotted_names_lead_somewhere(name):
    text = PAGES[name].read_text("utf-8")
    for target in re.findall(r"\]\(([\w./-]+)[#)]", text):
        assert (PAGES[name].parent / target).exists()
    for dotted in re.findall(r"`(subsched(?:\.\w+)+)`", text):
        assert pkgutil.resolve_name(dotted)


def test_the_api_page_is_current():
    assert PAGES["api.md"].read_text("utf-8") == api_reference.page()


def test_the_pages_list_what_the_code_has():
    assert all(f"`{axiom.name}`" in PAGES["proofs.md"].read_text("utf-8") for axiom in AXIOMS)
    assert f"{len(FAULTY)} faulty solvers" in PAGES["conformance.md"].read_text("utf-8")

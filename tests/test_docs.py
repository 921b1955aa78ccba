"""Run the manual. `...` stands for any text. `.ci/run` runs the README's two `sh` commands."""

import doctest
import os
import pkgutil
import re
import shutil
import subprocess
import sysconfig

import pytest

from subsched import loads, plan
from subsched.planner import promise
from subsched_checks.proofs.methods.smt.axioms import AXIOMS
from tests import api_reference
from tests.conformance.gallery import FAULTY
from tests.samples import ROOT

PAGES = {page.name: page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
# What a command needs, beyond Python, if it holds these words.
TOOLS = {" node ": "node", "g++ ": "g++", "-check certify ": "coqc", "--method coq": "coqc"}
TOOLS["optimum.v"] = "coqc"
NEEDS_BASH = pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[name].read_text("utf-8"), re.M | re.S)


def run_session(session, folder):
    """Each command must exit 0, unless `$ echo $?` follows it and shows another status."""
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n)?", session, re.M)
    assert steps
    missing = set()
    for command, expected, status in steps:
        needs = {tool for word, tool in TOOLS.items() if word in command and not shutil.which(tool)}
        missing |= needs
        if needs:
            continue
        ran = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=folder,
            env=environment,
            capture_output=True,
            encoding="utf-8",
        )
        printed = ran.stdout + re.sub("^progress: .*\n", "", ran.stderr, flags=re.M)
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed
        assert ran.returncode == int(status or 0), f"{command} exits {ran.returncode}"
    if missing:
        pytest.skip(f"the commands that need {', '.join(sorted(missing))} were not run")


@NEEDS_BASH
@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "console")])
def test_each_command_prints_and_exits_as_the_page_says(name, tmp_path):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    run_session("".join(blocks(name, "console")), tmp_path)


@NEEDS_BASH
@pytest.mark.parametrize(
    "session", ["$ false\n", "$ false | true\n", "$ true\n$ echo $?\n4\n", "$ echo a\nb\n"]
)
def test_a_wrong_status_or_output_is_caught(session, tmp_path):
    with pytest.raises(AssertionError):
        run_session(session, tmp_path)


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


def test_the_default_ratio_of_a_large_plan_is_given_alike_everywhere(cli):
    promised = promise(201, None, 1)
    speeds = ", ".join(map(str, promised.speeds[1:]))
    assert f"| {speeds} | {promised.ratio} |" in PAGES["plan.md"].read_text("utf-8")
    for text in (PAGES["plan.md"].read_text("utf-8"), plan.__doc__, cli("plan", "-h").out):
        assert re.findall(r"200\s+jobs,(?:\s+and)?\s+(\S+)\s+above", text) == [str(promised.ratio)]


def test_the_papers_gap_is_that_of_the_table_of_quality():
    performance = PAGES["performance.md"].read_text("utf-8")
    quality = "".join(blocks("performance.md", "console"))
    medians = re.findall(r"^\| (?:generated|contested) \w+ \| 1\.(\d+) \(", quality, re.M)
    low, high = (round(int(pick(medians)) / 10) for pick in (min, max))
    for text in (performance, PAGES["README.md"].read_text("utf-8")):
        assert re.findall(r"Z is\D*(\d+) to (\d+)% above", text) == [(str(low), str(high))]


@pytest.mark.parametrize(("column", "pattern"), [(-2, "*.py"), (-1, "*.v")], ids=["Python", "Coq"])
def test_each_name_in_the_glossary_is_in_the_code(column, pattern):
    files = [x for top in ("reference", "proofs_checks") for x in (ROOT / top).rglob(pattern)]
    words = set(re.findall(r"\w+", " ".join(file.read_text("utf-8") for file in files)))
    rows = re.findall(r"^\|(.*)\|$", PAGES["glossary.md"].read_text("utf-8"), re.M)
    names = {name for row in rows for name in re.findall(r"`(\w+)`", row.split("|")[column])}
    assert (names - words, len(names) > 30) == (set(), True)

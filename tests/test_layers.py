"""Each import contract catches an import that breaks it. `.ci/run` checks the real code."""

import os
import shutil
import subprocess
import sysconfig
import tomllib

from tests.samples import ROOT

PLANTED = {
    "subsched/values/exact.py": "import subsched.solver",
    "subsched/cli/plan.py": "import subsched_checks",
    "subsched/planner/search.py": "from subsched.verifier.bounds import chain_bound",
    "subsched/verifier/tree.py": "import numpy",
    "subsched_checks/brute_force.py": "import subsched",
}


def test_each_contract_catches_a_planted_import(tmp_path):
    shutil.copytree(ROOT / "reference" / "subsched", tmp_path / "subsched")
    shutil.copytree(ROOT / "proofs_checks" / "subsched_checks", tmp_path / "subsched_checks")
    for name, line in PLANTED.items():
        with (tmp_path / name).open("a", encoding="utf-8") as file:
            print(line, file=file)
    settings = ROOT / "pyproject.toml"
    program = shutil.which("lint-imports", path=sysconfig.get_path("scripts"))
    ran = subprocess.run(
        [program, "--config", settings, "--no-cache"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    contracts = tomllib.loads(settings.read_text("utf-8"))["tool"]["importlinter"]["contracts"]
    assert f"0 kept, {len(contracts)} broken" in ran.stdout

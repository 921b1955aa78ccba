"""One C++ program holds every solver and every bug: `program SOLVER [BUG]` picks one of each."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from subsched_checks.conformance.options import Options
from tests.conformance.compiled.flow_bugs import BUGS
from tests.samples import EXAMPLES

HERE = Path(__file__).parent
GRAPHS = ("modular", "coverage", "cut", "concave", "sum")

HEAD = """
#include <cstring>
#include <numeric>
const char* bug = "";
long steps;
#define BUG(name) [] { static const bool chosen = !strcmp(bug, name); return chosen; }()
#define main example
"""
MAIN = """
#undef main
int main(int count, char** words) {
  if (count > 2) bug = words[2];
  string solver = words[1];
  for (int c; (c = nextToken()) != EOF;) {
    Json instance = readJson(c);
    steps = 0;
    if (solver == "flow") solve(instance);
%s
  }
}
"""


@dataclass(frozen=True)
class Solver:
    name: str
    numbers: str
    penalties: tuple = ()

    @property
    def bugs(self):
        if self.name == "flow":
            return list(BUGS)
        source = (HERE / f"{self.name}.cpp").read_text("utf-8").partition("\nnamespace")[2]
        return list(dict.fromkeys(re.findall(r'BUG\("([^"]+)"\)', source)))

    def options(self, **more):
        return Options(numbers=self.numbers, penalties=self.penalties, **more)


SOLVERS = {
    solver.name: solver
    for solver in (
        Solver("flow", "int64", GRAPHS),
        Solver("process", "double"),
        Solver("dinic", "int64", GRAPHS),
        Solver("subsets", "double"),
    )
}


def with_bugs(source):
    """Add each bug to the example, to be chosen when it runs."""
    additions = []
    for number, (name, (old, new)) in enumerate(BUGS.items()):
        start = source.index(old)
        if old.endswith(";"):
            additions.append((start + len(old), 0, f' if (BUG("{name}")) {{ {new} }}'))
        else:
            # Of two changes that start at one place, the longer goes outside.
            additions.append((start, (-len(old), number), f'(BUG("{name}") ? ({new}) : ('))
            additions.append((start + len(old), 0, "))"))
    ordered = sorted(additions, key=lambda row: (row[0], row[1] or (-9999, 0)), reverse=True)
    for place, _, text in ordered:
        source = source[:place] + text + source[place:]
    return source


def build(folder):
    """Compile the program, and return its path."""
    others = [name for name in SOLVERS if name != "flow"]
    calls = "\n".join(f'    if (solver == "{name}") {name}::solve(instance);' for name in others)
    parts = [HEAD, with_bugs((EXAMPLES / "flow.cpp").read_text("utf-8"))]
    parts += [(HERE / f"{name}.cpp").read_text("utf-8") for name in others]
    source, program = folder / "solvers.cpp", folder / "solvers"
    source.write_text("\n".join([*parts, MAIN % calls]), "utf-8")
    subprocess.run(
        ["g++", "-std=c++17", "-O2", "-fwrapv", "-w", "-pthread", "-o", program, source], check=True
    )
    return program

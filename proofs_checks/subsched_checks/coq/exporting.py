"""Write the Coq files out, with a script that checks them without Python."""

from pathlib import Path

from subsched.files.writing import write_file
from subsched_checks.coq.audit import query
from subsched_checks.coq.library import ROOT, THEORIES, sources
from subsched_checks.coq.source import theorems

__all__ = ["export_theories"]

_SCRIPT = """#!/bin/sh
# Check every proof, with Coq alone: sh check.sh
# Read theories/Definitions.v, then theories/Statements.v.
set -eu
cd "$(dirname "$0")"
for file in $(coqdep -Q theories {root} -sort {files}); do
    echo "coqc $file"
    coqc -q -Q theories {root} "$file"
done
for file in {queries}; do
    coqc -q -Q theories {root} "$file"
done >statements.txt
cat statements.txt
closed=$(grep -c '^Closed under the global context$' statements.txt || true)
echo "$closed of {count} theorems are closed under the global context."
test "$closed" -eq {count}
coqchk -silent -o -Q theories {root} {modules} >coqchk.txt 2>&1 || {{ cat coqchk.txt; exit 1; }}
cat coqchk.txt
test "$(grep -c '<none>' coqchk.txt)" -eq 4
echo "coqchk agrees."
"""


def export_theories(folder: Path, theories: Path = THEORIES) -> None:
    """Write every theory, a query for each file of statements, `_CoqProject` and `check.sh`."""
    files = {
        f"theories/{file.relative_to(theories).as_posix()}": file.read_text("utf-8")
        for file in sources(theories).values()
    }
    home = theorems(theories)
    queries = {
        f"Print{module.replace('.', '')}.v": query(module, [x for x in home if home[x] == module])
        for module in dict.fromkeys(home.values())
    }
    script = _SCRIPT.format(
        root=ROOT,
        files=" ".join(files),
        queries=" ".join(queries),
        count=len(home),
        modules=" ".join(f"{ROOT}.{module}" for module in sources(theories)),
    )
    project = "\n".join([f"-Q theories {ROOT}", *files, ""])
    for name, text in {**files, **queries, "_CoqProject": project, "check.sh": script}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_file(folder / name, text)

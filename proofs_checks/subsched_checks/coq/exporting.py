"""Write the Coq files out, with a script that checks them without Python."""

from pathlib import Path

from subsched.files.disk.writing import write_file
from subsched_checks.coq.audit import NOTHING_UNDER, query
from subsched_checks.coq.library import ROOT, THEORIES, TRANSLATED, sources
from subsched_checks.coq.source import theorems

__all__ = ["export_theories"]

_SCRIPT = """#!/bin/sh
# Check every proof, with Coq alone: sh check.sh
# Read theories/Definitions.v, then theories/Statements.v.
set -eu
cd "$(dirname "$0")"
if ! command -v coqc >/dev/null; then
    coqc() {{ rocq compile "$@"; }}
    coqdep() {{ rocq dep "$@"; }}
    coqchk() {{ rocq check "$@"; }}
fi
for file in $(coqdep -Q theories {root} -sort {files} | tr -d '\\r'); do
    echo "coqc $file"
    coqc -q -Q theories {root} "$file"
done
for file in {queries}; do
    coqc -q -Q theories {root} "$file"
done >statements.txt
cat statements.txt
closed=$(grep -c '^Closed under the global context' statements.txt || true)
echo "$closed of {count} theorems are closed under the global context."
test "$closed" -eq {count}
coqchk -silent -o -Q theories {root} {modules} >coqchk.txt 2>&1 || {{ cat coqchk.txt; exit 1; }}
cat coqchk.txt
{nothing_listed}
echo "coqchk agrees."
"""


def export_theories(folder: Path, translation: str | None, theories: Path = THEORIES) -> None:
    """Write every theory, a query for each file of statements, `_CoqProject` and `check.sh`.

    Without a `translation` of the Python, the theories about it are left out.
    """
    found = {
        module: file
        for module, file in sources(theories).items()
        if translation or not module.startswith("Code.")
    }
    files = {
        f"theories/{file.relative_to(theories).as_posix()}": (
            translation if translation and module == TRANSLATED else file.read_text("utf-8")
        )
        for module, file in found.items()
    }
    home = {name: module for name, module in theorems(theories).items() if module in found}
    queries = {
        f"Print{module.replace('.', '')}.v": query(module, [x for x in home if home[x] == module])
        for module in dict.fromkeys(home.values())
    }
    script = _SCRIPT.format(
        root=ROOT,
        files=" ".join(files),
        queries=" ".join(queries),
        count=len(home),
        nothing_listed="\n".join(f"grep -qF '{x}: <none>' coqchk.txt" for x in NOTHING_UNDER),
        modules=" ".join(f"{ROOT}.{module}" for module in found),
    )
    project = "\n".join([f"-Q theories {ROOT}", *files, ""])
    for name, text in {**files, **queries, "_CoqProject": project, "check.sh": script}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_file(folder / name, text)

"""One file that Coq checks by itself: its origin, our theories as modules, and a theorem."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import subsched
from subsched_checks.certify.syntax import commentable
from subsched_checks.certify.theorems import CHECKER, IMPORTS, Theorem, proving
from subsched_checks.coq import ROOT, THEORIES

__all__ = ["Origin", "coqc_takes", "standalone_file"]

_OURS = re.compile(rf"^From {ROOT} Require(?: (Import|Export))?((?:\s+\w+(?:\.\w+)*)+)\.", re.M)
_COQS = re.compile(r"^From Coq Require(?: (?:Import|Export))?((?:\s+\w+(?:\.\w+)*)+)\.", re.M)

_HEADER = """\
(** A theorem about one scheduling result, written by subsched-check certify {version}.

    It is about the files with these SHA-256 hashes, as sha256sum prints them:

{files}
{options}
    To check it, you need Coq and this file alone:

{commands}

    coqc must print the theorem, and then "Closed under the global context".

    Part 1 defines the theorem's words, and Part 2 holds the instance [D] and the result [R]. What
    is left to you is that those say what you mean. Part 3 is a checker, with the proof that it is
    sound, and Part 4 runs it. You need not read them, but for the theorem at the very end. *)

Set Warnings "-require-in-module".
From Coq Require {standard}.
"""


@dataclass(frozen=True)
class Origin:
    """The `files` that were read, by role, each as (name, SHA-256); and the `options` of that."""

    files: Mapping[str, tuple[str, str]]
    options: tuple[str, ...] = ()


def coqc_takes(name: str) -> bool:
    """Whether a file's name is surely that of a Coq module.

    >>> coqc_takes("my_result.v"), coqc_takes("my-result.v"), coqc_takes("2.v"), coqc_takes("a.txt")
    (True, False, False, False)
    """
    return bool(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*\.v", name))


def standalone_file(theorem: Theorem, origin: Origin, name: str) -> str:
    """Write the file, which is to be saved as `name`."""
    sources: dict[str, str] = {}
    _gather(IMPORTS, sources)
    words = list(sources)
    _gather(f"From {ROOT} Require {CHECKER}.", sources)
    imports = _as_imports(IMPORTS)
    return "\n".join(
        [
            _header(origin, name, "".join(sources.values())),
            "(** * Part 1: definitions *)\n",
            *(_module(module, sources[module]) for module in words),
            "(** * Part 2: the instance and the result *)\n",
            f"Module Stated.\n{imports}{theorem.data}End Stated.\n",
            "(** * Part 3: the checker, and its proof *)\n",
            *(_module(module, text) for module, text in sources.items() if module not in words),
            "(** * Part 4: the evidence, and the theorem *)\n",
            f"{imports}Import Stated.\n{proving(theorem)}Print Assumptions certified.\n",
        ]
    )


def _header(origin: Origin, name: str, sources: str) -> str:
    files = (
        f"      {digest}  {commentable(Path(file).name)}  (the {role})"
        for role, (file, digest) in origin.files.items()
    )
    module, commands = name.removesuffix(".v"), []
    if not coqc_takes(name):
        module = "Certified"
        known = re.fullmatch(r"\w[\w.-]*", name)
        commands.append(f"cp {name if known else 'THIS_FILE'} {module}.v")
    commands += [f"coqc {module}.v", f"coqchk -silent -o {module}"]
    options = " ".join(commentable(option, " =") for option in origin.options)
    standard = (module for listed in _COQS.findall(sources) for module in listed.split())
    return _HEADER.format(
        version=subsched.__version__,
        files="\n".join(files),
        options=options and f"\n    The instance was read with the options {options}\n",
        commands="\n".join(f"      {command}" for command in commands),
        standard=" ".join(dict.fromkeys(standard)),
    )


def _gather(text: str, sources: dict[str, str]) -> None:
    """Add the theories that a text requires, each after those that it requires itself."""
    for _, listed in _OURS.findall(text):
        for module in listed.split():
            if module not in sources:
                source = (THEORIES / f"{module.replace('.', '/')}.v").read_text("utf-8")
                _gather(source, sources)
                sources[module] = source


def _module(module: str, source: str) -> str:
    """Nest a theory so that it keeps each name that it has as a file, such as `Paper.Sets`.

    A module cannot be reopened, so each theory gets folders of its own, and those are imported.
    """
    path = [f"File_{module.replace('.', '_')}", ROOT, *module.split(".")]
    opening = " ".join(f"Module {name}." for name in path)
    closing = " ".join(f"End {name}." for name in reversed(path))
    folders = " ".join(".".join(path[:depth]) for depth in range(1, len(path)))
    return f"{opening}\n{_as_imports(source)}{closing}\nImport {folders}.\n"


def _as_imports(text: str) -> str:
    def imported(line: re.Match[str]) -> str:
        modules = " ".join(f"{ROOT}.{module}" for module in line[2].split())
        return f"{line[1]} {modules}." if line[1] else ""

    return _OURS.sub(imported, text)

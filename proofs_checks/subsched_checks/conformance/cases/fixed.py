"""The fixed vectors, which are stored with their answers."""

import json
from importlib.resources import files
from pathlib import Path

from subsched.files.disk.writing import write_file
from subsched.files.saving import json_text
from subsched_checks.brute_force import Document
from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.number_types import Sizes, sizes_of

__all__ = ["fixed_cases", "vectors", "write_vectors"]

_FOLDER = files("subsched_checks.conformance").joinpath("vectors")


def vectors() -> list[Document]:
    """Return the fixed vectors, as they are stored."""
    return list(json.loads(_FOLDER.joinpath("vectors.json").read_text("utf-8"))["cases"])


def fixed_cases() -> list[Case]:
    """Return the vectors as cases, each in its own spelling."""
    return list(map(_case, vectors()))


def write_vectors(folder: Path) -> None:
    """Write the vectors, their schemas, and each instance as a file of its own."""
    (folder / "instances").mkdir(parents=True, exist_ok=True)
    for source in (*_FOLDER.iterdir(), *files("subsched").joinpath("schemas").iterdir()):
        write_file(folder / source.name, source.read_text("utf-8"))
    for case in fixed_cases():
        write_file(folder / "instances" / f"{case.id}.json", case.text)


def _case(vector: Document) -> Case:
    document = vector["instance"] if vector["valid"] else None
    text = vector["text"] if "text" in vector else json_text(vector["instance"])
    fields = {key: vector[key] for key in ("id", "purpose", "jobs", "penalties", "flags")}
    sizes = sizes_of(document) if document else Sizes()
    return Case(text=text, document=document, sizes=sizes, **fields)

"""The user's own instance files, as cases."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from subsched import InvalidInstanceError, load
from subsched.files.disk.source import read_source
from subsched.files.documents.document import parse_json
from subsched.files.documents.instance_json import instance_to_json
from subsched_checks.conformance.cases.case import Case, case_of
from subsched_checks.conformance.documents import terms_in
from subsched_checks.conformance.options import Options

__all__ = ["own_cases"]

_SUFFIXES = (".json", ".csv", ".tsv")
_PURPOSE = "Your own instance."


def own_cases(options: Options) -> tuple[list[Case], list[Case]]:
    """Return the instances, and the JSON files in a folder that are something else.

    Raises `InvalidInstanceError` for a faulty instance, unless the solver is to refuse those.
    """
    cases, others = [], []
    for file, named in dict(_files(options.files)).items():
        text, fields = _as_json(file)
        if not named and fields is not None and not _is_meant_as_instance(fields):
            others.append(Case(str(file), _PURPOSE))
            continue
        try:
            document = instance_to_json(load(file))
        except InvalidInstanceError:
            if not (options.invalid and text):
                raise
            cases.append(Case(str(file), _PURPOSE, text, flags=["invalid"], file=file))
            continue
        del document["format"]
        case = replace(case_of(str(file), _PURPOSE, document, Options()), file=file)
        if _has_plain_keys(fields):
            case = replace(case, text=text, unquoted=not _has_quoted_number(fields))
        cases.append(case)
    return cases, others


def _files(paths: Sequence[str | os.PathLike[str]]) -> Iterator[tuple[Path, bool]]:
    """Yield each file, and whether the user named it. Hidden ones are passed over."""
    for path in map(Path, paths):
        if not path.is_dir():
            yield path, True
            continue
        for file in sorted(path.rglob("*")):
            hidden = any(part.startswith(".") for part in file.relative_to(path).parts)
            if file.suffix.casefold() in _SUFFIXES and not hidden and not file.is_dir():
                yield file, False


def _as_json(file: Path) -> tuple[str, Any]:
    """Return the text of a JSON file in UTF-8, and what it holds, as far as either can be read."""
    text = ""
    if file.suffix.casefold() not in _SUFFIXES[1:] and file.is_file():
        with suppress(ValueError):
            data = read_source(file)
            text = data.decode("utf-8-sig") if isinstance(data, bytes) else data
            return text, parse_json(text)
    return text, None


def _is_meant_as_instance(fields: object) -> bool:
    """A result has the key `penalty` too, so only `jobs` tells."""
    return isinstance(fields, dict) and "jobs" in map(str.casefold, fields)


def _has_plain_keys(fields: Any) -> bool:
    """Whether a solver that knows no synonyms, and no other letter case, can read this."""
    if not isinstance(fields, dict) or not {"jobs", "penalty"} <= fields.keys():
        return False
    terms = list(terms_in(fields["penalty"]))
    rows = (row for term in terms for key in term if type(term[key]) is list for row in term[key])
    return (
        all(job.keys() == {"id", "release", "processing"} for job in fields["jobs"])
        and all(key.islower() for part in (*terms, *rows) for key in part)
        and all(term["type"].islower() for term in terms)
    )


def _has_quoted_number(value: object) -> bool:
    if isinstance(value, dict):
        ids = ("id", "from", "to", "type", "name", "format", "$schema")
        weights = value.get("weights", {}).values()
        rest = (item for key, item in value.items() if key not in (*ids, "weights"))
        return any(isinstance(x, str) or _has_quoted_number(x) for x in (*weights, *rest))
    return isinstance(value, list) and any(map(_has_quoted_number, value))

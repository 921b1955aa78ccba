"""`load`, `loads` and `load_solution`."""

import json
import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Literal

from subsched.errors import Fault, InputError, InvalidInstanceError, InvalidSolutionError, warn
from subsched.files.disk.encoding import decode
from subsched.files.disk.source import Source, check_size, name_of, read_source
from subsched.files.documents.document import Walk, parse_json
from subsched.files.documents.instance_json import read_instance_json
from subsched.files.documents.penalty_json import read_penalty
from subsched.files.results.solution_reader import read_solution_json
from subsched.files.tables.fence import unfenced
from subsched.files.tables.header import Wanted
from subsched.files.tables.jobs_csv import read_jobs_csv
from subsched.files.tables.units import check_key_units
from subsched.inputs.arguments import limit_argument
from subsched.instance import Instance
from subsched.penalties import Penalty, Sum
from subsched.problem import Job
from subsched.solution import Result
from subsched.values.limits import max_solution_bytes
from subsched.verifier.allowance import Allowance

__all__ = ["load", "load_as", "load_solution", "loads"]

_MARKS = {None: None, "point": ".", "comma": ","}
_JSON_STRING = re.compile(
    r'(?i:"type")\s*:\s*"\w*"|("(?:[^"\\]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*+")'
)
_JSON_DECIMAL = re.compile(
    r':(?<!"id":)(?<!"from":)(?<!"to":)(?<!"name":)\s*+"?[+-]?[0-9]*+\.[0-9]*[1-9]'
)


def load(
    source: Source,
    penalty: Source | None = None,
    *,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Instance:
    r"""Read an instance from a file: JSON, or a table of jobs as CSV or TSV.

    Parameters
    ----------
    source : Source
    penalty : Source, optional
        A second file with a JSON penalty, which adds to any in the first.
    encoding : str, optional
        The text's encoding, if it should not be guessed.
    decimal : {"point", "comma"}, optional
        The decimal mark of a table, if its numbers leave that open.
    columns : mapping, optional
        The table's own header for any of `id`, `release`, `processing` and `penalty`.

    Returns
    -------
    Instance

    Raises
    ------
    InvalidInstanceError
        With the place and the cause of each fault.

    Examples
    --------
    >>> import io
    >>> load(io.StringIO("id,release,processing,penalty\na,0,3,5")).penalty({"a"})
    Fraction(5, 1)
    """
    return load_as(Instance, source, penalty, encoding=encoding, decimal=decimal, columns=columns)


def load_as(
    kind: type[Instance],
    source: Source,
    penalty: Source | None = None,
    *,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Instance:
    """Do as `load` does, with the checks of this kind of instance."""
    name = name_of(source)
    with _named(name, InvalidInstanceError):
        text = _text(read_source(source), encoding)
    return _instance(kind, text, name, penalty, decimal, columns)


def loads(
    data: str | bytes,
    *,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Instance:
    r"""Read an instance from text or bytes, as `load` does from a file.

    Parameters
    ----------
    data : str or bytes
    encoding : str, optional
        The text's encoding, if it should not be guessed.
    decimal : {"point", "comma"}, optional
        The decimal mark of a table, if its numbers leave that open.
    columns : mapping, optional
        The table's own header for any of `id`, `release`, `processing` and `penalty`.

    Returns
    -------
    Instance

    Raises
    ------
    InvalidInstanceError
        With the place and the cause of each fault.

    Examples
    --------
    >>> loads("job;r;p;w\na;0;1,5;4").jobs
    (Job(id='a', release=Fraction(0, 1), processing=Fraction(3, 2)),)
    """
    check_size(len(data))
    return _instance(Instance, _text(data, encoding), "", None, decimal, columns)


def load_solution(
    source: Source, *, instance: Instance | None = None, max_bytes: int | None = None
) -> Result:
    """Read a result that was written as JSON. Only `verify` says whether it is right.

    Parameters
    ----------
    source : path or open file
    instance : Instance, optional
        The instance that the result is for. A number longer than this instance could need is then
        refused before it is read. Give it for a file that you do not trust.
    max_bytes : int, optional
        The largest file to open. By default 256 MB, and 4 KB more for each job of `instance`.

    Returns
    -------
    Solution, Plan, Optimum or Online

    Raises
    ------
    InvalidSolutionError
        If the file cannot be read, or is past a limit.
    VerificationError
        If it lists a job twice.

    Examples
    --------
    >>> import io
    >>> from subsched import dumps, generate, solve
    >>> instance = generate(3)
    >>> load_solution(io.StringIO(dumps(solve(instance))), instance=instance) == solve(instance)
    True
    """
    most: float = max_solution_bytes(len(instance.jobs) if instance else 0)
    if max_bytes is not None:
        most = limit_argument("max_bytes", max_bytes, "bytes")
    with _named(name_of(source), InvalidSolutionError):
        text = _text(read_source(source, int(min(most, sys.maxsize))))
        return read_solution_json(text, Allowance(instance) if instance else None)


def _text(data: bytes | str, encoding: str | None = None) -> str:
    return unfenced(decode(data, encoding))


def _instance(
    kind: type[Instance],
    text: str,
    name: str,
    penalty: Source | None,
    decimal: str | None,
    columns: Mapping[str, str] | None,
) -> Instance:
    if decimal not in _MARKS:
        raise ValueError(f"decimal must be point or comma, not {decimal!r}")
    wanted = Wanted(dict(columns or {}), penalty=penalty is None)
    extra, extra_name = "", "" if penalty is None else name_of(penalty)
    if penalty is not None:
        with _named(extra_name, InvalidInstanceError):
            extra = _text(read_source(penalty))
    with _named(name, InvalidInstanceError):
        if _is_json(text, name):
            draft = read_instance_json(text, needs_penalty=wanted.penalty)
            decimals = bool(_JSON_DECIMAL.search(text))
            check_key_units(text)
            if wanted.named:
                warn("--column applies only to a table, and this file is JSON")
        else:
            draft, decimals = read_jobs_csv(text, _MARKS[decimal], wanted, _mentions(extra))
    terms = [] if draft.penalty is None else [draft.penalty]
    if penalty is not None:
        with _named(extra_name, InvalidInstanceError):
            terms.append(_penalty(extra, draft.jobs))
    with _named(name, InvalidInstanceError):
        instance = kind(draft.jobs, terms[0] if len(terms) == 1 else Sum(terms), draft.name)
    instance.decimals = decimals or bool(_JSON_DECIMAL.search(extra))
    return instance


def _is_json(text: str, name: str) -> bool:
    suffix = os.path.splitext(name)[1].casefold()
    start = text.lstrip()[:1]
    return start == "{" or suffix == ".json" or (start == "[" and suffix not in (".csv", ".tsv"))


def _mentions(penalty: str) -> Callable[[str], bool]:
    """Return a test of whether the text of a penalty names a job. A type's name does not count."""

    @cache
    def strings() -> set[str]:
        found = set(_JSON_STRING.findall(penalty)) - {""}
        return {json.loads(string, strict=False) for string in found}

    return lambda job: job in strings()


def _penalty(text: str, jobs: list[Job]) -> Penalty:
    walk = Walk()
    penalty = read_penalty(parse_json(text), (), dict.fromkeys(job.id for job in jobs), walk)
    walk.raise_any()
    return penalty


@contextmanager
def _named(name: str, kind: type[InputError]) -> Iterator[None]:
    """Put the file's name before the place of each fault."""
    try:
        yield
    except InputError as error:
        places = (": ".join(filter(None, (name, fault.place))) for fault in error.faults)
        causes = (fault.cause for fault in error.faults)
        raise kind(*map(Fault, places, causes)) from None

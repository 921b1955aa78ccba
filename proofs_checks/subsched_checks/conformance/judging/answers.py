"""Read what a solver printed. An optional key in a shape of the solver's own is passed over."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from subsched.exact import kind_of, parse_number, to_exact
from subsched.files.document import parse_json
from subsched.limits import MAX_SOLUTION_DIGITS
from subsched.solution import Slot
from subsched.text import quote, show_number

__all__ = ["Answer", "RunAnswer", "read_answer"]

_T = TypeVar("_T")


@dataclass(frozen=True)
class RunAnswer:
    """What the solver says of one date. Each part may be missing."""

    r: Fraction
    objective: Fraction | None
    forced: frozenset[str] | None
    rejected: frozenset[str] | None
    alpha: Mapping[str, Fraction] | None


@dataclass(frozen=True)
class Answer:
    """The two keys that are required, and the three that are checked if present."""

    objective: Fraction
    rejected: frozenset[str]
    runs: list[RunAnswer]
    schedule: list[Slot] | None
    alpha: Mapping[str, Fraction] | None


def read_answer(output: bytes) -> Answer:
    """Read one JSON object, or raise `ValueError` with what came instead."""
    if not output.strip():
        raise ValueError("no output")
    wide = output.startswith((b"\xff\xfe", b"\xfe\xff"))
    text = output.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    try:
        fields = parse_json(text)
    except ValueError as error:
        raise ValueError(f"{quote(text)}, with {error}") from None
    if not isinstance(fields, dict):
        raise ValueError(kind_of(fields))
    runs = _optional(_list, fields, "runs") or []
    return Answer(
        _required(_number, fields, "objective"),
        _required(_ids, fields, "rejected"),
        [_run(run) for run in runs if _optional(_number, run, "r") is not None],
        _optional(lambda slots: [_slot(slot) for slot in _list(slots)], fields, "schedule"),
        _optional(_by_id, fields, "alpha"),
    )


def _required(read: Callable[[Any], _T], fields: object, key: str) -> _T:
    if not isinstance(fields, dict) or key not in fields:
        raise ValueError(f"no key {quote(key)}")
    try:
        return read(fields[key])
    except ValueError as error:
        raise ValueError(f"{key}: {error}") from None


def _optional(read: Callable[[Any], _T], fields: object, key: str) -> _T | None:
    try:
        return _required(read, fields, key)
    except ValueError:
        return None


def _number(value: object) -> Fraction:
    if isinstance(value, str | Decimal):
        return Fraction(parse_number(str(value), MAX_SOLUTION_DIGITS // 100))
    return Fraction(to_exact(value))


def _list(value: object) -> list[object]:
    if not isinstance(value, list):
        raise ValueError(f"expected a list, found {kind_of(value)}")
    return value


def _id(value: object) -> str:
    if type(value) is int:
        return show_number(value)
    if not isinstance(value, str):
        raise ValueError(f"expected an id, found {kind_of(value)}")
    return value


def _ids(value: object) -> frozenset[str]:
    ids = [_id(job) for job in _list(value)]
    if len(set(ids)) < len(ids):
        raise ValueError("it lists a job twice")
    return frozenset(ids)


def _by_id(value: object) -> dict[str, Fraction]:
    if not isinstance(value, dict):
        raise ValueError(f"expected an object, found {kind_of(value)}")
    return {job: _number(number) for job, number in value.items()}


def _slot(fields: object) -> Slot:
    start, end = (_required(_number, fields, key) for key in ("start", "end"))
    return Slot(_required(_id, fields, "id"), start, end)


def _run(fields: object) -> RunAnswer:
    return RunAnswer(
        _required(_number, fields, "r"),
        _optional(_number, fields, "objective"),
        _optional(_ids, fields, "forced"),
        _optional(_ids, fields, "rejected"),
        _optional(_by_id, fields, "alpha"),
    )

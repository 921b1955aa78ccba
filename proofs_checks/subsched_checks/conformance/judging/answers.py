"""Read what a solver printed. An optional key in a shape of its own is noted, and passed over."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from subsched.files.documents.document import parse_json
from subsched.solution import Slot, TraceEvent
from subsched.values.exact import kind_of, parse_number, to_exact
from subsched.values.limits import MAX_SOLUTION_DIGITS
from subsched.values.text import quote, show_number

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
    events: list[TraceEvent] | None = None


@dataclass(frozen=True)
class Answer:
    """The two keys that are required, and the three that are checked if present.

    `unread` names the keys that are there, but not in our shape.
    """

    objective: Fraction
    rejected: frozenset[str]
    runs: list[RunAnswer]
    schedule: list[Slot] | None
    alpha: Mapping[str, Fraction] | None
    unread: frozenset[str]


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
    reader = _Reader()
    runs = (reader.run(run) for run in reader.optional(_list, fields, "runs") or [])
    return Answer(
        _required(_number, fields, "objective"),
        _required(_ids, fields, "rejected"),
        [run for run in runs if run],
        reader.optional(lambda slots: list(map(_slot, _list(slots))), fields, "schedule"),
        reader.optional(_by_id, fields, "alpha"),
        frozenset(reader.unread),
    )


@dataclass(frozen=True)
class _Reader:
    unread: set[str] = field(default_factory=set)

    def optional(self, read: Callable[[Any], _T], fields: Mapping[str, Any], key: str) -> _T | None:
        try:
            return None if fields.get(key) is None else read(fields[key])
        except ValueError:
            self.unread.add(key)
            return None

    def run(self, fields: Any) -> RunAnswer | None:
        try:
            r = _required(_number, fields, "r")
        except ValueError:
            self.unread.add("runs")
            return None
        return RunAnswer(
            r,
            self.optional(_number, fields, "objective"),
            self.optional(_ids, fields, "forced"),
            self.optional(_ids, fields, "rejected"),
            self.optional(_by_id, fields, "alpha"),
            self.optional(lambda events: list(map(_event, _list(events))), fields, "events"),
        )


def _required(read: Callable[[Any], _T], fields: object, key: str) -> _T:
    if not isinstance(fields, dict) or key not in fields:
        raise ValueError(f"no key {quote(key)}")
    try:
        return read(fields[key])
    except ValueError as error:
        raise ValueError(f"{key}: {error}") from None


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


def _event(fields: object) -> TraceEvent:
    case = _required(_number, fields, "case")
    if case.denominator > 1:
        raise ValueError("a case is a whole number")
    return TraceEvent(
        _required(_number, fields, "time"), int(case), _required(_ids, fields, "jobs")
    )

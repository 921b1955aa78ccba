"""The layout of the JSON that we write: a line for each record, for people and for `diff`."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, cast

__all__ = ["json_pieces", "records_to_json"]

_T = TypeVar("_T")

_WIDTH = 100
# More records than this never fit on one line.
_FEW_RECORDS = 100
_BATCH = 1000
_ONE_LINE = json.JSONEncoder(check_circular=False).encode


@dataclass(frozen=True)
class _Records:
    """A long list, of which only a batch at a time is turned into JSON."""

    items: Sequence[Any]
    write: Callable[[Any], dict[str, Any]]


_CONTAINERS = frozenset({dict, list, _Records})


def records_to_json(items: Sequence[_T], write: Callable[[_T], dict[str, Any]]) -> object:
    """Stand for the list of the items, written. All must have the same keys, and no container."""
    return _Records(items, write) if len(items) > _FEW_RECORDS else list(map(write, items))


def json_pieces(document: object) -> Iterator[str]:
    """Yield the text of a document, which is ASCII and ends in a newline."""
    yield from _pieces(document, "")
    yield "\n"


def _pieces(value: object, indent: str) -> Iterator[str]:
    inner = indent + "  "
    if isinstance(value, _Records):
        yield from _lines(value, inner)
        yield f"\n{indent}]"
    elif not _worth_opening(value):
        yield _ONE_LINE(value)
    elif isinstance(value, dict):
        for index, (key, item) in enumerate(value.items()):
            yield f"{',' if index else '{'}\n{inner}{_ONE_LINE(key)}: "
            yield from _pieces(item, inner)
        yield f"\n{indent}}}"
    else:
        for index, item in enumerate(cast(list[object], value)):
            yield f"{',' if index else '['}\n{inner}"
            yield from _pieces(item, inner)
        yield f"\n{indent}]"


def _lines(records: _Records, indent: str) -> Iterator[str]:
    for start in range(0, len(records.items), _BATCH):
        batch = list(map(records.write, records.items[start : start + _BATCH]))
        # No string can hold this, since its quotes would be escaped.
        opening = f"{{{_ONE_LINE(next(iter(batch[0])))}: "
        lines = _ONE_LINE(batch)[1:-1].replace(f", {opening}", f",\n{indent}{opening}")
        yield f"{',' if start else '['}\n{indent}{lines}"


def _worth_opening(value: object) -> bool:
    """Whether a value holds other containers and does not fit on a line."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return not _CONTAINERS.isdisjoint(map(type, items)) and _size(value, _WIDTH) > _WIDTH - 20


def _size(value: object, enough: int) -> int:
    """Return roughly how long a value is on one line, counting no further than `enough`."""
    if isinstance(value, _Records):
        return _WIDTH
    if not isinstance(value, dict | list):
        return len(str(value)) + 4
    size = 2
    for item in (x for pair in value.items() for x in pair) if isinstance(value, dict) else value:
        size += _size(item, enough - size)
        if size > enough:
            break
    return size

"""`dumps`, and the layout of the JSON that we write."""

import json
from typing import cast

from subsched.files.instance_json import instance_to_json
from subsched.files.solution_writer import solution_to_json
from subsched.files.writing import write_file as write_atomically
from subsched.instance import Instance
from subsched.solution import Result

__all__ = ["dumps", "json_text", "write_atomically"]

_WIDTH = 100
_CONTAINERS = frozenset({dict, list})
_ONE_LINE = json.JSONEncoder(check_circular=False).encode


def dumps(item: Instance | Result) -> str:
    """Return an instance or a result as JSON: the same ASCII text for the same input.

    >>> from subsched import loads
    >>> print(dumps(loads("id,release,processing,penalty\\na,0,1.5,4")), end="")
    {
      "format": "subsched-instance/1",
      "jobs": [{"id": "a", "release": "0", "processing": "3/2"}],
      "penalty": {"type": "modular", "weights": {"a": "4"}}
    }
    """
    return json_text(
        instance_to_json(item) if isinstance(item, Instance) else solution_to_json(item)
    )


def json_text(document: object) -> str:
    """Write JSON with one line for each record, so that people and `diff` can read it."""
    return _written(document, "") + "\n"


def _written(value: object, indent: str) -> str:
    if not _worth_opening(value):
        return _ONE_LINE(value)
    inner = indent + "  "
    if isinstance(value, dict):
        ends, lines = "{}", [f"{_ONE_LINE(key)}: {_written(x, inner)}" for key, x in value.items()]
    else:
        ends, lines = "[]", [_written(item, inner) for item in cast(list[object], value)]
    return f"{ends[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{ends[1]}"


def _worth_opening(value: object) -> bool:
    """Whether a value holds other containers and does not fit on a line."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return not _CONTAINERS.isdisjoint(map(type, items)) and _size(value, _WIDTH) > _WIDTH - 20


def _size(value: object, enough: int) -> int:
    """Return roughly how long a value is on one line, counting no further than `enough`."""
    if not isinstance(value, dict | list):
        return len(str(value)) + 4
    size = 2
    for item in (x for pair in value.items() for x in pair) if isinstance(value, dict) else value:
        size += _size(item, enough - size)
        if size > enough:
            break
    return size

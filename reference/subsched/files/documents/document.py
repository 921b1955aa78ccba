"""JSON with exact numbers, and a walk through it that notes what is out of shape."""

import json
from collections import Counter
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from typing import TypeAlias

from subsched.errors import invalid
from subsched.files.names import fold
from subsched.inputs.faults import Faults, Key, did_you_mean
from subsched.penalties.sums import TOO_DEEP
from subsched.values.exact import kind_of, parse_number
from subsched.values.limits import MAX_DIGITS, MAX_NESTING
from subsched.values.text import quote

__all__ = ["Fields", "Path", "Walk", "parse_json"]

Path: TypeAlias = tuple[Key, ...]
Fields: TypeAlias = Mapping[str, object]


class _Repeats(dict[str, object]):
    """An object in which some keys came twice. The walk reports them, as it knows the place."""

    repeated: list[str]


def parse_json(text: str) -> object:
    """Parse JSON. A number becomes an `int` or a `Decimal`, never a float."""
    try:
        return json.loads(
            text,
            parse_int=_integer,
            parse_float=_decimal,
            parse_constant=Decimal,
            object_pairs_hook=_object,
        )
    except json.JSONDecodeError as error:
        raise invalid(f"line {error.lineno}, column {error.colno}", _syntax(error)) from None
    except RecursionError:
        raise invalid("", TOO_DEEP) from None


def _integer(text: str) -> object:
    if len(text) < 600:
        return int(text)
    return parse_number(text) if len(text) <= MAX_DIGITS else Decimal(text)


def _decimal(text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:
        # The exponent is too long even for Decimal. This stand-in is refused in its place.
        return Decimal("1e999999999")


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) == len(pairs):
        return fields
    repeats = _Repeats(fields)
    repeats.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    return repeats


def _syntax(error: json.JSONDecodeError) -> str:
    ahead = error.doc[error.pos : error.pos + 1]
    behind = error.doc[max(0, error.pos - 200) : error.pos].rstrip()[-1:]
    if not error.doc.strip():
        return "the file is empty"
    hint = ""
    if not ahead:
        hint = "; the file ends too soon"
    elif ahead == "," and "trailing comma" in error.msg:  # Python 3.13 points at the comma itself
        hint = "; remove the comma"
    elif ahead in "/#":
        hint = "; JSON has no comments"
    elif ahead in "'‘’“”":
        hint = '; JSON needs straight double quotes (")'
    elif ahead in "]}" and behind == ",":
        hint = "; remove the comma before this bracket"
    return f"not valid JSON: {error.msg.removesuffix(' at')}{hint}"


class Walk(Faults):
    """Faults, with methods that read the containers of a JSON document."""

    def expected(self, wanted: str, value: object, path: Path) -> None:
        """Note that a value is of the wrong kind."""
        cause = TOO_DEEP if _too_deep(value) else f"expected {wanted}, found {kind_of(value)}"
        self.add(cause, *path)

    def mapping(self, value: object, path: Path) -> Fields:
        """Read an object with any keys."""
        if not isinstance(value, dict):
            self.expected("an object", value, path)
            return {}
        if isinstance(value, _Repeats):
            for key in value.repeated:
                self.add(f"the key {quote(key)} is repeated", *path)
        return value

    def array(self, value: object, path: Path) -> list[object]:
        """Read a list."""
        if isinstance(value, list):
            return value
        self.expected("a list", value, path)
        return []

    def text(self, value: object, path: Path) -> str:
        """Read a string."""
        if isinstance(value, str):
            return value
        self.expected("text", value, path)
        return ""

    def fields(
        self,
        value: object,
        path: Path,
        required: Fields,
        optional: tuple[str, ...] = (),
        synonyms: Mapping[str, str] | None = None,
    ) -> Fields:
        """Read an object with known keys, under their own names whatever their spelling.

        `required` maps each key to a stand-in, so that reading can go on where one is missing.
        """
        if type(value) is dict and value.keys() == required.keys():
            return value
        known = {fold(name): name for name in (*required, *optional)} | dict(synonyms or {})
        fields: dict[str, object] = {}
        for key, item in self.mapping(value, path).items():
            name = known.get(fold(key))
            if name is None:
                hint = did_you_mean(key, (*required, *optional))
                hint = hint or f"; the keys here are {', '.join((*required, *optional))}"
                self.add(f"unknown key {quote(key)}{hint}", *path)
            elif name in fields:
                self.add(f"the key {quote(name)} is repeated, as {quote(key)}", *path)
            else:
                fields[name] = item
        for name in required:
            if name not in fields and isinstance(value, dict):
                self.add(f"the key {quote(name)} is missing", *path)
        return {**required, **fields}


def _too_deep(value: object) -> bool:
    level = [value]
    for _ in range(MAX_NESTING):
        containers = (
            item.values() if isinstance(item, dict) else item
            for item in level
            if isinstance(item, dict | list)
        )
        level = [item for container in containers for item in container]
    return bool(level)

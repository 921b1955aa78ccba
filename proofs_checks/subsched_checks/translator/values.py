"""The types of the subset, and how types and names are written in Coq.

A type is one of the words below, a dataclass, or a tuple that starts with its kind: `list`, `dict`
(by id), `pair`, `function`, `union`, `iterator`, or `unordered` for an iterator over a frozenset.
"""

from typing import Any, NamedTuple, TypeAlias

__all__ = ["Type", "Value", "coq_name", "coq_type", "fits", "kind"]

Type: TypeAlias = Any

# An `Exact` may be an `int`, and one of those divided by another is a float. A `set` is a display
# such as {job}. The items of an empty display are `anything`.
_WORDS = {"Fraction": "Q", "Exact": "Q", "bool": "bool", "str": "string", "None": "unit"}
_WORDS |= {"frozenset": "py.frozenset", "set": "set", "Penalty": "py.penalty", "anything": "_"}

# Coq's keywords, and the names that the output itself uses.
_RESERVED = """_ as at by cofix else end exists exists2 fix for forall fun if in let match mod
return then using where with bool false list negb nat py result string true tt unit"""


class Value(NamedTuple):
    """A Coq term that needs no more brackets, with its type."""

    text: str
    type: Type


def kind(of: Type) -> str:
    """Return what decides the operations that a type has."""
    if isinstance(of, tuple | type):
        return str(of[0]) if isinstance(of, tuple) else "dataclass"
    return "number" if _WORDS[of] == "Q" else str(of)


def fits(found: Type, wanted: Type) -> bool:
    """Whether each value of the one type is a value of the other."""
    if kind(found) == kind(wanted) and kind(found) in ("list", "dict", "pair"):
        return all(map(fits, found[1:], wanted[1:]))
    return found in (wanted, "anything") or (found, wanted) == ("Fraction", "Exact")


def coq_type(of: Type) -> str:
    """Write a type."""
    match of:
        case ("list" | "iterator", item):
            return f"(list {coq_type(item)})"
        case ("dict", item):
            return f"(py.dict {coq_type(item)})"
        case ("pair", left, right):
            return f"({coq_type(left)} * {coq_type(right)})"
        case ("function", *given, answer):
            return f"({' -> '.join(map(coq_type, given))} -> result {coq_type(answer)})"
        case ("union", name, _):
            return str(name)
    return of.__name__ if isinstance(of, type) else _WORDS[of]


def coq_name(name: str) -> str:
    """Write a Python name. No name of Python's has a prime, so none can capture one that has."""
    return f"{name}'" if name in _RESERVED.split() else name

"""Ways to change a result, and to hear what the verifier says."""

import io
import json
from fractions import Fraction

import pytest

from subsched import VerificationError, dumps, load_solution
from tests.samples import modular

# By rejected set: {} 12, a 13, b 12, c 17, ab 15, ac 18, bc 16, abc 15.
THREE = modular(a=(0, 4, 3), b=(2, 6, 5), c=(5, 2, 7))
TINY = Fraction(1, 10**30)


def refusal(check, *arguments):
    with pytest.raises(VerificationError) as caught:
        check(*arguments)
    return str(caught.value)


def read(written):
    return load_solution(io.StringIO(json.dumps(written)))


def forged(result, changes):
    """Replace the value at each dotted path of the result's JSON."""
    written = json.loads(dumps(result))
    for path, value in changes.items():
        parent, (*keys, last) = written, (int(k) if k.isdigit() else k for k in path.split("."))
        for key in keys:
            parent = parent[key]
        parent[last] = value
    return read(written)


def slots(**times):
    return [{"id": job, "start": start, "end": end} for job, (start, end) in times.items()]


def tampered(written, ids):
    """Yield each place and the document with one change there, which is then undone."""
    for *path, last in list(_places(written))[1:]:
        parent = written
        for key in path:
            parent = parent[key]
        original = parent[last]
        for value in _changes(original, ids):
            if value != original:
                parent[last] = value
                yield (*path, last), written
        parent[last] = original


def _places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from _places(value[key], (*path, key))


def _changes(value, ids):
    if isinstance(value, list):
        return [value[1:], value[:-1], value[::-1], value + value[:1], [*value, *ids[:1]]]
    if isinstance(value, dict):
        return [dict(list(value.items())[1:]), value | {"ghost": "1"}]
    if isinstance(value, int):
        return [value + 1, value - 1]
    if value in ids:
        return [*ids[:2], "ghost"]
    if value[-1:].isdigit() and "subsched" not in value:
        return [str(Fraction(value) + step) for step in (1, -1, TINY)]
    return ["other"]

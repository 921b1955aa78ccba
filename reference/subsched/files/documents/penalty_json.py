"""The JSON form of a penalty, in both directions."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from operator import itemgetter

from subsched.errors import InvalidInstanceError, invalid
from subsched.files.documents.document import Fields, Path, Walk
from subsched.files.names import fold
from subsched.inputs.columns import IrregularError, columns_of
from subsched.inputs.faults import Faults, did_you_mean
from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Sum, Table
from subsched.penalties.sums import TOO_DEEP
from subsched.values.limits import MAX_NESTING
from subsched.values.text import quote, show_number

__all__ = ["PENALTY_TYPES", "penalty_to_json", "read_penalty"]

# For each type: its class, and its required keys with a stand-in for each.
_TYPES: dict[str, tuple[Callable[..., Penalty], Fields]] = {
    "modular": (Modular, {"weights": {}}),
    "table": (Table, {"values": []}),
    "coverage": (Coverage, {"groups": []}),
    "cut": (Cut, {"edges": []}),
    "concave": (Concave, {"weights": {}, "lines": [{"slope": 0, "intercept": 0}]}),
    "sum": (Sum, {"terms": []}),
}
PENALTY_TYPES = tuple(_TYPES)

_MISSING_ID = "\0missing"
_ROWS: dict[str, Fields] = {
    "values": {"jobs": [], "value": 0},
    "groups": {"jobs": [], "weight": 0},
    "edges": {"from": _MISSING_ID, "to": _MISSING_ID, "weight": 0},
    "lines": {"slope": 0, "intercept": 0},
}


def read_penalty(value: object, path: Path, ids: Collection[str], walk: Walk) -> Penalty:
    """Read a penalty over the given ids, noting its faults in `walk`."""
    return _Reader(ids, walk).penalty(value, path, depth=1)


@dataclass(frozen=True)
class _Reader:
    """Checks shapes and ids; the penalties' own constructors check the values."""

    ids: Collection[str]
    walk: Walk

    def penalty(self, value: object, path: Path, depth: int) -> Penalty:
        kind = self._kind(value, path)
        if kind is None:
            return Sum([])
        if kind == "sum" and depth > MAX_NESTING:
            raise invalid("penalty", TOO_DEEP)
        build, required = _TYPES[kind]
        optional = ("directed",) if kind == "cut" else ()
        known = len(self.walk.found)
        fields = self.walk.fields(value, path, {"type": kind, **required}, optional)
        if kind not in ("sum", "table") and (penalty := self._at_once(build, fields)):
            return penalty
        arguments = {
            name: self._argument(name, item, (*path, name), depth)
            for name, item in fields.items()
            if name != "type"
        }
        # Stand-ins would make a table look incomplete, which is not the author's fault.
        if kind != "table" or len(self.walk.found) == known:
            with self.walk.at(*path):
                return build(**arguments)
        return Sum([])

    def _at_once(self, build: Callable[..., Penalty], fields: Fields) -> Penalty | None:
        """Build a term straight from its columns, if nothing is wrong with it."""
        arguments = {name: item for name, item in fields.items() if name != "type"}
        with suppress(IrregularError, InvalidInstanceError):
            for name, item in arguments.items():
                if name in _ROWS and type(item) is list:
                    arguments[name] = list(zip(*columns_of(item, _ROWS[name]), strict=True))
                elif type(item) is not (bool if name == "directed" else dict) or name in _ROWS:
                    return None
            penalty = build(**arguments)
            if all(map(self.ids.__contains__, penalty.named())):
                return penalty
        return None

    def _kind(self, value: object, path: Path) -> str | None:
        if not isinstance(value, dict):
            self.walk.expected("an object", value, path)
            return None
        kinds = [item for key, item in value.items() if fold(key) == "type"]
        choices = f"; the types are {', '.join(_TYPES)}"
        if not kinds:
            self.walk.add(f'the key "type" is missing{choices}', *path)
        elif not isinstance(kinds[0], str):
            self.walk.expected("text", kinds[0], (*path, "type"))
        elif fold(kinds[0]) in _TYPES:
            return fold(kinds[0])
        else:
            hint = did_you_mean(kinds[0], _TYPES) or choices
            self.walk.add(f"unknown type {quote(kinds[0])}{hint}", *path, "type")
        return None

    def _argument(self, name: str, value: object, path: Path, depth: int) -> object:
        if name == "terms":
            terms = enumerate(self.walk.array(value, path))
            return [self.penalty(term, (*path, index), depth + 1) for index, term in terms]
        if name == "weights":
            weights = self.walk.mapping(value, path)
            for job in weights:
                if job not in self.ids:
                    self._check_id(job, (*path, job))
            return weights
        return list(self._rows(value, path, _ROWS[name])) if name in _ROWS else value

    def _rows(self, value: object, path: Path, keys: Fields) -> Iterator[tuple[object, ...]]:
        ids, pick = self.ids, itemgetter(*keys)
        ends = [key for key in keys if key in ("from", "to")]
        for index, item in enumerate(self.walk.array(value, path)):
            row = self.walk.fields(item, (*path, index), keys)
            for end in ends:
                if type(job := row[end]) is not str or job not in ids:
                    self._check_id(job, (*path, index, end))
            if isinstance(jobs := row.get("jobs"), list):
                for place, job in enumerate(jobs):
                    if type(job) is not str or job not in ids:
                        self._check_id(job, (*path, index, "jobs", place))
            yield pick(row)

    def _check_id(self, value: object, path: Path) -> None:
        # What is no id at all is left for the penalty's constructor to report.
        unread = Faults()
        job = unread.id(value)
        if not unread.found and job not in self.ids and job != _MISSING_ID:
            self.walk.add(f"no job has the id {quote(job)}{did_you_mean(job, self.ids)}", *path)


def penalty_to_json(penalty: Penalty) -> dict[str, object]:
    """Write a built-in penalty."""
    if isinstance(penalty, Sum):
        return {"type": "sum", "terms": [penalty_to_json(term) for term in penalty.terms]}
    if isinstance(penalty, Table):
        rows = [(sorted(jobs), value) for jobs, value in penalty.values.items() if jobs]
        return {"type": "table", "values": _rows_to_json("values", rows)}
    if isinstance(penalty, Coverage):
        groups = ((list(jobs), weight) for jobs, weight in penalty.groups)
        return {"type": "coverage", "groups": _rows_to_json("groups", groups)}
    if isinstance(penalty, Cut):
        edges = _rows_to_json("edges", penalty.edges)
        return {"type": "cut", "directed": penalty.directed, "edges": edges}
    if not isinstance(penalty, Modular | Concave):
        raise invalid(
            "penalty", "a Python function, or a subclass of a penalty, cannot be written to a file"
        )
    weights = {job: show_number(weight) for job, weight in penalty.weights.items()}
    if isinstance(penalty, Modular):
        return {"type": "modular", "weights": weights}
    return {"type": "concave", "weights": weights, "lines": _rows_to_json("lines", penalty.lines)}


def _rows_to_json(name: str, rows: Iterable[Iterable[object]]) -> list[dict[str, object]]:
    return [
        {
            key: show_number(item) if isinstance(item, int | Fraction) else item
            for key, item in zip(_ROWS[name], row, strict=True)
        }
        for row in rows
    ]

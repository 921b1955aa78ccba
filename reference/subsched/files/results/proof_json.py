"""The trees and frontiers that prove an optimum, to and from JSON."""

import re
from collections.abc import Callable
from typing import TypeVar

from subsched.certificate import (
    Change,
    Changes,
    Close,
    DateSplit,
    Fix,
    Frontiers,
    JobSplit,
    Step,
    Tree,
)
from subsched.files.documents.document import Path
from subsched.files.results.result_walk import ResultWalk
from subsched.files.results.shares_json import changes_to_json
from subsched.values.exact import Exact
from subsched.values.text import quote, show_number

__all__ = ["ProofWalk", "frontiers_to_json", "tree_to_json"]

_T = TypeVar("_T")

_INDEX = re.compile("0|[1-9][0-9]{0,17}")
_STEPS = {
    "job": ("id",),
    "date": ("date",),
    "close": ("rows", "shares"),
    "fix": ("rows", "shares", "accept", "reject"),
}


def tree_to_json(tree: Tree) -> dict[str, object]:
    """Write a tree."""
    grid = {} if tree.grid is None else {"grid": show_number(tree.grid)}
    return {**grid, "steps": list(map(_step_to_json, tree.steps))}


def frontiers_to_json(frontiers: Frontiers) -> dict[str, object]:
    """Write both passes."""
    passes = {"early": frontiers.early, "late": frontiers.late}
    return {name: [{"id": job, "keep": keep} for job, keep in passes[name]] for name in passes}


def _step_to_json(step: Step) -> dict[str, object]:
    if isinstance(step, JobSplit):
        return {"step": "job", "id": step.id}
    if isinstance(step, DateSplit):
        return {"step": "date", "date": show_number(step.date)}
    rows = [
        {"date": show_number(date), "weight": show_number(weight)} for date, weight in step.rows
    ]
    bound = {"rows": rows, "shares": changes_to_json(step.shares)}
    if isinstance(step, Close):
        return {"step": "close", **bound}
    return {"step": "fix", **bound, "accept": list(step.accept), "reject": list(step.reject)}


class ProofWalk(ResultWalk):
    """Reads what this module writes."""

    def tree(self, value: object, path: Path) -> Tree:
        fields = self.fields(value, path, {"steps": None}, optional=("grid",))
        grid = self.whole(fields["grid"], (*path, "grid")) if "grid" in fields else None
        return Tree(grid, self.each(self.step, fields["steps"], (*path, "steps")))

    def step(self, value: object, path: Path) -> Step:
        kind = self.text(self.mapping(value, path).get("step"), (*path, "step"))
        if kind not in _STEPS:
            self.expected(f"one of {', '.join(_STEPS)}", kind, (*path, "step"))
        fields = self.fields(value, path, dict.fromkeys(("step", *_STEPS[kind])))
        if kind == "job":
            return JobSplit(self.id(fields["id"], *path, "id"))
        if kind == "date":
            return DateSplit(self.exact(fields["date"], (*path, "date")))
        rows = self.each(self.row, fields["rows"], (*path, "rows"))
        shares = self.changes(fields["shares"], (*path, "shares"))
        if kind == "close":
            return Close(rows, shares)
        decided = (self.job_list(fields[key], (*path, key)) for key in ("accept", "reject"))
        return Fix(rows, shares, *decided)

    def row(self, value: object, path: Path) -> tuple[Exact, Exact]:
        fields = self.fields(value, path, dict.fromkeys(("date", "weight")))
        date, weight = (self.exact(fields[key], (*path, key)) for key in ("date", "weight"))
        return date, weight

    def changes(self, value: object, path: Path) -> Changes:
        return self.by_index(self.change, value, path)

    def change(self, value: object, path: Path) -> Change:
        fields = self.fields(value, path, {}, optional=("y", "splits", "flows", "blocks"))
        return Change(
            self.by_id(fields.get("y", {}), (*path, "y")),
            self.by_index(self.by_id, fields.get("splits", {}), (*path, "splits")),
            self.by_index(self.exact, fields.get("flows", {}), (*path, "flows")),
            self.each(self.block, fields.get("blocks", []), (*path, "blocks")),
        )

    def by_index(
        self, read: Callable[[object, Path], _T], value: object, path: Path
    ) -> dict[int, _T]:
        entries = self.mapping(value, path)
        for key in entries:
            if not _INDEX.fullmatch(key):
                self.add(f"the key {quote(key)} is not a position, such as 0 or 17", *path)
        return {int(key): read(item, (*path, key)) for key, item in entries.items()}

    def frontiers(self, value: object, path: Path) -> Frontiers:
        fields = self.fields(value, path, dict.fromkeys(("early", "late")))
        return Frontiers(*(self.each(self.marks, fields[k], (*path, k)) for k in ("early", "late")))

    def marks(self, value: object, path: Path) -> tuple[str, str]:
        fields = self.fields(value, path, dict.fromkeys(("id", "keep")))
        return self.id(fields["id"], *path, "id"), self.text(fields["keep"], (*path, "keep"))

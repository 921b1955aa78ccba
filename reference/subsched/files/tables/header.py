"""Which column of a header holds which field."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property

from subsched.errors import InvalidInstanceError, invalid, warn
from subsched.files.names import COLUMNS, FIELDS, field_by_words, fold, words_of
from subsched.files.tables.units import without_unit
from subsched.values.text import quote

__all__ = ["Header", "Wanted", "field_of"]

_MOST_LISTED = 10
_MOST_COMPARED = 100
_NEAR = 0.65


@dataclass(frozen=True)
class Wanted:
    """What the user asks of a table: the headers of some fields, and whether it needs a penalty."""

    named: Mapping[str, str] = field(default_factory=dict)
    penalty: bool = True

    def __post_init__(self) -> None:
        for name, header in self.named.items():
            if name not in FIELDS:
                raise ValueError(f"a field is one of {', '.join(FIELDS)}, not {name!r}")
            if not isinstance(header, str) or not header.strip():
                raise ValueError(f"give the header of the column that holds {name}")


def field_of(name: str) -> str | None:
    """Return the field that a name means, by its spelling or else by its words."""
    return COLUMNS.get(fold(name)) or field_by_words(without_unit(words_of(name)))


@dataclass(frozen=True)
class Header:
    """A row that may be the header."""

    line: int
    cells: list[str]
    wanted: Wanted

    @property
    def plain(self) -> bool:
        """Whether it names the id, release and processing columns with no need for their words."""
        return all(map(self._spelled.get, FIELDS[:3]))

    @cached_property
    def found(self) -> dict[str, list[int]]:
        """The columns that could hold each field, for the fields that have any."""
        found = dict(self._spelled)
        # Beside a penalty file, a plain header's other columns are the user's own business.
        if not self.plain or (self.wanted.penalty and "penalty" not in found):
            taken = {index for indices in found.values() for index in indices}
            for index, cell in enumerate(self.cells):
                name = field_of(cell) if index not in taken else None
                if name and name not in self._spelled and name not in self.wanted.named:
                    found.setdefault(name, []).append(index)
        return {name: found[name] for name in FIELDS if name in found}

    @property
    def missing(self) -> list[str]:
        """The fields without which there are no jobs, or that were named, and have no column."""
        needed = {"release", "processing", *self.wanted.named}
        return [name for name in FIELDS if name in needed and name not in self.found]

    def columns(self) -> dict[str, int]:
        """Return the column of each field, and warn of the others; or raise what is wrong."""
        if self.missing:
            raise self._lacks(self.missing, f"the header has no column {self._names(self.missing)}")
        for name, indices in self.found.items():
            if len(indices) > 1:
                rivals = " and ".join(quote(self.cells[index]) for index in indices[:2])
                cause = f"the columns {rivals} could both be {name}"
                raise invalid(f"row {self.line}", f"{cause}; choose with --column {name}=HEADER")
        if self.wanted.penalty and "penalty" not in self.found:
            cause = "there is no penalty: add a penalty column, or give --penalty FILE"
            raise self._lacks(["penalty"], cause)
        if self._spare:
            hint = "" if "penalty" in self.found else self._suggestion("penalty")
            warn(f"ignored columns: {_listed(self._spare)}{hint}")
        return {name: indices[0] for name, indices in self.found.items()}

    @cached_property
    def _spelled(self) -> dict[str, list[int]]:
        """Match the header that the user gave, or else a field's own name, or else a synonym."""
        folded = [fold(cell) for cell in self.cells]
        found = {}
        for name, header in self.wanted.named.items():
            given = _where(self.cells, header.strip())
            found[name] = given or (_where(folded, fold(header)) if fold(header) else [])
        for indices in found.values():
            for index in indices:
                folded[index] = ""
        meanings = [COLUMNS.get(name, "") for name in folded]
        for name in FIELDS:
            found.setdefault(name, _where(folded, name) or _where(meanings, name))
        return {name: indices for name, indices in found.items() if indices}

    @cached_property
    def _spare(self) -> list[str]:
        used = {index for indices in self.found.values() for index in indices}
        used |= {0} if self.has_index else set()
        return [cell for index, cell in enumerate(self.cells) if cell and index not in used]

    @property
    def has_index(self) -> bool:
        """Whether there is no id, and the first column is unnamed, as pandas and R write one."""
        return "id" not in self.found and self.cells[0] in ("", "Unnamed: 0")

    def _names(self, fields: list[str]) -> str:
        named = self.wanted.named
        return " or ".join(quote(named[name]) if name in named else name for name in fields)

    def _lacks(self, fields: list[str], cause: str) -> InvalidInstanceError:
        listed = _listed([cell for cell in self.cells if cell])
        hints = "".join(map(self._suggestion, fields))
        hints = hints or f"; name one with --column {fields[0]}=HEADER"
        return invalid(f"row {self.line}", f"{cause}; the columns are {listed}{hints}")

    def _suggestion(self, name: str) -> str:
        """Return advice to use the spare column that is nearest to the field, if one is near."""
        given = self.wanted.named.get(name)
        spellings = [fold(given)] if given else [x for x in COLUMNS if COLUMNS[x] == name and x[2:]]

        def nearness(cell: str) -> float:
            parts = (fold(cell), *words_of(cell)[:_MOST_LISTED])
            return max(SequenceMatcher(None, x, y).ratio() for x in parts for y in spellings)

        best = max(self._spare[:_MOST_COMPARED], key=nearness, default="")
        if not best or nearness(best) < _NEAR:
            return ""
        if given:
            return f"; did you mean {quote(best)}?"
        return (
            f"; for {quote(best)}, did you mean {quote(name)}? Rename it, or give "
            f"--column {name}={quote(best)}"
        )


def _where(items: list[str], item: str) -> list[int]:
    return [index for index, other in enumerate(items) if other == item]


def _listed(cells: list[str]) -> str:
    more = f" and {len(cells) - _MOST_LISTED:,} more" if cells[_MOST_LISTED:] else ""
    return ", ".join(map(quote, cells[:_MOST_LISTED])) + more

"""The Coq definitions that a page cites, with all that those cite, and the links both ways."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from subsched_checks.coq.lexicon import Meaning, Passage
from subsched_checks.proofs.reporting.page.typesetting import Line, Piece, lines_of

__all__ = ["Entry", "Glossary"]

_KEYWORDS = frozenset(
    {"Definition", "Fixpoint", "Inductive", "Record", "Theorem", "Notation", "Infix", "Local"}
    | {"Variable", "Variables", "Context", "Let", "forall", "exists", "fun", "fix", "let", "in"}
    | {"match", "with", "end", "if", "then", "else"}
)


@dataclass
class Entry:
    """A passage, and what uses it: the ids of claims, and the definitions by their anchors."""

    passage: Passage
    claims: dict[str, None] = field(default_factory=dict)
    definitions: dict[str, str] = field(default_factory=dict)


class Glossary:
    """Grows as passages are cited, so that every link on the page has somewhere to land."""

    def __init__(self) -> None:
        self._entries: dict[Passage, Entry] = {}
        self._anchors: dict[Meaning, str] = {}

    def cite(self, passage: Passage, claim: str) -> list[Line]:
        """Return the lines of a passage that is shown under a claim, and enter what it uses."""
        for meaning in passage.uses.values():
            self._entry(meaning.passage).claims[claim] = None
        return lines_of(piece._replace(anchor="") for piece in self._pieces(passage))

    def by_module(self) -> dict[str, list[Entry]]:
        """Return the entries of each module, in the order of its file."""
        modules: dict[str, list[Entry]] = {}
        for passage in sorted(self._entries, key=lambda passage: (passage.module, passage.line)):
            modules.setdefault(passage.module, []).append(self._entries[passage])
        return modules

    def lines(self, entry: Entry) -> list[Line]:
        """Return the lines of an entry, with an anchor on each word that it defines."""
        return lines_of(self._pieces(entry.passage))

    def _entry(self, passage: Passage) -> Entry:
        if passage not in self._entries:
            self._entries[passage] = Entry(passage)
            for user, used in _uses(passage):
                entry = self._entry(used.passage)
                if user and used.passage is not passage:
                    entry.definitions[self._anchor(user)] = user.path.rpartition(".")[2]
        return self._entries[passage]

    def _anchor(self, meaning: Meaning) -> str:
        """Return a word's id on the page. Two sections of one file may define the same word."""
        if meaning not in self._anchors:
            ids = (f"{meaning.path}-{k}" if k > 1 else meaning.path for k in count(1))
            self._anchors[meaning] = next(x for x in ids if x not in self._anchors.values())
        return self._anchors[meaning]

    def _pieces(self, passage: Passage) -> Iterator[Piece]:
        for token in passage.tokens:
            if token in passage.defines:
                yield Piece(token.text, "defined", anchor=self._anchor(passage.defines[token]))
            elif token in passage.uses:
                yield Piece(token.text, link=self._anchor(passage.uses[token]))
            elif token.kind in ("comment", "string"):
                yield Piece(token.text, "comment")
            else:
                yield Piece(token.text, "keyword" * (token.text in _KEYWORDS))


def _uses(passage: Passage) -> Iterator[tuple[Meaning | None, Meaning]]:
    """Yield each word that is used, after the first word that its sentence defines, if any."""
    user = None
    for token in passage.tokens:
        user = None if token.kind == "stop" else user or passage.defines.get(token)
        if token in passage.uses:
            yield user, passage.uses[token]

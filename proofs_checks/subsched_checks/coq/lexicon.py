"""Find the definition that each word of the theories stands for, from their text alone.

This needs no Coq, and no verdict rests on it. A test compares it with Coq's own cross-references.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from subsched_checks.coq.binding import read
from subsched_checks.coq.library import ROOT
from subsched_checks.coq.sentences import Sentence, Token, sentences

__all__ = ["Lexicon", "Meaning", "Passage"]

_RECURSIVE = ("Fixpoint", "Inductive", "Record")
_IN_SECTION = ("Variable", "Variables", "Context", "Let")
_DECLARING = ("Definition", "Theorem", "Notation", "Infix", *_RECURSIVE, *_IN_SECTION)


@dataclass(eq=False)
class Passage:
    """Declarations that stand together in a file, under one comment."""

    module: str
    line: int
    comment: str
    tokens: list[Token] = field(default_factory=list)
    defines: dict[Token, "Meaning"] = field(default_factory=dict)
    uses: dict[Token, "Meaning"] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Meaning:
    """One defined word. Its `path` is its module, any inner module, and its name."""

    path: str
    passage: Passage
    is_constructor: bool = False


@dataclass
class _Scope:
    """What is in force at one point of a file."""

    # Each way to write a word: by its name alone, or after the end of its path.
    spellings: dict[str, Meaning] = field(default_factory=dict)
    inner_modules: tuple[str, ...] = ()

    def copy(self) -> "_Scope":
        return _Scope(dict(self.spellings), self.inner_modules)

    def is_constructor(self, word: str) -> bool:
        return word in self.spellings and self.spellings[word].is_constructor


@dataclass
class _Module:
    """A file that has been read. `loaded` comes with a Require of it, `exported` with an Import."""

    scope: _Scope = field(default_factory=_Scope)
    loaded: dict[str, Meaning] = field(default_factory=dict)
    exported: dict[str, Meaning] = field(default_factory=dict)
    passages: list[Passage] = field(default_factory=list)


class Lexicon:
    """The words of some Coq files, whose `texts` are given by module, as in `Code.Prelude`."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        self._texts = texts
        self._modules: dict[str, _Module] = {}

    def passages(self, module: str) -> list[Passage]:
        """Return a module's passages in order, or none if there is no such module."""
        return self._module(module).passages

    def passage_of(self, module: str, name: str) -> Passage:
        """Return the passage that declares a name. Raises `KeyError` if there is none."""
        return self._module(module).loaded[f"{module}.{name}"].passage

    def printed(self, module: str, theorem: str) -> Passage:
        """Read a theorem as Coq prints it, `name : statement`, in the words of its module."""
        [sentence] = sentences(f"{theorem}.")
        source, scope = self.passage_of(module, sentence.words[0].text), self._module(module).scope
        free = read("Theorem", sentence.words, scope.is_constructor).free
        tokens, uses = list(sentence.tokens[:-1]), _looked_up(free, scope.spellings)
        return Passage(module, source.line, source.comment, tokens, uses=uses)

    def _module(self, name: str) -> _Module:
        if name not in self._modules:
            self._read(name, self._modules.setdefault(name, _Module()))
        return self._modules[name]

    def _read(self, name: str, module: _Module) -> None:
        outer: list[_Scope] = []
        passage = Passage(name, 0, "")
        for sentence in sentences(self._texts.get(name, "")):
            words = [word.text for word in sentence.words]
            command = words[words[:1] == ["Local"]] if words else ""
            if not sentence.adjoining or (command == "Theorem" and passage.tokens):
                passage = Passage(name, sentence.line, sentence.comment)
            if words[:3] == ["From", ROOT, "Require"]:
                self._require(module, words[3:])
            elif command in ("Section", "Module") and ":=" not in words:
                outer.append(module.scope.copy())
                module.scope.inner_modules += (words[1],) * (command == "Module")
            elif command == "End":
                module.scope = outer.pop()
            elif command in _DECLARING:
                _declare(sentence, passage, module, outer)

    def _require(self, module: _Module, words: Sequence[str]) -> None:
        way = words[0] if words[0] in ("Import", "Export") else ""
        for other in map(self._module, words[bool(way) :]):
            module.loaded |= other.loaded
            module.scope.spellings |= other.loaded | (other.exported if way else {})
            module.exported |= other.exported if way == "Export" else {}


def _declare(sentence: Sentence, passage: Passage, module: _Module, outer: list[_Scope]) -> None:
    """Add a declaration to its passage, and make its words known wherever they reach."""
    is_local = sentence.words[0].text == "Local"
    command, *words = sentence.words[is_local:]
    scope = module.scope
    reading = read(command.text, words, scope.is_constructor)
    if not passage.tokens:
        module.passages.append(passage)
    passage.tokens += [Token("space", "\n")] * bool(passage.tokens) + list(sentence.tokens)
    visible = dict(scope.spellings)
    for word in reading.defined:
        # Which of a scope's notations is meant depends on types, unless a file has only its own.
        overloaded = word.kind == "string" and words[-1].text.endswith("_scope") and not is_local
        for name in [] if overloaded else _names(word):
            parts = [*passage.module.split("."), *scope.inner_modules, name]
            meaning = Meaning(".".join(parts), passage, word in reading.constructors)
            meaning = passage.defines.setdefault(word, meaning)
            scope.spellings[name] = meaning
            if is_local or command.text in _IN_SECTION or (outer and command.text == "Notation"):
                continue
            ends = [".".join(parts[k:]) for k in range(len(parts))]
            module.loaded |= dict.fromkeys(ends[: -1 - len(scope.inner_modules)], meaning)
            module.exported[".".join([*scope.inner_modules, name])] = meaning
            for around in (*outer, scope):
                hidden = len(scope.inner_modules) - len(around.inner_modules)
                around.spellings |= dict.fromkeys(ends[: len(ends) - hidden], meaning)
    known = scope.spellings if command.text in _RECURSIVE else visible
    passage.uses |= _looked_up(reading.free, known)


def _names(word: Token) -> list[str]:
    """Return a name, or the symbols in the quoted pattern of a notation."""
    if word.kind != "string":
        return [word.text]
    return [x for x in word.text.strip('"').split() if not x.isidentifier() and x != "'"]


def _looked_up(words: Iterable[Token], known: Mapping[str, Meaning]) -> dict[Token, Meaning]:
    spelled = ((word, word.text.removeprefix(f"{ROOT}.")) for word in words)
    return {word: known[text] for word, text in spelled if text in known}

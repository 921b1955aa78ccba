"""Cut the text of a Coq file into tokens and sentences, losing no character of a sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

__all__ = ["Sentence", "Token", "sentences"]

_NAME = r"[^\W\d][\w']*"
_TOKEN = re.compile(
    rf'(?P<space>\s+)|(?P<string>"[^"]*")|(?P<name>{_NAME}(?:\.{_NAME})*)|(?P<stop>\.(?!\S))'
    r"|(?P<symbol>%\w+|\d+|\{\||\|\}|\|\||<->|<=\?|<\?|=\?|<-|:=|::|=>|;;|.)",
    re.DOTALL,
)
_IN_COMMENT = re.compile(r'"[^"]*"|\(\*|\*\)')


@dataclass(frozen=True, eq=False)
class Token:
    """A piece of text. Its `kind` is name, symbol, string, stop, comment or space."""

    kind: str
    text: str


@dataclass(frozen=True)
class Sentence:
    """A command up to its full stop, the line that it starts on, and the comment just above it.

    It is `adjoining` if no empty line and no comment parts it from the sentence before.
    """

    tokens: tuple[Token, ...]
    line: int
    comment: str
    adjoining: bool

    @property
    def words(self) -> list[Token]:
        """The tokens that Coq reads, without the full stop."""
        return [x for x in self.tokens if x.kind not in ("space", "comment", "stop")]


def sentences(text: str) -> Iterator[Sentence]:
    """Yield each sentence that ends in a full stop."""
    tokens: list[Token] = []
    line, first, comment, adjoining = 1, 1, "", False
    for token in _tokens(text):
        if tokens or token.kind not in ("space", "comment"):
            first = first if tokens else line
            tokens.append(token)
        elif token.kind == "comment":
            comment, adjoining = " ".join(token.text[2:-2].removeprefix("*").split()), False
        elif token.text.count("\n") > 1:
            comment, adjoining = "", False
        if token.kind == "stop":
            yield Sentence(tuple(tokens), first, comment, adjoining)
            tokens, comment, adjoining = [], "", True
        line += token.text.count("\n")


def _tokens(text: str) -> Iterator[Token]:
    at = 0
    while found := _TOKEN.match(text, at):
        is_comment = text.startswith("(*", at)
        end = _end_of_comment(text, at) if is_comment else found.end()
        yield Token("comment" if is_comment else str(found.lastgroup), text[at:end])
        at = end


def _end_of_comment(text: str, start: int) -> int:
    """Comments nest, and may hold strings."""
    depth = 0
    for found in _IN_COMMENT.finditer(text, start):
        depth += (found[0] == "(*") - (found[0] == "*)")
        if not depth:
            return found.end()
    return len(text)

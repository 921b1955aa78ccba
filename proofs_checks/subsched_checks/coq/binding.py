"""Tell which words of a Coq declaration it defines, and which it takes from outside.

A bound variable may be spelled like a definition, as in `forall ratio, ...`. It is neither.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from subsched_checks.coq.sentences import Token

__all__ = ["Reading", "read"]

_CLOSERS = {"(": ")", "[": "]", "{": "}", "{|": "|}", "match": "end", "let": "in"}
# The words that bind variables, and where the variables stop.
_BINDERS = {"forall": ",", "exists": ",", "fun": "=>", "fix": ":="}


@dataclass
class _Group:
    """What stands between a bracket, `match` or `let` and its closing word."""

    text: str
    inside: list["_Node"] = field(default_factory=list)


_Node: TypeAlias = Token | _Group
_Names: TypeAlias = frozenset[str]


@dataclass
class Reading:
    """The words that a declaration defines, and the `free` ones, which no binder of it covers."""

    is_constructor: Callable[[str], bool]
    defined: list[Token] = field(default_factory=list)
    constructors: list[Token] = field(default_factory=list)
    free: list[Token] = field(default_factory=list)

    def define(self, nodes: Sequence[_Node], bound: _Names = frozenset()) -> _Names:
        """Read `name parameters : type`, and return what is bound after it."""
        self.defined += [node for node in nodes[:1] if isinstance(node, Token)]
        parameters, of_type = _cut(nodes[1:], ":")
        bound |= self.binders(parameters, bound)
        self.term(of_type, bound)
        return bound

    def binders(self, nodes: Sequence[_Node], bound: _Names) -> _Names:
        """Read variables or a pattern, with any types, and return the variables."""
        variables, of_type = _cut(nodes, ":")
        names: _Names = frozenset()
        for node in variables:
            if isinstance(node, _Group):
                names |= self.binders(node.inside, bound | names)
            elif self.is_constructor(node.text):
                self.free.append(node)
            elif node.kind == "name":
                names |= {node.text}
        self.term(of_type, bound)
        return names

    def term(self, nodes: Sequence[_Node], bound: _Names) -> None:
        """Read a term. A variable reaches to the end of the group that it is bound in."""
        while nodes:
            node, *nodes = nodes
            if node.text in _BINDERS:
                variables, nodes = _cut(nodes, _BINDERS[node.text])
                bound |= self.binders(variables, bound)
            elif nodes and nodes[0].text == "<-":
                value, _ = _cut(nodes, ";;")
                self.term(value, bound)
                bound |= self.binders([node], bound)
                nodes = nodes[len(value) :]
            elif isinstance(node, _Group):
                bound |= self._group(node, bound)
            elif node.text not in bound:
                self.free.append(node)

    def _group(self, group: _Group, bound: _Names) -> _Names:
        """Return what stays bound after the group."""
        if group.text == "let":
            head, value = _cut(group.inside, ":=")
            names = self.binders(head, bound)
            is_pattern = head[0].text in ("'", "(")
            self.term(value, bound if is_pattern else bound | names - {head[0].text})
            return names if is_pattern else frozenset([head[0].text])
        if group.text == "match":
            matched, cases = _cut(group.inside, "with")
            self.term(matched, bound)
            for pattern, value in (_cut(case, "=>") for case in _split(cases, "|")):
                self.term(value, bound | self.binders(pattern, bound))
        elif group.text == "{|":
            for name, value in (_cut(entry, ":=") for entry in _split(group.inside, ";")):
                self.term(name, frozenset())
                self.term(value, bound)
        else:
            self.term(group.inside, bound)
        return frozenset()


def read(command: str, words: Sequence[Token], is_constructor: Callable[[str], bool]) -> Reading:
    """Read the words that follow a command such as Definition, Record or Variable."""
    reading, nodes = Reading(is_constructor), _nested(words)
    head, body = _cut(nodes, ":=")
    if command in ("Variable", "Variables", "Context"):
        groups = [node.inside for node in nodes if isinstance(node, _Group)]
        for group in groups if isinstance(nodes[0], _Group) else [nodes]:
            names, of_type = _cut(group, ":")
            reading.defined += [name for name in names if isinstance(name, Token)]
            reading.term(of_type, frozenset())
    elif command == "Record":
        bound = reading.define(head)
        *constructor, fields = body
        reading.define(constructor)
        reading.constructors += reading.defined[1:]
        for entry in _split(fields.inside if isinstance(fields, _Group) else [], ";"):
            reading.define(entry, bound)
    elif command == "Inductive":
        bound = reading.define(head)
        for case in _split(body, "|"):
            reading.define(case, bound)
        reading.constructors += reading.defined[1:]
    elif command in ("Notation", "Infix"):
        # A quoted pattern names the variables. After the one term come only the parser's options.
        quoted = head[0].text[1:-1].split() if head[0].text[0] == '"' else []
        reading.term(body[:1], reading.define(head) | set(quoted))
    else:
        reading.term(body, reading.define(head))
    return reading


def _nested(words: Sequence[Token]) -> list[_Node]:
    open_groups = [_Group("")]
    for word in words:
        if word.text == _CLOSERS.get(open_groups[-1].text):
            open_groups.pop()
        elif word.text in _CLOSERS:
            open_groups[-1].inside.append(group := _Group(word.text))
            open_groups.append(group)
        else:
            open_groups[-1].inside.append(word)
    return open_groups[0].inside


def _cut(nodes: Sequence[_Node], word: str) -> tuple[list[_Node], list[_Node]]:
    """Return what stands before and after the first such word."""
    at = next((k for k, node in enumerate(nodes) if node.text == word), len(nodes))
    return list(nodes[:at]), list(nodes[at + 1 :])


def _split(nodes: Sequence[_Node], word: str) -> Iterator[list[_Node]]:
    while nodes:
        part, nodes = _cut(nodes, word)
        yield part

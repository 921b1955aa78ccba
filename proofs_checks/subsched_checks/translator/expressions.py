"""Expressions. Each gives a term; a part that can raise is first bound to a name, in its turn."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from typing import NoReturn

from subsched_checks.translator.source import Source
from subsched_checks.translator.values import Type, Value, coq_name, fits, kind

__all__ = ["Expressions"]

_OPERATORS = {
    ("number", ast.Add): "{0} + {1}",
    ("number", ast.Sub): "{0} - {1}",
    ("number", ast.Mult): "{0} * {1}",
    ("frozenset", ast.BitOr): "{0} ∪ {1}",
    ("frozenset", ast.BitAnd): "{0} ∩ {1}",
    ("frozenset", ast.Sub): "{0} ∖ {1}",
}
_COMPARISONS: dict[tuple[str, type, str], str] = {
    ("number", ast.LtE, "number"): "{0} <=? {1}",
    ("number", ast.GtE, "number"): "{1} <=? {0}",
    ("number", ast.Lt, "number"): "{0} <? {1}",
    ("number", ast.Gt, "number"): "{1} <? {0}",
    ("number", ast.Eq, "number"): "{0} =? {1}",
    ("str", ast.Eq, "str"): "py.same_id {0} {1}",
    ("str", ast.In, "frozenset"): "{0} ∈ {1}",
    ("frozenset", ast.LtE, "frozenset"): "{0} ⊆ {1}",
    ("frozenset", ast.Lt, "frozenset"): "py.proper_subset {0} {1}",
    ("frozenset", ast.Eq, "frozenset"): "py.same_set {0} {1}",
}
_NEGATED: dict[type, type] = {ast.NotEq: ast.Eq, ast.NotIn: ast.In}
# What can be used only where it stands: an iterator is spent by one use, and a set can be changed.
_PASSING = ("iterator", "unordered", "set")


class Expressions(ABC):
    """One function's translation so far: its `lines`, and the type of each name in `scope`."""

    def __init__(self, source: Source) -> None:
        self.source, self.counter = source, count(1)
        self.lines: list[str] = []
        self.scope: dict[str, Type] = {}

    @abstractmethod
    def reference(self, node: ast.Name | ast.Attribute | ast.Call) -> Value:
        """Translate what may refer to something outside the function."""

    def refuse(self, node: ast.AST, cause: str = "is not in the subset") -> NoReturn:
        """Raise, with the start of a node's text."""
        self.source.refuse(node, f"`{ast.unparse(node).splitlines()[0]}` {cause}")

    def bound(self, text: str, of: Type) -> Value:
        """Run a term that can raise, and name what it returns."""
        name = f"v'{next(self.counter)}"
        self.lines.append(f"{name} <- {text} ;;")
        return Value(name, of)

    @contextmanager
    def apart(self) -> Iterator[list[str]]:
        """Collect the lines of a part that may run many times or never. Its names end with it."""
        outer, self.lines, self.scope = (self.lines, self.scope), [], dict(self.scope)
        yield self.lines
        self.lines, self.scope = outer

    def pattern(self, node: ast.expr, of: Type, *, new: bool) -> str:
        """Bind a name or a pair. A loop's variable must be `new`, since Python's outlives it."""
        match node, of:
            case ast.Name(name), _ if name.isascii() and name == name.lower():
                if not (new and name in self.scope):
                    self.scope[name] = of
                    return coq_name(name)
            case ast.Tuple([left, right]), ("pair", left_type, right_type):
                both = (
                    self.pattern(left, left_type, new=new),
                    self.pattern(right, right_type, new=new),
                )
                return "'({}, {})".format(*(text.lstrip("'") for text in both))
        self.refuse(node, "cannot be bound here")

    def expression(self, node: ast.expr, *kinds: str) -> Value:
        """Translate a value, of one of these kinds if any are named. An iterator is no value."""
        value = self._term(node)
        if kind(value.type) not in kinds and (kinds or kind(value.type) in _PASSING):
            self.refuse(node, f"cannot stand here: its kind is {kind(value.type)}")
        return value

    def of_type(self, node: ast.expr, wanted: Type) -> str:
        """Translate a value that must have this type."""
        if isinstance(node, ast.Tuple) and len(node.elts) == 2 and kind(wanted) == "pair":
            return "({}, {})".format(*map(self.of_type, node.elts, wanted[1:]))
        text, found = self.expression(node)
        if kind(wanted) == "union" and found in wanted[2]:
            return f"({wanted[1]}_{found.__name__} {text})"
        return text if fits(found, wanted) else self.refuse(node, f"is no {wanted}")

    def items(self, node: ast.expr, *, in_any_order: bool = False) -> Value:
        """Translate something that is iterated over at once, and to its end, as a list."""
        unordered = ("frozenset", "unordered") if in_any_order else ()
        text, found = self.expression(node, "list", "iterator", "dict", *unordered)
        if kind(found) == "dict":
            return Value(f"(py.keys {text})", ("list", "str"))
        if found == "frozenset":
            return Value(f"(py.elements {text})", ("unordered", "str"))
        return Value(text, found)

    def test(self, node: ast.expr) -> str:
        """Translate a condition that cannot raise, or add the lines of one that can."""
        text, found = self.expression(node, "bool", "list")
        return text if found == "bool" else f"(py.nonempty {text})"

    @contextmanager
    def never_raising(self, node: ast.expr) -> Iterator[None]:
        """Refuse a node whose translation, within this block, has a part that can raise."""
        before = len(self.lines)
        yield
        if len(self.lines) > before:
            self.refuse(node, "could raise, and that is not in the subset here")

    def _term(self, node: ast.expr) -> Value:
        match node:
            case ast.Name(name) if name in self.scope:
                return Value(coq_name(name), self.scope[name])
            case ast.Name() | ast.Attribute() | ast.Call():
                return self.reference(node)
            case ast.Constant(value) if type(value) is int:
                return Value(str(value), "Exact")
            case ast.Constant(str(text)) if text.isprintable() and '"' not in text:
                return Value('"{}"%string'.format(text.replace(" ", "\0")), "str")
            case ast.UnaryOp(ast.Not(), operand):
                return Value(f"(negb {self.test(operand)})", "bool")
            case ast.UnaryOp(ast.USub(), operand):
                number = self.expression(operand, "number")
                return Value(f"(- {number.text})", number.type)
            case ast.BinOp():
                return self._operation(node)
            case ast.Compare():
                return self._comparison(node)
            case ast.BoolOp(op, [first, *others]):
                text, both = self.of_type(first, "bool"), isinstance(op, ast.And)
                rest = ast.copy_location(ast.BoolOp(op, others), node) if others[1:] else others[0]
                with self.apart() as lines:
                    second = self.of_type(rest, "bool")
                if not lines:
                    return Value(f"({text} {'&&' if both else '||'} {second})", "bool")
                going_on = " ".join([*lines, f"Return {second}"])
                yes, no = (going_on, "Return false") if both else ("Return true", going_on)
                return self.bound(f"(if {text} then {yes} else {no})", "bool")
            case ast.IfExp(test, body, orelse):
                condition = self.test(test)
                with self.apart() as if_true:
                    one = self.expression(body)
                with self.apart() as if_false:
                    other = self.expression(orelse)
                of = self.common_type(node, [one.type, other.type])
                if not (if_true or if_false):
                    return Value(f"(if {condition} then {one.text} else {other.text})", of)
                parts = [*if_true, "Return", one.text, "else", *if_false, "Return", other.text]
                return self.bound(f"(if {condition} then {' '.join(parts)})", of)
            case ast.Subscript():
                return self._subscript(node)
            case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops):
                text, (way, of) = self._comprehension(item, loops)
                if isinstance(node, ast.GeneratorExp) or way == "unordered":
                    return Value(text, ("unordered" if way == "unordered" else "iterator", of))
                return Value(text, ("list", of))
            case ast.DictComp(key, value, loops):
                pair = ast.copy_location(ast.Tuple([key, value]), node)
                return self.dict_of(ast.copy_location(ast.ListComp(pair, loops), node))
            case ast.Tuple([left, right]) if not any(isinstance(x, ast.Starred) for x in node.elts):
                one, other = self.expression(left), self.expression(right)
                return Value(f"({one.text}, {other.text})", ("pair", one.type, other.type))
            case ast.Tuple(parts) | ast.List(parts):
                return self._joined(node, [self._part(x) for x in parts], "list")
            case ast.Set([member]):
                return Value(f"(py.set_of [{self.of_type(member, 'str')}])", "set")
            case ast.Dict(keys, values):
                text, of = self._joined(node, list(map(self._entry, keys, values)), "dict")
                return Value(f"(py.dict_of {text})", of)
        self.refuse(node)

    def dict_of(self, node: ast.expr) -> Value:
        """Translate pairs of an id and a value."""
        match self.items(node):
            case text, (_, ("pair", "str", of)):
                return Value(f"(py.dict_of {text})", ("dict", of))
        self.refuse(node, "is not pairs of an id and a value")

    def common_type(self, node: ast.expr, types: Sequence[Type]) -> Type:
        """Return the one of some types that all of them fit."""
        for candidate in [*types, "anything"]:
            if all(fits(of, candidate) for of in types):
                return candidate
        self.refuse(node, "mixes types")

    def _operation(self, node: ast.BinOp) -> Value:
        left = self.expression(node.left, "number", "frozenset")
        right = self.expression(node.right, kind(left.type), *["set"] * (left.type == "frozenset"))
        of = "Fraction" if right.type == "Fraction" else left.type
        if isinstance(node.op, ast.Div) and of == "Fraction":
            return self.bound(f"py.divide {left.text} {right.text}", of)
        template = _OPERATORS.get((kind(of), type(node.op))) or self.refuse(node)
        return Value(f"({template.format(left.text, right.text)})", of)

    def _comparison(self, node: ast.Compare) -> Value:
        operands = [self.expression(node.left), self.expression(node.comparators[0])]
        with self.never_raising(node):
            operands += map(self.expression, node.comparators[1:])
        parts = []
        for left, op, right in zip(operands, map(type, node.ops), operands[1:], strict=False):
            key = kind(left.type), _NEGATED.get(op, op), kind(right.type)
            text = (_COMPARISONS.get(key) or self.refuse(node)).format(left.text, right.text)
            parts.append(f"(negb ({text}))" if op in _NEGATED else f"({text})")
        return Value(f"({' && '.join(parts)})" if parts[1:] else parts[0], "bool")

    def _subscript(self, node: ast.Subscript) -> Value:
        whole = self.expression(node.value, "list", "dict")
        match whole.type, ast.unparse(node.slice):
            case ("dict", of), _:
                return self.bound(f"py.item {whole.text} {self.of_type(node.slice, 'str')}", of)
            case (_, of), "0" | "-1" as index:
                return self.bound(f"py.{'first' if index == '0' else 'last'} {whole.text}", of)
            case _, "1:":
                return Value(f"(py.tail {whole.text})", whole.type)
        self.refuse(node)

    def _comprehension(self, item: ast.expr, loops: Sequence[ast.comprehension]) -> Value:
        loop, *inner = loops
        if loop.is_async:
            self.refuse(loop.iter, "is iterated over with async")
        text, (way, of) = self.items(loop.iter, in_any_order=not inner)
        with self.apart() as lines:
            variable = self.pattern(loop.target, of, new=True)
            for condition in loop.ifs:
                with self.never_raising(condition):
                    text = f"(py.filter (fun {variable} => {self.test(condition)}) {text})"
            each = self._comprehension(item, inner) if inner else self.expression(item)
        if lines:
            body = f"fun {variable} => {' '.join(lines)} Return {each.text}"
            text = self.bound(f"py.each ({body}) {text}", None).text
        elif each.text != variable:
            text = f"(py.map (fun {variable} => {each.text}) {text})"
        return Value(f"(py.concat {text})", each.type) if inner else Value(text, (way, each.type))

    def _part(self, node: ast.expr) -> Value:
        if isinstance(node, ast.Starred):
            text, (_, of) = self.items(node.value)
            return Value(text, of)
        text, of = self.expression(node)
        return Value(f"[{text}]", of)

    def _entry(self, key: ast.expr | None, value: ast.expr) -> Value:
        if key is None:
            text, (_, of) = self.expression(value, "dict")
            return Value(text, of)
        name, (text, of) = self.of_type(key, "str"), self.expression(value)
        return Value(f"[({name}, {text})]", of)

    def _joined(self, node: ast.expr, parts: Sequence[Value], way: str) -> Value:
        of = self.common_type(node, [part.type for part in parts])
        text = " ++ ".join(part.text for part in parts) or "[]"
        return Value(f"({text})" if parts[1:] else text, (way, of))

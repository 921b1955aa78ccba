"""Names from outside the function, attributes and calls. Each is looked up as Python would."""

import ast
import builtins
import inspect
from dataclasses import is_dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from subsched_checks.translator.expressions import Expressions
from subsched_checks.translator.source import Source, function_in
from subsched_checks.translator.values import Type, Value, coq_name, kind

if TYPE_CHECKING:
    from subsched_checks.translator.program import Definition, Program

__all__ = ["Calls"]

_PRIMITIVES = (all, dict, frozenset, len, list, max, min, sorted, sum, tuple, zip)
_LIBRARY = (Fraction, pairwise, partial, replace)


class Calls(Expressions):
    """Adds what needs the rest of the `program`. `local` has every name that the function binds."""

    def __init__(self, source: Source, program: "Program", local: set[str]) -> None:
        super().__init__(source)
        self.program, self.local = program, local

    def outside(self, node: ast.expr) -> Any:
        """Return the object that a name of the module or of Python stands for, or else `None`."""
        if isinstance(node, ast.Name) and node.id not in self.local:
            return self.source.names.get(node.id, getattr(builtins, node.id, None))
        return None

    def narrowing(self, node: ast.expr) -> tuple[str, str, type] | None:
        """For `isinstance(name, Class)`, return the name, the constructor and the class."""
        match node:
            case ast.Call(function, [ast.Name(name), member], []):
                union, member = self.scope.get(name, "None"), self.outside(member)
                if (
                    self.outside(function) is isinstance
                    and kind(union) == "union"
                    and member in union[2]
                ):
                    return name, f"{union[1]}_{member.__name__}", member
        return None

    def reference(self, node: ast.Name | ast.Attribute | ast.Call) -> Value:
        if isinstance(node, ast.Call):
            return self._call(node)
        if isinstance(node, ast.Attribute):
            return self._attribute(node)
        found = self.outside(node)
        if type(found) in (int, Fraction):
            return self.program.constant(self, node, found)
        if inspect.isfunction(found) and (defined := self._named(node)).raises:
            return Value(defined.name, ("function", *defined.given.values(), defined.answer))
        self.refuse(node, "may be unbound here, or is not in the subset")

    def _named(self, node: ast.expr) -> "Definition":
        found = self.outside(node)
        if found.__qualname__ != ast.unparse(node) or not self.source.is_beside(found):
            self.refuse(node, "is not the function of that name in this package")
        return self.program.function(found)

    def _attribute(self, node: ast.Attribute) -> Value:
        owner = self.expression(node.value, "dataclass", "union")
        if of := self.program.fields[owner.type].get(node.attr):
            if kind(owner.type) == "union":
                return Value(f"({owner.type[1]}_{node.attr} {owner.text})", of)
            return Value(f"{owner.text}.({owner.type.__name__}_{node.attr})", of)
        return self._apply(node, self._member(node, owner, node.attr, called=False), [owner.text])

    def _member(self, node: ast.expr, owner: Value, name: str, *, called: bool) -> "Definition":
        member = vars(owner.type).get(name) if kind(owner.type) == "dataclass" else None
        function = function_in(member)
        if not function or called != (function is member):
            self.refuse(node)
        if function.__qualname__ != f"{owner.type.__name__}.{name}":
            self.refuse(node, "is bound to a function of another name")
        return self.program.function(function, owner.type)

    def _apply(self, node: ast.expr, defined: "Definition", first: list[str]) -> Value:
        given = dict(list(defined.given.items())[len(first) :])
        rest = self._arguments(node, given) if isinstance(node, ast.Call) else {}
        text = " ".join([defined.name, *first, *(rest[name] for name in given)])
        if defined.raises:
            return self.bound(text, defined.answer)
        return Value(f"({text})", defined.answer)

    def _arguments(self, node: ast.Call, given: dict[str, Type]) -> dict[str, str]:
        """Translate the arguments in the order in which they are written, and name them."""
        names = [*list(given)[: len(node.args)], *(str(x.arg) for x in node.keywords)]
        nodes = [*node.args, *(x.value for x in node.keywords)]
        if len(nodes) != len(given) or sorted(names) != sorted(given):
            self.refuse(node, "does not give each parameter once")
        return {name: self.of_type(x, given[name]) for name, x in zip(names, nodes, strict=True)}

    def _call(self, node: ast.Call) -> Value:
        found = self.outside(node.func)
        if narrowed := self.narrowing(node):
            name, constructor, _ = narrowed
            text = f"(match {coq_name(name)} with {constructor} _ => true | _ => false end)"
            return Value(text, "bool")
        if isinstance(node.func, ast.Attribute):
            return self._method(node, node.func)
        if any(found is primitive for primitive in (*_PRIMITIVES, *_LIBRARY)):
            return self._primitive(node, found.__name__)
        if inspect.isfunction(found):
            return self._apply(node, self._named(node.func), [])
        if inspect.isclass(found) and is_dataclass(found):
            return self._record(found, self._arguments(node, self.program.record(found)))
        callee = self.expression(node.func, "function", "dataclass")
        if kind(callee.type) == "dataclass":
            return self._apply(
                node, self._member(node, callee, "__call__", called=True), [callee.text]
            )
        _, *given, answer = callee.type
        arguments = self._arguments(node, {str(k): of for k, of in enumerate(given)})
        return self.bound(" ".join([callee.text, *arguments.values()]), answer)

    def _record(self, of: type, fields: dict[str, str]) -> Value:
        self.program.source(of).constructor(of)
        listed = (f"{of.__name__}_{name} := {fields[name]}" for name in self.program.fields[of])
        return Value(f"({{| {'; '.join(listed)} |}})", of)

    def _method(self, node: ast.Call, method: ast.Attribute) -> Value:
        if self.outside(method.value) is dict:
            return self._primitive(node, f"dict.{method.attr}")
        owner = self.expression(method.value)
        match owner.type, method.attr, node.args, node.keywords:
            case "Penalty", "value", [jobs], []:
                return Value(f"(py.value {owner.text} {self.of_type(jobs, 'frozenset')})", "Exact")
            case ("dict", of), "get", [key, default], []:
                arguments = f"{self.of_type(key, 'str')} {self.of_type(default, of)}"
                return Value(f"(py.get {owner.text} {arguments})", of)
            case ("dict", of), "values", [], []:
                return Value(f"(py.values {owner.text})", ("iterator", of))
            case ("dict", of), "items", [], []:
                return Value(owner.text, ("iterator", ("pair", "str", of)))
        return self._apply(node, self._member(node, owner, method.attr, called=True), [owner.text])

    def _primitive(self, node: ast.Call, name: str) -> Value:
        match name, node.args, [(x.arg, x.value) for x in node.keywords]:
            case "Fraction", [number], []:
                return Value(self.of_type(number, "Exact"), "Fraction")
            case "len", [whole], []:
                text, of = self.expression(whole, "list", "frozenset")
                return Value(f"(py.{'size' if of == 'frozenset' else 'len'} {text})", "Exact")
            case "min" | "max", [_, _], []:
                one, other = (self.expression(x, "number") for x in node.args)
                of = self.common_type(node, [one.type, other.type])
                return Value(f"(py.{name}2 {one.text} {other.text})", of)
            case "min" | "max" | "sorted", [whole], [] | [("key", _)] as options:
                text, (_, of) = self.items(whole)
                if not options and kind(of) != "number":
                    self.refuse(node, "compares things that are not numbers")
                key = self._key(options[0][1], of) if options else "Return"
                return self.bound(
                    f"py.{name} {key} {text}", ("list", of) if name == "sorted" else of
                )
            case "sum", [whole, *start], [] if len(start) <= 1:
                total = f"py.sum {self._all_of(whole, 'number', in_any_order=True)}"
                first = self.expression(start[0], "number") if start else Value("", "Exact")
                return Value(f"({first.text} + {total})" if start else f"({total})", first.type)
            case "all", [whole], []:
                with self.never_raising(node):
                    return Value(f"(py.all {self._all_of(whole, 'bool')})", "bool")
            case "frozenset", [] | [_], []:
                text = self._all_of(node.args[0], "str", in_any_order=True) if node.args else "[]"
                return Value(f"(py.set_of {text})", "frozenset")
            case "list" | "tuple", [whole], []:
                text, (_, of) = self.items(whole)
                return Value(text, ("list", of))
            case "dict", [pairs], []:
                return self.dict_of(pairs)
            case "dict.fromkeys", [keys, value], []:
                ids, (text, of) = self._all_of(keys, "str"), self.expression(value)
                return Value(f"(py.fromkeys {ids} {text})", ("dict", of))
            case "pairwise", [whole], []:
                text, (_, of) = self.expression(whole, "list")
                return Value(f"(py.pairwise {text})", ("iterator", ("pair", of, of)))
            case "zip", [_, _], [("strict", ast.Constant(True))]:
                one, other = (self.expression(x, "list") for x in node.args)
                of = "iterator", ("pair", one.type[1], other.type[1])
                return self.bound(f"py.zip {one.text} {other.text}", of)
            case "replace", [original], changes:
                text, of = self.expression(original, "dataclass")
                fields = self.program.fields[of]
                kept = {field: f"{text}.({of.__name__}_{field})" for field in fields}
                changed = {
                    str(k): self.of_type(x, fields.get(str(k)) or self.refuse(x))
                    for k, x in changes
                }
                return self._record(of, kept | changed)
            case "partial", [function, first], []:
                match self.expression(function):
                    case text, ("function", of, *rest) if len(rest) > 1:
                        return Value(f"({text} {self.of_type(first, of)})", ("function", *rest))
        self.refuse(node)

    def _all_of(self, node: ast.expr, wanted: str, *, in_any_order: bool = False) -> str:
        text, (_, of) = self.items(node, in_any_order=in_any_order)
        return text if kind(of) == wanted else self.refuse(node, f"does not hold {wanted}s")

    def _key(self, node: ast.expr, of: Type) -> str:
        match node:
            case ast.Lambda(ast.arguments([], [given], None, [], [], None, []), body):
                with self.apart() as lines:
                    name = self.pattern(ast.copy_location(ast.Name(given.arg), node), of, new=True)
                    key = self.of_type(body, "Exact")
                return f"(fun {name} => {' '.join([*lines, 'Return', key])})"
        self.refuse(node)

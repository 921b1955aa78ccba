"""Find the text of what Python has loaded, and refuse all that could give it another meaning."""

import ast
import builtins
import dataclasses
import inspect
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from types import CodeType, FunctionType, MemberDescriptorType
from typing import Any, NoReturn

from subsched.errors import SubschedError

__all__ = ["OutsideSubsetError", "Source", "code_in", "function_in"]

_LIBRARIES = ("collections.abc", "dataclasses", "fractions", "functools", "itertools", "typing")
_HOOKS = ("__getattr__", "__getattribute__", "__new__", "__post_init__")


class OutsideSubsetError(SubschedError):
    """The source is not in the subset. The message has the file, the line and the function."""


class Source:
    """A loaded module whose top level only imports names, and defines each once."""

    def __init__(self, module: str) -> None:
        self.names = vars(sys.modules[module])
        self.path = Path(self.names["__file__"])
        self.tree = ast.parse(self.path.read_bytes(), self.path)
        self.compiled = list(code_in(compile(self.tree, self.path, "exec", dont_inherit=True)))
        self._bind_once(self.tree.body, in_class=False)
        for node in ast.walk(self.tree):
            if isinstance(node, ast.Global | ast.Nonlocal):
                self.refuse(node, "a name is rebound from outside its scope")

    def refuse(self, node: ast.AST, cause: str) -> NoReturn:
        """Raise, with the place of a node."""
        line = getattr(node, "lineno", 1)
        named = [x for x in ast.walk(self.tree) if isinstance(x, ast.FunctionDef | ast.ClassDef)]
        around = [x.name for x in named if _start(x) <= line <= (x.end_lineno or 0)]
        where = ".".join([self.names["__name__"], *around])
        raise OutsideSubsetError(f"{self.path}, line {line}, in {where}: {cause}")

    def function(self, function: FunctionType) -> ast.FunctionDef:
        """Return a function's definition, if the loaded function is just what that compiles to."""
        node = self._find(function.__qualname__, ast.FunctionDef)
        code, sees = function.__code__, getattr(function, "__builtins__", None)
        same = code in self.compiled and code.co_qualname == function.__qualname__
        if not (same and function.__globals__ is self.names and sees is vars(builtins)):
            self.refuse(node, "the function that Python has loaded is not the one in this file")
        allowed = [[], ["property"], ["cached_property"]] if "." in function.__qualname__ else [[]]
        if [ast.unparse(x) for x in node.decorator_list] not in allowed:
            self.refuse(node.decorator_list[0], "a decorator can change what a function means")
        given = node.args
        if given.defaults or function.__defaults__ or given.vararg or given.kwarg:
            self.refuse(node, "a parameter has a default, or a star")
        if given.posonlyargs or given.kwonlyargs:
            self.refuse(node, "a parameter is only positional, or only a keyword")
        return node  # type: ignore[no-any-return]

    def record(self, kind: Any) -> ast.ClassDef:
        """Refuse a class unless it is a frozen dataclass whose fields just hold what they get."""
        node = self._find(kind.__qualname__, ast.ClassDef)
        self._bind_once(node.body, in_class=True)
        decorators = [ast.unparse(x).partition("(")[0] for x in node.decorator_list]
        if decorators != ["dataclass"] or type(kind) is not type or len(kind.__bases__) > 1:
            self.refuse(node, "a class must be a plain dataclass")
        if not dataclasses.is_dataclass(kind) or not vars(kind)["__dataclass_params__"].frozen:
            self.refuse(node, "a dataclass must be frozen")
        fields = [field.name for field in dataclasses.fields(kind)]
        for relative in [*kind.__mro__[:-1], *_subclasses(kind)]:
            for name, item in vars(relative).items():
                field = name in fields and not isinstance(item, MemberDescriptorType)
                member = name in vars(kind) and function_in(vars(kind)[name]) and name[:2] != "__"
                replaced = (member or name == "__call__") and relative is not kind
                if name in _HOOKS or field or replaced:
                    self.refuse(node, f"{relative.__name__}.{name} changes what the class means")
        return node  # type: ignore[no-any-return]

    def constructor(self, kind: Any) -> None:
        """Refuse a class that has an `__init__` of its own. Such a class can only be read."""
        node = self._find(kind.__qualname__, ast.ClassDef)
        marks = {field.name: object() for field in dataclasses.fields(kind)}
        with suppress(Exception):
            if not Path(kind.__init__.__code__.co_filename).exists():
                made = kind(*marks.values()), kind(**marks)
                if all(getattr(x, name) is mark for x in made for name, mark in marks.items()):
                    return
        self.refuse(node, "the constructor is not the one that dataclass makes")

    def is_beside(self, function: FunctionType) -> bool:
        """Whether a function is from the same package as this module."""
        return bool(function.__module__.split(".")[0] == self.names["__name__"].split(".")[0])

    def _find(self, qualified: str, kind: Any) -> Any:
        node: Any = self.tree
        for name in qualified.split("."):
            node = next((x for x in node.body if getattr(x, "name", None) == name), self.tree)
        if not isinstance(node, kind):
            self.refuse(node, f"{qualified} is not defined at the top of this file, or of a class")
        return node

    def _bind_once(self, body: Sequence[ast.stmt], *, in_class: bool) -> None:
        seen = set()
        for node in body:
            for name in self._bound_by(node, in_class):
                if name in seen:
                    self.refuse(node, f"{name} is bound twice")
                seen.add(name)

    def _bound_by(self, node: ast.stmt, in_class: bool) -> list[str]:
        match node, in_class:
            case ast.Expr(ast.Constant(str())), _:
                return []
            case ast.FunctionDef(name), _ if name[:2] != "__" or name in ("__call__", "__init__"):
                return [name]
            case ast.AnnAssign(ast.Name(name), _, None), True:
                return [name]
            case ast.Assign([ast.Name("__repr__")]), True:
                return ["__repr__"]
            case ast.ClassDef(name), False:
                return [name]
            case ast.ImportFrom(str(module), names, 0), False:
                ours = module in _LIBRARIES or module.partition(".")[0] == "subsched"
                if ours and not any(x.asname or x.name == "*" for x in names):
                    return [x.name for x in names]
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)), False:
                calls = {ast.unparse(x.func) for x in ast.walk(node) if isinstance(x, ast.Call)}
                binds = any(isinstance(x, ast.NamedExpr) for x in ast.walk(node))
                if calls <= {"Fraction"} and not binds:
                    return [name]
        self.refuse(node, f"this is not allowed at the top of a {['module', 'class'][in_class]}")


def function_in(member: object) -> FunctionType | None:
    """Return the function of a method or a property."""
    if type(member) is property or type(member) is cached_property:
        member = getattr(member, "fget", None) or getattr(member, "func", None)
    return member if inspect.isfunction(member) else None


def code_in(code: CodeType) -> Iterator[CodeType]:
    """Yield the code of each function that is defined inside this code."""
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from (inner, *code_in(inner))


def _subclasses(kind: Any) -> Iterator[type]:
    for child in kind.__subclasses__():
        yield from (child, *_subclasses(child))


def _start(node: ast.FunctionDef | ast.ClassDef) -> int:
    return min(x.lineno for x in [node, *node.decorator_list])

"""Statements. An assignment is a `let`; a loop or an `if` hands on the variables it changes."""

import ast
from collections.abc import Callable, Sequence
from textwrap import indent

from subsched.errors import InvariantError, invalid
from subsched_checks.translator.calls import Calls
from subsched_checks.translator.values import Type, Value, coq_name, fits

__all__ = ["YIELDED", "Statements"]

# A generator is the list of all that it yields, which it carries in this variable.
YIELDED = "yielded'"


class Statements(Calls):
    """Adds statements. `answer` is the type that the function returns."""

    answer: Type

    def block(self, body: Sequence[ast.stmt], ending: Callable[[], str], *, last: bool) -> None:
        """Translate statements, and then an `ending`. Only the `last` of a function may return."""
        match body:
            case []:
                self.lines.append(f"Return {ending()}")
            case [ast.Return(ast.expr() as value)] if last:
                self.lines.append(f"Return {self.of_type(value, self.answer)}")
            case [ast.Raise(ast.Call() as error, None)]:
                self.lines.append(f"Raise {self._error(error)}")
            case [ast.If(test, [*_, ast.Return() | ast.Raise()] as leaving, orelse), *rest]:
                self.lines += self._branches(test, leaving, [*orelse, *rest], ending, last=last)
            case [first, *rest]:
                self._statement(first)
                self.block(rest, ending, last=last)

    def _statement(self, node: ast.stmt) -> None:
        match node:
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.Expr(ast.Call() as call):
                self._let("_", self.expression(call).text)
            case ast.Expr(ast.Yield(ast.expr() as value)):
                self._let(YIELDED, f"{YIELDED} ++ [{self.of_type(value, self.answer[1])}]")
            case ast.Assign([target], value):
                self._assign(target, self.expression(value))
            case ast.AnnAssign(ast.Name() as target, annotation, ast.expr() as value):
                of = self.program.annotated(self, annotation)
                self._assign(target, Value(self.of_type(value, of), of))
            case ast.AugAssign(ast.Name() as target, op, value):
                self._assign(
                    target, self.expression(ast.copy_location(ast.BinOp(target, op, value), node))
                )
            case ast.If(test, body, orelse):
                variables, _, ending = self._carried(node)
                *lines, end = self._branches(test, body, orelse, ending, last=False)
                self.lines.append(f"{variables} <- (" + "\n".join([*lines, end]) + ") ;;")
            case ast.For(target, whole, body, []) if not isinstance(whole, ast.GeneratorExp):
                (text, (_, of)), (variables, state, ending) = self.items(whole), self._carried(node)
                with self.apart() as lines:
                    item = self.pattern(target, of, new=True)
                    self.block(body, ending, last=False)
                self._loop(
                    variables, f"py.for_each {text} {state} (fun {variables} {item} =>", lines
                )
            case ast.While(test, body, []):
                variables, state, ending = self._carried(node)
                with self.never_raising(test):
                    condition = f"(fun {variables} => {self.test(test)})"
                with self.apart() as lines:
                    self.block(body, ending, last=False)
                self._loop(
                    variables, f"py.while fuel' {state} {condition} (fun {variables} =>", lines
                )
            case ast.Try(body, [handler], [], []) if self._only_adds_detail(handler):
                for inner in body:
                    self._statement(inner)
            case _:
                self.refuse(node, "is not in the subset, or cannot stand here")

    def _assign(self, target: ast.expr, value: Value) -> None:
        """A variable keeps its type while its values fit that, so a loop can hand it on."""
        before = dict(self.scope)
        self._let(self.pattern(target, value.type, new=False), value.text)
        self.scope |= {name: of for name, of in before.items() if fits(self.scope[name], of)}

    def _let(self, variables: str, text: str) -> None:
        if self.lines and self.lines[-1].startswith(f"{text} <- ") and text.startswith("v'"):
            self.lines[-1] = variables + self.lines[-1].removeprefix(text)
        else:
            self.lines.append(f"let {variables} := {text} in")

    def _carried(self, node: ast.stmt) -> tuple[str, str, Callable[[], str]]:
        """Return the variables that a statement changes: as a pattern, a term, and an ending."""
        inner = list(ast.walk(node))
        changed = {x.id for x in inner if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store)}
        changed |= {YIELDED for x in inner if isinstance(x, ast.Yield)}
        types = {name: of for name, of in self.scope.items() if name in changed}
        listed = ", ".join(map(coq_name, types))
        state = f"({listed})" if len(types) > 1 else listed or "tt"

        def ending() -> str:
            same = all(fits(self.scope[name], of) for name, of in types.items())
            return state if same else self.refuse(node, "changes the type of a variable")

        return f"'{state}" if len(types) > 1 else listed or "_", state, ending

    def _branches(
        self,
        test: ast.expr,
        body: Sequence[ast.stmt],
        orelse: Sequence[ast.stmt],
        ending: Callable[[], str],
        *,
        last: bool,
    ) -> list[str]:
        narrowed = self.narrowing(test)
        condition = "" if narrowed else self.test(test)
        with self.apart() as if_true:
            if narrowed:
                self.scope[narrowed[0]] = narrowed[2]
            self.block(body, ending, last=last)
        with self.apart() as if_false:
            self.block(orelse, ending, last=last)
        yes, no = (indent("\n".join(lines), "  ") for lines in (if_true, if_false))
        if narrowed:
            name = coq_name(narrowed[0])
            return [f"match {name} with {narrowed[1]} {name} =>", yes, "| _ =>", no, "end"]
        return [f"if {condition} then", yes, "else", no]

    def _loop(self, variables: str, head: str, lines: Sequence[str]) -> None:
        self.lines.append(f"{variables} <- {head}\n" + indent("\n".join(lines), "  ") + ") ;;")

    def _error(self, node: ast.Call) -> str:
        """Evaluate every argument, since one could raise first, but keep only the claim."""
        texts = []
        for argument in [*node.args, *(x.value for x in node.keywords)]:
            parts = (
                argument.values if isinstance(argument, ast.Dict | ast.JoinedStr) else [argument]
            )
            texts += [
                self.expression(x.value if isinstance(x, ast.FormattedValue) else x) for x in parts
            ]
        if self.outside(node.func) is InvariantError and node.args and texts[0].type == "str":
            return f"(InvariantError {texts[0].text})"
        return "InputError" if self.outside(node.func) is invalid else self.refuse(node)

    def _only_adds_detail(self, handler: ast.ExceptHandler) -> bool:
        """Whether a handler just raises an `InvariantError` of the same claim again."""
        match handler:
            case ast.ExceptHandler(
                ast.expr() as caught, name, [ast.Raise(ast.Call(raised, [claim, *_]))]
            ):
                same = self.outside(caught) is self.outside(raised) is InvariantError
                return same and ast.unparse(claim) == f"{name}.claim"
        return False

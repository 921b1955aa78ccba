"""Each public name is documented whole, and each type that one mentions is public too."""

import ast
import builtins
import typing
from importlib import import_module

import pytest

import subsched
import subsched_checks
from subsched import planner, scheduler, solver
from subsched.minimisers import MINIMISERS
from subsched_checks.conformance.number_types import NUMBER_TYPES
from subsched_checks.conformance.options import LEVELS
from tests.api_reference import MODULES, called_as, definition, entries, sections

NAMES = [(module, name) for module in MODULES for name in import_module(module).__all__]
DEFINED = {
    name: node
    for module, name in NAMES
    if isinstance(node := definition(module, name)[0], ast.FunctionDef | ast.ClassDef)
}
OPAQUE = "Its fields are not public"
PARTLY_OPAQUE = "Other attributes are not public"


def fields(node):
    found = [x for x in node.body if isinstance(x, ast.AnnAssign) and x.target.id[0] != "_"]
    if PARTLY_OPAQUE in (docstring := ast.get_docstring(node)):
        return [x for x in found if x.target.id in described(sections(docstring)["Attributes"])]
    return found


def described(section):
    return {name for names, _, _ in entries(section) for name in names.split(", ")}


@pytest.mark.parametrize("name", DEFINED)
def test_a_docstring_gives_each_parameter_or_field_the_result_and_an_example(name):
    node, parts = DEFINED[name], sections(ast.get_docstring(DEFINED[name]))
    if OPAQUE in parts[""]:
        return
    if function := called_as(node):
        wanted = {x.arg for x in [*function.args.args, *function.args.kwonlyargs]} - {
            "self",
            "draw",
        }
    else:
        wanted = {x.target.id for x in fields(node)}
    listed = described(parts.get("Parameters", "") + "\n" + parts.get("Attributes", ""))
    assert wanted - listed <= ({"fault"} if name == "NotMonotoneError" else set())
    assert ">>>" in parts["Examples"]
    if function is node:
        assert ("Returns" in parts) == (ast.unparse(node.returns) != "None")


def test_every_type_in_a_public_signature_can_be_imported():
    public = {name for _, name in NAMES} | {*vars(builtins), *typing.__all__}
    foreign = {"Fraction", "os", "st", "Decimal"}
    unknown = set()
    for name, node in DEFINED.items():
        if OPAQUE not in ast.get_docstring(node):
            function = called_as(node)
            hints = (
                [x.annotation for x in ast.walk(function.args) if isinstance(x, ast.arg)]
                + [function.returns]
                if function
                else [x.annotation for x in fields(node)]
            )
            words = {
                x.id
                for hint in filter(None, hints)
                for x in ast.walk(hint)
                if isinstance(x, ast.Name)
            }
            unknown |= {(name, word) for word in words - public - foreign}
    assert unknown == set()


@pytest.mark.parametrize(
    ("function", "parameter", "values"),
    [
        (subsched.solve, "method", solver.METHODS),
        (subsched.solve, "minimiser", MINIMISERS),
        (subsched.plan, "method", planner.METHODS),
        (subsched.online, "method", scheduler.METHODS),
        (subsched.online, "minimiser", MINIMISERS),
        (subsched.OnlineScheduler.__init__, "method", scheduler.METHODS),
        (subsched.OnlineScheduler.__init__, "minimiser", MINIMISERS),
        (subsched_checks.assert_conforms, "level", LEVELS),
        (subsched_checks.assert_conforms, "numbers", NUMBER_TYPES),
        (subsched_checks.check_answer, "level", LEVELS),
        (subsched_checks.check_answer, "numbers", NUMBER_TYPES),
        (subsched_checks.cases, "numbers", NUMBER_TYPES),
    ],
)
def test_an_editor_is_offered_the_values_and_any_text_still_passes(function, parameter, values):
    offered, text, *_ = typing.get_args(typing.get_type_hints(function)[parameter])
    assert (typing.get_args(offered), text) == (tuple(values), str)

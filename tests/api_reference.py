"""Write docs/api.md from the source: `python -m tests.api_reference`."""

import ast
import inspect
import re
from importlib import import_module

from tests.samples import ROOT

MODULES = ["subsched", "subsched.penalties", "subsched_checks", "subsched_checks.strategies"]
# Parts of a result, which users read but do not import.
PARTS = {
    "subsched.solution": ["Slot", "Compacted", "DateResult", "Trace", "TraceEvent"],
    "subsched.plans": ["Placement", "Trial"],
    "subsched.results": ["Decision"],
}


def signature(item):
    tree = ast.parse(inspect.getsource(import_module(item.__module__)))
    [node] = [node for node in tree.body if getattr(node, "name", None) == item.__name__]
    if isinstance(node, ast.FunctionDef):
        arguments = ast.unparse(node.args).removeprefix("draw: st.DrawFn, ")
        return call(node.name, arguments, f" -> {ast.unparse(node.returns)}")
    for member in node.body:
        if isinstance(member, ast.FunctionDef) and member.name == "__init__":
            return call(node.name, ast.unparse(member.args).removeprefix("self, "), "")
    fields = [member for member in node.body if isinstance(member, ast.AnnAssign)]
    bases = f"({', '.join(map(ast.unparse, node.bases))})" if node.bases else ""
    lines = [f"    {field.target.id}: {ast.unparse(field.annotation)}" for field in fields]
    return "\n".join([f"class {node.name}{bases}", *lines])


def call(name, arguments, result):
    arguments = arguments.replace("=", " = ")
    if len(name + arguments + result) < 95:
        return f"{name}({arguments}){result}"
    parts = re.split(r", (?=\*|\w+:)", arguments)
    return f"{name}(\n" + "".join(f"    {part},\n" for part in parts) + f"){result}"


def section(module, name):
    item = getattr(import_module(module), name)
    if not callable(item):
        return f"### {name}\n\n`{item}`\n"
    text, prompt, example = inspect.getdoc(item).partition(">>>")
    shown = f"\n```text\n{prompt}{example}\n```\n" if prompt else ""
    return f"### {name}\n\n```text\n{signature(item)}\n```\n\n{text.strip()}\n{shown}"


def page():
    parts = ["# API\n\nEvery public name. This page is generated from the docstrings.\n"]
    for module in MODULES:
        parts.append(f"## {module}\n")
        parts += [section(module, name) for name in import_module(module).__all__]
    parts.append("## Parts of a result\n")
    parts += [section(module, name) for module, names in PARTS.items() for name in names]
    return "\n".join(parts)


if __name__ == "__main__":
    (ROOT / "docs" / "api.md").write_text(page(), "utf-8")

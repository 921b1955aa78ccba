"""Write docs/api.md from the docstrings."""

import ast
import inspect
import re
import sys
from importlib import import_module

from tests.samples import ROOT

MODULES = ["subsched", "subsched.penalties", "subsched_checks", "subsched_checks.strategies"]
HEAD = """# API

Every public name, from its docstring. The [glossary](glossary.md) defines the terms. An example may
use the names of the module that it is in.
"""


def definition(module, name):
    """Follow the imports to the statement that defines a name. Return it, and the next one."""
    body = ast.parse(inspect.getsource(import_module(module))).body
    for node, following in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.ImportFrom) and name in (x.name for x in node.names):
            return definition(node.module, name)
        targets = [*getattr(node, "targets", []), getattr(node, "target", None)]
        if name in (getattr(node, "name", None), *(getattr(x, "id", None) for x in targets)):
            return node, following
    raise LookupError(name)


def called_as(node):
    """Return the function whose parameters a call takes, if there is one."""
    if isinstance(node, ast.FunctionDef):
        return node
    return next((x for x in node.body if getattr(x, "name", None) == "__init__"), None)


def signature(node):
    if not (function := called_as(node)):
        bases = f"({', '.join(map(ast.unparse, node.bases))})" if node.bases else ""
        return f"class {node.name}{bases}"
    arguments = re.sub(r"^(draw: st\.DrawFn|self), ", "", ast.unparse(function.args))
    result = (
        f" -> {ast.unparse(node.returns)}" if function is node and not node.decorator_list else ""
    )
    arguments = arguments.replace("=", " = ")
    if len(node.name + arguments + result) < 95:
        return f"{node.name}({arguments}){result}"
    parts = re.split(r", (?=\*|\w+:)", arguments)
    return f"{node.name}(\n" + "".join(f"    {part},\n" for part in parts) + f"){result}"


def sections(docstring):
    """Split a docstring into its opening, under the key "", and its sections."""
    opening, *rest = re.split(r"\n\n(\w+)\n-+\n", docstring)
    return {"": opening} | dict(zip(rest[::2], rest[1::2], strict=True))


def entries(section):
    """Yield the names, the type and the description of each entry of a section."""
    for entry in re.split(r"\n(?=\S)", section):
        head, _, text = entry.partition("\n")
        names, _, kind = head.partition(" : ")
        yield names, kind, " ".join(text.split())


def rendered(title, text):
    if not title:
        return text
    if title == "Examples":
        return f"```text\n{text}\n```"
    lines = []
    for names, kind, description in entries(text):
        shown = ", ".join(f"`{x}`" for x in names.split(", ")) if title != "Returns" else names
        lines.append(f"- {shown}{kind and f' ({kind})'}{description and ': '}{description}")
    return "\n".join([f"{title}:", "", *lines])


def section(module, name):
    node, following = definition(module, name)
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        shown, docstring = signature(node), ast.get_docstring(node)
    elif isinstance(node, ast.AnnAssign):
        shown, docstring = f"{name} = {ast.unparse(node.value)}", following.value.value.strip()
    else:
        return f"### {name}\n\n`{getattr(sys.modules[module], name)}`\n"
    parts = (rendered(*part) for part in sections(docstring).items())
    return "\n\n".join([f"### {name}", f"```text\n{shown}\n```", *parts]) + "\n"


def page():
    parts = [HEAD]
    for module in MODULES:
        # Functions first, since they are where a reader starts.
        names = sorted(import_module(module).__all__, key=lambda name: not name.islower())
        parts += [f"## {module}\n", *(section(module, name) for name in names)]
    return "\n".join(parts)


if __name__ == "__main__":
    (ROOT / "docs" / "api.md").write_text(page(), "utf-8")

"""What is outside the subset is refused by file and line, and the committed output is current."""

import functools
import itertools
import sys
from importlib import import_module
from textwrap import indent

import pytest

from subsched import Instance, solve, solver
from subsched.invariants import monitor
from subsched.paper import events, process
from subsched.problem import Problem
from subsched_checks.coq import THEORIES
from subsched_checks.translator import OutsideSubsetError, translate
from subsched_checks.translator.program import Program
from tests.proofs.faults import changed, plant
from tests.samples import PAPER

IMPORTS = """\
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from subsched.errors import InvariantError
"""
SIGNATURE = "def f(n: int, xs: list[int], s: frozenset[str], d: Mapping[str, int]) -> int:\n"
MODULES = (f"subset_trial_{k}" for k in itertools.count())


@pytest.fixture
def translated(tmp_path, monkeypatch):
    """Load a module, and translate its function f."""
    monkeypatch.syspath_prepend(tmp_path)

    def load(source):
        name = next(MODULES)
        (tmp_path / f"{name}.py").write_text(source, "utf-8")
        program = Program()
        try:
            program.function(import_module(name).f)
        finally:
            del sys.modules[name]
        return program.text()

    return load


def refused_at_the_mark(translated, source):
    [line] = [k for k, text in enumerate(source.splitlines(), 1) if text.endswith("# <-")]
    with pytest.raises(OutsideSubsetError, match=rf"subset_trial_\d+\.py, line {line}, in "):
        translated(source)


BODIES = {
    "the order of a frozenset, in a loop": "for x in s:  # <-\n    n = d[x]\nreturn n",
    "in a list": "ys = [d[x] for x in s]  # <-\nreturn ys[0]",
    "in a tuple": "return d[tuple(s)[0]]  # <-",
    "in a min": "return d[min(s, key=lambda x: d[x])]  # <-",
    "in a dict": "return sum({x: 1 for x in s}.values())  # <-",
    "in a star": "return len([*s])  # <-",
    "a float": "return n + 0.5  # <-",
    "int by int": "return n / 2  # <-",
    "a bool as a number": "return n + True  # <-",
    "a change in place": "xs.append(n)  # <-\nreturn n",
    "by an item": "xs[0] = n  # <-\nreturn n",
    "by +=": "xs += [n]  # <-\nreturn n",
    "a set that could be changed": 't = {"a"}  # <-\nreturn n',
    "an iterator that is kept": "ys = (x for x in xs)  # <-\nreturn sum(ys) + sum(ys)",
    "a view that is kept": "ys = d.values()  # <-\nreturn n",
    "a lazy loop": "for x in (n for y in xs):  # <-\n    n = x + 1\nreturn n",
    "async": "return sum(x async for x in xs)  # <-",
    "an index": "return xs[1]  # <-",
    "a slice": "return sum(xs[:50])  # <-",
    "a name that may be unbound": "if n > 0:\n    m = 1\nreturn m  # <-",
    "a builtin that is a variable later": "m = len(xs)  # <-\nlen = 1\nreturn m + len",
    "a builtin hidden in a comprehension": "return sum(min(1, 2) for min in xs)  # <-",
    "a loop's variable that outlives it": "for n in xs:  # <-\n    m = n\nreturn n",
    "a return in a loop": "for x in xs:\n    return x  # <-\nreturn n",
    "a break": "while n > 0:\n    break  # <-\nreturn n",
    "a loop's else": "for x in xs:  # <-\n    n = x\nelse:\n    n = 0\nreturn n",
    "a variable that changes its type": "for x in xs:  # <-\n    n = xs\nreturn 1",
    "an assert": "assert n > 0  # <-\nreturn n",
    "a walrus": "return (m := n) + m  # <-",
    "a global": "global cache  # <-\nreturn n",
    "an inner function": "def g():  # <-\n    return 1\nreturn n",
    "an inner import": "import os  # <-\nreturn n",
    "a keyword that is not known": "return min(xs, default=0)  # <-",
    "another": "return sorted(xs, reverse=True)[0]  # <-",
    "a zip that may stop early": "return len(list(zip(xs, xs)))  # <-",
    "an all that may stop before it raises": "return 1 if all(xs[0] < x for x in xs) else 0  # <-",
    "a caught error": "try:  # <-\n    n = xs[0]\nexcept IndexError:\n    n = 0\nreturn n",
    "another error": "raise ValueError(n)  # <-",
    "code after the end": "return n  # <-\nyield_ = 1",
    "a number as a condition": "return 1 if n else 0  # <-",
    "a name that Coq's output uses": "Return = 1  # <-\nreturn n",
    "a string that would end early": "return d['\"']  # <-",
}


@pytest.mark.parametrize("name", BODIES)
def test_a_body_outside_the_subset_is_refused(name, translated):
    refused_at_the_mark(translated, IMPORTS + SIGNATURE + indent(BODIES[name], "    "))


PLAIN = "def f(n: int) -> int:\n    return n\n"
USES_A = "def f(n: int) -> int:\n    return A(n).x\n"
CLASS = "@dataclass(frozen=True)\nclass A:{}\n    x: int\n"
AROUND = {
    "a decorator": "def same(g):\n    return g\n@same  # <-\n" + PLAIN,
    "a default": "def f(n: int = 1) -> int:  # <-\n    return n\n",
    "a star": "def f(*n: int) -> int:  # <-\n    return 1\n",
    "no annotation": "def f(n) -> int:  # <-\n    return n\n",
    "an iterator as a parameter": "def f(n: Iterator[int]) -> int:  # <-\n    return sum(n)\n",
    "no return": "def f(n: int) -> int:  # <-\n    m = n\n",
    "recursion": "def f(n: int) -> int:  # <-\n    return f(n)\n",
    "a name bound twice": PLAIN + "def f(n: int) -> int:  # <-\n    return 0\n",
    "an import bound again": "Fraction = int  # <-\n" + PLAIN,
    "a plain import": "import os  # <-\n" + PLAIN,
    "an import from elsewhere": "from operator import sub  # <-\n" + PLAIN,
    "an import under another name": "from itertools import chain as sorted  # <-\n" + PLAIN,
    "an import of everything": "from fractions import *  # <-\n" + PLAIN,
    "a statement": "if True:  # <-\n    LIMIT = 1\n" + PLAIN,
    "a call": "LIMIT = len([])  # <-\n" + PLAIN,
    "a change to a function": PLAIN + "f.__defaults__ = (1,)  # <-\n",
    "other builtins": '__builtins__ = {"int": int}\ndef f(n: int) -> int:  # <-\n    return n\n',
    "a constant that can change": "XS = [1]\ndef f(n: int) -> int:\n    return XS[0]  # <-\n",
    "an alias": "def f(n: int) -> int:\n    return h(n)  # <-\nh = f\n",
    "a hook": CLASS.format("") + "    def __post_init__(self):  # <-\n        pass\n" + USES_A,
    "an operator": CLASS.format("") + "    def __bool__(self):  # <-\n        pass\n" + USES_A,
    "a field's default": CLASS.format("") + "    y: int = 0  # <-\n" + USES_A,
    "a constructor": CLASS.format("  # <-") + "    def __init__(self, x):\n        pass\n" + USES_A,
    "a class that can change": "@dataclass\nclass A:  # <-\n    x: int\n" + USES_A,
    "a subclass with a hook": CLASS.format("  # <-")
    + "class B(A):\n    def __getattribute__(self, name):\n        pass\n"
    + USES_A,
    "a subclass with a field": CLASS.format("  # <-") + "class B(A):\n    x = 1\n" + USES_A,
}


@pytest.mark.parametrize("name", AROUND)
def test_what_could_change_a_meaning_from_outside_is_refused(name, translated):
    refused_at_the_mark(translated, IMPORTS + AROUND[name])


def test_comments_docstrings_and_layout_change_nothing(translated):
    fancy = '"""A."""\n\ndef f(\n    n: int,\n) -> int:\n    """B."""\n    # C.\n    return (n)\n'
    plain, other = (translated(x).partition(".f *)")[2] for x in (PLAIN, fancy))
    assert plain == other
    assert "Definition f (n : Q) : Q :=\n  n." in plain


def wrapped(function):
    return functools.wraps(function)(lambda *arguments: function(*arguments))


@pytest.mark.parametrize(
    ("patch", "named"),
    [
        ((process, "advance", lambda state, t: state), "advance"),
        ((process, "advance", process.case_2), "advance"),
        ((process, "advance", wrapped(process.advance)), "advance"),
        ((process.advance, "__defaults__", (0,)), "advance"),
        ((monitor, "check_eq_4", lambda *_: None), "check_eq_4"),
        ((monitor, "len", lambda _: 0), "len"),
        ((solver, "run_checked", wrapped(monitor.run_checked)), "run_checked"),
        ((Problem, "work", lambda self, jobs: 0), "work"),
        ((events.State, "unfrozen", property(lambda self: [])), "unfrozen"),
        ((events.State, "__init__", lambda self, *_, **__: None), "State"),
        ((events.State, "t", property(lambda self: 0)), "State.t"),
        ((type(PAPER), "work", lambda self, jobs: 0), "Instance.work"),
    ],
)
def test_a_loaded_function_that_is_not_the_files_is_refused(patch, named, monkeypatch):
    monkeypatch.setattr(*patch, raising=False)
    with pytest.raises(OutsideSubsetError, match=named):
        translate()


def test_swapped_code_is_refused(monkeypatch):
    plant(monkeypatch, process.step_3, changed(process.step_3, "<=", "<"))
    with pytest.raises(OutsideSubsetError, match=r"process\.step_3: the function that Python has"):
        translate()


def test_what_solve_runs_of_the_algorithm_and_its_checks_is_all_translated():
    ran, inside = set(), False

    def note(frame, event, _):
        nonlocal inside
        if frame.f_code is monitor.run_checked.__code__ and event in ("call", "return"):
            inside = event == "call"
        if inside and event == "call" and "<" not in frame.f_code.co_qualname:
            ran.add(f"{frame.f_globals['__name__']}.{frame.f_code.co_qualname}")

    sys.setprofile(note)
    try:
        solve(Instance(PAPER.jobs, PAPER.penalty), "paper")
    finally:
        sys.setprofile(None)
    ours = ("subsched.paper", "subsched.invariants", "subsched.minimisers.checking")
    called = {name for name in ran if name.startswith(ours)}
    assert len(called) > 45
    assert {name for name in called if f"(* {name} *)" not in TRANSLATION} == set()


TRANSLATION = (THEORIES / "Code" / "Python.v").read_text("utf-8")


def test_the_copy_for_referees_is_current():
    assert translate() == TRANSLATION, "run: python -m tests.regenerate"


def test_a_source_that_cannot_be_read_is_refused(monkeypatch):
    monkeypatch.setattr(process, "__file__", "no such file.py")
    with pytest.raises(OutsideSubsetError, match="no such file"):
        translate()

"""Faults to plant in `subsched.paper`: a gallery of likely slips, and every change of one token."""

import ast
import inspect
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path

import subsched
from subsched.paper import algorithm, lemma1_erd, lemma2_forced, lemma3_next_event, process


@dataclass(frozen=True)
class Fault:
    """`old` becomes `new` in a function. `check` should fail first, on `jobs` jobs."""

    function: object
    old: str
    new: str
    check: str
    jobs: int

    def source(self):
        return changed(self.function, self.old, self.new)


def changed(function, old, new):
    source = inspect.getsource(function)
    assert source.count(old) == 1
    return source.replace(old, new)


def plant(monkeypatch, function, source):
    """Swap the function's code, so that modules which have imported it see the change too."""
    scope = dict(function.__globals__)
    exec(compile(source, inspect.getfile(function), "exec"), scope)
    monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)


def planted_copy(folder, function, source):
    """Copy the package into a folder, with another source for one function."""
    package, file = Path(subsched.__file__).parent, Path(inspect.getfile(function))
    shutil.copytree(
        package, folder / "subsched", dirs_exist_ok=True, ignore=lambda *_: ["__pycache__"]
    )
    old = inspect.getsource(function)
    new = textwrap.indent(textwrap.dedent(source), old[: len(old) - len(old.lstrip())]) + "\n"
    copy = folder / "subsched" / file.relative_to(package)
    copy.write_text(file.read_text("utf-8").replace(old, new), "utf-8")


GALLERY = {
    "Step 4 ignores r": Fault(process.step_4, "state.r + problem", "problem", "step-4", 1),
    "a job released at r is late": Fault(
        lemma2_forced.late_jobs, "release > r", "release >= r", "lemma-2", 1
    ),
    "B_r is B(r)": Fault(
        lemma2_forced.forced_rejections,
        "late | minimise(penalty_beyond(problem, late)).least",
        "late",
        "lemma-2",
        2,
    ),
    "B_r is the greatest choice": Fault(
        lemma2_forced.forced_rejections, ").least", ").greatest", "tie-rule", 1
    ),
    "Case 2 goes first": Fault(process.step_3, "time_1 <= time_2", "time_1 < time_2", "d1", 1),
    "Case 1 does not reject": Fault(
        process.case_1, "state.rejected | tight_set", "state.rejected", "d1", 1
    ),
    "Case 2 does not freeze": Fault(
        process.case_2, "state.frozen | {job}", "state.frozen", "lemma-3", 1
    ),
    "frozen jobs keep rising": Fault(
        process.advance, "fromkeys(state.unfrozen", "fromkeys(state.alpha", "eq-3", 2
    ),
    "the last best date wins": Fault(
        algorithm.best_run, "min(runs", "min(runs[::-1]", "tie-rule", 1
    ),
    "the last job of a tie is paid first": Fault(
        lemma3_next_event.delta_2, "state.unfrozen,", "state.unfrozen[::-1],", "tie-rule", 2
    ),
    "Δ2 sees only five jobs": Fault(
        lemma3_next_event.delta_2, "state.unfrozen,", "state.unfrozen[:5],", "eq-6", 6
    ),
    "the date 0 is not tried": Fault(
        lemma2_forced.dates, "[Fraction(0), *problem", "[*problem", "termination", 0
    ),
    "jobs run in input order": Fault(
        lemma1_erd.erd_slots, "job: problem.release[job]", "job: 0", "lemma-1", 2
    ),
    "Δ1 crashes": Fault(
        lemma3_next_event.tight_time, "rising_count(state, jobs)", "0", "termination", 1
    ),
}

# No sample is large enough to show these. `jobs` is the size of an instance that does.
LARGE = {
    "Δ2 takes the first job of a long list": Fault(
        lemma3_next_event.delta_2,
        "    return problem",
        "    job = state.unfrozen[0] if len(state.unfrozen) >= 50 else job\n    return problem",
        "eq-3",
        51,
    ),
    "Newton's method gives up on a large set": Fault(
        lemma3_next_event.delta_1, "value < 0:", "value < 0 and k < 64:", "eq-4", 65
    ),
    "no job is late in a large instance": Fault(
        lemma2_forced.late_jobs, "> r)", "> r and len(problem.jobs) < 55)", "d3", 55
    ),
    "Case 2 forgets a job once many are frozen": Fault(
        process.case_2,
        "state.frozen | {job}",
        "state.frozen | {job} if len(state.frozen) < 50 else state.frozen",
        "lemma-3",
        60,
    ),
    "only fifty jobs are scheduled": Fault(
        lemma1_erd.erd_slots, "in_order(accepted)", "in_order(accepted)[:50]", "step-4", 60
    ),
}

_OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.BitOr, ast.Add],
    ast.Mult: [ast.Add],
    ast.Div: [ast.Mult],
    ast.BitOr: [ast.BitAnd],
    ast.BitAnd: [ast.BitOr],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Or: [ast.And],
    ast.And: [ast.Or],
}
_SWAPPED = ["min max", "least greatest", "frozen rejected", "release processing", "r t"]
_SWAPPED += ["time_1 time_2", "start free", "bid room", "before after", "negative not_positive"]
_WORDS = {x: y for pair in map(str.split, _SWAPPED) for x, y in (pair, pair[::-1])}
_WORDS |= {"forced": "rejected"}

PAPER = [
    getattr(module, name)
    for module in (lemma1_erd, lemma2_forced, lemma3_next_event, process, algorithm)
    for name in module.__all__
]


def mutants(functions):
    """Yield each function with one token changed, and the changed line. Errors keep their words."""
    for function in functions:
        tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
        before = ast.unparse(tree).splitlines()
        for node in [node for line in tree.body[0].body for node in _outside_errors(line)]:
            for field, changed in _changes(node):
                kept = getattr(node, field)
                setattr(node, field, changed)
                source = ast.unparse(tree)
                setattr(node, field, kept)
                [line] = [x for x, old in zip(source.splitlines(), before, strict=True) if x != old]
                yield function, source, line.strip()


def _outside_errors(node):
    if not isinstance(node, ast.Raise):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from _outside_errors(child)


def _changes(node):
    if isinstance(node, ast.BinOp | ast.BoolOp | ast.AugAssign):
        yield from (("op", other()) for other in _OPERATORS.get(type(node.op), ()))
    elif isinstance(node, ast.Compare):
        for k, op in enumerate(node.ops):
            yield from (
                ("ops", [*node.ops[:k], x(), *node.ops[k + 1 :]]) for x in _OPERATORS[type(op)]
            )
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield "value", node.value + 1
    elif isinstance(node, ast.Attribute) and node.attr in _WORDS:
        yield "attr", _WORDS[node.attr]
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id in _WORDS:
        yield "id", _WORDS[node.id]

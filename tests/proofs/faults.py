"""Faults to plant in `subsched.paper`: a gallery of likely slips, and every change of one token."""

import ast
import inspect
from dataclasses import dataclass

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

_OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.BitOr],
    ast.Div: [ast.Mult],
    ast.BitOr: [ast.BitAnd],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Or: [ast.And],
}
_WORDS = {"min": "max", "max": "min", "least": "greatest", "greatest": "least"}
_WORDS |= {"frozen": "rejected", "rejected": "frozen", "forced": "rejected"}
_WORDS |= {"release": "processing", "processing": "release"}


def mutants():
    """Yield each function of the paper's algorithm with one token changed, and the changed line."""
    for module in (lemma1_erd, lemma2_forced, lemma3_next_event, process, algorithm):
        for function in (getattr(module, name) for name in module.__all__):
            tree = ast.parse(inspect.getsource(function))
            before = ast.unparse(tree).splitlines()
            for node in [node for line in tree.body[0].body for node in ast.walk(line)]:
                for field, changed in _changes(node):
                    kept = getattr(node, field)
                    setattr(node, field, changed)
                    source = ast.unparse(tree)
                    setattr(node, field, kept)
                    [line] = set(source.splitlines()) - set(before)
                    yield function, source, line.strip()


def _changes(node):
    if isinstance(node, ast.BinOp | ast.BoolOp):
        yield from (("op", other()) for other in _OPERATORS.get(type(node.op), ()))
    elif isinstance(node, ast.Compare):
        yield from (("ops", [other()]) for other in _OPERATORS[type(node.ops[0])])
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield "value", node.value + 1
    elif isinstance(node, ast.Attribute) and node.attr in _WORDS:
        yield "attr", _WORDS[node.attr]
    elif isinstance(node, ast.Name) and node.id in ("min", "max"):
        yield "id", _WORDS[node.id]

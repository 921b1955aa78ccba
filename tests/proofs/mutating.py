"""Change one token of the translated Python at a time, and see whether Coq's proofs still pass.

`python -m tests.proofs.mutating` tries every change, which takes about an hour.
"""

import inspect
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from subsched.invariants import lemma4, monitor, paced, theorems
from subsched.minimisers import SetFunction, checking
from subsched.minimisers.scan import least_of, tabulate
from subsched.online_rule import rule
from subsched.paced import algorithm, bound, next_event, process
from subsched.paper.events import State
from subsched.penalties.subsets import subsets
from subsched.problem import Problem
from subsched_checks.coq import TRANSLATED, BuildError, build
from tests.proofs.faults import PAPER, mutants, planted_copy

FUNCTIONS = [
    *PAPER,
    State.unfrozen.fget,
    *(getattr(x, name) for x in (algorithm, bound, next_event, process) for name in x.__all__),
    *(rule.arrive, rule.bid_of, rule.room_for),
    *(Problem.release.func, Problem.processing.func, Problem.work, Problem.in_order),
    *(SetFunction.__call__, subsets, tabulate, least_of),
    *(checking.checked_minimum, checking.check_minimum, checking.mixed_vertices),
    checking.gains_from_values,
    *(lemma4.check_eq_4, lemma4.check_lemma_4, theorems.released_together),
    *(theorems.check_theorem_1, theorems.check_theorem_2),
    *(monitor.run_checked, monitor.watch, paced.run_paced),
]
TRANSLATING = """
import sys
from subsched_checks.translator import OutsideSubsetError, translate
try:
    sys.stdout.buffer.write(translate().encode())
except OutsideSubsetError:
    pass
"""


def fate(function, source):
    with TemporaryDirectory() as folder:
        planted_copy(Path(folder), function, source)
        translation = subprocess.check_output(
            [sys.executable, "-B", "-c", TRANSLATING], env=os.environ | {"PYTHONPATH": folder}
        ).decode()
    if not translation:
        return "refused"
    try:
        with build("Code.Statements", given={TRANSLATED: translation}):
            return "survives"
    except BuildError:
        return "a proof fails"


if __name__ == "__main__":
    if fate(subsets, inspect.getsource(subsets)) != "survives":
        sys.exit("The proofs fail on the source as it is, so no change of it can be judged.")
    fates = Counter()
    for function, source, line in mutants(FUNCTIONS):
        fates[found := fate(function, source)] += 1
        print(f"{found}: {function.__qualname__}: {line}", flush=True)
    print(dict(fates))

"""Reports that are made without running anything, with Coq's words taken from pinned.txt."""

import re
import textwrap
from dataclasses import replace

from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.results import About, Check, Departure, Ruling
from subsched_checks.proofs.running.campaigns import campaigns
from subsched_checks.proofs.running.checking import Report, Result
from tests.proofs.pinning import OF_CODE, PINNED

HOSTILE = "<script>window.ran=1</script> </pre>&amp; {{ 7*7 }} 注文\x1b[2J"
INSTANCE = {
    "jobs": [{"id": "<b>a, b</b>", "release": "1/2", "processing": 3}],
    "penalty": {"type": "modular", "weights": {"<b>a, b</b>": 7}},
}


def printed():
    """Map each claim, and `OF_CODE`, to its theorems as Coq prints them."""
    found = {}
    for block in PINNED.read_text("utf-8").strip().split("\n\n"):
        name, *parts = block.split("\n- ")
        found[name] = "".join(textwrap.dedent(x[5:]) for x in parts if x.startswith("Coq:\n"))
    return found


def all_holding():
    """Return what a default run finds: the same checks, each of which holds."""
    texts, runs = printed(), campaigns(deep=False)
    of_code = {x.partition(" ")[0]: x for x in re.split(r"\n(?=\S)", texts[OF_CODE])}
    results = []
    for claim in CLAIMS.values():
        proofs = {
            "coq": not claim.code_only,
            "coq-code": claim.of_code,
            "z3": claim.proofs,
            "cvc5": claim.proofs,
            "sympy": claim.derivations or claim.family,
        }
        kinds = [
            (method, "all n", About.CODE if method == "coq-code" else About.THEOREM)
            for method, applies in proofs.items()
            if applies
        ]
        kinds += [(run.method, run.scope, run.about) for run in runs if run.serves(claim)]
        checks = [Check(x, scope, Ruling.HOLDS, 1.0, f"by {x}", about) for x, scope, about in kinds]
        on_code = "\n".join(of_code[name] for name in claim.of_code)
        results.append(Result(claim, tuple(checks), texts[claim.id], on_code))
    return Report(results, [], {}, runs=runs)


def changing(report, name, method, verdict, detail):
    """Give one method's checks of one claim another verdict."""

    def changed(result):
        new = {"verdict": verdict, "detail": detail}
        checks = [replace(x, **new) if x.method == method else x for x in result.checks]
        return replace(result, checks=tuple(checks)) if result.claim.id == name else result

    return replace(report, results=[changed(result) for result in report.results])


def failing():
    """The code departs from step-4, a run is cut short, z3 refutes d4, and Coq gives up on b5."""
    report = changing(all_holding(), "step-4", "grid", Ruling.REFUTED, f"solve: {HOSTILE} at n = 1")
    report = changing(report, "eq-3", "grid", Ruling.UNDECIDED, "properties: cut short, since x")
    report = changing(report, "d4", "z3", Ruling.REFUTED, "d4-twice: the step does not follow")
    report = changing(report, "b5", "coq", Ruling.UNDECIDED, f"{HOSTILE} {'x' * 2000}")
    return replace(report, departures=[("grid", Departure("step-4", HOSTILE, INSTANCE))])

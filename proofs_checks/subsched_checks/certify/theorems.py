"""The theorem that a result claims, and the Coq file that states and proves it."""

from dataclasses import dataclass
from typing import NamedTuple

from subsched.errors import SubschedError, VerificationError
from subsched.plans import Plan
from subsched.problem import Problem
from subsched.solution import Online, Optimum, Result, Solution
from subsched.values.exact import Exact
from subsched.values.text import plural, show_number
from subsched_checks.certify.data import details_data, prices_data, problem_data, result_data
from subsched_checks.certify.evidence import Evidence
from subsched_checks.certify.syntax import Numbering, natural, rational

__all__ = [
    "CHECKER",
    "IMPORTS",
    "PRELUDE",
    "NoProofError",
    "Theorem",
    "coq_file",
    "proving",
    "theorem_of",
]

# The module to build.
CHECKER = "Checker.Statements"

# What gives a theorem its meaning.
IMPORTS = """\
From Coq Require Import List NArith ZArith QArith.
From Subsched Require Import Definitions Beyond.Definitions Online.Definitions Checker.Definitions.
Import ListNotations.
Local Open Scope Q_scope.
"""
PRELUDE = f"From Subsched Require {CHECKER}.\n{IMPORTS}"

_DATA = """
(** The instance. Each job has its number, r_j, p_j and id. π is the sum of the terms. *)
Definition D : problem := {problem}.

(** The result. Each slot has a job's number, its machine, its start and its end. *)
Definition R : result := {result}.
{details}
Definition P := instance_of D.
Definition σ := schedule_of (stated_slots R).
"""

_EVIDENCE = """
Module Evidence.
Import Subsched.Checker.{module}.
Definition E := {evidence}.
Definition faults := {check}.
End Evidence.
"""

_PROOF = """
Theorem {name} :
  {statement}.
Proof.
  (* Coq's kernel runs the checker at Qed. *)
  refine (Checker.Statements.{soundness} _). vm_cast_no_check (eq_refl (@nil String.string)).
Qed.
"""

_WITHIN_RATIO = """
Theorem certified :
  {within} /\\
  {statement}.
Proof.
  split; [| exact checked]. destruct checked as (_ & _ & costs & bound & _).
  intros {schedule} allowed. rewrite costs. apply Qle_trans with ({ratio} * {bound}).
  - apply Qle_bool_imp_le. vm_compute. reflexivity.
  - apply Qmult_le_l; [reflexivity | exact (bound {schedule} allowed)].
Qed.
"""


class NoProofError(SubschedError):
    """There is nothing for Coq to check, so nothing is decided."""


@dataclass(frozen=True)
class Theorem:
    """A result's claims, not yet checked: Coq's text in three parts, and its `meaning`."""

    data: str
    evidence: str
    proof: str
    meaning: tuple[str, ...]


@dataclass(frozen=True)
class _Kind:
    """What differs by the kind of result. A claim is a proposition and its English."""

    soundness: str
    check: str
    evidence: str
    claims: list[tuple[str, str]]
    details: str = ""
    module: str = "Optima"


def theorem_of(instance: Problem, result: Result, ratio: Exact | None = None) -> Theorem:
    """State what a result claims about an instance, and that it is within any `ratio` of Z*.

    Raises `NoProofError` for a Python function as the penalty, or an optimum with no certificate;
    and `VerificationError` for a result so malformed that Coq's types cannot hold it.
    """
    if instance.penalty.opaque:
        raise NoProofError("Coq can check only the built-in penalty types, not a Python function")
    numbers = Numbering(instance.ids)
    evidence = Evidence(instance, numbers)
    if isinstance(result, Solution):
        kind = _solution(result, evidence, details_data(result, numbers))
    elif isinstance(result, Plan):
        kind = _plan(result, evidence)
    elif isinstance(result, Online):
        kind = _online(result, evidence, prices_data(instance, result, numbers))
    else:
        kind = _optimum(result, evidence)
    claims = [("valid P", "π is submodular and never negative, and π(∅) = 0."), *kind.claims]
    data = _DATA.format(
        problem=problem_data(instance, numbers),
        result=result_data(result, numbers),
        details=kind.details,
    )
    statement = " /\\\n  ".join(formal for formal, _ in claims)
    name = "certified" if ratio is None else "checked"
    proof = _PROOF.format(name=name, statement=statement, soundness=kind.soundness)
    if ratio is not None:
        within, english = _within(result, ratio)
        claims.insert(0, (within, f"As required: {english}"))
        proof += _WITHIN_RATIO.format(
            within=within,
            statement=statement,
            schedule=_Machines.of(result).schedule,
            ratio=rational(ratio),
            bound=rational(result.lower_bound),
        )
    checking = _EVIDENCE.format(evidence=kind.evidence, check=kind.check, module=kind.module)
    return Theorem(data, checking, proof, tuple(english for _, english in claims))


def proving(theorem: Theorem) -> str:
    """Write what follows a theorem's data: the evidence, the proof, and a request to print it."""
    return f"{theorem.evidence}{theorem.proof}\nCheck certified.\n"


def coq_file(*theorems: Theorem) -> str:
    """Write a file that proves the theorems with the compiled checker, and prints their axioms."""
    parts = [f"{theorem.data}{proving(theorem)}" for theorem in theorems]
    if len(parts) != 1:
        # Asking for assumptions is slow, so ask once.
        names = [f"Result{index}" for index in range(len(parts))]
        parts = [
            f"\nModule {name}.\n{part}End {name}.\n"
            for name, part in zip(names, parts, strict=True)
        ]
        uses = "".join(f"let _ := {name}.certified in\n" for name in names)
        parts.append(f"\nDefinition certified :=\n{uses}I.\n")
    return f"{PRELUDE}{''.join(parts)}Print Assumptions certified.\n"


_DESCRIBED = "described P R", "The listed jobs, end times, makespan and penalty are the schedule's."


class _Machines(NamedTuple):
    """How to say that σ is `feasible`, and to range over any `other` feasible `schedule`."""

    english: str
    feasible: str
    schedule: str
    other: str

    @classmethod
    def of(cls, result: Result) -> "_Machines":
        if not isinstance(result, Plan) or result.machines == 1:
            return cls("one machine", "feasible P σ", "τ", "forall τ, feasible P τ")
        on = f"feasible_on P (N.to_nat {natural(result.machines)})"
        return cls(
            plural(result.machines, "machine"),
            f"{on} σ (machine_of (stated_slots R))",
            "τ machine",
            f"forall τ machine, {on} τ machine",
        )


def _schedule_and_bound(result: Result) -> list[tuple[str, str]]:
    objective, bound = rational(result.objective), rational(result.lower_bound)
    on = _Machines.of(result)
    return [
        (on.feasible, f"The schedule is feasible on {on.english}."),
        (f"cost P σ == {objective}", f"It costs {objective.strip('()')}."),
        (
            f"({on.other} -> {bound} <= cost P τ)",
            f"No schedule on {on.english} costs less than {bound.strip('()')}.",
        ),
    ]


def _within(result: Result, ratio: Exact) -> tuple[str, str]:
    return (
        f"({_Machines.of(result).other} -> cost P σ <= {rational(ratio)} * cost P τ)",
        f"The schedule costs at most {show_number(ratio)} times any other.",
    )


def _solution(solution: Solution, evidence: Evidence, details: str) -> _Kind:
    every_output = (
        f"(forall r s, output P r s -> objective P r s == {rational(solution.objective)})"
    )
    claims = [
        *_schedule_and_bound(solution),
        (
            every_output,
            "Every output of the paper's algorithm, as corrected by erratum E1, has this Z, under "
            "any tie-break.",
        ),
        _DESCRIBED,
        (
            "detailed P R more",
            "So are r, each Z_r and the compacted schedule, and Z ≤ 2·lower_bound.",
        ),
    ]
    return _Kind(
        "checker_solution D R more Evidence.E",
        "check_solution D R more E",
        evidence.of_solution(solution),
        claims,
        f"Definition more : details := {details}.\n",
    )


def _plan(plan: Plan, evidence: Evidence) -> _Kind:
    machines, ratio = natural(plan.machines), rational(plan.ratio)
    soundness = "checker_plan_one_machine D" if plan.machines == 1 else f"checker_plan D {machines}"
    claims = [*_schedule_and_bound(plan), _within(plan, plan.ratio), _DESCRIBED]
    return _Kind(
        f"{soundness} R {ratio} Evidence.E",
        f"check_plan D {machines} R {ratio} E",
        evidence.of_plan(plan),
        claims,
    )


def _online(result: Online, evidence: Evidence, prices: str) -> _Kind:
    if result.ratio != 2:
        raise VerificationError("Coq's theorem about an online result has the ratio 2")
    claims = [
        *_schedule_and_bound(result),
        _within(result, 2),
        _DESCRIBED,
        ("monotone P", "π is monotone."),
        ("follows_by_release P y σ", "Each decision, price and start is the online rule's."),
        ("by_arrival P prices", "Each job has one price."),
        (f"total P y everything == {rational(result.lower_bound)}", "They add up to the bound."),
    ]
    return _Kind(
        "checker_online D R prices Evidence.E",
        "check_online D R prices E",
        evidence.of_online(result),
        claims,
        f"Definition prices : list (N * Q) := {prices}.\nDefinition y := prices_of prices.\n",
        "Arrivals",
    )


def _optimum(optimum: Optimum, evidence: Evidence) -> _Kind:
    if optimum.certificate is None:
        raise NoProofError("this optimum carries no proof; `subsched optimum --certify` adds one")
    gap = f"{rational(optimum.lower_bound)} < {rational(optimum.objective)}"
    verdict = (
        ("optimal P σ", "The schedule is optimal.")
        if optimum.optimal
        else (gap, "The bound is below the cost, so the schedule is NOT shown to be optimal.")
    )
    said = str(optimum.optimal).lower()
    return _Kind(
        f"checker_optimum D R {said} Evidence.E",
        f"check_optimum D R {said} E",
        evidence.of_optimum(optimum.certificate),
        [*_schedule_and_bound(optimum), verdict, _DESCRIBED],
    )

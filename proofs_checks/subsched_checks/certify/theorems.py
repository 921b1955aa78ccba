"""The theorem that a result claims, and the Coq file that states and proves it."""

from dataclasses import dataclass

from subsched.errors import SubschedError
from subsched.plans import Plan
from subsched.problem import Problem
from subsched.solution import Optimum, Result, Solution
from subsched_checks.certify.data import details_data, problem_data, result_data
from subsched_checks.certify.evidence import Evidence
from subsched_checks.certify.syntax import Numbering, natural, rational

__all__ = ["PRELUDE", "NoProofError", "Theorem", "coq_file", "theorem_of"]

PRELUDE = """\
(** A theorem about a scheduling result, written by `subsched-check certify`.

    Its words are defined in subsched's Definitions.v, Beyond/Definitions.v and
    Checker/Definitions.v. Coq checks the proof. What is left to you is that [D] is your instance
    and [R] your result. You need not read the evidence: false evidence proves nothing. *)

From Coq Require Import List NArith ZArith QArith.
From Subsched Require Import Definitions Beyond.Definitions Checker.Definitions.
From Subsched Require Checker.Statements.
Import ListNotations.
Local Open Scope Q_scope.
"""

_DEFINITIONS = """
(** The instance. Each job has its number, r_j, p_j and id. π is the sum of the terms. *)
Definition D : problem := {problem}.

(** The result. Each slot has a job's number, its machine, its start and its end. *)
Definition R : result := {result}.
{details}
Definition P := instance_of D.
Definition σ := schedule_of (stated_slots R).

Module Evidence.
Import Subsched.Checker.Optima.
Definition E := {evidence}.
Definition faults := {check}.
End Evidence.
"""

_PROOF = """
Theorem certified :
  {statement}.
Proof.
  (* Coq's kernel runs the checker at Qed. *)
  refine (Checker.Statements.{soundness} _). vm_cast_no_check (eq_refl (@nil String.string)).
Qed.
"""


class NoProofError(SubschedError):
    """There is nothing for Coq to check, so nothing is decided."""


@dataclass(frozen=True)
class Theorem:
    """A result's claims, not yet checked: Coq's `definitions` and `proof`, and their `meaning`."""

    definitions: str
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


def theorem_of(instance: Problem, result: Result) -> Theorem:
    """State what a result claims about an instance.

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
    else:
        kind = _optimum(result, evidence)
    claims = [("valid P", "π is submodular and never negative, and π(∅) = 0."), *kind.claims]
    definitions = _DEFINITIONS.format(
        problem=problem_data(instance, numbers),
        result=result_data(result, numbers),
        details=kind.details,
        evidence=kind.evidence,
        check=kind.check,
    )
    statement = " /\\\n  ".join(formal for formal, _ in claims)
    proof = _PROOF.format(statement=statement, soundness=kind.soundness)
    return Theorem(definitions, proof, tuple(english for _, english in claims))


def coq_file(*theorems: Theorem) -> str:
    """Write a file that proves the theorems, prints each, and prints what they assume."""
    parts = [f"{theorem.definitions}{theorem.proof}\nCheck certified.\n" for theorem in theorems]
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


def _schedule_and_bound(result: Result, feasible: str, any_feasible: str) -> list[tuple[str, str]]:
    objective, bound = rational(result.objective), rational(result.lower_bound)
    return [
        (feasible, "The schedule is feasible."),
        (f"cost P σ == {objective}", f"It costs {objective.strip('()')}."),
        (
            f"({any_feasible} -> {bound} <= cost P τ)",
            f"No schedule costs less than {bound.strip('()')}.",
        ),
    ]


_ON_ONE = "feasible P σ", "forall τ, feasible P τ"


def _solution(solution: Solution, evidence: Evidence, details: str) -> _Kind:
    every_output = (
        f"(forall r s, output P r s -> objective P r s == {rational(solution.objective)})"
    )
    claims = [
        *_schedule_and_bound(solution, *_ON_ONE),
        (every_output, "Every output of the paper's algorithm has this Z, under any tie-break."),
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
    soundness, (feasible, any_feasible) = "checker_plan_one_machine D", _ON_ONE
    if plan.machines != 1:
        soundness, on = f"checker_plan D {machines}", f"feasible_on P (N.to_nat {machines})"
        feasible = f"{on} σ (machine_of (stated_slots R))"
        any_feasible = f"forall τ machine, {on} τ machine"
    within = f"({any_feasible} -> cost P σ <= {ratio} * cost P τ)"
    claims = [
        *_schedule_and_bound(plan, feasible, any_feasible),
        (within, f"The schedule costs at most {ratio.strip('()')} times any other."),
        _DESCRIBED,
    ]
    return _Kind(
        f"{soundness} R {ratio} Evidence.E",
        f"check_plan D {machines} R {ratio} E",
        evidence.of_plan(plan),
        claims,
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
        [*_schedule_and_bound(optimum, *_ON_ONE), verdict, _DESCRIBED],
    )

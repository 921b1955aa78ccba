"""Every claim, with its statement, the code that mirrors it, its run-time checks and its proofs."""

from collections.abc import Mapping, Sequence

from subsched.invariants import (
    certified,
    derived,
    lemma4,
    online,
    optimal_schedule,
    paced,
    steps,
    ties,
)
from subsched.invariants import theorems as checks
from subsched.invariants.monitor import run_checked
from subsched.online_rule.rule import arrive
from subsched.paced import bound
from subsched.paced.process import paced_process
from subsched.paper import algorithm, lemma1_erd, lemma2_forced, lemma3_next_event
from subsched.paper import process as steps_of_a
from subsched.planner.driver import make_plan
from subsched.verifier import verify
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.methods import algebra, errata
from subsched_checks.proofs.methods.smt import minima, next_event, process, schedules, theorems

__all__ = ["CLAIMS", "PARTS"]

# The runs that reach a check: those that enumerate σ*, any whole solve, or any run of the process.
_OPTIMUM = ("whole_solve", "properties")
_SOLVE = (*_OPTIMUM, "solves")
_EACH_RUN = ("one_run", *_SOLVE)
_THEOREM = ("both_theorems", *_EACH_RUN)

# The code's events are runs of the relation, so each theorem about runs is one about the code; and
# the code raises nothing, so the claim's run-time check passes.
_IS_A_RUN = ("code_runs", "code_theorem_1")

_OURS = "Not in the paper"
_OPEN_ONLINE = f"{_OURS}; its Section 4 poses the online problem"

_OF_THE_PAPER = (
    Claim(
        "lemma-1",
        "Earliest release date first is best",
        "Section 2, Lemma 1",
        "No schedule of a set of jobs ends sooner than ERD does, so some optimal schedule is ERD. "
        "Its makespan is the formula of D5.",
        lemma1_erd.erd_schedule,
        (optimal_schedule.check_lemma_1,),
        _SOLVE,
        proofs=(schedules.exchange_step, schedules.erd_ends, schedules.lemma_1),
        smt_omits="D5",
        of_code=("code_d4", *_IS_A_RUN),
    ),
    Claim(
        "lemma-2",
        "One minimisation finds B_r",
        "Section 2, Lemma 2",
        "w(X) = π(X ∪ B(r)) − π(B(r)) is submodular, and one minimisation of it gives B_r.",
        lemma2_forced.forced_rejections,
        (steps.check_lemma_2,),
        _EACH_RUN,
        fails_as=("minimiser",),
        proofs=(minima.w_is_submodular, minima.w_gives_forced),
        derivations=("w is submodular",),
        of_code=("code_scan", "code_certified", *_IS_A_RUN),
        timed=True,
    ),
    Claim(
        "eq-1",
        "The set of Case 1 is tight",
        "Section 3, equation (1), in Case 1 of Process A(r)",
        "The set S of Case 1 has α(S) + π(B_r) = π(S ∪ B_r), with α as it is at that time.",
        lemma3_next_event.tight_time,
        (steps.check_eq_1,),
        _EACH_RUN,
        proofs=(process.eq_1,),
        of_code=_IS_A_RUN,
    ),
    Claim(
        "erratum-1",
        "Case 1 needs an unfrozen job",
        "Section 3, Case 1 of Process A(r), and Δ1 in the proof of Lemma 3",
        "With the printed S ∩ F ≠ ∅ in Case 1, both (4) and Theorem 1 are false. With S ∖ F ≠ ∅ "
        "they hold.",
        lemma3_next_event.delta_1,
        example=errata.ERRATUM_1,
        proofs=(process.eq_4, theorems.theorem_1),
        smt_omits="the printed rule",
    ),
    Claim(
        "step-4",
        "The schedule of one run",
        "Section 3, Step 4 of Process A(r)",
        "σ_r is feasible and costs at most Z_r. If it accepts a job, it costs exactly Z_r.",
        steps_of_a.step_4,
        (steps.check_step_4,),
        _EACH_RUN,
        of_code=_IS_A_RUN,
    ),
    Claim(
        "lemma-3",
        "When the next event comes",
        "Section 3, Lemma 3 and its proof",
        "The next event comes at min(Δ1, Δ2), and freezes a job. Δ1 is the least ratio of a "
        "submodular function to a modular one.",
        lemma3_next_event.delta_1,
        (steps.check_lemma_3,),
        _EACH_RUN,
        proofs=(
            *(next_event.time_1, next_event.time_2, next_event.progress_1, next_event.progress_2),
            *(next_event.numerator_is_submodular, next_event.denominator_is_modular),
        ),
        derivations=("the slack is submodular", "Newton's k falls"),
        of_code=_IS_A_RUN,
        timed=True,
    ),
    Claim(
        "termination",
        "A run ends within n events",
        "Section 3, the end of the proof of Lemma 3",
        "While a job is unfrozen there is a next event, and a run ends within n events.",
        steps_of_a.process_a,
        (steps.check_lemma_3,),
        _EACH_RUN,
        proofs=(next_event.exists, next_event.progress_1, next_event.progress_2, next_event.ending),
        of_code=_IS_A_RUN,
        timed=True,
    ),
    Claim(
        "minimisations",
        "How many minimisations it takes",
        "Section 3, the running time in Lemma 3; the counts are ours",
        "On n jobs, with every run-time check, a solve calls the minimiser at most "
        "(n + 1)(n² + 2n + 6) times, the paced process at most (n + 1)(n² + 5n + 5) times, and the "
        "online rule twice for each job.",
        run_checked,
        of_code=("code_minimisations",),
        code_only=True,
        timed=True,
    ),
    Claim(
        "lemma-4",
        "The dual values pay for the rejected set",
        "Section 3, Lemma 4",
        "The set that Process A(r) rejects has π(R_r) = α(R_r) + π(B_r).",
        steps_of_a.case_1,
        (lemma4.check_lemma_4,),
        _EACH_RUN,
        proofs=(process.lemma_4,),
        derivations=("tight sets unite",),
        of_code=("code_check_lemma_4", *_IS_A_RUN),
    ),
    Claim(
        "eq-2",
        "Lemma 4 holds after every event",
        "Section 3, equation (2), in Lemma 4",
        "The equality of Lemma 4, π(R_r) = α(R_r) + π(B_r), holds after every event.",
        steps_of_a.case_1,
        (lemma4.check_lemma_4,),
        _EACH_RUN,
        fails_as=("lemma-4",),
        proofs=(process.lemma_4,),
        of_code=("code_check_lemma_4", *_IS_A_RUN),
    ),
    Claim(
        "eq-3",
        "A dual value rises until its job is frozen",
        "Section 3, equation (3), in the proof of Lemma 4",
        "Time never goes back, and α_j equals it until J_j is frozen.",
        steps_of_a.advance,
        (lemma4.check_eq_3,),
        _EACH_RUN,
        proofs=(process.eq_3, process.time_1, process.time_2),
        of_code=_IS_A_RUN,
    ),
    Claim(
        "eq-4",
        "The dual values never exceed the penalty",
        "Section 3, inequality (4), in the proof of Lemma 4",
        "At any time, each S has α(S) + π(B_r) ≤ π(S ∪ B_r).",
        steps_of_a.step_3,
        (lemma4.check_eq_4,),
        _EACH_RUN,
        proofs=(process.eq_4,),
        smt_omits="the times between events",
        of_code=("code_check_eq_4", *_IS_A_RUN),
    ),
    Claim(
        "lemma-5",
        "Some optimum rejects all of B_{r*}",
        "Section 3, Lemma 5",
        "Some optimal R* holds B_{r*}, whichever set is chosen as B_{r*}.",
        optimal_schedule.optimal_schedule,
        (optimal_schedule.check_lemma_5,),
        _OPTIMUM,
        proofs=(theorems.lemma_5,),
        derivations=("the exchange is free",),
        of_code=_IS_A_RUN,
    ),
    Claim(
        "erratum-3",
        "The proof of Lemma 5 has a gap",
        "Section 3, the proof of Lemma 5",
        "One exchange does not prove Lemma 5; taking a maximal R* does.",
        optimal_schedule.optimal_schedule,
        example=errata.ERRATUM_3,
        proofs=(theorems.lemma_5,),
        smt_omits="the exchange that fails",
    ),
    Claim(
        "theorem-1",
        "The algorithm has ratio 2",
        "Section 3, Theorem 1",
        "Z* ≤ Z ≤ 2·Z*.",
        algorithm.best_run,
        (checks.check_theorem_1,),
        _THEOREM,
        proofs=(theorems.is_a_cost, theorems.theorem_1),
        derivations=("Theorem 1",),
        of_code=(
            "code_theorem_1",
            "code_any_minimiser",
            "code_check_theorem_1",
            "code_every_instance",
        ),
        timed=True,
    ),
    Claim(
        "theorem-1-any-schedule",
        "Ratio 2 against any feasible schedule",
        "Section 3, Theorem 1, restated without the optimum",
        "The output is a feasible schedule of cost Z, and Z is at most twice the cost of any "
        "feasible schedule.",
        algorithm.best_run,
        (checks.check_theorem_1,),
        _THEOREM,
        fails_as=("theorem-1",),
        proofs=(theorems.any_schedule,),
        smt_omits="the output's own schedule",
        of_code=("code_theorem_1", "code_any_minimiser"),
    ),
    Claim(
        "eq-5",
        "The optimum costs at least its last release date",
        "Section 3, inequality (5), in the proof of Theorem 1",
        "Z* ≥ r*.",
        optimal_schedule.optimal_schedule,
        (checks.check_eq_5,),
        _OPTIMUM,
        proofs=(theorems.eq_5,),
        of_code=_IS_A_RUN,
    ),
    Claim(
        "eq-6",
        "A dual value is at most the processing time",
        "Section 3, formula (6), in the proof of Theorem 1",
        "A run ends with α_j ≤ p_j, and with equality for each accepted job.",
        steps_of_a.case_2,
        (steps.check_eq_6,),
        _EACH_RUN,
        proofs=(theorems.eq_6,),
        of_code=_IS_A_RUN,
    ),
    Claim(
        "eq-7",
        "The dual values bound the optimum from below",
        "Section 3, inequality (7), in the proof of Theorem 1",
        "Process A(r*) ends with Z* ≥ α(J) + π(B_{r*}).",
        steps_of_a.process_a,
        (checks.check_eq_7,),
        _OPTIMUM,
        proofs=(theorems.eq_7,),
        derivations=("(7)",),
        of_code=_IS_A_RUN,
    ),
    Claim(
        "theorem-1-tight",
        "The ratio 2 is tight",
        "Section 3, the second half of Theorem 1; the instances are ours",
        "For 0 < x ≤ w, the jobs (r, p) = (0, x) and (x, 0), each with penalty w, have Z = 2x and "
        "Z* = x.",
        algorithm.best_run,
        example=errata.TIGHT,
        family=algebra.check_tight_family,
    ),
    Claim(
        "erratum-2",
        "The example for tightness costs 7, not 8",
        "Section 3, the example that ends the proof of Theorem 1",
        "The paper's example has Z = 7 and Z* = 4. No tie-break gives the printed Z = 8.",
        steps_of_a.step_4,
        example=errata.ERRATUM_2,
    ),
    Claim(
        "theorem-2",
        "With equal release dates the algorithm is exact",
        "Section 3, Theorem 2",
        "With equal release dates, Z = Z*.",
        algorithm.best_run,
        (checks.check_theorem_2,),
        _THEOREM,
        proofs=(theorems.theorem_2,),
        derivations=("Theorem 2",),
        of_code=("code_theorem_2", "code_check_theorem_2", "code_theorem_1"),
        timed=True,
    ),
    Claim(
        "eq-8",
        "The dual bound for equal release dates",
        "Section 3, inequality (8), in the proof of Theorem 2",
        "With equal release dates, Process A(r*) ends with Z* ≥ r* + α(J).",
        steps_of_a.process_a,
        (checks.check_eq_8,),
        _OPTIMUM,
        proofs=(theorems.eq_8,),
        derivations=("(8)",),
        of_code=_IS_A_RUN,
    ),
)

_DERIVED = (
    Claim(
        "d1",
        "A closed form for Z_r",
        _OURS,
        "Z_r is the least r + π(R) + p(J ∖ R) over the sets R ⊇ B(r). The sets that some tie-break "
        "rejects are exactly those that reach it.",
        steps_of_a.process_a,
        (derived.check_d1,),
        _EACH_RUN,
        proofs=(theorems.d1,),
        smt_omits="that each such set is some tie-break's",
        of_code=_IS_A_RUN,
    ),
    Claim(
        "d2",
        "The rejected sets are nested",
        _OURS,
        "As r grows, the least and the greatest minimiser of D1 only shrink.",
        steps_of_a.process_a,
        (derived.check_d2,),
        _SOLVE,
        proofs=(minima.d2,),
        of_code=_IS_A_RUN,
    ),
    Claim(
        "d3",
        "One vector certifies every date",
        _OURS,
        "If y(S) ≤ π(S) for all S, then Z_r − r ≥ y(B(r)) + Σ min(y_j, p_j) over the other jobs. "
        "One y gives equality at every date. With 0 for p, the same holds of π(B_r).",
        verify,
        (certified.verify_own,),
        ("properties", "solves"),
        proofs=(minima.d3, theorems.d1),
        smt_omits="the y that gives equality",
    ),
    Claim(
        "d4",
        "A lower bound that checks Theorem 1",
        _OURS,
        "LB ≤ Z* ≤ Z ≤ 2·LB; LB = Z for equal release dates; and Z ≤ Z* + r_max − r_min.",
        derived.lower_bound,
        (derived.check_d4,),
        _SOLVE,
        proofs=(theorems.d4_below, theorems.d4_twice, theorems.d4_together, theorems.d4_spread),
        of_code=("code_d4", *_IS_A_RUN),
    ),
    Claim(
        "tie-rule",
        "Our rule for breaking ties",
        "Not in the paper, which leaves ties open",
        "Our tie rule can always be followed, and then rejects the greatest minimiser of D1.",
        steps_of_a.step_3,
        (ties.check_least_forced, ties.check_event_order, ties.check_best_date),
        _SOLVE,
        of_code=_IS_A_RUN,
    ),
    Claim(
        "replay",
        "Coq's test of recorded runs is sound",
        _OURS,
        "Recorded events that pass Coq's test are runs of Process A(r) under our tie rule, and the "
        "best of them is an output.",
        steps_of_a.process_a,
        runs=("events", "steps"),
    ),
)

_OF_PLANS = (
    Claim(
        "b1",
        "The paced process has ratio 4/3",
        _OURS,
        "The paced process ends within n events at each date, and keeps (4) and Lemma 4. Under "
        "every tie-break its answer costs at most 4/3 of any feasible schedule, and no more than "
        "the paper's answer, compacted. Under our tie rule the greatest minimiser of each speed in "
        "[0, 1] is a candidate, and three jobs give 4 against Z* = 3.",
        paced_process,
        (paced.check_rates,),
        ("paced", "paced_run"),
        of_code=("code_paced_runs", "code_paced"),
        timed=True,
    ),
    Claim(
        "b2",
        "A lower bound that checks 4/3",
        _OURS,
        "Under every tie-break, D4's bound ≤ LB ≤ Z* ≤ B1's answer ≤ (4/3)·LB. Any rising step "
        "functions Λ give a valid bound. A best one takes only 0, 1 and the times of events.",
        bound.paced_lower_bound,
        (paced.check_ratio,),
        ("paced", "paced_bound"),
        of_code=("code_paced_runs", "code_paced"),
    ),
    Claim(
        "b3",
        "The ratio of a few fixed speeds",
        _OURS,
        "Whichever minimisers are taken, speeds 0 < s_1 < … < s_K guarantee the largest of "
        "1 + s_1, 1/s_K, and 1 + b(1 − a)/(1 − a + ab) for each two neighbours a < b.",
        make_plan,
        (paced.check_ratio,),
        ("few speeds", "few_speeds"),
    ),
    Claim(
        "b4",
        "Nothing beats 4/3 by values of π alone",
        "Not in the paper; its Section 4 asks for an approximation scheme",
        "No deterministic algorithm that asks for polynomially many values of π guarantees a "
        "ratio below 4/3, even for monotone π. On 2K + 1 jobs, with 0 < δ < 1/2 and "
        "β = (1/2 + δ)·K whole, a ratio below 2/(3/2 + δ) takes at least "
        "(1 + 2δ)^β·(1 − 2δ)^(K − β) − 1 values.",
        runs=("hidden sets",),
        timed=True,
    ),
    Claim(
        "b5",
        "Ratio 2 on identical machines",
        "Not in the paper; its Section 4 asks about several machines",
        "On m identical machines, solve the instance r'_j = r_j + (1 − 1/m)·p_j, p'_j = p_j/m for "
        "Z', and list-schedule its accepted jobs. Under every tie-break, LB ≤ Z* ≤ cost ≤ Z' ≤ "
        "2·LB, where LB is D4's over the dates r' with the true r_min. If every r_j = 0 the ratio "
        "is 2 − 1/m.",
        make_plan,
        (paced.check_ratio,),
        ("machines", "two_machines"),
    ),
    Claim(
        "paced-replay",
        "Coq's test of recorded paced runs is sound",
        _OURS,
        "Recorded events that pass Coq's test are runs of the paced process under our tie rule, "
        "and give the recorded answer and LB.",
        paced_process,
        runs=("paced events",),
    ),
)

_ONLINE = (
    Claim(
        "online",
        "The online rule has ratio 2",
        _OPEN_ONLINE,
        "For a monotone π, after every arrival, the online rule's schedule is feasible, its "
        "makespan and π(R) are each at most the total price Y, and Y ≤ Z* of the jobs so far. So "
        "it costs at most 2·Z*. The rule has exactly one run, which depends only on what has "
        "arrived. A submodular π is monotone exactly when π(J) ≥ π(J ∖ j) for each j.",
        arrive,
        (online.check_price, online.check_costs),
        ("arrivals",),
        of_code=("code_online",),
    ),
    Claim(
        "online-best",
        "No online rule beats 2",
        _OPEN_ONLINE,
        "No deterministic online rule has a ratio below 2, even for monotone π. A rule is any "
        "function of the jobs so far and of π on their sets, and pays the least that its "
        "decisions allow. On at most 2K jobs it pays (2 − 1/K)·Z* or more. Ours is such a rule, "
        "with ratio 2.",
    ),
    Claim(
        "online-needs-monotone",
        "No online ratio without a monotone penalty",
        _OPEN_ONLINE,
        "If π need not be monotone, no deterministic online rule has any ratio.",
    ),
)

_OF_RESULTS = (
    Claim(
        "checker",
        "Coq's checker of results is sound",
        _OURS,
        "If Coq's checker finds no fault in a result, the instance meets the paper's assumptions, "
        "the schedule is feasible and costs the objective, and no schedule costs less than the "
        "bound. For a solution, every output of the algorithm has this Z; for a plan, the ratio "
        "holds; and an optimum that says so is optimal. For an online result, π is monotone, the "
        "ratio is 2, and the prices, decisions and start times are the online rule's.",
    ),
)

# The paper's claims in the paper's order, and then ours.
PARTS: Mapping[str, Sequence[Claim]] = {
    "paper": _OF_THE_PAPER,
    "derived": _DERIVED,
    "plans": _OF_PLANS,
    "online": _ONLINE,
    "results": _OF_RESULTS,
}
CLAIMS: Mapping[str, Claim] = {claim.id: claim for part in PARTS.values() for claim in part}

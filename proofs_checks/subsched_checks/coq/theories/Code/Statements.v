(** * What the shipped Python does, on every valid instance

    A name that starts with [Python.] is the translation of the installed source. Each other word is
    defined in a Definitions.v. The proofs are loaded but not imported. [run_checked] is the loop
    that [solve(method="paper")] runs, with every run-time check in it. *)

From Coq Require Import String.
From Coq Require Import List Arith QArith.
From Subsched Require Import Code.Prelude Definitions Beyond.Definitions Online.Definitions.
From Subsched Require Import Code.Definitions.
From Subsched Require Code.Python Code.Theorems.
Import ListNotations.
Local Open Scope Q_scope.

(** ** Theorem 1 *)

(** With a right minimiser, the code raises nothing and ends: no loop makes more than n rounds. Its
    answer is within twice the optimum. *)
Theorem code_theorem_1 : forall problem minimise fuel, valid_problem problem ->
  right_minimiser problem minimise -> (size (instance_of problem) < fuel)%nat ->
  exists x, returns (Python.run_checked fuel problem minimise silent) x /\
    two_approximate problem x.
Proof. exact Theorems.with_right_minimiser. Qed.

(** With any function at all inside [certified], an answer that it returns is within twice too. *)
Theorem code_any_minimiser : forall problem any fuel progress x, valid_problem problem ->
  returns (Python.run_checked fuel problem (Python.certified any) progress) x ->
  two_approximate problem x.
Proof. exact Theorems.with_any_minimiser. Qed.

(** ** The rest of an answer *)

(** Each date has one run, under our tie rule. The best is the first of the cheapest, and is an
    output of the paper's algorithm. *)
Theorem code_runs : forall problem minimise fuel progress x, valid_problem problem ->
  honest_minimiser problem minimise ->
  returns (Python.run_checked fuel problem minimise progress) x ->
  let P := instance_of problem in
  let runs := Python.Outcome_runs x in let best := Python.Outcome_best x in
  are_dates problem (map date_of runs) /\ In best runs /\
  (forall run, In run runs -> (exists B s, is_run problem (date_of run) B run s) /\
     (objective_of run <= objective_of best -> date_of best <= date_of run)) /\
  exists B s, is_run problem (date_of best) B best s /\ output_by P (tie_rule P) (date_of best) s.
Proof. exact Theorems.runs_are_runs. Qed.

(** With equal release dates, Z = Z*. *)
Theorem code_theorem_2 : forall problem minimise fuel progress x σ, valid_problem problem ->
  honest_minimiser problem minimise ->
  returns (Python.run_checked fuel problem minimise progress) x ->
  let P := instance_of problem in
  released_together P -> optimal P σ -> objective_of (Python.Outcome_best x) == cost P σ.
Proof. exact Theorems.exact_together. Qed.

(** The lower bound is D4's, and the compacted schedule is an ERD schedule of the accepted jobs. *)
Theorem code_d4 : forall problem minimise fuel progress x, valid_problem problem ->
  honest_minimiser problem minimise ->
  returns (Python.run_checked fuel problem minimise progress) x ->
  let P := instance_of problem in let last := Python.Run_end (Python.Outcome_best x) in
  lower_bound P (Python.Outcome_lower_bound x) /\
  exists σ, is_schedule problem (Python.Outcome_compacted x) σ /\ erd P σ /\
    is_set problem (Python.Finished_accepted last) (accepts σ).
Proof. exact Theorems.bound_and_compacted. Qed.

(** ** Minimisers *)

(** Up to its limit of 20 jobs, [scan] is right. Every instance has some right minimiser. *)
Theorem code_scan : forall problem, valid_problem problem ->
  ((size (instance_of problem) <= 20)%nat -> right_minimiser problem Python.scan) /\
  exists minimise, right_minimiser problem minimise.
Proof. exact Theorems.scan_is_right. Qed.

(** A right minimiser is honest, and so is [certified] of any function. That is right if each answer
    of the function has a witness. *)
Theorem code_certified : forall problem, valid_problem problem ->
  (forall minimise, right_minimiser problem minimise -> honest_minimiser problem minimise) /\
  forall any, honest_minimiser problem (Python.certified any) /\
    ((forall f G B w, is_function problem f G B w ->
        exists m, any f = Return m /\ witnessed problem f G B w m) ->
     right_minimiser problem (Python.certified any)).
Proof. exact Theorems.certified_is_honest. Qed.

(** A solve, a paced plan and k online arrivals make at most this many calls, checks included. *)
Theorem code_minimisations : forall problem minimise fuel, valid_problem problem ->
  right_minimiser problem minimise -> let P := instance_of problem in let n := size P in
  (calls (Python.run_checked fuel problem (counted minimise) silent)
     <= (n + 1) * (n * n + 2 * n + 6) /\
   calls (Python.run_paced fuel problem (counted minimise) silent)
     <= (n + 1) * (n * n + 5 * n + 5) /\
   forall k, k <= n -> monotone P -> in_order P ->
     calls (offered problem (counted minimise) k) <= 2 * k)%nat.
Proof. exact Theorems.few_minimisations. Qed.

(** ** Each of the four run-time checks raises exactly when its claim is false *)

Theorem code_check_lemma_4 : forall problem r duals α forced B rejected R, valid_problem problem ->
  is_vector problem duals α -> is_set problem forced B -> is_set problem rejected R ->
  let P := instance_of problem in
  decides (Python.check_lemma_4 problem r duals forced rejected) "lemma-4"
    (penalty P R == total P α R + penalty P B).
Proof. exact Theorems.lemma_4_decided. Qed.

Theorem code_check_eq_4 : forall problem minimise r duals α forced B, valid_problem problem ->
  right_minimiser problem minimise -> is_vector problem duals α -> is_set problem forced B ->
  let P := instance_of problem in
  decides (Python.check_eq_4 problem r duals forced minimise) "eq-4"
    (forall T, total P α T + penalty P B <= penalty P (T ∪ B)).
Proof. exact Theorems.eq_4_decided. Qed.

Theorem code_check_theorem_1 : forall r z bound,
  decides (Python.check_theorem_1 r z bound) "theorem-1" (z <= 2 * bound).
Proof. exact Theorems.theorem_1_decided. Qed.

Theorem code_check_theorem_2 : forall problem r z bound, valid_problem problem ->
  decides (Python.check_theorem_2 problem r z bound) "theorem-2"
    (released_together (instance_of problem) -> z == bound).
Proof. exact Theorems.theorem_2_decided. Qed.

(** ** The paced process *)

(** With a right minimiser it raises nothing and ends, and at each date its events are a run under
    our tie rule. *)
Theorem code_paced_runs : forall problem minimise fuel, valid_problem problem ->
  right_minimiser problem minimise -> (size (instance_of problem) < fuel)%nat ->
  (exists plan, returns (Python.run_paced fuel problem minimise silent) plan) /\
  forall r, exists told B events, returns (Python.paced_process fuel problem r minimise) told /\
    is_paced_run problem r B told events.
Proof. exact Theorems.paced_ends. Qed.

(** It returns B1's answer and B2's bound. No schedule costs less than the bound, and the answer
    costs at most 4/3 of it. *)
Theorem code_paced : forall problem minimise fuel progress best bound, valid_problem problem ->
  honest_minimiser problem minimise ->
  returns (Python.run_paced fuel problem minimise progress) (best, bound) ->
  let P := instance_of problem in exists R, is_set problem (Python.State_rejected best) R /\
  paced_answer_by P (paced_tie_rule P) R /\ paced_bound P bound /\
  compacted P R <= (4 # 3) * bound /\ forall τ, feasible P τ -> bound <= cost P τ.
Proof. exact Theorems.paced_ratio. Qed.

(** ** The online rule *)

(** With a right minimiser no arrival raises. With an honest one, the ledger after any k arrivals is
    the rule's, and costs at most twice as much as any schedule of those k jobs. *)
Theorem code_online : forall problem minimise k, valid_problem problem ->
  let P := instance_of problem in let Pk := first_jobs P k in
  monotone P -> in_order P -> (k <= size P)%nat ->
  (right_minimiser problem minimise -> exists x, returns (offered problem minimise k) x) /\
  forall x, honest_minimiser problem minimise -> returns (offered problem minimise k) x ->
    exists y σ, is_ledger problem k x y σ /\ follows P y σ k /\ feasible Pk σ /\
      forall τ, feasible Pk τ -> cost Pk σ <= 2 * cost Pk τ.
Proof. exact Theorems.online_ratio. Qed.

(** ** The hypotheses can be met *)

(** Every valid instance is that of some valid problem. *)
Theorem code_every_instance : forall P, valid P -> exists problem, valid_problem problem /\
  size (instance_of problem) = size P /\ alike (size P) (instance_of problem) P.
Proof. exact Theorems.every_instance. Qed.

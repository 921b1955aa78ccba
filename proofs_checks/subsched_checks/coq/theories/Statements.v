(** * The paper's claims, for every number of jobs

    Each word is defined in Definitions.v. The proofs are loaded but not imported, so nothing in
    them can change what a statement says. Running times are not stated. *)

From Coq Require Import QArith Qminmax.
From Subsched Require Import Definitions.
From Subsched Require Paper.Certificate Paper.Equations Paper.Examples.
Local Open Scope Q_scope.

(** ** Section 2 *)

(** Some optimal schedule follows the ERD rule. *)
Theorem lemma_1 : forall P, valid P -> exists σ, optimal P σ /\ erd P σ.
Proof. exact Schedules.erd_optimal_exists. Qed.

(** Each rejected set has an ERD schedule. It is feasible, and no other ends sooner. *)
Theorem lemma_1_any_set : forall P, valid P -> forall R,
  (exists σ, rejects σ = R /\ erd P σ) /\
  forall σ, rejects σ = R -> erd P σ -> feasible P σ /\
    forall τ, feasible P τ -> same P (rejects τ) R -> makespan P σ <= makespan P τ.
Proof. exact Equations.lemma_1. Qed.

(** D5: an ERD schedule ends at the largest r_j plus the accepted work released from r_j on. *)
Theorem lemma_1_formula : forall P, valid P -> forall σ, erd P σ ->
  makespan P σ == erd_makespan P (accepts σ).
Proof. exact Schedules.erd_formula. Qed.

(** w is submodular and has a minimiser outside B(r). Each such minimiser, with B(r), is a B_r. *)
Theorem lemma_2 : forall P, valid P -> forall r, let L := late P r in
  let minimises X := subset P X (everything ∖ L) /\
    forall Y, subset P Y (everything ∖ L) -> beyond P L X <= beyond P L Y in
  submodular (beyond P L) /\ (exists X, minimises X) /\ forall X, minimises X -> forced P r (X ∪ L).
Proof. exact Equations.lemma_2. Qed.

(** ** Process A(r) *)

(** While a job is unfrozen, Δ1 and Δ2 exist. The next event is any that is due at min(Δ1, Δ2), and
    it freezes at least one more job. *)
Theorem lemma_3 : forall P, valid P -> forall r B s, during P r B s -> occupied P (unfrozen s) ->
  exists d1 d2, delta_1 P B s d1 /\ delta_2 P s d2 /\
    (forall e, next P B s e <-> due P B s e /\ moment e == Qmin d1 d2) /\
    forall e, next P B s e ->
      subset P (frozen s) (frozen (after s e)) /\ occupied P (frozen (after s e) ∖ frozen s).
Proof. exact Equations.lemma_3. Qed.

(** The ratio that Δ1 minimises has a submodular numerator and a modular denominator. *)
Theorem lemma_3_ratio : forall P, valid P -> forall B s,
  submodular (fun T => beyond P B T - total P (alpha s) (T ∩ frozen s)) /\
  modular (fun T => count P (T ∖ frozen s)).
Proof. exact Equations.ratio_parts. Qed.

(** There are at most n events, and a next one exactly while a job is unfrozen. So a run exists. *)
Theorem termination : forall P, valid P -> forall r B, forced P r B ->
  (forall k s, reaches (next P) B k s ->
     (k <= size P)%nat /\ (occupied P (unfrozen s) <-> exists e, next P B s e)) /\
  exists s, run P r B s.
Proof. exact Equations.termination. Qed.

(** The algorithm has an output on every instance. *)
Theorem termination_output : forall P, valid P -> exists r s, output P r s.
Proof. exact Theorems.output_exists. Qed.

(** The set T of Case 1 meets (1), and so has α(T) + π(B_r) = π(T ∪ B_r) once it is frozen. *)
Theorem eq_1 : forall P B s t T, next P B s (Case1 t T) ->
  level P B s t T == penalty P (T ∪ B) /\
  total P (alpha (after s (Case1 t T))) T + penalty P B == penalty P (T ∪ B).
Proof. exact Equations.eq_1. Qed.

(** The set that a run rejects has π(R_r) = α(R_r) + π(B_r). *)
Theorem lemma_4 : forall P, valid P -> forall r B s, run P r B s ->
  penalty P (rejected s) == total P (alpha s) (rejected s) + penalty P B.
Proof. exact (fun P ok r B s ended => Process.lemma_4 P ok B r s (proj1 ended)). Qed.

(** Equality (2), which is Lemma 4's, holds after every event. *)
Theorem eq_2 : forall P, valid P -> forall r B s, during P r B s ->
  penalty P (rejected s) == total P (alpha s) (rejected s) + penalty P B.
Proof. exact (fun P ok r B => Process.lemma_4 P ok B r). Qed.

(** Time does not go back. α_j equals it until the job is frozen, and then stays. *)
Theorem eq_3 : forall P, valid P -> forall r B s e, during P r B s -> next P B s e ->
  time s <= moment e /\ forall j, is_job P j ->
    (frozen s j = false -> alpha s j == time s /\ alpha (after s e) j == moment e) /\
    (frozen s j = true -> alpha (after s e) j == alpha s j).
Proof. exact Equations.eq_3. Qed.

(** At any time t, at an event or between two, each T has α(T) + π(B_r) ≤ π(T ∪ B_r). *)
Theorem eq_4 : forall P, valid P -> forall r B s t, during P r B s ->
  t == time s \/ (exists e, next P B s e /\ time s <= t <= moment e) ->
  forall T, total P (raised s t) T + penalty P B == level P B s t T /\
            level P B s t T <= penalty P (T ∪ B).
Proof. exact Equations.eq_4. Qed.

(** The same, for the α that each state holds. *)
Theorem eq_4_at_events : forall P, valid P -> forall r B s, during P r B s ->
  forall T, total P (alpha s) T + penalty P B <= penalty P (T ∪ B).
Proof. exact Equations.eq_4_at_events. Qed.

(** A run ends with α_j ≤ p_j, and with equality for each accepted job. *)
Theorem eq_6 : forall P, valid P -> forall r B s, run P r B s -> forall j, is_job P j ->
  alpha s j <= processing P j /\ (rejected s j = false -> alpha s j == processing P j).
Proof. exact (fun P ok r B => Process.eq_6 P ok B r). Qed.

(** σ_r is feasible and costs at most Z_r. If it accepts a job, it costs exactly Z_r. *)
Theorem step_4 : forall P, valid P -> forall r B s, date P r -> run P r B s ->
  let σ := from_date P r (rejected s) in
  feasible P σ /\ cost P σ <= objective P r s /\
  (occupied P (accepts σ) -> cost P σ == objective P r s).
Proof. exact Equations.step_4. Qed.

(** ** Against the optimum *)

(** Some optimal schedule rejects all of B_{r*}, whichever set is chosen as B_{r*}. *)
Theorem lemma_5 : forall P, valid P -> exists σ, optimal P σ /\
  forall B, forced P (last_release P σ) B -> subset P B (rejects σ).
Proof. exact Minimisers.lemma_5. Qed.

(** (5), (7) and (8) hold for every feasible schedule, and so for σ*. Its cost is at least r*. *)
Theorem eq_5 : forall P, valid P -> forall σ, feasible P σ -> last_release P σ <= cost P σ.
Proof. exact Schedules.eq_5. Qed.

(** The run at r* ends with α(J) + π(B_{r*}) at most the cost. *)
Theorem eq_7 : forall P, valid P -> forall σ B s, feasible P σ -> run P (last_release P σ) B s ->
  total P (alpha s) everything + penalty P B <= cost P σ.
Proof. exact Theorems.eq_7. Qed.

(** With equal release dates, it ends with r* + α(J) at most the cost. *)
Theorem eq_8 : forall P, valid P -> forall σ B s,
  released_together P -> feasible P σ -> run P (last_release P σ) B s ->
  last_release P σ + total P (alpha s) everything <= cost P σ.
Proof. exact Theorems.eq_8. Qed.

(** Z* ≤ Z ≤ 2·Z*. *)
Theorem theorem_1 : forall P, valid P -> forall r s σ, output P r s -> optimal P σ ->
  cost P σ <= objective P r s /\ objective P r s <= 2 * cost P σ.
Proof. exact Theorems.theorem_1. Qed.

(** The output is a feasible schedule of cost Z, and Z is at most twice the cost of any other. *)
Theorem theorem_1_any_schedule : forall P, valid P -> forall r s, output P r s ->
  feasible P (from_date P r (rejected s)) /\
  cost P (from_date P r (rejected s)) == objective P r s /\
  forall σ, feasible P σ -> objective P r s <= 2 * cost P σ.
Proof. exact Theorems.theorem_1_any_schedule. Qed.

(** For 0 < x ≤ w, the two jobs of [tight_example] have Z* = x, and Z = 2x under every tie-break. *)
Theorem theorem_1_tight : forall x w, 0 < x -> x <= w -> let P := tight_example x w in
  valid P /\ (exists σ, optimal P σ /\ cost P σ == x) /\
  forall r s, output P r s -> objective P r s == 2 * x.
Proof. exact Examples.tight. Qed.

(** With equal release dates, Z = Z*. *)
Theorem theorem_2 : forall P, valid P -> forall r s σ,
  released_together P -> output P r s -> optimal P σ -> objective P r s == cost P σ.
Proof. exact Theorems.theorem_2. Qed.

(** ** The errata *)

(** With Case 1 as printed, Theorem 1 is false. *)
Theorem erratum_1 : ~ forall P r s σ, valid P -> output_by P (printed P) r s -> feasible P σ ->
  objective P r s <= 2 * cost P σ.
Proof. exact Examples.erratum_1. Qed.

(** With Case 1 as printed, (4) is false. *)
Theorem erratum_1_eq_4 : ~ forall P r B s, valid P -> during_by P (printed P) r B s ->
  forall T, total P (alpha s) T + penalty P B <= penalty P (T ∪ B).
Proof. exact Examples.erratum_1_eq_4. Qed.

(** No tie-break gives the printed Z = 8 on the paper's example. *)
Theorem erratum_2 : ~ exists r s, output paper_example r s /\ objective paper_example r s == 8.
Proof. exact Examples.erratum_2. Qed.

(** The example is an instance, has an output with Z = 7, and has Z* = 4. *)
Theorem erratum_2_example : valid paper_example /\
  (exists r s, output paper_example r s /\ objective paper_example r s == 7) /\
  exists σ, optimal paper_example σ /\ cost paper_example σ == 4.
Proof. exact Examples.example. Qed.

(** Lemma 5's proof adds B_{r*} once. The new schedule need not reject its own B_{r*}. *)
Theorem erratum_3 : ~ forall P σ B τ B', valid P -> optimal P σ -> forced P (last_release P σ) B ->
  erd P τ -> rejects τ = rejects σ ∪ B -> forced P (last_release P τ) B' -> subset P B' (rejects τ).
Proof. exact Examples.erratum_3. Qed.

(** The repair: an optimal schedule does, if its rejected set is maximal among the optimal ones. *)
Theorem erratum_3_repair : forall P, valid P -> forall σ, optimal P σ ->
  (forall τ, optimal P τ -> subset P (rejects σ) (rejects τ) -> subset P (rejects τ) (rejects σ)) ->
  forall B, forced P (last_release P σ) B -> subset P B (rejects σ).
Proof. exact Minimisers.maximal_holds_forced. Qed.

(** ** What follows from the paper *)

(** Z_r is the least r + π(R) + p(J ∖ R) over the sets R ⊇ B(r). *)
Theorem d1 : forall P, valid P -> forall r B s, run P r B s ->
  least (subset P (late P r)) (fun R => r + price P (processing P) R) (objective P r s).
Proof. exact Theorems.closed_form. Qed.

(** The sets that some tie-break rejects are exactly those that reach that minimum. *)
Theorem d1_rejected_sets : forall P, valid P -> forall r R,
  minimiser P (processing P) r R <-> exists B s, run P r B s /\ same P (rejected s) R.
Proof. exact TieBreaks.rejected_sets. Qed.

(** Our tie rule can always be followed. It gives a run, which rejects the greatest minimiser. *)
Theorem tie_rule_greatest : forall P, valid P -> forall r B, forced P r B ->
  (exists s, run_by P (tie_rule P) r B s) /\
  forall s, run_by P (tie_rule P) r B s ->
    run P r B s /\ greatest_set P (minimiser P (processing P) r) (rejected s).
Proof. exact TieBreaks.tie_rule_greatest. Qed.

(** There are a least and a greatest minimiser, and both only shrink as r grows. *)
Theorem d2 : forall P, valid P -> forall q r r', r <= r' ->
  (exists X, smallest_set P (minimiser P q r) X) /\
  (exists X, greatest_set P (minimiser P q r) X) /\
  forall X Y,
    (smallest_set P (minimiser P q r) X -> smallest_set P (minimiser P q r') Y -> subset P Y X) /\
    (greatest_set P (minimiser P q r) X -> greatest_set P (minimiser P q r') Y -> subset P Y X).
Proof. exact Equations.d2. Qed.

(** Any y below π bounds Z_r − r from below; and with 0 in place of p, it bounds π(B_r). *)
Theorem d3 : forall P, valid P -> forall y r B s, below P y -> run P r B s ->
  dual_bound P (processing P) y r <= objective P r s - r /\
  dual_bound P (fun _ => 0) y r <= penalty P B.
Proof. exact Certificate.d3_bound. Qed.

(** One base y of π gives Z_r − r exactly, at every date. *)
Theorem d3_equality : forall P, valid P ->
  exists y, below P y /\ total P y everything == penalty P everything /\
    forall r B s, run P r B s -> dual_bound P (processing P) y r == objective P r s - r.
Proof. exact Certificate.d3_equality. Qed.

(** One base y of π gives π(B_r) exactly, at every date. *)
Theorem d3_forced : forall P, valid P ->
  exists y, below P y /\ total P y everything == penalty P everything /\
    forall r B, forced P r B -> dual_bound P (fun _ => 0) y r == penalty P B.
Proof. exact Certificate.d3_forced. Qed.

(** LB ≤ Z* ≤ Z ≤ 2·LB; LB = Z for equal release dates; and Z ≤ Z* + r_max − r_min. *)
Theorem d4 : forall P, valid P -> forall bound r s σ,
  lower_bound P bound -> output P r s -> optimal P σ ->
  bound <= cost P σ /\ cost P σ <= objective P r s /\ objective P r s <= 2 * bound /\
  (released_together P -> bound == objective P r s) /\
  objective P r s <= cost P σ + latest P - earliest P.
Proof. exact Theorems.d4. Qed.

(** Every instance has an LB. *)
Theorem d4_exists : forall P, valid P -> exists bound, lower_bound P bound.
Proof. exact Theorems.lower_bound_exists. Qed.

(** ** The tie to the code *)

(** Recorded events that pass the test in Paper/Replay.v are runs under our tie rule, and the best
    of them is an output. Only this statement uses that file's definitions. *)
Theorem replay : forall jobs values best others, let P := Replay.tabled jobs values in
  Replay.solveb P best others = true -> Replay.faithful_solve P best others.
Proof. exact Replay.replay. Qed.

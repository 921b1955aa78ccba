(** * This project's results B1 to B5, for every number of jobs

    They are not Liu and Li's. Each word is defined in Definitions.v or Beyond/Definitions.v. The
    proofs are loaded but not imported, so nothing in them can change what a statement says. Running
    times are not stated. *)

From Coq Require Import List Arith QArith Qminmax.
From Subsched Require Import Definitions Beyond.Definitions.
From Subsched Require Beyond.Bound Beyond.Example Beyond.Speeds Beyond.Machines.
From Subsched Require Beyond.Oracle Beyond.Exhaustive Beyond.Replay.
Import ListNotations.
Local Open Scope Q_scope.

(** ** B1: the paced process has ratio 4/3 *)

(** However ties are broken, the answer has an ERD schedule. It is feasible, and costs the answer's
    objective, which is at most 4/3 of what any feasible schedule costs. *)
Theorem b1 : forall P, valid P -> forall R, paced_answer P R ->
  (exists σ, rejects σ = R /\ erd P σ) /\
  forall σ, rejects σ = R -> erd P σ -> feasible P σ /\ cost P σ == compacted P R /\
    forall τ, feasible P τ -> cost P σ <= (4 # 3) * cost P τ.
Proof. exact Ratio.paced_schedule. Qed.

(** Every instance has an answer, and one that follows our tie rule. *)
Theorem b1_exists : forall P, valid P ->
  exists R, paced_answer_by P (paced_tie_rule P) R /\ paced_answer P R.
Proof. exact Termination.paced_answer_exists. Qed.

(** At one date the process has at most n events, and whatever it has done so far, it can finish. *)
Theorem b1_termination : forall P, valid P -> forall r B events, paced_start P r B events ->
  (length events <= size P)%nat /\ exists more, paced_run P r B (events ++ more).
Proof. exact Termination.paced_terminates. Qed.

(** In every state, (4) and Lemma 4 hold, and the rejected set minimises π(R) + t p(J ∖ R) over
    R ⊇ B(r). After a Case 1 under our tie rule it is the greatest such set. *)
Theorem b1_invariants : forall P, valid P -> forall r B events, paced_start P r B events ->
  let s := ending P (initial B) events in
  (forall T, total P (alpha s) T + penalty P B <= penalty P (T ∪ B)) /\
  penalty P (rejected s) == total P (alpha s) (rejected s) + penalty P B /\
  minimiser P (at_speed P (time s)) r (rejected s) /\
  forall t T, paced_tie_rule P B s (Case1 t T) ->
    greatest_set P (minimiser P (at_speed P t) r) (rejected s ∪ T).
Proof. exact Chain.paced_states. Qed.

(** Under our tie rule the greatest such set of every speed from 0 to 1 is a candidate. *)
Theorem b1_speeds : forall P, valid P -> forall r B events t,
  paced_run_by P (paced_tie_rule P) r B events -> 0 <= t <= 1 ->
  exists R, In R (candidates P B events) /\ greatest_set P (minimiser P (at_speed P t) r) R.
Proof. exact Chain.every_speed. Qed.

(** π(B_r) and the last α do not depend on ties. *)
Theorem b1_ties : forall P, valid P -> forall r B events B' events',
  paced_run P r B events -> paced_run P r B' events' ->
  penalty P B == penalty P B' /\ forall j, is_job P j ->
    alpha (ending P (initial B) events) j == alpha (ending P (initial B') events') j.
Proof. exact Chain.alpha_unique. Qed.

(** However the two break ties, the answer costs no more than the paper's does when compacted, and
    that is at most the paper's Z. *)
Theorem b1_never_worse : forall P, valid P -> forall R r s, paced_answer P R -> output P r s ->
  compacted P R <= compacted P (rejected s) /\ compacted P (rejected s) <= objective P r s.
Proof. exact Chain.paced_beats_paper. Qed.

(** The ratio is tight: on the example Z* is 3, and under our tie rule the answer costs 4. *)
Theorem b1_tight : let P := paced_example in
  valid P /\ (exists σ, optimal P σ /\ cost P σ == 3) /\
  forall R, paced_answer_by P (paced_tie_rule P) R -> compacted P R == 4.
Proof. exact Example.example_is_tight. Qed.

(** ** B2: a lower bound that checks B1 *)

(** D4's bound ≤ LB ≤ Z* ≤ the answer ≤ (4/3) LB, however ties are broken. *)
Theorem b2 : forall P, valid P -> forall d4 bound σ R,
  lower_bound P d4 -> paced_bound P bound -> optimal P σ -> paced_answer P R ->
  d4 <= bound /\ bound <= cost P σ /\ cost P σ <= compacted P R /\ compacted P R <= (4 # 3) * bound.
Proof. exact Bound.bounds_in_order. Qed.

(** Every instance has an LB. *)
Theorem b2_exists : forall P, valid P -> exists bound, paced_bound P bound.
Proof. exact Bound.paced_bound_exists. Qed.

(** Any prices give a valid bound: what is at most π(J), and at most some LB_r of each release date,
    is at most the cost of any feasible schedule. *)
Theorem b2_any_price : forall P, valid P -> forall bound σ, bound <= penalty P everything ->
  (forall j, is_job P j -> exists B events L, paced_run P (release P j) B events /\
     rises_by P (release P j) L /\ bound <= date_bound P B events L) ->
  feasible P σ -> bound <= cost P σ.
Proof. exact Bound.any_prices. Qed.

(** Each run at a date from r_min on has a best price. It gives the closed form, and its only values
    are 1 and the times of the run, which are 0 and the times at which jobs freeze. *)
Theorem b2_best_price : forall P, valid P -> forall r B events,
  earliest P <= r -> paced_run P r B events -> exists L,
  best_price P r B events L /\
  date_bound P B events L == penalty P B + area P r (initial B) events /\
  forall x, Λ L x == 1 \/ exists s, In s (visited P (initial B) events) /\ Λ L x == time s.
Proof. exact Bound.best_price_exists. Qed.

(** ** B3: a few fixed speeds *)

(** Positive speeds s_1 < ... < s_K guarantee the largest of 1 + s_1, 1/s_K, and
    1 + b(1 - a)/(1 - a + ab) for each two neighbours a < b, whichever minimisers are taken. *)
Theorem b3 : forall P, valid P -> forall a faster R σ, 0 < a -> increasing a faster ->
  speeds_answer P (a :: faster) R -> feasible P σ ->
  compacted P R <= speeds_ratio a faster * cost P σ.
Proof. exact Speeds.speeds_guarantee. Qed.

(** Every instance has an answer for any speeds. *)
Theorem b3_exists : forall P, valid P -> forall a faster, exists R, speeds_answer P (a :: faster) R.
Proof. exact Speeds.speeds_answer_exists. Qed.

(** Speed 1 guarantees 2. Speed 5/8 guarantees 13/8, and 3/8, 1/2, 5/8, 1 guarantee 18/13. *)
Theorem b3_table : speeds_ratio 1 [] == 2 /\ speeds_ratio (5 # 8) [] == 13 # 8 /\
  let faster := [1 # 2; 5 # 8; 1] in
  increasing (3 # 8) faster /\ speeds_ratio (3 # 8) faster == 18 # 13.
Proof. exact Speeds.speeds_table. Qed.

(** ** B4: with a value oracle nothing beats 4/3 *)

(** Take any ratio below 4/3, any deterministic algorithm that sees π only through its values, and
    any polynomial c n^k. On some instance with a monotone penalty, the algorithm misses that ratio
    or asks for more than c n^k values. *)
Theorem b4 : forall ratio A (c k : nat), ratio < 4 # 3 ->
  exists K π, let P := unit_jobs K π in
  valid P /\ monotone P /\ (within ratio A P -> (c * size P ^ k < asked A P)%nat).
Proof. exact Oracle.no_polynomial. Qed.

(** Let β = (1/2 + δ) K be whole. On some instance of 2K + 1 jobs, to beat the ratio 2/(3/2 + δ) an
    algorithm must ask for at least (1 + 2δ)^β (1 - 2δ)^(K - β) - 1 values. By Pinsker's
    inequality, which is not proved here, that is at least exp(2δ²K) - 1. *)
Theorem b4_exponential : forall K, (1 <= K)%nat -> forall β δ A,
  0 < δ < 1 # 2 -> whole β == ((1 # 2) + δ) * whole K ->
  exists π, let P := unit_jobs K π in valid P /\ monotone P /\
    forall ratio, ratio < 2 / ((3 # 2) + δ) -> within ratio A P ->
      (1 + 2 * δ) ^ Z.of_nat β * (1 - 2 * δ) ^ Z.of_nat (K - β) <= whole (asked A P) + 1.
Proof. exact Oracle.oracle_bound. Qed.

(** For example, on 801 jobs the ratio 9/8 takes at least 10^22 values. *)
Theorem b4_example : forall A, exists π, let P := unit_jobs 400 π in
  valid P /\ monotone P /\ (within (9 # 8) A P -> 10 ^ 22 <= whole (asked A P)).
Proof. exact Oracle.oracle_example. Qed.

(** The number of values is the only obstacle: some algorithm asks for all 2^n, and is exact. *)
Theorem b4_exact_algorithm :
  exists A, forall P, valid P -> within 1 A P /\ asked A P = (2 ^ size P)%nat.
Proof. exact Exhaustive.exact_algorithm. Qed.

(** ** B5: m identical machines *)

(** However ties are broken, the list schedule is feasible and costs at most Z', and Z' is at most
    twice what any feasible schedule on m machines costs. *)
Theorem b5 : forall P, valid P -> forall m, (1 <= m)%nat ->
  forall Z' σ machine, machines_answer P m Z' σ machine ->
  feasible_on P m σ machine /\ cost P σ <= Z' /\
  forall τ placing, feasible_on P m τ placing -> Z' <= 2 * cost P τ.
Proof. exact Machines.machines_ratio. Qed.

(** D4's bound over the dates r', with the true r_min, gives LB ≤ Z* and Z' ≤ 2 LB. *)
Theorem b5_bound : forall P, valid P -> forall m, (1 <= m)%nat -> forall Z' σ machine bound,
  machines_answer P m Z' σ machine -> machines_bound P m bound ->
  (forall τ placing, feasible_on P m τ placing -> bound <= cost P τ) /\ Z' <= 2 * bound.
Proof. exact Machines.machines_certified. Qed.

(** With no release dates the ratio is 2 - 1/m. *)
Theorem b5_no_release_dates : forall P, valid P -> forall m, (1 <= m)%nat ->
  forall Z' σ machine τ placing, (forall j, is_job P j -> release P j == 0) ->
  machines_answer P m Z' σ machine -> feasible_on P m τ placing ->
  Z' <= (2 - 1 / whole m) * cost P τ.
Proof. exact Machines.machines_ratio_at_once. Qed.

(** Every instance has an answer and a bound on any number of machines. *)
Theorem b5_exists : forall P, valid P -> forall m, (1 <= m)%nat ->
  (exists Z' σ machine, machines_answer P m Z' σ machine) /\ exists bound, machines_bound P m bound.
Proof. exact Machines.machines_exist. Qed.

(** With m = 1, a schedule is feasible exactly when it is in the paper's sense. *)
Theorem b5_one_machine : forall P σ, feasible P σ <-> exists machine, feasible_on P 1 σ machine.
Proof. exact Machines.one_machine. Qed.

(** ** The tie to the code *)

(** Recorded events that pass the test in Beyond/Replay.v are paced runs under our tie rule, and
    give the recorded answer and LB. Only this statement uses definitions from the proofs. *)
Theorem paced_replay : forall jobs values runs R objective bound,
  let P := Paper.Replay.tabled jobs values in
  Beyond.Replay.planb P runs R objective bound = true ->
  Beyond.Replay.faithful_plan P runs R objective bound.
Proof. exact Beyond.Replay.paced_replay. Qed.

(** * The online problem: ratio 2 for a monotone penalty, and nothing better

    These are not Liu and Li's claims. Each word is defined in Definitions.v, Beyond/Definitions.v
    or Online/Definitions.v. The proofs are loaded but not imported, so nothing in them can change
    what a statement says. Running times are not stated. *)

From Coq Require Import List Arith QArith Qminmax.
From Subsched Require Import Definitions Beyond.Definitions Online.Definitions.
From Subsched Require Online.Policies.
Local Open Scope Q_scope.

(** ** Our rule has ratio 2 *)

(** After every arrival, take the instance of the k jobs so far, and their total price Y. The rule's
    schedule is feasible, and its makespan and its penalty are each at most Y. No feasible schedule
    of those jobs costs less than Y, so the rule's costs at most twice as much as any. *)
Theorem online : forall P k, valid P -> (k <= size P)%nat ->
  forall y σ, monotone P -> in_order P -> follows P y σ k ->
  let Pk := first_jobs P k in let Y := total Pk y everything in
  feasible Pk σ /\ makespan Pk σ <= Y /\ penalty Pk (rejects σ) <= Y /\
  forall τ, feasible Pk τ -> Y <= cost Pk τ /\ cost Pk σ <= 2 * cost Pk τ.
Proof. exact Runs.every_arrival_ratio. Qed.

(** After every arrival: no price is negative; y(X) ≤ π(X) for each set X of the jobs so far; the
    rejected ones lie in such a set with equality; and the next job's room is not negative. *)
Theorem online_invariants : forall P k, valid P -> (k <= size P)%nat ->
  forall y σ, monotone P -> in_order P -> follows P y σ k ->
  (forall j, (j < k)%nat -> 0 <= y j) /\
  (forall X, subset P X (earlier k) -> total P y X <= penalty P X) /\
  (exists T, subset P (rejects σ ∩ earlier k) T /\ subset P T (earlier k) /\
     penalty P T == total P y T) /\
  forall m, room P y (earlier k) k m -> 0 <= m.
Proof. exact Runs.rule_invariants. Qed.

(** The rule has a run on every instance. *)
Theorem online_exists : forall P, valid P -> exists y σ, follows P y σ (size P).
Proof. exact Runs.rule_has_run. Qed.

(** It has only one: any two have the same prices, decisions and start times. *)
Theorem online_unique : forall P k y y' σ σ', valid P -> (k <= size P)%nat ->
  follows P y σ k -> follows P y' σ' k -> forall j, (j < k)%nat ->
  y j == y' j /\ rejects σ j = rejects σ' j /\ (rejects σ j = false -> start σ j == start σ' j).
Proof. exact Runs.runs_unique. Qed.

(** Those depend only on the jobs that have arrived, and on π of their sets. *)
Theorem online_no_foresight : forall P P' k y y' σ σ', valid P -> valid P' ->
  (k <= size P)%nat -> (k <= size P')%nat -> alike k P P' ->
  follows P y σ k -> follows P' y' σ' k -> forall j, (j < k)%nat ->
  y j == y' j /\ rejects σ j = rejects σ' j /\ (rejects σ j = false -> start σ j == start σ' j).
Proof. exact Runs.runs_alike. Qed.

(** After the last arrival the same bounds hold, however the jobs are numbered. *)
Theorem online_any_numbering : forall P y σ, valid P -> monotone P -> follows_by_release P y σ ->
  let Y := total P y everything in
  feasible P σ /\ makespan P σ <= Y /\ penalty P (rejects σ) <= Y /\
  forall τ, feasible P τ -> Y <= cost P τ /\ cost P σ <= 2 * cost P τ.
Proof. exact Ratio.by_release_ratio. Qed.

(** On jobs that are numbered in order of arrival, the two ways to state the rule agree. *)
Theorem online_in_order : forall P y σ, in_order P ->
  follows_by_release P y σ <-> follows P y σ (size P).
Proof. exact Runs.by_release_in_order. Qed.

(** A submodular π is monotone exactly when π(J) ≥ π(J ∖ j) for each job j. *)
Theorem online_monotone : forall P, valid P -> monotone P <->
  forall j, is_job P j -> penalty P (everything ∖ only j) <= penalty P everything.
Proof. exact Decisions.monotone_by_last_jobs. Qed.

(** ** No deterministic rule beats 2 *)

(** Each policy misses each ratio below 2 on some instance with a monotone penalty. *)
Theorem online_best : forall A ratio, ratio < 2 ->
  exists P, valid P /\ monotone P /\ in_order P /\ ~ achieves ratio A P.
Proof. exact Policies.none_beats_two. Qed.

(** On ski rental with at most 2K jobs, each policy pays at least (2 - 1/K) times the optimum. *)
Theorem online_best_rental : forall K A, (1 <= K)%nat ->
  exists n, (n <= 2 * K)%nat /\ let P := rental K n in valid P /\ monotone P /\ in_order P /\
    forall ratio, achieves ratio A P -> 2 - 1 / whole K <= ratio.
Proof. exact Policies.rental_bound. Qed.

(** Some policy makes the decisions of our rule, and it achieves 2. So 2 is the best ratio. *)
Theorem online_best_reached : exists A, forall P, valid P ->
  (forall y σ, follows P y σ (size P) -> same P (rejects σ) (rejected_by A P)) /\
  (monotone P -> in_order P -> achieves 2 A P).
Proof. exact Policies.ours_achieves_two. Qed.

(** A policy sees all that has arrived and nothing else: it can tell two instances apart exactly
    when they differ in the jobs so far, or in π of a set of those. *)
Theorem online_best_seen : forall P P' k, valid P -> valid P' ->
  seen P k = seen P' k <-> alike k P P'.
Proof. exact Policies.seen_iff_alike. Qed.

(** ** Without a monotone penalty there is no ratio *)

(** Each policy misses each ratio on some instance that meets the paper's assumptions. *)
Theorem online_needs_monotone : forall A ratio,
  exists P, valid P /\ in_order P /\ ~ achieves ratio A P.
Proof. exact Policies.no_ratio. Qed.

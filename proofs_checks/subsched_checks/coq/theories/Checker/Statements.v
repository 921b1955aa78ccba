(** * What it means when the checker finds no fault, for every number of jobs

    Each word is defined in a Definitions.v. The checker and its proofs are loaded but not imported:
    each theorem holds whatever [check_...] computes and whatever the evidence [E] is. A check
    returns the names of the rules that are broken, so [[]] is its yes. *)

From Coq Require Import List NArith ZArith QArith.
From Subsched Require Import Definitions Beyond.Definitions Online.Definitions Checker.Definitions.
From Subsched Require Checker.Arrivals Checker.Optima.
Import ListNotations.
Local Open Scope Q_scope.

(** The instance meets the paper's assumptions. The schedule is feasible and costs the objective. No
    schedule costs less than the bound. Every output of the paper's algorithm has this Z. *)
Theorem checker_solution : forall D R S E, Solutions.check_solution D R S E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (forall r s, output P r s -> objective P r s == stated_objective R) /\
  described P R /\ detailed P R S.
Proof. exact Solutions.solution_sound. Qed.

(** The same on m machines, and the schedule costs at most [ratio] times any other. *)
Theorem checker_plan : forall D machines R ratio E, Plans.check_plan D machines R ratio E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in let m := N.to_nat machines in
  valid P /\ feasible_on P m σ (machine_of (stated_slots R)) /\ cost P σ == stated_objective R /\
  (forall τ machine, feasible_on P m τ machine -> stated_bound R <= cost P τ) /\
  (forall τ machine, feasible_on P m τ machine -> cost P σ <= ratio * cost P τ) /\
  described P R.
Proof. exact Plans.plan_sound. Qed.

(** For one machine, in the paper's own words. *)
Theorem checker_plan_one_machine : forall D R ratio E, Plans.check_plan D 1 R ratio E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (forall τ, feasible P τ -> cost P σ <= ratio * cost P τ) /\
  described P R.
Proof. exact Plans.plan_sound_on_one. Qed.

(** The same on one machine, and the schedule is optimal if the result says so. *)
Theorem checker_optimum : forall D R said_optimal E, Optima.check_optimum D R said_optimal E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (if said_optimal then optimal P σ else stated_bound R < stated_objective R) /\
  described P R.
Proof. exact Optima.optimum_sound. Qed.

(** The same for an online result, and the schedule costs at most twice any other. The penalty is
    monotone. The prices, the decisions and the start times are those of our online rule. The prices
    are listed in order of arrival, and the bound is their total. *)
Theorem checker_online : forall D R prices E, Arrivals.check_online D R prices E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in let y := prices_of prices in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (forall τ, feasible P τ -> cost P σ <= 2 * cost P τ) /\
  described P R /\ monotone P /\ follows_by_release P y σ /\
  by_arrival P prices /\ total P y everything == stated_bound R.
Proof. exact Arrivals.online_sound. Qed.

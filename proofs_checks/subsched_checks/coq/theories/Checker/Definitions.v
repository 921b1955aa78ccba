(** * Instances and results as data, and what that data means

    Read the paper's Definitions.v first, and Checker/Statements.v next. A plan also needs
    [feasible_on] from Beyond/Definitions.v, and an online result needs Online/Definitions.v. No
    other file bears on what the theorems mean. Data numbers the jobs from 0 in binary, with the
    type [N]. *)

From Coq Require Import List NArith ZArith QArith Qminmax Sorted.
From Subsched Require Import Definitions Online.Definitions.
Import ListNotations.
Local Open Scope Q_scope.

(** ** An instance *)

Record job_data := Job { r_of : Q; p_of : Q }.
Record line := Line { slope : Q; intercept : Q }.
Definition Weight (j : N) (w : Q) := (j, w).
Definition Group (jobs : list N) (w : Q) := (jobs, w).
Definition Edge (from to : N) (w : Q) := (from, to, w).

(** A table on the jobs [a; b; c] lists π of ∅, {a}, {b}, {a, b}, {c}, {a, c}, and so on. *)
Inductive term :=
| Modular (weights : list (N * Q))
| Coverage (groups : list (list N * Q))
| Cut (directed : bool) (edges : list (N * N * Q))
| Concave (weights : list (N * Q)) (lines : list line)
| Table (jobs : list N) (values : list Q).

(** The total weight of the items that are [chosen]. *)
Fixpoint weigh {A} (chosen : A -> bool) (items : list (A * Q)) : Q :=
  match items with
  | [] => 0
  | (item, w) :: rest => (if chosen item then w else 0) + weigh chosen rest
  end.

Definition leaves (directed : bool) (X : N -> bool) '(from, to) :=
  if directed then andb (X from) (negb (X to)) else xorb (X from) (X to).
Definition lowest_line lines w :=
  let heights := map (fun l => slope l * w + intercept l) lines in
  fold_right Qmin (hd 0 heights) heights.
Fixpoint row_of (X : N -> bool) jobs : nat :=
  match jobs with [] => 0 | j :: rest => (if X j then 1 else 0) + 2 * row_of X rest end.

Definition value (X : N -> bool) t :=
  match t with
  | Modular weights => weigh X weights
  | Coverage groups => weigh (existsb X) groups
  | Cut directed edges => weigh (leaves directed X) edges
  | Concave weights lines => lowest_line lines (weigh X weights)
  | Table jobs values => nth (row_of X jobs) values 0
  end.

(** π is the sum of the terms. *)
Record problem := { jobs : list job_data; terms : list term }.
Definition data_of D (j : job) := nth j (jobs D) (Job 0 0).
Definition instance_of D := {|
  size := length (jobs D);
  release := fun j => r_of (data_of D j);
  processing := fun j => p_of (data_of D j);
  penalty := fun X => fold_right Qplus 0 (map (value (fun j => X (N.to_nat j))) (terms D)) |}.

(** ** A schedule *)

(** A job with no slot is rejected. With one machine, [on_machine] is 0. *)
Record slot := Slot { slot_job : N; on_machine : N; begins : Q; ends : Q }.
Definition slot_of slots (j : job) := find (fun s => N.eqb (slot_job s) (N.of_nat j)) slots.
Definition schedule_of slots := {|
  rejects := fun j => match slot_of slots j with Some _ => false | None => true end;
  start := fun j => match slot_of slots j with Some s => begins s | None => 0 end |}.
Definition machine_of slots (j : job) :=
  match slot_of slots j with Some s => N.to_nat (on_machine s) | None => O end.

(** Each slot is a job's only one, and ends when that job does. *)
Definition times_stated P slots :=
  NoDup (map slot_job slots) /\ forall s, In s slots ->
    let j := N.to_nat (slot_job s) in is_job P j /\ finish P (schedule_of slots) j == ends s.

(** ** A result *)

(** The fields that a solution, a plan and an optimum all have. *)
Record result := {
  stated_objective : Q; stated_bound : Q; stated_makespan : Q; stated_penalty : Q;
  stated_accepted : list N; stated_rejected : list N; stated_slots : list slot }.

Definition lists P (listed : list N) X := forall j, In (N.of_nat j) listed <-> member P j X.

(** The other fields agree with the slots. The theorems speak of the first two themselves. *)
Definition described P R :=
  let σ := schedule_of (stated_slots R) in
  lists P (stated_accepted R) (accepts σ) /\ lists P (stated_rejected R) (rejects σ) /\
  times_stated P (stated_slots R) /\
  makespan P σ == stated_makespan R /\ penalty P (rejects σ) == stated_penalty R.

(** The fields that only a solution has. A run is (r, Z_r). *)
Record details := {
  stated_date : Q; stated_runs : list (Q * Q);
  compacted_objective : Q; compacted_slots : list slot }.

Record detailed P R S : Prop := {
  (** Some tie-break makes the algorithm return this very date and rejected set. *)
  some_output : exists s, output P (stated_date S) s /\
    same P (rejected s) (rejects (schedule_of (stated_slots R)));
  (** The runs are those of the dates, and each has its Z_r under every tie-break. *)
  every_date_listed : forall r, date P r -> exists r' Zr, In (r', Zr) (stated_runs S) /\ r' == r;
  every_run_right : forall r Zr, In (r, Zr) (stated_runs S) ->
    date P r /\ forall B s, run P r B s -> objective P r s == Zr;
  (** The bound is LB of D4. *)
  bound_is_LB : lower_bound P (stated_bound R);
  within_twice_LB : stated_objective R <= 2 * stated_bound R;
  (** The compacted schedule runs the same jobs by the ERD rule. *)
  compacted_right : let τ := schedule_of (compacted_slots S) in
    same P (rejects τ) (rejects (schedule_of (stated_slots R))) /\
    times_stated P (compacted_slots S) /\ erd P τ /\ feasible P τ /\
    cost P τ == compacted_objective S }.

(** An online result also has [prices], a list of (j, y_j). It has each job once, in the order in
    which they arrive. *)
Definition prices_of (prices : list (N * Q)) (j : job) :=
  weigh (fun k => N.eqb k (N.of_nat j)) prices.
Definition by_arrival P (prices : list (N * Q)) :=
  lists P (map fst prices) everything /\
  StronglySorted (fun i j => ahead P j i = true) (map N.to_nat (map fst prices)).

(** * How Python's values stand for the paper's

    Read Definitions.v and Code/Prelude.v first, and Code/Statements.v next. A name that starts with
    [Python.] is the translation of the source. That file is never imported, so no name in the
    source can change what a word means here. *)

From Coq Require Import String.
From Coq Require Import List Arith Permutation Sorted QArith Qminmax.
From Subsched Require Import Code.Prelude Definitions Beyond.Definitions Online.Definitions.
From Subsched Require Code.Python.
Import ListNotations.
Local Open Scope Q_scope.

(** ** What a call does *)

(** How a call ends, and how many calls of a [counted] function it makes on the way. *)
Fixpoint ends {A} (call : result A) := match call with Tick rest => ends rest | _ => call end.
Fixpoint calls {A} (call : result A) := match call with Tick rest => S (calls rest) | _ => O end.
Definition counted {A B} (f : A -> result B) x := Tick (f x).
Definition returns {A} (call : result A) (a : A) := ends call = Return a.

(** A run-time check returns if its claim holds, and otherwise raises under this id. *)
Definition decides (check : result unit) (id : string) (claim : Prop) :=
  (claim -> returns check tt) /\ (~ claim -> ends check = Raise (InvariantError id)).

(** The function that is told of progress does nothing. *)
Definition silent (_ : string) (_ _ : Q) := Return tt.

Section Problem.
Variable problem : Python.Problem.
Local Notation jobs := (Python.Problem_jobs problem).
Local Notation value := (py.value (Python.Problem_penalty problem)).

(** ** The instance *)

(** Job j is the one at the place j of the input. *)
Definition job_at (j : job) := nth j jobs (Python.Job' "" 0 0).
Definition id_of j := Python.Job_id (job_at j).
Definition ids := map id_of (seq 0 (length jobs)).
Definition instance_of := {|
  size := length jobs;
  release := fun j => Python.Job_release (job_at j);
  processing := fun j => Python.Job_processing (job_at j);
  penalty := fun X => value (py.set_of (map id_of (filter X (seq 0 (length jobs))))) |}.
Local Notation P := instance_of.

(** The ids are distinct, π depends only on a set's members, and the paper's assumptions hold. *)
Definition valid_problem :=
  NoDup ids /\ (forall S T, py.same_set S T = true -> value S == value T) /\ valid P.

(** ** Sets, vectors and schedules *)

Definition jobs_in (S : py.frozenset) : set := fun j => py.contains S (id_of j).
Definition is_set S X := incl (py.listed S) ids /\ same P (jobs_in S) X.

Definition is_vector (d : py.dict Q) (a : job -> Q) :=
  Permutation (py.keys d) ids /\ forall j, is_job P j -> py.get d (id_of j) 0 == a j.

Definition is_slot σ (slot : Python.Slot) j := Python.Slot_id slot = id_of j /\
  Python.Slot_start slot == start σ j /\ Python.Slot_end slot == finish P σ j.
Definition is_schedule slots σ := exists order, NoDup order /\
  (forall j, In j order <-> member P j (accepts σ)) /\ Forall2 (is_slot σ) slots order.

(** ** Minimisers *)

(** [f] is the function [net B w] on the subsets of G. *)
Definition net B w X := beyond P B X - total P w X.
Definition is_function (f : Python.SetFunction) G B w :=
  Python.SetFunction_penalty f = Python.Problem_penalty problem /\
  NoDup (Python.SetFunction_ground f) /\ is_set (py.set_of (Python.SetFunction_ground f)) G /\
  is_set (Python.SetFunction_given f) B /\
  forall j, member P j G -> py.get (Python.SetFunction_weights f) (id_of j) 0 == w j.

(** A right minimiser returns the least value, and the least and the greatest set that have it. *)
Definition minimises G B w X := subset P X G /\ forall Y, subset P Y G -> net B w X <= net B w Y.
Definition is_minimum G B w (m : Python.Minimum) := exists L U,
  is_set (Python.Minimum_least m) L /\ smallest_set P (minimises G B w) L /\
  is_set (Python.Minimum_greatest m) U /\ greatest_set P (minimises G B w) U /\
  Python.Minimum_value m == net B w L.
Definition right_minimiser minimise := forall f G B w, is_function f G B w ->
  exists m, minimise f = Return m /\ is_minimum G B w m.

(** An honest one may also raise, but it never returns anything else. *)
Definition honest_minimiser minimise := forall f G B w m, is_function f G B w ->
  returns (minimise f) m -> is_minimum G B w m.

(** A witness is orders of the ground set, with weights. x adds up their weighted greedy vertices.
    *)
Fixpoint vertex B w (before : set) (order : list string) j : Q :=
  match order with
  | [] => 0
  | id :: rest => let next := before ∪ jobs_in (py.set_of [id]) in
      if py.same_id (id_of j) id then net B w next - net B w before else vertex B w next rest j
  end.
Definition mixture B w (witness : list (Q * list string)) j :=
  py.sum (map (fun '(weight, order) => weight * vertex B w nothing order j) witness).
Definition witnessed f G B w (m : Python.ProvenMinimum) :=
  let witness := Python.ProvenMinimum_witness m in let x := mixture B w witness in
  let L := G ∩ (fun j => py.lt (x j) 0) in let U := G ∩ (fun j => py.le (x j) 0) in
  let least := Python.ProvenMinimum_value m in
  witness <> [] /\
  Forall (fun '(weight, order) => 0 < weight /\ Permutation order (Python.SetFunction_ground f))
    witness /\
  is_set (Python.ProvenMinimum_least m) L /\ is_set (Python.ProvenMinimum_greatest m) U /\
  least * py.sum (map fst witness) == total P x L /\ least == net B w L /\ least == net B w U.

(** ** States, events and runs *)

Record is_state r B (x : Python.State) s : Prop := {
  its_date : Python.State_r x = r;
  its_time : Python.State_t x == time s;
  its_forced : is_set (Python.State_forced x) B;
  its_order : py.keys (Python.State_alpha x) = ids;
  its_alpha : is_vector (Python.State_alpha x) (alpha s);
  its_frozen : is_set (Python.State_frozen x) (frozen s);
  its_rejected : is_set (Python.State_rejected x) (rejected s) }.

Definition is_event (x : Python.Event) e :=
  match x, e with
  | Python.Event_SetTight x, Case1 _ T => is_set (Python.SetTight_tight_set x) T
  | Python.Event_JobPaid x, Case2 _ j => Python.JobPaid_job x = id_of j
  | _, _ => False
  end.

(** From the state s, [rule] allows each of [events] in turn. [told] reports each of them, with the
    state that [step] leads to. *)
Fixpoint tells (rule : state -> event -> Prop) step r B s told events : Prop :=
  match told, events with
  | [], [] => True
  | x :: told, e :: events => rule s e /\ is_event x e /\
      is_state r B (Python.Event_state x) (step s e) /\ tells rule step r B (step s e) told events
  | _, _ => False
  end.

(** Our tie rule, with the rest of it: Case 2 takes the first job that is due. *)
Definition our_rule B s e := tie_rule P B s e /\
  forall t j k, e = Case2 t j -> due P B s (Case2 t k) -> (j <= k)%nat.

(** Step 4's result, for the last state s. Its schedule runs from r without a break. *)
Definition is_finished r B (x : Python.Finished) s :=
  is_state r B (Python.Finished_state x) s /\
  is_set (Python.Finished_accepted x) (everything ∖ rejected s) /\
  Python.Finished_objective x == objective P r s /\
  exists σ order, rejects σ = rejected s /\ in_turn P σ r order /\ NoDup order /\
    (forall j, In j order <-> member P j (accepts σ)) /\
    Forall2 (is_slot σ) (Python.Finished_schedule x) order.

(** All the events of Process A(r), which has the least B_r and ends in the state s. *)
Definition is_run r B (x : Python.Run) s := exists first told events,
  Python.Run_events x =
    Python.Event_Started first :: told ++ [Python.Event_Finished (Python.Run_end x)] /\
  smallest_set P (forced P r) B /\ is_state r B (Python.Started_state first) (initial B) /\
  tells (our_rule B) after r B (initial B) told events /\ s = fold_left after events (initial B) /\
  run_by P (tie_rule P) r B s /\ is_finished r B (Python.Run_end x) s.

(** The same for the paced process, which has no Step 4. *)
Definition is_paced_run r B (all : list Python.Event) events := exists first told,
  all = Python.Event_Started first :: told /\
  smallest_set P (forced P r) B /\ is_state r B (Python.Started_state first) (initial B) /\
  tells (paced_tie_rule P B) (paced_after P) r B (initial B) told events /\
  paced_run_by P (paced_tie_rule P) r B events.

(** Each date once, rising. *)
Definition are_dates rs := StronglySorted Qlt rs /\ forall r, date P r <-> Exists (Qeq r) rs.

Definition date_of x := Python.State_r (Python.Finished_state (Python.Run_end x)).
Definition objective_of x := Python.Finished_objective (Python.Run_end x).

(** Theorem 1, of the best run: its schedule is feasible, and costs its objective Z, which is at
    most twice what any feasible schedule costs. *)
Definition two_approximate (x : Python.Outcome) := let best := Python.Outcome_best x in exists σ,
  is_schedule (Python.Finished_schedule (Python.Run_end best)) σ /\
  is_set (Python.State_rejected (Python.Finished_state (Python.Run_end best))) (rejects σ) /\
  feasible P σ /\ cost P σ == objective_of best /\
  forall τ, feasible P τ -> objective_of best <= 2 * cost P τ.

(** ** Online *)

(** The ledger after each of the first k jobs has been offered in turn. *)
Definition offered minimise k :=
  py.for_each (firstn k jobs) Python.empty_ledger (fun ledger job =>
    arrival <- Python.watch_arrival (Python.Problem_penalty problem) ledger job minimise ;;
    Return (Python.Arrival_ledger arrival)).

Definition is_ledger k (x : Python.Ledger) (y : job -> Q) σ :=
  py.keys (Python.Ledger_prices x) = map id_of (seq 0 k) /\
  (forall j, (j < k)%nat -> py.get (Python.Ledger_prices x) (id_of j) 0 == y j) /\
  is_set (Python.Ledger_rejected x) (rejects σ ∩ earlier k) /\
  Forall2 (is_slot σ) (Python.Ledger_schedule x) (filter (accepts σ) (seq 0 k)).

End Problem.

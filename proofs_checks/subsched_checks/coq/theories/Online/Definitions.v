(** * The online problem: each job is accepted or rejected, for good, when it arrives

    Liu and Li leave it open. Read the paper's Definitions.v first, and Online/Statements.v next.
    [monotone] and [whole] are from Beyond/Definitions.v. No other file bears on what the theorems
    mean. *)

From Coq Require Import List QArith Qminmax.
From Subsched Require Import Definitions Beyond.Definitions.
Import ListNotations.
Local Open Scope Q_scope.

(** The jobs 0, ..., k - 1. *)
Definition earlier (k : nat) : set := fun j => Nat.ltb j k.

Section Instance.
Variable P : instance.
Local Notation π := (penalty P).

(** ** Arrival *)

(** Jobs arrive by release date, and by number among equals. These arrive before j. *)
Definition ahead (j : job) : set := fun i =>
  if Nat.ltb i j then Qle_bool (release P i) (release P j)
  else negb (Qle_bool (release P j) (release P i)).

(** The jobs are numbered in order of arrival. Then [ahead j] is [earlier j]. *)
Definition in_order := forall i j, (i <= j)%nat -> is_job P j -> release P i <= release P j.

(** The instance of the first k jobs alone. *)
Definition first_jobs k := {|
  size := k; release := release P; processing := processing P;
  penalty := fun X => π (X ∩ earlier k) |}.

(** ** Our rule

    Each job has a price y_j. The job j arrives after the jobs [past], whose prices total Y. *)

Definition bid (y : job -> Q) (past : set) j :=
  let Y := total P y past in Qmax Y (release P j) + processing P j - Y.

(** [room y past j m]: m is the least π(S ∪ j) - y(S) over the sets S of earlier jobs. *)
Definition room (y : job -> Q) (past : set) j :=
  least (fun S => subset P S past) (fun S => π (S ∪ only j) - total P y S).

(** When the machine has finished the earlier jobs that were accepted. *)
Definition free_from σ (past : set) := largest P (finish P σ) (accepts σ ∩ past).

(** If bid ≤ room, j is accepted at its bid, and starts as early as it can. Otherwise it is
    rejected, and its price is the room. *)
Definition decided y σ (past : set) j := exists m, room y past j m /\
  if rejects σ j then m < bid y past j /\ y j == m
  else bid y past j <= m /\ y j == bid y past j /\
       start σ j == Qmax (free_from σ past) (release P j).

(** y and σ are the rule's on the first k jobs, which are numbered in order of arrival. *)
Definition follows y σ k := forall j, (j < k)%nat -> decided y σ (earlier j) j.

(** They are the rule's on all the jobs, however those are numbered. *)
Definition follows_by_release y σ := forall j, is_job P j -> decided y σ (ahead j) j.

End Instance.

(** Two instances have the same first k jobs, and the same penalty for each set of those. *)
Definition alike k P P' :=
  (forall j, (j < k)%nat -> release P j == release P' j /\ processing P j == processing P' j) /\
  forall X, penalty P (X ∩ earlier k) == penalty P' (X ∩ earlier k).

(** ** Any deterministic rule *)

(** The sets of the jobs 0, ..., k - 1, in the order ∅, {0}, {1}, {0, 1}, {2}, and so on. *)
Fixpoint subsets (k : nat) : list set :=
  match k with O => [nothing] | S j => subsets j ++ map (fun X => X ∪ only j) (subsets j) end.

(** All that is known once k jobs have arrived: each (r_j, p_j), and π of each set of them. These
    are two lists of numbers in lowest terms, so they tell nothing of n or of a later job. *)
Definition history := (list (Q * Q) * list Q)%type.
Definition seen P k : history :=
  (map (fun j => (Qred (release P j), Qred (processing P j))) (seq 0 k),
   map (fun X => Qred (penalty P X)) (subsets k)).

(** A policy is any function that says whether to reject the job that has just arrived. It needs no
    memory, since it can work out its earlier decisions again. *)
Definition policy := history -> bool.
Definition rejected_by (A : policy) P : set := fun j => A (seen P (S j)).

(** A policy is charged the least that its decisions allow: any feasible schedule of the jobs that
    it accepts will do, even one that is made with hindsight. *)
Definition achieves (ratio : Q) A P := exists σ,
  same P (rejects σ) (rejected_by A P) /\ feasible P σ /\
  forall τ, feasible P τ -> cost P σ <= ratio * cost P τ.

(** Ski rental: n jobs with (r, p) = (0, 1), and a penalty of K for rejecting any of them. *)
Definition rental (K n : nat) := {|
  size := n; release := fun _ => 0; processing := fun _ => 1;
  penalty := fun X => if existsb X (seq 0 n) then whole K else 0 |}.

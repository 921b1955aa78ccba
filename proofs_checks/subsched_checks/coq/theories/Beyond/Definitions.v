(** * Beyond the paper: the paced process, its bound, fixed speeds, oracles and several machines

    These are this project's, not Liu and Li's. Read the paper's Definitions.v first, and
    Beyond/Statements.v next. No other file bears on what the theorems mean. *)

From Coq Require Import List QArith Qminmax.
From Subsched Require Import Definitions.
Import ListNotations.
Local Open Scope Q_scope.

Definition whole (n : nat) : Q := inject_Z (Z.of_nat n).

Section Instance.
Variable P : instance.
Local Notation π := (penalty P).

(** What it costs to reject R and run the other jobs by the ERD rule. *)
Definition compacted R := erd_makespan P (everything ∖ R) + π R.

(** ** B1: the paced process

    It is Process A(r), except that α_j rises at rate p_j. So all of Case 2 falls at t = 1. *)

Definition at_speed t j := t * processing P j.
Definition paced_raised s t j : Q := if frozen s j then alpha s j else at_speed t j.

Definition paced_due B s e :=
  match e with
  | Case1 t T => occupied P (T ∖ frozen s) /\ total P (paced_raised s t) T + π B == π (T ∪ B)
  | Case2 t j => member P j (unfrozen s) /\ t == 1
  end.

(** Time runs on until a case applies. If several do, any of them may be next. *)
Definition paced_next B s := first_of (paced_due B s) s.

(** Our tie rule is one such choice: Case 1 goes first, and takes the largest set. *)
Definition paced_tie_rule B s e :=
  paced_next B s e /\ forall T, paced_due B s (Case1 (moment e) T) ->
  match e with Case1 _ taken => subset P T taken | Case2 _ _ => False end.

(** Each case freezes and rejects what it does in the paper. *)
Definition paced_after s e := {|
  time := moment e; alpha := paced_raised s (moment e);
  frozen := frozen (after s e); rejected := rejected (after s e) |}.

(** From the state s: that [rule] allows each event in turn; the states on the way; the last. *)
Fixpoint paced_follows (rule : state -> event -> Prop) s events : Prop :=
  match events with
  | [] => True
  | e :: later => rule s e /\ paced_follows rule (paced_after s e) later
  end.
Fixpoint visited s events : list state :=
  s :: match events with [] => [] | e :: later => visited (paced_after s e) later end.
Definition ending s events := fold_left paced_after events s.

(** [paced_start r B events]: the process at date r can begin so. [paced_run]: and ends there. *)
Definition paced_start_by rule r B events :=
  forced P r B /\ paced_follows (rule B) (initial B) events.
Definition paced_run_by rule r B events :=
  paced_start_by rule r B events /\ ~ occupied P (unfrozen (ending (initial B) events)).
Definition paced_start := paced_start_by paced_next.
Definition paced_run := paced_run_by paced_next.

(** Each set that a run has rejected at some time is a candidate. Every date is run once, and the
    answer is a cheapest candidate. Its objective is [compacted R]. *)
Definition candidates B events := map rejected (visited (initial B) events).
Definition paced_answer_by rule R :=
  (exists r B events, date P r /\ paced_run_by rule r B events /\ In R (candidates B events)) /\
  forall r, date P r -> exists B events, paced_run_by rule r B events /\
    forall X, In X (candidates B events) -> compacted R <= compacted X.
Definition paced_answer := paced_answer_by paced_next.

(** ** B2: the lower bound

    A price Λ is a step function, given by its jumps (s, h): at s it rises by h. *)

Definition jumps := list (Q * Q).
Definition weighted (f : Q -> Q) (L : jumps) :=
  fold_right Qplus 0 (map (fun '(s, h) => h * f s) L).
Definition Λ L x := weighted (fun s => if Qle_bool s x then 1 else 0) L.

(** Λ rises from 0 to 1 between r_min and r. *)
Definition rises_by r (L : jumps) :=
  (forall s h, In (s, h) L -> earliest P <= s <= r /\ 0 <= h) /\ weighted (fun _ => 1) L == 1.

(** LB_r. Its third term is the integral of 1 - Λ from r_min to r. *)
Definition date_bound B events L :=
  let α := alpha (ending (initial B) events) in
  π B + earliest P + weighted (fun s => s - earliest P) L +
  total P (fun j => Qmin (α j) (Λ L (release P j) * processing P j)) (everything ∖ B).

Definition best_price r B events L :=
  rises_by r L /\
  forall other, rises_by r other -> date_bound B events other <= date_bound B events L.

(** That [bound] is LB: the least of π(J) and the best LB_r of each release date. *)
Definition paced_bound bound := least (fun c =>
  c == π everything \/
  exists j B events L, is_job P j /\ paced_run (release P j) B events /\
    best_price (release P j) B events L /\ c == date_bound B events L)
  (fun c => c) bound.

(** The best LB_r has a closed form: π(B_r) plus the integral over 0 ≤ t ≤ 1 of the [span] of the
    set that is rejected at the time t. *)
Definition span r R := Qmax r (erd_makespan P (everything ∖ R)).
Fixpoint area r s events :=
  match events with
  | [] => (1 - time s) * span r (rejected s)
  | e :: later => (moment e - time s) * span r (rejected s) + area r (paced_after s e) later
  end.

(** ** B3: a few fixed speeds

    Take any one minimiser of π(R) + t p(J ∖ R) for each date and speed t, and keep a cheapest. *)

Definition speeds_answer speeds R :=
  (exists r t, date P r /\ In t speeds /\ minimiser P (at_speed t) r R) /\
  forall r t, date P r -> In t speeds ->
    exists X, minimiser P (at_speed t) r X /\ compacted R <= compacted X.

(** ** B5: m identical machines

    [machine j] says where an accepted job runs. [makespan] and [cost] are as on one machine. *)

Definition feasible_on (m : nat) σ (machine : job -> nat) :=
  (forall j, member P j (accepts σ) -> (machine j < m)%nat /\ release P j <= start σ j) /\
  (forall i j, member P i (accepts σ) -> member P j (accepts σ) -> i <> j ->
     machine i = machine j -> finish P σ i <= start σ j \/ finish P σ j <= start σ i).

(** List scheduling: by release date, in any order among equals, and each job on any machine that
    can start it first. Machine i is free from the time [free i]. *)
Fixpoint listed (m : nat) σ (machine : job -> nat) (free : nat -> Q) (order : list job) : Prop :=
  match order with
  | [] => True
  | j :: later =>
      (forall k, In k later -> release P j <= release P k) /\ (machine j < m)%nat /\
      start σ j == Qmax (free (machine j)) (release P j) /\
      (forall i, (i < m)%nat -> start σ j <= Qmax (free i) (release P j)) /\
      listed m σ machine (fun i => if Nat.eqb i (machine j) then finish P σ j else free i) later
  end.
Definition list_scheduled m σ machine := exists order,
  NoDup order /\ (forall j, In j order <-> member P j (accepts σ)) /\
  listed m σ machine (fun _ => 0) order.

(** The one-machine instance with r'_j = r_j + (1 - 1/m) p_j and p'_j = p_j / m. *)
Definition pooled m := {|
  size := size P;
  release := fun j => release P j + (1 - 1 / whole m) * processing P j;
  processing := fun j => processing P j / whole m;
  penalty := π |}.

(** The paper's algorithm solves that, for Z', and the jobs that it accepts are list-scheduled. *)
Definition machines_answer m Z' σ machine := exists r s,
  output (pooled m) r s /\ Z' == objective (pooled m) r s /\
  same P (rejects σ) (rejected s) /\ list_scheduled m σ machine.

(** D4's bound over the dates r', but with the true r_min. *)
Definition machines_bound m bound := least (fun c =>
  c == π everything \/
  exists j B s, let r := release (pooled m) j in is_job P j /\ run (pooled m) r B s /\
    c == Qmax (r + π B) (earliest P + objective (pooled m) r s - r))
  (fun c => c) bound.

End Instance.

(** ** B3's formula, for the speeds a :: faster *)

Fixpoint increasing (a : Q) (faster : list Q) : Prop :=
  match faster with [] => True | b :: rest => a < b /\ increasing b rest end.
Fixpoint neighbours_ratio (a : Q) (faster : list Q) : Q :=
  match faster with
  | [] => 1 / a
  | b :: rest => Qmax (1 + b * (1 - a) / (1 - a + a * b)) (neighbours_ratio b rest)
  end.
Definition speeds_ratio a faster := Qmax (1 + a) (neighbours_ratio a faster).

(** ** B4: algorithms that see π only through its values

    On given jobs, a deterministic algorithm is a tree: it answers, or it asks for one value and
    goes on by what it hears. Between two questions it may compute for as long as it likes. *)

Inductive tree := Answer (σ : schedule) | Ask (X : set) (go_on : Q -> tree).
Fixpoint questions (π : set -> Q) (t : tree) : list set :=
  match t with Answer _ => [] | Ask X go_on => X :: questions π (go_on (Qred (π X))) end.
Fixpoint outcome (π : set -> Q) (t : tree) : schedule :=
  match t with Answer σ => σ | Ask X go_on => outcome π (go_on (Qred (π X))) end.

(** An algorithm is told n, each r_j and each p_j. *)
Definition algorithm := nat -> (job -> Q) -> (job -> Q) -> tree.
Definition tree_for (A : algorithm) P := A (size P) (release P) (processing P).
Definition asked A P := length (questions (penalty P) (tree_for A P)).
Definition within (ratio : Q) A P :=
  let σ := outcome (penalty P) (tree_for A P) in
  feasible P σ /\ forall τ, feasible P τ -> cost P σ <= ratio * cost P τ.

(** 2K jobs with (r, p) = (0, 1), and one with (K, 0). The penalty is to be monotone as well. *)
Definition unit_jobs (K : nat) π := {|
  size := 2 * K + 1;
  release := fun j => if Nat.ltb j (2 * K) then 0 else whole K;
  processing := fun j => if Nat.ltb j (2 * K) then 1 else 0;
  penalty := π |}.
Definition monotone P := forall X Y, subset P X Y -> penalty P X <= penalty P Y.

(** ** B1's tight example: the jobs (r, p) = (0, 2), (2, 2) and (2, 0), with weights 1, 1 and 9 *)

Definition paced_example := {|
  size := 3;
  release := fun j => nth j [0; 2; 2] 0;
  processing := fun j => nth j [2; 2; 0] 0;
  penalty := fun X =>
    (if X 0%nat then 1 else 0) + (if X 1%nat then 1 else 0) + (if X 2%nat then 9 else 0) |}.

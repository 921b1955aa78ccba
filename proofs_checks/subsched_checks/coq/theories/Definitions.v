(** * The problem 1|r_j, reject|Cmax + π(R), and Liu and Li's algorithm

    Read this beside the paper, then Statements.v. No other file bears on what the theorems mean.
    Numbers are Coq's rationals [Q], on which [==] is equality. *)

From Coq Require Import List QArith Qminmax.
Import ListNotations.
Local Open Scope Q_scope.

(** ** Section 2: the problem *)

(** The jobs are 0, ..., n - 1. A set says of each job whether it is a member. *)
Definition job := nat.
Definition set := job -> bool.
Definition nothing : set := fun _ => false.
Definition everything : set := fun _ => true.
Definition only (j : job) : set := fun k => Nat.eqb k j.
Definition union (X Y : set) : set := fun j => orb (X j) (Y j).
Definition inter (X Y : set) : set := fun j => andb (X j) (Y j).
Definition without (X Y : set) : set := fun j => andb (X j) (negb (Y j)).
Infix "∪" := union (at level 50, left associativity).
Infix "∩" := inter (at level 40, left associativity).
Infix "∖" := without (at level 50, left associativity).

(** n, r_j, p_j and π. *)
Record instance := { size : nat; release : job -> Q; processing : job -> Q; penalty : set -> Q }.

(** [m] is the least value that [f] takes where [allowed] holds. *)
Definition least {A} (allowed : A -> Prop) (f : A -> Q) (m : Q) :=
  (exists x, allowed x /\ f x == m) /\ forall x, allowed x -> m <= f x.

Definition submodular (f : set -> Q) := forall X Y, f (X ∪ Y) + f (X ∩ Y) <= f X + f Y.
Definition modular (f : set -> Q) := forall X Y, f (X ∪ Y) + f (X ∩ Y) == f X + f Y.

(** A schedule rejects a set, and gives each other job a start time. *)
Record schedule := { rejects : set; start : job -> Q }.

(** Process A(r) at one time: t, each α_j, the frozen set F and the rejected set R. *)
Record state := { time : Q; alpha : job -> Q; frozen : set; rejected : set }.
Inductive event := Case1 (t : Q) (T : set) | Case2 (t : Q) (j : job).
Definition moment e := match e with Case1 t _ | Case2 t _ => t end.

(** Outside this section, each definition that uses the instance takes [P] as its first argument. *)
Section Instance.
Variable P : instance.
Local Notation π := (penalty P).

Definition is_job (j : job) := (j < size P)%nat.
Definition member (j : job) (X : set) := is_job j /\ X j = true.
Definition occupied (X : set) := exists j, member j X.
Definition subset (X Y : set) := forall j, is_job j -> X j = true -> Y j = true.
Definition same (X Y : set) := forall j, is_job j -> X j = Y j.

(** A sum over a set; a maximum over a set, which is 0 if it is empty; |X|; and p(X). *)
Definition members (X : set) : list job := filter X (seq 0 (size P)).
Definition total (a : job -> Q) X := fold_right Qplus 0 (map a (members X)).
Definition largest (a : job -> Q) X := fold_right Qmax 0 (map a (members X)).
Definition count X := total (fun _ => 1) X.
Definition work X := total (processing P) X.

(** The paper's assumptions. The first says that π depends only on which jobs a set holds. *)
Record valid : Prop := {
  penalty_same : forall X Y, same X Y -> π X == π Y;
  penalty_submodular : submodular π;
  penalty_nonnegative : forall X, 0 <= π X;
  penalty_nothing : π nothing == 0;
  release_nonnegative : forall j, is_job j -> 0 <= release P j;
  processing_nonnegative : forall j, is_job j -> 0 <= processing P j }.

Definition accepts σ := everything ∖ rejects σ.
Definition finish σ j := start σ j + processing P j.

(** No job starts before its release, and no two overlap. The machine may stand idle. *)
Definition feasible σ :=
  (forall j, member j (accepts σ) -> release P j <= start σ j) /\
  (forall i j, member i (accepts σ) -> member j (accepts σ) -> i <> j ->
     finish σ i <= start σ j \/ finish σ j <= start σ i).
Definition makespan σ := largest (finish σ) (accepts σ).
Definition cost σ := makespan σ + π (rejects σ).
Definition optimal σ := feasible σ /\ forall τ, feasible τ -> cost σ <= cost τ.

(** r*, for a schedule; and Theorem 2's premise. *)
Definition last_release σ := largest (release P) (accepts σ).
Definition released_together := forall i j, is_job i -> is_job j -> release P i == release P j.

(** The ERD rule: by release date, in any order among equals, and each as early as it can be. *)
Fixpoint in_turn σ (free : Q) (order : list job) : Prop :=
  match order with
  | [] => True
  | j :: later => (forall k, In k later -> release P j <= release P k) /\
                  start σ j == Qmax free (release P j) /\ in_turn σ (finish σ j) later
  end.
Definition erd σ := exists order,
  NoDup order /\ (forall j, In j order <-> member j (accepts σ)) /\ in_turn σ 0 order.

(** The dates r_0 = 0, r_1, ..., r_n; the set B(r); and that [B] is a choice of B_r. *)
Definition date r := r == 0 \/ exists j, is_job j /\ r == release P j.
Definition late r : set := fun j => negb (Qle_bool (release P j) r).
Definition forced r B := subset (late r) B /\ forall X, subset (late r) X -> π B <= π X.

(** The function w of Lemmas 2 and 3. *)
Definition beyond B X := π (X ∪ B) - π B.

(** ** Section 3: Process A(r), with [B] as its B_r *)

(** Steps 1 and 2. *)
Definition initial B := {| time := 0; alpha := fun _ => 0; frozen := B; rejected := B |}.

(** Step 3. [raised] is α once time has run on to t, and [level] is the left side of (1). *)
Definition unfrozen s := everything ∖ frozen s.
Definition raised s t j : Q := if frozen s j then alpha s j else t.
Definition level B s t T := t * count (T ∖ frozen s) + total (alpha s) (T ∩ frozen s) + π B.

(** When each case applies. The paper has T ∩ F ≠ ∅ where this has T ∖ F ≠ ∅: erratum 1. *)
Definition due B s e :=
  match e with
  | Case1 t T => occupied (T ∖ frozen s) /\ level B s t T == π (T ∪ B)
  | Case2 t j => member j (unfrozen s) /\ t == processing P j
  end.

(** Time runs on until a case applies. If several do, any of them may be next. *)
Definition first_of (applies : event -> Prop) s e :=
  applies e /\ time s <= moment e /\
  forall other, applies other -> time s <= moment other -> moment e <= moment other.
Definition next B s := first_of (due B s) s.

(** What each case does. *)
Definition after s e :=
  match e with
  | Case1 t T =>
      {| time := t; alpha := raised s t; frozen := frozen s ∪ T; rejected := rejected s ∪ T |}
  | Case2 t j =>
      {| time := t; alpha := raised s t; frozen := frozen s ∪ only j; rejected := rejected s |}
  end.

(** The states that k events lead to, where [rule] says which event may be next. *)
Inductive reaches (rule : set -> state -> event -> Prop) B : nat -> state -> Prop :=
| started : reaches rule B 0 (initial B)
| stepped k s e : reaches rule B k s -> rule B s e -> reaches rule B (S k) (after s e).

(** [during r B s]: Process A(r) can pass through s. [run r B s]: it can end there. *)
Definition during_by rule r B s := forced r B /\ exists k, reaches rule B k s.
Definition run_by rule r B s := during_by rule r B s /\ ~ occupied (unfrozen s).
Definition during := during_by next.
Definition run := run_by next.

(** Step 4: σ_r runs the accepted jobs without a break from r, and [objective] is Z_r. *)
Definition from_date r R :=
  {| rejects := R; start := fun j => r + work ((fun k => Nat.ltb k j) ∖ R) |}.
Definition objective r s := r + work (everything ∖ rejected s) + π (rejected s).

(** The algorithm runs every date and keeps a best run. Its Z is [objective r s]. *)
Definition output_by rule r s :=
  date r /\ (exists B, run_by rule r B s) /\
  forall r', date r' -> exists B' s', run_by rule r' B' s' /\ objective r s <= objective r' s'.
Definition output := output_by next.

(** Lemma 3: Δ1 is the least [ratio], and Δ2 the least p_j of an unfrozen job. *)
Definition ratio B s T := (beyond B T - total (alpha s) (T ∩ frozen s)) / count (T ∖ frozen s).
Definition delta_1 B s := least (fun T => occupied (T ∖ frozen s)) (ratio B s).
Definition delta_2 s := least (fun j => member j (unfrozen s)) (processing P).

(** Step 3 as the paper prints it. *)
Definition printed B s := first_of (fun e =>
  match e with
  | Case1 t T => occupied (T ∩ frozen s) /\ level B s t T == π (T ∪ B)
  | Case2 _ _ => due B s e
  end) s.

(** ** Not in the paper: our tie rule, and the terms of D1 to D5 *)

(** Of the events that may be next, Case 1 goes first, and takes the largest set. *)
Definition tie_rule B s e := next B s e /\ forall T, due B s (Case1 (moment e) T) ->
  match e with Case1 _ taken => subset T taken | Case2 _ _ => False end.

(** D1 and D2. With q = p this is what Z_r minimises, and with q = 0 what B_r does. *)
Definition price (q : job -> Q) R := π R + total q (everything ∖ R).
Definition minimiser q r R :=
  subset (late r) R /\ forall X, subset (late r) X -> price q R <= price q X.
Definition smallest_set (holds : set -> Prop) X := holds X /\ forall Y, holds Y -> subset X Y.
Definition greatest_set (holds : set -> Prop) X := holds X /\ forall Y, holds Y -> subset Y X.

(** D3. *)
Definition below (y : job -> Q) := forall X, total y X <= π X.
Definition dual_bound (q y : job -> Q) r :=
  total y (late r) + total (fun j => Qmin (y j) (q j)) (everything ∖ late r).

(** D4: r_max, r_min, and that [bound] is LB. *)
Definition latest := largest (release P) everything.
Definition earliest := fold_right Qmin latest (map (release P) (members everything)).
Definition lower_bound bound := least (fun c =>
  c == π everything \/
  exists j B s, is_job j /\ run (release P j) B s /\
    c == Qmax (release P j + π B) (earliest + objective (release P j) s - release P j))
  (fun c => c) bound.

(** D5: the makespan of the ERD rule on a set, as a formula. *)
Definition from_on r : set := fun k => Qle_bool r (release P k).
Definition erd_makespan A := largest (fun j => release P j + work (A ∩ from_on (release P j))) A.

End Instance.

(** ** Two instances *)

(** The example in the proof of Theorem 1. Its J1, J2 and J3 are the jobs 0, 1 and 2. *)
Definition paper_example := {|
  size := 3;
  release := fun j => nth j [1; 1; 4] 0;
  processing := fun j => nth j [2; 1; 0] 0;
  penalty := fun X =>
    match X 0%nat, X 1%nat, X 2%nat with
    | false, false, false => 0 | true, false, false => 3
    | false, true, false => 1  | true, true, false => 4
    | false, false, true => 10 | true, false, true => 12
    | false, true, true => 11  | true, true, true => 13
    end |}.

(** The jobs (r, p) = (0, x) and (x, 0), each with a penalty of w. *)
Definition tight_example (x w : Q) := {|
  size := 2;
  release := fun j => nth j [0; x] 0;
  processing := fun j => nth j [x; 0] 0;
  penalty := fun X => (if X 0%nat then w else 0) + (if X 1%nat then w else 0) |}.

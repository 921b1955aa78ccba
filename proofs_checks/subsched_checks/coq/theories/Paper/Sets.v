(** Finite sets of jobs: sums, maxima, and that every function on them has a minimum. *)

From Coq Require Export Arith Bool List Lia Lqa ZArith QArith Qminmax.
From Subsched Require Export Definitions.
Export ListNotations.
Global Open Scope Q_scope.

(** ** Tactics *)

Ltac open_sets :=
  unfold member, accepts, unfrozen, union, inter, without, everything, nothing, only in *.

(** Split on whether [j] is in each set that the goal or a hypothesis asks about. *)
Ltac split_at j :=
  repeat match goal with
  | |- context [Nat.eqb j ?k] => destruct (Nat.eqb_spec j k)
  | H : context [Nat.eqb j ?k] |- _ => destruct (Nat.eqb_spec j k)
  | |- context [?X j] =>
      match type of (X j) with
      | bool => lazymatch X with Nat.eqb _ => fail | _ => destruct (X j) eqn:? end
      end
  end.

(** Use every [subset] and [same] hypothesis at the job [j]. *)
Ltac use_at j :=
  repeat match goal with
  | job : is_job ?P j, H : subset ?P _ _ |- _ => generalize (H j job); clear H
  | job : is_job ?P j, H : same ?P _ _ |- _ => generalize (H j job); clear H
  end.

Ltac by_cases j :=
  use_at j; open_sets; cbv beta in *; split_at j; cbn [andb orb negb] in *; intros;
  try solve [intuition (subst; try congruence; try lra)].

(** Prove a goal about each job, such as [subset] or [same], by a truth table. *)
Ltac sets := let j := fresh "j" in intros j ?; by_cases j.

Lemma Qle_bool_false x y : Qle_bool x y = false <-> y < x.
Proof. rewrite <- not_true_iff_false, Qle_bool_iff. split; intro; lra. Qed.

Lemma Qmax_cases x y : x <= y /\ Qmax x y == y \/ y <= x /\ Qmax x y == x.
Proof. destruct (Q.max_spec x y); [left | right]; lra. Qed.

Lemma Qmin_cases x y : x <= y /\ Qmin x y == x \/ y <= x /\ Qmin x y == y.
Proof. destruct (Q.min_spec x y); [left | right]; lra. Qed.

(** ** Lists *)

Lemma list_minimum {A} (f : A -> Q) (l : list A) x : In x l ->
  exists best, In best l /\ forall y, In y l -> f best <= f y.
Proof.
  revert x. induction l as [|a [|b l] IH]; intros x inside; [easy | |].
  - exists a. split; [now left |]. intros y [<- | []]. lra.
  - destruct (IH b (or_introl eq_refl)) as (m & found & lowest).
    destruct (Qlt_le_dec (f a) (f m)); [exists a | exists m]; (split; [simpl in *; tauto |]);
      intros y [<- | later]; try specialize (lowest y later); lra.
Qed.

Fixpoint all_sets (n : nat) : list set :=
  match n with
  | O => [nothing]
  | S k => all_sets k ++ map (fun X => X ∪ only k) (all_sets k)
  end.

Lemma all_sets_exact n (X : set) :
  exists Y, In Y (all_sets n) /\ forall j, Y j = X j && (j <? n)%nat.
Proof.
  induction n as [|k (Y & listed & agree)].
  - exists nothing. split; [now left |]. intro j. now rewrite andb_false_r.
  - exists (if X k then Y ∪ only k else Y). split.
    + apply in_or_app. destruct (X k); [right; now apply (in_map (fun X => X ∪ only k)) | now left].
    + intro j. destruct (X k) eqn:last; open_sets; rewrite agree;
        destruct (Nat.eqb_spec j k), (Nat.ltb_spec j k), (Nat.ltb_spec j (S k));
        try lia; subst; rewrite ?last, ?orb_false_r; easy.
Qed.

Section Sets.
Variable P : instance.

Lemma in_members j X : In j (members P X) <-> member P j X.
Proof. unfold members, member, is_job. rewrite filter_In, in_seq. intuition lia. Qed.

Lemma members_same X Y : same P X Y -> members P X = members P Y.
Proof. intro agree. apply filter_ext_in. intros j inside%in_seq. apply agree, inside. Qed.

Lemma occupied_dec X : occupied P X \/ same P X nothing.
Proof.
  destruct (members P X) as [|j l] eqn:listed.
  - right. intros j job. apply not_true_iff_false. intro inside.
    apply (in_nil (a := j)). rewrite <- listed. now apply in_members.
  - left. exists j. apply in_members. rewrite listed. now left.
Qed.

Lemma unoccupied X : ~ occupied P X -> same P X nothing.
Proof. now destruct (occupied_dec X). Qed.

Lemma subset_dec X Y : subset P X Y \/ occupied P (X ∖ Y).
Proof. destruct (occupied_dec (X ∖ Y)); [now right | left; sets]. Qed.

Definition subsetb (X Y : set) := forallb Y (members P X).

Lemma subsetb_spec X Y : subsetb X Y = true <-> subset P X Y.
Proof.
  unfold subsetb, subset. rewrite forallb_forall. setoid_rewrite in_members. firstorder.
Qed.

(** ** Sums *)

Definition part (a : job -> Q) (X : set) j := if X j then a j else 0.
Definition sum (f : job -> Q) := fold_right Qplus 0 (map f (seq 0 (size P))).

Lemma total_sum a X : total P a X == sum (part a X).
Proof.
  unfold total, members, sum, part. induction (seq 0 (size P)) as [|j l IH]; simpl; [lra |].
  destruct (X j); simpl; lra.
Qed.

Lemma sum_plus f g : sum f + sum g == sum (fun j => f j + g j).
Proof. unfold sum. induction (seq 0 (size P)); simpl; lra. Qed.

Lemma sum_scale c f : c * sum f == sum (fun j => c * f j).
Proof. unfold sum. induction (seq 0 (size P)); simpl; lra. Qed.

Lemma sum_zero : sum (fun _ => 0) == 0.
Proof. unfold sum. induction (seq 0 (size P)); simpl; lra. Qed.

Lemma sum_le f g : (forall j, is_job P j -> f j <= g j) -> sum f <= sum g.
Proof.
  intro each. assert (listed : forall j, In j (seq 0 (size P)) -> f j <= g j).
  { intros j inside%in_seq. apply each, inside. }
  unfold sum. induction (seq 0 (size P)); simpl in *; [lra |]. apply Qplus_le_compat; auto.
Qed.

Lemma sum_eq f g : (forall j, is_job P j -> f j == g j) -> sum f == sum g.
Proof. intro each. apply Qle_antisym; apply sum_le; intros j job%each; lra. Qed.

Lemma total_only a j : is_job P j -> total P a (only j) == a j.
Proof.
  unfold total, members, is_job, only. intro job.
  enough (general : forall n from,
            fold_right Qplus 0 (map a (filter (fun k => k =? j) (seq from n)))%nat
            == if ((from <=? j) && (j <? from + n))%nat then a j else 0).
  { rewrite general. simpl. now destruct (Nat.ltb_spec j (size P)); [| lia]. }
  induction n as [|n IH]; intro from; cbn [seq filter].
  - destruct (Nat.leb_spec from j), (Nat.ltb_spec j (from + 0)); try lia; easy.
  - destruct (Nat.eqb_spec from j); cbn [map fold_right]; rewrite IH;
      destruct (Nat.leb_spec from j), (Nat.leb_spec (S from) j), (Nat.ltb_spec j (from + S n)),
        (Nat.ltb_spec j (S from + n)); try lia; subst; simpl; lra.
Qed.

End Sets.

(** Prove [<=] or [==] between sums of [total]s job by job. What is left is about one job [j]. *)
Ltac each_job j :=
  unfold work, count; rewrite ?total_sum, ?sum_scale, ?sum_plus;
  first [apply sum_le | apply sum_eq]; intros j ?; unfold part.
Ltac termwise := let j := fresh "j" in each_job j; by_cases j.

Section Totals.
Variable P : instance.
Implicit Types (a b : job -> Q) (X Y : set).

Lemma total_same a X Y : same P X Y -> total P a X == total P a Y.
Proof. intro. termwise. Qed.

Lemma total_le a b X : (forall j, member P j X -> a j <= b j) -> total P a X <= total P b X.
Proof. intro each. each_job j. specialize (each j). by_cases j. Qed.

Lemma total_eq a b X : (forall j, member P j X -> a j == b j) -> total P a X == total P b X.
Proof. intro each. each_job j. specialize (each j). by_cases j. Qed.

Lemma total_zero X : total P (fun _ => 0) X == 0.
Proof. rewrite <- (sum_zero P) at 1. termwise. Qed.

Lemma total_empty a X : same P X nothing -> total P a X == 0.
Proof. intro. rewrite <- (sum_zero P). termwise. Qed.

Lemma total_modular a : modular (total P a).
Proof. intros X Y. termwise. Qed.

Lemma total_split a X Y : total P a X == total P a (X ∩ Y) + total P a (X ∖ Y).
Proof. termwise. Qed.

Lemma total_complement a X : total P a everything == total P a X + total P a (everything ∖ X).
Proof. termwise. Qed.

Lemma total_remove a X j : member P j X -> total P a X == a j + total P a (X ∖ only j).
Proof. intros [job inside]. rewrite <- (total_only P a j job). termwise. Qed.

Lemma total_nonnegative a X : (forall j, member P j X -> 0 <= a j) -> 0 <= total P a X.
Proof. intro each. rewrite <- (total_zero X). now apply total_le. Qed.

Lemma total_subset a X Y :
  (forall j, is_job P j -> 0 <= a j) -> subset P X Y -> total P a X <= total P a Y.
Proof. intros each inside. each_job j. specialize (each j). by_cases j. Qed.

(** Sums that are ordered term by term, and equal, have equal terms. *)
Lemma total_squeeze a b X : (forall j, member P j X -> a j <= b j) ->
  total P b X <= total P a X -> forall j, member P j X -> a j == b j.
Proof.
  intros each whole j inside. rewrite !(total_remove _ X j inside) in whole.
  assert (total P a (X ∖ only j) <= total P b (X ∖ only j)).
  { apply total_le. intros k [job left]. apply each. revert left. by_cases k. }
  specialize (each j inside). lra.
Qed.

Lemma count_positive X : occupied P X -> 1 <= count P X.
Proof.
  intros [j inside]. unfold count. rewrite (total_remove _ X j inside).
  assert (0 <= total P (fun _ => 1) (X ∖ only j)) by (apply total_nonnegative; intros; lra). lra.
Qed.

(** ** Induction on a set *)

Lemma members_all X : (length (members P X) <= size P)%nat.
Proof.
  rewrite <- (seq_length (size P) 0). unfold members.
  induction (seq 0 (size P)) as [|j l IH]; simpl; [| destruct (X j); simpl]; lia.
Qed.

Lemma members_fewer X Y : subset P X Y -> occupied P (Y ∖ X) ->
  (length (members P X) < length (members P Y))%nat.
Proof.
  intros inside (j & job & extra). apply (NoDup_incl_length (l := j :: members P X)).
  - constructor; [| apply NoDup_filter, seq_NoDup]. rewrite in_members. revert extra. by_cases j.
  - intros k [<- | [? ?]%in_members]; apply in_members; split; auto. revert extra. by_cases j.
Qed.

Lemma shrinking_induction {A} (measure : A -> set) (holds : A -> Prop) :
  (forall x, (forall y, subset P (measure y) (measure x) -> occupied P (measure x ∖ measure y) ->
     holds y) -> holds x) -> forall x, holds x.
Proof.
  intro step.
  apply (well_founded_ind (Wf_nat.well_founded_ltof _ (fun x => length (members P (measure x))))).
  intros x smaller. apply step. intros y inside strictly. now apply smaller, members_fewer.
Qed.

(** ** Maxima and minima *)

Lemma largest_nonnegative a X : 0 <= largest P a X.
Proof.
  unfold largest. induction (members P X); simpl; [lra | now apply Q.max_le_iff; right].
Qed.

Lemma largest_ge a X j : member P j X -> a j <= largest P a X.
Proof.
  intro inside. apply in_members in inside. unfold largest.
  induction (members P X); [easy |]. apply Q.max_le_iff.
  destruct inside as [-> |]; auto using Qle_refl.
Qed.

Lemma largest_le a X c : 0 <= c -> (forall j, member P j X -> a j <= c) -> largest P a X <= c.
Proof.
  intros nonnegative each. setoid_rewrite <- in_members in each. unfold largest.
  induction (members P X); simpl in *; auto using Q.max_lub.
Qed.

Lemma largest_empty a X : same P X nothing -> largest P a X == 0.
Proof.
  intro empty. apply Qle_antisym; [| apply largest_nonnegative].
  apply largest_le; [lra |]. intros j [job inside]. now rewrite (empty j job) in inside.
Qed.

Lemma job_minimum a X : occupied P X ->
  exists j, member P j X /\ forall k, member P k X -> a j <= a k.
Proof.
  intros [j inside%in_members]. setoid_rewrite <- in_members. exact (list_minimum a _ j inside).
Qed.

Lemma job_maximum a X : occupied P X ->
  exists j, member P j X /\ forall k, member P k X -> a k <= a j.
Proof.
  intros (j & inside & lowest)%(job_minimum (fun j => - a j)). exists j. split; [easy |].
  intros k other%lowest. lra.
Qed.

Lemma largest_reached a X : occupied P X -> (forall j, member P j X -> 0 <= a j) ->
  exists j, member P j X /\ largest P a X == a j.
Proof.
  intros (j & inside & highest)%(job_maximum a) nonnegative. exists j. split; [easy |].
  apply Qle_antisym; auto using largest_le, largest_ge.
Qed.

Lemma all_sets_complete X : exists Y, In Y (all_sets (size P)) /\ same P X Y.
Proof.
  destruct (all_sets_exact (size P) X) as (Y & listed & agree). exists Y. split; [easy |].
  intros j job%Nat.ltb_lt. now rewrite agree, job, andb_true_r.
Qed.

Definition on_sets (f : set -> Q) := forall X Y, same P X Y -> f X == f Y.

(** A function of sets has a minimum among the sets that pass a test, if any set does. *)
Lemma set_minimum (allowed : set -> Prop) (test : set -> bool) f X :
  (forall X, test X = true <-> allowed X) -> (forall X Y, same P X Y -> allowed X -> allowed Y) ->
  on_sets f -> allowed X -> exists M, allowed M /\ forall Y, allowed Y -> f M <= f Y.
Proof.
  intros decides closed respects some.
  assert (listed : forall Y, allowed Y ->
            exists Y', In Y' (filter test (all_sets (size P))) /\ same P Y Y').
  { intros Y fine. destruct (all_sets_complete Y) as (Y' & ? & ?). exists Y'.
    rewrite filter_In, decides. eauto. }
  destruct (listed X some) as (X' & (M & [_ fine%decides]%filter_In & lowest)%(list_minimum f) & _).
  exists M. split; [easy |]. intros Y (Y' & inside & agree)%listed.
  rewrite (respects _ _ agree). auto.
Qed.

Lemma superset_minimum f L : on_sets f ->
  exists M, subset P L M /\ forall Y, subset P L Y -> f M <= f Y.
Proof.
  intro respects. apply (set_minimum _ (subsetb P L) f L (subsetb_spec P L)); try easy.
  intros. sets.
Qed.

End Totals.

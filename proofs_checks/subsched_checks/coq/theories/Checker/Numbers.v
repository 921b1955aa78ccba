(** Arithmetic that keeps denominators small, weighted lists, and lists of named rules. *)

From Coq Require String.
From Coq Require Export Permutation Sorted.
From Coq Require Import Mergesort Orders.
From Subsched Require Export Paper.Sets Checker.Definitions.
Export String.StringSyntax.
Delimit Scope string_scope with string.

Infix "<=?" := Qle_bool (at level 70) : Q_scope.
Infix "=?" := Qeq_bool (at level 70) : Q_scope.

(** Turn the tests that have passed into propositions. *)
Ltac passed :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : Qle_bool _ _ = true |- _ => apply Qle_bool_imp_le in H
  | H : Qle_bool _ _ = false |- _ => apply Qle_bool_false in H
  | H : Qeq_bool _ _ = true |- _ => apply Qeq_bool_eq in H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : negb _ = false |- _ => apply negb_false_iff in H
  | H : N.ltb _ _ = true |- _ => apply N.ltb_lt in H
  end.

(** Replace each [Qmax] and [Qmin] by a number of which [lra] knows enough, the inner ones first. *)
Ltac extreme op cases x y :=
  lazymatch constr:((x, y)) with
  | context [Qmax _ _] => fail
  | context [Qmin _ _] => fail
  | _ => generalize (cases x y); generalize dependent (op x y); intro
  end.
Ltac extremes :=
  intros; repeat match goal with
  | |- context [Qmax ?x ?y] => extreme Qmax Qmax_cases x y
  | |- context [Qmin ?x ?y] => extreme Qmin Qmin_cases x y
  end; intros.

Lemma each {A} {test : A -> bool} {l x} : forallb test l = true -> In x l -> test x = true.
Proof. rewrite forallb_forall. auto. Qed.

Fixpoint adjacent {A} (test : A -> A -> bool) l :=
  match l with a :: (b :: _) as rest => test a b && adjacent test rest | _ => true end.

Lemma adjacent_spec {A B} (test : A -> A -> bool) (f : A -> B) (related : B -> B -> Prop) l :
  (forall a b, test a b = true -> related (f a) (f b)) ->
  adjacent test l = true -> Sorted related (map f l).
Proof.
  intro sound. induction l as [|a [|b l] IH]; [repeat constructor .. |].
  intros [first rest]%andb_prop. constructor; [auto | constructor; auto].
Qed.

(** ** Rules *)

(** A checker returns the names of the rules that are broken. *)
Inductive rule := Rule (name : String.string) (kept : bool).
Arguments Rule name%string kept.

Fixpoint broken (rules : list rule) :=
  match rules with
  | [] => []
  | Rule name kept :: rest => if kept then broken rest else name :: broken rest
  end.
Definition none {A} (l : list A) := match l with [] => true | _ => false end.

Lemma none_nil {A} (l : list A) : none l = true -> l = [].
Proof. now destruct l. Qed.

Lemma none_broken rules :
  broken rules = [] -> fold_right (fun '(Rule _ kept) rest => kept = true /\ rest) True rules.
Proof. induction rules as [|[name []] rest IH]; simpl; now auto. Qed.

(** ** Sums *)

(** [Qplus] multiplies the denominators. This takes their least common multiple. *)
Definition add (x y : Q) : Q :=
  if Pos.eqb (Qden x) (Qden y) then (Qnum x + Qnum y) # Qden x
  else let '(_, (a, b)) := Pos.ggcd (Qden x) (Qden y) in
       (Zpos b * Qnum x + Zpos a * Qnum y) # (b * Qden x).
Infix "⊕" := add (at level 50, left associativity).

Lemma add_plus x y : x ⊕ y == x + y.
Proof.
  destruct x as [m c], y as [n d]. unfold add, Qeq, Qplus. cbn [Qnum Qden].
  destruct (Pos.eqb_spec c d) as [-> | _]; [cbn [Qnum Qden]; lia |].
  pose proof (Pos.ggcd_correct_divisors c d) as divides.
  destruct (Pos.ggcd c d) as (g & a & b), divides as [-> ->]. cbn [Qnum Qden]. lia.
Qed.

#[export] Instance add_proper : Proper (Qeq ==> Qeq ==> Qeq) add.
Proof. intros ? ? ? ? ? ?. rewrite !add_plus. lra. Qed.

#[export] Instance at_most_order : PreOrder Qle := {|
  PreOrder_Reflexive := Qle_refl; PreOrder_Transitive := Qle_trans |}.
#[export] Instance plus_monotone : Proper (Qle ==> Qle ==> Qle) Qplus.
Proof. intros ? ? ? ? ? ?. lra. Qed.

Definition add_up := fold_right add 0.

Lemma add_up_plus l : add_up l == fold_right Qplus 0 l.
Proof. induction l; simpl; rewrite ?add_plus; lra. Qed.

(** [m] is a least number of the list. *)
Definition is_least m (l : list Q) := forallb (Qle_bool m) l && existsb (Qeq_bool m) l.

Lemma is_least_spec m l :
  is_least m l = true -> (forall x, In x l -> m <= x) /\ exists x, In x l /\ m == x.
Proof.
  intros [below (x & inside & equal)%existsb_exists]%andb_prop. passed. split; [| eauto].
  intros y listed%(each below). now passed.
Qed.

(** ** Weighted lists *)

Section Weigh.
Context {A : Type}.
Implicit Types (X Y : A -> bool) (e : list (A * Q)).

Definition no_negative e := forallb (fun x => 0 <=? snd x) e.
Definition whole_weight e := add_up (map snd e).

Lemma weigh_app X e e' : weigh X (e ++ e') == weigh X e + weigh X e'.
Proof. induction e as [|[]]; simpl; lra. Qed.

Lemma weigh_same X Y e : (forall a, In a (map fst e) -> X a = Y a) -> weigh X e = weigh Y e.
Proof. induction e as [|[] e IH]; simpl; intro agree; [easy |]. rewrite IH, agree; auto. Qed.

Lemma weigh_none X e : (forall a, In a (map fst e) -> X a = false) -> weigh X e == 0.
Proof. induction e as [|[] e IH]; simpl; intro out; [easy |]. rewrite IH, out; auto. easy. Qed.

Lemma weigh_all X e : (forall a, In a (map fst e) -> X a = true) -> weigh X e == whole_weight e.
Proof.
  unfold whole_weight. induction e as [|[] e IH]; simpl; intro inside; [easy |].
  rewrite add_plus, IH, inside; auto. easy.
Qed.

Lemma weigh_subset X Y e : no_negative e = true ->
  (forall a, X a = true -> Y a = true) -> weigh X e <= weigh Y e.
Proof.
  intros signs inside. induction e as [|[a w] e IH]; simpl in *; [lra |]. passed.
  specialize (inside a). destruct (X a), (Y a); intuition (easy || lra).
Qed.

Lemma weigh_bounds X e : no_negative e = true -> 0 <= weigh X e <= whole_weight e.
Proof.
  intro signs. rewrite <- (weigh_none (fun _ => false) e), <- (weigh_all (fun _ => true)) by easy.
  split; now apply weigh_subset.
Qed.

Lemma weigh_permuted X e e' : Permutation e e' -> weigh X e == weigh X e'.
Proof. induction 1 as [|[] | [] [] |]; simpl; lra. Qed.

End Weigh.

(** ** Sorting pairs by their first number *)

Module First <: TotalLeBool.
  Definition t := (Q * (Q * Q))%type.
  Definition leb (a b : t) := fst a <=? fst b.
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !Qle_bool_iff. lra. Qed.
End First.
Module ByFirst := Sort First.

Definition rising {A} := StronglySorted (fun a b : Q * A => fst a <= fst b).

Lemma sort_rising l : rising (ByFirst.sort l).
Proof.
  apply Sorted_StronglySorted; [intros ? ? ?; lra |].
  induction (ByFirst.Sorted_sort l) as [| ? ? ? ? head]; constructor; auto.
  destruct head; constructor. now apply Qle_bool_imp_le.
Qed.

Lemma in_sort x l : In x (ByFirst.sort l) <-> In x l.
Proof. split; apply Permutation_in; auto using Permutation_sym, ByFirst.Permuted_sort. Qed.

Fixpoint no_repeats (l : list Q) :=
  match l with
  | x :: (y :: _) as rest => if x =? y then no_repeats rest else x :: no_repeats rest
  | _ => l
  end.

(** The numbers of a list, rising, each once. *)
Definition ascending l := no_repeats (map fst (ByFirst.sort (map (fun x => (x, (0, 0))) l))).

Lemma no_repeats_spec l x :
  (In x (no_repeats l) -> In x l) /\ (In x l -> exists y, In y (no_repeats l) /\ y == x).
Proof.
  revert x. induction l as [|a [|b l] IH]; intro x; [easy | split; [easy | now exists x] |].
  change (no_repeats (a :: b :: l))
    with (if a =? b then no_repeats (b :: l) else a :: no_repeats (b :: l)).
  destruct (IH x) as [sound complete], (IH b) as [_ (b' & ? & ?)]; [now left |].
  destruct (a =? b) eqn:equal; passed; split.
  - right. auto.
  - intros [<- | later]; [exists b'; split; [easy | lra] | auto].
  - intros [<- | later]; [now left | right; auto].
  - intros [<- | (y & ? & ?)%complete]; [exists a | exists y]; split; now auto using in_eq, in_cons.
Qed.

Lemma ascending_spec l x :
  (In x (ascending l) -> In x l) /\ (In x l -> exists y, In y (ascending l) /\ y == x).
Proof.
  unfold ascending. set (sorted := map fst _).
  assert (same_numbers : In x sorted <-> In x l).
  { unfold sorted. rewrite <- ByFirst.Permuted_sort, map_map, map_id. easy. }
  rewrite <- same_numbers. apply no_repeats_spec.
Qed.

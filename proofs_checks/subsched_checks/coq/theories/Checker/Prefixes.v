(** π of all the sets of a chain at once. Each job has a key, and the set at t holds the jobs whose
    key is above t. As t falls past a key, a term changes by a [step]. *)

From Coq Require Import Qround.
From Subsched Require Export Checker.Penalties Checker.Thresholds.

(** The steps of h(weight), for items (key, (weight, _)) with rising keys; and their whole weight. *)
Fixpoint curve_steps (h : Q -> Q) (items : list First.t) : list (Q * Q) * Q :=
  match items with
  | [] => ([], 0)
  | (key, (w, _)) :: rest =>
      let '(steps, sum) := curve_steps h rest in ((key, h (w ⊕ sum) ⊕ - h sum) :: steps, w ⊕ sum)
  end.
Definition curve (key : N -> Q) h (weights : list (N * Q)) :=
  fst (curve_steps h (ByFirst.sort (map (fun '(k, w) => (key k, (w, 0))) weights))).

(** A table is a curve too, with the weights 1, 2, 4, ... *)
Fixpoint doubling (w : Z) (jobs : list N) :=
  match jobs with [] => [] | j :: rest => (j, inject_Z w) :: doubling (2 * w) rest end.

Definition steps (key : N -> Q) t : list (Q * Q) :=
  match t with
  | Modular weights => map (fun '(k, w) => (key k, w)) weights
  | Coverage groups => map (fun '(group, w) =>
      match group with [] => (0, 0) | k :: rest => (fold_right Qmax (key k) (map key rest), w) end) groups
  | Cut directed edges => flat_map (fun '(from, to, w) =>
      let a := key from in let b := key to in
      [(if directed then a else Qmax a b, w); (Qmin a b, - w)]) edges
  | Concave weights lines => curve key (lowest_line lines) weights
  | Table jobs values => curve key (fun w => nth (Z.to_nat (Qfloor w)) values 0) (doubling 1 jobs)
  end.

Definition penalty_above D expected key : Q -> Q :=
  weight_above expected (flat_map (steps key) (terms D)).
Definition penalty_of D (X : N -> bool) := penalty_above D [] (fun k => if X k then 1 else 0) 0.

Lemma above_max t a b : above t (Qmax a b) = above t a || above t b.
Proof. extremes. compare_keys; easy || lra. Qed.

Lemma above_min t a b : above t (Qmin a b) = above t a && above t b.
Proof. extremes. compare_keys; easy || lra. Qed.

Section Curve.
Variables (h : Q -> Q) (t : Q).
Context {h_proper : Proper (Qeq ==> Qeq) h}.
Hypothesis from_zero : h 0 == 0.
Let plain (items : list First.t) := map (fun '(key, (w, _)) => (key, w)) items.

Lemma curve_steps_spec items : rising items ->
  snd (curve_steps h items) == whole_weight (plain items) /\
  weigh (above t) (fst (curve_steps h items)) == h (weigh (above t) (plain items)).
Proof.
  induction 1 as [|[key [w ?]] rest _ [sums IH] first]; [now simpl |]. simpl.
  destruct (curve_steps h rest) as [later sum]. simpl in *. split; [now rewrite sums |].
  destruct (above t key) eqn:inside; [| now rewrite !Qplus_0_l].
  rewrite IH, (weigh_all _ (plain rest)), <- sums, !add_plus; [lra |].
  intros ? (? & <- & ([other []] & <- & listed)%in_map_iff)%in_map_iff.
  rewrite Forall_forall in first. apply first in listed. rewrite above_true in *. simpl in *. lra.
Qed.

Lemma curve_spec key weights :
  weigh (above t) (curve key h weights) == h (weigh (fun k => above t (key k)) weights).
Proof.
  unfold curve. rewrite (proj2 (curve_steps_spec _ (sort_rising _))). apply h_proper. unfold plain.
  rewrite <- (weigh_permuted _ _ _ (Permutation_map _ (ByFirst.Permuted_sort _))).
  induction weights as [|[]]; simpl; lra.
Qed.

End Curve.

Lemma weigh_doubling X jobs : forall w,
  weigh X (doubling w jobs) == inject_Z (w * Z.of_nat (row_of X jobs)).
Proof.
  induction jobs as [|j rest IH]; intro w; cbn [weigh doubling row_of]; [now rewrite Z.mul_0_r |].
  rewrite IH. destruct (X j); [| change 0 with (inject_Z 0)]; rewrite <- inject_Z_plus;
    apply inject_Z_injective; lia.
Qed.

Lemma steps_spec key t x : sound_term x = true ->
  weigh (above t) (steps key x) == value (fun k => above t (key k)) x.
Proof.
  destruct x as [weights | groups | directed edges | weights lines | jobs values]; simpl; intro sound.
  - clear sound. induction weights as [|[]]; simpl; lra.
  - clear sound. induction groups as [|[[|k group] w] groups IH]; simpl;
      [lra | destruct (above t 0); lra |].
    replace (above t (fold_right _ _ _))
      with (above t (key k) || existsb (fun k => above t (key k)) group); [lra |].
    induction group as [|i group later]; simpl; [apply orb_false_r |].
    rewrite above_max, <- later. now destruct (above t (key k)), (above t (key i)).
  - clear sound. induction edges as [|[[a b] w] edges IH]; simpl; [lra |].
    destruct directed; rewrite ?above_max, above_min;
      destruct (above t (key a)), (above t (key b)); simpl; lra.
  - passed. now apply curve_spec; [apply lowest_line_proper |].
  - destruct (_ =? _)%N; [passed | easy]. rewrite curve_spec; [| now intros ? ? -> | easy].
    now rewrite weigh_doubling, Qfloor_Z, Z.mul_1_l, Nat2Z.id.
Qed.

Section Instance.
Variable D : problem.
Hypothesis formed : well_formed D = true.
Local Notation P := (instance_of D).

Lemma penalty_above_spec expected key t X :
  (forall j, is_job P j -> X j = above t (key (N.of_nat j))) ->
  penalty_above D expected key t == penalty P X.
Proof.
  intro agree. rewrite (penalty_values D formed X (fun k => above t (key k)) agree).
  unfold penalty_above, values. rewrite weight_above_spec. pose proof (terms_sound D formed) as sound.
  induction (terms D) as [|x ts IH]; simpl; [lra |]. rewrite weigh_app, steps_spec, IH; auto with datatypes. lra.
Qed.

Lemma penalty_of_spec Y X : (forall j, is_job P j -> X j = Y (N.of_nat j)) -> penalty_of D Y == penalty P X.
Proof. intro agree. apply penalty_above_spec. intros j ->%agree. now destruct (Y _). Qed.

End Instance.

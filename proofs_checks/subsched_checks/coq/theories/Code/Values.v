(** What the prelude's numbers, lists, dictionaries and sets do. *)

From Coq Require Import String.
From Coq Require Export Permutation Sorted.
From Subsched Require Export Paper.Sets Code.Prelude.

Lemma le_spec x y : reflect (x <= y) (py.le x y).
Proof. apply iff_reflect. symmetry. apply Qle_bool_iff. Qed.

Lemma lt_spec x y : reflect (x < y) (py.lt x y).
Proof. change (py.lt x y) with (negb (py.le y x)). destruct (le_spec y x); constructor; lra. Qed.

Lemma eq_spec x y : reflect (x == y) (py.eq x y).
Proof. apply iff_reflect. symmetry. apply Qeq_bool_iff. Qed.

Lemma id_spec x y : reflect (x = y) (py.same_id x y).
Proof. apply String.eqb_spec. Qed.

Lemma max2_max x y : py.max2 x y == Qmax x y.
Proof. unfold py.max2. pose proof (Qmax_cases x y). destruct (lt_spec x y); lra. Qed.

Lemma min2_min x y : py.min2 x y == Qmin x y.
Proof. unfold py.min2. pose proof (Qmin_cases x y). destruct (lt_spec y x); lra. Qed.

(** Split on each comparison of numbers in the goal. *)
Ltac compare :=
  repeat (match goal with
          | |- context [py.le ?x ?y] => destruct (le_spec x y) as [?yes | ?no]
          | |- context [py.lt ?x ?y] => destruct (lt_spec x y) as [?yes | ?no]
          | |- context [py.eq ?x ?y] => destruct (eq_spec x y) as [?yes | ?no]
          end; cbn [negb andb orb bind]).

Definition of_nat (n : nat) := inject_Z (Z.of_nat n).

Lemma of_nat_S n : of_nat (S n) == of_nat n + 1.
Proof. unfold of_nat. now rewrite Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus. Qed.

Lemma of_nat_lt m n : of_nat m < of_nat n <-> (m < n)%nat.
Proof. unfold of_nat. rewrite <- Zlt_Qlt. lia. Qed.

Lemma sum_app xs ys : py.sum (xs ++ ys) == py.sum xs + py.sum ys.
Proof. unfold py.sum. induction xs; simpl; lra. Qed.

Lemma sum_permuted xs ys : Permutation xs ys -> py.sum xs == py.sum ys.
Proof. unfold py.sum. induction 1; simpl; lra. Qed.

Lemma filter_map {A B} (h : A -> B) test xs :
  py.filter test (map h xs) = map h (filter (fun x => test (h x)) xs).
Proof.
  unfold py.filter. induction xs as [| x xs IH]; simpl; [| destruct (test (h x))]; simpl;
    congruence.
Qed.

Lemma each_returns {A B C} (f : B -> result C) (h : A -> B) g xs :
  (forall x, In x xs -> f (h x) = Return (g x)) -> py.each f (map h xs) = Return (map g xs).
Proof. induction xs as [| x xs IH]; simpl; intro each; [| rewrite each, IH]; auto. Qed.

Lemma pairwise_cons {A} (x y : A) xs : py.pairwise (x :: y :: xs) = (x, y) :: py.pairwise (y :: xs).
Proof. easy. Qed.

Lemma pairwise_sorted {A} (R : A -> A -> Prop) xs x y :
  StronglySorted R xs -> In (x, y) (py.pairwise xs) -> In x xs /\ In y xs /\ R x y.
Proof.
  induction 1 as [| a [| b xs] _ IH first]; [easy | easy |]. rewrite pairwise_cons.
  intros [[= <- <-] | later%IH]; [apply Forall_inv in first |]; simpl in *; tauto.
Qed.

(** ** Dictionaries *)

Lemma lookup_store {V} (d : py.dict V) entry key :
  py.lookup (py.store d entry) key =
  if py.same_id key (fst entry) then Some entry else py.lookup d key.
Proof.
  unfold py.lookup. induction d as [| old d IH]; simpl; [easy |].
  destruct (id_spec (fst entry) (fst old)) as [<- |]; simpl; rewrite ?IH.
  - now destruct (py.same_id key (fst entry)).
  - destruct (id_spec key (fst old)), (id_spec key (fst entry)); congruence.
Qed.

Lemma store_old {V} (d : py.dict V) entry :
  In (fst entry) (py.keys d) -> py.keys (py.store d entry) = py.keys d.
Proof.
  induction d as [| old d IH]; simpl; [easy |].
  destruct (id_spec (fst entry) (fst old)); simpl; intros [? | ?]; try congruence. now rewrite IH.
Qed.

Lemma store_new {V} (d : py.dict V) entry :
  ~ In (fst entry) (py.keys d) -> py.store d entry = d ++ [entry].
Proof.
  induction d as [| old d IH]; simpl; [easy |]. intro new.
  destruct (id_spec (fst entry) (fst old)); [destruct new; auto | rewrite IH; auto].
Qed.

Lemma dict_of_distinct {V} (d : py.dict V) : NoDup (py.keys d) -> py.dict_of d = d.
Proof.
  unfold py.dict_of. induction d as [| entry d IH] using rev_ind; [easy |].
  unfold py.keys, py.map. rewrite map_app, fold_left_app. intros [old new]%NoDup_remove.
  rewrite app_nil_r in *. simpl. rewrite IH by easy. now apply store_new.
Qed.

Lemma lookup_entry {V} (d : py.dict V) entry :
  NoDup (py.keys d) -> In entry d -> py.lookup d (fst entry) = Some entry.
Proof.
  unfold py.lookup. induction d as [| old d IH]; simpl; [easy |].
  intros [new distinct]%NoDup_cons_iff inside.
  destruct (id_spec (fst entry) (fst old)) as [equal |], inside as [-> | later]; auto; try easy.
  destruct new. rewrite <- equal. now apply in_map.
Qed.

Lemma get_entry (d : py.dict Q) key v : NoDup (py.keys d) -> In (key, v) d -> py.get d key 0 = v.
Proof.
  intros distinct found%(lookup_entry d _ distinct). unfold py.get. simpl in found.
  now rewrite found.
Qed.

Lemma item_get (d : py.dict Q) key : In key (py.keys d) -> py.item d key = Return (py.get d key 0).
Proof.
  intros (entry & <- & inside)%in_map_iff. unfold py.item, py.get.
  destruct (py.lookup d (fst entry)) eqn:found; [easy |].
  apply (find_none _ _ found) in inside. now destruct (id_spec (fst entry) (fst entry)).
Qed.

Lemma dict_entries (d : py.dict Q) :
  NoDup (py.keys d) -> d = map (fun key => (key, py.get d key 0)) (py.keys d).
Proof.
  intro distinct. unfold py.keys, py.map. rewrite map_map. rewrite <- (map_id d) at 1.
  apply map_ext_in. intros [key v] inside. simpl. now rewrite (get_entry d key v).
Qed.

(** [{**d, **changes}], where the changes have only keys of d. *)
Lemma dict_update (d changes : py.dict Q) : NoDup (py.keys d) -> NoDup (py.keys changes) ->
  incl (py.keys changes) (py.keys d) -> let new := py.dict_of (d ++ changes) in
  py.keys new = py.keys d /\ (forall key v, In (key, v) changes -> py.get new key 0 = v) /\
  forall key, ~ In key (py.keys changes) -> py.get new key 0 = py.get d key 0.
Proof.
  intro distinct. unfold py.dict_of. rewrite fold_left_app. fold (py.dict_of d).
  rewrite (dict_of_distinct d distinct). induction changes as [| entry changes IH] using rev_ind;
    [easy |].
  unfold py.keys at 1 2 6, py.map. rewrite map_app, fold_left_app. simpl.
  intros [old new]%NoDup_remove [known last]%incl_app_inv. rewrite app_nil_r in *.
  destruct (IH old known) as (keys & changed & kept). unfold py.get in *.
  split; [rewrite store_old; [| rewrite keys; apply last; left]; easy |].
  split; intro key; rewrite lookup_store; setoid_rewrite in_app_iff; simpl.
  - intros v [inside | [-> | []]]; [| simpl; now destruct (id_spec key key)].
    destruct (id_spec key (fst entry)) as [equal |]; [| auto].
    destruct new. rewrite <- equal. apply (in_map fst _ _ inside).
  - intro other. destruct (id_spec key (fst entry)); [destruct other | apply kept]; auto.
Qed.

(** ** Sets *)

Lemma contains_in S x : py.contains S x = true <-> In x (py.listed S).
Proof.
  unfold py.contains. rewrite existsb_exists. split.
  - intros (y & ? & equal). now destruct (id_spec x y); subst.
  - exists x. now destruct (id_spec x x).
Qed.

Lemma contains_difference S T x :
  py.contains (py.difference S T) x = py.contains S x && negb (py.contains T x).
Proof. apply eq_true_iff_eq. rewrite andb_true_iff, !contains_in. apply filter_In. Qed.

Lemma contains_intersection S T x :
  py.contains (py.intersection S T) x = py.contains S x && py.contains T x.
Proof. apply eq_true_iff_eq. rewrite andb_true_iff, 2!contains_in. apply filter_In. Qed.

Lemma contains_union S T x : py.contains (py.union S T) x = py.contains S x || py.contains T x.
Proof.
  transitivity (py.contains S x || py.contains (py.difference T S) x); [apply existsb_app |].
  rewrite contains_difference. now destruct (py.contains S x), (py.contains T x).
Qed.

Lemma subset_incl S T : py.subset S T = true <-> incl (py.listed S) (py.listed T).
Proof. unfold py.subset. rewrite forallb_forall. now setoid_rewrite contains_in. Qed.

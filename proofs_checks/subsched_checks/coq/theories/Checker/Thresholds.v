(** Many questions about one list, in near-linear time.

    Each item has a key, and two values: one for thresholds below its key, and one for the rest.
    A question is a threshold, and its answer combines the items' values in order. *)

From Subsched Require Export Checker.Jobs.

Definition above (t key : Q) := negb (key <=? t).

Lemma above_true t key : above t key = true <-> t < key.
Proof. unfold above. now rewrite negb_true_iff, Qle_bool_false. Qed.

Ltac compare_keys :=
  unfold above in *;
  repeat match goal with |- context [?x <=? ?y] => destruct (x <=? y) eqn:? end;
  passed; cbn [negb andb xorb].

Section Combining.
Context {M : Type} (op : M -> M -> M).
Definition item := (Q * M * M)%type.

Definition pick t '((key, high, low) : item) := if above t key then high else low.
Definition combined t (items : list item) (last : M) := fold_right (fun i => op (pick t i)) last items.

(** Merge each item whose value is [known] into the one after it. *)
Fixpoint settle (known : item -> option M) items last : list item * M :=
  match items with
  | [] => ([], last)
  | i :: rest =>
      match known i, settle known rest last with
      | None, (open, z) => (i :: open, z)
      | Some v, ([], z) => ([], op v z)
      | Some v, ((key, high, low) :: open, z) => ((key, op v high, op v low) :: open, z)
      end
  end.

Definition known_before pivot '((key, high, _) : item) := if pivot <=? key then Some high else None.
Definition known_from pivot '((key, _, low) : item) := if key <=? pivot then Some low else None.

(** Split at the middle one of the thresholds that are [expected]. Those affect only the time. *)
Fixpoint search (depth : nat) (expected : list Q) items last : Q -> M :=
  let half := Nat.div2 (length expected) in
  match depth, items, skipn half expected with
  | S depth, _ :: _, pivot :: later =>
      let '(early, y) := settle (known_before pivot) items last in
      let '(late, z) := settle (known_from pivot) items last in
      let before := search depth (firstn half expected) early y in
      let after := search depth later late z in
      fun t => if pivot <=? t then after t else before t
  | _, _, _ => fun t => combined t items last
  end.
Definition prepare expected := search 64 (ascending expected).

Variable equal : M -> M -> Prop.
Context {equivalence : Equivalence equal} {op_proper : Proper (equal ==> equal ==> equal) op}.
Hypothesis associative : forall a b c, equal (op (op a b) c) (op a (op b c)).

Lemma settle_spec known t items last : (forall i v, known i = Some v -> pick t i = v) ->
  let '(open, z) := settle known items last in equal (combined t open z) (combined t items last).
Proof.
  intro right. induction items as [|i rest IH]; simpl; [reflexivity |]. specialize (right i).
  destruct (settle known rest last) as [open z], (known i) as [v |]; [| simpl; now rewrite IH].
  rewrite (right v eq_refl). destruct open as [|[[key high] low] open]; rewrite <- IH; [easy |].
  simpl. now destruct (above t key).
Qed.

Lemma search_spec t depth : forall expected items last,
  equal (search depth expected items last t) (combined t items last).
Proof.
  induction depth as [|depth IH]; intros expected items last; [easy |]. cbn [search].
  destruct items as [|i rest] eqn:listed; [easy |]. rewrite <- listed.
  destruct (skipn _ expected) as [|pivot later]; [easy |].
  pose proof (settle_spec (known_before pivot) t items last) as before.
  pose proof (settle_spec (known_from pivot) t items last) as after.
  destruct (settle (known_before _) _ _), (settle (known_from _) _ _), (pivot <=? t) eqn:side;
    rewrite IH; [apply after | apply before]; intros [[key high] low] v; simpl;
    compare_keys; congruence || lra.
Qed.

Lemma prepare_spec expected items last t :
  equal (prepare expected items last t) (combined t items last).
Proof. apply search_spec. Qed.

End Combining.

(** Unfolded in a proof, this would be a tree of 2^64 leaves. [vm_compute] still runs it. *)
Global Opaque prepare.

(** ** Sums and maxima *)

Lemma sums_spec expected items t : prepare add expected items 0 t == combined add t items 0.
Proof. apply (prepare_spec add Qeq). intros. rewrite !add_plus. lra. Qed.

Definition weight_above expected (e : list (Q * Q)) :=
  prepare add expected (map (fun '(key, w) => (key, w, 0)) e) 0.

Lemma weight_above_spec expected e t : weight_above expected e t == weigh (above t) e.
Proof.
  unfold weight_above. rewrite sums_spec. induction e as [|[]]; simpl; rewrite ?add_plus; lra.
Qed.

Definition greatest_above expected (e : list (Q * Q)) :=
  prepare Qmax expected (map (fun '(key, v) => (key, v, 0)) e) 0.

Lemma greatest_above_spec expected e t key v :
  In (key, v) e -> above t key = true -> v <= greatest_above expected e t.
Proof.
  intros listed inside. unfold greatest_above.
  rewrite (prepare_spec Qmax Qeq) by (intros; symmetry; apply Q.max_assoc).
  induction e as [|i e IH]; [easy |]. apply Q.max_le_iff.
  destruct listed as [-> | later]; [left | right; exact (IH later)]. simpl. now rewrite inside.
Qed.

Section Jobs.
Variable D : problem.
Local Notation P := (instance_of D).

(** The jobs whose key is above t. *)
Definition keyed (key : per_job Q) t : set := fun j => above t (at_job D key j).

Definition split_sum expected (key inside outside : per_job Q) :=
  prepare add expected (over_jobs D (fun k x => (key k x, inside k x, outside k x))) 0.
Definition most_above expected (key a : per_job Q) :=
  greatest_above expected (over_jobs D (fun k x => (key k x, a k x))).

Lemma split_sum_spec expected key a b t : split_sum expected key a b t ==
  total P (at_job D a) (keyed key t) + total P (at_job D b) (everything ∖ keyed key t).
Proof.
  unfold split_sum. rewrite sums_spec, over_jobs_map, !total_sum, sum_plus. unfold sum.
  induction (seq 0 (size P)) as [|j l IH]; [easy |]. cbn [map fold_right combined].
  rewrite add_plus. apply Qplus_comp; [| exact IH]. unfold part, keyed, at_job. open_sets. simpl.
  destruct (above t _); simpl; lra.
Qed.

Lemma most_above_spec expected key a t j :
  member P j (keyed key t) -> at_job D a j <= most_above expected key a t.
Proof.
  intros [job inside]. eapply greatest_above_spec; [| exact inside]. apply in_over_jobs. now exists j.
Qed.

End Jobs.

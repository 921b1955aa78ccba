(** B4's counting. The unit jobs form the pairs 2i and 2i + 1, and h hides one job of each pair.
    For any few sets there is an h for which none holds many hidden jobs and few others. *)

From Subsched Require Export Beyond.Powers.

Definition pick (side : bool) (i : nat) : job := (Nat.b2n side + 2 * i)%nat.

(** How many jobs of X the first k pairs hide, and how many they show. *)
Fixpoint hits (h : nat -> bool) (X : set) (k : nat) : nat :=
  match k with O => O | S i => hits h X i + Nat.b2n (X (pick (h i) i)) end.
Definition misses h := hits (fun i => negb (h i)).

Lemma hits_agree h h' X k : (forall i, (i < k)%nat -> h i = h' i) -> hits h X k = hits h' X k.
Proof. induction k; intro agree; simpl; [| rewrite agree, IHk]; auto. Qed.

Lemma hits_modular h X Y k : (hits h (X ∪ Y) k + hits h (X ∩ Y) k = hits h X k + hits h Y k)%nat.
Proof.
  induction k; [easy |]. cbn [hits]. unfold union at 2, inter at 2.
  destruct (X _), (Y _); simpl; lia.
Qed.

Lemma hits_subset h (X Y : set) k : (forall j, (j < 2 * k)%nat -> X j = true -> Y j = true) ->
  (hits h X k <= hits h Y k)%nat.
Proof.
  induction k; [easy |]. intro inside.
  apply Nat.add_le_mono; [apply IHk; intros j ?; apply inside; lia |].
  destruct (X _) eqn:held; [rewrite inside; [easy | | easy] | simpl; lia]. unfold pick.
  destruct (h k); simpl; lia.
Qed.

Lemma hits_constant h (X : set) held k : (forall i, (i < k)%nat -> X (pick (h i) i) = held) ->
  hits h X k = (Nat.b2n held * k)%nat.
Proof. induction k; intro each; simpl; [| rewrite each, IHk by auto]; lia. Qed.

Lemma hits_and_misses h X k :
  whole (hits h X k + misses h X k) == over (2 * k) (fun j => if X j then 1 else 0).
Proof.
  unfold misses. induction k as [|k IH]; [easy |].
  replace (2 * S k)%nat with (S (S (2 * k))) by lia.
  cbn [over hits]. rewrite <- IH, !whole_plus. unfold pick.
  destruct (h k); cbn [negb Nat.b2n plus]; destruct (X (2 * k)%nat), (X (S (2 * k)));
    change (whole (Nat.b2n true)) with 1; change (whole (Nat.b2n false)) with 0; lra.
Qed.

Definition added (f : set -> Q) (sets : list set) := fold_right Qplus 0 (map f sets).

Lemma added_le f g sets : (forall X, f X <= g X) -> added f sets <= added g sets.
Proof. intro each. unfold added. induction sets; simpl; [lra | now apply Qplus_le_compat]. Qed.

Lemma added_ge f sets X : (forall X, 0 <= f X) -> In X sets -> f X <= added f sets.
Proof.
  intro each. unfold added.
  enough (0 <= fold_right Qplus 0 (map f sets) /\
    (In X sets -> f X <= fold_right Qplus 0 (map f sets))) by easy.
  induction sets as [|Y sets [? IH]]; [easy |]. simpl. specialize (each Y).
  split; [| intros [<- | ?%IH]]; lra.
Qed.

Lemma added_ones sets : added (fun _ => 1) sets == whole (length sets).
Proof.
  unfold added. induction sets; [easy |]. cbn [length map fold_right]. rewrite whole_next. lra.
Qed.

(** Chernoff's argument. For a random h, the [odds] of each set have a mean of at most 1. *)
Section Chernoff.
Variable z : Q.
Hypothesis range : 0 <= z < 1.

Definition odds (hidden shown : nat) := power (1 + z) hidden * power (1 - z) shown.

Lemma odds_positive a b : 0 < odds a b.
Proof. apply Qmult_lt_0_compat; apply power_positive; lra. Qed.

Lemma odds_plus a b c d : odds (a + c) (b + d) == odds a b * odds c d.
Proof. unfold odds. rewrite !power_plus. lra. Qed.

Lemma odds_le a b a' b' : (a <= a')%nat -> (b' <= b)%nat -> odds a b <= odds a' b'.
Proof.
  intros more fewer. apply Qle_trans with (odds a b').
  - apply Qmult_le_l; [apply power_positive; lra |]. induction fewer as [| b _ ?]; [lra |].
    rewrite power_next. pose proof (power_positive (1 - z) b ltac:(lra)). nra.
  - apply Qmult_le_r; [apply power_positive; lra | apply power_grows; [lra | easy]].
Qed.

(** One pair multiplies the odds by this. *)
Definition factor side (X : set) i :=
  odds (Nat.b2n (X (pick side i))) (Nat.b2n (X (pick (negb side) i))).

Lemma better_side w sets i : (forall X, 0 <= w X) ->
  exists side, added (fun X => w X * factor side X i) sets <= added w sets.
Proof.
  intro each. set (with_side side := added (fun X => w X * factor side X i) sets).
  assert (both : with_side true + with_side false <= 2 * added w sets).
  { unfold with_side, added. clear with_side.
    induction sets as [|X sets IH]; cbn [map fold_right]; [lra |].
    enough (factor true X i + factor false X i <= 2) as small.
    { apply (Qmult_le_compat_r _ _ (w X)) in small; [lra | easy]. }
    unfold factor, odds, power. cbn [negb]. clear IH.
    destruct (X (pick true i)), (X (pick false i)); simpl; nra. }
  destruct (Qlt_le_dec (with_side true) (with_side false)); [exists true | exists false];
    unfold with_side in *; lra.
Qed.

(** Choose the better side of each pair in turn, in place of a random one. *)
Lemma no_worse_than_mean sets k : forall w, (forall X, 0 <= w X) ->
  exists h, added (fun X => w X * odds (hits h X k) (misses h X k)) sets <= added w sets.
Proof.
  induction k as [|k IH]; intros w each.
  { exists (fun _ => true). apply added_le. intro X. change (w X * 1 <= w X). lra. }
  destruct (better_side w sets k each) as [side better].
  destruct (IH (fun X => w X * factor side X k)) as [h good].
  { intro X. apply Qmult_le_0_compat; [easy | apply Qlt_le_weak, odds_positive]. }
  set (h' i := if (i =? k)%nat then side else h i). exists h'.
  assert (agree : forall i, (i < k)%nat -> h' i = h i).
  { intros i ?. unfold h'. now destruct (Nat.eqb_spec i k); [lia |]. }
  eapply Qle_trans; [| exact (Qle_trans _ _ _ good better)].
  apply added_le. intro X. unfold misses, factor. cbn [hits].
  rewrite odds_plus, (hits_agree h' h), (hits_agree (fun i => negb (h' i)) (fun i => negb (h i)));
    [| intros; f_equal; auto | easy].
  unfold h'. rewrite Nat.eqb_refl. lra.
Qed.

Lemma hiding_place K a b sets : whole (length sets) < odds a b ->
  exists h, forall X, In X sets -> (hits h X K < a \/ b < misses h X K)%nat.
Proof.
  intro few. destruct (no_worse_than_mean sets K (fun _ => 1)) as [h good]; [easy |].
  rewrite added_ones in good. exists h. intros X listed.
  enough (~ (a <= hits h X K /\ misses h X K <= b)%nat) by lia. intros [more fewer].
  pose proof (odds_le _ _ _ _ more fewer).
  apply (added_ge (fun X => 1 * odds (hits h X K) (misses h X K))) in listed; [lra |].
  intro Y. rewrite Qmult_1_l. apply Qlt_le_weak, odds_positive.
Qed.

End Chernoff.

(** The odds grow exponentially with the number of pairs. *)
Lemma odds_grow z a t : 0 < z < 1 -> whole (S a) * z == 1 ->
  power (1 + z) t <= odds z ((2 + a) * t) (a * t).
Proof.
  intros range inverse. unfold odds. rewrite !power_times, <- power_product.
  apply power_le. split; [lra |]. rewrite power_plus, <- Qmult_assoc, <- power_product.
  setoid_replace ((1 + z) * (1 - z)) with (1 + - (z * z)) by lra.
  change (power (1 + z) 2) with ((1 + z) * (1 + z)). rewrite whole_next in inverse.
  apply Qle_trans with ((1 + z) * (1 + z) * (1 + whole a * - (z * z))).
  - setoid_replace (whole a * - (z * z)) with (- z * (1 - z)) by nra. clear inverse.
    assert (0 < z * z * z) by (repeat apply Qmult_lt_0_compat; lra). nra.
  - apply Qmult_le_l, bernoulli; nra.
Qed.

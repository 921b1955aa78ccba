(** B4's counting. The unit jobs form the pairs 2i and 2i + 1, and h hides one job of each pair.
    For any few sets there is an h of which none holds many more hidden jobs than others. *)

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

Section Chernoff.
Variable x : Q.
Hypothesis large : 1 <= x.

Definition odds h X k := power x (hits h X k) * power (/ x) (misses h X k).
Definition added (f : set -> Q) (sets : list set) := fold_right Qplus 0 (map f sets).

Lemma inverse_range : 0 < / x /\ x * / x == 1 /\ 2 <= x + / x.
Proof.
  assert (x * / x == 1) by (field; lra). generalize dependent (/ x). intros y ?.
  assert (0 < y <= 1) by (split; nra). repeat split; nra.
Qed.

Lemma odds_positive h X k : 0 < odds h X k.
Proof. apply Qmult_lt_0_compat; apply power_positive; [lra | apply inverse_range]. Qed.

Lemma odds_ge h X k d : (misses h X k + d <= hits h X k)%nat -> power x d <= odds h X k.
Proof.
  intro many. unfold odds.
  replace (hits h X k) with (hits h X k - misses h X k + misses h X k)%nat by lia.
  rewrite power_plus, <- Qmult_assoc, <- power_product, (proj1 (proj2 inverse_range)).
  rewrite power_one, Qmult_1_r. apply power_grows; [easy | lia].
Qed.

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

(** One pair multiplies the odds by this. *)
Definition factor side (X : set) i :=
  power x (Nat.b2n (X (pick side i))) * power (/ x) (Nat.b2n (X (pick (negb side) i))).

Lemma better_side w sets i : (forall X, 0 <= w X) ->
  exists side, added (fun X => w X * factor side X i) sets <= (x + / x) / 2 * added w sets.
Proof.
  intro each. assert (both :
    added (fun X => w X * factor true X i) sets + added (fun X => w X * factor false X i) sets
    <= (x + / x) * added w sets).
  { unfold added. induction sets as [|X sets IH]; cbn [map fold_right]; [lra |].
    enough (factor true X i + factor false X i <= x + / x) as small.
    { apply (Qmult_le_compat_r _ _ (w X)) in small; [lra | easy]. }
    pose proof inverse_range. unfold factor, power. cbn [negb].
    destruct (X (pick true i)), (X (pick false i)); simpl; lra. }
  destruct (Qlt_le_dec (added (fun X => w X * factor true X i) sets)
                       (added (fun X => w X * factor false X i) sets));
    [exists true | exists false]; change ((x + / x) / 2) with ((x + / x) * (1 # 2)); lra.
Qed.

(** Choose the better side of each pair in turn, in place of a random one. *)
Lemma no_worse_than_mean sets k : forall w, (forall X, 0 <= w X) ->
  exists h, added (fun X => w X * odds h X k) sets <= power ((x + / x) / 2) k * added w sets.
Proof.
  induction k as [|k IH]; intros w each.
  { exists (fun _ => true). rewrite (Qmult_1_l _ : power _ 0 * _ == _). apply added_le. intro X.
    change (w X * 1 <= w X). lra. }
  destruct (better_side w sets k each) as [side better].
  destruct (IH (fun X => w X * factor side X k)) as [h good].
  { intro X. apply Qmult_le_0_compat; [easy |].
    apply Qlt_le_weak, Qmult_lt_0_compat; apply power_positive; [lra | apply inverse_range]. }
  exists (fun i => if (i =? k)%nat then side else h i).
  eapply Qle_trans; [| eapply Qle_trans; [exact good |]].
  - apply added_le. intro X. unfold odds, misses, factor. cbn [hits].
    rewrite Nat.eqb_refl, !power_plus.
    rewrite (hits_agree (fun i => if (i =? k)%nat then side else h i) h),
      (hits_agree (fun i => negb (if (i =? k)%nat then side else h i)) (fun i => negb (h i)));
      [lra | |]; intros i ?; now destruct (Nat.eqb_spec i k); [lia |].
  - rewrite power_next, <- Qmult_assoc. apply Qmult_le_l; [| easy].
    apply power_positive, Qlt_shift_div_l; pose proof inverse_range; lra.
Qed.

End Chernoff.

Lemma hiding_place δ K d sets : 0 < δ -> (1 <= K)%nat -> whole d == 2 * δ * whole K ->
  whole (length sets) < power (1 + δ) d ->
  exists h, forall X, In X sets -> (hits h X K < misses h X K + d)%nat.
Proof.
  intros positive some gap few. pose proof (chernoff_base δ K d positive some gap) as base.
  cbv zeta in base. set (x := 1 + 2 * δ) in *. assert (large : 1 <= x) by (unfold x; lra).
  destruct (no_worse_than_mean x large sets K (fun _ => 1)) as [h good]; [easy |]. exists h.
  intros X listed. apply Nat.nle_gt. intros likely%(odds_ge x large).
  apply (added_ge (fun X => 1 * odds x h X K)) in listed;
    [| intro Y; pose proof (odds_positive x large h Y K); lra].
  assert (counted : added (fun _ => 1) sets == whole (length sets)).
  { clear. unfold added. induction sets; [easy |]. cbn [length map fold_right]. rewrite whole_next.
    lra. }
  rewrite counted in good. apply (Qmult_lt_l _ _ (power ((x + / x) / 2) K)) in few; [lra |].
  apply power_positive, Qlt_shift_div_l; pose proof (inverse_range x large); lra.
Qed.

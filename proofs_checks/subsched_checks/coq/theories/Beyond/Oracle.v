(** B4: an algorithm that asks few values cannot tell π_0 from some π_H, so it cannot beat 4/3. *)

From Subsched Require Export Paper.Schedules Beyond.Hiding.

Lemma same_answers π π' t : (forall X, In X (questions π t) -> π' X == π X) ->
  outcome π' t = outcome π t.
Proof.
  induction t as [| X go_on IH]; [easy |]. simpl. intro agree.
  rewrite (Qred_complete _ _ (agree X (or_introl eq_refl))). auto.
Qed.

Section Oracle.
Variable K : nat.
Hypothesis some : (1 <= K)%nat.

(** π_H, with the late job's 2K. At β = K it is π_0, whatever is hidden. *)
Definition rank β h X :=
  (Nat.min K (misses h X K + Nat.min β (hits h X K)) + 2 * K * Nat.b2n (X (2 * K)))%nat.
Definition hard β h := unit_jobs K (fun X => whole (rank β h X)).

Lemma rank_subset β h X Y : subset (hard β h) X Y -> (rank β h X <= rank β h Y)%nat.
Proof.
  unfold subset, is_job. simpl size. intro inside.
  assert (each : forall h, (hits h X K <= hits h Y K)%nat)
    by (intro; apply hits_subset; intros j ?; apply inside; lia).
  pose proof (each h). pose proof (each (fun i => negb (h i))). unfold rank, misses.
  destruct (X (2 * K)%nat) eqn:held; [rewrite (inside (2 * K)%nat) by (easy || lia) |];
    simpl Nat.b2n; lia.
Qed.

Lemma rank_submodular β h X Y :
  (rank β h (X ∪ Y) + rank β h (X ∩ Y) <= rank β h X + rank β h Y)%nat.
Proof.
  assert (each : forall h, (hits h (X ∩ Y) K <= hits h X K /\ hits h (X ∩ Y) K <= hits h Y K /\
                            hits h (X ∪ Y) K + hits h (X ∩ Y) K = hits h X K + hits h Y K)%nat).
  { intro. repeat split; try apply hits_modular; apply hits_subset; now intros j _ []%andb_prop. }
  pose proof (each h). pose proof (each (fun i => negb (h i))). unfold rank, misses.
  assert (Nat.b2n ((X ∪ Y) (2 * K)) + Nat.b2n ((X ∩ Y) (2 * K)) =
          Nat.b2n (X (2 * K)) + Nat.b2n (Y (2 * K)))%nat as late_job
    by (unfold union, inter; now destruct (X _), (Y _)).
  apply (f_equal (mult (2 * K))) in late_job. lia.
Qed.

Lemma hard_valid β h : valid (hard β h) /\ monotone (hard β h).
Proof.
  assert (rises : monotone (hard β h)) by (intros X Y ?; now apply whole_le, rank_subset).
  split; [split | easy].
  - intros X Y agree. apply Qle_antisym; apply rises; sets.
  - intros X Y. cbn [penalty hard unit_jobs]. rewrite <- !whole_plus.
    apply whole_le, rank_submodular.
  - intro. apply whole_nonnegative.
  - cbn [penalty hard unit_jobs]. replace (rank β h nothing) with O; [easy |].
    unfold rank, misses. rewrite !(hits_constant _ _ false) by easy. simpl. lia.
  - intros j _. cbn [release hard unit_jobs].
    destruct (j <? _)%nat; [easy | apply whole_nonnegative].
  - intros j _. cbn [processing hard unit_jobs]. now destruct (j <? _)%nat.
Qed.

Lemma hard_work β h X : work (hard β h) X == whole (hits h X K + misses h X K).
Proof.
  unfold work. rewrite hits_and_misses, total_sum. unfold sum. cbn [size hard unit_jobs].
  assert (listed : forall f n, fold_right Qplus 0 (map f (seq 0 n)) == over n f).
  { intros f n. induction n as [|n IH]; [easy |]. rewrite seq_S, map_app, fold_right_app.
    cbn [over]. rewrite <- IH. clear. induction (map f (seq 0 n)); simpl in *; lra. }
  rewrite listed, Nat.add_1_r. cbn [over]. unfold part at 2. cbn [processing hard unit_jobs].
  rewrite Nat.ltb_irrefl.
  setoid_replace (if X (2 * K)%nat then 0 else 0) with 0 by now destruct (X _). rewrite Qplus_0_r.
  apply Qle_antisym; apply over_le; intros j unit%Nat.ltb_lt; unfold part; rewrite unit;
    apply Qle_refl.
Qed.

Lemma plain_costs h σ : feasible (hard K h) σ -> 2 * whole K <= cost (hard K h) σ.
Proof.
  intro possible. destruct (hard_valid K h) as [assumptions _]. unfold cost.
  cbn [penalty hard unit_jobs].
  pose proof (work_le_makespan _ assumptions σ possible) as busy. rewrite hard_work in busy.
  assert (halves : forall h, (hits h (accepts σ) K + hits h (rejects σ) K = K)%nat).
  { clear. intro h. induction K as [|k IH]; [easy |]. cbn [hits]. unfold accepts at 2, without.
    destruct (rejects σ _); simpl; lia. }
  assert (choices :
    (2 * K <= hits h (accepts σ) K + misses h (accepts σ) K + rank K h (rejects σ) \/
     rejects σ (2 * K) = false /\ 2 * K <= K + rank K h (rejects σ))%nat).
  { pose proof (halves h). pose proof (halves (fun i => negb (h i))). unfold rank, misses.
    destruct (rejects σ (2 * K)%nat); simpl Nat.b2n; lia. }
  destruct choices as [least%whole_le | [kept least%whole_le]];
    rewrite whole_plus, whole_times in least; change (whole 2) with 2 in least; [lra |].
  assert (accepted : member (hard K h) (2 * K)%nat (accepts σ)).
  { split; [unfold is_job; simpl; lia | unfold accepts, without; now rewrite kept]. }
  apply (largest_ge _ (release (hard K h))) in accepted.
  pose proof (last_release_le_makespan _ assumptions σ possible).
  unfold last_release in *. cbn [release hard unit_jobs] in accepted.
  rewrite Nat.ltb_irrefl in accepted.
  cbn [release hard unit_jobs] in *. lra.
Qed.

Lemma hidden_costs β h : exists τ, feasible (hard β h) τ /\ cost (hard β h) τ <= whole K + whole β.
Proof.
  destruct (hard_valid β h) as [assumptions _].
  set (H := (fun j => (j <? 2 * K) && eqb (Nat.testbit j 0) (h (j / 2)))%nat : set).
  assert (picked : forall side i, (i < K)%nat -> H (pick side i) = eqb side (h i)).
  { intros side i ?. unfold H, pick. rewrite Nat.add_b2n_double_bit0, Nat.add_b2n_double_div2.
    now rewrite (proj2 (Nat.ltb_lt _ _)) by (destruct side; simpl; lia). }
  destruct (erd_cost_reached _ assumptions H) as (τ & _ & ? & costs). exists τ. split; [easy |].
  rewrite costs. apply Qplus_le_compat.
  - assert (half : work (hard β h) (everything ∖ H) == whole K).
    { rewrite hard_work. unfold misses. rewrite (hits_constant h _ false), (hits_constant _ _ true);
        [simpl; now rewrite Nat.add_0_r | |]; intros i ?; unfold without; rewrite picked by easy;
        now destruct (h i). }
    apply largest_le; [apply whole_nonnegative |]. intros j _. cbn [release hard unit_jobs].
    destruct (j <? 2 * K)%nat.
    + rewrite Qplus_0_l, <- half. apply work_subset; [easy | now intros k _ []%andb_prop].
    + unfold work. rewrite (total_eq _ _ (fun _ => 0)), total_zero; [lra |].
      intros k [_ [_ released%Qle_bool_iff]%andb_prop].
      cbn [release processing hard unit_jobs] in *.
      pose proof (whole_positive K some). destruct (k <? 2 * K)%nat; lra.
  - apply whole_le. unfold rank, misses. rewrite (hits_constant _ _ false).
    + unfold H at 2. rewrite Nat.ltb_irrefl. simpl. lia.
    + intros i ?. rewrite picked by easy. now destruct (h i).
Qed.

Lemma looks_plain β h h0 X : (hits h X K < β \/ K - β < misses h X K)%nat ->
  rank β h X = rank K h0 X.
Proof.
  intro few.
  enough (hits h X K + misses h X K = hits h0 X K + misses h0 X K)%nat by (unfold rank; lia).
  apply Nat.le_antisymm; apply whole_le; rewrite !hits_and_misses; apply Qle_refl.
Qed.

Lemma oracle_bound β δ A : 0 < δ < 1 # 2 -> whole β == ((1 # 2) + δ) * whole K ->
  exists π, let P := unit_jobs K π in valid P /\ monotone P /\
    forall ratio, ratio < 2 / ((3 # 2) + δ) -> within ratio A P ->
      odds (2 * δ) β (K - β) <= whole (asked A P) + 1.
Proof.
  intros range threshold. pose proof (whole_positive K some).
  set (plain := hard K (fun _ => true)). set (σ := outcome (penalty plain) (tree_for A plain)).
  destruct (Qlt_le_dec (whole (asked A plain) + 1) (odds (2 * δ) β (K - β))) as [few | many].
  2: { exists (penalty plain). destruct (hard_valid K (fun _ => true)). auto. }
  set (seen := rejects σ :: questions (penalty plain) (tree_for A plain)).
  destruct (hiding_place (2 * δ) ltac:(lra) K β (K - β) seen) as [h hidden].
  { cbn [seen length]. now rewrite whole_next. }
  assert (alike : forall X, In X seen -> penalty (hard β h) X == penalty plain X).
  { intros X ?%hidden. cbn [penalty plain hard unit_jobs].
    now rewrite (looks_plain β h (fun _ => true) X). }
  exists (penalty (hard β h)). destruct (hard_valid β h) as [assumptions ?].
  do 2 (split; [assumption |]).
  intros ratio better answers. exfalso. change (within ratio A (hard β h)) in answers.
  unfold within in answers.
  rewrite (same_answers (penalty plain)) in answers by (intros; apply alike; now right).
  destruct answers as [possible good]. destruct (hidden_costs β h) as (τ & cheap%good & costs).
  pose proof (plain_costs (fun _ => true) σ possible : _ <= makespan (hard β h) σ + penalty plain _)
    as costly.
  rewrite <- alike in costly by now left.
  change (cost (hard β h) σ <= ratio * cost (hard β h) τ) in cheap.
  fold (cost (hard β h) σ) in costly.
  assert (0 <= cost (hard β h) τ)
    by (apply (Qplus_le_compat 0 _ 0); [apply largest_nonnegative | apply assumptions]).
  apply (Qmult_lt_r _ _ (whole K + whole β)) in better; [| nra].
  setoid_replace (2 / ((3 # 2) + δ) * (whole K + whole β)) with (2 * whole K) in better
    by (rewrite threshold; field; lra).
  destruct (Qlt_le_dec 0 ratio); nra.
Qed.

End Oracle.

Lemma no_polynomial ratio A c k : ratio < 4 # 3 -> exists K π, let P := unit_jobs K π in
  valid P /\ monotone P /\ (within ratio A P -> (c * size P ^ k < asked A P)%nat).
Proof.
  intro better. destruct (whole_above (1 / (4 - 3 * ratio) * 2)) as [b large]. set (a := S (S b)).
  pose proof (whole_nonnegative b). pose proof (whole_plus 2 b : whole a == 2 + _).
  set (δ := 1 / (2 * whole a)). assert (inverse : whole a * (2 * δ) == 1) by (unfold δ; field; lra).
  assert (range : 0 < 2 * δ < 1) by (clearbody δ; clear large; split; nra).
  destruct (exponential_wins (2 * δ) (4 * a) c k (proj1 range)) as (t & some & wins).
  destruct (oracle_bound (2 * a * t)) with (β := (S a * t)%nat) (δ := δ) (A := A)
    as (π & ? & ? & bound); [lia | lra | |].
  { rewrite !whole_times, (whole_next a). change (whole 2) with 2. unfold δ. field. lra. }
  exists (2 * a * t)%nat, π. do 2 (split; [assumption |]). intros many%bound.
  - apply Nat.nle_gt. intros few%whole_le.
    replace (size _) with (4 * a * t + 1)%nat in few by (simpl; lia).
    replace (2 * a * t - S a * t)%nat with (S b * t)%nat in many by lia.
    pose proof (odds_grow _ _ t range inverse : _ <= odds _ (S a * t) _). lra.
  - apply (Qmult_le_r _ _ (4 - 3 * ratio)) in large; [| lra].
    setoid_replace (1 / (4 - 3 * ratio) * 2 * (4 - 3 * ratio)) with 2 in large by (field; lra).
    setoid_replace (2 / ((3 # 2) + δ)) with (4 * whole a / (3 * whole a + 1))
      by (unfold δ; field; lra).
    clear inverse range. apply Qlt_shift_div_l; nra.
Qed.

Lemma oracle_example A : exists π, let P := unit_jobs 400 π in
  valid P /\ monotone P /\ (within (9 # 8) A P -> 10 ^ 22 <= whole (asked A P)).
Proof.
  destruct (oracle_bound 400 ltac:(lia) 300 (1 # 4) A) as (π & ? & ? & bound); [easy .. |].
  exists π. do 2 (split; [assumption |]). intros many%bound; [| easy].
  apply (Qplus_le_l _ _ 1). revert many. apply Qle_trans, Qle_bool_iff. now vm_compute.
Qed.

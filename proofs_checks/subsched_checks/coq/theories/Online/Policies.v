(** Any deterministic rule: ours is one, none beats 2, and none has a ratio for every penalty. *)

From Subsched Require Export Online.Runs Beyond.Counting.

(** ** What a policy sees *)

Lemma subsets_earlier k : forall X j, In X (subsets k) -> X j = true -> (j < k)%nat.
Proof.
  induction k as [|k IH]; intros X j; [now intros [<- | []] |].
  intros [listed | (Y & <- & listed)%in_map_iff]%in_app_or;
    [intro has | intros [has | ?%Nat.eqb_eq]%orb_prop]; try apply (IH _ _ listed) in has; lia.
Qed.

Lemma alike_seen P P' k : valid P -> valid P' -> alike k P P' -> seen P k = seen P' k.
Proof.
  intros one other [times values]. unfold seen. f_equal; apply map_ext_in.
  - intros j [_ []%times]%in_seq. f_equal; now apply Qred_complete.
  - intros X listed. apply Qred_complete.
    assert (cut : forall P, valid P -> penalty P (X ∩ earlier k) == penalty P X).
    { intros ? assumptions. apply assumptions. intros j _. unfold inter.
      destruct (X j) eqn:has; [apply earlier_spec, (subsets_earlier k X j listed has) | easy]. }
    rewrite <- (cut P one), <- (cut P' other). apply values.
Qed.

Fixpoint place_of (X : set) k : nat :=
  match k with O => O | S j => (if X j then length (subsets j) else 0) + place_of X j end.

Lemma place_of_spec X k : exists Y,
  nth_error (subsets k) (place_of X k) = Some Y /\ forall j, Y j = (X ∩ earlier k) j.
Proof.
  induction k as [|k (Y & found & equal)]; [exists nothing; split; [reflexivity | compare_jobs] |].
  cbn [subsets place_of]. exists (if X k then Y ∪ only k else Y). split.
  - destruct (X k).
    + rewrite nth_error_app2, Nat.add_comm, Nat.add_sub by lia. exact (map_nth_error _ _ _ found).
    + rewrite nth_error_app1; [assumption | apply nth_error_Some; simpl; congruence].
  - intro j. destruct (X k) eqn:last; open_sets; rewrite equal; clear - last; compare_jobs;
      now replace j with k by lia.
Qed.

Definition rebuilt '((times, values) : history) := {|
  size := length times;
  release := fun j => fst (nth j times (0, 0)); processing := fun j => snd (nth j times (0, 0));
  penalty := fun X => nth (place_of X (length times)) values 0 |}.

Lemma rebuilt_size P k : size (rebuilt (seen P k)) = k.
Proof. simpl. rewrite <- (seq_length k 0) at 2. apply map_length. Qed.

Lemma rebuilt_on_sets h : on_sets (rebuilt h) (penalty (rebuilt h)).
Proof.
  destruct h as [times values]. intros X Y. unfold same, is_job. simpl. intro equal.
  replace (place_of X _) with (place_of Y (length times)); [reflexivity |].
  induction (length times) as [|j IH]; simpl; [| rewrite equal, IH]; auto.
Qed.

Lemma rebuilt_alike P k : valid P -> alike k P (rebuilt (seen P k)).
Proof.
  intro assumptions. split.
  - intros j job. simpl. erewrite nth_error_nth.
    2: { apply map_nth_error. rewrite (nth_error_nth' _ O), seq_nth by now rewrite ?seq_length.
         reflexivity. }
    split; symmetry; apply Qred_correct.
  - intro X. destruct (place_of_spec (X ∩ earlier k) k) as (Y & found & equal).
    simpl. rewrite map_length, seq_length, (nth_error_nth _ _ _ (map_nth_error _ _ _ found)).
    rewrite Qred_correct. apply assumptions. intros j _. rewrite equal. unfold inter.
    now destruct (X j), (earlier k j).
Qed.

Lemma seen_iff_alike P P' k : valid P -> valid P' -> seen P k = seen P' k <-> alike k P P'.
Proof.
  intros one other. split; [intro equal | now apply alike_seen].
  destruct (rebuilt_alike P k one) as [times values],
    (rebuilt_alike P' k other) as [times' values'].
  rewrite equal in *. split; [| intro; now rewrite values, values'].
  intros j job. specialize (times j job). specialize (times' j job). lra.
Qed.

(** ** Our rule is a policy *)

Definition our_policy : policy := fun h =>
  let P := rebuilt h in rejects (snd (rule_run P (size P))) (pred (size P)).

Lemma our_policy_rejects P y σ : valid P -> follows P y σ (size P) ->
  same P (rejects σ) (rejected_by our_policy P).
Proof.
  intros assumptions ruled j job. unfold rejected_by, our_policy. cbv zeta. rewrite rebuilt_size.
  pose proof (Nat.eq_le_incl _ _ (eq_sym (rebuilt_size P (S j)))) as sizes.
  refine (proj1 (proj2 (runs_agree (S j) P _ y _ σ _ _ _
    (rule_run_follows _ (S j) (rebuilt_on_sets _) sizes) j (le_n _)))).
  - split; [split; assumption | | now apply rebuilt_alike].
    split; [exact (penalty_same P assumptions) | apply rebuilt_on_sets].
  - intros i ?. apply ruled. unfold is_job in job. lia.
Qed.

Lemma ours_achieves_two : exists A, forall P, valid P ->
  (forall y σ, follows P y σ (size P) -> same P (rejects σ) (rejected_by A P)) /\
  (monotone P -> in_order P -> achieves 2 A P).
Proof.
  exists our_policy. intros P assumptions. split; [intros y σ; now apply our_policy_rejects |].
  intros rises sorted. destruct (rule_has_run P assumptions) as (y & σ & ruled). exists σ.
  destruct (rule_ratio P earlier y σ assumptions rises (earlier_order P sorted) ruled)
    as (possible & _ & _ & bounded).
  split; [now apply (our_policy_rejects P y) | split; [assumption | apply bounded]].
Qed.

(** ** Adversaries *)

(** With every r_j = 0, the best that a set of rejected jobs allows is its [price]. *)
Lemma achieves_at_once P A ratio : valid P -> (forall j, release P j = 0) -> achieves ratio A P ->
  forall R, price P (processing P) (rejected_by A P) <= ratio * price P (processing P) R.
Proof.
  intros assumptions at_once (σ & equal & possible & bounded) R.
  destruct (erd_cost_reached P assumptions R) as (τ & _ & within%bounded & costs).
  rewrite <- (price_same P assumptions _ _ _ equal).
  assert (cost P τ == price P (processing P) R) as <-.
  { rewrite costs. unfold erd_cost, price. rewrite Qplus_comm.
    apply Qplus_inj_l, Qle_antisym; [| now apply work_le_erd_makespan].
    apply largest_le; [now apply work_nonnegative |]. intros j _. rewrite at_once, Qplus_0_l.
    apply (work_subset P assumptions). now intros i _ []%andb_prop. }
  apply (work_le_makespan P assumptions) in possible. unfold price, cost, work, accepts in *. lra.
Qed.

Section Rental.
Variable K : nat.

Lemma rental_touched n (X : set) : existsb X (seq 0 n) = true <-> occupied (rental K n) X.
Proof.
  rewrite existsb_exists. split; intros (j & job & ?); exists j; (split; [| assumption]).
  - now apply in_seq in job.
  - apply in_seq. split; [lia | assumption].
Qed.

Lemma rental_rises n n' X Y : (occupied (rental K n) X -> occupied (rental K n') Y) ->
  penalty (rental K n) X <= penalty (rental K n') Y.
Proof.
  rewrite <- !rental_touched. simpl. pose proof (whole_nonnegative K).
  destruct (existsb X _); intro touched; [rewrite touched by easy | destruct (existsb Y _)]; lra.
Qed.

Lemma rental_monotone n : monotone (rental K n).
Proof. intros X Y inside. apply rental_rises. intros (j & ? & ?). exists j. split; auto. Qed.

Lemma rental_nothing n : penalty (rental K n) nothing == 0.
Proof. simpl. now induction (seq 0 n). Qed.

Lemma rental_valid n : valid (rental K n).
Proof.
  pose proof (rental_monotone n) as rises. split; try (simpl; intros; lra).
  - intros X Y equal. apply Qle_antisym; apply rises; intros j ->%equal; auto.
  - intros X Y.
    assert (penalty (rental K n) (X ∩ Y) <= penalty (rental K n) X /\
            penalty (rental K n) (X ∩ Y) <= penalty (rental K n) Y) as both
      by (split; apply rises; now intros j _ []%andb_prop).
    revert both. simpl.
    replace (existsb (X ∪ Y) _) with (existsb X (seq 0 n) || existsb Y (seq 0 n)).
    + destruct (existsb X _), (existsb Y _); simpl; lra.
    + induction (seq 0 n) as [|j l IH]; [reflexivity |]. simpl. rewrite <- IH. unfold union.
      now destruct (X j), (Y j), (existsb X l).
  - intro X. rewrite <- (rental_nothing n). now apply rises.
  - apply rental_nothing.
Qed.

Lemma rental_unseen A n j : (j < n)%nat ->
  rejected_by A (rental K n) j = rejected_by A (rental K (S j)) j.
Proof.
  intro job. unfold rejected_by. f_equal. apply alike_seen; try apply rental_valid.
  split; [now split |]. intro X. apply Qle_antisym; apply rental_rises; intros (i & _ & has);
    exists i; (split; [| assumption]); apply andb_prop in has as [_ ?%earlier_spec];
    unfold is_job; simpl; lia.
Qed.

(** To accept the first i jobs, and reject the rest. *)
Lemma rental_price n i R : (i <= n)%nat -> same (rental K n) (everything ∖ R) (earlier i) ->
  price (rental K n) (fun _ => 1) R == (if (i <? n)%nat then whole K else 0) + whole i.
Proof.
  intros fewer equal. apply Qplus_comp.
  - simpl. replace (existsb R _) with (i <? n)%nat; [reflexivity |]. apply eq_true_iff_eq.
    rewrite rental_touched, Nat.ltb_lt. split.
    + intro job. exists i. split; [assumption |]. apply negb_false_iff.
      rewrite <- (Nat.ltb_irrefl i). exact (equal i job).
    + intros (j & job & has). specialize (equal j job). open_sets. rewrite has in equal.
      symmetry in equal. apply Nat.ltb_ge in equal. exact (Nat.le_lt_trans _ _ _ equal job).
  - rewrite (total_same _ _ _ (everything ∩ earlier i) equal). unfold total.
    rewrite members_earlier by assumption. clear. generalize O.
    induction i as [|i IH]; intro; [reflexivity |]. rewrite whole_next. simpl. rewrite IH. lra.
Qed.

Lemma first_true (f : nat -> bool) n : exists i, (i <= n)%nat /\
  (forall j, (j < i)%nat -> f j = false) /\ ((i < n)%nat -> f i = true).
Proof.
  induction n as [|n (i & fewer & before & first)]; [exists O; repeat split; lia |].
  destruct (f i) eqn:last; [exists i; auto | exists (S i)].
  destruct (Nat.lt_ge_cases i n) as [?%first |]; [discriminate |]. repeat split; try lia.
  intros j [| ->]%le_S_n%Nat.lt_eq_cases; auto.
Qed.

Lemma rental_bound A : (1 <= K)%nat -> exists n, (n <= 2 * K)%nat /\ let P := rental K n in
  valid P /\ monotone P /\ in_order P /\
  forall ratio, achieves ratio A P -> 2 - 1 / whole K <= ratio.
Proof.
  intros positive%whole_positive.
  destruct (first_true (fun j => rejected_by A (rental K (S j)) j) (2 * K))
    as (i & fewer & before & first).
  set (n := Nat.min (S i) (2 * K)). exists n. split; [lia |]. split; [apply rental_valid |].
  split; [apply rental_monotone |]. split; [intros ? ? _ _; apply Qle_refl |]. intros ratio meets.
  pose proof (achieves_at_once _ A ratio (rental_valid n) (fun _ => eq_refl) meets) as le.
  pose proof (le everything) as buying. specialize (le nothing). cbn [processing rental] in *.
  rewrite (rental_price n i) in le, buying; try lia.
  2, 3: intros j job; change (j < n)%nat in job; open_sets; rewrite rental_unseen by assumption;
    unfold earlier; destruct (Nat.ltb_spec j i);
    [now rewrite before | replace j with i by lia; now rewrite first by lia].
  rewrite (rental_price n n), Nat.ltb_irrefl in le; [| lia | now intros j ?%earlier_spec].
  rewrite (rental_price n 0) in buying; [| lia | now intros j _].
  assert (0 < K)%nat by (destruct K; [now destruct positive | lia]).
  rewrite (proj2 (Nat.ltb_lt 0 n)) in buying by lia. change (whole 0) with 0 in buying.
  apply (Qmult_le_r _ _ (whole K)); [lra |].
  setoid_replace ((2 - 1 / whole K) * whole K) with (2 * whole K - 1) by (field; lra).
  pose proof (whole_nonnegative i). destruct (Nat.ltb_spec i n).
  - replace n with (S i) in le by lia. rewrite whole_next in le.
    destruct (Qlt_le_dec (whole i + 1) (whole K)); [assert (1 <= ratio) |]; nra.
  - replace i with (K + K)%nat in buying by lia. rewrite whole_plus in buying. lra.
Qed.

End Rental.

Lemma none_beats_two A ratio : ratio < 2 ->
  exists P, valid P /\ monotone P /\ in_order P /\ ~ achieves ratio A P.
Proof.
  intro better. destruct (whole_above (1 / (2 - ratio))) as [K large].
  destruct (rental_bound (S K) A) as (n & _ & ? & ? & ? & bound); [lia |].
  exists (rental (S K) n). repeat (split; [assumption |]). intros worse%bound.
  rewrite whole_next in worse. pose proof (whole_nonnegative K).
  enough (1 / (whole K + 1) < 2 - ratio) by lra. apply Qlt_shift_div_r; [lra |].
  assert (1 / (2 - ratio) * (2 - ratio) == 1) by (field; lra). nra.
Qed.

(** The job (0, 1), and perhaps then (0, W). To reject one costs W, and to reject both nothing. *)
Definition refund (W : Q) (both : bool) := {|
  size := if both then 2 else 1; release := fun _ => 0;
  processing := fun j => match j with O => 1 | _ => W end;
  penalty := fun X => if xorb (X 0%nat) (both && X 1%nat) then W else 0 |}.

Lemma refund_valid W both : 0 <= W -> valid (refund W both).
Proof.
  intro. split; simpl; try (intros []; intros; lra).
  - intros X Y equal. destruct both; simpl; now rewrite !equal by (unfold is_job; simpl; lia).
  - intros X Y. open_sets. destruct both, (X 0%nat), (Y 0%nat); simpl; try lra;
      destruct (X 1%nat), (Y 1%nat); simpl; lra.
  - intro X. destruct (xorb _ _); lra.
  - now destruct both.
Qed.

Lemma no_ratio A ratio : exists P, valid P /\ in_order P /\ ~ achieves ratio A P.
Proof.
  set (W := Qmax ratio 0 + 1). assert (ratio < W /\ 0 < W) as [large positive]
    by (pose proof (Qmax_cases ratio 0); unfold W; lra).
  clearbody W. pose proof (fun both => refund_valid W both (Qlt_le_weak _ _ positive)) as fine.
  assert (unseen : rejected_by A (refund W true) O = rejected_by A (refund W false) O)
    by reflexivity.
  remember (rejected_by A (refund W false) O) as first eqn:alone. exists (refund W (negb first)).
  split; [apply fine |]. split; [intros ? ? _ _; apply Qle_refl |].
  intro meets.
  pose proof (achieves_at_once _ A ratio (fine _) (fun _ => eq_refl) meets (fun _ => negb first))
    as le.
  unfold price, total, members in le. open_sets. destruct first; cbn - [rejected_by] in le.
  - rewrite <- alone in le. simpl in le. lra.
  - rewrite unseen in le. destruct (rejected_by A _ 1%nat); simpl in le; lra.
Qed.

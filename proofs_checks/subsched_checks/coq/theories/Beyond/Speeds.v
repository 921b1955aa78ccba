(** B3: the ratio that a few fixed speeds guarantee.

    Fix a schedule that rejects X, with makespan C. A set R then costs at most C + p(X ∖ R) + π(R).
    The proof averages that over the speeds. It goes from the slowest to the fastest, and q is the
    weight that is left for the present speed and the faster ones. *)

From Subsched Require Export Beyond.Ratio.

Section Speeds.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).

Lemma price_at_speed t R : price P (at_speed P t) R == π R + t * work P (everything ∖ R).
Proof. apply Qplus_inj_l. unfold at_speed. termwise. Qed.

Lemma cheapest_at r t R Y : minimiser P (at_speed P t) r R -> subset P (late P r) Y ->
  π R + t * work P (Y ∖ R) <= π Y + t * work P (R ∖ Y).
Proof.
  intros [_ lowest] cheaper%lowest. rewrite !price_at_speed in cheaper.
  assert (t * work P (everything ∖ R) + t * work P (R ∖ Y) ==
    t * work P (everything ∖ Y) + t * work P (Y ∖ R))
    by (clear; termwise).
  lra.
Qed.

(** Minimisers at two speeds are nested, but for jobs of no length. *)
Lemma faster_minimiser r a b R R' : a < b -> minimiser P (at_speed P a) r R ->
  minimiser P (at_speed P b) r R' ->
  minimiser P (at_speed P b) r (R ∪ R') /\ work P (R ∖ R') == 0 /\ π (R ∪ R') == π R'.
Proof.
  intros faster slow fast. pose proof (proj1 slow). pose proof (proj1 fast).
  assert (meet : subset P (late P r) (R ∩ R')) by sets.
  assert (join : subset P (late P r) (R ∪ R')) by sets.
  pose proof (cheapest_at r a R _ slow meet) as one.
  pose proof (cheapest_at r b R' _ fast join) as two.
  unfold work in one, two. rewrite (total_empty P _ (R ∩ R' ∖ R)),
    (total_same P _ (R ∖ R ∩ R') (R ∖ R')) in one by (clear; sets).
  rewrite (total_empty P _ (R' ∖ (R ∪ R'))), (total_same P _ (R ∪ R' ∖ R') (R ∖ R')) in two
    by (clear; sets).
  fold (work P (R ∖ R')) in one, two.
  pose proof (penalty_submodular P assumptions R R').
  pose proof (work_nonnegative P assumptions (R ∖ R')).
  assert (idle : work P (R ∖ R') == 0) by nra. rewrite idle in one, two.
  split; [| lra]. split; [easy |]. intros Y cheaper%fast. revert cheaper. apply Qle_trans.
  rewrite !price_at_speed.
  setoid_replace (work P (everything ∖ R')) with (work P (everything ∖ (R ∪ R')) + work P (R ∖ R'))
    by (clear; termwise).
  rewrite idle. lra.
Qed.

(** Between two nested minimisers, X pays for its part of the new jobs. *)
Lemma between_speeds r a b R R' X : subset P R R' ->
  minimiser P (at_speed P a) r R -> minimiser P (at_speed P b) r R' ->
  exists d, d <= π (X ∩ R') - π (X ∩ R) /\ a * (work P (X ∖ R) - work P (X ∖ R')) <= d /\
    π R' - π R <= d + b * (work P (R' ∖ X) - work P (R ∖ X)).
Proof.
  intros nested slow fast. set (Y := R ∪ X ∩ R'). exists (π Y - π R).
  assert (holds_late : subset P (late P r) Y) by (pose proof (proj1 slow); unfold Y; sets).
  pose proof (cheapest_at r a R Y slow holds_late).
  pose proof (cheapest_at r b R' Y fast holds_late).
  assert (π Y + π (X ∩ R) <= π R + π (X ∩ R'))
    by (apply uncross; [easy | easy | clear - nested; sets]).
  assert (a * work P (X ∖ R) + a * work P (R ∖ Y) == a * work P (X ∖ R') + a * work P (Y ∖ R))
    by (clear - nested; unfold Y; termwise).
  assert (b * work P (R' ∖ X) + b * work P (Y ∖ R') == b * work P (R ∖ X) + b * work P (R' ∖ Y))
    by (clear - nested; unfold Y; termwise).
  lra.
Qed.

Section Average.
(** [gap] is what the cheapest candidate costs, less C. The ratio is to be 1 + e. *)
Variables (r gap e : Q) (X : set).
Hypothesis holds_late : subset P (late P r) X.
Hypothesis e_positive : 0 < e.

Definition priced R := gap <= work P (X ∖ R) + π R.
Definition averaged q R :=
  (1 - q) * (gap - work P (X ∖ R)) + q * π R <= (1 + e) * π (X ∩ R) + e * work P (R ∖ X).
Definition reached t R := minimiser P (at_speed P t) r R /\ priced R /\
  forall q, q <= 1 -> q * t <= e -> averaged q R.

Lemma averaged_less q q' R : priced R -> q' <= q -> averaged q R -> averaged q' R.
Proof. unfold priced, averaged. nra. Qed.

Lemma slowest_speed t R : t <= e -> minimiser P (at_speed P t) r R -> priced R -> reached t R.
Proof.
  intros slow best costly. do 2 (split; [easy |]). intros q ? _. apply (averaged_less 1); try easy.
  assert (meet : subset P (late P r) (X ∩ R)) by (pose proof (proj1 best); sets).
  pose proof (cheapest_at r t R _ best meet) as cheaper. unfold work in cheaper.
  rewrite (total_empty P _ (X ∩ R ∖ R)), (total_same P _ (R ∖ X ∩ R) (R ∖ X)) in cheaper
    by (clear; sets).
  pose proof (work_nonnegative P assumptions (R ∖ X)).
  pose proof (penalty_nonnegative P assumptions (X ∩ R)).
  unfold averaged, work in *. nra.
Qed.

(** The weight that is left after the speed a can be min(1, e/b). *)
Lemma weight_left a b : 0 < a < b -> b * (1 - a) / (1 - a + a * b) <= e ->
  exists q, 0 <= q <= 1 /\ q * b <= e /\ 1 - q <= (1 + e - q) * a /\
    forall q', q' <= 1 -> q' * b <= e -> q' <= q.
Proof.
  intros [positive faster] near.
  destruct (Qlt_le_dec e b) as [slow |]; [| exists 1; repeat split; intros; nra].
  assert (0 < 1 - a + a * b) by nra. set (q := e / b).
  assert (scaled : q * b == e) by (unfold q; field; lra).
  assert (b * (1 - a) <= e * (1 - a + a * b)).
  { apply (Qmult_le_r _ _ (1 - a + a * b)) in near; [| easy]. revert near.
    apply Qle_trans, Qle_lteq. right. field. lra. }
  exists q. clearbody q. clear near. split; [| split; [lra | split]].
  - clear - scaled slow positive faster e_positive. split; nra.
  - apply (Qmult_le_r _ _ b); [lra |]. rewrite <- scaled in *. lra.
  - intros q' _ ?. apply (Qmult_le_r _ _ b); lra.
Qed.

Lemma next_speed a b R R' : 0 < a < b -> b * (1 - a) / (1 - a + a * b) <= e ->
  reached a R -> minimiser P (at_speed P b) r R' -> priced R' -> reached b (R ∪ R').
Proof.
  intros order near (slow & _ & so_far) other costly.
  destruct (faster_minimiser r a b R R' (proj2 order) slow other) as (fast & idle & alike).
  assert (still : priced (R ∪ R')).
  { enough (work P (X ∖ R') <= work P (X ∖ (R ∪ R')) + work P (R ∖ R'))
      by (unfold priced in *; lra).
    each_job j. pose proof (processing_nonnegative P assumptions j ltac:(easy)). by_cases j. }
  do 2 (split; [easy |]).
  destruct (weight_left a b order near) as (q & range & light & heavy & most).
  intros q' ? ?. apply (averaged_less q); auto. assert (nested : subset P R (R ∪ R')) by sets.
  generalize dependent (R ∪ R'). intros U fast _ _ nested.
  destruct (between_speeds r a b R U X nested slow fast) as (d & paid & saved & added).
  assert (before : averaged q R) by (apply so_far; clear - order range light; nra).
  assert (work P (X ∖ U) <= work P (X ∖ R))
    by (apply work_subset; [assumption | clear - nested; sets]).
  assert (work P (R ∖ X) <= work P (U ∖ X))
    by (apply work_subset; [assumption | clear - nested; sets]).
  apply Qle_minus_iff in paid, saved, added, light, heavy.
  pose proof (Qmult_le_0_compat (1 + e) _ ltac:(lra) paid).
  pose proof (Qmult_le_0_compat (1 + e - q) _ ltac:(lra) saved).
  pose proof (Qmult_le_0_compat q _ ltac:(lra) added).
  pose proof (Qmult_le_0_compat (work P (U ∖ X) - work P (R ∖ X)) _ ltac:(lra) light).
  pose proof (Qmult_le_0_compat (work P (X ∖ R) - work P (X ∖ U)) _ ltac:(lra) heavy).
  unfold averaged in *. lra.
Qed.

Lemma fastest_speed t R : 0 < t -> 1 / t <= 1 + e -> reached t R ->
  gap <= (1 + e) * π X + e * work P (everything ∖ X).
Proof.
  intros positive fast (best & _ & so_far). specialize (so_far 0 ltac:(lra) ltac:(lra)).
  assert (join : subset P (late P r) (X ∪ R)) by sets.
  pose proof (cheapest_at r t R _ best join) as cheaper. unfold work in cheaper.
  rewrite (total_empty P _ (R ∖ (X ∪ R))), (total_same P _ (X ∪ R ∖ R) (X ∖ R)) in cheaper
    by (clear; sets).
  fold (work P (X ∖ R)) in cheaper. pose proof (penalty_submodular P assumptions X R).
  assert (1 <= (1 + e) * t)
    by (assert (1 / t * t == 1) by (field; lra); generalize dependent (1 / t); intros; nra).
  assert (work P (X ∖ R) <= (1 + e) * (π X - π (X ∩ R))).
  { pose proof (work_nonnegative P assumptions (X ∖ R)). clear so_far fast.
    apply Qle_trans with ((1 + e) * (t * work P (X ∖ R))); [nra | apply Qmult_le_l; lra]. }
  assert (e * work P (R ∖ X) <= e * work P (everything ∖ X))
    by (apply Qmult_le_l, work_subset; [easy | easy | sets]).
  unfold averaged in so_far. lra.
Qed.

Lemma all_speeds faster : forall a R, 0 < a -> increasing a faster ->
  neighbours_ratio a faster <= 1 + e ->
  (forall t, In t faster -> exists R', minimiser P (at_speed P t) r R' /\ priced R') ->
  reached a R -> gap <= (1 + e) * π X + e * work P (everything ∖ X).
Proof.
  induction faster as [|b rest IH]; [intros a R ? _ ? _; now apply fastest_speed |].
  intros a R ? [? sorted] [near%Qplus_le_r others]%Q.max_lub_iff each so_far.
  destruct (each b (or_introl eq_refl)) as (R' & ? & ?).
  apply (IH b (R ∪ R'));
    [lra | easy | easy | intros; apply each; now right | now apply (next_speed a)].
Qed.

End Average.

Lemma speeds_guarantee a faster R σ : 0 < a -> increasing a faster ->
  speeds_answer P (a :: faster) R -> feasible P σ ->
  compacted P R <= speeds_ratio a faster * cost P σ.
Proof.
  intros positive sorted [_ lowest] possible. set (e := speeds_ratio a faster - 1).
  assert (1 + a <= 1 + e /\ neighbours_ratio a faster <= 1 + e) as [slow near].
  { apply Q.max_lub_iff. unfold e, speeds_ratio. lra. }
  set (gap := compacted P R - makespan P σ). pose proof (late_is_rejected P σ) as holds_late.
  assert (each : forall t, In t (a :: faster) ->
    exists R', minimiser P (at_speed P t) (last_release P σ) R' /\ priced gap (rejects σ) R').
  { intros t (R' & best & cheaper)%(lowest _ t (last_release_is_date P assumptions σ)). exists R'.
    split; [easy |]. pose proof (span_le_schedule P assumptions σ R' possible (proj1 best)).
    destruct (span_ge P (last_release P σ) R').
    unfold priced, gap. unfold compacted at 2 in cheaper. lra. }
  destruct (each a (or_introl eq_refl)) as (first & best & costly).
  assert (gap <= (1 + e) * π (rejects σ) + e * work P (accepts σ)).
  { apply (all_speeds (last_release P σ)) with faster a first; try easy;
      [lra | intros; apply each; now right |].
    apply slowest_speed; (easy || lra). }
  assert (e * work P (accepts σ) <= e * makespan P σ)
    by (apply Qmult_le_l; [lra | now apply work_le_makespan]).
  unfold cost, gap, e in *. lra.
Qed.

Lemma speeds_answer_exists a faster : exists R, speeds_answer P (a :: faster) R.
Proof.
  destruct (best_date P (fun r R => exists t, In t (a :: faster) /\
      minimiser P (at_speed P t) r R /\ forall t', In t' (a :: faster) ->
      exists X, minimiser P (at_speed P t') r X /\ compacted P R <= compacted P X)
    (compacted P)) as (r & R & ? & (t & ? & ? & _) & lowest).
  - intros r r' R equal (t & ? & ? & lowest). exists t. split; [easy |].
    split; [now apply minimiser_date with r |].
    intros t' (X & ? & ?)%lowest. eauto using minimiser_date.
  - intro r. destruct (best_choice (fun t => minimiser P (at_speed P t) r) (compacted P) faster a)
      as (t & R & ?); eauto using minimiser_exists.
  - exists R. split; [now exists r, t |].
    intros r' t' (R' & (_ & _ & _ & each) & ?)%lowest (X & ? & ?)%each. eauto using Qle_trans.
Qed.

End Speeds.

Lemma speeds_table : speeds_ratio 1 [] == 2 /\ speeds_ratio (5 # 8) [] == 13 # 8 /\
  let faster := [1 # 2; 5 # 8; 1] in
  increasing (3 # 8) faster /\ speeds_ratio (3 # 8) faster == 18 # 13.
Proof. easy. Qed.

(** The minimisers of π(R) + q(J ∖ R) over the sets R ⊇ B(r): Lemmas 2 and 5, and D2. *)

From Subsched Require Export Paper.Schedules.

Section Minimisers.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).

Lemma same_penalty X Y : same P X Y -> π X == π Y.
Proof. apply assumptions. Qed.

(** Submodularity, for any two sets that have the members of the union and the intersection. *)
Lemma uncross X Y U I : same P (X ∪ Y) U -> same P (X ∩ Y) I -> π U + π I <= π X + π Y.
Proof. intros <-%same_penalty <-%same_penalty. apply assumptions. Qed.

Lemma beyond_submodular B : submodular (beyond P B).
Proof.
  intros X Y. unfold beyond.
  enough (π (X ∪ Y ∪ B) + π (X ∩ Y ∪ B) <= π (X ∪ B) + π (Y ∪ B)) by lra. apply uncross; sets.
Qed.

Lemma price_same q : on_sets P (price P q).
Proof.
  intros X Y agree. unfold price. rewrite (same_penalty X Y agree). apply Qplus_inj_l. termwise.
Qed.

Lemma price_submodular q : submodular (price P q).
Proof.
  intros X Y. unfold price. pose proof (penalty_submodular P assumptions X Y).
  enough (total P q (everything ∖ (X ∪ Y)) + total P q (everything ∖ X ∩ Y) ==
          total P q (everything ∖ X) + total P q (everything ∖ Y)) by lra.
  termwise.
Qed.

Lemma price_zero R : price P (fun _ => 0) R == π R.
Proof. unfold price. rewrite total_zero. lra. Qed.

Lemma forced_is_minimiser r B : forced P r B <-> minimiser P (fun _ => 0) r B.
Proof. unfold forced, minimiser. now setoid_rewrite price_zero. Qed.

Lemma minimiser_exists q r : exists R, minimiser P q r R.
Proof. apply superset_minimum, price_same. Qed.

Lemma forced_exists r : exists B, forced P r B.
Proof. setoid_rewrite forced_is_minimiser. apply minimiser_exists. Qed.

Lemma minimiser_same q r X Y : same P X Y -> minimiser P q r X -> minimiser P q r Y.
Proof.
  intros agree [holds_late lowest]. split; [sets |]. intro. rewrite <- (price_same q X Y agree).
  auto.
Qed.

Lemma minimisers_agree q r X Y :
  minimiser P q r X -> minimiser P q r Y -> price P q X == price P q Y.
Proof. intros [] []. apply Qle_antisym; auto. Qed.

Lemma minimiser_date q r r' R : r == r' -> minimiser P q r R -> minimiser P q r' R.
Proof.
  intros agree%(late_same P) [holds_late lowest]. split; [sets |]. intros X ?. apply lowest. sets.
Qed.

(** ** D2 *)

Lemma minimisers_uncross q r r' X Y : r <= r' -> minimiser P q r X -> minimiser P q r' Y ->
  minimiser P q r (X ∪ Y) /\ minimiser P q r' (X ∩ Y).
Proof.
  intros fewer%(late_shrinks P) [in_x lowest_x] [in_y lowest_y].
  assert (in_union : subset P (late P r) (X ∪ Y)) by sets.
  assert (in_both : subset P (late P r') (X ∩ Y)) by sets.
  pose proof (price_submodular q X Y). pose proof (lowest_x _ in_union).
  pose proof (lowest_y _ in_both).
  split; (split; [easy |]); [intros T ?%lowest_x | intros T ?%lowest_y]; lra.
Qed.

Lemma minimisers_nested q r r' X Y : r <= r' ->
  (smallest_set P (minimiser P q r) X -> smallest_set P (minimiser P q r') Y -> subset P Y X) /\
  (greatest_set P (minimiser P q r) X -> greatest_set P (minimiser P q r') Y -> subset P Y X).
Proof.
  intro later. split; intros [x extreme_x] [y extreme_y];
    destruct (minimisers_uncross q r r' X Y later x y) as [join meet].
  - apply extreme_y in meet. sets.
  - apply extreme_x in join. sets.
Qed.

(** Among the minimisers, one that is best by a second measure. *)
Lemma best_minimiser q r f : on_sets P f ->
  exists M, minimiser P q r M /\ forall Y, minimiser P q r Y -> f M <= f Y.
Proof.
  intro respects. destruct (minimiser_exists q r) as (R & holds_late & lowest).
  apply (set_minimum P _
    (fun X => subsetb P (late P r) X && Qle_bool (price P q X) (price P q R)) f R);
    [| apply minimiser_same | easy | easy].
  intro X. rewrite andb_true_iff, subsetb_spec, Qle_bool_iff. unfold minimiser.
  intuition eauto using Qle_trans.
Qed.

Lemma count_squeeze X Y : count P (X ∪ Y) <= count P X -> subset P Y X.
Proof.
  intro no_more. destruct (subset_dec P Y X) as [| ?%count_positive]; [easy |].
  assert (count P (X ∪ Y) == count P X + count P (Y ∖ X)) by termwise. lra.
Qed.

Lemma extreme_minimisers_exist q r :
  (exists X, smallest_set P (minimiser P q r) X) /\ (exists X, greatest_set P (minimiser P q r) X).
Proof.
  split.
  - destruct (best_minimiser q r (count P)) as (X & x & fewest); [exact (total_same P _) |].
    exists X. split; [easy |]. intros Y y.
    destruct (minimisers_uncross q r r X Y (Qle_refl r) x y) as [_ ?%fewest].
    apply count_squeeze.
    assert (count P (Y ∪ X) + count P (X ∩ Y) == count P X + count P Y) by termwise.
    lra.
  - destruct (best_minimiser q r (fun X => - count P X)) as (X & x & most).
    { intros X Y agree. unfold count. now rewrite (total_same P _ X Y agree). }
    exists X. split; [easy |]. intros Y y.
    destruct (minimisers_uncross q r r X Y (Qle_refl r) x y) as [?%most _]. apply count_squeeze.
    lra.
Qed.

(** ** Lemma 2 *)

Lemma minimising_w_gives_forced r X : let L := late P r in
  (forall Y, subset P Y (everything ∖ L) -> beyond P L X <= beyond P L Y) -> forced P r (X ∪ L).
Proof.
  intros L lowest. split; fold L; [sets |]. intros Y holds_late.
  rewrite (same_penalty Y (Y ∖ L ∪ L)) by sets.
  assert (beyond P L X <= beyond P L (Y ∖ L)) by (apply lowest; sets). unfold beyond in *. lra.
Qed.

Lemma w_has_minimiser r : let L := late P r in exists X, subset P X (everything ∖ L) /\
  forall Y, subset P Y (everything ∖ L) -> beyond P L X <= beyond P L Y.
Proof.
  intro L. destruct (forced_exists r) as (B & holds_late & lowest). fold L in holds_late, lowest.
  exists (B ∖ L). split; [sets |]. intros Y _. apply Qplus_le_l.
  rewrite (same_penalty (B ∖ L ∪ L) B) by sets. apply lowest. sets.
Qed.

(** ** Lemma 5 *)

(** Adding B_r to a set that holds B(r) does not raise its penalty. *)
Lemma exchange r B R : forced P r B -> subset P (late P r) R -> π (R ∪ B) <= π R.
Proof.
  intros [in_b lowest] in_r. pose proof (penalty_submodular P assumptions R B).
  assert (π B <= π (R ∩ B)) by (apply lowest; sets). lra.
Qed.

Lemma exchange_is_optimal σ B τ : optimal P σ -> forced P (last_release P σ) B ->
  erd P τ -> rejects τ = rejects σ ∪ B -> optimal P τ.
Proof.
  intros [fits best] choice rule more. split; [now apply erd_feasible |]. intros υ ?%best.
  enough (cost P τ <= cost P σ) by lra. rewrite erd_costs, more by easy.
  eapply Qle_trans; [| now apply erd_cost_le]. apply Qplus_le_compat.
  - apply erd_makespan_subset; [easy | sets].
  - apply (exchange _ _ _ choice), late_is_rejected.
Qed.

Lemma maximal_holds_forced σ : optimal P σ ->
  (forall τ, optimal P τ -> subset P (rejects σ) (rejects τ) -> subset P (rejects τ) (rejects σ)) ->
  forall B, forced P (last_release P σ) B -> subset P B (rejects σ).
Proof.
  intros best maximal B choice. destruct (erd_exists P (rejects σ ∪ B)) as (τ & more & rule).
  specialize (maximal τ (exchange_is_optimal σ B τ best choice rule more)). rewrite more in maximal.
  assert (subset P (rejects σ ∪ B) (rejects σ)) by (apply maximal; sets). sets.
Qed.

Lemma maximal_optimum_exists : exists σ, optimal P σ /\
  forall τ, optimal P τ -> subset P (rejects σ) (rejects τ) -> subset P (rejects τ) (rejects σ).
Proof.
  destruct (erd_optimal_exists P assumptions) as (σ & [fits best] & _).
  destruct (set_minimum P (fun R => erd_cost P R <= cost P σ)
    (fun R => Qle_bool (erd_cost P R) (cost P σ)) (fun R => - count P R) (rejects σ))
    as (R & cheap & most).
  - intro. apply Qle_bool_iff.
  - now intros X Y <-%erd_cost_same.
  - intros X Y agree. unfold count. now rewrite (total_same P _ X Y agree).
  - now apply erd_cost_le.
  - destruct (erd_cost_reached P assumptions R) as (υ & <- & ? & ?). exists υ. split.
    + split; [easy |]. intros τ ?%best. lra.
    + intros τ [other also_best] inside. apply count_squeeze.
      assert (count P (rejects υ ∪ rejects τ) == count P (rejects τ)) by termwise.
      enough (- count P (rejects υ) <= - count P (rejects τ)) by lra.
      apply most. eauto using Qle_trans, erd_cost_le.
Qed.

Lemma lemma_5 : exists σ, optimal P σ /\
  forall B, forced P (last_release P σ) B -> subset P B (rejects σ).
Proof. destruct maximal_optimum_exists as (σ & ? & ?). eauto using maximal_holds_forced. Qed.

End Minimisers.

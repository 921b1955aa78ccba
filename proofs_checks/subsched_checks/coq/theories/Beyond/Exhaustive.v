(** B4's model of an algorithm is not too narrow: asking for every value gives the optimum. *)

From Subsched Require Export Paper.Schedules Beyond.Definitions.

Section Exhaustive.
Variable P : instance.

(** The jobs that come before j by release date, and by number among equals. *)
Definition sooner j : set := fun k =>
  negb (Qle_bool (release P j) (release P k)) ||
  Qle_bool (release P k) (release P j) && (k <? j)%nat.

Lemma sooner_spec j k : sooner j k = true <->
  release P k < release P j \/ release P k <= release P j /\ (k < j)%nat.
Proof.
  unfold sooner. now rewrite orb_true_iff, andb_true_iff, negb_true_iff, Qle_bool_false,
    Qle_bool_iff, Nat.ltb_lt.
Qed.

(** The accepted jobs run in that order without a break, and end at the ERD makespan. *)
Definition packed R := {| rejects := R;
  start := fun j => erd_makespan P (everything ∖ R) - work P (everything ∖ R ∖ sooner j) |}.

Fixpoint search (sets : list set) best (lowest : Q) : tree :=
  match sets with
  | [] => Answer (packed best)
  | X :: rest => Ask X (fun value => let c := erd_makespan P (everything ∖ X) + value in
      if Qle_bool c lowest then search rest X c else search rest best lowest)
  end.

Lemma search_asks π sets : forall best lowest, questions π (search sets best lowest) = sets.
Proof.
  induction sets; intros; [easy |]. cbn [search questions]. cbv zeta.
  destruct (Qle_bool _ _); now rewrite IHsets.
Qed.

Lemma search_finds sets : forall best lowest, erd_cost P best <= lowest ->
  exists R, outcome (penalty P) (search sets best lowest) = packed R /\ erd_cost P R <= lowest /\
    forall X, In X sets -> erd_cost P R <= erd_cost P X.
Proof.
  induction sets as [|X rest IH]; intros best lowest known; [now exists best |].
  cbn [search outcome]. cbv zeta. set (c := _ + _).
  assert (c == erd_cost P X) by (unfold c; now rewrite Qred_correct).
  destruct (Qle_bool c lowest) eqn:side;
    [apply Qle_bool_iff in side | apply Qle_bool_false in side].
  - destruct (IH X c) as (R & ? & ? & ?); [lra |]. exists R. repeat split; [easy | lra |].
    intros Y [<- |]; [lra | auto].
  - destruct (IH best lowest known) as (R & ? & ? & ?). exists R. repeat split; try easy.
    intros Y [<- |]; [lra | auto].
Qed.

Hypothesis assumptions : valid P.

Lemma packed_finish R j X : member P j (everything ∖ R) ->
  subset P X (everything ∖ R ∖ sooner j ∖ only j) ->
  finish P (packed R) j + work P X <= erd_makespan P (everything ∖ R).
Proof.
  intros [job kept] later%(work_subset P assumptions). unfold finish. cbn [start packed].
  unfold work in *.
  rewrite (total_remove P _ (_ ∖ sooner j) j); [lra |]. split; [easy |]. apply andb_true_intro.
  split; [easy |].
  apply negb_true_iff, not_true_iff_false. rewrite sooner_spec. intros [| []]; [lra | lia].
Qed.

Lemma packed_feasible R : feasible P (packed R).
Proof.
  split.
  - intros j accepted.
    apply (largest_ge P (fun j =>
      release P j + work P ((everything ∖ R) ∩ from_on P (release P j)))) in accepted.
    change (largest _ _ _) with (erd_makespan P (everything ∖ R)) in accepted. cbn [start packed].
    enough (work P (everything ∖ R ∖ sooner j) <=
      work P ((everything ∖ R) ∩ from_on P (release P j))) by lra.
    apply work_subset; [easy |].
    intros k _ [? [?%negb_false_iff _]%negb_true_iff%orb_false_elim]%andb_prop.
    now apply andb_true_intro.
  - assert (ordered : forall i j, member P i (everything ∖ R) -> sooner j i = true ->
      finish P (packed R) i <= start (packed R) j).
    { intros i j accepted first. cbn [start packed].
      lapply (packed_finish R i (everything ∖ R ∖ sooner j) accepted); [lra |].
      assert (subset P (sooner i) (sooner j)); [| sets]. intros k _. revert first.
      rewrite !sooner_spec.
      intros [| []] [| []]; try (left; lra). right. split; [lra | lia]. }
    intros i j one other distinct. enough (sooner j i = true \/ sooner i j = true) by intuition.
    rewrite !sooner_spec.
    destruct (Qlt_le_dec (release P i) (release P j)), (Qlt_le_dec (release P j) (release P i));
      auto.
    apply Nat.lt_gt_cases in distinct. tauto.
Qed.

Lemma packed_cost R : cost P (packed R) <= erd_cost P R.
Proof.
  apply Qplus_le_l, largest_le; [apply largest_nonnegative |]. intros j accepted.
  pose proof (work_nonnegative P assumptions nothing).
  lapply (packed_finish R j nothing accepted); [lra | easy].
Qed.

End Exhaustive.

(** The algorithm is told no penalty, so it works on the instance that has none. *)
Lemma exact_algorithm : exists A, forall P, valid P -> within 1 A P /\ asked A P = (2 ^ size P)%nat.
Proof.
  exists (fun n r p =>
    let J := {| size := n; release := r; processing := p; penalty := fun _ => 0 |} in
    search J (all_sets n) nothing (erd_makespan J everything)).
  intros P assumptions. unfold within, asked.
  change (tree_for _ P) with (search P (all_sets (size P)) nothing (erd_makespan P everything)).
  split.
  - destruct (search_finds P (all_sets (size P)) nothing (erd_makespan P everything))
      as (R & -> & _ & lowest).
    { unfold erd_cost. rewrite (penalty_nothing P assumptions), Qplus_0_r. apply Qle_refl. }
    split; [now apply packed_feasible |]. intros τ possible%(erd_cost_le P assumptions).
    destruct (all_sets_complete P (rejects τ)) as (X & ?%lowest & ?%(erd_cost_same P assumptions)).
    pose proof (packed_cost P assumptions R). lra.
  - rewrite search_asks. induction (size P) as [|n IH]; [easy |]. simpl.
    rewrite app_length, map_length. lia.
Qed.

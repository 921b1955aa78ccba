(** Check an optimum: one schedule, and one of four proofs of its lower bound. *)

From Subsched Require Export Checker.Frontiers Checker.Plans Checker.Solutions Checker.Trees.

Inductive proof :=
| FromSolution (R : result) (S : details) (E : solution_evidence)
| FromPlan (machines : N) (R : result) (ratio : Q) (E : plan_evidence)
| ByCases (grid : option positive) (steps : list step)
| ByFrontiers (early late : pass).
Record optimum_evidence := { nonnegative : changes; bound_proof : proof }.

Definition proof_rule D target proof :=
  match proof with
  | FromSolution R more E =>
      Rule "certificate.result" (none (check_solution D R more E) && (target <=? stated_bound R))
  | FromPlan machines R ratio E => Rule "certificate.result"
      (none (check_plan D machines R ratio E) && (target <=? stated_bound R) && (machines =? 1)%N)
  | ByCases grid steps => Rule "certificate.tree" (check_tree D grid steps target)
  | ByFrontiers early late => Rule "certificate.frontiers" (check_frontiers D early late target)
  end.

Definition check_optimum D R (said_optimal : bool) E :=
  broken [
    Rule "instance" (well_formed D);
    Rule "certificate.nonnegative" (shows_nonnegative D (changed (zero_shares D) (nonnegative E)));
    Rule "optimal" (eqb said_optimal (stated_bound R =? stated_objective R));
    Rule "lower_bound" (0 <=? stated_bound R);
    Rule "schedule" (by_erd (by_number D) 0 0 (stated_slots R));
    proof_rule D (stated_bound R) (bound_proof E)] ++ result_rules D 1 R.

Lemma proof_sound D target proof τ : let P := instance_of D in well_formed D = true -> valid P ->
  (let '(Rule _ kept) := proof_rule D target proof in kept = true) ->
  feasible P τ -> target <= cost P τ.
Proof.
  intros P formed assumptions kept possible. destruct proof; cbv beta iota delta [proof_rule] in kept.
  - apply andb_prop in kept as [(_ & _ & _ & bounded & _)%none_nil%solution_sound ->%Qle_bool_imp_le].
    now apply bounded.
  - apply andb_prop in kept as [[checked%none_nil ->%Qle_bool_imp_le]%andb_prop ->%N.eqb_eq].
    apply plan_sound_on_one in checked as (_ & _ & _ & bounded & _). now apply bounded.
  - rewrite <- (erd_cost_le P assumptions τ possible). eapply tree_sound; eassumption.
  - rewrite <- (erd_cost_le P assumptions τ possible). eapply frontiers_sound; eassumption.
Qed.

Theorem optimum_sound D R said_optimal E : check_optimum D R said_optimal E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (if said_optimal then optimal P σ else stated_bound R < stated_objective R) /\
  described P R.
Proof.
  intros [(formed & signs & flag%eqb_prop & _ & _ & proved)%none_broken fields]%app_eq_nil P σ.
  pose proof (shown_valid D formed _ signs) as assumptions.
  destruct (result_spec D 1 R formed fields) as (describes & runnable & costs). fold P σ in costs.
  assert (possible : feasible P σ) by (apply one_machine; eauto).
  assert (bounded : forall τ, feasible P τ -> stated_bound R <= cost P τ).
  { intro τ. apply (proof_sound D _ (bound_proof E) τ formed assumptions).
    cbn [fold_right] in proved. now destruct (proof_rule _ _ _). }
  repeat (split; [assumption |]). split; [| easy]. symmetry in flag. destruct said_optimal.
  - apply Qeq_bool_eq in flag. split; [easy |]. intros τ ?%bounded. lra.
  - apply Qeq_bool_neq in flag. apply bounded in possible. lra.
Qed.

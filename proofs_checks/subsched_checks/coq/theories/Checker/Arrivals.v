(** Check an online result: its prices are below π, and a chain has a tight set for each rejection.
    So each price is the lesser of the bid and the room. *)

From Subsched Require Export Checker.Chains Checker.Monotone Checker.Timetables.
From Subsched Require Import Online.Ratio.

Section Passes.
Variables (data : N -> job_data) (refused : N -> bool) (y : N -> Q).

Definition comes_before i k :=
  let r := r_of (data i) in let r' := r_of (data k) in
  if (i <? k)%N then r <=? r' else negb (r' <=? r).

(** Each pass goes over the jobs in order of arrival. The earlier jobs have [paid] Y. *)
Fixpoint bids_met paid arrivals :=
  match arrivals with
  | [] => true
  | k :: later => let x := data k in let offer := Qmax paid (r_of x) ⊕ p_of x ⊕ - paid in
      (if refused k then negb (offer <=? y k) else y k =? offer) && bids_met (paid ⊕ y k) later
  end.

Fixpoint starts_early free slots arrivals :=
  match arrivals with
  | [] => none slots
  | k :: later =>
      if refused k then starts_early free slots later else
      match slots with
      | [] => false
      | s :: rest => (slot_job s =? k)%N && (begins s =? Qmax free (r_of (data k))) &&
                     starts_early (ends s) rest later
      end
  end.

(** No job may be in a set that was used before it arrived. The largest has the cutoff [used]. *)
Fixpoint sets_tight (key : N -> Q) (tight : Q -> bool) used cuts arrivals :=
  match arrivals with
  | [] => none cuts
  | k :: later => (key k <=? used) &&
      if refused k then
        match cuts with
        | [] => false
        | t :: rest => above t (key k) && tight t && sets_tight key tight (Qmin used t) rest later
        end
      else sets_tight key tight used cuts later
  end.

End Passes.

(** The set of a chain at a cutoff has π(T) ≤ y(T). *)
Definition is_tight D g (y : N -> Q) : Q -> bool :=
  let paid := split_sum D (cutoffs g) (key g) (fun k _ => y k) (fun _ _ => 0) in
  fun t => charge g t <=? paid t.

Definition check_online D R (prices : list (N * Q)) (E : chain) :=
  let data := by_number D in let refused := unslotted (stated_slots R) in
  let arrivals := map fst prices in let y := gather prices in
  let g := gauge_of D p_of E in let place k := key g k (data k) in
  broken [
    Rule "instance" (well_formed D);
    Rule "monotone" (shows_monotone D);
    Rule "prices" (each_once D arrivals && adjacent (comes_before data) arrivals &&
      bids_met data refused y 0 arrivals);
    Rule "certificate.shares" (all_fair D (shares E) &&
      all_jobs D (fun k _ => (0 <=? y k) && (y k <=? y_of g k)));
    Rule "certificate.tight" (sound_marks D E &&
      sets_tight refused place (is_tight D g y) 0 (cutoffs g) arrivals);
    Rule "lower_bound" (sum_jobs D (fun k _ => y k) =? stated_bound R);
    Rule "schedule" (starts_early data refused 0 (stated_slots R) arrivals)] ++ result_rules D 1 R.

Section Arrivals.
Variable D : problem.
Local Notation P := (instance_of D).
Local Notation data := (by_number D).

(** The jobs that are not in [past] arrive in this order. *)
Fixpoint arrive (past : set) (arrivals : list N) : Prop :=
  match arrivals with
  | [] => same P past everything
  | k :: later => let j := N.to_nat k in
      is_job P j /\ same P past (ahead P j) /\ arrive (ahead P j ∪ only j) later
  end.

Local Notation sorted := (StronglySorted (fun i j => ahead P j i = true)).

Lemma comes_before_spec arrivals :
  adjacent (comes_before data) arrivals = true -> sorted (map N.to_nat arrivals).
Proof.
  intro test. apply Sorted_StronglySorted; [exact (ahead_before P) |]. revert test.
  apply adjacent_spec. intros i k. unfold comes_before, ahead. rewrite !by_number_spec.
  destruct (N.ltb_spec i k), (Nat.ltb_spec (N.to_nat i) (N.to_nat k)); auto; lia.
Qed.

Lemma sorted_arrive arrivals : forall past, sorted (map N.to_nat arrivals) ->
  (forall j, In j (map N.to_nat arrivals) -> is_job P j /\ subset P past (ahead P j)) ->
  (forall j, is_job P j -> past j = true \/ In j (map N.to_nat arrivals)) -> arrive past arrivals.
Proof.
  induction arrivals as [|k later IH]; cbn [map arrive In].
  { now intros past _ _ all j [| []]%all. }
  intros past [rest first]%StronglySorted_inv listed all. rewrite Forall_forall in first.
  destruct (listed _ (or_introl eq_refl)) as [job gone]. pose proof (ahead_order P) as order.
  split; [assumption | split].
  - intros i other. apply eq_true_iff_eq. split; [auto |]. intro sooner.
    destruct (all i other) as [| [<- | after%first]];
      [assumption | | apply (ahead_before P _ _ _ after) in sooner];
      now rewrite (before_itself P _ order) in sooner.
  - apply IH; [assumption | |].
    + intros j inside. split; [now apply listed; right |].
      intros i _ [| ->%Nat.eqb_eq]%orb_prop; eauto using ahead_before.
    + intros j other. unfold union, only. rewrite orb_true_iff, Nat.eqb_eq.
      destruct (all j other) as [| []]; auto.
Qed.

Lemma arrivals_spec (prices : list (N * Q)) : let arrivals := map fst prices in
  each_once D arrivals = true -> adjacent (comes_before data) arrivals = true ->
  by_arrival P prices /\ arrive nothing arrivals.
Proof.
  intros arrivals [_ listed]%each_once_spec order%comes_before_spec. split; [now split |].
  apply sorted_arrive; [assumption | |].
  - intros ? (k & <- & inside)%in_map_iff. split; [| discriminate].
    apply listed. now rewrite Nnat.N2Nat.id.
  - intros j job. right. rewrite <- (Nnat.Nat2N.id j). now apply in_map, listed.
Qed.

(** What holds of each job as it arrives holds of all. *)
Lemma arrival_step past j (holds : job -> Prop) : same P past (ahead P j) -> holds j ->
  (forall i, is_job P i -> (ahead P j ∪ only j) i = false -> holds i) ->
  forall i, is_job P i -> past i = false -> holds i.
Proof.
  intros equal first rest i job waits. destruct (Nat.eq_dec i j) as [-> | other]; [assumption |].
  apply rest, orb_false_intro; [| rewrite <- equal | apply Nat.eqb_neq]; assumption.
Qed.

Lemma none_left past (holds : job -> Prop) : same P past everything ->
  forall i, is_job P i -> past i = false -> holds i.
Proof. now intros all i ->%all. Qed.

Variables (slots : list slot) (prices : list (N * Q)).
Local Notation σ := (schedule_of slots).
Local Notation y := (prices_of prices).
Local Notation refused := (unslotted slots).

Lemma refused_spec k : refused k = rejects σ (N.to_nat k).
Proof. now rewrite rejects_unslotted, Nnat.N2Nat.id. Qed.

Lemma shared_spec shares : let own := gather prices in well_formed D = true ->
  all_fair D shares && all_jobs D (fun k _ => (0 <=? own k) && (own k <=? vector D shares k))
    = true -> valid P /\ below P y.
Proof.
  intros own formed [under%(vector_below D formed) between]%andb_prop.
  assert (each : forall j, is_job P j -> 0 <= y j <= vector D shares (N.of_nat j)).
  { intros j test%(all_jobs_spec D between). unfold at_job, prices_of in *.
    rewrite <- gather_spec. now passed. }
  assert (fits : below P y).
  { intro X. rewrite <- (under X). apply total_le. now intros j [?%each _]. }
  split; [apply (formed_valid D formed) | assumption]. intro X. rewrite <- (fits X).
  apply total_nonnegative. now intros j [?%each _].
Qed.

Lemma bids_met_spec arrivals : forall past paid, arrive past arrivals -> paid == total P y past ->
  bids_met data refused (gather prices) paid arrivals = true ->
  forall j, is_job P j -> past j = false ->
    if rejects σ j then y j < bid P y (ahead P j) j else y j == bid P y (ahead P j) j.
Proof.
  induction arrivals as [|k later IH]; intros past paid; [intros ? _ _; now apply none_left |].
  intros (job & equal & rest) so_far [first others]%andb_prop.
  rewrite (total_same P y _ _ equal) in so_far.
  assert (own : gather prices k == y (N.to_nat k))
    by (unfold prices_of; rewrite Nnat.N2Nat.id; apply gather_spec).
  apply (arrival_step _ _ _ equal); [| refine (IH _ _ rest _ others)].
  - rewrite refused_spec, by_number_spec in first. unfold bid. cbv zeta.
    destruct (rejects σ _); passed; rewrite !add_plus, own, so_far in first; exact first.
  - rewrite add_plus, total_with by (assumption || apply (ahead_order P)). lra.
Qed.

Lemma free_after past j : member P j (accepts σ) -> free_from P σ past <= finish P σ j ->
  free_from P σ (past ∪ only j) == finish P σ j.
Proof.
  intros [job kept] last. apply Qle_antisym.
  - apply largest_le; [rewrite <- last; apply largest_nonnegative |].
    intros i [? [? [? | ->%Nat.eqb_eq]%orb_prop]%andb_prop]; [| reflexivity].
    rewrite <- last. apply largest_ge. split; [| apply andb_true_intro]; auto.
  - apply largest_ge. split; [assumption |]. unfold inter, union, only.
    now rewrite kept, Nat.eqb_refl, orb_true_r.
Qed.

Lemma starts_early_spec arrivals : valid P -> runnable D 1 slots = true ->
  forall past free left, arrive past arrivals -> free == free_from P σ past -> incl left slots ->
  starts_early data refused free left arrivals = true ->
  forall j, is_job P j -> past j = false ->
    rejects σ j = false -> start σ j == Qmax (free_from P σ (ahead P j)) (release P j).
Proof.
  intros assumptions runs. induction arrivals as [|k later IH]; intros past free left;
    [intros all _ _ _; exact (none_left _ _ all) |].
  intros (job & equal & rest) so_far inside test. cbn [starts_early] in test.
  rewrite (free_from_same P σ past (ahead P (N.to_nat k))) in so_far
    by (intros i ?; unfold inter; now rewrite equal).
  rewrite refused_spec, by_number_spec in test. destruct (rejects σ (N.to_nat k)) eqn:choice.
  - refine (arrival_step _ _ _ equal _ (IH _ _ _ rest _ inside test)); [congruence |].
    rewrite so_far. erewrite free_from_same; [reflexivity |]. intros i _. open_sets.
    destruct (Nat.eqb_spec i (N.to_nat k)) as [-> |]; now rewrite ?choice, ?orb_false_r.
  - destruct left as [|s left]; [discriminate |]. apply incl_cons_inv in inside as [listed inside].
    apply andb_prop in test as [[<-%N.eqb_eq early%Qeq_bool_eq]%andb_prop others].
    destruct (slot_facts D 1 slots runs s listed) as (kept & starts & finishes & _).
    rewrite so_far, <- starts in early.
    refine (arrival_step _ _ _ equal _ (IH _ _ _ rest _ inside others)); [now intros _ |].
    rewrite free_after; [now symmetry | assumption |]. unfold finish. rewrite early.
    rewrite <- (processing_nonnegative P assumptions _ job), Qplus_0_r. apply Q.le_max_l.
Qed.

Lemma sets_tight_spec key tight arrivals : forall past used cuts, arrive past arrivals ->
  sets_tight refused key tight used cuts arrivals = true ->
  let set_at t : set := fun i => above t (key (N.of_nat i)) in
  forall j, is_job P j -> past j = false -> key (N.of_nat j) <= used /\ (rejects σ j = true ->
    exists t, tight t = true /\ set_at t j = true /\ subset P (set_at t) (ahead P j ∪ only j)).
Proof.
  induction arrivals as [|k later IH]; intros past used cuts;
    [intros all _ ?; exact (none_left _ _ all) |].
  intros (job & equal & rest) [new%Qle_bool_imp_le test]%andb_prop set_at. unfold set_at.
  rewrite refused_spec in test. destruct (rejects σ (N.to_nat k)) eqn:choice.
  2: { refine (arrival_step _ _ _ equal _ (IH _ _ _ rest test)). rewrite Nnat.N2Nat.id.
       split; [assumption | congruence]. }
  destruct cuts as [|t cuts]; [discriminate |].
  apply andb_prop in test as [[has full]%andb_prop others].
  specialize (IH _ _ _ rest others). refine (arrival_step _ _ _ equal _ _).
  - rewrite Nnat.N2Nat.id. split; [assumption |]. exists t. do 2 (split; [assumption |]).
    intros i other inside%above_true. apply not_false_iff_true.
    intros [?%Q.min_glb_r _]%(IH i other). lra.
  - intros i other [?%Q.min_glb_l ?]%(IH i other). auto.
Qed.

Lemma is_tight_spec g t : accurate D p_of g -> is_tight D g (gather prices) t = true ->
  penalty P (keyed D (key g) t) <= total P y (keyed D (key g) t).
Proof.
  intros right full%Qle_bool_imp_le. rewrite <- (charge_spec _ _ _ right), full, split_sum_spec.
  unfold at_job. rewrite total_zero, Qplus_0_r. apply total_le. intros i _. now rewrite gather_spec.
Qed.

Lemma passes_spec E arrivals : let g := gauge_of D p_of E in
  valid P -> below P y -> accurate D p_of g -> runnable D 1 slots = true ->
  arrive nothing arrivals -> bids_met data refused (gather prices) 0 arrivals = true ->
  starts_early data refused 0 slots arrivals = true ->
  sets_tight refused (fun k => key g k (data k)) (is_tight D g (gather prices)) 0 (cutoffs g)
    arrivals = true ->
  follows_by_release P y σ.
Proof.
  intros g assumptions under right runs arriving bids early tight j job.
  apply (decided_by_tight_set P y σ _ j assumptions under job); [apply (ahead_order P) | ..].
  - refine (bids_met_spec _ _ _ arriving _ bids j job eq_refl). symmetry. now apply total_empty.
  - apply (starts_early_spec _ assumptions runs _ 0 slots arriving); auto using incl_refl.
    symmetry. apply largest_empty. intros i _. apply andb_false_r.
  - intros (t & full & has & inside)%(sets_tight_spec _ _ _ _ _ _ arriving tight j job eq_refl).
    exists (keyed D (key g) t). exact (conj has (conj inside (is_tight_spec g t right full))).
Qed.

End Arrivals.

Theorem online_sound D R prices E : check_online D R prices E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in let y := prices_of prices in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (forall τ, feasible P τ -> cost P σ <= 2 * cost P τ) /\
  described P R /\ monotone P /\ follows_by_release P y σ /\
  by_arrival P prices /\ total P y everything == stated_bound R.
Proof.
  intros [(formed & rises & priced & shared & tight & bound & early & _)%none_broken
    fields]%app_eq_nil P σ y.
  destruct (result_spec D 1 R formed fields) as (describes & _ & costs).
  apply none_broken in fields as [runs _]. apply andb_prop in tight as [marks tight].
  apply andb_prop in priced as [[once sorted]%andb_prop bids].
  destruct (arrivals_spec D prices once sorted) as [listed arriving].
  destruct (shared_spec D prices _ formed shared) as [assumptions under].
  assert (right : accurate D p_of (gauge_of D p_of E)).
  { apply andb_prop in shared as [fair _]. now apply gauge_accurate, andb_true_intro. }
  apply (shown_monotone D formed assumptions) in rises.
  pose proof (passes_spec D _ _ E _ assumptions under right runs arriving bids early tight)
    as ruled.
  assert (paid : total P y everything == stated_bound R).
  { apply Qeq_bool_eq in bound. rewrite <- bound, sum_jobs_spec, total_sum. apply sum_eq.
    intros j _. symmetry. apply gather_spec. }
  destruct (by_release_ratio P y σ assumptions rises ruled) as (possible & _ & _ & bounded).
  do 3 (split; [assumption |]). split; [intros τ [? _]%bounded; lra |].
  split; [apply bounded | auto].
Qed.

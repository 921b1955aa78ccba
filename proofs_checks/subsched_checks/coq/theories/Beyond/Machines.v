(** B5: the paper's algorithm on the pooled instance, then list scheduling. *)

From Subsched Require Export Paper.Theorems Beyond.Lists.

Section Machines.
Variable P : instance.
Hypothesis assumptions : valid P.
Variable m : nat.
Hypothesis some_machine : (1 <= m)%nat.
Local Notation π := (penalty P).
Local Notation p := (processing P).
Local Notation P' := (pooled P m).

Lemma share_range : 0 < 1 / whole m <= 1 /\ whole m * (1 / whole m) == 1.
Proof.
  pose proof (whole_positive m some_machine). assert (whole m * (1 / whole m) == 1) by (field; lra).
  generalize dependent (1 / whole m). intros. repeat split; nra.
Qed.

Lemma pooled_work X : work P' X == 1 / whole m * work P X.
Proof.
  change (total P (fun j => p j / whole m) X == 1 / whole m * work P X). unfold Qdiv. termwise.
Qed.

Lemma pooled_valid : valid P'.
Proof.
  destruct share_range as [? _]. split; try apply assumptions; intros j job; simpl;
    pose proof (processing_nonnegative P assumptions j job);
    pose proof (release_nonnegative P assumptions j job);
    unfold Qdiv in *; nra.
Qed.

Lemma machines_answer_exists : exists Z' σ machine, machines_answer P m Z' σ machine.
Proof.
  destruct (output_exists P' pooled_valid) as (r & s & ?).
  destruct (list_scheduled_exists P m some_machine (rejected s)) as (σ & machine & alike & ?).
  exists (objective P' r s), σ, machine, r, s. now rewrite alike.
Qed.

Lemma machines_cost Z' σ machine : machines_answer P m Z' σ machine ->
  feasible_on P m σ machine /\ cost P σ <= Z'.
Proof.
  intros (r & s & (?%date_nonnegative & [B [holds_late _]%run_minimises] & _) & -> & agree & rule);
    try exact pooled_valid.
  split; [now apply list_scheduled_feasible |].
  apply Qplus_le_compat; [| now rewrite (same_penalty P assumptions _ _ agree); apply Qle_refl].
  pose proof (work_nonnegative P' pooled_valid (everything ∖ rejected s)).
  apply largest_le; [lra |]. intros j accepted. rewrite pooled_work.
  assert (released : release P' j <= r).
  { apply late_false. destruct accepted as [job kept]. specialize (holds_late j job).
    revert kept holds_late. by_cases j. }
  pose proof (list_scheduled_starts P assumptions m σ machine j rule accepted) as starts.
  setoid_replace (work P (accepts σ)) with (work P (everything ∖ rejected s)) in starts
    by (apply total_same; sets).
  destruct share_range as [[positive _] inverse]. apply (Qmult_le_l _ _ _ positive) in starts.
  assert (forall x, 1 / whole m * (whole m * x) == x) as cancel
    by (intro; rewrite Qmult_assoc, (Qmult_comm _ (whole m)), inverse; lra).
  rewrite !Qmult_plus_distr_r, !cancel in starts. unfold finish. simpl in released. lra.
Qed.

(** ** Any schedule on m machines *)

Section AnySchedule.
Variables (τ : schedule) (machine : job -> nat).
Hypothesis possible : feasible_on P m τ machine.

Lemma pooled_release_le : last_release P' τ <= makespan P τ.
Proof.
  apply largest_le; [apply largest_nonnegative |]. intros j accepted. simpl.
  pose proof (machines_finish P m τ machine j possible accepted). destruct share_range as [? _].
  pose proof (processing_nonnegative P assumptions j (proj1 accepted)). nra.
Qed.

Lemma pooled_price_le t : t <= makespan P τ -> (forall j, is_job P j -> t <= release P j) ->
  t + price P' (processing P') (rejects τ) <= cost P τ.
Proof.
  intros ? released.
  change (t + (π (rejects τ) + work P' (accepts τ)) <= makespan P τ + π (rejects τ)).
  assert (room : work P (accepts τ) <= whole m * (makespan P τ - t)).
  { apply (machines_work P assumptions m τ machine); try easy. intros j [? _]. auto. }
  rewrite pooled_work. destruct share_range as [[positive _] inverse].
  apply (Qmult_le_l _ _ _ positive) in room.
  rewrite Qmult_assoc, (Qmult_comm _ (whole m)), inverse in room. lra.
Qed.

Lemma pooled_objective_le Z' σ placing : machines_answer P m Z' σ placing ->
  Z' <= last_release P' τ + cost P τ.
Proof.
  intros (r & s & ?%(output_le_schedule P' pooled_valid r s τ) & -> & _).
  pose proof (pooled_price_le 0 (largest_nonnegative _ _ _) (release_nonnegative P assumptions)).
  lra.
Qed.

Lemma machines_bound_le bound : machines_bound P m bound -> bound <= cost P τ.
Proof.
  intros [_ lowest]. destruct (occupied_dec P (accepts τ)) as [some | empty].
  2: { apply lowest. left. now apply cost_accepting_nothing. }
  destruct (last_release_reached P' pooled_valid τ some) as (j & accepted & equal).
  destruct (some_run P' pooled_valid (release P' j)) as (B & s & ended).
  assert (holds_late : subset P' (late P' (release P' j)) (rejects τ)).
  { intros k job. rewrite <- (late_same P' _ _ equal k job). now apply late_is_rejected. }
  eapply Qle_trans; [apply lowest; right; exists j, B, s; split;
    [apply accepted | split; [exact ended | reflexivity]] |].
  apply Q.max_lub.
  - apply Qplus_le_compat; [rewrite <- equal; apply pooled_release_le | now apply ended].
  - pose proof (proj2 (closed_form P' pooled_valid _ B s ended) _ holds_late) as cheaper.
    cbv beta in cheaper.
    enough (earliest P + price P' (processing P') (rejects τ) <= cost P τ) by lra.
    apply pooled_price_le; [| apply earliest_le].
    pose proof (machines_finish P m τ machine j possible accepted).
    pose proof (earliest_le P j (proj1 accepted)).
    pose proof (processing_nonnegative P assumptions j (proj1 accepted)). lra.
Qed.

End AnySchedule.

Lemma machines_ratio Z' σ machine : machines_answer P m Z' σ machine ->
  feasible_on P m σ machine /\ cost P σ <= Z' /\
  forall τ placing, feasible_on P m τ placing -> Z' <= 2 * cost P τ.
Proof.
  intro answer. destruct (machines_cost _ _ _ answer). do 2 (split; [easy |]).
  intros τ placing possible. pose proof (pooled_objective_le τ placing possible _ _ _ answer).
  pose proof (pooled_release_le τ placing possible).
  pose proof (penalty_nonnegative P assumptions (rejects τ)). unfold cost in *. lra.
Qed.

Lemma machines_ratio_at_once Z' σ machine τ placing : (forall j, is_job P j -> release P j == 0) ->
  machines_answer P m Z' σ machine -> feasible_on P m τ placing ->
  Z' <= (2 - 1 / whole m) * cost P τ.
Proof.
  intros at_once answer possible. pose proof (pooled_objective_le τ placing possible _ _ _ answer).
  destruct share_range as [? _]. pose proof (penalty_nonnegative P assumptions (rejects τ)).
  assert (0 <= makespan P τ) by apply largest_nonnegative.
  enough (last_release P' τ <= (1 - 1 / whole m) * makespan P τ) by (unfold cost in *; nra).
  apply largest_le; [nra |]. intros j accepted. simpl.
  pose proof (machines_finish P m τ placing j possible accepted).
  specialize (at_once j (proj1 accepted)). nra.
Qed.

Lemma machines_bound_ge Z' σ machine bound : machines_answer P m Z' σ machine ->
  machines_bound P m bound -> Z' <= 2 * bound.
Proof.
  intros (r & s & answer & -> & _) [(c & [all | (j & B & other & job & ended & at_date)] & <-) _].
  - pose proof (output_le_everything P' pooled_valid r s answer : _ <= π _).
    pose proof (penalty_nonnegative P assumptions everything). lra.
  - assert (objective P' r s <= objective P' (release P' j) other).
    { rewrite (objective_price _ _ other).
      apply output_least; [exact pooled_valid | easy | right; now exists j |
        apply (run_minimises _ pooled_valid _ B _ ended)]. }
    pose proof (Qmax_cases (release P' j + π B)
      (earliest P + objective P' (release P' j) other - release P' j)).
    pose proof (penalty_nonnegative P assumptions B).
    assert (0 <= earliest P)
      by (apply earliest_ge; [apply largest_nonnegative | apply assumptions]). lra.
Qed.

Lemma machines_bound_exists : exists bound, machines_bound P m bound.
Proof.
  set (at_date j B s :=
    let r := release P' j in Qmax (r + π B) (earliest P + objective P' r s - r)).
  destruct (finite_least (fun j v => exists B s, run P' (release P' j) B s /\ v = at_date j B s)
    (π everything) (size P)) as (bound & from & first & lowest).
  { intros j _. destruct (some_run P' pooled_valid (release P' j)) as (B & s & ?). eauto. }
  exists bound. split.
  - exists bound. split; [| easy].
    destruct from as [-> | (j & job & B & s & ended & ->)]; [now left | right; now exists j, B, s].
  - intros c [-> | (j & B & s & job & ended & ->)]; [easy |].
    destruct (lowest j job) as (v & (B' & s' & other & ->) & cheaper). unfold at_date in cheaper.
    rewrite (run_objective _ pooled_valid _ _ _ other _ (run_minimises _ pooled_valid _ _ _ ended)),
      <- objective_price in cheaper.
    assert (π B == π B') as ->; [| easy].
    destruct ended as [[[? one] _] _], other as [[[? two] _] _].
    apply Qle_antisym; [now apply one | now apply two].
Qed.

Lemma machines_exist :
  (exists Z' σ machine, machines_answer P m Z' σ machine) /\ exists bound, machines_bound P m bound.
Proof. exact (conj machines_answer_exists machines_bound_exists). Qed.

Lemma machines_certified Z' σ machine bound : machines_answer P m Z' σ machine ->
  machines_bound P m bound ->
  (forall τ placing, feasible_on P m τ placing -> bound <= cost P τ) /\ Z' <= 2 * bound.
Proof. eauto using machines_bound_le, machines_bound_ge. Qed.

End Machines.

(** On one machine, [feasible_on] is the paper's [feasible]. *)
Lemma one_machine P σ : feasible P σ <-> exists machine, feasible_on P 1 σ machine.
Proof.
  split.
  - intros []. exists (fun _ => O). split; auto.
  - intros (machine & placed & apart). split; [now apply placed |]. intros i j one other ?.
    apply apart; try easy. destruct (placed i one), (placed j other). lia.
Qed.

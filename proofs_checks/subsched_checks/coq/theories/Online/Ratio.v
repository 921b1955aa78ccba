(** The invariants of the online rule, and its ratio, for any order of arrival. *)

From Subsched Require Export Online.Decisions.

Section Rule.
Variables (P : instance) (before : job -> set) (y : job -> Q) (σ : schedule).
Hypotheses (assumptions : valid P) (rises : monotone P) (order : arrival_order P before).
Local Notation π := (penalty P).

Lemma last_arrival X : occupied P X -> exists j, member P j X /\ subset P (X ∖ only j) (before j).
Proof.
  intros (j & inside & last)%(job_maximum P (fun j => count P (before j))). exists j.
  split; [easy |]. intros i job [other ?%negb_true_iff%Nat.eqb_neq]%andb_prop.
  apply not_false_iff_true. intros later%(before_either P before order); [| easy].
  assert (member P j (before i)) as sooner by now destruct inside.
  specialize (last i (conj job other)). unfold count in last.
  rewrite (total_remove P _ _ j sooner) in last.
  enough (total P (fun _ => 1) (before j) <= total P (fun _ => 1) (before i ∖ only j)) by lra.
  apply total_subset; [easy |]. apply order in sooner. pose proof (before_itself P before order j).
  sets.
Qed.

Lemma bid_nonnegative past j : is_job P j -> 0 <= bid P y past j.
Proof.
  intros ?%(processing_nonnegative P assumptions). unfold bid.
  pose proof (Q.le_max_l (total P y past) (release P j)). lra.
Qed.

Lemma price_le_bid past j : decided P y σ past j -> y j <= bid P y past j.
Proof. intros (m & _ & choice). destruct (rejects σ j); lra. Qed.

(** ** After the jobs of [arrived] *)

Section Arrived.
Variable arrived : set.
Hypothesis so_far : forall j, member P j arrived ->
  subset P (before j) arrived /\ decided P y σ (before j) j.

Lemma prices_below X : subset P X arrived -> total P y X <= π X.
Proof.
  intro inside. destruct (occupied_dec P X) as [(j & has & last)%last_arrival | empty].
  - destruct (so_far j) as (_ & m & [_ lowest] & choice); [destruct has; split; auto |].
    apply lowest in last. rewrite (total_remove P y X j has).
    rewrite (same_penalty P assumptions _ X) in last by (destruct has; sets).
    destruct (rejects σ j); lra.
  - rewrite total_empty by easy. apply assumptions.
Qed.

Lemma room_nonnegative past j m : subset P past arrived -> room P y past j m -> 0 <= m.
Proof.
  intros inside [(S & fewer & <-) _]. assert (total P y S <= π S) by (apply prices_below; sets).
  enough (π S <= π (S ∪ only j)) by lra. apply rises. sets.
Qed.

Lemma price_nonnegative j : member P j arrived -> 0 <= y j.
Proof.
  intro has. destruct (so_far j has) as (inside & m & ?%room_nonnegative & choice); [| easy].
  pose proof (bid_nonnegative (before j) j (proj1 has)). destruct (rejects σ j); lra.
Qed.

Lemma prices_grow X Y : subset P X Y -> subset P Y arrived -> total P y X <= total P y Y.
Proof. intros ? ?. each_job j. pose proof (price_nonnegative j). clear so_far. by_cases j. Qed.

Lemma rejected_tight j : member P j (rejects σ ∩ arrived) ->
  exists T, T j = true /\ subset P T arrived /\ π T <= total P y T.
Proof.
  intros [job [refused has]%andb_prop].
  destruct (so_far j (conj job has)) as (inside & m & [(S & fewer & ?) _] & choice).
  pose proof (before_itself P before order j). rewrite refused in choice. exists (S ∪ only j).
  split; [clear; by_cases j |]. split; [clear - inside fewer has; sets |].
  rewrite total_with; [lra | easy |]. apply not_true_iff_false. intros ?%(fewer j job). congruence.
Qed.

(** The union of those sets is tight too. *)
Lemma tight_cover : forall X, subset P X (rejects σ ∩ arrived) ->
  exists T, subset P X T /\ subset P T arrived /\ π T == total P y T.
Proof.
  refine (adding_induction P _ _ _).
  - intros X empty _. exists nothing. split; [sets |]. split; [easy |].
    rewrite total_empty by easy. apply assumptions.
  - intros X j [job has] IH inside. destruct IH as (T & holds & early & tight); [sets |].
    destruct (rejected_tight j) as (U & new & soon & full); [split; auto |].
    assert (subset P (T ∪ U) arrived) as both by (clear - early soon; sets).
    exists (T ∪ U). split; [clear - holds new; sets |]. split; [easy |]. apply prices_below in both.
    assert (total P y (T ∩ U) <= π (T ∩ U)) by (apply prices_below; clear - early; sets).
    pose proof (penalty_submodular P assumptions T U). pose proof (total_modular P y T U). lra.
Qed.

End Arrived.

(** ** After all the jobs *)

Hypothesis ruled : forall j, is_job P j -> decided P y σ (before j) j.
Local Notation Y := (total P y everything).

Lemma all_arrived j : member P j everything ->
  subset P (before j) everything /\ decided P y σ (before j) j.
Proof. intros [? _]. split; [easy | auto]. Qed.

Lemma paid_up_to j X : is_job P j -> X j = true -> subset P (before j) X ->
  total P y (before j) + y j <= total P y X.
Proof.
  intros job has inside. rewrite <- total_with by (easy || apply order).
  apply (prices_grow _ all_arrived); [clear - has inside; sets | easy].
Qed.

Lemma paid_nonnegative X : 0 <= total P y X.
Proof. apply total_nonnegative. intros j [? _]. now apply (price_nonnegative _ all_arrived). Qed.

Lemma accepted_starts j : member P j (accepts σ) ->
  y j == bid P y (before j) j /\ start σ j == Qmax (free_from P σ (before j)) (release P j).
Proof. intros [(m & _ & choice)%ruled kept%negb_true_iff]. now rewrite kept in choice. Qed.

Lemma finish_le_paid : forall j, member P j (accepts σ) ->
  finish P σ j <= total P y (before j) + y j.
Proof.
  refine (shrinking_induction P before _ _). intros j IH [bids starts]%accepted_starts.
  enough (free : free_from P σ (before j) <= total P y (before j)).
  { apply (Q.max_le_compat_r _ _ (release P j)) in free. unfold finish, bid in *. lra. }
  apply largest_le; [apply paid_nonnegative |]. intros i [job [kept sooner]%andb_prop].
  pose proof (before_before P before order i j (conj job sooner)) as inside.
  eapply Qle_trans; [apply IH | apply paid_up_to]; try split; try assumption.
  exists i. open_sets. rewrite sooner, (before_itself P before order). auto.
Qed.

Lemma makespan_le_paid : makespan P σ <= Y.
Proof.
  apply largest_le; [apply paid_nonnegative |]. intros j kept.
  eapply Qle_trans; [now apply finish_le_paid | now apply paid_up_to; destruct kept].
Qed.

Lemma rule_feasible : feasible P σ.
Proof.
  assert (waits : forall i j, member P i (accepts σ) -> member P j (accepts σ) ->
    before j i = true -> finish P σ i <= start σ j).
  { intros i j [job kept] [_ ->]%accepted_starts sooner. apply Q.max_le_iff. left.
    apply largest_ge. split; [easy | now apply andb_true_intro]. }
  split; [intros j [_ ->]%accepted_starts; apply Q.le_max_r |]. intros i j one other differ.
  destruct (before j i) eqn:sooner; [| apply order in sooner]; auto.
Qed.

Lemma penalty_le_paid : π (rejects σ) <= Y.
Proof.
  destruct (tight_cover _ all_arrived (rejects σ)) as (T & ?%rises & _ & ?); [sets |].
  enough (total P y T <= Y) by lra. now apply (prices_grow _ all_arrived).
Qed.

(** The last accepted job with y_k > p_k found Y < r_k, and each later one has y_j ≤ p_j. *)
Lemma paid_le_makespan τ : feasible P τ -> total P y (accepts τ) <= makespan P τ.
Proof.
  intro possible. set (dear := fun j => negb (Qle_bool (y j) (processing P j))).
  assert (cheap : forall X, same P (X ∩ dear) nothing -> total P y X <= work P X).
  { intros X empty. apply total_le. intros j [job%empty has]. unfold inter in job.
    rewrite has in job. now apply Qle_bool_iff, negb_false_iff. }
  destruct (occupied_dec P (accepts τ ∩ dear)) as [(k & [job has] & last)%last_arrival | empty];
    [| eauto using Qle_trans, work_le_makespan].
  apply andb_prop in has as [kept costly%negb_true_iff%Qle_bool_false].
  pose proof (before_itself P before order k) as new. set (A := accepts τ) in *.
  assert (member P k (A ∖ before k)) as first by (open_sets; now rewrite kept, new).
  assert (ends : release P k + work P (A ∖ before k) <= makespan P τ).
  { apply makespan_ge; [easy .. | now intros j _ []%andb_prop | now exists k |].
    intros j [? [_ later%negb_true_iff]%andb_prop]. destruct (Nat.eq_dec j k) as [-> |]; [lra |].
    apply order; [| apply order]; easy. }
  assert (total P y (A ∩ before k) <= total P y (before k))
    by (apply (prices_grow _ all_arrived); [now intros j _ []%andb_prop | easy]).
  assert (rest : total P y (A ∖ before k ∖ only k) <= work P (A ∖ before k ∖ only k))
    by (apply cheap; clearbody A dear; clear - last; sets).
  pose proof (price_le_bid _ k (ruled k job)) as bids. unfold bid, work in *.
  rewrite (total_split P y A (before k)). rewrite (total_remove P y _ k first).
  rewrite (total_remove P (processing P) _ k first) in ends.
  pose proof (Qmax_cases (total P y (before k)) (release P k)). lra.
Qed.

Lemma rule_ratio : feasible P σ /\ makespan P σ <= Y /\ π (rejects σ) <= Y /\
  forall τ, feasible P τ -> Y <= cost P τ /\ cost P σ <= 2 * cost P τ.
Proof.
  pose proof makespan_le_paid. pose proof penalty_le_paid.
  split; [exact rule_feasible |]. do 2 (split; [easy |]). intros τ ?%paid_le_makespan.
  pose proof (prices_below _ all_arrived (rejects τ) (fun _ _ _ => eq_refl)).
  pose proof (total_complement P y (rejects τ)). unfold cost, accepts in *. lra.
Qed.

End Rule.

Lemma by_release_ratio P y σ : valid P -> monotone P -> follows_by_release P y σ ->
  let Y := total P y everything in
  feasible P σ /\ makespan P σ <= Y /\ penalty P (rejects σ) <= Y /\
  forall τ, feasible P τ -> Y <= cost P τ /\ cost P σ <= 2 * cost P τ.
Proof. intros ? ?. now apply (rule_ratio P (ahead P)); [.. | apply ahead_order]. Qed.

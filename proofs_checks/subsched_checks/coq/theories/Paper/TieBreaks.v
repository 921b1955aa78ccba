(** The rest of D1: some tie-break rejects each minimiser, and our rule rejects the greatest. *)

From Subsched Require Export Paper.Theorems.

Section TieBreaks.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).
Local Notation p := (processing P).

Lemma same_moment B s e other : next P B s e -> due P B s other -> moment other = moment e ->
  next P B s other.
Proof. intros [_ calm] ? equal. split; [easy | now rewrite equal]. Qed.

(** ** Each minimiser *)

Lemma forced_inside r M : minimiser P p r M -> exists B, forced P r B /\ subset P B M.
Proof.
  intros [in_m lowest_m]. destruct (forced_exists P assumptions r) as (B & in_b & lowest_b).
  exists (M ∩ B). split; [split |]; [sets | | sets]. intros X ?%lowest_b.
  assert (price P p M <= price P p (M ∪ B)) by (apply lowest_m; sets).
  assert (work P (everything ∖ (M ∪ B)) <= work P (everything ∖ M))
    by (apply work_subset; [easy | sets]).
  pose proof (penalty_submodular P assumptions M B). unfold price, work in *. lra.
Qed.

(** What an event freezes already has its final α, so complementary slackness applies to it. *)
Lemma event_meets_minimiser r B M s e : minimiser P p r M -> during P r B s -> next P B s e ->
  let F := frozen (after s e) in let a := raised s (moment e) in
  (forall j, member P j (F ∖ M) -> a j == p j) /\
  (subset P M F -> tight P B a M) /\
  (forall T, subset P T F -> tight P B a T -> tight P B a (T ∩ M)).
Proof.
  intros best going step F a.
  destruct (run_from P assumptions B r (after s e)) as (last & ended & kept);
    [now apply during_after |].
  destruct (minimiser_tight P assumptions r B last ended M best) as [full paid].
  assert (final : forall j, is_job P j -> F j = true -> alpha last j = a j).
  { intros j ? ?. unfold a. rewrite <- alpha_after. now apply kept. }
  assert (move : forall T, subset P T F -> tight P B (alpha last) T <-> tight P B a T).
  { intros T inside. split; apply tight_agree; intros j [? ?]; now rewrite final by auto. }
  split; [| split].
  - intros j [job [? ?]%andb_prop]. rewrite <- final by easy. now apply paid.
  - intro. now apply move.
  - intros T ? ?%move; [| easy]. apply move; [clearbody F; sets |].
    apply tight_lattice; try easy. apply (during_invariant P assumptions B r last), ended.
Qed.

(** Only jobs of M are rejected, and the event that freezes the last of M rejects it all. *)
Definition heading_for M s :=
  subset P (rejected s) M /\ (subset P M (frozen s) -> subset P M (rejected s)).

Lemma head_for r B M s : minimiser P p r M -> during P r B s -> heading_for M s ->
  occupied P (unfrozen s) -> exists e, next P B s e /\ heading_for M (after s e).
Proof.
  intros best going [inside whole] (e & step)%(next_exists P assumptions B);
    [| now apply (during_invariant P assumptions B r)].
  destruct (event_meets_minimiser r B M s e best going step) as (paid & all_of_m & part_of_m).
  destruct (due_freezes P B s e (proj1 step)) as [more (k & job & new)].
  set (F := frozen (after s e)) in *.
  destruct (M k) eqn:in_m; [destruct (subset_dec P M F) as [last | (i & ? & left)] |].
  - exists (Case1 (moment e) M). split; [| split; simpl; intros; sets].
    apply (same_moment B s e); try easy. apply due_tight. split; [| auto].
    exists k. revert new. by_cases k.
  - destruct e as [t T | t j]; simpl in F; subst F.
    + exists (Case1 t (T ∩ M)). split; [| split; simpl; [sets |]].
      * apply (same_moment B s _ _ step); [| easy]. apply due_tight.
        split; [exists k; revert new; by_cases k |].
        apply part_of_m; [sets | apply due_tight, step].
      * intro. exfalso. revert left. by_cases i.
    + exists (Case2 t j). split; [easy | split; simpl; [easy |]].
      intro. exfalso. revert left. by_cases i.
  - apply andb_prop in new as [new cold%negb_true_iff].
    exists (Case2 (moment e) k). split; [| split; simpl; [easy | intro; apply whole; sets]].
    apply (same_moment B s e); try easy. split; [by_cases k |].
    rewrite <- (paid k); [unfold raised; now rewrite cold | clearbody F; by_cases k].
Qed.

Lemma rejected_sets r R :
  minimiser P p r R <-> exists B s, run P r B s /\ same P (rejected s) R.
Proof.
  split.
  - intro best. destruct (forced_inside r R best) as (B & choice & ?).
    destruct (steer P B (next P) r (heading_for R)) with (s := initial B)
      as (s & ended & ? & whole);
      [| now apply during_initial | now split |].
    + intros s going heading some.
      destruct (head_for r B R s best going heading some) as (e & step & ?).
      exists e. split; [easy | split; [apply step | easy]].
    + exists B, s. split; [easy |].
      assert (subset P R (rejected s)); [| clear whole; sets].
      apply whole. intros j ? _. now apply (run_frozen P B r).
  - intros (B & s & ended%run_minimises & agree); [| easy].
    now apply (minimiser_same P assumptions _ _ _ _ agree).
Qed.

(** ** Our rule *)

Lemma tight_same B a X Y : same P X Y -> tight P B a X -> tight P B a Y.
Proof.
  intro agree. unfold tight.
  now rewrite (total_same P a X Y agree), (same_penalty P assumptions (X ∪ B) (Y ∪ B)) by sets.
Qed.

Lemma largest_tight_set B a : fits P B a -> exists G, greatest_set P (tight P B a) G.
Proof.
  intro under.
  destruct (set_minimum P (tight P B a) (fun T => Qeq_bool (total P a T + π B) (π (T ∪ B)))
    (fun T => - count P T) nothing) as (G & full & most);
    [intro; apply Qeq_bool_iff | apply tight_same | | |].
  - intros X Y agree. unfold count. now rewrite (total_same P _ X Y agree).
  - unfold tight. rewrite total_empty, Qplus_0_l by easy. now apply assumptions.
  - exists G. split; [easy |]. intros T also.
    destruct (tight_lattice P assumptions B a G T under full also) as [?%most _].
    apply count_squeeze. lra.
Qed.

Lemma tie_rule_exists B s :
  invariant P B s -> occupied P (unfrozen s) -> exists e, tie_rule P B s e.
Proof.
  intros holds (e & step)%(next_exists P assumptions B s holds).
  destruct (largest_tight_set B _ (quiet_fits P B s holds _ (proj2 step))) as (G & full & all).
  destruct (subset_dec P G (frozen s)) as [cold | some].
  - exists e. split; [easy |]. intros T [(j & ? & new) ?%all]%due_tight. exfalso. revert new.
    by_cases j.
  - exists (Case1 (moment e) G). split; [| now intros T [_ ?%all]%due_tight].
    apply (same_moment B s e); try easy. now apply due_tight.
Qed.

Lemma ruled_during r B s : during_by P (tie_rule P) r B s -> during P r B s.
Proof.
  intros [choice [k path]]. induction path as [| k s e _ IH [? _]];
    [now apply during_initial | now apply during_after].
Qed.

Lemma ruled_run r B s : run_by P (tie_rule P) r B s -> run P r B s.
Proof. now intros [?%ruled_during ?]. Qed.

Lemma ruled_rejects_tight r B s : during_by P (tie_rule P) r B s ->
  forall T, subset P T (frozen s) -> tight P B (alpha s) T -> subset P T (rejected s).
Proof.
  intros [choice [k path]]. induction path as [| k s e path IH [step rule]]; [easy |].
  intros T cold full. rewrite alpha_after in full.
  destruct (subset_dec P T (frozen s)) as [old | some].
  - apply tight_raised, IH in full; try easy. destruct e; simpl; sets.
  - assert (applies : due P B s (Case1 (moment e) T)) by now apply due_tight.
    apply rule in applies. destruct e; [simpl; sets | easy].
Qed.

Lemma tie_rule_greatest r B : forced P r B ->
  (exists s, run_by P (tie_rule P) r B s) /\
  forall s, run_by P (tie_rule P) r B s -> run P r B s /\
    greatest_set P (minimiser P p r) (rejected s).
Proof.
  intro choice. split.
  - destruct (steer P B (tie_rule P) r (fun _ => True)) with (s := initial B) as (s & ? & _);
      [| now apply during_initial | easy | now exists s].
    intros s holds%ruled_during%(during_invariant P assumptions) _ some.
    destruct (tie_rule_exists B s holds some) as [e rule].
    exists e. split; [easy | split; [apply rule | easy]].
  - intros s ruled. pose proof (ruled_run r B s ruled) as ended.
    split; [easy |]. split; [now apply (run_minimises P assumptions r B) |].
    intros M [full _]%(minimiser_tight P assumptions r B s ended).
    apply (ruled_rejects_tight r B s (proj1 ruled)); [| easy]. intros j ? _.
    now apply (run_frozen P B r).
Qed.

End TieBreaks.

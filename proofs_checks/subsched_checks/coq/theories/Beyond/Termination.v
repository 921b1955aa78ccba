(** The paced process never sticks, ends within n events, and has an answer. *)

From Subsched Require Export Beyond.Invariants.

(** If each of some keys has a choice, one key and choice is no worse than a choice of each key. *)
Lemma best_choice {K X} (chosen : K -> X -> Prop) (f : X -> Q) keys : forall key,
  (forall k, In k (key :: keys) -> exists x, chosen k x) ->
  exists k x, In k (key :: keys) /\ chosen k x /\
    forall k', In k' (key :: keys) -> exists x', chosen k' x' /\ f x <= f x'.
Proof.
  induction keys as [|next rest IH]; intros key each;
    destruct (each key (or_introl eq_refl)) as [x ?].
  - exists key, x. repeat split; [now left | easy |]. intros k [<- | []]. eauto using Qle_refl.
  - destruct (IH next) as (k & y & ? & ? & lowest); [intros; apply each; now right |].
    destruct (Qlt_le_dec (f x) (f y)).
    + exists key, x. repeat split; [now left | easy |].
      intros k' [<- | (z & ? & ?)%lowest]; [exists x | exists z]; split; (easy || lra).
    + exists k, y. repeat split; [now right | easy |]. intros k' [<- | ?]; eauto.
Qed.

Lemma best_date P {X} (chosen : Q -> X -> Prop) (f : X -> Q) :
  (forall r r' x, r == r' -> chosen r x -> chosen r' x) -> (forall r, exists x, chosen r x) ->
  exists r x, date P r /\ chosen r x /\
    forall r', date P r' -> exists x', chosen r' x' /\ f x <= f x'.
Proof.
  intros respects each.
  destruct (best_choice chosen f (map (release P) (members P everything)) 0)
    as (r & x & listed & ? & lowest); [auto |].
  exists r, x. repeat split; [apply date_listed; now exists r | easy |].
  intros r' (d & (x' & ? & ?)%lowest & equal)%date_listed. symmetry in equal. eauto.
Qed.

Section Termination.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).

Section OneDate.
Variable B : set.

(** At a time when (4) holds, either Case 1 applies with a largest set, or it does not apply. *)
Lemma case_1_dec s t : fits P B (paced_raised P s t) ->
  (exists G, greatest_set P (fun T => paced_due P B s (Case1 t T)) G) \/
  forall T, ~ paced_due P B s (Case1 t T).
Proof.
  intros (G & met & greatest)%(largest_tight_set P assumptions).
  destruct (subset_dec P G (frozen s)) as [old | fresh].
  - right. intros T [(j & job & inside) ?%greatest]. revert inside. by_cases j.
  - left. exists G. split; [easy |]. intros T [_ ?]. auto.
Qed.

(** Time can run on until t = 1, or until a set with an unfrozen job is tight. *)
Lemma latest_time s : sound P B s -> exists t, time s <= t <= 1 /\ fits P B (paced_raised P s t) /\
  (t == 1 \/ exists T, paced_due P B s (Case1 t T)).
Proof.
  intro fine. pose proof (time_range P B s fine).
  assert (listed : forall l : list set, exists t, time s <= t <= 1 /\
    (forall T, In T l -> total P (paced_raised P s t) T + π B <= π (T ∪ B)) /\
    (t == 1 \/ exists T, paced_due P B s (Case1 t T))).
  { induction l as [|T l (t & range & holds & stops)]; [exists 1; intuition (easy || lra) |].
    destruct (Qlt_le_dec (π (T ∪ B)) (total P (paced_raised P s t) T + π B)) as [broken |].
    - apply tight_sooner in broken as (u & sooner & applies); try easy.
      exists u. split; [lra |]. split; [| eauto].
      intros X [<- | other%holds]; [destruct applies; lra |].
      rewrite (raised_total P B) in * by (easy || lra).
      pose proof (work_nonnegative P assumptions (X ∖ rejected s)). nra.
    - exists t. repeat split; try easy. intros X [<- | ?]; auto. }
  destruct (listed (all_sets (size P))) as (t & range & holds & stops). exists t.
  repeat split; try easy. intro T. destruct (all_sets_complete P T) as (X & ?%holds & agree).
  rewrite (total_same P _ T X agree), (same_penalty P assumptions (T ∪ B) (X ∪ B)) by sets. easy.
Qed.

(** A set that is tight before the latest time has been tight all along. *)
Lemma tight_already s t u T : sound P B s -> time s <= u < t -> t <= 1 ->
  fits P B (paced_raised P s t) -> paced_due P B s (Case1 u T) ->
  paced_due P B s (Case1 (time s) T).
Proof.
  intros fine sooner ? all [fresh met]. split; [easy |]. specialize (all T).
  rewrite (raised_total P B) in * by (easy || lra).
  pose proof (work_nonnegative P assumptions (T ∖ rejected s)).
  assert (idle : work P (T ∖ rejected s) == 0) by nra. rewrite idle in *. lra.
Qed.

Lemma tie_rule_event s : sound P B s -> occupied P (unfrozen s) -> exists e, paced_tie_rule P B s e.
Proof.
  intros fine [j running]. pose proof (time_range P B s fine).
  destruct (case_1_dec s (time s)) as [(G & applies & greatest) | none_now].
  { intro T. rewrite (raised_total P B) by (easy || lra).
    pose proof (alpha_fits P B s fine T). lra. }
  { exists (Case1 (time s) G). split; [| easy]. split; [easy |]. split; [apply Qle_refl | easy]. }
  destruct (latest_time s fine) as (t & range & all & stops).
  assert (first : forall e, paced_due P B s e -> time s <= moment e -> t <= moment e).
  { intros [u T | u k] applies later; [| destruct applies; simpl; lra]. apply Qnot_lt_le. intro.
    now apply (none_now T), (tight_already s t u). }
  destruct (case_1_dec s t all) as [(G & applies & greatest) | none].
  - exists (Case1 t G). split; [| easy]. now split.
  - destruct stops as [over | [T []%none]]. exists (Case2 t j). split; [| easy]. now split.
Qed.

Lemma unfrozen_shrinks s e : paced_due P B s e ->
  subset P (unfrozen (paced_after P s e)) (unfrozen s) /\
  occupied P (unfrozen s ∖ unfrozen (paced_after P s e)).
Proof.
  unfold unfrozen. destruct e as [t T | t j]; simpl.
  - intros [(j & job & fresh) _]. split; [sets | exists j; revert fresh; by_cases j].
  - intros [[job fresh] _]. split; [sets | exists j; revert fresh; by_cases j].
Qed.

Lemma few_events events : forall s, paced_follows P (paced_next P B) s events ->
  (length events <= length (members P (unfrozen s)))%nat.
Proof.
  induction events as [|e later IH]; [simpl; lia |].
  intros s [[[fewer strictly]%unfrozen_shrinks _] ?%IH].
  pose proof (members_fewer P _ _ fewer strictly). simpl length at 1. lia.
Qed.

Lemma tie_rule_finishes : forall s, sound P B s -> exists events,
  paced_follows P (paced_tie_rule P B) s events /\ ~ occupied P (unfrozen (ending P s events)).
Proof.
  refine (shrinking_induction P unfrozen _ _). intros s IH fine.
  destruct (occupied_dec P (unfrozen s)) as [[e step]%tie_rule_event | over]; [| easy |].
  - destruct (unfrozen_shrinks s e) as [fewer strictly]; [apply step |].
    destruct (IH _ fewer strictly) as (later & ? & ?); [apply sound_after, step; easy |].
    now exists (e :: later).
  - exists []. split; [easy |]. intros (j & job & running). simpl in running.
    now rewrite (over j job) in running.
Qed.

End OneDate.

Lemma start_sound r B events : paced_start P r B events -> sound P B (ending P (initial B) events).
Proof. intros [choice allowed]. eauto using sound_ending, sound_initial. Qed.

Lemma paced_terminates r B events : paced_start P r B events ->
  (length events <= size P)%nat /\ exists more, paced_run P r B (events ++ more).
Proof.
  intro begun.
  destruct (tie_rule_finishes B _ (start_sound r B events begun)) as (more & rest & over).
  destruct begun as [choice allowed]. split.
  - eapply Nat.le_trans; [apply (few_events B), allowed | apply members_all].
  - exists more. split; [split; [easy |] | unfold ending; now rewrite fold_left_app].
    clear over. revert allowed rest. generalize (initial B). induction events; simpl; [| intuition].
    intros s _. apply follows_weaker. now intros ? ? [].
Qed.

Lemma tie_rule_run r B events :
  paced_run_by P (paced_tie_rule P) r B events -> paced_run P r B events.
Proof.
  intros [[choice allowed] over]. split; [split |]; try easy.
  revert allowed. apply follows_weaker. now intros ? ? [].
Qed.

Lemma tie_rule_run_exists r B : forced P r B ->
  exists events, paced_run_by P (paced_tie_rule P) r B events.
Proof.
  intro choice. destruct (tie_rule_finishes B (initial B)) as (events & ? & ?).
  - eauto using sound_initial.
  - now exists events.
Qed.

Lemma paced_run_exists r : exists B events, paced_run P r B events.
Proof.
  destruct (forced_exists P assumptions r) as [B [events ?]%tie_rule_run_exists].
  eauto using tie_rule_run.
Qed.

Lemma paced_run_date rule r r' B events : r == r' ->
  paced_run_by P rule r B events -> paced_run_by P rule r' B events.
Proof.
  intros equal [[choice%forced_is_minimiser ?] ?]. split; [split |]; try easy.
  apply forced_is_minimiser. now apply minimiser_date with r.
Qed.

Lemma tie_rule_answer R : paced_answer_by P (paced_tie_rule P) R -> paced_answer P R.
Proof.
  intros [(r & B & events & ? & ?%tie_rule_run & ?) lowest]. split; [now exists r, B, events |].
  intros r' (B' & events' & ?%tie_rule_run & ?)%lowest. now exists B', events'.
Qed.

Lemma paced_answer_exists : exists R, paced_answer_by P (paced_tie_rule P) R /\ paced_answer P R.
Proof.
  destruct (best_date P (fun r R => exists B events, paced_run_by P (paced_tie_rule P) r B events /\
      In R (candidates P B events) /\
      forall X, In X (candidates P B events) -> compacted P R <= compacted P X) (compacted P))
    as (r & R & ? & (B & events & ? & ? & _) & lowest).
  - intros r r' R equal (B & events & ? & ?). eauto using paced_run_date.
  - intro r. destruct (forced_exists P assumptions r) as [B [events ?]%tie_rule_run_exists].
    destruct (list_minimum (compacted P) (candidates P B events) B) as [R ?]; [| eauto].
    apply (in_map rejected _ (initial B)), visited_first.
  - exists R. enough (paced_answer_by P (paced_tie_rule P) R) by auto using tie_rule_answer.
    split; [now exists r, B, events |].
    intros r' (R' & (B' & events' & ? & _ & ?) & ?)%lowest. eauto 6 using Qle_trans.
Qed.

End Termination.

(** What holds in every state of the paced process: inequality (4), Lemma 4, and their supports. *)

From Subsched Require Export Paper.Replay Beyond.Definitions.

Section Invariants.
Variable P : instance.
Hypothesis assumptions : valid P.
Variable B : set.
Local Notation π := (penalty P).
Local Notation p := (processing P).

Record sound s : Prop := {
  time_range : 0 <= time s <= 1;
  forced_rejected : subset P B (rejected s);
  rejected_frozen : subset P (rejected s) (frozen s);
  frozen_rejected : time s < 1 -> subset P (frozen s) (rejected s);
  alpha_forced : forall j, member P j B -> alpha s j == 0;
  alpha_range : forall j, is_job P j -> 0 <= alpha s j <= time s * p j;
  alpha_rising : forall j, is_job P j -> rejected s j = false -> alpha s j == time s * p j;
  alpha_fits : fits P B (alpha s);
  rejected_tight : tight P B (alpha s) (rejected s) }.

Lemma rejected_penalty s : sound s -> π (rejected s) == total P (alpha s) (rejected s) + π B.
Proof.
  intro fine. rewrite (rejected_tight s fine : _ == _). apply assumptions.
  pose proof (forced_rejected s fine). sets.
Qed.

(** Until t = 1 the frozen jobs are the rejected ones, and after it no time passes. *)
Lemma raised_each s t j : sound s -> time s <= t <= 1 -> is_job P j ->
  paced_raised P s t j == alpha s j + (t - time s) * (if rejected s j then 0 else p j).
Proof.
  intros fine range job. unfold paced_raised, at_speed.
  pose proof (rejected_frozen s fine j job) as inside.
  pose proof (alpha_rising s fine j job) as rising.
  destruct (rejected s j) eqn:kept; [rewrite inside by easy; lra |]. specialize (rising eq_refl).
  destruct (frozen s j) eqn:stopped; [| lra].
  destruct (Qlt_le_dec (time s) 1) as [early | over].
  - now rewrite (frozen_rejected s fine early j job stopped) in kept.
  - setoid_replace t with (time s) by lra. lra.
Qed.

Lemma raised_total s t T : sound s -> time s <= t <= 1 ->
  total P (paced_raised P s t) T == total P (alpha s) T + (t - time s) * work P (T ∖ rejected s).
Proof.
  intros fine range. each_job j. pose proof (raised_each s t j fine range). by_cases j.
Qed.

(** A set that would break (4) at the time t is tight before then. *)
Lemma tight_sooner s t T : sound s -> time s <= t <= 1 ->
  π (T ∪ B) < total P (paced_raised P s t) T + π B ->
  exists u, time s <= u < t /\ paced_due P B s (Case1 u T).
Proof.
  intros fine range broken. rewrite raised_total in broken by easy.
  pose proof (alpha_fits s fine T). pose proof (work_nonnegative P assumptions (T ∖ rejected s)).
  set (w := work P (T ∖ rejected s)) in *. assert (positive : 0 < w) by nra.
  set (wait := (π (T ∪ B) - π B - total P (alpha s) T) / w).
  assert (wait * w == π (T ∪ B) - π B - total P (alpha s) T) by (unfold wait; field; lra).
  assert (0 <= wait < t - time s) by (split; nra).
  exists (time s + wait). split; [lra |]. split.
  - destruct (occupied_dec P (T ∖ frozen s)) as [| empty]; [easy |].
    assert (subset P (frozen s) (rejected s)) by (apply fine; lra).
    enough (w == 0) by lra. apply total_empty. sets.
  - rewrite raised_total by (easy || lra). fold w. lra.
Qed.

Lemma next_range s e : sound s -> paced_next P B s e -> time s <= moment e <= 1.
Proof.
  intros fine (applies & later & first). split; [easy |].
  destruct e as [t T | t j]; [| destruct applies; simpl; lra].
  destruct applies as [(j & job & fresh) _]. apply (first (Case2 1 j)); [| apply fine].
  split; [| easy]. revert fresh. by_cases j.
Qed.

Lemma next_fits s e : sound s -> paced_next P B s e -> fits P B (paced_raised P s (moment e)).
Proof.
  intros fine step T. apply Qnot_lt_le.
  intros (u & [later sooner] & applies)%tight_sooner; auto using next_range.
  destruct step as (_ & _ & first). specialize (first _ applies later). simpl in first. lra.
Qed.

Lemma raised_tight s t : sound s -> time s <= t <= 1 -> tight P B (paced_raised P s t) (rejected s).
Proof.
  intros fine range. unfold tight. rewrite raised_total by easy. unfold work.
  rewrite (total_empty P p) by sets. rewrite <- (rejected_tight s fine : _ == _). lra.
Qed.

Lemma rejected_grows s e : subset P (rejected s) (rejected (paced_after P s e)).
Proof. destruct e; simpl; sets. Qed.

(** Time runs on to t, when the frozen set becomes F and the rejected set R. *)
Lemma sound_later s t F R : sound s -> time s <= t <= 1 ->
  fits P B (paced_raised P s t) -> tight P B (paced_raised P s t) R ->
  subset P (rejected s) R -> subset P R F -> (t < 1 -> subset P F R) ->
  sound {| time := t; alpha := paced_raised P s t; frozen := F; rejected := R |}.
Proof.
  intros fine range ? ? grows ? ?. pose proof (time_range s fine).
  pose proof (fun j => raised_each s _ j fine range) as each.
  split; cbn [time alpha frozen rejected]; try assumption; [lra | | | |].
  - intros j job ?. now apply grows, fine.
  - intros j [job inside]. rewrite each, (forced_rejected s fine j), alpha_forced by easy. lra.
  - intros j job. rewrite each by easy. pose proof (alpha_range s fine j job).
    pose proof (processing_nonnegative P assumptions j job). destruct (rejected s j); nra.
  - intros j job kept. rewrite each by easy. destruct (rejected s j) eqn:before.
    + now rewrite (grows j) in kept.
    + rewrite alpha_rising by easy. lra.
Qed.

Lemma sound_after s e : sound s -> paced_next P B s e -> sound (paced_after P s e).
Proof.
  intros fine step. pose proof (next_range s e fine step) as range.
  pose proof (next_fits s e fine step) as all. pose proof (raised_tight s _ fine range) as old.
  destruct step as [applies _]. apply sound_later; try assumption; [| apply rejected_grows | |].
  - destruct e; [| easy].
    exact (proj1 (tight_lattice P assumptions B _ _ _ all old (proj2 applies))).
  - pose proof (rejected_frozen s fine). destruct e; simpl; sets.
  - intro early. assert (subset P (frozen s) (rejected s)) by (apply fine; lra).
    destruct e; simpl in *; [sets | lra].
Qed.

Lemma sound_initial r : forced P r B -> sound (initial B).
Proof.
  intros [holds_late lowest]. split; simpl; try easy; try (intros; lra).
  - intro T. rewrite total_zero, Qplus_0_l. apply lowest. sets.
  - unfold tight. rewrite total_zero, Qplus_0_l. apply assumptions. sets.
Qed.

(** What the penalty gains at an event is its time multiplied by the work that it rejects. *)
Lemma penalty_after s e : sound s -> paced_next P B s e ->
  let s' := paced_after P s e in
  π (rejected s') == π (rejected s) +
    moment e * (work P (everything ∖ rejected s) - work P (everything ∖ rejected s')).
Proof.
  intros fine step s'. pose proof (sound_after s e fine step : sound s') as fine'.
  rewrite (rejected_penalty s fine), (rejected_penalty s' fine').
  enough (total P (alpha s') (rejected s') + moment e * work P (everything ∖ rejected s') ==
          total P (alpha s) (rejected s) + moment e * work P (everything ∖ rejected s)) by lra.
  pose proof (rejected_grows s e : subset P _ (rejected s')) as grows. each_job j.
  pose proof (raised_each s _ j fine (next_range s e fine step) ltac:(easy) : alpha s' j == _).
  pose proof (alpha_rising s fine j ltac:(easy)) as rising. revert rising. clearbody s'.
  clear fine fine' step. by_cases j.
Qed.

(** ** Whole runs *)

Definition finishes s events :=
  paced_follows P (paced_next P B) s events /\ ~ occupied P (unfrozen (ending P s events)).

Lemma visited_first s events : In s (visited P s events).
Proof. destruct events; now left. Qed.

Lemma sound_visited events : forall s, sound s -> paced_follows P (paced_next P B) s events ->
  forall s', In s' (visited P s events) -> sound s'.
Proof.
  induction events as [|e later IH]; [now intros s ? _ s' [<- | []] |].
  intros s fine [step rest] s' [<- | inside]; eauto using sound_after.
Qed.

Lemma visited_last events : forall s, In (ending P s events) (visited P s events).
Proof. induction events; intro s; [now left | right; apply IHevents]. Qed.

Lemma sound_ending s events : sound s -> paced_follows P (paced_next P B) s events ->
  sound (ending P s events).
Proof. eauto using sound_visited, visited_last. Qed.

(** At the end, either t = 1 or every job is rejected. *)
Lemma ended s : sound s -> ~ occupied P (unfrozen s) ->
  time s == 1 \/ subset P everything (rejected s).
Proof.
  intros fine over%unoccupied. pose proof (time_range s fine).
  destruct (Qlt_le_dec (time s) 1) as [early%(frozen_rejected s fine) |]; [right; sets | left; lra].
Qed.

(** Induction along a run, from its end backwards. *)
Lemma run_induction (holds : state -> list event -> Prop) :
  (forall s, sound s -> time s == 1 \/ subset P everything (rejected s) -> holds s []) ->
  (forall s e later, sound s -> paced_next P B s e -> time s <= moment e <= 1 ->
     sound (paced_after P s e) -> finishes (paced_after P s e) later ->
     holds (paced_after P s e) later -> holds s (e :: later)) ->
  forall events s, sound s -> finishes s events -> holds s events.
Proof.
  intros last step. induction events as [|e later IH]; intros s fine [allowed over].
  - auto using ended.
  - destruct allowed. assert (finishes (paced_after P s e) later) by easy.
    apply step; auto using next_range, sound_after.
Qed.

(** A rejected job keeps its α_j. Any other ends between what it has and p_j. *)
Lemma alpha_ending j : is_job P j -> forall events s, sound s -> finishes s events ->
  let final := alpha (ending P s events) j in
  alpha s j <= final <= p j /\ (rejected s j = true -> final == alpha s j).
Proof.
  intro job. pose proof (processing_nonnegative P assumptions j job). refine (run_induction _ _ _).
  - intros s fine _. simpl. pose proof (alpha_range s fine j job). pose proof (time_range s fine).
    repeat split; nra.
  - intros s e later fine _ range _ _ [between kept]. cbn [ending fold_left].
    pose proof (raised_each s _ j fine range job) as rises. unfold ending in *.
    change (alpha (paced_after P s e) j) with (paced_raised P s (moment e) j) in *.
    split; [destruct (rejected s j); nra |]. intro inside.
    rewrite kept, rises, inside by now apply rejected_grows. lra.
Qed.

End Invariants.

Lemma follows_weaker P (rule rule' : state -> event -> Prop) events :
  (forall s e, rule s e -> rule' s e) ->
  forall s, paced_follows P rule s events -> paced_follows P rule' s events.
Proof. intro weaker. induction events; simpl; intuition. Qed.

Lemma run_finishes P r B events : valid P -> paced_run P r B events ->
  forced P r B /\ sound P B (initial B) /\ finishes P B (initial B) events.
Proof.
  intros ? [[choice ?] ?]. split; [easy |]. split; [now apply (sound_initial P) with r | easy].
Qed.

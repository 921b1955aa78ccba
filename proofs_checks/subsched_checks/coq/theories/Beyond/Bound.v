(** B2. No price gives more than π(B_r) plus the area, and one gives just that. So the two bounds on
    the area that prove B1 are bounds on LB. *)

From Subsched Require Export Beyond.Chain Beyond.Prices.

Section Bound.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).
Local Notation p := (processing P).

Section OneRun.
Variables (r : Q) (B : set).

(** What a price earns on the part of a run that is still to come. *)
Definition earned s events L j :=
  Qmin (alpha (ending P s events) j - alpha s j) (Λ L (release P j) * p j).
Definition gain s events L := mean L + total P (earned s events L) everything.

Lemma gain_ended from s L : between from r L -> gain s [] L == mean L.
Proof.
  intro inside. unfold gain. rewrite (total_eq P _ (fun _ => 0)), total_zero; [lra |].
  intros j [job _]. pose proof (Λ_nonnegative _ _ L (release P j) inside).
  pose proof (processing_nonnegative P assumptions j job).
  unfold earned. simpl. rewrite Q.min_l; nra.
Qed.

(** What is still to come of α_j, before an event and after it. *)
Lemma still_to_come s e later j : sound P B s -> time s <= moment e <= 1 ->
  sound P B (paced_after P s e) -> finishes P B (paced_after P s e) later -> is_job P j ->
  exists rest, 0 <= rest /\ (rejected s j = true -> rest == 0) /\ forall L,
    earned (paced_after P s e) later L j == Qmin rest (Λ L (release P j) * p j) /\
    earned s (e :: later) L j ==
      Qmin (rest + (moment e - time s) * (if rejected s j then 0 else p j))
      (Λ L (release P j) * p j).
Proof.
  intros fine range fine' rest job.
  destruct (alpha_ending P assumptions B j job _ _ fine' rest) as [[grown _] kept].
  pose proof (raised_each P B s _ j fine range job : alpha (paced_after P s e) j == _).
  exists (alpha (ending P (paced_after P s e) later) j - alpha (paced_after P s e) j).
  split; [lra |]. split; [intro; rewrite kept by (now apply rejected_grows); lra |].
  intro L. split; [reflexivity |]. apply Q.min_compat; [| reflexivity].
  change (ending P s (e :: later)) with (ending P (paced_after P s e) later). lra.
Qed.

Lemma gain_le_area from : forall events s, sound P B s -> finishes P B s events ->
  forall L, between from r L -> mass L == 1 - time s -> gain s events L <= area P r s events.
Proof.
  refine (run_induction P assumptions B _ _ _); cbn [area].
  - intros s fine _ L inside <-. rewrite (gain_ended from), Qmult_comm by easy.
    apply (weighted_range from r _ from _ L inside). destruct (span_ge P r (rejected s)). intros.
    lra.
  - intros s e later fine _ range fine' rest IH L inside all.
    destruct (split_price r L from (moment e - time s) inside)
      as (low & high & lower & upper & part & adds & full); [lra |].
    assert (gain (paced_after P s e) later high <= area P r (paced_after P s e) later).
    { apply IH; [easy |]. pose proof (adds _ : mass L == mass _ + mass _). simpl. lra. }
    assert (first : weighted (load P (rejected s)) low <= span P r (rejected s) * mass low).
    { apply (weighted_range from r _ from _ low lower).
      intros x [? ?%(load_le_span P assumptions r (rejected s))]. lra. }
    rewrite weighted_load, part in first. pose proof (adds _ : mean L == mean _ + mean _).
    unfold gain in *.
    enough (total P (earned s (e :: later) L) everything <=
      total P (fun j => Λ low (release P j) * p j) (everything ∖ rejected s) +
      total P (earned (paced_after P s e) later high) everything) by lra.
    each_job j. destruct (still_to_come s e later j) as (more & some & none & earns);
      try assumption.
    unfold without, everything. rewrite (proj2 (earns L)), (proj1 (earns high)),
      (adds _ : Λ L (release P j) == Λ _ _ + Λ _ _).
    pose proof (Λ_nonnegative _ _ high (release P j) upper) as nonnegative.
    pose proof (processing_nonnegative P assumptions j ltac:(assumption)) as long.
    specialize (full (release P j)).
    clear - none full nonnegative long some.
    pose proof (Qmin_cases more (Λ high (release P j) * p j)). apply Q.min_le_iff.
    destruct (rejected s j); simpl; [specialize (none eq_refl); left; nra |]. destruct full; nra.
Qed.

(** Let Λ rise, between each two events, at the peak of the jobs that are then accepted. *)
Lemma area_le_gain : subset P (late P r) B -> forall events s,
  sound P B s -> finishes P B s events ->
  forall from, earliest P <= from <= r -> span P r (rejected s) <= load P (rejected s) from ->
  exists L, between from r L /\ mass L == 1 - time s /\ area P r s events <= gain s events L /\
    forall x, time s + Λ L x == 1 \/
      exists s', In s' (visited P s events) /\ time s + Λ L x == time s'.
Proof.
  intro holds_late. refine (run_induction P assumptions B _ _ _); cbn [area].
  - intros s fine over from range peak. pose proof (time_range P B s fine).
    assert (inside : between from r [(from, 1 - time s)])
      by (apply between_cons; split; [lra | easy]).
    exists [(from, 1 - time s)]. split; [easy |]. rewrite (gain_ended from) by easy.
    unfold mass, mean, Λ. split; [rewrite weighted_cons, weighted_nil; lra |]. split.
    + rewrite weighted_cons, weighted_nil. destruct over as [-> | all]; [lra |].
      unfold load, work in peak. rewrite total_empty in peak by (clear - all; sets). nra.
    + intro x. rewrite weighted_cons, weighted_nil. destruct (Qle_bool from x); [left; lra | right].
      exists s. split; [now left | lra].
  - intros s e later fine _ range fine' rest IH from within peak.
    destruct (peak_later P assumptions r (rejected s) (rejected (paced_after P s e)) from)
      as (from' & ? & peak');
      [easy | intros j job ?; now apply fine', holds_late | apply rejected_grows | easy |].
    destruct (IH from') as (L & inside & all & gains & values); [lra | easy |].
    simpl time in all, values. exists ((from, moment e - time s) :: L). split; [| split; [| split]].
    + apply between_cons. split; [lra |]. intros ? ? ?%inside. lra.
    + unfold mass in *. rewrite weighted_cons. lra.
    + apply (Qmult_le_compat_r _ _ (moment e - time s)) in peak; [| lra].
      unfold gain, mean, load in *. rewrite weighted_cons.
      enough ((moment e - time s) * work P ((everything ∖ rejected s) ∩ from_on P from) +
        total P (earned (paced_after P s e) later L) everything <=
        total P (earned s (e :: later) ((from, moment e - time s) :: L)) everything) by lra.
      each_job j. destruct (still_to_come s e later j) as (more & _ & _ & earns); try assumption.
      unfold without, inter, everything, from_on. rewrite (proj2 (earns _)), (proj1 (earns L)).
      unfold Λ at 2. rewrite weighted_cons. fold (Λ L (release P j)).
      pose proof (processing_nonnegative P assumptions j ltac:(assumption)) as long.
      clear - range long. pose proof (Q.le_min_l more (Λ L (release P j) * p j)).
      pose proof (Q.le_min_r more (Λ L (release P j) * p j)).
      apply Q.min_glb; destruct (rejected s j), (Qle_bool from (release P j)); simpl; nra.
    + intro x. unfold Λ. rewrite weighted_cons. fold (Λ L x). destruct (Qle_bool from x) eqn:side.
      * destruct (values x) as [| (s' & ? & ?)]; [left; lra | right]. exists s'.
        split; [now right | lra].
      * apply Qle_bool_false in side. right. exists s. split; [now left |].
        rewrite (Λ_before from' r) by (easy || lra). lra.
Qed.

Lemma date_bound_gain events L : paced_run P r B events -> rises_by P r L ->
  date_bound P B events L == π B + gain (initial B) events L.
Proof.
  intros (_ & zero & _)%final_alpha [inside all]; [| easy]. unfold date_bound, gain.
  assert (shift :
    weighted (fun s => s - earliest P) L == mean L - earliest P * weighted (fun _ => 1) L).
  { clear. unfold mean. induction L as [|[s h] L IH]; rewrite ?weighted_nil, ?weighted_cons; lra. }
  rewrite shift, all. set (paid := total P _ _).
  enough (paid == total P (earned (initial B) events L) everything) by lra.
  unfold paid. each_job j. unfold earned, without, everything, Qminus. simpl. rewrite Qplus_0_r.
  destruct (B j) eqn:is_forced; [simpl | reflexivity]. rewrite zero, Q.min_l; try easy.
  apply Qmult_le_0_compat; [apply (Λ_nonnegative _ _ _ _ inside) | now apply assumptions].
Qed.

Lemma date_bound_le_area events L : paced_run P r B events -> rises_by P r L ->
  date_bound P B events L <= π B + area P r (initial B) events.
Proof.
  intros runs rises. rewrite date_bound_gain by assumption. apply Qplus_le_r.
  destruct (run_finishes P r B events assumptions runs) as (_ & fine & rest).
  exact (gain_le_area (earliest P) _ _ fine rest L (proj1 rises) (proj2 rises)).
Qed.

Lemma best_price_exists events : earliest P <= r -> paced_run P r B events -> exists L,
  best_price P r B events L /\ date_bound P B events L == π B + area P r (initial B) events /\
  forall x, Λ L x == 1 \/ exists s, In s (visited P (initial B) events) /\ Λ L x == time s.
Proof.
  intros released runs.
  destruct (run_finishes P r B events assumptions runs) as ([holds_late _] & fine & rest).
  destruct (peak_exists P assumptions r B released holds_late) as (from & range & peak).
  destruct (area_le_gain holds_late _ _ fine rest from range peak)
    as (L & inside & all & gains & values).
  assert (rises : rises_by P r L) by (split; [intros ? ? ?%inside; lra | exact all]).
  pose proof (date_bound_le_area events L runs rises).
  pose proof (date_bound_gain events L runs rises).
  exists L. split; [split; [easy |] | split; [lra |]].
  - intros other ?%(date_bound_le_area events _ runs). lra.
  - intro x. simpl time in values.
    destruct (values x) as [| (s & ? & ?)]; [left; lra | right; exists s; split; [easy | lra]].
Qed.

End OneRun.

Lemma date_bound_unique r B events B' events' L :
  paced_run P r B events -> paced_run P r B' events' -> rises_by P r L ->
  date_bound P B events L == date_bound P B' events' L.
Proof.
  intros one other rises. rewrite !(date_bound_gain r) by assumption.
  destruct (alpha_unique P assumptions r _ _ _ _ one other) as [-> alike].
  apply Qplus_inj_l, Qplus_inj_l, total_eq. intros j [job _]. unfold earned.
  now rewrite (alike j job).
Qed.

(** Any run gives the best LB_r, whichever run the price was chosen for. *)
Lemma best_is_area r B events L B' events' : paced_run P r B events -> best_price P r B events L ->
  paced_run P r B' events' -> earliest P <= r ->
  date_bound P B events L == π B' + area P r (initial B') events'.
Proof.
  intros one [rises best] other released.
  destruct (best_price_exists r B' events' released other) as (L' & [rises' best'] & <- & _).
  specialize (best L' rises'). specialize (best' L rises).
  rewrite !(date_bound_unique r _ _ _ _ _ one other) in * by assumption. lra.
Qed.

Lemma any_price σ B events L : feasible P σ -> paced_run P (last_release P σ) B events ->
  rises_by P (last_release P σ) L -> date_bound P B events L <= cost P σ.
Proof. intros. eapply Qle_trans; [eapply date_bound_le_area | apply area_le_cost]; eassumption. Qed.

Lemma any_prices bound σ : bound <= π everything ->
  (forall j, is_job P j -> exists B events L,
     paced_run P (release P j) B events /\ rises_by P (release P j) L /\
     bound <= date_bound P B events L) ->
  feasible P σ -> bound <= cost P σ.
Proof.
  intros ? each possible. destruct (occupied_dec P (accepts σ)) as [some | empty];
    [| now rewrite cost_accepting_nothing].
  destruct (last_release_reached P assumptions σ some)
    as (j & [(B & events & L & runs & [inside ?] & ?)%each _] & equal).
  eapply Qle_trans; [eassumption |].
  apply any_price; [easy | now apply paced_run_date with (release P j) |].
  split; [| easy]. intros ? ? ?%inside. lra.
Qed.

Lemma best_at j : is_job P j -> exists B events L,
  paced_run P (release P j) B events /\ best_price P (release P j) B events L.
Proof.
  intros released%earliest_le.
  destruct (paced_run_exists P assumptions (release P j)) as (B & events & runs).
  destruct (best_price_exists _ B events released runs) as (L & ? & _). now exists B, events, L.
Qed.

Lemma paced_bound_exists : exists bound, paced_bound P bound.
Proof.
  destruct (finite_least (fun j v => exists B events L, paced_run P (release P j) B events /\
      best_price P (release P j) B events L /\ v = date_bound P B events L) (π everything) (size P))
    as (bound & from & first & lowest).
  { intros j (B & events & L & ? & ?)%best_at. now exists (date_bound P B events L), B, events, L. }
  exists bound. split.
  - exists bound. split; [| easy].
    destruct from as [-> | (j & job & B & events & L & ? & ? & ->)];
      [now left | right; now exists j, B, events, L].
  - intros c [-> | (j & B & events & L & job & runs & [_ best] & ->)]; [easy |].
    destruct (lowest j job) as (v & (B' & events' & L' & other & [rises _] & ->) & cheaper).
    rewrite (date_bound_unique _ _ _ _ _ _ other runs rises) in cheaper. specialize (best L' rises).
    lra.
Qed.

Lemma paced_bound_le bound σ : paced_bound P bound -> feasible P σ -> bound <= cost P σ.
Proof.
  intros [_ lowest]. apply any_prices; [apply lowest; now left |]. intros j job.
  destruct (best_at j job) as (B & events & L & runs & best). exists B, events, L.
  split; [easy |]. split; [apply best |]. apply lowest. right. now exists j, B, events, L.
Qed.

Lemma paced_bound_ge bound R : paced_bound P bound -> paced_answer P R ->
  3 * compacted P R <= 4 * bound.
Proof.
  intros [(c & [all | (j & B & events & L & job & runs & best & at_date)] & <-) _] answer.
  - destruct (erd_cost_reached P assumptions everything) as (σ & none & possible & _).
    rewrite all, <- (cost_accepting_nothing P assumptions σ); [now apply paced_ratio |].
    unfold accepts. now rewrite none.
  - destruct (proj2 answer (release P j)) as (B' & events' & other & cheapest);
      [right; now exists j |].
    rewrite at_date, (best_is_area _ _ _ _ _ _ runs best other (earliest_le P j job)).
    now apply candidate_le_area.
Qed.

(** D4's two terms are the prices with one jump, at r and at r_min. *)
Lemma one_jump r B events s : earliest P <= s <= r -> rises_by P r [(s, 1)] /\
  date_bound P B events [(s, 1)] == π B + s + total P (fun j =>
    Qmin (alpha (ending P (initial B) events) j) (if from_on P s j then p j else 0))
    (everything ∖ B).
Proof.
  intro range. split; [split; [now apply between_cons | easy] |]. unfold date_bound.
  apply Qplus_comp; [rewrite weighted_cons, weighted_nil; lra |]. apply total_eq. intros j _.
  apply Q.min_compat; [reflexivity |]. unfold Λ, from_on. rewrite weighted_cons, weighted_nil.
  destruct (Qle_bool s (release P j)); lra.
Qed.

Lemma d4_at_date r B events L s : earliest P <= r -> paced_run P r B events ->
  best_price P r B events L -> run P r B s ->
  Qmax (r + π B) (earliest P + objective P r s - r) <= date_bound P B events L.
Proof.
  intros released runs [_ best] ended.
  destruct (final_alpha P assumptions r B events runs) as (range & zero & _). apply Q.max_lub.
  - destruct (one_jump r B events r) as [lower%best equal]; [lra |].
    set (paid := total P _ _) in equal.
    enough (0 <= paid) by lra. apply total_nonnegative. intros j [?%range _].
    apply Q.min_glb; [| destruct (from_on P r j)]; lra.
  - destruct (one_jump r B events (earliest P)) as [lower%best equal]; [lra |].
    set (paid := total P _ _) in equal.
    destruct (set_at_speed P assumptions r B events 1 runs)
      as (R & t & _ & _ & allowed & met & each); [lra |].
    pose proof (proj2 (closed_form P assumptions r B s ended) R allowed) as cheaper.
    unfold price in cheaper.
    set (α := alpha _) in *. enough (total P α R + total P p (everything ∖ R) <= paid) by lra.
    unfold paid. each_job j. specialize (each j ltac:(assumption)).
    specialize (range j ltac:(assumption)).
    unfold from_on. rewrite (proj2 (Qle_bool_iff _ _)) by now apply earliest_le.
    specialize (zero j). pose proof (Q.min_l _ _ (proj2 range)). revert each. by_cases j.
Qed.

Lemma d4_le_paced_bound old bound : lower_bound P old -> paced_bound P bound -> old <= bound.
Proof.
  intros [_ lowest] [(c & [all | (j & B & events & L & job & runs & best & at_date)] & <-) _];
    [apply lowest; now left |].
  destruct (run_exists P assumptions B (release P j)) as [s ended]; [apply runs |]. rewrite at_date.
  eapply Qle_trans; [| exact (d4_at_date _ B events L s (earliest_le P j job) runs best ended)].
  apply lowest. right. now exists j, B, s.
Qed.

Lemma bounds_in_order old bound σ R : lower_bound P old -> paced_bound P bound -> optimal P σ ->
  paced_answer P R ->
  old <= bound /\ bound <= cost P σ /\ cost P σ <= compacted P R /\
  compacted P R <= (4 # 3) * bound.
Proof.
  intros d4 is_bound [possible best] answer. pose proof (paced_bound_ge bound R is_bound answer).
  destruct (erd_cost_reached P assumptions R) as (τ & _ & ?%best & costs).
  change (erd_cost P R) with (compacted P R) in costs.
  split; [now apply d4_le_paced_bound |]. split; [now apply paced_bound_le | lra].
Qed.

End Bound.

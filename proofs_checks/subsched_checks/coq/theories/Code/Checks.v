(** The run-time checks of each event pass. Those of (4) and Lemma 4 pass only if their claim holds.
    *)

From Coq Require Import String.
From Subsched Require Export Code.Process.

(** Show that each check of numbers at the head of the goal passes. *)
Ltac passes := tidy; compare; try (exfalso; lra).
Notation passing := (fun _ : unit => True).

Section Checks.
Context {terms : Terms} {given : Given}.
Local Notation is_state := (is_state problem).

Lemma check_all {A} (xs : list A) body :
  (forall x, In x xs -> spec 0 (body tt x) passing) -> spec 0 (py.for_each xs tt body) passing.
Proof. intro. rewrite <- (Nat.mul_0_r (length xs)). now apply for_each_checks. Qed.

Lemma check_each_job {A} (h : job -> A) body :
  (forall j, is_job P j -> spec 0 (body tt (h j)) passing) ->
  spec 0 (py.for_each (map h (seq 0 n)) tt body) passing.
Proof. intro each. apply check_all. now intros x (j & <- & ?%in_all%each)%in_map_iff. Qed.

Lemma check_eq_3_spec r B B' x s y s' : is_state r B x s -> is_state r B' y s' ->
  time s <= time s' ->
  (forall j, is_job P j -> alpha s' j == raised s (time s') j) -> spec 0 (check_eq_3 x y) passing.
Proof.
  intros before after ? each. unfold check_eq_3.
  destruct (state_entries r B' y s' after) as (g & -> & alike). destruct before, after. passes.
  call check_each_job as _ _; [now done |]. intros j job. specialize (each j job).
  specialize (alike j job).
  rewrite (contains_id _ (frozen s)) by easy. unfold raised in each.
  destruct (holds_item _ everything _ j (vector_holds _ _ its_alpha)) as (v & -> & ?); [easy |].
  destruct (frozen s j); passes; now done.
Qed.

Lemma check_lemma_3_spec r B x s y s' : is_state r B x s -> is_state r B y s' ->
  subset P (frozen s) (frozen s') -> occupied P (frozen s' ∖ frozen s) ->
  spec 0 (check_lemma_3 x y) passing.
Proof.
  intros before%its_frozen after%its_frozen ? (j & ? & new). unfold check_lemma_3, py.proper_subset.
  rewrite (subset_true _ _ _ _ before after) by easy.
  destruct (subset_spec _ _ _ _ after before); [exfalso; revert new; by_cases j | now done].
Qed.

Lemma check_eq_1_spec r B x s T : is_state r B (SetTight_state x) s -> SetTight_tight_set x ≈ T ->
  tight P B (alpha s) T -> spec 0 (check_eq_1 problem x) passing.
Proof.
  intros [] taken equal. unfold check_eq_1, tight in *. call sum_vector as vs ?.
  pose proof (value_set _ _ its_forced).
  pose proof (value_set _ _ (set_union _ _ _ _ taken its_forced)).
  passes. now done.
Qed.

Lemma check_lemma_4_spec r d a S B T R : d ≋ a -> S ≈ B -> T ≈ R ->
  (~ π R == total P a R + π B -> excused (InvariantError "lemma-4")) ->
  spec 0 (check_lemma_4 problem r d S T) (fun _ => π R == total P a R + π B).
Proof.
  intros ? base%value_set out excuse. unfold check_lemma_4. call sum_vector as vs ?.
  apply value_set in out. compare; [done | apply spec_raise, excuse]; lra.
Qed.

Lemma check_eq_6_spec r d a S R : d ≋ a -> S ≈ R ->
  (forall j, is_job P j -> a j <= processing P j /\ (R j = false -> a j == processing P j)) ->
  spec 0 (check_eq_6 problem r d S) passing.
Proof.
  intros duals%vector_holds out each. unfold check_eq_6. rewrite jobs_listed at 1.
  call check_each_job as _ _; [now done |]. intros j job. destruct (each j job) as [? paid].
  fold (id j). change (Job_processing (job_at problem j)) with (processing P j).
  destruct (holds_item _ _ _ j duals) as (v & -> & ?); [easy |]. rewrite (contains_id S R) by easy.
  destruct (R j); [| specialize (paid eq_refl)]; cbn [negb]; repeat progress passes; now done.
Qed.

Lemma slot_ids σ slots order : Forall2 (is_slot problem σ) slots order ->
  py.map (fun slot => Slot_id slot) slots = map id order.
Proof. unfold py.map. induction 1 as [| ? ? ? ? [? _]]; cbn [map]; congruence. Qed.

Lemma arrived r B s j : run P r B s -> member P j (everything ∖ rejected s) -> release P j <= r.
Proof.
  intros ended [job kept]. apply late_false. destruct (run_minimises P assumptions r B s ended)
    as [? _].
  clear ended. revert kept. by_cases j.
Qed.

Lemma check_step_4_spec r B x s : run P r B s -> is_finished problem r B x s ->
  spec 0 (check_step_4 problem x) passing.
Proof.
  intros ended ([] & kept & z & σ & order & out & turns & distinct & each & alike).
  unfold accepts in each. rewrite out in each. pose proof (conj distinct each : lists _ _)
    as listing.
  destruct (no_break σ _ _ alike r turns) as [whole parts].
  { intros j inside%each. split; [apply inside | now apply (arrived r B s)]. }
  rewrite (lists_total _ _ _ listing) in whole. unfold check_step_4. tidy.
  rewrite (slot_ids σ _ _ alike), its_date, (same_set_true _ _ _ _ (set_listed _ _ listing) kept)
    by easy.
  rewrite (same_set_true _ _ _ (everything ∖ rejected s) kept), (size_set _ _ kept)
    by (easy || auto with code).
  replace (py.len _) with (of_nat (tally (everything ∖ rejected s))).
  2: { apply lists_permuted in listing. unfold tally, py.len. now rewrite <- listing,
         <- (map_length id), <- (slot_ids σ _ _ alike), (map_length _ (Finished_schedule x)). }
  passes. eapply spec_then.
  - rewrite <- (Nat.mul_0_r (length (Finished_schedule x))).
    apply (for_each_plain (fun sooner state => state = (true, end_of r sooner))); [easy |].
    intros sooner slot later ? (j & job & (name & ? & ends) & ? & ?)%parts ->. unfold finish
      in ends.
    rewrite name, release_item, processing_item by easy. repeat progress passes. done.
    unfold end_of. now rewrite fold_left_app.
  - intros ? ->. pose proof (value_set _ _ its_rejected). unfold objective, work in z.
    cbn [negb orb]. passes. now done.
Qed.

Context {tools : Tools}.

Lemma check_lemma_2_spec r S B : S ≈ B -> forced P r B ->
  spec 1 (check_lemma_2 problem r S minimise) passing.
Proof.
  intros stands [inside lowest]. unfold check_lemma_2.
  call cheapest_superset as m (B' & cheapest%value_set & [?%lowest other] & _).
  apply other in inside as ?.
  rewrite (subset_true _ S _ B (late_jobs_spec r)) by easy. apply value_set in stands.
  cbn [negb orb]. passes. now done.
Qed.

Lemma weighted_function S B d a : S ≈ B -> d ≋ a -> let f := penalty_beyond problem S in
  is_function problem (SetFunction' (SetFunction_penalty f) (SetFunction_ground f)
    (SetFunction_given f) d) (everything ∖ B) B a.
Proof. intros ? [_ each]. apply penalty_beyond_spec; [easy | now intros j [?%each _]]. Qed.

Lemma positive_jobs d a S B : d ≋ a -> S ≈ B ->
  py.set_of (py.map (fun '(job, _) => job)
    (py.filter (fun '(job, dual) => py.contains S job && py.lt 0 dual) d)) ≈ B ∩ (fun j =>
      py.lt 0 (a j)).
Proof.
  intros (js & g & -> & listing & each)%vector_holds%holds_entries stands. unfold py.map.
  rewrite filter_map, map_map. apply (set_same _ _ _ (set_filtered js _ _ listing)). intros j job.
  specialize (each j (conj job eq_refl)). open_sets. rewrite (contains_id S B) by easy.
  cbn [andb]. compare; (easy || lra).
Qed.

Lemma check_eq_4_spec r d a S B : d ≋ a -> S ≈ B ->
  (~ fits P B a -> excused (InvariantError "eq-4")) ->
  spec 1 (check_eq_4 problem r d S minimise) (fun _ => fits P B a).
Proof.
  intros duals base excuse. unfold check_eq_4.
  call (minimise_spec _ _ _ _ (weighted_function S B d a base duals))
    as m (L & _ & least & [[inside lowest] _] & _).
  pose proof (set_union _ _ _ _ least (positive_jobs d a S B duals base)) as worst.
  set (W := L ∪ _) in worst. call (sum_vector d a _ W duals worst) as vs ?.
  pose proof (value_set _ _ base). pose proof (value_set _ _ (set_union _ _ _ _ worst base)).
  compare; [apply spec_raise, excuse; intro under; specialize (under W); lra | done].
  apply fits_net. intro T. apply Qle_trans with (net B a W); [unfold Definitions.net, beyond;
    lra |].
  rewrite (net_forced B a T), (net_forced B a W), (net_same B a (W ∖ B) L) by (unfold W; sets).
  specialize (lowest (T ∖ B) ltac:(sets)).
  enough (total P a (T ∩ B) <= total P a (W ∩ B)) by lra.
  each_job j. unfold W. open_sets. compare; by_cases j.
Qed.

Lemma check_d1_spec r B x s : run_by P (tie_rule P) r B s -> is_finished problem r B x s ->
  spec 1 (check_d1 problem x minimise) passing.
Proof.
  intros ruled ([] & _ & z & _). unfold check_d1. tidy. rewrite its_date.
  destruct (proj2 (tie_rule_greatest P assumptions r B (proj1 (proj1 ruled))) s ruled)
    as [_ [one largest]].
  call (minimise_spec _ _ _ _ (weighted_function _ _ _ _ (late_jobs_spec r) processing_vector))
    as m (_ & U & _ & _ & found & other%largest & greatest)%minimum_beyond.
  apply greatest in one. apply (set_union _ _ _ _ (late_jobs_spec r)) in found.
  apply set_same with (Y := rejected s) in found; [| clear - one other; sets].
  call Problem_work_spec as w ?. rewrite (same_set_true _ _ _ _ its_rejected found) by easy.
  apply value_set in found. unfold objective in z. passes. now done.
Qed.

(** ** Each event of a run *)

(** What follows the event p, whose state is s: another event of Step 3, or Step 4's. *)
Definition comes_next r B last p x := exists s,
  is_state r B (Event_state p) s /\ during_by P (tie_rule P) r B s /\
  ((exists first, p = Event_Started first) \/ forall t T, due P B s (Case1 t T) -> ~ t == time s) /\
  (x = Event_Finished last /\ run_by P (tie_rule P) r B s /\ is_finished problem r B last s \/
   exists e, our_rule problem B s e /\ is_event problem x e /\
     is_state r B (Event_state x) (after s e)).

Lemma none_waiting B s e t T : tie_rule P B s e -> due P B (after s e) (Case1 t T) ->
  ~ t == time (after s e).
Proof.
  intros [_ first] [(j & job & warm) met]%due_tight equal.
  assert (taken : due P B s (Case1 (moment e) T)).
  { apply due_tight. split; [exists j; revert warm; destruct e; cbn [after frozen]; by_cases j |].
    revert met. apply tight_agree. intros k _. destruct e; unfold raised;
      cbn [after frozen alpha time moment] in *;
      unfold raised; clear first warm; by_cases k. }
  apply first in taken. destruct e; [| easy]. revert warm. cbn [after frozen]. clear met first.
  by_cases j.
Qed.

Lemma run_pairs r B x s p y : is_run problem r B x s -> In (p, y) (py.pairwise (Run_events x)) ->
  comes_next r B (Run_end x) p y.
Proof.
  intros (first & told & events & -> & [choice _] & begun & path & -> & ended & last).
  apply (during_initial P B (tie_rule P)) in choice.
  assert (calm : (exists x, Event_Started first = Event_Started x) \/
            forall t T, due P B (initial B) (Case1 t T) -> ~ t == time (initial B)) by eauto.
  change (Started_state first) with (Event_state (Event_Started first)) in begun.
  revert events choice begun calm path ended last. generalize (initial B), (Event_Started first).
  induction told as [| z told IH]; intros s q [| e events] ? ? ? path ? ?; try easy.
  - intros [[= <- <-] | []]. exists s. auto 7.
  - destruct path as (rule & ? & ? & ?). cbn [app]. rewrite pairwise_cons.
    intros [[= <- <-] | later]; [exists s; eauto 9 |].
    apply (IH (after s e) z events); auto; [apply during_after, rule; easy |].
    right. intros t T. apply none_waiting, rule.
Qed.

Lemma few_told r B told :
  forall events s, tells problem (our_rule problem B) after r B s told events ->
  (length told <= tally (unfrozen s))%nat.
Proof.
  induction told as [| x told IH]; intros [| e events] s; cbn [tells length]; try (easy || lia).
  intros ([[[[inside fewer]%due_unfrozen _] _] _] & _ & _ & ?%IH).
  pose proof (members_fewer P _ _ inside fewer). unfold tally in *. lia.
Qed.

Lemma check_event_first r B first : forced P r B ->
  is_state r B (Started_state first) (initial B) ->
  spec 2 (check_event problem (step_1 problem r) (Event_Started first) minimise) passing.
Proof.
  intros choice begun. unfold check_event. cbn [Event_state]. tidy.
  rewrite (its_date _ _ _ _ _ begun).
  call (check_eq_3_spec _ _ _ _ _ _ _ (step_1_spec r) begun) as _ _; [| easy ..].
  eapply (spec_bind 1 _ _ _ passing); [call check_lemma_2_spec as _ _; now done | lia | intros _ _].
  call check_eq_4_spec as _ _; [now done |]. intros [].
  apply (invariant_initial P assumptions B r choice).
Qed.

Lemma check_event_spec r B last p x : comes_next r B last p x ->
  spec 2 (check_event problem (Event_state p) x minimise) passing.
Proof.
  intros (s & before & ruled & _ & [(-> & ended & result) | (e & [[step _] _] & told & stands)]);
    pose proof (during_invariant P assumptions B r s (ruled_during P r B s ruled)) as so_far;
    unfold check_event.
  - pose proof (proj1 result) as stands. pose proof (ruled_run P r B s ended) as plain.
    cbn [Event_state].
    call (check_eq_3_spec _ _ _ _ _ _ _ before stands) as _ _; [| lra |].
    2: { intros j job. unfold raised. now rewrite (run_frozen P B r s plain j job). }
    call check_eq_4_spec as _ _; [| intros []; apply so_far].
    eapply (spec_bind 1 _ _ _ passing); [| lia | intros; now done].
    call check_lemma_4_spec as _ _; [| intros []; apply (lemma_4 P assumptions B r), plain].
    call check_eq_6_spec as _ _; [| now apply (eq_6 P assumptions B r)].
    call check_step_4_spec as _ _. call check_d1_spec as _ _. now done.
  - apply (invariant_after P assumptions B s so_far) in step as later.
    destruct step as (applies & ? & _). destruct (due_freezes P B s e applies).
    call (check_eq_3_spec _ _ _ _ _ _ _ before stands) as _ _; [| now destruct e ..].
    destruct x, e; try easy; (call check_eq_4_spec as _ _; [| intros []; apply later]);
      (eapply (spec_then _ _ _ passing); [| intros; now done]);
      call (check_lemma_3_spec _ _ _ _ _ _ before stands) as _ _; [| now done].
    call (check_eq_1_spec _ _ _ _ _ stands told) as _ _;
      [now done | now apply due_tight in applies].
Qed.

Lemma in_pairwise {A} (sooner : list A) p x later :
  In (p, x) (py.pairwise (sooner ++ p :: x :: later)).
Proof. induction sooner as [| a [| b sooner] IH]; [left | right ..]; easy. Qed.

Definition date_budget := (n * n + 2 * n + 5)%nat.

Lemma watch_spec r : spec date_budget (watch fuel problem r minimise)
  (fun x => exists B s, is_run problem r B x s).
Proof.
  unfold watch, date_budget. call process_a_spec as all (last & B & s & whole).
  pose proof whole as (first & told & events & parts & [choice _] & begun & few%few_told & _).
  pose proof (members_all P (unfrozen (initial B))). cbn [Run_events Run_end] in parts.
  call (for_each_plain (fun sooner '(seen, before) => seen = sooner /\
    before = fold_left (fun _ => Event_state) sooner (step_1 problem r)) 2) as [? ?] [-> _].
  - unfold py.last. subst all. rewrite app_comm_cons, rev_unit. cbn [py.first]. done. eauto.
  - intros sooner x later [? ?] split [-> ->].
    eapply (spec_bind 2 _ _ _ passing); [| easy | intros; done; now rewrite fold_left_app].
    destruct sooner as [| p sooner _] using rev_ind.
    + rewrite parts in split. injection split as <- _. now apply (check_event_first r B).
    + rewrite fold_left_app. eapply check_event_spec, (run_pairs _ _ _ _ _ _ whole).
      cbn [Run_events].
      rewrite split, <- app_assoc. apply in_pairwise.
  - rewrite parts. cbn [length]. rewrite app_length. cbn [length]. unfold tally in few. lia.
Qed.

(** ** The tie rule *)

Lemma check_least_forced_spec r B x s : is_state r B x s -> smallest_set P (forced P r) B ->
  spec 1 (check_least_forced problem x minimise) passing.
Proof.
  intros [] [one smallest]. unfold check_least_forced. rewrite its_date.
  call cheapest_superset as m (B' & found & ?%smallest & other). apply other in one.
  rewrite (same_set_true _ _ _ _ its_forced found) by (clear smallest other; sets). now done.
Qed.

Lemma takes_rejected r B s t T : during_by P (tie_rule P) r B s -> tie_rule P B s (Case1 t T) ->
  subset P (rejected s) T.
Proof.
  intros so_far%ruled_during%(during_invariant P assumptions) [step largest].
  enough (subset P (rejected s ∪ T) T) by (clear largest; sets). apply largest, due_tight.
  split; [| apply (invariant_after P assumptions B s so_far _ step)].
  destruct step as [[(j & ? & warm) _] _]. exists j. revert warm. by_cases j.
Qed.

Lemma first_due X j : member P j X -> (forall k, member P k X -> (j <= k)%nat) ->
  exists later, members P X = j :: later.
Proof.
  setoid_rewrite <- in_members. destruct (members_rising X) as [| k later _ above]; [easy |].
  rewrite Forall_forall in above. intros [-> | ?%above] first; [eauto |].
  specialize (first k (or_introl eq_refl)). lia.
Qed.

Lemma check_event_order_spec r B x s : is_run problem r B x s ->
  spec 0 (check_event_order problem x) passing.
Proof.
  intro whole. unfold check_event_order. call check_all as _ _; [now done |].
  intros [p y] (now & [] & ruled & calm & step)%(run_pairs _ _ _ _ _ _ whole).
  destruct step as [[-> _] | (e & [rule first] & told & [_ moment _ _ _ _ _])]; [now done |].
  pose proof (proj1 (proj1 rule)) as applies.
  destruct y as [| y | y |], e as [t T | t j]; try easy; cbn [after time] in moment; tidy.
  - rewrite (subset_true _ _ _ _ its_rejected told) by now apply (takes_rejected r B now t).
    destruct calm as [[? ->] | calm]; [now done |]. apply calm in applies. passes.
    rewrite andb_false_r. now done.
  - rewrite jobs_listed. unfold py.map. rewrite filter_map, map_map, told.
    set (test := fun k : job => _ && _).
    assert (tested : forall k, member P k test <-> due P B now (Case2 t k)).
    { intro k. cbn [due]. unfold member, test, unfrozen, without, everything. fold (id k).
      change (Job_processing (job_at problem k)) with (processing P k).
      rewrite andb_true_iff, (Qeq_bool_iff (processing P k)), moment.
      split; [intros (job & warm & ?) | intros [[job warm] ?]];
        rewrite (contains_id _ _ k its_frozen job) in *; now repeat split. }
    destruct (first_due test j) as [later listed]; [now apply tested | intros k ?%tested; eauto |].
    fold (members P test). rewrite listed. cbn [map py.first bind]. fold (id j).
    destruct (id_spec (id j) (id j)); [| easy]. compare; now done.
Qed.

End Checks.

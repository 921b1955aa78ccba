(** The code of the paced process makes a run of its relation, and gives B1's answer and B2's bound.
    *)

From Coq Require Import String.
From Subsched Require Import Beyond.Replay.
From Subsched Require Export Beyond.Definitions Code.Solve.

Section OneDate.
Context {terms : Terms} {given : Given}.
Variables (r : Q) (B : set).
Local Notation is_state := (is_state problem r B).
Local Notation outside := (everything ∖ B).
Local Notation raised := (paced_raised P).

Lemma paced_alpha_spec x s t : is_state x s ->
  spec 0 (Python.paced_alpha problem x t) (fun d => py.keys d = ids problem /\ d ≋ raised s t).
Proof.
  intro stands. unfold Python.paced_alpha. rewrite (State_unfrozen_spec r B x s stands).
  rewrite (each_returns _ id (fun j => (id j, t * processing P j)))
    by (intros j [? _]%in_members; now rewrite processing_item).
  done. apply (vector_updated _ _ (unfrozen s) (alpha s) (at_speed P t)); try apply stands.
  - now apply holds_listed; [apply members_lists |].
  - intros j _. unfold paced_raised. by_cases j.
Qed.

Lemma paced_slack_spec x s t : is_state x s ->
  spec 0 (paced_slack problem x t) (fun f => is_function problem f outside B (raised s t)).
Proof.
  intro stands. unfold paced_slack. call paced_alpha_spec as d [_ ?]. done. apply weighted_function;
    [apply stands | easy].
Qed.

Lemma paced_advance_spec x s t : is_state x s ->
  spec 0 (paced_advance problem x t) (fun y => is_state y (moved_on s t (raised s t))).
Proof.
  intro stands. unfold paced_advance. call paced_alpha_spec as d [? ?]. done. now destruct stands.
Qed.

Lemma paced_slack_falls s t u X :
  net B (raised s t) X == net B (raised s u) X - (t - u) * work P (X ∖ frozen s).
Proof.
  enough (total P (raised s t) X == total P (raised s u) X + (t - u) * work P (X ∖ frozen s))
    by (unfold Definitions.net; lra).
  each_job j. unfold paced_raised, at_speed. by_cases j.
Qed.

(** Case 1 does not apply between now and the time t. *)
Definition calm s t := forall u T, time s <= u < t -> ~ paced_due P B s (Case1 u T).

Context {tools : Tools}.

Section OneEvent.
Variables (x : State) (s : state).
Hypotheses (stands : is_state x s) (so_far : sound P B s).

Lemma paced_unpaid t j : member P j B -> raised s t j == 0.
Proof.
  intros inside. rewrite <- (alpha_forced P B s so_far j inside).
  destruct inside, so_far as [_ ? ? _ _ _ _ _ _].
  unfold paced_raised. by_cases j.
Qed.

Lemma fits_now X : 0 <= net B (raised s (time s)) X.
Proof.
  pose proof (Invariants.alpha_fits P B s so_far X). pose proof (time_range P B s so_far).
  unfold Definitions.net, beyond. rewrite (raised_total P B s (time s) X so_far); lra.
Qed.

Lemma work_occupied X : 0 < work P X -> occupied P X.
Proof.
  destruct (occupied_dec P X) as [| ?%(total_empty P (processing P))]; [easy | unfold work; lra].
Qed.

Lemma least_shrinks t t' L L' : t' <= t -> minimises outside B (raised s t) L ->
  smallest_set P (minimises outside B (raised s t')) L' -> subset P L' L.
Proof.
  intros ? [inside lowest] [[inside' lowest'] smallest]. enough (subset P L' (L ∩ L')) by sets.
  apply smallest. split; [sets |]. intros X ?%lowest'. specialize (lowest (L ∪ L') ltac:(sets)).
  rewrite !(paced_slack_falls s t t') in lowest. pose proof (net_submodular B (raised s t') L L').
  pose proof (work_subset P assumptions (L ∖ frozen s) (L ∪ L' ∖ frozen s) ltac:(sets)). nra.
Qed.

Definition pacing left '(t, m) := time s <= t <= 1 /\ is_minimum problem outside B (raised s t) m /\
  (t == 1 \/ exists C, occupied P (C ∖ frozen s) /\ net B (raised s t) C == 0) /\
  forall L, smallest_set P (minimises outside B (raised s t)) L -> net B (raised s t) L < 0 ->
    (tally L <= left)%nat.

Definition is_next '(t, taken) := exists T, taken ≈ T /\ time s <= t <= 1 /\ calm s t /\
  greatest_set P (tight P B (raised s t)) T /\ (subset P T (frozen s) -> t == 1).

Lemma next_tight_set_spec : spec (n + 2) (next_tight_set fuel problem x minimise) is_next.
Proof.
  pose proof (time_range P B s so_far) as range. pose proof (its_time _ _ _ _ _ stands) as now.
  assert (base : subset P B (frozen s)) by (destruct so_far as [_ ? ? _ _ _ _ _ _]; sets).
  unfold next_tight_set. call paced_slack_spec as f ?. call minimise_spec as m lowest.
  destruct (minimum_zero B _ m (paced_unpaid _) lowest) as (_ & U & found & largest).
  { destruct lowest as (L & _ & _ & _ & _ & _ & ->). pose proof (fits_now L).
    rewrite (paced_slack_falls s _ (time s)). nra. }
  destruct (subset_spec _ _ _ _ found (its_frozen _ _ _ _ _ stands)) as [none | some].
  2: { done. exists (U ∪ B). split; [eauto with code |]. split; [lra |]. split;
    [intros u T ?; lra |].
       split; [easy |]. intro. destruct some. sets. }
  eapply (spec_bind (n + 1) _ _ _ (fun '(t, m) =>
    is_next (t, py.union (Minimum_greatest m) (State_forced x))));
    [| lia | intros [t m'] ?; now done].
  clear f H m lowest found. call paced_slack_spec as f ?. call minimise_spec as m ?.
  call (while_rule pacing 1 _ _ fuel n) as [t m'] [ended (left & ? & lowest & why & _)].
  - done. destruct (minimum_zero B _ m' (paced_unpaid t) lowest) as (under & U' & ? & greatest);
      [revert ended; compare; (easy || lra) |].
    exists (U' ∪ B). split; [eauto with code |]. split; [easy |]. split; [| split; [easy |]].
    + intros u T ? [(j & ? & warm) met]%(tight_already P assumptions B s t); try easy.
      apply tight_net in met. assert (subset P T (U ∪ B)).
      { apply largest, tight_net. rewrite (paced_slack_falls s _ (time s)). nra. }
      revert warm. by_cases j.
    + intro. destruct why as [| (C & (j & ? & warm) & ?%tight_net%greatest)]; [easy | exfalso].
      revert warm. by_cases j.
  - split; [lra |]. split; [easy |]. split; [now left |]. intros. apply members_all.
  - apply enough_fuel.
  - clear f H m H0. intros left [t m] (? & (L & _ & stands_L & smallest & _ & _ & least) & _ &
      bounded).
    destruct (lt_spec (Minimum_value m) 0) as [negative |]; [intros _ | easy].
    rewrite least in negative.
    pose proof (fits_now L). pose proof (paced_slack_falls s t (time s) L).
    pose proof (work_nonnegative P assumptions (L ∖ frozen s)).
    assert (rising : 0 < work P (L ∖ frozen s)) by nra.
    pose proof (work_occupied _ rising) as warm. specialize (bounded L smallest negative).
    assert (0 < tally L)%nat by (apply tally_positive; destruct warm as (j & ? & warm); exists j;
      revert warm; by_cases j).
    split; [lia |]. call Problem_work_spec as rate speed. passes. call divide_rule as back solves.
    rewrite speed, least in solves.
    call paced_slack_spec as f ?. call minimise_spec as m' ?. done. exists (tally L - 1)%nat.
    split; [lia |].
    assert (zero : net B (raised s (t + back)) L == 0) by (rewrite (paced_slack_falls s _ t); lra).
    split; [nra |]. split; [easy |]. split; [eauto |]. intros L' smaller ?.
    apply (least_shrinks t _ L) in smaller; [| nra | apply smallest].
    destruct (subset_dec P L L') as [? | fewer%(members_fewer P _ _ smaller)];
      [| unfold tally; lia].
    rewrite (net_same B _ L L') in zero by sets. lra.
Qed.

Lemma case_1_is_ruled t T : time s <= t <= 1 -> calm s t ->
  greatest_set P (tight P B (raised s t)) T ->
  occupied P (T ∖ frozen s) -> paced_tie_rule P B s (Case1 t T).
Proof.
  intros ? quiet [? largest] ?. split; [| now intros U [_ ?%largest]]. do 2 (split; [easy |]).
  intros [u U | u j] other ?; [| destruct other; cbn [moment]; lra].
  apply Qnot_lt_le. intro. now apply (quiet u U).
Qed.

End OneEvent.

(** Case 1 never applies again. *)
Definition settled s := forall u T, time s <= u <= 1 -> ~ paced_due P B s (Case1 u T).

Lemma case_2_is_ruled s j : sound P B s -> settled s -> member P j (unfrozen s) ->
  paced_tie_rule P B s (Case2 1 j) /\ settled (paced_after P s (Case2 1 j)).
Proof.
  intros [? _ _ _ _ _ _ _ _] never ?. split; [split; [do 2 (split; [easy |]) |] |].
  - intros [u T | u k] other ?; [| destruct other; cbn [moment]; lra].
    apply Qnot_lt_le. cbn [moment] in *. intro. apply (never u T); [lra | easy].
  - intro T. apply never. cbn [moment]. lra.
  - intros u T late [(k & ? & warm) met]. cbn [paced_after time moment frozen after] in late, warm.
    apply (never 1 T); [lra |]. split; [exists k; revert warm; by_cases k |]. revert met.
    apply tight_agree.
    intros i _. unfold paced_raised at 1. cbn [paced_after moment frozen after alpha].
    unfold paced_raised, at_speed. assert (one : u == 1) by lra. by_cases i; now rewrite one.
Qed.

Local Notation tells := (tells problem (paced_tie_rule P B) (paced_after P) r B).

(** The events so far, after the first. They lead to the state s. *)
Definition paced_so_far first yielded s :=
  exists told events, yielded = Event_Started first :: told /\
  tells (initial B) told events /\ s = ending P (initial B) events /\ sound P B s.

Lemma one_more first yielded s x e : paced_so_far first yielded s -> paced_tie_rule P B s e ->
  is_event problem x e -> is_state (Event_state x) (paced_after P s e) ->
  paced_so_far first (yielded ++ [x]) (paced_after P s e).
Proof.
  intros (told & events & -> & ? & -> & ?) rule ? ?. exists (told ++ [x]), (events ++ [e]).
  split; [easy |].
  split; [now apply tells_more |]. split; [unfold ending; now rewrite fold_left_app |].
  apply (sound_after P assumptions), rule; easy.
Qed.

End OneDate.

Section Paced.
Context {terms : Terms} {given : Given} {tools : Tools}.
Local Notation tells r B := (tells problem (paced_tie_rule P B) (paced_after P) r B).

Lemma tells_follows r B told : forall events s, tells r B s told events ->
  paced_follows P (paced_tie_rule P B) s events /\ length told = length events.
Proof.
  induction told as [| x told IH]; intros [| e events] s; try easy. intros (? & _ & _ & []%IH). cbn.
  auto.
Qed.

Lemma paced_process_spec r : spec (1 + S n * (n + 2)) (paced_process fuel problem r minimise)
  (fun told => exists B events, is_paced_run problem r B told events).
Proof.
  unfold paced_process. call step_2_spec as first (B & least & begun).
  pose proof (sound_initial P assumptions B r (proj1 least)).
  call next_tight_set_spec as [t taken] ?.
  call (while_rule (fun left '(yielded, x, t, taken) =>
    exists s, paced_so_far r B (Started' first) yielded s /\
    is_state problem r B x s /\ is_next B s (t, taken) /\
      (tally (unfrozen s) <= left)%nat) (n + 2) _ _ fuel n)
    as [[[yielded x] t'] taken'] [ended (_ & s & so_far & stands & (T & found & ? & quiet &
      [_ largest] & late) & _)].
  - destruct (subset_spec _ _ _ _ found (its_frozen _ _ _ _ _ stands)) as [none |]; [| easy].
    specialize (late none). rewrite (State_unfrozen_spec r B x s stands).
    call (for_each_rule (fun sooner '(yielded, x) =>
      exists now, paced_so_far r B (Started' first) yielded now /\
      is_state problem r B x now /\ settled B now /\
      forall later, members P (unfrozen s) = sooner ++ later -> lists later (unfrozen now)) 0)
      as [? ?] (now & (told & events & -> & path & -> & _) & _ & _ & rest).
    + done. exists B, events, (Started' first), told. do 4 (split; [easy |]).
      split; [split; [apply least | now apply (tells_follows r B told)] |].
      intros [j inside%(rest [] (eq_sym (app_nil_r _)))]. easy.
    + exists s. do 2 (split; [easy |]). split; [| cbn [app]; intros later <-; apply members_lists].
      intros u U ? applies. apply (quiet u U); [| easy]. split; [easy |]. apply Qnot_le_lt. intro.
      destruct applies as [(j & ? & warm) met%tight_net]. assert (subset P U T).
      { apply largest, tight_net. rewrite (paced_slack_falls B s _ u), met.
        assert (no_time : t' - u == 0) by lra. rewrite no_time. lra. }
      revert warm. by_cases j.
    + intros sooner j later [yielded' y] parts (now & told & at_now & never & rest).
      destruct (lists_cons _ _ _ (rest _ parts)) as [warm others].
      destruct (case_2_is_ruled B now j) as [? ?]; [now destruct told as (? & ? & ?) | easy .. |].
      call paced_advance_spec as z moved. destruct (case_2_spec r B _ _ j moved (proj1 warm)). done.
      exists (paced_after P now (Case2 1 j)). split; [now apply one_more |]. do 2 (split; [easy |]).
      intros later' again. rewrite parts, <- app_assoc in again.
      apply app_inv_head in again as [= <-].
      apply lists_permuted in others. apply lists_permuted. rewrite others.
      rewrite (members_same P _ (unfrozen (paced_after P now (Case2 1 j)))); [easy |].
      unfold unfrozen. cbn [frozen paced_after after]. sets.
  - exists (initial B). split; [now exists [], [] |]. do 2 (split; [easy |]). apply members_all.
  - apply enough_fuel.
  - intros left [[[yielded x] t'] taken'] (s & so_far & stands & (T & found & ? & ? & ? & _) & few).
    destruct (subset_spec _ _ _ _ found (its_frozen _ _ _ _ _ stands)) as [| some];
      [easy | intros _].
    destruct (subset_dec P T (frozen s)) as [| warm]; [easy |].
    pose proof (case_1_is_ruled B s t' T ltac:(easy) ltac:(easy) ltac:(easy) warm) as rule.
    destruct (unfrozen_shrinks P B s (Case1 t' T)) as [inside fewer%(members_fewer P _ _ inside)];
      [apply rule |].
    split; [unfold tally in few; lia |].
    call paced_advance_spec as y moved. destruct (case_1_spec r B _ _ taken' T moved found)
      as [told stands'].
    apply (one_more r B _ _ _ (Event_SetTight (case_1 y taken')) (Case1 t' T)) in so_far;
      [| easy ..].
    call (next_tight_set_spec r B _ (paced_after P s (Case1 t' T))) as [t'' taken''] ?;
      [| now destruct so_far as (? & ? & ?)].
    done. exists (tally (unfrozen (paced_after P s (Case1 t' T)))).
    split; [unfold tally in *; lia | eauto].
Qed.

(** ** The checks of each event *)

Lemma check_rates_spec r B B' x s y s' : is_state problem r B x s -> is_state problem r B' y s' ->
  time s <= time s' <= 1 -> (forall j, is_job P j -> alpha s' j == paced_raised P s (time s') j) ->
  spec 0 (check_rates problem x y) passing.
Proof.
  intros before after ? each. unfold check_rates.
  destruct (state_entries r B' y s' after) as (g & -> & alike). destruct before, after. passes.
  call check_each_job as _ _; [now done |]. intros j job. specialize (each j job).
  specialize (alike j job).
  rewrite (contains_id _ (frozen s)), processing_item by easy.
  unfold paced_raised, at_speed in each.
  destruct (holds_item _ everything _ j (vector_holds _ _ its_alpha)) as (v & -> & ?); [easy |].
  destruct (frozen s j); [| rewrite <- its_time0 in each]; passes; now done.
Qed.

Lemma paced_pairs r B told p y : forall q s events, tells r B s told events ->
  is_state problem r B (Event_state q) s -> sound P B s -> In (p, y) (py.pairwise (q :: told)) ->
  exists s e, is_state problem r B (Event_state p) s /\ sound P B s /\ paced_next P B s e /\
    is_event problem y e /\ is_state problem r B (Event_state y) (paced_after P s e).
Proof.
  induction told as [| z told IH]; intros q s [| e events]; try easy.
  intros ([step _] & ? & ? & ?) ? ?.
  rewrite pairwise_cons. intros [[= <- <-] | ?]; [now exists s, e |].
  apply (IH z (paced_after P s e) events); auto. now apply (sound_after P assumptions).
Qed.

Lemma tells_states r B told : forall events x s, tells r B s told events ->
  is_state problem r B x s ->
  Forall2 (is_state problem r B) (x :: map Event_state told) (visited P s events) /\
  is_state problem r B (fold_left (fun _ => Event_state) told x) (ending P s events).
Proof.
  induction told as [| y told IH]; intros [| e events] x s; try easy; [repeat constructor;
    apply H0 || easy |].
  intros (_ & _ & next & later) ?. destruct (IH _ _ _ later next). split; [now constructor | easy].
Qed.

Definition paced_budget := (1 + S n * (n + 2) + S n * 2)%nat.
Definition its_states r B states events := paced_run_by P (paced_tie_rule P) r B events /\
  Forall2 (is_state problem r B) states (visited P (initial B) events).

Lemma watch_paced_spec r : spec paced_budget (watch_paced fuel problem r minimise)
  (fun states => exists B events, its_states r B states events).
Proof.
  unfold watch_paced, paced_budget.
  call paced_process_spec as all (B & events & first & told & parts & [choice _] & begun & path &
    ruled).
  pose proof (tie_rule_run P r B events ruled) as plain.
  pose proof (sound_initial P assumptions B r choice) as fine.
  destruct (tells_states r B told events _ _ path begun) as [states last].
  call (for_each_plain (fun sooner '(seen, before) => seen = map Event_state sooner /\
    before = fold_left (fun _ => Event_state) sooner (step_1 problem r)) 2) as [? ?] [-> ->].
  - subst all. call (check_eq_6_spec r _ _ _ _ (its_alpha _ _ _ _ _ last)
      (its_rejected _ _ _ _ _ last)) as _ _;
      [done; now exists B, events |].
    intros j job. pose proof (start_sound P assumptions r B events (proj1 plain)) as at_end.
    split; [now apply (final_alpha P assumptions r B events) |]. intro kept.
    rewrite (alpha_rising P B _ at_end j job kept).
    destruct (Invariants.ended P B _ at_end (proj2 plain)) as [-> | all];
      [lra | now rewrite all in kept].
  - intros sooner x later [? ?] split [-> ->]. rewrite map_app, fold_left_app.
    destruct sooner as [| p sooner _] using rev_ind.
    + rewrite parts in split. injection split as <- _. cbn [Event_state fold_left].
      eapply (spec_bind 1 _ _ _ passing); [call check_lemma_2_spec as _ _; now done | lia
        | intros _ _].
      call (check_rates_spec _ _ _ _ _ _ _ (step_1_spec r) begun) as _ _;
        [| easy | intros; unfold paced_raised, at_speed; cbn; lra].
      call check_eq_4_spec as _ _; [| intros []; apply fine].
      call check_lemma_4_spec as _ _; [now done | intros [];
        now apply (rejected_penalty P assumptions)].
    + rewrite fold_left_app. cbn [fold_left].
      destruct (paced_pairs r B told p x (Event_Started first) _ _ path begun fine)
        as (s & e & before & so_far & step & told' & after).
      { rewrite <- parts, split, <- app_assoc. apply in_pairwise. }
      pose proof (sound_after P assumptions B s e so_far step) as still.
      eapply (spec_then _ _ _ passing); [| intros _ _].
      { destruct (unfrozen_shrinks P B s e (proj1 step)) as [inside (j & ? & new)].
        destruct x; try easy; (call (check_lemma_3_spec _ _ _ _ _ _ before after) as _ _;
          [now done | revert inside; generalize (paced_after P s e); intros; sets
          | exists j; revert new; generalize (paced_after P s e); intro; by_cases j]). }
      call (check_rates_spec _ _ _ _ _ _ _ before after) as _ _;
        [| now apply (next_range P B) | easy].
      call check_eq_4_spec as _ _; [| intros []; apply still].
      call check_lemma_4_spec as _ _; [now done | intros [];
        now apply (rejected_penalty P assumptions)].
  - rewrite parts. cbn [length]. rewrite (proj2 (tells_follows r B told _ _ path)).
    pose proof (proj1 (paced_terminates P assumptions r B events (proj1 plain))). nia.
Qed.

(** ** The answer and the bound *)

Definition cost_of x := compacted P (jobs_in problem (State_rejected x)).
Definition all_paced rs runs := are_dates problem rs /\
  Forall2 (fun r states => exists B events, its_states r B states events) rs runs.

Lemma both_ways {A C} (R : A -> C -> Prop) xs ys : Forall2 R xs ys ->
  (forall x, In x xs -> exists y, In y ys /\ R x y) /\ forall y, In y ys -> exists x, In x xs /\
    R x y.
Proof.
  induction 1 as [| x y xs ys ? _ [one other]]; [easy |]. simpl.
  split; [intros ? [<- | (? & ? & ?)%one] | intros ? [<- | (? & ? & ?)%other]]; eauto.
Qed.

Lemma paced_at rs runs r : all_paced rs runs -> date P r ->
  exists r' states B events, r == r' /\ In states runs /\ its_states r' B states events.
Proof.
  intros [[_ every] [each _]%both_ways] (r' & (states & ? & B & events & ?)%each &
    ?)%every%Exists_exists.
  now exists r', states, B, events.
Qed.

Lemma paced_in rs runs states : all_paced rs runs -> In states runs ->
  exists r B events, date P r /\ its_states r B states events.
Proof.
  intros [[_ every] [_ each]%both_ways] (r & ? & B & events & ?)%each. exists r, B, events.
  split; [| easy]. apply every, Exists_exists. now exists r.
Qed.

Lemma cost_of_state r B x s : is_state problem r B x s -> cost_of x == compacted P (rejected s).
Proof. intro stands. apply (erd_cost_same P assumptions), stands. Qed.

Lemma best_state_spec rs runs : all_paced rs runs -> spec 0 (best_state problem runs)
  (fun x => exists R, State_rejected x ≈ R /\ paced_answer_by P (paced_tie_rule P) R).
Proof.
  intro all. assert (each : forall x, In x (py.concat runs) -> exists r B events s, date P r /\
    paced_run_by P (paced_tie_rule P) r B events /\ In s (visited P (initial B) events) /\
      is_state problem r B x s).
  { intros x (states & (r & B & events & ? & ? & [alike _]%both_ways)%(paced_in rs runs _ all) &
      inside)%in_concat.
    destruct (alike x inside) as (s & ? & ?). now exists r, B, events, s. }
  unfold best_state. call (min_plain cost_of)
    as x [(r & B & events & s & ? & ? & ? & stands)%each lowest]%first_least_lowest.
  - done. exists (rejected s). split; [apply stands |].
    split; [exists r, B, events; do 2 (split; [easy |]); now apply in_map |].
    intros r' (d & states & B' & events' & equal & ? & ? &
      [_ alike]%both_ways)%(paced_at rs runs _ all).
    exists B', events'. split; [now apply (paced_run_date P _ d) |].
    intros X (s' & <- & (y & ? & other)%alike)%in_map_iff.
    rewrite <- (cost_of_state _ _ _ _ stands), <- (cost_of_state _ _ _ _ other).
    apply lowest, in_concat. eauto.
  - destruct (paced_at rs runs 0 all)
      as (r & states & B & events & _ & ? & _ & [_ alike]%both_ways); [now left |].
    destruct (alike _ (visited_first P _ _)) as (x & ? & _). intro none. apply (in_nil (a := x)).
    rewrite <- none. apply in_concat. eauto.
  - intros x (r & B & events & s & _ & _ & _ & ?%its_rejected%set_itself)%each.
    call erd_cost_spec as c ?. now done.
Qed.

Definition slice r x until := (until - State_t x) * span P r (jobs_in problem (State_rejected x)).

Lemma area_in_slices r B events : forall x states s, Forall2 (is_state problem r B) (x :: states)
  (visited P s events) ->
  py.sum (map (fun '(y, until) =>
    slice r y until) (combine (x :: states) (map State_t states ++ [1])))
    == area P r s events.
Proof.
  assert (alike : forall x s until, is_state problem r B x s ->
    slice r x until == (until - time s) * span P r (rejected s)).
  { intros x s until [_ now _ _ _ _ [_ ?]]. unfold slice, span. now rewrite now,
      (makespan_same _ (everything ∖ rejected s)) by sets. }
  unfold py.sum. induction events as [| e events IH]; intros x states s all; inversion_clear all
    as [| ? ? ? ? first others].
  - inversion others. cbn [map app combine fold_right area]. rewrite (alike x s) by easy. lra.
  - destruct states as [| y states]; [destruct events; inversion others |].
    assert (State_t y == moment e) as next
      by (destruct events; inversion_clear others as [| ? ? ? ? stands]; apply stands).
    cbn [area]. rewrite <- (IH y states _ others), <- next, <- (alike x s) by easy. easy.
Qed.

Lemma bound_at_date_spec r B states events : its_states r B states events ->
  spec 0 (bound_at_date problem states) (fun bound => bound == π B + area P r (initial B) events).
Proof.
  intros [_ alike]. destruct states as [| x states]; [destruct events; inversion alike |].
  pose proof (area_in_slices r B events x states _ alike) as whole.
  apply both_ways in alike as [each _].
  destruct (each x (or_introl eq_refl)) as (? & _ & base%its_forced%value_set).
  unfold bound_at_date, py.zip, py.map. cbn [py.first py.tail tl bind].
  rewrite app_length, map_length, Nat.add_1_r, Nat.eqb_refl.
  call (for_each_plain (fun sooner bound => bound == π B + py.sum (map (fun '(y, until) =>
    slice r y until) sooner)) 0) as bound found.
  - done. now rewrite found, <- whole.
  - unfold py.sum. cbn [map fold_right]. lra.
  - intros sooner [y until] later bound parts so_far. pose proof (in_elt (y, until) sooner later)
      as inside.
    rewrite <- parts in inside.
    apply in_combine_l, each in inside as (s & _ & [-> _ _ _ _ _ ?%set_itself]).
    call erd_schedule_spec as slots ends%in_slots_end. rewrite makespan_spec. done.
    rewrite map_app, sum_app, so_far, max2_max, ends. unfold py.sum, slice, span.
    cbn [map fold_right]. lra.
Qed.

(** The least of π(B_r) plus the area, over the dates. *)
Definition least_area bound :=
  (exists r B events, date P r /\ paced_run P r B events /\
    bound == π B + area P r (initial B) events) /\
  forall r, date P r -> exists B events, paced_run P r B events /\
    bound <= π B + area P r (initial B) events.

Lemma bounds_listed rs runs : Forall2 (fun r states =>
  exists B events, its_states r B states events) rs runs ->
  spec 0 (py.each (fun run => bound <- bound_at_date problem run ;; Return bound) runs)
    (Forall2 (fun r bound => exists B events, paced_run P r B events /\
       bound == π B + area P r (initial B) events) rs).
Proof.
  induction 1 as [| r states rs runs (B & events & one) _ IH]; cbn [py.each]; [now done |].
  eapply (spec_then _ _ _ (fun bound => bound == π B + area P r (initial B) events));
    [call bound_at_date_spec as bound ?; now done | intros bound ?].
  call IH as bounds ?. done. constructor; [| easy]. exists B, events.
  split; [apply tie_rule_run, one | easy].
Qed.

Lemma paced_lower_bound_spec rs runs : all_paced rs runs ->
  spec 0 (paced_lower_bound problem runs) least_area.
Proof.
  intros [[_ every] ?]. unfold paced_lower_bound.
  call bounds_listed as bounds [each back]%both_ways.
  call min_numbers as bound [(r & ? & B & events & ?)%back lowest].
  - done. split; [exists r, B, events; split; [apply every, Exists_exists; now exists r | easy] |].
    intros r' (d & (b & ?%lowest & B' & events' & ? & ?)%each & equal)%every%Exists_exists.
    exists B', events'.
    split; [now apply (paced_run_date P _ d) |]. rewrite (area_date P r' d events' equal). lra.
  - destruct (proj1 (Exists_exists _ _) (proj1 (every 0) (or_introl (Qeq_refl 0))))
      as (r & (? & ? & _)%each & _).
    now destruct bounds.
Qed.

Lemma least_area_below bound σ : least_area bound -> feasible P σ -> bound <= cost P σ.
Proof.
  intros [_ each] possible. destruct (each _ (last_release_is_date P assumptions σ))
    as (B & events & one & ?).
  pose proof (area_le_cost P assumptions σ B events possible one). lra.
Qed.

(** It is B2's LB. A date before every release gives π(J). *)
Lemma area_before_all r B events : r == 0 -> r < earliest P \/ ~ occupied P everything ->
  paced_run P r B events ->
  π B + area P r (initial B) events == π everything.
Proof.
  intros zero early [[[holds_late _] path] _]. assert (all : same P B everything).
  { intros j job. destruct early as [| []]; [| now exists j]. apply holds_late, late_spec; [easy |].
    pose proof (earliest_le P j job). lra. }
  rewrite (same_penalty P assumptions _ _ all). destruct events as [| e events].
  - cbn [area initial rejected time]. unfold span, erd_makespan.
    rewrite largest_empty, zero by sets.
    rewrite Q.max_id. lra.
  - destruct (unfrozen_shrinks P B _ e (proj1 (proj1 path))) as [_ (j & ? & warm)]. exfalso.
    revert warm. unfold unfrozen at 1. cbn [frozen initial].
    generalize (unfrozen (paced_after P (initial B) e)). intro. by_cases j.
Qed.

Lemma least_area_is_lb bound : least_area bound -> paced_bound P bound.
Proof.
  intro lowest. split.
  - destruct lowest as [(r & B & events & is_date & one & equal) _]. exists bound. split; [| easy].
    assert (cases : (r == 0 /\ (r < earliest P \/ ~ occupied P everything)) \/
      exists j, is_job P j /\ r == release P j).
    { destruct is_date as [zero |]; [| auto]. destruct (occupied_dec P everything) as [some | none].
      - destruct (job_minimum P (release P) _ some) as (j & [job _] & first).
        pose proof (release_nonnegative P assumptions j job). destruct (Qeq_dec r (release P j));
          [eauto | left].
        enough (release P j <= earliest P) by (split; [| left]; lra).
        apply earliest_ge; [now apply (largest_ge P (release P)) | intros; now apply first].
      - left. split; [easy | right]. intros (j & job & _). discriminate (none j job). }
    destruct cases as [[zero early] | (j & job & same_date)];
      [left; now rewrite equal, area_before_all | right].
    destruct (best_at P assumptions j job) as (B' & events' & L & other & best).
    exists j, B', events', L.
    do 3 (split; [easy |]). apply (paced_run_date P _ _ _ _ _ same_date) in one.
    rewrite (best_is_area P assumptions _ _ _ _ _ _ other best one (earliest_le P j job)).
    now rewrite equal, (area_date P _ _ events same_date).
  - intros c [-> | (j & B & events & L & job & one & best & ->)].
    + destruct (erd_cost_reached P assumptions everything) as (σ & out & possible & _).
      rewrite <- (cost_accepting_nothing P assumptions σ); [now apply least_area_below |].
      unfold accepts. now rewrite out.
    + destruct (proj2 lowest (release P j)) as (B' & events' & other & ?); [right; now exists j |].
      now rewrite (best_is_area P assumptions _ _ _ _ _ _ one best other (earliest_le P j job)).
Qed.

Lemma check_ratio_spec claim z ratio bound : bound <= z <= ratio * bound ->
  spec 0 (check_ratio claim z ratio bound) passing.
Proof. intro. unfold check_ratio. passes. now done. Qed.

Definition is_plan '(x, bound) := exists R,
  State_rejected x ≈ R /\ paced_answer_by P (paced_tie_rule P) R /\ paced_bound P bound.

Lemma run_paced_spec progress : (forall task k m, spec 0 (progress task k m) passing) ->
  spec (S n * paced_budget) (run_paced fuel problem minimise progress) is_plan.
Proof.
  intro harmless. unfold run_paced. call dates_spec as rs [rising few].
  call (for_each_plain (Forall2 (fun r states =>
    exists B events, its_states r B states events)) paced_budget)
    as runs each; [| | nia].
  2: { intros sooner r later runs _ ?. call harmless as _ _. call watch_paced_spec
    as states ?. done.
       apply Forall2_app; auto. }
  pose proof (conj rising each : all_paced rs runs). call best_state_spec as x (R & ? & answer).
  call paced_lower_bound_spec as bound low%least_area_is_lb. call erd_cost_spec as c costs.
  call check_ratio_spec as _ _; [done; now exists R |].
  pose proof (paced_bound_ge P assumptions bound R low (tie_rule_answer P R answer)).
  destruct (erd_cost_reached P assumptions R)
    as (σ & _ & ?%(paced_bound_le P assumptions bound σ low) & ?).
  change (compacted P R) with (erd_cost P R) in *. unfold FOUR_THIRDS. lra.
Qed.

End Paced.

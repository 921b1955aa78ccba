(** The code of Process A(r) makes a run of the paper's relation, under our tie rule. *)

From Subsched Require Export Code.Minima.

Section Process.
Context {terms : Terms} {given : Given}.
Variables (r : Q) (B : set).
Local Notation is_state := (is_state problem r B).
Local Notation outside := (everything ∖ B).

Lemma State_unfrozen_spec x s : is_state x s -> State_unfrozen x = map id (members P (unfrozen s)).
Proof.
  intros []. unfold State_unfrozen. rewrite its_order. unfold ids. rewrite filter_map. f_equal.
  apply filter_ext_in. intros j ?%in_all. now rewrite (contains_id _ _ j its_frozen).
Qed.

Lemma nonempty_members X : py.nonempty (map id (members P X)) = true <-> occupied P X.
Proof. rewrite <- tally_positive. unfold tally. destruct (members P X); simpl; intuition lia. Qed.

Lemma state_entries x s : is_state x s -> exists g,
  State_alpha x = map (fun j => (id j, g j)) (seq 0 n) /\ forall j, is_job P j -> g j == alpha s j.
Proof.
  intros []. exists (fun j => py.get (State_alpha x) (id j) 0). split; [| apply its_alpha].
  rewrite dict_entries at 1; rewrite its_order; [apply map_map | apply well_formed].
Qed.

(** ** Lemma 3 *)

Lemma rising_count_spec x s S X : is_state x s -> S ≈ X ->
  rising_count x S = of_nat (tally (X ∖ frozen s)).
Proof. intros. apply size_set. eauto with code. Qed.

Lemma slack_at_spec x s t : is_state x s ->
  is_function problem (slack_at problem x t) outside B (raised s t).
Proof.
  intro stands. apply penalty_beyond_spec; [apply stands |]. intros j [job _].
  destruct (state_entries x s stands) as (g & -> & each). unfold py.map. rewrite map_map.
  eapply (holds_listed _ everything _ (raised s t) all_lists); [| easy].
  intros k [? _]. unfold raised. rewrite (contains_id _ (frozen s)) by eauto with code.
  destruct (frozen s k); [auto | easy].
Qed.

Lemma slack_falls s t u X :
  net B (raised s t) X == net B (raised s u) X - (t - u) * of_nat (tally (X ∖ frozen s)).
Proof.
  pose proof (level_raised P B s t X). pose proof (level_raised P B s u X).
  rewrite <- count_tally. unfold Definitions.net, level in *. lra.
Qed.

Lemma tally_above_0 X : occupied P X <-> 0 < of_nat (tally X).
Proof. now rewrite (of_nat_lt 0), tally_positive. Qed.

Lemma tight_time_spec x s S X : is_state x s -> S ≈ X -> subset P X outside ->
  occupied P (X ∖ frozen s) -> spec 0 (tight_time problem x S) (fun t => net B (raised s t) X == 0).
Proof.
  intros stands ? ? ?%tally_above_0. unfold tight_time. rewrite (rising_count_spec x s S X) by easy.
  call divide_rule as t solves; [done | lra].
  rewrite (SetFunction_call_spec _ _ _ _ S X (slack_at_spec x s 0 stands)) in solves by easy.
  rewrite (slack_falls s t 0). lra.
Qed.

Lemma delta_2_spec x s : is_state x s -> occupied P (unfrozen s) ->
  spec 0 (Python.delta_2 problem x)
  (fun found => exists j, found = (processing P j, id j) /\
    first_least (processing P) (members P (unfrozen s)) j).
Proof.
  intros stands [k some%in_members]. unfold Python.delta_2.
  rewrite (State_unfrozen_spec x s stands).
  call (min_rule id (processing P)) as ? (j & -> & first).
  - destruct (first_least_lowest _ _ _ first) as [[? _]%in_members _].
    rewrite processing_item by easy. done. eauto.
  - intro none. now rewrite none in some.
  - intros j [? _]%in_members. rewrite processing_item by easy. now done.
Qed.

(** ** The steps that change the state *)

Lemma fromkeys_spec js X v : lists js X ->
  py.keys (py.fromkeys (map id js) v) = map id js /\ holds (py.fromkeys (map id js) v) X (fun _ =>
    v).
Proof. intro. unfold py.fromkeys, py.map. rewrite map_map. now apply holds_listed. Qed.

Definition moved_on s t a := {| time := t; alpha := a; frozen := frozen s; rejected :=
  rejected s |}.

Lemma advance_spec x s t : is_state x s -> is_state (advance x t) (moved_on s t (raised s t)).
Proof.
  intro stands. unfold advance. rewrite (State_unfrozen_spec x s stands). destruct stands.
  destruct (fromkeys_spec _ _ t (members_lists (unfrozen s))) as [_ changes].
  destruct (vector_updated _ _ _ _ _ (raised s t) its_order its_alpha changes); [| easy].
  intros j _. unfold raised. by_cases j.
Qed.

Lemma case_1_spec x s S T : is_state x s -> S ≈ T -> SetTight_tight_set (case_1 x S) = S /\
  is_state (SetTight_state (case_1 x S))
    {| time := time s; alpha := alpha s; frozen := frozen s ∪ T; rejected := rejected s ∪ T |}.
Proof. intros [] ?. split; [easy |]. split; try assumption; now apply set_union. Qed.

Lemma case_2_spec x s j : is_state x s -> is_job P j -> JobPaid_job (case_2 x (id j)) = id j /\
  is_state (JobPaid_state (case_2 x (id j)))
    {| time := time s; alpha := alpha s; frozen := frozen s ∪ only j; rejected := rejected s |}.
Proof. intros [] ?. split; [easy |]. split; try assumption. now apply set_union, set_only. Qed.

Lemma step_4_spec x s : is_state x s ->
  spec 0 (Python.step_4 problem x) (fun last => is_finished problem r B last s).
Proof.
  intro stands. unfold Python.step_4. rewrite (its_date _ _ _ _ _ stands).
  call erd_slots_spec as slots ?. call Problem_work_spec as w total_work. done.
  split; [easy |]. split; [apply set_difference; eauto with code |]. split; [| easy].
  cbn [Finished_objective]. now rewrite total_work, (value_set _ (rejected s)) by eauto with code.
Qed.

Context {tools : Tools}.

Section OneEvent.
Variables (x : State) (s : state).
Hypotheses (stands : is_state x s) (so_far : invariant P B s) (some : occupied P (unfrozen s)).

Lemma forced_unpaid t j : member P j B -> raised s t j == 0.
Proof.
  intros [job inside]. destruct so_far as [_ _ bounds ? ? under _ _ _]. specialize (under (only j)).
  rewrite total_only, (same_penalty P assumptions (only j ∪ B) B) in under by (easy || sets).
  specialize (bounds j job). unfold raised. by_cases j.
Qed.

Lemma negative_rises t X : net B (raised s t) X < 0 -> occupied P (X ∖ frozen s).
Proof.
  intro negative. apply tally_above_0. pose proof (alpha_fits P B s so_far X) as under.
  rewrite <- (raised_now P B s so_far) in under. rewrite (slack_falls s t (time s)) in negative.
  destruct (tally (X ∖ frozen s)); [| apply (of_nat_lt 0); lia].
  unfold Definitions.net, beyond in negative. change (of_nat 0) with 0 in negative. lra.
Qed.

(** Newton's method, with at most [left] more rounds. *)
Definition searching left '(t, k, m) := k = of_nat (S left) /\
  is_minimum problem outside B (raised s t) m /\
  (exists C, occupied P (C ∖ frozen s) /\ net B (raised s t) C == 0) /\
  forall X, subset P X outside -> net B (raised s t) X < 0 -> (tally (X ∖ frozen s) <= left)%nat.

Lemma first_round t X : net B (raised s t) outside == 0 -> subset P X outside ->
  net B (raised s t) X < 0 -> (tally (X ∖ frozen s) < tally outside)%nat.
Proof.
  intros zero inside ?. apply members_fewer; [sets |].
  destruct (subset_dec P outside X) as [? | (j & ? & more)]; [| exists j; revert more; by_cases j].
  rewrite (net_same B _ outside X) in zero by sets. lra.
Qed.

Lemma next_round t t' L X : minimises outside B (raised s t) L -> net B (raised s t) L < 0 ->
  net B (raised s t') L == 0 -> subset P X outside -> net B (raised s t') X < 0 ->
  (tally (X ∖ frozen s) < tally (L ∖ frozen s))%nat.
Proof.
  intros [_ lowest] negative zero beaten%lowest ?. pose proof (negative_rises t L negative)
    as ?%tally_above_0.
  rewrite !(slack_falls s t t') in *. apply of_nat_lt. assert (t' < t) by nra. nra.
Qed.

Lemma delta_1_spec : spec n (Python.delta_1 fuel problem x minimise) (fun '(t, taken) => exists T,
  taken ≈ T /\ fits P B (raised s t) /\ greatest_set P (tight P B (raised s t)) T /\
  occupied P (T ∖ frozen s)).
Proof.
  assert (rises : occupied P (outside ∖ frozen s)).
  { destruct some as (j & job & warm), so_far
      as [_ _ _ ? ? _ _ _ _]. exists j. revert warm. by_cases j. }
  assert (few : (0 < tally outside <= n)%nat).
  { split; [apply tally_positive | apply members_all]. destruct rises
      as (j & ? & warm). exists j. revert warm. by_cases j. }
  unfold Python.delta_1. call tight_time_spec as t zero; [| easy].
  rewrite (size_set _ outside) by eauto with code.
  call (minimise_spec _ _ _ _ (slack_at_spec x s t stands)) as m ?.
  call (while_rule searching 1 _ _ fuel (tally outside - 1))
    as [[t' k] m'] [ended (left & _ & lowest & (C & warm & met) & _)].
  - done. destruct (minimum_zero B _ m' (forced_unpaid t') lowest) as (? & U & ? & largest);
      [revert ended; compare; (easy || lra) |].
    exists (U ∪ B). split; [eauto with code |]. do 2 (split; [easy |]).
    apply tight_net, largest in met. destruct warm as (j & ? & warm). exists j. revert warm.
    by_cases j.
  - split; [f_equal; lia |]. split; [easy |]. split; [eauto |]. intros X ? ?.
    pose proof (first_round t X). intuition lia.
  - destruct enough_fuel; [left; lia | now right].
  - clear t zero m H. intros left [[t k] m] (-> & (L & _ & stands_L & [lowest _] & _ & _ & least) &
      _ & bounded).
    destruct (lt_spec (Minimum_value m) 0) as [negative |]; [intros _ | easy].
    rewrite least in negative.
    pose proof (negative_rises t L negative) as warm. pose proof (proj2 (tally_positive _) warm).
    specialize (bounded L (proj1 lowest) negative). split; [lia |].
    rewrite (rising_count_spec x s _ L) by easy. change 0 with (of_nat 0) at 1.
    compare; rewrite ?of_nat_lt in *; try lia.
    call (tight_time_spec x s _ L) as t' zero; [| apply lowest].
    call (minimise_spec _ _ _ _ (slack_at_spec x s t' stands)) as m' ?. done.
    exists (tally (L ∖ frozen s) - 1)%nat. split; [lia |]. split; [f_equal; lia |]. split; [easy |].
    split; [eauto |]. intros X ? ?. pose proof (next_round t t' L X). intuition lia.
Qed.

(** ** Step 3 *)

Lemma none_sooner t u T : fits P B (raised s t) -> due P B s (Case1 u T) -> t <= u.
Proof.
  intros under [?%tally_above_0 zero%tight_net]%due_tight. apply fits_net with (T := T) in under.
  rewrite (slack_falls s t u) in under. nra.
Qed.

Lemma members_rising X : StronglySorted lt (members P X).
Proof.
  unfold members. generalize n, 0%nat.
  intro k. induction k as [| k IH]; intro from; cbn [seq filter]; [constructor |].
  destruct (X from); [| easy]. constructor; [easy |]. apply Forall_forall.
  intros j [?%in_seq _]%filter_In. lia.
Qed.

Lemma step_3_spec : spec n (step_3 fuel problem x minimise) (fun told => exists e,
  our_rule problem B s e /\ is_event problem told e /\ is_state (Event_state told) (after s e)).
Proof.
  unfold step_3. call delta_1_spec as [t taken] (T & ? & under & [? largest] & ?).
  call delta_2_spec as ? (j & -> & first).
  destruct (first_least_lowest _ _ _ first) as [warm%in_members shortest].
  setoid_rewrite in_members in shortest.
  assert (earliest : forall e, due P B s e -> moment e <= t -> moment e <= processing P j ->
    next P B s e).
  { intros e applies ? ?. split; [easy |]. split; [now apply (due_not_past P B) |].
    intros [u U | u k]; [intros ?%(none_sooner t) | intros [?%shortest ?]]; cbn [moment] in *;
      (easy || lra). }
  compare; done.
  - exists (Case1 t T). destruct (case_1_spec _ _ taken T (advance_spec x s t stands)) as [told ?];
      [easy |].
    split; [| now cbn [is_event]; rewrite told]. split; [| easy].
    split; [apply earliest; [now apply due_tight | cbn; lra | easy] |].
    now intros U [_ ?%largest]%due_tight.
  - exists (Case2 (processing P j) j).
    destruct (case_2_spec _ _ j (advance_spec x s (processing P j) stands)); [apply warm |].
    split; [| easy]. split; [split; [apply earliest; [easy | cbn [moment]; lra ..] |] |].
    + intros U ?%(none_sooner t); easy.
    + intros ? ? k [= <- <-] [?%in_members equal].
      destruct (first_least_first lt _ _ j k (members_rising _) first); try (easy || lia).
      apply Qle_lteq. now right.
Qed.

End OneEvent.

Lemma tells_more rule step told events x e : forall s, tells problem rule step r B s told events ->
  let last := fold_left step events s in
  rule last e -> is_event problem x e -> is_state (Event_state x) (step last e) ->
  tells problem rule step r B s (told ++ [x]) (events ++ [e]).
Proof.
  revert events. induction told as [| y told IH]; intros [| d events] s; cbn; try easy.
  intros (? & ? & ? & later) ? ? ?. auto.
Qed.

End Process.

Section Run.
Context {terms : Terms} {given : Given} {tools : Tools}.

Lemma step_1_spec r : is_state problem r nothing (step_1 problem r) (initial nothing).
Proof.
  unfold step_1. rewrite Problem_ids_spec. destruct (fromkeys_spec _ _ 0 all_lists).
  split; try easy. now apply holds_vector.
Qed.

Lemma step_2_spec r : spec 1 (step_2 problem (step_1 problem r) minimise)
  (fun x => exists B, smallest_set P (forced P r) B /\ is_state problem r B x (initial B)).
Proof.
  unfold step_2. destruct (step_1_spec r) as [-> ? _ ? ? _ _].
  call forced_rejections_spec as S (B & ? & ?). done. now exists B.
Qed.

Lemma process_a_spec r : spec (1 + n * n) (process_a fuel problem r minimise)
  (fun told => exists last B s, is_run problem r B (Run' told last) s).
Proof.
  unfold process_a. call step_2_spec as first (B & least & begun).
  set (going := fun left '(yielded, x) => exists told events,
    let s := fold_left after events (initial B) in
    yielded = Event_Started (Started' first) :: told /\ is_state problem r B x s /\
    tells problem (our_rule problem B) after r B (initial B) told events /\
    during_by P (tie_rule P) r B s /\ (tally (unfrozen s) <= left)%nat).
  call (while_rule going n _ _ fuel n) as [? x] [ended (? & told & events & ->
    & stands & ? & ? & _)].
  - call step_4_spec as last ?. done. exists last, B, (fold_left after events (initial B)),
      (Started' first), told, events.
    repeat (split; [easy |]). split; [| easy]. split; [easy |].
    rewrite <- nonempty_members, <- (State_unfrozen_spec r B x) by easy. congruence.
  - exists [], []. repeat (split; [easy |]).
    split; [apply during_initial, least | apply members_all].
  - apply enough_fuel.
  - intros left [? x] (told & events & -> & stands & so_far & reached & few).
    set (s := fold_left _ _ _) in *.
    rewrite (State_unfrozen_spec r B x s stands), nonempty_members. intro some.
    pose proof (proj2 (tally_positive _) some). split; [lia |].
    pose proof (during_invariant P assumptions B r s (ruled_during P r B s reached)).
    call step_3_spec as y (e & rule & ? & ?). done. exists (tally (unfrozen (after s e))).
    split; [destruct (due_unfrozen P B s e) as [inside fewer]; [apply rule |] |].
    + pose proof (members_fewer P _ _ inside fewer). unfold tally in *. lia.
    + exists (told ++ [y]), (events ++ [e]). rewrite fold_left_app. do 2 (split; [easy |]).
      split; [now apply tells_more |]. split; [apply during_after, rule |]; easy.
Qed.

End Run.

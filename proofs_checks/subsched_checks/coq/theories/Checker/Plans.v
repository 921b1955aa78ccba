(** Check a plan: one schedule, and a chain for each date. *)

From Subsched Require Export Checker.ChainBounds Checker.Timetables.
From Subsched Require Beyond.Counting Beyond.Lists.

Record date_chain := DateChain { chain_date : Q; chain_speeds : list Q; chain_sets : chain }.
Record plan_evidence := { by_speed : list (Q * chain); by_date : list date_chain }.

Record column := { column_speed : Q; column_gauge : gauge; column_span : Q -> Q }.

Section Plans.
Variables (D : problem) (machines : N).
Local Notation P := (instance_of D).

(** q_j and d_j. *)
Definition spread x := p_of x / inject_Z (Z.of_N machines).
Definition pooled_date x := r_of x ⊕ p_of x ⊕ - spread x.
Local Notation all_dates := (dates D pooled_date).
Local Notation late_at := (keyed D (due_date pooled_date)).

Definition tier_at g span r speed t := Tier speed (charge g t) (left_over g t) (Qmax r (span t)).
Definition spans_of g := spans D spread (cutoffs g) (key g).

(** ** A few speeds at every date *)

Definition column_of '(speed, c) :=
  let g := gauge_of D spread c in
  {| column_speed := speed; column_gauge := g; column_span := spans_of g |}.
Definition column_tier i r c :=
  tier_at (column_gauge c) (column_span c) r (column_speed c) (cutoff (column_gauge c) i).

Definition nested a b :=
  let g := column_gauge a in let h := column_gauge b in
  let holds := within D (cutoffs g) (key g) h in
  forallb (fun '(i, _) => holds (cutoff g i) (cutoff h i)) all_dates.

Definition sound_columns columns :=
  climbs (map column_speed columns) && adjacent nested columns &&
  forallb (fun c => proves_dates D pooled_date spread (column_gauge c) (column_speed c)) columns.

(** ** Many speeds at one date *)

(** D3's bound, as a function of the speed. Job j adds s q_j until s reaches y_j / q_j. *)
Definition bound_by_speed expected g r : Q -> Q :=
  let is_late x := above r (pooled_date x) in
  let turn k x := y_of g k / spread x in
  let flat x := is_late x || (spread x =? 0) in
  let level k x := if is_late x then y_of g k else Qmin (y_of g k) 0 in
  let fixed := split_sum D expected turn
    (fun k x => if flat x then level k x else 0) (fun k x =>
      if flat x then level k x else y_of g k) in
  let rate := split_sum D expected turn (fun _ x => if flat x then 0 else spread x) (fun _ _ =>
    0) in
  fun speed => fixed speed ⊕ speed * rate speed.

Definition sound_date_chain e :=
  let r := chain_date e in let g := gauge_of D spread (chain_sets e) in
  let holds := within D [r] (due_date pooled_date) g in
  let bound := bound_by_speed (chain_speeds e) g r in
  let levels := combine (chain_speeds e) (cutoffs g) in
  sound_chain D (chain_sets e) && (length (chain_speeds e) =? length (cutoffs g))%nat &&
  climbs (map fst levels) && adjacent (fun a b => snd b <=? snd a) levels &&
  forallb (fun '(speed, t) => holds r t && (price_of g speed t <=? bound speed)) levels.

Definition own_bound e :=
  let g := gauge_of D spread (chain_sets e) in let span := spans_of g in
  chain_bound (map (fun l => tier_at g span (chain_date e) (fst l) (snd l))
    (combine (chain_speeds e) (cutoffs g))).

(** ** The plan *)

Definition date_bound columns chains '(i, r) :=
  match find (fun e => chain_date e =? r) chains with
  | Some e => own_bound e
  | None => chain_bound (map (column_tier i r) columns)
  end.

Definition check_plan R ratio E :=
  let columns := map column_of (by_speed E) in let listed := all_dates in
  broken [
    Rule "instance" (well_formed D);
    Rule "machines" (0 <? machines)%N;
    Rule "nonnegative"
      (match by_speed E with (_, c) :: _ => shows_nonnegative D (shares c) | [] => false end);
    Rule "certificate.speeds"
      (forallb (fun '(_, c) => sound_chain D c) (by_speed E) && sound_columns columns);
    Rule "certificate.dates" (forallb sound_date_chain (by_date E) &&
      (strictly_rising (map chain_date (by_date E)) &&
       forallb (fun e => existsb (fun '(_, r) => chain_date e =? r) listed) (by_date E)));
    Rule "lower_bound" (is_least (stated_bound R) (map (date_bound columns (by_date E)) listed));
    Rule "ratio" ((1 <=? ratio) && (stated_objective R <=? ratio * stated_bound R))] ++
  result_rules D machines R.

Hypotheses (formed : well_formed D = true) (assumptions : valid P).
Hypothesis some_machine : (0 < machines)%N.

Lemma spread_spec : exists c, 0 < c <= 1 /\ inject_Z (Z.of_N machines) * c == 1 /\
  forall x, spread x == p_of x * c.
Proof.
  exists (/ inject_Z (Z.of_N machines)).
  assert (1 <= inject_Z (Z.of_N machines)) by (unfold Qle; simpl; lia).
  pose proof (Qmult_inv_r (inject_Z (Z.of_N machines))) as inverse.
  repeat split; try easy; lapply inverse; nra.
Qed.

Lemma spread_range j : is_job P j -> let x := data_of D j in
  0 <= r_of x /\ 0 <= spread x /\ r_of x <= pooled_date x <= r_of x + p_of x.
Proof.
  intros job x. destruct spread_spec as (c & ? & _ & scaled). unfold pooled_date.
  assert (0 <= r_of x) by exact (release_nonnegative P assumptions j job).
  assert (0 <= p_of x) by exact (processing_nonnegative P assumptions j job).
  rewrite !add_plus, scaled. nra.
Qed.

Lemma bound_by_speed_spec expected g r speed : bound_by_speed expected g r speed ==
  total P (fun j => y_of g (N.of_nat j)) (late_at r) +
  total P (fun j => Qmin (y_of g (N.of_nat j)) (speed * spread (data_of D j)))
    (everything ∖ late_at r).
Proof.
  unfold bound_by_speed. rewrite add_plus, !split_sum_spec, !total_sum, !sum_plus. each_job j.
  destruct (spread_range j) as (_ & ? & _); [easy |].
  unfold keyed, at_job, due_date. open_sets. set (y := y_of g _). set (w := spread _) in *.
  destruct (above r _); cbn [orb andb negb]; [destruct (above speed _); simpl; lra |].
  destruct (w =? 0) eqn:nought.
  - passed. destruct (above speed _); cbn [negb]; rewrite nought; extremes; lra.
  - apply Qeq_bool_neq, (Qmult_div_r y) in nought. compare_keys; extremes; nra.
Qed.

Section Schedule.
Variables (τ : schedule) (machine : job -> nat) (r : Q).
Hypothesis possible : feasible_on P (N.to_nat machines) τ machine.
Hypothesis its_date : r == largest P (at_job D (due_date pooled_date)) (accepts τ).
Local Notation measured :=
  (measures P (at_job D (load spread)) (late_at r) (rejects τ) (makespan P τ)).

Lemma rejects_late : subset P (late_at r) (rejects τ).
Proof.
  intros j job later%above_true. destruct (rejects τ j) eqn:accepted; [easy | exfalso].
  rewrite its_date in later. apply (Qlt_not_le _ _ later), largest_ge. open_sets.
  now rewrite accepted.
Qed.

Lemma date_range : 0 <= r <= makespan P τ.
Proof.
  rewrite its_date. split; [apply largest_nonnegative |].
  apply largest_le; [apply largest_nonnegative |]. intros j accepted.
  rewrite <- (Lists.machines_finish P _ τ machine j possible accepted).
  apply spread_range, accepted.
Qed.

Lemma room_from θ : θ <= makespan P τ ->
  θ + total P (at_job D (load spread)) (from_on P θ ∖ rejects τ) <= makespan P τ.
Proof.
  intro in_time. destruct spread_spec as (c & [? _] & inverse & scaled).
  assert (total P (at_job D (load spread)) (from_on P θ ∖ rejects τ) ==
    c * work P (from_on P θ ∖ rejects τ)) as ->.
  { each_job j. unfold at_job, load. destruct ((_ ∖ _) j); rewrite ?scaled; simpl; lra. }
  assert (room : work P (from_on P θ ∖ rejects τ) <=
    inject_Z (Z.of_N machines) * (makespan P τ - θ)).
  { rewrite <- N_nat_Z. apply (Lists.machines_work P assumptions _ τ machine); try easy; [sets |].
    now intros j [_ [released%Qle_bool_imp_le _]%andb_prop]. }
  apply (Qmult_le_l _ _ c) in room; [| easy].
  rewrite Qmult_assoc, (Qmult_comm c (inject_Z _)), inverse in room. lra.
Qed.

Lemma tier_measures g speed t : accurate D spread g ->
  cheapest P (at_job D (paced spread speed)) (late_at r) (keyed D (key g) t) ->
  measured (tier_at g (spans_of g) r speed t) (keyed D (key g) t).
Proof.
  intros right best. split; [exact best | apply right | apply right |]. destruct date_range.
  assert (signs : forall j, is_job P j -> 0 <= at_job D (load spread) j) by apply spread_range.
  apply Q.max_lub.
  { rewrite <- total_nonnegative; [lra |]. intros j [job _]. auto. }
  apply (spans_le t r); [easy | |].
  - intros j job. destruct (spread_range j job) as (? & ? & ? & _). repeat split; try easy.
    intro out. destruct (late_at r j) eqn:early; [apply best in early; congruence |].
    unfold keyed, above, at_job, due_date in early. passed. simpl. lra.
  - intros θ ?. rewrite <- (room_from θ) by lra. rewrite <- Qplus_assoc. apply Qplus_le_r.
    each_job j. specialize (signs j). by_cases j.
Qed.

Lemma columns_le entries i : let columns := map column_of entries in
  forallb (fun '(_, c) => sound_chain D c) entries && sound_columns columns = true ->
  In (i, r) all_dates -> chain_bound (map (column_tier i r) columns) <= cost P τ.
Proof.
  intros columns [sound [[rise inside]%andb_prop proved]%andb_prop]%andb_prop listed.
  apply (chain_le P (at_job D (load spread)) _ _ _ assumptions rejects_late _
    (fun c => keyed D (key (column_gauge c)) (cutoff (column_gauge c) i))); [| | exact rise].
  - intros a present. pose proof (each proved present) as shown.
    apply in_map_iff in present as ([speed c] & <- & right%(each sound)).
    apply (gauge_accurate D spread c formed) in right.
    exact (tier_measures _ speed _ right (proves_dates_spec D _ _ _ speed i r right shown listed)).
  - revert inside. apply adjacent_spec. intros a b all.
    exact (within_spec D _ _ _ _ _ (each all listed)).
Qed.

Lemma own_le e : sound_date_chain e = true -> chain_date e = r -> own_bound e <= cost P τ.
Proof.
  unfold sound_date_chain, own_bound. set (g := gauge_of _ _ _).
  intros [[[[right _]%andb_prop rise]%andb_prop inside]%andb_prop proved]%andb_prop equal.
  apply (gauge_accurate D spread _ formed) in right. fold g in right. clearbody g.
  rewrite equal in *.
  apply (chain_le P (at_job D (load spread)) _ _ _ assumptions rejects_late _
    (fun l => keyed D (key g) (snd l))); [| | exact rise].
  - intros [speed t] [holds%within_spec meets%Qle_bool_imp_le]%(each proved)%andb_prop.
    rewrite price_of_spec, bound_by_speed_spec in meets by eassumption.
    exact (tier_measures g speed t right (meets_bound P _ _ _ _ (y_below _ _ g right) holds meets)).
  - revert inside. apply adjacent_spec. intros a b ? j _ ?%above_true. passed. apply above_true.
    lra.
Qed.

End Schedule.

Lemma schedule_date τ : exists i r,
  In (i, r) all_dates /\ r == largest P (at_job D (due_date pooled_date)) (accepts τ).
Proof.
  apply dates_complete. destruct (occupied_dec P (accepts τ)) as [some | empty].
  - destruct (largest_reached P (at_job D (due_date pooled_date)) _ some) as (j & [job _] & ?);
      [| eauto].
    intros j [(? & _ & ? & _)%spread_range _]. unfold at_job, due_date. lra.
  - left. now apply largest_empty.
Qed.

End Plans.

Theorem plan_sound D machines R ratio E : check_plan D machines R ratio E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in let m := N.to_nat machines in
  valid P /\ feasible_on P m σ (machine_of (stated_slots R)) /\ cost P σ == stated_objective R /\
  (forall τ machine, feasible_on P m τ machine -> stated_bound R <= cost P τ) /\
  (forall τ machine, feasible_on P m τ machine -> cost P σ <= ratio * cost P τ) /\
  described P R.
Proof.
  intros [(formed & some%N.ltb_lt & signs & columns & [chains _]%andb_prop &
    [lowest _]%is_least_spec &
    within & _)%none_broken fields]%app_eq_nil P σ m.
  assert (assumptions : valid P).
  { destruct (by_speed E) as [|[]]; [easy | exact (shown_valid D formed _ signs)]. }
  destruct (result_spec D machines R formed fields) as (describes & runnable & costs).
  assert (bounded : forall τ machine, feasible_on P m τ machine -> stated_bound R <= cost P τ).
  { intros τ machine possible.
    destruct (schedule_date D machines assumptions some τ) as (i & r & listed & its_date).
    rewrite (lowest _ (in_map _ _ _ listed)). unfold date_bound.
    destruct (find _ _) as [e |] eqn:found.
    - apply find_some in found as [sound%(each chains) equal%Qeq_bool_eq].
      rewrite <- equal in its_date.
      now apply (own_le D machines formed assumptions some τ machine _ possible its_date).
    - now apply (columns_le D machines formed assumptions some τ machine _ possible its_date). }
  repeat (split; [assumption |]). split; [| easy]. intros τ machine ?%bounded.
  apply andb_prop in within as [?%Qle_bool_imp_le ?%Qle_bool_imp_le]. fold P σ in costs. nra.
Qed.

Theorem plan_sound_on_one D R ratio E : check_plan D 1 R ratio E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (forall τ, feasible P τ -> cost P σ <= ratio * cost P τ) /\
  described P R.
Proof.
  intros (assumptions & runnable & costs & bounded & within & describes)%plan_sound P σ.
  split; [easy |]. split; [apply one_machine; eauto |]. split; [easy |].
  split; [| split; [| easy]]; intros τ [machine ?]%one_machine; eauto.
Qed.

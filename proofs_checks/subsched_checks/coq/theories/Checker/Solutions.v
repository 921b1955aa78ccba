(** Check a solution: its two chains give every Z_r and every π(B_r). *)

From Subsched Require Export Checker.Chains Checker.Timetables.
From Subsched Require Import Paper.Theorems Paper.TieBreaks.

Record solution_evidence := { rejected_chain : chain; forced_chain : chain }.

Lemma price_eq P q q' R : (forall j, q j == q' j) -> price P q R == price P q' R.
Proof. intro equal. apply Qplus_inj_l, total_eq. auto. Qed.

Lemma cheapest_eq P q q' B R : (forall j, q j == q' j) -> cheapest P q B R -> cheapest P q' B R.
Proof.
  intros equal [holds lowest]. split; [easy |]. intro X. rewrite <- !(price_eq P q q') by easy. auto.
Qed.

Lemma pairwise_spec {A B} (test : A -> B -> bool) l : forall l', pairwise test l l' = true ->
  (forall a, In a l -> exists b, In b l' /\ test a b = true) /\
  (forall b, In b l' -> exists a, In a l /\ test a b = true).
Proof.
  induction l as [|a l IH]; intros [|b l']; try easy. intros [first [forth back]%IH]%andb_prop.
  split; [intros ? [<- | (? & ? & ?)%forth] | intros ? [<- | (? & ? & ?)%back]]; eauto using in_eq, in_cons.
Qed.

Section Solutions.
Variable D : problem.
Local Notation P := (instance_of D).
Local Notation all_dates := (dates D r_of).

Definition first_release :=
  let releases := over_jobs D (fun _ => r_of) in fold_right Qmin (fold_right Qmax 0 releases) releases.
Definition least_price g speed i := price_of g speed (cutoff g i).

(** The numbers of which D4's bound is the least. *)
Definition bounds rejecting forcing :=
  let first := first_release in
  let from_zero := existsb (Qeq_bool 0) (over_jobs D (fun _ => r_of)) in
  penalty_of D (fun _ => true) ::
  map (fun '(i, r) => Qmax (r + least_price forcing 0 i) (first + least_price rejecting 1 i))
    (filter (fun '(_, r) => from_zero || negb (r =? 0)) all_dates).

Definition rejects_at_date R r :=
  let refused := unslotted (stated_slots R) in
  all_jobs D (fun k x => refused k || (r_of x <=? r)) &&
  (r + sum_jobs D (fun k x => if refused k then 0 else p_of x) + stated_penalty R =? stated_objective R).

Definition compacts R S :=
  let slots := compacted_slots S in
  runnable D 1 slots && by_erd (by_number D) 0 0 slots &&
  same_jobs D (stated_rejected R) (unslotted slots) &&
  (last_end slots + stated_penalty R =? compacted_objective S).

Definition check_solution R S E :=
  let rejecting := gauge_of D p_of (rejected_chain E) in
  let forcing := gauge_of D p_of (forced_chain E) in
  broken [
    Rule "instance" (well_formed D);
    Rule "nonnegative" (shows_nonnegative D (shares (forced_chain E)));
    Rule "certificate.rejected" (sound_chain D (rejected_chain E) && proves_dates D r_of p_of rejecting 1);
    Rule "certificate.forced" (sound_chain D (forced_chain E) && proves_dates D r_of p_of forcing 0);
    Rule "runs" (pairwise (fun '(i, r) '(r', Zr) => (r =? r') && (r + least_price rejecting 1 i =? Zr))
      all_dates (stated_runs S));
    Rule "r" (forallb (fun '(_, Zr) => stated_objective R <=? Zr) (stated_runs S) &&
      existsb (fun '(r, Zr) => (r =? stated_date S) && (Zr =? stated_objective R)) (stated_runs S) &&
      rejects_at_date R (stated_date S));
    Rule "lower_bound" (is_least (stated_bound R) (bounds rejecting forcing));
    Rule "schedule" (by_erd (by_number D) (stated_date S) 0 (stated_slots R));
    Rule "compacted" (compacts R S)] ++ result_rules D 1 R.

Lemma first_release_spec : first_release = earliest P.
Proof.
  unfold first_release, earliest, latest, largest. rewrite over_jobs_map.
  replace (members P everything) with (seq 0 (size P)); [easy |].
  unfold members. induction (seq 0 (size P)) as [|j l IH]; [easy | exact (f_equal (cons j) IH)].
Qed.

Lemma listed_date i r : In (i, r) all_dates -> date P r.
Proof. intros [-> | (j & ? & ->)]%dates_sound; [now left | right; now exists j]. Qed.

Lemma date_equal r r' : r == r' -> date P r -> date P r'.
Proof. unfold date. now intros equal; setoid_rewrite equal. Qed.

Hypothesis formed : well_formed D = true.

Section Valid.
Hypothesis assumptions : valid P.

Lemma proved_minimum c speed q i r r' : let g := gauge_of D p_of c in
  sound_chain D c && proves_dates D r_of p_of g speed = true ->
  (forall j, speed * processing P j == q j) -> In (i, r) all_dates -> r == r' ->
  forall X, minimiser P q r' X -> price P q X == least_price g speed i.
Proof.
  intros g [right%(gauge_accurate D p_of c formed) proved]%andb_prop same_rate listed equal X best.
  pose proof (proves_dates_spec D r_of p_of _ speed i r right proved listed) as other.
  apply (cheapest_eq _ _ q _ _ same_rate), (minimiser_date P q r r' _ equal) in other.
  unfold least_price. rewrite price_of_spec, (price_eq P (at_job _ _) q) by eassumption.
  exact (minimisers_agree P q r' _ _ best other).
Qed.

Section Chains.
Variable E : solution_evidence.
Local Notation rejecting := (gauge_of D p_of (rejected_chain E)).
Local Notation forcing := (gauge_of D p_of (forced_chain E)).
Hypothesis rejected_proved :
  sound_chain D (rejected_chain E) && proves_dates D r_of p_of rejecting 1 = true.
Hypothesis forced_proved : sound_chain D (forced_chain E) && proves_dates D r_of p_of forcing 0 = true.

Lemma run_values i r r' B s : In (i, r) all_dates -> r == r' -> run P r' B s ->
  objective P r' s == r + least_price rejecting 1 i /\ penalty P B == least_price forcing 0 i.
Proof.
  intros listed equal ended. split.
  - rewrite objective_price, (proved_minimum _ 1 _ i r r' rejected_proved); try easy; try lra.
    + intro. lra.
    + now apply (run_minimises P assumptions r' B).
  - rewrite <- price_zero. apply (proved_minimum _ 0 _ i r r' forced_proved); try easy.
    apply forced_is_minimiser, ended.
Qed.

Lemma bounds_spec bound : is_least bound (bounds rejecting forcing) = true -> lower_bound P bound.
Proof.
  unfold bounds. rewrite first_release_spec. set (from_zero := existsb _ _).
  assert (zero : from_zero = true <-> exists j, is_job P j /\ 0 == release P j).
  { unfold from_zero. rewrite existsb_exists. setoid_rewrite in_over_jobs. setoid_rewrite Qeq_bool_iff.
    split; [intros (? & (j & ? & ->) & ?) | intros (j & ? & ?)]; eauto. }
  pose proof (penalty_of_spec D formed (fun _ => true) everything (fun _ _ => eq_refl)) as whole.
  intros [lowest (c & present & reached)]%is_least_spec. split.
  - exists bound. split; [| easy]. destruct present as [<- | listed]; [left; lra | right].
    apply in_map_iff in listed as ([i r] & <- & [listed released]%filter_In).
    assert (exists j, is_job P j /\ r == release P j) as (j & job & equal).
    { destruct (listed_date i r listed) as [nought | ?]; [| easy]. setoid_rewrite nought. apply zero.
      apply Qeq_bool_iff in nought. now rewrite nought, orb_false_r in released. }
    destruct (some_run P assumptions (release P j)) as (B & s & ended). exists j, B, s.
    destruct (run_values i r _ B s listed equal ended) as [-> ->].
    split; [easy | split; [easy |]]. rewrite reached. apply Q.max_compat; lra.
  - intros x [-> | (j & B & s & job & ended & ->)]; [rewrite <- whole; apply lowest; now left |].
    destruct (dates_complete D r_of (release P j)) as (i & r & listed & equal); [right; now exists j |].
    destruct (run_values i r _ B s listed equal ended) as [-> ->]. eapply Qle_trans.
    + apply lowest. right. apply (in_map _ _ (i, r)), filter_In. split; [easy |].
      destruct (r =? 0) eqn:nought; [passed | apply orb_true_r].
      rewrite orb_false_r. apply zero. exists j. split; [easy | lra].
    + cbv beta iota. apply Q.max_le_compat; lra.
Qed.

Lemma runs_spec runs :
  pairwise (fun '(i, r) '(r', Zr) => (r =? r') && (r + least_price rejecting 1 i =? Zr)) all_dates runs = true ->
  (forall r, date P r -> exists r' Zr, In (r', Zr) runs /\ r' == r) /\
  forall r Zr, In (r, Zr) runs ->
    date P r /\ forall r' B s, r == r' -> run P r' B s -> objective P r' s == Zr.
Proof.
  intros [forth back]%pairwise_spec. split.
  - intros r (i & r' & ([r'' Zr] & ? & ?)%forth & ?)%(dates_complete D r_of). passed.
    exists r'', Zr. split; [easy | lra].
  - intros r Zr ([i r0] & listed & [?%Qeq_bool_eq ?%Qeq_bool_eq]%andb_prop)%back.
    split; [eauto using date_equal, listed_date |].
    intros r' B s ? ended. apply (run_values i r0) in ended; easy || lra.
Qed.

End Chains.

(** A set that holds B(r), and costs no more there than any run does, is an output. *)
Lemma best_is_output r R Z : date P r -> subset P (late P r) R -> r + price P (processing P) R == Z ->
  (forall r' B s, date P r' -> run P r' B s -> Z <= objective P r' s) ->
  exists s, output P r s /\ same P (rejected s) R /\ objective P r s == Z.
Proof.
  intros is_date holds costs lowest. assert (best : minimiser P (processing P) r R).
  { split; [easy |]. destruct (some_run P assumptions r) as (B & s & ended).
    intros X ?%(closed_form P assumptions r B s ended). apply lowest in ended; easy || lra. }
  destruct (proj1 (rejected_sets P assumptions r R) best) as (B & s & ended & ?).
  pose proof (run_objective P assumptions r B s ended R best). exists s.
  split; [| split; [easy | lra]]. split; [easy | split; [now exists B |]].
  intros r' other. destruct (some_run P assumptions r') as (B' & s' & ended'). exists B', s'.
  split; [easy |]. apply lowest in ended'; easy || lra.
Qed.

Lemma rejects_at_date_spec R r : described P R -> rejects_at_date R r = true ->
  let X := rejects (schedule_of (stated_slots R)) in
  subset P (late P r) X /\ r + price P (processing P) X == stated_objective R.
Proof.
  intros (_ & _ & _ & _ & charged) [early costs%Qeq_bool_eq]%andb_prop X. split.
  - intros j job%(all_jobs_spec D early) ?%negb_true_iff. unfold X. rewrite rejects_unslotted.
    apply orb_prop in job as [? | ?]; [easy | simpl in *; congruence].
  - rewrite <- costs, <- charged, sum_jobs_spec. unfold price. fold X.
    enough (total P (processing P) (everything ∖ X) ==
      sum P (at_job D (fun k x => if unslotted (stated_slots R) k then 0 else p_of x))) by lra.
    each_job j. unfold at_job, without, X. rewrite rejects_unslotted. now destruct (unslotted _ _).
Qed.

Lemma compacts_spec R S : described P R -> compacts R S = true ->
  let τ := schedule_of (compacted_slots S) in
  same P (rejects τ) (rejects (schedule_of (stated_slots R))) /\
  times_stated P (compacted_slots S) /\ erd P τ /\ feasible P τ /\ cost P τ == compacted_objective S.
Proof.
  intros (_ & listed & _ & _ & charged) [[[runs follows]%andb_prop others]%andb_prop costs]%andb_prop τ.
  apply (same_jobs_spec D _ _ (rejects τ)) in others; [| apply rejects_unslotted].
  assert (agree : same P (rejects τ) (rejects (schedule_of (stated_slots R)))).
  { intros j job. apply eq_true_iff_eq. specialize (listed j). specialize (others j).
    unfold member in *. tauto. }
  apply (by_erd_spec D 1 _ runs) in follows. apply Qeq_bool_eq in costs.
  repeat (split; [eauto using runnable_times, erd_feasible |]).
  unfold cost. rewrite (penalty_same P assumptions _ _ agree). unfold τ.
  rewrite (runnable_makespan D 1 _ runs). lra.
Qed.

End Valid.
End Solutions.

Theorem solution_sound D R S E : check_solution D R S E = [] ->
  let P := instance_of D in let σ := schedule_of (stated_slots R) in
  valid P /\ feasible P σ /\ cost P σ == stated_objective R /\
  (forall τ, feasible P τ -> stated_bound R <= cost P τ) /\
  (forall r s, output P r s -> objective P r s == stated_objective R) /\
  described P R /\ detailed P R S.
Proof.
  intros [(formed & signs & rejecting & forcing & runs & best & bound & _ & compact & _)%none_broken
    fields]%app_eq_nil P σ.
  pose proof (shown_valid D formed _ signs) as assumptions.
  destruct (result_spec D 1 R formed fields) as (describes & runnable & costs).
  apply (bounds_spec D formed assumptions E rejecting forcing) in bound.
  apply (runs_spec D formed assumptions E rejecting forcing) in runs as [complete right].
  apply andb_prop in best as [[lowest ([r Zr] & listed & ?)%existsb_exists]%andb_prop at_date].
  apply rejects_at_date_spec in at_date as [holds reaches]; [passed | easy].
  destruct (best_is_output D assumptions (stated_date S) (rejects σ) (stated_objective R))
    as (s & answer & rejecting_those & value); try easy.
  { apply (date_equal D r); [easy | now apply (right r Zr)]. }
  { intros r' B s (r'' & Z' & inside & equal)%complete ended.
    rewrite (proj2 (right _ _ inside) r' B s equal ended). apply Qle_bool_imp_le, (each lowest inside). }
  split; [easy |]. split; [apply one_machine; eauto |]. split; [easy |].
  split; [intros τ; now apply lower_bound_le |].
  split; [intros ? ? other; rewrite <- value; now apply output_unique |].
  split; [easy |]. split; eauto using compacts_spec.
  - intros r' Z' [? each_run]%right. split; [easy |]. intros ? ?. now apply each_run.
  - rewrite <- value. exact (proj1 (lower_bound_ge P assumptions _ s _ answer bound)).
Qed.

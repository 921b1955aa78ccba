(** B1's ratio. Let M(t) be the greater of r and the ERD makespan of the jobs that are accepted at
    speed t, and call its integral over [0, 1] the area. Then π(B_r) plus the area is at least 3/4
    of the cheapest candidate, and at most the cost of any schedule whose last release date is r. *)

From Subsched Require Export Beyond.Termination.

Section Ratio.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).
Local Notation span := (span P).
Local Notation area := (area P).

(** Run the jobs of A', and then the other jobs of A, which are all released by then. *)
Lemma erd_makespan_append A A' c : erd_makespan P A' <= c ->
  (forall j, member P j A -> release P j <= c) -> erd_makespan P A <= c + work P (A ∖ A').
Proof.
  intros possible released. pose proof (work_nonnegative P assumptions (A ∖ A')).
  assert (0 <= erd_makespan P A') by apply largest_nonnegative.
  apply largest_le; [lra |]. intros j ?%released. set (X := A ∩ from_on P (release P j)).
  assert (work P X == work P (X ∩ A') + work P (X ∖ A')) by apply total_split.
  assert (work P (X ∖ A') <= work P (A ∖ A')) by (apply work_subset; [easy | unfold X; sets]).
  enough (release P j + work P (X ∩ A') <= c) by lra.
  destruct (occupied_dec P (X ∩ A')) as [some | empty];
    [| unfold work; rewrite total_empty by easy; lra].
  eapply Qle_trans; [| exact possible]. apply erd_makespan_ge; [easy | sets | easy |].
  now intros k [_ [[_ ?%Qle_bool_iff]%andb_prop _]%andb_prop].
Qed.

Lemma span_ge r R : r <= span r R /\ erd_makespan P (everything ∖ R) <= span r R.
Proof. split; [apply Q.le_max_l | apply Q.le_max_r]. Qed.

Lemma span_le r R R' c : subset P (late P r) R -> r <= c -> erd_makespan P (everything ∖ R') <= c ->
  span r R <= c + work P (R' ∖ R).
Proof.
  intros holds_late released possible. pose proof (work_nonnegative P assumptions (R' ∖ R)).
  apply Q.max_lub; [lra |].
  setoid_replace (work P (R' ∖ R)) with (work P (everything ∖ R ∖ (everything ∖ R'))) by termwise.
  apply erd_makespan_append; [easy |]. intros j [job kept].
  enough (release P j <= r) by lra. apply late_false. revert kept. by_cases j.
Qed.

Lemma span_le_schedule σ R : feasible P σ -> subset P (late P (last_release P σ)) R ->
  span (last_release P σ) R <= makespan P σ + work P (rejects σ ∖ R).
Proof.
  intros. apply span_le; [easy | now apply last_release_le_makespan | now apply erd_makespan_le].
Qed.

Section OneRun.
Variables (r : Q) (B : set).

(** ** The area is no more than a schedule costs *)

Lemma area_le C X : (forall R, subset P B R -> span r R <= C + work P (X ∖ R)) ->
  forall events s, sound P B s -> finishes P B s events ->
  area r s events + total P (alpha s) X + π B <= (1 - time s) * C + π (X ∪ B).
Proof.
  intro short. refine (run_induction P assumptions B _ _ _); cbn [Definitions.area].
  - intros s fine over. pose proof (alpha_fits P B s fine X). pose proof (time_range P B s fine).
    specialize (short _ (forced_rejected P B s fine)). destruct over as [-> | all]; [lra |].
    unfold work in short. rewrite total_empty in short by sets. nra.
  - intros s e later fine _ range _ _. cbn [paced_after alpha time].
    rewrite (raised_total P B) by easy. specialize (short _ (forced_rejected P B s fine)). nra.
Qed.

(** ** The area is at least 3/4 of what the cheapest candidate adds to π(B_r) *)

Definition no_cheaper c s events :=
  forall s', In s' (visited P s events) -> c <= compacted P (rejected s').
Let left s := work P (everything ∖ rejected s).

Lemma span_bounds c s events : no_cheaper c s events ->
  c - π (rejected s) <= span r (rejected s) /\ 0 <= left s <= span r (rejected s).
Proof.
  intro each. specialize (each s (visited_first P s events)). destruct (span_ge r (rejected s)).
  pose proof (work_le_erd_makespan P assumptions (everything ∖ rejected s)).
  pose proof (work_nonnegative P assumptions (everything ∖ rejected s)).
  unfold compacted, left in *. lra.
Qed.

Lemma left_shrinks s e : left (paced_after P s e) <= left s.
Proof. apply work_subset; [easy |]. pose proof (rejected_grows P s e). sets. Qed.

(** Work that is rejected at the time t adds t to the penalty, for the 1 - t that remains, and
    t (1 - t) is at most 1/4. *)
Lemma area_by_cost c : forall events s, sound P B s -> finishes P B s events ->
  no_cheaper c s events ->
  (1 - time s) * (c - π (rejected s)) - (1 # 4) * left s <= area r s events.
Proof.
  refine (run_induction P assumptions B _ _ _); cbn [Definitions.area].
  - intros s fine _ ?%span_bounds. pose proof (time_range P B s fine). nra.
  - intros s e later fine step range _ _ IH each. destruct (span_bounds c _ _ each) as [costly _].
    specialize (IH (fun s' inside => each s' (or_intror inside))).
    rewrite (penalty_after P assumptions B s e fine step) in IH.
    fold (left s) (left (paced_after P s e)) in IH.
    pose proof (left_shrinks s e). change (time (paced_after P s e)) with (moment e) in IH.
    set (t := moment e) in *. set (fall := left s - left (paced_after P s e)) in *.
    assert (square : 0 <= (2 * t - 1) * (2 * t - 1)) by (generalize (2 * t - 1); intro; nra).
    assert (0 <= (2 * t - 1) * (2 * t - 1) * fall)
      by (apply Qmult_le_0_compat; [easy | unfold fall; lra]).
    assert (0 <= (t - time s) * (span r (rejected s) - (c - π (rejected s))))
      by (apply Qmult_le_0_compat; lra).
    unfold fall in *. lra.
Qed.

(** Until t = 1/4 it is enough that the makespan is at least the accepted work. *)
Lemma area_by_work c : forall events s, sound P B s -> finishes P B s events ->
  no_cheaper c s events -> time s <= 1 # 4 ->
  (3 # 4) * (c - π (rejected s)) - time s * left s <= area r s events.
Proof.
  refine (run_induction P assumptions B _ _ _); cbn [Definitions.area].
  - intros s fine _ ?%span_bounds early. pose proof (time_range P B s fine). nra.
  - intros s e later fine step range fine' rest IH each early.
    destruct (span_bounds c _ _ each) as (costly & _ & busy). pose proof (time_range P B s fine).
    assert (each' : no_cheaper c (paced_after P s e) later) by (intros s' ?; apply each; now right).
    specialize (IH each'). pose proof (area_by_cost c _ _ fine' rest each') as remainder.
    rewrite (penalty_after P assumptions B s e fine step) in IH, remainder.
    fold (left s) (left (paced_after P s e)) in IH, remainder. pose proof (left_shrinks s e).
    change (time (paced_after P s e)) with (moment e) in *. set (t := moment e) in *.
    set (fall := left s - left (paced_after P s e)) in *.
    assert (falls : 0 <= fall) by (unfold fall; lra).
    destruct (Qlt_le_dec (1 # 4) t) as [passed | still].
    + assert (square : 0 <= (2 * t - 1) * (2 * t - 1)) by (generalize (2 * t - 1); intro; nra).
      pose proof (Qmult_le_0_compat _ _ square falls).
      assert (0 <= (t - (1 # 4)) * (span r (rejected s) - (c - π (rejected s))))
        by (apply Qmult_le_0_compat; lra).
      assert (0 <= ((1 # 4) - time s) * (span r (rejected s) - left s))
        by (apply Qmult_le_0_compat; lra).
      unfold fall in *. lra.
    + specialize (IH still). assert (0 <= t * fall) by (apply Qmult_le_0_compat; lra).
      assert (0 <= (t - time s) * (span r (rejected s) - left s)) by (apply Qmult_le_0_compat; lra).
      unfold fall in *. lra.
Qed.

End OneRun.

Lemma candidate_le_area r B events c : paced_run P r B events ->
  (forall X, In X (candidates P B events) -> c <= compacted P X) ->
  3 * c <= 4 * (π B + area r (initial B) events).
Proof.
  intros (_ & fine & rest)%run_finishes each; [| easy].
  pose proof (penalty_nonnegative P assumptions B).
  enough ((3 # 4) * (c - π B) - 0 * work P (everything ∖ B) <= area r (initial B) events) by lra.
  apply (area_by_work r B c events _ fine rest); [| easy]. intros s ?. now apply each, in_map.
Qed.

Lemma area_le_cost σ B events : feasible P σ -> paced_run P (last_release P σ) B events ->
  π B + area (last_release P σ) (initial B) events <= cost P σ.
Proof.
  intros possible (choice & fine & rest)%run_finishes; [| easy].
  pose proof (exchange P assumptions _ B _ choice (late_is_rejected P σ)).
  pose proof (fun short =>
    area_le (last_release P σ) B (makespan P σ) (rejects σ) short _ _ fine rest) as bound.
  cbn [initial alpha time] in bound. rewrite total_zero in bound. unfold cost.
  lapply bound; [lra |].
  intros R ?. apply span_le_schedule; [easy |]. destruct choice as [? _]. sets.
Qed.

Lemma paced_ratio R σ : paced_answer P R -> feasible P σ -> 3 * compacted P R <= 4 * cost P σ.
Proof.
  intros [_ lowest] possible.
  destruct (lowest _ (last_release_is_date P assumptions σ)) as (B & events & runs & cheapest).
  pose proof (candidate_le_area _ _ _ _ runs cheapest).
  pose proof (area_le_cost σ B events possible runs). lra.
Qed.

Lemma paced_schedule R : paced_answer P R -> (exists σ, rejects σ = R /\ erd P σ) /\
  forall σ, rejects σ = R -> erd P σ -> feasible P σ /\ cost P σ == compacted P R /\
    forall τ, feasible P τ -> cost P σ <= (4 # 3) * cost P τ.
Proof.
  intro answer. split; [apply erd_exists |]. intros σ <- rule.
  pose proof (erd_costs P assumptions σ rule : _ == compacted P _).
  split; [now apply erd_feasible |]. split; [easy |]. intros τ ?%(paced_ratio _ τ answer). lra.
Qed.

End Ratio.

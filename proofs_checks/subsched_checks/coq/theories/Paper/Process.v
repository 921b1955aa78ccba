(** The invariants of Process A(r), by induction over its events: (1) to (4), (6), Lemmas 3 and 4,
    and that it ends. *)

From Subsched Require Export Paper.Minimisers.

Section Process.
Variable P : instance.
Hypothesis assumptions : valid P.
Variable B : set.
Local Notation π := (penalty P).

(** Inequality (4) for a vector, and that a set meets it with equality. *)
Definition fits a := forall T, total P a T + π B <= π (T ∪ B).
Definition tight a T := total P a T + π B == π (T ∪ B).

Lemma tight_lattice a X Y : fits a -> tight a X -> tight a Y -> tight a (X ∪ Y) /\ tight a (X ∩ Y).
Proof.
  unfold tight. intros under ? ?. pose proof (beyond_submodular P assumptions B X Y).
  pose proof (total_modular P a X Y). pose proof (under (X ∪ Y)). pose proof (under (X ∩ Y)).
  unfold beyond in *. lra.
Qed.

Lemma tight_agree a b T : (forall j, member P j T -> a j == b j) -> tight a T -> tight b T.
Proof. unfold tight. now intros <-%total_eq. Qed.

Lemma tight_raised s t T : subset P T (frozen s) -> tight (raised s t) T <-> tight (alpha s) T.
Proof. intro. split; apply tight_agree; intros j [? ?]; unfold raised; by_cases j. Qed.

Lemma level_raised s t T : level P B s t T == total P (raised s t) T + π B.
Proof. apply Qplus_inj_r. each_job j. unfold raised. by_cases j. Qed.

Lemma due_tight s t T :
  due P B s (Case1 t T) <-> occupied P (T ∖ frozen s) /\ tight (raised s t) T.
Proof. simpl. now rewrite level_raised. Qed.

(** How far a set is from (1), by how far the time is from its ratio. *)
Lemma slack s t T : occupied P (T ∖ frozen s) ->
  π (T ∪ B) - level P B s t T == (ratio P B s T - t) * count P (T ∖ frozen s).
Proof. intros ?%count_positive. unfold ratio, level, beyond. field. lra. Qed.

Lemma due_at_ratio s t T :
  due P B s (Case1 t T) <-> occupied P (T ∖ frozen s) /\ t == ratio P B s T.
Proof.
  split; intros [some ?]; (split; [easy |]);
    pose proof (slack s t T some); pose proof (count_positive P _ some); nra.
Qed.

Record invariant s : Prop := {
  time_nonnegative : 0 <= time s;
  alpha_rises : forall j, member P j (unfrozen s) -> alpha s j == time s;
  alpha_bounds : forall j, is_job P j -> 0 <= alpha s j /\ alpha s j <= time s;
  forced_rejected : subset P B (rejected s);
  rejected_frozen : subset P (rejected s) (frozen s);
  alpha_fits : fits (alpha s);
  rejected_tight : tight (alpha s) (rejected s);
  alpha_capped : forall j, is_job P j -> alpha s j <= processing P j;
  accepted_paid : forall j, member P j (frozen s ∖ rejected s) -> alpha s j == processing P j }.

Lemma invariant_initial r : forced P r B -> invariant (initial B).
Proof.
  intros [holds_late lowest]. split; simpl; try easy.
  - intro T. rewrite total_zero, Qplus_0_l. apply lowest. sets.
  - unfold tight. rewrite total_zero, Qplus_0_l. apply assumptions. sets.
  - apply assumptions.
  - intros j [_ none]. revert none. by_cases j.
Qed.

(** No case applies from the present time until just before u. *)
Definition quiet s u := time s <= u /\
  forall e, due P B s e -> time s <= moment e -> u <= moment e.

Lemma next_quiet s e : next P B s e <-> due P B s e /\ quiet s (moment e).
Proof. easy. Qed.

Section OneEvent.
Variable s : state.
Hypothesis holds : invariant s.

Lemma raised_now T : total P (raised s (time s)) T == total P (alpha s) T.
Proof. each_job j. pose proof (alpha_rises s holds j). unfold raised. by_cases j. Qed.

Lemma due_not_past e : due P B s e -> time s <= moment e.
Proof.
  destruct e as [t T | t j]; simpl moment.
  - intros [some ->]%due_at_ratio. pose proof (slack s (time s) T some) as gap.
    rewrite level_raised, raised_now in gap.
    pose proof (alpha_fits s holds T). pose proof (count_positive P _ some). nra.
  - intros [rising ->]. rewrite <- (alpha_rises s holds j rising). apply holds, rising.
Qed.

Lemma quiet_before u e : quiet s u -> due P B s e -> u <= moment e.
Proof. intros [_ first] applies. auto using due_not_past. Qed.

Lemma quiet_fits u : quiet s u -> fits (raised s u).
Proof.
  intros calm T. destruct (subset_dec P T (frozen s)) as [? | some].
  - eapply Qle_trans; [| apply (alpha_fits s holds)]. apply Qplus_le_l. each_job j. unfold raised.
    by_cases j.
  - assert (u <= ratio P B s T).
    { now apply (quiet_before u (Case1 (ratio P B s T) T)), due_at_ratio. }
    pose proof (slack s u T some). pose proof (count_positive P _ some). rewrite <- level_raised.
    nra.
Qed.

Lemma quiet_capped u j : quiet s u -> is_job P j -> raised s u j <= processing P j.
Proof.
  intros calm job. unfold raised. destruct (frozen s j) eqn:cold; [now apply holds |].
  apply (quiet_before u (Case2 (processing P j) j) calm). repeat split; [easy |]. by_cases j.
Qed.

Lemma invariant_after e : next P B s e -> invariant (after s e).
Proof.
  intros [applies calm]%next_quiet. pose proof (quiet_fits _ calm) as under.
  pose proof (fun j => quiet_capped _ j calm) as capped. destruct calm as [later _].
  destruct holds as [? _ bounds ? ? _ still_tight _ paid].
  apply (tight_raised s (moment e)) in still_tight; [| easy].
  destruct e as [t T | t k]; simpl moment in *; split; simpl; try easy; try lra.
  all: try solve [ sets
                 | intros j [job rising]; revert rising; unfold unfrozen, raised; simpl; by_cases j
                 | intros j ?%bounds; unfold raised; by_cases j].
  - apply due_tight in applies. now apply tight_lattice.
  - intros j [job kept]. specialize (paid j). revert kept paid. unfold raised. by_cases j.
  - intros j [job kept]. specialize (paid j). destruct applies as [_ ?]. revert kept paid.
    unfold raised. by_cases j.
Qed.

(** ** Lemma 3 *)

Lemma ratio_same : on_sets P (ratio P B s).
Proof.
  intros X Y agree. unfold ratio, beyond, count.
  now rewrite (same_penalty P assumptions (X ∪ B) (Y ∪ B)), (total_same P _ (X ∩ _) (Y ∩ frozen s)),
    (total_same P _ (X ∖ _) (Y ∖ frozen s)) by sets.
Qed.

Lemma deltas_exist : occupied P (unfrozen s) -> exists d1 d2, delta_1 P B s d1 /\ delta_2 P s d2.
Proof.
  intro some. destruct (job_minimum P (processing P) _ some) as (j & ? & ?).
  destruct (set_minimum P (fun T => occupied P (T ∖ frozen s))
    (fun T => negb (subsetb P T (frozen s))) (ratio P B s) everything) as (T & ? & ?);
    [| | exact ratio_same | exact some |].
  - intro T. rewrite negb_true_iff, <- not_true_iff_false, subsetb_spec. split.
    + now destruct (subset_dec P T (frozen s)).
    + intros (k & ? & out) ?. revert out. by_cases k.
  - intros X Y ? (k & ? & out). exists k. revert out. by_cases k.
  - exists (ratio P B s T), (processing P j). repeat split; try easy; [now exists T | now exists j].
Qed.

Lemma next_iff d1 d2 e : delta_1 P B s d1 -> delta_2 P s d2 ->
  next P B s e <-> due P B s e /\ moment e == Qmin d1 d2.
Proof.
  intros [(T & some & first_1) lowest_1] [(j & rising & first_2) lowest_2].
  pose proof (Qmin_cases d1 d2).
  assert (none_sooner : forall e, due P B s e -> Qmin d1 d2 <= moment e).
  { intros [t U | t k]; [intros [?%lowest_1 ?]%due_at_ratio | intros [?%lowest_2 ?]]; simpl; lra. }
  rewrite next_quiet. split; intros [applies calm]; (split; [easy |]).
  - assert (moment e <= d1) by now apply (quiet_before _ (Case1 d1 T)), due_at_ratio.
    assert (moment e <= d2) by now apply (quiet_before _ (Case2 d2 j)).
    apply none_sooner in applies. lra.
  - split; [now apply due_not_past |]. intros other ?%none_sooner _. lra.
Qed.

Lemma next_exists : occupied P (unfrozen s) -> exists e, next P B s e.
Proof.
  intros (d1 & d2 & one & two)%deltas_exist. setoid_rewrite (next_iff d1 d2 _ one two).
  destruct one as [(T & ? & ?) _], two as [(j & ? & ?) _], (Qmin_cases d1 d2) as [[_ ?] | [_ ?]].
  - exists (Case1 d1 T). now rewrite due_at_ratio.
  - now exists (Case2 d2 j).
Qed.

End OneEvent.

Lemma due_freezes s e : due P B s e ->
  subset P (frozen s) (frozen (after s e)) /\ occupied P (frozen (after s e) ∖ frozen s).
Proof.
  destruct e as [t T | t j]; [intros [(j & ? & new) _] | intros [[? new] _]]; simpl;
    (split; [sets | exists j; revert new; by_cases j]).
Qed.

Lemma due_unfrozen s e : due P B s e ->
  subset P (unfrozen (after s e)) (unfrozen s) /\ occupied P (unfrozen s ∖ unfrozen (after s e)).
Proof. intros [? (j & ? & new)]%due_freezes. split; [sets | exists j; revert new; by_cases j]. Qed.

Lemma alpha_after s e : alpha (after s e) = raised s (moment e).
Proof. now destruct e. Qed.

(** ** Whole runs *)

Lemma during_invariant r s : during P r B s -> invariant s.
Proof.
  intros [choice [k path]]. induction path; eauto using invariant_initial, invariant_after.
Qed.

Lemma during_initial rule r : forced P r B -> during_by P rule r B (initial B).
Proof. split; [easy | exists O; constructor]. Qed.

Lemma during_after (rule : set -> state -> event -> Prop) r s e :
  during_by P rule r B s -> rule B s e -> during_by P rule r B (after s e).
Proof. intros [? [k ?]] ?. split; [easy | exists (S k); now constructor]. Qed.

Lemma at_most_n_events k s : reaches (next P) B k s -> (k <= size P)%nat.
Proof.
  intro path. apply Nat.le_trans with (length (members P (frozen s))); [| apply members_all].
  induction path as [| k s e _ IH [[more new]%due_freezes _]]; [lia |].
  pose proof (members_fewer P _ _ more new). lia.
Qed.

(** If an event can always be chosen so that [wanted] stays true, some run ends with it true. *)
Lemma steer (rule : set -> state -> event -> Prop) r (wanted : state -> Prop) :
  (forall s, during_by P rule r B s -> wanted s -> occupied P (unfrozen s) ->
     exists e, rule B s e /\ due P B s e /\ wanted (after s e)) ->
  forall s, during_by P rule r B s -> wanted s ->
    exists last, run_by P rule r B last /\ wanted last.
Proof.
  intros choose s. pattern s. apply (shrinking_induction P unfrozen). clear s. intros s IH ? ?.
  destruct (occupied_dec P (unfrozen s)) as [some | none].
  - destruct (choose s) as (e & ? & []%due_unfrozen & ?); try easy.
    apply (IH (after s e)); auto using during_after.
  - exists s. repeat (split; try easy). intros (j & job & rising).
    now rewrite (none j job) in rising.
Qed.

(** A run can go on from any state to its end, and keeps each frozen α. *)
Lemma run_from r s : during P r B s -> exists last, run P r B last /\
  forall j, member P j (frozen s) -> frozen last j = true /\ alpha last j = alpha s j.
Proof.
  intro reached. apply steer with (s := s); [| easy | now intros j []].
  intros now going kept (e & step)%next_exists; [| now apply (during_invariant r)].
  exists e. split; [easy |]. split; [apply step |]. intros j inside.
  destruct (kept j inside) as [cold <-]. rewrite alpha_after. unfold raised. rewrite cold.
  split; [| easy]. apply (due_freezes now e (proj1 step)); [apply inside | easy].
Qed.

Lemma run_exists r : forced P r B -> exists s, run P r B s.
Proof. intros (s & ? & _)%(during_initial (next P))%run_from. now exists s. Qed.

Lemma run_frozen r s : run P r B s -> forall j, is_job P j -> frozen s j = true.
Proof. intros [_ none%unoccupied]. sets. Qed.

Lemma lemma_4 r s : during P r B s -> π (rejected s) == total P (alpha s) (rejected s) + π B.
Proof.
  intros [_ _ _ ? _ _ equal _ _]%during_invariant. unfold tight in equal. rewrite equal.
  apply assumptions. sets.
Qed.

Lemma eq_6 r s : run P r B s -> forall j, is_job P j ->
  alpha s j <= processing P j /\ (rejected s j = false -> alpha s j == processing P j).
Proof.
  intros ended j job. pose proof (run_frozen r s ended j job).
  pose proof (during_invariant r s (proj1 ended)) as holds.
  split; [| intro]; apply holds; by_cases j.
Qed.

End Process.

(** The rejected sets of a paced run are minimisers at their speeds. So α does not depend on ties,
    and the answer is no worse than the paper's. *)

From Subsched Require Export Beyond.Ratio.

Section Chain.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).
Local Notation p := (processing P).

Lemma alpha_le_penalty r B s X : forced P r B -> sound P B s -> subset P (late P r) X ->
  total P (alpha s) X + π B <= π X.
Proof.
  intros choice fine ?. eapply Qle_trans; [apply fine | now apply (exchange P assumptions r)].
Qed.

Lemma rejected_holds_late r B s : forced P r B -> sound P B s -> subset P (late P r) (rejected s).
Proof. intros [? _] ?%forced_rejected. sets. Qed.

Lemma rejected_minimises r B s : forced P r B -> sound P B s ->
  minimiser P (at_speed P (time s)) r (rejected s) /\
  forall X, minimiser P (at_speed P (time s)) r X -> tight P B (alpha s) X.
Proof.
  intros choice fine. set (q := at_speed P (time s)).
  assert (dual : forall X, total P (alpha s) (rejected s) + total P q (everything ∖ rejected s) <=
                           total P (alpha s) X + total P q (everything ∖ X)).
  { intro X. each_job j. pose proof (alpha_range P B s fine j ltac:(easy)).
    pose proof (alpha_rising P B s fine j ltac:(easy)) as rising. revert rising. unfold q, at_speed.
    by_cases j. }
  pose proof (rejected_penalty P assumptions B s fine).
  pose proof (rejected_holds_late r B s choice fine) as allowed.
  unfold minimiser, price, tight. split.
  - split; [easy |]. intros X ?%(alpha_le_penalty r B s X choice fine). specialize (dual X). lra.
  - intros X [?%(exchange P assumptions r B X choice) lowest]. specialize (lowest _ allowed).
    specialize (dual X). pose proof (alpha_fits P B s fine X). lra.
Qed.

Lemma greatest_after r B s t T : forced P r B -> sound P B s ->
  paced_tie_rule P B s (Case1 t T) ->
  greatest_set P (minimiser P (at_speed P t) r) (rejected s ∪ T).
Proof.
  intros choice fine [step greatest].
  pose proof (sound_after P assumptions B s _ fine step) as fine'.
  destruct (rejected_minimises r B _ choice fine') as [best slack]. split; [exact best |].
  intros X other%slack. destruct step as [[(j & job & fresh) met] _].
  enough (subset P (X ∪ T) T) by sets. apply greatest. split.
  - exists j. revert fresh. clear - job. by_cases j.
  - exact (proj1 (tight_lattice P assumptions B _ _ _ (alpha_fits P B _ fine') other met)).
Qed.

Lemma paced_states r B events : paced_start P r B events -> let s := ending P (initial B) events in
  (forall T, total P (alpha s) T + π B <= π (T ∪ B)) /\
  π (rejected s) == total P (alpha s) (rejected s) + π B /\
  minimiser P (at_speed P (time s)) r (rejected s) /\
  forall t T, paced_tie_rule P B s (Case1 t T) ->
    greatest_set P (minimiser P (at_speed P t) r) (rejected s ∪ T).
Proof.
  intros begun s. pose proof (start_sound P assumptions r B events begun) as fine.
  destruct begun as [choice _]. split; [apply fine |]. split; [now apply rejected_penalty |].
  split; [now apply (rejected_minimises r B) | intros t T; now apply greatest_after].
Qed.

(** If Case 1 does not apply up to the time t, the rejected set is the set of speed t. *)
Lemma still_greatest r B s t : forced P r B -> sound P B s -> time s <= t <= 1 ->
  subset P (frozen s) (rejected s) ->
  (forall u T, time s <= u <= t -> ~ paced_due P B s (Case1 u T)) ->
  greatest_set P (minimiser P (at_speed P t) r) (rejected s).
Proof.
  intros choice fine range cold quiet. assert (all : fits P B (paced_raised P s t)).
  { intro T. apply Qnot_lt_le. intros (u & ? & applies)%tight_sooner; try assumption.
    revert applies. apply quiet. lra. }
  destruct (rejected_minimises r B {| time := t; alpha := paced_raised P s t;
    frozen := rejected s; rejected := rejected s |} choice) as [best slack].
  { apply sound_later; try assumption; try easy. now apply raised_tight. }
  split; [exact best |]. intros X met%slack.
  destruct (subset_dec P X (frozen s)) as [old | fresh]; [clear - old cold; sets |].
  destruct (quiet t X); [lra | now split].
Qed.

Lemma speed_is_visited r B t : forced P r B -> t <= 1 -> forall events s, sound P B s ->
  paced_follows P (paced_tie_rule P B) s events -> ~ occupied P (unfrozen (ending P s events)) ->
  time s <= t -> subset P (frozen s) (rejected s) ->
  exists R, In R (map rejected (visited P s events)) /\
    greatest_set P (minimiser P (at_speed P t) r) R.
Proof.
  intros choice ?. induction events as [| e later IH]; intros s fine allowed over ? cold.
  { exists (rejected s). split; [now left |]. apply (still_greatest r B); try easy.
    intros u T _ [(j & job & fresh) _]. apply over. exists j. simpl. revert fresh. by_cases j. }
  destruct allowed as [[step greatest] rest]. pose proof (next_range P B s e fine step) as range.
  assert (choices : (exists u T, e = Case1 u T /\ u <= t) \/
                    forall u T, time s <= u <= t -> ~ paced_due P B s (Case1 u T)).
  { destruct step as (applies & _ & first), (Qlt_le_dec t (moment e)).
    - right. intros u T ? other%first; simpl in *; lra.
    - destruct e as [u T | u j]; [left; eauto | right]. intros v T ? other.
      specialize (first _ other). apply (greatest T). destruct other as [fresh met].
      split; [easy |]. simpl in *. rewrite (raised_total P B) in * by (assumption || lra).
      now setoid_replace u with v by lra. }
  destruct choices as [(u & T & -> & ?) | quiet].
  - destruct (IH _ (sound_after P assumptions B s _ fine step) rest over) as (R & ? & ?);
      [easy | clear - cold; simpl; sets |]. exists R. split; [now right | easy].
  - exists (rejected s). split; [now left | now apply (still_greatest r B)].
Qed.

Lemma every_speed r B events t : paced_run_by P (paced_tie_rule P) r B events -> 0 <= t <= 1 ->
  exists R, In R (candidates P B events) /\ greatest_set P (minimiser P (at_speed P t) r) R.
Proof.
  intros [[choice allowed] over] [? ?]. apply (speed_is_visited r B); try easy.
  now apply (sound_initial P assumptions B r).
Qed.

(** The last state before the time u has rejected the jobs that freeze before u. *)
Lemma state_before B u : u <= 1 -> forall events s,
  sound P B s -> finishes P B s events -> time s < u ->
  exists s', In s' (visited P s events) /\ sound P B s' /\ time s' < u /\ forall j, is_job P j ->
    if rejected s' j then alpha (ending P s events) j == alpha s' j
    else u * p j <= alpha (ending P s events) j.
Proof.
  intro. refine (run_induction P assumptions B _ _ _).
  - intros s fine [| all] early; [lra |]. exists s. split; [now left |]. do 2 (split; [easy |]).
    intros j job. now rewrite all.
  - intros s e later fine step range fine' rest IH early.
    destruct (Qlt_le_dec (moment e) u) as [sooner | passed].
    + destruct (IH sooner) as (s' & ? & ?). exists s'. split; [now right | easy].
    + exists s. split; [now left |]. do 2 (split; [easy |]). intros j job.
      destruct (alpha_ending P assumptions B j job _ _ fine' rest) as [[grown _] kept].
      change (alpha (paced_after P s e) j) with (paced_raised P s (moment e) j) in *.
      rewrite (raised_each P B) in grown, kept by easy.
      change (ending P s (e :: later)) with (ending P (paced_after P s e) later).
      destruct (rejected s j) eqn:before; [rewrite kept by (now apply rejected_grows); lra |].
      rewrite (alpha_rising P B s fine) in grown by easy.
      pose proof (processing_nonnegative P assumptions j job). nra.
Qed.

Lemma set_at_speed r B events u : paced_run P r B events -> 0 < u <= 1 ->
  let α := alpha (ending P (initial B) events) in
  exists R t, In R (candidates P B events) /\ t < u /\ subset P (late P r) R /\
    π R == total P α R + π B /\
    forall j, is_job P j -> if R j then α j <= t * p j else u * p j <= α j.
Proof.
  intros (choice & fine & rest)%run_finishes [positive bounded] α; [| easy].
  destruct (state_before B u bounded _ _ fine rest positive) as (s & ? & fine' & ? & each).
  fold α in each. exists (rejected s), (time s). split; [now apply in_map |]. split; [easy |].
  split; [now apply rejected_holds_late with B |]. split.
  - rewrite (rejected_penalty P assumptions B s fine'). apply Qplus_inj_r, total_eq.
    intros j [?%each inside]. now rewrite inside in *.
  - intros j job. specialize (each j job). pose proof (alpha_range P B s fine' j job).
    destruct (rejected s j); lra.
Qed.

Lemma final_alpha r B events : paced_run P r B events ->
  let α := alpha (ending P (initial B) events) in
  (forall j, is_job P j -> 0 <= α j <= p j) /\ (forall j, member P j B -> α j == 0) /\
  forall X, subset P (late P r) X -> total P α X + π B <= π X.
Proof.
  intros runs α. pose proof (start_sound P assumptions r B events (proj1 runs)) as last.
  destruct (run_finishes P r B events assumptions runs) as (choice & fine & rest).
  split; [intros j job; apply (alpha_ending P assumptions B j job _ _ fine rest) |].
  split; [apply last | intro; now apply alpha_le_penalty].
Qed.

Lemma alpha_no_less r B events B' events' j : paced_run P r B events -> paced_run P r B' events' ->
  is_job P j -> alpha (ending P (initial B') events') j <= alpha (ending P (initial B) events) j.
Proof.
  intros one other job. apply Qnot_lt_le. intro less.
  destruct (final_alpha _ _ _ one) as (range & _ & under).
  destruct (final_alpha _ _ _ other) as (range' & _ & under').
  pose proof (fun u => set_at_speed _ _ _ u one) as chain.
  pose proof (fun u => set_at_speed _ _ _ u other) as chain'.
  set (α := alpha (ending P (initial B) events)) in *.
  set (α' := alpha (ending P (initial B') events')) in *.
  clearbody α α'. specialize (range j job). specialize (range' j job). set (u := α' j / p j).
  assert (u * p j == α' j) by (unfold u; field; lra). assert (speed : 0 < u <= 1) by (split; nra).
  destruct (chain u speed) as (R & t & _ & ? & ?%under' & ? & each).
  destruct (chain' u speed) as (R' & t' & _ & ? & ?%under & ? & each').
  enough (total P α R + total P α' R' + total P (fun _ => α' j - α j) (only j) <=
    total P α' R + total P α R') as gain
    by (rewrite total_only in gain by easy; lra).
  each_job k. specialize (each k ltac:(easy)). specialize (each' k ltac:(easy)).
  pose proof (processing_nonnegative P assumptions k ltac:(easy)). unfold only.
  destruct (Nat.eqb_spec k j) as [-> |]; [destruct (R j), (R' j) | destruct (R k), (R' k)]; nra.
Qed.

Lemma alpha_unique r B events B' events' : paced_run P r B events -> paced_run P r B' events' ->
  π B == π B' /\ forall j, is_job P j ->
    alpha (ending P (initial B) events) j == alpha (ending P (initial B') events') j.
Proof.
  intros one other. split; [| intros; apply Qle_antisym; now apply (alpha_no_less r)].
  destruct one as [[[] _] _], other as [[[] _] _]. apply Qle_antisym; auto.
Qed.

(** ** The paper's answer *)

(** The last candidate before speed 1 does as well as any minimiser at speed 1. *)
Lemma candidate_le_minimiser r B events M : paced_run P r B events -> minimiser P p r M ->
  r <= erd_makespan P (everything ∖ M) ->
  exists R, In R (candidates P B events) /\ compacted P R <= compacted P M.
Proof.
  intros runs [holds_late lowest] released.
  destruct (final_alpha _ _ _ runs) as (range & _ & under).
  destruct (set_at_speed r B events 1 runs) as (R & t & listed & early & allowed & met & each);
    [lra |].
  set (α := alpha _) in *. clearbody α. exists R. split; [easy |].
  pose proof (span_le P assumptions r R M _ allowed released (Qle_refl _)).
  destruct (span_ge P r R). specialize (lowest R allowed). specialize (under M holds_late).
  pose proof (work_nonnegative P assumptions (R ∖ M)).
  assert (total P α R + work P (M ∖ R) <= total P α M + t * work P (R ∖ M)).
  { each_job j. specialize (each j ltac:(easy)). revert each. by_cases j. }
  assert (total P p (everything ∖ M) + work P (M ∖ R) ==
    total P p (everything ∖ R) + work P (R ∖ M)) by termwise.
  unfold compacted, price in *. assert (work P (R ∖ M) == 0) as idle by nra. rewrite idle in *. lra.
Qed.

Lemma paced_beats_paper R r s : paced_answer P R -> output P r s ->
  compacted P R <= compacted P (rejected s) /\ compacted P (rejected s) <= objective P r s.
Proof.
  intros [_ cheapest] answer. split.
  - destruct (erd_exists P (rejected s)) as (σ & alike & rule).
    pose proof (output_le_schedule P assumptions r s σ answer) as best.
    rewrite objective_price, alike in best.
    pose proof (last_release_le_makespan P assumptions σ (erd_feasible P assumptions σ rule))
      as released.
    rewrite erd_formula in released by easy. unfold accepts in released. rewrite alike in released.
    destruct answer as ((B & events & runs & lowest)%cheapest & [B' ?%run_minimises] & _); [| easy].
    destruct (candidate_le_minimiser r B events (rejected s)) as (X & ?%lowest & ?); (easy || lra).
  - destruct (output_schedule P assumptions r s answer) as [possible <-].
    now apply (erd_cost_le P assumptions _ possible).
Qed.

End Chain.

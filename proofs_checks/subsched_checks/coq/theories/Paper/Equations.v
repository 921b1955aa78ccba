(** Lemmas 2 and 3, (1), (3) and (4), gathered in the form in which the paper states them. *)

From Subsched Require Export Paper.Process.

Section Equations.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).

Lemma lemma_1 R : (exists σ, rejects σ = R /\ erd P σ) /\
  forall σ, rejects σ = R -> erd P σ -> feasible P σ /\
    forall τ, feasible P τ -> same P (rejects τ) R -> makespan P σ <= makespan P τ.
Proof. split; [apply erd_exists |]. intros σ <-. now apply erd_is_best. Qed.

Lemma lemma_2 r : let L := late P r in
  let minimises X := subset P X (everything ∖ L) /\
    forall Y, subset P Y (everything ∖ L) -> beyond P L X <= beyond P L Y in
  submodular (beyond P L) /\ (exists X, minimises X) /\ forall X, minimises X -> forced P r (X ∪ L).
Proof.
  split; [now apply beyond_submodular |]. split; [now apply w_has_minimiser |].
  intros X [_ ?]. now apply minimising_w_gives_forced.
Qed.

Lemma ratio_parts B s :
  submodular (fun T => beyond P B T - total P (alpha s) (T ∩ frozen s)) /\
  modular (fun T => count P (T ∖ frozen s)).
Proof.
  split; intros X Y; [| termwise]. pose proof (beyond_submodular P assumptions B X Y).
  enough (total P (alpha s) ((X ∪ Y) ∩ frozen s) + total P (alpha s) (X ∩ Y ∩ frozen s) ==
          total P (alpha s) (X ∩ frozen s) + total P (alpha s) (Y ∩ frozen s)) by lra.
  termwise.
Qed.

Lemma lemma_3 r B s : during P r B s -> occupied P (unfrozen s) ->
  exists d1 d2, delta_1 P B s d1 /\ delta_2 P s d2 /\
    (forall e, next P B s e <-> due P B s e /\ moment e == Qmin d1 d2) /\
    forall e, next P B s e ->
      subset P (frozen s) (frozen (after s e)) /\ occupied P (frozen (after s e) ∖ frozen s).
Proof.
  intros holds%(during_invariant P assumptions) (d1 & d2 & ? & ?)%(deltas_exist P assumptions B).
  exists d1, d2. do 2 (split; [easy |]). split; intro e; [now apply next_iff |].
  intros [? _]. now apply (due_freezes P B).
Qed.

Lemma termination r B : forced P r B ->
  (forall k s, reaches (next P) B k s ->
     (k <= size P)%nat /\ (occupied P (unfrozen s) <-> exists e, next P B s e)) /\
  exists s, run P r B s.
Proof.
  intro choice. split; [| now apply run_exists]. intros k s path.
  split; [exact (at_most_n_events P B k s path) |]. split.
  - apply next_exists, (during_invariant P assumptions B r); [easy |]. split; eauto.
  - intros (e & [_ (j & ? & new)]%due_freezes & _). exists j. revert new. by_cases j.
Qed.

Lemma eq_1 B s t T : next P B s (Case1 t T) ->
  level P B s t T == π (T ∪ B) /\ total P (alpha (after s (Case1 t T))) T + π B == π (T ∪ B).
Proof. intros [applies _]. split; [apply applies | now apply due_tight in applies]. Qed.

Lemma eq_3 r B s e : during P r B s -> next P B s e ->
  time s <= moment e /\ forall j, is_job P j ->
    (frozen s j = false -> alpha s j == time s /\ alpha (after s e) j == moment e) /\
    (frozen s j = true -> alpha (after s e) j == alpha s j).
Proof.
  intros holds%(during_invariant P assumptions) step. split; [apply step |]. intros j job.
  rewrite alpha_after. unfold raised. split; intro cold; rewrite cold; [| easy].
  split; [apply holds; by_cases j | easy].
Qed.

Lemma eq_4 r B s t : during P r B s ->
  t == time s \/ (exists e, next P B s e /\ time s <= t <= moment e) ->
  forall T, total P (raised s t) T + π B == level P B s t T /\ level P B s t T <= π (T ∪ B).
Proof.
  intros holds%(during_invariant P assumptions) between T. rewrite level_raised. split; [easy |].
  apply quiet_fits; [easy |]. destruct between as [? | (e & (_ & _ & first) & ?)]; (split; [lra |]).
  - intros. lra.
  - intros other applies coming. specialize (first other applies coming). lra.
Qed.

Lemma eq_4_at_events r B s : during P r B s -> forall T, total P (alpha s) T + π B <= π (T ∪ B).
Proof. intros holds%(during_invariant P assumptions). apply holds. Qed.

Lemma step_4 r B s : date P r -> run P r B s -> let σ := from_date P r (rejected s) in
  feasible P σ /\ cost P σ <= objective P r s /\
  (occupied P (accepts σ) -> cost P σ == objective P r s).
Proof.
  intros ?%(date_nonnegative P assumptions) [going _] σ.
  assert (costs : occupied P (accepts σ) -> cost P σ == objective P r s).
  { intro. now apply Qplus_inj_r, from_date_makespan. }
  split; [| split; [| easy]].
  - apply from_date_feasible; [easy |]. intros j job ?.
    apply (during_invariant P assumptions B r s going); [easy | now apply going].
  - destruct (occupied_dec P (accepts σ)) as [?%costs | empty]; [lra |]. apply Qplus_le_l.
    unfold makespan. rewrite largest_empty by easy.
    pose proof (work_nonnegative P assumptions (everything ∖ rejected s)). lra.
Qed.

Lemma d2 q r r' : r <= r' ->
  (exists X, smallest_set P (minimiser P q r) X) /\
    (exists X, greatest_set P (minimiser P q r) X) /\
  forall X Y,
    (smallest_set P (minimiser P q r) X -> smallest_set P (minimiser P q r') Y -> subset P Y X) /\
    (greatest_set P (minimiser P q r) X -> greatest_set P (minimiser P q r') Y -> subset P Y X).
Proof.
  intro. destruct (extreme_minimisers_exist P assumptions q r). auto using minimisers_nested.
Qed.

End Equations.

(** B1's tight example. Jobs 0 and 1 are alike from the date 2 on, so the largest tight set takes
    both or neither, while the optimum rejects job 1 alone. *)

From Subsched Require Export Paper.Examples Beyond.Chain.

Local Notation E := paced_example.

Lemma job_by_job (holds : job -> Prop) :
  holds 0%nat -> holds 1%nat -> holds 2%nat -> forall j, is_job E j -> holds j.
Proof. unfold is_job. simpl. intros ? ? ? [|[|[|j]]] ?; (easy || lia). Qed.

Lemma example_valid : valid E.
Proof.
  apply validb_sound; [| now vm_compute].
  intros X Y agree. simpl. now rewrite !agree by (unfold is_job; simpl; lia).
Qed.

Definition triple (a b c : bool) : set := fun j => nth j [a; b; c] false.

Lemma as_triple X : same E X (triple (X 0%nat) (X 1%nat) (X 2%nat)).
Proof. now refine (job_by_job _ _ _ _). Qed.

Lemma example_costs X : X 2%nat = true \/ X 0%nat = X 1%nat -> 4 <= compacted E X.
Proof.
  rewrite (erd_cost_same E example_valid _ _ (as_triple X) : compacted E X == _).
  destruct (X 0%nat), (X 1%nat), (X 2%nat); intros [|]; try discriminate;
    apply Qle_bool_iff; reflexivity.
Qed.

Lemma example_optimum : exists σ, optimal E σ /\ cost E σ == 3.
Proof.
  destruct (optimum_rejecting E (only 1%nat) example_valid) as (σ & _ & best & costs);
    [now vm_compute |]. exists σ. split; [exact best | now rewrite costs].
Qed.

Lemma nothing_is_late r X : subset E (late E r) X -> X 2%nat = false ->
  forall Y, subset E (late E r) Y.
Proof.
  intros holds_late kept Y. assert (released : 2 <= r).
  { apply (late_false E r 2%nat), not_true_iff_false.
    intros ?%holds_late; [congruence | unfold is_job; simpl; lia]. }
  intros j job is_late%late_spec. exfalso. revert j job is_late.
  refine (job_by_job _ _ _ _); simpl; lra.
Qed.

Lemma greatest_is_even r t G : greatest_set E (minimiser E (at_speed E t) r) G ->
  G 2%nat = true \/ G 0%nat = G 1%nat.
Proof.
  intros [[holds_late lowest] greatest]. destruct (G 2%nat) eqn:kept; [now left | right].
  assert (swapped : subset E (triple (G 1%nat) (G 0%nat) false) G).
  { apply greatest. split; [now apply (nothing_is_late r G) |]. intros X cheaper%lowest.
    revert cheaper. apply Qle_trans.
    rewrite (price_same E example_valid _ _ _ (as_triple G)), kept.
    destruct (G 0%nat), (G 1%nat); cbv - [Qle Qplus Qmult]; lra. }
  apply eq_true_iff_eq.
  split; [apply (swapped 1%nat) | apply (swapped 0%nat)]; unfold is_job; simpl; lia.
Qed.

Lemma forced_is_even r B : forced E r B -> B 2%nat = true \/ B 0%nat = B 1%nat.
Proof.
  intros [holds_late lowest]. destruct (B 2%nat) eqn:kept; [now left | right].
  specialize (lowest nothing (nothing_is_late r B holds_late kept _)). simpl in lowest.
  rewrite kept in lowest. destruct (B 0%nat), (B 1%nat); (easy || lra).
Qed.

Lemma example_candidates r B : forced E r B -> forall events s, sound E B s ->
  paced_follows E (paced_tie_rule E B) s events -> 4 <= compacted E (rejected s) ->
  forall s', In s' (visited E s events) -> 4 <= compacted E (rejected s').
Proof.
  intro choice. induction events as [|e later IH]; [now intros s _ _ ? s' [<- | []] |].
  intros s fine [step rest] costly s' [<- | inside]; [easy |].
  apply (IH _ (sound_after E example_valid B s e fine (proj1 step)) rest); [| easy].
  destruct e as [t T |]; [| easy].
  now apply example_costs, (greatest_is_even r t), (greatest_after E example_valid r B).
Qed.

Lemma example_is_tight : valid E /\ (exists σ, optimal E σ /\ cost E σ == 3) /\
  forall R, paced_answer_by E (paced_tie_rule E) R -> compacted E R == 4.
Proof.
  split; [exact example_valid |]. split; [exact example_optimum |]. intros R answer.
  apply Qle_antisym.
  - destruct example_optimum as (σ & [possible _] & ?).
    pose proof (paced_ratio E example_valid R σ (tie_rule_answer E R answer) possible). lra.
  - destruct answer
      as [(r & B & events & _ & [[choice allowed] _] & (s & <- & inside)%in_map_iff) _].
    apply (example_candidates r B choice events (initial B)); try easy.
    + now apply (sound_initial E example_valid B r).
    + now apply example_costs, (forced_is_even r).
Qed.

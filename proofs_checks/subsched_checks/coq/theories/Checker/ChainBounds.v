(** A chain over the speeds: nested sets, each cheapest at one date and at its own speed. It bounds
    the cost of
    every schedule that belongs to that date, as docs/plan-certificates.md shows. *)

From Subsched Require Export Checker.Chains.
From Subsched Require Import Paper.Minimisers.

(** For a set R: its speed, π(R), q(J ∖ R) and M(R). *)
Record tier := Tier { its_speed : Q; paid : Q; undone : Q; span : Q }.

Definition gain a b :=
  let width := its_speed b ⊕ - its_speed a in
  Qmax (width * span b)
       (width * span a ⊕ paid b ⊕ - paid a ⊕ its_speed b * (undone b ⊕ - undone a)).
Fixpoint gains a tiers := match tiers with [] => 0 | b :: later => gain a b ⊕ gains b later end.
Definition chain_bound tiers := match tiers with [] => 0 | a :: later => paid a ⊕ gains a later end.

Definition strictly_rising := adjacent (fun a b => above a b).
Definition climbs speeds := (hd 1 speeds =? 0) && strictly_rising speeds && (last speeds 0 =? 1).

Section OneChain.
Variables (P : instance) (q : job -> Q) (B R' : set) (C : Q).
Hypothesis assumptions : valid P.
Hypothesis rejects_late : subset P B R'.
Local Notation π := (penalty P).

(** R' and C are what a schedule rejects and its makespan. *)
Record measures g R : Prop := {
  is_cheapest : cheapest P (fun j => its_speed g * q j) B R;
  paid_is : paid g == π R;
  undone_is : undone g == total P q (everything ∖ R);
  span_le : span g <= C + total P q (R' ∖ R) }.

Let Φ g R := π (R' ∩ R) + its_speed g * (C + total P q (R' ∖ R)).

Lemma no_cheaper {g R} X : measures g R -> subset P B X ->
  π R + its_speed g * total P q (everything ∖ R) <= π X + its_speed g * total P q (everything ∖ X).
Proof.
  intros [[_ lowest] _ _ _] holds%lowest. unfold price in holds.
  assert (scaled : forall Y, total P (fun j => its_speed g * q j) Y == its_speed g * total P q Y)
    by (intro; termwise).
  now rewrite !scaled in holds.
Qed.

Lemma first_tier g R : measures g R -> its_speed g == 0 -> paid g <= Φ g R.
Proof.
  intros right rest. pose proof (proj1 (is_cheapest g R right)).
  assert (holds : subset P B (R' ∩ R)) by sets. apply (no_cheaper _ right) in holds.
  unfold Φ. rewrite (paid_is g R right), rest in *. lra.
Qed.

Lemma last_tier g R : measures g R -> its_speed g == 1 -> Φ g R <= C + π R'.
Proof.
  intros right full. assert (holds : subset P B (R' ∪ R)) by sets.
  apply (no_cheaper _ right) in holds. pose proof (penalty_submodular P assumptions R' R).
  assert (total P q (everything ∖ R) == total P q (everything ∖ (R' ∪ R)) + total P q (R' ∖ R))
    by termwise.
  unfold Φ. rewrite full in *. lra.
Qed.

Lemma next_tier a b R S : measures a R -> measures b S -> subset P R S ->
  its_speed a <= its_speed b ->
  Φ a R + gain a b <= Φ b S.
Proof.
  intros lower upper nested faster. pose proof (proj1 (is_cheapest a R lower)).
  set (X := R ∪ R' ∩ S). set (moved := total P q (R' ∩ S ∖ R)).
  assert (holds : subset P B X) by (unfold X; sets).
  pose proof (no_cheaper X lower holds) as slow. pose proof (no_cheaper X upper holds) as fast.
  assert (π X + π (R' ∩ R) <= π R + π (R' ∩ S)) by (apply uncross; [easy | easy | sets]).
  assert (others : total P q (everything ∖ X) + moved == total P q (everything ∖ R))
    by (unfold X, moved; termwise).
  assert (missed : total P q (R' ∖ R) == moved + total P q (R' ∖ S)) by (unfold moved; termwise).
  destruct lower as [_ paid_a undone_a span_a], upper as [_ paid_b undone_b span_b].
  unfold Φ, gain. rewrite !add_plus, paid_a, paid_b, undone_a, undone_b, missed, <- others in *.
  assert (0 <= (its_speed b - its_speed a) * (C + total P q (R' ∖ S) - span b)) by nra.
  assert (0 <= (its_speed b - its_speed a) * (C + (moved + total P q (R' ∖ S)) - span a)) by nra.
  extremes. lra.
Qed.

Lemma chain_le {A} (tier_of : A -> tier) (set_of : A -> set) l :
  (forall a, In a l -> measures (tier_of a) (set_of a)) -> Sorted (subset P) (map set_of l) ->
  climbs (map (fun a => its_speed (tier_of a)) l) = true -> chain_bound (map tier_of l) <= C + π R'.
Proof.
  intros right nested [[start steps]%andb_prop top]%andb_prop. destruct l as [|a l]; [easy |].
  passed. cbn [map chain_bound]. rewrite add_plus, (first_tier _ (set_of a)); auto using in_eq.
  clear start. revert a right nested steps top. induction l as [|b l IH]; intros a right nested.
  - intros _ top. cbn [map gains]. rewrite last_tier; auto using in_eq. lra.
  - intros [faster%above_true steps]%andb_prop top.
    apply Sorted_inv in nested as [nested inside%HdRel_inv]. cbn [map gains].
    rewrite <- (IH b), add_plus, <- (next_tier (tier_of a) (tier_of b) (set_of a) (set_of b));
      auto using in_eq, in_cons; lra.
Qed.

End OneChain.

(** ** M(R) for all the sets of a chain

    A list of jobs is summed up by its work, and by its end when run in that order. *)

Definition then_run (a b : Q * Q) := (fst a ⊕ fst b, Qmax (snd a ⊕ fst b) (snd b)).
Definition run_item '((r, (key, w)) : First.t) := (key, (0, 0), (w, r ⊕ w)).

Definition spans D q expected (key : per_job Q) : Q -> Q :=
  let sorted := ByFirst.sort (over_jobs D (fun k x => (r_of x, (key k x, q x)))) in
  let answer := prepare then_run expected (map run_item sorted) (0, 0) in fun t => snd (answer t).

Lemma runs_combined expected items t :
  snd (prepare then_run expected items (0, 0) t) == snd (combined then_run t items (0, 0)).
Proof.
  apply (@prepare_spec _ then_run (fun a b => fst a == fst b /\ snd a == snd b)).
  - split; red; intuition lra.
  - intros a b [works ends] c d [works' ends']. simpl. now rewrite works, works', ends, ends'.
  - intros a b c. simpl. rewrite !add_plus. extremes. lra.
Qed.

Section Spans.
Variables t horizon bound : Q.

Definition work_from θ (l : list First.t) :=
  weigh (fun '(r, key) => (θ <=? r) && negb (above t key))
    (map (fun '(r, (key, w)) => (r, key, w)) l).

Lemma run_work θ l : Forall (fun x => θ <= fst x) l ->
  fst (combined then_run t (map run_item l) (0, 0)) == work_from θ l.
Proof.
  unfold work_from. induction 1 as [|[r [key w]] l released%Qle_bool_iff _ IH]; [easy |].
  simpl in *. rewrite add_plus, IH, released. now destruct (above t key).
Qed.

Lemma run_end l : rising l -> 0 <= horizon ->
  Forall (fun '(r, (key, w)) => 0 <= r /\ 0 <= w /\ (above t key = false -> r <= horizon)) l ->
  (forall θ, θ <= horizon -> θ + work_from θ l <= bound) ->
  snd (combined then_run t (map run_item l) (0, 0)) <= bound.
Proof.
  intros sorted ahead. induction sorted as [|[r [key w]] l _ IH first]; intros signs room.
  { specialize (room 0 ahead). unfold work_from in room. simpl in *. lra. }
  apply Forall_cons_iff in signs as [(? & ? & early) signs].
  assert (fewer : forall θ, θ <= horizon -> θ + work_from θ l <= bound).
  { intros θ fits%room. unfold work_from in *. simpl in fits. destruct (_ && _); lra. }
  apply Q.max_lub; [| now apply IH].
  change (snd (if above t key then (0, 0) else (w, r ⊕ w)) ⊕
    fst (combined then_run t (map run_item l) (0, 0)) <= bound).
  rewrite add_plus. destruct (above t key) eqn:out; cbn [snd].
  - rewrite (run_work 0); [auto |]. eapply Forall_impl; [| exact first]. simpl. intros. lra.
  - rewrite add_plus, (run_work r l first), <- (room r (early eq_refl)). unfold work_from. simpl.
    rewrite out, (proj2 (Qle_bool_iff r r)); simpl; lra.
Qed.

Lemma spans_le D q expected key : let P := instance_of D in let R := keyed D key t in
  0 <= horizon ->
  (forall j, is_job P j ->
     0 <= release P j /\ 0 <= q (data_of D j) /\ (R j = false -> release P j <= horizon)) ->
  (forall θ, θ <= horizon -> θ + total P (at_job D (load q)) (from_on P θ ∖ R) <= bound) ->
  spans D q expected key t <= bound.
Proof.
  intros P R ahead signs room. unfold spans. rewrite runs_combined.
  apply run_end; [apply sort_rising | easy | |].
  - apply Forall_forall. intros ? (j & job & ->)%in_sort%in_over_jobs. exact (signs j job).
  - intros θ <-%room. unfold work_from.
    rewrite <- (weigh_permuted _ _ _ (Permutation_map _ (ByFirst.Permuted_sort _))).
    rewrite over_jobs_map, total_sum. apply Qplus_le_r. unfold sum. fold P.
    induction (seq 0 (size P)) as [|j l IH]; [easy |]. now apply Qplus_le_r.
Qed.

End Spans.

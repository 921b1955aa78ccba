(** A run's dual value and the closed form of Z_r; from them (7), (8), both theorems and D4. *)

From Subsched Require Export Paper.Process.

Section Theorems.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).
Local Notation p := (processing P).

Lemma objective_price r s : objective P r s == r + price P p (rejected s).
Proof. unfold objective, price, work. lra. Qed.

Lemma price_nonnegative R : 0 <= price P p R.
Proof.
  pose proof (work_nonnegative P assumptions (everything ∖ R)).
  pose proof (penalty_nonnegative P assumptions R). unfold price, work in *. lra.
Qed.

Lemma price_everything q : price P q everything == π everything.
Proof. unfold price. rewrite total_empty by sets. lra. Qed.

Section OneRun.
Variables (r : Q) (B : set) (s : state).
Hypothesis ended : run P r B s.
Let holds := during_invariant P assumptions B r s (proj1 ended).

Lemma dual_is_price : price P p (rejected s) == total P (alpha s) everything + π B.
Proof.
  unfold price.
  rewrite (lemma_4 P assumptions B r s (proj1 ended)), (total_complement P _ (rejected s)).
  enough (total P p (everything ∖ rejected s) == total P (alpha s) (everything ∖ rejected s))
    by lra.
  each_job j. pose proof (eq_6 P assumptions B r s ended j). by_cases j.
Qed.

(** The three steps of (7), for any set that holds B(r). *)
Lemma dual_chain R : subset P (late P r) R ->
  π (R ∪ B) <= π R /\ total P (alpha s) R + π B <= π (R ∪ B) /\
  total P (alpha s) (everything ∖ R) <= total P p (everything ∖ R).
Proof.
  intro holds_late. split; [now apply (exchange P assumptions r); [apply ended |] |].
  split; [apply holds |]. apply total_le. intros j [? _]. now apply holds.
Qed.

Lemma dual_le_price R : subset P (late P r) R -> total P (alpha s) everything + π B <= price P p R.
Proof. intros ?%dual_chain. unfold price. rewrite (total_complement P _ R). lra. Qed.

Lemma run_minimises : minimiser P p r (rejected s).
Proof.
  split; [| intros X ?; rewrite dual_is_price; now apply dual_le_price].
  intros j job is_late. apply holds; [easy |]. now apply ended.
Qed.

Lemma run_objective R : minimiser P p r R -> objective P r s == r + price P p R.
Proof.
  intro best. now rewrite objective_price, (minimisers_agree P p r _ _ run_minimises best).
Qed.

(** Complementary slackness: each minimiser is tight, and each job outside it is paid for. *)
Lemma minimiser_tight M : minimiser P p r M ->
  tight P B (alpha s) M /\ forall j, member P j (everything ∖ M) -> alpha s j == p j.
Proof.
  intro best. pose proof (minimisers_agree P p r _ _ run_minimises best) as equal.
  rewrite dual_is_price, (total_complement P _ M) in equal. pose proof (dual_chain M (proj1 best)).
  unfold tight, price in *. split; [lra |]. apply total_squeeze; [| lra].
  intros j [? _]. now apply holds.
Qed.

End OneRun.

Lemma closed_form r B s : run P r B s ->
  least (subset P (late P r)) (fun R => r + price P p R) (objective P r s).
Proof.
  intros [holds_late lowest]%run_minimises. split.
  - exists (rejected s). now rewrite objective_price.
  - intros R ?%lowest. rewrite objective_price. lra.
Qed.

Lemma some_run r : exists B s, run P r B s.
Proof. destruct (forced_exists P assumptions r) as [B ?]. exists B. now apply run_exists. Qed.

(** ** The output *)

Lemma output_least r s : output P r s ->
  forall r' R, date P r' -> subset P (late P r') R -> objective P r s <= r' + price P p R.
Proof.
  intros (_ & _ & best) r' R (B & other & [_ lowest]%closed_form & ?)%best ?%lowest. lra.
Qed.

Lemma output_le_everything r s : output P r s -> objective P r s <= π everything.
Proof.
  intro answer. rewrite <- (price_everything p), <- (Qplus_0_l (price _ _ _)).
  apply (output_least r s answer); [now left | easy].
Qed.

Lemma output_unique r s r' s' :
  output P r s -> output P r' s' -> objective P r s == objective P r' s'.
Proof.
  enough (half : forall r s r' s', output P r s -> output P r' s' ->
    objective P r s <= objective P r' s').
  { intros. apply Qle_antisym; auto. }
  clear r s r' s'. intros r s r' s' answer (? & [B [? _]%run_minimises] & _).
  rewrite (objective_price r'). now apply output_least.
Qed.

(** Of finitely many values, each fixed by a relation, one is least. *)
Lemma finite_least (value : nat -> Q -> Prop) first : forall n,
  (forall j, (j < n)%nat -> exists v, value j v) ->
  exists m, (m = first \/ exists j, (j < n)%nat /\ value j m) /\ m <= first /\
    forall j, (j < n)%nat -> exists v, value j v /\ m <= v.
Proof.
  induction n as [|n IH]; intro defined.
  - exists first. split; [now left |]. split; [lra | lia].
  - destruct IH as (m & from & ? & lowest); [auto |]. destruct (defined n) as [v new]; [lia |].
    destruct (Qlt_le_dec v m); [exists v | exists m].
    all: split; [try solve [right; now exists n; split; [lia |]] | split; [lra |]].
    2: destruct from as [| (j & ? & ?)]; [now left | right; exists j; split; [lia | easy]].
    all: intros j [(w & ? & ?)%lowest | ->]%le_S_n%Nat.lt_eq_cases; [exists w | exists v];
      (split; [easy | lra]).
Qed.

Lemma output_exists : exists r s, output P r s.
Proof.
  destruct (some_run 0) as (B0 & s0 & at_zero).
  destruct (finite_least
    (fun j v => exists B s, run P (release P j) B s /\ v = objective P (release P j) s)
    (objective P 0 s0) (size P)) as (m & from & first & lowest).
  { intros j _. destruct (some_run (release P j)) as (B & s & ?). eauto. }
  assert (best : forall r, date P r -> exists B s, run P r B s /\ m <= objective P r s).
  { intros r is_date. destruct (some_run r) as (B & s & ended). exists B, s. split; [easy |].
    pose proof (fun r' equal => minimiser_date P p r r' _ equal (run_minimises r B s ended))
      as moved.
    rewrite objective_price. destruct is_date as [equal | (j & job & equal)].
    - rewrite (run_objective _ _ _ at_zero _ (moved _ equal)) in first. lra.
    - destruct (lowest j job) as (v & (B' & s' & other & ->) & cheaper).
      rewrite (run_objective _ _ _ other _ (moved _ equal)) in cheaper. lra. }
  destruct from as [-> | (j & job & B & s & ended & ->)].
  - exists 0, s0. split; [now left |]. split; [now exists B0 | exact best].
  - exists (release P j), s. split; [right; now exists j |]. split; [now exists B | exact best].
Qed.

(** σ_r is a schedule, and for the best date it costs Z, even if it accepts nothing. *)
Lemma output_schedule r s : output P r s ->
  feasible P (from_date P r (rejected s)) /\ cost P (from_date P r (rejected s)) == objective P r s.
Proof.
  intro answer. pose proof (output_le_everything r s answer) as capped.
  destruct answer as (?%date_nonnegative & [B [? _]%run_minimises] & _); [| easy].
  split; [now apply from_date_feasible |].
  destruct (occupied_dec P (everything ∖ rejected s)) as [some | empty].
  - now apply Qplus_inj_r, from_date_makespan.
  - rewrite cost_accepting_nothing by easy. unfold objective, work in *.
    rewrite total_empty in * by easy.
    assert (π (rejected s) == π everything) by (apply assumptions; sets). lra.
Qed.

(** ** Theorems 1 and 2 *)

Lemma price_le_cost σ : feasible P σ -> price P p (rejects σ) <= cost P σ.
Proof. intros ?%work_le_makespan; [| easy]. unfold price, cost, work, accepts in *. lra. Qed.

Lemma eq_7 σ B s : feasible P σ -> run P (last_release P σ) B s ->
  total P (alpha s) everything + π B <= cost P σ.
Proof. eauto using Qle_trans, dual_le_price, late_is_rejected, price_le_cost. Qed.

Lemma output_le_schedule r s σ : output P r s ->
  objective P r s <= last_release P σ + price P p (rejects σ).
Proof. auto using output_least, last_release_is_date, late_is_rejected. Qed.

Lemma within_twice r s σ : output P r s -> feasible P σ -> objective P r s <= 2 * cost P σ.
Proof.
  intros answer fits. pose proof (output_le_schedule r s σ answer).
  pose proof (eq_5 P assumptions σ fits). pose proof (price_le_cost σ fits). lra.
Qed.

Lemma first_date_le_cost σ t : feasible P σ -> occupied P (accepts σ) ->
  (forall j, is_job P j -> t <= release P j) -> t + price P p (rejects σ) <= cost P σ.
Proof.
  intros fits some first. assert (t + work P (accepts σ) <= makespan P σ).
  { apply makespan_ge; try easy. intros j [? _]. auto. }
  unfold price, cost, work, accepts in *. lra.
Qed.

Lemma together_le_cost σ : released_together P -> feasible P σ ->
  last_release P σ + price P p (rejects σ) <= cost P σ.
Proof.
  intros together fits. destruct (occupied_dec P (accepts σ)) as [some | empty].
  - apply first_date_le_cost; try easy. intros j job.
    destruct (last_release_reached P assumptions σ some) as (k & [other _] & ->).
    rewrite (together k j other job). lra.
  - unfold last_release. rewrite largest_empty, Qplus_0_l by easy. now apply price_le_cost.
Qed.

Lemma eq_8 σ B s : released_together P -> feasible P σ -> run P (last_release P σ) B s ->
  last_release P σ + total P (alpha s) everything <= cost P σ.
Proof.
  intros together fits ended. pose proof (together_le_cost σ together fits).
  pose proof (dual_le_price _ B s ended _ (late_is_rejected P σ)).
  pose proof (penalty_nonnegative P assumptions B). lra.
Qed.

Lemma theorem_1_any_schedule r s : output P r s ->
  feasible P (from_date P r (rejected s)) /\
    cost P (from_date P r (rejected s)) == objective P r s /\
  forall σ, feasible P σ -> objective P r s <= 2 * cost P σ.
Proof. intro answer. destruct (output_schedule r s answer). auto using within_twice. Qed.

Lemma theorem_1 r s σ : output P r s -> optimal P σ ->
  cost P σ <= objective P r s /\ objective P r s <= 2 * cost P σ.
Proof. intros (? & equal & ?)%theorem_1_any_schedule []. split; [rewrite <- equal |]; auto. Qed.

Lemma theorem_2 r s σ : released_together P -> output P r s -> optimal P σ ->
  objective P r s == cost P σ.
Proof.
  intros together answer best. pose proof (theorem_1 r s σ answer best).
  pose proof (output_le_schedule r s σ answer).
  pose proof (together_le_cost σ together (proj1 best)).
  lra.
Qed.

(** ** D4 *)

Lemma earliest_le j : is_job P j -> earliest P <= release P j.
Proof.
  intro job. assert (listed : In j (members P everything)) by now apply in_members.
  unfold earliest. induction (members P everything); [easy |]. apply Q.min_le_iff.
  destruct listed as [-> |]; auto using Qle_refl.
Qed.

Lemma earliest_ge t :
  t <= latest P -> (forall j, is_job P j -> t <= release P j) -> t <= earliest P.
Proof.
  intros ? each. assert (listed : forall j, In j (members P everything) -> t <= release P j).
  { intros j [? _]%in_members. auto. }
  unfold earliest. induction (members P everything); simpl in *; auto using Q.min_glb.
Qed.

Lemma earliest_le_latest : earliest P <= latest P.
Proof.
  unfold earliest. induction (members P everything); [apply Qle_refl |]. apply Q.min_le_iff.
  now right.
Qed.

Definition bound_at j B s :=
  Qmax (release P j + π B) (earliest P + objective P (release P j) s - release P j).

Lemma lower_bound_exists : exists bound, lower_bound P bound.
Proof.
  destruct (finite_least (fun j v => exists B s, run P (release P j) B s /\ v = bound_at j B s)
    (π everything) (size P)) as (m & from & first & lowest).
  { intros j _. destruct (some_run (release P j)) as (B & s & ?). eauto. }
  exists m. split.
  - exists m. split; [| easy].
    destruct from as [-> | (j & job & B & s & ended & ->)]; [now left | right; now exists j, B, s].
  - intros c [-> | (j & B & s & job & ended & ->)]; [easy |].
    destruct (lowest j job) as (v & (B' & s' & other & ->) & cheaper). unfold bound_at in cheaper.
    rewrite (run_objective _ _ _ other _ (run_minimises _ _ _ ended)),
      <- objective_price in cheaper.
    assert (π B == π B') as ->; [| easy].
    destruct ended as [[[] _] _], other as [[[] _] _]. apply Qle_antisym; auto.
Qed.

Lemma lower_bound_le σ bound : lower_bound P bound -> feasible P σ -> bound <= cost P σ.
Proof.
  intros [_ lowest] fits. destruct (occupied_dec P (accepts σ)) as [some | empty].
  2: { apply lowest. left. now apply cost_accepting_nothing. }
  destruct (last_release_reached P assumptions σ some) as (j & [job _] & equal).
  destruct (some_run (release P j)) as (B & s & ended).
  assert (holds_late : subset P (late P (release P j)) (rejects σ)).
  { pose proof (late_is_rejected P σ). apply (late_same P) in equal. sets. }
  apply Qle_trans with (bound_at j B s); [apply lowest; right; now exists j, B, s |].
  apply Q.max_lub.
  - apply Qplus_le_compat; [rewrite <- equal; now apply last_release_le_makespan | now apply ended].
  - pose proof (first_date_le_cost σ _ fits some earliest_le).
    pose proof (proj2 (closed_form _ B s ended) _ holds_late). simpl in *. lra.
Qed.

Lemma lower_bound_ge r s bound : output P r s -> lower_bound P bound ->
  objective P r s <= 2 * bound /\ (released_together P -> objective P r s <= bound).
Proof.
  intros answer [(c & [whole | (j & B & other & job & ended & at_date)] & equal) _]; simpl in equal.
  - pose proof (output_le_everything r s answer).
    pose proof (penalty_nonnegative P assumptions everything).
    split; intros; lra.
  - assert (objective P r s <= objective P (release P j) other).
    { rewrite (objective_price _ other).
      apply output_least; [easy | right; now exists j | apply (run_minimises _ B _ ended)]. }
    pose proof (Qmax_cases (release P j + π B)
      (earliest P + objective P (release P j) other - release P j)).
    pose proof (penalty_nonnegative P assumptions B).
    assert (0 <= earliest P)
      by (apply earliest_ge; [apply largest_nonnegative | apply assumptions]).
    split; [lra |]. intro together. enough (release P j <= earliest P) by lra.
    apply earliest_ge; [now apply largest_ge |]. intros k ?. rewrite (together j k) by easy. lra.
Qed.

Lemma within_spread r s σ : output P r s -> feasible P σ ->
  objective P r s <= cost P σ + latest P - earliest P.
Proof.
  intros answer fits. destruct (occupied_dec P (accepts σ)) as [some | empty].
  - pose proof (output_le_schedule r s σ answer).
    pose proof (first_date_le_cost σ _ fits some earliest_le).
    destruct (last_release_reached P assumptions σ some) as (j & [job _] & ?).
    assert (release P j <= latest P) by now apply largest_ge. lra.
  - rewrite cost_accepting_nothing by easy.
    pose proof (output_le_everything r s answer). pose proof earliest_le_latest. lra.
Qed.

Lemma d4 bound r s σ : lower_bound P bound -> output P r s -> optimal P σ ->
  bound <= cost P σ /\ cost P σ <= objective P r s /\ objective P r s <= 2 * bound /\
  (released_together P -> bound == objective P r s) /\
  objective P r s <= cost P σ + latest P - earliest P.
Proof.
  intros is_bound answer best. pose proof (lower_bound_le σ bound is_bound (proj1 best)).
  destruct (theorem_1 r s σ answer best), (lower_bound_ge r s bound answer is_bound) as [? equal].
  repeat split; try easy; [intros ?%equal; lra | apply within_spread; [easy | apply best]].
Qed.

End Theorems.

(** What a right minimum says of the functions that the code minimises. *)

From Subsched Require Export Code.Erd.

(** What the code is given besides the problem. Each call of the minimiser counts once. *)
Class Tools {terms : Terms} {given : Given} := {
  fuel : nat;
  minimise : SetFunction -> result Minimum;
  enough_fuel : (n < fuel)%nat \/ excused OutOfFuel;
  minimise_spec : forall f G B w,
    is_function problem f G B w -> spec 1 (minimise f) (is_minimum problem G B w) }.

Notation net := (net problem).
Notation minimises := (minimises problem).

Section Minima.
Context {terms : Terms} {given : Given}.

Lemma net_same B w : on_sets P (net B w).
Proof.
  intros X Y agree. unfold Definitions.net, beyond.
  now rewrite (total_same P w X Y agree), (same_penalty P assumptions (X ∪ B) (Y ∪ B)) by sets.
Qed.

Lemma net_submodular B w : submodular (net B w).
Proof.
  intros X Y. pose proof (beyond_submodular P assumptions B X Y).
  pose proof (total_modular P w X Y). unfold Definitions.net. lra.
Qed.

Lemma net_nothing B w : net B w nothing == 0.
Proof.
  unfold Definitions.net, beyond.
  rewrite total_empty, (same_penalty P assumptions (nothing ∪ B) B) by easy. lra.
Qed.

Lemma net_forced B w T : net B w T == net B w (T ∖ B) - total P w (T ∩ B).
Proof.
  unfold Definitions.net, beyond.
  rewrite (total_split P w T B), (same_penalty P assumptions (T ∖ B ∪ B) (T ∪ B)) by sets. lra.
Qed.

Lemma tight_net B w T : tight P B w T <-> net B w T == 0.
Proof. unfold tight, Definitions.net, beyond. split; lra. Qed.

Lemma fits_net B w : fits P B w <-> forall T, 0 <= net B w T.
Proof. unfold fits, Definitions.net, beyond. split; intros each T; specialize (each T); lra. Qed.

Lemma minimisers_meet G B w X Y : minimises G B w X -> minimises G B w Y ->
  minimises G B w (X ∩ Y) /\ minimises G B w (X ∪ Y).
Proof.
  intros [? one] [? other]. assert (inner : subset P (X ∩ Y) G) by (clear one other; sets).
  assert (outer : subset P (X ∪ Y) G) by (clear one other; sets).
  pose proof (net_submodular B w X Y).
  pose proof (other _ inner). pose proof (other _ outer).
  split; (split; [easy | intros Z ?%one; lra]).
Qed.

(** Lemma 2 and D1: the cheapest supersets of B(r). *)
Lemma minimum_beyond q r m : let L := late P r in is_minimum problem (everything ∖ L) L q m ->
  exists X Y, Minimum_least m ≈ X /\ smallest_set P (minimiser P q r) (L ∪ X) /\
    Minimum_greatest m ≈ Y /\ greatest_set P (minimiser P q r) (L ∪ Y).
Proof.
  intros L (X & Y & ? & [one smallest] & ? & [other greatest] & _).
  assert (shift : forall Z R, subset P Z (everything ∖ L) -> same P (Z ∪ L) R ->
            price P q R == net L q Z + π L + total P q (everything ∖ L)).
  { intros Z R ? agree. unfold price, Definitions.net,
      beyond. rewrite (same_penalty P assumptions _ _ agree).
    enough (total P q (everything ∖ L) == total P q Z + total P q (everything ∖ R)) by lra.
    clear one other. termwise. }
  assert (up : forall Z, minimises (everything ∖ L) L q Z -> minimiser P q r (L ∪ Z)).
  { intros Z [? lowest]. split; [fold L; sets |]. fold L. intros R ?.
    rewrite (shift Z), (shift (R ∖ L) R) by (easy || sets). specialize (lowest (R ∖ L) ltac:(sets)).
    lra. }
  assert (down : forall R, minimiser P q r R -> minimises (everything ∖ L) L q (R ∖ L)).
  { intros R [? lowest]. fold L in lowest, H1. split;
      [sets |]. intros Z ?. specialize (lowest (Z ∪ L) ltac:(sets)).
    rewrite (shift Z (Z ∪ L)), (shift (R ∖ L) R) in lowest by (easy || sets). lra. }
  exists X, Y. repeat (split; auto).
  - intros R fine. pose proof (smallest _ (down R fine)). destruct fine as [? _]. fold L in H2.
    sets.
  - intros R ?%down%greatest. sets.
Qed.

(** Once no set has negative slack, (4) holds, and the greatest minimiser is the largest tight set.
    *)
Lemma minimum_zero B w m : (forall j, member P j B -> w j == 0) ->
  is_minimum problem (everything ∖ B) B w m -> 0 <= Minimum_value m ->
  fits P B w /\ exists U, Minimum_greatest m ≈ U /\ greatest_set P (tight P B w) (U ∪ B).
Proof.
  intros zero (X & Y & _ & [[? one] _] & ? & [[? other] greatest] & ->) ?.
  assert (outside : forall T, net B w T == net B w (T ∖ B)).
  { intro T. rewrite net_forced, (total_eq P w (fun _ => 0) (T ∩ B)), total_zero; [lra |].
    intros j [? both]. apply zero. revert both. by_cases j. }
  assert (under : forall T, 0 <= net B w T).
  { intro T. rewrite outside. specialize (one (T ∖ B) ltac:(sets)). lra. }
  split; [now apply fits_net |]. exists Y. split; [easy |]. split.
  - apply tight_net. rewrite outside, (net_same B w _ Y) by sets.
    specialize (other nothing ltac:(easy)). rewrite net_nothing in other. specialize (under Y). lra.
  - intros T equal%tight_net. rewrite outside in equal.
    enough (subset P (T ∖ B) Y) by sets. apply greatest. split; [sets |]. intros Z _.
    now rewrite equal.
Qed.

(** ** A table of every subset of G, with its value *)

Definition is_table (f : set -> Q) G table :=
  (forall S v, In (S, v) table -> exists X, S ≈ X /\ subset P X G /\ v == f X) /\
  forall X, subset P X G -> exists S v, In (S, v) table /\ S ≈ X.
Definition lowest_in G (f : set -> Q) X := subset P X G /\ forall Y, subset P Y G -> f X <= f Y.

Lemma table_least f G table : on_sets P f -> is_table f G table ->
  spec 0 (py.min Return (py.map (fun '(_, v) => v) table)) (fun least =>
    let best := py.map (fun '(jobs, _) => jobs) (py.filter (fun '(_, v) => py.eq v least) table) in
    best <> [] /\ (forall S, In S best -> exists X, S ≈ X /\ lowest_in G f X /\ least == f X) /\
    forall X, lowest_in G f X -> exists S, In S best /\ S ≈ X).
Proof.
  intros respects [rows all]. eapply spec_weaken; [apply min_numbers | easy |].
  { destruct (all nothing) as (? & ? & ? & _); now destruct table. }
  intros least [([S v] & -> & row)%in_map_iff lowest] best.
  assert (each : forall X, subset P X G -> exists T w, In (T, w) table /\ T ≈ X /\ w == f X /\
    least <= w).
  { intros X (T & w & there & stands)%all. exists T, w. destruct (rows T w there)
      as (Y & ? & _ & equal).
    rewrite (respects X Y (set_unique T X Y stands ltac:(easy))). repeat (split; [easy |]).
    apply lowest, in_map_iff. now exists (T, w). }
  assert (listed : forall T, In T best <-> exists w, In (T, w) table /\ w == least).
  { intro T. unfold best, py.map, py.filter. rewrite in_map_iff. setoid_rewrite filter_In. split.
    - intros ([? w] & -> & ? & ?%Qeq_bool_iff). eauto.
    - intros (w & ? & ?%Qeq_bool_iff). now exists (T, w). }
  split; [intro none; apply (in_nil (a := S)); rewrite <- none; apply listed; now exists least |].
  split.
  - intros T (w & (X & ? & ? & ?)%rows & ?)%listed. exists X. split; [easy |]. split; [| lra].
    split; [easy |]. intros Y (? & ? & ?)%each. lra.
  - intros X [(T & w & ? & ? & ?)%each low]. exists T. split; [| easy]. apply listed. exists w.
    split; [easy |]. destruct (rows S least row) as (Y & _ & ?%low & ?). lra.
Qed.

Lemma beyond_function S B : S ≈ B ->
  is_function problem (penalty_beyond problem S) (everything ∖ B) B (fun _ => 0).
Proof. intro. now apply (penalty_beyond_spec S B []). Qed.

Context {tools : Tools}.

(** The minimisation that Lemma 2 and two of the checks make. *)
Lemma cheapest_superset r : spec 1 (minimise (penalty_beyond problem (late_jobs problem r)))
  (fun m => exists B, py.union (late_jobs problem r) (Minimum_least m) ≈ B /\
    smallest_set P (forced P r) B).
Proof.
  eapply spec_weaken; [apply minimise_spec, beyond_function, late_jobs_spec | easy |].
  intros m (X & _ & ? & ? & _)%minimum_beyond. exists (late P r ∪ X). split; [auto with code |].
  unfold smallest_set. now setoid_rewrite (forced_is_minimiser P).
Qed.

Lemma forced_rejections_spec r : spec 1 (forced_rejections problem r minimise)
  (fun S => exists B, S ≈ B /\ smallest_set P (forced P r) B).
Proof. unfold forced_rejections. call cheapest_superset as m ?. now done. Qed.

End Minima.

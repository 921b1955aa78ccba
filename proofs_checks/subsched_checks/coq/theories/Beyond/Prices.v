(** Prices Λ as lists of jumps, and the load that a jump is paid for. *)

From Subsched Require Export Beyond.Ratio.

Definition mass := weighted (fun _ => 1).
Definition mean := weighted (fun s => s).
Definition between from to (L : jumps) := forall s h, In (s, h) L -> from <= s <= to /\ 0 <= h.

Lemma weighted_nil f : weighted f [] = 0.
Proof. easy. Qed.

Lemma weighted_cons f s h L : weighted f ((s, h) :: L) = h * f s + weighted f L.
Proof. easy. Qed.

Lemma weighted_app f L L' : weighted f (L ++ L') == weighted f L + weighted f L'.
Proof. induction L as [|[s h] L IH]; simpl app; rewrite ?weighted_nil, ?weighted_cons; lra. Qed.

Lemma between_cons from to s h L :
  between from to ((s, h) :: L) <-> (from <= s <= to /\ 0 <= h) /\ between from to L.
Proof.
  unfold between. split; [intro each; split; intros; apply each; simpl; auto |].
  intros [? ?] ? ? [[= <- <-] |]; auto.
Qed.

Lemma weighted_range from to f low high L : between from to L ->
  (forall s, from <= s <= to -> low <= f s <= high) ->
  low * mass L <= weighted f L <= high * mass L.
Proof.
  intros inside each. unfold mass.
  induction L as [|[s h] L IH]; rewrite ?weighted_nil, ?weighted_cons; [lra |].
  apply between_cons in inside as [[?%each ?] ?%IH]. nra.
Qed.

Lemma Λ_nonnegative from to L x : between from to L -> 0 <= Λ L x.
Proof.
  intro inside. rewrite <- (Qmult_0_l (mass L)). apply (weighted_range from to _ 0 1 L inside).
  intros s _. now destruct (Qle_bool s x).
Qed.

Lemma Λ_before from to L x : between from to L -> x < from -> Λ L x == 0.
Proof.
  intros inside ?. enough (0 * mass L <= Λ L x <= 0 * mass L) by lra.
  apply (weighted_range from to _ 0 0 L inside). intros s ?.
  now rewrite (proj2 (Qle_bool_false s x)) by lra.
Qed.

Lemma first_jump from to L : between from to L -> L <> [] -> exists s h rest,
  from <= s <= to /\ 0 <= h /\ between s to rest /\ (length rest < length L)%nat /\
  forall f, weighted f L == h * f s + weighted f rest.
Proof.
  intros inside some. destruct L as [|jump others]; [easy |].
  destruct (list_minimum fst (jump :: others) jump) as ([s h] & listed & lowest); [now left |].
  destruct (in_split _ _ listed) as (front & back & parts). exists s, h, (front ++ back).
  destruct (inside s h listed). do 2 (split; [easy |]). rewrite parts in *. split; [| split].
  - intros s' h' other. assert (there : In (s', h') (front ++ (s, h) :: back))
      by (rewrite in_app_iff in *; simpl; tauto).
    specialize (lowest _ there). specialize (inside _ _ there). simpl in lowest. lra.
  - rewrite !app_length. simpl. lia.
  - intro f. rewrite !weighted_app, weighted_cons. lra.
Qed.

(** Λ is min(Λ, δ) plus what lies above δ. *)
Lemma split_price to : forall L from δ, between from to L -> 0 <= δ <= mass L -> exists low high,
  between from to low /\ between from to high /\ mass low == δ /\
  (forall f, weighted f L == weighted f low + weighted f high) /\
  forall x, Λ low x == δ \/ Λ high x == 0.
Proof.
  induction L as [L IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ (@length (Q * Q)))).
  intros from δ inside range. destruct L as [|jump others] eqn:listed.
  { exists [], []. change (mass []) with 0 in *. do 2 (split; [easy |]). split; [lra |].
    split; [easy | now right]. }
  rewrite <- listed in *. destruct (first_jump from to L inside)
    as (s & h & rest & ? & ? & later & shorter & parts); [congruence |].
  assert (wider : forall L, between s to L -> between from to L) by (intros ? each ? ? ?%each; lra).
  unfold mass in *. destruct (Qlt_le_dec h δ).
  - destruct (IH rest shorter s (δ - h) later) as (low & high & ? & upper & ? & adds & full);
      [rewrite parts in range; lra |].
    exists ((s, h) :: low), high. split; [apply between_cons; auto |]. split; [auto |].
    split; [rewrite weighted_cons; lra |].
    split; [intro f; rewrite parts, adds, weighted_cons; lra |].
    intro x. unfold Λ at 1. rewrite weighted_cons. fold (Λ low x). destruct (Qle_bool s x) eqn:side.
    + destruct (full x); [left | right]; lra.
    + right. now apply (Λ_before s to), Qle_bool_false.
  - assert (upper : between s to ((s, h - δ) :: rest)) by (apply between_cons; split; [lra | easy]).
    exists [(s, δ)], ((s, h - δ) :: rest). split; [now apply between_cons |]. split; [auto |].
    split; [rewrite weighted_cons, weighted_nil; lra |].
    split; [intro f; rewrite parts, !weighted_cons, weighted_nil; lra |].
    intro x. unfold Λ at 1. rewrite weighted_cons, weighted_nil.
    destruct (Qle_bool s x) eqn:side; [left; lra |].
    right. now apply (Λ_before s to), Qle_bool_false.
Qed.

Section Loads.
Variable P : instance.
Hypothesis assumptions : valid P.

(** When the jobs outside R that are released from s on can end at the soonest. *)
Definition load R s := s + work P ((everything ∖ R) ∩ from_on P s).

Lemma weighted_load R L : weighted (load R) L ==
  mean L + total P (fun j => Λ L (release P j) * processing P j) (everything ∖ R).
Proof.
  unfold mean. induction L as [|[s h] L IH]; rewrite ?weighted_nil, ?weighted_cons.
  - rewrite (total_eq P _ (fun _ => 0)), total_zero; [easy |]. intros. apply Qmult_0_l.
  - rewrite IH. unfold load.
    enough (h * work P ((everything ∖ R) ∩ from_on P s) +
            total P (fun j => Λ L (release P j) * processing P j) (everything ∖ R) ==
            total P (fun j => Λ ((s, h) :: L) (release P j) * processing P j) (everything ∖ R))
            by lra.
    each_job j. unfold Λ, from_on. rewrite weighted_cons. open_sets.
    destruct (R j), (Qle_bool s (release P j)); simpl; lra.
Qed.

Lemma load_le_span r R s : s <= r -> s <= load R s <= span P r R.
Proof.
  intro. destruct (span_ge P r R) as [? formula]. unfold load. set (X := _ ∩ _).
  split; [pose proof (work_nonnegative P assumptions X); lra |].
  destruct (occupied_dec P X) as [some | empty]; [| unfold work; rewrite total_empty by easy; lra].
  eapply Qle_trans; [| exact formula].
  apply erd_makespan_ge; [easy | now intros j _ []%andb_prop | easy |].
  now intros j [_ [_ ?%Qle_bool_iff]%andb_prop].
Qed.

Lemma peak_exists r R : earliest P <= r -> subset P (late P r) R ->
  exists s, earliest P <= s <= r /\ span P r R <= load R s.
Proof.
  intros released holds_late. destruct (load_le_span r R r (Qle_refl r)) as [? _].
  assert (0 <= earliest P) by (apply earliest_ge; [apply largest_nonnegative | apply assumptions]).
  destruct (Qmax_cases r (erd_makespan P (everything ∖ R))) as [[? equal] | []]; unfold span;
    [| exists r; lra].
  destruct (occupied_dec P (everything ∖ R)) as [some | empty].
  - destruct (largest_reached P (fun j => load R (release P j)) _ some) as (j & [job kept] & peak).
    { intros j [job _]. pose proof (release_nonnegative P assumptions j job).
      destruct (load_le_span _ R _ (Qle_refl (release P j))). lra. }
    exists (release P j). rewrite equal, <- peak. split; [| apply Qle_refl].
    split; [now apply earliest_le | apply late_false; revert kept; by_cases j].
  - exists r. rewrite equal. unfold erd_makespan. rewrite largest_empty by easy. lra.
Qed.

(** As more jobs are rejected, the peak can only move later. *)
Lemma peak_later r R R' s : earliest P <= s <= r -> subset P (late P r) R' -> subset P R R' ->
  span P r R <= load R s -> exists s', s <= s' <= r /\ span P r R' <= load R' s'.
Proof.
  intros range holds_late more peak.
  destruct (peak_exists r R') as (s' & range' & peak'); [lra | easy |].
  destruct (Qlt_le_dec s' s) as [sooner |]; [exists s | exists s'; lra].
  destruct (load_le_span r R s' (proj2 range')) as [_ lower]. unfold load in *.
  enough (work P ((everything ∖ R) ∩ from_on P s) + work P ((everything ∖ R') ∩ from_on P s') <=
          work P ((everything ∖ R) ∩ from_on P s') + work P ((everything ∖ R') ∩ from_on P s))
          by lra.
  assert (wider : subset P (from_on P s) (from_on P s'))
    by (intros j _; unfold from_on; rewrite !Qle_bool_iff; lra).
  clear - assumptions more wider. each_job j.
  pose proof (processing_nonnegative P assumptions j ltac:(easy)). by_cases j.
Qed.

End Loads.

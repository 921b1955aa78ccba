(** D3: a vector below π bounds every date, and one vector meets all the bounds at once. *)

From Subsched Require Export Paper.Theorems.

Section Certificate.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).

Lemma dual_bound_le q y r R :
  below P y -> subset P (late P r) R -> dual_bound P q y r <= price P q R.
Proof.
  intros under holds_late. apply Qle_trans with (total P y R + total P q (everything ∖ R)).
  - unfold dual_bound. each_job j. pose proof (Qmin_cases (y j) (q j)). by_cases j.
  - apply Qplus_le_l, under.
Qed.

Definition saturated y T := π T <= total P y T.

Lemma saturated_union y X Y : below P y -> saturated y X -> saturated y Y -> saturated y (X ∪ Y).
Proof.
  unfold saturated. intros under ? ?. pose proof (penalty_submodular P assumptions X Y).
  pose proof (total_modular P y X Y). pose proof (under (X ∩ Y)). lra.
Qed.

Definition lifted (y : job -> Q) k d j := if (j =? k)%nat then y j + d else y j.

Lemma total_lifted y k d X : is_job P k ->
  total P (lifted y k d) X == total P y X + if X k then d else 0.
Proof.
  intro job. rewrite <- (total_only P (fun j => if X j then d else 0) k job). unfold lifted.
  termwise.
Qed.

Lemma saturated_lifted y k d T : 0 <= d -> saturated y T -> saturated (lifted y k d) T.
Proof.
  intros ? full. apply (Qle_trans _ _ _ full), total_le. intros j _. unfold lifted. by_cases j.
Qed.

(** One entry can rise until a set that holds its job is saturated. *)
Lemma room y k : below P y -> is_job P k -> exists d T, 0 <= d /\ T k = true /\
  saturated (lifted y k d) T /\ forall e, e <= d -> below P (lifted y k e).
Proof.
  intros under job.
  destruct (superset_minimum P (fun X => π X - total P y X) (only k)) as (T & holds & lowest).
  { intros X Y agree. now rewrite (same_penalty P assumptions X Y), (total_same P y X Y). }
  assert (inside : T k = true) by apply (holds k job), Nat.eqb_refl.
  exists (π T - total P y T), T. pose proof (under T). repeat split; [lra | easy | |].
  - unfold saturated. rewrite total_lifted, inside by easy. lra.
  - intros e small X. rewrite total_lifted by easy. pose proof (under X).
    destruct (X k) eqn:also; [| lra]. assert (subset P (only k) X) as ?%lowest by sets. lra.
Qed.

Variable q : job -> Q.
Hypothesis q_nonnegative : forall j, is_job P j -> 0 <= q j.

(** T is a minimiser among the sets that hold L, and y shows it. *)
Definition proves y (L T : set) := saturated y T /\ forall j, is_job P j ->
  (L j = true -> T j = true) /\ (L j = false -> T j = true -> y j <= q j) /\
    (T j = false -> q j <= y j).

(** First raise each entry as far as π allows, but not past q. *)
Lemma raise_to_q k : (k <= size P)%nat -> exists y T, below P y /\ saturated y T /\
  forall j, is_job P j -> y j <= q j /\ ((j < k)%nat -> T j = false -> q j <= y j).
Proof.
  induction k as [|k IH]; intro job.
  - exists (fun _ => 0), nothing. split; [| split; [| split; auto; lia]].
    + intro X. rewrite total_zero. apply assumptions.
    + unfold saturated. rewrite total_zero, (penalty_nothing P assumptions). lra.
  - destruct IH as (y & T & under & full & each); [lia |]. destruct (each k job) as [capped _].
    destruct (room y k under job) as (d & T' & ? & inside & full' & allowed).
    destruct (Qlt_le_dec d (q k - y k));
      [exists (lifted y k d), (T ∪ T') | exists (lifted y k (q k - y k)), T];
      (split; [apply allowed; lra |]); split.
    + apply saturated_union; auto using saturated_lifted, Qle_refl.
    + intros j [? done]%each. unfold lifted. assert (j < S k -> j <> k -> j < k)%nat by lia.
      by_cases j.
    + apply saturated_lifted; [lra | easy].
    + intros j [? done]%each. unfold lifted. assert (j < S k -> j <> k -> j < k)%nat by lia.
      by_cases j.
Qed.

Lemma proves_higher y y' L T : below P y' -> (forall j, is_job P j -> y j <= y' j) ->
  proves y L T -> proves y' L T.
Proof.
  intros under higher [full each]. unfold saturated in full.
  assert (on_t : forall j, member P j T -> y j <= y' j) by (intros j [? _]; auto).
  split; [now apply (Qle_trans _ _ _ full), total_le |]. intros j job.
  pose proof (total_squeeze P y y' T on_t (Qle_trans _ _ _ (under T) full) j).
  specialize (each j job). specialize (higher j job). by_cases j.
Qed.

(** Then raise each entry as far as π allows, the latest release first. D has been raised. *)
Lemma raise_by_release : forall D y T, below P y -> saturated y T -> subset P D T ->
  (forall j, is_job P j -> (D j = false -> y j <= q j) /\ (T j = false -> q j <= y j)) ->
  exists y', below P y' /\ (forall j, is_job P j -> y j <= y' j) /\
    forall r, subset P D (late P r) -> exists T', proves y' (late P r) T'.
Proof.
  intro D. pattern D. apply (shrinking_induction P (fun D => everything ∖ D)). clear D.
  intros D IH y T under full done each.
  assert (this_date :
    forall r, subset P D (late P r) -> subset P (late P r) D -> proves y (late P r) T).
  { intros r ? ?. split; [easy |]. intros j job. specialize (each j job). by_cases j. }
  destruct (occupied_dec P (everything ∖ D))
    as [(k & [job new] & last)%(job_maximum P (release P)) | ?].
  2: { exists y. split; [easy |]. split; [intros; lra |]. intros r ?. exists T.
       apply this_date; sets. }
  destruct (room y k under job) as (d & T' & ? & inside & full' & allowed).
  specialize (allowed d (Qle_refl d)).
  destruct (IH (D ∪ only k)) with (y := lifted y k d) (T := T ∪ T')
    as (y' & under' & higher & rest);
    auto using saturated_union, saturated_lifted;
      [sets | exists k; revert new; by_cases k | sets | |].
  { intros j other. specialize (each j other). unfold lifted. by_cases j. }
  assert (rises : forall j, is_job P j -> y j <= y' j).
  { intros j ?%higher. unfold lifted in *. by_cases j. }
  exists y'. do 2 (split; [easy |]). intros r holds.
  destruct (subset_dec P (late P r) D) as [? | (j & other & [is_late%late_spec out]%andb_prop)].
  - exists T. apply (proves_higher y); auto.
  - assert (late P r k = true); [| apply rest; sets].
    now apply late_spec, (Qlt_le_trans _ _ _ is_late), last.
Qed.

Lemma proves_equality y r T : below P y -> proves y (late P r) T ->
  subset P (late P r) T /\ price P q T == dual_bound P q y r.
Proof.
  intros under [full each]. split; [intros j job; now apply each |].
  unfold price. rewrite (Qle_antisym _ _ full (under T)). unfold dual_bound. each_job j.
  specialize (each j). pose proof (Qmin_cases (y j) (q j)). by_cases j.
Qed.

Lemma one_vector : exists y, below P y /\ total P y everything == π everything /\
  forall r R, minimiser P q r R -> price P q R == dual_bound P q y r.
Proof.
  destruct (raise_to_q (size P) (le_n _)) as (x & T & under_x & full & each).
  destruct (raise_by_release nothing x T) as (y & under & _ & shown); try easy.
  { intros j job. destruct (each j job). auto. }
  exists y. split; [easy |]. split.
  - destruct (shown (-1)) as (U & full_u & all); [easy |].
    assert (agree : same P everything U).
    { intros j job. symmetry. apply all, late_spec; [easy |].
      pose proof (release_nonnegative P assumptions j job). lra. }
    rewrite (same_penalty P assumptions _ _ agree), (total_same P y _ _ agree).
    now apply Qle_antisym.
  - intros r R [holds_late lowest].
    destruct (shown r) as (U & [in_u equal]%proves_equality); try easy.
    apply Qle_antisym; [rewrite <- equal; auto | now apply dual_bound_le].
Qed.

End Certificate.

Section EveryDate.
Variable P : instance.
Hypothesis assumptions : valid P.

Lemma d3_bound y r B s : below P y -> run P r B s ->
  dual_bound P (processing P) y r <= objective P r s - r /\
  dual_bound P (fun _ => 0) y r <= penalty P B.
Proof.
  intros under ended. split.
  - pose proof (dual_bound_le P (processing P) y r _ under
      (proj1 (run_minimises P assumptions r B s ended))).
    rewrite objective_price. lra.
  - rewrite <- price_zero. apply dual_bound_le; [easy | apply ended].
Qed.

Lemma d3_equality : exists y, below P y /\ total P y everything == penalty P everything /\
  forall r B s, run P r B s -> dual_bound P (processing P) y r == objective P r s - r.
Proof.
  destruct (one_vector P assumptions (processing P)) as (y & ? & ? & equal); [apply assumptions |].
  exists y. do 2 (split; [easy |]). intros r B s ?%(run_minimises P assumptions)%equal.
  rewrite objective_price. lra.
Qed.

Lemma d3_forced : exists y, below P y /\ total P y everything == penalty P everything /\
  forall r B, forced P r B -> dual_bound P (fun _ => 0) y r == penalty P B.
Proof.
  destruct (one_vector P assumptions (fun _ => 0)) as (y & ? & ? & equal); [easy |].
  exists y. do 2 (split; [easy |]). intros r B <-%forced_is_minimiser%equal. apply price_zero.
Qed.

End EveryDate.

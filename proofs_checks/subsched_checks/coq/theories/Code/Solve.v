(** The loop over the dates, and the checks that follow it. *)

From Coq Require Import String.
From Subsched Require Export Code.Checks.

Section Solve.
Context {terms : Terms} {given : Given}.
Local Notation together := (Definitions.released_together P).

(** ** The checks of the two theorems *)

Lemma all_pairs_equal {A} (g : A -> Q) xs :
  py.all (py.map (fun '(x, y) => py.eq (g x) (g y)) (py.pairwise xs)) = true <->
  forall x y, In x xs -> In y xs -> g x == g y.
Proof.
  induction xs as [| a [| b xs] IH];
    [easy | split; [now intros _ x y [<- | []] [<- | []] | easy] |].
  rewrite pairwise_cons. unfold py.all, py.map in *. cbn [map forallb].
  rewrite andb_true_iff, IH, (Qeq_bool_iff (g a)). split; [| intro each; split; intros; apply each;
    simpl in *; auto].
  intros [first others]. assert (each : forall x, In x (a :: b :: xs) -> g x == g b).
  { intros x [<- | ?]; [| apply others; [| left]]; easy. }
  now intros x y ->%each ->%each.
Qed.

Lemma released_together_spec : reflect together (Python.released_together problem).
Proof.
  apply iff_reflect. unfold Python.released_together.
  rewrite (all_pairs_equal Job_release), jobs_listed.
  split; [intros each x y (i & <- & ?%in_all)%in_map_iff (j & <- & ?%in_all)%in_map_iff;
    now apply each |].
  intros each i j ?%in_all ?%in_all. apply each; now apply in_map.
Qed.

Lemma check_theorem_1_spec r z bound : (~ z <= 2 * bound -> excused (InvariantError "theorem-1")) ->
  spec 0 (check_theorem_1 r z bound) (fun _ => z <= 2 * bound).
Proof. intro excuse. unfold check_theorem_1. compare; [apply spec_raise, excuse | done]; lra. Qed.

Lemma check_theorem_2_spec r z bound :
  (~ (together -> z == bound) -> excused (InvariantError "theorem-2")) ->
  spec 0 (check_theorem_2 problem r z bound) (fun _ => together -> z == bound).
Proof.
  intro excuse. unfold check_theorem_2. destruct released_together_spec; [| now done].
  compare; [done | apply spec_raise, excuse]; tauto.
Qed.

Lemma check_d4_spec bound optimum z : bound <= optimum <= z ->
  spec 0 (check_d4 bound optimum z) passing.
Proof. intro. unfold check_d4. passes. now done. Qed.

(** ** Lemma 1 *)

Lemma makespan_from_earlier X k : member P k (everything ∖ X) ->
  (forall j, member P j X -> release P k <= release P j) ->
  erd_makespan P (X ∪ only k) == Qmax (erd_makespan P X) (release P k + work P (X ∪ only k)).
Proof.
  intros [job new] first.
  assert (first' : forall j, member P j (X ∪ only k) -> release P k <= release P j).
  { intros j [? inside]. specialize (first j). revert inside. by_cases j. }
  apply Qle_antisym.
  - pose proof (largest_nonnegative P _ X : 0 <= erd_makespan P X).
    apply largest_le; [now apply Q.max_le_iff; left |]. intros j inside. apply Q.max_le_iff.
    destruct (Qlt_le_dec (release P k) (release P j)) as [later | ?].
    + left. assert (old : member P j X) by (destruct inside as [? inside]; revert inside;
        by_cases j).
      eapply Qle_trans; [| apply (largest_ge P _ X j old)].
      apply Qplus_le_r, (work_subset P assumptions).
      apply Qle_bool_false in later. intros i ?. unfold from_on. by_cases i.
    + right. apply Qplus_le_compat, (work_subset P assumptions); [easy | sets].
  - apply Q.max_lub; [apply (erd_makespan_subset P assumptions); sets |].
    apply (erd_makespan_ge P assumptions); [easy | exists k; by_cases k | easy].
Qed.

Definition among js : set := fun j => existsb (Nat.eqb j) js.

Lemma among_in js j : among js j = true <-> In j js.
Proof.
  unfold among. rewrite existsb_exists. setoid_rewrite Nat.eqb_eq.
  split; [now intros (k & ? & ->) | eauto].
Qed.

Lemma among_more js k : same P (among (js ++ [k])) (among js ∪ only k).
Proof. intros j _. unfold among. rewrite existsb_app. cbn. now rewrite orb_false_r. Qed.

Lemma makespan_same X Y : same P X Y -> erd_makespan P X == erd_makespan P Y.
Proof. intro. apply Qle_antisym; apply (erd_makespan_subset P assumptions); sets. Qed.

Lemma sorted_sooner {A} (R : A -> A -> Prop) sooner x later y :
  StronglySorted R (sooner ++ x :: later) -> In y sooner -> R y x.
Proof.
  induction sooner as [| a sooner IH]; [easy |]. intros [? above]%StronglySorted_inv [<- | ?];
    [| auto].
  apply (proj1 (Forall_forall _ _) above), in_elt.
Qed.

Lemma check_lemma_1_spec R slots : in_slots R 0 slots ->
  spec 0 (check_lemma_1 problem slots) passing.
Proof.
  intro slotted. pose proof (in_slots_end R slots slotted) as ends.
  destruct slotted as (σ & order & <- & _ & distinct & each & alike).
  unfold check_lemma_1. rewrite (slot_ids σ _ _ alike), makespan_spec.
  call (sorted_rule id (fun j => - release P j)) as ? (js & -> & moved & falling).
  2: { intros j [? _]%each. rewrite release_item by easy. now done. }
  rewrite moved in distinct. setoid_rewrite moved in each.
  call (for_each_rule (fun sooner '(bound, w) =>
    bound == erd_makespan P (among sooner) /\ w == work P (among sooner)) 0) as [bound w] [least _].
  - rewrite (makespan_same _ (accepts σ)) in least; [unfold accepts in least; passes; now done |].
    intros j job. apply eq_true_iff_eq. rewrite among_in, each. unfold member. tauto.
  - split; symmetry; [apply largest_empty | apply total_empty]; easy.
  - intros sooner k later [bound w] -> [old total_work]. destruct (proj1 (each k) (in_elt _ _ _))
      as [job _].
    assert (new : among sooner k = false).
    { apply not_true_iff_false. rewrite among_in. apply NoDup_remove_2
        in distinct. auto with datatypes. }
    assert (more : w + processing P k == work P (among sooner ∪ only k)).
    { rewrite total_work, <- (total_only P (processing P) k job). termwise. }
    rewrite processing_item, release_item by easy. done.
    unfold work. rewrite (total_same P _ _ _ (among_more sooner k)). split; [| easy].
    rewrite max2_max, (makespan_same _ _ (among_more sooner k)), makespan_from_earlier, more, old;
      [easy | by_cases k |].
    intros j [_ ?%among_in%(sorted_sooner _ _ _ _ _ falling)]. lra.
Qed.

(** ** The optimum, by enumeration *)

Lemma schedule_rejecting_spec S R : S ≈ R -> spec 0 (schedule_rejecting problem S) (fun x =>
  OptimalSchedule_objective x == erd_cost P R /\ OptimalSchedule_rejected x = S /\
  OptimalSchedule_r x == largest P (release P) (everything ∖ R)).
Proof.
  intro stands. unfold schedule_rejecting. tidy. rewrite jobs_listed. unfold py.map.
  rewrite filter_map, map_map. change (filter ?X (seq 0 n)) with (members P X).
  rewrite (members_same P _ (everything ∖ R)) by (intros j ?; fold (id j);
    now rewrite (contains_id S R)).
  call erd_cost_spec as c ?. call (max_plain (fun x => x)) as r [listed highest]; [| easy]. done.
  do 2 (split; [easy |]). apply Qle_antisym.
  - destruct listed as [<- | (j & <- & ?%in_members)%in_map_iff];
      [apply largest_nonnegative | now apply (largest_ge P (release P))].
  - apply largest_le; [apply highest; now left |]. intros j ?%in_members. apply highest. right.
    now apply (in_map (release P)).
Qed.

Definition is_optimal x := exists σ, optimal P σ /\
  (forall B, forced P (last_release P σ) B -> subset P B (rejects σ)) /\
  OptimalSchedule_objective x == cost P σ /\ OptimalSchedule_rejected x ≈ rejects σ /\
  OptimalSchedule_r x == last_release P σ.

Lemma costs_listed sets : (forall S, In S sets -> exists X, S ≈ X /\ subset P X everything) ->
  spec 0 (py.each (fun jobs => c <- Python.erd_cost problem jobs ;; Return (jobs, c)) sets)
    (fun table => map fst table = sets /\ forall S c, In (S, c) table -> exists X, S ≈ X /\
      c == erd_cost P X).
Proof.
  induction sets as [| S sets IH]; intro fine; cbn [py.each]; [now done |].
  destruct (fine S) as (X & stands & _); [now left |].
  eapply (spec_then _ _ _ (fun row => fst row = S /\ snd row == erd_cost P X));
    [call erd_cost_spec as c ?; now done | intros [? c] [<- ?]].
  call IH as table [<- rows]; [| intros; apply fine; now right]. done. split; [easy |].
  intros T d [[= <- <-] | ?]; eauto.
Qed.

Lemma optimal_schedule_spec : spec 0 (optimal_schedule problem) is_optimal.
Proof.
  unfold optimal_schedule. rewrite Problem_ids_spec.
  call (subsets_spec _ _ all_lists) as sets [fine all].
  call costs_listed as table [<- rows].
  call (table_least (erd_cost P) everything table (erd_cost_same P assumptions))
    as least (some & best & every).
  2: { split; [intros S c (X & ? & ?)%rows; now exists X |].
       intros X (S & ([T c] & <- & ?)%in_map_iff & ?)%all. eauto. }
  call (max_plain py.size) as S [(R & stands & [_ lowest] & _)%best largest].
  call schedule_rejecting_spec as x (z & <- & r). done.
  destruct (erd_cost_reached P assumptions R) as (σ & <- & ? & costs). exists σ.
  assert (optimal P σ).
  { split; [easy |]. intros τ ?%(erd_cost_le P assumptions). specialize
      (lowest (rejects τ) ltac:(easy)). lra. }
  split; [easy |]. split; [| now rewrite costs]. apply (maximal_holds_forced P assumptions);
    [easy |].
  intros τ [possible%(erd_cost_le P assumptions) cheapest] inside.
  destruct (subset_dec P (rejects τ) (rejects σ)) as [| more]; [easy | exfalso].
  destruct (every (rejects τ)) as (T & fewer%largest & other).
  { split; [easy |]. intros Y ?%lowest. specialize (cheapest σ ltac:(easy)). lra. }
  rewrite (size_set _ _ other), (size_set _ _ stands) in fewer.
  apply (members_fewer P _ _ inside), of_nat_lt in more. unfold tally in fewer. lra.
Qed.

(** ** All the dates *)

Definition a_run x := exists B s, is_run problem (date_of x) B x s.
Definition all_runs runs := are_dates problem (map date_of runs) /\ Forall a_run runs.

Lemma run_parts r B x s : is_run problem r B x s -> run P r B s /\ date_of x = r /\
  objective_of x == objective P r s /\ is_state problem r B (Finished_state (Run_end x)) s.
Proof.
  intros (_ & _ & _ & _ & _ & _ & _ & _ & ?%ruled_run & stands & _ & ? & _).
  now pose proof (its_date _ _ _ _ _ stands).
Qed.

Lemma run_date rule r r' B s : r == r' -> run_by P rule r B s -> run_by P rule r' B s.
Proof.
  intros equal [[choice ?] ?]. do 2 (split; [| easy]). rewrite (forced_is_minimiser P) in *.
  now apply (minimiser_date P _ r).
Qed.

Lemma runs_cost_alike r r' B B' s s' : r == r' -> run P r B s -> run P r' B' s' ->
  π B == π B' /\ objective P r s == objective P r' s'.
Proof.
  intros equal one%(run_date _ _ _ _ _ equal) other. split.
  - destruct one as [[[? one] _] _], other as [[[? other] _] _]. apply Qle_antisym; auto.
  - rewrite (run_objective P assumptions r' B' s' other _ (run_minimises P assumptions r' B s one)),
      objective_price. lra.
Qed.

Lemma run_at runs r : all_runs runs -> date P r ->
  exists x B s, In x runs /\ r == date_of x /\ is_run problem (date_of x) B x s.
Proof.
  intros [[_ every] each] (? & (x & <- & inside)%in_map_iff & ?)%every%Exists_exists.
  destruct (proj1 (Forall_forall _ _) each x inside) as (B & s & ?). eauto 6.
Qed.

Lemma run_in runs x : all_runs runs -> In x runs -> date P (date_of x) /\ a_run x.
Proof.
  intros [[_ every] each] inside. split; [| now apply (proj1 (Forall_forall _ _) each)].
  apply every, Exists_map, Exists_exists. now exists x.
Qed.

Lemma runs_rising runs : all_runs runs -> StronglySorted (fun x y => date_of x < date_of y) runs.
Proof.
  intros [[rising _] _]. induction runs; [constructor |]. cbn [map] in rising.
  apply StronglySorted_inv in rising as [? above].
  constructor; [auto | now rewrite Forall_map in above].
Qed.

Lemma best_run_spec runs : all_runs runs -> spec 0 (best_run runs) (first_least objective_of runs).
Proof.
  intro all. unfold best_run. call (min_plain objective_of) as x ?; [now done | | intros; now done].
  destruct (run_at runs 0 all) as (x & _ & _ & ? & _); [now left | now destruct runs].
Qed.

Lemma best_is_output runs x B s : all_runs runs -> first_least objective_of runs x ->
  is_run problem (date_of x) B x s -> output_by P (tie_rule P) (date_of x) s /\
    output P (date_of x) s.
Proof.
  intros all [inside lowest]%first_least_lowest whole.
  enough (ruled : output_by P (tie_rule P) (date_of x) s).
  { split; [easy |]. destruct ruled as (? & [? ?%ruled_run] & each). split; [easy |]. split;
      [eauto |].
    intros r (B' & s' & ?%ruled_run & ?)%each. eauto. }
  split; [now apply (run_in runs) |]. split; [exists B; now destruct whole as (? & ? & ? & ?) |].
  intros r (y & B' & s' & ?%lowest & equal & other)%(run_at runs _ all). exists B', s'.
  split; [apply (run_date _ (date_of y)); [easy | now destruct other as (? & ? & ? & ?)] |].
  apply run_parts in whole as (_ & _ & ? & _), other as (_ & _ & ? & _). unfold objective in *. lra.
Qed.

Lemma check_best_date_spec runs x : all_runs runs -> first_least objective_of runs x ->
  spec 0 (check_best_date runs x) passing.
Proof.
  intros rising%runs_rising first. unfold check_best_date. call check_all as _ _; [now done |].
  intros y inside.
  pose proof (proj2 (first_least_lowest _ _ _ first) y inside).
  pose proof (first_least_first _ _ _ x y rising first inside) as sooner.
  unfold objective_of, date_of in *.
  passes; try now done. destruct sooner as [-> |]; lra.
Qed.

Lemma check_d2_spec x y : a_run x -> a_run y -> date_of x < date_of y ->
  spec 0 (check_d2 (Finished_state (Run_end x)) (Finished_state (Run_end y))) passing.
Proof.
  intros (B & s & _ & _ & _ & _ & least & _ & _ & _ & one & [_ _ base _ _ _ out] & _)
    (B' & s' & _ & _ & _ & _ & least' & _ & _ & _ & other & [_ _ base' _ _ _ out'] &
      _) sooner%Qlt_le_weak.
  apply (tie_rule_greatest P assumptions) in one as [_ one]; [| apply least].
  apply (tie_rule_greatest P assumptions) in other as [_ other]; [| apply least'].
  unfold check_d2. rewrite (subset_true _ _ _ _ base' base), (subset_true _ _ _ _ out' out);
    [now done | |].
  - now apply (minimisers_nested P assumptions (processing P) _ _ (rejected s)
      (rejected s') sooner).
  - unfold smallest_set in least, least'. setoid_rewrite (forced_is_minimiser P) in least.
    setoid_rewrite (forced_is_minimiser P) in least'.
    now apply (proj1 (minimisers_nested P assumptions (fun _ => 0) _ _ B B' sooner)).
Qed.

(** ** D4's bound *)

Definition bounds_so_far runs bound :=
  (bound == π everything \/
   exists j B s, is_job P j /\ run P (release P j) B s /\ bound == bound_at P j B s) /\
  bound <= π everything /\
  forall x j B s, In x runs -> is_job P j -> release P j == date_of x -> run P (release P j) B s ->
    bound <= bound_at P j B s.

Lemma first_release r first : let releases :=
  map (release P) (members P (fun j => py.le (release P j) r)) in
  date P r -> In first releases -> (forall t, In t releases -> first <= t) ->
  first == earliest P /\ exists j, is_job P j /\ release P j == r.
Proof.
  intros releases is_date (k & <- & [job sooner%Qle_bool_iff]%in_members)%in_map_iff lowest. split.
  - apply Qle_antisym; [| now apply earliest_le].
    apply earliest_ge; [now apply (largest_ge P (release P)) |].
    intros j ?. destruct (le_spec (release P j) r) as [?%Qle_bool_iff |]; [| lra].
    now apply lowest, in_map, in_members.
  - destruct is_date as [? | (j & ? & ?)]; [exists k | now exists j].
    pose proof (release_nonnegative P assumptions k job). split; [easy | lra].
Qed.

Lemma lower_bound_spec runs : all_runs runs ->
  spec 0 (Python.lower_bound problem runs) (Definitions.lower_bound P).
Proof.
  intro all. unfold Python.lower_bound. call (for_each_plain bounds_so_far 0)
    as bound (reached & ? & each).
  - done. split; [now exists bound |]. intros c [-> | (j & B & s & job & ended & ->)]; [easy |].
    destruct (run_at runs (release P j) all) as (x & _ & _ & ? & ? & _);
      [right; now exists j | now apply (each x)].
  - pose proof (value_set _ _ Problem_everything_spec). split; [now left |]. split; [lra | easy].
  - intros sooner x later bound -> (reached & ? & each). fold (date_of x) (objective_of x).
    destruct (run_in _ x all (in_elt _ _ _))
      as (is_date & B & s & (ended & _ & z & base%its_forced%value_set)%run_parts).
    rewrite jobs_listed. unfold py.map. rewrite filter_map, map_map.
    change (map _ (filter _ _)) with (map (release P) (members P (fun j =>
      py.le (release P j) (date_of x)))).
    destruct (py.nonempty _) eqn:some.
    + eapply (spec_then _ _ _ (bounds_so_far (sooner ++ [x]))); [| intros; now done].
      call min_numbers as first [inside lowest]; [| intro none; now rewrite none in some]. done.
      destruct (first_release _ _ is_date inside lowest) as (earliest & k & job & equal).
      set (new := py.max2 _ _). pose proof (Qmin_cases bound new) as cases.
      rewrite <- min2_min in cases.
      assert (alike : forall j B' s', release P j == date_of x -> run P (release P j) B' s' ->
        new == bound_at P j B' s').
      { intros j B' s' same_date other. destruct
          (runs_cost_alike _ _ _ _ _ _ same_date other ended).
        unfold new. rewrite max2_max. apply Q.max_compat; lra. }
      split; [| split; [lra |]].
      * destruct cases as [[_ kept] | [_ lower]]; [now setoid_rewrite kept | right; exists k, B, s].
        apply (run_date _ _ (release P k)) in ended; [| easy]. now rewrite lower, (alike k B s).
      * intros y j B' s' [old | [<- | []]]%in_app_iff ? same_date other;
          [specialize (each y j B' s' old ltac:(easy) same_date other)
            | specialize (alike j B' s' same_date other)]; lra.
    + done. do 2 (split; [easy |]). intros y j B' s' [? | [<- | []]]%in_app_iff job equal;
        [eauto |].
      assert (inside : In j (members P (fun j => py.le (release P j) (date_of x)))).
      { apply in_members. split; [easy | apply Qle_bool_iff; lra]. }
      now destruct (members P _).
Qed.

(** ** The checks that mention σ* *)

Lemma check_lemma_5_spec x S B R : S ≈ B -> OptimalSchedule_rejected x ≈ R -> subset P B R ->
  spec 0 (check_lemma_5 x S) passing.
Proof. intros. unfold check_lemma_5. rewrite (subset_true _ _ B R) by easy. now done. Qed.

Lemma check_eq_5_spec x : OptimalSchedule_r x <= OptimalSchedule_objective x ->
  spec 0 (check_eq_5 x) passing.
Proof. intro. unfold check_eq_5. passes. now done. Qed.

Lemma check_eq_7_spec x r B y s : is_state problem r B y s ->
  total P (alpha s) everything + π B <= OptimalSchedule_objective x ->
    spec 0 (check_eq_7 problem x y) passing.
Proof.
  intros [_ _ ?%value_set _ ?%vector_holds%sum_values _ _] ?. unfold check_eq_7. passes. now done.
Qed.

Lemma check_eq_8_spec x r B y s : is_state problem r B y s ->
  (together -> OptimalSchedule_r x + total P (alpha s) everything <= OptimalSchedule_objective x) ->
  spec 0 (check_eq_8 problem x y) passing.
Proof.
  intros ?%its_alpha%vector_holds%sum_values below. unfold check_eq_8.
  destruct released_together_spec as [?%below |]; passes; now done.
Qed.

Lemma check_against_optimum_spec runs best r s bound : all_runs runs -> output P r s ->
  Finished_objective best == objective P r s -> Definitions.lower_bound P bound ->
  spec 0 (check_against_optimum problem runs best bound) passing.
Proof.
  intros all result z low. unfold check_against_optimum.
  call optimal_schedule_spec as x (σ & best_σ & holds_forced & z_star & ? & r_star).
  destruct (d4 P assumptions bound r s σ low result best_σ) as (? & ? & ? & _).
  call check_all as _ _.
  - call check_theorem_1_spec as _ _; [| lra]. call check_theorem_2_spec as _ _.
    + call check_d4_spec as _ _; [now done | lra].
    + intros []. intro. now rewrite z, z_star, (theorem_2 P assumptions r s σ).
  - intros y (_ & B & s' & (ended & _ & _ & stands)%run_parts)%(run_in runs _ all).
    fold (date_of y).
    compare; [| now done]. rewrite r_star in yes. apply (run_date _ _ _ _ _ yes) in ended.
    destruct best_σ as [possible _]. eapply (spec_then _ _ _ passing); [| intros; now done].
    call (check_lemma_5_spec x _ B) as _ _; [| apply holds_forced, ended].
    call check_eq_5_spec as _ _; [| rewrite r_star, z_star; now apply (eq_5 P assumptions)].
    call check_eq_7_spec as _ _; [| rewrite z_star; now apply (eq_7 P assumptions)].
    call check_eq_8_spec as _ _; [now done |]. intro. rewrite r_star, z_star.
    now apply (eq_8 P assumptions σ B).
Qed.

(** ** The whole solve *)

Definition is_outcome x := all_runs (Outcome_runs x) /\
  first_least objective_of (Outcome_runs x) (Outcome_best x) /\
  Definitions.lower_bound P (Outcome_lower_bound x) /\
  exists B s, is_run problem (date_of (Outcome_best x)) B (Outcome_best x) s /\
    in_slots (rejected s) 0 (Outcome_compacted x).

Lemma compacted_between r s bound slots : output P r s -> Definitions.lower_bound P bound ->
  in_slots (rejected s) 0 slots -> bound <= end_of 0 slots + π (rejected s) <= objective P r s.
Proof.
  intros result low ->%in_slots_end. fold (erd_cost P (rejected s)). split.
  - destruct (erd_cost_reached P assumptions (rejected s)) as (σ & _ & ? & <-).
    now apply (lower_bound_le P assumptions).
  - destruct (output_schedule P assumptions r s result) as [possible <-].
    apply (erd_cost_le P assumptions _ possible).
Qed.

Context {tools : Tools}.

Lemma run_checked_spec progress : (forall task k m, spec 0 (progress task k m) passing) ->
  spec (S n * S date_budget) (run_checked fuel problem minimise progress) is_outcome.
Proof.
  intro harmless. unfold run_checked. call dates_spec as rs [rising few].
  call (for_each_plain (fun sooner runs => map date_of runs = sooner /\
    Forall a_run runs) date_budget)
    as runs [<- each]; [| | nia].
  2: { intros sooner r later runs _ [<- ?]. call harmless as _ _. call watch_spec
    as x (B & s & whole). done.
       destruct (run_parts _ _ _ _ whole) as (_ & <- & _). split; [apply map_app |].
       apply Forall_app. repeat constructor; [easy | now exists B, s]. }
  pose proof (conj rising each : all_runs runs) as all.
  rewrite map_length in *. rewrite Forall_forall in each.
  call check_all as _ _.
  2: { intros [x y] (?%each & ?%each & ?)%(pairwise_sorted _ _ _ _ (runs_rising runs all)).
       call check_d2_spec as _ _. now done. }
  call best_run_spec as best first. call lower_bound_spec as bound low.
  destruct (each best (proj1 (first_least_lowest _ _ _ first))) as (B & s & whole).
  destruct (best_is_output runs best B s all first whole) as [_ result].
  pose proof whole as (_ & _ & _ & _ & _ & _ & _ & _ & _ & out%its_rejected%value_set & kept & z &
    _).
  destruct (lower_bound_ge P assumptions _ s bound result low) as [? exact].
  call erd_schedule_spec as slots slotted.
  pose proof (compacted_between _ s bound slots result low slotted).
  call check_lemma_1_spec as _ _. call check_theorem_1_spec as _ _; [| lra].
  call check_theorem_2_spec as _ _; [| intros []; intros ?%exact; lra].
  rewrite makespan_spec. call check_d4_spec as _ _; [| lra].
  eapply (spec_then _ _ _ passing); [| intros _ _].
  { compare; [call check_against_optimum_spec as _ _ |]; now done. }
  call (for_each_checks 1) as _ _; [| | nia].
  - call check_best_date_spec as _ _. done. do 3 (split; [easy |]). now exists B, s.
  - intros x (B' & s' & one)%each. pose proof one as (_ & _ & _ & _ & ? & _ & _ & _ & _ & ? & _).
    call check_least_forced_spec as _ _. call check_event_order_spec as _ _. now done.
Qed.

End Solve.

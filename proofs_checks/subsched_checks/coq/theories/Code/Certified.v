(** [scan] is a right minimiser, and [certified] makes one of any function. *)

From Coq Require Import String.
From Subsched Require Export Code.Checks.

Section Certified.
Context {terms : Terms} {given : Given}.
Variables (f : SetFunction) (G B : set) (w : job -> Q).
Hypothesis stands : is_function problem f G B w.

Lemma ground_listed : exists js, SetFunction_ground f = map id js /\ lists js G.
Proof. apply ids_listed; apply stands. Qed.

(** ** Trying every set *)

Lemma least_of_spec table : is_table (net B w) G table ->
  spec 0 (least_of table) (is_minimum problem G B w).
Proof.
  intro whole. unfold least_of. call (table_least _ G table (net_same B w) whole) as least found.
  cbv zeta in found. destruct found as (some & best & every).
  destruct (py.map _ _) as [| first others]; [easy |]. cbn [py.first].
  call (for_each_plain (fun sooner '(low, high) => exists L U, low ≈ L /\ high ≈ U /\
    minimises G B w L /\ minimises G B w U /\
    forall S X, In S sooner -> S ≈ X -> subset P L X /\ subset P X U) 0) as [low high] (L & U & ? &
      ? & one & ? & each).
  - assert (between : forall X, minimises G B w X -> subset P L X /\ subset P X U)
      by (intros X (S & ? & ?)%every; eauto).
    done. exists L, U. repeat (split; [first [easy | split; [easy | now intros ? []%between]] |]).
    destruct (best first (or_introl eq_refl)) as (X & _ & [? other] & equal). cbn [Minimum_value].
    rewrite equal. apply Qle_antisym; [apply other, one | now apply one].
  - destruct (best first (or_introl eq_refl)) as (X & ? & ? & _). now exists X, X.
  - intros sooner S later [low high] parts (L & U & ? & ? & one & other & each). done.
    destruct (best S) as (X & new & lowest & _); [rewrite parts; apply in_elt |].
    exists (L ∩ X), (U ∪ X).
    do 2 (split; [auto with code |]). do 2 (split; [now apply minimisers_meet |]).
    intros T Y [old | [<- | []]]%in_app_iff again;
      [destruct (each T Y old again) | pose proof (set_unique _ _ _ new again)]; split; sets.
Qed.

Lemma every_value : spec 0 (Python.subsets (SetFunction_ground f))
  (fun sets => is_table (net B w) G (py.map (fun jobs => (jobs, SetFunction_call f jobs)) sets)).
Proof.
  destruct ground_listed as (js & -> & listing).
  apply (spec_weaken _ _ _ _ _ (subsets_spec js G listing)); [easy |]. intros sets [fine all].
  split.
  - intros S v (? & [= -> <-] & (X & ? & ?)%fine)%in_map_iff. exists X.
    eauto using SetFunction_call_spec.
  - intros X (S & ? & ?)%all. exists S, (SetFunction_call f S). split; [| easy]. apply in_map_iff.
    eauto.
Qed.

Lemma tabulate_spec : (n <= 20)%nat -> spec 0 (tabulate f) (is_table (net B w) G).
Proof.
  intro few. unfold tabulate. compare; [exfalso | call every_value as sets ?; now done].
  destruct ground_listed as (js & listed & moved%lists_permuted). unfold py.len in yes.
  rewrite listed, map_length, moved in yes. apply (of_nat_lt 20) in yes.
  pose proof (members_all P G). lia.
Qed.

Lemma scan_spec : (n <= 20)%nat -> spec 0 (scan f) (is_minimum problem G B w).
Proof. intro. unfold scan. call tabulate_spec as table ?. call least_of_spec as m ?. now done. Qed.

(** ** A witness proves a minimum *)

Local Notation vertex := (vertex problem B w).
Local Notation mixture := (mixture problem B w).
Local Notation one_job k := (jobs_in problem (py.set_of [id k])).

Lemma one_job_only k : is_job P k -> same P (one_job k) (only k).
Proof. intros job. apply (set_only k job). Qed.

Lemma vertex_below js : forall Y before X, lists js Y -> subset P X Y ->
  same P (before ∩ Y) nothing ->
  total P (vertex before (map id js)) X <= net B w (before ∪ X) - net B w before.
Proof.
  induction js as [| k js IH]; intros Y before X listing inside apart.
  - apply lists_nil in listing. rewrite total_empty, (net_same B w (before ∪ X) before) by sets.
    lra.
  - apply lists_cons in listing as [[job there] rest]. pose proof (one_job_only k job) as single.
    cbn [map Definitions.vertex]. set (K := one_job k) in *. clearbody K.
    specialize (IH _ (before ∪ K) (X ∖ only k) rest ltac:(sets) ltac:(sets)).
    set (v := fun j : Definitions.job => _).
    assert (others : total P v (X ∖ only k) == total P (vertex (before ∪ K) (map id js))
      (X ∖ only k)).
    { apply total_eq. intros j [? other]. unfold v. rewrite same_id_jobs
        by easy. revert other. by_cases j. }
    destruct (X k) eqn:taken.
    + rewrite (total_remove P v X k) by easy. unfold v at 1.
      rewrite same_id_jobs, Nat.eqb_refl by easy.
      rewrite (net_same B w _ (before ∪ X)) in IH by sets. lra.
    + rewrite (total_same P v X (X ∖ only k)) by sets.
      pose proof (net_submodular B w (before ∪ K) (before ∪ X)) as less.
      rewrite (net_same B w (_ ∩ _) before), (net_same B w (_ ∪ _ ∪ _) (before ∪ K ∪ (X ∖ only k)))
        in less by sets. lra.
Qed.

Definition orders (witness : list (Q * list string)) :=
  Forall (fun '(weight, order) => 0 < weight /\ Permutation order (SetFunction_ground f)) witness.

Lemma order_listed order : Permutation order (SetFunction_ground f) ->
  exists js, order = map id js /\ lists js G.
Proof.
  destruct ground_listed as (js & -> & ?%lists_permuted).
  intros (ks & ? & moved)%Permutation_map_inv.
  exists ks. split; [easy |]. apply lists_permuted. now transitivity js.
Qed.

Lemma weights_positive witness : orders witness ->
  0 <= py.sum (map fst witness) /\ (witness <> [] <-> 0 < py.sum (map fst witness)).
Proof.
  unfold py.sum. induction 1 as [| [weight order] ? [? _] _ [? _]]; cbn; intuition (easy || lra).
Qed.

Lemma mixture_below witness X : orders witness -> subset P X G ->
  total P (mixture witness) X <= py.sum (map fst witness) * net B w X.
Proof.
  intros fine inside. induction fine
    as [| [weight order] witness [? (js & -> & listing)%order_listed] _ IH].
  - rewrite (total_zero P X : total P (mixture []) X == 0). cbn. lra.
  - pose proof (vertex_below js G nothing X listing inside ltac:(easy)) as under.
    rewrite net_nothing, (net_same B w _ X) in under by easy.
    assert (parts : total P (mixture ((weight, map id js) :: witness)) X ==
              weight * total P (vertex nothing (map id js)) X + total P (mixture witness) X).
    { each_job j. unfold Definitions.mixture, py.sum. cbn [map fold_right]. destruct (X j); lra. }
    rewrite parts. unfold py.sum in *. cbn [map fst fold_right]. nra.
Qed.

Lemma witnessed_minimum m : witnessed problem f G B w m -> is_minimum problem G B w
  (Minimum' (ProvenMinimum_value m) (ProvenMinimum_least m) (ProvenMinimum_greatest m)).
Proof.
  intros (some & fine & ? & ? & bound & at_L & at_U). apply (weights_positive _ fine) in some.
  pose proof (fun X => mixture_below _ X fine) as under. set (x := mixture _) in *. clearbody x.
  set (L := G ∩ fun j => py.lt _ _) in *. set (U := G ∩ fun j => py.le _ _) in *.
  assert (each : forall X, subset P X G -> forall j, member P j everything ->
    part x L j <= part x X j).
  { intros X ? j [? _]. unfold part, L. open_sets. compare; by_cases j. }
  assert (whole : forall X, total P (part x X) everything == total P x X) by (intro; each_job j;
    easy).
  assert (lowest : forall X, subset P X G -> ProvenMinimum_value m <= net B w X).
  { intros X inside. pose proof (total_le P _ _ _ (each X inside)) as less. rewrite !whole in less.
    specialize (under X inside). nra. }
  assert (between : forall X, minimises G B w X -> subset P L X /\ subset P X U).
  { intros X [inside low]. specialize (low L ltac:(unfold L; sets)). specialize (under X inside).
    assert (equal : forall j, member P j everything -> part x L j == part x X j).
    { apply (total_squeeze P _ _ _ (each X inside)). rewrite !whole. nra. }
    split; intros j job; generalize (equal j (conj job eq_refl)); unfold part, L, U; open_sets;
      compare; by_cases j. }
  exists L, U. cbn [Minimum_value Minimum_least Minimum_greatest].
  assert (minimises G B w L /\ minimises G B w U) as [? ?]
    by (split; (split; [unfold L, U; sets | intros X ?%lowest; lra])).
  repeat (split; [first [assumption | split; [assumption | now intros X []%between]] |]). easy.
Qed.

(** ** The check of a witness *)

Lemma gains_from_values_spec js : lists js G -> spec 0 (gains_from_values f (map id js))
  (fun gains => exists g, gains = map (fun j => (id j, g j)) js /\
     forall j, In j js -> g j == vertex nothing (map id js) j).
Proof.
  intros [distinct each]. destruct stands as (alike & _ & _ & base & weights).
  unfold gains_from_values. rewrite alike.
  call (for_each_rule (fun sooner '(gains, jobs, before) => exists g X,
    gains = map (fun j => (id j, g j)) sooner /\ jobs ≈ X ∪ B /\ before == π (X ∪ B) /\
    (forall j, member P j X -> In j sooner) /\
    (forall j, In j sooner -> g j == vertex nothing (map id js) j) /\
    forall later j, js = sooner ++ later -> In j later ->
      vertex nothing (map id js) j = vertex X (map id later) j) 0) as [[gains ?] ?] (g & X & ? & _ &
        _ & _ & ? & _).
  - done. eauto.
  - exists (fun _ => 0), nothing. do 2 (split; [easy |]). split; [now apply value_set |].
    split; [now intros j [] |]. split; [easy | now intros later j ->].
  - intros sooner k later [[gains jobs] before] parts (g & X & -> & so_far & paid & seen & old &
      next). done.
    destruct (proj1 (each k)) as [job ?]; [rewrite parts; apply in_elt |].
    pose proof (one_job_only k job).
    rewrite parts in distinct. apply NoDup_remove_2 in distinct. rewrite in_app_iff in distinct.
    assert (more : py.union jobs (py.set_of [id k]) ≈ X ∪ one_job k ∪ B).
    { apply (set_same _ _ _ (set_union _ _ _ _ so_far (set_only k job))). set (K := one_job k)
        in *. clearbody K. sets. }
    set (gain := value _ - _ - _). exists (fun j => if (j =? k)%nat then gain else g j),
      (X ∪ one_job k).
    split; [rewrite map_app; cbn [map]; rewrite Nat.eqb_refl; f_equal; apply map_ext_in; intros j ?;
      by_cases j |].
    split; [easy |]. split; [now apply value_set |]. setoid_rewrite in_app_iff. split; [| split].
    + intros j [? inside]. specialize (seen j). set (K := one_job k) in *. clearbody K. simpl In.
      revert inside. by_cases j.
    + intros j [inside | [<- | []]]; [specialize (old j inside); by_cases j |].
      rewrite Nat.eqb_refl, (next _ k parts) by now left. cbn [map Definitions.vertex].
      rewrite same_id_jobs, Nat.eqb_refl by easy. unfold gain, Definitions.net, beyond.
      rewrite (value_set _ _ more), paid, weights by easy. set (K := one_job k) in *. clearbody K.
      enough (total P w (X ∪ K) == total P w X + total P w (only k)) by (rewrite total_only in *
        by easy; lra).
      each_job j. specialize (seen j). by_cases j.
    + intros rest j parts' inside. rewrite parts, <- app_assoc in parts'. apply app_inv_head
        in parts' as [= <-].
      rewrite (next _ j parts) by now right. cbn [map Definitions.vertex].
      rewrite same_id_jobs; [by_cases j | apply each; rewrite parts; auto with datatypes | easy].
Qed.

Lemma vertex_from_values_spec order : Permutation order (SetFunction_ground f) ->
  spec 0 (vertex_from_values f order) (fun d => holds d G (vertex nothing order)).
Proof.
  intros (js & -> & listing)%order_listed. unfold vertex_from_values.
  call gains_from_values_spec as ? (g & -> & each). done. apply holds_listed; [easy |].
  now intros j ?%listing%each.
Qed.

Lemma is_order order : reflect (Permutation order (SetFunction_ground f))
  (py.eq (py.len order) (py.len (SetFunction_ground f)) &&
   py.same_set (py.set_of order) (py.set_of (SetFunction_ground f))).
Proof.
  apply iff_reflect. unfold py.same_set.
  rewrite !andb_true_iff, !subset_incl, (Qeq_bool_iff (py.len order)).
  unfold py.len. rewrite inject_Z_injective, Nat2Z.inj_iff. cbn [py.listed]. split.
  - intro moved. split; [now rewrite moved |]. split; intro; now rewrite moved.
  - intros (? & _ & ?). symmetry. apply NoDup_Permutation_bis; [apply stands | lia | easy].
Qed.

Lemma mixed_vertices_spec m : let witness := ProvenMinimum_witness m in
  (~ (witness <> [] /\ orders witness) -> excused (InvariantError "minimiser")) ->
  spec 0 (mixed_vertices f m vertex_from_values) (fun '(x, weight) =>
    witness <> [] /\ orders witness /\ holds x G (mixture witness) /\
      weight == py.sum (map fst witness)).
Proof.
  intros witness excuse. destruct ground_listed as (js & listed & listing). unfold mixed_vertices.
  fold witness.
  call (for_each_plain (fun sooner '(x, weight) =>
    orders sooner /\ holds x G (mixture sooner) /\ weight == py.sum (map fst sooner)) 0)
      as [x weight] (fine & ? & ?).
  - destruct (weights_positive _ fine) as [? some].
    compare; [apply spec_raise, excuse; intros [?%some _]; lra | done; split;
      [apply some; lra | easy]].
  - rewrite listed. split; [constructor |]. split; [now apply fromkeys_spec | easy].
  - intros sooner [weight order] later [x sum] parts (fine & so_far & ?). rewrite <- negb_andb.
    assert (wrong : ~ (0 < weight /\ Permutation order (SetFunction_ground f)) ->
      excused (InvariantError "minimiser")).
    { intro. apply excuse. rewrite parts. now intros [_ ?%Forall_elt]. }
    destruct (is_order order), (le_spec weight 0); try (apply spec_raise, wrong; intuition lra).
    cbn [negb orb]. call vertex_from_values_spec as v gains. rewrite listed.
    rewrite (each_returns _ id (fun j => (id j, py.get x (id j) 0 + weight * py.get v (id j) 0))).
    2: { intros j inside%listing. rewrite !item_get; [easy | ..];
           [apply (set_members _ G _ (proj1 (proj2 gains)))
             | apply (set_members _ G _ (proj1 (proj2 so_far)))]; eauto. }
    done. split; [apply Forall_app; repeat constructor; (easy || lra) |].
    split; [apply holds_listed; [easy |] | rewrite map_app, sum_app; unfold py.sum in *; cbn; lra].
    intros j inside. rewrite (proj2 (proj2 so_far) j inside), (proj2 (proj2 gains) j inside).
    unfold Definitions.mixture. rewrite map_app, sum_app. unfold py.sum. cbn [map fold_right]. lra.
Qed.

Lemma chosen_jobs d a (test : Q -> bool) : holds d G a -> (forall u v, u == v -> test u = test v) ->
  py.set_of (py.map (fun '(job, _) => job) (py.filter (fun '(_, entry) => test entry) d))
    ≈ G ∩ (fun j => test (a j)).
Proof.
  intros (js & g & -> & listing & each)%holds_entries respects. unfold py.map.
  rewrite filter_map, map_map. apply (set_same _ _ _ (set_filtered js _ _ listing)). intros j job.
  unfold inter. destruct (G j) eqn:inside; [| easy]. now apply respects, each.
Qed.

Lemma check_minimum_spec m : (~ witnessed problem f G B w m ->
  excused (InvariantError "minimiser")) ->
  spec 0 (check_minimum f m vertex_from_values) (fun _ => witnessed problem f G B w m).
Proof.
  intro excuse. unfold check_minimum.
  call mixed_vertices_spec as [x weight] (some & fine & mixed & sum); [| intro; apply excuse;
    intros (? & ? & _); tauto].
  pose proof (proj1 (proj2 (weights_positive _ fine)) some) as positive.
  pose proof (chosen_jobs x _ (fun v => py.lt v 0) mixed ltac:(intros; cbv beta; compare;
    (easy || lra))) as low.
  pose proof (chosen_jobs x _ (fun v => py.le v 0) mixed ltac:(intros; cbv beta; compare;
    (easy || lra))) as high.
  call (sum_items x G _ _ _ mixed low) as vs ?; [| sets]. call divide_rule as bound ?; [| lra].
  pose proof (SetFunction_call_spec f G B w _ _ stands low ltac:(sets)).
  pose proof (SetFunction_call_spec f G B w _ _ stands high ltac:(sets)). rewrite sum in *.
  destruct (same_set_spec (ProvenMinimum_least m) _ _ low),
    (same_set_spec (ProvenMinimum_greatest m) _ _ high);
    compare; first [ apply spec_raise, excuse; intros (_ & _ & ? & ? & ? & ? & ?); (tauto || nra)
                   | done; do 4 (split; [assumption |]); repeat split; nra ].
Qed.

Lemma checked_minimum_spec c (any : SetFunction -> result ProvenMinimum) :
  spec c (any f) (fun m => ~ witnessed problem f G B w m -> excused (InvariantError "minimiser")) ->
  spec c (checked_minimum any f) (is_minimum problem G B w).
Proof.
  intro answer. unfold checked_minimum. call answer as m ?. call check_minimum_spec as [] ?. done.
  now apply witnessed_minimum.
Qed.

Lemma certified_spec any : certified any f = checked_minimum any f.
Proof. reflexivity. Qed.

End Certified.

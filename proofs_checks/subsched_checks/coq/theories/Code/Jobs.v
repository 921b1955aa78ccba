(** Ids stand for jobs, frozensets for sets, and dictionaries for vectors. The methods of [Problem]
    and [SetFunction], the dates, and B(r). *)

From Subsched Require Export Code.Python Paper.TieBreaks Code.Logic.

Class Given := { problem : Problem; well_formed : valid_problem problem }.
Notation P := (instance_of problem).
Notation π := (penalty P).
Notation n := (size P).
Notation id := (id_of problem).
Notation value := (py.value (Problem_penalty problem)).
Infix "≈" := (is_set problem) (at level 70).
Infix "≋" := (is_vector problem) (at level 70).

Section Jobs.
Context {terms : Terms} {given : Given}.

Lemma assumptions : valid P.
Proof. apply well_formed. Qed.

Lemma in_all j : In j (seq 0 n) <-> is_job P j.
Proof. rewrite in_seq. unfold is_job. lia. Qed.

Lemma in_ids x : In x (ids problem) <-> exists j, is_job P j /\ x = id j.
Proof. unfold ids. rewrite in_map_iff. setoid_rewrite in_all. firstorder. Qed.

Lemma id_injective j k : is_job P j -> is_job P k -> id j = id k -> j = k.
Proof.
  intros one other equal. apply (proj1 (NoDup_nth (ids problem) (id 0%nat)) (proj1 well_formed));
    unfold ids; rewrite ?map_length, ?seq_length, ?map_nth, ?seq_nth; easy.
Qed.

Lemma same_id_jobs j k : is_job P j -> is_job P k -> py.same_id (id j) (id k) = (j =? k)%nat.
Proof.
  intros. destruct (id_spec (id j) (id k)) as [?%id_injective |], (Nat.eqb_spec j k); congruence.
Qed.

Lemma jobs_listed : Problem_jobs problem = map (job_at problem) (seq 0 n).
Proof.
  apply nth_ext with (d := Job' String.EmptyString 0 0) (d' := job_at problem 0%nat);
    [now rewrite map_length, seq_length |].
  intros j ?. now rewrite map_nth, seq_nth.
Qed.

(** ** Sets *)

(** [js] lists the set X, in some order. *)
Definition lists js X := NoDup js /\ forall j, In j js <-> member P j X.
Definition tally X := length (members P X).

Lemma members_lists X : lists (members P X) X.
Proof. split; [apply NoDup_filter, seq_NoDup | intro; apply in_members]. Qed.

Lemma all_lists : lists (seq 0 n) everything.
Proof. split; [apply seq_NoDup | intro; rewrite in_all; firstorder]. Qed.

Lemma lists_permuted js X : lists js X <-> Permutation js (members P X).
Proof.
  destruct (members_lists X) as [? each]. split.
  - intros [? alike]. apply NoDup_Permutation; try easy. intro. now rewrite alike, each.
  - intro moved. split; [| intro]; now rewrite moved.
Qed.

Lemma lists_total a js X : lists js X -> py.sum (map a js) == total P a X.
Proof. intros ?%lists_permuted. now apply sum_permuted, Permutation_map. Qed.

Lemma lists_nil X : lists [] X <-> same P X nothing.
Proof.
  split; [intros [_ each] j ?; specialize (each j); simpl in each; by_cases j |].
  intro empty. split; [constructor |]. intro j. split; [easy | intros [? ?]; by_cases j].
Qed.

Lemma lists_cons k js X : lists (k :: js) X -> member P k X /\ lists js (X ∖ only k).
Proof.
  intros [[? ?]%NoDup_cons_iff each]. split; [apply each; now left |]. split; [easy |].
  intro j. specialize (each j). simpl in each. by_cases j.
Qed.

Lemma lists_ids js X : lists js X -> NoDup (map id js).
Proof.
  revert X. induction js as [| k js IH]; intros X listing; constructor;
    apply lists_cons in listing as [[? _] rest]; [| eauto].
  intros (j & equal & [job other]%rest)%in_map_iff. apply id_injective in equal as ->; try easy.
  revert other. by_cases k.
Qed.

Lemma count_tally X : count P X == of_nat (tally X).
Proof.
  unfold count, total, tally. induction (members P X) as [| j js IH]; [easy |].
  cbn [map fold_right length]. rewrite of_nat_S, IH. lra.
Qed.

Lemma tally_positive X : (0 < tally X)%nat <-> occupied P X.
Proof.
  unfold tally, occupied. setoid_rewrite <- in_members.
  destruct (members P X) as [| j]; simpl; split; [lia | now intros [] | eauto | lia].
Qed.

Lemma contains_id S X j : S ≈ X -> is_job P j -> py.contains S (id j) = X j.
Proof. intros [_ alike]. apply alike. Qed.

Lemma set_members S X x : S ≈ X -> In x (py.listed S) <-> exists j, member P j X /\ x = id j.
Proof.
  intro stands. split.
  - intro inside. destruct (proj1 (in_ids x) (proj1 stands x inside)) as (j & ? & ->).
    exists j. repeat split; [easy |]. rewrite <- (contains_id S X); [apply contains_in | |]; easy.
  - intros (j & [? ?] & ->). apply contains_in. now rewrite (contains_id S X).
Qed.

Lemma set_by_members S X : (forall x, In x (py.listed S) <-> exists j, member P j X /\ x = id j) ->
  S ≈ X.
Proof.
  intro each. split; [intros x (j & [? _] & ->)%each; apply in_ids; eauto |].
  intros j job. apply eq_true_iff_eq. unfold jobs_in. rewrite contains_in, each.
  split; [| now exists j]. intros (k & [? ?] & ->%id_injective); easy.
Qed.

Lemma set_listed js X : lists js X -> py.set_of (map id js) ≈ X.
Proof.
  intros [_ each]. apply set_by_members. intro x. cbn [py.listed]. rewrite in_map_iff.
  setoid_rewrite each. firstorder.
Qed.

Lemma ids_listed xs X : NoDup xs -> py.set_of xs ≈ X -> exists js, xs = map id js /\ lists js X.
Proof.
  intros distinct stands.
  destruct (@Permutation_map_inv _ _ id xs (members P X)) as (js & ? & moved).
  - apply NoDup_Permutation; [easy | eapply lists_ids, members_lists |]. intro x.
    now rewrite (set_members _ X x stands), (set_members _ X x (set_listed _ _ (members_lists X))).
  - exists js. now rewrite lists_permuted.
Qed.

Lemma set_same S X Y : S ≈ X -> same P X Y -> S ≈ Y.
Proof. intros [? alike] agree. split; [easy |]. intros j ?. now rewrite alike, agree. Qed.

Lemma set_itself S X : S ≈ X -> S ≈ jobs_in problem S.
Proof. now intros []. Qed.

Lemma set_unique S X Y : S ≈ X -> S ≈ Y -> same P X Y.
Proof. intros [_ one] [_ other] j ?. now rewrite <- one, other. Qed.

Lemma set_nothing : py.set_of [] ≈ nothing.
Proof. easy. Qed.

Lemma set_only j : is_job P j -> py.set_of [id j] ≈ only j.
Proof.
  intro job. apply (set_listed [j]). split; [repeat constructor; easy |]. intro k. simpl.
  by_cases k.
Qed.

Lemma set_union S T X Y : S ≈ X -> T ≈ Y -> py.union S T ≈ X ∪ Y.
Proof.
  intros [? one] [known other].
  split; [apply incl_app; [easy | now intros x [?%known _]%filter_In] |].
  intros j ?. unfold jobs_in, union in *. now rewrite contains_union, one, other.
Qed.

Lemma set_intersection S T X Y : S ≈ X -> T ≈ Y -> py.intersection S T ≈ X ∩ Y.
Proof.
  intros [known one] [_ other]. split; [now intros x [?%known _]%filter_In |].
  intros j ?. unfold jobs_in, inter in *. now rewrite contains_intersection, one, other.
Qed.

Lemma set_difference S T X Y : S ≈ X -> T ≈ Y -> py.difference S T ≈ X ∖ Y.
Proof.
  intros [known one] [_ other]. split; [now intros x [?%known _]%filter_In |].
  intros j ?. unfold jobs_in, without in *. now rewrite contains_difference, one, other.
Qed.

Lemma set_filtered js X test : lists js X -> py.set_of (map id (filter test js)) ≈ X ∩ test.
Proof.
  intros [? each]. apply set_listed. split; [now apply NoDup_filter |]. intro j.
  rewrite filter_In, each. by_cases j.
Qed.

Lemma subset_spec S T X Y : S ≈ X -> T ≈ Y -> reflect (subset P X Y) (py.subset S T).
Proof.
  intros one other. apply iff_reflect. rewrite subset_incl. split.
  - intros inside x (j & [? ?] & ->)%(set_members S X _ one). apply (set_members T Y _ other).
    exists j. repeat split; auto.
  - intros inside j ? ?. rewrite <- (contains_id T Y) by easy.
    apply contains_in, inside, contains_in.
    now rewrite (contains_id S X).
Qed.

Lemma subset_true S T X Y : S ≈ X -> T ≈ Y -> subset P X Y -> py.subset S T = true.
Proof. intros one other. now destruct (subset_spec S T X Y one other). Qed.

Lemma same_set_true S T X Y : S ≈ X -> T ≈ Y -> same P X Y -> py.same_set S T = true.
Proof.
  intros one other agree. unfold py.same_set.
  rewrite (subset_true S T X Y), (subset_true T S Y X); auto; clear - agree; sets.
Qed.

Lemma same_set_spec S T Y : T ≈ Y -> reflect (S ≈ Y) (py.same_set S T).
Proof.
  intro other. apply iff_reflect. split; [intro; now apply (same_set_true S T Y Y) |].
  intros [?%subset_incl ?%subset_incl]%andb_prop. apply set_by_members. intro x.
  rewrite <- (set_members T Y x other). split; auto.
Qed.

Lemma value_set S X : S ≈ X -> value S == π X.
Proof.
  intro. apply well_formed, (same_set_true _ _ X X); [| apply set_listed, members_lists |]; easy.
Qed.

Lemma elements_set S X : S ≈ X -> exists js, py.elements S = map id js /\ lists js X.
Proof.
  intro stands. apply ids_listed; [apply NoDup_nodup |]. apply set_by_members. intro x.
  rewrite <- (set_members S X x stands). apply nodup_In.
Qed.

Lemma size_set S X : S ≈ X -> py.size S = of_nat (tally X).
Proof.
  intros (js & listed & moved%lists_permuted)%elements_set. unfold py.size, py.len, tally.
  now rewrite listed, map_length, moved.
Qed.

Lemma sum_set S X (g : String.string -> Q) a : S ≈ X -> (forall j, member P j X ->
  g (id j) == a j) ->
  py.sum (py.map g (py.elements S)) == total P a X.
Proof.
  intros (js & -> & listing)%elements_set each. unfold py.map.
  rewrite map_map, (lists_total _ js X listing).
  now apply total_eq.
Qed.

(** ** Vectors *)

(** The dictionary has just the keys X, with the values a. *)
Definition holds (d : py.dict Q) X (a : job -> Q) := NoDup (py.keys d) /\
  py.set_of (py.keys d) ≈ X /\
  forall j, member P j X -> py.get d (id j) 0 == a j.

Lemma holds_listed js X g a : lists js X -> (forall j, member P j X -> g j == a j) ->
  let d := py.dict_of (map (fun j => (id j, g j)) js) in py.keys d = map id js /\ holds d X a.
Proof.
  intros listing each. pose proof (lists_ids js X listing).
  assert (keys : py.keys (map (fun j => (id j, g j)) js) = map id js) by apply map_map.
  cbv zeta. rewrite dict_of_distinct; unfold holds; rewrite keys; [| easy].
  repeat (split; [now auto using set_listed |]). intros j inside.
  rewrite (get_entry _ (id j) (g j)); [auto | now rewrite keys |].
  now apply (in_map (fun j => (id j, g j))), listing.
Qed.

Lemma holds_entries d X a : holds d X a -> exists js g,
  d = map (fun j => (id j, g j)) js /\ lists js X /\ forall j, member P j X -> g j == a j.
Proof.
  intros (distinct & (js & keys & ?)%ids_listed & ?); [| easy].
  exists js, (fun j => py.get d (id j) 0).
  split; [| easy]. rewrite (dict_entries d distinct) at 1. now rewrite keys, map_map.
Qed.

Lemma vector_holds d a : d ≋ a -> holds d everything a.
Proof.
  intros [moved each]. split; [rewrite moved; apply well_formed |]. split; [| intros j [? _]; auto].
  apply set_by_members. intro x. cbn [py.listed]. rewrite moved, in_ids. firstorder.
Qed.

Lemma holds_vector d a : py.keys d = ids problem -> holds d everything a -> d ≋ a.
Proof. intros keys (_ & _ & each). split; [now rewrite keys | intros; now apply each]. Qed.

Lemma holds_item d X a j : holds d X a -> member P j X ->
  exists v, py.item d (id j) = Return v /\ v == a j.
Proof.
  intros (_ & keys & each) inside. exists (py.get d (id j) 0). split; [| auto].
  apply item_get, (set_members _ X _ keys). eauto.
Qed.

Lemma item_rule d X a j : holds d X a -> member P j X -> spec 0 (py.item d (id j)) (fun v =>
  v == a j).
Proof. intros all (v & -> & ?)%(holds_item d X a j all). now apply spec_return. Qed.

Lemma sum_values d X a : holds d X a -> py.sum (py.values d) == total P a X.
Proof.
  intros (js & g & -> & listing & each)%holds_entries. unfold py.values, py.map.
  rewrite map_map, (lists_total _ js X listing). now apply total_eq.
Qed.

(** [sum(d[job] for job in S)]. *)
Lemma sum_items d Y a S X : holds d Y a -> S ≈ X -> subset P X Y ->
  spec 0 (py.each (fun job => v <- py.item d job ;; Return v) (py.elements S))
    (fun vs => py.sum vs == total P a X).
Proof.
  intros all (js & -> & listing)%elements_set inside.
  eapply spec_weaken; [apply (each_rule (fun j v => v == a j)) | easy |].
  - intros j [? ?]%listing. call (item_rule d Y a) as v ?; [now done | split; auto].
  - intros vs alike. rewrite <- (lists_total a js X listing). clear - alike.
    unfold py.sum. induction alike; simpl; lra.
Qed.

Lemma sum_vector d a S X : d ≋ a -> S ≈ X ->
  spec 0 (py.each (fun job => v <- py.item d job ;; Return v) (py.elements S))
    (fun vs => py.sum vs == total P a X).
Proof. intros ?%vector_holds ?. now apply (sum_items d everything). Qed.

(** [{**d, **changes}]. *)
Lemma vector_updated d changes X a b c : py.keys d = ids problem -> d ≋ a -> holds changes X b ->
  (forall j, is_job P j -> c j == if X j then b j else a j) ->
  py.keys (py.dict_of (d ++ changes)) = ids problem /\ py.dict_of (d ++ changes) ≋ c.
Proof.
  intros order old (distinct & keys & new) each.
  destruct (dict_update d changes) as (alike & changed & kept);
    [rewrite order; apply well_formed | easy | rewrite order; apply keys |].
  split; [congruence |]. split; [now rewrite alike, order |]. intros j job. rewrite (each j job).
  pose proof (contains_id _ X j keys job) as found. destruct (X j) eqn:inside.
  - apply contains_in, in_map_iff in found as ([key v] & equal & entry). simpl in equal. subst key.
    now rewrite (changed _ _ entry), <- (get_entry _ _ _ distinct entry), new.
  - rewrite kept; [now apply old |]. intros ?%(contains_in (py.set_of _)). congruence.
Qed.

(** ** The methods of [Problem] *)

Lemma Problem_ids_spec : Problem_ids problem = map id (seq 0 n).
Proof. unfold Problem_ids, py.map. rewrite jobs_listed at 1. apply map_map. Qed.

Lemma Problem_everything_spec : Problem_everything problem ≈ everything.
Proof. unfold Problem_everything. rewrite Problem_ids_spec. apply set_listed, all_lists. Qed.

Lemma Problem_in_order_spec S X : S ≈ X -> Problem_in_order problem S = map id (members P X).
Proof.
  intro stands. unfold Problem_in_order. rewrite Problem_ids_spec, filter_map. f_equal.
  apply (members_same P), stands.
Qed.

Lemma column (g : job -> Q) : let d := map (fun j => (id j, g j)) (seq 0 n) in
  py.dict_of d = d /\ d ≋ g /\ forall j, is_job P j -> py.item d (id j) = Return (g j).
Proof.
  intro d. assert (keys : py.keys d = ids problem) by apply map_map.
  assert (distinct : NoDup (py.keys d)) by (rewrite keys; apply well_formed).
  assert (found : forall j, is_job P j -> py.get d (id j) 0 = g j).
  { intros j ?%in_all. now apply get_entry, (in_map (fun j => (id j, g j))). }
  split; [now apply dict_of_distinct |]. split; [split; [now rewrite keys |] |]; intros j job.
  - now rewrite found.
  - rewrite item_get, found; try easy. rewrite keys. apply in_ids. eauto.
Qed.

Lemma Problem_release_spec : Problem_release problem = map (fun j => (id j, release P j)) (seq 0 n).
Proof.
  unfold Problem_release, py.map. rewrite jobs_listed at 1. rewrite map_map.
  apply (column (release P)).
Qed.

Lemma Problem_processing_spec :
  Problem_processing problem = map (fun j => (id j, processing P j)) (seq 0 n).
Proof.
  unfold Problem_processing, py.map. rewrite jobs_listed at 1. rewrite map_map.
  apply (column (processing P)).
Qed.

Lemma release_item j : is_job P j -> py.item (Problem_release problem) (id j) =
  Return (release P j).
Proof. rewrite Problem_release_spec. apply column. Qed.

Lemma processing_item j : is_job P j ->
  py.item (Problem_processing problem) (id j) = Return (processing P j).
Proof. rewrite Problem_processing_spec. apply column. Qed.

Lemma processing_vector : Problem_processing problem ≋ processing P.
Proof. rewrite Problem_processing_spec. apply column. Qed.

Lemma Problem_work_spec S X : S ≈ X -> spec 0 (Problem_work problem S) (fun w => w == work P X).
Proof.
  intro. unfold Problem_work. call (sum_vector _ _ S X processing_vector) as vs ?. done.
  unfold work. lra.
Qed.

(** ** [SetFunction] and [subsets] *)

Lemma SetFunction_call_spec f G B w S X : is_function problem f G B w -> S ≈ X -> subset P X G ->
  SetFunction_call f S == net problem B w X.
Proof.
  intros (alike & _ & _ & base & weights) stands inside. unfold SetFunction_call, net, beyond.
  rewrite alike, (value_set _ (X ∪ B)), (value_set _ B), (sum_set S X _ w); auto using set_union;
    [easy |].
  intros j [? ?]. apply weights. split; auto.
Qed.

Lemma subsets_spec js G : lists js G -> spec 0 (Python.subsets (map id js)) (fun sets =>
  (forall S, In S sets -> exists X, S ≈ X /\ subset P X G) /\
  forall X, subset P X G -> exists S, In S sets /\ S ≈ X).
Proof.
  intros [_ each]. unfold Python.subsets. tidy. eapply spec_then.
  - rewrite <- (Nat.mul_0_r (length js)). apply for_each_rule with (holds := fun sooner sets =>
      (forall S, In S sets -> exists X, S ≈ X /\ subset P X G) /\
      forall X, (forall j, member P j X -> In j sooner) -> exists S, In S sets /\ S ≈ X).
    + split; [intros S [<- | []]; now exists nothing |]. intros X none. exists (py.set_of []).
      split; [now left |]. apply (set_same _ _ _ set_nothing). intros j ?. specialize (none j).
      simpl in none. by_cases j.
    + intros sooner k later sets -> [fine all]. destruct (proj1 (each k) (in_elt _ _ _)). done.
      setoid_rewrite in_app_iff. split.
      * intros S [? | (T & <- & (X & ? & inside)%fine)%in_map_iff]; [auto |]. exists (X ∪ only k).
        split; [auto using set_union, set_only | sets].
      * intros X inside. destruct (all (X ∖ only k)) as (S & ? & stands).
        { intros j. specialize (inside j). simpl in inside. by_cases j. }
        destruct (X k) eqn:last; [exists (py.union S (py.set_of [id k])) | exists S];
          (split; [auto using (in_map (fun S => py.union S (py.set_of [id k]))) |]);
          (eapply set_same; [eauto using set_union, set_only | sets]).
  - intros sets [? all]. done. split; [easy |]. intros X inside. apply all. intros j [? ?].
    apply each. split; auto.
Qed.

(** ** The dates, B(r) and Lemma 2's w *)

Lemma late_jobs_spec r : late_jobs problem r ≈ late P r.
Proof.
  unfold late_jobs, py.map. rewrite jobs_listed at 1. rewrite filter_map, map_map.
  apply set_listed, (members_lists (late P r)).
Qed.

Lemma penalty_beyond_spec S B weights w : S ≈ B ->
  (forall j, member P j (everything ∖ B) -> py.get weights (id j) 0 == w j) ->
  let f := penalty_beyond problem S in SetFunction_weights f = [] /\
  is_function problem (SetFunction' (SetFunction_penalty f) (SetFunction_ground f)
    (SetFunction_given f) weights) (everything ∖ B) B w.
Proof.
  intros. split; [easy |]. unfold is_function, f, penalty_beyond. cbn [SetFunction_ground].
  rewrite (Problem_in_order_spec _ (everything ∖ B)) by auto using set_difference,
    Problem_everything_spec.
  eauto 7 using set_listed, lists_ids, members_lists.
Qed.

Lemma without_repeats x xs : StronglySorted Qle (x :: xs) ->
  let rs := x :: py.map (fun '(_, r) => r)
    (py.filter (fun '(before, r) => negb (py.eq r before)) (py.pairwise (x :: xs))) in
  StronglySorted Qlt rs /\ (length rs <= S (length xs))%nat /\
  forall r, Exists (Qeq r) (x :: xs) <-> Exists (Qeq r) rs.
Proof.
  revert x. induction xs as [| y xs IH]; intros x [rising above]%StronglySorted_inv.
  - split; [constructor; constructor | easy].
  - apply Forall_inv in above. destruct (IH y rising) as (strict & ? & alike). cbv zeta in *.
    rewrite pairwise_cons. unfold py.filter, py.map in *. cbn [filter].
    destruct (StronglySorted_inv strict) as [? higher].
    compare; cbn [map length] in *; (split; [| split; [lia |]]).
    + constructor; [easy |]. revert higher. apply Forall_impl. intros. lra.
    + intro r. rewrite Exists_cons, alike, !Exists_cons. intuition (left; lra).
    + constructor; [easy |]. constructor; [lra |]. revert higher. apply Forall_impl. intros. lra.
    + intro r. now rewrite Exists_cons, alike, <- Exists_cons.
Qed.

Lemma dates_spec :
  spec 0 (Python.dates problem) (fun rs => are_dates problem rs /\ (length rs <= S n)%nat).
Proof.
  unfold Python.dates, py.values. rewrite Problem_release_spec. unfold py.map at 1.
  rewrite map_map, <- (map_id ([0] ++ _)).
  call (sorted_rule (fun x => x) (fun x => x)) as ? (xs & -> & moved & rising);
    [| intros; now done].
  rewrite map_id. pose proof (Permutation_length moved) as few.
  rewrite app_length, map_length, seq_length in few. destruct xs as [| x xs]; [easy |].
  destruct (without_repeats x xs rising) as (? & ? & alike). done.
  split; [split; [easy |] | cbn [length app] in *; lia]. intro r.
  cbn [app]. rewrite <- alike, Exists_exists. setoid_rewrite <- moved.
  rewrite <- Exists_exists, Exists_app, Exists_map, Exists_cons, Exists_nil, Exists_exists.
  setoid_rewrite in_all. unfold date. tauto.
Qed.

End Jobs.

Global Hint Resolve set_nothing set_only set_union set_intersection set_difference : code.
Global Hint Resolve Problem_everything_spec late_jobs_spec processing_vector assumptions : code.
Global Hint Resolve its_forced its_alpha its_frozen its_rejected : code.

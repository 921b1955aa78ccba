(** A proof by cases that no rejected set costs less than a target. *)

From Subsched Require Export Checker.Changes Checker.Grids Checker.Thresholds Checker.Timetables.

(** A row is (date, weight). *)
Inductive step :=
| SplitJob (k : N)
| SplitDate (d : Q)
| Close (rows : list (Q * Q)) (new : changes)
| Fix (rows : list (Q * Q)) (new : changes) (accept reject : list N).

(** [Some true] says that a job is rejected. *)
Record region := Region { decisions : trie (option bool); reach : Q }.
Definition decision c := get None (decisions c).

Definition dated (rows : list (Q * Q)) := add_up (map (fun '(d, w) => d * w) rows).
Definition speed_at rows : Q -> Q :=
  let all := whole_weight rows in let later := weight_above (map fst rows) rows in
  fun r => all ⊕ - later r.
Definition sound_rows c rows :=
  no_negative rows && (whole_weight rows <=? 1) && forallb (fun '(d, _) => d <=? reach c) rows.

(** The least that a job adds, if rejecting it adds y and accepting it adds a. *)
Definition least_charge (decided : option bool) y a :=
  match decided with Some true => y | Some false => a | None => Qmin y a end.

Lemma speed_at_spec rows r : speed_at rows r == weigh (fun d => d <=? r) rows.
Proof.
  unfold speed_at, whole_weight. rewrite add_plus, weight_above_spec. unfold above.
  induction rows as [|[d w] rows IH]; simpl; [lra |]. rewrite add_plus. destruct (d <=? r); simpl; lra.
Qed.

Section Trees.
Variables (D : problem) (data : N -> job_data).
Local Notation P := (instance_of D).

(** [enough_for bound] says that a cost of at least [bound] reaches the target. *)
Variable enough_for : Q -> bool.

Definition accepting k c := Region (put k (Some false) (decisions c)) (Qmax (reach c) (r_of (data k))).
Definition rejecting k c := Region (put k (Some true) (decisions c)) (reach c).
Definition released_from d := map fst (filter (fun '(_, x) => d <=? r_of x) (numbered (jobs D))).

Definition region_bound c rows (y : N -> Q) speed :=
  dated rows ⊕ sum_jobs D (fun k x => least_charge (decision c k) (y k) (p_of x * speed (r_of x))).

Definition closes c rows shares :=
  sound_rows c rows && all_fair D shares &&
  enough_for (region_bound c rows (vector D shares) (speed_at rows)).

Definition fixes c rows shares accept reject :=
  let y := vector D shares in let speed := speed_at rows in let is_known := in_range D in
  let bound := region_bound c rows y speed in
  let rules_out choice k :=
    let a := p_of (data k) * speed (r_of (data k)) in
    is_known k && match decision c k with Some _ => false | None => true end &&
    enough_for (bound ⊕ least_charge (Some choice) (y k) a ⊕ - Qmin (y k) a) in
  sound_rows c rows && all_fair D shares &&
  forallb (rules_out true) accept && forallb (rules_out false) reject.

(** [if] and not [&&], so that the walk takes no stack and stops at the first fault. *)
Fixpoint walk steps stack shares :=
  match steps, stack with
  | [], _ => none stack
  | _, [] => false
  | SplitJob k :: later, c :: rest =>
      if in_range D k then walk later (accepting k c :: rejecting k c :: rest) shares else false
  | SplitDate d :: later, c :: rest =>
      let reaching := Region (decisions c) (Qmax (reach c) d) in
      walk later (fold_right rejecting c (released_from d) :: reaching :: rest) shares
  | Close rows new :: later, c :: rest =>
      let shares := changed shares new in
      if closes c rows shares then walk later rest shares else false
  | Fix rows new accept reject :: later, c :: rest =>
      let shares := changed shares new in
      if fixes c rows shares accept reject
      then walk later (fold_right rejecting (fold_right accepting c accept) reject :: rest) shares
      else false
  end.

(** Suppose that rejecting R costs less than the target. *)
Variable R : set.
Hypotheses (formed : well_formed D = true) (assumptions : valid P).
Hypothesis data_spec : forall k, data k = data_of D (N.to_nat k).
Hypothesis cheap : forall bound, bound <= erd_cost P R -> enough_for bound <> true.
Local Notation A := (everything ∖ R).

Definition encloses c :=
  (forall k b, decision c k = Some b -> binary R k = b) /\ reach c <= largest P (release P) A.

Lemma rejecting_encloses k c : binary R k = true -> encloses c -> encloses (rejecting k c).
Proof.
  intros refused [agree reaches]. split; [| easy]. intros i b. unfold decision. simpl.
  rewrite get_put. destruct (N.eqb_spec k i); [congruence | apply agree].
Qed.

Lemma accepted_reaches j : is_job P j -> R j = false -> release P j <= largest P (release P) A.
Proof. intros job taken. apply largest_ge. open_sets. now rewrite taken. Qed.

Lemma accepting_encloses k c :
  in_range D k = true -> binary R k = false -> encloses c -> encloses (accepting k c).
Proof.
  intros job%in_range_spec taken [agree reaches]. split.
  - intros i b. unfold decision. simpl.
    rewrite get_put. destruct (N.eqb_spec k i); [congruence | apply agree].
  - apply Q.max_lub; [easy |]. rewrite data_spec. now apply accepted_reaches.
Qed.

Lemma date_encloses d c : encloses c ->
  encloses (fold_right rejecting c (released_from d)) \/
  encloses (Region (decisions c) (Qmax (reach c) d)).
Proof.
  intro inside. destruct (Qlt_le_dec (largest P (release P) A) d) as [early | ?].
  - left. assert (all : Forall (fun k => binary R k = true) (released_from d)).
    { apply Forall_forall. unfold released_from. rewrite (numbered_nth (Job 0 0)).
      intros ? (? & <- & [(j & <- & [_ job]%in_seq)%in_map_iff released]%filter_In)%in_map_iff.
      unfold binary. cbn [fst]. rewrite Nnat.Nat2N.id. destruct (R j) eqn:taken; [easy | passed].
      apply accepted_reaches in taken; [| easy]. change (d <= release P j) in released. lra. }
    induction all; simpl; auto using rejecting_encloses.
  - right. destruct inside. split; [easy | now apply Q.max_lub].
Qed.

Lemma row_le d : d <= largest P (release P) A -> d + work P (A ∩ from_on P d) <= erd_makespan P A.
Proof.
  intro reached. destruct (occupied_dec P (A ∩ from_on P d)) as [some | empty].
  - apply (erd_makespan_ge P assumptions); [sets | easy |].
    now intros j [_ [_ ?%Qle_bool_imp_le]%andb_prop].
  - unfold work. rewrite total_empty, reached, Qplus_0_r by easy.
    apply largest_le; [apply largest_nonnegative |]. intros j accepted.
    rewrite <- (largest_ge P _ A j accepted : _ <= erd_makespan P A), <- work_nonnegative; easy || lra.
Qed.

Lemma rows_le c rows : encloses c -> sound_rows c rows = true ->
  dated rows + total P (fun j => processing P j * speed_at rows (release P j)) A <= erd_makespan P A.
Proof.
  intros [_ reaches] [[signs mean%Qle_bool_imp_le]%andb_prop early]%andb_prop.
  assert (0 <= erd_makespan P A) by apply largest_nonnegative.
  transitivity (whole_weight rows * erd_makespan P A); [clear mean | nra].
  rewrite (total_eq P _ (fun j => processing P j * weigh (fun d => d <=? release P j) rows))
    by (intros; now rewrite speed_at_spec).
  unfold dated, whole_weight. induction rows as [|[d w] rows IH]; cbn [map add_up fold_right snd weigh].
  - rewrite (total_eq P _ (fun _ => 0)), total_zero; intros; lra.
  - apply andb_prop in signs as [sign signs], early as [soon early]. specialize (IH signs early).
    passed. cbn [snd] in sign. pose proof (row_le d (Qle_trans _ _ _ soon reaches)). rewrite !add_plus.
    set (later := total P _ A) in IH.
    assert (split_up : total P (fun j => processing P j *
      ((if d <=? release P j then w else 0) + weigh (fun d => d <=? release P j) rows)) A ==
      w * work P (A ∩ from_on P d) + later).
    { unfold later. each_job j. unfold inter, from_on. destruct (A j), (d <=? _); cbn [andb]; lra. }
    rewrite split_up. fold add_up. nra.
Qed.

Section Leaf.
Variables (c : region) (rows : list (Q * Q)) (shares : list share).
Hypothesis inside : encloses c.
Hypotheses (sound : sound_rows c rows = true) (fair : all_fair D shares = true).
Let charge_at decided j := least_charge decided
  (vector D shares (N.of_nat j)) (processing P j * speed_at rows (release P j)).
Let slack j := charge_at (Some (R j)) j + - charge_at (decision c (N.of_nat j)) j.
Local Notation L := (region_bound c rows (vector D shares) (speed_at rows)).

Lemma slack_nonnegative j : 0 <= slack j.
Proof.
  unfold slack. destruct (decision c (N.of_nat j)) as [b |] eqn:decided.
  - apply inside in decided as <-. unfold binary. rewrite Nnat.Nat2N.id. lra.
  - unfold charge_at, least_charge. extremes. destruct (R j); lra.
Qed.

Lemma bound_with_slack X : L + total P slack X <= erd_cost P R.
Proof.
  rewrite (total_subset P slack X everything); [| intros; apply slack_nonnegative | easy].
  unfold erd_cost, region_bound. rewrite <- (rows_le c rows inside sound).
  rewrite <- (vector_below D formed shares fair R), add_plus, sum_jobs_spec, <- !Qplus_assoc.
  apply Qplus_le_r. each_job j. unfold slack, charge_at, at_job. open_sets.
  cbn [instance_of processing release]. destruct (R j); cbn [least_charge andb negb]; lra.
Qed.

Lemma not_closed : enough_for L <> true.
Proof. apply cheap. rewrite <- (bound_with_slack nothing), total_empty; easy || lra. Qed.

Lemma ruled_out choice k : let y := vector D shares in
  let a := p_of (data k) * speed_at rows (r_of (data k)) in
  in_range D k && match decision c k with Some _ => false | None => true end &&
  enough_for (L ⊕ least_charge (Some choice) (y k) a ⊕ - Qmin (y k) a) = true ->
  in_range D k = true /\ binary R k = negb choice.
Proof.
  intros y a [[job open]%andb_prop reached]%andb_prop. split; [easy |]. apply in_range_spec in job.
  destruct (bool_dec (binary R k) choice) as [<- | other]; [| now destruct (binary R k), choice].
  apply cheap in reached; [easy |].
  rewrite <- (bound_with_slack (only (N.to_nat k))), total_only, !add_plus, <- Qplus_assoc by easy.
  unfold slack, charge_at, a. rewrite Nnat.N2Nat.id, data_spec.
  destruct (decision c k); [easy | apply Qle_refl].
Qed.

End Leaf.

Lemma fix_encloses c rows shares accept reject : encloses c ->
  fixes c rows shares accept reject = true ->
  encloses (fold_right rejecting (fold_right accepting c accept) reject).
Proof.
  intros inside [[[sound fair]%andb_prop taken]%andb_prop refused]%andb_prop.
  pose proof (ruled_out c rows shares inside sound fair) as out.
  induction reject as [|k reject IH]; cbn [fold_right].
  - induction accept as [|k accept IH]; [easy |].
    apply andb_prop in taken as [[? ?]%(out true) ?%IH]. now apply accepting_encloses.
  - apply andb_prop in refused as [[? ?]%(out false) ?%IH]. now apply rejecting_encloses.
Qed.

Lemma walk_fails steps : forall stack shares, Exists encloses stack -> walk steps stack shares <> true.
Proof.
  induction steps as [|s steps IH]; intros [|c rest] shares somewhere; try easy.
  apply Exists_cons in somewhere. destruct s as [k | d | rows new | rows new accept reject]; cbn [walk].
  - destruct (in_range D k) eqn:job; [apply IH | easy]. destruct somewhere; [| auto].
    destruct (binary R k) eqn:?; auto using accepting_encloses, rejecting_encloses.
  - apply IH. destruct somewhere as [[|]%(date_encloses d) |]; auto.
  - destruct (closes _ _ _) eqn:closed; [apply IH | easy]. destruct somewhere as [inside |]; [| easy].
    apply andb_prop in closed as [[sound fair]%andb_prop reached]. now apply not_closed in reached.
  - destruct (fixes _ _ _ _ _) eqn:fixed; [apply IH | easy].
    destruct somewhere; eauto using fix_encloses.
Qed.

End Trees.

Definition check_tree D (grid : option positive) steps target :=
  let up := match grid with Some g => round_up g | None => fun x => x end in
  match grid with Some g => problem_fits g D | None => true end &&
  walk D (by_number D) (fun bound => target <=? up bound) steps [Region blank 0] (zero_shares D).

Lemma tree_sound D grid steps target R : well_formed D = true -> valid (instance_of D) ->
  check_tree D grid steps target = true -> target <= erd_cost (instance_of D) R.
Proof.
  intros formed assumptions [fits walked]%andb_prop. apply Qnot_lt_le. intro cheap. revert walked.
  apply (walk_fails D _ _ R formed assumptions (by_number_spec D)).
  - intros bound low reached%Qle_bool_imp_le. destruct grid as [g |]; [| lra].
    apply (round_up_le g _ _ (cost_on_grid g D R fits)) in low. lra.
  - left. split; [| apply largest_nonnegative]. intros k b. unfold decision. simpl. now rewrite get_blank.
Qed.

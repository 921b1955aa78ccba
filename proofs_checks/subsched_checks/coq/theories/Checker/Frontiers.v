(** The dynamic program's proof that no rejected set costs less than a target.

    A state is (W, T) in the early pass and (A, B) in the late one, as docs/certificates.md has it. *)

From Subsched Require Export Checker.Changes Checker.Thresholds Checker.Timetables Paper.Schedules.

(** A job and its marks, in pieces. A piece is read from its lowest bit up to a closing 1. *)
Definition pass := list (N * list positive).
Fixpoint bits (piece : positive) later :=
  match piece with xH => later | xO p => false :: bits p later | xI p => true :: bits p later end.

Definition point := (Q * Q)%type.
Definition no_worse (a b : point) := fst a <= fst b /\ snd a <= snd b.
Definition covered (s : point) states := exists a, In a states /\ no_worse a s.

Definition before (a b : point) :=
  match fst a ?= fst b with Lt => true | Eq => snd a <=? snd b | Gt => false end.
Fixpoint merge (l : list point) : list point -> list point :=
  match l with
  | [] => fun l' => l'
  | a :: rest => fix into l' :=
      match l' with
      | [] => l
      | b :: rest' => if before a b then a :: merge rest l' else b :: into rest'
      end
  end.

Lemma in_merge x l : forall l', In x l \/ In x l' -> In x (merge l l').
Proof.
  induction l as [|a l IH]; [simpl; tauto |]. induction l' as [|b l' IH']; [simpl; tauto |].
  specialize (IH (b :: l')). simpl in *. destruct (before a b); simpl; tauto.
Qed.

(** The children that are marked, after those [kept] so far, which are in reverse. *)
Fixpoint sift (hopeless : point -> bool) children marks kept : option (list point) :=
  match children, marks with
  | [], [] => Some (rev' kept)
  | s :: children, true :: marks => sift hopeless children marks (s :: kept)
  | s :: children, false :: marks =>
      if match kept with a :: _ => (fst a <=? fst s) && (snd a <=? snd s) | [] => false end || hopeless s
      then sift hopeless children marks kept else None
  | _, _ => None
  end.

Lemma sift_spec hopeless s states children : forall marks kept,
  sift hopeless children marks kept = Some states ->
  (forall a, no_worse a s -> hopeless a = false) -> covered s children \/ covered s kept ->
  covered s states.
Proof.
  induction children as [|c children IH]; intros [|[] marks] kept; try easy; cbn [sift].
  - intros [= <-] _ [(? & [] & _) | (a & ? & ?)]. exists a. unfold rev'. now rewrite <- rev_alt, <- in_rev.
  - intros sifted hopeful cover. apply (IH _ _ sifted hopeful).
    destruct cover as [(a & [-> | ?] & ?) | (a & ? & ?)]; [right | left | right]; exists a; simpl; auto.
  - destruct (_ || _) eqn:dropped; [| easy]. intros sifted hopeful cover. apply (IH _ _ sifted hopeful).
    destruct cover as [(a & [-> | ?] & good) | ?]; [right | left; now exists a | auto].
    rewrite (hopeful a good), orb_false_r in dropped. destruct kept as [|b kept]; [easy | passed].
    exists b. unfold no_worse in *. split; [now left | lra].
Qed.

Section Frontiers.
Variables (r p w : N -> Q) (target : Q).

Definition refuse k : point -> point := let w := w k in fun s => (fst s ⊕ w, snd s ⊕ w).
Definition run_last k : point -> point :=
  let r := r k in let p := p k in fun s => (fst s, Qmax (snd s) (fst s ⊕ r) ⊕ p).
Definition run_first k : point -> point :=
  let r := r k in let p := p k in fun s => let a := fst s ⊕ p in (a, Qmax (snd s) (a ⊕ r)).
Definition least_of (l : list N) := add_up (map (fun k => Qmin (p k) (w k)) l).

Section Pass.
Variables (accept : N -> point -> point) (spent : point -> Q).

(** [limit] is the target, less the least that the jobs still to come will add. *)
Fixpoint sweep (steps : pass) limit states : option (list point) :=
  match steps with
  | [] => Some states
  | (k, pieces) :: later =>
      let limit := limit ⊕ Qmin (p k) (w k) in
      let children := merge (map (refuse k) states) (map (accept k) states) in
      match sift (fun s => limit <=? spent s) children (fold_right bits [] pieces) [] with
      | Some states => sweep later limit states
      | None => None
      end
  end.

Variable R : N -> bool.
Definition child s k := if R k then refuse k s else accept k s.

Hypothesis child_monotone : forall k a b, no_worse a b -> no_worse (child a k) (child b k).
Hypothesis spent_monotone : forall a b, no_worse a b -> spent a <= spent b.
Hypothesis spent_grows : forall k s, spent s + Qmin (p k) (w k) <= spent (child s k).

Lemma spent_later l : forall s, spent s + least_of l <= spent (fold_left child l s).
Proof.
  unfold least_of. induction l as [|k l IH]; intro s; simpl; [lra |].
  rewrite <- IH, add_plus, <- spent_grows. lra.
Qed.

Lemma sweep_spec final steps : forall limit states s, sweep steps limit states = Some final ->
  let last := fold_left child (map fst steps) s in
  spent last < limit + least_of (map fst steps) -> covered s states -> covered last final.
Proof.
  induction steps as [|[k pieces] steps IH]; intros limit states s; cbn [sweep]; [now intros [= ->] |].
  destruct (sift _ _ _ _) as [next |] eqn:sifted; [| easy]. cbn [map fst fold_left].
  intros swept cheap (a & listed & good).
  change (least_of _) with (Qmin (p k) (w k) ⊕ least_of (map fst steps)) in cheap.
  rewrite add_plus in cheap. apply (IH _ _ _ swept); [rewrite add_plus; lra |].
  apply (sift_spec _ _ _ _ _ _ sifted).
  - intros b ?%spent_monotone. pose proof (spent_later (map fst steps) (child s k)).
    apply Qle_bool_false. rewrite add_plus. lra.
  - left. exists (child a k). split; [| auto]. apply in_merge. unfold child.
    destruct (R k); auto using in_map.
Qed.

End Pass.

Definition together (a b : point) := Qmax (snd a + fst b) (fst a + snd b).

(** Among the late states with T + A below the target, none has W + B below it. *)
Definition all_pairs (early late : list point) :=
  let question (s : point) := snd s ⊕ - target in
  let worst := greatest_above (map question early) (map (fun '(a, b) => (- a, target ⊕ - b)) late) in
  forallb (fun s => worst (question s) <=? fst s) early.

Definition both_passes (early late : pass) :=
  let limit := target ⊕ - (least_of (map fst early) ⊕ least_of (map fst late)) in
  match sweep run_last snd early limit [(0, 0)], sweep run_first fst late limit [(0, 0)] with
  | Some firsts, Some lasts => all_pairs firsts lasts
  | _, _ => false
  end.

Lemma all_pairs_spec early late a b :
  all_pairs early late = true -> covered a early -> covered b late -> target <= together a b.
Proof.
  intros all (s & reached%(each all)%Qle_bool_imp_le & ? & ?) ([A B] & listed & ? & ?).
  unfold together. cbn [fst snd] in *. apply Q.max_le_iff.
  destruct (Qlt_le_dec (snd s + A) target); [right | left; lra].
  rewrite <- (greatest_above_spec _ _ _ (- A) (target ⊕ - B)), add_plus in reached; [lra | |].
  - apply in_map_iff. now exists (A, B).
  - apply above_true. rewrite add_plus. lra.
Qed.

Variable R : N -> bool.

(** The late state of a list of jobs in release order. *)
Definition summary := fold_right (fun k s => child run_first R s k) (0, 0).

Lemma together_moves later l : forall s,
  together (fold_left (child run_last R) l s) (summary later) == together s (summary (l ++ later)).
Proof.
  induction l as [|k l IH]; intro s; [easy |]. simpl. rewrite IH. unfold together, child.
  destruct (R k); simpl; rewrite !add_plus; extremes; lra.
Qed.

Lemma both_passes_spec early late : both_passes early late = true ->
  target <= together (0, 0) (summary (map fst early ++ rev (map fst late))).
Proof.
  unfold both_passes. destruct (sweep run_last _ _ _ _) as [firsts |] eqn:forward; [| easy].
  destruct (sweep run_first _ _ _ _) as [lasts |] eqn:backward; [| easy]. intro pairs.
  rewrite <- together_moves. unfold summary. rewrite fold_left_rev_right.
  change (fun x y => child run_first R x y) with (child run_first R).
  assert (start : covered (0, 0) [(0, 0)]) by (exists (0, 0); split; [now left | easy]).
  assert (early_grows : forall k s, snd s + Qmin (p k) (w k) <= snd (child run_last R s k)).
  { intros k s. unfold child. destruct (R k); simpl; rewrite !add_plus; extremes; lra. }
  assert (late_grows : forall k s, fst s + Qmin (p k) (w k) <= fst (child run_first R s k)).
  { intros k s. unfold child. destruct (R k); simpl; rewrite !add_plus; extremes; lra. }
  pose proof (spent_later _ _ R early_grows (map fst early) (0, 0)) as early_spent.
  pose proof (spent_later _ _ R late_grows (map fst late) (0, 0)) as late_spent.
  cbn [fst snd] in early_spent, late_spent. apply Qnot_lt_le. intro cheap.
  pose proof (proj1 (Q.max_lub_lt_iff _ _ _) cheap) as [short _].
  apply (Qlt_not_le _ _ cheap), (all_pairs_spec _ _ _ _ pairs);
    (eapply sweep_spec; [| | eassumption | eassumption | rewrite !add_plus; lra | exact start]).
  2, 4: now intros a b [].
  all: intros k a b []; unfold child, no_worse; destruct (R k); simpl; rewrite !add_plus; extremes; lra.
Qed.

End Frontiers.

(** The zero shares of a modular penalty give its weights. *)
Definition check_frontiers D (early late : pass) target :=
  let data := by_number D in let order := map fst early ++ rev (map fst late) in
  let r k := r_of (data k) in
  each_once D order && adjacent (fun a b => r a <=? r b) order && all_fair D (zero_shares D) &&
  both_passes r (fun k => p_of (data k)) (vector D (zero_shares D)) target early late.

Section Instance.
Variables (D : problem) (w : N -> Q) (R : set).
Local Notation P := (instance_of D).
Hypothesis assumptions : valid P.
Local Notation r := (fun k => r_of (by_number D k)).
Local Notation state_of := (summary r (fun k => p_of (by_number D k)) w (binary R)).
Local Notation weight := (total P (fun j => w (N.of_nat j))).

Lemma summary_le l : NoDup l -> StronglySorted (fun a b => r a <= r b) l ->
  (forall k, In k l -> in_range D k = true) -> forall X, lists P l X ->
  fst (state_of l) == weight (X ∩ R) + work P (X ∖ R) /\
  snd (state_of l) <= weight (X ∩ R) + erd_makespan P (everything ∖ R).
Proof.
  induction 1 as [|k l new _ IH]; intros sorted known X listed.
  { assert (empty : same P X nothing) by (apply unoccupied; now intros [j ?%listed]).
    assert (0 <= erd_makespan P (everything ∖ R)) by apply largest_nonnegative.
    unfold work. rewrite !total_empty by sets. simpl fst. simpl snd. lra. }
  apply StronglySorted_inv in sorted as [sorted first]. rewrite Forall_forall in first.
  set (i := N.to_nat k). assert (k = N.of_nat i) as number by lia. clearbody i. subst k.
  assert (present : member P i X) by (apply listed; now left).
  destruct (IH sorted (fun k later => known k (or_intror later)) (X ∖ only i)) as [works ends].
  { intro j. specialize (listed j). simpl in listed. rewrite Nnat.Nat2N.inj_iff in listed. by_cases j. }
  assert (one_more : forall a Y, total P a (X ∩ Y) ==
    (if Y i then a i else 0) + total P a ((X ∖ only i) ∩ Y)).
  { intros a Y. destruct present. rewrite <- (total_only P (fun j => if Y j then a j else 0) i) by easy.
    termwise. }
  pose proof (one_more (processing P) (fun j => negb (R j))) as work_more.
  change (work P (X ∖ R) == (if negb (R i) then processing P i else 0) + work P (X ∖ only i ∖ R))
    in work_more.
  rewrite (one_more _ R). cbn [summary fold_right]. fold (state_of l). unfold child, binary at 1 4.
  rewrite Nnat.Nat2N.id.
  destruct (R i) eqn:taken; cbn [refuse run_first fst snd negb] in *; rewrite !add_plus; [lra |].
  rewrite by_number_spec, Nnat.Nat2N.id.
  change (p_of (data_of D i)) with (processing P i). change (r_of (data_of D i)) with (release P i).
  enough (release P i + work P (X ∖ R) <= erd_makespan P (everything ∖ R)) by (extremes; lra).
  apply (erd_makespan_ge P assumptions); [sets | exists i; by_cases i |].
  intros j [job [inside _]%andb_prop].
  destruct (proj2 (listed j) (conj job inside)) as [->%Nnat.Nat2N.inj | later%first]; [lra |].
  now rewrite !by_number_spec, !Nnat.Nat2N.id in later.
Qed.

End Instance.

Lemma frontiers_sound D early late target R : well_formed D = true -> valid (instance_of D) ->
  check_frontiers D early late target = true -> target <= erd_cost (instance_of D) R.
Proof.
  intros formed assumptions [[[once sorted]%andb_prop fair]%andb_prop passes]%andb_prop.
  rewrite (both_passes_spec _ _ _ _ (binary R) _ _ passes). set (order := _ ++ _) in *.
  destruct (each_once_spec D order once) as [distinct listed].
  apply andb_prop in once as [[_ known]%andb_prop _].
  destruct (summary_le D (vector D (zero_shares D)) R assumptions order distinct) with (X := everything)
    as [works ends]; [| intro; apply each, known | easy |].
  { apply Sorted_StronglySorted; [intros ? ? ?; lra |]. rewrite <- map_id. revert sorted.
    apply adjacent_spec. intros a b. apply Qle_bool_imp_le. }
  pose proof (vector_below D formed _ fair R : total _ _ (everything ∩ R) <= _).
  pose proof (work_le_erd_makespan _ assumptions (everything ∖ R)).
  unfold together, erd_cost. cbn [fst snd]. apply Q.max_lub; lra.
Qed.

(** Schedules on m machines: what any must cost, and what list scheduling achieves. *)

From Subsched Require Export Paper.Schedules Beyond.Counting.

Section Lists.
Variable P : instance.
Hypothesis assumptions : valid P.
Variable m : nat.
Local Notation p := (processing P).

Lemma machines_finish σ machine j : feasible_on P m σ machine -> member P j (accepts σ) ->
  release P j + p j <= makespan P σ.
Proof.
  intros [placed _] accepted. destruct (placed j accepted).
  eapply Qle_trans; [| exact (largest_ge _ _ _ j accepted)]. unfold finish. lra.
Qed.

(** Accepted jobs that are all released from t on fit into the machines' time from t on. *)
Lemma machines_work σ machine X t : feasible_on P m σ machine -> subset P X (accepts σ) ->
  t <= makespan P σ -> (forall j, member P j X -> t <= release P j) ->
  work P X <= whole m * (makespan P σ - t).
Proof.
  intros [placed apart] inside ? released. set (on i := X ∩ (fun j => machine j =? i)%nat).
  assert (kept : forall i j, member P j (on i) ->
    member P j X /\ member P j (accepts σ) /\ machine j = i).
  { intros i j [job [? ?%Nat.eqb_eq]%andb_prop]. repeat split; auto. }
  assert (spread :
    forall k, work P (X ∩ (fun j => machine j <? k)%nat) == over k (fun i => work P (on i))).
  { induction k as [|k IH]; [apply total_empty; intros j _; apply andb_false_r |]. cbn [over].
    rewrite <- IH.
    each_job j. unfold on, inter. destruct (X j), (Nat.ltb_spec (machine j) k),
      (Nat.ltb_spec (machine j) (S k)), (Nat.eqb_spec (machine j) k); simpl; (lra || lia). }
  rewrite <- over_constant. apply Qle_trans with (over m (fun i => work P (on i))).
  - rewrite <- spread. apply work_subset; [easy |]. intros j job ?. apply andb_true_intro.
    split; [easy |]. apply Nat.ltb_lt, placed. split; auto.
  - apply over_le. intros i _. apply (packing P (start σ)); [easy | |].
    + intros j (?%released & accepted & _)%kept. destruct (placed j accepted).
      split; [lra | exact (largest_ge P (finish P σ) _ j accepted)].
    + intros j k (_ & ? & ?)%kept (_ & ? & ?)%kept ?. apply apart; congruence.
Qed.

Lemma listed_feasible σ machine order : forall free, Forall (is_job P) order ->
  listed P m σ machine free order ->
  (forall j, In j order ->
     free (machine j) <= start σ j /\ (machine j < m)%nat /\ release P j <= start σ j) /\
  (forall i j, In i order -> In j order -> i <> j -> machine i = machine j ->
     finish P σ i <= start σ j \/ finish P σ j <= start σ i).
Proof.
  induction order as [|k later IH]; [easy |].
  intros free [job jobs]%Forall_cons_iff (_ & ? & begins & _ & [starts apart]%IH); [| easy].
  pose proof (processing_nonnegative P assumptions k job).
  pose proof (Qmax_cases (free (machine k)) (release P k)). split.
  - intros j [<- | (waits & ? & ?)%starts]; repeat split; try easy; try lra.
    unfold finish in waits. destruct (Nat.eqb_spec (machine j) (machine k)) as [-> |]; lra.
  - intros i j [<- | one] [<- | other] distinct shared; [easy | left | right | auto].
    + apply starts in other as [waits _]. now rewrite shared, Nat.eqb_refl in waits.
    + apply starts in one as [waits _]. now rewrite shared, Nat.eqb_refl in waits.
Qed.

Lemma list_scheduled_feasible σ machine : list_scheduled P m σ machine -> feasible_on P m σ machine.
Proof.
  intros (order & _ & lists & [starts apart]%listed_feasible).
  - split; [intros j ?%lists; now apply starts | intros i j ?%lists ?%lists; now apply apart].
  - apply Forall_forall. now intros j [? _]%lists.
Qed.

(** From a job's release to its start every machine is busy, with jobs that come before it. *)
Lemma listed_starts σ machine W order : forall free A,
  NoDup order -> (forall j, In j order <-> member P j A) -> listed P m σ machine free order ->
  (forall k, In k order ->
     over m (fun i => Qmax (free i) (release P k)) + work P A <= whole m * release P k + W) ->
  forall j, In j order -> whole m * start σ j + p j <= whole m * release P j + W.
Proof.
  induction order as [|k later IH]; [easy |].
  intros free A [fresh distinct]%NoDup_cons_iff lists turns load.
  destruct turns as (sorted & exists_there & begins & soonest & rest).
  assert (first : member P k A) by (apply lists; now left).
  pose proof (total_remove P p A k first : work P A == _ + work P _) as less. intros j [<- | other].
  - apply over_le in soonest. rewrite over_constant in soonest.
    specialize (load k (or_introl eq_refl)).
    pose proof (work_nonnegative P assumptions (A ∖ only k)). lra.
  - apply (IH _ (A ∖ only k) distinct) with (2 := rest); [| | easy].
    + intro i. specialize (lists i). simpl in lists. clear - lists fresh first. by_cases i.
    + intros i waiting. specialize (load i (or_intror waiting)). specialize (sorted i waiting).
      set (busy := over m _).
      enough (busy <= over m (fun x => Qmax (free x) (release P i)) + p k) by lra.
      apply (over_bump _ _ _ (machine k) _ exists_there);
        [| intros x ->%Nat.eqb_neq; apply Qle_refl].
      rewrite Nat.eqb_refl. pose proof (processing_nonnegative P assumptions k (proj1 first)).
      pose proof (Qmax_cases (free (machine k)) (release P k)).
      pose proof (Qmax_cases (free (machine k)) (release P i)). unfold finish. apply Q.max_lub; lra.
Qed.

Lemma list_scheduled_starts σ machine j : list_scheduled P m σ machine -> member P j (accepts σ) ->
  whole m * start σ j + p j <= whole m * release P j + work P (accepts σ).
Proof.
  intros (order & distinct & lists & turns) ?%lists.
  apply (listed_starts σ machine _ order _ (accepts σ) distinct lists turns); [| easy].
  intros k [job _]%lists. rewrite over_constant, Q.max_r by now apply assumptions. lra.
Qed.

Lemma listed_agree σ τ machine machine' order :
  (forall j, In j order -> start τ j = start σ j /\ machine' j = machine j) ->
  forall free, listed P m σ machine free order -> listed P m τ machine' free order.
Proof.
  induction order as [|k later IH]; [easy |]. simpl. unfold finish. intros agree free.
  destruct (agree k) as [-> ->]; [auto |]. intros (? & ? & ? & ? & ?). repeat split; auto.
Qed.

Hypothesis some_machine : (1 <= m)%nat.

Lemma listed_exists τ R order : NoDup order -> forall from free, in_turn P τ from order ->
  exists begin machine, listed P m {| rejects := R; start := begin |} machine free order.
Proof.
  induction 1 as [|k later fresh _ IH]; [now exists (fun _ => 0), (fun _ => O) |].
  intros from free (sorted & _ & rest).
  destruct (list_minimum (fun i => Qmax (free i) (release P k)) (seq 0 m) O)
    as (i & ?%in_seq & soonest).
  { apply in_seq. lia. }
  set (now := Qmax (free i) (release P k)) in *.
  destruct (IH _ (fun x => if (x =? i)%nat then now + p k else free x) rest)
    as (begin & machine & turns).
  exists (fun j => if (j =? k)%nat then now else begin j),
    (fun j => if (j =? k)%nat then i else machine j).
  simpl. unfold finish. simpl. rewrite Nat.eqb_refl. repeat split; try easy.
  - intros. apply soonest, in_seq. lia.
  - revert turns. apply listed_agree. intros j ?. simpl. now destruct (Nat.eqb_spec j k) as [-> |].
Qed.

Lemma list_scheduled_exists R : exists σ machine, rejects σ = R /\ list_scheduled P m σ machine.
Proof.
  destruct (erd_exists P R) as (τ & <- & order & distinct & lists & turns).
  destruct (listed_exists τ (rejects τ) order distinct _ (fun _ => 0) turns)
    as (begin & machine & ?).
  exists {| rejects := rejects τ; start := begin |}, machine. split; [easy |]. now exists order.
Qed.

End Lists.

(** Lemma 1 in the code: the ERD schedule, its makespan and its cost. *)

From Subsched Require Export Code.Jobs.

Section Erd.
Context {terms : Terms} {given : Given}.

(** The slots reject R, and run the other jobs by the ERD rule from the time [free]. *)
Definition in_slots R free slots := exists σ order, rejects σ = R /\ in_turn P σ free order /\
  NoDup order /\ (forall j, In j order <-> member P j (accepts σ)) /\
  Forall2 (is_slot problem σ) slots order.

Definition end_of free slots := fold_left (fun _ slot => Slot_end slot) slots free.

Lemma in_turn_from σ free free' order : free == free' -> in_turn P σ free order ->
  in_turn P σ free' order.
Proof. intro equal. destruct order; [easy |]. cbn [in_turn]. now rewrite equal. Qed.

Lemma in_turn_sorted R order : NoDup order ->
  StronglySorted (fun j k => release P j <= release P k) order ->
  forall free, exists σ, rejects σ = R /\ in_turn P σ free order.
Proof.
  induction 1 as [| j order new _ IH]; [now exists {| rejects := R; start := fun _ => 0 |} |].
  intros [rising first]%StronglySorted_inv free. set (begin := Qmax free (release P j)).
  destruct (IH rising (begin + processing P j)) as (σ & _ & later).
  exists {| rejects := R; start := fun k => if (k =? j)%nat then begin else start σ k |}.
  split; [easy |]. cbn [in_turn]. unfold finish. cbn [start]. rewrite Nat.eqb_refl.
  split; [now apply Forall_forall |]. split; [easy |]. revert later. apply in_turn_agree.
  intros k ?. cbn [start]. destruct (Nat.eqb_spec k j); congruence.
Qed.

Lemma erd_slots_spec S R free : S ≈ everything ∖ R ->
  spec 0 (erd_slots problem S free) (in_slots R free).
Proof.
  intro stands. unfold erd_slots. rewrite (Problem_in_order_spec _ _ stands).
  call (sorted_rule id (release P)) as ? (order & -> & moved & rising).
  2: { intros j [? _]%in_members. rewrite release_item by easy. now done. }
  symmetry in moved. apply lists_permuted in moved as [distinct each].
  destruct (in_turn_sorted R order distinct rising free) as (σ & <- & turns).
  call (for_each_rule (fun sooner '(now, slots) => Forall2 (is_slot problem σ) slots sooner /\
    forall later, order = sooner ++ later -> in_turn P σ now later) 0) as [now slots] [? _].
  - done. now exists σ, order.
  - split; [constructor | now intros ? ->].
  - intros sooner j later [now slots] -> [? rest].
    destruct (rest _ eq_refl) as (_ & begins & goes_on).
    destruct (proj1 (each j) (in_elt _ _ _)). rewrite release_item, processing_item by easy. done.
    rewrite <- max2_max in begins. split.
    + apply Forall2_app; [easy |]. repeat constructor; unfold finish; cbn [Slot_start Slot_end];
        lra.
    + intros later' parts. rewrite <- app_assoc in parts. apply app_inv_head in parts as [= <-].
      revert goes_on. apply in_turn_from. unfold finish. lra.
Qed.

Lemma erd_schedule_spec S R : S ≈ everything ∖ R ->
  spec 0 (erd_schedule problem S) (in_slots R 0).
Proof. intro. unfold erd_schedule. call erd_slots_spec as slots ?. now done. Qed.

Lemma makespan_spec slots : Python.makespan slots = Return (end_of 0 slots).
Proof.
  unfold Python.makespan, py.last, end_of. destruct slots as [| slot slots _] using rev_ind;
    [easy |].
  rewrite rev_unit, fold_left_app. now destruct slots.
Qed.

(** The last slot ends last. *)
Lemma last_end σ slots order : Forall2 (is_slot problem σ) slots order -> Forall (is_job P) order ->
  forall free, in_turn P σ free order -> free <= end_of free slots /\
  (forall j, In j order -> finish P σ j <= end_of free slots) /\
  (slots = [] \/ exists j, In j order /\ finish P σ j == end_of free slots).
Proof.
  induction 1 as [| slot j slots order (_ & _ & ends) _ IH]; [cbn; intuition lra |].
  intros all free (_ & begins & later). symmetry in ends.
  destruct (IH (Forall_inv_tail all) _ (in_turn_from _ _ _ _ ends later)) as (? & ? & last).
  change (end_of free (slot :: slots)) with (end_of (Slot_end slot) slots).
  pose proof (processing_nonnegative P assumptions j (Forall_inv all)).
  pose proof (Qmax_cases free (release P j)). split; [unfold finish in ends; lra |].
  split; [intros k [<- | ?]; [lra | auto] | right].
  destruct last as [-> | (k & ? & ?)]; [exists j | exists k]; simpl In; auto.
Qed.

Lemma slots_makespan σ slots order free : Forall2 (is_slot problem σ) slots order ->
  (forall j, In j order <-> member P j (accepts σ)) -> in_turn P σ free order -> 0 <= free ->
  slots <> [] \/ free == 0 -> end_of free slots == Definitions.makespan P σ.
Proof.
  intros alike each turns ? some.
  destruct (last_end σ slots order alike) with (free := free) as (? & highest & last); [| easy |].
  { apply Forall_forall. now intros j []%each. }
  apply Qle_antisym; [| apply largest_le; [lra | now intros j ?%each%highest]].
  destruct last as [-> | (j & ?%each & <-)]; [| now apply largest_ge].
  destruct some as [| zero]; [easy |]. cbn [end_of fold_left]. rewrite zero.
  apply largest_nonnegative.
Qed.

Lemma in_slots_end R slots : in_slots R 0 slots ->
  end_of 0 slots == erd_makespan P (everything ∖ R).
Proof.
  intros (σ & order & <- & turns & ? & each & alike).
  rewrite (slots_makespan σ slots order 0 alike each turns); [| easy | now right].
  apply (erd_formula P assumptions). now exists order.
Qed.

Lemma erd_cost_spec S R : S ≈ R -> spec 0 (Python.erd_cost problem S) (fun c => c == erd_cost P R).
Proof.
  intro. unfold Python.erd_cost. call erd_schedule_spec as slots ends%in_slots_end.
  rewrite makespan_spec. done. now rewrite ends, (value_set S R).
Qed.

(** Jobs that are all released by the time [free] run without a break. *)
Lemma no_break σ slots order : Forall2 (is_slot problem σ) slots order ->
  forall free, in_turn P σ free order -> (forall j, In j order -> is_job P j /\
    release P j <= free) ->
  end_of free slots == free + py.sum (map (processing P) order) /\
  forall sooner slot later, slots = sooner ++ slot :: later -> exists j,
    is_job P j /\ is_slot problem σ slot j /\ release P j <= start σ j /\
      start σ j == end_of free sooner.
Proof.
  induction 1 as [| slot j slots order alike _ IH].
  - split; [cbn; lra | now intros []].
  - intros free (_ & begins & later) arrived. destruct (arrived j) as [job ?]; [now left |].
    pose proof (processing_nonnegative P assumptions j job).
    pose proof (Qmax_cases free (release P j)).
    pose proof alike as (_ & _ & ends). symmetry in ends.
    apply (in_turn_from _ _ _ _ ends) in later.
    unfold finish in ends. destruct (IH _ later) as [whole parts].
    { intros k ?. destruct (arrived k); [now right |]. split; [easy | lra]. }
    split; [unfold end_of, py.sum in *; cbn [fold_left fold_right map]; lra |].
    intros [| first sooner] other rest [= <- ?]; [exists j | now apply (parts sooner other rest)].
    cbn [end_of fold_left]. intuition lra.
Qed.

End Erd.

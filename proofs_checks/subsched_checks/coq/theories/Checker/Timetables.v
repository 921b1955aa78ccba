(** Check that slots are a feasible schedule, and that a result describes it. *)

From Subsched Require Export Checker.Prefixes.
From Subsched Require Beyond.Definitions.
Notation feasible_on := Beyond.Definitions.feasible_on.

(** No slot starts before the end of the one listed before it on its machine. *)
Fixpoint in_sequence (free : trie Q) slots :=
  match slots with
  | [] => true
  | s :: later => (get 0 free (on_machine s) <=? begins s) && (begins s <=? ends s) &&
                  in_sequence (put (on_machine s) (ends s) free) later
  end.

Definition last_end slots := fold_right Qmax 0 (map ends slots).
Definition unslotted slots : N -> bool :=
  let slotted := among (map slot_job slots) in fun k => negb (slotted k).

Section Timetables.
Variable D : problem.
Local Notation P := (instance_of D).

Definition by_number : N -> job_data :=
  get (Job 0 0) (fold_right (fun '(k, x) => put k x) blank (numbered (jobs D))).

Definition runnable (machines : N) slots :=
  let data := by_number in let is_known := in_range D in
  distinct (map slot_job slots) && in_sequence blank slots &&
  forallb (fun s => let x := data (slot_job s) in
    is_known (slot_job s) && (on_machine s <? machines)%N &&
    (r_of x <=? begins s) && (begins s + p_of x =? ends s)) slots.

Definition same_jobs (listed : list N) (X : N -> bool) :=
  let inside := among listed in
  forallb (in_range D) listed && all_jobs D (fun k _ => Bool.eqb (inside k) (X k)).

Definition result_rules machines R :=
  let slots := stated_slots R in let refused := unslotted slots in broken [
  Rule "schedule" (runnable machines slots);
  Rule "accepted" (same_jobs (stated_accepted R) (fun k => negb (refused k)));
  Rule "rejected" (same_jobs (stated_rejected R) refused);
  Rule "makespan" (last_end slots =? stated_makespan R);
  Rule "penalty" (penalty_of D refused =? stated_penalty R);
  Rule "objective" (stated_makespan R + stated_penalty R =? stated_objective R)].

(** The slots follow the ERD rule, on a machine that is free from the time [free]. *)
Fixpoint by_erd (data : N -> job_data) (free last : Q) slots :=
  match slots with
  | [] => true
  | s :: later => let r := r_of (data (slot_job s)) in
      (last <=? r) && (begins s =? Qmax free r) && by_erd data (ends s) r later
  end.

Lemma by_number_spec k : by_number k = data_of D (N.to_nat k).
Proof.
  unfold by_number, data_of, numbered. change k with (0 + k)%N at 1. generalize 0%N. revert k.
  induction (jobs D) as [|x l IH]; intros k from; cbn [numbered_from fold_right].
  - rewrite get_blank. now destruct (N.to_nat k).
  - rewrite get_put. destruct (N.eqb_spec from (from + k)); [now replace k with 0%N by lia |].
    replace (from + k)%N with (N.succ from + N.pred k)%N by lia. rewrite IH.
    now replace (N.to_nat k) with (S (N.to_nat (N.pred k))) by lia.
Qed.

Lemma same_jobs_spec listed Y X : same_jobs listed Y = true ->
  (forall j, X j = Y (N.of_nat j)) -> lists P listed X.
Proof.
  intros [known all]%andb_prop agree j. unfold member. rewrite agree.
  pose proof (fun job => eqb_prop _ _ (all_jobs_spec D all j job)) as equal. split.
  - intro inside. pose proof (each known inside) as job%in_range_spec.
    rewrite Nnat.Nat2N.id in job. now rewrite <- equal, among_spec.
  - intros [job inside]. now rewrite <- among_spec, equal.
Qed.

Lemma in_sequence_spec slots : forall free, in_sequence free slots = true ->
  (forall s, In s slots -> get 0 free (on_machine s) <= begins s) /\
  ForallOrdPairs (fun a b => on_machine a = on_machine b -> ends a <= begins b) slots.
Proof.
  induction slots as [|a slots IH]; simpl; intros free test; [split; [easy | constructor] |].
  apply andb_prop in test as [first [later pairs]%IH]. passed. setoid_rewrite get_put in later. split.
  - intros s [<- | waits%later]; [easy |].
    destruct (N.eqb_spec (on_machine a) (on_machine s)) as [<- |]; lra.
  - constructor; [| easy]. apply Forall_forall. intros s waits%later shared.
    now rewrite shared, N.eqb_refl in waits.
Qed.

Lemma rejects_unslotted slots j : rejects (schedule_of slots) j = unslotted slots (N.of_nat j).
Proof.
  unfold unslotted. simpl. unfold slot_of. symmetry. destruct (find _ slots) as [s |] eqn:found.
  - apply find_some in found as [? <-%N.eqb_eq]. now apply negb_false_iff, among_spec, in_map.
  - apply negb_true_iff, not_true_iff_false.
    intros (s & equal%N.eqb_eq & ?%(find_none _ _ found))%among_spec%in_map_iff. congruence.
Qed.

Lemma accepted_slot slots j : accepts (schedule_of slots) j = true ->
  exists s, In s slots /\ j = N.to_nat (slot_job s).
Proof.
  open_sets. rewrite rejects_unslotted. unfold unslotted. rewrite negb_involutive.
  intros (s & ? & ?)%among_spec%in_map_iff. exists s. split; [easy | lia].
Qed.

Lemma own_slot slots s : NoDup (map slot_job slots) -> In s slots ->
  slot_of slots (N.to_nat (slot_job s)) = Some s.
Proof.
  unfold slot_of. rewrite Nnat.N2Nat.id. induction slots as [|a slots IH]; [easy |]. simpl.
  intros [new once]%NoDup_cons_iff [-> | later]; [now rewrite N.eqb_refl |].
  destruct (N.eqb_spec (slot_job a) (slot_job s)) as [equal |]; [| auto].
  destruct new. rewrite equal. now apply in_map.
Qed.

Section Runnable.
Variables (machines : N) (slots : list slot).
Hypothesis runs : runnable machines slots = true.
Local Notation σ := (schedule_of slots).

Lemma slots_once : NoDup (map slot_job slots).
Proof. unfold runnable in runs. passed. now apply (fresh_spec _ blank). Qed.

Lemma slot_facts s : In s slots -> let j := N.to_nat (slot_job s) in
  member P j (accepts σ) /\ start σ j = begins s /\ finish P σ j == ends s /\
  machine_of slots j = N.to_nat (on_machine s) /\ (on_machine s < machines)%N /\
  release P j <= begins s.
Proof.
  intro listed. pose proof (own_slot slots s slots_once listed) as own.
  apply andb_prop in runs as [_ all]. apply (each all) in listed. cbv zeta in *.
  rewrite by_number_spec in listed. passed. unfold finish, machine_of. open_sets.
  rewrite <- in_range_spec. simpl. now rewrite own.
Qed.

Lemma runnable_times : times_stated P slots.
Proof. split; [exact slots_once |]. now intros s ([] & ?)%slot_facts. Qed.

Lemma runnable_feasible_on : feasible_on P (N.to_nat machines) σ (machine_of slots).
Proof.
  split.
  - intros j [_ (s & listed & ->)%accepted_slot].
    destruct (slot_facts s listed) as (_ & -> & _ & -> & ? & ?). split; [lia | easy].
  - intros i j [_ (a & has_a & ->)%accepted_slot] [_ (b & has_b & ->)%accepted_slot] differ.
    destruct (slot_facts a has_a) as (_ & -> & -> & -> & _), (slot_facts b has_b) as (_ & -> & -> & -> & _).
    intros shared%Nnat.N2Nat.inj.
    apply andb_prop in runs as [[_ [_ pairs]%in_sequence_spec]%andb_prop _].
    destruct (ForallOrdPairs_In pairs a b has_a has_b) as [-> | [|]]; now auto.
Qed.

Lemma runnable_makespan : makespan P σ == last_end slots.
Proof.
  assert (latest : forall l, 0 <= last_end l /\ (forall s, In s l -> ends s <= last_end l) /\
    forall c, 0 <= c -> (forall s, In s l -> ends s <= c) -> last_end l <= c).
  { unfold last_end. induction l as [|a l (? & ? & ?)]; simpl; [easy |].
    repeat split; intros; rewrite ?Q.max_le_iff; try apply Q.max_lub; intuition (subst; auto using Qle_refl). }
  destruct (latest slots) as (? & upper & lowest). apply Qle_antisym.
  - apply largest_le; [easy |]. intros j [_ (s & listed & ->)%accepted_slot].
    destruct (slot_facts s listed) as (_ & _ & -> & _). auto.
  - apply lowest; [apply largest_nonnegative |]. intros s (? & _ & <- & _)%slot_facts.
    now apply largest_ge.
Qed.

Lemma by_erd_in_turn l : incl l slots -> forall free free' last, free == free' ->
  by_erd by_number free last l = true ->
  let order := map (fun s => N.to_nat (slot_job s)) l in
  (forall j, In j order -> last <= release P j) /\ in_turn P σ free' order.
Proof.
  induction l as [|s l IH]; [easy |]. intros [(_ & starts & finishes & _)%slot_facts rest]%incl_cons_inv.
  intros free free' last equal [first later]%andb_prop. rewrite by_number_spec in *. passed.
  destruct (IH rest _ _ _ (Qeq_sym _ _ finishes) later) as [sorted turns]. cbn [map in_turn].
  rewrite starts, <- equal. repeat split; try easy. intros j [<- | ?%sorted]; simpl in *; lra.
Qed.

Lemma by_erd_spec : by_erd by_number 0 0 slots = true -> erd P σ.
Proof.
  intro follows. exists (map (fun s => N.to_nat (slot_job s)) slots). split; [| split].
  - apply (NoDup_map_inv N.of_nat). rewrite map_map, (map_ext _ slot_job); [exact slots_once | lia].
  - intro j. rewrite in_map_iff. split; [now intros (s & <- & ?%slot_facts) |].
    intros [_ (s & ? & ?)%accepted_slot]. eauto.
  - now apply (by_erd_in_turn slots (incl_refl _) 0 0 0).
Qed.

End Runnable.

Lemma result_spec machines R : well_formed D = true -> result_rules machines R = [] ->
  let σ := schedule_of (stated_slots R) in
  described P R /\ feasible_on P (N.to_nat machines) σ (machine_of (stated_slots R)) /\
  cost P σ == stated_objective R.
Proof.
  intros formed (runs & accepted & rejected & ending & charge & sum & _)%none_broken σ. passed.
  rewrite <- (runnable_makespan _ _ runs) in ending.
  rewrite (penalty_of_spec D formed _ (rejects σ)) in charge by (intros; apply rejects_unslotted).
  split; [| split; [now apply runnable_feasible_on | unfold cost, σ in *; lra]].
  split; [| split; [| eauto using runnable_times]]; eapply same_jobs_spec; try eassumption;
    intro j; cbv beta; now rewrite <- rejects_unslotted.
Qed.

End Timetables.

Lemma one_machine P σ : feasible P σ <-> exists machine, feasible_on P 1 σ machine.
Proof.
  split; [intros [released apart]; exists (fun _ => O); split; auto |].
  intros (machine & released & apart). split; [apply released |].
  intros i j has_i has_j differ. apply apart; try easy.
  apply released in has_i, has_j. lia.
Qed.

(** The rule on jobs that are numbered in order of arrival: it has one run, which depends only on
    what has arrived, and it keeps its invariants and its ratio after every arrival. *)

From Subsched Require Export Online.Ratio.

(** ** What a decision depends on *)

Definition agree k (y y' : job -> Q) σ σ' := forall j, (j < k)%nat ->
  y j == y' j /\ rejects σ j = rejects σ' j /\ (rejects σ j = false -> start σ j == start σ' j).

Lemma agree_itself k y σ : agree k y y σ σ.
Proof. easy. Qed.

Lemma members_earlier P X k : (k <= size P)%nat -> members P (X ∩ earlier k) = filter X (seq 0 k).
Proof.
  intro fewer. unfold members. replace (size P) with (k + (size P - k))%nat by lia.
  rewrite seq_app, filter_app, (filter_ext_in _ X), (filter_ext_in _ nothing (seq (0 + k) _)).
  - induction (seq (0 + k) _); [apply app_nil_r | easy].
  - intros j ?%in_seq. compare_jobs.
  - intros j ?%in_seq. compare_jobs.
Qed.

Lemma total_earlier P P' y y' X k : (k <= size P)%nat -> (k <= size P')%nat ->
  (forall j, (j < k)%nat -> y j == y' j) ->
  total P y (X ∩ earlier k) == total P' y' (X ∩ earlier k).
Proof.
  intros ? ? equal. rewrite (total_eq P y y').
  - unfold total. now rewrite !members_earlier.
  - intros j [_ [_ ?%earlier_spec]%andb_prop]. auto.
Qed.

(** Two instances that are [alike] in their first k jobs. Their penalties need not be valid. *)
Record twins k P P' : Prop := {
  twins_sizes : (k <= size P /\ k <= size P')%nat;
  twins_on_sets : on_sets P (penalty P) /\ on_sets P' (penalty P');
  twins_alike : alike k P P' }.

Lemma twins_itself P : on_sets P (penalty P) -> twins (size P) P P.
Proof. intro. now repeat split. Qed.

Lemma twins_swap k P P' : twins k P P' -> twins k P' P.
Proof.
  intros [[] [] [times sets]]. split; [easy .. | split]; [intros j []%times; lra |].
  intro. now rewrite sets.
Qed.

Section Twins.
Variables (k : nat) (P P' : instance) (y y' : job -> Q) (σ σ' : schedule) (j : job).
Hypotheses (twin : twins k P P') (arrived : (j < k)%nat) (so_far : agree j y y' σ σ').

Lemma paid_twins X : total P y (X ∩ earlier j) == total P' y' (X ∩ earlier j).
Proof. destruct twin. apply total_earlier; [lia .. | apply so_far]. Qed.

Lemma bid_twins : bid P y (earlier j) j == bid P' y' (earlier j) j.
Proof.
  destruct twin as [_ _ [times _]], (times j arrived) as [same_r same_p]. unfold bid.
  pose proof (paid_twins everything : total P y (earlier j) == total P' y' (earlier j)) as paid.
  now rewrite paid, same_r, same_p.
Qed.

Lemma slack_twins S : subset P S (earlier j) -> exists S', subset P' S' (earlier j) /\
  penalty P' (S' ∪ only j) - total P' y' S' == penalty P (S ∪ only j) - total P y S.
Proof.
  intro inside. exists (S ∩ earlier j). split; [now intros i _ []%andb_prop |].
  destruct twin as [_ [one other] [_ values]]. rewrite <- paid_twins.
  rewrite (total_same P y (S ∩ _) S), (one (S ∪ _) ((S ∩ earlier j ∪ only j) ∩ earlier k)),
    values, (other (_ ∩ _) (S ∩ earlier j ∪ only j)); [reflexivity | ..];
    intros i job; try specialize (inside i job); clear - inside arrived; compare_jobs;
    destruct (S i); auto; symmetry; auto.
Qed.

Lemma free_twins : free_from P σ (earlier j) <= free_from P' σ' (earlier j).
Proof.
  apply largest_le; [apply largest_nonnegative |].
  intros i [_ [kept%negb_true_iff sooner]%andb_prop]. pose proof (proj1 (earlier_spec j i) sooner).
  destruct twin as [? _ [times _]], (so_far i) as (_ & choice & starts), (times i); try lia.
  apply Qle_trans with (finish P' σ' i); [specialize (starts kept); unfold finish; lra |].
  apply largest_ge. split; [unfold is_job; lia |]. open_sets. now rewrite <- choice, kept.
Qed.

End Twins.

Lemma agree_swap k y y' σ σ' : agree k y y' σ σ' -> agree k y' y σ' σ.
Proof. intros equal j (? & <- & starts)%equal. repeat split; [lra | intros ?%starts; lra]. Qed.

Lemma arrival_twins k P P' y y' σ σ' j : twins k P P' -> (j < k)%nat -> agree j y y' σ σ' ->
  bid P y (earlier j) j == bid P' y' (earlier j) j /\
  Qmax (free_from P σ (earlier j)) (release P j) ==
    Qmax (free_from P' σ' (earlier j)) (release P' j) /\
  forall m, room P y (earlier j) j m -> room P' y' (earlier j) j m.
Proof.
  intros twin arrived equal. pose proof (twins_swap _ _ _ twin) as twin'.
  pose proof (agree_swap _ _ _ _ _ equal) as equal'. split; [eapply bid_twins; eassumption | split].
  - apply Q.max_compat; [apply Qle_antisym; eapply free_twins; eassumption | now apply twin].
  - intros m [(S & inside & reached) lowest]. split.
    + destruct (slack_twins _ _ _ _ _ _ _ _ twin arrived equal S inside) as (S' & ? & ?).
      exists S'. split; [assumption | lra].
    + intros S' (? & ?%lowest & ?)%(slack_twins _ _ _ _ _ _ _ _ twin' arrived equal'). lra.
Qed.

Lemma follows_twins n k P P' y y' σ σ' : twins n P P' -> (k <= n)%nat -> agree k y y' σ σ' ->
  follows P y σ k -> follows P' y' σ' k.
Proof.
  intros twin fewer equal ruled j arrived. destruct (ruled j arrived) as (m & lowest & choice).
  destruct (arrival_twins n P P' y y' σ σ' j twin) as (bids & begins & rooms);
    [lia | intros i ?; apply equal; lia |].
  exists m. split; [auto |]. destruct (equal j arrived) as (? & <- & starts).
  destruct (rejects σ j); [| specialize (starts eq_refl)]; lra.
Qed.

Lemma least_unique {A} allowed (f : A -> Q) m m' :
  least allowed f m -> least allowed f m' -> m == m'.
Proof. intros [(x & one & ?) lowest] [(x' & ?%lowest & ?) lowest']. apply lowest' in one. lra. Qed.

Lemma runs_agree k P P' y y' σ σ' : twins k P P' ->
  follows P y σ k -> follows P' y' σ' k -> agree k y y' σ σ'.
Proof.
  intros twin one other j. induction j as [j IH] using Wf_nat.lt_wf_ind. intro arrived.
  destruct (arrival_twins k P P' y y' σ σ' j twin arrived) as (bids & begins & rooms).
  { intros i ?. apply IH; lia. }
  destruct (one j arrived) as (m & lowest%rooms & choice),
    (other j arrived) as (m' & lowest' & choice').
  pose proof (least_unique _ _ _ _ lowest lowest').
  destruct (rejects σ j), (rejects σ' j); [| exfalso; lra .. |];
    (split; [lra | split; [reflexivity |]]); [discriminate | intros _; lra].
Qed.

Lemma runs_alike P P' k y y' σ σ' : valid P -> valid P' -> (k <= size P)%nat ->
  (k <= size P')%nat -> alike k P P' -> follows P y σ k -> follows P' y' σ' k -> agree k y y' σ σ'.
Proof. intros [] [] ? ? ?. apply runs_agree. split; auto. Qed.

Lemma runs_unique P k y y' σ σ' : valid P -> (k <= size P)%nat ->
  follows P y σ k -> follows P y' σ' k -> agree k y y' σ σ'.
Proof. intros ? ?. apply runs_alike; auto. now split. Qed.

(** ** The rule as a function *)

Definition lowest_of (f : set -> Q) :=
  fold_right (fun X best => if Qle_bool (f X) (f best) then X else best) nothing.

Lemma lowest_of_spec f sets X : In X sets -> f (lowest_of f sets) <= f X.
Proof.
  induction sets as [|Y sets IH]; [easy |]. simpl. fold (lowest_of f sets).
  destruct (Qle_bool _ _) eqn:side; [apply Qle_bool_iff in side | apply Qle_bool_false in side];
    intros [<- | ?%IH]; lra.
Qed.

Definition least_room P y j :=
  let slack S := penalty P (S ∩ earlier j ∪ only j) - total P y (S ∩ earlier j) in
  slack (lowest_of slack (all_sets (size P))).

Lemma least_room_spec P y j : on_sets P (penalty P) -> room P y (earlier j) j (least_room P y j).
Proof.
  intro respects. split; [eexists; split; [| reflexivity]; now intros i _ []%andb_prop |].
  intros S inside. destruct (all_sets_complete P S) as (X & listed & equal).
  assert (same P S (X ∩ earlier j)) as cut.
  { intros i job. unfold inter. rewrite <- equal by easy. specialize (inside i job).
    destruct (S i); [now rewrite inside | easy]. }
  rewrite (total_same P y _ _ cut), (respects (S ∪ _) (X ∩ earlier j ∪ only j)).
  - unfold least_room. set (slack := fun S : set => _ - _). exact (lowest_of_spec slack _ X listed).
  - intros i job. unfold union. now rewrite cut.
Qed.

Definition amended {A} (f : job -> A) j x i := if (i =? j)%nat then x else f i.

Fixpoint rule_run P k : (job -> Q) * schedule :=
  match k with
  | O => (fun _ => 0, {| rejects := nothing; start := fun _ => 0 |})
  | S j => let '(y, σ) := rule_run P j in
      let offer := bid P y (earlier j) j in let m := least_room P y j in
      (amended y j (if Qle_bool offer m then offer else m),
       {| rejects := amended (rejects σ) j (negb (Qle_bool offer m));
          start := amended (start σ) j (Qmax (free_from P σ (earlier j)) (release P j)) |})
  end.

(** One more arrival, decided from the y and σ that there were before it. *)
Lemma follows_next P y y' σ σ' j m : on_sets P (penalty P) -> is_job P j -> follows P y σ j ->
  agree j y y' σ σ' -> room P y (earlier j) j m ->
  (if rejects σ' j then m < bid P y (earlier j) j /\ y' j == m
   else bid P y (earlier j) j <= m /\ y' j == bid P y (earlier j) j /\
        start σ' j == Qmax (free_from P σ (earlier j)) (release P j)) ->
  follows P y' σ' (S j).
Proof.
  intros twin%twins_itself job ruled equal lowest choice i [sooner | ->]%le_S_n%Nat.lt_eq_cases.
  - exact (follows_twins _ j P P y y' σ σ' twin (Nat.lt_le_incl _ _ job) equal ruled i sooner).
  - destruct (arrival_twins _ P P y y' σ σ' j twin job equal) as (bids & begins & rooms).
    exists m. split; [auto |]. destruct (rejects σ' j); lra.
Qed.

Lemma rule_run_follows P k : on_sets P (penalty P) -> (k <= size P)%nat ->
  follows P (fst (rule_run P k)) (snd (rule_run P k)) k.
Proof.
  intro respects. induction k as [|j IH]; intro job; [intros ? ?; lia |]. cbn [rule_run].
  destruct (rule_run P j) as [y σ].
  apply (follows_next P y _ σ _ j (least_room P y j) respects job);
    [apply IH; lia | | now apply least_room_spec |]; cbn [fst snd rejects start]; unfold amended.
  - intros i ?. cbn [rejects start]. destruct (Nat.eqb_spec i j); [lia | repeat split].
  - rewrite Nat.eqb_refl. destruct (Qle_bool _ _) eqn:side;
      [apply Qle_bool_iff in side | apply Qle_bool_false in side]; cbn [negb]; lra.
Qed.

Lemma rule_has_run P : valid P -> exists y σ, follows P y σ (size P).
Proof. intros []. do 2 eexists. now apply rule_run_follows. Qed.

(** ** After every arrival *)

Section FirstJobs.
Variables (P : instance) (k : nat).
Hypothesis assumptions : valid P.
Hypothesis fewer : (k <= size P)%nat.
Local Notation π := (penalty P).

Lemma first_jobs_valid : valid (first_jobs P k).
Proof.
  split; simpl; try (intros j job; apply assumptions; unfold is_job in *; simpl in job; lia).
  - intros X Y equal. apply assumptions. intros j _. unfold inter.
    destruct (earlier k j) eqn:job; [| now rewrite !andb_false_r].
    rewrite equal; [reflexivity | now apply earlier_spec].
  - intros X Y. apply (uncross P assumptions); intros j _; open_sets;
      now destruct (X j), (Y j), (earlier k j).
  - intro. apply assumptions.
  - apply assumptions.
Qed.

Lemma first_jobs_monotone : monotone P -> monotone (first_jobs P k).
Proof.
  intros rises X Y inside. apply rises. intros j _ [has job]%andb_prop.
  apply andb_true_intro. split; [apply inside; [now apply earlier_spec |] |]; assumption.
Qed.

Lemma first_jobs_twins : twins k P (first_jobs P k).
Proof.
  repeat split; [assumption | constructor | exact (penalty_same _ assumptions) |
    exact (penalty_same _ first_jobs_valid) |].
  intro X. apply assumptions. intros j _. unfold inter. now destruct (X j), (earlier k j).
Qed.

Variables (y : job -> Q) (σ : schedule).
Hypotheses (rises : monotone P) (sorted : in_order P) (ruled : follows P y σ k).

Lemma rule_invariants :
  (forall j, (j < k)%nat -> 0 <= y j) /\
  (forall X, subset P X (earlier k) -> total P y X <= π X) /\
  (exists T, subset P (rejects σ ∩ earlier k) T /\ subset P T (earlier k) /\ π T == total P y T) /\
  forall m, room P y (earlier k) k m -> 0 <= m.
Proof.
  pose proof (earlier_order P sorted) as order.
  assert (so_far : forall j, member P j (earlier k) ->
    subset P (earlier j) (earlier k) /\ decided P y σ (earlier j) j).
  { intros j has. split; [now apply order | apply ruled, earlier_spec, has]. }
  split; [| split; [| split]].
  - intros j ?. apply (price_nonnegative P earlier y σ assumptions rises order _ so_far).
    split; [unfold is_job; lia | now apply earlier_spec].
  - exact (prices_below P earlier y σ assumptions order _ so_far).
  - apply (tight_cover P earlier y σ assumptions order _ so_far). now intros ? ?.
  - intro. apply (room_nonnegative P earlier y σ assumptions rises order _ so_far). now intros ? ?.
Qed.

Lemma every_arrival_ratio : let Pk := first_jobs P k in let Y := total Pk y everything in
  feasible Pk σ /\ makespan Pk σ <= Y /\ penalty Pk (rejects σ) <= Y /\
  forall τ, feasible Pk τ -> Y <= cost Pk τ /\ cost Pk σ <= 2 * cost Pk τ.
Proof.
  apply (rule_ratio _ earlier y σ first_jobs_valid (first_jobs_monotone rises)).
  - apply earlier_order. intros i j ? job. apply sorted; unfold is_job in *; simpl in job; lia.
  - exact (follows_twins k k _ _ y y σ σ first_jobs_twins (le_n k) (agree_itself k y σ) ruled).
Qed.

End FirstJobs.

(** A decision does not depend on how the set of earlier jobs is written. *)
Lemma decided_same P y σ past past' j :
  same P past past' -> decided P y σ past j -> decided P y σ past' j.
Proof.
  intros equal (m & [(S & inside & ?) lowest] & choice). exists m. split; [split |].
  - exists S. split; [| assumption]. intros i job. rewrite <- equal; auto.
  - intros X fewer. apply lowest. intros i job. rewrite equal; auto.
  - unfold bid, total in *.
    rewrite <- (members_same P _ _ equal), (free_from_same P σ past' past); [assumption |].
    intros i job. unfold inter. now rewrite equal.
Qed.

Lemma by_release_in_order P y σ : in_order P ->
  follows_by_release P y σ <-> follows P y σ (size P).
Proof.
  intro sorted. split; intros ruled j job; generalize (ruled j job); apply decided_same;
    intros i ?; now rewrite (ahead_earlier P j sorted job).
Qed.

(** What any feasible schedule must cost, Lemma 1, and Step 4's schedule. *)

From Subsched Require Export Paper.Sets.

(** Intervals that do not overlap, within [from, to], are no longer than it together. *)
Lemma packing P (begin length : job -> Q) : forall X from to, from <= to ->
  (forall j, member P j X -> from <= begin j /\ begin j + length j <= to) ->
  (forall i j, member P i X -> member P j X -> i <> j ->
     begin i + length i <= begin j \/ begin j + length j <= begin i) ->
  total P length X <= to - from.
Proof.
  intro X. pattern X. apply (shrinking_induction P (fun X => X)). clear X.
  intros X IH from to ordered within apart.
  destruct (occupied_dec P X) as [[k inside] | empty]; [| rewrite total_empty by easy; lra].
  set (before := fun j => Qle_bool (begin j + length j) (begin k)).
  rewrite (total_remove _ _ _ k inside), (total_split _ _ _ before).
  assert (half : forall Y a b, subset P Y (X ∖ only k) -> a <= b ->
    (forall j, member P j X -> j <> k -> Y j = true -> a <= begin j /\ begin j + length j <= b) ->
    total P length Y <= b - a).
  { intros Y a b fewer ? fits.
    assert (others : forall j, member P j Y -> member P j X /\ j <> k)
      by (intros j [? ?]; by_cases j).
    apply IH; try easy; [sets | exists k; destruct inside; by_cases k | |].
    - intros j inY. apply fits; try apply others; apply inY.
    - intros i j [? _]%others [? _]%others. now apply apart. }
  destruct (within k inside).
  enough (total P length ((X ∖ only k) ∩ before) <= begin k - from /\
          total P length (X ∖ only k ∖ before) <= to - (begin k + length k)) by lra.
  split; (apply half; [sets | easy |]); intros j other distinct [_ side]%andb_prop;
    destruct (within j other).
  - now apply Qle_bool_iff in side.
  - apply negb_true_iff, Qle_bool_false in side. destruct (apart j k); auto; lra.
Qed.

Section Schedules.
Variable P : instance.
Hypothesis assumptions : valid P.
Local Notation π := (penalty P).

Lemma work_nonnegative X : 0 <= work P X.
Proof. apply total_nonnegative. intros j [job _]. now apply assumptions. Qed.

Lemma work_subset X Y : subset P X Y -> work P X <= work P Y.
Proof. apply total_subset, assumptions. Qed.

Lemma late_spec r j : late P r j = true <-> r < release P j.
Proof. unfold late. now rewrite negb_true_iff, Qle_bool_false. Qed.

Lemma late_false r j : late P r j = false <-> release P j <= r.
Proof. unfold late. now rewrite negb_false_iff, Qle_bool_iff. Qed.

Lemma late_shrinks r r' : r <= r' -> subset P (late P r') (late P r).
Proof. intros ? j _. rewrite !late_spec. lra. Qed.

Lemma late_same r r' : r == r' -> same P (late P r) (late P r').
Proof. intros equal j _. unfold late. now rewrite equal. Qed.

(** ** The makespan formula *)

Lemma erd_makespan_ge A X t : subset P X A -> occupied P X ->
  (forall j, member P j X -> t <= release P j) -> t + work P X <= erd_makespan P A.
Proof.
  intros inside (k & [job first] & lowest)%(job_minimum P (release P)) released.
  eapply Qle_trans; [| apply (largest_ge _ _ _ k); split; auto].
  apply Qplus_le_compat; [now apply released | apply work_subset].
  intros j ? ?. apply andb_true_intro. split; [auto | now apply Qle_bool_iff, lowest].
Qed.

Lemma work_le_erd_makespan A : work P A <= erd_makespan P A.
Proof.
  destruct (occupied_dec P A) as [some | empty].
  - rewrite <- Qplus_0_l at 1. apply erd_makespan_ge; try easy. intros j [? _].
    now apply assumptions.
  - unfold work. rewrite total_empty by easy. apply largest_nonnegative.
Qed.

Lemma erd_makespan_subset A A' : subset P A A' -> erd_makespan P A <= erd_makespan P A'.
Proof.
  intro inside. apply largest_le; [apply largest_nonnegative |]. intros k [job accepted].
  eapply Qle_trans; [| apply (largest_ge _ _ _ k); split; auto].
  apply Qplus_le_r, work_subset. sets.
Qed.

Definition erd_cost R := erd_makespan P (everything ∖ R) + π R.

Lemma erd_cost_same : on_sets P erd_cost.
Proof.
  intros X Y agree. unfold erd_cost. rewrite (penalty_same P assumptions X Y agree).
  apply Qplus_inj_r, Qle_antisym; apply erd_makespan_subset; sets.
Qed.

(** ** Any feasible schedule *)

Lemma erd_makespan_le σ : feasible P σ -> erd_makespan P (accepts σ) <= makespan P σ.
Proof.
  intros [released apart]. apply largest_le; [apply largest_nonnegative |]. intros k accepted.
  pose proof (largest_ge P (finish P σ) (accepts σ)) as ends. fold (makespan P σ) in ends.
  set (X := accepts σ ∩ _).
  assert (inX : forall j, member P j X -> member P j (accepts σ) /\ release P k <= release P j).
  { now intros j [job [? ?%Qle_bool_iff]%andb_prop]. }
  enough (work P X <= makespan P σ - release P k) by lra. unfold finish in *.
  apply (packing P (start σ)).
  - pose proof (processing_nonnegative P assumptions k (proj1 accepted)).
    specialize (ends k accepted). specialize (released k accepted). lra.
  - intros j [other later]%inX. specialize (released j other). split; [lra | auto].
  - intros i j [? _]%inX [? _]%inX. now apply apart.
Qed.

Lemma erd_cost_le σ : feasible P σ -> erd_cost (rejects σ) <= cost P σ.
Proof. intro. now apply Qplus_le_l, erd_makespan_le. Qed.

(** Accepted jobs that are all released from t on end no sooner than t plus their work. *)
Lemma makespan_ge σ X t : feasible P σ -> subset P X (accepts σ) -> occupied P X ->
  (forall j, member P j X -> t <= release P j) -> t + work P X <= makespan P σ.
Proof. eauto using Qle_trans, erd_makespan_ge, erd_makespan_le. Qed.

Lemma work_le_makespan σ : feasible P σ -> work P (accepts σ) <= makespan P σ.
Proof. eauto using Qle_trans, work_le_erd_makespan, erd_makespan_le. Qed.

Lemma last_release_le_makespan σ : feasible P σ -> last_release P σ <= makespan P σ.
Proof.
  intros [released _]. apply largest_le; [apply largest_nonnegative |]. intros j accepted.
  eapply Qle_trans; [| exact (largest_ge _ _ _ j accepted)]. unfold finish.
  pose proof (processing_nonnegative P assumptions j (proj1 accepted)).
  specialize (released j accepted). lra.
Qed.

Lemma late_is_rejected σ : subset P (late P (last_release P σ)) (rejects σ).
Proof.
  intros j job after%late_spec. apply not_false_iff_true. intro kept.
  apply (Qlt_not_le _ _ after), largest_ge. by_cases j.
Qed.

Lemma last_release_reached σ : occupied P (accepts σ) ->
  exists j, member P j (accepts σ) /\ last_release P σ == release P j.
Proof. intro some. apply (largest_reached _ _ _ some). intros j [? _]. now apply assumptions. Qed.

Lemma last_release_is_date σ : date P (last_release P σ).
Proof.
  destruct (occupied_dec P (accepts σ)) as [(j & [? _] & ?)%last_release_reached | empty].
  - right. now exists j.
  - left. now apply largest_empty.
Qed.

Lemma date_nonnegative r : date P r -> 0 <= r.
Proof. intros [-> | (j & job & ->)]; [lra | now apply assumptions]. Qed.

Lemma cost_accepting_nothing σ : same P (accepts σ) nothing -> cost P σ == π everything.
Proof.
  intro empty. unfold cost, makespan. rewrite largest_empty, Qplus_0_l by easy.
  apply assumptions. sets.
Qed.

Lemma eq_5 σ : feasible P σ -> last_release P σ <= cost P σ.
Proof.
  intros ?%last_release_le_makespan. pose proof (penalty_nonnegative P assumptions (rejects σ)).
  unfold cost. lra.
Qed.

(** ** Lemma 1 *)

Lemma in_turn_feasible σ order : forall free, Forall (is_job P) order -> in_turn P σ free order ->
  (forall j, In j order -> free <= start σ j /\ release P j <= start σ j) /\
  (forall i j, In i order -> In j order -> i <> j ->
     finish P σ i <= start σ j \/ finish P σ j <= start σ i).
Proof.
  induction order as [|k later IH]; [easy |].
  intros free [job jobs]%Forall_cons_iff (_ & begins & [starts apart]%IH); [| easy].
  pose proof (processing_nonnegative P assumptions k job).
  pose proof (Qmax_cases free (release P k)).
  split.
  - unfold finish in starts. intros j [<- | ?%starts]; lra.
  - intros i j [<- | one] [<- | other] distinct; [easy | left | right | auto]; now apply starts.
Qed.

Lemma in_turn_ends σ bound order : forall free A,
  NoDup order -> (forall j, In j order <-> member P j A) -> in_turn P σ free order ->
  free + work P A <= bound -> erd_makespan P A <= bound ->
  forall j, In j order -> finish P σ j <= bound.
Proof.
  induction order as [|k later IH]; [easy |].
  intros free A [fresh distinct]%NoDup_cons_iff lists (sorted & begins & rest) room formula.
  assert (first : member P k A) by (apply lists; now left).
  assert (release P k + work P A <= erd_makespan P A).
  { apply erd_makespan_ge; [easy | now exists k |]. intros j [<- | ?]%lists; auto using Qle_refl. }
  assert (left : finish P σ k + work P (A ∖ only k) <= bound).
  { pose proof (total_remove P (processing P) A k first).
    pose proof (Qmax_cases free (release P k)).
    unfold finish, work in *. lra. }
  intros j [<- | other]; [pose proof (work_nonnegative (A ∖ only k)); lra |].
  apply (IH _ (A ∖ only k) distinct) with (2 := rest); try easy.
  - intro i. specialize (lists i). simpl in lists. by_cases i.
  - eapply Qle_trans; [apply erd_makespan_subset | exact formula]. sets.
Qed.

Lemma erd_feasible σ : erd P σ -> feasible P σ.
Proof.
  intros (order & _ & lists & [starts apart]%in_turn_feasible).
  - split; [intros j ?%lists; now apply starts | intros i j ?%lists ?%lists; now apply apart].
  - apply Forall_forall. now intros j [? _]%lists.
Qed.

Lemma erd_formula σ : erd P σ -> makespan P σ == erd_makespan P (accepts σ).
Proof.
  intro rule. apply Qle_antisym; [| now apply erd_makespan_le, erd_feasible].
  destruct rule as (order & distinct & lists & turns).
  apply largest_le; [apply largest_nonnegative |]. intros j ?%lists.
  pose proof (work_le_erd_makespan (accepts σ)).
  apply (in_turn_ends σ _ order 0 (accepts σ)); try easy; lra.
Qed.

Lemma erd_costs σ : erd P σ -> cost P σ == erd_cost (rejects σ).
Proof. intro. now apply Qplus_inj_r, erd_formula. Qed.

Lemma in_turn_agree σ τ order : (forall j, In j order -> start τ j = start σ j) ->
  forall free, in_turn P σ free order -> in_turn P τ free order.
Proof.
  induction order as [|k later IH]; [easy |]. simpl. unfold finish. intros agree free.
  rewrite (agree k) by auto. intuition.
Qed.

Lemma in_turn_exists : forall A free, exists σ order,
  NoDup order /\ (forall j, In j order <-> member P j A) /\ in_turn P σ free order.
Proof.
  intro A. pattern A. apply (shrinking_induction P (fun X => X)). clear A. intros A IH free.
  destruct (occupied_dec P A) as [(k & first & lowest)%(job_minimum P (release P)) | empty].
  - set (begin := Qmax free (release P k)).
    destruct (IH (A ∖ only k)) with (free := begin + processing P k)
      as (σ & order & distinct & lists & turns); [sets | exists k; by_cases k |].
    assert (fresh : ~ In k order) by (rewrite lists; by_cases k).
    exists {| rejects := nothing; start := fun j => if (j =? k)%nat then begin else start σ j |}.
    exists (k :: order). split; [now constructor |]. split.
    + intro j. simpl. rewrite lists. by_cases j.
    + simpl. unfold finish. simpl. rewrite Nat.eqb_refl. repeat split.
      * intros j [? other]%lists. apply lowest. revert other. by_cases j.
      * apply (in_turn_agree σ); [| easy]. intros j ?. simpl. by_cases j.
  - exists {| rejects := nothing; start := fun _ => 0 |}, []. split; [constructor |].
    split; [| easy]. intro j. split; [easy |]. intros [? inside]. revert inside. by_cases j.
Qed.

Lemma erd_exists R : exists σ, rejects σ = R /\ erd P σ.
Proof.
  destruct (in_turn_exists (everything ∖ R) 0) as (σ & order & ? & ? & ?).
  exists {| rejects := R; start := start σ |}. split; [easy |]. exists order.
  do 2 (split; [easy |]). now apply (in_turn_agree σ).
Qed.

(** Each set can be rejected at the cost that the formula gives. *)
Lemma erd_cost_reached R : exists σ, rejects σ = R /\ feasible P σ /\ cost P σ == erd_cost R.
Proof.
  destruct (erd_exists R) as (σ & <- & rule). exists σ. auto using erd_feasible, erd_costs.
Qed.

Lemma erd_is_best σ : erd P σ -> feasible P σ /\
  forall τ, feasible P τ -> same P (rejects τ) (rejects σ) -> makespan P σ <= makespan P τ.
Proof.
  intro rule. split; [now apply erd_feasible |]. intros τ ? agree. rewrite erd_formula by easy.
  eapply Qle_trans; [apply erd_makespan_subset | now apply erd_makespan_le]. sets.
Qed.

Lemma erd_optimal_exists : exists σ, optimal P σ /\ erd P σ.
Proof.
  destruct (superset_minimum P erd_cost nothing erd_cost_same) as (R & _ & lowest).
  destruct (erd_exists R) as (σ & <- & rule). exists σ. repeat (split; auto using erd_feasible).
  intros τ ?. rewrite erd_costs by easy. now eapply Qle_trans; [apply lowest | apply erd_cost_le].
Qed.

(** ** Step 4 *)

Lemma from_date_finish r R j : member P j (everything ∖ R) ->
  finish P (from_date P r R) j == r + work P ((fun k => (k <=? j)%nat) ∖ R).
Proof.
  intros [job kept%negb_true_iff]. unfold finish. simpl.
  rewrite <- Qplus_assoc, <- (total_only P (processing P) j job).
  apply Qplus_inj_l. each_job k. unfold without.
  destruct (Nat.ltb_spec k j), (Nat.leb_spec k j); by_cases k; lia.
Qed.

Lemma from_date_feasible r R : subset P (late P r) R -> feasible P (from_date P r R).
Proof.
  intro holds_late. split.
  - intros j [job kept]. simpl. pose proof (work_nonnegative ((fun k => (k <? j)%nat) ∖ R)).
    enough (release P j <= r) by lra. apply late_false. revert kept. unfold accepts. simpl.
    by_cases j.
  - assert (ordered : forall i j, member P i (everything ∖ R) -> (i < j)%nat ->
              finish P (from_date P r R) i <= start (from_date P r R) j).
    { intros i j kept sooner. rewrite from_date_finish by easy. apply Qplus_le_r, work_subset.
      intros k _. unfold without. destruct (Nat.ltb_spec k j), (Nat.leb_spec k i); easy || lia. }
    intros i j one other [? | ?]%Nat.lt_gt_cases; auto.
Qed.

Lemma from_date_makespan r R : 0 <= r -> occupied P (everything ∖ R) ->
  makespan P (from_date P r R) == r + work P (everything ∖ R).
Proof.
  intros nonnegative some. pose proof (work_nonnegative (everything ∖ R)). apply Qle_antisym.
  - apply largest_le; [lra |]. intros j kept. rewrite from_date_finish by easy.
    apply Qplus_le_r, work_subset. intros k _ [_ ?]%andb_prop. easy.
  - destruct (job_maximum P (fun j => inject_Z (Z.of_nat j)) _ some) as (j & kept & last).
    eapply Qle_trans; [| exact (largest_ge _ _ _ j kept)]. rewrite from_date_finish by easy.
    apply Qplus_le_r, work_subset. intros k job other. apply andb_true_intro. split; [| easy].
    apply Nat.leb_le, Nat2Z.inj_le. rewrite Zle_Qle. now apply last.
Qed.

End Schedules.

(** The statements, from the lemmas about each function. *)

From Coq Require Import String.
From Subsched Require Import Online.Runs Beyond.Bound Code.Certified Code.Paced Code.Online.

(** No error is excused; any is, without counting or with it; or one check may fail. *)
Definition strict := {| excused := fun _ => False; counting := True |}.
Definition lenient := {| excused := fun _ => True; counting := False |}.
Definition counted_terms := {| excused := fun _ => True; counting := True |}.
Definition deciding name (claim : Prop) :=
  {| excused := fun e => e = InvariantError name /\ ~ claim; counting := False |}.

Local Transparent spec.

Lemma strict_returns {A} k (call : result A) post : @spec strict A k call post ->
  exists a, returns call a /\ post a.
Proof. unfold returns. intros [_ ended]. destruct (ends call); [eauto | easy ..]. Qed.

Lemma strict_at_once {A} (call : result A) post : @spec strict A 0 call post ->
  exists a, call = Return a /\ post a.
Proof. intros [few ended]. specialize (few I). destruct call; [eauto | easy ..]. Qed.

Lemma returned {terms A k} {call : result A} {post a} : @spec terms A k call post ->
  returns call a -> post a.
Proof. intros [_ ended] equal. now rewrite equal in ended. Qed.

Lemma lenient_spec {A} k (call : result A) (post : A -> Prop) :
  (forall a, returns call a -> post a) -> @spec lenient A k call post.
Proof.
  unfold returns. split; [easy |]. induction call as [| | rest IH]; simpl in *; auto. now apply IH.
Qed.

Lemma decided k check name claim : @spec (deciding name claim) unit k check (fun _ => claim) ->
  decides check name claim.
Proof.
  unfold decides, returns. intros [_ ended].
  destruct (ends check) as [[] | e |]; [| destruct ended as [-> ?] |]; easy.
Qed.

Lemma counted_spec {terms A} (a : A) (post : A -> Prop) : post a ->
  @spec terms A 1 (Tick (Return a)) post.
Proof. now split. Qed.

Lemma few_calls {A k} {call : result A} {post} : @spec counted_terms A k call post ->
  (calls call <= k)%nat.
Proof. intros [few _]. now apply few. Qed.

Local Opaque spec.

Section Tools.
Context {given : Given}.

Definition right_tools (terms : Terms) m f : right_minimiser problem m -> (n < f)%nat -> Tools.
Proof.
  intros right ?. exists f m; [now left |]. intros g G B w (? & -> & ?)%right.
  now apply spec_return.
Defined.

Definition honest_tools m (f : nat) : honest_minimiser problem m -> @Tools lenient given.
Proof. intro honest. exists f m; [now right |]. intros. apply lenient_spec. eauto. Defined.

Definition counted_tools m (f : nat) : right_minimiser problem m -> @Tools counted_terms given.
Proof.
  intro right. exists f (counted m); [now right |]. unfold counted.
  intros g G B w (? & -> & ?)%right.
  now apply counted_spec.
Defined.

Lemma silent_passes {terms : Terms} task k m : spec 0 (silent task k m) passing.
Proof. now apply spec_return. Qed.

Lemma honest_outcome m f progress x : honest_minimiser problem m ->
  returns (run_checked f problem m progress) x -> is_outcome x.
Proof.
  intro honest. apply (returned (@run_checked_spec _ _ (honest_tools m f honest) progress
    (fun _ _ _ => lenient_spec _ _ _ (fun _ _ => I)))).
Qed.

Lemma outcome_within_twice x : is_outcome x -> two_approximate problem x.
Proof.
  intros (all & first & _ & B & s & whole & _). destruct (best_is_output _ _ B s all first whole)
    as [_ result].
  destruct whole as (_ & _ & _ & _ & _ & _ & _ & _ & ended%ruled_run & stands & _ & z & σ & order &
    out & turns & distinct & each & alike).
  fold (objective_of (Outcome_best x)) in z. set (r := date_of _) in *. exists σ.
  split; [now exists order |]. split; [rewrite out; apply stands |].
  assert (jobs : Forall (is_job P) order) by (apply Forall_forall; now intros j []%each).
  destruct (in_turn_feasible P assumptions σ order r jobs turns) as [released apart].
  split; [| split].
  - split; [now intros j ?%each%released | intros i j ?%each ?%each; now apply apart].
  - rewrite z. destruct (occupied_dec P (accepts σ)) as [[j inside%each] | none].
    + destruct (no_break σ _ _ alike r turns) as [whole _].
      { intros k there%each. split;
          [apply there |]. apply (arrived r B s k ended). now rewrite <- out. }
      rewrite (lists_total _ _ _ (conj distinct each)),
        (slots_makespan σ _ order r alike each turns) in whole.
      * unfold cost, objective, work. now rewrite whole, <- out.
      * apply (date_nonnegative P assumptions), result.
      * left. now destruct alike.
    + rewrite <- (proj2 (output_schedule P assumptions r s result)),
        !(cost_accepting_nothing P assumptions);
        [easy | unfold accepts in none; now rewrite out in none | easy].
  - intros τ ?. rewrite z. now apply (Paper.Theorems.within_twice P assumptions).
Qed.

Lemma any_is_honest any : honest_minimiser problem (certified any).
Proof.
  intros f G B w m stands. rewrite certified_spec.
  now apply (@returned lenient _ 0), checked_minimum_spec, lenient_spec.
Qed.

End Tools.

(** Each lemma from here on is a theorem of Statements.v. Its problem becomes the given one. *)
Ltac take p fine :=
  pose (given := Build_Given p fine); change p with (@problem given); clearbody given.

Lemma with_right_minimiser p m f (fine : valid_problem p) :
  right_minimiser p m -> (size (instance_of p) < f)%nat ->
  exists x, returns (run_checked f p m silent) x /\ two_approximate p x.
Proof.
  take p fine. intros right enough.
  destruct (strict_returns _ _ _ (@run_checked_spec _ _
    (right_tools strict m f right enough) _ silent_passes))
    as (x & ? & ?%outcome_within_twice). eauto.
Qed.

Lemma with_any_minimiser p any f progress x (fine : valid_problem p) :
  returns (run_checked f p (certified any) progress) x -> two_approximate p x.
Proof.
  take p fine. now intros ?%(honest_outcome _ _ _ _ (any_is_honest any))%outcome_within_twice.
Qed.

Lemma runs_are_runs p m f progress x (fine : valid_problem p) : honest_minimiser p m ->
  returns (run_checked f p m progress) x -> let I := instance_of p in
  let runs := Outcome_runs x in let best := Outcome_best x in
  are_dates p (map date_of runs) /\ In best runs /\
  (forall run, In run runs -> (exists B s, is_run p (date_of run) B run s) /\
     (objective_of run <= objective_of best -> date_of best <= date_of run)) /\
  exists B s, is_run p (date_of best) B best s /\ output_by I (tie_rule I) (date_of best) s.
Proof.
  take p fine. intros honest (all & first & _ & B & s & whole & _)%(honest_outcome _ _ _ _ honest).
  split; [apply all |]. split; [apply (first_least_lowest _ _ _ first) |]. split.
  - intros run inside. split; [apply (run_in _ run all inside) |]. intro cheap.
    destruct (first_least_first _ _ _ _ run (runs_rising _ all) first inside cheap) as [-> |]; lra.
  - exists B, s. split; [easy | apply (best_is_output _ _ B s all first whole)].
Qed.

Lemma exact_together p m f progress x σ (fine : valid_problem p) : honest_minimiser p m ->
  returns (run_checked f p m progress) x -> let I := instance_of p in
  Definitions.released_together I -> optimal I σ -> objective_of (Outcome_best x) == cost I σ.
Proof.
  take p fine. intros honest (all & first & _ & B & s & whole &
    _)%(honest_outcome _ _ _ _ honest) I ? ?.
  destruct (run_parts _ _ _ _ whole) as (_ & _ & z & _). rewrite z.
  apply (theorem_2 P assumptions); [| apply (best_is_output _ _ B s all first whole) |]; easy.
Qed.

Lemma bound_and_compacted p m f progress x (fine : valid_problem p) : honest_minimiser p m ->
  returns (run_checked f p m progress) x -> let I := instance_of p in let last :=
    Run_end (Outcome_best x) in
  Definitions.lower_bound I (Outcome_lower_bound x) /\
  exists σ, is_schedule p (Outcome_compacted x) σ /\ erd I σ /\
    is_set p (Finished_accepted last) (accepts σ).
Proof.
  take p fine.
  intros honest (_ & _ & ? & B & s & whole & σ & order & out & ? & ? & ? &
    ?)%(honest_outcome _ _ _ _ honest).
  split; [easy |]. exists σ. do 2 (split; [now exists order |]). unfold accepts. rewrite out.
  now destruct whole as (_ & _ & _ & _ & _ & _ & _ & _ & _ & _ & ? & _).
Qed.

Lemma scan_is_right p (fine : valid_problem p) :
  ((size (instance_of p) <= 20)%nat -> right_minimiser p scan) /\ exists m, right_minimiser p m.
Proof.
  take p fine. pose (terms := strict).
  split; [intros few f G B w stands; now apply strict_at_once, (scan_spec f G B w stands) |].
  exists (fun f => sets <- Python.subsets (SetFunction_ground f) ;;
    least_of (py.map (fun jobs => (jobs, SetFunction_call f jobs)) sets)).
  intros f G B w stands. apply strict_at_once. call (every_value f G B w stands) as sets ?.
  now apply (least_of_spec G B w).
Qed.

Lemma certified_is_honest p (fine : valid_problem p) :
  (forall m, right_minimiser p m -> honest_minimiser p m) /\
  forall any, honest_minimiser p (certified any) /\
    ((forall f G B w, is_function p f G B w -> exists m, any f = Return m /\
      witnessed p f G B w m) ->
     right_minimiser p (certified any)).
Proof.
  take p fine. split; [now intros m right f G B w found (? & -> & ?)%right [= <-] |].
  split; [apply any_is_honest |]. intros each f G B w stands. rewrite certified_spec.
  apply strict_at_once, (checked_minimum_spec f G B w stands).
  destruct (each f G B w stands) as (m & -> & ?). now apply spec_return.
Qed.

Lemma few_minimisations p m f (fine : valid_problem p) : right_minimiser p m ->
  let I := instance_of p in let N := size I in
  (calls (run_checked f p (counted m) silent) <= (N + 1) * (N * N + 2 * N + 6) /\
   calls (run_paced f p (counted m) silent) <= (N + 1) * (N * N + 5 * N + 5) /\
   forall k, k <= N -> monotone I -> in_order I -> calls (offered p (counted m) k) <= 2 * k)%nat.
Proof.
  take p fine. intros right I N. pose (tools := counted_tools m f right).
  repeat split; [| | intros k few rises sorted]; (eapply Nat.le_trans; [eapply few_calls |]).
  - apply (@run_checked_spec _ _ tools _ silent_passes).
  - unfold date_budget. change n with N. lia.
  - apply (@run_paced_spec _ _ tools _ silent_passes).
  - unfold paced_budget. change n with N. lia.
  - apply (@offered_spec _ _ tools rises sorted k few).
  - lia.
Qed.

Lemma lemma_4_decided p r d a S B T R (fine : valid_problem p) :
  is_vector p d a -> is_set p S B -> is_set p T R -> let I := instance_of p in
  decides (check_lemma_4 p r d S T) "lemma-4" (penalty I R == total I a R + penalty I B).
Proof. intros. now apply (decided 0), (@check_lemma_4_spec _ (Build_Given p fine)). Qed.

Lemma eq_4_decided p m r d a S B (fine : valid_problem p) : right_minimiser p m ->
  is_vector p d a -> is_set p S B -> let I := instance_of p in
  decides (check_eq_4 p r d S m) "eq-4" (forall T, total I a T + penalty I B <= penalty I (T ∪ B)).
Proof.
  take p fine. intros right ? ? I. apply (decided 1).
  now apply (@check_eq_4_spec _ _ (right_tools _ m _ right (Nat.lt_succ_diag_r _))).
Qed.

Lemma theorem_1_decided r z bound : decides (check_theorem_1 r z bound) "theorem-1" (z <=
  2 * bound).
Proof. now apply (decided 0), check_theorem_1_spec. Qed.

Lemma theorem_2_decided p r z bound (fine : valid_problem p) : decides (check_theorem_2 p r z bound)
  "theorem-2" (Definitions.released_together (instance_of p) -> z == bound).
Proof. now apply (decided 0), (@check_theorem_2_spec _ (Build_Given p fine)). Qed.

Lemma paced_ends p m f (fine : valid_problem p) : right_minimiser p m ->
  (size (instance_of p) < f)%nat ->
  (exists plan, returns (run_paced f p m silent) plan) /\
  forall r, exists told B events, returns (paced_process f p r m) told /\
    is_paced_run p r B told events.
Proof.
  take p fine. intros right enough. pose (tools := right_tools strict m f right enough). split.
  - destruct (strict_returns _ _ _ (@run_paced_spec _ _ tools _ silent_passes)) as (plan & ? & _).
    eauto.
  - intro r. destruct (strict_returns _ _ _ (@paced_process_spec _ _ tools r))
      as (told & ? & B & events & ?). eauto.
Qed.

Lemma paced_ratio p m f progress best bound (fine : valid_problem p) : honest_minimiser p m ->
  returns (run_paced f p m progress) (best, bound) -> let I := instance_of p in
  exists R, is_set p (State_rejected best) R /\ paced_answer_by I (paced_tie_rule I) R /\
    paced_bound I bound /\ compacted I R <= (4 # 3) * bound /\ forall τ, feasible I τ ->
      bound <= cost I τ.
Proof.
  take p fine. intros honest (R & ? & answer & low)%(returned
    (@run_paced_spec _ _ (honest_tools m f honest) progress (fun _ _ _ =>
      lenient_spec _ _ _ (fun _ _ => I)))) I.
  exists R. do 3 (split; [easy |]). split; [| intro; now apply (paced_bound_le P assumptions)].
  pose proof (paced_bound_ge P assumptions bound R low (tie_rule_answer P R answer)).
  change I with P. lra.
Qed.

Lemma online_ratio p m k (fine : valid_problem p) : let I := instance_of p in let Ik :=
  first_jobs I k in
  monotone I -> in_order I -> (k <= size I)%nat ->
  (right_minimiser p m -> exists x, returns (offered p m k) x) /\
  forall x, honest_minimiser p m -> returns (offered p m k) x ->
    exists y σ, is_ledger p k x y σ /\ follows I y σ k /\ feasible Ik σ /\
      forall τ, feasible Ik τ -> cost Ik σ <= 2 * cost Ik τ.
Proof.
  take p fine. intros I Ik rises sorted few. split.
  - intro right. destruct (strict_returns _ _ _ (@offered_spec _ _
      (right_tools strict m _ right (Nat.lt_succ_diag_r _)) rises sorted k few)) as (x & ? & _).
      eauto.
  - intros x honest (y & σ & [(_ & _ & prices) ? ? ? _ ruled])%(returned
      (@offered_spec _ _ (honest_tools m 0 honest) rises sorted k few)).
    destruct (every_arrival_ratio P k assumptions few y σ rises sorted ruled) as (? & _ & _ & each).
    exists y, σ. split; [| do 2 (split; [easy |]); now intros τ []%each].
    split; [easy |]. split; [| easy]. intros j ?. apply prices, (earlier_lists k few), in_seq. lia.
Qed.

(** The id of job j is j spaces. *)
Fixpoint blanks (j : nat) := match j with O => EmptyString | S k =>
  String.append " " (blanks k) end.

Lemma blanks_injective j : forall k, blanks j = blanks k -> j = k.
Proof. induction j; intros [| k] [=]; auto. Qed.

Lemma blanks_distinct js : NoDup js -> NoDup (map blanks js).
Proof.
  induction 1; constructor; [| easy]. now intros (k & ->%blanks_injective & ?)%in_map_iff.
Qed.

Lemma every_instance I : valid I -> exists p, valid_problem p /\
  size (instance_of p) = size I /\ alike (size I) (instance_of p) I.
Proof.
  intro fine. set (job := fun j => Job' (blanks j) (release I j) (processing I j)).
  set (p := Problem' (map job (seq 0 (size I))) (py.penalty_of (fun S =>
    penalty I (fun j => py.contains S (blanks j))))).
  assert (sizes : length (Problem_jobs p) = size I) by (cbn; now rewrite map_length, seq_length).
  assert (jobs : forall j, (j < size I)%nat -> job_at p j = job j).
  { intros j ?. unfold job_at. rewrite (nth_indep _ _ (job O))
      by now rewrite sizes. cbn [Problem_jobs p]. now rewrite map_nth, seq_nth. }
  assert (names : forall X, map (id_of p) (filter X (seq 0 (size I))) = map blanks (members I X)).
  { intro X. apply map_ext_in. intros j [? _]%in_members. unfold id_of. now rewrite jobs. }
  assert (values : forall X, penalty (instance_of p) X == penalty I X).
  { intro X. cbn [penalty instance_of]. rewrite sizes,
      names. apply fine. intros j ?. apply eq_true_iff_eq.
    rewrite contains_in. cbn [py.listed]. rewrite in_map_iff. setoid_rewrite in_members.
    split; [now intros (k & ->%blanks_injective & _ & ?) | now exists j]. }
  exists p. split; [| split; [easy | split; [intros j ?; cbn [release processing instance_of];
    now rewrite jobs | auto]]].
  split; [| split].
  - unfold ids. rewrite sizes, (map_ext_in _ blanks) by (intros j ?%in_seq; unfold id_of;
      now rewrite jobs by lia).
    apply blanks_distinct, seq_NoDup.
  - intros S T [?%subset_incl ?%subset_incl]%andb_prop. apply fine. intros j _.
    apply eq_true_iff_eq. rewrite !contains_in. split; auto.
  - split; unfold submodular, same, is_job; cbn [size release processing instance_of];
      rewrite ?sizes; intros;
      rewrite ?values, ?jobs by easy; now apply fine.
Qed.

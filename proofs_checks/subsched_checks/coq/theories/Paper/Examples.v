(** The paper's example, the instances on which Theorem 1 is tight, and the errata. *)

From Subsched Require Export Paper.Replay.

(** ** Small instances by computation *)

Lemma optimal_by_enumeration P σ : valid P -> erd P σ ->
  each_set P (fun R => Qle_bool (erd_cost P (rejects σ)) (erd_cost P R)) = true -> optimal P σ.
Proof.
  intros assumptions rule all. split; [now apply erd_feasible |].
  intros τ ?%(erd_cost_le P assumptions).
  destruct (each_set_spec P _ all (rejects τ))
    as (R & ?%(erd_cost_same P assumptions) & ?%Qle_bool_iff).
  rewrite erd_costs by easy. lra.
Qed.

Lemma optimum_rejecting P R : valid P ->
  each_set P (fun X => Qle_bool (erd_cost P R) (erd_cost P X)) = true ->
  exists σ, rejects σ = R /\ optimal P σ /\ cost P σ == erd_cost P R.
Proof.
  intros assumptions all. destruct (erd_exists P R) as (σ & <- & rule). exists σ.
  auto using optimal_by_enumeration, erd_costs.
Qed.

Lemma tabled_valid jobs values : validb (tabled jobs values) = true -> valid (tabled jobs values).
Proof. apply validb_sound, tabled_on_sets. Qed.

(** ** The paper's example *)

Definition example_best :=
  Recorded 4 [] [Case2 0 2%nat; Case1 1 (only 1%nat); Case2 2 0%nat] [2; 1; 0] [1%nat] 7.

Lemma example_solved : faithful_solve paper_example example_best
  [Recorded 0 [0; 1; 2]%nat [] [0; 0; 0] [0; 1; 2]%nat 13;
   Recorded 1 [2%nat] [Case1 1 (set_of [1; 2]%nat); Case1 2 everything] [2; 1; 0] [0; 1; 2]%nat 14].
Proof.
  apply solveb_sound; [| now vm_compute]. intros X Y agree. simpl.
  now rewrite !agree by (unfold is_job; simpl; lia).
Qed.

Lemma example : valid paper_example /\
  (exists r s, output paper_example r s /\ objective paper_example r s == 7) /\
  exists σ, optimal paper_example σ /\ cost paper_example σ == 4.
Proof.
  destruct example_solved as (assumptions & _ & answer). split; [easy |]. split.
  - eexists _, _. split; [exact answer | now vm_compute].
  - destruct (optimum_rejecting paper_example nothing assumptions) as (σ & _ & ? & equal);
      [now vm_compute |].
    exists σ. split; [easy |]. rewrite equal. now vm_compute.
Qed.

Lemma erratum_2 : ~ exists r s, output paper_example r s /\ objective paper_example r s == 8.
Proof.
  intros (r & s & one & ?). destruct example as (assumptions & (r' & s' & other & ?) & _).
  pose proof (output_unique _ assumptions r s r' s' one other). lra.
Qed.

(** ** Tightness *)

Section Tight.
Variables x w : Q.
Hypothesis positive : 0 < x.
Hypothesis dear : x <= w.
Let P := tight_example x w.

Lemma two_jobs j : is_job P j -> j = 0%nat \/ j = 1%nat.
Proof. unfold is_job. simpl. lia. Qed.

Lemma tight_valid : valid P.
Proof.
  split; simpl; try (intros j [-> | ->]%two_jobs; simpl); try lra.
  - intros X Y agree. now rewrite !agree by (unfold is_job; simpl; lia).
  - intros X Y. open_sets. destruct (X 0%nat), (X 1%nat), (Y 0%nat), (Y 1%nat); simpl; lra.
  - intro X. destruct (X 0%nat), (X 1%nat); lra.
Qed.

Lemma tight_output r s : output P r s -> 2 * x <= objective P r s.
Proof.
  intros (is_date & [B [holds_late _]%(run_minimises P tight_valid)] & _).
  assert (r == 0 \/ r == x) as which.
  { destruct is_date as [| (j & [-> | ->]%two_jobs & ?)]; auto. }
  assert (second : r < x -> rejected s 1%nat = true).
  { intro. apply holds_late; [unfold is_job; simpl; lia | now apply late_spec]. }
  unfold objective, work, total, members. open_sets. simpl.
  destruct (rejected s 0%nat), (rejected s 1%nat); simpl; try lra;
    (destruct which; [now assert (false = true) by (apply second; lra) | lra]).
Qed.

Lemma tight_schedule : exists σ, feasible P σ /\ cost P σ <= x.
Proof.
  set (σ := {| rejects := nothing; start := release P |}). exists σ. split; [split |].
  - intros. apply Qle_refl.
  - intros i j [[-> | ->]%two_jobs _] [[-> | ->]%two_jobs _] ?; try easy;
      unfold finish; simpl; lra.
  - enough (makespan P σ <= x) by (unfold cost; simpl; lra).
    apply largest_le; [lra |]. intros j [[-> | ->]%two_jobs _]; unfold finish; simpl; lra.
Qed.

Lemma tight : valid P /\ (exists σ, optimal P σ /\ cost P σ == x) /\
  forall r s, output P r s -> objective P r s == 2 * x.
Proof.
  destruct tight_schedule as (σ & fits & cheap). split; [exact tight_valid |]. split.
  - destruct (output_exists P tight_valid) as (r & s & answer).
    pose proof (tight_output r s answer).
    pose proof (fun τ => within_twice P tight_valid r s τ answer) as twice. exists σ.
    split; [split; [easy |]; intros τ ?%twice | apply twice in fits]; lra.
  - intros r s answer. pose proof (tight_output r s answer).
    pose proof (within_twice P tight_valid r s σ answer fits). lra.
Qed.

End Tight.

(** ** Erratum 1: one job with r = 0, p = 5 and π = 1 *)

Definition one_job := tabled [(0, 5)] [0; 1].
Definition overpaid := after (initial nothing) (Case2 5 0%nat).

Lemma one_job_valid : valid one_job.
Proof. now apply tabled_valid. Qed.

Lemma printed_overpays r : r == 0 -> run_by one_job (printed one_job) r nothing overpaid.
Proof.
  intro equal. split; [apply during_after; [apply during_initial |] |].
  - apply forced_is_minimiser, (minimiser_date _ _ 0); [easy |].
    now apply forced_is_minimiser, (forcedb_sound _ one_job_valid).
  - split; [now repeat split; constructor | split; [easy |]].
    intros [t T | t j]; [intros [(j & _ & none) _] | intros [[job _] paid] _].
    + now apply andb_prop in none.
    + apply Nat.lt_1_r in job as ->. simpl in *. lra.
  - intros ([| j] & job & ?); [easy | unfold is_job in job; simpl in job; lia].
Qed.

Lemma erratum_1_eq_4 : ~ forall P r B s, valid P -> during_by P (printed P) r B s ->
  forall T, total P (alpha s) T + penalty P B <= penalty P (T ∪ B).
Proof.
  intro claim.
  now apply (claim one_job 0 nothing overpaid one_job_valid
    (proj1 (printed_overpays 0 eq_refl)) everything).
Qed.

Lemma erratum_1 : ~ forall P r s σ, valid P -> output_by P (printed P) r s -> feasible P σ ->
  objective P r s <= 2 * cost P σ.
Proof.
  intro claim.
  destruct (erd_cost_reached one_job one_job_valid everything) as (σ & _ & fits & costs).
  enough (answer : output_by one_job (printed one_job) 0 overpaid).
  { specialize (claim one_job 0 overpaid σ one_job_valid answer fits). rewrite costs in claim.
    now apply claim. }
  split; [now left |]. split; [exists nothing; now apply printed_overpays |]. intros r is_date.
  assert (r == 0) by (destruct is_date as [| ([| [| j]] & _ & ?)]; easy).
  exists nothing, overpaid. split; [now apply printed_overpays |]. rewrite !objective_price. lra.
Qed.

(** ** Erratum 3: r = (0, 0, 1), p = (0, 1, 0), and the weights (0, 1, 0) *)

Definition three_jobs := tabled [(0, 0); (0, 1); (1, 0)] [0; 0; 1; 1; 0; 0; 1; 1].

Lemma erratum_3 : ~ forall P σ B τ B', valid P -> optimal P σ -> forced P (last_release P σ) B ->
  erd P τ -> rejects τ = rejects σ ∪ B -> forced P (last_release P τ) B' -> subset P B' (rejects τ).
Proof.
  intro claim. assert (assumptions : valid three_jobs) by now apply tabled_valid.
  destruct (optimum_rejecting three_jobs nothing assumptions) as (σ & none & best & _);
    [now vm_compute |].
  destruct (erd_exists three_jobs (rejects σ ∪ only 2%nat)) as (τ & more & rule).
  specialize (claim three_jobs σ (only 2%nat) τ (set_of [0; 2]%nat) assumptions best).
  unfold last_release, accepts in claim. rewrite more, none in claim.
  assert (free : forall r B, subsetb three_jobs (late three_jobs r) B = true ->
                   penalty three_jobs B == 0 -> forced three_jobs r B).
  { intros r B ?%subsetb_spec equal. split; [easy |]. intros X _. rewrite equal.
    apply assumptions. }
  enough (wrong : subset three_jobs (set_of [0; 2]%nat) (nothing ∪ only 2%nat))
    by now apply subsetb_spec in wrong.
  apply claim; try easy; now apply free.
Qed.

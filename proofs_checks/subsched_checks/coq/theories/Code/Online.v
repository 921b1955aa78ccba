(** The code of the online rule follows the rule, and its checks pass. *)

From Coq Require Import String.
From Subsched Require Import Online.Runs.
From Subsched Require Export Beyond.Definitions Online.Definitions Code.Checks.

Section Online.
Context {terms : Terms} {given : Given} {tools : Tools}.
Hypotheses (rises : monotone P) (sorted : in_order P).
Local Notation penalty := (Problem_penalty problem).

(** The ledger holds y and σ for the first k jobs. *)
Record keeps k x y σ : Prop := {
  its_prices : holds (Ledger_prices x) (earlier k) y;
  its_arrivals : py.keys (Ledger_prices x) = map id (seq 0 k);
  its_rejections : Ledger_rejected x ≈ rejects σ ∩ earlier k;
  its_slots : Forall2 (is_slot problem σ) (Ledger_schedule x) (filter (accepts σ) (seq 0 k));
  its_end : end_of 0 (Ledger_schedule x) == free_from P σ (earlier k);
  its_rule : follows P y σ k }.

Lemma earlier_lists k : (k <= n)%nat -> lists (seq 0 k) (earlier k).
Proof.
  split; [apply seq_NoDup |]. intro j. unfold member, is_job, earlier. rewrite in_seq, Nat.ltb_lt.
  lia.
Qed.

Lemma earlier_next k : same P (earlier (S k)) (earlier k ∪ only k).
Proof.
  intros j _. unfold earlier, union, only.
  destruct (Nat.ltb_spec j (S k)), (Nat.ltb_spec j k), (Nat.eqb_spec j k); (easy || lia).
Qed.

Lemma empty_ledger_spec :
  keeps 0 empty_ledger (fun _ => 0) {| rejects := nothing; start := fun _ => 0 |}.
Proof.
  split; [| easy | easy | constructor | | easy].
  - split; [constructor | split; [easy | now intros j []]].
  - symmetry. apply largest_empty. now intros j _.
Qed.

Lemma Ledger_total_spec k x y σ : keeps k x y σ -> Ledger_total x == total P y (earlier k).
Proof. intros []. now apply sum_values. Qed.

Section OneArrival.
Variables (k : job) (x : Ledger) (y : job -> Q) (σ : schedule).
Hypotheses (job : is_job P k) (before : keeps k x y σ).

Lemma bid_of_spec : bid_of x (job_at problem k) == bid P y (earlier k) k.
Proof. unfold bid_of. now rewrite max2_max, (Ledger_total_spec k x y σ before). Qed.

Lemma beside_function : is_function problem
  (SetFunction' penalty (py.keys (Ledger_prices x)) (py.set_of [id k]) (Ledger_prices x))
    (earlier k) (only k) y.
Proof.
  destruct before as [(? & ? & ?) _ _ _ _ _]. do 3 (split; [easy |]).
  split; [now apply set_only | easy].
Qed.

Lemma room_for_spec : spec 1 (room_for penalty x (job_at problem k) minimise)
  (room P y (earlier k) k).
Proof.
  unfold room_for. fold (id k). call (minimise_spec _ _ _ _ beside_function)
    as m (L & _ & _ & [[? lowest] _] & _ & _ & ?).
  done. pose proof (value_set _ _ (set_only k job)). unfold Definitions.net, beyond in *.
  split; [exists L; split; [easy | lra] | intros X ?%lowest; lra].
Qed.

Lemma prices_extended price : let d := py.dict_of (Ledger_prices x ++ [(id k, price)]) in
  py.keys d = map id (seq 0 (S k)) /\ holds d (earlier (S k)) (amended y k price).
Proof.
  destruct before as [(distinct & _ & each) keys _ _ _ _].
  pose proof (earlier_lists k (Nat.lt_le_incl _ _ job)) as [_ listed].
  rewrite (dict_entries _ distinct), keys, map_map.
  replace (_ ++ _) with (map (fun j =>
    (id j, amended (fun j => py.get (Ledger_prices x) (id j) 0) k price j)) (seq 0 (S k))).
  - apply holds_listed; [now apply earlier_lists |]. intros j [? inside]. unfold amended.
    rewrite earlier_next in inside by easy. specialize (each j). revert inside. by_cases j.
  - rewrite seq_S, map_app. unfold amended. cbn [map plus]. rewrite Nat.eqb_refl. f_equal.
    apply map_ext_in. intros j ?%in_seq. destruct (Nat.eqb_spec j k); [lia | easy].
Qed.

Definition decide out begin :=
  {| rejects := amended (rejects σ) k out; start := amended (start σ) k begin |}.

Lemma decide_agrees price out begin : agree k y (amended y k price) σ (decide out begin).
Proof.
  intros j ?. unfold decide, amended. cbn [rejects start]. destruct (Nat.eqb_spec j k);
    [lia | easy].
Qed.

Lemma old_slots out begin :
  Forall2 (is_slot problem (decide out begin)) (Ledger_schedule x)
    (filter (accepts (decide out begin)) (seq 0 k)).
Proof.
  assert (other : forall j, In j (seq 0 k) -> (j =? k)%nat = false) by (intros j ?%in_seq;
    apply Nat.eqb_neq; lia).
  rewrite (filter_ext_in _ (accepts σ)) by (intros j old%other; unfold accepts, without, decide,
    amended; cbn [rejects]; now rewrite old).
  assert (each : forall j, In j (filter (accepts σ) (seq 0 k)) -> (j =? k)%nat = false)
    by now intros j [?%other _]%filter_In.
  destruct before as [_ _ _ slots _ _]. induction slots as [| slot j ? ? ? _ IH]; constructor;
    [| auto with datatypes].
  unfold is_slot, finish, decide, amended. cbn [start]. now rewrite each by now left.
Qed.

Lemma free_after out begin : 0 <= begin -> (out = false -> free_from P σ (earlier k) <= begin) ->
  free_from P (decide out begin) (earlier (S k)) == if out then free_from P σ
    (earlier k) else begin + processing P k.
Proof.
  intros ? later. pose proof (processing_nonnegative P assumptions k job).
  pose proof (earlier_next k) as next.
  assert (new : earlier k k = false) by apply Nat.ltb_irrefl.
  pose proof (largest_nonnegative P _ _ : 0 <= free_from P σ (earlier k)).
  pose proof (largest_ge P (finish P σ) (accepts σ ∩ earlier k)) as old.
  fold (free_from P σ (earlier k)) in old.
  pose proof (largest_ge P (finish P (decide out begin)) (accepts (decide out begin) ∩ earlier
    (S k))) as now.
  fold (free_from P (decide out begin) (earlier (S k))) in now.
  set (E := earlier k) in *. set (E' := earlier (S k)) in *. clearbody E E'.
  unfold accepts, finish, decide, amended in *. cbn [rejects start] in *. apply Qle_antisym.
  - apply largest_le; [destruct out; lra |]. intros j [? inside]. specialize (old j). revert inside.
    unfold accepts, finish. cbn [rejects start]. destruct out; by_cases j.
  - destruct out; [apply largest_le; [apply largest_nonnegative |]; intros j [? inside];
      specialize (now j); revert inside | specialize (now k)];
      unfold accepts, finish in *; [by_cases j | rewrite Nat.eqb_refl in *; by_cases k].
Qed.

Lemma arrive_spec : spec 1 (arrive penalty x (job_at problem k) minimise) (fun arrival =>
  exists price σ', keeps (S k) (Arrival_ledger arrival) (amended y k price) σ' /\
    room P y (earlier k) k (Arrival_room arrival) /\ Arrival_bid arrival == bid P y (earlier k) k /\
    price == Qmin (Arrival_bid arrival) (Arrival_room arrival)).
Proof.
  unfold arrive. fold (id k). call room_for_spec as m roomy. pose proof bid_of_spec as offer.
  set (b := bid_of _ _) in *. set (price := py.min2 b m). destruct (prices_extended price).
  pose proof (Qmin_cases b m) as lower. rewrite <- min2_min in lower. fold price in lower.
  pose proof before as [_ _ out _ ends ruled]. pose proof (earlier_next k) as next.
  assert (new : earlier k k = false) by apply Nat.ltb_irrefl.
  pose proof (fun out begin => follows_next P y _ σ _ k m (same_penalty P assumptions) job ruled
    (decide_agrees price out begin) roomy) as rule.
  cbn [decide rejects start] in rule. unfold amended at 1 2 3 4 in rule.
  rewrite Nat.eqb_refl in rule.
  compare; [rewrite makespan_spec |]; done; exists price.
  - set (begin := py.max2 _ _).
    assert (begins : begin == Qmax (free_from P σ (earlier k)) (release P k)) by (rewrite <- ends;
      apply max2_max).
    exists (decide false begin). split; [| do 2 (split; [easy |]); apply min2_min].
    split; try easy; cbn [Arrival_ledger Ledger_rejected Ledger_schedule].
    + apply (set_same _ _ _ out). unfold decide, amended. cbn [rejects]. revert next new.
      generalize (earlier k), (earlier (S k)). intros. sets.
    + rewrite seq_S, filter_app. apply Forall2_app; [apply old_slots |].
      unfold accepts, without, decide, amended, is_slot, finish. cbn [filter plus rejects start].
      rewrite Nat.eqb_refl.
      repeat constructor; cbn [start]; now rewrite Nat.eqb_refl.
    + pose proof (Qmax_cases (free_from P σ (earlier k)) (release P k)).
      pose proof (release_nonnegative P assumptions k job).
      unfold end_of. rewrite fold_left_app, free_after; [easy | lra | lra].
    + apply rule. lra.
  - exists (decide true 0). split; [| do 2 (split; [easy |]); apply min2_min].
    split; try easy; cbn [Arrival_ledger Ledger_rejected Ledger_schedule].
    + apply (set_same _ _ _ (set_union _ _ _ _ out (set_only k job))). unfold decide, amended.
      cbn [rejects].
      revert next new. generalize (earlier k), (earlier (S k)). intros. sets.
    + rewrite seq_S, filter_app. unfold accepts at 2, without, decide at 3, amended.
      cbn [filter plus rejects].
      rewrite Nat.eqb_refl, app_nil_r. apply old_slots.
    + now rewrite free_after.
    + apply rule. lra.
Qed.

Lemma check_price_spec after price σ' : keeps (S k) after (amended y k price) σ' ->
  price <= bid P y (earlier k) k ->
    spec 1 (check_price penalty x (job_at problem k) after minimise) passing.
Proof.
  intros [prices _ _ _ _ ruled] offer. unfold check_price. fold (id k).
  pose proof (earlier_next k) as next.
  destruct (rule_invariants P (S k) assumptions job _ _ rises sorted ruled) as (signs & under & _).
  specialize (signs k (Nat.lt_succ_diag_r k)).
  call (item_rule _ _ _ k prices) as v paid; [| split; [easy | apply Nat.ltb_lt; lia]].
  unfold amended in signs, paid. rewrite Nat.eqb_refl in *. rewrite <- bid_of_spec in offer.
  unfold bid_of in offer. passes.
  call (minimise_spec _ _ _ _ beside_function) as m (L & _ & least & [[inside _] _] & _).
  assert (arrived : subset P (L ∪ only k) (earlier (S k))).
  { revert next inside. generalize (earlier k), (earlier (S k)). intros. sets. }
  pose proof (set_union _ _ _ _ least (set_only k job)) as worst.
  call (sum_items _ _ _ _ _ prices worst) as vs ?.
  apply value_set in worst. apply under in arrived. passes. now done.
Qed.

End OneArrival.

Lemma check_costs_spec k x y σ : (k <= n)%nat -> keeps k x y σ ->
  spec 0 (check_costs penalty x) passing.
Proof.
  intros few ledger. pose proof (Ledger_total_spec k x y σ ledger).
  destruct ledger as [_ _ out%value_set _ ends ruled].
  destruct (every_arrival_ratio P k assumptions few y σ rises sorted ruled)
    as (_ & early & cheap & _).
  unfold Definitions.makespan, free_from, largest, total in *. rewrite (members_earlier P _ k few)
    in ends.
  change (members P (earlier k)) with (members P (everything ∩ earlier k))
    in *. rewrite (members_earlier P _ k few) in *.
  unfold check_costs. rewrite makespan_spec. tidy. compare; [exfalso | now done].
  rewrite max2_max, ends, out, H in yes. apply Q.max_lt_iff in yes as [late | dear];
    [apply (Qlt_not_le _ _ late early) | apply (Qlt_not_le _ _ dear cheap)].
Qed.

Lemma watch_arrival_spec k x y σ : is_job P k -> keeps k x y σ ->
  spec 2 (watch_arrival penalty x (job_at problem k) minimise)
    (fun arrival => exists y' σ', keeps (S k) (Arrival_ledger arrival) y' σ' /\
       room P y (earlier k) k (Arrival_room arrival) /\
         Arrival_bid arrival == bid P y (earlier k) k).
Proof.
  intros job before. unfold watch_arrival.
  call arrive_spec as arrival (price & σ' & after & ? & offer & lower).
  call check_price_spec as _ _; [| rewrite lower, <- offer; apply Q.le_min_l].
  call (check_costs_spec (S k)) as _ _. done. eauto.
Qed.

Lemma offered_spec k : (k <= n)%nat ->
  spec (k * 2) (offered problem minimise k) (fun x => exists y σ, keeps k x y σ).
Proof.
  intro few. unfold offered. rewrite jobs_listed, firstn_map.
  replace (firstn k (seq 0 n)) with (seq 0 k).
  2: { replace n with (k + (n - k))%nat by lia. rewrite seq_app. rewrite <- (seq_length k 0) at 2.
       rewrite <- (Nat.add_0_r (length _)), firstn_app_2. now rewrite app_nil_r. }
  eapply spec_weaken; [apply (for_each_rule (fun sooner x =>
    exists y σ, keeps (length sooner) x y σ) 2)
    | now rewrite seq_length | now rewrite seq_length].
  - eauto using empty_ledger_spec.
  - intros sooner j later x parts (y & σ & ?).
    assert (length sooner < k)%nat by (rewrite <- (seq_length k 0), parts, app_length; cbn; lia).
    assert (j = length sooner) as -> by (rewrite <- (nth_middle sooner later j O), <- parts;
      now apply seq_nth).
    call watch_arrival_spec as arrival (y' & σ' & ? & _); [| unfold is_job; lia]. done.
    rewrite app_length, Nat.add_1_r. eauto.
Qed.

End Online.

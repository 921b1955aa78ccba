(** A chain: nested sets, and one vector y below π that proves each of them cheapest (D3). *)

From Subsched Require Export Checker.Prefixes Checker.Shares.

(** The i-th set is the first so many jobs of [order] as the i-th of [sizes] says. *)
Record chain := Chain { order : list N; sizes : list Q; shares : list share }.

(** [R] holds [B], and no set that does has a lower price. *)
Definition cheapest P q B R := subset P B R /\ forall X, subset P B X -> price P q R <= price P q X.

Lemma meets_bound P q y B R : below P y -> subset P B R ->
  price P q R <= total P y B + total P (fun j => Qmin (y j) (q j)) (everything ∖ B) ->
  cheapest P q B R.
Proof.
  intros under holds meets. split; [easy |]. intros X inside. rewrite meets. unfold price.
  rewrite <- (under X). each_job j. extremes. by_cases j.
Qed.

(** A chain made ready for questions. A job's key is minus its place in the order, so the set of
    size s has the [cutoff] -s. [charge] gives π of a set, and [left_over] q of the other jobs. *)
Record gauge := {
  key : per_job Q; cutoffs : list Q; cutoff : N -> Q; y_of : N -> Q; charge : Q -> Q; left_over : Q -> Q }.

Section Chains.
Variable D : problem.
Local Notation P := (instance_of D).

(** Job j is late at the dates before d_j, and accepting it costs q_j times the speed. *)
Variables d q : job_data -> Q.
Definition due_date : per_job Q := fun _ => d.
Definition load : per_job Q := fun _ => q.
Definition paced speed : per_job Q := fun _ x => speed * q x.

Definition sound_marks c :=
  let n := inject_Z (Z.of_nat (length (jobs D))) in
  each_once D (order c) && forallb (fun s => (0 <=? s) && (s <=? n)) (sizes c).
Definition sound_chain c := sound_marks c && all_fair D (shares c).

Definition gauge_of c :=
  let place := gather (map (fun '(i, k) => (k, - inject_Z (Z.of_N i))) (numbered (order c))) in
  let cuts := map Qopp (sizes c) in {|
  key := fun k _ => place k; cutoffs := cuts; cutoff := gather (numbered cuts);
  y_of := vector D (shares c); charge := penalty_above D cuts place;
  left_over := split_sum D cuts (fun k _ => place k) (fun _ _ => 0) load |}.

Definition dates := numbered (ascending (0 :: map d (jobs D))).
Definition price_of g speed t := charge g t ⊕ speed * left_over g t.

(** [within expected inner g t u]: each job whose [inner] key is above t is in g's set at u. *)
Definition within expected inner g : Q -> Q -> bool :=
  let reach := most_above D expected inner (fun k x => 1 - key g k x) in fun t u => reach t <=? - u.

(** D3's bound, as a function of the date. *)
Definition bound_of expected g speed :=
  split_sum D expected due_date (fun k _ => y_of g k) (fun k x => Qmin (y_of g k) (speed * q x)).

(** [proves expected g speed r t]: g's set at t is cheapest at the date r. *)
Definition proves expected g speed : Q -> Q -> bool :=
  let holds := within expected due_date g in let bound := bound_of expected g speed in
  fun r t => holds r t && (price_of g speed t <=? bound r).

(** The i-th set is cheapest at the i-th date. *)
Definition proves_dates g speed :=
  let test := proves (map snd dates) g speed in
  (length (cutoffs g) =? length dates)%nat && forallb (fun '(i, r) => test r (cutoff g i)) dates.

(** What [gauge_of] a sound chain does. *)
Record accurate g : Prop := {
  y_below : below P (fun j => y_of g (N.of_nat j));
  charge_spec : forall t, charge g t == penalty P (keyed D (key g) t);
  left_over_spec : forall t, left_over g t == total P (at_job D load) (everything ∖ keyed D (key g) t) }.

Lemma gauge_accurate c : well_formed D = true -> sound_chain c = true -> accurate (gauge_of c).
Proof.
  intros formed [_ fair]%andb_prop. split; [now apply vector_below | |]; intro t;
    cbn [gauge_of charge left_over key].
  - now apply penalty_above_spec.
  - rewrite split_sum_spec, (total_zero P). apply Qplus_0_l.
Qed.

Lemma within_spec expected inner g t u :
  within expected inner g t u = true -> subset P (keyed D inner t) (keyed D (key g) u).
Proof.
  intros reaches%Qle_bool_imp_le j job inside.
  rewrite <- (most_above_spec D _ _ _ _ j (conj job inside)) in reaches.
  apply above_true. unfold at_job in *. lra.
Qed.

Lemma price_of_spec g speed t : accurate g ->
  price_of g speed t == price P (at_job D (paced speed)) (keyed D (key g) t).
Proof.
  intro right. unfold price_of, price. rewrite add_plus, charge_spec, left_over_spec by easy.
  apply Qplus_inj_l. unfold paced, load, at_job. termwise.
Qed.

Lemma proves_spec expected g speed r t : accurate g -> proves expected g speed r t = true ->
  cheapest P (at_job D (paced speed)) (keyed D due_date r) (keyed D (key g) t).
Proof.
  intros right [holds%within_spec meets%Qle_bool_imp_le]%andb_prop.
  unfold bound_of in meets. rewrite price_of_spec, split_sum_spec in meets by easy.
  exact (meets_bound P _ _ _ _ (y_below g right) holds meets).
Qed.

Lemma proves_dates_spec g speed i r : accurate g -> proves_dates g speed = true -> In (i, r) dates ->
  cheapest P (at_job D (paced speed)) (keyed D due_date r) (keyed D (key g) (cutoff g i)).
Proof. intros right [_ all]%andb_prop listed%(each all). now apply proves_spec in listed. Qed.

Lemma dates_sound i r : In (i, r) dates -> r = 0 \/ exists j, is_job P j /\ r = d (data_of D j).
Proof.
  intro listed. assert (In r (0 :: map d (jobs D))) as [<- | (x & <- & inside)%in_map_iff]; auto.
  { apply ascending_spec, in_numbered. eauto. }
  destruct (In_nth _ _ (Job 0 0) inside) as (j & job & <-). eauto.
Qed.

Lemma dates_complete r : r == 0 \/ (exists j, is_job P j /\ r == d (data_of D j)) ->
  exists i r', In (i, r') dates /\ r' == r.
Proof.
  intro is_date. assert (exists x, In x (0 :: map d (jobs D)) /\ r == x) as (x & listed & equal).
  { destruct is_date as [? | (j & job & ?)]; eexists; (split; [| eassumption]); [now left | right].
    now apply in_map, nth_In. }
  apply ascending_spec in listed as (r' & [i ?]%in_numbered & ?). exists i, r'. split; [easy | lra].
Qed.

End Chains.

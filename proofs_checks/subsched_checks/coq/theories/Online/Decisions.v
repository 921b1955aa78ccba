(** What the online rule rests on: orders of arrival, monotone penalties, and one decision. *)

From Subsched Require Export Paper.Minimisers Beyond.Definitions Online.Definitions.

(** ** Orders of arrival *)

Record arrival_order P (before : job -> set) : Prop := {
  before_itself : forall j, before j j = false;
  before_before : forall i j, member P i (before j) -> subset P (before i) (before j);
  before_either : forall i j, i <> j -> before j i = false -> before i j = true;
  before_released : forall i j, is_job P j -> before j i = true -> release P i <= release P j }.

Lemma earlier_spec k j : earlier k j = true <-> (j < k)%nat.
Proof. apply Nat.ltb_lt. Qed.

(** Decide each [earlier] and [only] that is in sight. *)
Ltac compare_jobs :=
  unfold subset, same in *; intros; open_sets; unfold earlier, is_job in *;
  repeat match goal with
  | |- context [(?a <? ?b)%nat] => destruct (Nat.ltb_spec a b)
  | |- context [(?a =? ?b)%nat] => destruct (Nat.eqb_spec a b)
  | H : context [(?a <? ?b)%nat] |- _ => destruct (Nat.ltb_spec a b)
  end; rewrite ?andb_true_r, ?andb_false_r, ?orb_true_r, ?orb_false_r; try easy; try lia.

Lemma earlier_order P : in_order P -> arrival_order P earlier.
Proof.
  intro sorted. split; try solve [compare_jobs]. intros i j job ?%earlier_spec.
  apply sorted; easy || lia.
Qed.

Lemma ahead_spec P j i : ahead P j i = true <->
  release P i < release P j \/ release P i <= release P j /\ (i < j)%nat.
Proof.
  unfold ahead. destruct (Nat.ltb_spec i j);
    rewrite ?negb_true_iff, ?Qle_bool_false, ?Qle_bool_iff; intuition (lra || lia).
Qed.

Lemma ahead_before P i j k : ahead P j i = true -> ahead P k j = true -> ahead P k i = true.
Proof.
  rewrite !ahead_spec. intros [| []] [| []]; [left; lra .. | right; split; [lra | lia]].
Qed.

Lemma ahead_order P : arrival_order P (ahead P).
Proof.
  split.
  - intro j. apply not_true_iff_false. rewrite ahead_spec. intros [| []]; [lra | lia].
  - intros i j [_ ?] k _ ?. now apply (ahead_before P k i j).
  - intros i j differ. unfold ahead. destruct (Nat.ltb_spec i j), (Nat.ltb_spec j i); try lia.
    + now intros ->.
    + apply negb_false_iff.
  - intros i j _ [| []]%ahead_spec; lra.
Qed.

Lemma ahead_earlier P j : in_order P -> is_job P j -> same P (ahead P j) (earlier j).
Proof.
  intros sorted job i other. unfold ahead, earlier.
  destruct (Nat.ltb_spec i j); [| apply negb_false_iff]; apply Qle_bool_iff, sorted; easy || lia.
Qed.

(** ** Adding one job at a time *)

Lemma adding_induction P (holds : set -> Prop) :
  (forall X, same P X nothing -> holds X) ->
  (forall X j, member P j X -> holds (X ∖ only j) -> holds X) -> forall X, holds X.
Proof.
  intros base step. apply (shrinking_induction P (fun X => X)). intros X IH.
  destruct (occupied_dec P X) as [[j inside] |]; [| auto].
  apply (step X j inside), IH; [sets | exists j; destruct inside; by_cases j].
Qed.

Lemma total_with P a X j : is_job P j -> X j = false -> total P a (X ∪ only j) == total P a X + a j.
Proof. intros job outside. rewrite <- (total_only P a j job). each_job i. by_cases i. Qed.

Lemma monotone_by_last_jobs P : valid P -> monotone P <->
  forall j, is_job P j -> penalty P (everything ∖ only j) <= penalty P everything.
Proof.
  intro assumptions. split; [intros rises j _; now apply rises |]. intros last X Y.
  pattern Y. apply (shrinking_induction P (fun Y => Y)). clear Y. intros Y IH inside.
  destruct (subset_dec P Y X) as [| (j & job & [? ?%negb_true_iff]%andb_prop)].
  { rewrite (same_penalty P assumptions X Y); [lra | intros j ?; by_cases j; now destruct (X j)]. }
  assert (penalty P X <= penalty P (Y ∖ only j)) by (apply IH; [| exists j; by_cases j |]; sets).
  specialize (last j job). enough (penalty P everything + penalty P (Y ∖ only j) <=
    penalty P Y + penalty P (everything ∖ only j)) by lra.
  apply uncross; [easy | sets ..].
Qed.

(** ** One decision *)

Lemma free_from_same P σ past past' : same P (accepts σ ∩ past) (accepts σ ∩ past') ->
  free_from P σ past = free_from P σ past'.
Proof. unfold free_from, largest. now intros ->%members_same. Qed.

Lemma room_exists P y past j : valid P -> exists m, room P y past j m.
Proof.
  intro assumptions. set (slack := fun S => penalty P (S ∪ only j) - total P y S).
  destruct (set_minimum P _ _ slack nothing (fun S => subsetb_spec P S past)) as (S & ? & ?).
  - intros X Y equal inside i job. rewrite <- equal; auto.
  - intros X Y equal. apply Qminus_comp; [apply assumptions | now apply total_same].
    intros i job. unfold union. now rewrite equal.
  - discriminate.
  - exists (slack S). split; [now exists S | assumption].
Qed.

(** If y is below π, no price exceeds its room, and a tight set shows that one is the room. *)
Lemma decided_by_tight_set P y σ past j : valid P -> below P y -> is_job P j -> past j = false ->
  (if rejects σ j then y j < bid P y past j else y j == bid P y past j) ->
  (rejects σ j = false -> start σ j == Qmax (free_from P σ past) (release P j)) ->
  (rejects σ j = true ->
     exists T, T j = true /\ subset P T (past ∪ only j) /\ penalty P T <= total P y T) ->
  decided P y σ past j.
Proof.
  intros assumptions under job new bids starts tight.
  destruct (room_exists P y past j assumptions) as [m lowest]. exists m. split; [assumption |].
  destruct lowest as [(S & inside & ?) lowest]. pose proof (under (S ∪ only j)) as fits.
  rewrite total_with in fits;
    [| assumption | apply not_true_iff_false; intros ?%(inside j job); congruence].
  destruct (rejects σ j); [| specialize (starts eq_refl); lra].
  destruct (tight eq_refl) as (T & has & early & full).
  assert (subset P (T ∖ only j) past) as le%lowest by (clear - early; sets).
  rewrite (same_penalty P assumptions _ T) in le by (clear - has; sets).
  rewrite (total_remove P y T j (conj job has)) in full. lra.
Qed.

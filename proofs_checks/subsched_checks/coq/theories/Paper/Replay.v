(** Check, by trying every set, that recorded events are a run of Process A(r) under our tie rule.
    This ties the definitions to the code, and works out the examples. *)

From Subsched Require Export Paper.TieBreaks.

Definition set_of (jobs : list job) : set := fun j => existsb (Nat.eqb j) jobs.

(** The jobs as pairs (r_j, p_j), and π of each set, at the index that has bit j set for job j. *)
Definition tabled (jobs : list (Q * Q)) (values : list Q) := {|
  size := length jobs;
  release := fun j => fst (nth j jobs (0, 0));
  processing := fun j => snd (nth j jobs (0, 0));
  penalty := fun X =>
    nth (fold_right (fun j index => 2 ^ j + index)%nat O
      (filter X (seq 0 (length jobs)))) values 0 |}.

(** What an implementation says of one date: r, B_r, the events, and the last α, R_r and Z_r. *)
Record recording := Recorded {
  its_date : Q; its_forced : list job; its_events : list event;
  its_alpha : list Q; its_rejected : list job; its_objective : Q }.

Definition end_of x := fold_left after (its_events x) (initial (set_of (its_forced x))).

Section Replay.
Variable P : instance.
Local Notation π := (penalty P).

Fixpoint follows B s events : Prop :=
  match events with [] => True | e :: later => tie_rule P B s e /\ follows B (after s e) later end.

(** The recording is a run under our tie rule, and ends as it says. *)
Definition faithful x := let B := set_of (its_forced x) in
  smallest_set P (forced P (its_date x)) B /\ follows B (initial B) (its_events x) /\
  run P (its_date x) B (end_of x) /\
  (forall j, is_job P j -> alpha (end_of x) j == nth j (its_alpha x) 0) /\
  same P (rejected (end_of x)) (set_of (its_rejected x)) /\
  objective P (its_date x) (end_of x) == its_objective x.

(** The instance is valid, every recording is faithful, and [best] is an output. *)
Definition faithful_solve best others :=
  valid P /\ Forall faithful (best :: others) /\ output P (its_date best) (end_of best).

(** ** The tests *)

Definition each_set (test : set -> bool) := forallb test (all_sets (size P)).
Definition every_job (test : job -> bool) := subsetb P everything test.

Lemma each_set_spec test : each_set test = true -> forall X, exists Y, same P X Y /\ test Y = true.
Proof.
  unfold each_set. rewrite forallb_forall. intros all X.
  destruct (all_sets_complete P X) as (Y & ? & ?). eauto.
Qed.

Lemma every_job_spec test : every_job test = true -> forall j, is_job P j -> test j = true.
Proof. intros all%subsetb_spec j ?. now apply all. Qed.

Lemma not_subsetb X Y : subsetb P X Y = false <-> occupied P (X ∖ Y).
Proof.
  rewrite <- not_true_iff_false, subsetb_spec. split; [now destruct (subset_dec P X Y) |].
  intros (j & ? & out) ?. revert out. by_cases j.
Qed.

Definition validb :=
  each_set (fun X => Qle_bool 0 (π X) &&
    each_set (fun Y => Qle_bool (π (X ∪ Y) + π (X ∩ Y)) (π X + π Y))) &&
  Qeq_bool (π nothing) 0 &&
  every_job (fun j => Qle_bool 0 (release P j) && Qle_bool 0 (processing P j)).

Lemma validb_sound : on_sets P π -> validb = true -> valid P.
Proof.
  intros respects [[all ?%Qeq_bool_iff]%andb_prop times]%andb_prop. split; try easy.
  - intros X Y. destruct (each_set_spec _ all X) as (X' & x & [_ inner]%andb_prop).
    destruct (each_set_spec _ inner Y) as (Y' & y & ?%Qle_bool_iff).
    now rewrite (respects X X'), (respects Y Y'), (respects (X ∪ Y) (X' ∪ Y')),
      (respects (X ∩ Y) (X' ∩ Y')) by sets.
  - intro X. destruct (each_set_spec _ all X) as (X' & ->%respects & [?%Qle_bool_iff _]%andb_prop).
    easy.
  - now intros j [?%Qle_bool_iff _]%(every_job_spec _ times)%andb_prop.
  - now intros j [_ ?%Qle_bool_iff]%(every_job_spec _ times)%andb_prop.
Qed.

Definition forcedb r B := subsetb P (late P r) B && each_set (fun X =>
  if subsetb P (late P r) X
  then Qle_bool (π B) (π X) && (negb (Qle_bool (π X) (π B)) || subsetb P B X) else true).

Definition dueb B s e :=
  match e with
  | Case1 t T => negb (subsetb P T (frozen s)) && Qeq_bool t (ratio P B s T)
  | Case2 t j => (j <? size P)%nat && negb (frozen s j) && Qeq_bool t (processing P j)
  end.

Definition takes e T := match e with Case1 _ taken => subsetb P T taken | Case2 _ _ => false end.

Definition tie_ruleb B s e := dueb B s e && Qle_bool (time s) (moment e) &&
  subsetb P (unfrozen s) (fun j => Qle_bool (moment e) (processing P j)) &&
  each_set (fun T => if subsetb P T (frozen s) then true else
    let t := ratio P B s T in Qle_bool (moment e) t && (negb (Qle_bool t (moment e)) || takes e T)).

Fixpoint followsb B s events :=
  match events with [] => true | e :: later => tie_ruleb B s e && followsb B (after s e) later end.

Definition faithfulb x := let B := set_of (its_forced x) in let s := end_of x in
  forcedb (its_date x) B && followsb B (initial B) (its_events x) &&
  every_job (fun j => frozen s j && Qeq_bool (alpha s j) (nth j (its_alpha x) 0) &&
                      eqb (rejected s j) (set_of (its_rejected x) j)) &&
  Qeq_bool (objective P (its_date x) s) (its_objective x).

Definition dates := 0 :: map (release P) (members P everything).

Definition solveb best others := validb && forallb faithfulb (best :: others) &&
  existsb (Qeq_bool (its_date best)) dates &&
  forallb (fun r => existsb (fun x =>
    Qeq_bool (its_date x) r && Qle_bool (its_objective best) (its_objective x))
      (best :: others)) dates.

(** ** They are sound *)

Hypothesis assumptions : valid P.

Lemma forcedb_sound r B : forcedb r B = true -> smallest_set P (forced P r) B.
Proof.
  intros [holds_late%subsetb_spec all]%andb_prop.
  assert (rival : forall X, subset P (late P r) X -> π B <= π X /\ (π X <= π B -> subset P B X)).
  { intros X ?. destruct (each_set_spec _ all X) as (Y & agree & test).
    rewrite (proj2 (subsetb_spec P _ Y)) in test by sets.
    rewrite (same_penalty P assumptions X Y agree).
    apply andb_prop in test as [?%Qle_bool_iff tie]. split; [easy |]. intros cheap%Qle_bool_iff.
    rewrite cheap in tie. apply subsetb_spec in tie. sets. }
  split; [split; [easy | apply rival] |]. intros X [? ?]. apply rival; auto.
Qed.

Lemma dueb_sound B s e : dueb B s e = true -> due P B s e.
Proof.
  destruct e; intros [fresh ?%Qeq_bool_iff]%andb_prop.
  - apply due_at_ratio. now apply negb_true_iff, not_subsetb in fresh.
  - now apply andb_prop in fresh as [?%Nat.ltb_lt ?].
Qed.

Lemma tie_ruleb_sound B s e : tie_ruleb B s e = true -> tie_rule P B s e.
Proof.
  intros [[[?%dueb_sound ?%Qle_bool_iff]%andb_prop jobs%subsetb_spec]%andb_prop all]%andb_prop.
  assert (rival : forall t T, due P B s (Case1 t T) -> moment e <= t /\
    (t = moment e -> match e with Case1 _ taken => subset P T taken | Case2 _ _ => False end)).
  { intros t T [(j & ? & new) equal]%due_at_ratio.
    destruct (each_set_spec _ all T) as (Y & agree & test).
    rewrite (ratio_same P assumptions B s T Y agree) in equal.
    rewrite (proj2 (not_subsetb Y _)) in test by (exists j; revert new; by_cases j).
    apply andb_prop in test as [?%Qle_bool_iff [?%negb_true_iff%Qle_bool_false | took]%orb_prop];
      (split; [lra |]); intros ->; [lra |].
    destruct e; [apply subsetb_spec in took; sets | easy]. }
  split; [| intros T [_ took]%rival; exact (took eq_refl)]. do 2 (split; [easy |]).
  intros [t T | t j]; [now intros [? _]%rival |]. intros [[? ?] equal] _. simpl. rewrite equal.
  now apply Qle_bool_iff, jobs.
Qed.

Lemma followsb_sound r B events : forall s, during P r B s -> followsb B s events = true ->
  follows B s events /\ during P r B (fold_left after events s).
Proof.
  induction events as [| e later IH]; [easy |].
  intros s going [rule%tie_ruleb_sound rest]%andb_prop.
  destruct (IH (after s e)); try easy. apply during_after; [easy | apply rule].
Qed.

Lemma faithfulb_sound x : faithfulb x = true -> faithful x.
Proof.
  intros [[[choice%forcedb_sound path]%andb_prop jobs]%andb_prop ?%Qeq_bool_iff]%andb_prop.
  apply (followsb_sound (its_date x)) in path as [? ?]; [| apply during_initial, choice].
  pose proof (every_job_spec _ jobs) as each. do 2 (split; [easy |]). split; [split; [easy |] |].
  - intros (j & [[cold _]%andb_prop _]%each%andb_prop & rising). revert rising. open_sets.
    now rewrite cold.
  - split; [| split; [| easy]];
      now intros j [[_ ?%Qeq_bool_iff]%andb_prop ?%eqb_prop]%each%andb_prop.
Qed.

Lemma date_listed r : date P r <-> exists d, In d dates /\ r == d.
Proof.
  split.
  - intros [? | (j & ? & ?)]; [exists 0 | exists (release P j)]; (split; [| easy]); [now left |].
    right. now apply in_map, in_members.
  - intros (d & [<- | (j & <- & [? _]%in_members)%in_map_iff] & ?);
      [now left | right; now exists j].
Qed.

End Replay.

Lemma solveb_sound P best others :
  on_sets P (penalty P) -> solveb P best others = true -> faithful_solve P best others.
Proof.
  intros respects [[[assumptions runs]%andb_prop is_date]%andb_prop all]%andb_prop.
  apply (validb_sound P respects) in assumptions.
  rewrite forallb_forall in runs, all.
  assert (each : forall x, In x (best :: others) -> faithful P x) by auto using faithfulb_sound.
  split; [easy |]. split; [now apply Forall_forall |].
  destruct (each best (or_introl eq_refl)) as (_ & _ & ended & _ & _ & value). split; [| split].
  - apply existsb_exists in is_date as (d & ? & ?%Qeq_bool_iff). apply date_listed. now exists d.
  - eexists. exact ended.
  - intros r (d & (x & listed & test)%all%existsb_exists & equal)%date_listed.
    apply andb_prop in test as [at_d%Qeq_bool_iff ?%Qle_bool_iff].
    destruct (each x listed) as (_ & _ & other%run_minimises & _ & _ & its_value); [| easy].
    destruct (some_run P assumptions r) as (B & s & rival). exists B, s. split; [easy |].
    rewrite (run_objective P assumptions r B s rival (rejected (end_of x))).
    + rewrite objective_price in its_value. lra.
    + apply (minimiser_date P _ (its_date x)); [lra | easy].
Qed.

Lemma tabled_on_sets jobs values : on_sets (tabled jobs values) (penalty (tabled jobs values)).
Proof. intros X Y agree%members_same. unfold members in agree. simpl in *. now rewrite agree. Qed.

(** For a table, the test alone is enough. *)
Lemma replay jobs values best others :
  solveb (tabled jobs values) best others = true -> faithful_solve (tabled jobs values) best others.
Proof. apply solveb_sound, tabled_on_sets. Qed.

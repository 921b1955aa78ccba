(** Check, by trying every set, that recorded events are runs of the paced process under our tie
    rule, and that they give the recorded answer and LB. This ties the definitions to the code. *)

From Subsched Require Export Beyond.Bound.

(** What an implementation says of one date: r, B_r, the events, and the last α. *)
Record paced_recording := Paced {
  paced_date : Q; paced_forced : list job; paced_events : list event; paced_alpha : list Q }.

Section Replay.
Variable P : instance.
Local Notation π := (penalty P).
Local Notation B_of x := (set_of (paced_forced x)).
Local Notation candidates_of x := (candidates P (B_of x) (paced_events x)).

Definition paced_faithful x :=
  smallest_set P (forced P (paced_date x)) (B_of x) /\
  paced_run_by P (paced_tie_rule P) (paced_date x) (B_of x) (paced_events x) /\
  forall j, is_job P j ->
    alpha (ending P (initial (B_of x)) (paced_events x)) j == nth j (paced_alpha x) 0.

(** The instance is valid, each run is faithful, R is an answer at that cost, and [bound] is LB. *)
Definition faithful_plan runs R objective bound :=
  valid P /\ Forall paced_faithful runs /\
  (exists X, same P X R /\ paced_answer_by P (paced_tie_rule P) X) /\
  compacted P R == objective /\ paced_bound P bound.

(** ** The tests *)

Definition tightb B s t T := Qeq_bool (total P (paced_raised P s t) T + π B) (π (T ∪ B)).

Definition paced_dueb B s e :=
  match e with
  | Case1 t T => negb (subsetb P T (frozen s)) && tightb B s t T
  | Case2 t j => (j <? size P)%nat && negb (frozen s j) && Qeq_bool t 1
  end.

(** At the event, (4) holds. A set that is then tight is taken, and none has been left waiting. *)
Definition paced_tie_ruleb B s e := let t := moment e in
  paced_dueb B s e && Qle_bool (time s) t && Qle_bool t 1 &&
  each_set P (fun T => Qle_bool (total P (paced_raised P s t) T + π B) (π (T ∪ B)) &&
    implb (paced_dueb B s (Case1 t T)) (takes P e T) &&
    implb (paced_dueb B s (Case1 (time s) T)) (Qle_bool t (time s))).

Fixpoint paced_followsb B s events :=
  match events with
  | [] => true
  | e :: later => paced_tie_ruleb B s e && paced_followsb B (paced_after P s e) later
  end.

Definition paced_faithfulb x := let s := ending P (initial (B_of x)) (paced_events x) in
  forcedb P (paced_date x) (B_of x) &&
  paced_followsb (B_of x) (initial (B_of x)) (paced_events x) &&
  every_job P (fun j => frozen s j && Qeq_bool (alpha s j) (nth j (paced_alpha x) 0)).

Definition bound_of x := π (B_of x) + area P (paced_date x) (initial (B_of x)) (paced_events x).
Definition at_date runs (test : paced_recording -> bool) r :=
  existsb (fun x => Qeq_bool (paced_date x) r && test x) runs.

Definition answerb runs R :=
  let offers x := existsb (fun X => every_job P (fun j => eqb (X j) (R j))) (candidates_of x) in
  let loses x := forallb (fun X => Qle_bool (compacted P R) (compacted P X)) (candidates_of x) in
  existsb (at_date runs offers) (dates P) && forallb (at_date runs loses) (dates P).

Definition boundb runs bound :=
  let releases := map (release P) (members P everything) in
  (Qeq_bool bound (π everything) ||
   existsb (at_date runs (fun x => Qeq_bool bound (bound_of x))) releases) &&
  Qle_bool bound (π everything) &&
  forallb (at_date runs (fun x => Qle_bool bound (bound_of x))) releases.

Definition planb runs R objective bound := validb P && forallb paced_faithfulb runs &&
  answerb runs R && Qeq_bool (compacted P R) objective && boundb runs bound.

(** ** They are sound *)

Hypothesis assumptions : valid P.

Lemma paced_dueb_spec B s e : paced_dueb B s e = true <-> paced_due P B s e.
Proof.
  destruct e; simpl; unfold tightb; rewrite !andb_true_iff, Qeq_bool_iff.
  - now rewrite negb_true_iff, not_subsetb.
  - now rewrite Nat.ltb_lt.
Qed.

Lemma paced_due_same B s t X Y : same P X Y -> paced_due P B s (Case1 t X) ->
  paced_due P B s (Case1 t Y).
Proof.
  intros agree [(j & job & fresh) met]. split; [exists j; revert fresh; by_cases j |].
  exact (tight_same P assumptions B _ X Y agree met).
Qed.

Lemma paced_tie_ruleb_sound B s e : sound P B s -> paced_tie_ruleb B s e = true ->
  paced_tie_rule P B s e.
Proof.
  intros fine [[[applies later]%andb_prop bounded]%andb_prop all]%andb_prop.
  apply paced_dueb_spec in applies. apply Qle_bool_iff in later, bounded.
  pose proof (each_set_spec P _ all) as each. clear all.
  assert (under : fits P B (paced_raised P s (moment e))).
  { intro T. destruct (each T) as (Y & agree & [[?%Qle_bool_iff _]%andb_prop _]%andb_prop).
    now rewrite (total_same P _ T Y agree), (same_penalty P assumptions (T ∪ B) (Y ∪ B)) by sets. }
  split; [do 2 (split; [assumption |]) |].
  - intros [u T | u j] other ?; [| destruct other; simpl; lra]. apply Qnot_lt_le. intro sooner.
    destruct (each T) as (Y & agree & [_ test]%andb_prop).
    apply (tight_already P assumptions B s (moment e)), (paced_due_same _ _ _ T Y agree),
      paced_dueb_spec in other; auto.
    rewrite other in test. apply Qle_bool_iff in test. lra.
  - intros T other. destruct (each T) as (Y & agree & [[_ test]%andb_prop _]%andb_prop).
    apply (paced_due_same _ _ _ T Y agree), paced_dueb_spec in other. rewrite other in test.
    destruct e; [| easy]. apply subsetb_spec in test. clear - agree test. sets.
Qed.

Lemma paced_followsb_sound B events : forall s, sound P B s -> paced_followsb B s events = true ->
  paced_follows P (paced_tie_rule P B) s events.
Proof.
  induction events as [| e later IH]; [easy |].
  intros s fine [step%(paced_tie_ruleb_sound _ _ _ fine) rest]%andb_prop.
  split; [easy |]. apply IH; [apply sound_after, step |]; easy.
Qed.

Lemma paced_faithfulb_sound x : paced_faithfulb x = true -> paced_faithful x.
Proof.
  intros [[choice%(forcedb_sound P assumptions) path]%andb_prop jobs]%andb_prop.
  apply paced_followsb_sound in path; [| apply (sound_initial P assumptions _ _ (proj1 choice))].
  pose proof (every_job_spec P _ jobs) as each. split; [easy |].
  split; [split; [split; [apply choice | easy] |] |].
  - intros (j & [cold _]%each%andb_prop & rising). revert rising. open_sets. now rewrite cold.
  - now intros j [_ ?%Qeq_bool_iff]%each%andb_prop.
Qed.

Lemma area_date r r' events : r == r' -> forall s, area P r s events == area P r' s events.
Proof.
  intro equal. assert (alike : forall R, span P r R == span P r' R)
    by (intro; now apply Q.max_compat).
  induction events as [|e later IH]; intro s; cbn [area]; [| rewrite IH]; now rewrite alike.
Qed.

Section Runs.
Variable runs : list paced_recording.
Hypothesis each : Forall paced_faithful runs.

Lemma at_date_spec r r' test : at_date runs test r = true -> r' == r ->
  exists x, paced_date x == r' /\
    paced_run_by P (paced_tie_rule P) r' (B_of x) (paced_events x) /\ test x = true.
Proof.
  intros (x & listed & [?%Qeq_bool_iff ?]%andb_prop)%existsb_exists ?.
  rewrite Forall_forall in each. exists x. split; [lra |]. split; [| easy].
  apply paced_run_date with (paced_date x); [lra | now apply each].
Qed.

Lemma answerb_sound R : answerb runs R = true ->
  exists X, same P X R /\ paced_answer_by P (paced_tie_rule P) X.
Proof.
  intros [(r & ? & found)%existsb_exists all]%andb_prop. rewrite forallb_forall in all.
  destruct (at_date_spec r r _ found (Qeq_refl r)) as (x & _ & ? & (X & ? & alike)%existsb_exists).
  assert (agree : same P X R) by now intros j ?%(every_job_spec P _ alike)%eqb_prop.
  exists X. split; [easy |]. split.
  - exists r, (B_of x), (paced_events x). split; [apply date_listed; now exists r | easy].
  - intros r' (d & test%all & equal)%date_listed.
    destruct (at_date_spec d r' _ test equal) as (y & _ & ? & cheap).
    exists (B_of y), (paced_events y). split; [easy |]. rewrite forallb_forall in cheap.
    intros Y ?%cheap%Qle_bool_iff.
    now rewrite (erd_cost_same P assumptions X R agree : compacted P X == compacted P R).
Qed.

Lemma recorded_bound j test : is_job P j -> at_date runs test (release P j) = true ->
  exists x, test x = true /\ forall B events L, paced_run P (release P j) B events ->
    best_price P (release P j) B events L -> date_bound P B events L == bound_of x.
Proof.
  intros job found.
  destruct (at_date_spec _ _ _ found (Qeq_refl _)) as (x & equal & other%tie_rule_run & ?).
  exists x. split; [easy |]. intros B events L one best.
  rewrite (best_is_area P assumptions _ _ _ _ _ _ one best other (earliest_le P j job)).
  apply Qplus_inj_l. now apply area_date.
Qed.

Lemma boundb_sound bound : boundb runs bound = true -> paced_bound P bound.
Proof.
  intros [[met%orb_prop ?%Qle_bool_iff]%andb_prop all]%andb_prop. rewrite forallb_forall in all.
  split.
  - exists bound. split; [| easy].
    destruct met as [?%Qeq_bool_iff | (r & listed & found)%existsb_exists]; [now left | right].
    apply in_map_iff in listed as (j & <- & [job _]%in_members).
    destruct (recorded_bound j _ job found) as (x & equal%Qeq_bool_iff & value).
    destruct (best_at P assumptions j job) as (B & events & L & one & best). exists j, B, events, L.
    now rewrite (value B events L one best).
  - intros c [-> | (j & B & events & L & job & one & best & ->)]; [easy |].
    specialize (all (release P j) ltac:(now apply in_map, in_members)).
    destruct (recorded_bound j _ job all) as (x & ?%Qle_bool_iff & value).
    now rewrite (value B events L one best).
Qed.

End Runs.
End Replay.

(** For a table, the test alone is enough. *)
Lemma paced_replay jobs values runs R objective bound : let P := tabled jobs values in
  planb P runs R objective bound = true -> faithful_plan P runs R objective bound.
Proof.
  intros P [[[[assumptions all]%andb_prop answer]%andb_prop costs]%andb_prop lowest]%andb_prop.
  apply Qeq_bool_iff in costs.
  apply (validb_sound P (tabled_on_sets jobs values)) in assumptions. rewrite forallb_forall in all.
  assert (each : Forall (paced_faithful P) runs)
    by (apply Forall_forall; auto using paced_faithfulb_sound).
  do 2 (split; [assumption |]). split; [now apply (answerb_sound P assumptions runs) |].
  split; [assumption | now apply (boundb_sound P assumptions runs)].
Qed.

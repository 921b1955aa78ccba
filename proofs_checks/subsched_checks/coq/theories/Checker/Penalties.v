(** A problem that is [well_formed] has a submodular penalty, which is 0 on the empty set. *)

From Subsched Require Export Checker.Jobs Checker.Tables.

Definition named t : list N :=
  match t with
  | Modular weights | Concave weights _ => map fst weights
  | Coverage groups => flat_map fst groups
  | Cut _ edges => flat_map (fun '(from, to, _) => [from; to]) edges
  | Table jobs _ => jobs
  end.

Definition sound_term t :=
  match t with
  | Modular _ => true
  | Coverage groups => no_negative groups
  | Cut _ edges => no_negative edges
  | Concave weights lines => no_negative weights && negb (none lines) && (lowest_line lines 0 =? 0)
  | Table jobs values =>
      if (N.of_nat (length values) =? 2 ^ N.of_nat (length jobs))%N
      then (nth 0 values 0 =? 0) && gains_fall jobs (cube_of jobs values) else false
  end.

Definition well_formed D :=
  let is_known := in_range D in
  all_jobs D (fun _ x => (0 <=? r_of x) && (0 <=? p_of x)) &&
  forallb (fun t => forallb is_known (named t) && sound_term t) (terms D).

(** ** The least of some lines *)

Lemma lowest_line_le lines w l : In l lines -> lowest_line lines w <= slope l * w + intercept l.
Proof.
  unfold lowest_line. generalize (hd 0 (map (fun l => slope l * w + intercept l) lines)). intro.
  induction lines as [|a lines IH]; [easy |]. intros [-> | later%IH]; simpl; extremes; lra.
Qed.

Lemma lowest_line_reached lines w : none lines = false ->
  exists l, In l lines /\ lowest_line lines w == slope l * w + intercept l.
Proof.
  destruct lines as [|first lines]; [easy | intros _]. unfold lowest_line.
  set (height := fun l => slope l * w + intercept l). change (hd 0 _) with (height first).
  enough (general : forall ls, exists l,
    (l = first \/ In l ls) /\ fold_right Qmin (height first) (map height ls) == height l).
  { destruct (general (first :: lines)) as (l & [-> |] & ?); eauto using in_eq. }
  induction ls as [|a ls (l & inside & lowest)]; simpl; [now exists first; auto using Qeq_refl |].
  destruct (Qmin_cases (height a) (fold_right Qmin (height first) (map height ls)));
    [exists a | exists l]; (split; [tauto | lra]).
Qed.

#[export] Instance lowest_line_proper lines : Proper (Qeq ==> Qeq) (lowest_line lines).
Proof.
  intros v w equal. destruct (none lines) eqn:some; [now rewrite (none_nil _ some) |].
  destruct (lowest_line_reached lines v some) as (a & ?%(lowest_line_le _ w) & ?),
    (lowest_line_reached lines w some) as (b & ?%(lowest_line_le _ v) & ?). nra.
Qed.

Lemma lowest_line_concave lines low x y high : none lines = false ->
  low <= x -> low <= y -> low + high == x + y ->
  lowest_line lines high + lowest_line lines low <= lowest_line lines x + lowest_line lines y.
Proof.
  intros some ? ? balance.
  destruct (lowest_line_reached lines x some) as (a & has_a & ->),
    (lowest_line_reached lines y some) as (b & has_b & ->).
  assert (high == x + y - low) as -> by lra. destruct (Qlt_le_dec (slope a) (slope b)).
  - rewrite (lowest_line_le lines (x + y - low) a), (lowest_line_le lines low b) by easy. nra.
  - rewrite (lowest_line_le lines (x + y - low) b), (lowest_line_le lines low a) by easy. nra.
Qed.

(** ** Terms *)

Lemma weigh_modular X Y e : weigh (either X Y) e + weigh (both X Y) e == weigh X e + weigh Y e.
Proof.
  induction e as [|[k w] e IH]; simpl; [lra |]. unfold either at 1, both at 1.
  destruct (X k), (Y k); simpl; lra.
Qed.

(** A sum of weights is submodular if each item's being chosen is. *)
Lemma weigh_diminishing {A} (chosen : (N -> bool) -> A -> bool) e : no_negative e = true ->
  (forall a, diminishing (fun X => if chosen X a then 1 else 0)) ->
  diminishing (fun X => weigh (chosen X) e).
Proof.
  intros signs items X Y. induction e as [|[a w] e IH]; simpl in *; [lra |].
  apply andb_prop in signs as [sign rest%IH]. passed. specialize (items a X Y). simpl in items.
  destruct (chosen (either X Y) a), (chosen (both X Y) a), (chosen X a), (chosen Y a); lra.
Qed.

Lemma touching_diminishing group : diminishing (fun X => if existsb X group then 1 else 0).
Proof.
  intros X Y. enough (existsb (either X Y) group = existsb X group || existsb Y group /\
    implb (existsb (both X Y) group) (existsb X group && existsb Y group) = true) as [-> ?]
    by (destruct (existsb (both X Y) _), (existsb X _), (existsb Y _); simpl; easy).
  induction group as [|k group [IH IH']]; [easy |]. simpl. rewrite IH. unfold either, both at 1.
  destruct (existsb (both X Y) _), (existsb X _), (existsb Y _), (X k), (Y k); easy.
Qed.

Lemma value_diminishing t : sound_term t = true -> diminishing (fun X => value X t).
Proof.
  destruct t as [weights | groups | directed edges | weights lines | jobs values]; simpl; intro sound.
  - intros X Y. now rewrite weigh_modular.
  - apply (weigh_diminishing (fun X => existsb X)); auto using touching_diminishing.
  - apply (weigh_diminishing (leaves directed)); [easy |]. intros [a b] X Y. unfold leaves, either, both.
    now destruct directed, (X a), (X b), (Y a), (Y b).
  - intros X Y. passed. pose proof (weigh_modular X Y weights).
    apply lowest_line_concave; try apply weigh_subset; try easy; try lra; now intros k []%andb_prop.
  - destruct (_ =? _)%N; [passed | easy]. intros X Y. rewrite <- !look_cube. now apply gains_fall_spec.
Qed.

Lemma value_nothing t : sound_term t = true -> value (fun _ => false) t == 0.
Proof.
  destruct t as [weights | groups | directed edges | weights lines | jobs values]; simpl; intro sound.
  - now apply weigh_none.
  - apply weigh_none. intros group _. now induction group.
  - apply weigh_none. intros [] _. now destruct directed.
  - passed. now rewrite weigh_none.
  - destruct (_ =? _)%N; [passed | easy]. replace (row_of _ jobs) with O; [easy |].
    clear. induction jobs; simpl; lia.
Qed.

Lemma value_same X Y t : (forall k, In k (named t) -> X k = Y k) -> value X t = value Y t.
Proof.
  destruct t as [weights | groups | directed edges | weights lines | jobs values]; simpl; intro agree.
  - now apply weigh_same.
  - apply weigh_same. intros ? (group & <- & listed)%in_map_iff. apply eq_true_iff_eq.
    rewrite !existsb_exists. setoid_rewrite in_flat_map in agree.
    split; intros (k & ? & ?); exists k; [rewrite <- agree | rewrite agree]; eauto.
  - apply weigh_same. intros ? ([[a b] w] & <- & listed)%in_map_iff. simpl.
    rewrite !agree; [easy | |]; apply in_flat_map; exists (a, b, w); simpl; auto.
  - now rewrite (weigh_same X Y).
  - f_equal. induction jobs as [|j jobs IH]; [easy |]. cbn [row_of]. rewrite IH, agree; auto with datatypes.
Qed.

(** ** The instance *)

Definition values X ts := fold_right Qplus 0 (map (value X) ts).

Section Instance.
Variable D : problem.
Hypothesis formed : well_formed D = true.
Local Notation P := (instance_of D).

Lemma terms_sound t : In t (terms D) -> sound_term t = true.
Proof. intro listed. apply andb_prop in formed as [_ all]. apply (each all) in listed. now passed. Qed.

Lemma penalty_values (X : set) Y :
  (forall j, is_job P j -> X j = Y (N.of_nat j)) -> penalty P X = values Y (terms D).
Proof.
  intro agree. unfold values. simpl. f_equal. apply map_ext_in. intros t listed.
  apply andb_prop in formed as [_ all]. apply (each all), andb_prop in listed as [known _].
  apply value_same. intros k job%(each known)%in_range_spec. now rewrite agree, Nnat.N2Nat.id.
Qed.

Lemma formed_valid : (forall X, 0 <= penalty P X) -> valid P.
Proof.
  intro nonnegative. pose proof terms_sound as sound. destruct (andb_prop _ _ formed) as [times _].
  split; [| | easy | | |].
  - intros X Y agree. rewrite (penalty_values X (binary Y)); [easy |].
    intros j job. unfold binary. rewrite Nnat.Nat2N.id. auto.
  - intros X Y. simpl. clear - sound. induction (terms D) as [|t ts IH]; simpl; [lra |].
    pose proof (value_diminishing t (sound t (in_eq _ _)) (binary X) (binary Y)) as first.
    specialize (IH (fun t H => sound t (or_intror H))).
    unfold either, both, binary, union, inter in *. lra.
  - simpl. clear - sound. induction (terms D) as [|t ts IH]; simpl; [lra |].
    rewrite IH, (value_nothing t); auto with datatypes. easy.
  - intros j job%(all_jobs_spec D times). unfold at_job in job. now passed.
  - intros j job%(all_jobs_spec D times). unfold at_job in job. now passed.
Qed.

End Instance.

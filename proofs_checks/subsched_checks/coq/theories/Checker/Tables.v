(** A table's values as a tree, on which to check that it is submodular and lies above a vector. *)

From Subsched Require Export Checker.Numbers.

Definition either (X Y : N -> bool) k := X k || Y k.
Definition both (X Y : N -> bool) k := X k && Y k.
Definition diminishing (f : (N -> bool) -> Q) := forall X Y, f (either X Y) + f (both X Y) <= f X + f Y.

(** One level for each job: the values without it, and those with it. *)
Fixpoint cube (jobs : list N) : Type :=
  match jobs with [] => Q | _ :: rest => cube rest * cube rest end.

Fixpoint look (X : N -> bool) jobs : cube jobs -> Q :=
  match jobs with [] => fun v => v | j :: rest => fun '(a, b) => look X rest (if X j then b else a) end.

Fixpoint evens (l : list Q) :=
  match l with [] => [] | x :: rest => x :: match rest with [] => [] | _ :: l => evens l end end.
Fixpoint cube_of jobs values : cube jobs :=
  match jobs with
  | [] => hd 0 values
  | _ :: rest => (cube_of rest (evens values), cube_of rest (evens (tl values)))
  end.

Fixpoint difference jobs : cube jobs -> cube jobs -> cube jobs :=
  match jobs with
  | [] => fun u v => u ⊕ - v
  | _ :: rest => fun '(a, b) '(c, d) => (difference rest a c, difference rest b d)
  end.
Fixpoint at_most jobs : cube jobs -> cube jobs -> bool :=
  match jobs with
  | [] => Qle_bool
  | _ :: rest => fun '(a, b) '(c, d) => at_most rest a c && at_most rest b d
  end.
Fixpoint falling jobs : cube jobs -> bool :=
  match jobs with
  | [] => fun _ => true
  | _ :: rest => fun '(a, b) => at_most rest b a && falling rest a && falling rest b
  end.

(** Each job gains less as the set grows. *)
Fixpoint gains_fall jobs : cube jobs -> bool :=
  match jobs with
  | [] => fun _ => true
  | _ :: rest => fun '(a, b) =>
      falling rest (difference rest b a) && gains_fall rest a && gains_fall rest b
  end.

(** No value is below [base] plus what y gives its set. *)
Fixpoint over_vector jobs (y : list Q) (base : Q) : cube jobs -> bool :=
  match jobs with
  | [] => Qle_bool base
  | _ :: rest => fun '(a, b) =>
      over_vector rest (tl y) base a && over_vector rest (tl y) (base ⊕ hd 0 y) b
  end.

Lemma nth_evens i : forall l, nth i (evens l) 0 = nth (2 * i) l 0.
Proof.
  induction i as [|i IH]; [now intros [] |]. replace (2 * S i)%nat with (S (S (2 * i))) by lia.
  intros [|x [|y l]]; [easy | now destruct i | apply IH].
Qed.

Lemma look_cube X jobs : forall values,
  look X jobs (cube_of jobs values) = nth (row_of X jobs) values 0.
Proof.
  induction jobs as [|j rest IH]; intro values; [now destruct values |]. cbn [look cube_of row_of].
  destruct (X j); rewrite IH, nth_evens; [| easy].
  destruct values; [now destruct (2 * _)%nat | easy].
Qed.

Lemma look_difference X jobs : forall a b,
  look X jobs (difference jobs a b) == look X jobs a - look X jobs b.
Proof.
  induction jobs as [|j rest IH]; simpl; [intros; apply add_plus |].
  intros [] []. destruct (X j); apply IH.
Qed.

Lemma at_most_spec X jobs : forall a b, at_most jobs a b = true -> look X jobs a <= look X jobs b.
Proof.
  induction jobs as [|j rest IH]; simpl; [apply Qle_bool_imp_le |].
  intros [] [] ?. passed. destruct (X j); auto.
Qed.

Lemma falling_spec (X Y : N -> bool) jobs : (forall k, X k = true -> Y k = true) ->
  forall a, falling jobs a = true -> look Y jobs a <= look X jobs a.
Proof.
  intro inside. induction jobs as [|j rest IH]; simpl; [intros; lra |].
  intros [a b] [[step%(at_most_spec X) without%IH]%andb_prop within%IH]%andb_prop.
  specialize (inside j). destruct (X j), (Y j); intuition (easy || lra).
Qed.

Lemma gains_fall_spec jobs : forall a, gains_fall jobs a = true -> diminishing (fun X => look X jobs a).
Proof.
  induction jobs as [|j rest IH]; simpl; [intros ? _ ? ?; lra |].
  intros [a b] [[gains without%IH]%andb_prop within%IH]%andb_prop X Y.
  specialize (without X Y). specialize (within X Y).
  assert (less : forall Z, (forall k, Z k = true -> either X Y k = true) ->
    look (either X Y) rest b - look (either X Y) rest a <= look Z rest b - look Z rest a).
  { intros Z inside. rewrite <- !look_difference. now apply falling_spec. }
  pose proof (less X (fun k H => orb_true_intro _ _ (or_introl H))).
  pose proof (less Y (fun k H => orb_true_intro _ _ (or_intror H))).
  change (either X Y j) with (X j || Y j). change (both X Y j) with (X j && Y j).
  destruct (X j), (Y j); simpl in *; lra.
Qed.

Lemma over_vector_spec X jobs : forall y base a, over_vector jobs y base a = true ->
  length y = length jobs -> base + weigh X (combine jobs y) <= look X jobs a.
Proof.
  induction jobs as [|j rest IH]; simpl; [intros; passed; lra |].
  intros [|part y] base [a b] [without within]%andb_prop [= sizes].
  apply IH in without, within; try easy. simpl in *. rewrite add_plus in within. destruct (X j); lra.
Qed.

(** Shares: each term's part of a vector y, with the check that y lies below π. *)

From Subsched Require Export Checker.Penalties.

(** [parts] has a flow for each edge of a cut, or y_j for each job of a concave term or a table.
    [splits] has a list of (job, part) for each group of a coverage term. *)
Record share := Share { parts : list Q; splits : list (list (N * Q)) }.

Fixpoint pairwise {A B} (test : A -> B -> bool) l l' :=
  match l, l' with
  | [], [] => true
  | a :: l, b :: l' => test a b && pairwise test l l'
  | _, _ => false
  end.

Fixpoint net_flows (edges : list (N * N * Q)) flows :=
  match edges, flows with
  | (from, to, _) :: edges, f :: flows =>
      if (Qnum f =? 0)%Z then net_flows edges flows else (from, f) :: (to, - f) :: net_flows edges flows
  | _, _ => []
  end.

Definition entries t s : list (N * Q) :=
  match t with
  | Modular weights => weights
  | Coverage _ => concat (splits s)
  | Cut _ edges => net_flows edges (parts s)
  | Concave _ _ | Table _ _ => combine (named t) (parts s)
  end.

Definition divides '(group, w) (split : list (N * Q)) :=
  if none split then 0 <=? w else
  no_negative split && (whole_weight split <=? w) && forallb (among group) (map fst split).
Definition carries (directed : bool) (edge : N * N * Q) flow :=
  ((if directed then 0 else - snd edge) <=? flow) && (flow <=? snd edge).
Fixpoint excess slope (weights : list (N * Q)) y :=
  match weights, y with
  | (_, w) :: weights, part :: y => Qmax 0 (part ⊕ - (slope * w)) ⊕ excess slope weights y
  | _, _ => 0
  end.

Definition fair t s :=
  match t with
  | Modular _ => true
  | Coverage groups => pairwise divides groups (splits s)
  | Cut directed edges => pairwise (carries directed) edges (parts s)
  | Concave weights lines => (length (parts s) =? length weights)%nat &&
      forallb (fun l => excess (slope l) weights (parts s) <=? intercept l) lines
  | Table jobs values => (length (parts s) =? length jobs)%nat &&
      if (N.of_nat (length values) =? 2 ^ N.of_nat (length jobs))%N
      then over_vector jobs (parts s) 0 (cube_of jobs values) else false
  end.

Fixpoint all_entries ts shares :=
  match ts, shares with t :: ts, s :: shares => entries t s ++ all_entries ts shares | _, _ => [] end.

Definition all_fair D shares := pairwise fair (terms D) shares.
Definition vector D shares : N -> Q := gather (all_entries (terms D) shares).

(** A vector y ≥ 0 below π shows that π ≥ 0. *)
Definition shows_nonnegative D shares :=
  let y := vector D shares in all_fair D shares && all_jobs D (fun k _ => 0 <=? y k).

Lemma divides_spec X group w split :
  divides (group, w) split = true -> weigh X split <= if existsb X group then w else 0.
Proof.
  unfold divides. destruct (none split) eqn:empty.
  { rewrite (none_nil _ empty). intro. passed. simpl. destruct (existsb X group); lra. }
  intros [[signs%(weigh_bounds X) ?]%andb_prop inside]%andb_prop. passed.
  destruct (existsb X group) eqn:touched; [lra |]. rewrite weigh_none; [lra |].
  intros k listed%(each inside)%among_spec. apply not_true_iff_false. intro chosen.
  rewrite <- not_true_iff_false, existsb_exists in touched. eauto.
Qed.

Lemma carries_spec X directed edges : forall flows, pairwise (carries directed) edges flows = true ->
  weigh X (net_flows edges flows) <= weigh (leaves directed X) edges.
Proof.
  induction edges as [|[[a b] w] edges IH]; intros [|f flows]; try easy.
  intros [[low high]%andb_prop rest%IH]%andb_prop. passed. cbn [net_flows snd] in *.
  destruct (Z.eqb_spec (Qnum f) 0); [assert (f == 0) by (unfold Qeq; simpl; lia) |]; simpl;
    destruct directed, (X a), (X b); simpl; lra.
Qed.

Lemma excess_spec X slope weights : forall y, length y = length weights ->
  weigh X (combine (map fst weights) y) <= slope * weigh X weights + excess slope weights y.
Proof.
  induction weights as [|[k w] weights IH]; intros [|part y] [=]; simpl; [lra |].
  specialize (IH y). rewrite !add_plus. extremes. destruct (X k); intuition lra.
Qed.

Lemma fair_spec X t s : sound_term t = true -> fair t s = true -> weigh X (entries t s) <= value X t.
Proof.
  destruct t as [weights | groups | directed edges | weights lines | jobs values]; simpl; intro sound.
  - intro. lra.
  - clear sound. generalize (splits s).
    induction groups as [|[group w] groups IH]; intros [|split later]; try easy.
    intros [first%(divides_spec X) rest%IH]%andb_prop. simpl. rewrite weigh_app. lra.
  - apply carries_spec.
  - intros [sizes%Nat.eqb_eq all]%andb_prop. passed.
    destruct (lowest_line_reached lines (weigh X weights)) as (l & ?%(each all) & ->); [easy |].
    pose proof (excess_spec X (slope l) weights _ sizes). passed. lra.
  - destruct (_ =? _)%N; [| easy]. intros [sizes%Nat.eqb_eq over]%andb_prop.
    rewrite <- look_cube, <- (over_vector_spec X _ _ _ _ over sizes). lra.
Qed.

Section Instance.
Variable D : problem.
Hypothesis formed : well_formed D = true.
Local Notation P := (instance_of D).

Lemma vector_below shares :
  all_fair D shares = true -> below P (fun j => vector D shares (N.of_nat j)).
Proof.
  intros all X. unfold vector. rewrite total_gather. set (Y := fun k => _).
  rewrite (penalty_values D formed X Y).
  2: { intros j job. unfold Y, binary. rewrite (proj2 (in_range_spec D _)); now rewrite Nnat.Nat2N.id. }
  pose proof (terms_sound D formed) as sound. revert shares all. unfold all_fair, values.
  induction (terms D) as [|t ts IH]; intros [|s shares]; try easy.
  intros [first rest]%andb_prop. simpl. rewrite weigh_app.
  apply Qplus_le_compat; auto using fair_spec with datatypes.
Qed.

Lemma shown_valid shares : shows_nonnegative D shares = true -> valid P.
Proof.
  intros [under%vector_below signs]%andb_prop. apply (formed_valid D formed). intro X.
  rewrite <- (under X). apply total_nonnegative. intros j [job _].
  apply Qle_bool_imp_le, (all_jobs_spec D signs j job).
Qed.

End Instance.

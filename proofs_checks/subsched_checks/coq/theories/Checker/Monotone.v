(** Check that π is monotone, by π(J) - π(J ∖ j) for all jobs j at once. *)

From Subsched Require Export Checker.Penalties.
From Subsched Require Import Online.Decisions.

Definition all_but (k : N) : N -> bool := fun i => negb (i =? k)%N.

(** What a term loses when one job leaves J is the total of that job's entries here. *)
Definition losses t : list (N * Q) :=
  match t with
  | Modular weights => weights
  | Coverage groups => flat_map (fun '(group, w) =>
      match group with
      | [] => []
      | k :: rest => if existsb (all_but k) rest then [] else [(k, w)]
      end) groups
  | Cut directed edges => flat_map (fun '(from, to, w) =>
      if (from =? to)%N then [] else [(to, - w); (from, if directed then 0 else - w)]) edges
  | Concave weights lines =>
      let all := whole_weight weights in let own := gather weights in
      let top := lowest_line lines all in
      map (fun k => (k, top ⊕ - lowest_line lines (all ⊕ - own k))) (named t)
  | Table _ _ =>
      let top := value (fun _ => true) t in
      map (fun k => (k, top ⊕ - value (all_but k) t)) (named t)
  end.

Definition names_once t :=
  match t with Concave _ _ | Table _ _ => distinct (named t) | _ => true end.

Definition shows_monotone D :=
  let loss := gather (flat_map losses (terms D)) in
  forallb names_once (terms D) && all_jobs D (fun k _ => 0 <=? loss k).

Lemma weigh_all_but k e :
  weigh (fun _ => true) e == weigh (all_but k) e + weigh (fun i => i =? k)%N e.
Proof.
  unfold all_but. induction e as [|[i w] e IH]; simpl; [| destruct (i =? k)%N; simpl]; lra.
Qed.

Lemma one_entry_each t f k : distinct (named t) = true ->
  let loss := value (fun _ => true) t - value (all_but k) t in
  f k == loss -> weigh (fun i => i =? k)%N (map (fun i => (i, f i)) (named t)) == loss.
Proof.
  intros [once _]%fresh_spec loss loses. rewrite <- loses. unfold loss in loses.
  assert (absent : ~ In k (named t) -> f k == 0).
  { intro. rewrite loses, (value_same (all_but k) (fun _ => true)); [lra |].
    intros i ?. apply negb_true_iff, N.eqb_neq. congruence. }
  clear loses. induction once as [|i l new _ IH]; simpl in *; [now rewrite absent |].
  destruct (N.eqb_spec i k) as [-> |]; [| rewrite IH by tauto; lra]. rewrite weigh_none; [lra |].
  rewrite map_map, map_id. intros i ?. apply N.eqb_neq. congruence.
Qed.

Lemma losses_spec k t : names_once t = true ->
  weigh (fun i => i =? k)%N (losses t) == value (fun _ => true) t - value (all_but k) t.
Proof.
  destruct t as [weights | groups | directed edges | weights lines | jobs values]; intro once.
  - simpl. rewrite (weigh_all_but k). lra.
  - clear once. simpl. induction groups as [|[[|i group] w] groups IH]; simpl; [lra .. |].
    rewrite weigh_app, IH. clear IH. unfold all_but at 3.
    destruct (N.eqb_spec i k) as [-> | other%N.eqb_neq]; destruct (existsb _ group); simpl;
      rewrite ?N.eqb_refl, ?other; lra.
  - clear once. simpl. induction edges as [|[[a b] w] edges IH]; simpl; [lra |].
    rewrite weigh_app, IH. clear IH. change (all_but k a) with (negb (a =? k)%N).
    change (all_but k b) with (negb (b =? k)%N). destruct (N.eqb_spec a b); simpl;
      destruct (N.eqb_spec a k), (N.eqb_spec b k), directed; simpl; congruence || lra.
  - apply (one_entry_each (Concave weights lines) _ k once).
    rewrite !add_plus, gather_spec, <- (weigh_all (fun _ => true)) by reflexivity.
    apply Qplus_inj_l, Qopp_comp, lowest_line_proper. rewrite (weigh_all_but k). lra.
  - apply (one_entry_each (Table jobs values) _ k once), add_plus.
Qed.

Lemma shown_monotone D : let P := instance_of D in
  well_formed D = true -> valid P -> shows_monotone D = true -> monotone P.
Proof.
  intros P formed assumptions [once signs]%andb_prop. apply (monotone_by_last_jobs P assumptions).
  intros j gain%(all_jobs_spec D signs)%Qle_bool_imp_le. rewrite gather_spec in gain. unfold P.
  rewrite (penalty_values D formed everything (fun _ => true)) by reflexivity.
  rewrite (penalty_values D formed _ (all_but (N.of_nat j))).
  2: { intros i _. apply (f_equal negb), eq_true_iff_eq. unfold only.
       rewrite Nat.eqb_eq, N.eqb_eq. lia. }
  apply Qle_minus_iff. rewrite gain. clear - once. unfold values.
  induction (terms D) as [|t ts IH]; simpl; [lra |]. apply andb_prop in once as [first rest%IH].
  rewrite weigh_app, losses_spec by assumption. lra.
Qed.

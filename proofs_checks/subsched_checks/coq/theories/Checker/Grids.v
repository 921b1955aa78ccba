(** If g times each number of a problem is whole, so is g times each cost. Then a bound on the costs
    may be rounded up. *)

From Coq Require Import Qround.
From Subsched Require Export Checker.Penalties Paper.Schedules.

Section Grid.
Variable g : positive.

Definition fits_grid x := (Qnum x * Zpos g mod Zpos (Qden x) =? 0)%Z.
Definition on_grid x := exists z, x * inject_Z (Zpos g) == inject_Z z.
Definition round_up x := Qceiling (x * inject_Z (Zpos g)) # g.

Definition term_fits t :=
  match t with
  | Modular weights => forallb fits_grid (map snd weights)
  | Coverage groups => forallb fits_grid (map snd groups)
  | Cut _ edges => forallb fits_grid (map snd edges)
  | Concave weights lines => forallb (fun l =>
      fits_grid (intercept l) && forallb (fun w => fits_grid (slope l * w)) (map snd weights)) lines
  | Table _ values => forallb fits_grid values
  end.
Definition problem_fits D :=
  all_jobs D (fun _ x => fits_grid (r_of x) && fits_grid (p_of x)) && forallb term_fits (terms D).

Instance on_grid_proper : Proper (Qeq ==> iff) on_grid.
Proof. intros x y equal. unfold on_grid. now setoid_rewrite equal. Qed.

Lemma fits_on_grid x : fits_grid x = true -> on_grid x.
Proof.
  intros [z whole]%Z.eqb_eq%Z.mod_divide; [| easy]. exists z. unfold Qeq. simpl. lia.
Qed.

Lemma zero_on_grid : on_grid 0.
Proof. now exists 0%Z. Qed.

Lemma plus_on_grid x y : on_grid x -> on_grid y -> on_grid (x + y).
Proof. intros [a ?] [b ?]. exists (a + b)%Z. rewrite inject_Z_plus. lra. Qed.

Lemma max_on_grid x y : on_grid x -> on_grid y -> on_grid (Qmax x y).
Proof. now destruct (Qmax_cases x y) as [[_ ->] | [_ ->]]. Qed.

Lemma fold_on_grid {A} op (f : A -> Q) l :
  (forall x y, on_grid x -> on_grid y -> on_grid (op x y)) ->
  (forall a, In a l -> on_grid (f a)) -> on_grid (fold_right op 0 (map f l)).
Proof. intro closed. induction l; simpl; auto 7 using zero_on_grid. Qed.

Lemma scaled_on_grid {A} c (X : A -> bool) e :
  (forall w, In w (map snd e) -> on_grid (c * w)) -> on_grid (c * weigh X e).
Proof.
  induction e as [|[a w] e IH]; simpl; intro all; [rewrite Qmult_0_r; apply zero_on_grid |].
  destruct (X a); [rewrite Qmult_plus_distr_r | rewrite Qplus_0_l]; auto using plus_on_grid.
Qed.

Lemma weigh_on_grid {A} (X : A -> bool) e : forallb fits_grid (map snd e) = true -> on_grid (weigh X e).
Proof.
  intro all. rewrite <- (Qmult_1_l (weigh X e)). apply scaled_on_grid.
  intros w ?%(each all)%fits_on_grid. now rewrite Qmult_1_l.
Qed.

Lemma value_on_grid X t : term_fits t = true -> on_grid (value X t).
Proof.
  destruct t as [| | | weights lines | jobs values]; simpl; try apply weigh_on_grid; intro all.
  - destruct (none lines) eqn:some; [rewrite (none_nil _ some); apply zero_on_grid |].
    destruct (lowest_line_reached lines (weigh X weights) some) as (l & listed & ->).
    apply (each all), andb_prop in listed as [?%fits_on_grid products].
    apply plus_on_grid; [| easy]. apply scaled_on_grid. now intros w ?%(each products)%fits_on_grid.
  - destruct (nth_in_or_default (row_of X jobs) values 0) as [?%(each all) | ->];
      auto using fits_on_grid, zero_on_grid.
Qed.

Lemma cost_on_grid D R : problem_fits D = true -> on_grid (erd_cost (instance_of D) R).
Proof.
  intros [times all]%andb_prop. apply plus_on_grid.
  - assert (each_time : forall j X, In j (members (instance_of D) X) ->
      on_grid (r_of (data_of D j)) /\ on_grid (p_of (data_of D j))).
    { intros j X [[? ?]%(all_jobs_spec D times)%andb_prop _]%in_members. auto using fits_on_grid. }
    apply fold_on_grid; [exact max_on_grid |]. intros j [? _]%each_time. apply plus_on_grid; [easy |].
    apply fold_on_grid; [exact plus_on_grid |]. now intros k [_ ?]%each_time.
  - apply fold_on_grid; [exact plus_on_grid |]. intros t ?%(each all). now apply value_on_grid.
Qed.

Lemma round_up_le x c : on_grid c -> x <= c -> round_up x <= c.
Proof.
  intros [z whole] below. assert (0 < inject_Z (Zpos g)) by easy.
  unfold round_up. rewrite Qmake_Qdiv. apply Qle_shift_div_r; [easy |].
  rewrite whole, <- Zle_Qle, <- (Qceiling_Z z). apply Qceiling_resp_le. nra.
Qed.

End Grid.

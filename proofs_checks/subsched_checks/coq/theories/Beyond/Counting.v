(** Natural numbers as rationals, and sums over 0, ..., n - 1. *)

From Subsched Require Export Paper.Sets Beyond.Definitions.

Lemma whole_plus a b : whole (a + b) == whole a + whole b.
Proof. unfold whole. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma whole_times a b : whole (a * b) == whole a * whole b.
Proof. unfold whole. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma whole_next n : whole (S n) == whole n + 1.
Proof. now rewrite <- Nat.add_1_r, whole_plus. Qed.

Lemma whole_le a b : (a <= b)%nat <-> whole a <= whole b.
Proof. unfold whole. rewrite <- Zle_Qle. lia. Qed.

Lemma whole_nonnegative n : 0 <= whole n.
Proof. apply (whole_le 0). lia. Qed.

Lemma whole_positive n : (1 <= n)%nat -> 1 <= whole n.
Proof. apply (whole_le 1). Qed.

Lemma whole_above x : exists n, x <= whole n.
Proof.
  destruct (Qarchimedean x) as [n ?]. exists (Pos.to_nat n). unfold whole.
  rewrite positive_nat_Z. now apply Qlt_le_weak.
Qed.

Fixpoint over (n : nat) (f : nat -> Q) := match n with O => 0 | S k => over k f + f k end.

Lemma over_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> over n f <= over n g.
Proof. induction n; intro each; simpl; [lra | apply Qplus_le_compat; auto]. Qed.

Lemma over_constant n c : over n (fun _ => c) == whole n * c.
Proof. induction n; cbn [over]; [change (whole 0) with 0 | rewrite whole_next]; lra. Qed.

Lemma over_bump n f g k x : (k < n)%nat -> f k <= g k + x -> (forall i, i <> k -> f i <= g i) ->
  over n f <= over n g + x.
Proof.
  intros inside bump others. induction n; [lia |]. simpl. destruct (Nat.eq_dec n k) as [-> | other].
  - enough (over k f <= over k g) by lra. apply over_le. intros. apply others. lia.
  - specialize (others n other). lapply IHn; [lra | lia].
Qed.

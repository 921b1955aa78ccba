(** Powers of rationals: Bernoulli's inequality, and that an exponential beats any polynomial. *)

From Coq Require Import Qpower.
From Subsched Require Export Beyond.Counting.

Definition power x (n : nat) := x ^ Z.of_nat n.

Global Instance power_proper : Morphisms.Proper (Qeq ==> eq ==> Qeq) power.
Proof. intros x y equal n _ <-. unfold power. now rewrite equal. Qed.

Lemma power_next x n : power x (S n) == power x n * x.
Proof. unfold power. rewrite Nat2Z.inj_succ, <- Z.add_1_r, Qpower_plus' by lia. reflexivity. Qed.

Lemma power_plus x a b : power x (a + b) == power x a * power x b.
Proof. induction a; simpl plus; [change (power x 0) with 1 | rewrite !power_next, IHa]; lra. Qed.

Lemma power_times x a b : power x (a * b) == power (power x a) b.
Proof. unfold power. now rewrite Nat2Z.inj_mul, Qpower_mult. Qed.

Lemma power_product x y n : power (x * y) n == power x n * power y n.
Proof. apply Qmult_power. Qed.

Lemma power_positive x n : 0 < x -> 0 < power x n.
Proof. intro. induction n; [easy | rewrite power_next; nra]. Qed.

Lemma power_le x y n : 0 <= x <= y -> 0 <= power x n <= power y n.
Proof. intro. induction n; [easy | rewrite !power_next; nra]. Qed.

Lemma power_grows x a b : 1 <= x -> (a <= b)%nat -> power x a <= power x b.
Proof.
  intro. induction 1 as [| b _ ?]; [lra |]. rewrite power_next.
  assert (0 < power x b) by (apply power_positive; lra). nra.
Qed.

Lemma bernoulli z n : -1 <= z -> 1 + whole n * z <= power (1 + z) n.
Proof.
  intro. induction n as [|n IH]; [change (1 + 0 * z <= 1); lra |]. rewrite power_next, whole_next.
  assert (0 <= whole n * (z * z)) by (apply Qmult_le_0_compat; [apply whole_nonnegative | nra]).
  apply (Qmult_le_compat_r _ _ (1 + z)) in IH; lra.
Qed.

Lemma whole_power n k : whole (n ^ k) == power (whole n) k.
Proof.
  induction k as [|k IH]; [easy |]. simpl Nat.pow. rewrite whole_times, power_next, IH. lra.
Qed.

Lemma exponential_wins δ C c k : 0 < δ -> exists t, (1 <= t)%nat /\
  whole (c * (C * t + 1) ^ k) + 1 < power (1 + δ) t.
Proof.
  intro positive. set (M := whole (C * S k) / δ + 1). set (N := whole c * power M k + 2).
  destruct (whole_above (N / δ)) as [u' large]. set (u := S u'). exists (u * S k)%nat.
  split; [lia |]. set (x := 1 + whole u * δ). pose proof (whole_nonnegative u') as counted.
  pose proof (whole_next u' : whole u == _).
  assert (1 <= x) by (unfold x; nra).
  assert (N <= x).
  { apply (Qmult_le_r _ _ δ positive) in large.
    setoid_replace (N / δ * δ) with N in large by (field; lra). unfold x. nra. }
  assert (grown : 0 <= power x (S k) <= power (power (1 + δ) u) (S k))
    by (apply power_le; split; [| apply bernoulli]; lra).
  assert (jobs : 0 <= power (whole (C * (u * S k) + 1)) k <= power (M * x) k).
  { apply power_le. split; [apply whole_nonnegative |].
    replace (C * (u * S k))%nat with (C * S k * u)%nat by lia.
    rewrite whole_plus, whole_times. change (whole 1) with 1.
    assert (0 <= whole (C * S k) / δ)
      by (apply Qle_shift_div_l; [easy | rewrite Qmult_0_l; apply whole_nonnegative]).
    setoid_replace (M * x) with (whole (C * S k) * whole u + whole (C * S k) / δ + x)
      by (unfold M, x; field; lra). lra. }
  rewrite power_times, whole_times, whole_power. rewrite power_product in jobs.
  rewrite (power_next x) in grown.
  pose proof (power_grows x 0 k ltac:(easy) ltac:(lia) : 1 <= _) as big.
  pose proof (whole_nonnegative c) as factor.
  assert (power x k * N <= power x k * x) by (apply Qmult_le_l; lra).
  pose proof (Qmult_le_compat_r _ _ _ (proj2 jobs) factor). unfold N in *. lra.
Qed.

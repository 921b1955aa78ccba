(** Tables indexed by binary numbers, and lists with an item for each job. *)

From Coq Require Import FMapPositive.
From Subsched Require Export Checker.Numbers.

(** ** Tries *)

Definition trie := PositiveMap.t.
Definition blank {A} : trie A := PositiveMap.empty A.
Definition put {A} (k : N) (v : A) (t : trie A) : trie A := PositiveMap.add (N.succ_pos k) v t.
Definition get {A} (default : A) (t : trie A) (k : N) :=
  match PositiveMap.find (N.succ_pos k) t with Some v => v | None => default end.

Lemma get_blank {A} (d : A) k : get d blank k = d.
Proof. unfold get, blank. now rewrite PositiveMap.gempty. Qed.

Lemma get_put {A} (d v : A) t k i : get d (put k v t) i = if (k =? i)%N then v else get d t i.
Proof.
  unfold get, put. destruct (N.eqb_spec k i) as [-> | differ]; [now rewrite PositiveMap.gss |].
  rewrite PositiveMap.gso; [easy |]. intros equal%(f_equal Pos.pred_N).
  rewrite !N.pos_pred_succ in equal. congruence.
Qed.

(** A function that takes data and returns a function, as these two do, does its work once. *)
Definition among (l : list N) : N -> bool := get false (fold_right (fun k => put k true) blank l).
Definition gather (e : list (N * Q)) : N -> Q :=
  get 0 (fold_right (fun '(k, w) t => put k (w ⊕ get 0 t k) t) blank e).

Lemma among_spec l k : among l k = true <-> In k l.
Proof.
  unfold among. induction l as [|a l IH]; simpl; [now rewrite get_blank |].
  rewrite get_put. destruct (N.eqb_spec a k); tauto.
Qed.

Lemma gather_spec e k : gather e k == weigh (fun i => i =? k)%N e.
Proof.
  unfold gather. induction e as [|[a w] e IH]; simpl; [now rewrite get_blank |].
  rewrite get_put. destruct (N.eqb_spec a k) as [-> |]; rewrite ?add_plus; lra.
Qed.

Fixpoint fresh (seen : trie bool) (l : list N) :=
  match l with [] => true | k :: rest => negb (get false seen k) && fresh (put k true seen) rest end.
Definition distinct := fresh blank.

Lemma fresh_spec l : forall seen,
  fresh seen l = true -> NoDup l /\ forall k, In k l -> get false seen k = false.
Proof.
  induction l as [|a l IH]; simpl; intros seen test; [split; [constructor | easy] |].
  apply andb_prop in test as [new [once unseen]%IH]. passed. setoid_rewrite get_put in unseen. split.
  - constructor; [| easy]. intros again%unseen. now rewrite N.eqb_refl in again.
  - intros k [<- | later%unseen]; [easy | now destruct (a =? k)%N].
Qed.

(** ** Numbering a list *)

Fixpoint numbered_from {A} (i : N) (l : list A) :=
  match l with [] => [] | x :: rest => (i, x) :: numbered_from (N.succ i) rest end.
Definition numbered {A} := @numbered_from A 0.

Lemma numbered_nth {A} (d : A) l :
  numbered l = map (fun j => (N.of_nat j, nth j l d)) (seq 0 (length l)).
Proof.
  enough (general : forall i,
    numbered_from i l = map (fun j => (i + N.of_nat j, nth j l d)%N) (seq 0 (length l)))
    by apply general.
  induction l as [|x l IH]; intro i; [easy |]. cbn [numbered_from length seq map].
  rewrite IH, <- seq_shift, map_map. f_equal; [| apply map_ext; intro]; f_equal; lia.
Qed.

Lemma numbered_items {A} (l : list A) : map snd (numbered l) = l.
Proof. unfold numbered. generalize 0%N. induction l; simpl; congruence. Qed.

Lemma in_numbered {A} (l : list A) x : In x l <-> exists i, In (i, x) (numbered l).
Proof.
  rewrite <- (numbered_items l) at 1. rewrite in_map_iff.
  split; [intros ([i y] & <- & ?) | intros [i ?]; exists (i, x)]; eauto.
Qed.

(** ** The jobs of a problem *)

(** Much of the checker is given a job's number and its data. *)
Definition per_job A := N -> job_data -> A.
Definition binary (X : set) : N -> bool := fun k => X (N.to_nat k).

Section Jobs.
Variable D : problem.
Local Notation P := (instance_of D).

Definition at_job {A} (f : per_job A) (j : job) := f (N.of_nat j) (data_of D j).
Definition over_jobs {A} (f : per_job A) := map (fun '(k, x) => f k x) (numbered (jobs D)).
Definition all_jobs test := forallb (fun b => b) (over_jobs test).
Definition sum_jobs f := add_up (over_jobs f).
Definition in_range : N -> bool := let n := N.of_nat (length (jobs D)) in fun k => (k <? n)%N.

Lemma in_range_spec k : in_range k = true <-> is_job P (N.to_nat k).
Proof. unfold in_range, is_job. simpl. rewrite N.ltb_lt. lia. Qed.

Lemma over_jobs_map {A} (f : per_job A) : over_jobs f = map (at_job f) (seq 0 (size P)).
Proof. unfold over_jobs. now rewrite (numbered_nth (Job 0 0)), map_map. Qed.

Lemma in_over_jobs {A} (f : per_job A) x :
  In x (over_jobs f) <-> exists j, is_job P j /\ x = at_job f j.
Proof.
  rewrite over_jobs_map, in_map_iff. setoid_rewrite in_seq. unfold is_job.
  split; intros (j & ? & ?); exists j; intuition (auto; lia).
Qed.

Lemma all_jobs_spec {test} : all_jobs test = true -> forall j, is_job P j -> at_job test j = true.
Proof. intros all j job. apply (each all), in_over_jobs. eauto. Qed.

Lemma sum_jobs_spec f : sum_jobs f == sum P (at_job f).
Proof. unfold sum_jobs. now rewrite add_up_plus, over_jobs_map. Qed.

(** What a gathered vector gives a set of jobs. *)
Lemma total_gather e X :
  total P (fun j => gather e (N.of_nat j)) X == weigh (fun k => in_range k && binary X k) e.
Proof.
  rewrite (total_eq P _ _ X (fun j _ => gather_spec e (N.of_nat j))).
  induction e as [|[k w] e IH]; cbn [weigh]; [apply total_zero |]. rewrite <- IH. clear IH.
  destruct (in_range k) eqn:inside; cbn [andb].
  - apply in_range_spec in inside. unfold binary.
    rewrite <- (total_only P (fun j => if X j then w else 0) _ inside). each_job j. unfold only.
    destruct (N.eqb_spec k (N.of_nat j)), (Nat.eqb_spec j (N.to_nat k)), (X j); lia || lra.
  - rewrite Qplus_0_l. apply total_eq. intros j [job _].
    destruct (N.eqb_spec k (N.of_nat j)) as [-> |]; [| lra].
    rewrite <- (Nnat.Nat2N.id j), <- in_range_spec in job. congruence.
Qed.

(** The list holds each job once. *)
Definition each_once (l : list N) :=
  let listed := among l in distinct l && forallb in_range l && all_jobs (fun k _ => listed k).

Lemma each_once_spec l : each_once l = true -> NoDup l /\ lists P l everything.
Proof.
  intros [[[once _]%fresh_spec inside]%andb_prop all]%andb_prop. split; [easy |]. intro j. split.
  - intros job%(each inside)%in_range_spec. now rewrite Nnat.Nat2N.id in job.
  - intros [job _]. apply among_spec, (all_jobs_spec all j job).
Qed.

End Jobs.

(** How to reason about a call that may raise, and about the prelude's loops. *)

From Subsched Require Export Code.Values Code.Definitions.

(** One proof serves several theorems. They differ in which errors a call may end in, and in
    whether its calls of the minimiser are counted. *)
Class Terms := { excused : error -> Prop; counting : Prop }.

(** [x] is the first item whose key is least. *)
Definition first_least {A} (key : A -> Q) xs x := exists sooner later, xs = sooner ++ x :: later /\
  (forall y, In y sooner -> key x < key y) /\ forall y, In y later -> key x <= key y.

Lemma first_least_lowest {A} (key : A -> Q) xs x :
  first_least key xs x -> In x xs /\ forall y, In y xs -> key x <= key y.
Proof.
  intros (sooner & later & -> & below & not_above). split; [apply in_elt |].
  intros y [?%below | [<- | ?%not_above]]%in_app_iff; lra.
Qed.

Lemma first_least_first {A} (R : A -> A -> Prop) key xs x y :
  StronglySorted R xs -> first_least key xs x -> In y xs -> key y <= key x -> y = x \/ R x y.
Proof.
  intros rising (sooner & later & -> & below & _) [?%below | [? | inside]]%in_app_iff ?;
    [lra | auto | right].
  clear below. induction sooner; apply StronglySorted_inv in rising as [? all]; auto.
  rewrite Forall_forall in all. auto.
Qed.

Section Logic.
Context {terms : Terms}.

(** The call makes at most n counted calls. It then returns something that meets [post], unless it
    raises an error that is excused. *)
Definition spec {A} (n : nat) (call : result A) (post : A -> Prop) :=
  (counting -> (calls call <= n)%nat) /\
  match ends call with Return a => post a | Raise e => excused e | Tick _ => False end.

Lemma spec_return {A} n (a : A) (post : A -> Prop) : post a -> spec n (Return a) post.
Proof. split; [simpl; lia | easy]. Qed.

Lemma spec_raise {A} n e (post : A -> Prop) : excused e -> spec n (Raise e) post.
Proof. split; [simpl; lia | easy]. Qed.

Lemma spec_weaken {A} k n (call : result A) (post post' : A -> Prop) :
  spec k call post -> (k <= n)%nat -> (forall a, post a -> post' a) -> spec n call post'.
Proof. intros [few ended] ? ?. split; [intros ?%few; lia | destruct (ends call); auto]. Qed.

Lemma bind_parts {A B} (call : result A) (go_on : A -> result B) :
  let rest := bind (ends call) go_on in
  ends (bind call go_on) = ends rest /\ calls (bind call go_on) = (calls call + calls rest)%nat.
Proof. induction call as [| | rest [? ?]]; simpl; auto. Qed.

Lemma spec_bind {A B} k n (call : result A) (go_on : A -> result B) (middle : A -> Prop) post :
  spec k call middle -> (k <= n)%nat ->
  (forall a, middle a -> spec (n - k) (go_on a) post) -> spec n (bind call go_on) post.
Proof.
  intros [few ended] ? second. unfold spec. destruct (bind_parts call go_on) as [-> ->].
  destruct (ends call) as [a | |]; [destruct (second a ended) | | easy]; simpl;
    (split; [intuition lia | easy]).
Qed.

Lemma spec_then {A B} n (call : result A) (go_on : A -> result B) (middle : A -> Prop) post :
  spec 0 call middle -> (forall a, middle a -> spec n (go_on a) post) ->
  spec n (bind call go_on) post.
Proof. intros first ?. apply (spec_bind _ _ _ _ _ _ first); [lia | now rewrite Nat.sub_0_r]. Qed.

(** ** Loops *)

Lemma for_each_rule {A B S} (holds : list A -> S -> Prop) c (h : A -> B) xs state body :
  holds [] state ->
  (forall sooner x later state, xs = sooner ++ x :: later -> holds sooner state ->
     spec c (body state (h x)) (holds (sooner ++ [x]))) ->
  spec (length xs * c) (py.for_each (map h xs) state body) (holds xs).
Proof.
  intros first round.
  enough (general : forall later sooner state, xs = sooner ++ later -> holds sooner state ->
            spec (length later * c) (py.for_each (map h later) state body) (holds xs))
    by now apply (general xs []).
  induction later as [| x later IH]; intros sooner now parts so_far; cbn [map py.for_each length].
  - apply spec_return. now rewrite parts, app_nil_r.
  - eapply spec_bind; [eauto | lia |]. intros next ?.
    eapply spec_weaken; [apply (IH (sooner ++ [x])); [now rewrite <- app_assoc |] | lia |]; easy.
Qed.

Lemma for_each_plain {A S} (holds : list A -> S -> Prop) c xs state body : holds [] state ->
  (forall sooner x later state, xs = sooner ++ x :: later -> holds sooner state ->
     spec c (body state x) (holds (sooner ++ [x]))) ->
  spec (length xs * c) (py.for_each xs state body) (holds xs).
Proof. intros. rewrite <- (map_id xs) at 2. now apply for_each_rule. Qed.

(** A loop that only checks. *)
Lemma for_each_checks {A} c (xs : list A) body :
  (forall x, In x xs -> spec c (body tt x) (fun _ => True)) ->
  spec (length xs * c) (py.for_each xs tt body) (fun _ => True).
Proof.
  intro each. apply (for_each_plain (fun _ _ => True)); [easy |].
  intros sooner x later [] -> _. apply each, in_elt.
Qed.

(** [holds k state]: at most k rounds are left. *)
Lemma while_rule {S} (holds : nat -> S -> Prop) c test body : forall fuel k state,
  holds k state -> (k < fuel)%nat \/ excused OutOfFuel ->
  (forall k state, holds k state -> test state = true ->
     (0 < k)%nat /\ spec c (body state) (fun next => exists k', (k' < k)%nat /\ holds k' next)) ->
  spec (k * c) (py.while fuel state test body) (fun last => test last = false /\
    exists k, holds k last).
Proof.
  induction fuel as [| fuel IH]; intros k state so_far enough round; cbn [py.while].
  - apply spec_raise. now destruct enough.
  - destruct (test state) eqn:going; [| apply spec_return; eauto].
    destruct (round k state so_far going) as [? one]. apply (spec_bind _ _ _ _ _ _ one); [nia |].
    intros next (k' & ? & ?). eapply spec_weaken; [apply (IH k'); intuition lia | nia | easy].
Qed.

(** ** Comprehensions, [min] and [sorted] *)

Lemma each_rule {A B C} (meets : A -> C -> Prop) (f : B -> result C) (h : A -> B) xs :
  (forall x, In x xs -> spec 0 (f (h x)) (meets x)) ->
  spec 0 (py.each f (map h xs)) (Forall2 meets xs).
Proof.
  induction xs as [| x xs IH]; intro each; cbn [map py.each]; [now apply spec_return |].
  eapply spec_then; [apply each; now left |]. intros y ?.
  eapply spec_then; [apply IH; intros; apply each; now right |]. intros. apply spec_return. auto.
Qed.

Section Keys.
Context {A B : Type} (h : A -> B) (g : A -> Q).
Let keyed x (pair : Q * B) := fst pair == g x /\ snd pair = h x.

Lemma keyed_rule key xs : (forall x, In x xs -> spec 0 (key (h x)) (fun k => k == g x)) ->
  spec 0 (py.keyed key (map h xs)) (Forall2 keyed xs).
Proof.
  intro each. apply each_rule. intros x ?. eapply spec_then; [eauto |]. intros.
  now apply spec_return.
Qed.

Lemma lower_folded xs pairs : Forall2 keyed xs pairs -> forall seen x best,
  keyed x best -> first_least g seen x ->
  exists y, keyed y (fold_left py.lower pairs best) /\ first_least g (seen ++ xs) y.
Proof.
  induction 1 as [| y pair xs pairs next _ IH]; intros seen x best so_far lowest; simpl.
  - rewrite app_nil_r. eauto.
  - change (y :: xs) with ([y] ++ xs). rewrite app_assoc. unfold py.lower at 2.
    pose proof (proj1 next). pose proof (proj1 so_far). compare; [apply (IH _ y) | apply (IH _ x)];
      auto.
    + exists seen, []. repeat split; [| easy]. intros z ?%(first_least_lowest _ _ _ lowest). lra.
    + destruct lowest as (sooner & later & -> & ? & old). exists sooner, (later ++ [y]).
      rewrite <- app_assoc. repeat split; [easy |]. intros z [?%old | [<- | []]]%in_app_iff; lra.
Qed.

Lemma min_rule key xs : xs <> [] -> (forall x, In x xs -> spec 0 (key (h x)) (fun k => k == g x)) ->
  spec 0 (py.min key (map h xs)) (fun best => exists x, best = h x /\ first_least g xs x).
Proof.
  intros some each. eapply spec_then; [now apply keyed_rule |].
  intros pairs all. destruct all as [| x best rest others first later]; [easy |]. apply spec_return.
  destruct (lower_folded _ _ later [x] x best first) as (y & [_ ?] & ?);
    [now exists [], [] | eauto].
Qed.

Lemma insert_sorted x pair xs pairs : keyed x pair -> Forall2 keyed xs pairs ->
  StronglySorted (fun x y => g x <= g y) xs -> exists ys, Forall2 keyed ys (py.insert pair pairs) /\
    Permutation (x :: xs) ys /\ StronglySorted (fun x y => g x <= g y) ys.
Proof.
  intro new. induction 1 as [| y other xs pairs old rest IH]; intro rising; cbn [py.insert].
  - exists [x]. auto using SSorted_cons.
  - pose proof (proj1 new). pose proof (proj1 old).
    destruct (StronglySorted_inv rising) as [(ys & ? & moved & ?)%IH above]. compare.
    + exists (x :: y :: xs). repeat split; auto. repeat (constructor; [easy |]).
      constructor; [lra |]. revert above. apply Forall_impl. intros. lra.
    + exists (y :: ys). repeat split; [auto | rewrite <- moved; constructor |].
      constructor; [easy |]. rewrite <- moved. constructor; [lra | easy].
Qed.

Lemma sorted_rule key xs : (forall x, In x xs -> spec 0 (key (h x)) (fun k => k == g x)) ->
  spec 0 (py.sorted key (map h xs)) (fun sorted => exists ys,
    sorted = map h ys /\ Permutation xs ys /\ StronglySorted (fun x y => g x <= g y) ys).
Proof.
  intro each. eapply spec_then; [now apply keyed_rule |]. intros pairs all. apply spec_return.
  assert (exists ys, Forall2 keyed ys (fold_right py.insert [] pairs) /\ Permutation xs ys /\
            StronglySorted (fun x y => g x <= g y) ys) as (ys & alike & ?).
  { clear each. induction all as [| x pair xs pairs new _ (ys & old & moved & rising)].
    - exists []. repeat constructor.
    - destruct (insert_sorted x pair ys _ new old rising) as (zs & ?). exists zs. now rewrite moved.
  }
  exists ys. split; [| easy]. clear - alike. induction alike as [| ? ? ? ? [_ ?]]; simpl;
    congruence.
Qed.

End Keys.

Lemma min_plain {A} (g : A -> Q) key xs : xs <> [] ->
  (forall x, In x xs -> spec 0 (key x) (fun k => k == g x)) ->
  spec 0 (py.min key xs) (first_least g xs).
Proof.
  intros. rewrite <- (map_id xs) at 1. eapply spec_weaken; [now apply (min_rule _ g) | easy |].
  now intros ? (? & -> & ?).
Qed.

Lemma min_numbers xs : xs <> [] ->
  spec 0 (py.min Return xs) (fun x => In x xs /\ forall y, In y xs -> x <= y).
Proof.
  intro. eapply spec_weaken; [apply (min_plain (fun x => x)) | easy | apply first_least_lowest];
    [easy | intros; now apply spec_return].
Qed.

Lemma max_plain {A} (g : A -> Q) xs : xs <> [] ->
  spec 0 (py.max (fun x => Return (g x)) xs) (fun x => In x xs /\ forall y, In y xs -> g y <= g x).
Proof.
  intro. eapply spec_weaken; [apply (min_plain (fun x => - g x)) | easy |];
    [easy | intros; now apply spec_return |].
  intros x [? lowest]%first_least_lowest. split; [easy |]. intros y ?%lowest. lra.
Qed.

Lemma divide_rule x y : ~ y == 0 -> spec 0 (py.divide x y) (fun z => z * y == x).
Proof.
  intro. unfold py.divide. compare; [easy |]. apply spec_return. rewrite Qred_correct. now field.
Qed.

End Logic.

Global Opaque spec.

Create HintDb code.

(** Get past a call by its lemma. What is left is the rest of the function, and then any premise of
    the lemma that does not follow at once. *)
Ltac tidy := cbv beta in *; cbv zeta; cbn [bind].
Tactic Notation "call" uconstr(lemma) "as" simple_intropattern_list(found) :=
  tidy;
  first [ eapply spec_then; [eapply lemma; eauto with code | intros found]
        | eapply spec_bind; [eapply lemma; eauto with code | try lia | intros found] ];
  cycle -1; [tidy | ..].
Ltac done := tidy; apply spec_return.

(** * What Python's primitives mean

    The translation calls nothing but these and Coq's own arithmetic. An [int] or a [Fraction] is a
    [Q], a [str] is its UTF-8 bytes, and a [list] or a [tuple] is a [list]. Nothing is changed in
    place. This file is trusted, and each definition is tested against CPython. *)

From Coq Require Import String.
From Coq Require Import Bool List ZArith QArith.
Import ListNotations.
Local Open Scope Q_scope.

(** ** Raising is a value *)

Inductive error :=
  InvariantError (claim : string) | InputError | KeyError | IndexError | ValueError
| ZeroDivisionError | OutOfFuel.

(** No translated code makes a [Tick]. A theorem puts one before each call that it counts. *)
Inductive result (A : Type) := Return (a : A) | Raise (e : error) | Tick (rest : result A).
Arguments Return {A}.
Arguments Raise {A}.
Arguments Tick {A}.

Fixpoint bind {A B} (first : result A) (go_on : A -> result B) : result B :=
  match first with
  | Return a => go_on a
  | Raise e => Raise e
  | Tick rest => Tick (bind rest go_on)
  end.
Notation "x <- first ;; rest" := (bind first (fun x => rest))
  (at level 61, first at next level, right associativity).
Notation "' x <- first ;; rest" := (bind first (fun x => rest))
  (at level 61, x pattern, first at next level, right associativity).

Module py.

(** ** Numbers *)

Definition le := Qle_bool.
Definition lt (x y : Q) := negb (Qle_bool y x).
Definition eq := Qeq_bool.
Definition min2 (x y : Q) := if lt y x then y else x.
Definition max2 (x y : Q) := if lt x y then y else x.
Definition divide (x y : Q) := if eq y 0 then Raise ZeroDivisionError else Return (Qred (x / y)).
Definition sum (xs : list Q) := fold_right Qplus 0 xs.

(** ** Loops *)

Fixpoint for_each {A S} (xs : list A) (state : S) (body : S -> A -> result S) : result S :=
  match xs with
  | [] => Return state
  | x :: rest => state <- body state x ;; for_each rest state body
  end.

(** A [while] loop may make [fuel] - 1 rounds. *)
Fixpoint while {S} (fuel : nat) (state : S) (test : S -> bool) (body : S -> result S) : result S :=
  match fuel with
  | O => Raise OutOfFuel
  | S less => if test state then state <- body state ;; while less state test body else Return state
  end.

(** ** Lists *)

Definition map {A B} (f : A -> B) xs := List.map f xs.
Definition filter {A} (test : A -> bool) xs := List.filter test xs.
Definition concat {A} (xss : list (list A)) := List.concat xss.
Definition all (xs : list bool) := forallb (fun x => x) xs.
Definition len {A} (xs : list A) := inject_Z (Z.of_nat (length xs)).
Definition nonempty {A} (xs : list A) := match xs with [] => false | _ => true end.
Definition first {A} (xs : list A) := match xs with [] => Raise IndexError | x :: _ => Return x end.
Definition last {A} (xs : list A) := first (rev xs).
Definition tail {A} (xs : list A) := tl xs.
Definition pairwise {A} (xs : list A) := combine xs (tl xs).
Definition zip {A B} (xs : list A) (ys : list B) :=
  if Nat.eqb (length xs) (length ys) then Return (combine xs ys) else Raise ValueError.

(** [map], for a function that may raise. *)
Fixpoint each {A B} (f : A -> result B) (xs : list A) : result (list B) :=
  match xs with [] => Return [] | x :: rest => y <- f x ;; ys <- each f rest ;;
    Return (y :: ys) end.

(** [min] and [max] give the first item whose key is best, and [sorted] is stable. *)
Definition keyed {A} (key : A -> result Q) := each (fun x => k <- key x ;; Return (k, x)).
Definition lower {A} (best next : Q * A) := if lt (fst next) (fst best) then next else best.
Definition min {A} (key : A -> result Q) xs :=
  pairs <- keyed key xs ;;
  match pairs with [] => Raise ValueError | x :: rest => Return (snd (fold_left lower rest x)) end.
Definition max {A} (key : A -> result Q) := min (fun x => k <- key x ;; Return (- k)).

Fixpoint insert {A} (x : Q * A) (ordered : list (Q * A)) :=
  match ordered with
  | [] => [x]
  | y :: rest => if le (fst x) (fst y) then x :: ordered else y :: insert x rest
  end.
Definition sorted {A} (key : A -> result Q) xs :=
  pairs <- keyed key xs ;; Return (map snd (fold_right insert [] pairs)).

(** ** A [frozenset] of ids

    It is a list, whose order and repeats mean nothing. The translator lets [elements] reach only
    [sum] and [frozenset]. *)

Record frozenset := set_of { listed : list string }.
Definition same_id := String.eqb.
Definition contains (s : frozenset) x := existsb (same_id x) (listed s).
Definition elements (s : frozenset) := nodup string_dec (listed s).
Definition size (s : frozenset) := len (elements s).
Definition difference (s t : frozenset) :=
  set_of (filter (fun x => negb (contains t x)) (listed s)).
Definition intersection (s t : frozenset) := set_of (filter (contains t) (listed s)).
Definition union (s t : frozenset) := set_of (listed s ++ listed (difference t s)).
Definition subset (s t : frozenset) := forallb (contains t) (listed s).
Definition proper_subset (s t : frozenset) := subset s t && negb (subset t s).
Definition same_set (s t : frozenset) := subset s t && subset t s.

(** ** A [dict] by id, in the order in which its keys first came *)

Definition dict V := list (string * V).
Definition keys {V} (d : dict V) := map fst d.
Definition values {V} (d : dict V) := map snd d.
Definition lookup {V} (d : dict V) key := find (fun entry => same_id key (fst entry)) d.
Definition item {V} (d : dict V) key :=
  match lookup d key with Some entry => Return (snd entry) | None => Raise KeyError end.
Definition get {V} (d : dict V) key default :=
  match lookup d key with Some entry => snd entry | None => default end.

Fixpoint store {V} (d : dict V) (entry : string * V) : dict V :=
  match d with
  | [] => [entry]
  | old :: rest => if same_id (fst entry) (fst old) then entry :: rest else old :: store rest entry
  end.
Definition dict_of {V} (entries : list (string * V)) : dict V := fold_left store entries [].
Definition fromkeys {V} ids (value : V) := dict_of (map (fun id => (id, value)) ids).

(** ** A penalty is any function *)

Record penalty := penalty_of { value : frozenset -> Q }.

End py.

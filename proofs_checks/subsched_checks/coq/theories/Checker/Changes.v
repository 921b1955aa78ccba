(** Shares given by what changes. Nothing here needs a proof: what comes out is checked in full. *)

From Subsched Require Export Checker.Shares.

(** New entries for the share of one term, by their places in [parts] and in [splits]. *)
Record change := Change { new_parts : list (N * Q); new_splits : list (N * list (N * Q)) }.
Definition changes := list (N * change).

Definition zero_share t :=
  match t with
  | Modular _ => Share [] []
  | Coverage groups => Share [] (map (fun _ => []) groups)
  | Cut _ edges => Share (map (fun _ => 0) edges) []
  | Concave _ _ | Table _ _ => Share (map (fun _ => 0) (named t)) []
  end.
Definition zero_shares D := map zero_share (terms D).

(** A change to an entry that does not exist leaves an empty list, which fails its check. *)
Definition revised {A B} (revise : A -> B -> A) (l : list A) (new : list (N * B)) :=
  if none new then l else
  let found := get None (fold_right (fun '(i, b) => put i (Some b)) blank new) in
  let n := N.of_nat (length l) in
  if forallb (fun '(i, _) => (i <? n)%N) new
  then map (fun '(i, a) => match found i with Some b => revise a b | None => a end) (numbered l)
  else [].

Definition changed : list share -> changes -> list share := revised (fun s c =>
  Share (revised (fun _ new => new) (parts s) (new_parts c))
        (revised (fun _ new => new) (splits s) (new_splits c))).

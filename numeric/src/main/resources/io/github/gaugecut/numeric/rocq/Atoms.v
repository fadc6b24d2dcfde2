(** * Atoms

    Each function of a polynomial gets a variable of its own, after those of the model. So does
    each variable that a certificate adds: an epigraph, a part of a sum, an affine form. *)

Inductive function := Same | Inv | Sqrt | Abs | Exp | Ln | Power (q : number).

Definition call (f : function) (u : R) : R :=
  match f with
  | Same => u
  | Inv => / u
  | Sqrt => sqrt u
  | Abs => Rabs u
  | Exp => exp u
  | Ln => ln u
  | Power q => power u (real q)
  end.

Definition atom := (function * polynomial)%type.
Definition table := PositiveMap.t atom.

Definition respects (x : point) (atoms : table) : Prop :=
  forall v f u, PositiveMap.find v atoms = Some (f, u) -> x v = call f (value x u).

Fixpoint tabulate (next : positive) (l : list atom) : table :=
  match l with
  | [] => PositiveMap.empty _
  | a :: l => PositiveMap.add next a (tabulate (Pos.succ next) l)
  end.

Definition precedes (next : positive) : polynomial -> bool :=
  forallb (fun '(m, _) => forallb (fun v => v <? next)%positive m).

(** No atom is defined by itself or by a later one. *)
Fixpoint acyclic (next : positive) (l : list atom) : bool :=
  match l with [] => true | (_, u) :: l => precedes next u && acyclic (Pos.succ next) l end.

Definition agree (next : positive) (x y : point) : Prop :=
  forall v, (v < next)%positive -> y v = x v.

Lemma value_agree next x y p : agree next x y -> precedes next p = true -> value y p = value x p.
Proof.
  intros A. induction p as [|[m a] p IH]; [easy|]. cbn. intros [M P]%andb_prop.
  rewrite (IH P). do 2 f_equal. induction m as [|v m IHm]; [easy|]. cbn in *.
  apply andb_prop in M as [V%Pos.ltb_lt M]. now rewrite (A v V), IHm.
Qed.

(** Any values of the model's variables extend to the atoms. *)
Lemma extend l : forall next x, acyclic next l = true ->
  exists y, agree next x y /\ respects y (tabulate next l).
Proof.
  induction l as [|[f u] l IH]; intros next x; cbn [acyclic tabulate].
  - exists x. split; [easy|]. intros v f u. now rewrite PositiveMap.gempty.
  - intros [U L]%andb_prop.
    destruct (IH _ (fun v => if (v =? next)%positive then call f (value x u) else x v) L)
      as (y & A & T).
    assert (A' : agree next x y).
    { intros v V. rewrite A by lia. destruct (Pos.eqb_spec v next); [lia|easy]. }
    exists y. split; [easy|]. intros v g w. destruct (Pos.eq_dec v next) as [->|V].
    + rewrite PositiveMap.gss. intros [= <- <-].
      now rewrite A, Pos.eqb_refl, (value_agree _ _ _ _ A' U) by lia.
    + rewrite PositiveMap.gso by easy. apply T.
Qed.

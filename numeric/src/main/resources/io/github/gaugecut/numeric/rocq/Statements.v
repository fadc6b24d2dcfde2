(** * Statements

    A formula is a statement as data. [holds] computes the statement back, symbol for symbol, and
    Rocq compares that with the theorem. So nothing here has to be read to believe a theorem. *)

Inductive expression :=
  | Var (v : positive)
  | Int (n : Z)
  | Dec (digits : Z) (divisor : positive)
  | Opp (a : expression)
  | Add (a b : expression)
  | Sub (a b : expression)
  | Mul (a b : expression)
  | Pow (a : expression) (n : N)
  (* [v] says which atom to look at, and does not change the meaning *)
  | Call (v : positive) (f : function) (a : expression)
  | Raise (v : positive) (a q : expression)
  | Max (v : positive) (a b : expression)
  | Min (v : positive) (a b : expression).

Inductive formula :=
  | Always
  | Never
  | And (f g : formula)
  | AtMost (a b : expression)
  | AtLeast (a b : expression)
  | Below (a b : expression)
  | Equal (a b : expression)
  | NonZero (a : expression)
  | Integer (v : positive).

Fixpoint evaluate (x : point) (e : expression) : R :=
  match e with
  | Var v => x v
  | Int n => IZR n
  | Dec n d => Q2R (n # d)
  | Opp a => - evaluate x a
  | Add a b => evaluate x a + evaluate x b
  | Sub a b => evaluate x a - evaluate x b
  | Mul a b => evaluate x a * evaluate x b
  | Pow a n => evaluate x a ^ N.to_nat n
  | Call _ f a => call f (evaluate x a)
  | Raise _ a q => power (evaluate x a) (evaluate x q)
  | Max _ a b => Rmax (evaluate x a) (evaluate x b)
  | Min _ a b => Rmin (evaluate x a) (evaluate x b)
  end.

Fixpoint holds (x : point) (f : formula) : Prop :=
  match f with
  | Always => True
  | Never => False
  | And f g => holds x f /\ holds x g
  | AtMost a b => evaluate x a <= evaluate x b
  | AtLeast a b => evaluate x a >= evaluate x b
  | Below a b => evaluate x a < evaluate x b
  | Equal a b => evaluate x a = evaluate x b
  | NonZero a => evaluate x a <> 0
  | Integer v => integer (x v)
  end.

Local Notation "'do' a <- m ; k" := (match m with Some a => k | None => None end)
  (at level 200, a name, m at level 100, k at level 200).

Definition as_constant (p : polynomial) : option number :=
  match p with [([], a)] => Some a | _ => None end.

Lemma as_constant_sound y p a : as_constant p = Some a -> value y p = real a.
Proof. destruct p as [|[[] c] []]; intros [= <-]. cbn. ring. Qed.

Definition same_function (f g : function) : bool :=
  match f, g with
  | Same, Same | Inv, Inv | Sqrt, Sqrt | Abs, Abs | Exp, Exp | Ln, Ln => true
  | Power p, Power q => same (constant p) (constant q)
  | _, _ => false
  end.

Section Expansion.
  Variables (first_atom : positive) (atoms : table).

  Definition atom_for (v : positive) (f : function) (p : polynomial) : option polynomial :=
    do a <- PositiveMap.find v atoms;
    if same_function (fst a) f && same (snd a) p then Some (variable v) else None.

  Fixpoint expand (e : expression) : option polynomial :=
    match e with
    | Var v => if (v <? first_atom)%positive then Some (variable v) else None
    | Int n => Some (constant (literal (n # 1)))
    | Dec n d => Some (constant (literal (n # d)))
    | Opp a => do p <- expand a; Some (neg p)
    | Add a b => do p <- expand a; do q <- expand b; Some (add p q)
    | Sub a b => do p <- expand a; do q <- expand b; Some (sub p q)
    | Mul a b => do p <- expand a; do q <- expand b; Some (mul p q)
    | Pow a n => do p <- expand a; Some (raise p (N.to_nat n))
    | Call v f a =>
        do p <- expand a;
        match f, as_constant p with
        | Inv, Some c => Some (constant (inverse c))
        | _, _ => atom_for v f p
        end
    | Raise v a b =>
        do p <- expand a; do q <- expand b; do c <- as_constant q; atom_for v (Power c) p
    | Max v a b =>
        do p <- expand a; do q <- expand b; do d <- atom_for v Abs (sub p q);
        Some (scale half (add (add p q) d))
    | Min v a b =>
        do p <- expand a; do q <- expand b; do d <- atom_for v Abs (sub p q);
        Some (scale half (sub (add p q) d))
    end.

  (** The facts that a formula amounts to, put before [rest]. *)
  Fixpoint flatten (f : formula) (rest : list fact) : option (list fact) :=
    match f with
    | Always => Some rest
    | Never => Some (Sign true [] :: rest)
    | And f g => do l <- flatten g rest; flatten f l
    | AtMost a b | AtLeast b a => do p <- expand (Sub b a); Some (Sign false p :: rest)
    | Below a b => do p <- expand (Sub b a); Some (Sign true p :: rest)
    | Equal a b => do p <- expand (Sub b a); Some (Sign false p :: Sign false (neg p) :: rest)
    | NonZero a => do p <- expand a; Some (Sign true (mul p p) :: rest)
    | Integer v => if (v <? first_atom)%positive then Some (Integral v :: rest) else None
    end.

  Variables x y : point.
  Hypothesis extends : agree first_atom x y.
  Hypothesis atoms_hold : respects y atoms.

  Lemma atom_for_sound v f p q : atom_for v f p = Some q -> value y q = call f (value y p).
  Proof.
    unfold atom_for. destruct (PositiveMap.find _ _) as [[g u]|] eqn:E; [|easy]. cbn [fst snd].
    destruct (_ && _) eqn:S; [|easy]. apply andb_prop in S as [F U]. intros [= <-].
    rewrite value_variable, (atoms_hold _ _ _ E), (same_sound y _ _ U).
    destruct g, f; try easy.
    apply (same_sound y) in F. rewrite !value_constant in F. cbn. now rewrite F.
  Qed.

  (** Takes apart [do a <- m; k = Some _]. *)
  Ltac succeeded H :=
    repeat match type of H with
           | match ?m with _ => _ end = Some _ => destruct m eqn:?; try discriminate H
           end.

  Lemma some_injective {A} (a b : A) : Some a = Some b -> a = b.
  Proof. congruence. Qed.

  Lemma expand_sound e : forall p, expand e = Some p -> value y p = evaluate x e.
  Proof.
    induction e; intros result H; cbn [expand evaluate] in *; succeeded H;
      try (apply some_injective in H as <-);
      repeat match goal with
             | IH : forall p, Some _ = Some p -> _ |- _ => rewrite <- (IH _ eq_refl); clear IH
             | E : atom_for _ _ _ = Some _ |- _ => apply atom_for_sound in E
             | E : as_constant _ = Some _ |- _ => rewrite (as_constant_sound y _ _ E); clear E
             end;
      try assumption; autorewrite with values in *; rewrite ?real_literal; try reflexivity.
    - now apply extends, Pos.ltb_lt.
    - unfold Q2R. cbn. field.
    - rewrite real_half. cbn [call] in *. unfold Rmax, Rabs in *. destruct Rle_dec, Rcase_abs; lra.
    - rewrite real_half. cbn [call] in *. unfold Rmin, Rabs in *. destruct Rle_dec, Rcase_abs; lra.
  Qed.

  Lemma flatten_sound f : forall rest l, flatten f rest = Some l ->
    Forall (true_at y) l <-> holds x f /\ Forall (true_at y) rest.
  Proof.
    induction f; intros rest l H; cbn [flatten holds] in *; succeeded H;
      try (apply some_injective in H as <-);
      try match goal with
          | E : expand _ = Some _ |- _ => apply expand_sound in E; cbn [evaluate] in E
          end;
      rewrite ?Forall_cons_iff, <- ?and_assoc; cbn [true_at]; try apply and_iff_compat_r.
    - tauto.
    - cbn. lra.
    - rewrite (IHf1 _ _ H), IHf2 by eassumption. tauto.
    - lra.
    - lra.
    - lra.
    - rewrite value_neg. lra.
    - rewrite value_mul. split; nra.
    - now rewrite extends by now apply Pos.ltb_lt.
  Qed.
End Expansion.

(** * The checker *)

Definition certificate := (positive * list atom * proof)%type.

Definition proves (premise conclusion : formula) (c : certificate) : bool :=
  let '(first_atom, l, t) := c in
  let atoms := tabulate first_atom l in
  match flatten first_atom atoms premise [], flatten first_atom atoms conclusion [] with
  | Some given, Some goals =>
      acyclic first_atom l && check atoms goals (fold_left assume given root) t
  | _, _ => false
  end.

Theorem proves_sound premise conclusion c :
  proves premise conclusion c = true -> forall x, holds x premise -> holds x conclusion.
Proof.
  destruct c as [[first_atom l] t]. unfold proves.
  destruct (flatten _ _ premise _) as [given|] eqn:P; [|easy].
  destruct (flatten _ _ conclusion _) as [goals|] eqn:C; [|easy].
  intros [A T]%andb_prop x H. destruct (extend l first_atom x A) as (y & Y & R).
  apply (flatten_sound _ _ x y Y R _ _ _ C). revert T. apply (check_sound _ _ y R).
  assert (G : Forall (true_at y) given) by now apply (flatten_sound _ _ x y Y R _ _ _ P).
  clear P. generalize root (inside_root y). induction G; cbn; auto using inside_assume.
Qed.

(** For a premise that only says what the values at a point are. *)
Fixpoint equated (side : bool) (x : point) (f : formula) (rest : list (option R)) :=
  match f with
  | Always => rest
  | And f g => equated side x f (equated side x g rest)
  | Equal a b => Some (evaluate x (if side then a else b)) :: rest
  | _ => (if side then Some 0 else None) :: rest
  end.

Lemma equated_sound x f : equated true x f [] = equated false x f [] -> holds x f.
Proof.
  enough (forall l m, equated true x f l = equated false x f m -> holds x f /\ l = m)
    as H by apply H.
  induction f; intros l m; cbn; try easy.
  - now intros [F [G E]%IHf2]%IHf1.
  - now intros [= -> ->].
Qed.

(** The values of the variables, in a tree that is indexed by the bits of their numbers. *)
Inductive values := Leaf | Node (even : values) (here : R) (odd : values).

Fixpoint lookup (t : values) (v : positive) : R :=
  match t, v with
  | Leaf, _ => 0
  | Node _ here _, xH => here
  | Node t _ _, xO v | Node _ _ t, xI v => lookup t v
  end.

Global Strategy expand [holds evaluate call equated lookup].

(** * Polynomials

    A row, a quadratic and the operand of a function are all polynomials. Their terms are kept
    in order so that equal monomials meet, but no proof relies on that. *)

Definition point := positive -> R.
Definition monomial := list positive. (* The variables, descending. *)
Definition polynomial := list (monomial * number).

Fixpoint product (x : point) (m : monomial) : R :=
  match m with [] => 1 | v :: m => x v * product x m end.

Fixpoint value (x : point) (p : polynomial) : R :=
  match p with [] => 0 | (m, a) :: p => real a * product x m + value x p end.

Fixpoint order (m n : monomial) : comparison :=
  match m, n with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | v :: m, w :: n => match (v ?= w)%positive with Eq => order m n | c => c end
  end.

Lemma order_Eq m : forall n, order m n = Eq -> m = n.
Proof.
  induction m as [|v m IH]; intros [|w n]; try easy. cbn.
  destruct (Pos.compare_spec v w) as [->| |]; try easy. now intros ->%IH.
Qed.

Fixpoint join (m : monomial) : monomial -> monomial :=
  fix merge n :=
    match m, n with
    | [], _ => n
    | _, [] => m
    | v :: m', w :: n' => if (v <? w)%positive then w :: merge n' else v :: join m' n
    end.

Lemma product_join x m : forall n, product x (join m n) = product x m * product x n.
Proof.
  induction m as [|v m IHm]; induction n as [|w n IHn]; try (cbn; ring).
  cbn in *. destruct (v <? w)%positive; cbn; rewrite ?IHn, ?IHm; cbn; ring.
Qed.

(** ** Arithmetic *)

Definition term (m : monomial) (a : number) (p : polynomial) : polynomial :=
  match sign a with Eq => p | _ => (m, a) :: p end.

Definition constant (a : number) : polynomial := term [] a [].
Definition variable (v : positive) : polynomial := [([v], one)].

Fixpoint add (p : polynomial) : polynomial -> polynomial :=
  fix merge q :=
    match p, q with
    | [], _ => q
    | _, [] => p
    | (m, a) :: p', (n, b) :: q' =>
        match order m n with
        | Lt => (m, a) :: add p' q
        | Gt => (n, b) :: merge q'
        | Eq => term m (plus a b) (add p' q')
        end
    end.

Definition neg : polynomial -> polynomial := map (fun '(m, a) => (m, opposite a)).
Definition sub (p q : polynomial) : polynomial := add p (neg q).
Definition scale (c : number) : polynomial -> polynomial := map (fun '(m, a) => (m, times c a)).

(** Adds neighbours in rounds, as a merge sort does. *)
Fixpoint pairs (l : list polynomial) : list polynomial :=
  match l with p :: q :: l => add p q :: pairs l | _ => l end.

Fixpoint rounds (n : nat) (l : list polynomial) : polynomial :=
  match n, l with
  | S n, _ :: _ :: _ => rounds n (pairs l)
  | _, _ => fold_right add [] l
  end.

Definition sum := rounds 30.

Definition mul (p q : polynomial) : polynomial :=
  sum (map (fun '(m, a) => map (fun '(n, b) => (join m n, times a b)) q) p).

Fixpoint raise (p : polynomial) (n : nat) : polynomial :=
  match n with O => constant one | S n => mul p (raise p n) end.

Definition substitute (by_variable : positive -> polynomial) (p : polynomial) : polynomial :=
  sum (map (fun '(m, a) => fold_right (fun v => mul (by_variable v)) (constant a) m) p).

Definition same (p q : polynomial) : bool := match sub p q with [] => true | _ => false end.

Section Values.
  Variable x : point.

  Lemma value_term m a p : value x (term m a p) = real a * product x m + value x p.
  Proof. unfold term. destruct (sign_spec a) as [->| |]; cbn [value]; ring. Qed.

  Lemma value_constant a : value x (constant a) = real a.
  Proof. unfold constant. rewrite value_term. cbn. ring. Qed.

  Lemma value_variable v : value x (variable v) = x v.
  Proof. cbn [variable value product]. rewrite real_one. ring. Qed.

  Lemma value_add p : forall q, value x (add p q) = value x p + value x q.
  Proof.
    induction p as [|[m a] p IHp]; induction q as [|[n b] q IHq]; try (cbn; ring).
    cbn in *. destruct (order m n) eqn:E; cbn; rewrite ?IHq, ?value_term, ?IHp; cbn; try ring.
    rewrite (order_Eq _ _ E), real_plus. ring.
  Qed.

  Lemma value_neg p : value x (neg p) = - value x p.
  Proof. unfold neg. induction p as [|[m a] p IH]; cbn; rewrite ?IH, ?real_opposite; ring. Qed.

  Lemma value_sub p q : value x (sub p q) = value x p - value x q.
  Proof. unfold sub. now rewrite value_add, value_neg. Qed.

  Lemma value_scale c p : value x (scale c p) = real c * value x p.
  Proof. unfold scale. induction p as [|[m a] p IH]; cbn; rewrite ?IH, ?real_times; ring. Qed.

  Fixpoint total (l : list polynomial) : R :=
    match l with [] => 0 | p :: l => value x p + total l end.

  Lemma total_pairs : forall l, total (pairs l) = total l.
  Proof. fix IH 1. intros [|p [|q l]]; [reflexivity..|]. cbn. rewrite value_add, IH. ring. Qed.

  Lemma value_sum l : value x (sum l) = total l.
  Proof.
    assert (plain : forall l, value x (fold_right add [] l) = total l).
    { intros k. induction k as [|p k IH]; cbn; now rewrite ?value_add, ?IH. }
    unfold sum. generalize 30%nat as n. intros n. revert l.
    induction n as [|n IH]; intros [|p [|q l]]; try apply plain.
    cbn [rounds]. now rewrite IH, total_pairs.
  Qed.

  Lemma value_mul p q : value x (mul p q) = value x p * value x q.
  Proof.
    unfold mul. rewrite value_sum. induction p as [|[m a] p IH]; cbn; [ring|].
    rewrite IH, Rmult_plus_distr_r. f_equal. clear.
    induction q as [|[n b] q IH]; cbn; rewrite ?IH, ?real_times, ?product_join; ring.
  Qed.

  Lemma value_raise p n : value x (raise p n) = value x p ^ n.
  Proof.
    induction n as [|n IH]; cbn [raise pow];
      now rewrite ?value_mul, ?IH, ?value_constant, ?real_one.
  Qed.

  Lemma value_substitute f p : value x (substitute f p) = value (fun v => value x (f v)) p.
  Proof.
    unfold substitute. rewrite value_sum.
    induction p as [|[m a] p IH]; cbn [map total value]; [easy|].
    rewrite IH. f_equal. clear. induction m as [|v m IH]; cbn [fold_right product].
    - rewrite value_constant. ring.
    - rewrite value_mul, IH. ring.
  Qed.

  Lemma same_sound p q : same p q = true -> value x p = value x q.
  Proof.
    unfold same. pose proof (value_sub p q) as E. destruct (sub p q); [cbn in E; lra|easy].
  Qed.
End Values.

Global Hint Rewrite value_constant value_variable value_add value_neg value_sub value_scale
  value_mul value_raise : values.

(** ** Boxes *)

Definition box := PositiveMap.t number.

Definition side (upper : bool) (v : positive) : positive := if upper then v~1 else v~0.

Definition within (x : point) (b : box) : Prop :=
  forall upper v a, PositiveMap.find (side upper v) b = Some a ->
    if upper then x v <= real a else real a <= x v.

(** The least value on a box of an affine polynomial, if it has one. *)
Fixpoint least (b : box) (p : polynomial) : option number :=
  match p with
  | [] => Some zero
  | ([], a) :: p => option_map (plus a) (least b p)
  | ([v], a) :: p =>
      match PositiveMap.find (side (negb (is_positive a)) v) b with
      | Some edge => option_map (plus (times a edge)) (least b p)
      | None => None
      end
  | _ => None
  end.

Lemma least_sound x b p : within x b -> forall a, least b p = Some a -> real a <= value x p.
Proof.
  intros B. induction p as [|[[|v [|]] c] p IH]; cbn [least value product]; try easy.
  - intros _ [= <-]. rewrite real_zero. lra.
  - destruct (least b p); [|easy]. intros _ [= <-]. specialize (IH _ eq_refl).
    rewrite real_plus. lra.
  - destruct (PositiveMap.find _ b) eqn:E; [|easy]. destruct (least b p); [|easy].
    intros _ [= <-]. specialize (IH _ eq_refl). apply B in E. autorewrite with values.
    destruct (is_positive_spec c); cbn in E; nra.
Qed.

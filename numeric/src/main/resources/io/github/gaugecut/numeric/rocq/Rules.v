(** * Facts, and the rules that derive them

    A rule that does not apply gives the fact [0 <= 0], so whatever is derived is true. *)

Inductive fact :=
  | Sign (strict : bool) (p : polynomial)
  | Zero (p : polynomial)
  | Exponential (a b : polynomial)
  | Semidefinite (q : polynomial)
  | Integral (v : positive).

Definition true_at (x : point) (f : fact) : Prop :=
  match f with
  | Sign true p => 0 < value x p
  | Sign false p => 0 <= value x p
  | Zero p => value x p = 0
  | Exponential a b => value x b = exp (value x a)
  | Semidefinite q => forall y, 0 <= value y q
  | Integral v => integer (x v)
  end.

Definition nothing := Sign false [].

Inductive reason :=
  | Nothing
  | Known (index : positive)
  (* p differs from the premise by something that the box bounds *)
  | Claim (strict : bool) (p : polynomial) (r : reason)
  | Plus (r1 r2 : reason)
  | Scale (weight : number) (r : reason)
  | Times (r1 r2 : reason)
  | Square (p : polynomial)
  (* any multiple of something that is zero *)
  | Multiple (p : polynomial) (r : reason)
  (* a sum of squares is nowhere negative, so at x - p it gives the tangent at p *)
  | Squares (l : list (number * polynomial))
  | Instance (l : list polynomial) (r : reason)
  (* about the atom v, from a premise about its operand *)
  | Meaning (v : positive) (r : reason)
  | NonNegative (v : positive)
  | Vanishes (v : positive) (r : reason)
  | Logarithm (v : positive) (r : reason)
  (* about exponentials *)
  | Unit
  | Positive (r : reason)
  | Tangent (halvings : nat) (bits : bigN) (s t : number) (r1 r2 : reason).

(** The tangent of exp, in perspective. With its two sides swapped it is the tangent of ln, and
    a sum of several is the inequality of the means, which gives those of powers and monomials. *)
Lemma exp_tangent a b s t : 0 <= s <= exp t -> s * (exp b * (1 + a - b - t)) <= exp a.
Proof.
  intros S. replace (exp a) with (exp t * (exp b * exp (a - b - t)))
    by (rewrite <- !exp_plus; f_equal; ring).
  pose proof (exp_ineq1_le (a - b - t)). pose proof (exp_pos (a - b - t)). pose proof (exp_pos b).
  apply Rle_trans with (s * (exp b * exp (a - b - t))).
  - apply Rmult_le_compat_l; nra.
  - apply Rmult_le_compat_r; nra.
Qed.

Definition tangent k bits (s t : number) (f g : fact) : fact :=
  match f, g with
  | Exponential a ea, Exponential b eb =>
      if is_positive s && below_exp k bits s t
      then Sign false (sub ea (scale s (mul eb (sub (sub (add (constant one) a) b) (constant t)))))
      else nothing
  | _, _ => nothing
  end.

Definition squares (l : list (number * polynomial)) : polynomial :=
  sum (map (fun '(w, p) => if is_positive w then mul (scale w p) p else []) l).

Lemma squares_sound y l : 0 <= value y (squares l).
Proof.
  unfold squares. rewrite value_sum. induction l as [|[w p] l IH]; cbn [map total]; [lra|].
  destruct (is_positive_spec w); [|cbn [value]; lra]. autorewrite with values.
  pose proof (Rle_0_sqr (value y p)). unfold Rsqr in *. nra.
Qed.

Definition half := Decimal 5 1.

Lemma real_half : real half = / 2.
Proof. change (5 / 10 ^ 1 = / 2). lra. Qed.

(** The exponent, for those functions that are powers of a positive operand. *)
Definition degree (f : function) : option number :=
  match f with
  | Same | Abs => Some one
  | Inv => Some (opposite one)
  | Sqrt => Some half
  | Power q => Some q
  | Exp | Ln => None
  end.

Lemma degree_sound f q a : degree f = Some q -> call f (exp a) = exp (real q * a).
Proof.
  pose proof (exp_pos a). destruct f; intros [= <-]; cbn [call].
  - now rewrite real_one, Rmult_1_l.
  - rewrite <- exp_Ropp. f_equal. change (- a = -1 / 1 * a). lra.
  - rewrite <- Rpower_sqrt, real_half by easy. unfold Rpower. now rewrite ln_exp.
  - rewrite real_one, Rmult_1_l. apply Rabs_pos_eq. lra.
  - unfold power, Rpower. destruct Rlt_dec; [now rewrite ln_exp|easy].
Qed.

Section Derivations.
  Variables (atoms : table) (facts : PositiveMap.t fact) (bounds : box).

  Definition follows (premise : fact) (strict : bool) (p : polynomial) : bool :=
    match premise with
    | Sign was_strict q =>
        match option_map sign (least bounds (sub p q)) with
        | Some Gt => true
        | Some Eq => implb strict was_strict
        | _ => false
        end
    | _ => false
    end.

  Definition meaning (v : positive) (premise : fact) : fact :=
    let y := variable v in
    match PositiveMap.find v atoms with
    | Some (Same, u) => Zero (sub y u)
    | Some (Inv, u) =>
        if follows premise true u || follows premise true (neg u)
        then Zero (sub (mul y u) (constant one)) else nothing
    | Some (Sqrt, u) => if follows premise false u then Zero (sub (mul y y) u) else nothing
    | Some (Abs, u) => Zero (sub (mul y y) (mul u u))
    | Some (Exp, u) => Exponential u y
    | Some (Ln, u) => if follows premise true u then Exponential y u else nothing
    | _ => nothing
    end.

  Definition non_negative (v : positive) : fact :=
    match PositiveMap.find v atoms with
    | Some ((Sqrt | Abs | Power _), _) => Sign false (variable v)
    | _ => nothing
    end.

  Definition vanishes (v : positive) (premise : fact) : fact :=
    match PositiveMap.find v atoms with
    | Some ((Sqrt | Power _), u) =>
        if follows premise false (neg u) then Zero (variable v) else nothing
    | _ => nothing
    end.

  Definition logarithm (v : positive) (premise : fact) : fact :=
    match PositiveMap.find v atoms, premise with
    | Some (f, u), Exponential a b =>
        match degree f with
        | Some q => if same u b then Exponential (scale q a) (variable v) else nothing
        | None => nothing
        end
    | _, _ => nothing
    end.

  Fixpoint derive (r : reason) : fact :=
    match r with
    | Nothing => nothing
    | Known i => match PositiveMap.find i facts with Some f => f | None => nothing end
    | Claim strict p r => if follows (derive r) strict p then Sign strict p else nothing
    | Plus r1 r2 =>
        match derive r1, derive r2 with
        | Sign s p, Sign t q => Sign (s || t) (add p q)
        | _, _ => nothing
        end
    | Scale w r =>
        match derive r with
        | Sign s p => if is_positive w then Sign s (scale w p) else nothing
        | _ => nothing
        end
    | Times r1 r2 =>
        match derive r1, derive r2 with
        | Sign s p, Sign t q => Sign (s && t) (mul p q)
        | Exponential a p, Exponential b q => Exponential (add a b) (mul p q)
        | _, _ => nothing
        end
    | Square p => Sign false (mul p p)
    | Multiple p r => match derive r with Zero q => Sign false (mul p q) | _ => nothing end
    | Squares l => Semidefinite (squares l)
    | Instance l r =>
        match derive r with
        | Semidefinite q => Sign false (substitute (fun v => nth (pred (Pos.to_nat v)) l []) q)
        | _ => nothing
        end
    | Meaning v r => meaning v (derive r)
    | NonNegative v => non_negative v
    | Vanishes v r => vanishes v (derive r)
    | Logarithm v r => logarithm v (derive r)
    | Unit => Exponential [] (constant one)
    | Positive r => match derive r with Exponential _ b => Sign true b | _ => nothing end
    | Tangent k bits s t r1 r2 => tangent k bits s t (derive r1) (derive r2)
    end.

  (** ** Soundness *)

  Variable x : point.
  Hypothesis atoms_hold : respects x atoms.
  Hypothesis facts_hold : forall i f, PositiveMap.find i facts = Some f -> true_at x f.
  Hypothesis bounds_hold : within x bounds.

  Lemma nothing_true : true_at x nothing.
  Proof. apply Rle_refl. Qed.

  Ltac compute_values := try exact nothing_true; cbn [true_at call orb andb] in *;
    autorewrite with values in *.

  Lemma follows_sound f s p : true_at x f -> follows f s p = true -> true_at x (Sign s p).
  Proof.
    destruct f as [t q| | | |]; try easy. unfold follows.
    destruct (least _ _) as [a|] eqn:L; [|easy]. apply (least_sound x) in L; [|easy].
    rewrite value_sub in L. cbn. destruct (sign_spec a), s, t; easy || lra.
  Qed.

  Lemma meaning_sound v f : true_at x f -> true_at x (meaning v f).
  Proof.
    intros F. pose proof (fun s p => follows_sound f s p F) as K. unfold meaning.
    destruct (PositiveMap.find v atoms) as [[g u]|] eqn:E; [|exact nothing_true].
    apply atoms_hold in E. destruct g; try exact nothing_true.
    - compute_values. lra.
    - destruct (_ || _) eqn:S; [|exact nothing_true].
      apply orb_prop in S as [S%K|S%K]; compute_values; rewrite E; field; lra.
    - destruct (follows _ _ _) eqn:S; [apply K in S|]; compute_values. rewrite E, sqrt_sqrt; lra.
    - compute_values. rewrite E. unfold Rabs. destruct Rcase_abs; ring.
    - now compute_values.
    - destruct (follows _ _ _) eqn:S; [apply K in S|]; compute_values. now rewrite E, exp_ln.
  Qed.

  Lemma non_negative_sound v : true_at x (non_negative v).
  Proof.
    unfold non_negative.
    destruct (PositiveMap.find v atoms) as [[g u]|] eqn:E; [|exact nothing_true].
    apply atoms_hold in E. destruct g; compute_values; rewrite E; auto using sqrt_pos, Rabs_pos.
    unfold power. destruct Rlt_dec; [left; apply exp_pos|lra].
  Qed.

  Lemma vanishes_sound v f : true_at x f -> true_at x (vanishes v f).
  Proof.
    intros F. unfold vanishes.
    destruct (PositiveMap.find v atoms) as [[g u]|] eqn:E; [|exact nothing_true].
    apply atoms_hold in E. destruct (follows _ _ _) eqn:S; [|destruct g; exact nothing_true].
    apply (follows_sound _ _ _ F) in S. destruct g; compute_values; rewrite E.
    - apply sqrt_neg_0. lra.
    - unfold power. destruct Rlt_dec; lra.
  Qed.

  Lemma logarithm_sound v f : true_at x f -> true_at x (logarithm v f).
  Proof.
    intros F. unfold logarithm.
    destruct (PositiveMap.find v atoms) as [[g u]|] eqn:E; [|exact nothing_true].
    destruct f; try exact nothing_true. destruct (degree g) eqn:D; [|exact nothing_true].
    destruct (same u b) eqn:S; compute_values.
    rewrite (atoms_hold _ _ _ E), (same_sound _ _ _ S), F. now apply degree_sound.
  Qed.

  Lemma tangent_sound k bits s t f g :
    true_at x f -> true_at x g -> true_at x (tangent k bits s t f g).
  Proof.
    intros F G. destruct f as [| |a ea| |], g as [| |b eb| |]; try exact nothing_true.
    unfold tangent. destruct (is_positive_spec s); [|exact nothing_true].
    destruct (below_exp _ _ _ _) eqn:E; compute_values. apply below_exp_sound in E.
    pose proof (exp_tangent (value x a) (value x b) (real s) (real t)). rewrite F, G. lra.
  Qed.

  Theorem derive_sound r : true_at x (derive r).
  Proof.
    induction r; cbn [derive];
      auto using nothing_true, meaning_sound, non_negative_sound, vanishes_sound,
        logarithm_sound, tangent_sound.
    - (* Known *) destruct (PositiveMap.find _ _) eqn:E; eauto using nothing_true.
    - (* Claim *) destruct (follows _ _ _) eqn:E; eauto using nothing_true, follows_sound.
    - (* Plus *) destruct (derive r1) as [[]| | | |], (derive r2) as [[]| | | |];
        try exact nothing_true; compute_values; lra.
    - (* Scale *) destruct (derive r) as [[]| | | |], (is_positive_spec weight);
        try exact nothing_true; compute_values; nra.
    - (* Times *) destruct (derive r1) as [[]| | | |], (derive r2) as [[]| | | |];
        try exact nothing_true; compute_values; try nra. now rewrite exp_plus, IHr1, IHr2.
    - (* Square *) compute_values. nra.
    - (* Multiple *) destruct (derive r); try exact nothing_true. compute_values. nra.
    - (* Squares *) intros y. apply squares_sound.
    - (* Instance *) destruct (derive r); try exact nothing_true.
      cbn [true_at]. rewrite value_substitute. apply IHr.
    - (* Unit *) compute_values. symmetry. apply exp_0.
    - (* Positive *) destruct (derive r); try exact nothing_true.
      cbn [true_at] in *. rewrite IHr. apply exp_pos.
  Qed.
End Derivations.

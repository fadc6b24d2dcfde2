(** * Exact numbers

    Nearly every number of a certificate is a decimal, and those are added without a gcd. *)

Import Bool Nnat QArith Qreals List ListNotations FMapPositive Lra Lia BigN BigZ BigQ.
Local Open Scope R_scope.

Inductive number := Decimal (digits : bigZ) (places : N) | Fraction (q : bigQ).

Definition big (n : bigZ) : R := IZR (BigZ.to_Z n).

Definition real (a : number) : R :=
  match a with
  | Decimal m e => big m / 10 ^ N.to_nat e
  | Fraction q => Q2R (BigQ.to_Q q)
  end.

Lemma big_add m n : big (BigZ.add m n) = big m + big n.
Proof. unfold big. now rewrite BigZ.spec_add, plus_IZR. Qed.

Lemma big_mul m n : big (BigZ.mul m n) = big m * big n.
Proof. unfold big. now rewrite BigZ.spec_mul, mult_IZR. Qed.

Lemma ten_positive n : 0 < 10 ^ n.
Proof. apply pow_lt. lra. Qed.

Definition tens : PositiveMap.t bigZ :=
  fold_right (fun e => PositiveMap.add (N.succ_pos e) (BigZ.pow_N 10 e))
    (PositiveMap.empty _) (map N.of_nat (seq 0 128)).

Definition ten (e : N) : bigZ :=
  match PositiveMap.find (N.succ_pos e) tens with Some t => t | None => BigZ.pow_N 10 e end.

Lemma big_ten e : big (ten e) = 10 ^ N.to_nat e.
Proof.
  replace (ten e) with (BigZ.pow_N 10 e).
  - unfold big. now rewrite BigZ.spec_pow_N, pow_IZR, N_nat_Z.
  - unfold ten, tens. induction (map _ _) as [|d l IH]; cbn [fold_right].
    + now rewrite PositiveMap.gempty.
    + destruct (N.eq_dec e d) as [->|H]; [now rewrite PositiveMap.gss|].
      rewrite PositiveMap.gso; [exact IH|]. intros E%(f_equal Pos.pred_N).
      now rewrite !N.pos_pred_succ in E.
Qed.

Definition fraction (a : number) : bigQ :=
  match a with
  | Decimal m e => BigQ.div (BigQ.Qz m) (BigQ.Qz (ten e))
  | Fraction q => q
  end.

Lemma Q2R_inverse q : Q2R (/ q) = / Q2R q.
Proof.
  destruct (Qeq_dec q 0) as [E|E]; [|now apply Q2R_inv].
  rewrite E. change (/ 0)%Q with 0%Q. now rewrite RMicromega.Q2R_0, Rinv_0.
Qed.

Lemma real_fraction a : Q2R (BigQ.to_Q (fraction a)) = real a.
Proof.
  destruct a as [m e|q]; [|easy]. cbn [fraction real].
  rewrite BigQ.spec_div. unfold Qdiv. rewrite Q2R_mult, Q2R_inverse, <- big_ten.
  unfold Q2R, big. cbn [BigQ.to_Q Qnum Qden]. now rewrite Rinv_1, !Rmult_1_r.
Qed.

(** ** Arithmetic *)

Definition whole (n : bigZ) : number := Decimal n 0.
Definition zero := whole 0.
Definition one := whole 1.

Definition plus (a b : number) : number :=
  match a, b with
  | Decimal m e, Decimal n f =>
      match (e ?= f)%N with
      | Eq => Decimal (BigZ.add m n) e
      | Lt => Decimal (BigZ.add (BigZ.mul m (ten (f - e))) n) f
      | Gt => Decimal (BigZ.add (BigZ.mul n (ten (e - f))) m) e
      end
  | _, _ => Fraction (BigQ.add_norm (fraction a) (fraction b))
  end.

Definition times (a b : number) : number :=
  match a, b with
  | Decimal m e, Decimal n f => Decimal (BigZ.mul m n) (e + f)
  | _, _ => Fraction (BigQ.mul (fraction a) (fraction b))
  end.

Definition opposite (a : number) : number :=
  match a with Decimal m e => Decimal (BigZ.opp m) e | Fraction q => Fraction (BigQ.opp q) end.

Definition inverse (a : number) : number := Fraction (BigQ.inv (fraction a)).

Definition sign (a : number) : comparison :=
  match a with Decimal m _ => BigZ.compare m 0 | Fraction q => BigQ.compare q 0 end.

Lemma real_whole n : real (whole n) = big n.
Proof. cbn -[big]. field. Qed.

Lemma real_zero : real zero = 0.
Proof. apply real_whole. Qed.

Lemma real_one : real one = 1.
Proof. apply real_whole. Qed.

Lemma real_plus a b : real (plus a b) = real a + real b.
Proof.
  assert (slow : real (Fraction (BigQ.add_norm (fraction a) (fraction b))) = real a + real b).
  { cbn [real]. now rewrite BigQ.spec_add_norm, Q2R_plus, !real_fraction. }
  assert (align : forall m e n f, (e < f)%N ->
    real (Decimal (BigZ.add (BigZ.mul m (ten (f - e))) n) f)
    = real (Decimal m e) + real (Decimal n f)).
  { intros m e n f H. cbn [real]. rewrite big_add, big_mul, big_ten.
    replace (N.to_nat f) with (N.to_nat (f - e) + N.to_nat e)%nat by lia.
    rewrite pow_add. field. split; apply Rgt_not_eq, ten_positive. }
  destruct a as [m e|], b as [n f|]; try exact slow. unfold plus.
  destruct (N.compare_spec e f) as [->|H|H]; rewrite ?align by easy; [|ring..].
  cbn [real]. rewrite big_add. lra.
Qed.

Lemma real_times a b : real (times a b) = real a * real b.
Proof.
  assert (slow : real (Fraction (BigQ.mul (fraction a) (fraction b))) = real a * real b).
  { cbn [real]. now rewrite BigQ.spec_mul, Q2R_mult, !real_fraction. }
  destruct a as [m e|], b as [n f|]; try exact slow. cbn [times real].
  rewrite big_mul, N2Nat.inj_add, pow_add. field. split; apply Rgt_not_eq, ten_positive.
Qed.

Lemma real_opposite a : real (opposite a) = - real a.
Proof.
  destruct a; cbn [opposite real]; [|now rewrite BigQ.spec_opp, Q2R_opp].
  unfold big. rewrite BigZ.spec_opp, opp_IZR. lra.
Qed.

Lemma real_inverse a : real (inverse a) = / real a.
Proof. cbn [inverse real]. now rewrite BigQ.spec_inv, Q2R_inverse, real_fraction. Qed.

Global Hint Rewrite real_zero real_one real_plus real_times real_opposite real_inverse : values.

Lemma sign_spec a : CompareSpec (real a = 0) (real a < 0) (0 < real a) (sign a).
Proof.
  destruct a as [m e|q]; cbn [sign real].
  - rewrite BigZ.spec_compare. change (BigZ.to_Z 0) with 0%Z. unfold big, Rdiv.
    pose proof (Rinv_0_lt_compat _ (ten_positive (N.to_nat e))).
    destruct (Z.compare_spec (BigZ.to_Z m) 0) as [->|L%IZR_lt|L%IZR_lt]; constructor; nra.
  - rewrite BigQ.spec_compare, <- RMicromega.Q2R_0. change (BigQ.to_Q 0) with 0%Q.
    destruct (Qcompare_spec (BigQ.to_Q q) 0); constructor; auto using Qeq_eqR, Qlt_Rlt.
Qed.

Definition is_positive (a : number) : bool := match sign a with Gt => true | _ => false end.
Definition is_whole (a : number) : bool := match a with Decimal _ 0 => true | _ => false end.

Lemma is_positive_spec a : BoolSpec (0 < real a) (real a <= 0) (is_positive a).
Proof. unfold is_positive. destruct (sign_spec a); constructor; lra. Qed.

Lemma is_whole_sound a : is_whole a = true -> integer (real a).
Proof. destruct a as [m [|]|]; try easy. exists (BigZ.to_Z m). apply real_whole. Qed.

(** A literal, as a decimal if its denominator is a power of ten. *)
Definition literal (q : Q) : number :=
  let e := (Npos (Pos.size (Qden q)) * 30103 / 100000)%N in
  if (BigZ.to_Z (ten e) =? Zpos (Qden q))%Z then Decimal (BigZ.of_Z (Qnum q)) e
  else Fraction (BigQ.of_Q q).

Lemma real_literal q : real (literal q) = Q2R q.
Proof.
  unfold literal. set (e := (_ / _)%N).
  destruct (Z.eqb_spec (BigZ.to_Z (ten e)) (Zpos (Qden q))) as [E|_]; cbn [real].
  - rewrite <- big_ten. unfold big. now rewrite E, BigZ.spec_of_Z.
  - now rewrite BigQ.spec_of_Q.
Qed.

(** ** The exponential

    Every claim about exp, ln or a power comes down to [s <= exp t] for two numbers. That follows
    from [1 + t <= exp t] and [exp t = exp (t / 2) ^ 2], with [bits] binary places rounded down. *)

Lemma big_floor m n : 0 < big n -> big (BigZ.div m n) * big n <= big m.
Proof.
  unfold big. intros H%lt_IZR. rewrite BigZ.spec_div, <- mult_IZR, Z.mul_comm.
  now apply IZR_le, Z.mul_div_le.
Qed.

Definition two_to (bits : bigN) : bigZ := BigZ.pow 2 (BigZ.Pos bits).
Definition shift (m : bigZ) (bits : bigN) : bigZ := BigZ.shiftr m (BigZ.Pos bits).

Lemma two_to_positive bits : 0 < big (two_to bits).
Proof.
  apply IZR_lt. unfold two_to. rewrite BigZ.spec_pow.
  apply Z.pow_pos_nonneg; [easy|apply BigN.spec_pos].
Qed.

Lemma shift_spec m bits :
  big (shift m bits) * big (two_to bits) <= big m /\ (0 <= big m -> 0 <= big (shift m bits)).
Proof.
  unfold shift. split.
  - eapply Rle_trans; [|apply (big_floor m _ (two_to_positive bits))]. unfold big, two_to.
    rewrite BigZ.spec_shiftr, BigZ.spec_div, BigZ.spec_pow, Z.shiftr_div_pow2
      by apply BigN.spec_pos.
    apply Rle_refl.
  - intros H%le_IZR. apply IZR_le. now rewrite BigZ.spec_shiftr, Z.shiftr_nonneg.
Qed.

Fixpoint exp_down (halvings : nat) (bits : bigN) (t : bigZ) : bigZ :=
  match halvings with
  | O => BigZ.max 0 (BigZ.add (two_to bits) t)
  | S k => let y := exp_down k bits (shift t 1) in shift (BigZ.mul y y) bits
  end.

Lemma exp_down_sound k bits : forall t x, big t <= x * big (two_to bits) ->
  0 <= big (exp_down k bits t) <= exp x * big (two_to bits).
Proof.
  pose proof (two_to_positive bits) as U. induction k as [|k IH]; intros t x H; cbn [exp_down].
  - pose proof (exp_ineq1_le x). pose proof (exp_pos x). pose proof (big_add (two_to bits) t) as E.
    unfold big at 1 2. rewrite BigZ.spec_max. change (BigZ.to_Z 0) with 0%Z.
    apply Z.max_case_strong; intros L%IZR_le; unfold big in *; nra.
  - destruct (shift_spec t 1) as [half _]. change (big (two_to 1)) with 2 in half.
    specialize (IH (shift t 1) (x / 2) ltac:(lra)). set (y := exp_down _ _ _) in *.
    destruct (shift_spec (BigZ.mul y y) bits) as [below above]. rewrite big_mul in *.
    split; [apply above; nra|]. apply (Rmult_le_reg_r _ _ _ U), (Rle_trans _ _ _ below).
    replace x with (x / 2 + x / 2) by lra. rewrite exp_plus. nra.
Qed.

Definition below_exp (halvings : nat) (bits : bigN) (s t : number) : bool :=
  match t with
  | Decimal m e =>
      let y := exp_down halvings bits (BigZ.div (BigZ.mul m (two_to bits)) (ten e)) in
      negb (is_positive (plus (times s (whole (two_to bits))) (opposite (whole y))))
  | Fraction _ => false
  end.

Lemma below_exp_sound k bits s t : below_exp k bits s t = true -> real s <= exp (real t).
Proof.
  destruct t as [m e|]; [|easy]. unfold below_exp. set (scaled := BigZ.div _ _).
  pose proof (two_to_positive bits) as U. pose proof (ten_positive (N.to_nat e)) as T.
  destruct (exp_down_sound k bits scaled (real (Decimal m e))) as [_ below].
  - pose proof (big_floor (BigZ.mul m (two_to bits)) (ten e)) as F. rewrite big_ten, big_mul in F.
    apply (Rmult_le_reg_r _ _ _ T), (Rle_trans _ _ _ (F T)). right. cbn [real]. field. lra.
  - case is_positive_spec; [easy|]. autorewrite with values. rewrite !real_whole. nra.
Qed.

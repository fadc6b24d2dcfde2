From Coq Require Import Reals.
From Coq Require List FMapPositive Qreals Lra Lia Uint63.
From Bignums Require BigN BigZ BigQ.
Open Scope R_scope.

Definition integer (x : R) : Prop := exists n : Z, x = IZR n.

(* A fractional power of x >= 0. The library's Rpower alone would make it 1 at x = 0. *)
Definition power (x q : R) : R := if Rlt_dec 0 x then Rpower x q else 0.

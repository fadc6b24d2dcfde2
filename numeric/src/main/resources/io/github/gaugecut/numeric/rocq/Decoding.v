(** * Reading a certificate

    Rocq reads machine words far quicker than terms, so a certificate comes as words. The checker
    is sound for whatever they turn out to say, and this file proves nothing. *)

Import Uint63.
Local Open Scope uint63_scope.

(** A word has seven bytes, lowest first. A token has seven bits from each of its bytes, highest
    first, and the top bit of a byte says that more follow. *)
Fixpoint bytes (n : nat) (word pending : int) (tokens : list int) : int * list int :=
  match n with
  | O => (pending, tokens)
  | S n =>
      let token := (pending << 7) lor (word land 127) in
      if word land 128 =? 0 then bytes n (word >> 8) 0 (token :: tokens)
      else bytes n (word >> 8) token tokens
  end.

Definition tokens (pages : list (list int)) : list int :=
  let page := fold_left (fun '(pending, tokens) word => bytes 7 word pending tokens) in
  rev' (snd (fold_left (fun state words => page words state) pages (0, []))).

Definition reader (A : Type) := list int -> A * list int.

Local Notation "'read' a <- m ; k" := (fun input => let (a, rest) := m input in k rest)
  (at level 200, a name, m at level 100, k at level 200).

Definition give {A} (a : A) : reader A := fun input => (a, input).

Definition a_token : reader int := fun input => (hd 0 input, tl input).

Fixpoint binary (width : nat) (i : int) : N :=
  match width with
  | S width =>
      if i =? 0 then 0%N
      else (if is_even i then N.double else N.succ_double) (binary width (i >> 1))
  | O => 0%N
  end.

Definition a_size : reader N := read i <- a_token; give (binary 63 i).
Definition a_count : reader nat := read n <- a_size; give (N.to_nat n).
Definition a_flag : reader bool := read i <- a_token; give (i =? 1).
Definition an_index : reader positive := read n <- a_size; give (N.succ_pos n).

Fixpoint several {A} (item : reader A) (n : nat) : reader (list A) :=
  match n with
  | O => give []
  | S n => read a <- item; read l <- several item n; give (a :: l)
  end.

Definition a_list {A} (item : reader A) : reader (list A) := read n <- a_count; several item n.

Definition radix : bigN := BigN.pow 2 62.

Definition a_natural : reader bigN :=
  read limbs <- a_list a_token;
  give (fold_left (fun n limb => BigN.add (BigN.mul n radix) (BigN.N0 limb)) (tl limbs)
          (BigN.N0 (hd 0 limbs))).

(** The first token is four times the places, plus 2 for a fraction, plus 1 if it is negative. *)
Definition a_number : reader number :=
  read head <- a_token; read n <- a_natural;
  let m := if is_even head then BigZ.Pos n else BigZ.Neg n in
  if is_even (head >> 1) then give (Decimal m (binary 63 (head >> 2)))
  else read d <- a_natural; give (Fraction (BigQ.Qq m d)).

Definition a_polynomial : reader polynomial :=
  a_list (read m <- a_list an_index; read a <- a_number; give (m, a)).

Definition an_atom : reader atom :=
  read kind <- a_count; read u <- a_polynomial;
  match nth_error [Same; Inv; Sqrt; Abs; Exp; Ln] kind with
  | Some f => give (f, u)
  | None => read q <- a_number; give (Power q, u)
  end.

(** The tags count the constructors. [fuel] is any list that is long enough. *)
Fixpoint a_reason (fuel : list int) (input : list int) : reason * list int :=
  match fuel with
  | [] => (Nothing, input)
  | _ :: fuel =>
      let premise := a_reason fuel in
      (read tag <- a_size;
       match tag with
       | 1 => read i <- an_index; give (Known i)
       | 2 => read s <- a_flag; read p <- a_polynomial; read r <- premise; give (Claim s p r)
       | 3 => read r1 <- premise; read r2 <- premise; give (Plus r1 r2)
       | 4 => read w <- a_number; read r <- premise; give (Scale w r)
       | 5 => read r1 <- premise; read r2 <- premise; give (Times r1 r2)
       | 6 => read p <- a_polynomial; give (Square p)
       | 7 => read p <- a_polynomial; read r <- premise; give (Multiple p r)
       | 8 => read l <- a_list (read w <- a_number; read p <- a_polynomial; give (w, p));
              give (Squares l)
       | 9 => read l <- a_list a_polynomial; read r <- premise; give (Instance l r)
       | 10 => read v <- an_index; read r <- premise; give (Meaning v r)
       | 11 => read v <- an_index; give (NonNegative v)
       | 12 => read v <- an_index; read r <- premise; give (Vanishes v r)
       | 13 => read v <- an_index; read r <- premise; give (Logarithm v r)
       | 14 => give Unit
       | 15 => read r <- premise; give (Positive r)
       | 16 => read k <- a_count; read bits <- a_token; read s <- a_number; read t <- a_number;
               read r1 <- premise; read r2 <- premise; give (Tangent k (BigN.N0 bits) s t r1 r2)
       | _ => give Nothing
       end%N) input
  end.

Fixpoint a_proof (fuel : list int) (input : list int) : proof * list int :=
  match fuel with
  | [] => (Absurd Nothing, input)
  | _ :: fuel =>
      let why := a_reason fuel in
      let next := a_proof fuel in
      (read tag <- a_size;
       match tag with
       | 0 => read r <- why; read t <- next; give (Have r t)
       | 1 => read upper <- a_flag; read v <- an_index; read edge <- a_number; read r <- why;
              read t <- next; give (Narrow upper v edge r t)
       | 2 => read s <- a_flag; read p <- a_polynomial; read t1 <- next; read t2 <- next;
              give (Cases s p t1 t2)
       | 3 => read p <- a_polynomial; read t1 <- next; read t2 <- next; give (Split p t1 t2)
       | 4 => read r <- why; give (Absurd r)
       | _ => read l <- a_list why; give (Conclude l)
       end%N) input
  end.

Definition decode (pages : list (list int)) : certificate :=
  let input := tokens pages in
  fst ((read first_atom <- an_index; read atoms <- a_list an_atom; read t <- a_proof input;
        give (first_atom, atoms, t)) input).

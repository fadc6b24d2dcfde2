(** * Trees

    A proof adds facts, narrows the box and divides into cases, until each case is absurd or has
    the goals. A lemma, and a cut, is a division whose first case denies it. *)

Inductive proof :=
  | Have (r : reason) (rest : proof)
  | Narrow (upper : bool) (v : positive) (edge : number) (r : reason) (rest : proof)
  (* p is not positive, or it is; with [strict] false, it is negative or not *)
  | Cases (strict : bool) (p : polynomial) (denied granted : proof)
  (* p is an integer, and so at most 0 or at least 1 *)
  | Split (p : polynomial) (low high : proof)
  | Absurd (r : reason)
  | Conclude (l : list reason).

Record node :=
  { count : positive; facts : PositiveMap.t fact; bounds : box; integers : PositiveMap.t unit }.

Definition root := Build_node 1 (PositiveMap.empty _) (PositiveMap.empty _) (PositiveMap.empty _).

Definition assume (n : node) (f : fact) : node :=
  Build_node (Pos.succ (count n)) (PositiveMap.add (count n) f (facts n)) (bounds n)
    (match f with Integral v => PositiveMap.add v tt (integers n) | _ => integers n end).

Definition narrow (n : node) upper v edge : node :=
  Build_node (count n) (facts n) (PositiveMap.add (side upper v) edge (bounds n)) (integers n).

Definition is_integer (n : node) (v : positive) : bool :=
  if PositiveMap.find v (integers n) then true else false.

Definition is_integral (n : node) : polynomial -> bool :=
  forallb (fun '(m, a) => is_whole a && forallb (is_integer n) m).

Definition distance (upper : bool) (v : positive) (edge : number) : polynomial :=
  if upper then sub (constant edge) (variable v) else sub (variable v) (constant edge).

(** The size of a variable's coefficient. *)
Definition weight (v : positive) (f : fact) : number :=
  let p := match f with Sign _ p => p | _ => [] end in
  match find (fun '(m, _) => match order m [v] with Eq => true | _ => false end) p with
  | Some (_, a) => if is_positive a then a else opposite a
  | None => one
  end.

(** An integer need only be shown to stop short of the next one. *)
Definition narrows (n : node) upper v edge (premise : fact) : bool :=
  let a := weight v premise in
  let d := distance upper v edge in
  is_positive a &&
  if is_integer n v && is_whole edge
  then follows (bounds n) premise true (scale a (add d (constant one)))
  else follows (bounds n) premise false (scale a d).

Definition shows (n : node) (premise goal : fact) : bool :=
  match goal with
  | Sign strict p => follows (bounds n) premise strict p
  | Integral v =>
      match PositiveMap.find (side false v) (bounds n) with
      | Some a => is_whole a && follows (bounds n) premise false (distance true v a)
      | None => false
      end
  | _ => false
  end.

Section Check.
  Variable atoms : table.

  Definition derived (n : node) := derive atoms (facts n) (bounds n).

  Fixpoint concludes (n : node) (l : list reason) (goals : list fact) : bool :=
    match l, goals with
    | _, [] => true
    | r :: l, goal :: goals => shows n (derived n r) goal && concludes n l goals
    | [], _ => false
    end.

  Variable goals : list fact.

  Fixpoint check (n : node) (t : proof) : bool :=
    match t with
    | Have r rest => check (assume n (derived n r)) rest
    | Narrow upper v edge r rest =>
        if narrows n upper v edge (derived n r) then check (narrow n upper v edge) rest else false
    | Cases strict p denied granted =>
        if check (assume n (Sign (negb strict) (neg p))) denied
        then check (assume n (Sign strict p)) granted else false
    | Split p low high =>
        if is_integral n p && check (assume n (Sign false (neg p))) low
        then check (assume n (Sign false (sub p (constant one)))) high else false
    | Absurd r => follows (bounds n) (derived n r) true []
    | Conclude l => concludes n l goals
    end.

  (** ** Soundness *)

  Variable x : point.
  Hypothesis atoms_hold : respects x atoms.

  Record inside (n : node) : Prop := {
    facts_hold : forall i f, PositiveMap.find i (facts n) = Some f -> true_at x f;
    bounds_hold : within x (bounds n);
    integers_hold : forall v, is_integer n v = true -> integer (x v) }.

  Lemma inside_root : inside root.
  Proof.
    split; unfold within, is_integer; cbn [root facts bounds integers]; intros *;
      now rewrite PositiveMap.gempty.
  Qed.

  Lemma inside_assume n f : inside n -> true_at x f -> inside (assume n f).
  Proof.
    intros [F B Z] H. split; [|exact B|].
    - intros i g. cbn [assume facts]. rewrite PositiveMapAdditionalFacts.gsspec.
      destruct PositiveMap.E.eq_dec; [now intros [= <-]|apply F].
    - destruct f; try exact Z. intros w. unfold is_integer. cbn [assume integers].
      rewrite PositiveMapAdditionalFacts.gsspec.
      destruct PositiveMap.E.eq_dec as [->|]; [easy|apply Z].
  Qed.

  Lemma derived_sound n r : inside n -> true_at x (derived n r).
  Proof. intros []. now apply derive_sound. Qed.

  Lemma integer_gap a b : integer a -> integer b -> a < b + 1 -> a <= b.
  Proof. intros [i ->] [j ->]. rewrite <- plus_IZR. intros H%lt_IZR. apply IZR_le. lia. Qed.

  Lemma is_integral_sound n p : inside n -> is_integral n p = true -> integer (value x p).
  Proof.
    intros [_ _ Z]. induction p as [|[m a] p IH]; [now exists 0%Z|].
    cbn. intros [[A%is_whole_sound M]%andb_prop P%IH]%andb_prop.
    assert (integer (product x m)) as [j ->].
    { induction m as [|v m IHm]; [now exists 1%Z|]. cbn in *.
      apply andb_prop in M as [[i ->]%Z [j ->]%IHm]. exists (i * j)%Z. now rewrite mult_IZR. }
    destruct A as [i ->], P as [k ->]. exists (i * j + k)%Z. now rewrite plus_IZR, mult_IZR.
  Qed.

  Lemma inside_narrow n upper v edge f :
    inside n -> true_at x f -> narrows n upper v edge f = true -> inside (narrow n upper v edge).
  Proof.
    intros [F B Z] H [A N]%andb_prop. split; [exact F| |exact Z].
    intros upper' w a. cbn [narrow bounds]. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct PositiveMap.E.eq_dec as [E|]; [|apply B]. intros [= <-].
    assert (upper' = upper /\ w = v) as [-> ->] by (destruct upper, upper'; now inversion E).
    destruct (is_positive_spec (weight v f)); [|easy].
    destruct (_ && _) eqn:I; apply (follows_sound _ x B _ _ _ H) in N.
    - apply andb_prop in I as [V%Z W%is_whole_sound].
      destruct upper; cbn [true_at distance] in N; autorewrite with values in N;
        apply integer_gap; easy || nra.
    - destruct upper; cbn [true_at distance] in N; autorewrite with values in N; nra.
  Qed.

  Lemma shows_sound n f goal : inside n -> true_at x f -> shows n f goal = true -> true_at x goal.
  Proof.
    intros [_ B _] H. destruct goal; try easy; cbn [shows]; [now apply follows_sound|].
    destruct (PositiveMap.find _ _) as [a|] eqn:E; [|easy]. apply B in E.
    intros [W%is_whole_sound U%(follows_sound _ x B _ _ _ H)]%andb_prop.
    cbn [true_at distance] in *. autorewrite with values in U.
    now replace (x v) with (real a) by lra.
  Qed.

  Lemma concludes_sound n : inside n ->
    forall l wanted, concludes n l wanted = true -> Forall (true_at x) wanted.
  Proof.
    intros I. induction l as [|r l IH]; intros [|goal wanted]; try easy.
    intros [G W]%andb_prop. eauto using shows_sound, derived_sound.
  Qed.

  Theorem check_sound t : forall n, inside n -> check n t = true -> Forall (true_at x) goals.
  Proof.
    induction t as [r t IH|upper v edge r t IH|s p t1 IH1 t2 IH2|p t1 IH1 t2 IH2|r|l];
      intros n I; cbn [check].
    - apply IH, inside_assume, derived_sound; easy.
    - destruct narrows eqn:N; [|easy]. eauto using inside_narrow, derived_sound.
    - destruct (check _ t1) eqn:C1; [intros C2|easy].
      assert (true_at x (Sign (negb s) (neg p)) \/ true_at x (Sign s p)) as [H|H].
      { destruct s; cbn [negb true_at]; rewrite value_neg; lra. }
      all: eauto using inside_assume.
    - destruct (_ && _) eqn:C; [intros C2|easy]. apply andb_prop in C as [P C1].
      assert (true_at x (Sign false (neg p)) \/ true_at x (Sign false (sub p (constant one))))
        as [H|H].
      { cbn [true_at]. autorewrite with values.
        pose proof (integer_gap _ 0 (is_integral_sound _ _ I P) (ex_intro _ 0%Z eq_refl)). lra. }
      all: eauto using inside_assume.
    - intros H%(follows_sound _ x (bounds_hold _ I) _ _ _ (derived_sound _ r I)). cbn in H. lra.
    - now apply concludes_sound.
  Qed.
End Check.

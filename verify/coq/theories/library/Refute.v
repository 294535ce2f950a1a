(** A checker for certificates that some formulas about reals and flags contradict each other.

    A certificate is a list of impossible sets of inequalities, each with the sum of products that shows it,
    and a tree of cases in each of which some formula is false. *)
From Coq Require Import Reals QArith Qreals Lra Classical List Bool.
Import ListNotations.

Inductive expr := Var (n : nat) | Int (z : Z) | Frac (z : Z) (d : positive) | Neg (a : expr) | Add (a b : expr) | Mul (a b : expr).
Inductive form := At (n : nat) | Top | Bot | Not (a : form) | And (a b : form) | Or (a b : form) | Imp (a b : form) | Iff (a b : form).
Inductive tree := Leaf | Split (n : nat) (yes no : tree).
(** [Zero a b]: a ≥ 0 and b = −a ≥ 0. [Multiple e a]: a = 0, so e·a = 0. *)
Inductive sum := Given (n : nat) | Positive (z d : positive) | Square (e : expr) | Zero (a b : sum) | Multiple (e : expr) (a : sum)
  | Times (a b : sum) | Plus (a b : sum).
Inductive sign := IsZero | NotNegative | IsPositive.
Definition conflict := (list (nat * bool) * sum)%type.
Record certificate := Certificate { inequalities : list (expr * expr); conflicts : list conflict; cases : tree; facts : form }.
Definition Sides (a b : expr) := (a, b).
Definition Yes (n : nat) := (n, true).
Definition No (n : nat) := (n, false).
Definition Conflict literals c : conflict := (literals, c).

(** * Polynomials *)
Definition poly := list (list nat * Q).
Fixpoint insert (v : nat) m := match m with u :: rest => if Nat.leb v u then v :: m else u :: insert v rest | [] => [v] end.
Fixpoint add_term m (k : Q) (p : poly) : poly := match p with
  | [] => [(m, k)]
  | (n, l) :: rest => if list_eq_dec Nat.eq_dec m n then (n, Qred (k + l)) :: rest else (n, l) :: add_term m k rest end.
Definition add (p q : poly) := fold_right (fun t => add_term (fst t) (snd t)) q p.
Definition scale m k (p : poly) : poly := map (fun t => (fold_right insert (fst t) m, Qred (k * snd t))) p.
Definition mul (p q : poly) := fold_right (fun t => add (scale (fst t) (snd t) q)) [] p.
Fixpoint expand e : poly := match e with
  | Var n => [([n], 1)] | Int z => [([], z # 1)] | Frac z d => [([], z # d)] | Neg a => scale [] (-1) (expand a)
  | Add a b => add (expand a) (expand b) | Mul a b => mul (expand a) (expand b) end.
Definition vanishes (p : poly) := forallb (fun t => Qeq_bool (snd t) 0) p.
Definition at_most_zero (p : poly) :=
  forallb (fun t => match fst t with [] => Qle_bool (snd t) 0 | _ => Qeq_bool (snd t) 0 end) p.

Definition sign_times s t := match s, t with
  | IsZero, _ | _, IsZero => IsZero | IsPositive, IsPositive => IsPositive | _, _ => NotNegative end.
Definition sign_plus s t := match s, t with
  | IsPositive, _ | _, IsPositive => IsPositive | IsZero, IsZero => IsZero | _, _ => NotNegative end.
Definition nothing : sign * poly := (IsZero, []).

Fixpoint derive (given : list (sign * poly)) c : sign * poly := match c with
  | Given n => nth n given nothing
  | Positive z d => (IsPositive, [([], Zpos z # d)])
  | Square e => let p := expand e in (NotNegative, mul p p)
  | Zero a b => let p := snd (derive given a) in if vanishes (add p (snd (derive given b))) then (IsZero, p) else nothing
  | Multiple e a => match derive given a with (IsZero, p) => (IsZero, mul (expand e) p) | _ => nothing end
  | Times a b => let (s, p) := derive given a in let (t, q) := derive given b in (sign_times s t, mul p q)
  | Plus a b => let (s, p) := derive given a in let (t, q) := derive given b in (sign_plus s t, add p q) end.

Definition literal (sides : list (expr * expr)) (l : nat * bool) := match nth_error sides (fst l) with
  | Some (a, b) => if snd l then (NotNegative, expand (Add b (Neg a))) else (IsPositive, expand (Add a (Neg b)))
  | None => nothing end.
Definition impossible sides (c : conflict) :=
  match derive (map (literal sides) (fst c)) (snd c) with (IsPositive, p) => at_most_zero p | _ => false end.

(** * Cases *)
Definition no a := match a with Top => Bot | Bot => Top | _ => Not a end.
Definition conj a b := match a, b with Bot, _ | _, Bot => Bot | Top, _ => b | _, Top => a | _, _ => And a b end.
Definition disj a b := match a, b with Top, _ | _, Top => Top | Bot, _ => b | _, Bot => a | _, _ => Or a b end.
Definition same a b := match a, b with Top, _ => b | _, Top => a | Bot, _ => no b | _, Bot => no a | _, _ => Iff a b end.
Fixpoint put n v e := match e with
  | At m => if Nat.eqb n m then v else e | Not a => no (put n v a)
  | And a b => conj (put n v a) (put n v b) | Or a b => disj (put n v a) (put n v b)
  | Imp a b => disj (no (put n v a)) (put n v b) | Iff a b => same (put n v a) (put n v b) | _ => e end.
Fixpoint closed t e := match t with
  | Leaf => match put 0 (At 0) e with Bot => true | _ => false end
  | Split n yes no => closed yes (put n Top e) && closed no (put n Bot e) end.
Definition excluded (c : conflict) := fold_right (fun l : nat * bool => Or (if snd l then Not (At (fst l)) else At (fst l))) Bot (fst c).
Definition check k := forallb (impossible (inequalities k)) (conflicts k) &&
  closed (cases k) (fold_right (fun c => And (excluded c)) (facts k) (conflicts k)).

Section Soundness.
  Variables (reals : list R) (flags : list Prop) (sides : list (expr * expr)).
  Local Open Scope R_scope.

  Fixpoint value e := match e with
    | Var n => nth n reals 0 | Int z => IZR z | Frac z d => IZR z / IZR (Zpos d) | Neg a => - value a
    | Add a b => value a + value b | Mul a b => value a * value b end.
  (** The inequalities come first among the atoms, and then the flags. *)
  Fixpoint atom (rest : list (expr * expr)) n := match rest, n with
    | [], _ => nth n flags True | (a, b) :: _, O => value a <= value b | _ :: later, S m => atom later m end.
  Fixpoint holds e := match e with
    | At n => atom sides n | Top => True | Bot => False | Not a => ~ holds a | And a b => holds a /\ holds b
    | Or a b => holds a \/ holds b | Imp a b => holds a -> holds b | Iff a b => holds a <-> holds b end.

  Definition product m := fold_right (fun v x => nth v reals 0 * x) 1 m.
  Definition total (p : poly) := fold_right (fun t x => Q2R (snd t) * product (fst t) + x) 0 p.
  Definition signed (f : sign * poly) :=
    match fst f with IsZero => total (snd f) = 0 | NotNegative => 0 <= total (snd f) | IsPositive => 0 < total (snd f) end.

  Lemma Q2R_red k : Q2R (Qred k) = Q2R k. Proof. apply Qeq_eqR, Qred_correct. Qed.
  Lemma Q2R_zero : Q2R 0 = 0. Proof. unfold Q2R; simpl; lra. Qed.
  Local Opaque Qred.

  Lemma product_insert v m : product (insert v m) = nth v reals 0 * product m.
  Proof. induction m as [|u m IH]; simpl; auto. destruct (Nat.leb v u); simpl; rewrite ?IH; ring. Qed.
  Lemma total_add p q : total (add p q) = total p + total q.
  Proof.
    assert (one : forall m k p, total (add_term m k p) = Q2R k * product m + total p).
    { induction p0 as [|[n l] r IH]; simpl; auto.
      destruct (list_eq_dec _ m n) as [->|]; simpl; rewrite ?IH, ?Q2R_red, ?Q2R_plus; ring. }
    induction p as [|t p IH]; simpl; rewrite ?one, ?IH; ring.
  Qed.
  Lemma total_scale m k p : total (scale m k p) = Q2R k * product m * total p.
  Proof.
    assert (joined : forall n, product (fold_right insert n m) = product m * product n).
    { intro n. induction m as [|v m IH]; simpl; rewrite ?product_insert, ?IH; ring. }
    induction p as [|t p IH]; simpl; rewrite ?IH, ?joined, ?Q2R_red, ?Q2R_mult; ring.
  Qed.
  Lemma total_mul p q : total (mul p q) = total p * total q.
  Proof. induction p as [|t p IH]; simpl; rewrite ?total_add, ?total_scale, ?IH; ring. Qed.
  Lemma total_expand e : total (expand e) = value e.
  Proof.
    induction e; cbn [expand value]; rewrite ?total_add, ?total_mul, ?total_scale, ?IHe, ?IHe1, ?IHe2;
    simpl; unfold Q2R; simpl; lra.
  Qed.
  Lemma total_vanishes p : vanishes p = true -> total p = 0.
  Proof.
    induction p as [|t p IH]; simpl; auto. intros [H%Qeq_bool_eq%Qeq_eqR ->%IH]%andb_prop. rewrite H, Q2R_zero. ring.
  Qed.
  Lemma total_at_most_zero p : at_most_zero p = true -> total p <= 0.
  Proof.
    induction p as [|[[|v m] k] p IH]; simpl; [lra|..]; intros [H ?%IH]%andb_prop.
    - apply Qle_bool_iff, Qle_Rle in H. rewrite Q2R_zero in H. lra.
    - apply Qeq_bool_eq, Qeq_eqR in H. rewrite H, Q2R_zero. lra.
  Qed.

  Lemma derive_sound given c : Forall signed given -> signed (derive given c).
  Proof.
    intro H. induction c as [n|z d|e|a A b B|e a A|a A b B|a A b B]; cbn [derive].
    - destruct (nth_in_or_default n given nothing) as [| ->]; [now apply (proj1 (Forall_forall _ _) H) | easy].
    - assert (K : (0 < Zpos z # d)%Q) by easy. apply Qlt_Rlt in K. rewrite Q2R_zero in K. unfold signed; simpl. lra.
    - unfold signed; simpl. rewrite total_mul. nra.
    - destruct (vanishes _) eqn:E; [|easy]. apply total_vanishes in E. rewrite total_add in E.
      destruct (derive given a) as [[] p], (derive given b) as [[] q]; unfold signed in *; simpl in *; lra.
    - destruct (derive given a) as [[] p]; try easy. unfold signed in *; simpl in *. rewrite total_mul, A. ring.
    - destruct (derive given a) as [[] p], (derive given b) as [[] q]; unfold signed in *; simpl in *; rewrite total_mul; nra.
    - destruct (derive given a) as [[] p], (derive given b) as [[] q]; unfold signed in *; simpl in *; rewrite total_add; lra.
  Qed.

  Lemma atom_side a b : forall rest n, nth_error rest n = Some (a, b) -> atom rest n = (value a <= value b).
  Proof. induction rest as [|[u v] rest IH]; intros [|n]; simpl; try easy; auto. now intros [= -> ->]. Qed.

  Lemma excluded_holds c : impossible sides c = true -> holds (excluded c).
  Proof.
    destruct c as [literals c]. unfold impossible, excluded; simpl. intro H. apply NNPP; intro none.
    assert (K : Forall signed (map (literal sides) literals)).
    { clear H. induction literals as [|[n v] rest IH]; simpl in *; constructor; [|tauto].
      unfold literal; cbn [fst snd]. destruct (nth_error sides n) as [[a b]|] eqn:E; [|easy].
      apply atom_side in E. destruct v; unfold signed; cbn [fst snd]; rewrite total_expand; simpl in *; rewrite E in none; lra. }
    apply (derive_sound _ c) in K. destruct (derive _ c) as [[] p]; try easy.
    apply total_at_most_zero in H. unfold signed in K; simpl in K. lra.
  Qed.

  Lemma holds_no a : holds (no a) <-> ~ holds a. Proof. destruct a; simpl; tauto. Qed.
  Lemma holds_conj a b : holds (conj a b) <-> holds a /\ holds b. Proof. destruct a, b; simpl; try reflexivity; tauto. Qed.
  Lemma holds_disj a b : holds (disj a b) <-> holds a \/ holds b. Proof. destruct a, b; simpl; try reflexivity; tauto. Qed.
  Lemma holds_same a b : holds (same a b) <-> (holds a <-> holds b). Proof. destruct a, b; simpl; try reflexivity; tauto. Qed.
  Lemma holds_put n v e : (holds (At n) <-> holds v) -> (holds (put n v e) <-> holds e).
  Proof.
    intro H; induction e as [m| | | | | | |]; cbn [put]; rewrite ?holds_conj, ?holds_disj, ?holds_same, ?holds_no;
    try (simpl; tauto). destruct (Nat.eqb_spec n m); subst; tauto.
  Qed.
  Lemma closed_sound t : forall e, closed t e = true -> ~ holds e.
  Proof.
    induction t as [|n yes IHyes no IHno]; cbn [closed]; intros e H D.
    - apply (holds_put 0 (At 0)) in D; [|reflexivity]. now destruct (put _ _ e).
    - apply andb_prop in H as [a b].
      destruct (classic (holds (At n))); [apply (IHyes _ a) | apply (IHno _ b)]; apply holds_put; auto; simpl in *; tauto.
  Qed.
End Soundness.

(** The facts, one by one, imply False. *)
Fixpoint absurd reals flags sides e : Prop :=
  match e with And a rest => holds reals flags sides a -> absurd reals flags sides rest | Top => False | _ => True end.

Theorem refute reals flags k : check k = true -> absurd reals flags (inequalities k) (facts k).
Proof.
  intros [H K]%andb_prop. assert (none : ~ holds reals flags (inequalities k) (facts k)).
  { intro D. apply (closed_sound reals flags (inequalities k) _ _ K). clear K.
    induction (conflicts k) as [|c rest IH]; simpl in *; auto. apply andb_prop in H as []. auto using excluded_holds. }
  clear - none. induction (facts k); simpl in *; tauto.
Qed.

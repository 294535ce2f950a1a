(** The words in which Statements.v is written. This file holds definitions only.

    [f I S] means f(S) in the instance I, [λ i, …] is the function i ↦ …, and [P → Q → C] says that P and Q imply C. *)
From stdpp Require Import gmap.
From Coq Require Export Reals Utf8 ClassicalEpsilon Relations.
Declare Scope paper. Delimit Scope paper with paper. Open Scope paper.

Definition by_cases {T} (P : Prop) (a b : T) : T := if excluded_middle_informative P then a else b.
Notation "'If' P 'then' a 'else' b" := (by_cases P a b) (at level 200) : paper.

(** * Numbers: the reals, ∞ and −∞. In a sum −∞ absorbs ∞, and 0 * ∞ is 0. *)
Inductive number := Real (x : R) | Infinity | MinusInfinity.
Bind Scope paper with number.
Definition real_part a : R := match a with Real x => x | _ => 0%R end.
Definition real a := match a with Real _ => True | _ => False end.
Definition integer a := ∃ z : Z, a = Real (IZR z).

Definition at_most a b := match a, b with
  | Real x, Real y => (x <= y)%R | MinusInfinity, _ | _, Infinity => True | _, _ => False end.
Definition less a b := ¬ at_most b a.
Definition negative a := match a with Real x => Real (- x) | Infinity => MinusInfinity | MinusInfinity => Infinity end.
Definition plus a b := match a, b with
  | Real x, Real y => Real (x + y) | MinusInfinity, _ | _, MinusInfinity => MinusInfinity | _, _ => Infinity end.
Definition with_sign_of a big := If less (Real 0) a then big else If less a (Real 0) then negative big else Real 0.
Definition times a b := match a, b with
  | Real x, Real y => Real (x * y) | Real _, _ => with_sign_of a b | _, _ => with_sign_of b a end.
(** Right only for a positive real divisor. So each statement also concludes that its divisors are positive reals. *)
Definition over a b := match a with Real x => Real (x / real_part b) | _ => a end.

(** The usual digits and signs. *)
Definition numeral (z : Z) := Real (IZR z).
Inductive digits := Digits (z : Z).
Definition digits_of (z : Z) := Digits z.
Definition value_of (d : digits) := let (z) := d in z.
Number Notation number digits_of value_of (via digits mapping [numeral => Digits]) : paper.
Notation "∞" := Infinity : paper.
Notation "− a" := (negative a) (at level 35, right associativity) : paper.
Infix "+" := plus : paper. Infix "*" := times : paper. Infix "/" := over : paper.
Notation "a − b" := (plus a (negative b)) (at level 50, left associativity) : paper.
Infix "≤" := at_most : paper. Notation "a ≥ b" := (at_most b a) (only parsing) : paper.
Infix "<" := less : paper. Notation "a > b" := (less b a) (only parsing) : paper.

Definition min a b := If a ≤ b then a else b.
Definition max a b := If b ≤ a then a else b.
Definition floor a := numeral (Int_part (real_part a)).
Definition ceil a := − floor (− a).
(** Right only for a real that is not negative, which a statement with a root concludes too. *)
Definition sqrt a := Real (R_sqrt.sqrt (real_part a)).

(** * Agents are integers, and teams are finite sets of them. *)
Definition agent := Z.
Definition team := gset Z.
Definition member (i : agent) (S : team) := i ∈ S.
Definition nobody : team := ∅.
Definition single (i : agent) : team := {[ i ]}.
Definition either (S T : team) : team := S ∪ T.
Definition both (S T : team) : team := S ∩ T.
Definition without (S T : team) : team := S ∖ T.
Definition subteam S T := ∀ i, member i S → member i T.
Infix "∈" := member (at level 70) : paper. Infix "⊆" := subteam (at level 70) : paper. Notation "∅" := nobody : paper.
Infix "∪" := either (at level 50, left associativity) : paper. Infix "∩" := both (at level 40) : paper.
Infix "∖" := without (at level 40, left associativity) : paper.

(** {i ∈ S : P i}; an agent's number; the agent with the number k; and {1, …, k}. *)
Definition those (S : team) (P : agent → Prop) : team := @filter _ _ _ P (λ i, excluded_middle_informative (P i)) S.
Definition index (i : agent) := numeral i.
Definition agent_number k : agent := Int_part (real_part k).
Definition first k : team := list_to_set (seqZ 1 (agent_number k)).

Definition sum (S : team) (w : agent → number) := foldr (λ i rest, w i + rest) 0 (elements S).
Definition size S := sum S (λ _, 1).
(** [epsilon _ P] is one fixed object with the property P, if there is any. Nothing else is known of it. *)
Definition maximum S (w : agent → number) := epsilon (inhabits 0) (λ m,
  (∀ i, i ∈ S → w i ≤ m) ∧ (S = ∅ → m = 0) ∧ (S ≠ ∅ → ∃ i, i ∈ S ∧ w i = m)).

(** * The model: agents A, a reward f and costs c. *)
Record instance := Instance { A : team; f : team → number; c : agent → number }.
Definition objective := instance → team → number.
Definition real_valued I := (∀ S, real (f I S)) ∧ (∀ i, real (c I i)).
(** The values that weights, or an objective, may take: [real], or one of these two. *)
Definition real_or_infinity a := a ≠ −∞.
Definition real_or_minus_infinity a := a ≠ ∞.
Definition weights_are (Q : number → Prop) (w : agent → number) := ∀ i, Q (w i).
Definition values_are (Q : number → Prop) (φ : objective) := ∀ I S, real_valued I → Q (φ I S).
Definition all_values_are (Q : number → Prop) (φs : agent → objective) := ∀ i, values_are Q (φs i).

Definition valid I := f I ∅ = 0 ∧ (∀ i, i ∈ A I → c I i ≥ 0) ∧
  ∀ S, S ⊆ A I → 0 ≤ f I S ∧ f I S ≤ 1 ∧ ∀ T, T ⊆ S → f I T ≤ f I S.
Definition numbered I := A I = first (size (A I)).

Definition marginal I i S := f I S − f I (S ∖ single i).
Definition share I i S := If marginal I i S > 0 then c I i / marginal I i S else If c I i = 0 then 0 else ∞.
Definition p I S := sum S (λ i, share I i S).
Definition cost I S := sum S (λ i, c I i).
Definition g I S := If p I S < ∞ then (1 − p I S) * f I S else −∞.
Definition light I := those (A I) (λ i, p I (single i) ≤ 1 / 2).
Definition equilibrium I (α : agent → number) S :=
  (∀ i, i ∈ S → α i * f I S − c I i ≥ α i * f I (S ∖ single i)) ∧
  (∀ i, i ∈ A I ∖ S → α i * f I S ≥ α i * f I (S ∪ single i) − c I i).

Definition reward : objective := λ I S, f I S.
Definition profit : objective := λ I S, g I S.
Definition welfare : objective := λ I S, f I S − cost I S.
Definition best I (φ : objective) := ∀ S, S ⊆ A I →
  g I S ≤ φ I S ∧ φ I S ≤ f I S ∧ ∀ i, i ∈ S → φ I S ≤ f I (S ∖ single i) + φ I (single i).

(** One unspecified team that is best for φ among the subteams of the pool that are within the budget. *)
Definition optimum I (φ : objective) B pool := epsilon (inhabits ∅) (λ S,
  (S ⊆ pool ∧ p I S ≤ B) ∧ ∀ T, T ⊆ pool → p I T ≤ B → φ I T ≤ φ I S).
Definition Max I (φ : objective) B := φ I (optimum I φ B (A I)).
Definition MRL I B := f I (optimum I reward B (light I)).
Definition approximates I S (φ : objective) B γ := S ⊆ A I ∧ p I S ≤ B ∧ γ * φ I S ≥ Max I φ B.
Definition approximates_light I S B γ := S ⊆ light I ∧ p I S ≤ B ∧ γ * f I S ≥ MRL I B.

(** The classes of rewards. [clause I S] is one unspecified supporting clause of S, if S has any. *)
Definition additive I := (∀ i, i ∈ A I → f I (single i) ≥ 0) ∧ ∀ S, S ⊆ A I → f I S = sum S (λ i, f I (single i)).
Definition submodular I := ∀ S, S ⊆ A I → ∀ T, T ⊆ S → ∀ i, i ∈ T → marginal I i T ≥ marginal I i S.
Definition supermodular I := ∀ S, S ⊆ A I → ∀ T, T ⊆ S → ∀ i, i ∈ T → marginal I i T ≤ marginal I i S.
Definition supports I (a : agent → number) S :=
  (∀ i, i ∈ S → a i ≥ 0) ∧ sum S a = f I S ∧ ∀ T, T ⊆ S → sum T a ≤ f I T.
Definition xos I := ∀ S, S ⊆ A I → (∃ a, supports I (λ i, Real (a i)) S) ∧ ∀ T, T ⊆ S → f I T ≤ f I S.
Definition clause I S i := Real (epsilon (inhabits (λ _, 0%R)) (λ a, supports I (λ j, Real (a j)) S) i).
Definition is_subadditive I (φ : objective) := ∀ S, S ⊆ A I → ∀ T, T ⊆ A I → φ I (S ∪ T) ≤ φ I S + φ I T.
Definition splits_subadditively I (φ : objective) := ∀ S, S ⊆ A I → ∀ T, T ⊆ S → φ I S ≤ φ I T + φ I (S ∖ T).
Definition subadditive I := is_subadditive I reward.

(** * Algorithms. [Any P] is a free choice among the objects with the property P. Each round of a [Loop] ends with
    [Again] and the next state, or with [Done] and the result. *)
Inductive round (X T : Type) := Again (state : X) | Done (result : T).
Arguments Again {X T}. Arguments Done {X T}.
Inductive algorithm : Type → Type :=
  | Return {T} (result : T) : algorithm T
  | Any {T} (P : T → Prop) : algorithm T
  | Then {X T} (start : algorithm X) (rest : X → algorithm T) : algorithm T
  | Loop {X T} (state : X) (body : X → algorithm (round X T)) : algorithm T.
Notation "'Let' x ← a 'in' b" := (Then a (λ x, b)) (at level 200, x pattern) : paper.
Definition While {X T} (state : X) (test : X → Prop) body (afterwards : X → algorithm T) :=
  Loop state (λ x, If test x then body x else Let result ← afterwards x in Return (Done result)).

(** Some run of the algorithm gives y. [clos_refl_trans] means: in any number of rounds. *)
Fixpoint can_give {T} (a : algorithm T) : T → Prop := match a with
  | Return x => λ y, y = x
  | Any P => P
  | Then start rest => λ y, ∃ x, can_give start x ∧ can_give (rest x) y
  | Loop x body => λ y, ∃ last,
      clos_refl_trans _ (λ u v, can_give (body u) (Again v)) x last ∧ can_give (body last) (Done y)
  end.

(** Every run ends: no choice is empty, and no loop goes on for ever, which is what [Acc] says. *)
Fixpoint ends {T} (a : algorithm T) : Prop := match a with
  | Return _ => True
  | Any P => ∃ x, P x
  | Then start rest => ends start ∧ ∀ x, can_give start x → ends (rest x)
  | Loop x body => Acc (λ v u, can_give (body u) (Again v)) x ∧
      ∀ y, clos_refl_trans _ (λ u v, can_give (body u) (Again v)) x y → ends (body y)
  end.

Definition always {T} (a : algorithm T) (conclusion : T → Prop) := ends a ∧ ∀ y, can_give a y → conclusion y.

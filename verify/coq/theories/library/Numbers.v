(** Arithmetic with ±∞: how a formula about numbers becomes one about reals and flags. *)
From Coq Require Import Lra Lia Classical.
From Companion Require Import Model.

Definition high a := a = ∞.
Definition low a := a = −∞.
(** If a is real, then it is x. *)
Definition reads a (x : R) := real a → a = Real x.

Lemma Real_eq x y : Real x = Real y ↔ x = y.
Proof. split; congruence. Qed.

Ltac split_cases := repeat match goal with
  | |- context [excluded_middle_informative ?P] => destruct (excluded_middle_informative P)
  | H : context [excluded_middle_informative ?P] |- _ => destruct (excluded_middle_informative P) end.

(** Tries each number as a real, as ∞ and as −∞. *)
Ltac numbers :=
  unfold reads, high, low, real_or_infinity, real_or_minus_infinity, min, max, ceil, floor, index, numeral in *;
  repeat match goal with a : number |- _ => destruct a end;
  simpl in *; unfold with_sign_of, by_cases, less in *; simpl in *; split_cases; simpl in *; rewrite ?Real_eq in *;
  try solve [intuition (try congruence; try lra; try (f_equal; nra); try nra)].

Lemma at_most_refl a : a ≤ a. Proof. numbers. Qed.
Lemma at_most_trans a b c : a ≤ b → b ≤ c → a ≤ c. Proof. numbers. Qed.
Lemma at_most_total a b : a ≤ b ∨ b ≤ a. Proof. numbers. Qed.
Lemma at_most_antisym a b : a ≤ b → b ≤ a → a = b. Proof. numbers. Qed.

Lemma cases_law {T} (P : Prop) (a b : T) : (P → by_cases P a b = a) ∧ (¬ P → by_cases P a b = b).
Proof. unfold by_cases; split_cases; tauto. Qed.

(** * Reading a number as a real expression *)
Lemma reads_part a : reads a (real_part a). Proof. numbers. Qed.
Lemma reads_integer z : reads (numeral z) (IZR z). Proof. easy. Qed.
Lemma reads_fraction y z : reads (numeral y / numeral z) (IZR y / IZR z). Proof. easy. Qed.
Lemma reads_neg {a x} : reads a x → reads (− a) (- x). Proof. numbers. Qed.
Lemma reads_add {a b x y} : reads a x → reads b y → reads (a + b) (x + y). Proof. numbers. Qed.
Lemma reads_mul {a b x y} : reads a x → reads b y → reads (a * b) (x * y).
Proof.
  numbers; intros; repeat match goal with H : True → _ |- _ => specialize (H I) end; subst;
  match goal with |- _ = (?u * ?v)%R => first [replace u with 0%R by lra | replace v with 0%R by lra] end; lra.
Qed.
Lemma reads_div {a x} b : reads a x → reads (a / b) (x / real_part b).
Proof. destruct a; try easy. intros H _. now injection (H I) as ->. Qed.

Lemma reads_quotient {a b x y} : reads a x → reads b y → real b → reads (a / b) (x / y).
Proof. intros X Y F. rewrite (Y F). now apply (reads_div (Real y)). Qed.

Definition same_real (x y : R) := (x <= y ∧ y <= x)%R.
Lemma part_law {b y} : reads b y → real b → same_real (real_part b) y.
Proof. intros H F. rewrite (H F). split; simpl; lra. Qed.
Lemma quotient_law (x y : R) : ¬ (y <= 0)%R → same_real (x / y * y) x.
Proof. intro. replace (x / y * y)%R with x by (field; lra). split; lra. Qed.

Lemma le_real {a b x y} : reads a x → reads b y → real a → real b → (a ≤ b ↔ (x <= y)%R).
Proof. numbers. Qed.
Lemma eq_real {a b x y} : reads a x → reads b y → real a → real b → (a = b ↔ same_real x y).
Proof. unfold same_real; numbers. Qed.
Lemma le_any {a b x y} : reads a x → reads b y → (a ≤ b ↔ low a ∨ high b ∨ ¬ high a ∧ ¬ low b ∧ (x <= y)%R).
Proof. numbers. Qed.
Lemma eq_any {a b x y} : reads a x → reads b y →
  (a = b ↔ (high a ↔ high b) ∧ (low a ↔ low b) ∧ (high a ∨ low a ∨ same_real x y)).
Proof. unfold same_real; numbers. Qed.

(** * Flags *)
Lemma real_flags a : real a ↔ ¬ high a ∧ ¬ low a. Proof. numbers. Qed.
Lemma one_flag a : ¬ (high a ∧ low a). Proof. numbers. Qed.
Lemma flags_neg a : (high (− a) ↔ low a) ∧ (low (− a) ↔ high a). Proof. numbers. Qed.
Lemma flags_div a b : (high (a / b) ↔ high a) ∧ (low (a / b) ↔ low a). Proof. numbers. Qed.
Lemma flags_add a b : (high (a + b) ↔ ¬ (low a ∨ low b) ∧ (high a ∨ high b)) ∧ (low (a + b) ↔ low a ∨ low b).
Proof. numbers. Qed.
Lemma flags_mul a b :
  (high (a * b) ↔ high a ∧ 0 < b ∨ low a ∧ b < 0 ∨ high b ∧ 0 < a ∨ low b ∧ a < 0) ∧
  (low (a * b) ↔ high a ∧ b < 0 ∨ low a ∧ 0 < b ∨ high b ∧ a < 0 ∨ low b ∧ 0 < a).
Proof. numbers. Qed.

(** * Roots *)
Lemma real_sqrt a : real (sqrt a). Proof. easy. Qed.
Lemma sqrt_law a : 0 ≤ sqrt a ∧ (real a ∧ 0 ≤ a → sqrt a * sqrt a = a).
Proof. split; [apply sqrt_pos|]. destruct a; intros []; try easy. simpl. f_equal. now apply sqrt_sqrt. Qed.

(** * Rounding *)
Lemma Int_part_IZR z : Int_part (IZR z) = z.
Proof.
  destruct (base_Int_part (IZR z)) as [below%le_IZR near].
  assert (z - 1 < Int_part (IZR z))%Z by (apply lt_IZR; rewrite minus_IZR; lra). lia.
Qed.
Lemma floor_law a : real a → floor a ≤ a ∧ a < floor a + 1.
Proof. pose proof (base_Int_part (real_part a)). numbers. Qed.
Lemma ceil_law a : real a → a ≤ ceil a ∧ ceil a < a + 1.
Proof. pose proof (base_Int_part (real_part (− a))). numbers. Qed.
Lemma apart {a b x y} : reads a x → reads b y → integer a → integer b → (y <= x ∨ x + 1 <= y)%R.
Proof.
  intros X Y [u ->] [v ->]. injection (X I) as <-. injection (Y I) as <-. rewrite <- plus_IZR.
  destruct (Z_le_gt_dec v u); [left | right]; apply IZR_le; lia.
Qed.

(** * What the shape of a term shows *)
Notation not_high := real_or_minus_infinity (only parsing).
Notation not_low := real_or_infinity (only parsing).

Lemma integer_numeral z : integer (numeral z). Proof. now exists z. Qed.
Lemma integer_floor a : integer (floor a). Proof. apply integer_numeral. Qed.
Lemma integer_index i : integer (index i). Proof. apply integer_numeral. Qed.
Lemma integer_add {a b} : integer a → integer b → integer (a + b).
Proof. intros [x ->] [y ->]; simpl. rewrite <- plus_IZR; apply integer_numeral. Qed.
Lemma integer_mul {a b} : integer a → integer b → integer (a * b).
Proof. intros [x ->] [y ->]; simpl. rewrite <- mult_IZR; apply integer_numeral. Qed.
Lemma integer_neg {a} : integer a → integer (− a).
Proof. intros [x ->]; simpl. rewrite <- opp_IZR; apply integer_numeral. Qed.
Lemma integer_ceil a : integer (ceil a). Proof. apply integer_neg, integer_floor. Qed.

Lemma integer_real {a} : integer a → real a. Proof. now intros [z ->]. Qed.
Lemma real_fraction y z : real (numeral y / numeral z). Proof. easy. Qed.
Lemma real_add {a b} : real a → real b → real (a + b). Proof. numbers. Qed.
Lemma real_mul {a b} : real a → real b → real (a * b). Proof. numbers. Qed.
Lemma real_neg {a} : real a → real (− a). Proof. numbers. Qed.
Lemma real_div {a} b : real a → real (a / b). Proof. numbers. Qed.
Lemma real_both {a} : not_high a → not_low a → real a. Proof. numbers. Qed.

Lemma real_not_high {a} : real a → not_high a. Proof. numbers. Qed.
Lemma real_not_low {a} : real a → not_low a. Proof. numbers. Qed.
Lemma not_low_infinity : not_low ∞. Proof. easy. Qed.
Lemma not_high_add {a b} : not_high a → not_high b → not_high (a + b). Proof. numbers. Qed.
Lemma not_low_add {a b} : not_low a → not_low b → not_low (a + b). Proof. numbers. Qed.
Lemma not_high_neg {a} : not_low a → not_high (− a). Proof. numbers. Qed.
Lemma not_low_neg {a} : not_high a → not_low (− a). Proof. numbers. Qed.
Lemma not_high_div {a} b : not_high a → not_high (a / b). Proof. numbers. Qed.
Lemma not_low_div {a} b : not_low a → not_low (a / b). Proof. numbers. Qed.
Lemma not_high_scaled {k a} : real k → 0 ≤ k → not_high a → not_high (k * a) ∧ not_high (a * k). Proof. numbers. Qed.
Lemma not_low_scaled {k a} : real k → 0 ≤ k → not_low a → not_low (k * a) ∧ not_low (a * k). Proof. numbers. Qed.
Lemma not_high_min a b : not_high a ∨ not_high b → not_high (min a b). Proof. numbers. Qed.
Lemma not_low_max a b : not_low a ∨ not_low b → not_low (max a b). Proof. numbers. Qed.

Lemma shape_ite (Q : number → Prop) P {a b} : Q a → Q b → Q (by_cases P a b).
Proof. unfold by_cases; split_cases; auto. Qed.
Lemma shape_min (Q : number → Prop) {a b} : Q a → Q b → Q (min a b). Proof. apply shape_ite. Qed.
Lemma shape_max (Q : number → Prop) {a b} : Q a → Q b → Q (max a b). Proof. apply shape_ite. Qed.

(** * Logic *)
Definition counterexample {T} (default : T) (P : T → Prop) := epsilon (inhabits default) (λ x, ¬ P x).
Definition example {T} (default : T) (P : T → Prop) := epsilon (inhabits default) P.

Lemma counterexample_law {T} (default : T) (P : T → Prop) : P (counterexample default P) → ∀ x, P x.
Proof. intros H x. apply NNPP; intro. now apply (epsilon_spec (inhabits default) (λ x, ¬ P x)); [exists x|]. Qed.
Lemma example_law {T} (default : T) (P : T → Prop) : ex P → P (example default P).
Proof. apply epsilon_spec. Qed.
Lemma transport {T} {a b : T} (P : T → Prop) : a = b → P a → P b.
Proof. now intros ->. Qed.
Lemma equal_iff {P Q : Prop} : P = Q → (P ↔ Q).
Proof. now intros ->. Qed.

(** Exact evaluation. Classical reals do not compute, so each operation has a twin on rationals, and a lemma that the
    two agree. Putting the lemmas together along a formula gives a program that decides it. *)
From stdpp Require Import gmap.
From Coq Require Import QArith Qreals Qround Lra Lia Classical.
From Companion Require Import Model Numbers Teams Laws.

Inductive exact := Rational (q : Q) | Above | Below.
Definition meaning x := match x with Rational q => Real (Q2R q) | Above => ∞ | Below => −∞ end.
Definition computes x a := meaning x = a.
Definition decides (b : bool) (P : Prop) := b = true ↔ P.

Lemma evaluated {b P} : decides b P → b = true → P. Proof. now intros []. Qed.
Lemma e_as {b P Q} : (P ↔ Q) → decides b P → decides b Q. Proof. unfold decides; tauto. Qed.
Lemma e_known {P : Prop} : P → decides true P. Proof. now split. Qed.
Lemma e_refuted {P : Prop} : ¬ P → decides false P. Proof. now split. Qed.

(** A lazy [if]. Coq's unification would run a bare one, with its slow evaluator. *)
Definition branch {T} (test : bool) (yes no : unit → T) := if test then yes tt else no tt.
Notation "'When' t 'then' x 'else' y" := (branch t (λ _, x) (λ _, y)) (at level 200).

(** * Connectives *)
Ltac booleans := unfold decides, branch; repeat match goal with b : bool |- _ => destruct b end; simpl; intuition congruence.
Lemma e_not {a P} : decides a P → decides (negb a) (¬ P). Proof. booleans. Qed.
Lemma e_and {a b P Q} : decides a P → decides b Q → decides (When a then b else false) (P ∧ Q). Proof. booleans. Qed.
Lemma e_or {a b P Q} : decides a P → decides b Q → decides (When a then true else b) (P ∨ Q). Proof. booleans. Qed.
Lemma e_implies {a b P Q} : decides a P → decides b Q → decides (When a then b else true) (P → Q). Proof. booleans. Qed.
Lemma e_iff {a b P Q} : decides a P → decides b Q → decides (Bool.eqb a b) (P ↔ Q). Proof. booleans. Qed.
Lemma cases_decided {T b P} (x y : T) : decides b P → (When b then x else y) = by_cases P x y.
Proof. unfold by_cases; split_cases; booleans. Qed.

(** * Numbers *)
Definition zero := Rational 0%Q.
Definition le x y := match x, y with Rational u, Rational v => Qle_bool u v | Below, _ | _, Above => true | _, _ => false end.
Definition neg x := match x with Rational u => Rational (- u)%Q | Above => Below | Below => Above end.
Definition add x y := match x, y with
  | Rational u, Rational v => Rational (Qred (u + v)%Q) | Below, _ | _, Below => Below | _, _ => Above end.
Definition signed x big := When negb (le x zero) then big else When negb (le zero x) then neg big else zero.
Definition mul x y := match x, y with
  | Rational u, Rational v => Rational (Qred (u * v)%Q) | Rational _, _ => signed x y | _, _ => signed y x end.
Definition part x := match x with Rational u => u | _ => 0%Q end.
Definition div x y := match x with Rational u => Rational (Qred (u / part y)%Q) | _ => x end.
Definition whole (z : Z) := Rational (inject_Z z).
Definition equal x y := When le x y then le y x else false.
Definition lower x y := When le x y then x else y.
Definition higher x y := When le y x then x else y.
Definition is_real x := match x with Rational _ => true | _ => false end.

Lemma Q2R_reduced q : Q2R (Qred q) = Q2R q. Proof. apply Qeq_eqR, Qred_correct. Qed.
Lemma Q2R_whole z : Q2R (inject_Z z) = IZR z. Proof. unfold Q2R; simpl; lra. Qed.
Local Opaque Qred.
Ltac twins := unfold computes, decides in *; intros; subst; repeat match goal with x : exact |- _ => destruct x end.

Lemma e_integer z : computes (whole z) (numeral z). Proof. unfold computes, numeral; simpl. now rewrite Q2R_whole. Qed.
Lemma e_fraction z d : computes (Rational (z # d)) (numeral z / numeral (Zpos d)). Proof. easy. Qed.
Lemma e_infinity : computes Above ∞. Proof. easy. Qed.
Lemma e_le {x y a b} : computes x a → computes y b → decides (le x y) (a ≤ b).
Proof. twins; simpl; try easy. rewrite Qle_bool_iff. split; auto using Qle_Rle, Rle_Qle. Qed.
Lemma e_lt {x y a b} : computes x a → computes y b → decides (negb (le y x)) (a < b).
Proof. intros. now apply e_not, e_le. Qed.
Lemma e_eq {x y a b} : computes x a → computes y b → decides (equal x y) (a = b).
Proof.
  intros X Y. refine (e_as _ (e_and (e_le X Y) (e_le Y X))).
  split; [intros []; now apply at_most_antisym | intros ->; auto using at_most_refl].
Qed.
Lemma e_finite {x a} : computes x a → decides (is_real x) (real a). Proof. now twins. Qed.
Lemma e_ite {t P x y a b} : decides t P → computes x a → computes y b → computes (When t then x else y) (by_cases P a b).
Proof. intros H <- <-. rewrite <- (cases_decided _ _ H). now destruct t. Qed.
Lemma e_neg {x a} : computes x a → computes (neg x) (− a). Proof. twins; simpl; now rewrite ?Q2R_opp. Qed.
Lemma e_add {x y a b} : computes x a → computes y b → computes (add x y) (a + b).
Proof. twins; simpl; now rewrite ?Q2R_reduced, ?Q2R_plus. Qed.
Lemma e_mul {x y a b} : computes x a → computes y b → computes (mul x y) (a * b).
Proof.
  assert (S : ∀ x y, meaning (signed x y) = with_sign_of (meaning x) (meaning y)).
  { pose proof (e_integer 0) as Z. intros u v. apply e_ite; [now apply e_lt | easy|].
    apply e_ite; [now apply e_lt | now apply e_neg | easy]. }
  twins; cbn [mul]; rewrite ?S; try easy. simpl. now rewrite Q2R_reduced, Q2R_mult.
Qed.
Lemma part_meaning x : Q2R (part x) = real_part (meaning x). Proof. destruct x; try easy; apply (Q2R_whole 0). Qed.
Lemma e_div {x y a b} : computes x a → computes y b → computes (div x y) (a / b).
Proof.
  intros <- <-. destruct x; try easy. unfold computes; simpl. rewrite <- part_meaning, Q2R_reduced. f_equal.
  destruct (Qeq_dec (part y) 0) as [E|]; [|now apply Q2R_div].
  unfold Qdiv, Rdiv. rewrite Q2R_mult. f_equal. rewrite (Qeq_eqR _ _ E), (Qeq_eqR (/ part y) 0) by now rewrite E.
  change 0%Q with (inject_Z 0). now rewrite Q2R_whole, Rinv_0.
Qed.
Lemma e_min {x y a b} : computes x a → computes y b → computes (lower x y) (min a b).
Proof. intros. apply e_ite; auto using @e_le. Qed.
Lemma e_max {x y a b} : computes x a → computes y b → computes (higher x y) (max a b).
Proof. intros. apply e_ite; auto using @e_le. Qed.
Lemma e_agent {x a} : computes x a → Qfloor (part x) = agent_number a.
Proof.
  intros <-. unfold agent_number. rewrite <- part_meaning. generalize (part x); intro q.
  generalize (Qle_Rle _ _ (Qfloor_le q)) (Qlt_Rlt _ _ (Qlt_floor q)) (base_Int_part (Q2R q)).
  rewrite !Q2R_whole, plus_IZR. intros ? ? [].
  assert (Qfloor q < Int_part (Q2R q) + 1 ∧ Int_part (Q2R q) < Qfloor q + 1)%Z; [|lia].
  split; apply lt_IZR; rewrite plus_IZR; lra.
Qed.
Lemma e_floor {x a} : computes x a → computes (whole (Qfloor (part x))) (floor a).
Proof. intros ->%e_agent. apply e_integer. Qed.
Lemma e_ceil {x a} : computes x a → computes (neg (whole (Qfloor (part (neg x))))) (ceil a).
Proof. intro. now apply e_neg, e_floor, e_neg. Qed.
Lemma e_index {i j : agent} : i = j → computes (whole i) (index j). Proof. intros ->. apply e_integer. Qed.

(** * Teams, which are their own twins *)
Definition has (i : Z) (S : gset Z) := bool_decide (elem_of i S).
Definition chosen (S : gset Z) (test : agent → bool) : team := filter (λ i, test i = true) S.

Lemma e_member {i j : agent} {S T : team} : i = j → S = T → decides (has i S) (j ∈ T).
Proof. intros -> ->. apply bool_decide_eq_true. Qed.
Lemma e_is {i j k l : agent} : i = j → k = l → decides (Z.eqb i k) (j = l). Proof. intros -> ->. apply Z.eqb_eq. Qed.
Lemma e_single {i j} : i = j → single i = single j. Proof. congruence. Qed.
Lemma e_union {S T U V} : S = T → U = V → S ∪ U = T ∪ V. Proof. congruence. Qed.
Lemma e_inter {S T U V} : S = T → U = V → S ∩ U = T ∩ V. Proof. congruence. Qed.
Lemma e_minus {S T U V} : S = T → U = V → S ∖ U = T ∖ V. Proof. congruence. Qed.
Lemma e_first {x a} : computes x a → (list_to_set (seqZ 1 (Qfloor (part x))) : team) = first a.
Proof. now intros ->%e_agent. Qed.
Lemma e_team_ite {t P} {S T U V : team} : decides t P → S = T → U = V → (When t then S else U) = by_cases P T V.
Proof. intros H -> ->. now apply cases_decided. Qed.
Lemma e_those {S T t P} : S = T → (∀ i, decides (t i) (P i)) → chosen S t = those T P.
Proof.
  intros -> H. apply same_members; intro i. rewrite in_those. specialize (H i). unfold decides, chosen, member, team, agent in *.
  rewrite elem_of_filter. tauto.
Qed.

Lemma all_listed {X} {l : list X} {G t P} : (∀ x, In x l ↔ G x) → (∀ x, decides (t x) (P x)) →
  decides (List.forallb t l) (∀ x, G x → P x).
Proof. unfold decides. intros L H. rewrite forallb_forall. now setoid_rewrite L; setoid_rewrite H. Qed.
Lemma some_listed {X} {l : list X} {G t P} : (∀ x, In x l ↔ G x) → (∀ x, decides (t x) (P x)) →
  decides (List.existsb t l) (∃ x, G x ∧ P x).
Proof. unfold decides. intros L H. rewrite existsb_exists. now setoid_rewrite L; setoid_rewrite H. Qed.
Lemma e_forall_agent {S T t P} : S = T → (∀ i, decides (t i) (P i)) → decides (List.forallb t (members S)) (∀ i, i ∈ T → P i).
Proof. intros ->. apply all_listed. intro; apply in_members. Qed.
Lemma e_exists_agent {S T t P} : S = T → (∀ i, decides (t i) (P i)) → decides (List.existsb t (members S)) (∃ i, i ∈ T ∧ P i).
Proof. intros ->. apply some_listed. intro; apply in_members. Qed.
Lemma e_forall_team {S T t P} : S = T → (∀ U, decides (t U) (P U)) → decides (List.forallb t (subteams S)) (∀ U, U ⊆ T → P U).
Proof. intros ->. apply all_listed. intro; apply in_subteams. Qed.
Lemma e_exists_team {S T t P} : S = T → (∀ U, decides (t U) (P U)) → decides (List.existsb t (subteams S)) (∃ U, U ⊆ T ∧ P U).
Proof. intros ->. apply some_listed. intro; apply in_subteams. Qed.

Definition within S (T : team) := List.forallb (λ i, has i T) (members S).
Definition alike S T := When within S T then within T S else false.
Lemma e_subset {S T U V} : S = T → U = V → decides (within S U) (T ⊆ V).
Proof. intros ? ->. apply e_forall_agent; auto. intro. now apply e_member. Qed.
Lemma e_same {S T U V} : S = T → U = V → decides (alike S U) (T = V).
Proof. intros X Y. refine (e_as _ (e_and (e_subset X Y) (e_subset Y X))). clear. sets. Qed.

Definition total S (u : agent → exact) := foldr (λ i rest, add (u i) rest) zero (members S).
Lemma e_sum {S T u w} : S = T → (∀ i, computes (u i) (w i)) → computes (total S u) (sum T w).
Proof.
  intros -> H. unfold total, sum, members. induction (elements T); [apply (e_integer 0) | now apply e_add].
Qed.

(** * Maxima and optima *)
Definition highest {X} (u : X → exact) l := foldr (λ x rest, higher (u x) rest) Below l.
Lemma highest_is {X} {u : X → exact} {w l x} : (∀ y, computes (u y) (w y)) →
  In x l → (∀ y, In y l → w y ≤ w x) → computes (highest u l) (w x).
Proof.
  intros H inside top. assert (K : meaning (highest u l) ≤ w x ∧ (In x l → w x ≤ meaning (highest u l))).
  { clear inside. induction l as [|y l IH]; [easy|]. cbn [highest foldr]. fold (highest u l).
    rewrite (e_max (H y) eq_refl). destruct IH as [below reached]; [intros; apply top; now right|].
    generalize (top y (or_introl eq_refl)). intro here. unfold max, by_cases; split_cases; split; auto.
    - intros [->|?%reached]; eauto using at_most_refl, at_most_trans.
    - intros [->|?%reached]; auto. destruct (at_most_total (w x) (meaning (highest u l))); tauto. }
  apply at_most_antisym; tauto.
Qed.
Lemma e_maximum {S T u w} : S = T → (∀ i, computes (u i) (w i)) →
  computes (When alike S ∅ then zero else highest u (members S)) (maximum T w).
Proof.
  intros -> H. destruct (maximum_law T w) as (top & empty & some). rewrite (cases_decided _ _ (e_same eq_refl eq_refl)).
  unfold by_cases; split_cases; [rewrite empty by easy; apply (e_integer 0)|].
  destruct some as (i & inside & E); auto. rewrite <- E in *. apply highest_is; auto; setoid_rewrite in_members; auto.
Qed.
Lemma e_optimum I (φ : objective) {x B S pool u v} : computes x B → S = pool →
  (∀ T, computes (u T) (p I T)) → (∀ T, computes (v T) (φ I T)) → 0 ≤ B →
  computes (highest v (List.filter (λ T, le (u T) x) (subteams S))) (φ I (optimum I φ B pool)).
Proof.
  intros X -> U V positive. destruct (optimum_law I φ B pool positive) as [allowed top].
  assert (L : ∀ T, In T (List.filter (λ T, le (u T) x) (subteams pool)) ↔ T ⊆ pool ∧ p I T ≤ B).
  { intro T. rewrite filter_In, in_subteams. generalize (e_le (U T) X). unfold decides. tauto. }
  apply highest_is; [easy | now apply L | intros T []%L; auto].
Qed.

(** * Words of the model. A part that the definition repeats is computed once. *)
Definition share_of m k := When negb (le m zero) then div k m else When equal k zero then zero else Above.
Definition profit_of pay worth := When negb (le Above pay) then mul (add (whole 1) (neg pay)) worth else Below.
Lemma e_share I i S {m k} : computes m (marginal I i S) → computes k (c I i) → computes (share_of m k) (share I i S).
Proof. pose proof (e_integer 0). intros. apply e_ite; auto using @e_lt, @e_div, @e_ite, @e_eq, e_infinity. Qed.
Lemma e_g I S {x y} : computes x (p I S) → computes y (f I S) → computes (profit_of x y) (g I S).
Proof. intros. apply e_ite; [now apply e_lt | auto using @e_mul, @e_add, @e_neg, e_integer | easy]. Qed.

Lemma valid_locally I : (f I ∅ = 0 ∧ (∀ i, i ∈ A I → 0 ≤ c I i) ∧
  ∀ S, S ⊆ A I → 0 ≤ f I S ∧ f I S ≤ 1 ∧ ∀ i, i ∈ S → f I (S ∖ single i) ≤ f I S) ↔ valid I.
Proof.
  split; intros (?&?&range); (split; [|split]); auto; intros S inside; destruct (range S inside) as (?&?&rising);
  repeat split; auto; [|intros; apply rising; clear; sets].
  assert (K : ∀ D, f I (S ∖ D) ≤ f I S).
  { induction D as [|i D _ IH] using team_induction; [replace (S ∖ ∅) with S by (clear; sets); apply at_most_refl|].
    destruct (classic (i ∈ S ∖ D)) as [m|m]; [|now replace (S ∖ (single i ∪ D)) with (S ∖ D) by (clear - m; sets)].
    replace (S ∖ (single i ∪ D)) with (S ∖ D ∖ single i) by (clear; sets).
    eapply at_most_trans; [apply range; auto; clear - inside; sets | easy]. }
  intros T t. replace T with (S ∖ (S ∖ T)); auto. apply same_members; intro j. clear - t. destruct (classic (j ∈ T)); sets.
Qed.
Lemma additive_first {I} : real_valued I → (additive I ∨ submodular I) ↔ submodular I.
Proof.
  intros [F _]. split; auto. intros [[_ H]|]; auto.
  assert (K : ∀ S i, S ⊆ A I → i ∈ S → marginal I i S = f I (single i)).
  { intros S i inside m. unfold marginal. rewrite (H S), (sum_pick i), <- (H (S ∖ single i)) by (auto; clear - inside; sets).
    generalize (F (single i)) (F (S ∖ single i)). generalize (f I (single i)) (f I (S ∖ single i)). clear. intros ? ?; numbers. }
  intros S s T t i m. rewrite !K; auto using at_most_refl. intros ? ?; auto.
Qed.

(** No supporting clause exists if some parts of S cover each member k times, and are worth less than k·f(S). *)
Definition over_parts (u : team → number) parts := foldr (λ T rest, u T + rest) 0 parts.
Lemma not_xos I S k parts : S ⊆ A I ∧ real k ∧ foldr (λ T rest, T ⊆ S ∧ rest) True parts ∧
  (∀ i, i ∈ S → k ≤ over_parts (λ T, If i ∈ T then 1 else 0) parts) ∧ over_parts (f I) parts < k * f I S → ¬ xos I.
Proof.
  intros (inside & finite & parted & covered & cheap) X. destruct (X S inside) as [(a & positive & worth & below) _].
  apply cheap. rewrite <- worth, sum_scale by easy.
  apply at_most_trans with (sum S (λ i, over_parts (λ T, If i ∈ T then Real (a i) else 0) parts)).
  - apply sum_at_most. intros i m. generalize (covered i m) (positive i m).
    assert (∃ x, over_parts (λ T, If i ∈ T then 1 else 0) parts = Real x ∧
      over_parts (λ T, If i ∈ T then Real (a i) else 0) parts = Real (x * a i)) as (x & -> & ->); [|clear - finite; numbers].
    clear. induction parts as [|T parts IH]; [exists 0%R; now rewrite Rmult_0_l|]. destruct IH as (x & E & F).
    unfold over_parts in *. cbn [foldr]. rewrite E, F. unfold by_cases; split_cases; [exists (1 + x)%R | exists x]; split; simpl; f_equal; lra.
  - clear covered cheap. induction parts as [|T parts IH]; cbn [over_parts foldr]; [rewrite sum_zero; apply at_most_refl|].
    destruct parted as [t rest]. rewrite <- sum_add, <- (sum_within S T (λ i, Real (a i))) by easy.
    generalize (below T t) (IH rest). unfold over_parts. clear. hide_sums.
    generalize (f I T) (foldr (λ T rest, f I T + rest) 0 parts). intros ? ?; numbers.
Qed.

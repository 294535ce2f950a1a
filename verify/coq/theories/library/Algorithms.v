(** Rules for [always], for [can_give], and for loops that are only an induction. *)
From Coq Require Import Lra Classical Zwf.
From Companion Require Import Model Numbers.

Definition outcome {X T} (again : X → Prop) (done : T → Prop) (r : round X T) :=
  match r with Again x => again x | Done y => done y end.
Definition closer (after before : number) := after < before ∧ 0 ≤ before.

Lemma descent {X} (invariant P : X → Prop) (measure : X → number) : (∀ x, invariant x → integer (measure x)) →
  (∀ x, invariant x → (∀ y, invariant y ∧ closer (measure y) (measure x) → P y) → P x) → ∀ x, invariant x → P x.
Proof.
  intros whole step x H. destruct (whole x H) as [z E]. revert x H E.
  induction z as [z IH] using (well_founded_induction (Zwf_well_founded 0)). intros x H E.
  apply step; auto. intros y (kept & smaller & positive). destruct (whole y kept) as [u F].
  rewrite E, ?F in *. apply (IH u); auto. split; [now apply le_IZR | apply lt_IZR; clear - smaller; numbers].
Qed.

Lemma induction_then {X} {goal : Prop} (invariant test : X → Prop) (measure : X → number) start :
  (∀ x, invariant x → integer (measure x)) → invariant start →
  (∀ x, invariant x → test x → (∀ y, ¬ (invariant y ∧ closer (measure y) (measure x))) → False) →
  (∀ x, invariant x → ¬ test x → goal) → goal.
Proof.
  intros whole H step after. apply NNPP; intro denial. revert start H.
  apply (descent invariant (λ _, False) measure whole). intros x H IH. destruct (classic (test x)); eauto.
Qed.

Lemma vacuously {P : Prop} (Q : Prop) : ¬ P → P → Q. Proof. tauto. Qed.
Lemma any_member {T} {P : T → Prop} : (∃ x, P x ∧ True) → ex P. Proof. firstorder. Qed.

Lemma always_return {T} (x : T) (Q : T → Prop) : Q x → always (Return x) Q.
Proof. split; [easy | now intros ? ->]. Qed.
Lemma always_any {T} (P : T → Prop) : ex P → always (Any P) P.
Proof. now split. Qed.
Lemma always_then {X T} {a : algorithm X} {P} {rest : X → algorithm T} {Q} :
  always a P → (∀ x, P x → always (rest x) Q) → always (Then a rest) Q.
Proof. intros [E H] K. split; [split; auto; intros; now apply K, H | intros y (x & fine%H%K & ?); now apply fine]. Qed.
Lemma always_if {T} (P : Prop) {a b : algorithm T} {Q} : (P → always a Q) → (¬ P → always b Q) → always (by_cases P a b) Q.
Proof. unfold by_cases; split_cases; auto. Qed.

Lemma always_loop {X T} (invariant : X → Prop) (measure : X → number) start (body : X → algorithm (round X T)) Q :
  (∀ x, invariant x → integer (measure x)) → invariant start →
  (∀ x, invariant x → always (body x) (outcome (λ y, invariant y ∧ closer (measure y) (measure x)) Q)) →
  always (Loop start body) Q.
Proof.
  intros whole H step.
  assert (kept : ∀ x y, clos_refl_trans _ (λ u v, can_give (body u) (Again v)) x y → invariant x → invariant y).
  { induction 1 as [x y run| |]; auto. intro K. apply (proj2 (step x K) _ run). }
  split; [split|].
  - revert start H. apply (descent invariant _ measure whole). intros x H IH. constructor. intros y run.
    apply IH, (proj2 (step x H) _ run).
  - intros y reached. apply step. eauto.
  - intros y (last & reached & run). apply (proj2 (step last (kept _ _ reached H)) _ run).
Qed.

Lemma always_while {X T} (invariant test : X → Prop) (measure : X → number) start {body} {rest : X → algorithm T} {Q} :
  (∀ x, invariant x → integer (measure x)) → invariant start →
  (∀ x, invariant x → test x → always (body x) (outcome (λ y, invariant y ∧ closer (measure y) (measure x)) Q)) →
  (∀ x, invariant x → ¬ test x → always (rest x) Q) → always (While start test body rest) Q.
Proof.
  intros whole H step after. apply (always_loop invariant measure); auto. intros x K.
  apply always_if; auto. intro. apply (always_then (P := Q)); auto. intros. now apply always_return.
Qed.

(** An algorithm that always ends has a run, so its conclusion holds of something. *)
Lemma ends_with_something {T} (a : algorithm T) : ends a → ∃ y, can_give a y.
Proof.
  induction a as [T x|T P|X T a IHa rest IH|X T x body IH]; simpl; eauto.
  - intros [[x run]%IHa K]. destruct (IH x (K x run)) as [y]. eauto.
  - intros [finite K]. induction finite as [x _ later]. destruct (IH x (K x (rt_refl _ _ _))) as [[next|y] run].
    + destruct (later next run) as (y & last & ? & ?).
      * intros z ?. apply K. eapply rt_trans; [apply rt_step, run | easy].
      * exists y, last. split; auto. eapply rt_trans; [apply rt_step, run | easy].
    + exists y, x. auto using rt_refl.
Qed.
Lemma always_exists {T} {a : algorithm T} {Q} : always a Q → ex Q.
Proof. intros [[y run]%ends_with_something all]. eauto. Qed.

(** * One run *)
Lemma gives_return {T} (x : T) : can_give (Return x) x. Proof. easy. Qed.
Lemma gives_any {T} (P : T → Prop) x : P x → can_give (Any P) x. Proof. easy. Qed.
Lemma gives_then {X T} {a : algorithm X} {rest : X → algorithm T} x {y} :
  can_give a x → can_give (rest x) y → can_give (Then a rest) y.
Proof. simpl; eauto. Qed.
Lemma gives_if {T} {P : Prop} {a b : algorithm T} {y} : P → can_give a y → can_give (by_cases P a b) y.
Proof. unfold by_cases; split_cases; tauto. Qed.
Lemma gives_else {T} {P : Prop} {a b : algorithm T} {y} : ¬ P → can_give b y → can_give (by_cases P a b) y.
Proof. unfold by_cases; split_cases; tauto. Qed.

Section While.
  Context {X T : Type} {x : X} {test : X → Prop} {body : X → algorithm (round X T)} {rest : X → algorithm T} {y : T}.
  Lemma gives_again next : test x → can_give (body x) (Again next) → can_give (While next test body rest) y →
    can_give (While x test body rest) y.
  Proof. intros ? ? (last&?&?). exists last. split; auto. eapply rt_trans; [apply rt_step, gives_if|]; eauto. Qed.
  Lemma gives_early : test x → can_give (body x) (Done y) → can_give (While x test body rest) y.
  Proof. exists x. split; [apply rt_refl | now apply gives_if]. Qed.
  Lemma gives_after : ¬ test x → can_give (rest x) y → can_give (While x test body rest) y.
  Proof. exists x. split; [apply rt_refl | apply gives_else; simpl; eauto]. Qed.
End While.

(** Read the algorithm off the goal, before the reasons. *)
Arguments gives_then {X T a rest} x {y} & _ _.
Arguments gives_if {T P a b y} & _ _.
Arguments gives_else {T P a b y} & _ _.
Arguments gives_any {T} P x & _.
Arguments gives_again {X T x test body rest y} next & _ _ _.
Arguments gives_early {X T x test body rest y} & _ _.
Arguments gives_after {X T x test body rest y} & _ _.

(** The facts about the model that the Python engine takes as axioms. *)
From Coq Require Import Lra Classical FunctionalExtensionality List.
From Companion Require Import Model Numbers Teams.

Lemma real_f {I} S : real_valued I → real (f I S). Proof. now intros []. Qed.
Lemma real_c {I} i : real_valued I → real (c I i). Proof. now intros []. Qed.
Lemma real_clause I S i : real (clause I S i). Proof. easy. Qed.
Lemma real_instance S {u v} : (∀ T, real (u T)) → (∀ i, real (v i)) → real_valued (Instance S u v).
Proof. now split. Qed.
Lemma not_low_share {I} i S : real_valued I → not_low (share I i S).
Proof. intros [_ H]. refine (shape_ite not_low _ (real_not_low (real_div _ (H i))) _). now refine (shape_ite not_low _ _ _). Qed.
Lemma not_high_g {I} S : real_valued I → not_high (g I S).
Proof.
  intro H. generalize (real_f S H) (not_low_sum S (λ i, not_low_share i S H)). unfold g, p.
  generalize (f I S). hide_sums. clear. intro; numbers.
Qed.

Lemma reward_law I S : valid I ∧ S ⊆ A I → 0 ≤ f I S ∧ f I S ≤ 1 ∧ (S = ∅ → f I S = 0).
Proof. intros [(zero&_&range) inside]. destruct (range S inside) as (?&?&_). repeat split; auto. now intros ->. Qed.
Lemma monotone_law I S T : valid I → S ⊆ A I → T ⊆ S → f I T ≤ f I S.
Proof. intros (_&_&range) inside. now apply range. Qed.
Lemma c_law I i : valid I ∧ i ∈ A I → 0 ≤ c I i. Proof. intros [(_&H&_) ?]; auto. Qed.
Lemma cost_law I S : valid I ∧ S ⊆ A I → 0 ≤ cost I S. Proof. intros []; apply sum_not_negative; auto using c_law. Qed.
Lemma share_law I i S : valid I ∧ i ∈ A I → 0 ≤ share I i S.
Proof.
  intros H%c_law. revert H. unfold share. generalize (c I i) (marginal I i S). intros a [x| |].
  - pose proof (Rinv_0_lt_compat x). destruct (Rle_dec x 0); [|assert (0 < / x)%R by lra]; numbers.
  - unfold over, Rdiv; simpl; rewrite Rinv_0; numbers.
  - numbers.
Qed.
Lemma p_law I S : valid I ∧ S ⊆ A I → 0 ≤ p I S. Proof. intros []; apply sum_not_negative; auto using share_law. Qed.

Lemma optimum_law I (φ : objective) B pool : 0 ≤ B → let S := optimum I φ B pool in
  (S ⊆ pool ∧ p I S ≤ B) ∧ ∀ T, T ⊆ pool → p I T ≤ B → φ I T ≤ φ I S.
Proof.
  intro H. cbv zeta. unfold optimum. apply epsilon_spec.
  destruct (list_has_best (λ S, p I S ≤ B) (φ I) (subteams pool)) as (S & inside%in_subteams & cheap & top).
  { exists ∅. rewrite in_subteams. unfold p. rewrite sum_nobody. split; [now intros ? ?%in_nobody | easy]. }
  exists S. split; auto. intros T ?%in_subteams. auto.
Qed.

Lemma xos_law I : xos I ↔ ∀ S, S ⊆ A I → (∀ i, i ∈ S → 0 ≤ clause I S i) ∧ sum S (λ i, clause I S i) = f I S ∧
  (∀ T, T ⊆ S → sum T (λ i, clause I S i) ≤ f I T) ∧ ∀ T, T ⊆ S → f I T ≤ f I S.
Proof.
  split; intros H S inside%H.
  - destruct inside as [some ?]. destruct (epsilon_spec (inhabits (λ _, 0%R)) _ some) as (?&?&?). auto.
  - destruct inside as (?&?&?&?). split; auto. eexists. repeat split; eassumption.
Qed.
Lemma xos_by I (v : team → agent → number) : valid I ∧ (∀ S, S ⊆ A I → supports I (v S) S) →
  xos I.
Proof.
  intros [V H] S inside. split; [|eauto using monotone_law]. exists (λ j, real_part (v S j)).
  destruct (H S inside) as (positive & total & below).
  assert (E : ∀ i, i ∈ S → Real (real_part (v S i)) = v S i).
  { intros i m. symmetry. apply reads_part. revert i m. apply sum_real_law. rewrite total.
    generalize (reward_law I S (conj V inside)). generalize (f I S). clear. intro; numbers. }
  split; [intros; rewrite E; auto|]. split; [rewrite <- total; now apply sum_equal|].
  intros T t. rewrite (sum_equal T _ (v S)); auto.
Qed.

(** For a claim whose statement needs no instance, while its proof does. *)
Lemma some_instance : ∃ I, real_valued I ∧ valid I ∧ numbered I.
Proof.
  exists (Instance ∅ (λ _, 0) (λ _, 0)). repeat split; try easy; try (intros; simpl; lra).
  unfold numbered, size. cbn [A]. rewrite sum_nobody. unfold first, agent_number. simpl. now rewrite Int_part_IZR.
Qed.

(** * The axioms that a proof can cite, with their variables in the order of their Python statements. *)
Lemma axiom_reward_range I S : real_valued I → valid I → S ⊆ A I → 0 ≤ f I S ∧ f I S ≤ 1 ∧ (S = ∅ → f I S = 0).
Proof. auto using reward_law. Qed.
Lemma axiom_monotone I T S : real_valued I → valid I → T ⊆ A I → S ⊆ A I → T ⊆ S → f I T ≤ f I S.
Proof. auto using monotone_law. Qed.
Lemma axiom_costs I i S : real_valued I → valid I → i ∈ A I → S ⊆ A I → 0 ≤ c I i ∧ 0 ≤ cost I S.
Proof. auto using c_law, cost_law. Qed.
Lemma axiom_shares I i S : real_valued I → valid I → i ∈ A I → S ⊆ A I → 0 ≤ share I i S ∧ 0 ≤ p I S.
Proof. auto using share_law, p_law. Qed.
Lemma axiom_sizes I S : real_valued I → valid I → S ⊆ A I → 0 ≤ size S ∧ (size S = 0 ↔ S = ∅).
Proof. auto using size_law. Qed.
Lemma axiom_singleton I S : real_valued I → valid I → S ⊆ A I → size S = 1 → ∃ i, i ∈ S ∧ S = single i.
Proof. auto using singleton_law. Qed.
Lemma axiom_numbering I k : real_valued I → integer k → valid I → numbered I → numbered I ∧ (0 ≤ k → size (first k) = k).
Proof. auto using first_law. Qed.
Lemma axiom_maximum I S w : real_valued I → weights_are not_low w → valid I → S ⊆ A I →
  (∀ i, i ∈ S → w i ≤ maximum S w) ∧ (S = ∅ → maximum S w = 0) ∧ (S ≠ ∅ → ∃ i, i ∈ S ∧ w i = maximum S w).
Proof. auto using maximum_law. Qed.
Lemma axiom_optimum I B S φ : real_valued I → real B → values_are not_high φ → valid I → S ⊆ A I →
  let T := optimum I φ B S in
  (0 ≤ B ∧ S ⊆ A I → T ⊆ S ∧ p I T ≤ B) ∧ (0 ≤ B ∧ S ⊆ A I → ∀ U, U ⊆ S → p I U ≤ B → φ I U ≤ φ I T).
Proof. intros _ _ _ _ _. split; intros [H _]; apply (optimum_law I φ B S H). Qed.

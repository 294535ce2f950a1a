(** Finite sets, sums and maxima. *)
From stdpp Require Import gmap.
From Coq Require Import Lra Lia Classical.
From Companion Require Import Model Numbers.

Definition someone : agent := 0%Z.
Ltac sets := unfold subteam, member, nobody, single, either, both, without, team, agent in *; set_solver.

Lemma in_union i S T : i ∈ S ∪ T ↔ i ∈ S ∨ i ∈ T. Proof. sets. Qed.
Lemma in_inter i S T : i ∈ S ∩ T ↔ i ∈ S ∧ i ∈ T. Proof. sets. Qed.
Lemma in_minus i S T : i ∈ S ∖ T ↔ i ∈ S ∧ ¬ i ∈ T. Proof. sets. Qed.
Lemma in_single i j : i ∈ single j ↔ i = j. Proof. sets. Qed.
Lemma in_nobody i : ¬ i ∈ ∅. Proof. sets. Qed.
Lemma in_those i S P : i ∈ those S P ↔ i ∈ S ∧ P i.
Proof. unfold those, member, team, agent in *. rewrite elem_of_filter. tauto. Qed.
Lemma in_ite i (P : Prop) S T : (P → (i ∈ by_cases P S T ↔ i ∈ S)) ∧ (¬ P → (i ∈ by_cases P S T ↔ i ∈ T)).
Proof. unfold by_cases; split_cases; tauto. Qed.
Lemma in_first i k : integer k → (i ∈ first k ↔ 1 ≤ index i ∧ index i ≤ k).
Proof.
  intros [z ->]. unfold member, first, agent_number, team, agent in *; simpl.
  rewrite Int_part_IZR, elem_of_list_to_set, elem_of_seqZ.
  split; [intro; split; apply IZR_le; lia | intros [?%le_IZR ?%le_IZR]; lia].
Qed.
Lemma in_same i (S T : team) : S = T → (i ∈ S ↔ i ∈ T). Proof. now intros ->. Qed.
Lemma in_alike S (i j : agent) : i = j → (i ∈ S ↔ j ∈ S). Proof. now intros ->. Qed.
Lemma same_agent (i j : agent) : i = j ↔ same_real (real_part (index i)) (real_part (index j)).
Proof. split; [intros ->; split; lra | intros []; apply eq_IZR; simpl in *; lra]. Qed.
Lemma index_law k : integer k → index (agent_number k) = k.
Proof. intros [z ->]. unfold index, agent_number; simpl. now rewrite Int_part_IZR. Qed.

Lemma same_members S T : (∀ i, i ∈ S ↔ i ∈ T) → S = T. Proof. sets. Qed.
Lemma same_law S T : let i := counterexample someone (λ i, i ∈ S ↔ i ∈ T) in (i ∈ S ↔ i ∈ T) → S = T.
Proof. intros i H. apply same_members, (counterexample_law someone), H. Qed.
Lemma some_member S : S ≠ ∅ → ∃ i, i ∈ S. Proof. apply set_choose_L. Qed.
Lemma team_induction (P : team → Prop) : P ∅ → (∀ i S, ¬ i ∈ S → P S → P (single i ∪ S)) → ∀ S, P S.
Proof. exact (set_ind_L P). Qed.
Lemma with_member i S : i ∈ S → S = single i ∪ S ∖ single i.
Proof. intro. apply same_members; intro j. destruct (classic (j = i)); sets. Qed.

(** * Sums *)
Lemma sum_nobody w : sum ∅ w = 0.
Proof. unfold sum, nobody, team, agent. now rewrite elements_empty. Qed.
Lemma sum_insert i S w : ¬ i ∈ S → sum (single i ∪ S) w = w i + sum S w.
Proof.
  intro H. unfold sum. transitivity (foldr (λ i t, w i + t) 0 (i :: elements S)); [|easy].
  generalize (elements_union_singleton S i H). unfold either, single, team, agent in *.
  induction 1; simpl; try congruence. generalize (w x) (w y) (foldr (λ i t, w i + t) 0 l); intros; numbers.
Qed.

Ltac by_members S :=
  induction S as [|?i S ?Hi IH] using team_induction; [rewrite ?sum_nobody | rewrite ?sum_insert by assumption].
Ltac hide_sums := repeat match goal with |- context [sum ?S ?w] => generalize (sum S w); intro end.

Lemma sums_related (Q : number → number → Prop) S u v :
  Q 0 0 → (∀ a b c d, Q a b → Q c d → Q (a + c) (b + d)) → (∀ i, i ∈ S → Q (u i) (v i)) → Q (sum S u) (sum S v).
Proof. intros zero add. by_members S; auto. intro H. apply add; [|apply IH; intros]; apply H; sets. Qed.
Lemma sum_keeps (Q : number → Prop) S u : Q 0 → (∀ a c, Q a → Q c → Q (a + c)) → (∀ i, i ∈ S → Q (u i)) → Q (sum S u).
Proof. intros; apply (sums_related (λ a _, Q a) S u u); auto. Qed.
Lemma sum_equal S u v : (∀ i, i ∈ S → u i = v i) → sum S u = sum S v.
Proof. apply sums_related; congruence. Qed.
Lemma sum_at_most S u v : (∀ i, i ∈ S → u i ≤ v i) → sum S u ≤ sum S v.
Proof. apply sums_related; intros; numbers. Qed.
Lemma sum_add S u v : sum S u + sum S v = sum S (λ i, u i + v i).
Proof. by_members S; [numbers|]. rewrite <- IH. clear. hide_sums. generalize (u i) (v i); intros; numbers. Qed.
Lemma sum_pick i S w : i ∈ S → sum S w = w i + sum (S ∖ single i) w.
Proof. intro H. rewrite <- sum_insert, <- with_member by sets. reflexivity. Qed.
Lemma sum_zero S : sum S (λ _, 0) = 0.
Proof. apply (sum_keeps (λ a, a = 0)); auto. intros ? ? -> ->; numbers. Qed.
Lemma sum_within U : ∀ S w, S ⊆ U → sum S w = sum U (λ j, If j ∈ S then w j else 0).
Proof.
  induction U as [|i U Hi IH] using team_induction; intros S w H.
  { replace S with nobody by sets. now rewrite !sum_nobody. }
  rewrite sum_insert by easy. unfold by_cases at 1; split_cases.
  - rewrite (sum_pick i S), IH by sets. f_equal. apply sum_equal; intros; unfold by_cases; split_cases; sets.
  - rewrite <- IH by sets. clear. hide_sums; numbers.
Qed.
Lemma sum_scale k S w : real k → (∀ i, i ∈ S → −∞ < w i) → k * sum S w = sum S (λ i, k * w i).
Proof.
  intros F H. apply (sums_related (λ a b, −∞ < a ∧ k * a = b)); auto; clear H; [numbers|].
  intros a b c d [? <-] [? <-]. numbers; (split; [tauto|]);
  match goal with H : ¬ ¬ (?k <= 0)%R |- _ => replace k with 0%R by lra end; lra.
Qed.
Lemma sum_empty S w : S = ∅ → sum S w = 0. Proof. intros ->; apply sum_nobody. Qed.
Lemma sum_single i w : sum (single i) w = w i.
Proof.
  replace (single i) with (single i ∪ ∅) by sets. rewrite sum_insert, sum_nobody by sets. generalize (w i); intro; numbers.
Qed.
Lemma sum_not_negative S w : (∀ i, i ∈ S → 0 ≤ w i) → 0 ≤ sum S w. Proof. apply sum_keeps; intros; numbers. Qed.
Lemma sum_real_law S w : real (sum S w) ↔ ∀ i, i ∈ S → real (w i).
Proof.
  split; [|apply sum_keeps; intros; numbers]. intros H i m. revert H. rewrite (sum_pick i) by easy.
  clear. hide_sums. generalize (w i); intro; numbers.
Qed.

Lemma integer_sum S {w} : (∀ i, integer (w i)) → integer (sum S w).
Proof. intro; apply sum_keeps; auto using @integer_add, integer_numeral. Qed.
Lemma real_sum S {w} : (∀ i, real (w i)) → real (sum S w). Proof. intro; now apply sum_real_law. Qed.
Lemma not_high_sum S {w} : (∀ i, not_high (w i)) → not_high (sum S w).
Proof. intro; apply sum_keeps; auto using @not_high_add. easy. Qed.
Lemma not_low_sum S {w} : (∀ i, not_low (w i)) → not_low (sum S w).
Proof. intro; apply sum_keeps; auto using @not_low_add. easy. Qed.

(** * Comparing sums agent by agent. Under the guard G, t is the sum of u over U. *)
Definition spread (G : Prop) U t u := G → t = sum U u.

Lemma spread_zero U : spread True U 0 (λ _, 0). Proof. intro; now rewrite sum_zero. Qed.
Lemma spread_sum U S w : spread (S ⊆ U) U (sum S w) (λ j, If j ∈ S then w j else 0). Proof. exact (sum_within U S w). Qed.
Lemma spread_scaled U k S w :
  spread (S ⊆ U ∧ real k ∧ ∀ i, i ∈ S → −∞ < w i) U (k * sum S w) (λ j, If j ∈ S then k * w j else 0).
Proof. intros (?&?&?). rewrite sum_scale by easy. now apply sum_within. Qed.
Lemma spread_add {G H U a b u v} : spread G U a u → spread H U b v → spread (G ∧ H) U (a + b) (λ j, u j + v j).
Proof. intros x y [g h]. rewrite (x g), (y h). apply sum_add. Qed.

Lemma termwise_le {G H U a b u v} : spread G U a u → spread H U b v → G ∧ H ∧ (∀ j, j ∈ U → u j ≤ v j) → a ≤ b.
Proof. intros x y (g&h&?). rewrite (x g), (y h). now apply sum_at_most. Qed.
Lemma termwise_eq {G H U a b u v} : spread G U a u → spread H U b v → G ∧ H ∧ (∀ j, j ∈ U → u j = v j) → a = b.
Proof. intros x y (g&h&?). rewrite (x g), (y h). now apply sum_equal. Qed.
Lemma termwise_lt {G H U a b u v} : spread G U a u → spread H U b v →
  G ∧ H ∧ (∀ j, j ∈ U → u j ≤ v j) ∧ ((∃ j, j ∈ U ∧ u j < v j) ∨ U ≠ ∅ ∧ ∀ j, j ∈ U → u j < v j) ∧ real a → a < b.
Proof.
  intros x y (g&h&weak&strict&F).
  assert (∃ j, j ∈ U ∧ u j < v j) as (j&m&l) by (destruct strict as [|[[j]%some_member]]; eauto).
  revert F l. rewrite (x g), (y h), !(sum_pick j U) by easy.
  generalize (sum_at_most (U ∖ single j) u v ltac:(intros; apply weak; sets)).
  clear. hide_sums. generalize (u j) (v j); intros ? ?; numbers.
Qed.

(** * Sizes *)
Lemma size_law S : 0 ≤ size S ∧ (size S = 0 ↔ S = ∅).
Proof.
  assert (P : ∀ S, 0 ≤ size S) by (intro; apply sum_not_negative; intros; numbers).
  split; auto. split; [|apply sum_empty]. intro H. apply NNPP; intros [i m]%some_member.
  generalize (P (S ∖ single i)). revert H. unfold size. rewrite (sum_pick i S) by easy. clear. hide_sums; numbers.
Qed.
Lemma singleton_law S : size S = 1 → ∃ i, i ∈ S ∧ S = single i.
Proof.
  intro H. destruct (classic (S = ∅)) as [->|[i m]%some_member]. { unfold size in H; rewrite sum_nobody in H; numbers. }
  exists i; split; auto. assert (E : S ∖ single i = ∅).
  { apply size_law. revert H. unfold size. rewrite (sum_pick i S) by easy. clear. hide_sums; numbers. }
  rewrite (with_member i S m), E. clear. sets.
Qed.
Lemma first_law k : integer k → 0 ≤ k → size (first k) = k.
Proof.
  intros [z ->] H%le_IZR. unfold size, sum, first, agent_number; simpl. rewrite Int_part_IZR.
  assert (L : ∀ l : list Z, foldr (λ _ t, 1 + t) 0 l = Real (INR (length l))).
  { induction l; auto. cbn [foldr length]. rewrite IHl, S_INR. simpl; f_equal; lra. }
  etransitivity; [apply L|]. unfold team, agent.
  rewrite elements_list_to_set, seqZ_length, INR_IZR_INZ by apply NoDup_seqZ. do 2 f_equal; lia.
Qed.

(** * Maxima *)
Lemma list_has_best {X} (allowed : X → Prop) (w : X → number) l : (∃ x, In x l ∧ allowed x) →
  ∃ x, In x l ∧ allowed x ∧ ∀ y, In y l → allowed y → w y ≤ w x.
Proof.
  induction l as [|a l IH]; [now intros [? []]|]. intros (x & where_ & ok).
  destruct (classic (∃ x, In x l ∧ allowed x)) as [(m & inside & fine & top)%IH|none].
  - destruct (classic (allowed a ∧ w m ≤ w a)) as [[? better]|worse].
    + exists a. repeat split; simpl; auto. intros y [<-|?] ?; eauto using at_most_refl, at_most_trans.
    + exists m. repeat split; simpl; auto. intros y [<-|?] ?; auto. destruct (at_most_total (w a) (w m)); tauto.
  - exists a. destruct where_ as [->|?]; [|exfalso; eauto]. repeat split; simpl; auto.
    intros y [<-|?] ?; [apply at_most_refl | exfalso; eauto].
Qed.

Definition members (S : team) : list agent := elements S.
Lemma in_members i S : In i (members S) ↔ i ∈ S.
Proof. unfold members, member, team, agent in *. now rewrite <- elem_of_list_In, elem_of_elements. Qed.

Lemma maximum_law S w :
  (∀ i, i ∈ S → w i ≤ maximum S w) ∧ (S = ∅ → maximum S w = 0) ∧ (S ≠ ∅ → ∃ i, i ∈ S ∧ w i = maximum S w).
Proof.
  unfold maximum. apply epsilon_spec. destruct (classic (S = ∅)) as [->|[i m]%some_member]. { exists 0. sets. }
  destruct (list_has_best (λ _, True) w (members S)) as (j & inside%in_members & _ & top).
  { exists i. now rewrite in_members. }
  exists (w j). split; [intros k ?%in_members; auto|]. split; [sets | eauto].
Qed.
Lemma shape_maximum (Q : number → Prop) S {w} : Q 0 → (∀ i, Q (w i)) → Q (maximum S w).
Proof.
  intros. destruct (maximum_law S w) as (_&empty&some), (classic (S = ∅)) as [e|e].
  - now rewrite empty.
  - now destruct (some e) as (i&_&<-).
Qed.

Arguments either : simpl never.
Fixpoint teams_of (l : list agent) : list team := match l with
  | nil => ∅ :: nil
  | i :: rest => let smaller := teams_of rest in smaller ++ List.map (λ T, single i ∪ T) smaller end.
Definition subteams S := teams_of (members S).

Lemma in_subteams T S : In T (subteams S) ↔ T ⊆ S.
Proof.
  unfold subteams, subteam. setoid_rewrite <- (in_members _ S). generalize (members S). clear. intro l. revert T.
  induction l as [|i l IH]; intro T; simpl.
  { split; [intros [<-|[]] ?; apply in_nobody | left; sets]. }
  rewrite in_app_iff, in_map_iff. setoid_rewrite IH. split.
  - intros [H|(U & <- & H)] j; [auto | rewrite in_union, in_single; intros [|]; auto].
  - intro H. destruct (classic (i ∈ T)) as [m|m].
    + right. exists (T ∖ single i). split; [now rewrite <- with_member|].
      intros j. rewrite in_minus, in_single. intros [[]%H ?]; congruence.
    + left. intros j n. destruct (H j n); congruence.
Qed.

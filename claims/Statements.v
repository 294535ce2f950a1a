(** What Coq has been asked to check, in the words of Model.v. `python -m verify accept` writes this file.

    Each statement lists its variables, what values they take, its hypotheses, and then its conclusions.
    [always a (λ T, C)] says that every run of the algorithm a ends, with a result T that meets C.
    Definitions come first where a statement needs them. *)
From Companion Require Import Model.

(** * The paper's statements *)

(** The algorithm of one-bag. *)
Definition run_one_bag (limit : number) (U : team) (w : agent → number) : algorithm (team) :=
  While ∅ (λ W, W ≠ U ∧ sum W (λ i : agent, w i) ≤ limit) (λ W,
    Let i ← Any (λ i, i ∈ U ∖ W) in
    Return (Again (W ∪ single i)))
  (λ W,
    Return W).
Definition the_θ (S : team) (w : agent → number) (M : number) : number := sum S (λ i : agent, w i) / M.
Definition the_t (I : instance) (ψ : objective) (S : team) (M : number) : number := ψ I S / (M − 1).
(** The algorithm of bag-filling. *)
Definition run_bag_filling (I : instance) (M : number) (S : team) (w : agent → number) (ψ : objective) : algorithm (team) :=
  While (those S (λ i : agent, w i > the_θ S w M), S ∖ those S (λ i : agent, w i > the_θ S w M), 0) (λ '(Z, U, r),
    r < M − 2) (λ '(Z, U, r),
    If Z ≠ ∅ then
      Let i ← Any (λ i, i ∈ Z) in
      If ψ I (single i) ≥ the_t I ψ S M then
        Return (Done (single i))
      else
      Return (Again (Z ∖ single i, U, r + 1))
    else
    Let W ← run_one_bag (the_θ S w M) U w in
    If ψ I W ≥ the_t I ψ S M then
      Return (Done W)
    else
    Return (Again (Z, U ∖ W, r + 1)))
  (λ '(Z, U, r),
    Return (U ∪ Z)).
(** The algorithm of algorithm-1/repaired. *)
Definition run_algorithm_1_repaired (I : instance) (ψ : objective) (M : number) (S : team) : algorithm (team) :=
  Let T ← run_bag_filling I M S (λ i : agent, share I i S) ψ in
  Return T.
(** The algorithm of lemma-3.2. *)
Definition run_lemma_3_2 (I : instance) (ψ : objective) (M : number) (S : team) : algorithm (team) :=
  Let T ← run_algorithm_1_repaired I ψ M S in
  Return T.
(** lemma-3.2: Downsizing lemma for submodular rewards. Let f be submodular, ψ a subadditive function into [0, 1], and
    M ≥ 3. Every team S has a subteam that keeps 1/(M − 1) of ψ(S), and is a single agent or costs at most 2/M of
    p(S). Value queries find it in polynomial time. *)
Definition lemma_3_2 : Prop :=
  ∀ (I : instance) (ψ : objective) (M : number) (S : team),
  real_valued I → values_are real ψ → integer M → valid I → S ⊆ A I →
  submodular I →
  is_subadditive I ψ →
  (∀ X, X ⊆ A I → 0 ≤ ψ I X ∧ ψ I X ≤ 1) →
  M ≥ 3 →
  always (run_lemma_3_2 I ψ M S) (λ T,
    T ⊆ A I ∧
    T ⊆ S ∧
    (p I T ≤ 2 / M * p I S ∨ size T = 1) ∧
    ψ I T ≥ ψ I S / (M − 1) ∧
    (* divisors *) 0 < M ∧ 0 < M − 1).

(** The algorithm of algorithm-2. *)
Definition run_algorithm_2 (I : instance) (T S : team) : algorithm (team) :=
  While T (λ U, ∃ i, i ∈ U ∧ marginal I i U < marginal I i S / 2) (λ U,
    Let i ← Any (λ i, i ∈ U ∧ marginal I i U < marginal I i S / 2) in
    Return (Again (U ∖ single i)))
  (λ U,
    Return U).
(** The algorithm of lemma-3.3. *)
Definition run_lemma_3_3 (I : instance) (T S : team) : algorithm (team) :=
  Let U ← run_algorithm_2 I T S in
  Return U.
(** lemma-3.3: Recovering marginals of XOS rewards. Let f be XOS and T a subteam of S. Some team U has half the reward
    of T, and each of its members has at least half the marginal that it has in S. Value queries find it in polynomial
    time. *)
Definition lemma_3_3 : Prop :=
  ∀ (I : instance) (T S : team),
  real_valued I → valid I → T ⊆ A I → S ⊆ A I →
  xos I →
  T ⊆ S →
  always (run_lemma_3_3 I T S) (λ U,
    U ⊆ A I ∧
    f I U ≥ 1 / 2 * f I T ∧
    (∀ i, i ∈ U → marginal I i U ≥ 1 / 2 * marginal I i S)).

(** The algorithm of lemma-3.4. *)
Definition run_lemma_3_4 (I : instance) (M : number) (S : team) : algorithm (team) :=
  Let T ← run_bag_filling I M S (λ i : agent, share I i S) reward in
  Let U ← run_algorithm_2 I T S in
  Return U.
(** lemma-3.4: Downsizing lemma for XOS rewards. Let f be XOS and M ≥ 3. Every team S has a subteam that keeps 1/(2M −
    2) of f(S), and is a single agent or costs at most 4/M of p(S). Value queries find it in polynomial time. *)
Definition lemma_3_4 : Prop :=
  ∀ (I : instance) (M : number) (S : team),
  real_valued I → integer M → valid I → S ⊆ A I →
  xos I →
  M ≥ 3 →
  always (run_lemma_3_4 I M S) (λ U,
    U ⊆ A I ∧
    U ⊆ S ∧
    (p I U ≤ 4 / M * p I S ∨ size U = 1) ∧
    f I U ≥ 1 / (2 * (M − 1)) * f I S ∧
    (* divisors *) 0 < M ∧ 0 < 2 * (M − 1)).

Definition the_θ_2 (I : instance) (S : team) (M : number) : number := p I S / M.
Definition the_Z (I : instance) (S : team) (M : number) : team := those S (λ i : agent, share I i S > the_θ_2 I S M).
(** The algorithm of algorithm-1. *)
Definition run_algorithm_1 (I : instance) (ψ : objective) (M : number) (S : team) : algorithm (team) :=
  If (∃ i, i ∈ the_Z I S M ∧ ψ I (single i) ≥ the_t I ψ S M) then
    Let i ← Any (λ i, i ∈ the_Z I S M ∧ ψ I (single i) ≥ the_t I ψ S M) in
    Return (single i)
  else
  While (S ∖ the_Z I S M, 0) (λ '(U, r), r < M − size (the_Z I S M) − 2) (λ '(U, r),
    Let W ← run_one_bag (the_θ_2 I S M) U (λ i : agent, share I i S) in
    If ψ I W ≥ the_t I ψ S M then
      Return (Done W)
    else
    Return (Again (U ∖ W, r + 1)))
  (λ '(U, r),
    Return U).
(** algorithm-1: Downsizing for a submodular reward. False: Coq is asked for its negation. Set aside the agents Z
    whose shares exceed p(S)/M, fill M − |Z| − 2 bags with the others, and return the first agent or bag worth ψ(S)/(M
    − 1), or else the agents left over. The result is worth that much, and it is a single agent or costs at most 2/M
    of p(S). *)
Definition algorithm_1 : Prop :=
  ∀ (I : instance) (ψ : objective) (M : number) (S : team),
  real_valued I → values_are real ψ → integer M → valid I → S ⊆ A I →
  submodular I →
  is_subadditive I ψ →
  (∀ X, X ⊆ A I → 0 ≤ ψ I X ∧ ψ I X ≤ 1) →
  M ≥ 3 →
  always (run_algorithm_1 I ψ M S) (λ T,
    T ⊆ A I ∧
    T ⊆ S ∧
    (p I T ≤ 2 / M * p I S ∨ size T = 1) ∧
    ψ I T ≥ ψ I S / (M − 1)).

(** algorithm-2: Recovering marginals. Start from a subteam T of S, and keep dropping an agent whose marginal is below
    half its marginal in S. With an XOS reward, what remains has half of f(T), and every member has half of its
    marginal in S. The paper drops the agent with the least ratio of the two marginals, which is one such choice. *)
Definition algorithm_2 : Prop :=
  ∀ (I : instance) (T S : team),
  real_valued I → valid I → T ⊆ A I → S ⊆ A I →
  xos I →
  T ⊆ S →
  always (run_algorithm_2 I T S) (λ U,
    U ⊆ A I ∧
    U ⊆ T ∧
    f I U ≥ 1 / 2 * f I T ∧
    (∀ i, i ∈ U → marginal I i U ≥ 1 / 2 * marginal I i S)).

(** observation-3.6: At most one heavy agent. With a subadditive reward and a budget of at most 1, a team within the
    budget has at most one heavy member. *)
Definition observation_3_6 : Prop :=
  ∀ (I : instance) (B : number) (S : team),
  real_valued I → real B → valid I → S ⊆ A I →
  subadditive I →
  B ≤ 1 →
  p I S ≤ B →
    size (S ∖ light I) ≤ 1.

(** lemma-3.9: Subadditive objectives are BEST. An objective that is subadditive, and lies between profit and reward
    on every team, is BEST. *)
Definition lemma_3_9 : Prop :=
  ∀ (I : instance) (φ : objective),
  real_valued I → values_are real_or_minus_infinity φ → valid I →
  is_subadditive I φ →
  (∀ X, X ⊆ A I → g I X ≤ φ I X ∧ φ I X ≤ f I X) →
    best I φ.

(** lemma-3.10: Profit is BEST. On an instance with a subadditive reward, profit is BEST. *)
Definition lemma_3_10 : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  subadditive I →
    best I profit.

Definition the_mix (k : number) (lambda : agent → number) (φs : agent → objective) : objective :=
  λ K : instance, λ X : team, sum (first k) (λ i : agent, lambda i * φs i K X).
(** observation-3.11: Mixes of BEST objectives are BEST. A combination of any number of BEST objectives, with positive
    weights that add up to 1, is BEST. *)
Definition observation_3_11 : Prop :=
  ∀ (I : instance) (k : number) (lambda : agent → number) (φs : agent → objective),
  real_valued I → integer k → weights_are real lambda → all_values_are real_or_minus_infinity φs → valid I →
    numbered I →
  (∀ i, i ∈ first k → lambda i > 0) →
  sum (first k) (λ i : agent, lambda i) = 1 →
  (∀ i, i ∈ first k → best I (φs i)) →
    best I (the_mix k lambda φs).

(** lemma-3.12: Key property of BEST objectives. False: Coq is asked for its negation. With an XOS reward, the optimum
    of a BEST objective within a budget is at most twice Max-Reward-Light(B) plus the largest value of a single agent.
    *)
Definition lemma_3_12 : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
    Max I φ B ≤ 2 * MRL I B + maximum (A I) (λ i : agent, φ I (single i)).

Definition the_J : instance :=
  Instance (single (agent_number 1)) (λ X : team, If X = ∅ then 0 else 1) (λ i : agent, 1 / 2).
(** proposition-3.13: Bad equilibria are inevitable. One agent has cost 1/2 and succeeds for sure, and the budget is
    1/2. Some contract within the budget has an equilibrium with profit 1/2, and every contract within the budget has
    an equilibrium with profit 0. *)
Definition proposition_3_13 : Prop :=
  ∀ (a : number),
  real a →
  0 ≤ a ∧ a ≤ 1 / 2 →
    valid the_J ∧
    (1 / 2 ≤ 1 / 2 ∧ equilibrium the_J (λ i : agent, 1 / 2) (single (agent_number 1)) ∧
      g the_J (single (agent_number 1)) = 1 / 2) ∧
    (equilibrium the_J (λ i : agent, a) ∅ ∧ g the_J ∅ = 0).

Definition the_F (I : instance) (B : number) : team := those (A I) (λ i : agent, p I (single i) ≤ B).
(** The algorithm of better-candidate. *)
Definition run_better_candidate (I : instance) (S : team) (B : number) (φ : objective) : algorithm (team) :=
  If (∀ i, i ∈ the_F I B → φ I (single i) ≤ φ I S) then
    Return S
  else
  Let j ← Any (λ j, j ∈ the_F I B ∧ φ I (single j) = maximum (the_F I B) (λ i : agent, φ I (single i))) in
  Return (single j).
Definition the_Z_2 (I : instance) (T : team) (B : number) : team := those T (λ i : agent, share I i T > 7 / 100 * B).
(** The algorithm of best-bag/general. *)
Definition run_best_bag_general (I : instance) (B : number) (T : team) (φ : objective) : algorithm (team) :=
  While (∅, ∅) (λ '(V, U1), V ≠ the_Z_2 I T B) (λ '(V, U1),
    Let i ← Any (λ i, i ∈ the_Z_2 I T B ∖ V) in
    If φ I (single i) > φ I U1 then
      Return (Again (V ∪ single i, single i))
    else
    Return (Again (V ∪ single i, U1)))
  (λ '(V, U1),
    While (T ∖ V, U1) (λ '(P, U), P ≠ ∅) (λ '(P, U),
      Let W ← run_one_bag (B / 5) P (λ i : agent, share I i T) in
      Let W' ← run_algorithm_2 I W T in
      If φ I W' > φ I U then
        Return (Again (P ∖ W, W'))
      else
      Return (Again (P ∖ W, U)))
    (λ '(P, U),
      Return U)).
(** The algorithm of best-bag. *)
Definition run_best_bag (I : instance) (B : number) (T : team) : algorithm (team) :=
  Let U ← run_best_bag_general I B T profit in
  Return U.
(** The algorithm of lemma-4.6/repaired. *)
Definition run_lemma_4_6_repaired (I : instance) (B : number) (S : team) : algorithm (team) :=
  Let S' ← run_best_bag I B S in
  Return S'.
(** The algorithm of full-reduction. *)
Definition run_full_reduction (I : instance) (B : number) (φ : objective) (S : team) : algorithm (team) :=
  Let R ← run_better_candidate I S (min B (1 / 2)) reward in
  Let S' ← run_lemma_4_6_repaired I B R in
  Let T ← run_better_candidate I S' B φ in
  Return T.
(** The algorithm of theorem-4.1. *)
Definition run_theorem_4_1 (I : instance) (B : number) (φ : objective) (S : team) : algorithm (team) :=
  Let T ← run_full_reduction I B φ S in
  Return T.
Definition the_I' (I : instance) (B' B : number) : instance :=
  Instance (light I) (λ X : team, f I X) (λ i : agent, c I i * (B' / B)).
(** theorem-4.1: All BEST objectives and budgets are equivalent. Let f be XOS, let φ and φ′ be BEST, and let B and B′
    be budgets. Keep the light agents and multiply their costs by B′/B, which gives another XOS instance. If S is a
    γ-approximation of Max-φ′(B′) there, then a subteam of S or a single agent is an (800γ + 1)-approximation of
    Max-φ(B) in the original instance. Value queries find it in polynomial time. The paper names no constant: this one
    is what its two lemmas state. *)
Definition theorem_4_1 : Prop :=
  ∀ (I : instance) (B B' γ : number) (φ φ' : objective) (S : team),
  real_valued I → real B → real B' → real γ → values_are real_or_minus_infinity φ →
    values_are real_or_minus_infinity φ' → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  γ ≥ 1 →
  best I φ →
  best (the_I' I B' B) φ' →
  approximates (the_I' I B' B) S φ' B' γ →
  always (run_theorem_4_1 I B φ S) (λ T,
    T ⊆ A I ∧
    (T ⊆ S ∨ size T ≤ 1) ∧
    approximates I T φ B (800 * γ + 1) ∧
    xos (the_I' I B' B) ∧
    (* divisors *) 0 < B).

(** The algorithm of rational-root. *)
Definition run_rational_root (y : number) : algorithm (number) :=
  If y = 0 then
    Return 0
  else
  While ((1 + y) / 2) (λ s, s * s > 1048577 / 1048576 * y) (λ s,
    Return (Again ((s + y / s) / 2)))
  (λ s,
    Return s).
(** The algorithm of square-root-prices. *)
Definition run_square_root_prices (I : instance) (B x κ : number) (E : team) : algorithm ((agent → number)) :=
  While (∅, λ i : agent, 0) (λ '(V, q), V ≠ E) (λ '(V, q),
    Let i ← Any (λ i, i ∈ E ∖ V) in
    Let s ← run_rational_root (κ * κ * x / B * c I i) in
    Return (Again (V ∪ single i, λ j : agent, If j = i then s else q j)))
  (λ '(V, q),
    Return q).
(** The algorithm of demand-set. *)
Definition run_demand_set (I : instance) (E : team) (q : agent → number) : algorithm (team) :=
  (* a demand query *) Any (λ T,
    T ⊆ A I ∧
    T ⊆ E ∧
    (∀ X, X ⊆ E → f I X − sum X (λ i : agent, q i) ≤ f I T − sum T (λ i : agent, q i))).
(** The algorithm of best-bag/objective. *)
Definition run_best_bag_objective (I : instance) (B : number) (φ : objective) (T : team) : algorithm (team) :=
  Let U ← run_best_bag_general I B T φ in
  Return U.
Definition the_E (I : instance) (B : number) : team := those (A I) (λ i : agent, p I (single i) ≤ min B (1 / 2)).
Definition the_v (I : instance) (B : number) : number := maximum (the_E I B) (λ i : agent, f I (single i)).
(** The algorithm of guaranteed-core/demand. *)
Definition run_guaranteed_core_demand (I : instance) (B : number) (φ : objective) : algorithm (team * number) :=
  While (∅, ∅) (λ '(V, T0), V ≠ the_F I B) (λ '(V, T0),
    Let i ← Any (λ i, i ∈ the_F I B ∖ V) in
    If φ I (single i) > φ I T0 then
      Return (Again (V ∪ single i, single i))
    else
    Return (Again (V ∪ single i, T0)))
  (λ '(V, T0),
    While (1, 0, T0) (λ '(m, k, T), m ≤ size (the_E I B) ∧ the_v I B > 0) (λ '(m, k, T),
      Let q ← run_square_root_prices I B (m * the_v I B) (1 / 2) (the_E I B) in
      Let P ← run_demand_set I (the_E I B) q in
      Let U ← run_best_bag_objective I B φ P in
      If φ I U > φ I T then
        Return (Again (2 * m, k + 1, U))
      else
      Return (Again (2 * m, k + 1, T)))
    (λ '(m, k, T),
      Return (T, k))).
(** The algorithm of greedy-pass. *)
Definition run_greedy_pass (I : instance) (E : team) (q : agent → number) : algorithm (team) :=
  While (∅, ∅) (λ '(V, T), V ≠ E) (λ '(V, T),
    Let i ← Any (λ i, i ∈ E ∖ V) in
    If f I (T ∪ single i) − f I T ≥ 2 * q i then
      Return (Again (V ∪ single i, T ∪ single i))
    else
    Return (Again (V ∪ single i, T)))
  (λ '(V, T),
    Return T).
(** The algorithm of pruning. *)
Definition run_pruning (I : instance) (S : team) (q : agent → number) : algorithm (team) :=
  While S (λ T, ¬ (∀ i, i ∈ T → marginal I i T ≥ q i)) (λ T,
    Let i ← Any (λ i, i ∈ T ∧ marginal I i T < q i) in
    Return (Again (T ∖ single i)))
  (λ T,
    Return T).
(** The algorithm of guaranteed-core/value. *)
Definition run_guaranteed_core_value (I : instance) (B : number) (φ : objective) : algorithm (team * number) :=
  While (∅, ∅) (λ '(V, T0), V ≠ the_F I B) (λ '(V, T0),
    Let i ← Any (λ i, i ∈ the_F I B ∖ V) in
    If φ I (single i) > φ I T0 then
      Return (Again (V ∪ single i, single i))
    else
    Return (Again (V ∪ single i, T0)))
  (λ '(V, T0),
    While (1, 0, T0) (λ '(m, k, T), m ≤ size (the_E I B) ∧ the_v I B > 0) (λ '(m, k, T),
      Let q ← run_square_root_prices I B (m * the_v I B) (1 / 4) (the_E I B) in
      Let P0 ← run_greedy_pass I (the_E I B) q in
      Let P ← run_pruning I P0 q in
      Let U ← run_best_bag_objective I B φ P in
      If φ I U > φ I T then
        Return (Again (2 * m, k + 1, U))
      else
      Return (Again (2 * m, k + 1, T)))
    (λ '(m, k, T),
      Return (T, k))).
(** The algorithm of theorem-4.2. *)
Definition run_theorem_4_2 (I : instance) : algorithm (team * team) :=
  Let (T, k) ← run_guaranteed_core_demand I 1 profit in
  Let (U, m) ← run_guaranteed_core_value I 1 profit in
  Return (T, U).
(** theorem-4.2: Approximating the best profit. For XOS f, an algorithm with demand queries returns a
    403/3-approximation T of Max-Profit(1). For submodular f, one with value queries alone returns a
    1603/3-approximation U. Both run in polynomial time. The paper takes the theorem from Dütting, Ezra, Feldman and
    Kesselheim, with no constants. These algorithms follow their idea of square-root prices. *)
Definition theorem_4_2 : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  xos I →
  always (run_theorem_4_2 I) (λ '(T, U),
    T ⊆ A I ∧ U ⊆ A I ∧
    approximates I T profit 1 (403 / 3) ∧
    (submodular I → approximates I U profit 1 (1603 / 3))).

(** corollary-4.3: Constant-factor approximations within a budget. Only the existence of such an output is stated. Let
    f be XOS and φ BEST. Reducing Max-φ(B) to Max-Profit(1) gives an approximation T within 800·403/3 + 1, with demand
    queries. For submodular f it gives one, U, within 800·1603/3 + 1, with value queries alone. Both take polynomial
    time. The paper names no constants. Peeling reaches 10 and 40/3: see peeling/demand and peeling/value. *)
Definition corollary_4_3 : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  (∃ (T U : team),
    T ⊆ A I ∧ U ⊆ A I ∧
    approximates I T φ B (322403 / 3) ∧
    (submodular I → approximates I U φ B (1282403 / 3))).

(** The algorithm of lemma-4.6. *)
Definition run_lemma_4_6 (I : instance) (S : team) : algorithm (team) :=
  Let S' ← run_lemma_3_4 I 5 S in
  Return S'.
(** lemma-4.6: Reduction to Max-Reward-Light. False: Coq is asked for its negation. Let f be XOS and φ BEST, let S be
    a γ-approximation of Max-Reward-Light(B), and let S′ come from downsizing S by Lemma 3.4 with M = 5. Then S′ or a
    single agent is a (40γ + 1)-approximation of Max-φ(B). *)
Definition lemma_4_6 : Prop :=
  ∀ (I : instance) (B γ : number) (S : team) (φ : objective),
  real_valued I → real B → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  best I φ →
  always (run_lemma_4_6 I S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S)) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S) →
    (approximates I S' φ B (40 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) φ B (40 * γ + 1))).

(** lemma-4.7: Reduction from Max-Reward-Light. Let f be XOS and φ BEST. Keep the light agents, multiply their costs
    by B′/B, and let S be a γ-approximation of Max-φ(B′) there. Then S or a single agent is a 20γ-approximation of
    Max-Reward-Light(B) in the first instance. *)
Definition lemma_4_7 : Prop :=
  ∀ (I : instance) (B B' γ : number) (φ : objective) (S : team),
  real_valued I → real B → real B' → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  γ ≥ 1 →
  best (the_I' I B' B) φ →
  approximates (the_I' I B' B) S φ B' γ →
  (∃ (R : team),
    R ⊆ A I ∧
    (R = S ∨ size R = 1) ∧
    approximates_light I R B (20 * γ)).

Definition quantity (I : instance) (b B : number) : number := min (ceil (2 * B / b) − 1) (size (A I)).
(** The algorithm of useful-count. *)
Definition run_useful_count (I : instance) (b B : number) : algorithm (number) :=
  Return (quantity I b B).
Definition the_s (b B M : number) : number := If b < B then min b (B / M) else 0.
Definition the_J_2 (I : instance) (M b B : number) : instance :=
  Instance (A I) (λ X : team, size (X ∩ first M) / M) (λ i : agent, (λ j : agent, If index j ≤ M then the_s b B M / M
    else 0) i).
(** The algorithm of lemma-5.6/repaired. *)
Definition run_lemma_5_6_repaired (I : instance) (b B : number) : algorithm (instance) :=
  Let M ← run_useful_count I b B in
  Return (the_J_2 I M b B).
(** The algorithm of lemma-5.6. *)
Definition run_lemma_5_6 (I : instance) (b B : number) : algorithm (instance) :=
  Let J ← run_lemma_5_6_repaired I b B in
  Return J.
(** The algorithm of lemma-c.2/additive. *)
Definition run_lemma_c_2_additive (I : instance) (b B : number) : algorithm (instance) :=
  If B ≤ 2 * b then
    Let J ← run_lemma_5_6 I b B in
    Return J
  else
  Let J ← run_lemma_5_6 I b (B / 2) in
  Return J.
(** The algorithm of theorem-5.2. *)
Definition run_theorem_5_2 (I : instance) (b B : number) : algorithm (instance) :=
  Let J ← run_lemma_c_2_additive I b B in
  Return J.
Definition each_agent_alone_costs_at_most (I : instance) (b : number) : Prop := ∀ i, i ∈ A I → p I (single i) ≤ b.
Definition PoF (I : instance) (φ : objective) (b B : number) : number := Max I φ B / Max I φ b.
(** theorem-5.2: Asymptotic bounds on the price of frugality. Let φ be BEST and 0 < b < B ≤ 1, and consider instances
    with n agents who each alone cost at most b. On every XOS instance the price of frugality is at most 65·min(B/b,
    n), and on some additive instance J it is at least min(B/b, n)/3. The paper writes O and Ω, and these constants
    are what its proofs give. *)
Definition theorem_5_2 : Prop :=
  ∀ (I : instance) (b B : number) (φ : objective),
  real_valued I → real b → real B → values_are real_or_minus_infinity φ → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 1 →
  always (run_theorem_5_2 I b B) (λ J,
    real_valued J ∧
    (xos I ∧ best I φ ∧ each_agent_alone_costs_at_most I b ∧ Max I φ b > 0 →
      PoF I φ b B ≤ 65 * min (B / b) (size (A I))) ∧
    (valid J ∧ A J = A I) ∧
    additive J ∧
    each_agent_alone_costs_at_most J b ∧
    (best J φ → Max J φ b > 0 ∧ PoF J φ b B ≥ 1 / 3 * min (B / b) (size (A I))) ∧
    (* divisors *) (xos I ∧ best I φ ∧ (∀ i, i ∈ A I → sum (single i) (λ j : agent, share I j (single i)) ≤ b) ∧
      0 < Max I φ b → 0 < Max I φ b ∧ real (Max I φ b) ∧ 0 < b) ∧ (best J φ → 0 < Max J φ b → 0 < b ∧ 0 < Max J φ b ∧
      real (Max J φ b))).

(** The algorithm of theorem-5.3. *)
Definition run_theorem_5_3 (I : instance) (b B : number) : algorithm (instance) :=
  Let J ← run_lemma_5_6_repaired I b B in
  Return J.
(** theorem-5.3: Price of frugality for submodular rewards. Let 0 < b ≤ B ≤ 1. Over the submodular instances with n
    agents who each cost at most b alone, the worst price of frugality is min(⌈2B/b⌉ − 1, n) for both reward and
    welfare: no instance exceeds it, and one attains it. It is at most min(2B/b, n). *)
Definition theorem_5_3 : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I → numbered I →
  b > 0 ∧ b ≤ B ∧ B ≤ 1 →
  size (A I) ≥ 1 →
  always (run_theorem_5_3 I b B) (λ J,
    real_valued J ∧
    (submodular I ∧ each_agent_alone_costs_at_most I b →
      Max I reward B ≤ min (ceil (2 * B / b) − 1) (size (A I)) * Max I reward b) ∧
    (submodular I ∧ each_agent_alone_costs_at_most I b →
      Max I welfare B ≤ min (ceil (2 * B / b) − 1) (size (A I)) * Max I welfare b) ∧
    (valid J ∧ A J = A I ∧ submodular J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J reward b > 0 ∧ PoF J reward b B = quantity I b B ∧ Max J welfare b > 0 ∧
      PoF J welfare b B = quantity I b B) ∧
    quantity I b B ≤ min (2 * B / b) (size (A I)) ∧
    (* divisors *) (submodular I ∧ (∀ i, i ∈ A I → sum (single i) (λ j : agent, share I j (single i)) ≤ b) → 0 < b) ∧
      0 < Max J reward b ∧ 0 < b ∧ 0 < Max J welfare b).

(** The algorithm of remark-5.4. *)
Definition run_remark_5_4 (I : instance) (M : number) (S : team) : algorithm (team) :=
  Let T ← run_lemma_3_2 I reward M S in
  Return T.
(** remark-5.4: The downsizing lemma is optimal. False: Coq is asked for its negation. Let 0 < b < B ≤ 1, let f be
    submodular, and let M be the least number with 2/M ≤ b/B. For any team S that is paid B, no subteam that is one
    agent or within b earns more than the one that Lemma 3.2 gives. *)
Definition remark_5_4 : Prop :=
  ∀ (I : instance) (b B M : number) (S U : team),
  real_valued I → real b → real B → integer M → valid I → S ⊆ A I → U ⊆ A I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  M > 1 ∧ 2 / M ≤ b / B ∧ 2 / (M − 1) > b / B →
  submodular I →
  p I S = B →
  U ⊆ S ∧ (p I U ≤ b ∨ size U = 1) →
  always (run_remark_5_4 I M S) (λ T,
    T ⊆ A I ∧
    (T ⊆ S ∧ (p I T ≤ 2 / M * p I S ∨ size T = 1) ∧ reward I T ≥ reward I S / (M − 1))) ∧
  ∀ (T : team),
  T ⊆ A I ∧
  (T ⊆ S ∧ (p I T ≤ 2 / M * p I S ∨ size T = 1) ∧ reward I T ≥ reward I S / (M − 1)) →
    f I U ≤ 1 * f I T.

(** lemma-5.5: Upper bound on the price of frugality for submodular rewards. Let 0 < b < B, let f be submodular, and
    let each agent alone cost at most b. For a subadditive, non-negative objective ψ, the price of frugality is at
    most min(⌈2B/b⌉ − 1, n). *)
Definition lemma_5_5 : Prop :=
  ∀ (I : instance) (b B : number) (ψ : objective),
  real_valued I → real b → real B → values_are real ψ → valid I →
  b > 0 ∧ b < B →
  is_subadditive I ψ →
  (∀ X, X ⊆ A I → ψ I X ≥ 0) →
  size (A I) ≥ 1 →
  submodular I →
  each_agent_alone_costs_at_most I b →
    Max I ψ B ≤ min (ceil (2 * B / b) − 1) (size (A I)) * Max I ψ b ∧
    (Max I ψ b > 0 → PoF I ψ b B ≤ min (ceil (2 * B / b) − 1) (size (A I))) ∧
    (* divisors *) 0 < b ∧ (0 < Max I ψ b → 0 < Max I ψ b ∧ 0 < b).

(** lemma-5.6: Lower bound on the price of frugality for additive rewards. For 0 < b < B ≤ 1 and any number of agents,
    there is an additive instance in which each agent alone costs at most b, and the price of frugality is min(⌈2B/b⌉
    − 1, n) for both reward and welfare. *)
Definition lemma_5_6 : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 1 →
  always (run_lemma_5_6 I b B) (λ J,
    real_valued J ∧
    (valid J ∧ A J = A I) ∧
    additive J ∧
    each_agent_alone_costs_at_most J b ∧
    (Max J reward b > 0 ∧ PoF J reward b B = min (ceil (2 * B / b) − 1) (size (A I))) ∧
    (Max J welfare b > 0 ∧ PoF J welfare b B = min (ceil (2 * B / b) − 1) (size (A I))) ∧
    (* divisors *) 0 < Max J reward b ∧ 0 < b ∧ 0 < Max J welfare b).

Definition the_B' (B b : number) : number := min B (2 * b).
Definition the_J_3 (I : instance) (B b : number) : instance :=
  Instance (A I) (λ X : team, max (0 + (If agent_number 1 ∈ X then 2 / 5 else 0) + (If agent_number 2 ∈ X then 2 / 5
    else 0) + (If agent_number 3 ∈ X then 1 / 5 else 0)) (0 + (If agent_number 1 ∈ X then 0
    else 0) + (If agent_number 2 ∈ X then 0 else 0) + (If agent_number 3 ∈ X then 2 / 5 else 0))) (λ i : agent,
    If index i ≤ 2 then the_B' B b / 5 else 0).
(** The algorithm of lemma-5.7. *)
Definition run_lemma_5_7 (I : instance) (b B : number) : algorithm (instance) :=
  Return (the_J_3 I B b).
(** lemma-5.7: Lower bound on the price of frugality for XOS rewards. For any 0 < b < B there is an XOS instance in
    which each agent alone costs at most b, and the price of frugality for reward is at least 5/2. It has three
    agents, and any further ones add and cost nothing. *)
Definition lemma_5_7 : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I → numbered I →
  b > 0 ∧ b < B →
  size (A I) ≥ 3 →
  always (run_lemma_5_7 I b B) (λ J,
    real_valued J ∧
    (valid J ∧ A J = A I) ∧
    xos J ∧
    each_agent_alone_costs_at_most J b ∧
    (Max J reward b > 0 ∧ PoF J reward b B ≥ 5 / 2) ∧
    (* divisors *) 0 < Max J reward b).

(** The algorithm of even-square. *)
Definition run_even_square (I : instance) : algorithm (number * number) :=
  While (2, 2) (λ '(r, H), (r + 2) * (r + 2) ≤ size (A I)) (λ '(r, H),
    Return (Again (r + 2, H + 2 * r + 2)))
  (λ '(r, H),
    Return (r, H)).
Definition the_d (H r : number) : number := 1 / max (2 * H) (2 * r + H).
Definition the_B'_2 (B H b : number) : number := min B (H * b).
Definition the_J_4 (I : instance) (H r B b : number) : instance :=
  Instance (A I) (λ X : team, If size X = 0 then 0 else If size X ≤ H then the_d H r * (r + size X)
    else the_d H r * (2 * r + H)) (λ i : agent, the_B'_2 B H b * the_d H r * r / (H + 1)).
(** The algorithm of lemma-5.8/repaired. *)
Definition run_lemma_5_8_repaired (I : instance) (b B : number) : algorithm (instance) :=
  Let (r, H) ← run_even_square I in
  Return (the_J_4 I H r B b).
(** The algorithm of lemma-5.8. *)
Definition run_lemma_5_8 (I : instance) (b B : number) : algorithm (instance) :=
  Let J ← run_lemma_5_8_repaired I b B in
  Return J.
(** lemma-5.8: Lower bound on the price of frugality for subadditive rewards. For 0 < b < B ≤ 1 and n ≥ 4 there is a
    subadditive instance with n agents, in which each agent alone costs at most b and the price of frugality for
    reward is at least √n/4. The paper writes Ω(√n). *)
Definition lemma_5_8 : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 4 →
  always (run_lemma_5_8 I b B) (λ J,
    real_valued J ∧
    (valid J ∧ A J = A I) ∧
    subadditive J ∧
    each_agent_alone_costs_at_most J b ∧
    (Max J reward b > 0 ∧ 4 * PoF J reward b B * (4 * PoF J reward b B) ≥ size (A I)) ∧
    (* divisors *) 0 < Max J reward b).

Definition k_star (I : instance) (b B : number) : number :=
  min (min (floor (1 / b + 1 / 2)) (ceil (2 * B / b) − 1)) (size (A I)).
Definition the_V (I : instance) (b B : number) : number :=
  max (2 − b) (k_star I b B * (2 − k_star I b B * b) / (2 − b)).
(** theorem-5.9: Bounds on the price of frugality for profit. False: Coq is asked for its negation. Let 0 < b ≤ B ≤ 1
    and k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n). Over submodular instances of at most n agents, each alone within the
    budget b, the worst price of frugality for profit is at least V = max(2 − b, k(2 − kb)/(2 − b)) and at most
    min(⌈2B/b⌉ − 1, n). *)
Definition theorem_5_9 : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I →
  b > 0 ∧ b ≤ B ∧ B ≤ 1 →
  ε > 0 →
  (∃ (J : instance),
    real_valued J ∧
    (submodular I ∧ each_agent_alone_costs_at_most I b ∧ Max I profit b > 0 → PoF I profit b B ≤ 1 * quantity I b B) ∧
    size (A J) ≤ size (A I) ∧
    (valid J ∧ submodular J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ the_V I b B − 1 * ε)).

(** conjecture-5.10: The exact price of frugality for profit. False: Coq is asked for its negation. Let 0 < b ≤ B ≤ 1
    and k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n). Over submodular instances of at most n agents, each alone within the
    budget b, the worst price of frugality for profit is V = max(2 − b, k(2 − kb)/(2 − b)). *)
Definition conjecture_5_10 : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I →
  b > 0 ∧ b ≤ B ∧ B ≤ 1 →
  ε > 0 →
  (∃ (J : instance),
    real_valued J ∧
    (submodular I ∧ each_agent_alone_costs_at_most I b ∧ Max I profit b > 0 → PoF I profit b B ≤ 1 * the_V I b B) ∧
    size (A J) ≤ size (A I) ∧
    (valid J ∧ submodular J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ the_V I b B − 1 * ε)).

(** lemma-5.11: The price for profit is at most the price for reward. Let 0 < b < B, let f be monotone, and let each
    agent alone be within the budget b. Wherever the price of frugality for profit is defined, so is the price for
    reward, and it is at least as large. *)
Definition lemma_5_11 : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  b > 0 ∧ b < B →
  each_agent_alone_costs_at_most I b →
  Max I profit b > 0 →
    (Max I reward b > 0 ∧ PoF I profit b B ≤ 1 * PoF I reward b B) ∧
    (* divisors *) 0 < Max I profit b ∧ real (Max I profit b) ∧ 0 < Max I reward b.

Definition black_line (b : number) : number :=
  If b ≥ 1 then 1 else If b ≥ 2 / 3 then 1 / 2 else If b ≥ 1 / 2 then 1 / 3 else If b ≥ 2 / 5 then 1 / 4
    else If b ≥ 1 / 3 then 1 / 5 else If b ≥ 2 / 7 then 1 / 6 else If b ≥ 1 / 4 then 1 / 7
    else If b ≥ 2 / 9 then 1 / 8 else If b ≥ 1 / 5 then 1 / 9 else 1 / 10.
Definition green_line (b : number) : number :=
  If (2 * b + 5) * (2 * b + 5) ≥ 33 then 1 / (2 − b) else If b > 2 / 7 then (2 − b) / ((2 − 3 * b) * 3)
    else If b > 2 / 9 then (2 − b) / ((2 − 4 * b) * 4) else If b > 2 / 11 then (2 − b) / ((2 − 5 * b) * 5)
    else If b > 2 / 13 then (2 − b) / ((2 − 6 * b) * 6) else If b > 2 / 15 then (2 − b) / ((2 − 7 * b) * 7)
    else If b > 2 / 17 then (2 − b) / ((2 − 8 * b) * 8) else If b > 2 / 19 then (2 − b) / ((2 − 9 * b) * 9)
    else (2 − b) / ((2 − 10 * b) * 10).
Definition the_k (b : number) : number := min (floor (1 / b + 1 / 2)) (min (ceil (2 / b) − 1) 10).
Definition the_J_5 (I : instance) : instance :=
  Instance (A I) (λ X : team, size (X ∩ first 4) / 4) (λ i : agent, (λ j : agent, If index j ≤ 4 then 1 / 16
    else 0) i).
Definition red_line (b : number) : number :=
  If b ≥ 1 then 1 else If b ≥ 3 / 4 then 3 / 4 else If b ≥ 1 / 2 then 1 / 2 else If b ≥ 1 / 4 then 1 / 4 else 0.
Definition blue_line (b : number) : number :=
  If b ≥ 1 then 3 / 4 else If b ≥ 3 / 4 then 9 / 16 else If b ≥ 1 / 2 then 3 / 8 else If b ≥ 1 / 4 then 3 / 16 else 0.
(** figure-1: The price of frugality, plotted. False: Coq is asked for its negation. The left panel plots the bounds
    of Theorems 5.3 and 5.9 for B = 1 and n = 10. The right panel plots the best reward and welfare of the instance of
    Lemma 5.6 with M = 4, and its caption gives their price at b = 2/5 as 1/4. *)
Definition figure_1 : Prop :=
  ∀ (I : instance) (b : number),
  real_valued I → real b → valid I → numbered I →
  b > 0 ∧ b ≤ 1 →
  size (A I) = 4 →
    black_line b * min (ceil (2 / b) − 1) 10 = 1 ∧
    (1 / 2 * b ≤ black_line b ∧ 1 / 2 * 1 = 1 / 2 ∧ 1 / 2 * (2 / 3) = 1 / 3 ∧ 1 / 2 * (1 / 2) = 1 / 4 ∧
      1 / 2 * (2 / 5) = 1 / 5 ∧ 1 / 2 * (1 / 3) = 1 / 6 ∧ 1 / 2 * (2 / 7) = 1 / 7 ∧ 1 / 2 * (1 / 4) = 1 / 8 ∧
      1 / 2 * (2 / 9) = 1 / 9 ∧ 1 / 2 * (1 / 5) = 1 / 10) ∧
    green_line b * max (2 − b) (the_k b * (2 − the_k b * b) / (2 − b)) = 1 ∧
    (¬ (5156245249 / 156250000 ≥ 33) ∧ 82500498441 / 2500000000 ≥ 33 ∧ 0 ≤ 1 / 70000 ∧ 1 / 70000 ≤ 1 / 10000 ∧
      0 ≤ 1 / 45000 ∧ 1 / 45000 ≤ 1 / 10000 ∧ 0 ≤ 1 / 5500000 ∧ 1 / 5500000 ≤ 1 / 1000000 ∧ 0 ≤ 1 / 162500 ∧
      1 / 162500 ≤ 1 / 100000 ∧ 0 ≤ 1 / 300000 ∧ 1 / 300000 ≤ 1 / 100000 ∧ 0 ≤ 1 / 17000000 ∧
      1 / 17000000 ≤ 1 / 1000000 ∧ 0 ≤ 3 / 19000000 ∧ 3 / 19000000 ≤ 1 / 1000000) ∧
    Max (the_J_5 I) reward b = red_line b ∧
    Max (the_J_5 I) welfare b = blue_line b ∧
    (b ≥ 1 / 4 → red_line b ≥ black_line b) ∧
    (Max (the_J_5 I) reward (2 / 5) > 0 ∧ PoF (the_J_5 I) reward (2 / 5) 1 = 1 / 4 ∧
      Max (the_J_5 I) welfare (2 / 5) > 0 ∧ PoF (the_J_5 I) welfare (2 / 5) 1 = 1 / 4).

(** The algorithm of lemma-a.1. *)
Definition run_lemma_a_1 (I : instance) (S : team) : algorithm (team) :=
  Let S' ← run_lemma_3_2 I reward 3 S in
  Return S'.
(** lemma-a.1: Reduction to Max-Reward-Light, for submodular rewards. False: Coq is asked for its negation. Let f be
    submodular and φ BEST, let S be a γ-approximation of Max-Reward-Light(B), and let S′ come from downsizing S by
    Lemma 3.2 with M = 3 (and ψ = f, which the paper leaves unsaid). Then S or a single agent is a (6γ +
    1)-approximation of Max-φ(B). *)
Definition lemma_a_1 : Prop :=
  ∀ (I : instance) (B γ : number) (S : team) (φ : objective),
  real_valued I → real B → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  best I φ →
  always (run_lemma_a_1 I S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ (p I S' ≤ 2 / 3 * p I S ∨ size S' = 1) ∧ reward I S' ≥ reward I S / 2)) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ (p I S' ≤ 2 / 3 * p I S ∨ size S' = 1) ∧ reward I S' ≥ reward I S / 2) →
    (approximates I S φ B (6 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) φ B (6 * γ + 1))).

(** lemma-a.2: Reduction from Max-Reward-Light, for submodular rewards. Let f be submodular and φ BEST. Keep the light
    agents, multiply their costs by B′/B, and let S be a γ-approximation of Max-φ(B′) there. Then S or a single agent
    is a 6γ-approximation of Max-Reward-Light(B) in the original instance. *)
Definition lemma_a_2 : Prop :=
  ∀ (I : instance) (B B' γ : number) (φ : objective) (S : team),
  real_valued I → real B → real B' → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  submodular I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  γ ≥ 1 →
  best (the_I' I B' B) φ →
  approximates (the_I' I B' B) S φ B' γ →
  (∃ (R : team),
    R ⊆ A I ∧
    (R = S ∨ size R = 1) ∧
    approximates_light I R B (6 * γ)).

(** lemma-a.3: Key property of BEST objectives, for submodular rewards. False: Coq is asked for its negation. With a
    submodular reward, the optimum of a BEST objective within a budget is at most Max-Reward-Light(B) plus the largest
    value of a single agent. *)
Definition lemma_a_3 : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
    Max I φ B ≤ 1 * MRL I B + maximum (A I) (λ i : agent, φ I (single i)).

(** remark-b.1: Additive objectives are knapsack problems. Only the existence of such an output is stated. Let f and
    the objective ψ be additive, as reward and welfare then are. A team is within the budget exactly when its weights
    c_i/f({i}) fit in a knapsack of capacity B, and its value is the sum of its ψ({i}). So the knapsack's FPTAS finds
    a team within the budget that has 1 − ε of Max-ψ(B). *)
Definition remark_b_1 : Prop :=
  ∀ (I : instance) (ψ : objective) (B ε : number),
  real_valued I → values_are real ψ → real B → real ε → valid I →
  additive I →
  (∀ X, X ⊆ A I → ψ I X = sum X (λ i : agent, ψ I (single i))) →
  B > 0 ∧ B ≤ 1 →
  ε > 0 ∧ ε ≤ 1 →
  (∃ (T : team),
    T ⊆ A I ∧
    (∀ i, i ∈ A I → f I (single i) > 0 → (λ j : agent, p I (single j)) i = c I i / f I (single i)) ∧
    (∀ X, X ⊆ A I → p I X ≤ B ↔ sum X (λ i : agent, (λ j : agent, p I (single j)) i) ≤ B) ∧
    ((∀ X, X ⊆ A I → reward I X = sum X (λ i : agent, reward I (single i))) ∧ (∀ X, X ⊆ A I →
      welfare I X = sum X (λ i : agent, welfare I (single i)))) ∧
    p I T ≤ B ∧
    ψ I T ≥ (1 − 1 * ε) * Max I ψ B ∧
    (* divisors *) (∀ i, i ∈ A I → 0 < f I (single i) → 0 < f I (single i))).

(** proposition-b.2: An FPTAS for profit within a budget. Only the existence of such an output is stated. Let f be
    additive and ε > 0. Try each positive f({i}) as b, round the values down to multiples of δb, where δ = ε/n, and
    take the row of the table that is within the budget and has the best rounded profit. The most profitable of these
    teams has at least 1 − ε of Max-Profit(B). That takes time polynomial in n and 1/ε. *)
Definition proposition_b_2 : Prop :=
  ∀ (I : instance) (B ε : number),
  real_valued I → real B → real ε → valid I →
  additive I →
  B > 0 ∧ B ≤ 1 →
  ε > 0 →
  (∃ (T : team),
    T ⊆ A I ∧
    p I T ≤ B ∧
    g I T ≥ (1 − 1 * ε) * Max I profit B).

(** lemma-c.1: Upper bound on the price of frugality of BEST objectives. Let f be XOS and φ BEST, let 0 < b < B ≤ 1,
    and let each agent alone cost at most b. Then the price of frugality is at most 64·B/b + 1 and at most 4n + 1. The
    paper writes O(min(B/b, n)), and these constants are what its proof gives. *)
Definition lemma_c_1 : Prop :=
  ∀ (I : instance) (b B : number) (φ : objective),
  real_valued I → real b → real B → values_are real_or_minus_infinity φ → valid I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  xos I →
  best I φ →
  each_agent_alone_costs_at_most I b →
  Max I φ b > 0 →
    PoF I φ b B ≤ 64 * B / b + 1 ∧
    PoF I φ b B ≤ 4 * size (A I) + 1 ∧
    (* divisors *) 0 < Max I φ b ∧ real (Max I φ b) ∧ 0 < b.

(** The algorithm of lemma-c.2. *)
Definition run_lemma_c_2 (I : instance) (b B : number) : algorithm (instance) :=
  If B ≤ 2 * b then
    Let J ← run_lemma_5_6 I b B in
    Return J
  else
  Let J ← run_lemma_5_6 I b (B / 2) in
  Return J.
(** lemma-c.2: Lower bound on the price of frugality of BEST objectives. For 0 < b < B ≤ 1 and any number of agents,
    there is an XOS instance in which each agent alone costs at most b, and the price of frugality of a BEST objective
    φ is at least min(B/b, n)/3. The paper writes Ω(min(B/b, n)), and this constant is what its proof gives. *)
Definition lemma_c_2 : Prop :=
  ∀ (I : instance) (b B : number) (φ : objective),
  real_valued I → real b → real B → values_are real_or_minus_infinity φ → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 1 →
  always (run_lemma_c_2 I b B) (λ J,
    real_valued J ∧
    (valid J ∧ A J = A I) ∧
    xos J ∧
    each_agent_alone_costs_at_most J b ∧
    (best J φ → Max J φ b > 0 ∧ PoF J φ b B ≥ 1 / 3 * min (B / b) (size (A I))) ∧
    (* divisors *) (best J φ → 0 < Max J φ b → 0 < b ∧ 0 < Max J φ b ∧ real (Max J φ b))).

Definition the_J_6 (N b ε : number) : instance :=
  Instance (first N) (λ X : team, sum X (λ i : agent, If index i = 1 then 1 / 2 else If index i = 2 then 1 / 2 − b / 2
    else 0)) (λ i : agent, If index i = 1 then b / 2
    else If index i = 2 then min ε (2 * b) * ((1 / 2 − b / 2) * (1 / 2 − b / 2)) else 0).
(** The algorithm of lemma-c.3/repaired. *)
Definition run_lemma_c_3_repaired (b ε N : number) : algorithm (instance) :=
  Return (the_J_6 N b ε).
(** The algorithm of lemma-c.3. *)
Definition run_lemma_c_3 (b ε : number) : algorithm (instance) :=
  Let J ← run_lemma_c_3_repaired b ε 2 in
  Return J.
(** lemma-c.3: Profit loses almost 2 − b. Let 0 < b < B ≤ 1 and 0 < ε < B − b. Some additive instance, in which each
    of two agents alone is within the budget b, has a price of frugality for profit of at least (1 − ε/2)(2 − b). That
    tends to 2 − b as ε → 0. *)
Definition lemma_c_3 : Prop :=
  ∀ (b B ε : number),
  real b → real B → real ε →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  ε > 0 ∧ ε < B − b →
  always (run_lemma_c_3 b ε) (λ J,
    real_valued J ∧
    A J = first 2 ∧
    (valid J ∧ additive J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ (1 − 1 / 2 * ε) * (2 − b)) ∧
    (* divisors *) 0 < Max J profit b ∧ real (Max J profit b)).

(** lemma-c.4: Profit loses almost k(2 − kb)/(2 − b). False: Coq is asked for its negation. Let 0 < b < B ≤ 1, let k
    be a whole number with 1 ≤ k < min(2B/b, n + 1), and let 0 < ε < 2B/k − b. Some additive instance with n agents,
    each alone within the budget b, has a price of frugality for profit of at least k(2 − k(b + ε))/(2 − b − ε). The
    limit as ε → 0, k(2 − kb)/(2 − b), is smallest at k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n). *)
Definition lemma_c_4 : Prop :=
  ∀ (I : instance) (b B k ε : number),
  real_valued I → real b → real B → integer k → real ε → valid I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  k ≥ 1 ∧ k * b < 2 * B ∧ k ≤ size (A I) →
  ε > 0 ∧ ε < 2 * B / k − b →
  (∃ (J : instance),
    real_valued J ∧
    A J = A I ∧
    (valid J ∧ additive J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ (2 − k * (b + ε)) * k / (2 − b − ε)) ∧
    k_star I b B * (2 − k_star I b B * b) / (2 − b) ≤ k * (2 − k * b) / (2 − b)).

Definition right : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) (λ X : team,
    sum X (λ i : agent, 1 / 3)) (λ i : agent, 1000003 / 18000000).
Definition left : instance :=
  Instance (single (agent_number 1) ∪ single (agent_number 2)) (λ X : team, sum X (λ i : agent,
    If i = agent_number 2 then 3 / 10 else 1 / 2)) (λ i : agent, If i = agent_number 2 then 3 / 200 else 1 / 5).
Definition the_left_panel's_points_with_0_27_are_correct : Prop :=
  Max left reward (1 / 10000) = 0 ∧ Max left welfare (1 / 10000) = 0 ∧ 1 * Max left reward (1 / 10000) = 0 ∧
    Max left reward (499 / 10000) = 0 ∧ Max left welfare (499 / 10000) = 0 ∧
    19 / 20 * Max left reward (499 / 10000) = 0 ∧ Max left reward (501 / 10000) = 3 / 10 ∧
    Max left welfare (501 / 10000) = 57 / 200 ∧ 19 / 20 * Max left reward (501 / 10000) = 57 / 200 ∧
    Max left reward (3999 / 10000) = 3 / 10 ∧ Max left welfare (3999 / 10000) = 57 / 200 ∧
    3 / 5 * Max left reward (3999 / 10000) = 9 / 50 ∧ Max left reward (4001 / 10000) = 1 / 2 ∧
    Max left welfare (4001 / 10000) = 3 / 10 ∧ 3 / 5 * Max left reward (4001 / 10000) = 3 / 10 ∧
    Max left reward (4499 / 10000) = 1 / 2 ∧ Max left welfare (4499 / 10000) = 3 / 10 ∧
    11 / 20 * Max left reward (4499 / 10000) = 27 / 100 ∧ Max left reward (4501 / 10000) = 4 / 5 ∧
    Max left welfare (4501 / 10000) = 117 / 200 ∧ 11 / 20 * Max left reward (4501 / 10000) = 11 / 25 ∧
    Max left reward (9999 / 10000) = 4 / 5 ∧ Max left welfare (9999 / 10000) = 117 / 200 ∧
    0 * Max left reward (9999 / 10000) = 0.
Definition the_right_panel's_points_and_labels_are_correct : Prop :=
  Max right reward (1 / 10000) > −(1 / 100000) ∧ Max right reward (1 / 10000) < 1 / 100000 ∧
    Max right welfare (1 / 10000) > −(1 / 100000) ∧ Max right welfare (1 / 10000) < 1 / 100000 ∧
    1 * Max right reward (1 / 10000) > −(1 / 100000) ∧ 1 * Max right reward (1 / 10000) < 1 / 100000 ∧
    Max right reward (1041 / 6250) > −(1 / 100000) ∧ Max right reward (1041 / 6250) < 1 / 100000 ∧
    Max right welfare (1041 / 6250) > −(1 / 100000) ∧ Max right welfare (1041 / 6250) < 1 / 100000 ∧
    41667 / 50000 * Max right reward (1041 / 6250) > −(1 / 100000) ∧
    41667 / 50000 * Max right reward (1041 / 6250) < 1 / 100000 ∧
    Max right reward (4169 / 25000) > 3333233 / 10000000 ∧ Max right reward (4169 / 25000) < 3333433 / 10000000 ∧
    Max right welfare (4169 / 25000) > 2777677 / 10000000 ∧ Max right welfare (4169 / 25000) < 2777877 / 10000000 ∧
    41667 / 50000 * Max right reward (4169 / 25000) > 2777677 / 10000000 ∧
    41667 / 50000 * Max right reward (4169 / 25000) < 2777877 / 10000000 ∧
    Max right reward (333233 / 1000000) > 3333233 / 10000000 ∧
    Max right reward (333233 / 1000000) < 3333433 / 10000000 ∧
    Max right welfare (333233 / 1000000) > 2777677 / 10000000 ∧
    Max right welfare (333233 / 1000000) < 2777877 / 10000000 ∧
    666667 / 1000000 * Max right reward (333233 / 1000000) > 1111061 / 5000000 ∧
    666667 / 1000000 * Max right reward (333233 / 1000000) < 1111161 / 5000000 ∧
    Max right reward (333433 / 1000000) > 3333283 / 5000000 ∧
    Max right reward (333433 / 1000000) < 3333383 / 5000000 ∧
    Max right welfare (333433 / 1000000) > 11110911 / 20000000 ∧
    Max right welfare (333433 / 1000000) < 11111311 / 20000000 ∧
    666667 / 1000000 * Max right reward (333433 / 1000000) > 222217 / 500000 ∧
    666667 / 1000000 * Max right reward (333433 / 1000000) < 222227 / 500000 ∧
    Max right reward (4999 / 10000) > 3333283 / 5000000 ∧ Max right reward (4999 / 10000) < 3333383 / 5000000 ∧
    Max right welfare (4999 / 10000) > 11110911 / 20000000 ∧ Max right welfare (4999 / 10000) < 11111311 / 20000000 ∧
    1 / 2 * Max right reward (4999 / 10000) > 333323 / 1000000 ∧
    1 / 2 * Max right reward (4999 / 10000) < 333343 / 1000000 ∧ Max right reward (5001 / 10000) > 99999 / 100000 ∧
    Max right reward (5001 / 10000) < 100001 / 100000 ∧ Max right welfare (5001 / 10000) > 833323 / 1000000 ∧
    Max right welfare (5001 / 10000) < 833343 / 1000000 ∧ 1 / 2 * Max right reward (5001 / 10000) > 49999 / 100000 ∧
    1 / 2 * Max right reward (5001 / 10000) < 50001 / 100000 ∧ Max right reward (9999 / 10000) > 99999 / 100000 ∧
    Max right reward (9999 / 10000) < 100001 / 100000 ∧ Max right welfare (9999 / 10000) > 833323 / 1000000 ∧
    Max right welfare (9999 / 10000) < 833343 / 1000000 ∧ 0 * Max right reward (9999 / 10000) > −(1 / 100000) ∧
    0 * Max right reward (9999 / 10000) < 1 / 100000 ∧ p right (single (agent_number 1)) > 3 / 20 ∧
    p right (single (agent_number 1)) < 17 / 100 ∧
    p right (single (agent_number 1) ∪ single (agent_number 2)) > 8 / 25 ∧
    p right (single (agent_number 1) ∪ single (agent_number 2)) < 17 / 50 ∧
    p right (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) > 49 / 100 ∧
    p right (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) < 51 / 100 ∧
    g right (single (agent_number 1)) > 13 / 50 ∧ g right (single (agent_number 1)) < 7 / 25 ∧
    f right (single (agent_number 1)) > 8 / 25 ∧ f right (single (agent_number 1)) < 17 / 50 ∧
    g right (single (agent_number 1) ∪ single (agent_number 2)) > 43 / 100 ∧
    g right (single (agent_number 1) ∪ single (agent_number 2)) < 9 / 20 ∧
    g right (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) > 49 / 100 ∧
    g right (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) < 51 / 100 ∧
    f right (single (agent_number 1) ∪ single (agent_number 2)) > 13 / 20 ∧
    f right (single (agent_number 1) ∪ single (agent_number 2)) < 67 / 100.
(** figure-2: The plotted instances for profit. False: Coq is asked for its negation. The panels plot Max-Reward(p),
    Max-Welfare(p) and (1 − p)·Max-Reward(p) for the instance of Lemma C.3 at b = 0.4 and for that of Lemma C.4 at b =
    1/3 and k = 3. Their captions give the prices of frugality for profit, at B = 1, as 0.48/0.3 = 1.6 and 0.44/0.27 ≈
    1.8. The paper gives no ε. We read the left panel at ε = 1/6, where its first step is, and exactly. We read the
    right one at ε = 10⁻⁶, its points to five decimals and its labels to two. *)
Definition figure_2 : Prop :=
    (Max right profit 1 > 43 / 100 ∧ Max right profit 1 < 9 / 20 ∧ Max right profit (1 / 3) > 13 / 50 ∧
      Max right profit (1 / 3) < 7 / 25 ∧ PoF right profit (1 / 3) 1 > 179 / 100 ∧
      PoF right profit (1 / 3) 1 < 181 / 100 ∧ 44 / 27 > 179 / 100 ∧ 44 / 27 < 181 / 100) ∧
    (Max left profit 1 = 12 / 25 ∧ Max left profit (2 / 5) = 3 / 10 ∧ PoF left profit (2 / 5) 1 = 8 / 5) ∧
    (Max left profit (1 / 5) = 3 / 10 ∧ Max left profit 1 = 12 / 25 ∧ Max left reward (2 / 5) = 1 / 2 ∧
      Max left welfare 1 = 3 / 5 ∧ Max left reward 1 = 4 / 5) ∧
    the_left_panel's_points_with_0_27_are_correct ∧
    the_right_panel's_points_and_labels_are_correct.

(** * Repairs *)

(** algorithm-1/repaired: Downsizing for a submodular reward, repaired. Discard at most M − 2 pieces, large agents
    first, and keep any further large agent in what is left over. The algorithm then meets its printed guarantee. *)
Definition algorithm_1_repaired : Prop :=
  ∀ (I : instance) (ψ : objective) (M : number) (S : team),
  real_valued I → values_are real ψ → integer M → valid I → S ⊆ A I →
  submodular I →
  is_subadditive I ψ →
  (∀ X, X ⊆ A I → 0 ≤ ψ I X ∧ ψ I X ≤ 1) →
  M ≥ 3 →
  always (run_algorithm_1_repaired I ψ M S) (λ T,
    T ⊆ A I ∧
    T ⊆ S ∧
    (p I T ≤ 2 / M * p I S ∨ size T = 1) ∧
    ψ I T ≥ ψ I S / (M − 1) ∧
    (* divisors *) 0 < M ∧ 0 < M − 1).

(** lemma-3.12/non-negative: Key property of BEST objectives, without losses. The bound holds as printed if no single
    agent has a negative value. *)
Definition lemma_3_12_non_negative : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  (∀ i, i ∈ A I → φ I (single i) ≥ 0) →
    Max I φ B ≤ 2 * MRL I B + maximum (A I) (λ i : agent, φ I (single i)).

(** lemma-3.12/repaired: Key property of BEST objectives, with feasible agents. The same bound holds when the maximum
    runs over the agents who alone are within the budget, and is 0 if there are none. *)
Definition lemma_3_12_repaired : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
    Max I φ B ≤ 2 * MRL I B + maximum (the_F I B) (λ i : agent, φ I (single i)).

(** lemma-a.3/non-negative: Key property of BEST objectives, for submodular rewards, without losses. The bound holds
    as printed if no single agent has a negative value. *)
Definition lemma_a_3_non_negative : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  (∀ i, i ∈ A I → φ I (single i) ≥ 0) →
    Max I φ B ≤ 1 * MRL I B + maximum (A I) (λ i : agent, φ I (single i)).

(** The algorithm of lemma-4.6/as-argued. *)
Definition run_lemma_4_6_as_argued (I : instance) (S : team) : algorithm (team) :=
  Let S' ← run_lemma_3_4 I 5 S in
  Return S'.
(** lemma-4.6/as-argued: Reduction to Max-Reward-Light, with the constant that its proof gives. If S′ is any team that
    meets Lemma 3.4 at M = 5, then S′ or a single agent is an (80γ + 1)-approximation of Max-φ(B). *)
Definition lemma_4_6_as_argued : Prop :=
  ∀ (I : instance) (B γ : number) (S : team) (φ : objective),
  real_valued I → real B → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  best I φ →
  always (run_lemma_4_6_as_argued I S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S)) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S) →
    (approximates I S' φ B (80 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) φ B (80 * γ + 1))).

(** The algorithm of lemma-4.6/profit. *)
Definition run_lemma_4_6_profit (I : instance) (S : team) : algorithm (team) :=
  Let S' ← run_lemma_3_4 I 5 S in
  Return S'.
(** lemma-4.6/profit: Reduction to Max-Reward-Light, for profit. With S′ from Lemma 3.4, profit keeps the printed 40γ
    + 1. *)
Definition lemma_4_6_profit : Prop :=
  ∀ (I : instance) (B γ : number) (S : team),
  real_valued I → real B → real γ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  always (run_lemma_4_6_profit I S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S)) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S) →
    (approximates I S' profit B (40 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) profit B (40 * γ + 1))).

(** lemma-4.6/repaired: Reduction to Max-Reward-Light, by the best bag. Let S′ be the best bag of S. Then S′ or a
    single agent is a (40γ + 1)-approximation of Max-φ(B). *)
Definition lemma_4_6_repaired : Prop :=
  ∀ (I : instance) (B γ : number) (S : team) (φ : objective),
  real_valued I → real B → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  best I φ →
  always (run_lemma_4_6_repaired I B S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ p I S' ≤ B ∧ g I S' ≥ 0 ∧ f I S ≤ (50 / 3 * (p I S / B) + 2) * g I S' ∧ (p I S ≤ B →
      f I S ≤ 56 / 3 * g I S'))) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ p I S' ≤ B ∧ g I S' ≥ 0 ∧ f I S ≤ (50 / 3 * (p I S / B) + 2) * g I S' ∧ (p I S ≤ B →
    f I S ≤ 56 / 3 * g I S')) →
    (approximates I S' φ B (40 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) φ B (40 * γ + 1))).

(** The algorithm of lemma-4.6/reward. *)
Definition run_lemma_4_6_reward (I : instance) (S : team) : algorithm (team) :=
  Let S' ← run_lemma_3_4 I 5 S in
  Return S'.
(** lemma-4.6/reward: Reduction to Max-Reward-Light, for reward. With S′ from Lemma 3.4, the reward gets 16γ + 1. *)
Definition lemma_4_6_reward : Prop :=
  ∀ (I : instance) (B γ : number) (S : team),
  real_valued I → real B → real γ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  always (run_lemma_4_6_reward I S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S)) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S) →
    (approximates I S' reward B (16 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) reward B (16 * γ + 1))).

(** The algorithm of lemma-4.6/welfare. *)
Definition run_lemma_4_6_welfare (I : instance) (S : team) : algorithm (team) :=
  Let S' ← run_lemma_3_4 I 5 S in
  Return S'.
(** lemma-4.6/welfare: Reduction to Max-Reward-Light, for welfare. With S′ from Lemma 3.4, welfare keeps the printed
    40γ + 1. *)
Definition lemma_4_6_welfare : Prop :=
  ∀ (I : instance) (B γ : number) (S : team),
  real_valued I → real B → real γ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  always (run_lemma_4_6_welfare I S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S)) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ (p I S' ≤ 4 / 5 * p I S ∨ size S' = 1) ∧ f I S' ≥ 1 / 8 * f I S) →
    (approximates I S' welfare B (40 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) welfare B (40 * γ + 1))).

(** lemma-4.7/as-argued: Reduction from Max-Reward-Light, with the constant that its proof gives. With 1/8 in place of
    1/4, the printed proof shows that S or a single agent is a 40γ-approximation. *)
Definition lemma_4_7_as_argued : Prop :=
  ∀ (I : instance) (B B' γ : number) (φ : objective) (S : team),
  real_valued I → real B → real B' → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  γ ≥ 1 →
  best (the_I' I B' B) φ →
  approximates (the_I' I B' B) S φ B' γ →
  (∃ (R : team),
    R ⊆ A I ∧
    (R = S ∨ size R = 1) ∧
    approximates_light I R B (40 * γ)).

(** The algorithm of remark-5.4/repaired. *)
Definition run_remark_5_4_repaired (I : instance) (M : number) (S : team) : algorithm (team) :=
  Let T ← run_lemma_3_2 I reward M S in
  Return T.
Definition the_J_7 (I : instance) (M B : number) : instance :=
  Instance (A I) (λ X : team, size (X ∩ first (M − 1)) / (M − 1)) (λ i : agent, (λ j : agent,
    If index j ≤ M − 1 then B / (M − 1) / (M − 1) else 0) i).
(** remark-5.4/repaired: The guarantee of the downsizing lemma is optimal in the worst case. Let 0 < b < B ≤ 1, and
    let M be the least number with 2/M ≤ b/B. With a submodular reward, Lemma 3.2 turns a team paid B into one agent
    or a subteam within b, and keeps 1/(M − 1) of its reward. No method can promise more: in some additive instance
    with M − 1 or more agents, a team paid B has no such subteam that keeps more. *)
Definition remark_5_4_repaired : Prop :=
  ∀ (I : instance) (b B M : number) (S : team),
  real_valued I → real b → real B → integer M → valid I → S ⊆ A I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  M > 1 ∧ 2 / M ≤ b / B ∧ 2 / (M − 1) > b / B →
  submodular I →
  p I S = B →
  always (run_remark_5_4_repaired I M S) (λ T,
    T ⊆ A I ∧
    (T ⊆ S ∧ (p I T ≤ b ∨ size T = 1) ∧ (M − 1) * f I T ≥ f I S) ∧
    (M − 1 ≤ size (A I) → valid (the_J_7 I M B) ∧ additive (the_J_7 I M B) ∧ first (M − 1) ⊆ A I ∧
      p (the_J_7 I M B) (first (M − 1)) = B ∧ f (the_J_7 I M B) (first (M − 1)) = 1 ∧ (∀ X, X ⊆ first (M − 1) →
      p (the_J_7 I M B) X ≤ b ∨ size X = 1 → f (the_J_7 I M B) X ≤ 1 / (M − 1))) ∧
    (* divisors *) (M − 1 ≤ size (A I) → 0 < M − 1 ∧ (∀ i, i ∈ A I → index i ≤ M − 1 → 0 < M − 1 ∧ 0 < M − 1) ∧
      (valid (the_J_7 I M B) → 0 < M − 1 ∧ (∀ i, i ∈ A I → index i ≤ M − 1 → 0 < M − 1 ∧ 0 < M − 1)) ∧
      (valid (the_J_7 I M B) ∧ additive (the_J_7 I M B) ∧ first (M − 1) ⊆ A I → (∀ i, i ∈ first (M − 1) → 0 < M − 1 ∧
      (∀ j, j ∈ A I → index j ≤ M − 1 → 0 < M − 1 ∧ 0 < M − 1) ∧ 0 < M − 1 ∧
      (0 < size (first (M − 1) ∩ first (M − 1)) / (M − 1) − size ((first (M − 1) ∖ single i) ∩ first (M − 1)) / (M −
        1) →
      (index i ≤ M − 1 → 0 < M − 1 ∧ 0 < M − 1) ∧ 0 < M − 1 ∧
      0 < size (first (M − 1) ∩ first (M − 1)) / (M − 1) − size ((first (M − 1) ∖ single i) ∩ first (M − 1)) / (M −
        1)) ∧
      (¬ (0 < size (first (M − 1) ∩ first (M − 1)) / (M − 1) − size ((first (M − 1) ∖ single i) ∩ first (M − 1)) / (M
        − 1)) →
      index i ≤ M − 1 → 0 < M − 1 ∧ 0 < M − 1))) ∧ (valid (the_J_7 I M B) ∧ additive (the_J_7 I M B) ∧
      first (M − 1) ⊆ A I ∧ p (the_J_7 I M B) (first (M − 1)) = B → 0 < M − 1) ∧ (valid (the_J_7 I M B) ∧
      additive (the_J_7 I M B) ∧ first (M − 1) ⊆ A I ∧ p (the_J_7 I M B) (first (M − 1)) = B ∧
      size (first (M − 1) ∩ first (M − 1)) / (M − 1) = 1 → (∀ X, X ⊆ first (M − 1) → (∀ i, i ∈ X → 0 < M − 1 ∧ (∀ j,
      j ∈ A I → index j ≤ M − 1 → 0 < M − 1 ∧ 0 < M − 1) ∧ 0 < M − 1 ∧
      (0 < size (X ∩ first (M − 1)) / (M − 1) − size ((X ∖ single i) ∩ first (M − 1)) / (M − 1) → (index i ≤ M − 1 →
      0 < M − 1 ∧ 0 < M − 1) ∧ 0 < M − 1 ∧
      0 < size (X ∩ first (M − 1)) / (M − 1) − size ((X ∖ single i) ∩ first (M − 1)) / (M − 1)) ∧
      (¬ (0 < size (X ∩ first (M − 1)) / (M − 1) − size ((X ∖ single i) ∩ first (M − 1)) / (M − 1)) →
      index i ≤ M − 1 → 0 < M − 1 ∧ 0 < M − 1)) ∧ (sum X (λ i : agent, share (the_J_7 I M B) i X) ≤ b ∨ size X = 1 →
      0 < M − 1))))).

(** lemma-5.5/repaired: Upper bound on the price of frugality, for welfare too. The bound min(⌈2B/b⌉ − 1, n) holds for
    any objective ψ that is subadditive on disjoint teams, such as welfare, whatever its sign and size. It also holds
    at b = B. *)
Definition lemma_5_5_repaired : Prop :=
  ∀ (I : instance) (b B : number) (ψ : objective),
  real_valued I → real b → real B → values_are real ψ → valid I →
  b > 0 ∧ b ≤ B →
  splits_subadditively I ψ →
  size (A I) ≥ 1 →
  submodular I →
  each_agent_alone_costs_at_most I b →
    Max I ψ B ≤ min (ceil (2 * B / b) − 1) (size (A I)) * Max I ψ b ∧
    (Max I ψ b > 0 → PoF I ψ b B ≤ min (ceil (2 * B / b) − 1) (size (A I))) ∧
    (* divisors *) 0 < b ∧ (0 < Max I ψ b → 0 < Max I ψ b ∧ 0 < b).

(** lemma-5.6/repaired: Lower bound on the price of frugality, with affordable agents. Let M = min(⌈2B/b⌉ − 1, n).
    Each of the first M agents adds 1/M and costs min(b, B/M)/M, and the others add and cost nothing. This instance
    meets all of Lemma 5.6. At b = B, one free agent does. *)
Definition lemma_5_6_repaired : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I → numbered I →
  b > 0 ∧ b ≤ B ∧ B ≤ 1 →
  size (A I) ≥ 1 →
  always (run_lemma_5_6_repaired I b B) (λ J,
    real_valued J ∧
    (valid J ∧ A J = A I) ∧
    additive J ∧
    each_agent_alone_costs_at_most J b ∧
    (Max J reward b > 0 ∧ PoF J reward b B = min (ceil (2 * B / b) − 1) (size (A I))) ∧
    (Max J welfare b > 0 ∧ PoF J welfare b B = min (ceil (2 * B / b) − 1) (size (A I))) ∧
    (* divisors *) 0 < Max J reward b ∧ 0 < b ∧ 0 < Max J welfare b).

(** lemma-5.8/repaired: Lower bound for subadditive rewards, with a valid instance. Take the paper's instance for the
    largest even square r² ≤ n, with all n agents alike. Set f(∅) = 0, and if the top reward exceeds 1, divide the
    reward and the costs by it. This instance meets all of Lemma 5.8. *)
Definition lemma_5_8_repaired : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 4 →
  always (run_lemma_5_8_repaired I b B) (λ J,
    real_valued J ∧
    (valid J ∧ A J = A I) ∧
    subadditive J ∧
    each_agent_alone_costs_at_most J b ∧
    (Max J reward b > 0 ∧ 4 * PoF J reward b B * (4 * PoF J reward b B) ≥ size (A I)) ∧
    (* divisors *) 0 < Max J reward b).

(** The algorithm of equal-team-limit. *)
Definition run_equal_team_limit (b B k δ : number) : algorithm (number) :=
  Return (min (δ / (k * k)) (B / k − b / 2)).
Definition the_J_8 (I : instance) (k b ε : number) : instance :=
  Instance (A I) (λ X : team, size (X ∩ first k) / k) (λ i : agent, (λ j : agent,
    If index j ≤ k then (b / 2 + min ε b / 2) / k else 0) i).
(** The algorithm of lemma-c.4/repaired. *)
Definition run_lemma_c_4_repaired (I : instance) (b k ε : number) : algorithm (instance) :=
  Return (the_J_8 I k b ε).
(** The algorithm of profit-lower-bound. *)
Definition run_profit_lower_bound (I : instance) (b B ε : number) : algorithm (instance) :=
  If 2 − b ≥ k_star I b B * (2 − k_star I b B * b) / (2 − b) then
    Let J ← run_lemma_c_3_repaired b (min ε ((B − b) / 2)) (size (A I)) in
    Return J
  else
  Let ε' ← run_equal_team_limit b B (k_star I b B) ε in
  Let J ← run_lemma_c_4_repaired I b (k_star I b B) ε' in
  Return J.
(** The algorithm of theorem-5.9/repaired. *)
Definition run_theorem_5_9_repaired (I : instance) (b B ε : number) : algorithm (instance) :=
  Let J ← run_profit_lower_bound I b B ε in
  Return J.
(** theorem-5.9/repaired: Theorem 5.9 for b < B and n ≥ 2. Let 0 < b < B ≤ 1 and n ≥ 2. Then the worst price of
    frugality for profit, over submodular instances, is at least V = max(2 − b, k(2 − kb)/(2 − b)) and at most
    min(⌈2B/b⌉ − 1, n). *)
Definition theorem_5_9_repaired : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 2 →
  ε > 0 →
  always (run_theorem_5_9_repaired I b B ε) (λ J,
    real_valued J ∧
    (submodular I ∧ each_agent_alone_costs_at_most I b ∧ Max I profit b > 0 → PoF I profit b B ≤ 1 * quantity I b B) ∧
    A J = A I ∧
    (valid J ∧ submodular J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ the_V I b B − 1 * ε) ∧
    (* divisors *) (submodular I ∧ (∀ i, i ∈ A I → sum (single i) (λ j : agent, share I j (single i)) ≤ b) ∧
      0 < Max I profit b → 0 < Max I profit b ∧ real (Max I profit b) ∧ 0 < b) ∧ 0 < b ∧ 0 < 2 − b ∧
      0 < Max J profit b ∧ real (Max J profit b)).

(** The algorithm of conjecture-5.10/repaired. *)
Definition run_conjecture_5_10_repaired (I : instance) (b B ε : number) : algorithm (instance) :=
  Let J ← run_profit_lower_bound I b B ε in
  Return J.
(** conjecture-5.10/repaired: Conjecture 5.10 holds for b < B and n ≥ 2. Let 0 < b < B ≤ 1 and n ≥ 2. Then the worst
    price of frugality for profit, over submodular instances, is exactly V = max(2 − b, k(2 − kb)/(2 − b)): no
    instance exceeds it, and for each ε > 0 one comes within ε of it. *)
Definition conjecture_5_10_repaired : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 2 →
  ε > 0 →
  always (run_conjecture_5_10_repaired I b B ε) (λ J,
    real_valued J ∧
    (submodular I ∧ each_agent_alone_costs_at_most I b ∧ Max I profit b > 0 → PoF I profit b B ≤ 1 * the_V I b B) ∧
    A J = A I ∧
    (valid J ∧ submodular J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ the_V I b B − 1 * ε) ∧
    (* divisors *) (submodular I ∧ (∀ i, i ∈ A I → sum (single i) (λ j : agent, share I j (single i)) ≤ b) ∧
      0 < Max I profit b → 0 < Max I profit b ∧ real (Max I profit b) ∧ 0 < b ∧ 0 < 2 − b) ∧ 0 < b ∧ 0 < 2 − b ∧
      0 < Max J profit b ∧ real (Max J profit b)).

(** figure-1/repaired: The price of frugality, plotted, with its caption corrected. Both panels are as drawn, and in
    the right one the price at b = 2/5 is 4, for both reward and welfare. *)
Definition figure_1_repaired : Prop :=
  ∀ (I : instance) (b : number),
  real_valued I → real b → valid I → numbered I →
  b > 0 ∧ b ≤ 1 →
  size (A I) = 4 →
    black_line b * min (ceil (2 / b) − 1) 10 = 1 ∧
    (1 / 2 * b ≤ black_line b ∧ 1 / 2 * 1 = 1 / 2 ∧ 1 / 2 * (2 / 3) = 1 / 3 ∧ 1 / 2 * (1 / 2) = 1 / 4 ∧
      1 / 2 * (2 / 5) = 1 / 5 ∧ 1 / 2 * (1 / 3) = 1 / 6 ∧ 1 / 2 * (2 / 7) = 1 / 7 ∧ 1 / 2 * (1 / 4) = 1 / 8 ∧
      1 / 2 * (2 / 9) = 1 / 9 ∧ 1 / 2 * (1 / 5) = 1 / 10) ∧
    green_line b * max (2 − b) (the_k b * (2 − the_k b * b) / (2 − b)) = 1 ∧
    (¬ (5156245249 / 156250000 ≥ 33) ∧ 82500498441 / 2500000000 ≥ 33 ∧ 0 ≤ 1 / 70000 ∧ 1 / 70000 ≤ 1 / 10000 ∧
      0 ≤ 1 / 45000 ∧ 1 / 45000 ≤ 1 / 10000 ∧ 0 ≤ 1 / 5500000 ∧ 1 / 5500000 ≤ 1 / 1000000 ∧ 0 ≤ 1 / 162500 ∧
      1 / 162500 ≤ 1 / 100000 ∧ 0 ≤ 1 / 300000 ∧ 1 / 300000 ≤ 1 / 100000 ∧ 0 ≤ 1 / 17000000 ∧
      1 / 17000000 ≤ 1 / 1000000 ∧ 0 ≤ 3 / 19000000 ∧ 3 / 19000000 ≤ 1 / 1000000) ∧
    Max (the_J_5 I) reward b = red_line b ∧
    Max (the_J_5 I) welfare b = blue_line b ∧
    (b ≥ 1 / 4 → red_line b ≥ black_line b) ∧
    (Max (the_J_5 I) reward (2 / 5) > 0 ∧ PoF (the_J_5 I) reward (2 / 5) 1 = 4 ∧
      Max (the_J_5 I) welfare (2 / 5) > 0 ∧ PoF (the_J_5 I) welfare (2 / 5) 1 = 4) ∧
    (* divisors *) 0 < b ∧ (33 ≤ (2 * b + 5) * (2 * b + 5) → 0 < 2 − b) ∧ (¬ (33 ≤ (2 * b + 5) * (2 * b + 5)) →
      (2 / 7 < b → 0 < (2 − 3 * b) * 3) ∧ (¬ (2 / 7 < b) → (2 / 9 < b → 0 < (2 − 4 * b) * 4) ∧ (¬ (2 / 9 < b) →
      (2 / 11 < b → 0 < (2 − 5 * b) * 5) ∧ (¬ (2 / 11 < b) → (2 / 13 < b → 0 < (2 − 6 * b) * 6) ∧ (¬ (2 / 13 < b) →
      (2 / 15 < b → 0 < (2 − 7 * b) * 7) ∧ (¬ (2 / 15 < b) → (2 / 17 < b → 0 < (2 − 8 * b) * 8) ∧ (¬ (2 / 17 < b) →
      (2 / 19 < b → 0 < (2 − 9 * b) * 9) ∧ (¬ (2 / 19 < b) → 0 < (2 − 10 * b) * 10)))))))) ∧ 0 < 2 − b ∧
      0 < Max (the_J_5 I) reward (2 / 5) ∧ 0 < Max (the_J_5 I) welfare (2 / 5).

(** The algorithm of lemma-a.1/repaired. *)
Definition run_lemma_a_1_repaired (I : instance) (S : team) : algorithm (team) :=
  Let S' ← run_lemma_3_2 I reward 3 S in
  Return S'.
(** lemma-a.1/repaired: Reduction to Max-Reward-Light for submodular rewards, with the downsized team. Let f be
    submodular and φ BEST, let S be a γ-approximation of Max-Reward-Light(B), and let S′ come from downsizing S by
    Lemma 3.2 with M = 3. Then S′ or a single agent is a (6γ + 1)-approximation of Max-φ(B). *)
Definition lemma_a_1_repaired : Prop :=
  ∀ (I : instance) (B γ : number) (S : team) (φ : objective),
  real_valued I → real B → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  best I φ →
  always (run_lemma_a_1_repaired I S) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ (p I S' ≤ 2 / 3 * p I S ∨ size S' = 1) ∧ reward I S' ≥ reward I S / 2)) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ (p I S' ≤ 2 / 3 * p I S ∨ size S' = 1) ∧ reward I S' ≥ reward I S / 2) →
    (approximates I S' φ B (6 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) φ B (6 * γ + 1))).

(** lemma-a.3/repaired: Key property for submodular rewards, with feasible agents. With a submodular reward, the
    optimum of a BEST objective within a budget is at most Max-Reward-Light(B) plus the largest value of an agent who
    alone is within the budget, or 0 if there is none. *)
Definition lemma_a_3_repaired : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
    Max I φ B ≤ 1 * MRL I B + maximum (the_F I B) (λ i : agent, φ I (single i)).

(** lemma-c.2/additive: Lower bound on the price of frugality of BEST objectives, with an additive reward. The
    instance of Lemma C.2 can be taken additive, which is the form that Theorem 5.2 needs. Its price is at least
    min(B/b, n)/3. *)
Definition lemma_c_2_additive : Prop :=
  ∀ (I : instance) (b B : number) (φ : objective),
  real_valued I → real b → real B → values_are real_or_minus_infinity φ → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 1 →
  always (run_lemma_c_2_additive I b B) (λ J,
    real_valued J ∧
    (valid J ∧ A J = A I) ∧
    additive J ∧
    each_agent_alone_costs_at_most J b ∧
    (best J φ → Max J φ b > 0 ∧ PoF J φ b B ≥ 1 / 3 * min (B / b) (size (A I))) ∧
    (* divisors *) (best J φ → 0 < Max J φ b → 0 < b ∧ 0 < Max J φ b ∧ real (Max J φ b))).

(** lemma-c.3/repaired: The instance of Lemma C.3, with ε capped at 2b. Build the instance of Lemma C.3 with min(ε,
    2b) in place of ε, and pad it to any N ≥ 2 agents with agents who add and cost nothing. Each agent alone is then
    within b, and the price is at least (1 − ε/2)(2 − b). *)
Definition lemma_c_3_repaired : Prop :=
  ∀ (b B ε N : number),
  real b → real B → real ε → integer N →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  ε > 0 ∧ ε < B − b →
  N ≥ 2 →
  always (run_lemma_c_3_repaired b ε N) (λ J,
    real_valued J ∧
    A J = first N ∧
    (valid J ∧ additive J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ (1 − 1 / 2 * ε) * (2 − b)) ∧
    (* divisors *) 0 < Max J profit b ∧ real (Max J profit b)).

(** lemma-c.4/repaired: Lemma C.4 with a maximum, and ε capped at b. Build the instance of Lemma C.4 with min(ε, b) in
    place of ε, and pad it to n agents with agents who add and cost nothing. Each agent alone is then within b, and
    the price is at least k(2 − k(b + ε))/(2 − b − ε). The limit k(2 − kb)/(2 − b) is largest at k = min(⌊1/b + 1/2⌋,
    ⌈2B/b⌉ − 1, n). *)
Definition lemma_c_4_repaired : Prop :=
  ∀ (I : instance) (b B k ε : number),
  real_valued I → real b → real B → integer k → real ε → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  k ≥ 1 ∧ k * b < 2 * B ∧ k ≤ size (A I) →
  ε > 0 ∧ ε < 2 * B / k − b →
  always (run_lemma_c_4_repaired I b k ε) (λ J,
    real_valued J ∧
    A J = A I ∧
    (valid J ∧ additive J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ (2 − k * (b + ε)) * k / (2 − b − ε)) ∧
    k * (2 − k * b) / (2 − b) ≤ k_star I b B * (2 − k_star I b B * b) / (2 − b) ∧
    (* divisors *) 0 < 2 − b − ε ∧ 0 < Max J profit b ∧ real (Max J profit b) ∧ 0 < 2 − b ∧ 0 < b).

Definition the_left_panel's_points_with_0_275_are_correct : Prop :=
  Max left reward (1 / 10000) = 0 ∧ Max left welfare (1 / 10000) = 0 ∧ 1 * Max left reward (1 / 10000) = 0 ∧
    Max left reward (499 / 10000) = 0 ∧ Max left welfare (499 / 10000) = 0 ∧
    19 / 20 * Max left reward (499 / 10000) = 0 ∧ Max left reward (501 / 10000) = 3 / 10 ∧
    Max left welfare (501 / 10000) = 57 / 200 ∧ 19 / 20 * Max left reward (501 / 10000) = 57 / 200 ∧
    Max left reward (3999 / 10000) = 3 / 10 ∧ Max left welfare (3999 / 10000) = 57 / 200 ∧
    3 / 5 * Max left reward (3999 / 10000) = 9 / 50 ∧ Max left reward (4001 / 10000) = 1 / 2 ∧
    Max left welfare (4001 / 10000) = 3 / 10 ∧ 3 / 5 * Max left reward (4001 / 10000) = 3 / 10 ∧
    Max left reward (4499 / 10000) = 1 / 2 ∧ Max left welfare (4499 / 10000) = 3 / 10 ∧
    11 / 20 * Max left reward (4499 / 10000) = 11 / 40 ∧ Max left reward (4501 / 10000) = 4 / 5 ∧
    Max left welfare (4501 / 10000) = 117 / 200 ∧ 11 / 20 * Max left reward (4501 / 10000) = 11 / 25 ∧
    Max left reward (9999 / 10000) = 4 / 5 ∧ Max left welfare (9999 / 10000) = 117 / 200 ∧
    0 * Max left reward (9999 / 10000) = 0.
(** figure-2/repaired: Figure 2, with each panel at one ε. Write (1/2)/(5/18) = 1.8 in the right caption. On the left,
    label each tick with its height, end the second green piece at 0.275, and give the price at ε = 1/6 as 0.44/0.3 =
    22/15. Then the left panel's heights are exact. The right one's heights and caption hold to five decimals, and its
    labels to two. *)
Definition figure_2_repaired : Prop :=
    (Max right profit 1 > 49999 / 100000 ∧ Max right profit 1 < 50001 / 100000 ∧
      Max right profit (1 / 3) > 249991 / 900000 ∧ Max right profit (1 / 3) < 250009 / 900000 ∧
      PoF right profit (1 / 3) 1 > 179999 / 100000 ∧ PoF right profit (1 / 3) 1 < 180001 / 100000 ∧
      9 / 5 > 179999 / 100000 ∧ 9 / 5 < 180001 / 100000) ∧
    (Max left profit 1 = 11 / 25 ∧ Max left profit (2 / 5) = 3 / 10 ∧ PoF left profit (2 / 5) 1 = 22 / 15) ∧
    (Max left profit (1 / 5) = 57 / 200 ∧ Max left profit 1 = 11 / 25 ∧ Max left reward (2 / 5) = 1 / 2 ∧
      Max left welfare 1 = 117 / 200 ∧ Max left reward 1 = 4 / 5) ∧
    the_left_panel's_points_with_0_275_are_correct ∧
    the_right_panel's_points_and_labels_are_correct ∧
    (* divisors *) 0 < Max right profit (1 / 3) ∧ real (Max right profit (1 / 3)) ∧ 0 < Max left profit (2 / 5) ∧
      real (Max left profit (2 / 5)).

(** * Other results *)

Definition anyone : instance :=
  Instance (single (agent_number 1) ∪ single (agent_number 2)) (λ X : team, If X = single (agent_number 1) then 1
    else If X = single (agent_number 2) then 1 else If X = single (agent_number 1) ∪ single (agent_number 2) then 1
    else 0) (λ i : agent, 0).
Definition lone_star : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) (λ X : team,
    If X = single (agent_number 1) then 2 / 5 else If X = single (agent_number 2) then 2 / 5
    else If X = single (agent_number 3) then 2 / 5
    else If X = single (agent_number 1) ∪ single (agent_number 2) then 4 / 5
    else If X = single (agent_number 1) ∪ single (agent_number 3) then 3 / 5
    else If X = single (agent_number 2) ∪ single (agent_number 3) then 3 / 5
    else If X = single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3)) then 1
    else 0) (λ i : agent, 0).
Definition all_three : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) (λ X : team,
    If X = single (agent_number 1) then 1 / 2 else If X = single (agent_number 2) then 1 / 2
    else If X = single (agent_number 3) then 1 / 2
    else If X = single (agent_number 1) ∪ single (agent_number 2) then 1 / 2
    else If X = single (agent_number 1) ∪ single (agent_number 3) then 1 / 2
    else If X = single (agent_number 2) ∪ single (agent_number 3) then 1 / 2
    else If X = single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3)) then 1
    else 0) (λ i : agent, 0).
(** class-hierarchy: The four classes form a strict chain. Additive, submodular, XOS and subadditive rewards each lie
    in the next class, and each inclusion is strict. The witnesses: two agents of whom either succeeds; the better of
    the clauses (2, 2, 1)/5 and (0, 0, 2)/5; and three agents worth 1/2 unless all of them work. *)
Definition class_hierarchy : Prop :=
  ∀ (I : instance),
  real_valued I → valid I → numbered I →
    (additive I → submodular I) ∧
    (submodular I → xos I) ∧
    (xos I → subadditive I) ∧
    (submodular anyone ∧ ¬ additive anyone) ∧
    (xos lone_star ∧ ¬ submodular lone_star) ∧
    (subadditive all_three ∧ ¬ xos all_three).

(** class-inclusions: Each class lies in the next. An additive reward is submodular, a submodular one is XOS, and an
    XOS one is subadditive. *)
Definition class_inclusions : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
    (additive I → submodular I) ∧
    (submodular I → xos I) ∧
    (xos I → subadditive I).

(** equilibrium-by-marginals: Equilibria, by marginals. S is an equilibrium of a contract exactly when what each
    member earns by working covers its cost, and what each outsider would earn by joining is at most its cost. *)
Definition equilibrium_by_marginals : Prop :=
  ∀ (I : instance) (α : agent → number) (S : team),
  real_valued I → weights_are real α → valid I → S ⊆ A I →
    (equilibrium I α S → (∀ i, i ∈ S → α i * marginal I i S ≥ c I i) ∧ (∀ i, i ∈ A I ∖ S →
      α i * marginal I i (S ∪ single i) ≤ 1 * c I i)) ∧
    ((∀ i, i ∈ S → α i * marginal I i S ≥ c I i) ∧ (∀ i, i ∈ A I ∖ S →
      α i * marginal I i (S ∪ single i) ≤ 1 * c I i) → equilibrium I α S).

(** greedy-clause: A supporting clause for a submodular reward. Let the members of S join in the order of their
    numbers. With a submodular reward, their gains add up to f(S), and to at most f(T) on each subteam T. *)
Definition greedy_clause : Prop :=
  ∀ (I : instance) (S : team),
  real_valued I → valid I → S ⊆ A I → numbered I →
  submodular I →
    (∀ i, i ∈ S → f I (S ∩ first (index i)) − f I (S ∩ first (index i − 1)) ≥ 0) ∧ sum S (λ i : agent,
      f I (S ∩ first (index i)) − f I (S ∩ first (index i − 1))) = f I S ∧ (∀ X, X ⊆ S → sum X (λ i : agent,
      f I (S ∩ first (index i)) − f I (S ∩ first (index i − 1))) ≤ f I X).

Definition example : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ single (agent_number 3))) (λ X : team,
    max (sum X (λ i : agent, If i = agent_number 3 then 1 / 5 else 2 / 5)) (sum X (λ i : agent,
    If i = agent_number 3 then 2 / 5 else 0))) (λ i : agent, If i = agent_number 3 then 1 / 40 else 1 / 10).
(** hypotheses-can-hold: The main hypotheses can hold together. Take three agents with the clauses (2, 2, 1)/5 and (0,
    0, 2)/5, and the costs 1/10, 1/10 and 1/40. The instance is valid, and XOS but not submodular. Profit, reward and
    welfare are BEST on it, and every agent is light. At the budget 1/2 the optima are positive and the budget binds,
    and the first two agents approximate both Max-Profit and Max-Reward-Light within 3/2. *)
Definition hypotheses_can_hold : Prop :=
    (valid example ∧ xos example ∧ ¬ submodular example ∧ light example = A example) ∧
    (best example profit ∧ best example reward ∧ best example welfare) ∧
    (Max example profit (1 / 2) > 0 ∧ MRL example (1 / 2) < MRL example 1) ∧
    (approximates example (single (agent_number 1) ∪ single (agent_number 2)) profit (1 / 2) (3 / 2) ∧
      approximates_light example (single (agent_number 1) ∪ single (agent_number 2)) (1 / 2) (3 / 2)).

(** payment-formula: The cheapest contract for a team. Every contract under which S is an equilibrium pays at least
    p(S) in total. If p(S) is finite, paying each member its share and the others nothing makes S an equilibrium. *)
Definition payment_formula : Prop :=
  ∀ (I : instance) (α : agent → number) (S : team),
  real_valued I → weights_are real α → valid I → S ⊆ A I →
  (∀ i, i ∈ A I → α i ≥ 0) →
    (equilibrium I α S → 1 * p I S ≤ sum (A I) (λ i : agent, α i)) ∧
    (p I S < ∞ → equilibrium I (λ i : agent, If i ∈ S then share I i S else 0) S).

(** profit-below-welfare: Profit is at most welfare. A team's expected pay covers its costs: c(S) ≤ p(S)·f(S) whenever
    p(S) is finite. So profit is at most welfare. *)
Definition profit_below_welfare : Prop :=
  ∀ (I : instance) (S : team),
  real_valued I → valid I → S ⊆ A I →
    (p I S < ∞ → 1 * cost I S ≤ f I S * p I S) ∧
    g I S ≤ welfare I S.

(** profit-floor: Profit from a cheap team. Profit never exceeds reward, and a team whose payment is at most t keeps
    at least 1 − t of its reward as profit. *)
Definition profit_floor : Prop :=
  ∀ (I : instance) (S : team) (t : number),
  real_valued I → real t → valid I → S ⊆ A I →
    g I S ≤ f I S ∧
    (p I S ≤ t → g I S ≥ (1 − t) * f I S).

(** share-alone: An agent is cheapest alone. With a subadditive reward, a member's payment alone is at most its share
    in the team, and so at most p(S). *)
Definition share_alone : Prop :=
  ∀ (I : instance) (i : agent) (S : team),
  real_valued I → valid I → i ∈ A I → S ⊆ A I →
  subadditive I →
  i ∈ S →
    p I (single i) ≤ share I i S ∧
    share I i S ≤ p I S.

(** share-comparison: Shares fall as marginals rise. If an agent's marginal in a subteam T is at least its marginal in
    S, its share in T is at most its share in S. Half the marginal at most doubles the share. *)
Definition share_comparison : Prop :=
  ∀ (I : instance) (T S : team) (i : agent),
  real_valued I → valid I → T ⊆ A I → S ⊆ A I → i ∈ A I →
  T ⊆ S →
  i ∈ T →
    (marginal I i T ≥ marginal I i S → share I i T ≤ share I i S) ∧
    (2 * marginal I i T ≥ marginal I i S → share I i T ≤ 2 * share I i S).

(** subadditive-as-function: Subadditive on all teams, and on disjoint ones. A subadditive set function is subadditive
    on disjoint teams. So are a subadditive reward and its welfare. *)
Definition subadditive_as_function : Prop :=
  ∀ (I : instance) (ψ : objective),
  real_valued I → values_are real ψ → valid I →
    (is_subadditive I ψ → splits_subadditively I ψ) ∧
    (subadditive I → is_subadditive I reward ∧ splits_subadditively I reward) ∧
    (subadditive I → splits_subadditively I welfare).

(** subadditive-singles: Peeling agents off a subadditive function. If ψ is subadditive on disjoint teams, removing
    some members from S loses at most the sum of their values alone. *)
Definition subadditive_singles : Prop :=
  ∀ (I : instance) (ψ : objective) (T S : team),
  real_valued I → values_are real ψ → valid I → T ⊆ A I → S ⊆ A I →
  splits_subadditively I ψ →
  T ⊆ S →
    ψ I S ≤ ψ I (S ∖ T) + sum T (λ i : agent, ψ I (single i)).

(** submodular-is-xos: A submodular reward is XOS. Take the members of a team away one by one, the highest number
    first. With a submodular reward, the marginals that they have when they leave form a clause that supports the
    team. *)
Definition submodular_is_xos : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  submodular I →
    xos I.

(** submodular-payments: Submodular shares grow with the team. With a submodular reward, a subteam's payment is at
    most its members' shares in the whole team, so p is monotone. *)
Definition submodular_payments : Prop :=
  ∀ (I : instance) (T S : team),
  real_valued I → valid I → T ⊆ A I → S ⊆ A I →
  submodular I →
  T ⊆ S →
    p I T ≤ sum T (λ i : agent, share I i S) ∧
    sum T (λ i : agent, share I i S) ≤ p I S.

(** xos-marginal-sum: Marginals of an XOS reward. With an XOS reward, the marginals in S of the members of a subteam T
    add up to at most f(T). *)
Definition xos_marginal_sum : Prop :=
  ∀ (I : instance) (T S : team),
  real_valued I → valid I → T ⊆ A I → S ⊆ A I →
  xos I →
  T ⊆ S →
    sum T (λ i : agent, marginal I i S) ≤ 1 * f I T.

(** bag-filling: Downsizing with arbitrary weights. Give the members of S non-negative weights, and let ψ be
    subadditive on disjoint teams. Try M − 2 pieces in turn: agents heavier than 1/M of the total, then bags of the
    others. Return the first piece worth ψ(S)/(M − 1), or else all that is left. The result is worth that much, and
    has one member or at most 2/M of the weight. *)
Definition bag_filling : Prop :=
  ∀ (I : instance) (M : number) (S : team) (w : agent → number) (ψ : objective),
  real_valued I → integer M → weights_are real_or_infinity w → values_are real ψ → valid I → S ⊆ A I →
  M ≥ 3 →
  (∀ i, i ∈ S → w i ≥ 0) →
  splits_subadditively I ψ →
  always (run_bag_filling I M S w ψ) (λ T,
    T ⊆ A I ∧
    T ⊆ S ∧
    (sum T (λ i : agent, w i) ≤ 2 / M * sum S (λ i : agent, w i) ∨ size T = 1) ∧
    ψ I T ≥ ψ I S / (M − 1) ∧
    (* divisors *) 0 < M ∧ 0 < M − 1).

(** one-bag: Filling one bag. Move agents from a pool into a bag until its weight passes a limit. If no agent weighs
    more than a cap, the bag weighs at most the limit plus the cap. It is past the limit unless it took the whole
    pool. *)
Definition one_bag : Prop :=
  ∀ (I : instance) (limit cap : number) (U : team) (w : agent → number),
  real_valued I → real_or_infinity limit → real_or_infinity cap → weights_are real_or_infinity w → valid I → U ⊆ A I →
  limit ≥ 0 →
  cap ≥ 0 →
  (∀ i, i ∈ U → 0 ≤ w i ∧ w i ≤ cap) →
  always (run_one_bag limit U w) (λ W,
    W ⊆ A I ∧
    W ⊆ U ∧
    sum W (λ i : agent, w i) ≤ limit + cap ∧
    (W = U ∨ sum W (λ i : agent, w i) > limit) ∧
    (U ≠ ∅ → W ≠ ∅)).

(** light-part: The light part of a feasible team. With an XOS reward, the light members of a team within the budget
    earn at most twice Max-Reward-Light(B). *)
Definition light_part : Prop :=
  ∀ (I : instance) (B : number) (S : team),
  real_valued I → real B → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  p I S ≤ B →
    f I (S ∩ light I) ≤ 2 * MRL I B.

(** profit-without-an-agent: Property (ii) for profit. With a subadditive reward, a team's profit is at most the
    reward without a member plus that member's own profit. *)
Definition profit_without_an_agent : Prop :=
  ∀ (I : instance) (i : agent) (S : team),
  real_valued I → valid I → i ∈ A I → S ⊆ A I →
  subadditive I →
  i ∈ S →
    g I S ≤ f I (S ∖ single i) + g I (single i).

(** welfare-is-best: Reward and welfare are BEST. On an instance with a subadditive reward, both the reward and the
    welfare are BEST objectives. *)
Definition welfare_is_best : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  subadditive I →
    best I reward ∧
    best I welfare.

(** best-bag: The best bag. Let f be XOS and p(T) finite, and let each member of T alone cost at most min(B, 1/2). Try
    each agent whose share exceeds 7/100 of B, and bags of the others, each closed past B/5 and passed through
    Algorithm 2. The most profitable candidate is within the budget, and f(T) is at most 50Λ/3 + 2 times its profit,
    where Λ = p(T)/B. *)
Definition best_bag : Prop :=
  ∀ (I : instance) (B : number) (T : team),
  real_valued I → real B → valid I → T ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  p I T < ∞ →
  (∀ i, i ∈ T → p I (single i) ≤ min B (1 / 2)) →
  always (run_best_bag I B T) (λ U,
    U ⊆ A I ∧
    U ⊆ T ∧
    p I U ≤ B ∧
    g I U ≥ 0 ∧
    f I T ≤ (50 / 3 * (p I T / B) + 2) * g I U ∧
    (p I T ≤ B → f I T ≤ (50 / 3 + 2) * g I U) ∧
    (* divisors *) 0 < B).

(** best-bag/general: The best bag, for any measure of worth. Let f be XOS and p(T) finite, and call an agent's share
    in T over B its load. Suppose that φ is at least (1 − p/B)·f on subteams within the budget, and at least (1 −
    min(load, 1/2))·f on single members. Then the candidate U that is best for φ is a single agent or within the
    budget, and f(T) ≤ (50Λ/3 + 2)·φ(U), where Λ is the total load. *)
Definition best_bag_general : Prop :=
  ∀ (I : instance) (B : number) (T : team) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I → T ⊆ A I →
  xos I →
  B > 0 →
  p I T < ∞ →
  (∀ X, X ⊆ T → p I X ≤ B → φ I X ≥ (1 − p I X / B) * f I X) →
  (∀ i, i ∈ T → φ I (single i) ≥ (1 − min (share I i T / B) (1 / 2)) * f I (single i)) →
  always (run_best_bag_general I B T φ) (λ U,
    U ⊆ A I ∧
    U ⊆ T ∧
    (p I U ≤ B ∨ size U = 1) ∧
    φ I U ≥ 0 ∧
    f I T ≤ (50 / 3 * (p I T / B) + 2) * φ I U ∧
    (* divisors *) 0 < B).

(** best-bag/objective: The best bag for a BEST objective. The bound of the best bag holds for any BEST objective in
    place of profit, when the candidates are ranked by it. *)
Definition best_bag_objective : Prop :=
  ∀ (I : instance) (B : number) (φ : objective) (T : team),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I → T ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  p I T < ∞ →
  T ⊆ the_E I B →
  always (run_best_bag_objective I B φ T) (λ U,
    U ⊆ A I ∧
    p I U ≤ B ∧
    φ I U ≥ 0 ∧
    f I T ≤ (50 / 3 * (p I T / B) + 2) * φ I U ∧
    (* divisors *) 0 < B).

(** best-bag/rates: What a piece of each load can be worth. A lone agent of load y > 7/100, or a bag of load between
    1/5 and 27/100, has a reward F of at most 50y/3 times any bound G on what it yields. A lighter bag needs 2 more.
    *)
Definition best_bag_rates : Prop :=
  ∀ (F G y : number),
  real F → real G → real y →
  F ≥ 0 ∧ G ≥ 0 ∧ y ≥ 0 →
    (y > 7 / 100 ∧ (1 − min y (1 / 2)) * F ≤ G → F ≤ 50 / 3 * y * G) ∧
    (1 / 5 ≤ y ∧ y ≤ 27 / 100 ∧ (1 − 2 * y) * F ≤ 2 * G → F ≤ 50 / 3 * y * G) ∧
    (y ≤ 1 / 5 ∧ (1 − 2 * y) * F ≤ 2 * G → F ≤ (50 / 3 * y + 2) * G).

(** better-candidate: The best of a team and the single agents. Comparing S with each agent who alone is within the
    budget gives a candidate that none of the others beats. *)
Definition better_candidate : Prop :=
  ∀ (I : instance) (S : team) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  always (run_better_candidate I S B φ) (λ T,
    T ⊆ A I ∧
    (T = S ∨ (size T = 1 ∧ p I T ≤ B)) ∧
    φ I T ≥ φ I S ∧
    (∀ i, i ∈ the_F I B → φ I (single i) ≤ φ I T)).

Definition the_I'_2 (I : instance) (B' B : number) : instance :=
  Instance (A I) (λ X : team, f I X) (λ i : agent, c I i * (B' / B)).
(** budget-scaling: For reward, all budgets are equivalent. Multiply every cost by B′/B. A team is then within B′
    exactly when it was within B, so Max-Reward(B′) there is Max-Reward(B) here. The introduction argues this. *)
Definition budget_scaling : Prop :=
  ∀ (I : instance) (B B' : number) (S : team),
  real_valued I → real B → real B' → valid I → S ⊆ A I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
    (p (the_I'_2 I B' B) S ≤ B' ↔ p I S ≤ B) ∧
    Max (the_I'_2 I B' B) reward B' = Max I reward B ∧
    (* divisors *) (∀ i, i ∈ S → 0 < B) ∧ 0 < B.

(** demand-set: A demand query has an answer. At any prices, some team of the agents on offer has the largest surplus,
    which is its reward less its price. *)
Definition demand_set : Prop :=
  ∀ (I : instance) (E : team) (q : agent → number),
  real_valued I → weights_are real q → valid I → E ⊆ A I →
  always (run_demand_set I E q) (λ T,
    T ⊆ A I ∧
    T ⊆ E ∧
    (∀ X, X ⊆ E → f I X − sum X (λ i : agent, q i) ≤ f I T − sum T (λ i : agent, q i))).

(** demand-set/marginals: The members of a demand set are worth their prices. In a team of the largest surplus, each
    member's marginal is at least its price. *)
Definition demand_set_marginals : Prop :=
  ∀ (I : instance) (T E : team) (q : agent → number),
  real_valued I → weights_are real q → valid I → T ⊆ A I → E ⊆ A I →
  T ⊆ E →
  (∀ X, X ⊆ E → f I X − sum X (λ i : agent, q i) ≤ f I T − sum T (λ i : agent, q i)) →
    (∀ i, i ∈ T → marginal I i T ≥ q i).

(** downsized-profit: What downsizing leaves as profit. Let f be XOS, and S a light team that is paid at most 1. Any T
    that meets Lemma 3.4 for S at M = 5 has at least 1/40 of the reward of S as profit. The proof of Lemma 4.6 needs
    1/20. *)
Definition downsized_profit : Prop :=
  ∀ (I : instance) (S T : team),
  real_valued I → valid I → S ⊆ A I → T ⊆ A I →
  xos I →
  S ⊆ light I ∧ p I S ≤ 1 →
  T ⊆ S →
  8 * f I T ≥ f I S →
  size T = 1 ∨ p I T ≤ 4 / 5 * p I S →
    f I S ≤ 40 * g I T.

(** downsized-profit/submodular: What downsizing leaves as profit, for submodular rewards. Let f be submodular, and S
    a light team that is paid at most 1. Any T that meets Lemma 3.2 for S at M = 3 has at least 1/6 of the reward of S
    as profit. *)
Definition downsized_profit_submodular : Prop :=
  ∀ (I : instance) (S T : team),
  real_valued I → valid I → S ⊆ A I → T ⊆ A I →
  submodular I →
  S ⊆ light I ∧ p I S ≤ 1 →
  T ⊆ S →
  2 * f I T ≥ f I S →
  size T = 1 ∨ p I T ≤ 2 / 3 * p I S →
    f I S ≤ 6 * g I T.

(** eligible-part: The eligible part of a feasible team. Call an agent eligible if alone it costs at most min(B, 1/2),
    and let v be the most that one of them earns. Let G ≥ 0 bound a BEST objective φ on the single agents within the
    budget. If S is within the budget and R is its eligible part, then φ(S) ≤ f(R) + G. Also v ≤ 2G, and f(R) is at
    most v times the number of eligible agents. *)
Definition eligible_part : Prop :=
  ∀ (I : instance) (B : number) (φ : objective) (S : team) (G : number),
  real_valued I → real B → values_are real_or_minus_infinity φ → real G → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  p I S ≤ B →
  G ≥ 0 ∧ (∀ i, i ∈ A I → p I (single i) ≤ B → φ I (single i) ≤ G) →
    φ I S ≤ f I (S ∩ the_E I B) + G ∧
    (0 ≤ the_v I B ∧ the_v I B ≤ 2 * G) ∧
    f I (S ∩ the_E I B) ≤ the_v I B * size (the_E I B).

(** full-reduction: The reduction between two objectives and budgets. Under the hypotheses of Theorem 4.1, take the
    most rewarding of S and the light agents within B, then the best bag of that team, then the best for φ of that bag
    and the agents within B. Whatever it chooses on the way, this returns an (800γ + 1)-approximation of Max-φ(B). *)
Definition full_reduction : Prop :=
  ∀ (I : instance) (B B' γ : number) (φ φ' : objective) (S : team),
  real_valued I → real B → real B' → real γ → values_are real_or_minus_infinity φ →
    values_are real_or_minus_infinity φ' → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  γ ≥ 1 →
  best I φ →
  best (the_I' I B' B) φ' →
  approximates (the_I' I B' B) S φ' B' γ →
  always (run_full_reduction I B φ S) (λ T,
    T ⊆ A I ∧
    (T ⊆ S ∨ size T ≤ 1) ∧
    approximates I T φ B (800 * γ + 1)).

(** greedy-pass: One greedy pass stands in for a demand query. Go through the agents on offer in any order, and take
    each who adds at least twice its price. If f is submodular, the team's surplus is at least f(R)/2 − q(R), for
    every team R on offer. *)
Definition greedy_pass : Prop :=
  ∀ (I : instance) (E : team) (q : agent → number) (R : team),
  real_valued I → weights_are real q → valid I → E ⊆ A I → R ⊆ A I →
  (∀ i, i ∈ E → q i ≥ 0) →
  R ⊆ E →
  always (run_greedy_pass I E q) (λ T,
    T ⊆ A I ∧
    T ⊆ E ∧
    (submodular I → f I T − sum T (λ i : agent, q i) ≥ 1 / 2 * f I R − sum R (λ i : agent, q i))).

(** guaranteed-core/demand: A 403/3-approximation with demand queries. Let f be XOS and φ BEST. For each target x = v,
    2v, 4v, … up to nv, where v is the most that an eligible agent earns alone, price the eligible agents at
    √(c_i·x/B)/2, ask one demand query, and take the best bag of the answer. The best of these bags and the single
    agents is a 403/3-approximation of Max-φ(B). There are at most n targets. *)
Definition guaranteed_core_demand : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  always (run_guaranteed_core_demand I B φ) (λ '(T, k),
    T ⊆ A I ∧ integer k ∧
    p I T ≤ B ∧
    403 / 3 * φ I T ≥ Max I φ B ∧
    k ≤ size (A I)).

(** guaranteed-core/value: A 1603/3-approximation with value queries. Halve those prices, and replace each demand
    query by a greedy pass and pruning. For XOS f the result is within the budget, and for submodular f it is a
    1603/3-approximation of Max-φ(B), for every BEST objective φ. *)
Definition guaranteed_core_value : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  always (run_guaranteed_core_value I B φ) (λ '(T, k),
    T ⊆ A I ∧ integer k ∧
    p I T ≤ B ∧
    (submodular I → 1603 / 3 * φ I T ≥ Max I φ B) ∧
    k ≤ size (A I)).

Definition irregular : objective :=
  λ K : instance, λ X : team, If X ⊆ light K ∨ size X ≤ 1 then max (g K X) 0
    else min (f K X) (−(maximum X (λ i : agent, −(f K (X ∖ single i) + max (g K (single i)) 0)))).
(** irregular-objective: An irregular BEST objective. Value a light team or a single agent by its profit, cut off at
    0, and any other team by the most that the two BEST properties then allow. On subadditive instances this objective
    is BEST, and it is never negative. *)
Definition irregular_objective : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  subadditive I →
    best I irregular ∧
    (∀ X, X ⊆ A I → irregular I X ≥ 0).

(** light-cost: A cheap team of light agents has small costs. With an XOS reward, the costs of a light team that is
    paid at most 4/5 add up to at most 3/5 of its reward. *)
Definition light_cost : Prop :=
  ∀ (I : instance) (S : team),
  real_valued I → valid I → S ⊆ A I →
  xos I →
  S ⊆ light I →
  p I S ≤ 4 / 5 →
    cost I S ≤ 3 / 5 * f I S.

Definition quantity_2 (I : instance) (E : team) (q : agent → number) (t : number) : Prop :=
  ∀ i, i ∈ E → q i ≥ 0 ∧ t * c I i ≤ q i * q i ∧ q i * q i ≤ 38809 / 10000 * (t * c I i).
(** one-target: The right target gives a good bag. Let R be part of a team within the budget, with x ≤ f(R) < 2x. At
    prices near κ·√(c_i·x/B), for κ ≤ 1/2, let T be worth its prices and have a surplus of at least 2κ·f(R) − q(R). If
    f(T) ≤ (50Λ/3 + 2)·G, where Λ = p(T)/B, then f(R) ≤ 100G/(3κ²). *)
Definition one_target : Prop :=
  ∀ (I : instance) (B x κ : number) (S R E T : team) (q : agent → number) (G : number),
  real_valued I → real B → real x → real κ → weights_are real q → real G → valid I → S ⊆ A I → R ⊆ A I → E ⊆ A I →
    T ⊆ A I →
  xos I →
  B > 0 ∧ x > 0 ∧ κ > 0 ∧ κ ≤ 1 / 2 →
  p I S ≤ B →
  R ⊆ S ∧ R ⊆ E ∧ T ⊆ E →
  quantity_2 I E q (κ * κ * x / B) →
  (∀ i, i ∈ T → marginal I i T ≥ q i) →
  G ≥ 0 ∧ f I T ≤ (50 / 3 * (p I T / B) + 2) * G →
    (x ≤ f I R ∧ f I R < 2 * x ∧ f I T − sum T (λ i : agent, q i) ≥ 2 * κ * f I R − sum R (λ i : agent, q i) →
      κ * κ * f I R ≤ 100 / 3 * G).

(** profit-key-property: For profit, Max-Reward-Light counts once. With an XOS reward, Max-Profit(B) is at most Max-
    Reward-Light(B) plus the best profit of a feasible agent. *)
Definition profit_key_property : Prop :=
  ∀ (I : instance) (B : number),
  real_valued I → real B → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
    Max I profit B ≤ 1 * MRL I B + maximum (the_F I B) (λ i : agent, g I (single i)).

(** pruning: Pruning keeps the surplus. Keep removing a member who adds less than it is priced at. The surplus does
    not fall, and each member who remains is worth its price. *)
Definition pruning : Prop :=
  ∀ (I : instance) (S : team) (q : agent → number),
  real_valued I → weights_are real q → valid I → S ⊆ A I →
  always (run_pruning I S q) (λ T,
    T ⊆ A I ∧
    T ⊆ S ∧
    f I T − sum T (λ i : agent, q i) ≥ f I S − sum S (λ i : agent, q i) ∧
    (∀ i, i ∈ T → marginal I i T ≥ q i)).

(** rational-root: A square root, rounded up. For each y ≥ 0, arithmetic alone finds a number between √y and (1 +
    2⁻²⁰)·√y. *)
Definition rational_root : Prop :=
  ∀ (y : number),
  real y →
  y ≥ 0 →
  always (run_rational_root y) (λ s,
    real s ∧
    (s ≥ 0 ∧ y ≤ s * s ∧ s * s ≤ (1 + 1 / 1048576) * (1 + 1 / 1048576) * y)).

(** scaled-class: Scaling keeps the class of the reward. Keep the light agents and multiply their costs by B′/B. An
    XOS reward stays XOS, and a submodular one submodular. *)
Definition scaled_class : Prop :=
  ∀ (I : instance) (B B' : number),
  real_valued I → real B → real B' → valid I →
  B > 0 ∧ B' > 0 →
    (xos I → xos (the_I' I B' B)) ∧
    (submodular I → submodular (the_I' I B' B)) ∧
    (* divisors *) (xos I → 0 < B) ∧ (submodular I → 0 < B).

(** scaled-payments: Scaling the costs scales the payments. Keep the light agents and multiply their costs by B′/B.
    The instance is valid, and each payment grows by B′/B. *)
Definition scaled_payments : Prop :=
  ∀ (I : instance) (B B' : number) (S : team),
  real_valued I → real B → real B' → valid I → S ⊆ A I →
  B > 0 ∧ B' > 0 →
    valid (the_I' I B' B) ∧
    (S ⊆ light I → p (the_I' I B' B) S = B' / B * p I S) ∧
    (* divisors *) 0 < B ∧ (S ⊆ light I → (∀ i, i ∈ S → 0 < B) ∧ 0 < B).

(** scaled-profit: A cheap light team is profitable in the scaled instance. Let T be a light team within the budget B.
    In the scaled instance it is within B′, and keeps at least the part 1 − p(T)/B of its reward as profit. This
    carries Lemmas 4.7 and A.2, and unlike them can fail with one agent. *)
Definition scaled_profit : Prop :=
  ∀ (I : instance) (B B' : number) (T : team),
  real_valued I → real B → real B' → valid I → T ⊆ A I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  T ⊆ light I →
  p I T ≤ B →
    p (the_I' I B' B) T ≤ B' ∧
    B * g (the_I' I B' B) T ≥ (1 * B − p I T) * f I T ∧
    (* divisors *) (∀ i, i ∈ T → 0 < B) ∧ 0 < B.

(** square-root-prices: Square-root prices. Each agent of E can be given a price between κ·√(c_i·x/B) and 197/100
    times that. *)
Definition square_root_prices : Prop :=
  ∀ (I : instance) (B x κ : number) (E : team),
  real_valued I → real B → real x → real κ → valid I → E ⊆ A I →
  B > 0 ∧ x ≥ 0 ∧ κ > 0 →
  always (run_square_root_prices I B x κ E) (λ q,
    weights_are real q ∧
    quantity_2 I E q (κ * κ * x / B) ∧
    (∀ i, i ∈ E → q i ≥ 0) ∧
    (* divisors *) 0 < B ∧ (∀ i, i ∈ E → (0 ≤ q i → 0 < B) ∧ (0 ≤ q i ∧ κ * κ * x / B * c I i ≤ q i * q i → 0 < B))).

(** square-root-prices/feasible: A feasible team is cheap at square-root prices. Let f be XOS, let S be within the
    budget, and let R ⊆ S have a reward of at least x. At prices of 1 to 197/100 times κ·√(c_i·x/B), R costs at most
    197/100 times κ·f(R). *)
Definition square_root_prices_feasible : Prop :=
  ∀ (I : instance) (B x κ : number) (S R E : team) (q : agent → number),
  real_valued I → real B → real x → real κ → weights_are real q → valid I → S ⊆ A I → R ⊆ A I → E ⊆ A I →
  xos I →
  B > 0 ∧ x ≥ 0 ∧ κ > 0 →
  p I S ≤ B →
  R ⊆ S ∧ R ⊆ E →
  x ≤ f I R →
  quantity_2 I E q (κ * κ * x / B) →
    sum R (λ i : agent, q i) ≤ 197 / 100 * κ * f I R.

(** square-root-prices/payment: A team that is worth its prices is cheap to pay. If each member's marginal is at least
    its price q_i, and q_i² ≥ t·c_i with t > 0, then t·p(T) ≤ q(T). *)
Definition square_root_prices_payment : Prop :=
  ∀ (I : instance) (t : number) (T E : team) (q : agent → number),
  real_valued I → real t → weights_are real q → valid I → T ⊆ A I → E ⊆ A I →
  t > 0 →
  T ⊆ E →
  quantity_2 I E q t →
  (∀ i, i ∈ T → marginal I i T ≥ q i) →
    t * p I T ≤ 1 * sum T (λ i : agent, q i).

(** two-means: The geometric mean is at most the arithmetic mean. If y and z are not negative and s² ≤ y·z, then 2s ≤
    y + z. *)
Definition two_means : Prop :=
  ∀ (y z s : number),
  real y → real z → real s →
  y ≥ 0 ∧ z ≥ 0 →
  s * s ≤ y * z →
    2 * s ≤ y + z.

(** unbudgeted-profit: Profit needs no budget above 1. No team, whatever it is paid, has more profit than Max-
    Profit(1). A footnote before Theorem 4.2 says so. *)
Definition unbudgeted_profit : Prop :=
  ∀ (I : instance) (S : team),
  real_valued I → valid I → S ⊆ A I →
    g I S ≤ Max I profit 1.

(** unbudgeted-welfare: Without a budget, welfare is a demand query. Let S be a demand set when each agent is priced
    at its cost. Each member's share is then at most 1, so S maximises the welfare under every budget of n or more. *)
Definition unbudgeted_welfare : Prop :=
  ∀ (I : instance) (S : team) (B : number),
  real_valued I → real B → valid I → S ⊆ A I →
  (∀ X, X ⊆ A I → welfare I X ≤ welfare I S) →
  B ≥ 1 * size (A I) →
    p I S ≤ B ∧
    Max I welfare B = f I S − cost I S.

Definition the_P (I : instance) (b : number) : number := Max I profit b.
(** affordable-bin: The reward of an affordable part of a team. Let f be submodular, and let T ⊆ S be within the
    budget b. If its members' shares in S add up to x, then (1 − x)·f(T) ≤ Max-Profit(b). *)
Definition affordable_bin : Prop :=
  ∀ (I : instance) (T S : team) (b x : number),
  real_valued I → real b → real x → valid I → T ⊆ A I → S ⊆ A I →
  submodular I →
  T ⊆ S →
  p I T ≤ b →
  sum T (λ i : agent, share I i S) = x →
    (1 − x) * f I T ≤ the_P I b.

Definition k_star_2 (b B N : number) : number := min (min (floor (1 / b + 1 / 2)) (ceil (2 * B / b) − 1)) N.
(** best-team-size: The best team size for profit. Let 0 < b < B ≤ 1. Among the whole numbers m with 1 ≤ m < 2B/b and
    m ≤ N, the value m(2 − mb)/(2 − b) is largest at k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, N), which is one of them. *)
Definition best_team_size : Prop :=
  ∀ (b B m N : number),
  real b → real B → integer m → integer N →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  m ≥ 1 ∧ m * b < 2 * B ∧ m ≤ N →
    (k_star_2 b B N ≥ 1 ∧ k_star_2 b B N * b < 2 * B ∧ k_star_2 b B N ≤ N) ∧
    m * (2 − m * b) / (2 − b) ≤ 1 * (k_star_2 b B N * (2 − k_star_2 b B N * b) / (2 − b)) ∧
    (* divisors *) 0 < b ∧ 0 < 2 − b.

(** bin-part: What one bin adds to the profit. Let π < 1, x ≤ π, v ≥ 0 and (1 − x)·v ≤ P. If q ≤ (π − x)/(1 − x), then
    (1 − π)·v ≤ (1 − q)·P. *)
Definition bin_part : Prop :=
  ∀ (x π v P q : number),
  real x → real π → real v → real P → real q →
  x ≤ π ∧ π < 1 →
  v ≥ 0 →
  (1 − x) * v ≤ P →
  q * (1 − x) ≤ π − x →
    (1 − π) * v ≤ (1 − q) * P.

(** close-budgets: Submodular rewards lose at most half between close budgets. If 2B/3 ≤ b < B, a submodular instance
    in which each agent alone costs at most b has a price of at most 2 for reward. So Lemma 5.7 separates XOS rewards
    from submodular ones, as the text before it says. *)
Definition close_budgets : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  b > 0 ∧ b < B →
  2 * B / 3 ≤ b →
  size (A I) ≥ 1 →
  submodular I →
  each_agent_alone_costs_at_most I b →
    Max I reward B ≤ 2 * Max I reward b.

(** close-profit-bounds: The two bounds of Theorem 5.9 are within a factor of 4. Let 0 < b < B ≤ 1 and N ≥ 1. The
    upper bound min(⌈2B/b⌉ − 1, N) is at most 4 times k(2 − kb)/(2 − b), where k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, N).
    The paper says before Theorem 5.9 that its bounds differ by a constant factor, and gives neither the constant nor
    a proof. *)
Definition close_profit_bounds : Prop :=
  ∀ (b B N : number),
  real b → real B → integer N →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  N ≥ 1 →
    min (ceil (2 * B / b) − 1) N ≤ 4 * (k_star_2 b B N * (2 − k_star_2 b B N * b) / (2 − b)) ∧
    (* divisors *) 0 < b ∧ 0 < 2 − b.

(** closed-bin: Closing one more bin. A bin with load x ≥ b/2 adds at most (1 − (π − x)/(1 − b/2))·P to the profit,
    which is linear in x. *)
Definition closed_bin : Prop :=
  ∀ (b x π v P F r X : number),
  real b → real x → real π → real v → real P → real F → real r → real X →
  b > 0 ∧ b < 1 →
  1 / 2 * b ≤ x ∧ x ≤ π ∧ π < 1 →
  v ≥ 0 →
  (1 − x) * v ≤ P →
  (1 − π) * F ≤ (r − 2 * (r * π − X) / (2 − b)) * P →
    (1 − π) * (F + v) ≤ (r + 1 − 2 * ((r + 1) * π − (X + x)) / (2 − b)) * P ∧
    (* divisors *) 0 < 2 − b.

Definition the_J_9 (I : instance) (M : number) (v : agent → number) : instance :=
  Instance (A I) (λ X : team, size (X ∩ first M) / M) (λ i : agent, v i).
(** counting-reward: A reward that counts the first M agents. Let f(S) be the fraction of the first M agents who are
    in S. With any costs this is a valid additive instance. One of those M works for M times its cost, and any other
    agent only if it costs nothing. *)
Definition counting_reward : Prop :=
  ∀ (I : instance) (M : number) (v : agent → number) (S : team),
  real_valued I → integer M → weights_are real v → valid I → S ⊆ A I → numbered I →
  1 ≤ M ∧ M ≤ size (A I) →
  (∀ i, i ∈ A I → v i ≥ 0) →
    valid (the_J_9 I M v) ∧
    additive (the_J_9 I M v) ∧
    (∀ i, i ∈ S → (index i ≤ M → share (the_J_9 I M v) i S = 1 * M * v i) ∧ (¬ (index i ≤ M) →
      share (the_J_9 I M v) i S = (If v i = 0 then 0 else ∞))) ∧
    (* divisors *) 0 < M ∧ (∀ i, i ∈ S → (index i ≤ M → 0 < M) ∧ ((index i ≤ M →
      share (the_J_9 I M v) i S = 1 * M * v i) → ¬ (index i ≤ M) → 0 < M)).

(** dominant-profit-term: Which term of Theorem 5.9 is the larger. Let 0 < b < B ≤ 1 and k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ −
    1, N). Then 2 − b exceeds k(2 − kb)/(2 − b) exactly when k ≤ 2 or b > (√33 − 5)/2, which is 0.372 to three
    decimals. The paper notes this after Theorem 5.9. *)
Definition dominant_profit_term : Prop :=
  ∀ (b B N : number),
  real b → real B → integer N →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  N ≥ 1 →
    (2 − b > k_star_2 b B N * (2 − k_star_2 b B N * b) / (2 − b) ↔ ((2 * b + 5) * (2 * b + 5) > 33 ∨
      k_star_2 b B N ≤ 2)) ∧
    (¬ (32982049 / 1000000 > 33) ∧ 1320201 / 40000 > 33) ∧
    (* divisors *) 0 < b ∧ 0 < 2 − b ∧ (¬ (33 < (2 * b + 5) * (2 * b + 5)) → 0 < b).

Definition the_J_10 (I : instance) (M s : number) : instance :=
  Instance (A I) (λ X : team, size (X ∩ first M) / M) (λ i : agent, (λ j : agent, If index j ≤ M then s / M
    else 0) i).
(** equal-agents: Paying equal agents. Let each of the first M agents add 1/M of the reward at cost s/M, and let the
    rest add and cost nothing. This is a valid additive instance, and a team is paid s for each of the first M agents
    in it. *)
Definition equal_agents : Prop :=
  ∀ (I : instance) (M s : number) (S : team),
  real_valued I → integer M → real s → valid I → S ⊆ A I → numbered I →
  1 ≤ M ∧ M ≤ size (A I) →
  s ≥ 0 →
    (valid (the_J_10 I M s) ∧ additive (the_J_10 I M s)) ∧
    p (the_J_10 I M s) S = 1 * s * size (S ∩ first M) ∧
    cost (the_J_10 I M s) S = s / M * size (S ∩ first M) ∧
    (* divisors *) 0 < M ∧ (∀ i, i ∈ A I → index i ≤ M → 0 < M) ∧ (∀ i, i ∈ S → 0 < M ∧ (∀ j, j ∈ A I → index j ≤ M →
      0 < M) ∧ 0 < M ∧ (0 < size (S ∩ first M) / M − size ((S ∖ single i) ∩ first M) / M → (index i ≤ M → 0 < M) ∧
      0 < M ∧ 0 < size (S ∩ first M) / M − size ((S ∖ single i) ∩ first M) / M) ∧
      (¬ (0 < size (S ∩ first M) / M − size ((S ∖ single i) ∩ first M) / M) → index i ≤ M → 0 < M)) ∧ (∀ i, i ∈ S →
      index i ≤ M → 0 < M).

(** equal-agents/optima: The best team of equal agents. In that instance let s ≤ 1, and let the budget t pay for k of
    the M useful agents and no more. Then the best reward is k/M, and the best welfare is (1 − s)·k/M. *)
Definition equal_agents_optima : Prop :=
  ∀ (I : instance) (M s k t : number),
  real_valued I → integer M → real s → integer k → real t → valid I → numbered I →
  1 ≤ M ∧ M ≤ size (A I) →
  0 ≤ s ∧ s ≤ 1 →
  0 ≤ k ∧ k ≤ M ∧ k * s ≤ t ∧ (k = M ∨ t < (k + 1) * s) →
    Max (the_J_10 I M s) reward t = k / M ∧
    Max (the_J_10 I M s) welfare t = (1 − s) * k / M ∧
    (* divisors *) 0 < M ∧ (∀ i, i ∈ A I → index i ≤ M → 0 < M) ∧ (∀ i,
      i ∈ optimum (the_J_10 I M s) welfare t (A I) → index i ≤ M → 0 < M).

(** equal-team-limit: How fast Lemma C.4 reaches its limit. For an allowed k and δ > 0, take ε = min(δ/k², B/k − b/2).
    It is in the range of Lemma C.4, and that lemma's bound is then within δ of k(2 − kb)/(2 − b). *)
Definition equal_team_limit : Prop :=
  ∀ (b B k δ : number),
  real b → real B → real k → real δ →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  k ≥ 1 ∧ k * b < 2 * B →
  δ > 0 →
  always (run_equal_team_limit b B k δ) (λ ε,
    real ε ∧
    (ε > 0 ∧ ε < 2 * B / k − b ∧ b + ε < 2) ∧
    (2 − k * (b + ε)) * k / (2 − b − ε) ≥ k * (2 − k * b) / (2 − b) − 1 * δ ∧
    (* divisors *) 0 < k ∧ 0 < 2 − b ∧ 0 < 2 − b − ε).

(** even-square: The largest even square. For n ≥ 4 there is an even square r² = 2H with 4 ≤ r² ≤ n < (r + 2)². *)
Definition even_square : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  size (A I) ≥ 4 →
  always (run_even_square I) (λ '(r, H),
    integer r ∧ integer H ∧
    (r ≥ 2 ∧ r * r = 2 * H) ∧
    2 * H ≤ size (A I) ∧
    size (A I) < (r + 2) * (r + 2)).

(** figure-1/left-panel: The curves of Figure 1(a). For B = 1 and n = 10, the black line is 1 over the price of
    Theorem 5.3, and the green line is 1 over the lower bound of Theorem 5.9. The dashed line b/2 passes through the
    open circles and never above the black line. The green arcs change at (√33 − 5)/2 and at 2/(2k + 1) for k = 3 to
    9, and the drawing has these points right to its last digit. *)
Definition figure_1_left_panel : Prop :=
  ∀ (b : number),
  real b →
  b > 0 ∧ b ≤ 1 →
    black_line b * min (ceil (2 / b) − 1) 10 = 1 ∧
    (1 / 2 * b ≤ black_line b ∧ 1 / 2 * 1 = 1 / 2 ∧ 1 / 2 * (2 / 3) = 1 / 3 ∧ 1 / 2 * (1 / 2) = 1 / 4 ∧
      1 / 2 * (2 / 5) = 1 / 5 ∧ 1 / 2 * (1 / 3) = 1 / 6 ∧ 1 / 2 * (2 / 7) = 1 / 7 ∧ 1 / 2 * (1 / 4) = 1 / 8 ∧
      1 / 2 * (2 / 9) = 1 / 9 ∧ 1 / 2 * (1 / 5) = 1 / 10) ∧
    green_line b * max (2 − b) (the_k b * (2 − the_k b * b) / (2 − b)) = 1 ∧
    (¬ (5156245249 / 156250000 ≥ 33) ∧ 82500498441 / 2500000000 ≥ 33 ∧ 0 ≤ 1 / 70000 ∧ 1 / 70000 ≤ 1 / 10000 ∧
      0 ≤ 1 / 45000 ∧ 1 / 45000 ≤ 1 / 10000 ∧ 0 ≤ 1 / 5500000 ∧ 1 / 5500000 ≤ 1 / 1000000 ∧ 0 ≤ 1 / 162500 ∧
      1 / 162500 ≤ 1 / 100000 ∧ 0 ≤ 1 / 300000 ∧ 1 / 300000 ≤ 1 / 100000 ∧ 0 ≤ 1 / 17000000 ∧
      1 / 17000000 ≤ 1 / 1000000 ∧ 0 ≤ 3 / 19000000 ∧ 3 / 19000000 ≤ 1 / 1000000) ∧
    (* divisors *) 0 < b ∧ (33 ≤ (2 * b + 5) * (2 * b + 5) → 0 < 2 − b) ∧ (¬ (33 ≤ (2 * b + 5) * (2 * b + 5)) →
      (2 / 7 < b → 0 < (2 − 3 * b) * 3) ∧ (¬ (2 / 7 < b) → (2 / 9 < b → 0 < (2 − 4 * b) * 4) ∧ (¬ (2 / 9 < b) →
      (2 / 11 < b → 0 < (2 − 5 * b) * 5) ∧ (¬ (2 / 11 < b) → (2 / 13 < b → 0 < (2 − 6 * b) * 6) ∧ (¬ (2 / 13 < b) →
      (2 / 15 < b → 0 < (2 − 7 * b) * 7) ∧ (¬ (2 / 15 < b) → (2 / 17 < b → 0 < (2 − 8 * b) * 8) ∧ (¬ (2 / 17 < b) →
      (2 / 19 < b → 0 < (2 − 9 * b) * 9) ∧ (¬ (2 / 19 < b) → 0 < (2 − 10 * b) * 10)))))))) ∧ 0 < 2 − b.

(** figure-1/right-panel: The curves of Figure 1(b). Four agents each add 1/4 of the reward and cost 1/16. The red
    line is their best reward within b, and the blue line is their best welfare. From b = 1/4 on, the red line is
    never below the black line of the left panel. *)
Definition figure_1_right_panel : Prop :=
  ∀ (I : instance) (b : number),
  real_valued I → real b → valid I → numbered I →
  b > 0 ∧ b ≤ 1 →
  size (A I) = 4 →
    Max (the_J_5 I) reward b = red_line b ∧
    Max (the_J_5 I) welfare b = blue_line b ∧
    (b ≥ 1 / 4 → red_line b ≥ black_line b).

Definition the_J_11 (I : instance) (H d r x : number) : instance :=
  Instance (A I) (λ X : team, If size X = 0 then 0 else If size X ≤ H then d * (r + size X)
    else d * (2 * r + H)) (λ i : agent, x * d * r / (H + 1)).
(** jump-reward: A reward that jumps. Let a non-empty team earn d·(r + |S|) up to H members, and d·(2r + H) past that.
    Let each agent cost x·d·r/(H + 1). The reward is subadditive, and valid if it stays within 1. One agent is paid at
    most x/(H + 1), a larger team of up to H members is paid x·r/(H + 1) for each, H + 1 members are paid x, and no
    payment motivates more. *)
Definition jump_reward : Prop :=
  ∀ (I : instance) (r H d x : number) (S : team),
  real_valued I → integer r → integer H → real d → real x → valid I → S ⊆ A I →
  r ≥ 1 ∧ H ≥ 1 ∧ d > 0 ∧ x > 0 →
    (d * (2 * r + H) ≤ 1 → valid (the_J_11 I H d r x)) ∧
    subadditive (the_J_11 I H d r x) ∧
    (size S = 1 → p (the_J_11 I H d r x) S ≤ x / (H + 1)) ∧
    (2 ≤ size S ∧ size S ≤ H → p (the_J_11 I H d r x) S = x * r / (H + 1) * size S) ∧
    (size S = H + 1 → p (the_J_11 I H d r x) S = 1 * x) ∧
    (size S > H + 1 → p (the_J_11 I H d r x) S = ∞) ∧
    (* divisors *) (d * (2 * r + H) ≤ 1 → 0 < H + 1) ∧ 0 < H + 1 ∧ (size S = 1 → (∀ i, i ∈ S → 0 < H + 1) ∧
      0 < H + 1) ∧ (2 ≤ size S ∧ size S ≤ H → (∀ i, i ∈ S → 0 < H + 1) ∧ 0 < H + 1) ∧ (size S = H + 1 → (∀ i, i ∈ S →
      0 < H + 1)) ∧ (H + 1 < size S → (∀ i, i ∈ S → 0 < H + 1)).

(** larger-ratio: A bound survives a larger ratio. If v is at most x times a non-negative P, then it is at most t
    times P for every t ≥ x. *)
Definition larger_ratio : Prop :=
  ∀ (v x P t : number),
  real v → real x → real P → real t →
  v ≤ x * P →
  x ≤ t →
  P ≥ 0 →
    v ≤ t * P.

(** many-bins: The profit of three or more bins. Take m ≥ 3 bins of which any two have loads that add up to more than
    b. Their profit is at most m(2 − mb)/(2 − b) times P, and m < 2π/b. *)
Definition many_bins : Prop :=
  ∀ (r b t X l π v P F : number),
  real r → real b → real t → real X → real l → real π → real v → real P → real F →
  r ≥ 2 →
  b > 0 ∧ b < 1 →
  t ≥ 0 ∧ X ≥ r * l ∧ π = X + t ∧ π < 1 →
  2 * l > b ∧ l + t > b →
  v ≥ 0 ∧ (1 − t) * v ≤ P →
  (1 − π) * F ≤ (r − 2 * (r * π − X) / (2 − b)) * P →
    (r + 1) * b < 2 * π ∧
    (1 − π) * (F + v) ≤ (r + 1) * (2 − (r + 1) * b) / (2 − b) * P ∧
    (* divisors *) 0 < 2 − b.

(** nothing-to-lose: Equal budgets, or one agent, lose no profit. Let each agent alone be within the budget b ≤ B. If
    b = B or n = 1, then Max-Profit(B) = Max-Profit(b). *)
Definition nothing_to_lose : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  b > 0 ∧ b ≤ B →
  each_agent_alone_costs_at_most I b →
  b = B ∨ size (A I) ≤ 1 →
    Max I profit B = Max I profit b.

(** profit-lower-bound: The conjectured price of frugality for profit is a lower bound. Let 0 < b < B ≤ 1, n ≥ 2 and ε
    > 0. Some additive instance with n agents, each alone within the budget b, has a price of frugality for profit
    within ε of max(2 − b, k(2 − kb)/(2 − b)), where k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n). *)
Definition profit_lower_bound : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) ≥ 2 →
  ε > 0 →
  always (run_profit_lower_bound I b B ε) (λ J,
    real_valued J ∧
    A J = A I ∧
    (valid J ∧ additive J ∧ submodular J ∧ each_agent_alone_costs_at_most J b) ∧
    (Max J profit b > 0 ∧ PoF J profit b B ≥ the_V I b B − 1 * ε) ∧
    (* divisors *) 0 < b ∧ 0 < 2 − b ∧ 0 < Max J profit b ∧ real (Max J profit b)).

(** profit-upper-bound: The conjectured price of frugality for profit is an upper bound. Let 0 < b < B ≤ 1, let f be
    submodular, and let each agent alone be within the budget b. Then a team within B has a profit of at most max(2 −
    b, k(2 − kb)/(2 − b)) times Max-Profit(b), where k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n). *)
Definition profit_upper_bound : Prop :=
  ∀ (I : instance) (b B : number) (S : team),
  real_valued I → real b → real B → valid I → S ⊆ A I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  submodular I →
  each_agent_alone_costs_at_most I b →
  p I S ≤ B →
    g I S ≤ 1 * the_V I b B * the_P I b ∧
    (* divisors *) 0 < b ∧ 0 < 2 − b.

(** square-root-price: From the two optima to √n/4. Let r² = 2H and n < (r + 2)². A number of at least d·(2r + H),
    divided by a positive one of at most 2·d·r, is at least 1 + r/4, and so at least √n/4. *)
Definition square_root_price : Prop :=
  ∀ (I : instance) (r H d low high : number),
  real_valued I → integer r → integer H → real d → real low → real high → valid I →
  r ≥ 2 ∧ r * r = 2 * H →
  size (A I) < (r + 2) * (r + 2) →
  d > 0 ∧ low > 0 ∧ low ≤ 2 * d * r ∧ high ≥ d * (2 * r + H) →
    high / low ≥ 1 + r / 4 ∧
    4 * (high / low) * (4 * (high / low)) ≥ size (A I) ∧
    (* divisors *) 0 < low.

(** two-bins: The profit of at most two bins. One bin, or two whose loads add up to more than b, have a profit of at
    most (2 − b)·P. *)
Definition two_bins : Prop :=
  ∀ (r X b t l π v P F : number),
  real r → real X → real b → real t → real l → real π → real v → real P → real F →
  r = 1 ∨ (r = 0 ∧ X = 0) →
  b > 0 ∧ b < 1 →
  t ≥ 0 ∧ X ≥ r * l ∧ π = X + t ∧ π < 1 →
  2 * l > b ∧ l + t > b →
  v ≥ 0 ∧ (1 − t) * v ≤ P →
  (1 − π) * F ≤ (r − 2 * (r * π − X) / (2 − b)) * P →
    (1 − π) * (F + v) ≤ (2 − b) * P.

(** useful-count: How many agents the worst case uses. For 0 < b ≤ B, the number M = min(⌈2B/b⌉ − 1, n) lies between 1
    and n, and is less than 2B/b. *)
Definition useful_count : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  b > 0 ∧ b ≤ B →
  size (A I) ≥ 1 →
  always (run_useful_count I b B) (λ M,
    integer M ∧
    M = quantity I b B ∧
    (1 ≤ M ∧ M ≤ size (A I) ∧ M * b < 2 * B) ∧
    (* divisors *) 0 < b).

(** The algorithm of submodular-reduction. *)
Definition run_submodular_reduction (I : instance) (B : number) (S : team) (φ : objective) : algorithm (team) :=
  Let S' ← run_lemma_a_1_repaired I S in
  Let T ← run_better_candidate I S' B φ in
  Return T.
(** submodular-reduction: The reduction of Lemma A.1, as an algorithm. Under the hypotheses of Lemma A.1, downsize S
    with M = 3, and take the best for φ of the result and the agents within the budget. Whatever it chooses on the
    way, this returns a (6γ + 1)-approximation of Max-φ(B). *)
Definition submodular_reduction : Prop :=
  ∀ (I : instance) (B γ : number) (S : team) (φ : objective),
  real_valued I → real B → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  best I φ →
  always (run_submodular_reduction I B S φ) (λ T,
    T ⊆ A I ∧
    approximates I T φ B (6 * γ + 1)).

(** additive-payments: With an additive reward, payments add up. With an additive reward, each member's share is
    c_i/f({i}) in every team. Reward and welfare are additive too. *)
Definition additive_payments : Prop :=
  ∀ (I : instance) (S : team),
  real_valued I → valid I → S ⊆ A I →
  additive I →
    p I S = sum S (λ i : agent, (λ j : agent, p I (single j)) i) ∧
    f I S = sum S (λ i : agent, f I (single i)) ∧
    welfare I S = sum S (λ i : agent, welfare I (single i)).

Definition δb (I : instance) (ε b : number) : number := ε / size (A I) * b.
(** best-row: The row with the best rounded profit. Only the existence of such an output is stated. Given b, let T* be
    the row k* that maximises (1 − weight)·k·δb among the rows within the budget. It has k* units, and no other row U
    within the budget, for k ≤ ⌈n/δ⌉, does better. *)
Definition best_row : Prop :=
  ∀ (I : instance) (B b ε k : number) (U : team),
  real_valued I → real B → real b → real ε → integer k → valid I → U ⊆ A I →
  B ≥ 0 ∧ b > 0 ∧ ε > 0 ∧ size (A I) > 0 →
  (∃ (T_star : team) (k_star_3 : number),
    T_star ⊆ A I ∧ integer k_star_3 ∧
    sum T_star (λ i : agent, (λ j : agent, p I (single j)) i) ≤ B ∧
    (0 ≤ k_star_3 ∧ k_star_3 ≤ sum T_star (λ i : agent, floor ((λ j : agent, f I (single j)) i / δb I ε b))) ∧
    (0 ≤ k ∧ k ≤ ceil (size (A I) / (ε / size (A I))) ∧ U ⊆ A I ∧ sum U (λ i : agent, floor ((λ j : agent,
      f I (single j)) i / δb I ε b)) ≥ k ∧ (∀ X, X ⊆ A I → sum X (λ i : agent, floor ((λ j : agent,
      f I (single j)) i / δb I ε b)) ≥ k → sum U (λ i : agent, (λ j : agent, p I (single j)) i) ≤ sum X (λ i : agent,
      (λ j : agent, p I (single j)) i)) ∧ sum U (λ i : agent, (λ j : agent, p I (single j)) i) ≤ B →
      (1 − sum U (λ i : agent, (λ j : agent, p I (single j)) i)) * (k * δb I ε b) ≤ (1 − sum T_star (λ i : agent,
      (λ j : agent, p I (single j)) i)) * (k_star_3 * δb I ε b)) ∧
    (* divisors *) (∀ i, i ∈ T_star → 0 < size (A I) ∧ 0 < δb I ε b) ∧ (0 ≤ k → 0 < size (A I) ∧
      0 < ε / size (A I)) ∧ (0 ≤ k ∧ k ≤ ceil (size (A I) / (ε / size (A I))) ∧ U ⊆ A I → (∀ i, i ∈ U →
      0 < size (A I) ∧ 0 < δb I ε b)) ∧ (0 ≤ k ∧ k ≤ ceil (size (A I) / (ε / size (A I))) ∧ U ⊆ A I ∧
      k ≤ sum U (λ i : agent, floor (f I (single i) / δb I ε b)) → (∀ X, X ⊆ A I → ∀ i, i ∈ X → 0 < size (A I) ∧
      0 < δb I ε b)) ∧ (0 ≤ k ∧ k ≤ ceil (size (A I) / (ε / size (A I))) ∧ U ⊆ A I ∧ k ≤ sum U (λ i : agent,
      floor (f I (single i) / δb I ε b)) ∧ (∀ X, X ⊆ A I → k ≤ sum X (λ i : agent,
      floor (f I (single i) / δb I ε b)) → sum U (λ i : agent, sum (single i) (λ j : agent,
      share I j (single i))) ≤ sum X (λ i : agent, sum (single i) (λ j : agent, share I j (single i)))) ∧
      sum U (λ i : agent, sum (single i) (λ j : agent, share I j (single i))) ≤ B → 0 < size (A I))).

(** highest-row: The highest row within the capacity. Only the existence of such an output is stated. The highest row
    of the table that is within the capacity B has at least as many units as any team R within it. *)
Definition highest_row : Prop :=
  ∀ (I : instance) (u : number) (E : team) (v w : agent → number) (R : team) (B : number),
  real_valued I → real u → weights_are real v → weights_are real_or_infinity w → real B → valid I → E ⊆ A I →
    R ⊆ A I →
  u > 0 →
  (∀ i, i ∈ E → v i ≥ 0 ∧ w i ≥ 0) →
  R ⊆ E ∧ sum R (λ i : agent, w i) ≤ B →
  (∃ (T : team),
    T ⊆ A I ∧
    T ⊆ E ∧
    sum T (λ i : agent, w i) ≤ B ∧
    sum T (λ i : agent, floor (v i / u)) ≥ sum R (λ i : agent, floor (v i / u)) ∧
    (* divisors *) (∀ i, i ∈ R → 0 < u) ∧ (∀ i, i ∈ T → 0 < u)).

(** knapsack-fptas: An FPTAS for the knapsack problem. Only the existence of such an output is stated. Keep the items
    that have a positive value and fit alone, and round their values down to units of ε/n times the largest. The
    highest row of the table within the capacity has at least 1 − ε of the value of any packing S. *)
Definition knapsack_fptas : Prop :=
  ∀ (I : instance) (ε : number) (w : agent → number) (S : team) (B : number) (v : agent → number),
  real_valued I → real ε → weights_are real_or_infinity w → real B → weights_are real v → valid I → S ⊆ A I →
  ε > 0 ∧ ε ≤ 1 →
  (∀ i, i ∈ A I → w i ≥ 0) →
  sum S (λ i : agent, w i) ≤ B →
  (∃ (T : team),
    T ⊆ A I ∧
    sum T (λ i : agent, w i) ≤ B ∧
    sum T (λ i : agent, v i) ≥ (1 − 1 * ε) * sum S (λ i : agent, v i)).

(** rounding-down: What rounding down costs. Rounding each value down to whole units u lowers a team's value by at
    most u for each member. *)
Definition rounding_down : Prop :=
  ∀ (I : instance) (u : number) (S : team) (v : agent → number),
  real_valued I → real u → weights_are real v → valid I → S ⊆ A I →
  u > 0 →
    sum S (λ i : agent, v i) − 1 * u * size S ≤ u * sum S (λ i : agent, floor (v i / u)) ∧
    u * sum S (λ i : agent, floor (v i / u)) ≤ sum S (λ i : agent, v i) ∧
    (* divisors *) (∀ i, i ∈ S → 0 < u).

(** table-recurrence: How the table takes in one more agent. Let S be the row for k, and U the row for k less the
    units of a new agent i. Once i is on offer too, the lighter of S and U with i is the row for k. *)
Definition table_recurrence : Prop :=
  ∀ (I : instance) (u : number) (i : agent) (E : team) (w : agent → number) (S : team) (v : agent → number) (k : number) (U : team),
  real_valued I → real u → weights_are real_or_infinity w → weights_are real v → integer k → valid I → i ∈ A I →
    E ⊆ A I → S ⊆ A I → U ⊆ A I →
  u > 0 →
  ¬ (i ∈ E) →
  (∀ i, i ∈ A I → w i ≥ 0) →
  S ⊆ E ∧ sum S (λ i : agent, floor (v i / u)) ≥ k ∧ (∀ X, X ⊆ E → sum X (λ i : agent, floor (v i / u)) ≥ k →
    sum S (λ i : agent, w i) ≤ sum X (λ i : agent, w i)) →
  U ⊆ E ∧ sum U (λ i : agent, floor (v i / u)) ≥ k − floor (v i / u) ∧ (∀ X, X ⊆ E → sum X (λ i : agent,
    floor (v i / u)) ≥ k − floor (v i / u) → sum U (λ i : agent, w i) ≤ sum X (λ i : agent, w i)) →
    ((If sum (U ∪ single i) (λ i : agent, w i) < sum S (λ i : agent, w i) then U ∪ single i else S) ⊆ E ∪ single i ∧
      sum (If sum (U ∪ single i) (λ i : agent, w i) < sum S (λ i : agent, w i) then U ∪ single i
      else S) (λ i : agent, floor (v i / u)) ≥ k ∧ (∀ X, X ⊆ E ∪ single i → sum X (λ i : agent,
      floor (v i / u)) ≥ k → sum (If sum (U ∪ single i) (λ i : agent, w i) < sum S (λ i : agent,
      w i) then U ∪ single i else S) (λ i : agent, w i) ≤ sum X (λ i : agent, w i))) ∧
    (* divisors *) (∀ j, j ∈ (If sum (U ∪ single i) (λ i : agent, w i) < sum S (λ i : agent, w i) then U ∪ single i
      else S) → 0 < u) ∧ (∀ X, X ⊆ E ∪ single i → ∀ i, i ∈ X → 0 < u).

(** table-row: A row of the table. Round each value down to whole units u. For each k that the agents reach together,
    one of the teams with at least k units is the lightest. *)
Definition table_row : Prop :=
  ∀ (I : instance) (u : number) (E : team) (v w : agent → number) (k : number),
  real_valued I → real u → weights_are real v → weights_are real_or_infinity w → integer k → valid I → E ⊆ A I →
  u > 0 →
  (∀ i, i ∈ E → v i ≥ 0 ∧ w i ≥ 0) →
  0 ≤ k ∧ k ≤ sum E (λ i : agent, floor (v i / u)) →
  (∃ (T : team),
    T ⊆ A I ∧
    (T ⊆ E ∧ sum T (λ i : agent, floor (v i / u)) ≥ k ∧ (∀ X, X ⊆ E → sum X (λ i : agent, floor (v i / u)) ≥ k →
      sum T (λ i : agent, w i) ≤ sum X (λ i : agent, w i))) ∧
    (* divisors *) (∀ i, i ∈ T → 0 < u) ∧ (∀ X, X ⊆ E → ∀ i, i ∈ X → 0 < u)).

Definition δb_2 (ε : number) (E : team) (b : number) : number := ε / size E * b.
(** The algorithm of table-size. *)
Definition run_table_size (b ε : number) (E : team) (v : agent → number) : algorithm (number) :=
  Return (min (ceil (size E / (ε / size E))) (sum E (λ i : agent, floor (v i / δb_2 ε E b))) + 1).
(** table-size: The table is small. For n agents the table has fewer than n²/ε + 2 rows. Each agent changes each row
    at most once. *)
Definition table_size : Prop :=
  ∀ (I : instance) (b ε : number) (E : team) (v w : agent → number),
  real_valued I → real b → real ε → weights_are real v → weights_are real_or_infinity w → valid I → E ⊆ A I →
  b > 0 ∧ ε > 0 ∧ E ≠ ∅ →
  (∀ i, i ∈ E → v i ≥ 0) →
  always (run_table_size b ε E v) (λ M,
    integer M ∧
    M < size E * size E / ε + 2 ∧
    (* divisors *) 0 < ε).

Definition the_J_12 (N b ε : number) : instance :=
  Instance (first N) (λ X : team, sum X (λ i : agent, If index i = 1 then 1 / 2 else If index i = 2 then 1 / 2 − b / 2
    else 0)) (λ i : agent, If index i = 1 then b / 2 else If index i = 2 then ε * ((1 / 2 − b / 2) * (1 / 2 − b / 2))
    else 0).
(** pair-payments: Rewards and payments in the instance of Lemma C.3. Two agents add 1/2 and (1 − b)/2, and cost b/2
    and ε(1 − b)²/4. The instance is valid and additive, and in every team their shares are b and ε(1 − b)/2. Any
    other agents add and cost nothing. *)
Definition pair_payments : Prop :=
  ∀ (b ε N : number),
  real b → real ε → integer N →
  b > 0 ∧ b < 1 ∧ ε > 0 ∧ N ≥ 2 →
    (valid (the_J_12 N b ε) ∧ additive (the_J_12 N b ε)) ∧
    (∀ X, X ⊆ first N → f (the_J_12 N b ε) X = (If agent_number 1 ∈ X then 1 / 2
      else 0) + (If agent_number 2 ∈ X then 1 / 2 − b / 2 else 0) ∧
      p (the_J_12 N b ε) X = (If agent_number 1 ∈ X then b else 0) + (If agent_number 2 ∈ X then 1 / 2 * ε * (1 − b)
      else 0)).

Definition S_star (I : instance) (b : number) : team := optimum I profit b (A I).
(** profit-envelope: Profit is the best point of the green curve. For a budget b ≤ 1, the largest value of (1 −
    x)·Max-Reward(x) over x ∈ [0, b] is Max-Profit(b). It is reached at the payment of the most profitable team. The
    caption of Figure 2 notes this. *)
Definition profit_envelope : Prop :=
  ∀ (I : instance) (x b : number),
  real_valued I → real x → real b → valid I →
  0 ≤ x ∧ x ≤ b ∧ b ≤ 1 →
    (1 − x) * Max I reward x ≤ 1 * Max I profit b ∧
    (0 ≤ p I (S_star I b) ∧ p I (S_star I b) ≤ b ∧
      (1 − p I (S_star I b)) * Max I reward (p I (S_star I b)) ≥ Max I profit b).

(** lemma-3.12/peeled: Key property of BEST objectives, with 5/3. With an XOS reward, the optimum of a BEST objective
    is at most 5/3 of Max-Reward-Light(B) plus the largest value of an agent who alone is within the budget. *)
Definition lemma_3_12_peeled : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
    Max I φ B ≤ 5 / 3 * MRL I B + maximum (the_F I B) (λ i : agent, φ I (single i)).

(** The algorithm of peeling/prices. *)
Definition run_peeling_prices (I : instance) (B x : number) (E : team) : algorithm ((agent → number)) :=
  While (∅, λ i : agent, 0) (λ '(V, q), V ≠ E) (λ '(V, q),
    Let i ← Any (λ i, i ∈ E ∖ V) in
    Let s ← run_rational_root (c I i * x / B) in
    Return (Again (V ∪ single i, λ j : agent, If j = i then 533 / 200 * s else q j)))
  (λ '(V, q),
    Return q).
(** The algorithm of peeling/peel. *)
Definition run_peeling_peel (I : instance) (B : number) (W : team) (φ : objective) : algorithm (team) :=
  While (W, If p I W ≤ B ∧ φ I W > φ I ∅ then W else ∅) (λ '(U, T), f I U > φ I T) (λ '(U, T),
    Let i ← Any (λ i, i ∈ those U (λ i : agent, c I i > 0) ∧
      −(marginal I i U * marginal I i U) / c I i = maximum (those U (λ i : agent, c I i > 0)) (λ i : agent,
      −(marginal I i U * marginal I i U) / c I i)) in
    Return (Again (U ∖ single i, If p I (U ∖ single i) ≤ B ∧ φ I (U ∖ single i) > φ I T then U ∖ single i else T)))
  (λ '(U, T),
    Return T).
(** The algorithm of peeling/purchase. *)
Definition run_peeling_purchase (I : instance) (B : number) (W : team) (φ : objective) : algorithm (team) :=
  Let T ← run_peeling_peel I B W φ in
  Return T.
(** The algorithm of peeling/harvest. *)
Definition run_peeling_harvest (I : instance) (B x : number) (S : team) (φ : objective) (q : agent → number) : algorithm (team) :=
  While ∅ (λ W, W ≠ S ∧ sum W (λ i : agent, q i) < 7 / 2 * x) (λ W,
    Let i ← Any (λ i, i ∈ S ∖ W) in
    Return (Again (W ∪ single i)))
  (λ W,
    Let T ← run_peeling_purchase I B W φ in
    Return T).
Definition the_x (I : instance) (S : team) : number := f I S / 9.
(** The algorithm of peeling/downsizing. *)
Definition run_peeling_downsizing (I : instance) (B : number) (S : team) (φ : objective) : algorithm (team) :=
  If f I S = 0 then
    Return ∅
  else
  Let q ← run_peeling_prices I B (the_x I S) S in
  Let U ← run_pruning I S q in
  Let T ← run_peeling_harvest I B (the_x I S) U φ q in
  Return T.
(** The algorithm of lemma-4.6/peeled. *)
Definition run_lemma_4_6_peeled (I : instance) (B : number) (S : team) (φ : objective) : algorithm (team) :=
  Let S' ← run_peeling_downsizing I B S φ in
  Return S'.
(** The algorithm of theorem-4.1/peeled. *)
Definition run_theorem_4_1_peeled (I : instance) (B : number) (φ : objective) (S : team) : algorithm (team) :=
  Let R ← run_better_candidate I S (min B (1 / 2)) reward in
  Let S' ← run_lemma_4_6_peeled I B R φ in
  Let T ← run_better_candidate I S' B φ in
  Return T.
(** theorem-4.1/peeled: The reduction between two objectives and budgets, by peeling. Under the hypotheses of Theorem
    4.1, take the most rewarding of S and the light agents within B, downsize it by peeling, and take the best for φ
    of the result and the agents within B. This is a (135γ + 1)-approximation of Max-φ(B). *)
Definition theorem_4_1_peeled : Prop :=
  ∀ (I : instance) (B B' γ : number) (φ φ' : objective) (S : team),
  real_valued I → real B → real B' → real γ → values_are real_or_minus_infinity φ →
    values_are real_or_minus_infinity φ' → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  γ ≥ 1 →
  best I φ →
  best (the_I' I B' B) φ' →
  approximates (the_I' I B' B) S φ' B' γ →
  always (run_theorem_4_1_peeled I B φ S) (λ T,
    T ⊆ A I ∧
    (T ⊆ S ∨ size T ≤ 1) ∧
    approximates I T φ B (135 * γ + 1)).

(** lemma-4.6/peeled: Reduction to Max-Reward-Light, by peeling. Let S′ come from downsizing S by peeling. Then S′ or
    a single agent is a (15γ + 1)-approximation of Max-φ(B). *)
Definition lemma_4_6_peeled : Prop :=
  ∀ (I : instance) (B γ : number) (S : team) (φ : objective),
  real_valued I → real B → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  γ ≥ 1 →
  approximates_light I S B γ →
  best I φ →
  always (run_lemma_4_6_peeled I B S φ) (λ S',
    S' ⊆ A I ∧
    (S' ⊆ S ∧ p I S' ≤ B ∧ ((∀ i, i ∈ S → f I (single i) ≤ 2 * the_x I S ∧
      B * (f I (single i) − the_x I S) ≤ c I i) → 9 * φ I S' ≥ f I S))) ∧
  ∀ (S' : team),
  S' ⊆ A I ∧
  (S' ⊆ S ∧ p I S' ≤ B ∧ ((∀ i, i ∈ S → f I (single i) ≤ 2 * the_x I S ∧ B * (f I (single i) − the_x I S) ≤ c I i) →
    9 * φ I S' ≥ f I S)) →
    (approximates I S' φ B (15 * γ + 1) ∨ (∃ i, i ∈ A I ∧ approximates I (single i) φ B (15 * γ + 1))).

(** lemma-4.7/peeled: Reduction from Max-Reward-Light, by peeling. Under the hypotheses of Lemma 4.7, S or a single
    agent is a 9γ-approximation of Max-Reward-Light(B). *)
Definition lemma_4_7_peeled : Prop :=
  ∀ (I : instance) (B B' γ : number) (φ : objective) (S : team),
  real_valued I → real B → real B' → real γ → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 ∧ B' > 0 ∧ B' ≤ 1 →
  γ ≥ 1 →
  best (the_I' I B' B) φ →
  approximates (the_I' I B' B) S φ B' γ →
  (∃ (R : team),
    R ⊆ A I ∧
    (R = S ∨ size R = 1) ∧
    approximates_light I R B (9 * γ)).

(** peeling/best: What peeling needs of a BEST objective. A BEST objective is at least (1 − p/B)·f within the budget.
    If a target is at least its value on a light agent, that agent alone earns at most twice the target, and at most
    the target more than c(i)/B. *)
Definition peeling_best : Prop :=
  ∀ (I : instance) (B : number) (φ : objective) (x : number),
  real_valued I → real B → values_are real_or_minus_infinity φ → real x → valid I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
    (∀ X, X ⊆ A I → p I X ≤ B → B * φ I X ≥ (B − p I X) * f I X) ∧
    (∀ i, i ∈ A I → p I (single i) ≤ 1 / 2 ∧ φ I (single i) ≤ x → f I (single i) ≤ 2 * x ∧
      B * (f I (single i) − x) ≤ c I i).

(** The algorithm of peeling/demand/rounds. *)
Definition run_peeling_demand_rounds (I : instance) (B : number) (φ : objective) : algorithm (team) :=
  Let T0 ← run_better_candidate I ∅ B φ in
  While (T0, 0) (λ '(T, k), φ I T0 > 0) (λ '(T, k),
    Let q ← run_peeling_prices I B (129 / 128 * φ I T) (the_E I B) in
    Let P ← run_demand_set I (the_E I B) q in
    Let U ← run_peeling_harvest I B (129 / 128 * φ I T) P φ q in
    If φ I U ≤ 129 / 128 * φ I T then
      Return (Done T)
    else
    Return (Again (U, k + 1)))
  (λ '(T, k),
    Return T).
(** The algorithm of peeling/demand. *)
Definition run_peeling_demand (I : instance) (B : number) (φ : objective) : algorithm (team) :=
  Let T ← run_peeling_demand_rounds I B φ in
  Return T.
(** peeling/demand: A 10-approximation with demand queries. Let f be XOS and φ BEST. Peeling demand sets at square-
    root prices gives a team within the budget that is a 10-approximation of Max-φ(B), in polynomial time. *)
Definition peeling_demand : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  always (run_peeling_demand I B φ) (λ T,
    T ⊆ A I ∧
    p I T ≤ B ∧
    10 * φ I T ≥ Max I φ B).

(** The algorithm of peeling/demand/profit. *)
Definition run_peeling_demand_profit (I : instance) : algorithm (team) :=
  Let T ← run_peeling_demand_rounds I 1 profit in
  Return T.
(** peeling/demand/profit: A 14/5-approximation of the best profit. For XOS f, the algorithm with demand queries is a
    14/5-approximation of Max-Profit(1). *)
Definition peeling_demand_profit : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  xos I →
  always (run_peeling_demand_profit I) (λ T,
    T ⊆ A I ∧
    p I T ≤ 1 ∧
    14 / 5 * profit I T ≥ Max I profit 1).

Definition the_R (I : instance) (S : team) (B : number) : team := S ∩ the_E I B.
(** peeling/demand/rounds: Raising the target, with demand queries. Let f be XOS and φ BEST. Start from the best
    single agent, set the target 1/128 above the best value so far, and peel the first few of a demand set. Repeat
    while that beats the target. Then the eligible part R of any team within the budget, whose shares add up to π·B,
    has (1 − θπ)·f(R) ≤ (1 + κ)·(129/128)·φ(T) whenever θ > 0 and 4θκ ≥ 7.105. *)
Definition peeling_demand_rounds : Prop :=
  ∀ (I : instance) (B : number) (φ : objective) (S : team) (θ κ : number),
  real_valued I → real B → values_are real_or_minus_infinity φ → real θ → real κ → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  p I S ≤ B →
  θ > 0 ∧ 4 * θ * κ ≥ 1421 / 200 →
  always (run_peeling_demand_rounds I B φ) (λ T,
    T ⊆ A I ∧
    (p I T ≤ B ∧ φ I T ≥ 0) ∧
    (∀ i, i ∈ the_F I B → φ I (single i) ≤ φ I T) ∧
    (1 − θ * (sum (the_R I S B) (λ i : agent, share I i S) / B)) * f I (the_R I S B) ≤ (1 + κ) * (129 / 128) * φ I T ∧
    (* divisors *) 0 < B).

(** peeling/downsizing: Downsizing by peeling. Let f be XOS, let S be within the budget, and let φ be at least (1 −
    p/B)·f within the budget. Set the prices for the target x = f(S)/9, drop members who add less than their price,
    and peel the first few who remain. The result is within the budget. It is worth x if each member is modest: alone
    it earns at most 2x, and at most x + c(i)/B. *)
Definition peeling_downsizing : Prop :=
  ∀ (I : instance) (B : number) (S : team) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I → S ⊆ A I →
  xos I →
  B > 0 →
  p I S ≤ B →
  (∀ X, X ⊆ S → p I X ≤ B → B * φ I X ≥ (B − p I X) * f I X) →
  always (run_peeling_downsizing I B S φ) (λ T,
    T ⊆ A I ∧
    (T ⊆ S ∧ p I T ≤ B) ∧
    ((∀ i, i ∈ S → f I (single i) ≤ 2 * the_x I S ∧ B * (f I (single i) − the_x I S) ≤ c I i) → 9 * φ I T ≥ f I S)).

Definition quantity_3 (I : instance) (E : team) (q : agent → number) (x B : number) : Prop :=
  ∀ i, i ∈ E → B * (q i * q i) ≤ 1421 / 200 * x * c I i.
(** peeling/feasible-price: A feasible team is cheap at these prices. Let f be XOS, let S be within the budget, and
    let R ⊆ S earn something, with shares that add up to π·B. Let each price be at most √(7.105·c(i)·x/B). If θ > 0
    and 4θκ ≥ 7.105, the price of R is at most θ·π·f(R) + κ·x. *)
Definition peeling_feasible_price : Prop :=
  ∀ (I : instance) (B x θ κ : number) (S R E : team) (q : agent → number),
  real_valued I → real B → real x → real θ → real κ → weights_are real q → valid I → S ⊆ A I → R ⊆ A I → E ⊆ A I →
  xos I →
  B > 0 ∧ x > 0 ∧ θ > 0 ∧ 4 * θ * κ ≥ 1421 / 200 →
  p I S ≤ B →
  R ⊆ S ∧ R ⊆ E →
  f I R > 0 →
  quantity_3 I E q x B →
    (real (sum R (λ i : agent, share I i S) / B) ∧ 0 ≤ sum R (λ i : agent, share I i S) / B ∧ sum R (λ i : agent,
      share I i S) / B ≤ 1) ∧
    1 * sum R (λ i : agent, q i) ≤ θ * f I R * (sum R (λ i : agent, share I i S) / B) + κ * x ∧
    (* divisors *) 0 < B.

Definition quantity_4 (I : instance) (E : team) (q : agent → number) (x B : number) : Prop :=
  ∀ i, i ∈ E → q i ≥ 0 ∧ 71 / 10 * x * c I i ≤ B * (q i * q i).
(** peeling/harvest: Peeling the first few of a team that is worth its prices. Let f be XOS, with φ and the prices as
    in peeling/peel, and let each member of S add at least its price. Take members until their prices reach 7x/2, and
    peel them. If the result does not beat the target x, and each member alone earns at most 2x and at most x +
    c(i)/B, then S earns at most x more than its price. *)
Definition peeling_harvest : Prop :=
  ∀ (I : instance) (B x : number) (S E : team) (φ : objective) (q : agent → number),
  real_valued I → real B → real x → values_are real_or_minus_infinity φ → weights_are real q → valid I → S ⊆ A I →
    E ⊆ A I →
  xos I →
  B > 0 ∧ x > 0 →
  S ⊆ E →
  (∀ X, X ⊆ S → p I X ≤ B → B * φ I X ≥ (B − p I X) * f I X) →
  quantity_4 I E q x B →
  (∀ i, i ∈ S → marginal I i S ≥ q i) →
  always (run_peeling_harvest I B x S φ q) (λ T,
    T ⊆ A I ∧
    (T ⊆ S ∧ p I T ≤ B) ∧
    ((∀ i, i ∈ S → f I (single i) ≤ 2 * x ∧ B * (f I (single i) − x) ≤ c I i) ∧ φ I T ≤ x →
      f I S − sum S (λ i : agent, q i) ≤ 1 * x)).

(** peeling/heavy-member: What a heavy member leaves to the others. Let f be XOS and S within the budget, and let the
    shares of its eligible part R add up to π·B. Then π ≤ 1, and if some member is not eligible, π ≤ 1/2. At B = 1,
    with G ≥ 0 bounding each affordable agent's profit, S has a profit of at most (1 − π)·f(R), or with such a member
    (1/2 − π)·f(R) + G. *)
Definition peeling_heavy_member : Prop :=
  ∀ (I : instance) (B : number) (S : team) (G : number),
  real_valued I → real B → real G → valid I → S ⊆ A I →
  xos I →
  B > 0 ∧ B ≤ 1 →
  p I S ≤ B →
    (real (sum (S ∩ the_E I B) (λ i : agent, share I i S) / B) ∧ 0 ≤ sum (S ∩ the_E I B) (λ i : agent,
      share I i S) / B ∧ sum (S ∩ the_E I B) (λ i : agent, share I i S) / B ≤ (If S ⊆ the_E I B then 1 else 1 / 2)) ∧
    (B = 1 ∧ G ≥ 0 ∧ (∀ i, i ∈ A I → p I (single i) ≤ B → g I (single i) ≤ G) →
      g I S ≤ (If S ⊆ the_E I B then (1 − sum (S ∩ the_E I B) (λ i : agent, share I i S) / B) * f I (S ∩ the_E I B)
      else (1 / 2 − sum (S ∩ the_E I B) (λ i : agent, share I i S) / B) * f I (S ∩ the_E I B) + G)) ∧
    (* divisors *) 0 < B ∧ (B = 1 ∧ 0 ≤ G ∧ (∀ i, i ∈ A I → sum (single i) (λ j : agent, share I j (single i)) ≤ B →
      g I (single i) ≤ G) → (S ⊆ the_E I B → 0 < B) ∧ (¬ (S ⊆ the_E I B) → 0 < B)).

(** peeling/low-price: A modest agent who is worth its price is cheap. Let an agent alone earn at most 2x, and at most
    x + c(i)/B. If it earns its price, which is at least √(7.1·c(i)·x/B), then that price is at most 5x/4. *)
Definition peeling_low_price : Prop :=
  ∀ (I : instance) (B x : number) (i : agent) (E : team) (q : agent → number),
  real_valued I → real B → real x → weights_are real q → valid I → i ∈ A I → E ⊆ A I →
  B > 0 ∧ x > 0 →
  i ∈ E →
  quantity_4 I E q x B →
    (f I (single i) ≤ 2 * x ∧ B * (f I (single i) − x) ≤ c I i ∧ q i ≤ f I (single i) → q i ≤ 5 / 4 * x).

(** The algorithm of peeling/pass. *)
Definition run_peeling_pass (I : instance) (B x : number) (E : team) (φ : objective) (q : agent → number) : algorithm (team) :=
  While (∅, ∅) (λ '(V, W), V ≠ E ∧ sum W (λ i : agent, q i) < 7 / 2 * x) (λ '(V, W),
    Let i ← Any (λ i, i ∈ E ∖ V) in
    If f I (W ∪ single i) − f I W ≥ q i then
      Return (Again (V ∪ single i, W ∪ single i))
    else
    Return (Again (V ∪ single i, W)))
  (λ '(V, W),
    Let T ← run_peeling_purchase I B W φ in
    Return T).
(** peeling/pass: Peeling a greedy purchase. Let f be submodular, with φ and the prices as in peeling/peel. Go through
    the agents on offer, take each who adds at least its price until the prices reach 7x/2, and peel them. If the
    result does not beat the target x, and each agent on offer alone earns at most 2x and at most x + c(i)/B, then no
    team R on offer earns more than 7x/2 above its price. *)
Definition peeling_pass : Prop :=
  ∀ (I : instance) (B x : number) (R E : team) (φ : objective) (q : agent → number),
  real_valued I → real B → real x → values_are real_or_minus_infinity φ → weights_are real q → valid I → R ⊆ A I →
    E ⊆ A I →
  submodular I →
  B > 0 ∧ x > 0 →
  R ⊆ E →
  (∀ X, X ⊆ E → p I X ≤ B → B * φ I X ≥ (B − p I X) * f I X) →
  quantity_4 I E q x B →
  always (run_peeling_pass I B x E φ q) (λ T,
    T ⊆ A I ∧
    (T ⊆ E ∧ p I T ≤ B) ∧
    ((∀ i, i ∈ E → f I (single i) ≤ 2 * x ∧ B * (f I (single i) − x) ≤ c I i) ∧ φ I T ≤ x →
      f I R − sum R (λ i : agent, q i) ≤ 7 / 2 * x)).

Definition quantity_5 (t x : number) : number :=
  If t ≤ x ∨ x ≤ 0 then 0 else 3 * x * ((t − x) * (t − x)) / (4 * t + 2 * x).
(** peeling/peel: Peeling a team. Let φ be at least (1 − p/B)·f within the budget, and each price q(i) at least
    √(7.1·c(i)·x/B). From W, keep dropping a member with a cost whose marginal² over cost is least, and return the
    best team within the budget on the way. If that does not beat the target x, then 7.1·Γ(f(W)) ≤ (Q² + C)/2, where Q
    and C are the sums of the members' prices and of their squares. The algorithm reads neither x nor the prices. *)
Definition peeling_peel : Prop :=
  ∀ (I : instance) (B x : number) (W E : team) (φ : objective) (q : agent → number),
  real_valued I → real B → real x → values_are real_or_minus_infinity φ → weights_are real q → valid I → W ⊆ A I →
    E ⊆ A I →
  B > 0 ∧ x > 0 →
  W ⊆ E →
  (∀ X, X ⊆ W → p I X ≤ B → B * φ I X ≥ (B − p I X) * f I X) →
  quantity_4 I E q x B →
  always (run_peeling_peel I B W φ) (λ T,
    T ⊆ A I ∧
    (T ⊆ W ∧ p I T ≤ B) ∧
    (p I W ≤ B → φ I W ≤ φ I T) ∧
    (φ I T ≤ x → 71 / 10 * quantity_5 (f I W) x ≤ (sum W (λ i : agent, q i) * sum W (λ i : agent,
      q i) + sum W (λ i : agent, q i * q i)) / 2) ∧
    (* divisors *) (φ I T ≤ x → ¬ (f I W ≤ x ∨ x ≤ 0) → 0 < 4 * f I W + 2 * x)).

(** peeling/prices: The prices for a target. Each agent of E can be given a price whose square lies between 7.1 and
    7.105 times c(i)·x/B. *)
Definition peeling_prices : Prop :=
  ∀ (I : instance) (B x : number) (E : team),
  real_valued I → real B → real x → valid I → E ⊆ A I →
  B > 0 ∧ x > 0 →
  always (run_peeling_prices I B x E) (λ q,
    weights_are real q ∧
    quantity_4 I E q x B ∧
    quantity_3 I E q x B).

(** peeling/purchase: Peeling a purchase. With φ and the prices as in peeling/peel, let W earn its price, which is at
    most 19x/4, and at most 5x/4 for each member. If peeling W does not beat the target x, then W earns less than
    7x/2. *)
Definition peeling_purchase : Prop :=
  ∀ (I : instance) (B x : number) (W E : team) (φ : objective) (q : agent → number),
  real_valued I → real B → real x → values_are real_or_minus_infinity φ → weights_are real q → valid I → W ⊆ A I →
    E ⊆ A I →
  B > 0 ∧ x > 0 →
  W ⊆ E →
  (∀ X, X ⊆ W → p I X ≤ B → B * φ I X ≥ (B − p I X) * f I X) →
  quantity_4 I E q x B →
  always (run_peeling_purchase I B W φ) (λ T,
    T ⊆ A I ∧
    (T ⊆ W ∧ p I T ≤ B) ∧
    (p I W ≤ B → φ I W ≤ φ I T) ∧
    ((∀ i, i ∈ W → q i ≤ 5 / 4 * x) ∧ sum W (λ i : agent, q i) ≤ f I W ∧ sum W (λ i : agent,
      q i) ≤ 7 / 2 * x + 5 / 4 * x ∧ φ I T ≤ x → f I W < 7 / 2 * x)).

(** peeling/short: What could not be peeled was small. Let a team earn t, at least its price s ≤ 19x/4. If 7.1·Γ(t) ≤
    s(s + 5x/4)/2, then t < 7x/2. *)
Definition peeling_short : Prop :=
  ∀ (x s t : number),
  real x → real s → real t →
  x > 0 →
  0 ≤ s ∧ s ≤ t ∧ s ≤ 7 / 2 * x + 5 / 4 * x →
  71 / 5 * quantity_5 t x ≤ s * (s + 5 / 4 * x) →
    t < 7 / 2 * x.

(** peeling/slope: The slope of Γ. Let Γ be 0 up to the target. Suppose that a team earns t, is paid P, and leaves a
    profit of at most x at the budget's scale. If a member's marginal t − s is at most B·D/(7.1·x·P), then Γ falls by
    at most D/7.1 when it leaves. *)
Definition peeling_slope : Prop :=
  ∀ (x B d s t P : number),
  real x → real B → real d → real s → real t → real P →
  x > 0 ∧ B > 0 ∧ d ≥ 0 ∧ 0 ≤ s ∧ s ≤ t →
  B * (t − x) ≤ P * t →
  71 / 10 * x * (t − s) * P ≤ B * d →
    (real (quantity_5 t x − quantity_5 s x) ∧ 71 / 10 * (quantity_5 t x − quantity_5 s x) ≤ d) ∧
    (* divisors *) (¬ (t ≤ x ∨ x ≤ 0) → 0 < 4 * t + 2 * x) ∧ (¬ (s ≤ x ∨ x ≤ 0) → 0 < 4 * s + 2 * x).

(** peeling/slope/above: The slope of Γ above the target. Let Γ(t) = 3x(t − x)²/(4t + 2x). For x ≤ s ≤ t, Γ(t) − Γ(s)
    lies between 0 and x(1 − x/t)(t − s). *)
Definition peeling_slope_above : Prop :=
  ∀ (x s t : number),
  real x → real s → real t →
  x > 0 →
  x ≤ s ∧ s ≤ t →
    (real (quantity_5 t x − quantity_5 s x) ∧ quantity_5 t x − quantity_5 s x ≥ 0) ∧
    t * (quantity_5 t x − quantity_5 s x) ≤ 1 * x * (t − x) * (t − s) ∧
    (* divisors *) (¬ (t ≤ x ∨ x ≤ 0) → 0 < 4 * t + 2 * x) ∧ (¬ (s ≤ x ∨ x ≤ 0) → 0 < 4 * s + 2 * x).

(** peeling/two-members: The member who leaves, against one who stays. Let two members have the marginals m and h and
    the costs c₁ and c₂, with m²/c₁ ≤ h²/c₂ and m > 0. If a·c ≤ B·q² for both, then a·m times the second one's share z
    is at most B·q₁·q₂. *)
Definition peeling_two_members : Prop :=
  ∀ (a B m c1 c2 q1 q2 z h : number),
  real a → real B → real m → real c1 → real c2 → real q1 → real q2 → real z → real h →
  a > 0 ∧ B > 0 ∧ m > 0 ∧ c1 > 0 ∧ c2 > 0 ∧ q1 ≥ 0 ∧ q2 ≥ 0 ∧ z ≥ 0 →
  m * m * c2 ≤ h * h * c1 →
  a * c1 ≤ B * (q1 * q1) ∧ a * c2 ≤ B * (q2 * q2) →
  z * h = c2 →
    a * m * z ≤ 1 * B * q1 * q2.

(** The algorithm of peeling/value/rounds. *)
Definition run_peeling_value_rounds (I : instance) (B : number) (φ : objective) : algorithm (team) :=
  Let T0 ← run_better_candidate I ∅ B φ in
  While (T0, 0) (λ '(T, k), φ I T0 > 0) (λ '(T, k),
    Let q ← run_peeling_prices I B (129 / 128 * φ I T) (the_E I B) in
    Let U ← run_peeling_pass I B (129 / 128 * φ I T) (the_E I B) φ q in
    If φ I U ≤ 129 / 128 * φ I T then
      Return (Done T)
    else
    Return (Again (U, k + 1)))
  (λ '(T, k),
    Return T).
(** The algorithm of peeling/value. *)
Definition run_peeling_value (I : instance) (B : number) (φ : objective) : algorithm (team) :=
  Let T ← run_peeling_value_rounds I B φ in
  Return T.
(** peeling/value: A 40/3-approximation with value queries. Let f be submodular and φ BEST. Peeling greedy purchases
    at square-root prices gives a team within the budget that is a 40/3-approximation of Max-φ(B), in polynomial time
    and with value queries alone. *)
Definition peeling_value : Prop :=
  ∀ (I : instance) (B : number) (φ : objective),
  real_valued I → real B → values_are real_or_minus_infinity φ → valid I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  always (run_peeling_value I B φ) (λ T,
    T ⊆ A I ∧
    p I T ≤ B ∧
    40 / 3 * φ I T ≥ Max I φ B).

(** The algorithm of peeling/value/profit. *)
Definition run_peeling_value_profit (I : instance) : algorithm (team) :=
  Let T ← run_peeling_value_rounds I 1 profit in
  Return T.
(** peeling/value/profit: A 16/3-approximation of the best profit, with value queries. For submodular f, the algorithm
    with value queries is a 16/3-approximation of Max-Profit(1). *)
Definition peeling_value_profit : Prop :=
  ∀ (I : instance),
  real_valued I → valid I →
  submodular I →
  always (run_peeling_value_profit I) (λ T,
    T ⊆ A I ∧
    p I T ≤ 1 ∧
    16 / 3 * profit I T ≥ Max I profit 1).

(** peeling/value/rounds: Raising the target, with value queries. For submodular f, a greedy pass can replace the
    demand query. The bound then has 7/2 + κ in place of 1 + κ. *)
Definition peeling_value_rounds : Prop :=
  ∀ (I : instance) (B : number) (φ : objective) (S : team) (θ κ : number),
  real_valued I → real B → values_are real_or_minus_infinity φ → real θ → real κ → valid I → S ⊆ A I →
  submodular I →
  B > 0 ∧ B ≤ 1 →
  best I φ →
  p I S ≤ B →
  θ > 0 ∧ 4 * θ * κ ≥ 1421 / 200 →
  always (run_peeling_value_rounds I B φ) (λ T,
    T ⊆ A I ∧
    (p I T ≤ B ∧ φ I T ≥ 0) ∧
    (∀ i, i ∈ the_F I B → φ I (single i) ≤ φ I T) ∧
    (1 − θ * (sum (the_R I S B) (λ i : agent,
      share I i S) / B)) * f I (the_R I S B) ≤ (7 / 2 + κ) * (129 / 128) * φ I T ∧
    (* divisors *) 0 < B).

(** potential: The potential bounds the reward. Let V bound the reward of each member of S, and of each subteam that
    is paid at most b. Let each member's cost be at most b·V·x(i)·y(i), and u be at most 1 and at most each x(i)·y(i).
    With X, Y and C the sums of x, y and x·y, f(S)/V is at most 1 + (X·Y + C)/2 − u. *)
Definition potential : Prop :=
  ∀ (I : instance) (b V : number) (S : team) (x y : agent → number) (u : number),
  real_valued I → real b → real V → weights_are real x → weights_are real y → real u → valid I → S ⊆ A I →
  b > 0 ∧ V > 0 →
  (∀ i, i ∈ S → f I (single i) ≤ V) →
  (∀ X, X ⊆ S → p I X ≤ b → f I X ≤ V) →
  (∀ i, i ∈ S → x i ≥ 0 ∧ y i ≥ 0 ∧ c I i ≤ b * V * x i * y i) →
  u ≤ 1 ∧ (∀ i, i ∈ S → u ≤ x i * y i) →
    f I S ≤ V * (1 + (sum S (λ i : agent, x i) * sum S (λ i : agent, y i) + sum S (λ i : agent, x i * y i)) / 2 − u).

(** potential/strong-team: A team whose marginals outweigh the potential. Let each member's cost be at most
    b·V·x(i)·y(i), and write X and Y for the team's sums of x and y. If each member's marginal is at least V·(x(i)·Y +
    y(i)·X)/2, the team is paid at most b. *)
Definition potential_strong_team : Prop :=
  ∀ (I : instance) (b V : number) (U : team) (x y : agent → number),
  real_valued I → real b → real V → weights_are real x → weights_are real y → valid I → U ⊆ A I →
  b > 0 ∧ V > 0 →
  (∀ i, i ∈ U → x i ≥ 0 ∧ y i ≥ 0 ∧ c I i ≤ b * V * x i * y i) →
  (∀ i, i ∈ U → 2 * marginal I i U ≥ V * (x i * sum U (λ j : agent, y j) + y i * sum U (λ j : agent, x j))) →
    p I U ≤ 1 * b.

(** xos-price/any-profile: Values against loads. In a profile of three or more agents, the values add up to at most
    n/2 plus the loads. *)
Definition xos_price_any_profile : Prop :=
  ∀ (I : instance) (y x : agent → number),
  real_valued I → weights_are real y → weights_are real x → valid I →
  size (A I) ≥ 3 →
  (∀ i, i ∈ A I → 0 ≤ y i ∧ y i ≤ 1 ∧ x i ≥ 0 ∧ real (x i)) →
  (∀ i, i ∈ A I → ∀ j, j ∈ A I → i ≠ j → y i + y j > 1 → x i * y i − y i + 1 / 2 + (x j * y j − y j + 1 / 2) > 0) →
    sum (A I) (λ i : agent, y i) ≤ 1 / 2 * size (A I) + sum (A I) (λ i : agent, x i).

(** xos-price/block: One block of agents with similar means. Under the hypotheses of xos-price/blocks, give an agent
    the mean t = (y + 16x/7)/2. Let the means in S lie between u ≥ 0 and v ≤ 1, and add up to T ≤ 16/7. Then the
    values add up to at most T + 1/2. If T + u ≥ 16/7, they add up to at most T + (v − u)/2. *)
Definition xos_price_block : Prop :=
  ∀ (I : instance) (b V : number) (S : team) (y x : agent → number) (u v : number),
  real_valued I → real b → real V → weights_are real y → weights_are real x → real u → real v → valid I → S ⊆ A I →
  b > 0 ∧ V > 0 →
  (∀ i, i ∈ S → f I (single i) ≤ V) →
  (∀ X, X ⊆ S → p I X ≤ b → f I X ≤ V) →
  (∀ X, X ⊆ S → V * sum X (λ i : agent, y i) ≤ f I X) →
  (∀ i, i ∈ S → x i ≥ 0 ∧ 0 ≤ y i ∧ y i ≤ 1 ∧ c I i ≤ b * V * x i * y i) →
  0 ≤ u ∧ u ≤ v ∧ v ≤ 1 ∧ (∀ i, i ∈ S → u ≤ (y i + 16 / 7 * x i) / 2 ∧ (y i + 16 / 7 * x i) / 2 ≤ v) →
  sum S (λ i : agent, (y i + 16 / 7 * x i) / 2) ≤ 16 / 7 →
    sum S (λ i : agent, y i) − sum S (λ i : agent, (y i + 16 / 7 * x i) / 2) ≤ 1 / 2 ∧
    (sum S (λ i : agent, (y i + 16 / 7 * x i) / 2) + u ≥ 16 / 7 → sum S (λ i : agent, y i) − sum S (λ i : agent,
      (y i + 16 / 7 * x i) / 2) ≤ (v − u) / 2).

(** xos-price/blocks: Values against loads, for any number of agents. Let V bound the reward of each member of S and
    of each subteam within b. Let the values y ≤ 1 be below f/V on each subteam, and each cost be at most b·V·x·y.
    Then the values add up to at most 2 plus 16/7 of the loads x. *)
Definition xos_price_blocks : Prop :=
  ∀ (I : instance) (b V : number) (S : team) (y x : agent → number),
  real_valued I → real b → real V → weights_are real y → weights_are real x → valid I → S ⊆ A I →
  b > 0 ∧ V > 0 →
  (∀ i, i ∈ S → f I (single i) ≤ V) →
  (∀ X, X ⊆ S → p I X ≤ b → f I X ≤ V) →
  (∀ X, X ⊆ S → V * sum X (λ i : agent, y i) ≤ f I X) →
  (∀ i, i ∈ S → x i ≥ 0 ∧ 0 ≤ y i ∧ y i ≤ 1 ∧ c I i ≤ b * V * x i * y i) →
    sum S (λ i : agent, y i) ≤ 2 + 16 / 7 * sum S (λ i : agent, x i).

Definition the_P_2 (I : instance) (b : number) : number := Max I reward b.
Definition the_B'_3 (I : instance) (B b : number) : number := min B (size (A I) * b / 2).
Definition z_star (I : instance) (b B : number) : number := b / ((size (A I) + 1) * b − 2 * the_B'_3 I B b).
(** xos-price/ceiling: Upper bounds on the XOS price for reward. With n ≥ 3 agents, an XOS reward and each agent alone
    within b, the price of frugality for reward is at most n/2 + B/b. If 2B > (n − 1)·b, it is at most n − 1 + z*,
    where z* = b/((n + 1)·b − 2·min(B, n·b/2)), and it is below that if 2B ≤ n·b. *)
Definition xos_price_ceiling : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  size (A I) ≥ 3 →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  xos I →
  each_agent_alone_costs_at_most I b →
  the_P_2 I b > 0 →
    PoF I reward b B ≤ 1 / 2 * size (A I) + B / b ∧
    (2 * B > (size (A I) − 1) * b → PoF I reward b B ≤ size (A I) − 1 + z_star I b B) ∧
    (2 * B > (size (A I) − 1) * b ∧ 2 * B ≤ size (A I) * b → PoF I reward b B < size (A I) − 1 + z_star I b B) ∧
    (* divisors *) 0 < Max I reward b ∧ 0 < b ∧ ((size (A I) − 1) * b < 2 * B → 0 < Max I reward b ∧
      0 < (size (A I) + 1) * b − 2 * the_B'_3 I B b) ∧ ((size (A I) − 1) * b < 2 * B ∧ 2 * B ≤ size (A I) * b →
      0 < Max I reward b ∧ 0 < (size (A I) + 1) * b − 2 * the_B'_3 I B b).

(** xos-price/closed-block: Where 16/7 comes from. Let r = 16/7 and 0 ≤ u ≤ v ≤ 1, and let T lie between r − u and r.
    If r·Y ≤ r + (T² + vT)/2 − u², then Y is at most T + (v − u)/2. *)
Definition xos_price_closed_block : Prop :=
  ∀ (u v T Y : number),
  real u → real v → real T → real Y →
  0 ≤ u ∧ u ≤ v ∧ v ≤ 1 →
  T ≤ 16 / 7 →
  T + u ≥ 16 / 7 →
  16 / 7 * Y ≤ 16 / 7 + (T * T + v * T) / 2 − u * u →
    Y − T ≤ (v − u) / 2.

Definition the_K (I : instance) (u z t s : number) : instance :=
  Instance (A I) (λ X : team, If X = single (agent_number 1) then u else sum X (λ i : agent,
    If i = agent_number 1 then u * z else u)) (λ i : agent, If i = agent_number 1 then u * z * t else u * s).
(** The algorithm of xos-price/weak-agent. *)
Definition run_xos_price_weak_agent (I : instance) (u z s t : number) : algorithm (instance) :=
  Return (the_K I u z t s).
Definition the_t_2 (I : instance) (ε B b : number) : number := (1 − ε) * (the_B'_3 I B b − (size (A I) − 1) * b / 2).
Definition the_z (I : instance) (b ε B : number) : number := b / (2 * (b − the_t_2 I ε B b)).
Definition the_s_2 (I : instance) (b ε B : number) : number :=
  b / 2 + ε * (the_B'_3 I B b − (size (A I) − 1) * b / 2) / (size (A I) − 1).
(** The algorithm of xos-price/floor. *)
Definition run_xos_price_floor (I : instance) (b B ε : number) : algorithm (instance) :=
  Let K ← run_xos_price_weak_agent I (1 / size (A I)) (the_z I b ε B) (the_s_2 I b ε B) (the_t_2 I ε B b) in
  Return K.
(** xos-price/floor: The upper bound n − 1 + z* is the supremum. For n ≥ 3 and 2B > (n − 1)·b, some XOS instance with
    n agents, each within b alone, has a price for reward of at least n − 1 + z* − ε. *)
Definition xos_price_floor : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I → numbered I →
  size (A I) ≥ 3 →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  2 * B > (size (A I) − 1) * b →
  ε > 0 ∧ ε < 1 →
  always (run_xos_price_floor I b B ε) (λ J,
    real_valued J ∧
    (valid J ∧ xos J ∧ A J = A I ∧ each_agent_alone_costs_at_most J b ∧ Max J reward b > 0) ∧
    PoF J reward b B ≥ size (A I) − 1 + z_star I b B − ε ∧
    (* divisors *) 0 < (size (A I) + 1) * b − 2 * the_B'_3 I B b ∧ 0 < Max J reward b).

Definition has_four_agents_and_a_price_of_at_least_at_budgets_and_1 (J : instance) (b v : number) : Prop :=
  valid J ∧ xos J ∧ size (A J) = 4 ∧ each_agent_alone_costs_at_most J b ∧ Max J reward b > 0 ∧
    Max J reward 1 ≥ v * Max J reward b.
Definition J_2_3 : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ (single (agent_number 3) ∪ single (agent_number 4))))
      (λ X : team,
    max (max (max (max (max (max (max (sum X (λ i : agent, If i = agent_number 3 then 250 / 1001
    else If i = agent_number 4 then 999 / 8000 else 1 / 4)) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 3 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 4 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4 else If i = agent_number 4 then 1 / 8
    else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4 else If i = agent_number 4 then 1 / 8
    else 0))) (sum X (λ i : agent, If i = agent_number 3 then 250 / 1001 else If i = agent_number 4 then 1 / 8
    else 0))) (λ i : agent, If i = agent_number 3 then 249750 / 3001999 else If i = agent_number 4 then 0
    else 250 / 2999).
Definition J_3_4 : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ (single (agent_number 3) ∪ single (agent_number 4))))
      (λ X : team,
    max (max (max (max (max (max (max (sum X (λ i : agent, If i = agent_number 3 then 125 / 667
    else If i = agent_number 4 then 44161 / 500000 else 1 / 4)) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 3 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 4 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4 else If i = agent_number 4 then 1 / 8
    else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4 else If i = agent_number 4 then 1 / 8
    else 0))) (sum X (λ i : agent, If i = agent_number 3 then 125 / 667 else If i = agent_number 4 then 1 / 8
    else 0))) (λ i : agent, If i = agent_number 3 then 41625 / 889111 else If i = agent_number 4 then 0
    else 125 / 1333).
Definition J_4_5 : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ (single (agent_number 3) ∪ single (agent_number 4))))
      (λ X : team,
    max (max (max (max (max (max (max (sum X (λ i : agent, If i = agent_number 3 then 500 / 3001
    else If i = agent_number 4 then 144241 / 2000000 else 1 / 4)) (sum X (λ i : agent,
    If i = agent_number 1 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 3 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 4 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4
    else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4
    else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent, If i = agent_number 3 then 500 / 3001
    else If i = agent_number 4 then 1 / 8 else 0))) (λ i : agent, If i = agent_number 3 then 499500 / 15001999
    else If i = agent_number 4 then 0 else 500 / 4999).
Definition J_9_10 : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ (single (agent_number 3) ∪ single (agent_number 4))))
      (λ X : team,
    max (max (max (max (max (max (max (sum X (λ i : agent, If i = agent_number 3 then 125 / 889
    else If i = agent_number 4 then 176677 / 4000000 else 1 / 4)) (sum X (λ i : agent,
    If i = agent_number 1 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 3 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 4 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4
    else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent, If i = agent_number 2 then 1 / 4
    else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent, If i = agent_number 3 then 125 / 889
    else If i = agent_number 4 then 1 / 8 else 0))) (λ i : agent, If i = agent_number 3 then 13875 / 987679
    else If i = agent_number 4 then 0 else 125 / 1111).
Definition J_99_100 : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ (single (agent_number 3) ∪ single (agent_number 4))))
      (λ X : team,
    max (max (max (max (max (max (max (sum X (λ i : agent, If i = agent_number 2 then 6 / 25
    else If i = agent_number 3 then 8250 / 63959 else If i = agent_number 4 then 85671 / 4000000
    else 1 / 4)) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 2 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 3 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 4 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 1 then 1 / 4 else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent,
    If i = agent_number 2 then 6 / 25 else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent,
    If i = agent_number 3 then 8250 / 63959 else If i = agent_number 4 then 1 / 8 else 0))) (λ i : agent,
    If i = agent_number 2 then 1265 / 11111 else If i = agent_number 3 then 2806375 / 710648449
    else If i = agent_number 4 then 0 else 1375 / 11111).
Definition J_9999_10000 : instance :=
  Instance (single (agent_number 1) ∪ (single (agent_number 2) ∪ (single (agent_number 3) ∪ single (agent_number 4))))
      (λ X : team,
    max (max (max (max (max (max (max (sum X (λ i : agent, If i = agent_number 2 then 47 / 200
    else If i = agent_number 3 then 6527125 / 50545283 else If i = agent_number 4 then 853 / 40000
    else 1 / 4)) (sum X (λ i : agent, If i = agent_number 1 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 2 then 1 / 4 else 0))) (sum X (λ i : agent, If i = agent_number 3 then 1 / 4
    else 0))) (sum X (λ i : agent, If i = agent_number 4 then 1 / 4 else 0))) (sum X (λ i : agent,
    If i = agent_number 1 then 1 / 4 else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent,
    If i = agent_number 2 then 47 / 200 else If i = agent_number 4 then 1 / 8 else 0))) (sum X (λ i : agent,
    If i = agent_number 3 then 6527125 / 50545283 else If i = agent_number 4 then 1 / 8 else 0))) (λ i : agent,
    If i = agent_number 2 then 122210 / 1111111 else If i = agent_number 3 then 232159698375 / 56161419939413
    else If i = agent_number 4 then 0 else 138875 / 1111111).
(** xos-price/four-agents-lower: The XOS price for reward with four agents: six instances. A fourth agent raises the
    worst price even when the budgets are close. With B = 1, XOS instances with four agents reach 3.498 at b = 2/3,
    3.102 at b = 3/4, 2.954 at b = 4/5, 2.739 at b = 9/10, 2.561 at b = 99/100, 2.541 at b = 9999/10000. Each of these
    is above the supremum for three agents. *)
Definition xos_price_four_agents_lower : Prop :=
    (has_four_agents_and_a_price_of_at_least_at_budgets_and_1 J_2_3 (2 / 3) (1749 / 500 + 0) ∧
      1749 / 500 > 2 + (If 2 ≤ 2 then 1 else 1)) ∧
    (has_four_agents_and_a_price_of_at_least_at_budgets_and_1 J_3_4 (3 / 4) (1551 / 500 + 0) ∧
      1551 / 500 > 2 + (If 9 / 4 ≤ 2 then 1 else 3 / 4)) ∧
    (has_four_agents_and_a_price_of_at_least_at_budgets_and_1 J_4_5 (4 / 5) (1477 / 500 + 0) ∧
      1477 / 500 > 2 + (If 12 / 5 ≤ 2 then 1 else 2 / 3)) ∧
    (has_four_agents_and_a_price_of_at_least_at_budgets_and_1 J_9_10 (9 / 10) (2739 / 1000 + 0) ∧
      2739 / 1000 > 2 + (If 27 / 10 ≤ 2 then 1 else 9 / 16)) ∧
    (has_four_agents_and_a_price_of_at_least_at_budgets_and_1 J_99_100 (99 / 100) (2561 / 1000 + 0) ∧
      2561 / 1000 > 2 + (If 297 / 100 ≤ 2 then 1 else 99 / 196)) ∧
    (has_four_agents_and_a_price_of_at_least_at_budgets_and_1 J_9999_10000 (9999 / 10000) (2541 / 1000 + 0) ∧
      2541 / 1000 > 2 + (If 29997 / 10000 ≤ 2 then 1 else 9999 / 19996)).

Definition the_K_2 (I : instance) (u w r t : number) : instance :=
  Instance (A I) (λ X : team, If size (X ∖ single (agent_number 1)) = 0 then (If agent_number 1 ∈ X then u else 0)
    else (If agent_number 1 ∈ X then w else 0) + (If size (X ∖ single (agent_number 1)) = 1 then u
    else If size (X ∖ single (agent_number 1)) = 2 then u + 2 * w
    else r * size (X ∖ single (agent_number 1)))) (λ i : agent, If i = agent_number 1 then 0 else t).
(** The algorithm of xos-price/free-rival. *)
Definition run_xos_price_free_rival (I : instance) (w u r t : number) : algorithm (instance) :=
  Return (the_K_2 I u w r t).
Definition g_star (B b : number) : number := B / (6 * b − 2 * B).
(** The algorithm of xos-price/four-agents-trio. *)
Definition run_xos_price_four_agents_trio (I : instance) (b B ε : number) : algorithm (instance) :=
  Let K ← run_xos_price_free_rival I ((1 − ε / 2) * g_star B b / 4) (1 / 4) (1 / 8 + (1 − ε / 2) * g_star B b / 4) (B
      * (1 / 8 + (1 − ε / 2) * g_star B b / 4) / 3) in
  Return K.
(** xos-price/four-agents-trio: The XOS price for reward with four agents: 7/2 at b/B = 2/3. For 2/3 ≤ r = b/B < 1,
    some XOS instance with four agents, each within b alone, has a price for reward of at least 3/2 + 2/(3r − 1) − ε.
    At r = 2/3 that tends to 7/2, which is the upper bound. *)
Definition xos_price_four_agents_trio : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I → numbered I →
  size (A I) = 4 →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  3 * b ≥ 2 * B →
  ε > 0 ∧ ε < 1 →
  always (run_xos_price_four_agents_trio I b B ε) (λ J,
    real_valued J ∧
    (valid J ∧ xos J ∧ A J = A I ∧ each_agent_alone_costs_at_most J b ∧ Max J reward b > 0) ∧
    PoF J reward b B ≥ 3 / 2 + 2 * B / (3 * b − B) − ε ∧
    (* divisors *) 0 < 3 * b − B ∧ 0 < Max J reward b).

Definition the_r (b B : number) : number := b / B.
(** xos-price/four-agents-upper: The XOS price for reward with four agents: the bound. With four agents, an XOS
    reward, each agent alone within b, and r = b/B < 1, the price of frugality for reward is at most 4 if r ≤ 1/2, at
    most 3 + r/(5r − 2) if 1/2 < r < 2/3, and at most 2 + 1/r otherwise. For r < 2/3 this is the supremum, by xos-
    price/floor. *)
Definition xos_price_four_agents_upper : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  size (A I) = 4 →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  xos I →
  each_agent_alone_costs_at_most I b →
  the_P_2 I b > 0 →
    PoF I reward b B ≤ 3 + (If 2 * b ≤ B then 1 else If 3 * b < 2 * B then the_r b B / (5 * the_r b B − 2)
      else B / b − 1) ∧
    (* divisors *) 0 < Max I reward b ∧ (¬ (2 * b ≤ B) → (3 * b < 2 * B → 0 < B ∧ 0 < B ∧ 0 < 5 * the_r b B − 2) ∧
      (¬ (3 * b < 2 * B) → 0 < b)).

(** xos-price/free-rival: The optima with a free rival. Let the cost t be such that one paid agent is within b, but
    neither one with agent 1, nor three, nor four are, and everyone is within B. Then b buys only single agents, who
    earn u, and B buys everyone, who earn w + (n − 1)·r. *)
Definition xos_price_free_rival : Prop :=
  ∀ (I : instance) (w u r t b B : number),
  real_valued I → real w → real u → real r → real t → real b → real B → valid I → numbered I →
  size (A I) ≥ 4 ∧ w > 0 ∧ 2 * w ≤ u ∧ 2 * r ≤ u + 2 * w ∧ 3 * r − u − 2 * w > 0 ∧ w + r * (size (A I) − 1) ≤ 1 ∧
    t ≥ 0 →
  b > 0 →
  t ≤ b * u →
  t > b * w ∧ 3 * t > b * (3 * r − u − 2 * w) →
  (size (A I) > 4 → 4 * t > b * r) →
  (size (A I) − 1) * t ≤ B * (If size (A I) = 4 then 3 * r − u − 2 * w else r) →
  always (run_xos_price_free_rival I w u r t) (λ J,
    real_valued J ∧
    (valid J ∧ xos J ∧ A J = A I ∧ each_agent_alone_costs_at_most J b) ∧
    Max J reward b = u ∧
    Max J reward B ≥ w + r * (size (A I) − 1)).

(** xos-price/free-rival-reward: The reward with a free rival. Of n ≥ 4 agents, agent 1 is free, and each other costs
    t ≥ 0. Alone, each earns u. Two paid agents earn u + 2w, and k ≥ 3 earn k·r. Agent 1 adds w to any of them. If 0 <
    2w ≤ u, 2r ≤ u + 2w < 3r and w + (n − 1)·r ≤ 1, this reward is valid and XOS. *)
Definition xos_price_free_rival_reward : Prop :=
  ∀ (I : instance) (w u r t : number),
  real_valued I → real w → real u → real r → real t → valid I → numbered I →
  size (A I) ≥ 4 ∧ w > 0 ∧ 2 * w ≤ u ∧ 2 * r ≤ u + 2 * w ∧ 3 * r − u − 2 * w > 0 ∧ w + r * (size (A I) − 1) ≤ 1 ∧
    t ≥ 0 →
    valid (the_K_2 I u w r t) ∧
    xos (the_K_2 I u w r t).

(** xos-price/full-profile: Values near the most possible. In a profile of three or more agents, let the values add up
    to at least n − 1 + z, with 1/2 < z ≤ 1. Then the loads add up to more than (n + 1)/2 − 1/(2z). *)
Definition xos_price_full_profile : Prop :=
  ∀ (I : instance) (y x : agent → number) (z : number),
  real_valued I → weights_are real y → weights_are real x → real z → valid I →
  size (A I) ≥ 3 →
  (∀ i, i ∈ A I → 0 ≤ y i ∧ y i ≤ 1 ∧ x i ≥ 0 ∧ real (x i)) →
  (∀ i, i ∈ A I → ∀ j, j ∈ A I → i ≠ j → y i + y j > 1 → x i * y i − y i + 1 / 2 + (x j * y j − y j + 1 / 2) > 0) →
  z > 1 / 2 ∧ z ≤ 1 →
  sum (A I) (λ i : agent, y i) ≥ size (A I) − 1 + z →
    sum (A I) (λ i : agent, x i) > (size (A I) + 1) / 2 − 1 / (2 * z) ∧
    (* divisors *) 0 < 2 * z.

(** The algorithm of xos-price/leading-lower. *)
Definition run_xos_price_leading_lower (I : instance) (b B : number) : algorithm (instance) :=
  Let K ← run_xos_price_free_rival I (1 / size (A I) / 7) (1 / size (A I)) (4 * (1 / size (A I)) / 7) (min (4 * B /
      (size (A I) − 1)) (2 * b) * (1 / size (A I)) / 7) in
  Return K.
(** xos-price/leading-lower: The XOS price for reward reaches (16B/b − 3)/7. For any budgets b < B, some XOS instance
    with n = ⌈4B/b⌉ agents, each within b alone, has a price for reward of at least (16B/b − 3)/7. *)
Definition xos_price_leading_lower : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I → numbered I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  size (A I) = ceil (4 * B / b) →
  always (run_xos_price_leading_lower I b B) (λ J,
    real_valued J ∧
    (valid J ∧ xos J ∧ A J = A I ∧ each_agent_alone_costs_at_most J b ∧ Max J reward b > 0) ∧
    PoF J reward b B ≥ (16 * B / b − 3) / 7 ∧
    (* divisors *) 0 < b ∧ 0 < Max J reward b).

(** xos-price/leading-upper: The XOS price for reward is at most 16B/(7b) + 2. With any number of agents, an XOS
    reward and each agent alone within b, the price of frugality for reward is at most 16B/(7b) + 2. *)
Definition xos_price_leading_upper : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  xos I →
  each_agent_alone_costs_at_most I b →
  the_P_2 I b > 0 →
    PoF I reward b B ≤ 16 / 7 * B / b + 2 ∧
    (* divisors *) 0 < Max I reward b ∧ 0 < b.

(** xos-price/member: One member of a feasible XOS team. Let a be the clause that supports a feasible team S, and P =
    Max-Reward(b). If each agent alone is within b, a member i has 0 ≤ a(i) ≤ f({i}) ≤ P, and its cost is at most a(i)
    times its share in S. *)
Definition xos_price_member : Prop :=
  ∀ (I : instance) (b : number) (S : team) (B : number) (i : agent),
  real_valued I → real b → real B → valid I → S ⊆ A I → i ∈ A I →
  xos I →
  b > 0 →
  each_agent_alone_costs_at_most I b →
  p I S ≤ B →
  i ∈ S →
    (0 ≤ clause I S i ∧ clause I S i ≤ f I (single i) ∧ f I (single i) ≤ the_P_2 I b) ∧
    real (share I i S) ∧
    1 * c I i ≤ clause I S i * share I i S.

(** xos-price/one-debtor: Numbers whose pairs are not negative. Among three or more numbers, let every two add up to
    at least 0. Then their sum is at least 0, even with the negative ones doubled. It is positive if every two add up
    to more than 0. *)
Definition xos_price_one_debtor : Prop :=
  ∀ (I : instance) (e : agent → number),
  real_valued I → weights_are real e → valid I →
  size (A I) ≥ 3 →
  (∀ i, i ∈ A I → ∀ j, j ∈ A I → i ≠ j → e i + e j ≥ 0) →
    sum (A I) (λ i : agent, min (e i) (2 * e i)) ≥ 0 ∧
    ((∀ i, i ∈ A I → ∀ j, j ∈ A I → i ≠ j → e i + e j > 0) → sum (A I) (λ i : agent, min (e i) (2 * e i)) > 0).

(** xos-price/one-load: The load of one agent. Let 1/2 ≤ z ≤ v ≤ 1, and write e = s·v − v + 1/2. Then s ≥ 1/2 − (1 −
    v)/(2z) + min(e, 2e). *)
Definition xos_price_one_load : Prop :=
  ∀ (z v s : number),
  real z → real v → real s →
  1 / 2 ≤ z ∧ z ≤ v ∧ v ≤ 1 →
    s ≥ 1 / 2 − (1 − v) / (2 * z) + min (s * v − v + 1 / 2) (2 * (s * v − v + 1 / 2)) ∧
    (* divisors *) 0 < 2 * z.

(** xos-price/pair: Two members of a feasible XOS team. If two members have a(i) + a(j) > P, then a(i)·share(i, S) +
    a(j)·share(j, S) > b·(a(i) + a(j) − P). *)
Definition xos_price_pair : Prop :=
  ∀ (I : instance) (b : number) (S : team) (B : number) (i j : agent),
  real_valued I → real b → real B → valid I → S ⊆ A I → i ∈ A I → j ∈ A I →
  xos I →
  b > 0 →
  each_agent_alone_costs_at_most I b →
  p I S ≤ B →
  i ∈ S ∧ j ∈ S →
  i ≠ j →
  clause I S i + clause I S j − the_P_2 I b > 0 →
    1 * b * (clause I S i + clause I S j − the_P_2 I b) < clause I S i * share I i S + clause I S j * share I j S.

(** xos-price/profile: The profile of a feasible XOS team. Give each member of a feasible team S the value y = a(i)/P
    and the load x = share(i, S)/b, and give the other agents 0. The values lie in [0, 1] and add up to f(S)/P, and
    the loads add up to at most B/b. Two agents whose values add up to more than 1 have x(i)·y(i) + x(j)·y(j) > y(i) +
    y(j) − 1. *)
Definition xos_price_profile : Prop :=
  ∀ (I : instance) (b : number) (S : team) (B : number),
  real_valued I → real b → real B → valid I → S ⊆ A I →
  xos I →
  b > 0 →
  each_agent_alone_costs_at_most I b →
  p I S ≤ B →
  the_P_2 I b > 0 →
    (∀ i, i ∈ A I → 0 ≤ (If i ∈ S then clause I S i / the_P_2 I b else 0) ∧ (If i ∈ S then clause I S i / the_P_2 I b
      else 0) ≤ 1 ∧ (If i ∈ S then share I i S / b else 0) ≥ 0 ∧ real (If i ∈ S then share I i S / b else 0)) ∧
    (∀ i, i ∈ A I → ∀ j, j ∈ A I → i ≠ j → (If i ∈ S then clause I S i / the_P_2 I b
      else 0) + (If j ∈ S then clause I S j / the_P_2 I b else 0) > 1 → (If i ∈ S then share I i S / b
      else 0) * (If i ∈ S then clause I S i / the_P_2 I b else 0) − (If i ∈ S then clause I S i / the_P_2 I b
      else 0) + 1 / 2 + ((If j ∈ S then share I j S / b else 0) * (If j ∈ S then clause I S j / the_P_2 I b
      else 0) − (If j ∈ S then clause I S j / the_P_2 I b else 0) + 1 / 2) > 0) ∧
    the_P_2 I b * sum (A I) (λ i : agent, If i ∈ S then clause I S i / the_P_2 I b else 0) = f I S ∧
    1 * b * sum (A I) (λ i : agent, If i ∈ S then share I i S / b else 0) ≤ B ∧
    (* divisors *) (∀ i, i ∈ A I → (i ∈ S → 0 < the_P_2 I b) ∧ (0 ≤ (If i ∈ S then clause I S i / the_P_2 I b
      else 0) → i ∈ S → 0 < the_P_2 I b) ∧ (0 ≤ (If i ∈ S then clause I S i / the_P_2 I b else 0) ∧
      (If i ∈ S then clause I S i / the_P_2 I b else 0) ≤ 1 → i ∈ S → 0 < b) ∧
      (0 ≤ (If i ∈ S then clause I S i / the_P_2 I b else 0) ∧ (If i ∈ S then clause I S i / the_P_2 I b
      else 0) ≤ 1 ∧ 0 ≤ (If i ∈ S then share I i S / b else 0) → i ∈ S → 0 < b)) ∧ (∀ i, i ∈ A I → ∀ j, j ∈ A I →
      i ≠ j → (i ∈ S → 0 < the_P_2 I b) ∧ (j ∈ S → 0 < the_P_2 I b) ∧ (1 < (If i ∈ S then clause I S i / the_P_2 I b
      else 0) + (If j ∈ S then clause I S j / the_P_2 I b else 0) → (i ∈ S → 0 < b) ∧ (i ∈ S → 0 < the_P_2 I b) ∧
      (i ∈ S → 0 < the_P_2 I b) ∧ (j ∈ S → 0 < b) ∧ (j ∈ S → 0 < the_P_2 I b) ∧ (j ∈ S → 0 < the_P_2 I b))) ∧ (∀ i,
      i ∈ A I → i ∈ S → 0 < the_P_2 I b) ∧ (∀ i, i ∈ A I → i ∈ S → 0 < b).

(** The algorithm of xos-price/three-agents-lower. *)
Definition run_xos_price_three_agents_lower (I : instance) (b B ε : number) : algorithm (instance) :=
  Let K ← run_xos_price_floor I b B ε in
  Return K.
(** xos-price/three-agents-lower: The XOS price for reward with three agents: the family. For all budgets b < B, some
    XOS instance with three agents comes within ε of that bound. So the bound is the supremum. It is above the 5/2 of
    Lemma 5.7, and tends to 5/2 as b approaches B. *)
Definition xos_price_three_agents_lower : Prop :=
  ∀ (I : instance) (b B ε : number),
  real_valued I → real b → real B → real ε → valid I → numbered I →
  size (A I) = 3 →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  ε > 0 ∧ ε < 1 →
  always (run_xos_price_three_agents_lower I b B ε) (λ J,
    real_valued J ∧
    (valid J ∧ xos J ∧ A J = A I ∧ each_agent_alone_costs_at_most J b ∧ Max J reward b > 0) ∧
    PoF J reward b B ≥ 2 + (If 3 * the_r b B ≤ 2 then 1 else the_r b B / (4 * the_r b B − 2)) − ε ∧
    2 + (If 3 * the_r b B ≤ 2 then 1 else the_r b B / (4 * the_r b B − 2)) > 5 / 2 ∧
    (* divisors *) 0 < B ∧ (¬ (3 * the_r b B ≤ 2) → 0 < B ∧ 0 < B ∧ 0 < 4 * the_r b B − 2) ∧ 0 < Max J reward b).

(** xos-price/three-agents-upper: The XOS price for reward with three agents: the bound. With three agents, an XOS
    reward, each agent alone within b, and r = b/B < 1, the price of frugality for reward is at most 3 if r ≤ 2/3, and
    at most 2 + r/(4r − 2) otherwise. For r ≥ 2/3 it is strictly less. *)
Definition xos_price_three_agents_upper : Prop :=
  ∀ (I : instance) (b B : number),
  real_valued I → real b → real B → valid I →
  size (A I) = 3 →
  b > 0 ∧ b < B ∧ B ≤ 1 →
  xos I →
  each_agent_alone_costs_at_most I b →
  the_P_2 I b > 0 →
    PoF I reward b B ≤ 2 + (If 3 * the_r b B ≤ 2 then 1 else the_r b B / (4 * the_r b B − 2)) ∧
    (3 * b ≥ 2 * B → PoF I reward b B < 2 + (If 3 * the_r b B ≤ 2 then 1 else the_r b B / (4 * the_r b B − 2))) ∧
    (* divisors *) 0 < Max I reward b ∧ 0 < B ∧ (¬ (3 * the_r b B ≤ 2) → 0 < B ∧ 0 < B ∧ 0 < 4 * the_r b B − 2) ∧
      (2 * B ≤ 3 * b → 0 < Max I reward b ∧ 0 < B ∧ (¬ (3 * the_r b B ≤ 2) → 0 < B ∧ 0 < B ∧ 0 < 4 * the_r b B − 2)).

(** xos-price/weak-agent: The optima with one weak agent. Give that reward the costs that make agent 1's share t among
    everyone, and each other share s. Let s and t be at most b, with 2s > b, s + z·t > z·b and (n − 1)·s + t ≤ B. Then
    b buys only single agents, who earn u, and B buys everyone, who earn (n − 1 + z)·u. *)
Definition xos_price_weak_agent : Prop :=
  ∀ (I : instance) (u z s t b B : number),
  real_valued I → real u → real z → real s → real t → real b → real B → valid I → numbered I →
  size (A I) ≥ 3 ∧ u > 0 ∧ size (A I) * u ≤ 1 ∧ 1 / 2 ≤ z ∧ z ≤ 1 ∧ s ≥ 0 ∧ t ≥ 0 →
  s ≤ b ∧ t ≤ b →
  2 * s > b →
  s + z * t > z * b →
  (size (A I) − 1) * s + t ≤ B →
  always (run_xos_price_weak_agent I u z s t) (λ J,
    real_valued J ∧
    (valid J ∧ xos J ∧ A J = A I ∧ each_agent_alone_costs_at_most J b) ∧
    Max J reward b = u ∧
    Max J reward B ≥ (size (A I) − 1 + z) * u).

(** xos-price/weak-agent-reward: The reward with one weak agent. Agent 1 has the value u·z with 1/2 ≤ z ≤ 1, and every
    other agent has u, with n·u ≤ 1. A team earns the sum of its values, except that agent 1 alone earns u. This
    reward is valid and XOS. *)
Definition xos_price_weak_agent_reward : Prop :=
  ∀ (I : instance) (u z s t : number),
  real_valued I → real u → real z → real s → real t → valid I → numbered I →
  size (A I) ≥ 3 ∧ u > 0 ∧ size (A I) * u ≤ 1 ∧ 1 / 2 ≤ z ∧ z ≤ 1 ∧ s ≥ 0 ∧ t ≥ 0 →
    valid (the_K I u z t s) ∧
    xos (the_K I u z t s).

"""What the report says about this paper in particular. Every verdict beside it comes from the run."""

from claims import ELSEWHERE, PROOF_HOMES
from claims.causes import CAUSES
from claims.drawings import drawings
from claims.letter import MENDS, NOTATION
from verify.record.overview import Constant, Headline, Overview

OVERVIEW = Overview(
    main=(
        Headline("theorem-4.1", "All BEST objectives and budgets are equivalent up to a constant."),
        Headline("corollary-4.3", "With an XOS reward, each has a constant-factor approximation."),
        Headline("theorem-5.2", "The price of frugality is Θ(min(B/b, n))."),
    ),
    beyond=(
        Headline("conjecture-5.10/repaired", "The conjectured price for profit is exact for b < B and n ≥ 2."),
        Headline("theorem-4.1/peeled", "It gives Lemma 4.6 the factor 15γ + 1, and Lemma 4.7 9γ.", "Peeling"),
        Headline("peeling/demand", "Any BEST objective on XOS rewards, by demand queries.", "A 10-approximation"),
        Headline(
            "xos-price/leading-upper",
            "For reward its leading constant is 16/7, where submodular rewards have 2.",
            "The XOS price",
            needs=("xos-price/leading-lower",),
        ),
    ),
    mends=MENDS,
    constants=(
        Constant("lemma-4.6", "lemma-4.6/repaired", "with another choice of S′"),
        Constant("lemma-4.6", "lemma-4.6/profit", "for profit"),
        Constant("lemma-4.6", "lemma-4.6/peeled", "with a third S′, by a longer proof"),
        Constant("lemma-4.7", "lemma-4.7"),
        Constant("lemma-4.7", "lemma-4.7/peeled", "by a longer proof"),
        Constant("lemma-a.1", "lemma-a.1/repaired", "with S′ for S"),
        Constant("lemma-a.2", "lemma-a.2"),
    ),
    causes=CAUSES,
    notation=NOTATION,
    proof_homes=PROOF_HOMES,
    conventions=(
        "The reward f is monotone, and the empty team earns 0.",
        "Profit and welfare may be negative. A team that no contract motivates has payment ∞ and profit −∞.",
        "An objective is BEST if it has the two properties of Definition 3.8 on subadditive instances.",
        "A claim about any BEST objective covers every φ with those properties on the instance at hand.",
        "A γ-approximation may have γ = 1. For Max-Reward-Light it is a team of light agents within the budget.",
        "The worst price of frugality is taken at a fixed n, over instances whose optimum at b is positive.",
        "The result of applying a lemma is whatever its algorithm may return, under any choices that it allows.",
        "Algorithm 2 chooses only among the agents that break its loop's condition, so it never divides by 0.",
        "Polynomial time is a bound on rounds and queries, in n and any M or 1/ε, and not on the size of the numbers.",
        "Each panel of a figure is read on one instance, and small offsets that keep lines apart are ignored.",
    ),
    elsewhere=ELSEWHERE,
    drawings=drawings,
)

"""Section 3.3 says that reward and welfare are BEST, as a consequence of Lemma 3.9."""

from budget_contracts import XOS, Instance
from claims.model.profit_bounds import profit_below_welfare
from claims.model.subadditive_singles import subadditive_as_function
from claims.objectives.lemma_3_9_subadditive_objectives import lemma_3_9
from verify.notation import (
    A, Claim, Example, Fuzz, Proof, S, Search, Term, at, best, chain, draws, f, for_all_teams, g, gap, i,
    is_subadditive, reward, single, splits_subadditively, subadditive, welfare,
)  # fmt: skip

welfare_is_best = claim = Claim(
    "welfare-is-best",
    "Reward and welfare are BEST",
    "On an instance with a subadditive reward, both the reward and the welfare are BEST objectives.",
)
claim.assume(subadditive=subadditive())
claim.conclude(reward=best(reward), welfare=best(welfare))
as_functions = subadditive_as_function(psi=reward)


def _between(goal: Term) -> Term:
    return for_all_teams(A, lambda X: chain(g(X), goal(X), f(X)))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.step("[The reward is at least the profit.]", _between(reward), by=[g])
    proof.step("It is subadditive, so Lemma 3.9 applies.", best(reward), by=[as_functions, lemma_3_9(phi=reward)])
    proof.step(
        "Welfare is subadditive.",
        is_subadditive(welfare),
        by=[as_functions],
        flaw=gap(
            "overlap",
            """Welfare is not subadditive: two overlapping teams each pay the cost of a shared member, and their union
            pays it once. Section 3.3 implies that it is, and the sentence before Lemma 5.5 says so. It is
            subadditive on disjoint teams, and Lemma 3.9's proof uses no more than that.""",
            instead=splits_subadditively(welfare),
            example=Example(Instance(XOS([["3/10", "3/20", "3/10"], [0, "1/5", 0]]), [0, "1/5", 0])),
        ),
    )
    proof.step(
        "[Welfare lies between profit and reward.]",
        _between(welfare),
        flaw=gap(
            "sandwich",
            "That profit is at most welfare is used and never shown. It follows from c(S) ≤ p(S)·f(S).",
            by=[profit_below_welfare],
        ),
    )
    with proof.take("[Argue as in Lemma 3.9: take a team.]", S, A):
        with proof.take("Take a member.", i, S):
            proof.step(
                "[Split it off.]",
                welfare(S) <= f(S - i) + welfare(single(i)),
                by=[at(splits_subadditively(welfare), S, single(i))],
            )
    proof.conclude(by=[best(welfare)])


claim.control("any monotone reward", drop="subadditive")
claim.check(Search(3), Fuzz(draws.subadditive(), cases=24))

"""Lemma 3.10: profit is BEST."""

from budget_contracts import Additive, Instance, Table
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone
from verify.notation import (
    INFINITY, A, Claim, Example, Fuzz, Proof, Remark, S, Search, at, axioms, best, draws, f, for_all_teams, g, i,
    member, p, profit, reward, single, subadditive, valid, welfare,
)  # fmt: skip

profit_property = claim = Claim(
    "profit-without-an-agent",
    "Property (ii) for profit",
    "With a subadditive reward, a team's profit is at most the reward without a member plus that member's own profit.",
)
alone = single(i)
claim.assume(subadditive=subadditive(), belongs=member(i, S))
claim.conclude(split=g(S) <= f(S - i) + g(alone))


def _chain(proof: Proof) -> None:
    proof.step("By subadditivity, the member is cheapest alone.", p(S) >= p(alone), by=[share_alone(i=i, S=S)])
    with proof.case("[The payment is finite.]", p(S) < INFINITY):
        proof.step("Pay only that much.", g(S) <= (1 - p(alone)) * f(S), by=[g(S)])
        proof.step(
            "Split the reward by subadditivity. (We supply: if p({i}) > 1, monotonicity gives this instead.)",
            (1 - p(alone)) * f(S) <= f(S - i) + (1 - p(alone)) * f(alone),
            by=[at(subadditive, S - i, alone), axioms.monotone(T=alone, S=S)],
        )
    proof.step("That is property (ii).", g(S) <= f(S - i) + g(alone), by=[g])


claim.proof(_chain)
claim.control("any monotone reward", drop="subadditive")
claim.check(
    Search(4, deep=6, relax=[share_alone(i=i, S=S)]),
    Fuzz(draws.subadditive(), {S: draws.subteam(), i: draws.member_of(S)}),
)


lemma_3_10 = claim = Claim("lemma-3.10", "Profit is BEST", "On an instance with a subadditive reward, profit is BEST.")
claim.assume(subadditive=subadditive())
claim.conclude(best=best(profit))

claim.remark(
    Remark(
        "all-instances",
        """Definition 3.8 asks for the BEST properties on every instance, and then no objective is BEST: here
        property (i) forces φ = f, which breaks property (ii). We ask for them on subadditive instances.""",
        "convention",
        "Definition 3.8",
        shows=valid() & for_all_teams(A, lambda X: g(X) == f(X)) & ~best(reward),
        example=Example(Instance(Table([0, 0, 0, 1]), [0, 0])),
    )
)

claim.remark(
    Remark(
        "negative",
        """Definition 2.1 wants objectives to be non-negative, and profit and welfare can be negative. This companion
        allows negative values, and gives profit −∞ to a team with an infinite payment.""",
        "convention",
        "Definition 2.1",
        shows=valid() & (g(A) < 0) & (welfare(A) < 0),
        example=Example(Instance(Additive(["1/2"]), [1])),
    )
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    with proof.take("Take a team.", S, A):
        with proof.take("Take a member.", i, S):
            _chain(proof)
    proof.conclude("Property (i) holds for profit at once.", by=[best, profit_floor(t=0)])


claim.control("any monotone reward", drop="subadditive")
claim.check(Search(3, deep=4, relax=[share_alone]), Fuzz(draws.subadditive(), cases=24))

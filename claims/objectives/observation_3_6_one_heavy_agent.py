"""Observation 3.6: a team within the budget has at most one heavy agent."""

from budget_contracts import Instance, Table
from claims.model.shares import share_alone
from verify.notation import (
    A, B, Claim, Example, Fuzz, L, Proof, Remark, S, Search, c, constant, draws, f, for_all, i, marginal, p, ratio,
    share, single, size, subadditive, termwise, total,
)  # fmt: skip

observation_3_6 = claim = Claim(
    "observation-3.6",
    "At most one heavy agent",
    "With a subadditive reward and a budget of at most 1, a team within the budget has at most one heavy member.",
)
heavy = S - L
TOP = constant("largest budget", 1, tighter="11/10")
claim.assume(subadditive=subadditive(), budget=B <= TOP, feasible=p(S) <= B)
claim.conclude(one=size(heavy) <= 1)

claim.remark(
    Remark(
        "monotone",
        """The observation needs a monotone reward, which the paper never assumes. Here f is subadditive, both agents
        are heavy, and the payment formula gives their team a negative payment.""",
        "convention",
        "statement",
        shows=subadditive() & (size(A - L) == 2) & (total(A, lambda i: -c(i) / -marginal(i, A)) < 0),
        example=Example(Instance(Table([0, "1/2", "1/2", "1/4"]), ["2/5", "2/5"])),
    )
)

claim.remark(
    Remark(
        "empty-team",
        """Definition 3.5 has two tests for a light agent, p({i}) ≤ 1/2 and c_i/f({i}) ≤ 1/2, and they agree only if
        f(∅) = 0. Here f is monotone and subadditive, and each agent alone needs 4/5 of the reward, while c_i/f({i}) is
        4/55. By the second test, which is the displayed one, both agents are light and the observation holds.""",
        "convention",
        "Definition 3.5",
        shows=subadditive() & for_all(A, lambda i: (p(single(i)) > ratio(1, 2)) & (2 * c(i) <= f(single(i)))),
        example=Example(Instance(Table(["1/2", "11/20", "11/20", 1]), ["1/25", "1/25"])),
    )
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    heavy_shares = total(heavy, lambda i: share(i, S))
    with proof.case("Suppose that there are two or more.", size(heavy) > 1):
        with proof.take("Take a heavy member.", i, heavy):
            proof.step(
                "By subadditivity its share is at least its payment alone.",
                share(i, S) >= p(single(i)),
                by=[share_alone(i=i, S=S)],
            )
            proof.step("That is more than 1/2.", share(i, S) > ratio(1, 2))
        proof.step(
            "The light members' shares are not negative.", p(S) >= heavy_shares, by=[termwise(p(S) >= heavy_shares)]
        )
        proof.step("Add up.", heavy_shares > size(heavy) / 2, by=[termwise(heavy_shares > size(heavy) / 2)])
        proof.impossible("So p(S) > 1 ≥ B.")


claim.control("a budget of 11/10", {TOP: "11/10"})
claim.check(
    Search(6, deep=8, relax=[share_alone(S=S)]), Fuzz(draws.subadditive(), {B: draws.budget(), S: draws.feasible(B)})
)

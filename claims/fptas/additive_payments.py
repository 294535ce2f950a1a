"""With an additive reward, a member's share is the same in every team."""

from verify.notation import (
    Claim, Fuzz, Proof, S, Search, Term, additive, at, cost, draws, f, i, marginal, p, share, single, submodular,
    termwise, total, weights, welfare,
)  # fmt: skip

alone = weights(lambda i: p(single(i)))
"""c_i/f({i}), where 0/0 is 0 and a positive cost over 0 is ∞."""


additive_payments = claim = Claim(
    "additive-payments",
    "With an additive reward, payments add up",
    "With an additive reward, each member's share is c_i/f({i}) in every team. Reward and welfare are additive too.",
)
claim.assume(additive=additive())
claim.conclude(
    payment=p(S) == total(S, alone),
    reward=f(S) == total(S, lambda i: f(single(i))),
    welfare=welfare(S) == total(S, lambda i: welfare(single(i))),
)


@claim.proof
def _payments(proof: Proof) -> None:
    def values(group: Term) -> Term:
        return total(group, lambda j: f(single(j)))

    with proof.take("Take a member.", i, S):
        proof.step(
            "Its marginal is its own value.",
            marginal(i, S) == marginal(i, single(i)),
            by=[at(additive, S), at(additive, S - i), termwise(values(S) == values(S - i) + values(single(i)))],
        )
        proof.step("So its share is its payment alone.", share(i, S) == p(single(i)), by=[share], only=[proof.last])
    proof.conclude(
        "Add up.",
        by=[
            termwise(p(S) == total(S, alone)),
            at(additive, S),
            termwise(total(S, lambda i: welfare(single(i))) == values(S) - cost(S)),
        ],
    )


claim.control("a submodular reward is enough", {additive(): submodular()})
claim.check(Search(2), Fuzz(draws.additive(), cases=15))

"""Section 2 reads the payment p(S) off the equilibrium conditions."""

from fractions import Fraction

from budget_contracts import Instance, Table
from verify.notation import (
    INFINITY, A, Claim, Example, Fuzz, Proof, Remark, S, Search, alpha, axioms, c, constant, draws, equilibrium,
    finite, finite_sum, for_all, i, if_else, implies, marginal, member, p, share, subadditive, termwise, total,
    weights,
)  # fmt: skip

payment_formula = claim = Claim(
    "payment-formula",
    "The cheapest contract for a team",
    """Every contract under which S is an equilibrium pays at least p(S) in total. If p(S) is finite, paying each
    member its share and the others nothing makes S an equilibrium.""",
)
cheapest = weights(lambda i: if_else(member(i, S), share(i, S), 0))
ONE = constant("multiple of p(S) that is needed", 1, tighter=2)
claim.assume(payments=for_all(A, lambda i: alpha(i) >= 0))
claim.conclude(
    needed=implies(equilibrium(alpha, S), ONE * p(S) <= total(A, alpha)),
    enough=implies(p(S) < INFINITY, equilibrium(cheapest, S)),
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    with proof.case("S is an equilibrium of α.", equilibrium(alpha, S)):
        with proof.take("Take a member.", i, S):
            proof.step("It does not gain by shirking.", alpha(i) * marginal(i, S) >= c(i))
            proof.step(
                "So it is paid at least its share.", alpha(i) >= share(i, S), by=[share, axioms.monotone(T=S - i, S=S)]
            )
        proof.step("[Add up.]", p(S) <= total(A, alpha), by=[termwise(p(S) <= total(A, alpha))])
    with proof.case("The payment is finite.", p(S) < INFINITY):
        with proof.take("Take a member.", i, S):
            proof.step("[Its share is finite.]", finite(share(i, S)), by=[finite_sum(p(S))])
            proof.step(
                "[The share just covers its cost.]",
                finite(share(i, S)) & (share(i, S) * marginal(i, S) == c(i)),
                by=[share],
            )
        proof.step(
            "[An outsider is paid nothing, so it has no reason to work.]", equilibrium(cheapest, S), only=[proof.last]
        )


def _near_the_shares(case: draws.Case) -> dict[int, object]:
    shares, factors = case.instance.shares(case.value(S)), ("1", "1", "2", "1/2")
    return {agent: min(shares.get(agent, 0), 2) * Fraction(case.choice(factors)) for agent in case.instance.agents}


claim.control("a contract needs twice p(S)", {ONE: 2})
claim.check(Search(3, deep=4), Fuzz(draws.monotone(), {S: draws.subteam(), alpha: _near_the_shares}))
claim.remark(
    Remark(
        "monotone",
        """The paper never says that f is monotone with f(∅) = 0, and this companion assumes both. Without
        monotonicity a marginal can be negative, and so can p(S), which then is no payment. (The tables give such a
        team the payment ∞, and the last row has the paper's formula.)""",
        "convention",
        "Section 2, the model",
        shows=subadditive() & (total(S, lambda j: -c(j) / -marginal(j, S)) < 0),
        example=Example(Instance(Table([0, "1/2", "1/2", "1/4"]), ["1/10", "1/10"]), {S: [1, 2]}),
    )
)

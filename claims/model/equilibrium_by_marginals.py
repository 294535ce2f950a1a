"""The equilibrium conditions of Section 2, in terms of marginals."""

from fractions import Fraction

from verify.notation import (
    A, Claim, Fuzz, Proof, S, Search, alpha, c, constant, draws, equilibrium, for_all, i, implies, marginal,
)  # fmt: skip

claim = Claim(
    "equilibrium-by-marginals",
    "Equilibria, by marginals",
    """S is an equilibrium of a contract exactly when what each member earns by working covers its cost, and what each
    outsider would earn by joining is at most its cost.""",
)
ONE = constant("multiple of its cost that an outsider may be offered", 1, tighter="1/2")
members_stay = for_all(S, lambda i: alpha(i) * marginal(i, S) >= c(i))
outsiders_rest = for_all(A - S, lambda i: alpha(i) * marginal(i, S + i) <= ONE * c(i))
claim.conclude(
    needed=implies(equilibrium(alpha, S), members_stay & outsiders_rest),
    enough=implies(members_stay & outsiders_rest, equilibrium(alpha, S)),
)


@claim.proof
def _proof(proof: Proof) -> None:
    with proof.case("S is an equilibrium.", equilibrium(alpha, S)):
        with proof.take("Take a member.", i, S):
            proof.step("It does not gain by shirking.", alpha(i) * marginal(i, S) >= c(i))
        with proof.take("Take an outsider.", i, A - S):
            proof.step("It does not gain by working.", alpha(i) * marginal(i, S + i) <= ONE * c(i))
    with proof.case("Both conditions hold.", members_stay & outsiders_rest):
        proof.step("Multiply out the marginals.", equilibrium(alpha, S))


def _near_indifference(case: draws.Case) -> dict[int, object]:
    """Each member gets its share, and each outsider about the share that it would have on joining."""
    team = case.value(S)
    payments: dict[int, object] = {}
    for agent in sorted(case.instance.agents):
        factor = "1" if agent in team else case.choice(("1", "1", "1/2", "2"))
        payments[agent] = min(case.instance.shares(team | {agent})[agent], 2) * Fraction(factor)
    return payments


claim.control("an outsider is offered at most half its cost", {ONE: "1/2"})
claim.check(Search(2), Fuzz(draws.monotone(4), {S: draws.subteam(), alpha: _near_indifference}))

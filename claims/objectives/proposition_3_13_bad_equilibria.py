"""Proposition 3.13: under a budget, every contract may have a worthless equilibrium."""

from verify.notation import (
    EMPTY, Claim, Example, Fuzz, Proof, Search, Term, chain, constant, draws, equilibrium, g, if_else, instance,
    ratio, team, typo, valid, variable, weights,
)  # fmt: skip

a = variable("a")
BUDGET = constant("budget", "1/2", tighter="3/5")
lone = instance("J", team(1), reward=lambda X: if_else(X == EMPTY, 0, 1), cost=lambda i: ratio(1, 2))


def stable(payment: Term, working: Term) -> Term:
    return equilibrium(weights(lambda i: payment), working, on=lone)


proposition_3_13 = claim = Claim(
    "proposition-3.13",
    "Bad equilibria are inevitable",
    """One agent has cost 1/2 and succeeds for sure, and the budget is 1/2. Some contract within the budget has an
    equilibrium with profit 1/2, and every contract within the budget has an equilibrium with profit 0.""",
)
half = ratio(1, 2)
claim.assume(within_budget=chain(0, a, BUDGET))
claim.conclude(
    instance=valid(on=lone),
    good=(half <= BUDGET) & stable(half, team(1)) & (g(team(1), on=lone) == half),
    bad=stable(a, EMPTY) & (g(EMPTY, on=lone) == 0),
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.compute(
        "[The instance is valid, and earns nothing when nobody works.]", valid(on=lone) & (g(EMPTY, on=lone) == 0)
    )
    with proof.case("The contract pays less than 1/2.", a < half):
        proof.step(
            "Shirking is its only equilibrium.",
            ~stable(a, EMPTY) & ~stable(a, team(1)),
            flaw=typo(
                "no-equilibrium",
                """The proof writes NE(α) = ∅, which would mean no equilibrium, for NE(α) = {∅}. (In the sentence on
                shirking at α = 1/2, the profit of 1/2 belongs to the other equilibrium.)""",
                instead=stable(a, EMPTY) & ~stable(a, team(1)),
                example=Example(values={a: 0}),
            ),
        )
    proof.compute(
        "At 1/2, working is an equilibrium with profit 1/2.", stable(half, team(1)) & (g(team(1), on=lone) == half)
    )
    proof.step("The agent then gains nothing, so shirking is an equilibrium too.", stable(half, EMPTY))
    proof.conclude("No other contract is within the budget.")


claim.control("a budget of 3/5", {BUDGET: "3/5"})
claim.check(Search(1), Fuzz(draws.blank(1), {a: draws.between(0, half)}, cases=10))

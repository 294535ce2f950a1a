"""The lower bound that Lemma C.2 and Theorem 5.2 both state."""

from budget_contracts.frugality import additive_reward_instance
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from verify.notation import (
    A, B, Claim, Example, J, Max, Sort, Term, agents, b, best, constant, draws, if_else, implies, n, phi, reward, run,
    smallest, valid,
)  # fmt: skip

THIRD = constant("part of min(B/b, n)", "1/3", tighter=2)
growth = smallest(B / b, n)
built = run(additive_reward_instance, b, if_else(B <= 2 * b, B, B / 2), n, gives=Sort.INSTANCE)


def loses_enough(claim: Claim, structure: Term) -> None:
    """Some instance J of the class has a large price. The ambient instance only says how many agents there are."""
    claim.assume(budgets=ordered_budgets, someone=n >= 1)
    claim.exists(J, built)
    claim.conclude(
        instance=valid(on=J) & (agents(J) == A),
        structure=structure,
        affordable=each_affordable(b, on=J),
        lower=implies(best(phi, on=J), (Max(phi, b, on=J) > 0) & (price(phi, b, B, on=J) >= THIRD * growth)),
    )
    claim.control(
        "a price of 2·min(B/b, n)", {THIRD: 2}, example=Example(draws.only_agents(1), {b: "1/2", B: 1, phi: reward})
    )

"""The statement that Theorem 5.9 and Conjecture 5.10 share, about the worst price for profit."""

from budget_contracts import Additive, Instance
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from claims.frugality.profit_draws import submodular_crowds, tight_budgets
from claims.frugality.profit_lower_bound import nothing_to_lose, profit_lower_bound, worst_instance
from claims.frugality.profit_terms import loses_at_least, profit_price
from claims.model.shares import submodular_payments
from verify.notation import (
    A, B, Claim, Example, Fuzz, J, Max, Proof, Search, Term, agents, all_of, b, constant, draws, epsilon, implies, n,
    profit, ratio, size, submodular,
)  # fmt: skip

UPPER = constant("multiple of the upper bound", 1, tighter="9/10")
SHORTFALL = constant("multiple of ε", 1, tighter=0)
in_class = all_of(submodular(), each_affordable(b), Max(profit, b) > 0)
printed_budgets = all_of(b > 0, b <= B, B <= 1)
slack = epsilon > 0


def _free_agents(agent_count: int) -> Instance:
    return Instance(Additive([f"1/{agent_count}"] * agent_count), [0] * agent_count)


EQUAL_BUDGETS = Example(_free_agents(2), {b: "1/2", B: "1/2", epsilon: "1/4"})
ONE_AGENT = Example(_free_agents(1), {b: "1/2", B: 1, epsilon: "1/4"})


def supremum_up_to(claim: Claim, upper: Term, *, as_printed: bool) -> None:
    """The worst price lies between V and `upper`: no instance is above, and J comes within ε of V.

    As printed, J may have fewer than n agents, so a refutation holds under either reading of n.
    """
    if as_printed:
        claim.assume(budgets=printed_budgets, slack=slack)
    else:
        claim.assume(budgets=ordered_budgets, agents=n >= 2, slack=slack)
    claim.exists(J, worst_instance)
    claim.conclude(
        upper=implies(in_class, price(profit, b, B) <= UPPER * upper),
        agents=size(agents(J)) <= n if as_printed else agents(J) == A,
        **loses_at_least(profit_price - SHORTFALL * epsilon, submodular(on=J)),
    )
    drawn = {**tight_budgets, epsilon: draws.between(0, ratio(1, 5), strict=True)}
    if as_printed:
        drawn[B] = draws.any_of(b, 1)
        claim.disproof(_equal_budgets_lose_nothing)
    claim.check(
        Fuzz(submodular_crowds, drawn, ratio=(price(profit, b, B), UPPER * upper), cases=5 if as_printed else 16)
    )
    tight = Example(Instance(Additive(["1/2", "1/2"]), ["1/40", "1/40"]), {b: "1/20", B: 1, epsilon: "1/100"})
    claim.control("a tenth below the upper bound", {UPPER: "9/10"}, example=tight)
    if not as_printed:
        claim.control("the instance attains the lower bound", {SHORTFALL: 0}, example=tight)
        claim.check(
            Search(
                2,
                smallest=2,
                direct=1,
                relax=[submodular_payments().just("shares")],
                about=["upper"],
                values={B: [1], b: [ratio(1, 10)], epsilon: [ratio(1, 100)]},
            )
        )


def _equal_budgets_lose_nothing(proof: Proof) -> None:
    same = proof.step(
        "Both budgets earn the same in J.", Max(profit, B, on=J) == Max(profit, b, on=J), by=[nothing_to_lose(on=J)]
    )
    proof.step("So its price is 1.", price(profit, b, B, on=J) == 1, only=[same, Max(profit, b, on=J) > 0])
    proof.impossible("That is not within 1/4 of 2 − b = 3/2.")


def both_bounds(proof: Proof) -> None:
    """Ends a proof whose last step is the upper bound."""
    upper = proof.last
    found = proof.obtain("Lemmas C.3 and C.4, repaired, give the lower bound.", J, profit_lower_bound())
    proof.conclude(outputs={J: J}, only=[upper, ordered_budgets, found["agents"], found["instance"], found["price"]])

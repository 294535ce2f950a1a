"""Four agents. The supremum is known for r = b/B up to 2/3, and is bracketed from there on."""

from fractions import Fraction

from budget_contracts.frugality.xos_instances import four_agent_instance, weak_agent_instance
from claims.frugality.definitions import each_affordable, ordered_budgets
from claims.xos_price.cases import BUDGETS, rivals
from claims.xos_price.supremum import (
    PRICE,
    a_frugal_instance,
    far_apart,
    fraction,
    xos_price_ceiling,
)
from claims.xos_price.three_agents import r, worst_of_three
from verify.notation import (
    B, Claim, Example, Fuzz, J, Max, Proof, Term, agents, all_of, b, constant, define, fixed, if_else, n, ratio,
    reward, size, valid, variable, xos,
)  # fmt: skip


def _bound(full: Term | int = 3) -> Term:
    return full + if_else(2 * b <= B, 1, if_else(3 * b < 2 * B, r / (5 * r - 2), B / b - 1))


four_agents_upper = claim = Claim(
    "xos-price/four-agents-upper",
    "The XOS price for reward with four agents: the bound",
    """With four agents, an XOS reward, each agent alone within b, and r = b/B < 1, the price of frugality for reward
    is at most 4 if r ≤ 1/2, at most 3 + r/(5r − 2) if 1/2 < r < 2/3, and at most 2 + 1/r otherwise. For r < 2/3 this is
    the supremum, by xos-price/floor.""",
)
THREE = constant("agents of full value", 3, tighter="29/10")
claim.assume(four=n == 4)
a_frugal_instance(claim)
claim.conclude(bounded=PRICE <= _bound(THREE))


@claim.proof
def _upper(proof: Proof) -> None:
    proof.step(
        "Put n = 4 in the two general bounds.",
        _bound() == if_else(far_apart, n - 1 + fraction, n / 2 + B / b),
        only=[n == 4, ordered_budgets],
    )
    proof.conclude(by=[xos_price_ceiling().just("always", "sharp")])


claim.control(
    "the bound is lower by 1/10", {THREE: "29/10"}, example=Example(weak_agent_instance("3/5", 1, 4), {b: "3/5", B: 1})
)
claim.check(Fuzz(rivals(4, 4), BUDGETS, ratio=(PRICE, _bound()), cases=10))
claim.leaves_unchecked("For r > 2/3 the bound is not known to be the supremum.")


REPLAYED = {"2/3": "3.498", "3/4": "3.102", "4/5": "2.954", "9/10": "2.739", "99/100": "2.561", "9999/10000": "2.541"}
"""For B = 1: the small budget, and a price that the library's instance reaches."""

four_agents_lower = claim = Claim(
    "xos-price/four-agents-lower",
    "The XOS price for reward with four agents: six instances",
    f"""A fourth agent raises the worst price even when the budgets are close. With B = 1, XOS instances with four
    agents reach {", ".join(f"{reached} at b = {small}" for small, reached in REPLAYED.items())}. Each of these is above
    the supremum for three agents.""",
)
MARGIN = constant("extra price", 0, tighter="1/500")


least = variable("v")
reaches = define(
    "{0} has four agents, and a price of at least {2} at budgets {1} and 1",
    [J, b, least],
    all_of(
        valid(on=J),
        xos(on=J),
        size(agents(J)) == 4,
        each_affordable(b, on=J),
        Max(reward, b, on=J) > 0,
        Max(reward, 1, on=J) >= least * Max(reward, b, on=J),
    ),
    opaque=True,
)


def _replayed(small: str, reached: str) -> Term:
    built = fixed(f"J({small})", four_agent_instance(small, 1))
    budget, price = (ratio(*Fraction(number).as_integer_ratio()) for number in (small, reached))
    return reaches(built, budget, price + MARGIN) & (price > worst_of_three(quotient=budget))


rows = {f"at {small}": _replayed(small, reached) for small, reached in REPLAYED.items()}
claim.conclude(**rows)


@claim.proof
def _lower(proof: Proof) -> None:
    for row in rows.values():
        proof.compute("Evaluate every team of the instance.", row)


claim.control("each price is higher by 1/500", {MARGIN: "1/500"}, example=Example())
claim.leaves_unchecked(
    "Other budgets with r ≥ 2/3. The library builds an instance for each, and only its tests check those."
)

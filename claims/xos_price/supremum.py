"""The worst price for reward over XOS instances. It is exact where B > (n − 1)·b/2, so always for three agents."""

from typing import Any

from budget_contracts.frugality.xos_instances import weak_agent_instance
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from claims.xos_price.cases import BUDGETS, rivals
from claims.xos_price.pair_inequality import P
from claims.xos_price.profiles import any_profile, full_profile, load, team_profile, value
from claims.xos_price.surplus import HALF
from claims.xos_price.weak_agent import weak_agent
from verify.notation import (
    A, Algebra, B, Claim, Fuzz, J, Max, Proof, S, Sort, Term, agents, all_of, b, chain, constant, draws, epsilon, f,
    implies, n, named, p, ratio, reward, run, smallest, termwise, total, valid, variable, weights, xos,
)  # fmt: skip

K = variable("K", Sort.INSTANCE)
PRICE = price(reward, b, B)
useful = named("B′", smallest(B, n * b / 2))
"""Past n·b/2, a larger budget does not raise the worst price."""
fraction = named("z*", b / ((n + 1) * b - 2 * useful))
far_apart = 2 * B > (n - 1) * b


def a_frugal_instance(claim: Claim) -> None:
    claim.assume(budgets=ordered_budgets, xos=xos(), affordable=each_affordable(b), earns=P > 0)


xos_price_ceiling = claim = Claim(
    "xos-price/ceiling",
    "Upper bounds on the XOS price for reward",
    """With n ≥ 3 agents, an XOS reward and each agent alone within b, the price of frugality for reward is at most
    n/2 + B/b. If 2B > (n − 1)·b, it is at most n − 1 + z*, where z* = b/((n + 1)·b − 2·min(B, n·b/2)), and it is
    below that if 2B ≤ n·b.""",
)
FREE = constant("price per agent", "1/2", tighter="1/3")
claim.assume(three=n >= 3)
a_frugal_instance(claim)
claim.conclude(
    always=PRICE <= FREE * n + B / b,
    sharp=implies(far_apart, PRICE <= n - 1 + fraction),
    unattained=implies(far_apart & (2 * B <= n * b), PRICE < n - 1 + fraction),
)


@claim.proof
def _ceiling(proof: Proof) -> None:
    proof.pick("Take an optimal team for B.", S, A, where=(p(S) <= B) & (f(S) == Max(reward, B)))
    optimal, profile = proof.last, team_profile(S=S)
    values, loads = total(A, value), total(A, load)
    shape = proof.step("Take its profile.", profile["ranges"] & profile["pairs"], by=[profile])
    proof.step("Its totals are known.", profile["values"] & profile["loads"], by=[profile])
    totals = proof.step(
        "So the values add up to the price.",
        (PRICE == values) & (loads <= B / b),
        only=[proof.last, optimal, b > 0, P > 0],
    )
    known = [shape, totals, n >= 3, b > 0, P > 0]
    numbers = {"y": weights(value), "x": weights(load)}
    always = proof.step("Compare values and loads.", PRICE <= HALF * n + B / b, by=[any_profile(**numbers)], only=known)
    with proof.case("The budgets are close.", ~far_apart) as close:
        proof.conclude("Nothing more is claimed.", only=[always, close, b > 0, P > 0])
    apart = proof.last
    divisor = proof.step("The divisor of z* is positive.", (n + 1) * b > 2 * useful, only=[b > 0])
    ranged = proof.step("Then 1/2 < z* ≤ 1.", (fraction > HALF) & (fraction <= 1), only=[apart, b > 0])
    with proof.case("The price reaches n − 1 + z*.", PRICE >= n - 1 + fraction) as reached:
        full = proof.step(
            "So do the values.", values >= n - 1 + fraction, only=[totals, reached, divisor, P > 0, b > 0]
        )
        loaded = proof.step(
            "That takes large loads.",
            loads > (n + 1) / 2 - 1 / (2 * fraction),
            by=[full_profile(z=fraction, **numbers)],
            only=[shape, n >= 3, ranged, full, b > 0, P > 0, divisor],
        )
        proof.step(
            "They are above B′/b, so B is above n·b/2.", 2 * B > n * b, only=[loaded, totals, apart, b > 0, P > 0]
        )
        large = proof.last
        proof.step("No value is above 1.", PRICE <= n, by=[termwise(values <= n)], only=known)
        proof.conclude("And z* is 1.", only=[always, large, proof.last, b > 0, P > 0])
    proof.conclude(only=[always, proof.last, b > 0, P > 0])


claim.control("a third for each agent", {FREE: "1/3"})
claim.check(Fuzz(rivals(), BUDGETS, ratio=(PRICE, smallest(n, n / 2 + B / b)), cases=15))


room = useful - (n - 1) * b / 2
weak_share = named("t", (1 - epsilon) * room)
strong_share = named("s", b / 2 + epsilon * room / (n - 1))
weak_value = named("z", b / (2 * (b - weak_share)))
SMALL_EPSILON = (epsilon > 0) & (epsilon < 1)
FAR_APART: dict[Term, draws.Draw | Term] = {
    B: draws.between(HALF, 1),
    b: draws.between(B / (n - 1), 2 * B / (n - 1), strict=True),
    epsilon: draws.between(0, ratio(1, 10), strict=True),
}
BUILT = run(weak_agent_instance, b, B, n, epsilon, gives=Sort.INSTANCE)


def comes_near(supremum: Term) -> dict[str, Term]:
    return {
        "instance": all_of(valid(on=J), xos(on=J), agents(J) == A, each_affordable(b, on=J), Max(reward, b, on=J) > 0),
        "near": price(reward, b, B, on=J) >= supremum - epsilon,
    }


xos_price_floor = claim = Claim(
    "xos-price/floor",
    "The upper bound n − 1 + z* is the supremum",
    """For n ≥ 3 and 2B > (n − 1)·b, some XOS instance with n agents, each within b alone, has a price for reward of at
    least n − 1 + z* − ε.""",
)
ONE = constant("agents of less than full value", 1, tighter="9/10")
claim.assume(three=n >= 3, budgets=ordered_budgets, far_apart=far_apart, small=SMALL_EPSILON)
claim.returns(J, BUILT)
claim.conclude(**comes_near(n - ONE + fraction))


@claim.proof
def _floor(proof: Proof) -> None:
    s, t, z = strong_share, weak_share, weak_value
    fits = proof.step("The room B′ − (n − 1)·b/2 is positive, and at most b/2.", (room > 0) & (room <= b / 2))
    weak = proof.step("Agent 1's share t takes most of it.", (t > 0) & (t < b / 2), only=[fits, SMALL_EPSILON])
    strong = proof.step("The other shares s take the rest.", (s > b / 2) & (s <= b), only=[fits, SMALL_EPSILON, n >= 3])
    proof.step("Agent 1's value z is in range.", chain(HALF, z, 1), only=[weak])
    proof.step("Everyone together costs B′.", (n - 1) * s + t <= B, only=[n >= 3])
    proof.step("This z makes z·(b − t) equal to b/2.", z * b - z * t == b / 2, only=[weak])
    proof.step("So a pair with agent 1 is too dear.", s + z * t > z * b, only=[proof.last, weak, strong, n >= 3])
    short = proof.step("z* is at most 1.", (fraction <= 1) & (fraction * (b - room) == b / 2), only=[fits])
    gap = proof.step(
        "So z falls short of z* by little.",
        (fraction - z) * (b - t) <= epsilon * room,
        only=[short, fits, SMALL_EPSILON],
    )
    near = proof.step("And z is within ε of z*.", z >= fraction - epsilon, only=[gap, fits, weak, SMALL_EPSILON])
    built = proof.obtain("Build the instance with u = 1/n.", K, weak_agent(u=1 / n, s=s, t=t, z=z))
    proof.step(
        "Divide its optima.",
        (Max(reward, b, on=K) > 0) & (price(reward, b, B, on=K) >= n - 1 + z),
        only=[built["frugal"], built["lavish"], weak, n >= 3],
    )
    proof.conclude(outputs={J: K}, only=[built["instance"], proof.last, near, fits, weak])


def limit_price(algebra: Algebra, known: dict[Term, Any]) -> Any:
    """The price of the family, from the optima that `xos-price/weak-agent` gives it, as ε falls to 0."""
    optima = weak_agent(u=1 / n, s=strong_share, t=weak_share, z=weak_value).giving(J)
    lavish, frugal = (algebra(optima[name].args[1], known) for name in ("lavish", "frugal"))
    return algebra.sympy.limit(algebra.sympy.cancel(lavish / frugal), algebra(epsilon), 0)


@claim.closed_form(
    "For 2B ≤ n·b, as ε falls to 0 the family's price tends to n − 1 + z*.",
    lambda algebra: algebra(n - 1 + fraction, {useful: B}),
)
def _limit(algebra: Algebra) -> Any:
    return limit_price(algebra, {useful: B})


claim.control("the supremum is higher by 1/10", {ONE: "9/10"})
claim.check(Fuzz(draws.blank(5, at_least=3), FAR_APART, cases=6))

"""Three equal agents and a free one. At b/B = 2/3 they meet the upper bound for four agents."""

from typing import Any

from budget_contracts.frugality.xos_instances import equal_trio_instance
from claims.frugality.definitions import ordered_budgets, price
from claims.xos_price.free_rival import free_rival
from claims.xos_price.supremum import (
    SMALL_EPSILON,
    K,
    comes_near,
)
from verify.notation import (
    Algebra, B, Claim, Fuzz, J, Max, Proof, Sort, all_of, b, constant, draws, epsilon, n, named, ratio, reward, run,
)  # fmt: skip


equal_trio = claim = Claim(
    "xos-price/four-agents-trio",
    "The XOS price for reward with four agents: 7/2 at b/B = 2/3",
    """For 2/3 ≤ r = b/B < 1, some XOS instance with four agents, each within b alone, has a price for reward of at
    least 3/2 + 2/(3r − 1) − ε. At r = 2/3 that tends to 7/2, which is the upper bound.""",
)
BASE = constant("price of the three halves", "3/2", tighter="8/5")
limit = BASE + 2 * B / (3 * b - B)
claim.assume(four=n == 4, budgets=ordered_budgets, close=3 * b >= 2 * B, small=SMALL_EPSILON)
claim.returns(J, run(equal_trio_instance, b, B, epsilon, gives=Sort.INSTANCE))
claim.conclude(**comes_near(limit))
edge = named("g*", B / (6 * b - 2 * B))
added = (1 - epsilon / 2) * edge / 4
TRIO = free_rival(u=ratio(1, 4), w=added, r=ratio(1, 8) + added, t=B * (ratio(1, 8) + added) / 3)


@claim.proof
def _trio(proof: Proof) -> None:
    close = [ordered_budgets, 3 * b >= 2 * B]
    most = proof.step(
        "The edge is at most 1/2.", (edge > 0) & (edge <= ratio(1, 2)) & (edge * (6 * b - 2 * B) == B), only=close
    )
    short = proof.step(
        "The free agent adds a little less.",
        all_of(added > 0, 4 * added < edge, 16 * added >= 4 * edge - epsilon),
        only=[most, SMALL_EPSILON, *close],
    )
    proof.step("So a pair is too dear for b.", 4 * added * (6 * b - 2 * B) < B, only=[short, most, *close])
    built = proof.obtain("Build the instance with u = 1/4.", K, TRIO)
    proof.step(
        "Divide its optima.",
        (Max(reward, b, on=K) > 0) & (price(reward, b, B, on=K) >= ratio(3, 2) + 16 * added),
        only=[built["frugal"], built["lavish"], n == 4, *close],
    )
    proof.conclude(outputs={J: K}, only=[built["instance"], proof.last, short, *close])


@claim.closed_form("At b/B = 2/3, the family's price tends to 7/2 as ε falls to 0.", ratio(7, 2))
def _trio_limit(algebra: Algebra) -> Any:
    optima = TRIO.giving(J)
    lavish, frugal = (algebra(optima[name].args[1], {n: 4, b: 2 * B / 3}) for name in ("lavish", "frugal"))
    return algebra.sympy.limit(algebra.sympy.cancel(lavish / frugal), algebra(epsilon), 0)


claim.control("the price is higher by 1/10", {BASE: "8/5"})
claim.check(
    Fuzz(
        draws.blank(4, at_least=4),
        {B: draws.budget(), b: draws.between(2 * B / 3, B), epsilon: draws.between(0, ratio(1, 10), strict=True)},
        cases=8,
    )
)

"""Over all n, the worst XOS price for reward is 16B/(7b), give or take a constant."""

from typing import Any

from budget_contracts import Additive, Instance
from budget_contracts.frugality.xos_instances import free_rival_instance
from claims.frugality.definitions import dearest_agent, each_affordable, ordered_budgets, price
from claims.xos_price.blocks import all_blocks
from claims.peeling.potential import x, y
from claims.xos_price.cases import BUDGETS, rivals
from claims.xos_price.free_rival import free_rival
from claims.xos_price.pair_inequality import P, supported, xos_member
from claims.xos_price.profiles import load, team_profile, value
from claims.xos_price.supremum import PRICE, K, a_frugal_instance
from verify.notation import (
    A, Algebra, B, Claim, Example, Fuzz, J, Max, Proof, S, Sort, T, agents, all_of, at, b, c, ceil, constant, draws,
    f, i, implies, largest, n, p, ratio, reward, run, single, smallest, termwise, total, valid, weights, xos,
)  # fmt: skip

leading_upper = claim = Claim(
    "xos-price/leading-upper",
    "The XOS price for reward is at most 16B/(7b) + 2",
    """With any number of agents, an XOS reward and each agent alone within b, the price of frugality for reward is at
    most 16B/(7b) + 2.""",
)
RATE = constant("price per unit of B/b", "16/7", tighter="2")
a_frugal_instance(claim)
claim.conclude(bounded=PRICE <= RATE * B / b + 2)


@claim.proof
def _upper(proof: Proof) -> None:
    proof.pick("Take an optimal team for B.", S, A, where=(p(S) <= B) & (f(S) == Max(reward, B)))
    optimal, profile, positive = proof.last, team_profile(S=S), [b > 0, P > 0]
    values, loads = total(S, value), total(S, load)
    proof.step("Take its profile.", all_of(profile["ranges"], profile["values"], profile["loads"]), by=[profile])
    shape = proof.last
    totals = proof.step(
        "Only members have values and loads.",
        (P * values == f(S)) & (b * loads <= B),
        by=[termwise(values == total(A, value)), termwise(loads == total(A, load))],
        only=[shape, *positive],
    )
    with proof.take("Take a member.", i, S):
        facts = xos_member(S=S, i=i)
        proof.step("Its cost is at most its value times its share.", facts.gives, by=[facts])
        proof.step(
            "Write that in units of b and P.",
            all_of(f(single(i)) <= P, c(i) <= b * P * load(i) * value(i)),
            only=[proof.last, *positive],
        )
    members = proof.last
    with proof.take("Take a subteam.", T, S):
        below = proof.step(
            "The clause is below its reward.",
            P * total(T, value) <= f(T),
            by=[at(xos, S, T), termwise(P * total(T, value) == supported(T))],
            only=[xos(), *positive],
        )
        proof.step(
            "Within b, it earns at most P.", below & implies(p(T) <= b, f(T) <= P), by=[P], only=[below, *positive]
        )
    proof.step(
        "Cut the team into blocks.",
        values <= 2 + RATE * loads,
        by=[all_blocks(S=S, V=P, x=weights(load), y=weights(value))],
        only=[proof.last, members, shape, *positive],
    )
    proof.conclude("The values add up to the price.", only=[proof.last, totals, optimal, *positive])


@claim.closed_form("The bound on the blocks, when the loads use up B/b.", RATE * B / b + 2)
def _blocks(algebra: Algebra) -> Any:
    return algebra.at_equality([all_blocks(S=S)["bounded"], total(S, x) <= B / b], total(S, y), {})


claim.control(
    "the price is at most 2B/b + 2", {RATE: 2}, example=Example(free_rival_instance("4/41", 1), {b: "4/41", B: 1})
)
SEEN = ((PRICE - 2) * b / B, RATE)
claim.check(
    Fuzz(rivals(), BUDGETS, ratio=SEEN, cases=15),
    Fuzz(draws.typed(60), {B: ratio(1, 1), b: largest(dearest_agent, ratio(1, 20))}, ratio=SEEN, cases=5),
)
claim.reaches("3148/1407", Example(free_rival_instance("4/201", 1), {b: "4/201", B: 1}))
claim.leaves_unchecked(
    """The bound is above 4, so no search of a few agents could fail. The inequality that fixes 16/7 is searched on
    numbers, in xos-price/closed-block."""
)


leading_lower = claim = Claim(
    "xos-price/leading-lower",
    "The XOS price for reward reaches (16B/b − 3)/7",
    """For any budgets b < B, some XOS instance with n = ⌈4B/b⌉ agents, each within b alone, has a price for reward of
    at least (16B/b − 3)/7.""",
)
THREE = constant("sevenths lost", 3, tighter=2)
reached = (16 * B / b - THREE) / 7
claim.assume(budgets=ordered_budgets, enough=n == ceil(4 * B / b))
claim.returns(J, run(free_rival_instance, b, B, gives=Sort.INSTANCE))
claim.conclude(
    instance=all_of(valid(on=J), xos(on=J), agents(J) == A, each_affordable(b, on=J), Max(reward, b, on=J) > 0),
    high=price(reward, b, B, on=J) >= reached,
)
unit, pair = 1 / n, smallest(4 * B / (n - 1), 2 * b)
BUILT = free_rival(u=unit, w=unit / 7, r=4 * unit / 7, t=pair * unit / 7)


@claim.proof
def _lower(proof: Proof) -> None:
    count = proof.step("Unfold the ceiling.", all_of(n >= 5, (n - 1) * b < 4 * B, n * b >= 4 * B))
    proof.step(
        "Two, three or four paid agents will be paid min(4B/(n − 1), 2b), which is above b.",
        all_of(pair > b, pair <= 2 * b, (n - 1) * pair <= 4 * B),
        only=[count, ordered_budgets],
    )
    built = proof.obtain("Build the instance with u = 1/n, w = u/7 and r = 4u/7.", K, BUILT)
    proof.step(
        "Divide its optima.",
        (Max(reward, b, on=K) > 0) & (price(reward, b, B, on=K) >= (4 * n - 3) / 7),
        only=[built["frugal"], built["lavish"], count],
    )
    proof.conclude(outputs={J: K}, only=[built["instance"], proof.last, count, ordered_budgets])


@claim.closed_form("At n = 4B/b, the family's price is (16B/b − 3)/7.", reached)
def _price(algebra: Algebra) -> Any:
    optima = BUILT.giving(J)
    lavish, frugal = (algebra(optima[name].args[1], {n: 4 * B / b}) for name in ("lavish", "frugal"))
    return algebra.sympy.expand(lavish / frugal)


EXACT = Example(Instance(Additive([0] * 5), [0] * 5), {b: "4/5", B: 1})
claim.control("only two sevenths are lost", {THREE: 2}, example=EXACT)
claim.reaches("7", EXACT)
FITTING = {B: draws.budget(), b: draws.between(4 * B / n, 4 * B / (n - 1))}
claim.check(Fuzz(draws.blank(7, at_least=5), FITTING, cases=6), Fuzz(draws.blank(120, at_least=24), FITTING, cases=4))

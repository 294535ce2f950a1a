"""Lemma 3.12 with 5/3 in place of 2, from the potential."""

from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone
from claims.model.xos_marginal_sum import xos_marginal_sum
from claims.objectives.light_part import light_part
from claims.objectives.single_agents import best_feasible_single, feasible_singles_earn, star, the_heavy_agent
from claims.peeling.potential import V, potential_bound, u, x, y
from verify.notation import (
    MRL, B, Claim, Fuzz, L, Max, Proof, Search, T, Term, all_of, at, axioms, best, c, chain, constant, draws, f,
    finite, finite_sum, i, if_else, implies, is_budget, j, marginal, member, named, p, phi, ratio, share, single,
    subadditive, termwise, total, weights, xos,
)  # fmt: skip

key_property = claim = Claim(
    "lemma-3.12/peeled",
    "Key property of BEST objectives, with 5/3",
    """With an XOS reward, the optimum of a BEST objective is at most 5/3 of Max-Reward-Light(B) plus the largest value
    of an agent who alone is within the budget.""",
)
FACTOR = constant("multiple of MRL", "5/3", tighter=1)
claim.assume(xos=xos(), budget=is_budget(B), best=best(phi))
claim.conclude(bounded=Max(phi, B) <= FACTOR * MRL(B) + best_feasible_single)


def _light_members_earn_little(proof: Proof) -> Term:
    """Beside the heavy member i of S*."""
    part, most = star & L, named("V", MRL(B))
    setting = proof.step(
        "S* is within the budget, and f is subadditive.",
        (p(star) <= B) & subadditive() & finite(most),
        by=[class_inclusions],
    )
    shares, marginals = total(part, lambda j: share(j, star)), total(part, lambda j: marginal(j, star))
    split = p(star) == shares + total(single(i), lambda j: share(j, star))
    sums = proof.step(
        "The heavy member takes more than half, and the others' marginals add up to at most their reward.",
        chain(0, 2 * shares, B) & (marginals <= f(part)),
        by=[termwise(split), termwise(0 <= shares), share_alone(i=i, S=star), xos_marginal_sum(S=star, T=part)],
        only=[setting, xos(), is_budget(B), star - L == single(i)],
    )
    with proof.case("Some light team earns something.", most > 0) as earns:
        positive = [earns, is_budget(B)]

        def load(who: Term) -> Term:
            return if_else(member(who, star), share(who, star) / B, 0)

        def value(who: Term) -> Term:
            return marginal(who, star) / most

        with proof.take("Take a member of S*.", j, star):
            proof.step(
                "Its share is finite.", finite(share(j, star)), by=[finite_sum(p(star))], only=[setting, is_budget(B)]
            )
        real = proof.last
        with proof.take("Take a light member.", j, part):
            exact = proof.step(
                "Its cost is its share times its marginal.",
                all_of(
                    finite(share(j, star)),
                    share(j, star) >= 0,
                    marginal(j, star) >= 0,
                    c(j) == share(j, star) * marginal(j, star),
                ),
                by=[share, axioms.monotone(T=star - j, S=star)],
                only=[real, is_budget(B)],
            )
            alone = proof.step(
                "Alone it is light and within the budget.",
                chain(marginal(j, star), f(single(j)), most),
                by=[share_alone(i=j, S=star), xos_marginal_sum(S=star, T=single(j)), MRL(B)],
                only=[setting, xos(), is_budget(B)],
            )
            proof.step(
                "Write that in units of B and V.",
                all_of(
                    f(single(j)) <= most,
                    load(j) >= 0,
                    chain(0, value(j), 1),
                    c(j) <= B * most * load(j) * value(j),
                    chain(0, load(j) * value(j), load(j)),
                ),
                only=[exact, alone, *positive],
            )
        each = proof.last
        with proof.take("Take a subteam of the light members.", T, part):
            proof.step(
                "Within the budget it earns at most V.",
                implies(p(T) <= B, f(T) <= most),
                by=[MRL(B)],
                only=[is_budget(B)],
            )
        bounded = potential_bound({V: most, x: weights(load), y: weights(value), u: 0}, S=part, b=B)
        proof.step("Apply the potential.", bounded.gives, by=[bounded], only=[proof.last, each, real, *positive])
        loads, values, products = total(part, load), total(part, value), total(part, lambda j: load(j) * value(j))
        proof.step(
            "The loads are the shares over B.",
            B * loads == shares,
            by=[termwise(B * loads == shares)],
            only=[real, *positive],
        )
        half = proof.step(
            "So they add up to at most 1/2.",
            finite(loads) & chain(0, loads, ratio(1, 2)),
            only=[proof.last, sums, *positive],
        )
        proof.step(
            "The values are the marginals over V.",
            most * values == marginals,
            by=[termwise(most * values == marginals)],
            only=[finite(most), *positive],
        )
        proof.step("So they are at most the reward.", most * values <= f(part), only=[proof.last, sums, *positive])
        scaled = proof.step(
            "Multiply by the loads.",
            loads * (most * values) <= loads * f(part),
            only=[proof.last, half, finite(most), *positive],
        )
        halved = proof.step("Those are at most 1/2.", 2 * loads * f(part) <= f(part), only=[half, *positive])
        small = proof.step(
            "No value is above 1.",
            finite(products) & (products <= loads),
            by=[termwise(products <= loads), termwise(0 <= products)],
            only=[each, half, *positive],
        )
        two = proof.step(
            "Bound the sum of the products.", 2 * most * products <= most, only=[small, half, finite(most), *positive]
        )
        proof.step(
            "Solve for the reward.",
            f(part) <= FACTOR * most,
            only=[bounded.gives, scaled, halved, two, half, small, finite(most), *positive],
        )
    return proof.step(
        "If none does, neither do they.",
        f(part) <= FACTOR * MRL(B),
        by=[light_part(S=star)],
        only=[proof.last, setting, xos(), is_budget(B)],
    )


@claim.proof
def _key_property(proof: Proof) -> None:
    feasible_singles_earn(proof)
    earn = proof.last
    with proof.case("The optimal team S* has no heavy member.", star <= L):
        proof.conclude("By property (i), it competes for Max-Reward-Light.", by=[at(best(phi), star), MRL(B)])
    the_heavy_agent(proof, star)
    alone = proof.step(
        "It is within the budget alone.", p(single(i)) <= B, by=[class_inclusions, share_alone(i=i, S=star)]
    )
    little = _light_members_earn_little(proof)
    proof.conclude(
        "By property (ii).",
        by=[at(best(phi), star, i), best_feasible_single],
        only=[little, alone, earn, best(phi), star - L == single(i), is_budget(B)],
    )


claim.control("Max-Reward-Light is not needed", {FACTOR: 0})
claim.check(Search(2), Fuzz(draws.xos(), ratio=((Max(phi, B) - best_feasible_single) / MRL(B), FACTOR)))

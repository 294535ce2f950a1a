"""The light members of a feasible team earn at most twice Max-Reward-Light(B)."""

from claims.downsizing.recovered_payment import recover
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone, share_comparison
from claims.objectives.single_agents import the_heavy_agent
from verify.notation import (
    MRL, B, Claim, Fuzz, L, Proof, S, Search, Term, U, constant, draws, f, i, is_budget, p, ratio, share, single,
    termwise, total, xos,
)  # fmt: skip

TWO = constant("multiple of MRL", 2, tighter=1)


def halve_the_light_part(proof: Proof, team: Term) -> None:
    light_shares = total(team & L, lambda j: share(j, team))
    recover(proof, team & L, U, team)
    split = p(team) == light_shares + total(single(i), lambda j: share(j, team))
    proof.step("The light members' shares are the payment less the heavy one's.", split, by=[termwise(split)])
    proof.step(
        "By subadditivity, the heavy share is above 1/2.",
        share(i, team) > ratio(1, 2),
        by=[class_inclusions, share_alone(i=i, S=team)],
    )
    proof.step("So U costs at most 2(B − 1/2), which is at most B.", p(U) <= B)
    proof.step("U is light and within the budget.", f(team & L) <= 2 * MRL(B), by=[MRL(B)])


light_part = claim = Claim(
    "light-part",
    "The light part of a feasible team",
    "With an XOS reward, the light members of a team within the budget earn at most twice Max-Reward-Light(B).",
)
claim.assume(xos=xos(), budget=is_budget(B), feasible=p(S) <= B)
claim.conclude(bounded=f(S & L) <= TWO * MRL(B))


@claim.proof
def _light_part(proof: Proof) -> None:
    with proof.case("Every member is light.", S <= L):
        proof.conclude("The team itself competes for Max-Reward-Light.", by=[MRL(B)])
    the_heavy_agent(proof, S)
    halve_the_light_part(proof, S)


claim.control("no factor is needed", {TWO: 1})
claim.check(
    Search(4, relax=[share_alone(S=S), share_comparison(S=S)]),
    Fuzz(draws.xos(), {B: draws.budget(), S: draws.feasible(B)}, ratio=(f(S & L) / MRL(B), TWO)),
)

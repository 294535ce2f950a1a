"""An optimal team has at most one member who is not eligible, and that one takes half of the budget."""

from budget_contracts import Additive, Instance
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone
from claims.objectives.single_agents import the_heavy_agent
from claims.peeling.prices import load
from claims.reductions.best_bag import G
from claims.reductions.core_bounds import eligible
from verify.notation import (
    A, B, Claim, Example, Fuzz, L, Max, Proof, S, Search, all_of, at, chain, constant, draws, f, finite, for_all, g,
    i, if_else, implies, is_budget, j, p, profit, ratio, share, single, subadditive, termwise, total, xos,
)  # fmt: skip

HALF = ratio(1, 2)
part, light_only = S & eligible, S <= eligible
pi = load(part, S)

heavy_member = claim = Claim(
    "peeling/heavy-member",
    "What a heavy member leaves to the others",
    """Let f be XOS and S within the budget, and let the shares of its eligible part R add up to π·B. Then π ≤ 1, and if
    some member is not eligible, π ≤ 1/2. At B = 1, with G ≥ 0 bounding each affordable agent's profit, S has a profit
    of at most (1 − π)·f(R), or with such a member (1/2 − π)·f(R) + G.""",
)
REST = constant("part left to the others", "1/2", tighter="1/3")
singles = (G >= 0) & for_all(A, lambda i: implies(p(single(i)) <= B, g(single(i)) <= G))
claim.assume(xos=xos(), budget=is_budget(B), feasible=p(S) <= B)
claim.conclude(
    load=finite(pi) & chain(0, pi, if_else(light_only, 1, REST)),
    profit=implies((B == 1) & singles, g(S) <= if_else(light_only, (1 - pi) * f(part), (REST - pi) * f(part) + G)),
)


@claim.proof
def _heavy(proof: Proof) -> None:
    setting, shares = [is_budget(B), p(S) <= B], total(part, lambda j: share(j, S))
    proof.step("An XOS reward is subadditive.", subadditive(), by=[class_inclusions], only=[xos()])
    ranged = proof.step(
        "R's shares are part of the payment.",
        chain(0, shares, p(S)),
        by=[termwise(shares <= p(S)), termwise(0 <= shares)],
        only=[],
    )
    with proof.case("Every member is eligible.", light_only):
        whole = proof.step(
            "Then they are all of it.", (shares == p(S)) & (part == S), by=[termwise(shares == p(S))], only=[light_only]
        )
        proof.conclude(by=[g(S)], only=[whole, ranged, light_only, *setting])
    with proof.take("Take a member.", j, S):
        proof.step(
            "Alone it is within the budget.",
            p(single(j)) <= B,
            by=[share_alone(i=j, S=S)],
            only=[subadditive(), p(S) <= B],
        )
    alone = proof.last
    light_part = proof.step(
        "So the eligible members are the light ones.", (part == (S & L)) & ~(S <= L), only=[alone, ~light_only]
    )
    the_heavy_agent(proof, S)
    others = proof.step("The others are the eligible part.", (S - i) == part, only=[light_part, S - L == single(i)])
    mine = share(i, S)
    split = proof.step(
        "It takes more than half, and no less than alone.",
        all_of(p(S) == shares + mine, p(single(i)) > HALF, p(single(i)) <= mine),
        by=[termwise(p(S) == shares + total(single(i), lambda j: share(j, S))), share_alone(i=i, S=S)],
        only=[others, subadditive()],
    )
    halved = proof.step(
        "That leaves the others at most half of B.", finite(pi) & chain(0, pi, HALF), only=[split, ranged, *setting]
    )
    with proof.case("The budget is 1.", (B == 1) & singles) as whole_budget:
        known = [split, ranged, whole_budget, *setting]
        added = proof.step(
            "Split the reward.",
            f(S) <= f(part) + f(single(i)),
            by=[at(subadditive, part, single(i))],
            only=[others, subadditive()],
        )
        one = proof.step(
            "Split the profit.",
            g(S) <= (1 - p(S)) * f(part) + (1 - p(S)) * f(single(i)),
            by=[g(S)],
            only=[added, p(S) <= B, B == 1],
        )
        two = proof.step("The others keep less than half.", (1 - p(S)) * f(part) <= (HALF - pi) * f(part), only=known)
        three = proof.step(
            "It keeps no more than alone.", (1 - p(S)) * f(single(i)) <= g(single(i)), by=[g(single(i))], only=known
        )
        proof.step(
            "Add these.",
            g(S) <= (HALF - pi) * f(part) + G,
            only=[one, two, three, alone, whole_budget, halved, p(S) <= B],
        )
    proof.conclude(only=[proof.last, halved, ~light_only, is_budget(B)])


claim.control(
    "the others get at most a third",
    {REST: "1/3"},
    example=Example(Instance(Additive(["1/2", "1/2"]), ["3/10", "1/5"]), {B: 1, S: A, G: 1}),
)
claim.check(
    Search(2, values={B: [1]}),
    Fuzz(
        draws.xos(6), {B: draws.any_of(ratio(1, 1), draws.budget()), S: draws.feasible(B), G: Max(profit, B)}, cases=15
    ),
)

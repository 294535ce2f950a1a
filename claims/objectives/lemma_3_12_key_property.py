"""Lemma 3.12: a BEST optimum is at most twice the light optimum plus one agent."""

from budget_contracts import Additive, Instance
from claims.downsizing.lemma_3_4_xos_downsizing import recover
from claims.model.class_hierarchy import class_inclusions
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone, share_comparison
from claims.objectives.observation_3_6_one_heavy_agent import observation_3_6
from verify.notation import (
    MRL, A, B, Claim, Example, Fuzz, L, Max, Proof, S, Search, Term, U, at, axioms, best, constant, draws, f,
    for_all, g, gap, i, is_budget, j, maximum, named, optimum, p, phi, profit, ratio, share, single, size, termwise,
    those, total, typo, xos,
)  # fmt: skip

TWO = constant("multiple of MRL", 2, tighter=1)
star = named("S*", optimum(phi, B))
best_single = maximum(A, lambda i: phi(single(i)))
affordable = named("F", those(A, lambda i: p(single(i)) <= B))
best_feasible_single = maximum(affordable, lambda i: phi(single(i)))
NOBODY_PROFITABLE = Example(Instance(Additive(["1/2"]), [1]), {B: 1, phi: profit})


def the_heavy_agent(proof: Proof, team: Term) -> None:
    """Within a case where the team has a heavy member, name it i."""
    proof.step("There is only one heavy member.", size(team - L) == 1, by=[class_inclusions, observation_3_6(S=team)])
    proof.pick("Call it i.", i, team - L, where=team - L == single(i), by=[axioms.singleton(S=team - L)])


def _halve_the_light_part(proof: Proof, team: Term) -> None:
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
    _halve_the_light_part(proof, S)


claim.control("no factor is needed", {TWO: 1})
claim.check(
    Search(4, relax=[share_alone(S=S), share_comparison(S=S)]),
    Fuzz(draws.xos(), {B: draws.budget(), S: draws.feasible(B)}, ratio=(f(S & L) / MRL(B), TWO)),
)


def _key_property(claim: Claim, single_agent: Term) -> None:
    claim.assume(xos=xos(), budget=is_budget(B), best=best(phi))
    claim.conclude(bounded=Max(phi, B) <= TWO * MRL(B) + single_agent)
    claim.check(
        Search(4, relax=[share_alone(S=star), share_comparison(S=star), profit_floor(t=1)], opaque=[g], fix=[star]),
        Fuzz(draws.xos(), ratio=((Max(phi, B) - single_agent) / MRL(B), TWO)),
    )


lemma_3_12 = claim = Claim(
    "lemma-3.12",
    "Key property of BEST objectives",
    """With an XOS reward, the optimum of a BEST objective within a budget is at most twice Max-Reward-Light(B) plus
    the largest value of a single agent.""",
)
_key_property(claim, best_single)
claim.refuted_by(
    """An edge case: the bound is negative when every agent alone makes a loss. The empty team still earns 0. The lemma
    holds for the non-negative objectives of Definition 2.1, but profit and welfare are not among those. Taking the
    maximum over the agents within the budget repairs it, and is the form that Lemma 4.6 needs.""",
    NOBODY_PROFITABLE,
    severity="minor",
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    with proof.case("The optimal team S* has no heavy member.", star <= L):
        proof.step("By property (i).", phi(star) <= f(star), by=[at(best(phi), star)])
        proof.step(
            "S* competes for Max-Reward-Light.",
            f(star) == MRL(B),
            by=[MRL(B)],
            flaw=typo(
                "equality",
                "f(S*) = Max-Reward-Light(B) should be ≤, since S* maximises φ and not the reward.",
                instead=f(star) <= MRL(B),
                example=Example(Instance(Additive(["1/2", "1/2"]), [0, "1/4"]), {B: 1, phi: profit}),
            ),
        )
        proof.conclude(
            "That is enough.",
            flaw=gap(
                "negative-single",
                "This takes the value of the best single agent to be at least 0.",
                example=NOBODY_PROFITABLE,
            ),
        )
    the_heavy_agent(proof, star)
    proof.step(
        "By the definition of BEST.",
        phi(star) <= phi(star & L) + phi(single(i)),
        by=[at(best(phi), star, i)],
        flaw=typo(
            "property",
            """The first line of the display has φ(S* ∩ L), credited to property 1, and BEST objectives need not satisfy
            it. Property (ii) gives the line with f(S* ∩ L), which is all that the proof uses. (Further down, c_i stands
            for the cost of i*.)""",
            instead=phi(star) <= f(star & L) + phi(single(i)),
            example=Example(
                Instance(Additive(["1/2", "1/2"]), ["1/20", "3/10"]), {B: 1, phi: {"table": [0, "9/20", "1/5", "7/10"]}}
            ),
        ),
    )
    proof.step("Agent i is one of the single agents.", phi(star) <= f(star & L) + best_single, by=[best_single])
    _halve_the_light_part(proof, star)


claim.control("Max-Reward-Light is not needed", {TWO: 0})


lemma_3_12_repaired = claim = Claim(
    "lemma-3.12/repaired",
    "Key property of BEST objectives, with feasible agents",
    """The same bound holds when the maximum runs over the agents who alone are within the budget, and is 0 if there
    are none.""",
    repairs=lemma_3_12,
)
_key_property(claim, best_feasible_single)


def feasible_singles_earn(proof: Proof) -> None:
    with proof.take("Take an agent who alone is within the budget.", j, affordable):
        proof.step(
            "It makes no loss.", phi(single(j)) >= 0, by=[at(best(phi), single(j)), profit_floor(S=single(j), t=1)]
        )
    proof.step("So the best such agent makes none.", best_feasible_single >= 0, by=[best_feasible_single])


@claim.proof
def _repaired(proof: Proof) -> None:
    feasible_singles_earn(proof)
    proof.step("Bound the light part of the optimal team S*.", f(star & L) <= 2 * MRL(B), by=[light_part(S=star)])
    with proof.case("S* has no heavy member.", star <= L):
        proof.conclude("By property (i).", by=[at(best(phi), star)])
    the_heavy_agent(proof, star)
    proof.step("It is within the budget alone.", p(single(i)) <= B, by=[class_inclusions, share_alone(i=i, S=star)])
    proof.conclude("By property (ii).", by=[at(best(phi), star, i), best_feasible_single])


claim.control("Max-Reward-Light is not needed", {TWO: 0})


def holds_without_losses(printed: Claim, repaired: Claim) -> Claim:
    """The printed bound, for objectives that are never negative on single agents."""
    claim = Claim(
        f"{printed.id}/non-negative",
        f"{printed.title}, without losses",
        "The bound holds as printed if no single agent has a negative value.",
        repairs=printed,
    )
    claim.assume(**printed.statement.hypotheses, no_loss=for_all(A, lambda i: phi(single(i)) >= 0))
    claim.conclude(**printed.statement.conclusions)

    @claim.proof
    def _proof(proof: Proof) -> None:
        proof.conclude(
            "The best agent is no worse than the best feasible one.", by=[repaired, best_single, best_feasible_single]
        )

    claim.control("losses are allowed", drop="no_loss", example=NOBODY_PROFITABLE)
    claim.check(Fuzz(draws.submodular(6, cheap=True), cases=8))
    return claim


holds_without_losses(lemma_3_12, lemma_3_12_repaired)

"""One round: buy at the target's prices, and peel. Either that beats the target, or no team has a large surplus."""

from fractions import Fraction

from budget_contracts import Additive, Instance, Objective
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import Team
from budget_contracts.peeling import first_few, greedy_few, peel
from budget_contracts.prices import Prices
from claims.model.many_agents import many_submodular, many_xos
from claims.model.xos_marginal_sum import xos_marginal_sum
from claims.peeling.numbers import DEAREST, LOW, SPENT, x
from claims.peeling.peel import PEEL_QUERIES, W, peeled_purchase, rewards_thrift
from claims.peeling.prices import PRICED, covering, low_price, modest
from claims.reductions.purchases import demand_set, surplus
from claims.reductions.square_root_prices import E, V, price, q, worth_their_price
from verify.notation import (
    CHOICE, EMPTY, A, B, Claim, Example, Fuzz, I, Max, Proof, R, S, T, Term, all_of, at, axioms, c, chain, constant,
    draws, f, finite, finite_sum, for_all, i, if_else, implies, largest, marginal, member, n, p, phi, profit, ratio,
    reward, run, share, single, size, submodular, termwise, total, xos,
)  # fmt: skip

SIGNS, COVERING = (B > 0) & (x > 0), covering(E, q, x, B)
_ABOVE_THE_BEST = {**PRICED, x: largest(Max(profit, B), ratio(1, 100)), phi: profit}
ONE_FREE_AGENT = Instance(Additive([1]), [0])


def _capped(group: Term) -> Term:
    return implies(for_all(group, lambda i: q(i) <= DEAREST), price(group) <= SPENT + DEAREST)


def _are_cheap(proof: Proof, known: list[Term]) -> Term:
    with proof.take("Take a member of the purchase.", i, W):
        proof.step(
            "It earns its price alone, so that price is low.",
            q(i) <= DEAREST,
            by=[low_price(i=i, E=E)],
            only=[SIGNS, COVERING, *known],
        )
    return proof.last


def _harvested(
    on: Instance, team: Team, prices: Prices, target: Fraction, budget: Fraction, goal: Objective, choose: Chooser
) -> Team:
    return peel(on, first_few(team, prices, target, choose), budget, goal, choose)


harvest = claim = Claim(
    "peeling/harvest",
    "Peeling the first few of a team that is worth its prices",
    """Let f be XOS, with φ and the prices as in peeling/peel, and let each member of S add at least its price. Take
    members until their prices reach 7x/2, and peel them. If the result does not beat the target x, and each member
    alone earns at most 2x and at most x + c(i)/B, then S earns at most x more than its price.""",
)
ONCE = constant("targets of surplus", 1, tighter="9/10")
claim.assume(
    xos=xos(), signs=SIGNS, offered=S <= E, thrift=rewards_thrift(S), covering=COVERING, worth=worth_their_price(S)
)
claim.returns(T, run(_harvested, I, S, q, x, B, phi, CHOICE))
_BOUGHT = demand_set.statement.outputs[T]
claim.runs_in(PEEL_QUERIES, Fuzz(many_xos, {**PRICED, S: _BOUGHT, phi: profit}, cases=5))
stands = for_all(S, modest) & (phi(T) <= x)
claim.conclude(feasible=(T <= S) & (p(T) <= B), small=implies(stands, surplus(S) <= ONCE * x))


@claim.proof
def _harvest(proof: Proof) -> None:
    worth, thrift, more = worth_their_price(S), rewards_thrift(S), (W != S) & (price(W) < SPENT)
    with proof.loop(
        "Take members into W.", {W: EMPTY}, while_=more, invariant=(W <= S) & _capped(W), decreasing=size(S - W)
    ):
        proof.pick("Take the next.", i, S - W)
        grows = price(W + i) == price(W) + price(single(i))
        proof.repeat(
            {W: W + i},
            by=[termwise(grows), termwise(size(S - (W + i)) < size(S - W))],
            only=[more, W <= S, _capped(W), SIGNS],
        )
    peeled = proof.obtain("Peel them.", T, peeled_purchase(W=W, E=E))
    with proof.case("The target stands.", stands):
        with proof.take("Take a member of the purchase.", i, W):
            proof.step(
                "It earns its marginal alone.",
                q(i) <= f(single(i)),
                by=[xos_marginal_sum(S=S, T=single(i))],
                only=[xos(), worth, W <= S],
            )
        cheap = _are_cheap(proof, [proof.last, stands, W <= S, S <= E])
        earned = proof.step(
            "The purchase earns its marginals, and so its price.",
            price(W) <= f(W),
            by=[xos_marginal_sum(S=S, T=W), termwise(price(W) <= total(W, lambda i: marginal(i, S)))],
            only=[xos(), worth, W <= S],
        )
        whole = proof.step(
            "So it is small, and is all of S.",
            (W == S) & (price(W) < SPENT),
            only=[peeled["small"], cheap, earned, _capped(W), stands, ~more],
        )
        with proof.take("Take a member.", i, S):
            known = proof.step(
                "Its price covers its cost.",
                chain(0, q(i), marginal(i, S)) & (LOW * x * c(i) <= B * q(i) ** 2),
                by=[covering],
                only=[COVERING, worth, S <= E],
            )
            proof.step("So its price is within its marginal.", q(i) * q(i) <= q(i) * marginal(i, S), only=[known])
            proof.step(
                "Then so is its cost.", LOW * x * c(i) <= B * q(i) * marginal(i, S), only=[proof.last, known, SIGNS]
            )
            proof.step(
                "Divide by the marginal.",
                finite(share(i, S)) & (LOW * x * share(i, S) <= B * q(i)),
                by=[share],
                only=[proof.last, known, SIGNS],
            )
        bill = LOW * x * p(S) <= B * price(S)
        paid = proof.step(
            "Add up.", finite(p(S)) & bill, by=[termwise(bill), finite_sum(p(S))], only=[proof.last, SIGNS]
        )
        spent = proof.step("The same sums.", (price(S) < SPENT) & (price(S) <= f(S)), only=[whole, earned])
        proof.step("Put in the price.", finite(p(S)) & (LOW * x * p(S) <= B * SPENT), only=[paid, spent, SIGNS])
        within = proof.step("So S is within the budget.", p(S) <= B, only=[proof.last, SIGNS])
        proof.step("It was the first candidate.", phi(S) <= x, only=[within, whole, peeled["whole"], stands])
        poor = proof.step("So it keeps little.", (B - p(S)) * f(S) <= B * x, only=[proof.last, within, thrift, SIGNS])
        proof.step("Put in the payment.", LOW * x * p(S) * f(S) <= B * price(S) * f(S), only=[paid])
        scaled = proof.last
        proof.step("Scale what it keeps.", LOW * x * (B - p(S)) * f(S) <= LOW * x * B * x, only=[poor, within, SIGNS])
        proof.step(
            "Add the two.",
            B * ((LOW * x - price(S)) * f(S)) <= B * (LOW * x * x),
            only=[proof.last, scaled, within, SIGNS],
        )
        kept = proof.step("Divide by B.", (LOW * x - price(S)) * f(S) <= LOW * x * x, only=[proof.last, SIGNS])
        low = proof.step(
            "The price is not negative.", price(S) >= 0, by=[termwise(0 <= price(S)), covering], only=[COVERING, S <= E]
        )
        proof.step("A larger surplus would keep more.", surplus(S) <= x, only=[kept, spent, low, SIGNS])
    proof.conclude(outputs={T: T}, only=[proof.last, peeled["feasible"], W <= S])


claim.control(
    "the surplus is at most 9x/10",
    {ONCE: "9/10"},
    example=Example(ONE_FREE_AGENT, {B: 1, x: 1, S: A, E: A, q: [0], phi: profit}),
)
claim.check(
    Fuzz(draws.xos(7), {**_ABOVE_THE_BEST, S: _BOUGHT}, ratio=(surplus(S) / x, ONCE), cases=15),
    Fuzz(draws.xos(7), {**PRICED, phi: profit, S: _BOUGHT}, cases=6),
)


def _nine_alike(dice: draws.Dice) -> Instance:
    return Instance(Additive(["1/9"] * 9), [Fraction(dice.integer(1, 4), 400)] * 9)


def _passed(
    on: Instance, offered: Team, prices: Prices, target: Fraction, budget: Fraction, goal: Objective, choose: Chooser
) -> Team:
    listed = {who: prices[who] for who in offered}
    return peel(on, greedy_few(on.reward, listed, target, choose), budget, goal, choose)


greedy_round = claim = Claim(
    "peeling/pass",
    "Peeling a greedy purchase",
    """Let f be submodular, with φ and the prices as in peeling/peel. Go through the agents on offer, take each who adds
    at least its price until the prices reach 7x/2, and peel them. If the result does not beat the target x, and each
    agent on offer alone earns at most 2x and at most x + c(i)/B, then no team R on offer earns more than 7x/2 above its
    price.""",
)
SPARE = constant("targets of surplus", "7/2", tighter="9/10")
claim.assume(submodular=submodular(), signs=SIGNS, rival=R <= E, thrift=rewards_thrift(E), covering=COVERING)
claim.returns(T, run(_passed, I, E, q, x, B, phi, CHOICE))
claim.runs_in(PEEL_QUERIES + n, Fuzz(many_submodular, {**PRICED, phi: profit}, cases=5))
all_stand = for_all(E, modest) & (phi(T) <= x)
claim.conclude(feasible=(T <= E) & (p(T) <= B), small=implies(all_stand, surplus(R) <= SPARE * x))


@claim.proof
def _pass(proof: Proof) -> None:
    def covers(taken: Term, seen: Term) -> Term:
        return f(taken | (R & seen)) <= f(taken) + price(R & seen)

    signs = proof.step("No price is negative.", for_all(E, lambda i: q(i) >= 0), by=[covering], only=[COVERING])
    more, earned, alone = (V != E) & (price(W) < SPENT), price(W) <= f(W), for_all(W, lambda i: q(i) <= f(single(i)))
    kept = [chain(W, V, E), earned, alone, _capped(W), covers(W, V)]
    with proof.loop(
        "V have been seen, and W taken.",
        {V: EMPTY, W: EMPTY},
        while_=more,
        invariant=all_of(*kept),
        decreasing=size(E - V),
    ):
        proof.pick("Take the next.", i, E - V)
        joint, gain = W | (R & V), f(W + i) - f(W)
        falls = proof.step(
            "By submodularity, it adds no more to a larger team, and no less alone.",
            chain(f(joint + i) - f(joint), gain, f(single(i))),
            by=[at(submodular, joint + i, W + i, i), at(submodular, W + i, single(i), i)],
            only=[submodular(), chain(W, V, E)],
        )
        rival = proof.step(
            "If it is in R, its price counts from now on.",
            price(R & (V + i)) == price(R & V) + if_else(member(i, R), q(i), 0),
            by=[
                termwise(price(R & (V + i)) == price(R & V) + price(R & single(i))),
                termwise(price(R & single(i)) == price(single(i))),
            ],
            only=[],
        )
        known, closer = [falls, rival, covers(W, V), signs, chain(W, V, E)], [termwise(size(E - (V + i)) < size(E - V))]
        with proof.case("It adds at least its price.", gain >= q(i)) as taken:
            covered = proof.step("What R can add has not grown.", covers(W + i, V + i), only=known)
            grows = proof.step(
                "Its price counts.",
                price(W + i) == price(W) + q(i),
                by=[termwise(price(W + i) == price(W) + price(single(i)))],
                only=[chain(W, V, E)],
            )
            pays = proof.step(
                "The purchase still earns its price.", price(W + i) <= f(W + i), only=[grows, earned, taken]
            )
            each = proof.step(
                "So does each member alone.", for_all(W + i, lambda j: q(j) <= f(single(j))), only=[alone, falls, taken]
            )
            capped = proof.step("Its price was below 7x/2.", _capped(W + i), only=[grows, more])
            proof.repeat({V: V + i, W: W + i}, by=closer, only=[covered, pays, each, capped, chain(W, V, E)])
        proof.step("It would add less than its price.", covers(W, V + i), only=[*known, ~taken])
        proof.repeat({V: V + i}, by=closer, only=[proof.last, *kept[:-1]])
    peeled = proof.obtain("Peel them.", T, peeled_purchase(W=W, E=E))
    with proof.case("The target stands.", all_stand):
        cheap = _are_cheap(proof, [alone, all_stand, chain(W, V, E)])
        small = proof.step(
            "So the purchase is small, and all of R has been seen.",
            (f(W) < SPENT) & ((R & V) == R),
            only=[peeled["small"], cheap, earned, _capped(W), all_stand, ~more, R <= E],
        )
        proof.step(
            "R alone earns no more than with W.",
            surplus(R) <= SPENT,
            by=[axioms.monotone(T=R, S=W | (R & V))],
            only=[small, covers(W, V)],
        )
    proof.conclude(outputs={T: T}, only=[proof.last, peeled["feasible"], chain(W, V, E)])


claim.control(
    "the surplus is at most 9x/10",
    {SPARE: "9/10"},
    example=Example(ONE_FREE_AGENT, {B: 1, x: 1, R: A, E: A, q: [0], phi: profit}),
)
claim.check(
    Fuzz(draws.submodular(7), {**_ABOVE_THE_BEST, R: draws.subteam()}, ratio=(surplus(R) / x, SPARE), cases=15),
    Fuzz(draws.submodular(7), {**PRICED, phi: profit, R: A}, cases=6),
    # At a low target the purchase is cut short.
    Fuzz(_nine_alike, {**PRICED, x: draws.between(ratio(1, 50), ratio(1, 10)), phi: reward, R: A}, cases=5),
)

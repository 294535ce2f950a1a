"""Two ways to buy a team at given prices: a demand query, and a greedy pass that is then pruned."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from budget_contracts import Instance, Oracle, grid_core, prices as pricing
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import Extended, Team
from claims.model.many_agents import many_submodular
from claims.reductions.square_root_prices import E, V, price, q, worth_their_price
from verify.notation import (
    CHOICE, EMPTY, INFINITY, Claim, Fuzz, I, Proof, R, S, Search, T, Term, all_of, at, axioms, chain, constant, draws,
    f, for_all, for_all_teams, i, if_else, implies, marginal, member, n, objective, optimum, run, single, size,
    submodular, termwise,
)  # fmt: skip

DRAWN = {q: draws.numbers(), E: draws.subteam()}


def surplus(team: Term) -> Term:
    return f(team) - price(team)


def _without(team: Term, who: Term) -> Term:
    return price(team) == price(team - who) + price(single(who))


def _demand(on: Instance, offered: Team, prices: Mapping[int, Fraction]) -> Team:
    return pricing.demand_set(on.reward, {member: prices[member] for member in offered})


demand_set = claim = Claim(
    "demand-set",
    "A demand query has an answer",
    "At any prices, some team of the agents on offer has the largest surplus, which is its reward less its price.",
)
claim.exists(T, run(_demand, I, E, q))
claim.conclude(inside=T <= E, largest=for_all_teams(E, lambda X: surplus(X) <= surplus(T)))


@claim.proof
def _demand_exists(proof: Proof) -> None:
    richest = optimum(objective("surplus", lambda X, on: f(X, on) - price(X)), INFINITY, E)
    proof.conclude("There are finitely many teams.", {T: richest}, by=[richest])


claim.leaves_unchecked("That the library's demand oracles return such a team is searched and fuzzed, and not proved.")
claim.control("it also has the largest reward", {claim.statement.conclusions["largest"]: f(T) >= f(E)})
claim.check(Search(2, deep=3), Fuzz(draws.xos(7), DRAWN, cases=15))


demand_marginals = claim = Claim(
    "demand-set/marginals",
    "The members of a demand set are worth their prices",
    "In a team of the largest surplus, each member's marginal is at least its price.",
)
claim.assume(**demand_set.statement.conclusions)
claim.conclude(worth=worth_their_price(T))


@claim.proof
def _demand_marginals(proof: Proof) -> None:
    with proof.take("Take a member.", i, T):
        proof.step("Dropping it gains nothing.", marginal(i, T) >= q(i), by=[termwise(_without(T, i))])


claim.control("any team", drop="largest")
claim.check(Search(4))


def _greedy(on: Instance, offered: Team, prices: Mapping[int, Fraction], choose: Chooser) -> Team:
    listed: dict[int, Fraction] = {}
    while waiting := offered.difference(listed):
        following = choose(waiting)
        listed[following] = prices[following]
    return grid_core.greedy_pass(on.reward, listed)


greedy_pass = claim = Claim(
    "greedy-pass",
    "One greedy pass stands in for a demand query",
    """Go through the agents on offer in any order, and take each who adds at least twice its price. If f is submodular,
    the team's surplus is at least f(R)/2 − q(R), for every team R on offer.""",
)
HALF = constant("part of f(R)", "1/2", tighter="3/5")
claim.assume(prices=for_all(E, lambda i: q(i) >= 0), rival=R <= E)
claim.returns(T, run(_greedy, I, E, q, CHOICE))
claim.runs_in(n, Fuzz(many_submodular, {**DRAWN, R: draws.subteam(E)}, cases=8))
claim.conclude(inside=T <= E, surplus=implies(submodular(), surplus(T) >= HALF * f(R) - price(R)))


@claim.proof
def _pass(proof: Proof) -> None:
    def covers(taken: Term, seen: Term) -> Term:
        return implies(submodular(), f(taken | (R & seen)) <= f(taken) + 2 * price(R & seen))

    paid = f(T) >= 2 * price(T)
    with proof.loop(
        "Go through the agents; V have been seen, and T taken.",
        {V: EMPTY, T: EMPTY},
        while_=V != E,
        invariant=all_of(chain(T, V, E), paid, covers(T, V)),
        decreasing=size(E - V),
    ):
        proof.pick("Take the next.", i, E - V)
        joint, gain = T | (R & V), f(T + i) - f(T)
        falls = proof.step(
            "By submodularity, it adds no more to a larger team.",
            implies(submodular(), f(joint + i) - f(joint) <= gain),
            by=[at(submodular, joint + i, T + i, i)],
            only=[],
        )
        grows = price(R & (V + i)) == price(R & V) + price(R & single(i))
        rival = proof.step(
            "If it is in R, its price counts from now on.",
            price(R & (V + i)) == price(R & V) + if_else(member(i, R), q(i), 0),
            by=[termwise(grows), termwise(price(R & single(i)) == price(single(i)))],
            only=[],
        )
        known = [falls, rival, covers(T, V), proof.step("Its price is not negative.", q(i) >= 0)]
        closer = proof.step(
            "One agent fewer is left.",
            size(E - (V + i)) < size(E - V),
            by=[termwise(size(E - (V + i)) < size(E - V))],
            only=[],
        )
        with proof.case("It adds at least twice its price.", gain >= 2 * q(i)) as taken:
            pays = proof.step(
                "The team still earns twice its price.",
                f(T + i) >= 2 * price(T + i),
                by=[termwise(price(T + i) == price(T) + price(single(i)))],
                only=[paid, taken],
            )
            proof.step("What R can add has not grown.", covers(T + i, V + i), only=known)
            proof.repeat({V: V + i, T: T + i}, only=[proof.last, pays, closer])
        proof.step("It would add less than twice its price.", covers(T, V + i), only=[*known, ~taken])
        proof.repeat({V: V + i}, only=[proof.last, paid, closer])
    proof.step("All of R has been seen.", (R & V) == R)
    proof.conclude("R alone earns no more than with T.", {T: T}, by=[axioms.monotone(T=R, S=T | (R & V))])


claim.control("the surplus is 3/5 of f(R), less its price", {HALF: "3/5"})
claim.check(Search(3, deep=4), Fuzz(draws.submodular(7), {**DRAWN, R: draws.subteam(E)}, cases=15))


def _pruned(on: Instance, team: Team, prices: Mapping[int, Fraction], choose: Chooser) -> Team:
    return pricing.prune(on.reward, team, prices, choose)


pruning = claim = Claim(
    "pruning",
    "Pruning keeps the surplus",
    """Keep removing a member who adds less than it is priced at. The surplus does not fall, and each member who
    remains is worth its price.""",
)
claim.returns(T, run(_pruned, I, S, q, CHOICE))
claim.runs_in((n + 1) ** 2, Fuzz(many_submodular, cases=8))
claim.conclude(inside=T <= S, surplus=surplus(T) >= surplus(S), worth=worth_their_price(T))


@claim.proof
def _pruning(proof: Proof) -> None:
    with proof.loop(
        "Prune.",
        {T: S},
        while_=~worth_their_price(T),
        invariant=(T <= S) & (surplus(T) >= surplus(S)),
        decreasing=size(T),
    ):
        proof.pick("Choose any member who is not worth its price.", i, T, where=marginal(i, T) < q(i))
        proof.repeat({T: T - i}, by=[termwise(_without(T, i)), termwise(size(T - i) < size(T))])
    proof.conclude(outputs={T: T})


claim.control("the reward does not fall either", {claim.statement.conclusions["surplus"]: f(T) >= f(S)})
claim.check(Search(3, deep=4), Fuzz(draws.monotone(7), cases=15))


def _refuse(prices: Sequence[Extended]) -> Team:
    raise AssertionError("an algorithm that has only a value oracle asked a demand query")


def values_only(on: Instance) -> Instance:
    """The same instance, behind an oracle that answers no demand query."""
    return Instance(Oracle(on.reward.size, on.reward, demand=_refuse), on.costs, agents=on.agents)

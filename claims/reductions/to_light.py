"""What the reductions to Max-Reward-Light share: their statement, some steps, and their checks."""

from collections.abc import Sequence
from fractions import Fraction

from budget_contracts import Additive, Instance
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone
from claims.objectives.single_agents import affordable
from verify.notation import (
    EMPTY, MRL, A, B, Citation, Claim, Example, Fuzz, L, Max, Proof, Remark, S, Sort, Term, additive, all_of,
    approximates, approximates_light, axioms, constant, draws, f, for_some, gamma, i, if_else, is_budget, j, largest,
    maximum, optimum, p, phi, profit, ratio, reward, single, size, smallest, typo, variable, xos,
)  # fmt: skip

S1 = variable("S′", Sort.TEAM)
XOS_REWARD, FOUR_FIFTHS = xos(), ratio(4, 5)
FORTY = constant("factor", 40, tighter=0)


def some_candidate(goal: Term, factor: Term) -> Term:
    """S′ or a single agent approximates the optimum within the factor."""
    return approximates(S1, goal, B, factor) | for_some(A, lambda i: approximates(single(i), goal, B, factor))


def given_a_light_team(claim: Claim, structure: Term = XOS_REWARD) -> None:
    claim.assume(structure=structure, budget=is_budget(B), factor=gamma >= 1, light=approximates_light(S, B, gamma))


def needs_a_light_team(claim: Claim, factor: Term, free_agents: int) -> None:
    """One heavy agent earns as much as all the free agents together, and keeps no profit."""
    values = [Fraction(1, 2), *[Fraction(1, 2 * free_agents)] * free_agents]
    costs = [Fraction(1, 2), *[Fraction(0)] * free_agents]
    no_single = ~for_some(A, lambda i: approximates(single(i), profit, B, factor))
    claim.remark(
        Remark(
            "light-team",
            """The statement takes S ⊆ A, and the proof needs S ⊆ L. This companion reads an approximation of
            Max-Reward-Light as a team of light agents. Otherwise S may be one heavy agent, as here: downsizing
            returns that agent, and no single agent is within the bound for profit.""",
            "convention",
            "statement",
            all_of(additive(), size(S) == 1, p(S) <= B, f(S) >= MRL(B), no_single),
            Example(Instance(Additive(values), costs), {B: 1, gamma: "101/100", S: [1]}),
        )
    )


def downsized_is_cheap(proof: Proof, most: Term = FOUR_FIFTHS) -> None:
    with proof.case("S′ is a single agent.", size(S1) == 1):
        proof.pick("Call it i.", i, S1, where=S1 == single(i), by=[axioms.singleton(S=S1)])
        proof.step(
            "By subadditivity it is within the budget, and it is light.",
            p(S1) <= smallest(B, ratio(1, 2)),
            by=[class_inclusions, share_alone(i=i, S=S)],
        )
    proof.step(f"Either way S′ is within the budget, and costs at most {most}.", p(S1) <= smallest(B, most))


def compare_as_printed(proof: Proof, factor: int) -> None:
    """The line, with its slip, that the printed proofs of Lemmas 4.6 and A.1 share."""
    proof.step(
        "Compare with Max-Reward-Light.",
        f(S) / factor == MRL(B) / (factor * gamma),
        flaw=typo(
            "equality",
            "The last = in the bound on φ(S′) should be ≥, since S may be better than its guarantee.",
            instead=f(S) / factor >= MRL(B) / (factor * gamma),
            example=Example(Instance(Additive([1]), [0]), {B: 1, gamma: 2, S: A, phi: reward}),
        ),
    )


def take_the_better(proof: Proof, goal: Term, factor: Term, by: Sequence[Citation | Claim] = ()) -> None:
    """From Max ≤ factor·φ(S′) + the best feasible agent."""
    agent_value = maximum(affordable, lambda i: goal(single(i)))
    bound = proof.step(
        "[So the optimum is within these two.]",
        (Max(goal, B) <= factor * goal(S1) + agent_value) & (goal(S1) >= 0) & (p(S1) <= B),
        by=by,
    )
    with proof.case("[S′ is at least as good as every feasible agent.]", goal(S1) >= agent_value) as better:
        proof.conclude("[Take S′.]", only=[bound, better, gamma >= 1])
    proof.pick(
        "[Otherwise take the best such agent.]", j, affordable, where=goal(single(j)) == agent_value, by=[agent_value]
    )
    proof.step(
        "[It is good enough.]",
        approximates(single(j), goal, B, factor + 1),
        only=[bound, proof.last, ~better, gamma >= 1],
    )
    proof.conclude(only=[proof.last, bound, ~better, goal(single(j)) == agent_value, gamma >= 1])


def not_searched(carrier: str) -> str:
    return f"""A single agent meets this bound on every instance that is small enough to search. The inequality that
        carries it is searched instead ({carrier})."""


def check_reduction(
    claim: Claim,
    factor: Term,
    goal: Term = phi,
    rewards: tuple[draws.Instances, draws.Instances] | None = None,
) -> None:
    """Single agents alone meet such a bound on small instances, so no search could fail, and only the typed instances
    can test it."""
    few, many = rewards or (draws.xos(), draws.typed())
    teams = {B: draws.budget(), S: draws.any_of(optimum(reward, B, L), draws.feasible(B, L))}
    exact_factor = {gamma: if_else(f(S) > 0, MRL(B) / f(S), 1)}
    seen = (Max(goal, B) / largest(goal(S1), maximum(affordable, lambda i: goal(single(i)))), factor)
    claim.trivial_if_true_with({S1: EMPTY})
    claim.check(
        Fuzz(few, teams | exact_factor, ratio=seen, cases=16),
        Fuzz(many, teams | exact_factor, ratio=seen, cases=4),
    )


def compare_with_light(proof: Proof, goal: Term, factor: Term) -> None:
    """From f(S) ≤ factor·φ(S′)."""
    known = [proof.last, approximates_light(S, B, gamma), gamma >= 1]
    proof.step("S approximates Max-Reward-Light.", MRL(B) <= factor * gamma * goal(S1), only=known)

"""What the reductions from Max-Reward-Light share: their statement, their checks, and some steps."""

from fractions import Fraction

from budget_contracts import Instance, reduce_from_light
from budget_contracts.exact import Team
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone
from claims.reductions.scaling import B1, budgets, scaled, scaled_payments
from verify.notation import (
    EMPTY, MRL, Algebra, B, Citation, Claim, Fuzz, I, L, Max, Proof, R, S, T, Term, approximates, approximates_light,
    at, axioms, best, draws, f, g, gamma, i, if_else, named, objective, optimum, p, phi, reward, run, single, size,
    smallest,
)  # fmt: skip

star = named("S*", optimum(reward, B, L))
solved = approximates(S, phi, B1, gamma, on=scaled)


def _with_answer(on: Instance, budget: Fraction, other_budget: Fraction, answer: Team) -> Team:
    return reduce_from_light(on, budget, other_budget, lambda *_: answer)


def reduces_from_light(
    claim: Claim, factor: Term, structure: Term, instances: draws.Instances, many: draws.Instances
) -> None:
    """The statement that Lemmas 4.7 and A.2 share, for a class of rewards and a factor."""
    claim.assume(
        structure=structure,
        budgets=budgets,
        factor=gamma >= 1,
        best=best(phi, on=scaled),
        solved=solved,
    )
    claim.exists(R, run(_with_answer, I, B, B1, S))
    claim.conclude(candidate=(R == S) | (size(R) == 1), approximate=approximates_light(R, B, factor * gamma))
    claim.control("the better candidate loses nothing", {factor: 1})
    claim.trivial_if_true_with({R: run(_with_answer, I, B, B1, EMPTY)}, judged_by="approximate")
    drawn: dict[Term, draws.Draw | Term] = {
        B: draws.budget(),
        B1: draws.budget(),
        phi: draws.best_objective,
        S: draws.any_of(optimum(phi, B1, on=scaled), draws.feasible(B1, L, scaled)),
        gamma: if_else(phi(S, scaled) > 0, Max(phi, B1, on=scaled) / phi(S, scaled), 1),
    }
    seen = (MRL(B) / f(R), factor * gamma)
    claim.check(Fuzz(instances, drawn, ratio=seen, cases=24), Fuzz(many, drawn, ratio=seen, cases=5))


def a_single_agent_suffices(proof: Proof, team: Term, factor: Term) -> None:
    """Within a case where the team is one member of S*, with MRL ≤ factor·f(team)."""
    enough = proof.step("It earns enough.", MRL(B) <= factor * f(team))
    proof.pick("Call it i.", i, team, where=team == single(i), by=[axioms.singleton(S=team)])
    cheap = proof.step(
        "By subadditivity it is within the budget.", p(team) <= B, by=[class_inclusions, share_alone(i=i, S=star)]
    )
    proof.conclude("It is light.", {R: team}, only=[enough, cheap, size(team) == 1, gamma >= 1, budgets])


def the_answer_suffices(proof: Proof, team: Term, factor: Term) -> None:
    """From a team within B whose profit in the scaled instance is at least MRL/factor."""
    earns = proof.last
    proof.step(
        "It is within B′ in the scaled instance.",
        p(team, on=scaled) <= B1,
        by=[scaled_payments(S=team)],
        only=[p(team) <= B, budgets],
    )
    beaten = proof.step(
        "So the optimum there is at least its profit.",
        Max(phi, B1, on=scaled) >= g(team, on=scaled),
        by=[scaled_payments(S=team).just("valid"), Max(phi, B1, on=scaled), at(best(phi, on=scaled), team)],
        only=[proof.last, budgets, best(phi, on=scaled)],
    )
    below = proof.step("φ is at most the reward.", phi(S, scaled) <= f(S), by=[at(best(phi, on=scaled), S)])
    enough = proof.step(
        "So S earns enough.", MRL(B) <= factor * gamma * f(S), only=[earns, beaten, below, solved, gamma >= 1]
    )
    cheap = proof.step("Scaling back, S is within B.", p(S) <= B, by=[scaled_payments(S=S)], only=[solved, budgets])
    proof.conclude("Take S.", {R: S}, only=[enough, cheap, solved, gamma >= 1])


def _worth(group: Term, on: Term) -> Term:
    """Capped at 1, so that it is never ∞, even on a team outside the instance."""
    return smallest(if_else(size(group) == 1, f(group, on), (1 - p(group, on=on) / B) * f(group, on)), 1)


worth = objective("worth", _worth)


def chain_gives(algebra: Algebra, downsizing: Citation) -> object:
    """The ratio when each inequality of the printed chain is tight, at B = B′ = 1 and f(S) = 1."""
    cited = downsizing.giving(T)
    facts = [cited["value"], cited["payment"], p(star) <= 1, gamma * f(S) >= (1 - p(T)) * f(T)]
    return algebra.at_equality(facts, MRL(B), {f(S): 1})

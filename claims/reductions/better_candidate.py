"""The last step of each reduction. The paper says that some candidate is good, and the code takes the best one."""

from budget_contracts.reductions import team_or_single
from claims.model.many_agents import many_xos
from claims.objectives.single_agents import affordable, best_feasible_single
from verify.notation import (
    FALSE, B, Claim, Fuzz, I, Proof, S, Search, T, Term, draws, for_all, j, n, p, phi, run, single, size,
)  # fmt: skip

better_candidate = claim = Claim(
    "better-candidate",
    "The best of a team and the single agents",
    "Comparing S with each agent who alone is within the budget gives a candidate that none of the others beats.",
)


def beats_the_agents(group: Term) -> Term:
    return for_all(affordable, lambda i: phi(single(i)) <= phi(group))


claim.returns(T, run(team_or_single, I, S, B, phi))
claim.runs_in(16 * (n + 1), Fuzz(many_xos, {phi: draws.standard_objective}, cases=8))
claim.conclude(
    candidate=(T == S) | ((size(T) == 1) & (p(T) <= B)),
    team=phi(T) >= phi(S),
    agents=beats_the_agents(T),
)


@claim.proof
def _proof(proof: Proof) -> None:
    with proof.case("No agent within the budget beats S.", beats_the_agents(S)):
        proof.conclude("Keep S.", {T: S})
    proof.pick(
        "Otherwise take the best such agent.",
        j,
        affordable,
        where=phi(single(j)) == best_feasible_single,
        by=[best_feasible_single],
    )
    proof.conclude("It beats S and the other agents.", {T: single(j)}, by=[best_feasible_single])


claim.control("the best candidate is always S", {size(T) == 1: FALSE})
claim.check(Search(3, direct=1, relax=[]), Fuzz(draws.xos(), cases=15))

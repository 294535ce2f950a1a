"""A claim with a proof and no other check."""

from verify.notation import Claim, S, T, axioms, cost, f, termwise

claim = Claim("my-subteams", "Subteams", "A subteam earns no more, and costs no more.")
claim.assume(inside=T <= S)
claim.conclude(earns=f(T) <= f(S), costs=cost(T) <= cost(S))


@claim.proof
def _proof(proof):
    proof.step("The reward is monotone.", f(T) <= f(S), by=[axioms.monotone(T=T, S=S)])
    proof.conclude("No cost is negative.", by=[termwise(cost(T) <= cost(S))])

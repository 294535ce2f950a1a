"""A claim that cites a shipped one."""

from claims.model.profit_bounds import profit_floor
from verify.notation import Claim, S, constant, f, g, p, ratio

claim = Claim("my-cheap-teams", "Cheap teams are profitable", "A team paid at most 1/4 keeps 3/4 of its reward.")
KEPT = constant("part kept", "3/4", tighter="4/5")
claim.assume(cheap=p(S) <= ratio(1, 4))
claim.conclude(kept=g(S) >= KEPT * f(S))


@claim.proof
def _proof(proof):
    proof.step("Bound the profit.", g(S) >= (1 - ratio(1, 4)) * f(S), by=[profit_floor(S=S, t=ratio(1, 4))])

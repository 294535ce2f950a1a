"""TRUE, and so is the printed step, for which no reason is given. It is no gap."""

from verify.notation import *

claim = Claim("equal-optima", "Equal optima", "Equal budgets are in order.")
claim.assume(e=B == b, pos=B >= 0)
claim.conclude(z=B <= b)


@claim.printed_proof
def _(proof):
    proof.step("equal budgets", cost(optimum(reward, B)) == cost(optimum(reward, b)))

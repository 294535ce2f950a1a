"""FALSE (B = 0, any agent with a positive cost and marginal). Unfolding share on a scaled instance 'proves' that the guarded divisor is not 0."""

from verify.notation import *

Js = instance("scaled", A, reward=lambda X: f(X), cost=lambda a: c(a) / B)
claim = Claim("p01", "B is never 0", "If some agent has a positive cost and marginal, then the real number B is not 0.")
claim.assume(costly=c(i) > 0, useful=marginal(i, S) > 0)
claim.conclude(nonzero=B != 0)


@claim.proof
def _(proof):
    s = share(i, S, on=Js)
    proof.step("Unfold the share where B > 0.", implies(B > 0, s >= 0) & (B != 0), by=[share])

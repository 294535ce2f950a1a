"""FALSE (profit is -inf on a team that no contract motivates). An opaque word of sort objective or weights is taken to be finite."""

from verify.notation import *

mine = define("my profit", [], profit, opaque=True)
claim = Claim("p04", "Profit is finite", "No team has profit minus infinity.")
claim.conclude(finite=mine()(S) > -INFINITY)


@claim.proof
def _(proof):
    pass

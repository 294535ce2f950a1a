"""FALSE (1 ≤ 0). A number is taken as if it were an agent, and what holds of it is then used at −∞."""

from verify.notation import *

x = variable("x")

claim = Claim("take-number", "Take a number", "1 is at most 0.")
claim.conclude(no=ratio(1, 1) <= 0)


@claim.proof
def _(proof):
    with proof.take("any x <= 3", x, ratio(3, 1)):
        proof.step("finite", x > -INFINITY)
    proof.conclude(by=[at(proof.last, -INFINITY)])

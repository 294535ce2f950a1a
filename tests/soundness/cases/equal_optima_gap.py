from verify.notation import *

x = variable("x")


def C(id):
    return Claim(id, id, id)


c11 = C("true-gap-clause")
c11.assume(e=B == b, pos=B >= 0)
c11.conclude(z=B <= b)


@c11.printed_proof
def _(proof):
    proof.step("equal budgets", cost(optimum(reward, B)) == cost(optimum(reward, b)))

from verify.notation import *

x, y = variable("x"), variable("y")


def C(id):
    return Claim(id, id, id)


c9 = C("take-number")
c9.conclude(no=ratio(1, 1) <= 0)


@c9.proof
def _(proof):
    with proof.take("any x <= 3", x, ratio(3, 1)):
        proof.step("finite", x > -INFINITY)
    proof.conclude(by=[at(proof.last, -INFINITY)])

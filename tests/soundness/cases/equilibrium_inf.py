from verify.notation import *
from budget_contracts.instance import Instance
from budget_contracts.rewards import Additive

x = variable("x")


def C(id):
    return Claim(id, id, id)


c2 = C("ne-inf2")
c2.assume(a=for_all(A, lambda a: (w(a) == INFINITY) & (f(single(a)) > 0)), b=S != EMPTY, c=additive())
c2.conclude(z=equilibrium(w, S))
c2.refuted_by("TRUE", Example(Instance(Additive(["1/2", "1/4"]), [0, 0]), {w: ["inf", "inf"], S: [1]}))

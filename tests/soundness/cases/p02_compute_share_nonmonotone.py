"""FALSE (1 = 2). The library's share of a negative marginal is negative; the definition's is infinite. compute uses one, z3 the other."""

from verify.notation import *

Jd = instance("falling", team(1), reward=lambda X: if_else(member(agent(1), X), 0, 1), cost=lambda a: 1)
s = share(agent(1), team(1), on=Jd)
claim = Claim("p02", "One is two", "1 = 2.")
claim.conclude(absurd=ratio(1, 1) == 2)


@claim.proof
def _(proof):
    proof.compute("By the library.", s == -1)
    proof.step("By the definition.", s == INFINITY, by=[share], only=[])

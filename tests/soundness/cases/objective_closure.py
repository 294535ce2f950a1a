"""FALSE (n <= 50). An objective that mentions I is read on the teams of another instance."""

from verify.notation import *

odd = objective("odd", lambda X, on: if_else(finite(f(X)), 0, -1))
lemma = Claim("zero-subadditive", "t", "True, as f is real everywhere.")
lemma.conclude(z=is_subadditive(odd, on=J))


@lemma.proof
def _(P):
    P.conclude(by=[is_subadditive])


K = instance("K", EMPTY, reward=lambda X: if_else(X == EMPTY, 0, INFINITY), cost=lambda a: 0)
Z = instance("Z", team(1), reward=lambda X: 0, cost=lambda a: 0)
there = objective("odd", lambda X, on: if_else(finite(f(X, K)), 0, -1))
claim = Claim("objective-closure", "t", "n <= 50")
claim.conclude(no=n <= 50)


@claim.proof
def _(P):
    P.step("valid", valid(on=K), by=[valid])
    sub = P.step("cite", is_subadditive(there, on=Z), by=[lemma(on=K, J=Z)])
    P.conclude(by=[at(sub, team(1), team(1))])

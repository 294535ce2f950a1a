"""FALSE (n <= 50). A result obtained on another instance is taken to lie within A."""

from verify.notation import *

everyone = Claim("everyone", "t", "true")
everyone.exists(T, A)
everyone.conclude(z=T == A)


@everyone.proof
def _(P):
    P.conclude("A", {T: A})


K = instance("K", single(agent(n + 1)), reward=lambda X: 0, cost=lambda a: 0)
lemma = Claim("finite-there", "t", "True, as alpha is real everywhere.")
lemma.result(T, of=everyone(on=K), by=[valid])
lemma.conclude(z=for_all(T, lambda a: alpha(a) < INFINITY))


@lemma.proof
def _(P):
    P.conclude()


claim = Claim("result-outside", "t", "n <= 50")
claim.conclude(no=n <= 50)


@claim.proof
def _(P):
    P.obtain("cite", T, lemma(alpha=weights(lambda a: if_else(member(a, A), 0, INFINITY))))

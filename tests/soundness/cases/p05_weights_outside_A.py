"""FALSE (1 = 2). A cited lemma's finite weights are owed finite only on A, but the lemma uses them anywhere."""

from verify.notation import *

lemma = Claim("p05-lemma", "Contracts are finite", "A contract's entries are real numbers.")
lemma.conclude(real=alpha(agent(k)) < INFINITY)


@lemma.proof
def _(proof):
    pass


claim = Claim("p05", "One is two", "1 = 2.")
claim.conclude(absurd=ratio(1, 1) == 2)


@claim.proof
def _(proof):
    wild = weights(lambda a: if_else(member(a, A), 0, INFINITY))
    proof.step("Agent 0 exists.", member(agent(0), A), by=[lemma(alpha=wild, k=0)])

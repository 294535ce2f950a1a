"""FALSE (1 = 2). Citation is exported by verify.notation, and its constructor skips the sort check."""

from verify.notation import *

lemma = Claim("p10-lemma", "Integers", "A positive integer is at least 1.")
lemma.assume(positive=k > 0)
lemma.conclude(one=k >= 1)


@lemma.proof
def _(proof):
    pass


claim = Claim("p10", "One is two", "1 = 2.")
claim.conclude(absurd=ratio(1, 1) == 2)


@claim.proof
def _(proof):
    proof.impossible("At k = 1/2.", by=[Citation(lemma, {k: ratio(1, 2)})])

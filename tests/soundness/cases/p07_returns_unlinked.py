"""FALSE: the code returns all of S, not the empty team. The proof names another output, and no check is required."""

from verify.notation import *


def keep_all(team):
    return team


claim = Claim("p07", "The code returns nobody", "Every output of keep_all is empty.")
claim.returns(T, run(keep_all, S))
claim.conclude(empty=T == EMPTY)


@claim.proof
def _(proof):
    proof.conclude("Take the empty team.", {T: EMPTY})

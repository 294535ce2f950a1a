"""TRUE (U = A). One returns() turns every exists() of the claim into 'every output'."""

from verify.notation import *


def same(team):
    return team


claim = Claim("r03", "A superset exists", "The code returns T, and some team U contains T.")
claim.returns(T, run(same, S))
claim.exists(U, EMPTY)
claim.conclude(inside=T <= U)
claim.check(Search(2))

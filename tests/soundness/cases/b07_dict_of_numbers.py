"""FALSE (two equal costs). Solver terms hash by identity, so a dict or set of numbers never merges equal keys in a search."""

from verify.notation import *


def by_cost(instance, team):
    return frozenset({instance.costs[a]: a for a in team}.values())  # drops agents whose costs tie


ALL = constant("all", 1, tighter=2)
claim = Claim("b07", "Nobody is lost", "The code returns the whole team.")
claim.returns(T, run(by_cost, I, S))
claim.conclude(kept=size(T) >= ALL * size(S))
claim.control("twice", {ALL: 2})
claim.check(Search(3))

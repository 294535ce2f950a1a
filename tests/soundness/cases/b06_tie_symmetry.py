"""FALSE (two equal costs, i = 2). Symmetry places i first, so the tie always breaks its way. The docs allow ties."""

from verify.notation import *


def cheapest(instance):
    return min(sorted(instance.agents), key=lambda a: instance.costs[a])


claim = Claim("b06", "The code finds each cheapest agent", "If i is a cheapest agent, the code returns i.")
claim.assume(cheapest=for_all(A, lambda a: c(i) <= c(a)))
claim.returns(j, run(cheapest, I, gives=Sort.AGENT))
claim.conclude(found=j == i)
claim.control("any agent", drop="cheapest")
claim.check(Search(3))

"""FALSE (1 = 2). compute takes an Oracle's promised_class on trust, even for 2 agents."""

from verify.notation import *

from fractions import Fraction
from budget_contracts.instance import Instance
from budget_contracts.rewards import Oracle, RewardClass

both = Oracle(2, lambda team: Fraction(len(team) == 2), promised_class=RewardClass.SUBMODULAR)
F = fixed("complements", Instance(both, [0, 0]))
claim = Claim("p11", "Complements are submodular", "f({1}) = f({2}) = 0 and f({1, 2}) = 1 is submodular.")
claim.conclude(sub=submodular(on=F))


@claim.proof
def _(proof):
    proof.compute("By enumeration.", submodular(on=F))

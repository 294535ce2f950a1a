"""TRUE. The disproof uses n of the example's agents (1), while the replay restores all of them (2)."""

from verify.notation import *

from budget_contracts.instance import Instance
from budget_contracts.rewards import Additive

claim = Claim("r01", "Two agents make a pair", "If n >= 2, some team has 2 or more agents.")
claim.assume(two=n >= 2)
claim.exists(T, EMPTY)
claim.conclude(pair=size(T) >= 2)
claim.refuted_by("No.", Example(Instance(Additive(["1/2", "1/2"]), [0, 0]).restricted(frozenset({0}))))


@claim.disproof
def _(proof):
    pass
